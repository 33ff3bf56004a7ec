"""Compaction, which is not in the paper: never more colors than before, and at most Δ+1."""

from operator import lt

from reference.arithmetic import least_prime
from reference.network import Network
from reference.procedures.bounded_degree import first_free
from reference.procedures.outputs import Coloring


def turn(color: int, number: int, prime: int) -> int:
    """A class's place in pass `number`; greater goes first. One-to-one on colors below `prime`."""
    if number % 3 < 2:  # first fit leaves the last classes smallest, so reversing helps most
        return color
    return (color + 1) * (pow(5, number + 20, prime) or 1) % prime


def compaction(net: Network, coloring: Coloring, passes: int) -> Coloring:
    """In each pass the classes take turns, and a vertex takes the least color its parents left."""
    colors, palette = coloring
    for number in range(passes):
        prime = least_prime(min(palette, net.common.max_degree + 1))
        parents = net.orient(lt, [turn(color, number, prime) for color in colors])
        colors = net.wave(first_free, parents, palette - 1)
        palette = min(palette, net.common.max_degree + 1)
    if passes:
        net.record("coloring", "Compaction", {"defect": 0, "colors": palette}, color=colors)
    return Coloring(colors, palette)
