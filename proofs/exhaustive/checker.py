"""The checker itself: of all witnesses in a small range, it accepts only true ones."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, combinations, permutations, product

from certify.graph import Graph
from certify.inputs.formats.graph6 import decode_graph6
from certify.kernel import Rejected, check
from proofs.exhaustive import definitions, graphs
from proofs.ledger import Entry, How
from reference.central.certificate import Json, certificate
from reference.network.model import Record
from reference.runs import runner


def _all_lists(values: range, length: int) -> Iterator[list[int]]:
    return map(list, product(values, repeat=length))


def _subsets(n: int) -> list[list[int]]:
    return [list(subset) for size in range(n + 1) for subset in combinations(range(n), size)]


def _all_parent_lists(n: int) -> Iterator[list[list[int]]]:
    choices = [[above for above in _subsets(n) if v not in above] for v in range(n)]
    return map(list, product(*choices))


def _claim(kind: str, statement: str, bounds: Json, **witness: object) -> Json:
    return {"kind": kind, "statement": statement, "bounds": bounds, "witness": witness}


def _audit_certificate(graph: Graph, kind: str, bounds: Json, **witness: object) -> Json:
    claim = _claim(kind, "Given", bounds, **witness)
    return certificate(graph, f"audit-{kind}", bounds, []) | {"claims": [claim]}


def _with_witnesses(honest: Json, *witnesses: Json) -> Json:
    """A copy of the certificate, with these entries replaced in its last claims' witnesses."""
    kept, last = honest["claims"][: -len(witnesses)], honest["claims"][-len(witnesses) :]
    forged = [claim | {"witness": claim["witness"] | new} for claim, new in zip(last, witnesses)]
    return honest | {"claims": kept + forged}


def _with_each_vertex_set(
    start: Json, kind: str, statement: str, bounds: Json, sets: Iterable[list[int]]
) -> Iterator[Json]:
    """For each of the sets, the certificate with one more claim, whose witness is that set."""
    for vertices in sets:
        last = _claim(kind, statement, bounds, vertices=vertices)
        yield start | {"claims": [*start["claims"], last]}


def _count_monochrome_edges(graph: Graph, colors: list[int]) -> int:
    return sum(colors[v] == colors[u] for v, near in enumerate(graph.neighbors) for u in near) // 2


def candidate_colorings(graph: Graph) -> Iterator[Json]:
    for color, defect, size in product(_all_lists(range(-1, 3), graph.vertices), (0, 1), (1, 2, 3)):
        bounds = {"defect": defect, "colors": size}
        yield _audit_certificate(graph, "coloring", bounds, color=color)


def candidate_arbdefective_colorings(graph: Graph) -> Iterator[Json]:
    for color, r in product(_all_lists(range(2), graph.vertices), range(3)):
        for forest in _all_lists(range(-1, 2), _count_monochrome_edges(graph, color)):
            bounds = {"arbdefect": r, "colors": 2}
            yield _audit_certificate(graph, "arbdefective", bounds, color=color, forest=forest)


def candidate_orientations(graph: Graph) -> Iterator[Json]:
    n = graph.vertices
    paths = [list(path) for size in range(1, n + 1) for path in permutations(range(n), size)]
    bounds = {"out_degree": 2, "deficit": 1, "length": 2}
    honest = _audit_certificate(graph, "orientation", bounds)
    along = [
        parents
        for parents in _all_parent_lists(n)
        if all(set(above) <= set(near) for above, near in zip(parents, graph.neighbors))
    ]
    for parents, height, v, path in product(along, _all_lists(range(3), n), range(n), paths):
        hints = {"out_degree_vertex": v, "deficit_vertex": v, "longest_path": path}
        yield _with_witnesses(honest, {"parents": parents, "height": height} | hints)


def candidate_arboricities(graph: Graph) -> Iterator[Json]:
    for a, forest in product((1, 2, 3), _all_lists(range(3), graph.edges)):
        above = _claim("forests", "Nash-Williams", {"forests": a}, forest=forest)
        start = certificate(graph, "arboricity", {"a": a}, []) | {"claims": [above]}
        yield from _with_each_vertex_set(
            start, "dense-set", "Nash-Williams", {"arboricity": a}, _subsets(graph.vertices)
        )


