"""What one procedure hands to the next: each vertex's share, and the bounds that all know."""

from typing import NamedTuple

from reference.network import Network, Parents, Values


class HPartition(NamedTuple):
    layers: Values
    A: int
    L: int


class Coloring(NamedTuple):
    colors: Values
    palette: int


class Orientation(NamedTuple):
    parents: Parents
    out_degree: int
    deficit: int
    length: int


def identifiers(net: Network) -> Coloring:
    """The legal coloring that every network starts with."""
    return Coloring(net.ids, net.common.id_range)
