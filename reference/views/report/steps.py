"""Walk a checked certificate, and make a view of each claim."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from certify.cli.summary import figure, statement
from certify.graph import Graph
from certify.kernel import Stage, Verdict
from reference.central.certificate import Witness
from reference.central.witnesses import deficits, same_colored
from reference.network.model import Links
from reference.runs.catalog import ALGORITHMS, is_iteration
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.runs.simulation import is_small_enough_to_draw
from reference.views.answers import edges, renumbered
from reference.views.report import recoloring
from reference.views.report.templates import TEMPLATES
from reference.views.report.view import Stroke, View

Words = tuple[str, str]  # a title, and a few sentences
# The phase of each statement that is not part of Algorithm 2's loop or of its final coloring.
OWN_PHASE = {
    "Nash-Williams": "Exact arboricity",
    "Compaction": "Compaction",
    "Section 1.2": "Independent set",
    "Lower bound": "Lower bound",
}


def of_graph(graph: Graph) -> View:
    """The first step, which shows the graph with its degrees. Its words are in run.html."""
    degrees = list(map(len, graph.neighbors))
    lines, counts = _edge_strokes(graph.neighbors, "edge"), {"Vertices by degree": degrees}
    return View("The graph", "", "degree", degrees, lines, {}, counts, tinted=False, phase="Input")


def of_claims(run: Run[Label]) -> Iterator[list[View]]:
    """The views of each claim in turn: one, or for an arbdefective coloring two."""
    whole = scope = run.graph.neighbors
    classes = layers = [1] * len(whole)
    parents: Links = []
    for stage, claim in zip(run.verdict.stages, run.certificate["claims"]):
        witness = claim["witness"]
        words = _words(stage.kind, stage, witness, split=scope is not whole)
        match stage.kind:
            case "h-partition":
                layers = witness["layer"]
                yield [_layers_view(words, scope, layers)]
            case "orientation":
                parents = witness["parents"]
                yield [_orientation_view(words, scope, witness)]
            case "arcs":
                yield [_arcs_view(words, whole, witness["parents"])]
            case "coloring":
                links = same_colored(scope, layers) if stage.scope == "layers" else whole
                ids = run.ids if is_small_enough_to_draw(run.graph) else ()
                lesson = recoloring.of_schedule(witness, links, ids)
                yield [
                    _coloring_view(words, links, _renumbered_from_one(witness["color"]))._replace(
                        lesson=lesson
                    )
                ]
            case "recolor":
                lesson = (
                    recoloring.of_step(witness, parents)
                    if is_small_enough_to_draw(run.graph)
                    else None
                )
                view = _recoloring_view(words, parents, _renumbered_from_one(witness["after"]))
                yield [view._replace(lesson=lesson)]
            case "arbdefective":
                k, colors = stage.bounds["colors"], witness["color"]
                classes = _renumbered_from_one(
                    [old * k + int(new) for old, new in zip(classes, colors)]
                )
                scope = same_colored(scope, classes)
                second = _words("class-forests", stage, witness, split=True)
                yield [
                    _classes_view(words, scope, classes),
                    _forests_view(second, scope, witness["forest"], classes),
                ]
            case "forests":
                yield [_forests_view(words, whole, witness["forest"], [])]
            case "dense-set" | "crowded-set" | "core-set":
                yield [_vertex_set_view(words, whole, witness["vertices"], "in the dense set")]
            case "clique":
                yield [_vertex_set_view(words, whole, witness["vertices"], "in the clique")]
            case "odd-cycle":
                yield [_cycle_view(words, whole, witness["vertices"])]
            case "mis":
                yield [_vertex_set_view(words, whole, witness["members"], "in the independent set")]


def phases(verdict: Verdict) -> list[str]:
    """For each claim, the name of the part of the run that it belongs to."""
    if verdict.procedure not in (*ALGORITHMS, "mis"):
        return [OWN_PHASE.get(x.statement, statement(verdict.statement)) for x in verdict.stages]
    # An arbdefective coloring ends each part but the last, so walk backwards.
    iteration = sum(map(is_iteration, verdict.stages))
    names, name = [], "Final coloring"
    for stage in reversed(verdict.stages):
        if is_iteration(stage):
            name, iteration = f"Iteration {iteration}", iteration - 1
        elif stage.kind == "arbdefective":
            name = stage.statement
        names.append(OWN_PHASE.get(stage.statement, name))
    return names[::-1]


def _words(kind: str, stage: Stage, witness: Witness, split: bool) -> Words:
    """A step's title and sentences, from sentences.txt. `split` is whether classes exist by now."""
    m, b = ({name: figure(x) for name, x in f.items()} for f in (stage.measured, stage.bounds))
    known = {"kind": kind, "stage": stage, "m": m, "b": b, "w": witness, "split": split}
    said = TEMPLATES.get_template("sentences.txt").make_module(known)
    return vars(said)["title"], " ".join(str(said).split())