def candidate_partitions(graph: Graph) -> Iterator[Json]:
    edgeless = Graph(graph.labels, [[] for _ in graph.labels])
    honest: Json = dict(runner.run("h-partition", edgeless, arboricity=1).certificate)
    honest["graph"] = certificate(graph, "h-partition", {}, [])["graph"]
    for layer in _all_lists(range(6), graph.vertices):
        yield _with_witnesses(honest, {"layer": layer})


def candidate_independent_sets(graph: Graph) -> Iterator[Json]:
    plain = dict(runner.run("mis", graph).certificate)
    split = _require_a_split(dict(runner.run("mis", graph, arboricity=256, mu=1).certificate))
    for members in _subsets(graph.vertices):
        yield _audit_certificate(graph, "mis", {}, members=members)
        yield _with_witnesses(plain, {"members": members})
        yield _with_witnesses(split, {"members": members})


def _require_a_split(honest: Json) -> Json:
    if all(claim["kind"] != "arbdefective" for claim in honest["claims"]):
        raise RuntimeError("this search needs a chain with a Split")
    return honest


def candidate_finishes(graph: Graph) -> Iterator[Json]:
    honest = _require_a_split(dict(runner.run("one-step", graph, arboricity=8).certificate))
    width = honest["claims"][-1]["bounds"]["colors"] // 2
    for color in product((0, 1, width, width + 1), repeat=graph.vertices):
        yield _with_witnesses(honest, {"color": list(color)})


def candidate_compactions(graph: Graph) -> Iterator[Json]:
    honest = _require_a_split(
        dict(runner.run("one-step", graph, arboricity=8, compact=1).certificate)
    )
    for color in _all_lists(range(4), graph.vertices):
        yield _with_witnesses(honest, {"color": color})


def candidate_arcs(graph: Graph) -> Iterator[Json]:
    for parents, m, tau in product(_all_parent_lists(graph.vertices), range(3), range(3)):
        yield _audit_certificate(graph, "arcs", {"out_degree": m, "deficit": tau}, parents=parents)


def candidate_least_orientations(graph: Graph) -> Iterator[Json]:
    for parents, d in product(definitions.complete_orientations(graph), (1, 2)):
        above = _claim("arcs", "Minimum", {"out_degree": d, "deficit": 0}, parents=parents)
        start = certificate(graph, "orient", {"out_degree": d}, []) | {"claims": [above]}
        yield from _with_each_vertex_set(
            start, "crowded-set", "Minimum", {"out_degree": d}, _subsets(graph.vertices)
        )


def candidate_least_acyclic_orientations(graph: Graph) -> Iterator[Json]:
    for parents, d in product(definitions.complete_orientations(graph), (1, 2, 3)):
        if definitions.orientation(graph, parents):
            bounds = {"out_degree": d, "deficit": 0, "length": graph.vertices - 1}
            above = Record("orientation", "Minimum", bounds, links=graph.neighbors, parents=parents)
            start = dict(certificate(graph, "orient-acyclic", {"out_degree": d}, [above]))
            yield from _with_each_vertex_set(
                start, "core-set", "Minimum", {"out_degree": d}, _subsets(graph.vertices)
            )


def _lower_bound_candidates(
    graph: Graph, kind: str, k: int, sets: Iterable[list[int]]
) -> Iterator[Json]:
    bounds = {"defect": 0, "colors": graph.vertices}
    start = _audit_certificate(graph, "coloring", bounds, color=list(range(graph.vertices)))
    start["parameters"]["lower_bound"] = k
    return _with_each_vertex_set(start, kind, "Lower bound", {"colors": k}, sets)


def candidate_cliques(graph: Graph) -> Iterator[Json]:
    for k in range(1, 6):
        yield from _lower_bound_candidates(graph, "clique", k, _subsets(graph.vertices))


def candidate_odd_cycles(graph: Graph) -> Iterator[Json]:
    everyone = range(graph.vertices)
    short = (walk for size in range(4) for walk in _all_lists(everyone, size))
    long = (list(walk) for size in (4, 5) for walk in permutations(everyone, size))
    return _lower_bound_candidates(graph, "odd-cycle", 3, chain(short, long))


