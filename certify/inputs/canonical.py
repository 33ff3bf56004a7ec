"""Number a graph's vertices so that file format and line order never matter."""

import re
import sys
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeVar

from certify.errors import InputError, account
from certify.graph import Graph

if TYPE_CHECKING:
    import networkx as nx
    import typing_extensions  # type checkers bring their own; typing has defaults from Python 3.13

    Label = typing_extensions.TypeVar("Label", bound=Hashable, default=Any)  # for a path or a table
else:
    Label = TypeVar("Label", bound=Hashable)

_INTEGER = re.compile(r"-?[0-9]{1,600}")


def canonical_order(labels: Iterable[str]) -> list[str]:
    """The labels sorted by value if all are integers, and otherwise by code point."""
    ordered = sorted(labels)
    if all(map(_INTEGER.fullmatch, ordered)):
        ordered.sort(key=int)
    return ordered


def from_networkx(graph: "nx.Graph[Label]") -> tuple[Graph, list[Label]]:
    """The underlying simple graph, and the caller's node for each of its vertices."""
    labels, nodes = _in_order(list(graph))
    index = {node: v for v, node in enumerate(nodes)}
    simple = graph.to_undirected(as_view=True) if graph.is_directed() else graph
    adjacent = dict(simple.adjacency())  # the graph's own dicts, where `adj` would wrap each
    rows = list(map(adjacent.__getitem__, nodes))
    for node, near in zip(nodes, rows):
        if node in near:
            raise _self_loop_error(
                node, "graph.remove_edges_from(list(networkx.selfloop_edges(graph)))"
            )
    if suits_arrays(len(rows), sum(map(len, rows)) // 2):
        from certify.inputs.bulk import of_neighbors

        heads: Iterable[Any] = chain.from_iterable(rows)
        if nodes != list(range(len(nodes))):  # else each node is its own number
            heads = map(index.__getitem__, heads)
        return of_neighbors(labels, heads, list(map(len, rows))), nodes
    return Graph(labels, [sorted(map(index.__getitem__, near)) for near in rows]), nodes


def suits_arrays(vertices: int, edges: int) -> bool:
    """Whether numpy is quicker than lists at this size, with its import if that is still to pay."""
    return vertices >= 500 and edges >= (10_000 if "numpy" in sys.modules else 100_000)


def from_pairs(
    nodes: Sequence[Label], pairs: Iterable[tuple[Label, Label]], loop_remedy: str
) -> tuple[Graph, list[Label]]:
    """The simple graph on these nodes whose edges are these pairs, and the node of each vertex.

    A self-loop is an error, whose message advises `loop_remedy`.
    """
    labels, ordered = _in_order(nodes)
    index = {node: v for v, node in enumerate(ordered)}
    neighbors: list[list[int]] = [[] for _ in nodes]
    for tail, head in pairs:
        v, u = index[tail], index[head]
        if v == u:
            raise _self_loop_error(ordered[v], loop_remedy)
        neighbors[v].append(u)
        neighbors[u].append(v)
    return Graph(labels, [sorted(set(near)) for near in neighbors]), ordered


def _in_order(nodes: Sequence[Label]) -> tuple[list[str], list[Label]]:
    """The labels of these distinct nodes in canonical order, and the nodes in the same order."""
    node_of = dict(zip(_texts(nodes), nodes))
    labels = canonical_order(node_of)
    account("the labels", len(nodes), len(labels))
    return labels, [node_of[label] for label in labels]


def _self_loop_error(node: Hashable, remedy: str) -> InputError:
    return InputError(
        f"vertex {node!r} has a self-loop, which no coloring allows; drop it with {remedy}"
    )


def _texts(nodes: Sequence[Hashable]) -> list[str]:
    """A distinct label for each node: its `str`, or its `repr` if two would collide, as 1 and "1"
    do.
    """
    for spell in (str, repr):
        texts = [
            _sorted_set_text(node) if isinstance(node, frozenset) else spell(node) for node in nodes
        ]
        if len(set(texts)) == len(texts):
            return texts
    return [f"{text}#{position}" for position, text in enumerate(texts)]


def _sorted_set_text(node: frozenset[Hashable]) -> str:
    # A frozenset's own text follows string hashes, which change from one process to the next.
    return "{" + ", ".join(sorted(map(repr, node))) + "}"
