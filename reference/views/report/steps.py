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
from reference.runs.simulation import drawable
from reference.views.answers import edges, renumbered
from reference.views.report import recoloring
from reference.views.report.templates import TEMPLATES
from reference.views.report.view import Stroke, View

Words = tuple[str, str]  # a title, and a few sentences
APART = {
    "Nash-Williams": "Exact arboricity",
    "Compaction": "Compaction",
    "Section 1.2": "Independent set",
    "Lower bound": "Lower bound",
}


def of_graph(graph: Graph) -> View:
    """The first step. Its words are in run.html."""
    degrees = list(map(len, graph.neighbors))
    lines, counts = _lines(graph.neighbors, "edge"), {"Vertices by degree": degrees}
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
                yield [_layers(words, scope, layers)]
            case "orientation":
                parents = witness["parents"]
                yield [_orientation(words, scope, witness)]
            case "arcs":
                yield [_arcs(words, whole, witness["parents"])]
            case "coloring":
                links = same_colored(scope, layers) if stage.scope == "layers" else whole
                ids = run.ids if drawable(run.graph) else ()
                lesson = recoloring.of_schedule(witness, links, ids)
                yield [_coloring(words, links, _from_one(witness["color"]))._replace(lesson=lesson)]
            case "recolor":
                lesson = recoloring.of_step(witness, parents) if drawable(run.graph) else None
                view = _recoloring(words, parents, _from_one(witness["after"]))
                yield [view._replace(lesson=lesson)]
            case "arbdefective":
                k, colors = stage.bounds["colors"], witness["color"]
                classes = _from_one([old * k + int(new) for old, new in zip(classes, colors)])
                scope = same_colored(scope, classes)
                second = _words("class-forests", stage, witness, split=True)
                yield [
                    _classes(words, scope, classes),
                    _forests(second, scope, witness["forest"], classes),
                ]
            case "forests":
                yield [_forests(words, whole, witness["forest"], [])]
            case "dense-set" | "crowded-set" | "core-set":
                yield [_vertex_set(words, whole, witness["vertices"], "in the dense set")]
            case "clique":
                yield [_vertex_set(words, whole, witness["vertices"], "in the clique")]
            case "odd-cycle":
                yield [_cycle(words, whole, witness["vertices"])]
            case "mis":
                yield [_vertex_set(words, whole, witness["members"], "in the independent set")]


def phases(verdict: Verdict) -> list[str]:
    """For each claim, the name of the part of the run that it belongs to."""
    if verdict.procedure not in (*ALGORITHMS, "mis"):
        return [APART.get(x.statement, statement(verdict.statement)) for x in verdict.stages]
    # An arbdefective coloring ends each part but the last, so walk backwards.
    iteration = sum(map(is_iteration, verdict.stages))
    names, name = [], "Final coloring"
    for stage in reversed(verdict.stages):
        if is_iteration(stage):
            name, iteration = f"Iteration {iteration}", iteration - 1
        elif stage.kind == "arbdefective":
            name = stage.statement
        names.append(APART.get(stage.statement, name))
    return names[::-1]


def _words(kind: str, stage: Stage, witness: Witness, split: bool) -> Words:
    m, b = ({name: figure(x) for name, x in f.items()} for f in (stage.measured, stage.bounds))
    known = {"kind": kind, "stage": stage, "m": m, "b": b, "w": witness, "split": split}
    said = TEMPLATES.get_template("sentences.txt").make_module(known)
    return vars(said)["title"], " ".join(str(said).split())


def _layers(words: Words, links: Links, layer: list[int]) -> View:
    later = (sum(layer[u] >= own for u in near) for own, near in zip(layer, links))
    counts = {"Vertices by layer": layer, "Vertices by neighbors in own and later layers": later}
    return View(*words, "layer", layer, _lines(links, "edge"), {}, counts)


def _arcs(words: Words, links: Links, parents: Links, path: Sequence[int] = ()) -> View:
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


def _orientation(words: Words, links: Links, witness: Witness) -> View:
    view = _arcs(words, links, witness["parents"], witness["longest_path"])
    return view._replace(
        noun="length of the longest path from the vertex",
        numbers=witness["height"],
        counts={**view.counts, "Vertices by longest path from them": witness["height"]},
    )


def _coloring(words: Words, links: Links, color: list[int]) -> View:
    lines = (Stroke(v, u, "clash" if color[v] == color[u] else "edge") for v, u in _pairs(links))
    counts = {
        "Vertices by color": color,
        "Vertices by neighbors of their color": _sharing(links, color),
    }
    return View(*words, "color", color, lines, {"clash": "both ends have one color"}, counts)


def _recoloring(words: Words, parents: Links, color: list[int]) -> View:
    lines = (
        Stroke(v, u, "path" if color[v] == color[u] else "arc")
        for v, above in enumerate(parents)
        for u in above
    )
    key = {"arc": "child to parent", "path": "to a parent of the same color"}
    counts = {
        "Vertices by color": color,
        "Vertices by parents of their color": _sharing(parents, color),
    }
    return View(*words, "color", color, lines, key, counts)


def _classes(words: Words, inside: Links, classes: list[int]) -> View:
    counts = {
        "Vertices by class": classes,
        "Vertices by neighbors in their class": list(map(len, inside)),
    }
    key = {"strong": "within a class"}
    return View(*words, "class", classes, _lines(inside, "strong"), key, counts)


def _forests(words: Words, links: Links, forest: list[int], classes: list[int]) -> View:
    lines = (Stroke(v, u, "forest", i + 1) for (v, u), i in zip(_pairs(links), forest))
    counts = {"Edges by forest": (i + 1 for i in forest)}
    return View(*words, "class", classes, lines, {"forest": "a forest's edge"}, counts)


def _vertex_set(words: Words, links: Links, members: list[int], what: str) -> View:
    inside = set(members)
    lines = (Stroke(v, u, "strong" if {v, u} <= inside else "edge") for v, u in _pairs(links))
    beside = [len(inside.intersection(near)) for near in links]
    counts = {
        "Members by neighbors in the set": [beside[v] for v in members],
        "Other vertices by neighbors in the set": [
            count for v, count in enumerate(beside) if v not in inside
        ],
    }
    key = {"ring": what, "strong": "within the set"}
    return View(*words, "", [], lines, key, counts, ringed=members)


def _cycle(words: Words, links: Links, cycle: list[int]) -> View:
    """Only the cycle's own edges are dark, and not its chords."""
    around = set(map(frozenset, pairwise(cycle + cycle[:1])))
    lines = (Stroke(*e, "strong" if frozenset(e) in around else "edge") for e in _pairs(links))
    key = {"ring": "on the cycle", "strong": "an edge of the cycle"}
    return _vertex_set(words, links, cycle, "")._replace(lines=lines, key=key)


def _from_one(colors: Sequence[int | str]) -> list[int]:
    return [color + 1 for color in renumbered(colors)]


def _sharing(links: Links, color: list[int]) -> Iterator[int]:
    return (sum(color[u] == own for u in near) for own, near in zip(color, links))


def _pairs(links: Links) -> Iterator[tuple[int, int]]:
    return edges(list(range(len(links))), links)


def _lines(links: Links, kind: str) -> Iterator[Stroke]:
    return (Stroke(v, u, kind) for v, u in _pairs(links))
