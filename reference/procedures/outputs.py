"""What one procedure hands to the next: each vertex's share, and the bounds that all know."""

from typing import NamedTuple

from reference.network import Network, Parents, Values

__all__ = ["Coloring", "HPartition", "Orientation", "identifiers"]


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
    #: requires is_network(net)
    #: ensures has_palette(net, result, net.common.id_range) and is_proper(net, result.colors)
    #: ensures result.colors == net.ids and took == 0
    return Coloring(net.ids, net.common.id_range)
