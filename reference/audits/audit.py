"""Verify someone else's result: find its witnesses, for the kernel to check.

Each audit returns a checked `Run`, or raises `Rejected`. `reference/api.py` describes the limits.
If a result passes, but may not be what was meant, `notify` is called with the reason. With `strict`
that is an `InputError`, as is a graph that was read by a guess.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from certify.errors import InputError, refuse_guesses
from certify.graph import Graph
from certify.inputs.objects.adapters import adapt, is_missing
from certify.inputs.objects.values import ByVertex, as_arcs, by_node
from certify.inputs.source import counted
from certify.inputs.text import Notify
from certify.kernel import Rejected, check
from certify.kernel.reasons import Subject
from certify.provenance import Guess
from reference.audits import suspicions
from reference.audits.reading import Reader, arcs_of, coloring_of, forests_of, members_of, order_of
from reference.central import clique
from reference.central.arboricity import decompose
from reference.central.witnesses import deficits, same_colored
from reference.network.heights import child_counts
from reference.network.model import Links, Record
from reference.runs import inputs, limits
from reference.runs.inputs import AnyGraph, Label
from reference.runs.limits import Limit, Palette, limit
from reference.runs.runner import Run, certified, exact_arboricity, minimum_orientation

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
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit a coloring, which must be legal unless a defect or an arbdefect is allowed."""
    legal = _must_be_legal(defect, arbdefect, lower_bound)
    simple, nodes, _ = adapted = adapt(graph, strict)
    given = by_node(adapted, values, "color")
    negatives_allowed = allow_negative or palette is not None
    allowed = None if palette is None else limits.palette(palette, simple, graph)
    with blaming("the coloring", simple):
        legal_on = simple if legal else None
        color = inputs.colors_by_vertex(nodes, given, negatives_allowed, legal_on)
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
            run = certified(simple, nodes, f"audit-{name}", stated, stages)
        except Rejected as error:
            own = [given[nodes[v]] for v in error.vertices]
            raise _in_own_colors(error, own, allowed) from None
    if strict or notify:
        distinct, limited = list(dict.fromkeys(given.values())), (colors, palette) != (None, None)
        for doubt in suspicions.about_colors(
            simple, distinct, counted=limited, negatives_allowed=negatives_allowed
        ):
            _doubt(doubt, strict, notify)
    return run


def _must_be_legal(defect: int | None, arbdefect: int | None, lower_bound: bool) -> bool:
    """Whether these options allow no edge of one color. Raises if they contradict each other."""
    legal = not defect and arbdefect is None
    if lower_bound and not legal:
        raise InputError("a lower bound is for legal colorings, with no defect or arbdefect")
    if defect is not None and arbdefect is not None:
        raise InputError("give a defect or an arbdefect, not both")
    return legal


def _doubt(message: str, strict: bool, notify: Notify | None) -> None:
    """Tell the user of a doubt about a result that passed, or in strict mode raise it."""
    refuse_guesses([Guess(message)] if strict else [])
    if notify:
        notify(message)


