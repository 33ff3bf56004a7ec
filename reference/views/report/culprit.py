"""The view of a rejection: the vertices at fault, and as much around them as stays legible."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, combinations, pairwise, zip_longest

from certify.graph import Graph
from reference.runs.simulation import is_small_enough_to_draw
from reference.views.report.view import Stroke, View, numbered_names

# How much of a large graph is drawn around the culprit.
MOST_VERTICES = 40
MOST_EDGES = 100

# By rule: the kind and meaning of the lines between the ringed vertices.
_MARKED = {
    "defect": {"clash": "both ends have one color"},
    "cycle": {"path": "an arc of the cycle"},
    "too-dense": {"strong": "within the set"},
    "independent": {"clash": "both ends are in the set"},
    "arc": {"absent": "the arc that is no edge"},
}


def of_culprit(
    graph: Graph, rule: str, culprit: Sequence[int], colors: Mapping[str, str] | None
) -> tuple[Graph, View]:
    """The part of the graph to draw, and a view of it that marks the vertices which break `rule`.

    `colors` has the text to show in each vertex, by label. The view's words are in the templates.
    """
    shown = (
        range(graph.vertices) if is_small_enough_to_draw(graph) else _surroundings(graph, culprit)
    )
    place = {v: i for i, v in enumerate(shown)}
    part = Graph(
        [graph.labels[v] for v in shown],
        [sorted(place[u] for u in graph.neighbors[v] if u in place) for v in shown],
    )
    ringed = [place[v] for v in dict.fromkeys(culprit) if v in place]
    strokes = _strokes(graph, rule, culprit, place)
    numbers, names = numbered_names([colors.get(label) for label in part.labels] if colors else [])
    key = {"ring": "at fault", **_MARKED.get(rule, {})}
    view = View("Where it fails", "", "color", numbers, strokes, key, {}, True, ringed, names)
    return part, view


def _strokes(
    graph: Graph, rule: str, culprit: Sequence[int], place: dict[int, int]
) -> list[Stroke]:
    """The edges among the drawn vertices, and last those at fault. `place` renumbers them."""
    marked = [
        Stroke(place[v], place[u], kind)
        for kind in _MARKED.get(rule, {})
        for v, u in _at_fault(graph, rule, culprit, [v for v in culprit if v in place])
        if v in place and u in place
    ]
    taken = {frozenset(stroke[:2]) for stroke in marked}
    pairs = sorted((place[v], place[u]) for v in place for u in graph.neighbors[v] if u in place)
    return [Stroke(v, u, "edge") for v, u in pairs if v < u and {v, u} not in taken] + marked


def _at_fault(
    graph: Graph, rule: str, culprit: Sequence[int], drawn: list[int]
) -> Iterator[tuple[int, int]]:
    """The pairs of the culprit's vertices to mark with a line. `drawn` has those that are shown."""
    if rule == "cycle":
        return pairwise([*culprit, *culprit[:1]])
    if rule == "too-dense":
        return ((v, u) for v, u in combinations(drawn, 2) if u in graph.neighbors[v])
    return ((culprit[0], u) for u in culprit[1:] if u != culprit[0])


def _surroundings(graph: Graph, culprit: Sequence[int]) -> list[int]:
    """The vertices to draw: the culprit's, then a neighbor of each in turn while there is room."""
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
