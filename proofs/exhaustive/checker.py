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


def _lists(values: range, length: int) -> Iterator[list[int]]:
    return map(list, product(values, repeat=length))


def _subsets(n: int) -> list[list[int]]:
    return [list(subset) for size in range(n + 1) for subset in combinations(range(n), size)]


def _any_arcs(n: int) -> Iterator[list[list[int]]]:
    choices = [[above for above in _subsets(n) if v not in above] for v in range(n)]
    return map(list, product(*choices))


def _claim(kind: str, statement: str, bounds: Json, **witness: object) -> Json:
    return {"kind": kind, "statement": statement, "bounds": bounds, "witness": witness}


def _audit(graph: Graph, kind: str, bounds: Json, **witness: object) -> Json:
    claim = _claim(kind, "Given", bounds, **witness)
    return certificate(graph, f"audit-{kind}", bounds, []) | {"claims": [claim]}


def _rewitnessed(honest: Json, *witnesses: Json) -> Json:
    """The certificate, with changes to the witnesses of its last claims."""
    kept, last = honest["claims"][: -len(witnesses)], honest["claims"][-len(witnesses) :]
    forged = [claim | {"witness": claim["witness"] | new} for claim, new in zip(last, witnesses)]
    return honest | {"claims": kept + forged}


def _followed(honest: Json, claim: Json, **parameters: int) -> Json:
    stated = honest["parameters"] | parameters
    return honest | {"parameters": stated, "claims": [*honest["claims"], claim]}


def _inside(graph: Graph, colors: list[int]) -> int:
    return sum(colors[v] == colors[u] for v, near in enumerate(graph.neighbors) for u in near) // 2


def colorings(graph: Graph) -> Iterator[Json]:
    """colors −1..2; defect 0..1; 1..3 colors"""
    for color, defect, size in product(_lists(range(-1, 3), graph.vertices), (0, 1), (1, 2, 3)):
        bounds = {"defect": defect, "colors": size}
        yield _audit(graph, "coloring", bounds, color=color)


def arbdefective_colorings(graph: Graph) -> Iterator[Json]:
    """colors 0..1; forests −1..1; arbdefect 0..2"""
    for color, r in product(_lists(range(2), graph.vertices), range(3)):
        for forest in _lists(range(-1, 2), _inside(graph, color)):
            bounds = {"arbdefect": r, "colors": 2}
            yield _audit(graph, "arbdefective", bounds, color=color, forest=forest)


def orientations(graph: Graph) -> Iterator[Json]:
    """any arcs along edges; heights 0..2; any simple path; one vertex for both hints"""
    n = graph.vertices
    paths = [list(path) for size in range(1, n + 1) for path in permutations(range(n), size)]
    bounds = {"out_degree": 2, "deficit": 1, "length": 2}
    honest = _audit(graph, "orientation", bounds)
    along = [
        parents
        for parents in _any_arcs(n)
        if all(set(above) <= set(near) for above, near in zip(parents, graph.neighbors))
    ]
    for parents, height, v, path in product(along, _lists(range(3), n), range(n), paths):
        hints = {"out_degree_vertex": v, "deficit_vertex": v, "longest_path": path}
        yield _rewitnessed(honest, {"parents": parents, "height": height} | hints)


def arboricities(graph: Graph) -> Iterator[Json]:
    """a 1..3; forests 0..2; any vertex set"""
    for a, forest in product((1, 2, 3), _lists(range(3), graph.edges)):
        above = _claim("forests", "Nash-Williams", {"forests": a}, forest=forest)
        for vertices in _subsets(graph.vertices):
            below = _claim("dense-set", "Nash-Williams", {"arboricity": a}, vertices=vertices)
            yield certificate(graph, "arboricity", {"a": a}, []) | {"claims": [above, below]}


def partitions(graph: Graph) -> Iterator[Json]:
    """a = 1; layers 0..5"""
    edgeless = Graph(graph.labels, [[] for _ in graph.labels])
    honest: Json = dict(runner.run("h-partition", edgeless, arboricity=1).certificate)
    honest["graph"] = certificate(graph, "h-partition", {}, [])["graph"]
    for layer in _lists(range(6), graph.vertices):
        yield _rewitnessed(honest, {"layer": layer})


def independent_sets(graph: Graph) -> Iterator[Json]:
    """any vertex set; given, or after a coloring with a Split or without"""
    plain = dict(runner.run("mis", graph).certificate)
    split = _split(dict(runner.run("mis", graph, arboricity=256, mu=1).certificate))
    for members in _subsets(graph.vertices):
        yield _audit(graph, "mis", {}, members=members)
        yield _rewitnessed(plain, {"members": members})
        yield _rewitnessed(split, {"members": members})


def _split(honest: Json) -> Json:
    if all(claim["kind"] != "arbdefective" for claim in honest["claims"]):
        raise RuntimeError("this search needs a chain with a Split")
    return honest


def finishes(graph: Graph) -> Iterator[Json]:
    """Lemma 4.1 with two classes; the first two colors of either class's palette"""
    honest = _split(dict(runner.run("one-step", graph, arboricity=8).certificate))
    width = honest["claims"][-1]["bounds"]["colors"] // 2
    for color in product((0, 1, width, width + 1), repeat=graph.vertices):
        yield _rewitnessed(honest, {"color": list(color)})