def candidate_recolorings(graph: Graph) -> Iterator[Json]:
    honest = dict(runner.run("arb-recolor", graph, arboricity=1, d=1, id_bits=2).certificate)
    for before, after in product(_all_lists(range(4), graph.vertices), repeat=2):
        last = {"color": after, "forest": [0] * _count_monochrome_edges(graph, after)}
        yield _with_witnesses(honest, {"before": before, "after": after}, last)


SEARCHES: dict[str, tuple[Callable[[Graph], Iterator[Json]], int, str]] = {
    "coloring": (candidate_colorings, 4, "colors −1..2; defect 0..1; 1..3 colors"),
    "arbdefective": (
        candidate_arbdefective_colorings,
        4,
        "colors 0..1; forests −1..1; arbdefect 0..2",
    ),
    "orientation": (
        candidate_orientations,
        3,
        "any arcs along edges; heights 0..2; any simple path; one vertex for both hints",
    ),
    "forests and dense-set": (candidate_arboricities, 4, "a 1..3; forests 0..2; any vertex set"),
    "h-partition": (candidate_partitions, 4, "a = 1; layers 0..5"),
    "mis": (
        candidate_independent_sets,
        5,
        "any vertex set; given, or after a coloring with a Split or without",
    ),
    "recolor": (candidate_recolorings, 3, "a = d = 1; M = 4; colors 0..3 before and after"),
    "Split and Finish": (
        candidate_finishes,
        4,
        "Lemma 4.1 with two classes; the first two colors of either class's palette",
    ),
    "Split and Compact": (
        candidate_compactions,
        4,
        "Lemma 4.1 with two classes, compacted; colors 0..3",
    ),
    "arcs": (candidate_arcs, 3, "any arcs; out-degree 0..2; deficit 0..2"),
    "arcs and crowded-set": (
        candidate_least_orientations,
        4,
        "any complete orientation; out-degree 1..2; any vertex set",
    ),
    "orientation and core-set": (
        candidate_least_acyclic_orientations,
        4,
        "any complete acyclic orientation; out-degree 1..3; any vertex set",
    ),
    "clique": (candidate_cliques, 5, "1..5 colors; any vertex set"),
    "odd-cycle": (
        candidate_odd_cycles,
        5,
        "any sequence of up to 3 vertices, or of up to 5 without repeats",
    ),
}
"""By kind: what yields certificates both true and false, the most vertices, and what is tried."""


def search(kind: str) -> list[Entry]:
    """The ledger's row for this kind: each candidate that the checker accepts must be true."""
    candidates, n, ranges = SEARCHES[kind]
    tried = accepted = 0
    failure = ""
    for line in graphs.unlabelled_up_to(n):
        graph = decode_graph6(line)
        for candidate in candidates(graph):
            tried += 1
            try:
                measured = check(graph, candidate).stages[-1].measured
            except Rejected:
                continue
            accepted += 1
            if untruth := _why_false(graph, candidate["claims"], measured):
                failure = failure or f"accepted on {line}, but {untruth}: {candidate['claims']}"
    if not 0 < accepted < tried:
        failure = failure or "the search must see both verdicts"
    extent = f"n ≤ {n}; {ranges}: {accepted:,} of {tried:,} accepted"
    return [Entry("Checker", f"each accepted {kind} claim is true", How.SEARCHED, extent, failure)]


def _why_false(graph: Graph, claims: list[Json], measured: dict[str, int]) -> str | None:
    if claims[-1]["kind"] in definitions.ORIENTED:
        figures = definitions.ORIENTED[claims[-1]["kind"]](graph, claims[-1]["witness"]["parents"])
        if figures != measured:
            return "its figures are not exact"
    if len(claims) > 2 and claims[-2]["kind"] == "recolor":
        after, parents = claims[-2]["witness"]["after"], claims[-3]["witness"]["parents"]
        shared = max([after[u] for u in above].count(own) for own, above in zip(after, parents))
        if shared > claims[-2]["bounds"]["defect"]:
            return "too many parents share a color"
    return definitions.falsehood(graph, claims)
