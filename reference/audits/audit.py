"""Verify someone else's result: find its witnesses, for the kernel to check."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import ByVertex, as_arcs, by_node
from certify.kernel import Rejected
from certify.kernel.reasons import Subject
from reference.audits.reading import Reader, arcs_of, coloring_of, forests_of, members_of
from reference.central import clique
from reference.central.arboricity import decompose
from reference.central.witnesses import deficits, same_colored
from reference.network.model import Record
from reference.runs import inputs, limits
from reference.runs.inputs import AnyGraph, Label
from reference.runs.limits import Limit, Palette, limit
from reference.runs.runner import Run, certified
from reference.runs.uncolored import is_missing

Forests = Mapping[Any, Any] | Iterable[Iterable[tuple[Label, Label]]]
_ByEdge = dict[tuple[int, ...], Hashable]


def coloring(
    graph: AnyGraph[Label],
    values: ByVertex[Label],
    *,
    defect: int | None = None,
    arbdefect: int | None = None,
    colors: Limit | None = None,
    palette: Palette | None = None,
    lower_bound: bool = False,
    allow_negative: bool = False,
) -> Run[Label]:
    if lower_bound and (defect or arbdefect is not None):
        raise InputError("a lower bound is for legal colorings, with no defect or arbdefect")
    if defect is not None and arbdefect is not None:
        raise InputError("give a defect or an arbdefect, not both")
    adapted = adapt(graph)
    simple, nodes, given = adapted.graph, adapted.nodes, by_node(adapted, values, "color")
    allowed = None if palette is None else limits.palette(palette, simple, graph)
    with _blaming("the coloring", simple):
        legal_on = simple if (defect, arbdefect) in ((None, None), (0, None)) else None
        color = inputs.colors_by_vertex(
            nodes, given, allow_negative or allowed is not None, legal_on
        )
        used = len(set(color))
        size = used if colors is None else limit("colors", colors, simple, graph)
        if used > size:
            excess = f"uses {used} colors, not at most {size}"
            raise Rejected("too-many-colors", (Subject.IT, excess))
        witness = {"color": color}
        if allowed is not None:
            witness["color"], size = _places([given[node] for node in nodes], allowed)
        if arbdefect is None:
            kind, stated = "coloring", {"defect": limit("defect", defect or 0, simple)}
        else:
            kind, stated = "arbdefective", {"arbdefect": limit("arbdefect", arbdefect, simple)}
            witness["forest"] = _forests_of_the_classes(simple, color, stated["arbdefect"])
        stages = [Record(kind, "Given", stated | {"colors": size}, witness)]
        stated["colors" if allowed is None else "palette"] = size
        if lower_bound:
            stages.append(clique.lower_bound(simple.neighbors, used))
            stated["lower_bound"] = stages[1].bounds["colors"]
        name = kind if allowed is None else f"{kind}-palette".removeprefix("coloring-")
        try:
            return certified(simple, nodes, f"audit-{name}", stated, stages)
        except Rejected as error:
            own = [given[nodes[v]] for v in error.vertices]
            raise _in_own_colors(error, own, allowed) from None


def _places(colors: list[Hashable], palette: range) -> tuple[list[int], int]:
    """How far each color is from the palette's start, and how far the core is to let it be.

    A certificate cannot hold a color that is below the start or no number. It goes past the end.
    """
    size = min(max(0, -((palette.start - palette.stop) // palette.step)), limits.ENDLESS)
    onwards = range(palette.start, limits.ENDLESS, palette.step)
    numbers = map(_whole, colors)
    places = [size if c is None or c not in onwards else onwards.index(c) for c in numbers]
    if palette.stop >= limits.ENDLESS:
        size = 1 + max((place for place in places if place < size), default=-1)
    return places, size


def _whole(value: object) -> int | None:
    """As a number or as a file's text."""
    text = str(int(value) if isinstance(value, bool) else value)
    match = re.fullmatch(r"([-+]?[0-9]{1,99})(\.0*)?", text)
    return int(match[1]) if match else None


def _in_own_colors(error: Rejected, own: list[Hashable], palette: range | None) -> Rejected:
    """`own` has the colors that the user gave to the culprits."""
    if error.rule == "palette" and palette is not None:
        reason = f"has the color {own[0]!r}, outside the palette {limits.spelled(palette)}"
        return Rejected(error.rule, (Subject.VERTEX, reason), error.vertices)
    if "color" in error.facts:
        reason = f"both ends of this edge have the color {own[0]!r}"
        error = Rejected(error.rule, reason, error.vertices[:2])
        error.facts["color"] = own[0]
    return error