def compactions(graph: Graph) -> Iterator[Json]:
    """Lemma 4.1 with two classes, compacted; colors 0..3"""
    honest = _split(dict(runner.run("one-step", graph, arboricity=8, compact=1).certificate))
    for color in _lists(range(4), graph.vertices):
        yield _rewitnessed(honest, {"color": color})


def arcs(graph: Graph) -> Iterator[Json]:
    """any arcs; out-degree 0..2; deficit 0..2"""
    for parents, m, tau in product(_any_arcs(graph.vertices), range(3), range(3)):
        yield _audit(graph, "arcs", {"out_degree": m, "deficit": tau}, parents=parents)


def least_orientations(graph: Graph) -> Iterator[Json]:
    """any complete orientation; out-degree 1..2; any vertex set"""
    for parents, d in product(definitions.complete_orientations(graph), (1, 2)):
        above = _claim("arcs", "Minimum", {"out_degree": d, "deficit": 0}, parents=parents)
        start = certificate(graph, "orient", {"out_degree": d}, []) | {"claims": [above]}
        for vertices in _subsets(graph.vertices):
            below = _claim("crowded-set", "Minimum", {"out_degree": d}, vertices=vertices)
            yield _followed(start, below)


def least_acyclic_orientations(graph: Graph) -> Iterator[Json]:
    """any complete acyclic orientation; out-degree 1..3; any vertex set"""
    for parents, d in product(definitions.complete_orientations(graph), (1, 2, 3)):
        if definitions.orientation(graph, parents):
            bounds = {"out_degree": d, "deficit": 0, "length": graph.vertices - 1}
            above = Record("orientation", "Minimum", bounds, links=graph.neighbors, parents=parents)
            start = dict(certificate(graph, "orient-acyclic", {"out_degree": d}, [above]))
            for vertices in _subsets(graph.vertices):
                below = _claim("core-set", "Minimum", {"out_degree": d}, vertices=vertices)
                yield _followed(start, below)


def _bounded(graph: Graph, kind: str, k: int, sets: Iterable[list[int]]) -> Iterator[Json]:
    bounds = {"defect": 0, "colors": graph.vertices}
    start = _audit(graph, "coloring", bounds, color=list(range(graph.vertices)))
    for vertices in sets:
        below = _claim(kind, "Lower bound", {"colors": k}, vertices=vertices)
        yield _followed(start, below, lower_bound=k)


def cliques(graph: Graph) -> Iterator[Json]:
    """1..5 colors; any vertex set"""
    for k in range(1, 6):
        yield from _bounded(graph, "clique", k, _subsets(graph.vertices))


def odd_cycles(graph: Graph) -> Iterator[Json]:
    """any sequence of up to 3 vertices, or of up to 5 without repeats"""
    everyone = range(graph.vertices)
    short = (walk for size in range(4) for walk in _lists(everyone, size))
    long = (list(walk) for size in (4, 5) for walk in permutations(everyone, size))
    return _bounded(graph, "odd-cycle", 3, chain(short, long))


def recolorings(graph: Graph) -> Iterator[Json]:
    """a = d = 1; M = 4; colors 0..3 before and after"""
    honest = dict(runner.run("arb-recolor", graph, arboricity=1, d=1, id_bits=2).certificate)
    for before, after in product(_lists(range(4), graph.vertices), repeat=2):
        last = {"color": after, "forest": [0] * _inside(graph, after)}
        yield _rewitnessed(honest, {"before": before, "after": after}, last)


SEARCHES: dict[str, tuple[Callable[[Graph], Iterator[Json]], int]] = {
    "coloring": (colorings, 4),
    "arbdefective": (arbdefective_colorings, 4),
    "orientation": (orientations, 3),
    "forests and dense-set": (arboricities, 4),
    "h-partition": (partitions, 4),
    "mis": (independent_sets, 5),
    "recolor": (recolorings, 3),
    "Split and Finish": (finishes, 4),
    "Split and Compact": (compactions, 4),
    "arcs": (arcs, 3),
    "arcs and crowded-set": (least_orientations, 4),
    "orientation and core-set": (least_acyclic_orientations, 4),
    "clique": (cliques, 5),
    "odd-cycle": (odd_cycles, 5),
}


def search(kind: str) -> list[Entry]:
    candidates, n = SEARCHES[kind]
    tried = accepted = 0
    failure = ""
    for line in graphs.up_to(n):
        graph = decode_graph6(line)
        for candidate in candidates(graph):
            tried += 1
            try:
                measured = check(graph, candidate).stages[-1].measured
            except Rejected:
                continue
            accepted += 1
            if untruth := _untruth(graph, candidate["claims"], measured):
                failure = failure or f"accepted on {line}, but {untruth}: {candidate['claims']}"
    if not 0 < accepted < tried:
        failure = failure or "the search must see both verdicts"
    extent = f"n ≤ {n}; {candidates.__doc__}: {accepted:,} of {tried:,} accepted"
    return [Entry("Checker", f"each accepted {kind} claim is true", How.SEARCHED, extent, failure)]


def _untruth(graph: Graph, claims: list[Json], measured: dict[str, int]) -> str | None:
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
