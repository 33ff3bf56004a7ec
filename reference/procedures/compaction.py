"""Compaction, which is not in the paper: never more colors than before, and at most Δ+1."""

from operator import lt

from reference.network.plain import Network
from reference.procedures.bounded_degree import first_free
from reference.procedures.outputs import Coloring


def turn(color: int, number: int, palette: int) -> int:
    """A class's place in pass `number`, where the greatest goes first.

    Every pass reverses the classes. Every other pass also lets the odd ones go before the even.
    """
    return color + palette * (color % 2) * (number % 2)


def compaction(net: Network, coloring: Coloring, passes: int) -> Coloring:
    """In each pass the classes take turns, and a vertex takes the least color its parents left."""
    colors, palette = coloring
    for number in range(passes):
        turns = [turn(color, number, palette) for color in colors]
        colors = net.wave(first_free, net.orient(lt, turns), palette - 1)
        palette = min(palette, net.common.max_degree + 1)
    if passes:
        net.record("coloring", "Compaction", {"defect": 0, "colors": palette}, color=colors)
    return Coloring(colors, palette)
