"""Turn a caller's graph, colors and arcs into lists by vertex, or reject what does not fit."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import count

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.canonical import Label as Label
from certify.inputs.objects.adapters import Adapted, adapt, is_hashable, is_missing
from certify.inputs.objects.adapters import AnyGraph as AnyGraph
from certify.inputs.objects.values import ByVertex, as_arcs, by_node, keyed
from certify.kernel import Rejected
from certify.kernel.reasons import Subject
from reference.central import witnesses
from reference.network.heights import CycleError, heights
from reference.network.model import Links
from reference.runs.jobs import Arcs
from reference.runs.uncolored import marks


def numbered(graph: AnyGraph[Label]) -> tuple[Graph, list[Label]]:
    """The graph on vertices 0..n−1, and the caller's label for each."""
    return adapt(graph)[:2]


def ids(adapted: Adapted[Label], given: ByVertex[Label] | None) -> Mapping[Label, object] | None:
    return None if given is None else by_node(adapted, given, "identifier")


def colors_by_vertex(
    nodes: Sequence[Label],
    colors: Mapping[Label, Hashable],
    allow_negative: bool,
    legal_on: Graph | None,
) -> list[int]:
    """Each vertex's color, renumbered from 0. Rejects an unknown or an uncolored vertex.

    If `legal_on` is the graph, the rejection of a missing color also names any clash.
    """
    require_known(nodes, colors, "has a color")
    for v, node in enumerate(nodes):
        color = colors.get(node)
        if not is_hashable(color):
            raise InputError(f"the color of {node!r} must be hashable, and {color!r} is not")
        if is_missing(color):
            clash = _clash(legal_on, [colors.get(node) for node in nodes]) if legal_on else ""
            raise Rejected("missing-vertex", (Subject.VERTEX, f"has no color{clash}"), (v,))
    number: dict[Hashable, int] = {}
    renumbered = [number.setdefault(colors[node], len(number)) for node in nodes]
    if found := marks(number, allow_negative, nodes):
        culprits = tuple(v for v, node in enumerate(nodes) if colors[node] in found)
        reason = f"{str(colors[nodes[culprits[0]]]).replace('-', '−')} marks an uncolored vertex"
        advice = "" if marks(number, True) else " (--allow-negative takes it as a color)"
        raise Rejected("uncolored", reason + advice, culprits)
    return renumbered


def _clash(graph: Graph, own: list[Hashable]) -> str:
    """A clause that names an edge whose ends share a color, among those that have one; or ""."""
    own = [color if is_hashable(color) and not is_missing(color) else None for color in own]
    for v, u in zip(graph.tails, graph.heads):
        if own[v] is not None and own[v] == own[u]:
            return f" (and the neighbors {graph.labels[v]!r} and {graph.labels[u]!r} share one)"
    return ""


def members(nodes: Sequence[Label], given: Iterable[Label] | Mapping[Label, object]) -> list[int]:
    """For each vertex, 1 if it is in the given set or is mapped to true, and otherwise 0."""
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(f"expected vertices, or a mapping to true and false, not {given!r:.40}")
    pairs = list(given.items()) if hasattr(given, "items") else [(v, True) for v in given]
    try:
        answers: dict[Label, object] = dict(pairs)
    except TypeError as error:
        raise InputError(f"a member must be a vertex: {error}") from None
    if len(answers) < len(pairs) or any(type(v).__name__.startswith("bool") for v in answers):
        raise InputError("list each member once, or give a mapping from vertex to true or false")
    require_known(nodes, answers, "is listed")
    for label, answer in answers.items():
        if not isinstance(answer, Hashable) or is_missing(answer) or answer not in (0, 1):
            raise InputError(f"{label!r} must map to true or false, not to {answer!r}")
    return [int(answers.get(node) == 1) for node in nodes]


def places(adapted: Adapted[Label], order: Iterable[Label]) -> list[int]:
    """Where each vertex stands in an order that must list each once, counting from 1."""
    ordered = isinstance(order, Iterable) and not isinstance(order, str | Mapping | Set)
    if not ordered or not all(map(is_hashable, listed := list(order))):
        raise InputError(f"expected a list of the vertices in order, not {order!r:.40}")
    place, times = keyed(adapted, dict(zip(listed, count(1)))), keyed(adapted, Counter(listed))
    require_known(adapted.nodes, place, "is listed")
    for v, node in enumerate(adapted.nodes):
        if (found := times.get(node, 0)) != 1:
            rule = "repeated-vertex" if found else "missing-vertex"
            raise Rejected(rule, (Subject.VERTEX, f"is listed {found} times, and not once"), (v,))
    return [place[node] for node in adapted.nodes]


def require_known(nodes: Sequence[Label], labels: Iterable[Label], role: str) -> None:
    known = set(nodes)
    for label in labels:
        if label not in known:
            raise Rejected("unknown-vertex", f"{label!r} {role}, but is not in the graph")


def orientation(graph: Graph, nodes: Sequence[Label], arcs: Iterable[tuple[Label, Label]]) -> Arcs:
    """The arcs (child, parent) as lists of parents, with their figures. Rejects a cycle."""
    parents = parents_by_vertex(graph, nodes, arcs)
    try:
        height = heights(parents)
    except CycleError as error:
        raise Rejected("cycle", "the arcs form a cycle", tuple(error.vertices)) from None
    return Arcs(
        parents,
        out_degree=max(map(len, parents), default=0),
        deficit=max(witnesses.deficits(graph.neighbors, parents), default=0),
        length=max(height, default=0),
    )


def parents_by_vertex(
    graph: Graph, nodes: Sequence[Label], arcs: Iterable[tuple[Label, Label]]
) -> Links:
    index = {node: v for v, node in enumerate(nodes)}
    parents: list[set[int]] = [set() for _ in nodes]
    for arc in as_arcs(arcs):
        try:
            child, parent = arc
        except (TypeError, ValueError):
            raise InputError(f"an arc is a pair (child, parent), not {arc!r}") from None
        for end in (child, parent):
            if not is_hashable(end) or end not in index:
                raise Rejected("unknown-vertex", f"{end!r} has an arc, but is not in the graph")
        v, u = index[child], index[parent]
        at = bisect_left(graph.neighbors[v], u)
        if graph.neighbors[v][at : at + 1] != [u]:
            raise Rejected("arc", "an arc is not an edge", (v, u))
        parents[v].add(u)
    return [sorted(above) for above in parents]
