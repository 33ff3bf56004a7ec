"""Compaction, which is not in the paper: never more colors than before, and at most Δ+1."""

from functools import partial
from operator import lt

from reference.network import Network
from reference.procedures.bounded_degree import first_free
from reference.procedures.outputs import Coloring

__all__ = ["compaction"]


def turn(color: int, number: int, palette: int) -> int:
    """A class's place in pass `number`, where the greatest goes first.

    Every pass reverses the classes. Every other pass also lets the odd ones go before the even.
    """
    #: ensures result == (color + palette if color % 2 == number % 2 == 1 else color)
    return color + palette * (color % 2) * (number % 2)


def compaction(net: Network, coloring: Coloring, passes: int) -> Coloring:
    """In each pass the classes take turns, and a vertex takes the least color its parents left."""
    #: requires is_network(net) and passes >= 0
    #: requires is_proper(net, coloring.colors) and has_palette(net, coloring, coloring.palette)
    #: ensures is_proper(net, result.colors)
    #: ensures has_palette(net, result, compact_palette(net.common, coloring.palette, passes))
    #: ensures colors_used(net, result.colors) <= colors_used(net, coloring.colors)
    #: ensures took == compact_rounds(net.common, coloring.palette, passes)
    #: ensures last_record == (as_coloring(result, 0) if passes > 0 else old(last_record))
    #: ensures passes > 0 or result == coloring
    colors, palette = coloring.colors, coloring.palette
    for number in range(passes):
        #: invariant is_proper(net, colors) and ranges(colors, net.common.n, 0, palette)
        #: invariant palette == compact_palette(net.common, coloring.palette, number)
        #: invariant colors_used(net, colors) <= colors_used(net, coloring.colors)
        #: invariant took == compact_rounds(net.common, coloring.palette, number)
        #: invariant number > 0 or (colors == coloring.colors and last_record == old(last_record))
        turns = net.each(partial(turn, number=number, palette=palette), colors)
        #: call classes_take_turns(net, colors, turns, number, palette)
        #: call pass_adds_no_color(net, colors, turns)
        colors = net.wave(first_free, net.orient(lt, turns), palette - 1)
        #: call first_fit(net, towards(net, True, turns), colors, delta(net), palette - 1)
        palette = min(palette, net.common.max_degree + 1)
    if passes > 0:
        net.record("coloring", "Compaction", {"defect": 0, "colors": palette}, color=colors)
    return Coloring(colors, palette)
