"""Take a graph in whichever form a Python caller holds it.

No library is imported here: an object can be of a library's class only if the caller loaded it.
Where an object could mean two things it is refused, with the call that says which.
"""

from __future__ import annotations

import os
import reprlib
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from decimal import Decimal
from itertools import chain
from operator import index
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, Protocol, TypeAlias

from certify.errors import InputError, refuse_guesses
from certify.graph import Graph
from certify.inputs.canonical import Label, from_networkx, from_pairs
from certify.inputs.formats.adjlist import require_neighbors
from certify.inputs.objects.tables import is_a, is_table, log_notice, table_ends
from certify.inputs.reading import read_graph
from certify.inputs.source import is_number
from certify.provenance import Reading

if TYPE_CHECKING:
    import networkx as nx

ACCEPTED = (
    "a networkx, igraph or rustworkx graph, a scipy.sparse adjacency matrix, a table of edges from "
    "pandas, polars or Arrow, a list of pairs, a dict of neighbor lists, a path, or a Graph from "
    "read_graph"
)


class Igraph(Protocol):
    def vcount(self) -> int: ...


class Rustworkx(Protocol):
    def node_indices(self) -> object: ...


class Shaped(Protocol):
    """A matrix, an array, a table or a Series."""

    @property
    def shape(self) -> object: ...


AnyGraph: TypeAlias = (
    "nx.Graph[Label] | Graph | Igraph | Rustworkx | Shaped | str | os.PathLike[str]"
    " | Sequence[tuple[Label, Label]] | Set[tuple[Label, Label]]"
    " | Mapping[Label, Collection[Label]] | Adapted[Label]"
)


class Adapted(NamedTuple, Generic[Label]):
    """A caller's graph as a `Graph`, with the caller's own nodes.

    `nodes[v]` is the caller's name for vertex v. `order` has the same nodes in the order in which
    the caller would list them, or is None if that cannot be known.
    """

    graph: Graph
    nodes: list[Label]
    order: Sequence[Label] | None


def adapt(given: AnyGraph[Label], strict: bool = False) -> Adapted[Label]:
    """Turn any accepted form of a graph into its underlying simple graph.

    Directions, weights and repeats are ignored, and a loop is an error. With `strict`, so is a file
    or a table that was read by a guess.

    >>> adapt([("b", "a"), ("a", "c")])
    Adapted(graph=<Graph: 3 vertices, 2 edges>, nodes=['a', 'b', 'c'], order=None)
    """
    adapted = _adapt(given)
    refuse_guesses(adapted.graph.reading.guesses if strict else ())
    return adapted


def _adapt(source: Any) -> Adapted[Any]:
    if isinstance(source, Adapted):
        return source
    if isinstance(source, Graph):
        graph = source if source.vetted else _vetted(source)
        return Adapted(graph, graph.labels, graph.labels)
    if isinstance(source, str | os.PathLike):
        graph = read_graph(source, notify=log_notice)
        return _ordered_if_numbered(graph, graph.labels)
    if is_a(source, "igraph", "Graph"):
        names, edges = igraph_names_and_edges(source)
        return Adapted(*from_pairs(names, edges, "graph.simplify()"), names)
    if is_a(source, "rustworkx", "PyGraph", "PyDiGraph"):  # by its indices, which may have gaps
        indices, remedy = list(source.node_indices()), "graph.remove_edge(v, v)"
        return _ordered_if_numbered(*from_pairs(indices, source.edge_list(), remedy))
    if is_a(source, "scipy.sparse", "sparray", "spmatrix"):
        return _of_matrix(source)
    if is_table(source):
        return _of_table(source)
    if is_a(source, "pandas", "Series") and source.index.nlevels > 1:  # as groupby makes
        return _of_table(source.to_frame("weight"))
    if is_a(source, "numpy", "ndarray") or is_a(source, "torch", "Tensor"):
        return _of_array(source)
    if hasattr(type(source), "is_directed") and hasattr(source, "adj"):
        graph, nodes = from_networkx(source)
        order = list(source)
        # With nodes 0..n−1 out of order, item i of a list could be for node i or the i-th node.
        return Adapted(
            graph, nodes, None if order != nodes and _is_numbered_from_0(graph) else order
        )
    if isinstance(source, Mapping) and not isinstance(source, Set):  # networkx's edges are both
        return _of_lists(source)
    if not isinstance(source, Iterable):
        raise InputError(f"expected {ACCEPTED}; not {type(source).__name__}")
    return _of_pairs(source, "[(u, v) for u, v in pairs if u != v]")


def _ordered_if_numbered(graph: Graph, nodes: list[Label]) -> Adapted[Label]:
    return Adapted(graph, nodes, nodes if _is_numbered_from_0(graph) else None)


def _is_numbered_from_0(graph: Graph) -> bool:
    return all(label == str(v) for v, label in enumerate(graph.labels))


def _vetted(graph: Graph) -> Graph:
    """Check that a hand-made graph is well formed. Returns it, or a copy with Python's own ints."""
    with suppress(TypeError):
        if graph.is_as_described():
            if set(map(type, chain(graph.tails, graph.heads, *graph.neighbors))) - {int}:
                graph = Graph(graph.labels, [list(map(index, near)) for near in graph.neighbors])
            graph.vetted = True
            return graph
    raise InputError(
        "a Graph needs an ascending list of neighbors for each label, as integers, with each edge "
        "at both its ends and no loop; a list of pairs may come in any order"
    )


