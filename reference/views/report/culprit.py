"""The view of a rejection: the vertices at fault, and as much around them as stays legible."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, combinations, pairwise, zip_longest

from certify.graph import Graph
from certify.kernel import Rejected
from reference.views.report.view import Stroke, View, drawable

MOST_VERTICES, MOST_EDGES = 40, 100

# By rule: the kind and meaning of the lines between the ringed vertices.
_MARKED = {
    "defect": {"clash": "both ends have one color"},
    "cycle": {"path": "an arc of the cycle"},
    "too-dense": {"strong": "within the set"},
    "independent": {"clash": "both ends are in the set"},
    "arc": {"absent": "the arc that is no edge"},
}


def of_culprit(
    graph: Graph, rejection: Rejected, colors: Mapping[str, str] | None
) -> tuple[Graph, View]:
    """The part of the graph to draw, and its view. The words for it are in rejection.html."""
    culprit = rejection.vertices
    shown = range(graph.vertices) if drawable(graph) else _surroundings(graph, culprit)
    place = {v: i for i, v in enumerate(shown)}
    part = Graph(
        [graph.labels[v] for v in shown],
        [sorted(place[u] for u in graph.neighbors[v] if u in place) for v in shown],
    )
    ringed = [place[v] for v in dict.fromkeys(culprit) if v in place]
    key = _MARKED.get(rejection.rule, {})
    strokes = _strokes(graph, rejection, place, key)
    numbers, names = _numbered([colors.get(label) for label in part.labels] if colors else [])
    key = {"ring": "at fault", **key}
    view = View("Where it fails", "", "color", numbers, strokes, key, {}, True, ringed, names)
    return part, view


def _strokes(
    graph: Graph, rejection: Rejected, place: dict[int, int], kinds: Iterable[str]
) -> list[Stroke]:
    """The edges among the drawn vertices, and last those at fault."""
    marked = [
        Stroke(place[v], place[u], kind)
        for kind in kinds
        for v, u in _at_fault(graph, rejection, [v for v in rejection.vertices if v in place])
        if v in place and u in place
    ]
    taken = {frozenset(stroke[:2]) for stroke in marked}
    pairs = sorted((place[v], place[u]) for v in place for u in graph.neighbors[v] if u in place)
    return [Stroke(v, u, "edge") for v, u in pairs if v < u and {v, u} not in taken] + marked


def _numbered(given: list[str | None]) -> tuple[list[int], list[str]]:
    """Each color's number from 1, or 0 for none, and the names of those numbers."""
    names = sorted({name for name in given if name is not None}, key=lambda x: (len(x), x))
    return [0 if name is None else names.index(name) + 1 for name in given], names


def _at_fault(graph: Graph, rejection: Rejected, drawn: list[int]) -> Iterator[tuple[int, int]]:
    culprit = rejection.vertices
    if rejection.rule == "cycle":
        return pairwise(culprit + culprit[:1])
    if rejection.rule == "too-dense":
        return ((v, u) for v, u in combinations(drawn, 2) if u in graph.neighbors[v])
    return ((culprit[0], u) for u in culprit[1:] if u != culprit[0])


def _surroundings(graph: Graph, culprit: Sequence[int]) -> list[int]:
    """The culprit first, then a neighbor of each of its vertices in turn, while there is room."""
    by_turns = zip_longest(*(graph.neighbors[v] for v in culprit[:MOST_VERTICES]))
    chosen: dict[int, None] = {}
    edges = 0
    for v in chain(culprit, chain.from_iterable(by_turns)):
        if v is not None and v not in chosen:
            edges += sum(u in chosen for u in graph.neighbors[v])
            if len(chosen) == MOST_VERTICES or edges > MOST_EDGES:
                break
            chosen[v] = None
    return list(chosen)
