"""Verify someone else's result: find its witnesses, for the kernel to check."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.objects.adapters import ByVertex, adapt, by_node
from certify.kernel import Rejected
from certify.kernel.reasons import Subject
from reference.central import clique
from reference.central.arboricity import decompose
from reference.central.witnesses import deficits, same_colored
from reference.network.model import Record
from reference.runs import inputs
from reference.runs.inputs import AnyGraph, Label
from reference.runs.parameters import integer
from reference.runs.runner import Run, certified

MOST = 10**18


def coloring(
    graph: AnyGraph[Label],
    values: ByVertex[Label],
    defect: int | None = None,
    arbdefect: int | None = None,
    colors: int | None = None,
    *,
    lower_bound: bool = False,
    allow_negative: bool = False,
) -> Run[Label]:
    if lower_bound and (defect or arbdefect is not None):
        raise InputError("a lower bound is for legal colorings, with no defect or arbdefect")
    if defect is not None and arbdefect is not None:
        raise InputError("give a defect or an arbdefect, not both")
    adapted = adapt(graph)
    simple, nodes, given = adapted.graph, adapted.nodes, by_node(adapted, values, "color")
    with _blaming("the coloring", simple):
        color = inputs.colors_by_vertex(nodes, given, allow_negative)
        used = len(set(color))
        palette = used if colors is None else integer("colors", colors, 0, MOST)
        if used > palette:
            excess = f"uses {used} colors, not at most {palette}"
            raise Rejected("too-many-colors", (Subject.IT, excess))
        if arbdefect is not None:
            bounds = {"arbdefect": integer("arbdefect", arbdefect, 0, MOST), "colors": palette}
            forest = _forests_of_the_classes(simple, color, bounds["arbdefect"])
            stage = Record("arbdefective", "Given", bounds, {"color": color, "forest": forest})
            return certified(simple, nodes, "audit-arbdefective", bounds, [stage])
        bounds = {"defect": integer("defect", defect or 0, 0, MOST), "colors": palette}
        stage = Record("coloring", "Given", bounds, {"color": color})
        below = [clique.lower_bound(simple.neighbors, used)] if lower_bound else []
        stated = bounds | ({"lower_bound": below[0].bounds["colors"]} if below else {})
        try:
            return certified(simple, nodes, "audit-coloring", stated, [stage, *below])
        except Rejected as error:
            if defect or error.rule != "defect":
                raise
            edge = error.vertices[:2]
            shared = given[nodes[edge[0]]]
            clash = Rejected(error.rule, f"both ends of this edge have the color {shared!r}", edge)
            clash.facts["color"] = shared
            raise clash from None


def orientation(
    graph: AnyGraph[Label], arcs: Iterable[tuple[Label, Label]], allow_cycles: bool = False
) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    with _blaming("the orientation", simple):
        if not allow_cycles:
            sigma = inputs.orientation(simple, nodes, arcs)
            stage = Record(
                "orientation", "Given", sigma.figures(), {}, simple.neighbors, sigma.parents
            )
            return certified(simple, nodes, "audit-orientation", stage.bounds, [stage])
        parents = inputs.parents_by_vertex(simple, nodes, arcs)
        figures = {
            "out_degree": max(map(len, parents), default=0),
            "deficit": max([0, *deficits(simple.neighbors, parents)]),
        }
        stage = Record("arcs", "Given", figures, parents=parents)
        return certified(simple, nodes, "audit-arcs", figures, [stage])


def mis(graph: AnyGraph[Label], given: Iterable[Label] | Mapping[Label, object]) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    with _blaming("the set", simple):
        stage = Record("mis", "Given", {}, {"joined": inputs.members(nodes, given)})
        return certified(simple, nodes, "audit-mis", {}, [stage])


def _forests_of_the_classes(graph: Graph, color: list[int], r: int) -> list[int]:
    """No edge joins two classes, so one decomposition serves them all."""
    inside = Graph(graph.labels, same_colored(graph.neighbors, color))
    found = decompose(inside.neighbors)
    if found.a <= r:
        return found.forest
    certified(inside, inside.labels, "arboricity", {"a": found.a}, found.stages())
    classes: dict[int, list[int]] = {}
    for v in found.dense_set:
        classes.setdefault(color[v], []).append(v)
    # The set is too dense, so its share of some one class is too.
    dense, edges = next(
        (part, edges)
        for part in classes.values()
        if (edges := _edges_within(inside, set(part))) > r * (len(part) - 1)
    )
    reason = (
        f"arbdefect is {found.a}, as these {len(dense)} vertices of one color span {edges} "
        f"edges, and arbdefect {r} allows at most {r * (len(dense) - 1)}"
    )
    raise Rejected("too-dense", (Subject.ITS, reason), tuple(dense))


def _edges_within(graph: Graph, vertices: set[int]) -> int:
    return sum(len(vertices.intersection(graph.neighbors[v])) for v in vertices) // 2


@contextmanager
def _blaming(place: str, graph: Graph) -> Iterator[None]:
    """The user wrote no certificate, so a rejection speaks of what they did write."""
    try:
        yield
    except Rejected as error:
        error.place, error.audited = place, True
        error.labels = tuple(graph.labels[v] for v in error.vertices)
        raise
