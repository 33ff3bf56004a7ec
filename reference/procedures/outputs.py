"""What one procedure hands to the next: each vertex's share, and the bounds that all know."""

from typing import NamedTuple

from reference.network.model import Links
from reference.network.plain import Network


class HPartition(NamedTuple):
    layers: list[int]
    A: int
    L: int


class Coloring(NamedTuple):
    colors: list[int]
    palette: int


class Orientation(NamedTuple):
    parents: Links
    out_degree: int
    deficit: int
    length: int

    def figures(self) -> dict[str, int]:
        return {"out_degree": self.out_degree, "deficit": self.deficit, "length": self.length}


def identifiers(net: Network) -> Coloring:
    """The legal coloring that every network starts with."""
    return Coloring([identifier - 1 for identifier in net.ids], net.common.id_range)
