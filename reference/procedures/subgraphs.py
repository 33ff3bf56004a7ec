"""Algorithm 2's collection 𝒢: disjoint subgraphs that run in parallel."""

from functools import partial
from typing import NamedTuple

from reference import bounds
from reference.network import Network, Values
from reference.procedures.outputs import Coloring, HPartition

__all__ = ["Subgraphs", "each_layer", "merge", "split", "whole"]


class Subgraphs(NamedTuple):
    """Each vertex's subgraph, of `size` in all, and the network that stays inside them."""

    net: Network
    indices: Values
    size: int


def whole(net: Network) -> Subgraphs:
    """Lines 1 and 3: 𝒢 = {G}."""
    #: requires is_network(net) and is_whole(net)
    #: ensures is_subgraphs(result) and result.net == net and result.size == 1 and took == 0
    return Subgraphs(net, net.constant(0), 1)


def index_of(layer: int) -> int:
    return max(layer - 1, 0)


def each_layer(net: Network, partition: HPartition) -> Subgraphs:
    """The layers as subgraphs that run in parallel. Each has degree at most A."""
    #: requires is_whole(net) and is_partition(net, partition)
    #: ensures is_subgraphs(result) and result.size == partition.L and took == 1
    #: ensures result.net == inside_classes(net, partition.layers)
    #: ensures has_degree(result.net, partition.A)
    #: call layers_have_degree(net, partition)
    indices = net.each(index_of, partition.layers)
    return Subgraphs(net.within(partition.layers), indices, partition.L)


def merge(parts: Subgraphs, inner: Coloring) -> Coloring:
    """Lines 9 and 19: give each subgraph a palette of its own."""
    #: requires is_subgraphs(parts) and has_palette(parts.net, inner, inner.palette)
    #: ensures is_merged(parts, inner, result) and took == 0
    #: call blocks_are_apart(parts, inner)
    offset = partial(bounds.offset, width=inner.palette)
    return Coloring(parts.net.each(offset, parts.indices, inner.colors), parts.size * inner.palette)


def split(parts: Subgraphs, inner: Coloring) -> Subgraphs:
    """Lines 8 to 14: each color class of each subgraph becomes a subgraph."""
    #: requires is_subgraphs(parts) and has_palette(parts.net, inner, inner.palette)
    #: ensures is_subgraphs(result) and result.net == inside_classes(parts.net, inner.colors)
    #: ensures result.size == parts.size * inner.palette and took == 1
    merged = merge(parts, inner)
    return Subgraphs(parts.net.within(inner.colors), merged.colors, merged.palette)