def _layers_view(words: Words, links: Links, layer: list[int]) -> View:
    later = (sum(layer[u] >= own for u in near) for own, near in zip(layer, links))
    counts = {"Vertices by layer": layer, "Vertices by neighbors in own and later layers": later}
    return View(*words, "layer", layer, _edge_strokes(links, "edge"), {}, counts)


def _arcs_view(words: Words, links: Links, parents: Links, path: Sequence[int] = ()) -> View:
    def lines() -> Iterator[Stroke]:
        longest = set(pairwise(path))
        for v, near in enumerate(links):
            for u in near:
                if u in parents[v]:
                    yield Stroke(v, u, "path" if (v, u) in longest else "arc")
                elif v < u and v not in parents[u]:
                    yield Stroke(v, u, "unoriented")

    key = {"arc": "child to parent", "path": "a longest path", "unoriented": "unoriented"}
    out_degrees = list(map(len, parents))
    counts = {
        "Vertices by number of parents": out_degrees,
        "Vertices by unoriented edges": deficits(links, parents),
    }
    return View(*words, "out-degree", out_degrees, lines(), key, counts, tinted=False)


def _orientation_view(words: Words, links: Links, witness: Witness) -> View:
    view = _arcs_view(words, links, witness["parents"], witness["longest_path"])
    return view._replace(
        noun="length of the longest path from the vertex",
        numbers=witness["height"],
        counts={**view.counts, "Vertices by longest path from them": witness["height"]},
    )


def _coloring_view(words: Words, links: Links, color: list[int]) -> View:
    lines = (
        Stroke(v, u, "clash" if color[v] == color[u] else "edge") for v, u in _edges_once(links)
    )
    counts = {
        "Vertices by color": color,
        "Vertices by neighbors of their color": _same_color_counts(links, color),
    }
    return View(*words, "color", color, lines, {"clash": "both ends have one color"}, counts)


def _recoloring_view(words: Words, parents: Links, color: list[int]) -> View:
    lines = (
        Stroke(v, u, "path" if color[v] == color[u] else "arc")
        for v, above in enumerate(parents)
        for u in above
    )
    key = {"arc": "child to parent", "path": "to a parent of the same color"}
    counts = {
        "Vertices by color": color,
        "Vertices by parents of their color": _same_color_counts(parents, color),
    }
    return View(*words, "color", color, lines, key, counts)


def _classes_view(words: Words, inside: Links, classes: list[int]) -> View:
    counts = {
        "Vertices by class": classes,
        "Vertices by neighbors in their class": list(map(len, inside)),
    }
    key = {"strong": "within a class"}
    return View(*words, "class", classes, _edge_strokes(inside, "strong"), key, counts)


def _forests_view(words: Words, links: Links, forest: list[int], classes: list[int]) -> View:
    lines = (Stroke(v, u, "forest", i + 1) for (v, u), i in zip(_edges_once(links), forest))
    counts = {"Edges by forest": (i + 1 for i in forest)}
    return View(*words, "class", classes, lines, {"forest": "a forest's edge"}, counts)


def _vertex_set_view(words: Words, links: Links, members: list[int], what: str) -> View:
    inside = set(members)
    lines = (Stroke(v, u, "strong" if {v, u} <= inside else "edge") for v, u in _edges_once(links))
    beside = [len(inside.intersection(near)) for near in links]
    counts = {
        "Members by neighbors in the set": [beside[v] for v in members],
        "Other vertices by neighbors in the set": [
            count for v, count in enumerate(beside) if v not in inside
        ],
    }
    key = {"ring": what, "strong": "within the set"}
    return View(*words, "", [], lines, key, counts, ringed=members)


def _cycle_view(words: Words, links: Links, cycle: list[int]) -> View:
    """The view of an odd cycle. Only the cycle's own edges are dark, and not its chords."""
    around = set(map(frozenset, pairwise(cycle + cycle[:1])))
    lines = (Stroke(*e, "strong" if frozenset(e) in around else "edge") for e in _edges_once(links))
    key = {"ring": "on the cycle", "strong": "an edge of the cycle"}
    return _vertex_set_view(words, links, cycle, "")._replace(lines=lines, key=key)


def _renumbered_from_one(colors: Sequence[int | str]) -> list[int]:
    return [color + 1 for color in renumbered(colors)]


def _same_color_counts(links: Links, color: list[int]) -> Iterator[int]:
    return (sum(color[u] == own for u in near) for own, near in zip(color, links))


def _edges_once(links: Links) -> Iterator[tuple[int, int]]:
    return edges(list(range(len(links))), links)


def _edge_strokes(links: Links, kind: str) -> Iterator[Stroke]:
    return (Stroke(v, u, kind) for v, u in _edges_once(links))
