"""Take values for a graph's vertices, or arcs, in whichever form a Python caller holds them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any, TypeAlias, TypeVar

from certify.errors import InputError
from certify.inputs.canonical import Label
from certify.inputs.objects.adapters import Adapted, Shaped, igraph_names_and_edges, is_hashable
from certify.inputs.objects.tables import is_a, is_table, table_ends
from certify.inputs.source import are_classes

Value = TypeVar("Value")
ByVertex: TypeAlias = Mapping[Label, Hashable] | Sequence[Hashable] | Shaped


def by_node(adapted: Adapted[Label], given: ByVertex[Label], noun: str) -> Mapping[Label, Hashable]:
    """A mapping from the caller's nodes to the values given for them.

    A mapping is taken as it is, a Series by its index, and a list or array in the caller's order of
    the nodes. Lists or sets inside a list or a mapping are classes, each with the vertices of one
    value.

    >>> from certify.inputs.objects.adapters import adapt
    >>> by_node(adapt([(2, 1), (1, 0)]), ["red", "blue", "red"], "color")
    {0: 'red', 1: 'blue', 2: 'red'}
    """
    values: Any = given
    if isinstance(values, Mapping):
        if are_classes(values.values()):
            return _of_classes(adapted, values.items(), noun)
        return keyed(adapted, values)
    if is_a(values, "pandas", "Series"):
        return _of_series(adapted, values, noun)
    if is_a(values, "numpy", "ndarray") and values.ndim == 1:
        values = values.tolist()
    elif is_a(values, "polars", "Series"):
        values = values.to_list()
    elif is_a(values, "pyarrow", "Array", "ChunkedArray"):
        values = values.to_pylist()
    if not isinstance(values, Sequence) or isinstance(values, str | bytes):
        raise InputError(
            f"expected a mapping from vertex to {noun}, a pandas Series, or a list or "
            f"one-dimensional array with one {noun} for each vertex; not {type(values).__name__}"
        )
    n = adapted.graph.vertices
    if are_classes(values):
        return _of_classes(adapted, enumerate(values), noun)
    if len(values) != n:
        raise InputError(
            f"the graph has {n:,} vertices, but the list has the length {len(values):,}"
        )
    firsts = (x[0] for x in values if isinstance(x, tuple) and len(x) == 2)
    if n and set(filter(is_hashable, firsts)) == set(adapted.nodes):
        raise InputError(f"the list seems to hold pairs (vertex, {noun}); give dict(pairs)")
    if adapted.order is None:
        raise _unknown_order_error(noun)
    return dict(zip(adapted.order, values))


def as_arcs(given: Any) -> Iterable[Any]:
    """Pairs (child, parent) from a directed graph, a table of edges, or the pairs themselves."""
    if is_a(given, "igraph", "Graph") and given.is_directed():
        return igraph_names_and_edges(given)[1]
    if is_a(given, "rustworkx", "PyDiGraph"):
        return list(given.edge_list())
    if is_table(given):
        return zip(*(values for _, values in table_ends(given)[:2]))
    if hasattr(given, "adj") and isinstance(getattr(given, "edges", None), Iterable):  # networkx
        return given.edges()  # type: ignore[no-any-return]  # the caller's object is untyped
    if not isinstance(given, Iterable):
        raise InputError(
            "expected pairs (child, parent), a table of them, or a directed networkx, igraph or "
            f"rustworkx graph; not {type(given).__name__}"
        )
    return given


def _of_series(adapted: Adapted[Label], series: Any, noun: str) -> Mapping[Label, Hashable]:
    keys = series.index.tolist()
    values = [None if absent else x for x, absent in zip(series.tolist(), series.isna())]
    if not series.index.is_unique:
        twice = series.index[series.index.duplicated()].tolist()[0]
        raise InputError(f"the Series has more than one {noun} for {twice!r}")
    if keys == list(range(len(keys))):  # as pandas numbers a Series that was given no index
        if set(keys).isdisjoint(adapted.nodes):
            return by_node(adapted, values, noun)
        if adapted.order and len(keys) == len(adapted.order) and list(adapted.order) != keys:
            raise _unknown_order_error(noun)
    return keyed(adapted, dict(zip(keys, values)))


def keyed(adapted: Adapted[Label], values: Mapping[Any, Value]) -> Mapping[Any, Value]:
    """The mapping, with integer keys made texts if the graph is from a file, whose labels are
    texts.
    """
    if adapted.nodes is adapted.graph.labels and all(
        isinstance(key, Integral) and not isinstance(key, bool) for key in values
    ):
        return {str(key): value for key, value in values.items()}
    return values


def _of_classes(
    adapted: Adapted[Label], classes: Iterable[tuple[Hashable, Iterable[Label]]], noun: str
) -> Mapping[Label, Hashable]:
    pairs = [(v, name) for name, part in classes for v in part]
    if not all(is_hashable(v) for v, _ in pairs) or len(dict(pairs)) < len(pairs):
        raise InputError(f"a {noun} must be hashable; lists must hold each vertex once")
    return keyed(adapted, dict(pairs))


def _unknown_order_error(noun: str) -> InputError:
    return InputError(
        f"cannot tell which vertex each {noun} is for, as this graph's vertices could be listed in "
        f"more than one order; give a mapping, such as dict(zip(vertices, {noun}s))"
    )