def h_partition(
    graph: AnyGraph[Label], layers: ByVertex[Label], *, degree: Limit | None = None
) -> Run[Label]:
    """Only the order of the layers matters, so they are renumbered from 1."""
    adapted = adapt(graph)
    simple, nodes, given = adapted.graph, adapted.nodes, by_node(adapted, layers, "layer")
    most = limit("degree", "delta" if degree is None else degree, simple, graph)
    with _blaming("the partition", simple):
        inputs.require_known(nodes, given, "has a layer")
        own = []
        for v, node in enumerate(nodes):
            if (number := _whole(given.get(node))) is None:
                reason = Subject.VERTEX, "has no whole number as its layer"
                raise Rejected("missing-vertex", reason, (v,))
            own.append(number)
        rank = {number: i for i, number in enumerate(sorted(set(own)), 1)}
        bounds = {"degree": most, "layers": len(rank)}
        stage = Record("h-partition", "Given", bounds, {"layer": [rank[x] for x in own]})
        return certified(simple, nodes, "audit-h-partition", bounds, [stage])


def forests(
    graph: AnyGraph[Label], given: Forests[Label], *, count: Limit | None = None
) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    with _blaming("the decomposition", simple):
        found = _forest_of_each_edge(simple, nodes, given)
        number = {name: i for i, name in enumerate(dict.fromkeys(found.values()))}
        most = len(number) if count is None else limit("count", count, simple, graph)
        if len(number) > most:
            excess = f"uses {len(number)} forests, not at most {most}"
            raise Rejected("too-many-forests", (Subject.IT, excess))
        witness = {"forest": [number[name] for name in found.values()]}
        stage = Record("forests", "Given", {"forests": most}, witness)
        try:
            return certified(simple, nodes, "audit-forests", stage.bounds, [stage])
        except Rejected as error:  # a cycle, whose ends are an edge of it
            name = found[error.vertices[0], error.vertices[-1]]
            raise Rejected(error.rule, f"forest {name} has a cycle", error.vertices) from None


def _forest_of_each_edge(graph: Graph, nodes: list[Label], given: Any) -> _ByEdge:
    """From a mapping of edges to forests, or from each forest's edges, in a list or by its name."""
    index = {node: v for v, node in enumerate(nodes)}
    found: _ByEdge = dict.fromkeys(zip(graph.tails, graph.heads))
    try:
        for key, value in given.items() if hasattr(given, "items") else enumerate(given):
            name, edges = (value, [key]) if isinstance(key, tuple) else (key, as_arcs(value))
            name = None if is_missing(name) else name
            for v, u in edges:
                edge = tuple(sorted([index.get(v, -1), index.get(u, -1)]))
                if edge not in found:
                    raise Rejected("unknown-edge", f"{(v, u)!r} is in a forest, but is no edge")
                if found[edge] not in {None, name}:
                    reason = f"an edge is in two forests, {found[edge]} and {name}"
                    raise Rejected("edge-twice", reason, edge)
                found[edge] = name
    except (TypeError, ValueError, InputError):
        raise InputError("expected a mapping from edge to forest, or each forest's edges") from None
    for edge, name in found.items():
        if name is None:
            raise Rejected("missing-edge", "an edge is in no forest", edge)
    return found


def orientation(
    graph: AnyGraph[Label],
    arcs: Iterable[tuple[Label, Label]],
    *,
    out_degree: Limit | None = None,
    deficit: int | None = None,
    allow_cycles: bool = False,
) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    with _blaming("the orientation", simple):
        if allow_cycles:
            parents = inputs.parents_by_vertex(simple, nodes, arcs)
            figures = {
                "out_degree": max(map(len, parents), default=0),
                "deficit": max([0, *deficits(simple.neighbors, parents)]),
            }
            stage = Record("arcs", "Given", figures, parents=parents)
        else:
            sigma = inputs.orientation(simple, nodes, arcs)
            figures = sigma.figures()
            stage = Record("orientation", "Given", figures, {}, simple.neighbors, sigma.parents)
        asked = ("deficit", deficit, "a deficit"), ("out_degree", out_degree, "an out-degree")
        for name, value, words in asked:
            if value is not None and figures[name] > (most := limit(name, value, simple, graph)):
                excess = f"has {words} of {figures[name]}, not at most {most}"
                raise Rejected(name, (Subject.IT, excess))
        return certified(simple, nodes, f"audit-{stage.kind}", figures, [stage])


def mis(graph: AnyGraph[Label], given: Iterable[Label] | Mapping[Label, object]) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    with _blaming("the set", simple):
        stage = Record("mis", "Given", {}, {"joined": inputs.members(nodes, given)})
        return certified(simple, nodes, "audit-mis", {}, [stage])


class Kind(NamedTuple):
    """A kind of result. Its limits are the keywords of its audit."""

    noun: str
    audit: Callable[..., Run[Any]]
    read: Reader[Any]


KINDS = {
    "coloring": Kind("a coloring", coloring, coloring_of),
    "orientation": Kind("an orientation", orientation, arcs_of),
    "mis": Kind("a maximal independent set", mis, members_of),
    "layers": Kind("an H-partition", h_partition, coloring_of),
    "forests": Kind("a decomposition into forests", forests, forests_of),
}


def limits_among(options: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """Each limit that is set, and the kind of result that it is for."""
    for kind in KINDS:
        for name, default in (KINDS[kind].audit.__kwdefaults__ or {}).items():
            if options.get(name) not in (None, default):
                yield name, kind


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