def _places(colors: list[Hashable], palette: range) -> tuple[list[int], int]:
    """Each color's index in the palette, and the palette size to which the core will hold them.

    A certificate cannot hold a color that is below the start or is no number. Such a color gets an
    index past the end, so that the core rejects it.
    """
    size = min(max(0, -((palette.start - palette.stop) // palette.step)), limits.ENDLESS)
    onwards = range(palette.start, limits.ENDLESS, palette.step)
    numbers = map(_whole, colors)
    places = [size if c is None or c not in onwards else onwards.index(c) for c in numbers]
    if palette.stop >= limits.ENDLESS:
        size = 1 + max((place for place in places if place < size), default=-1)
    return places, size


def _whole(value: object) -> int | None:
    """The integer that a number or a file's text stands for, or None if it is no whole number."""
    text = str(int(value) if isinstance(value, bool) else value)
    match = re.fullmatch(r"([-+]?[0-9]{1,99})(\.0*)?", text)
    return int(match[1]) if match else None


def _in_own_colors(error: Rejected, own: list[Hashable], palette: range | None) -> Rejected:
    """The rejection, reworded with the user's own colors. `own` has those of its culprits."""
    if error.rule == "palette" and palette is not None:
        reason = f"has the color {own[0]!r}, outside the palette {limits.format_palette(palette)}"
        return Rejected(error.rule, (Subject.VERTEX, reason), error.vertices)
    if "color" in error.facts:
        reason = f"both ends of this edge have the color {own[0]!r}"
        error = Rejected(error.rule, reason, error.vertices[:2])
        error.facts["color"] = own[0]
    return error


def h_partition(
    graph: AnyGraph[Label],
    layers: ByVertex[Label],
    *,
    degree: Limit | None = None,
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit an H-partition. Only the order of the layers matters, so they are renumbered from 1."""
    simple, nodes, _ = adapted = adapt(graph, strict)
    given = by_node(adapted, layers, "layer")
    most = limit("degree", "delta" if degree is None else degree, simple, graph)
    with blaming("the partition", simple):
        inputs.require_known(nodes, given, "has a layer")
        own = []
        for v, node in enumerate(nodes):
            if (number := _whole(given.get(node))) is None:
                reason = Subject.VERTEX, "has no whole number as its layer"
                raise Rejected("missing-vertex", reason, (v,))
            own.append(number)
        rank = {number: i for i, number in enumerate(sorted(set(own)), 1)}
        return _certified_layers(simple, nodes, [rank[x] for x in own], most)


def _certified_layers(graph: Graph, nodes: list[Label], layer: list[int], most: int) -> Run[Label]:
    """Check layers from 1, with at most `most` neighbors in a vertex's own and later layers."""
    bounds = {"degree": most, "layers": max(layer, default=0)}
    stage = Record("h-partition", "Given", bounds, {"layer": layer})
    return certified(graph, nodes, "audit-h-partition", bounds, [stage])


def order(
    graph: AnyGraph[Label],
    vertices: Iterable[Label],
    *,
    degree: Limit | None = None,
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit a degeneracy order, as an H-partition with one vertex in each layer."""
    simple, nodes, _ = adapted = adapt(graph, strict)
    most = limit("degree", "degeneracy" if degree is None else degree, simple, graph)
    with blaming("the order", simple):
        place = inputs.places(adapted, vertices)
        try:
            return _certified_layers(simple, nodes, place, most)
        except Rejected as error:
            ends = zip(simple.tails, simple.heads)
            earlier = Counter(max(edge, key=place.__getitem__) for edge in ends)
            reason = f"has {len(error.vertices) - 1} later neighbors, not at most {most}"
            if max(earlier.values()) <= most:
                reason += " (the reversed order would pass)"
            raise Rejected(error.rule, (Subject.FIRST, reason), error.vertices) from None


def forests(
    graph: AnyGraph[Label],
    given: Forests[Label],
    *,
    count: Limit | None = None,
    lower_bound: bool = False,
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit a decomposition of the edges into forests."""
    simple, nodes, _ = adapt(graph, strict)
    with blaming("the decomposition", simple):
        found = _forest_of_each_edge(simple, nodes, given)
        number = {name: i for i, name in enumerate(dict.fromkeys(found.values()))}
        most = len(number) if count is None else limit("count", count, simple, graph)
        if len(number) > most:
            excess = f"uses {len(number)} forests, not at most {most}"
            raise Rejected("too-many-forests", (Subject.IT, excess))
        witness = {"forest": [number[name] for name in found.values()]}
        stage = Record("forests", "Given", {"forests": most}, witness)
        try:
            run = certified(simple, nodes, "audit-forests", stage.bounds, [stage])
        except Rejected as error:  # a cycle, whose ends are an edge of it
            name = found[error.vertices[0], error.vertices[-1]]
            raise Rejected(error.rule, f"forest {name} has a cycle", error.vertices) from None
    return _with_lower_bound(run, exact_arboricity(simple), "forests") if lower_bound else run


def _forest_of_each_edge(graph: Graph, nodes: list[Label], given: Any) -> _ByEdge:
    """The name of each edge's forest. Rejects an edge that is in none, in two, or not in the graph.

    `given` maps edges to forests, or holds each forest's edges, in a list or by its name.
    """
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
    lower_bound: bool = False,
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit arcs (child, parent), which must form no cycle unless `allow_cycles` is set."""
    simple, nodes, _ = adapt(graph, strict)
    with blaming("the orientation", simple):
        if allow_cycles:
            parents = inputs.parents_by_vertex(simple, nodes, arcs)
            figures = {
                "out_degree": max(map(len, parents), default=0),
                "deficit": max([0, *deficits(simple.neighbors, parents)]),
            }
            stage = Record("arcs", "Given", figures, parents=parents)
        else:
            sigma = inputs.orientation(simple, nodes, arcs)
            parents, figures = sigma.parents, sigma.figures()
            stage = Record("orientation", "Given", figures, {}, simple.neighbors, parents)
        if deficit is not None and figures["deficit"] > (most := limit("deficit", deficit, simple)):
            culprit = deficits(simple.neighbors, parents).index(figures["deficit"])
            excess = f"has a deficit of {figures['deficit']}, not at most {most}"
            raise Rejected("deficit", (Subject.VERTEX, excess), (culprit,))
        if out_degree is not None:
            _require_out_degree(parents, limit("out_degree", out_degree, simple, graph))
        run = certified(simple, nodes, f"audit-{stage.kind}", figures, [stage])
    if loose := simple.edges - sum(map(len, parents)):
        doubt = f"{counted(loose, 'edge has', 'edges have')} no arc"
        if lower_bound:
            raise InputError(f"a lower bound is for an orientation of every edge, but {doubt}")
        if deficit is None:
            doubt += "; --deficit 0 requires an arc for each edge, and --deficit D allows some"
            if loose == simple.edges and out_degree is not None:
                raise InputError(f"the orientation is empty: {doubt}")
            _doubt(doubt, strict, notify)
    if lower_bound:
        return _with_lower_bound(run, minimum_orientation(simple, not allow_cycles), "out_degree")
    return run


def _require_out_degree(parents: Links, most: int) -> None:
    """Reject the vertex with the most parents, if it has more than `most`."""
    out_degrees = list(map(len, parents))
    if (worst := max(out_degrees, default=0)) > most:
        excess = f"has an out-degree of {worst}, not at most {most}"
        if max(child_counts(parents)) <= most:
            excess += " (the reversed arcs would pass: each arc is read as child, then parent)"
        raise Rejected("out_degree", (Subject.VERTEX, excess), (out_degrees.index(worst),))


def _with_lower_bound(audited: Run[Label], best: Run[Label], figure: str) -> Run[Label]:
    """The audit, with the least possible value of a figure as its verdict's `lower_bound`.

    `best` is a checked optimum. If the audited result is as good, its witness takes the place of
    the optimum's, and the certificate then proves it optimal. Otherwise the certificate stays the
    audit's, and the bound rests on the optimum's certificate.
    """
    found, least = (run.verdict.figures[figure] for run in (audited, best))
    if found == least:
        document = best.certificate
        document["claims"][0]["witness"] = audited.certificate["claims"][0]["witness"]
        audited = replace(audited, certificate=document, verdict=check(audited.graph, document))
    audited.verdict.lower_bound, audited.verdict.optimal = least, found == least
    return audited


def mis(
    graph: AnyGraph[Label],
    given: Iterable[Label] | Mapping[Label, object],
    *,
    strict: bool = False,
    notify: Notify | None = None,
) -> Run[Label]:
    """Audit a maximal independent set."""
    simple, nodes, _ = adapt(graph, strict)
    with blaming("the set", simple):
        stage = Record("mis", "Given", {}, {"joined": inputs.members(nodes, given)})
        return certified(simple, nodes, "audit-mis", {}, [stage])


class Kind(NamedTuple):
    """A kind of result: its name in a sentence, its audit, and the reader of its files.

    `limits` names the keywords of the audit that say what must hold.
    """

    noun: str
    audit: Callable[..., Run[Any]]
    read: Reader[Any]
    limits: tuple[str, ...] = ()


_ON_COLORS = "defect", "arbdefect", "colors", "palette", "lower_bound", "allow_negative"
_ON_ARCS = "out_degree", "deficit", "allow_cycles", "lower_bound"
KINDS = {
    "coloring": Kind("a coloring", coloring, coloring_of, _ON_COLORS),
    "orientation": Kind("an orientation", orientation, arcs_of, _ON_ARCS),
    "mis": Kind("a maximal independent set", mis, members_of),
    "layers": Kind("an H-partition", h_partition, coloring_of, ("degree",)),
    "forests": Kind("a decomposition into forests", forests, forests_of, ("count", "lower_bound")),
    "order": Kind("a degeneracy order", order, order_of, ("degree",)),
}


def _forests_of_the_classes(graph: Graph, color: list[int], r: int) -> list[int]:
    """For each edge inside a color class, one of at most r forests. Rejects a class that is too
    dense.

    None of these edges joins two classes, so one decomposition serves them all.
    """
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
def blaming(place: str, graph: Graph) -> Iterator[None]:
    """Make a rejection raised inside name `place`, such as "the coloring", and not a claim."""
    try:
        yield
    except Rejected as error:
        error.place, error.audited = place, True
        error.labels = tuple(graph.labels[v] for v in error.vertices)
        raise
