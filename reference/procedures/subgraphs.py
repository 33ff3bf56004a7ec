"""Algorithm 2's collection 𝒢: disjoint subgraphs that run in parallel."""

from typing import NamedTuple

from reference import bounds
from reference.network.plain import Network
from reference.procedures.outputs import Coloring


class Subgraphs(NamedTuple):
    """Each vertex's subgraph, of `size` in all, and the network that stays inside them."""

    net: Network
    indices: list[int]
    size: int


def whole(net: Network) -> Subgraphs:
    """Lines 1 and 3: 𝒢 = {G}."""
    return Subgraphs(net, [0] * len(net.ids), 1)


def merge(parts: Subgraphs, inner: Coloring) -> Coloring:
    """Lines 9 and 19: give each subgraph a palette of its own."""
    colors = [bounds.offset(i, inner.palette, c) for i, c in zip(parts.indices, inner.colors)]
    return Coloring(colors, parts.size * inner.palette)


def split(parts: Subgraphs, inner: Coloring) -> Subgraphs:
    """Lines 8 to 14: each color class of each subgraph becomes a subgraph."""
    return Subgraphs(parts.net.within(inner.colors), *merge(parts, inner))