def igraph_names_and_edges(source: Any) -> tuple[list[Hashable], list[tuple[Hashable, Hashable]]]:
    names: list[Hashable] = list(range(source.vcount()))
    if "name" in source.vs.attributes():
        names = source.vs["name"]
        if not all(map(_can_name, names)) or len(set(names)) < len(names):
            raise InputError(
                "the vertices of this igraph graph have names, but not a different one each; "
                'to go by their indices, del graph.vs["name"]'
            )
    return names, [(names[v], names[u]) for v, u in source.get_edgelist()]


def _of_matrix(source: Any) -> Adapted[int]:
    if len(source.shape) != 2 or source.shape[0] != source.shape[1]:
        raise InputError(f"an adjacency matrix is square, and this has the shape {source.shape}")
    matrix = source.tocsr(copy=True)
    matrix.sum_duplicates()
    if (matrix.data != matrix.data).any():
        raise InputError("the adjacency matrix holds NaN, which may or may not mean an edge")
    rows, columns = matrix.nonzero()  # which leaves out the zeros that are stored
    pairs = zip(rows.tolist(), columns.tolist())
    return _ordered_if_numbered(*from_pairs(range(source.shape[0]), pairs, "matrix.setdiag(0)"))


def _of_array(source: Any) -> Adapted[Hashable]:
    shape = tuple(source.shape)
    if len(shape) != 2 or shape.count(2) != 1:
        raise InputError(
            f"cannot tell what an array of shape {shape} means; give an adjacency matrix as "
            "scipy.sparse.csr_array(array), and edges, one in each row, as array.tolist(), or "
            "one in each column as array.T.tolist()"
        )
    if shape[0] == 2:
        return _of_pairs(zip(*source.tolist()), "array[:, array[0] != array[1]]")
    return _of_pairs(source.tolist(), "array[array[:, 0] != array[:, 1]]")


def _of_lists(lists: Mapping[Hashable, Any]) -> Adapted[Hashable]:
    for v, near in lists.items():
        listed = isinstance(near, Collection) and not isinstance(near, str | bytes)
        if not (listed and _can_name(v) and all(map(_can_name, near))):
            raise InputError(
                f"expected {ACCEPTED}; but {v!r}: {reprlib.repr(near)} is no vertex with its "
                "neighbors"
            )
    require_neighbors(lists)
    pairs = ((v, u) for v, near in lists.items() for u in near)
    return _unmixed(_of_pairs(pairs, "lists[v].remove(v)", lists), "dict")


def _of_table(table: Any) -> Adapted[Hashable]:
    (tail, tails), (head, heads), guesses = table_ends(table)
    remedy = f"table[table[{tail!r}] != table[{head!r}]]"
    if not is_a(table, "pandas", "DataFrame"):
        remedy = f"table.filter(...), keeping the rows in which {tail!r} and {head!r} differ"
    elif tail not in table.columns or head not in table.columns:
        remedy = f"table = table.reset_index() and {remedy}"
    adapted = _unmixed(_of_pairs(zip(tails, heads), remedy), "table")
    adapted.graph.reading = Reading(guesses=guesses)
    return adapted


def _unmixed(adapted: Adapted[Hashable], holder: str) -> Adapted[Hashable]:
    """The same graph, unless one value is a vertex both as a text and as a number or date.

    pandas causes that: it reads 02 as text in a column with one word in it, and as 2 in another.
    """

    def untyped(node: object) -> object:
        text = str(node).strip().lower().removesuffix(" 00:00:00")
        return Decimal(text) if is_number(text) else text

    typed = {untyped(node): node for node in adapted.nodes if not isinstance(node, str)}
    for node in adapted.nodes:
        if typed and isinstance(node, str) and untyped(node) in typed:
            raise InputError(
                f"the {holder} has {typed[untyped(node)]} both as a text and as a number or date: "
                f"{node!r}; give its vertices one type, as read_csv(..., dtype=str) does"
            )
    return adapted


def _of_pairs(
    pairs: Iterable[Any], loop_remedy: str, known: Iterable[Hashable] = ()
) -> Adapted[Hashable]:
    ends = []
    for number, item in enumerate(pairs):
        pair = item.tolist() if hasattr(item, "tolist") else item
        if not isinstance(pair, tuple | list | Set) or len(pair) != 2:
            shown = reprlib.repr(pair)
            raise InputError(f"expected {ACCEPTED}; but item {number}, {shown}, is not a pair")
        for end in pair:
            if not _can_name(end):
                raise InputError(
                    f"edge {number}, counting from 0, has the end {reprlib.repr(end)}, "
                    "which cannot name a vertex"
                )
            # One missing value turns a column of integers into floats, and they stay so.
            whole = isinstance(end, float) and end.is_integer()
            ends.append(int(end) if whole else end)
    nodes = list(dict.fromkeys(chain(known, ends)))
    return _ordered_if_numbered(*from_pairs(nodes, zip(ends[::2], ends[1::2]), loop_remedy))


def _can_name(node: object) -> bool:
    """Whether a value can name a vertex: it is hashable, not missing, and no inexact float."""
    inexact = isinstance(node, float) and abs(node) >= 2**53
    return is_hashable(node) and not is_missing(node) and not inexact


def is_hashable(value: object) -> bool:
    """Whether the value can be a key. A tuple that holds a list cannot, whatever its type says."""
    try:
        hash(value)
    except TypeError:
        return False
    return True


def is_missing(value: object) -> bool:
    """Whether the value is None, NaN or pandas' NA, which stand for no value."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # NA is neither equal nor unequal
        return True
