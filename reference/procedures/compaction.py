"""Compaction, which is not in the paper: never more colors than before, and at most Δ+1."""

from functools import partial
from operator import lt

from reference.network import Network
from reference.procedures.bounded_degree import first_free
from reference.procedures.outputs import Coloring


def turn(color: int, number: int, palette: int) -> int:
    """A class's place in pass `number`, where the greatest goes first.

    Every pass reverses the classes. Every other pass also lets the odd ones go before the even.
    """
    return color + palette * (color % 2) * (number % 2)


def compaction(net: Network, coloring: Coloring, passes: int) -> Coloring:
    """In each pass the classes take turns, and a vertex takes the least color its parents left."""
    colors, palette = coloring.colors, coloring.palette
    for number in range(passes):
        turns = net.each(partial(turn, number=number, palette=palette), colors)
        colors = net.wave(first_free, net.orient(lt, turns), palette - 1)
        palette = min(palette, net.common.max_degree + 1)
    if passes > 0:
        net.record("coloring", "Compaction", {"defect": 0, "colors": palette}, color=colors)
    return Coloring(colors, palette)
