"""Honest certificates pass, and the verdict says no more and no less than what is so."""

from fractions import Fraction
from math import ceil

import networkx as nx
import pytest

from certify import kernel
from certify.inputs.canonical import from_networkx
from reference import minimum_orientation
from tests.certify.kernel import samples as s
from tests.certify.kernel.samples import GRAPHS, honest

ARCS = (("a", "b"), ("a", "c"), ("c", "d"))
ALL_ARCS = tuple(s.NETWORKS["kite"].edges)
SPARSE = {"id_bits": 32, "seed": 1}
RUNS = [
    ("h-partition", "Lemma 2.3", "karate", {}),
    ("h-partition", "Lemma 2.3", "karate", {"arboricity": "exact"}),
    ("forests", "Lemma 2.2(2)", "karate", {}),
    ("defective", "Lemma 2.1", "karate", {"p": 3, **SPARSE}),
    ("defective", "Lemma 2.1", "kite", {"p": 1}),
    ("linial", "Linial", "karate", {"id_bits": 64, "seed": 1}),
    ("bounded-degree", "Delta+1", "kite", SPARSE),
    ("complete-orientation", "Lemma 3.3", "karate", {}),
    ("partial-orientation", "Theorem 3.5", "karate", {"arboricity": 5, "t": 2, **SPARSE}),
    ("extend-orientation", "Lemma 3.1", "karate", {"t": 1, **SPARSE}),
    ("extend-orientation", "Lemma 3.1", "kite", {"arcs": ARCS}),
    ("simple-arbdefective", "Corollary 3.4", "karate", {"k": 3}),
    ("simple-arbdefective", "Theorem 3.2", "kite", {"arcs": ARCS, "k": 2}),
    ("arbdefective", "Corollary 3.6", "clique", {"k": 3, "t": 2, **SPARSE}),
    ("arb-recolor", "Lemma 5.1", "karate", {"d": 3, **SPARSE}),
    ("arb-kuhn", "Arb-Kuhn", "karate", {"d": 6, "id_bits": 64, "seed": 1}),
    ("arb-kuhn", "Arb-Kuhn", "kite", {"d": 5, "arboricity": 2}),
    ("length-coloring", "Lemma A.2", "karate", {}),
    ("length-coloring", "Lemma A.2", "kite", {"arcs": ALL_ARCS}),
    ("mis", "Section 1.2", "kite", {"arboricity": 300, "mu": "1"}),
    ("forest", "Lemma 2.2(1)", "karate", {"compact": 2}),
    ("forest", "Lemma 2.2(1)", "clique", {"compact": 1}),
    ("legal", "Algorithm 2", "clique", {"p": 5, **SPARSE}),
    ("legal", "Algorithm 2", "karate", {"arboricity": 6, "p": 4, "epsilon": "1/3", **SPARSE}),
    ("legal", "Algorithm 2", "kite", {"arboricity": 10**9, "p": 10, "id_bits": 64, "seed": 1}),
    ("one-step", "Lemma 4.1", "clique", SPARSE),
    ("linear", "Theorem 4.3", "kite", {"arboricity": 255, "mu": "1"}),
    ("linear", "Theorem 4.3", "kite", {"arboricity": 256, "mu": "1"}),
    ("linear-fast", "Corollary 4.4", "kite", {"arboricity": 10**6, "mu": "1"}),
    ("linear-fast", "Corollary 4.4", "kite", {"arboricity": 10**9, "mu": "1/4"}),
    ("near-linear", "Theorem 4.5", "kite", {"arboricity": 128}),
    ("near-linear", "Theorem 4.5", "kite", {"arboricity": 129}),
    ("polylog", "Corollary 4.6", "kite", {"arboricity": 100, "eta": "2/3"}),
    ("delta-plus-one", "Corollary 4.7", "edge", {"arboricity": 1}),
    ("delta-plus-one", "Corollary 4.7", "path", {"arboricity": 1}),
    ("subquadratic", "Theorem 5.2", "karate", {"d": 0}),
    ("subquadratic", "Theorem 5.2", "clique", {"d": 14, "eta": "1", **SPARSE}),
    ("tradeoff", "Theorem 5.3", "kite", {"t": 100}),
    ("tradeoff", "Theorem 5.3", "kite", {"arboricity": 400, "t": 3, "mu": "1", **SPARSE}),
    ("legal", "Algorithm 2", "empty", {"arboricity": 5, "p": 4}),
    ("legal", "Algorithm 2", "edgeless", {"arboricity": 5, "p": 4}),
    ("forests", "Lemma 2.2(2)", "empty", {}),
    ("extend-orientation", "Lemma 3.1", "empty", {}),
    ("arb-recolor", "Lemma 5.1", "empty", {}),
]


def defect(graph, color):
    return max([0, *(sum(color[u] == color[v] for u in graph[v]) for v in graph)])


def by_definition(graph, claim):
    """What a claim's witness measures on a networkx graph, computed naively."""
    witness = claim["witness"]
    match claim["kind"]:
        case "h-partition":
            layer = witness["layer"]
            later = [sum(layer[u] >= layer[v] for u in graph[v]) for v in graph]
            return {"degree": max([0, *later]), "layers": max([0, *layer])}
        case "coloring":
            color = witness["color"]
            return {"defect": defect(graph, color), "colors": len(set(color))}
        case "orientation":
            arcs = nx.DiGraph(dict(enumerate(witness["parents"])))
            return {
                "out_degree": max([0, *map(arcs.out_degree, arcs)]),
                "deficit": max([0, *(graph.degree(v) - arcs.degree(v) for v in graph)]),
                "length": nx.dag_longest_path_length(arcs),
            }
        case "forests":
            return {"forests": len(set(witness["forest"]))}
        case "arbdefective":
            return {"arbdefect": len(set(witness["forest"])), "colors": len(set(witness["color"]))}
        case "recolor":
            before, after = witness["before"], witness["after"]
            return {
                "out_degree": max([0, *map(graph.out_degree, graph)]),
                "defect_before": defect(graph, before),
                "colors_before": len(set(before)),
                "defect": defect(graph, after),
                "colors": len(set(after)),
            }
        case "mis":
            return {"members": len(witness["members"])}
        case "dense-set":
            dense = graph.subgraph(witness["vertices"])
            least = ceil(Fraction(dense.size(), len(dense) - 1))
            return {"arboricity": least, "vertices": len(dense), "edges": dense.size()}


def within(graph, key):
    part = nx.create_empty_copy(graph)
    part.add_edges_from((v, u) for v, u in graph.edges if key[v] == key[u])
    return part


def stages_by_definition(graph, claims):
    whole = nx.Graph(dict(enumerate(graph.neighbors)))
    scopes, scope, arcs, stages = {"graph": whole}, "graph", None, []
    for claim in claims:
        kind, statement, witness = claim["kind"], claim["statement"], claim["witness"]
        own = "graph" if kind in ("coloring", "mis") else scope
        if statement in ("Linial", "Delta+1", "Lemma 2.1") and "layers" in scopes:
            own = "layers"
        measured = by_definition(arcs if kind == "recolor" else scopes[own], claim)
        bounds = {name: int(value) for name, value in claim["bounds"].items()}
        rounds = claim.get("rounds")
        rounds = rounds and (int(rounds["scheduled"]), int(rounds["active"]))
        stages.append((kind, statement, own, bounds, measured, rounds))
        if kind == "h-partition":
            scopes["layers"] = within(scopes[scope], witness["layer"])
        if kind == "orientation":
            arcs = nx.DiGraph(dict(enumerate(witness["parents"])))
        if kind == "arbdefective":
            scopes["classes"], scope = within(scopes[scope], witness["color"]), "classes"
    return tuple(stages)


@pytest.fixture(scope="module")
def expected():
    documents = [honest(name, graph, **options) for name, _, graph, options in RUNS]
    return [
        (document, stages_by_definition(GRAPHS[run[2]], document["claims"]))
        for run, document in zip(RUNS, documents)
    ]


@pytest.mark.parametrize("number", range(len(RUNS)), ids=[f"{r[0]}-{r[2]}" for r in RUNS])
def test_an_honest_run_passes_and_is_measured_as_defined(number, expected):
    procedure, statement, graph, _ = RUNS[number]
    document, stages = expected[number]
    assert kernel.check(GRAPHS[graph], document)[:3] == (procedure, statement, stages)


def test_the_honest_runs_exercise_the_chains(expected):
    stages = [kernel.Stage(*stage) for _, stages in expected for stage in stages]
    assert any(stage.measured.get("deficit") for stage in stages)
    assert any(stage.measured.get("layers", 0) > 1 for stage in stages)
    assert any(stage.measured.get("defect_before") for stage in stages)
    assert any(stage.kind == "arbdefective" and stage.scope == "classes" for stage in stages)
    assert any(stage.bounds.get("colors", 0) > 2**53 for stage in stages)


@pytest.mark.parametrize(
    ("graph", "document", "statement", "sentence"),
    [
        (
            "path",
            s.audit_coloring([0, "1", 2**53 - 1], colors=10**18),
            "Given",
            "a legal coloring with 3 colors",
        ),
        (
            "path",
            s.audit_palette([0, 7, 0], str(10**100)),
            "Given",
            f"a legal coloring with 2 colors, from a palette of {10**100}",
        ),
        (
            "path",
            s.audit_h_partition([1, 2, 1], 5, 5),
            "Given",
            "an H-partition of degree 1 with 2 layers",
        ),
        (
            "triangle",
            s.audit_forests([0, 0, 4], 5),
            "Given",
            "a decomposition of the edges into 2 forests",
        ),
        (
            "path",
            s.audit_coloring([0, 0, 0], defect=5),
            "Given",
            "a coloring of defect 2 with 1 color",
        ),
        (
            "triangle",
            s.audit_arbdefective("triangle", 3, [1, 1, 1], [0, 2, 2]),
            "Given",
            "a coloring of arbdefect at most 2 with 1 color",
        ),
        (
            "path",
            s.audit_orientation((5, 5, 5), *s.INWARD),
            "Given",
            "an acyclic orientation of out-degree 1, deficit 0 and length 1",
        ),
        (
            "edgeless",
            s.arboricity("edgeless", 0, [], []),
            "Nash-Williams",
            "the arboricity is exactly 0",
        ),
        (
            "triangle",
            s.arboricity("triangle", 2, [0, 0, 1], [0, 1, 2]),
            "Nash-Williams",
            "the arboricity is exactly 2",
        ),
        (
            "path",
            s.certificate("path", "h-partition", s.star_parameters(), s.layers([1, 1, 1])),
            "Lemma 2.3",
            "an H-partition of degree 2 with 1 layer (bounds computed for a = 1)",
        ),
        (
            "path",
            s.certificate(
                "path",
                "forests",
                s.star_parameters(exact=True),
                *s.arboricity("path", 1, [0, 0], [0, 1])["claims"],
                *s.acyclic(),
                s.claim("forests", "Lemma 2.2(2)", {"forests": 2}, forest=[1, 1]),
            ),
            "Lemma 2.2(2)",
            "a decomposition of the edges into 1 forest "
            "(bounds computed for a = 1, proved to be the arboricity)",
        ),
        (
            "path",
            s.certificate(
                "path",
                "mis",
                s.star_parameters(mu="1"),
                *s.finish(),
                s.claim("mis", "Section 1.2", {}, members=[1]),
            ),
            "Section 1.2",
            "a maximal independent set of 1 vertex (bounds computed for a = 1)",
        ),
        ("path", s.audit_mis([0, 2]), "Given", "a maximal independent set of 2 vertices"),
        (
            "triangle",
            s.audit_arcs([[1], [2], [0]], 5, 5, "triangle"),
            "Given",
            "an orientation of out-degree 1 and deficit 0",
        ),
        (
            "triangle",
            s.orient("triangle", 1, [[1], [2], [0]], [0, 1]),
            "Minimum",
            "an orientation of out-degree 1 and deficit 0; "
            "optimal, as no such orientation has an out-degree below 1",
        ),
        (
            "path",
            s.orient_acyclic(1, [1, 2]),
            "Minimum",
            "an acyclic orientation of out-degree 1, deficit 0 and length 1; "
            "optimal, as no such orientation has an out-degree below 1",
        ),
        (
            "path",
            s.bounded(s.audit_coloring([0, 1, 2], colors=3), "clique", 2, [1, 2]),
            "Given",
            "a legal coloring with 3 colors; "
            "the lower bound is 2, as a clique of 2 vertices needs 2 colors",
        ),
        (
            "triangle",
            s.bounded(s.audit_coloring([0, 1, 2], 0, 9, "triangle"), "odd-cycle", 3, [2, 0, 1]),
            "Given",
            "a legal coloring with 3 colors; optimal, as an odd cycle of 3 vertices needs 3 colors",
        ),
    ],
)
def test_the_verdict_says_what_is_proved(graph, document, statement, sentence):
    verdict = kernel.check(GRAPHS[graph], document)
    assert (verdict.statement, verdict.proved) == (statement, sentence)


def test_a_step_may_use_its_last_color():
    document = s.arb_recolor(9, (3, 1, 0), before=(2, 0, 1), after=(8, 0, 1))
    assert kernel.check(GRAPHS["path"], document).stages[-1].bounds["colors"] == 9


def test_linear_fast_falls_back_on_a_quarter_of_mu_squared(monkeypatch):
    # For a ≤ 10^9 that p is below 16 whatever μ is, so no certificate shows it.
    asked = []
    monkeypatch.setattr(
        kernel.blocks, "check_linear_coloring_chain", lambda _, a, mu: asked.append(Fraction(*mu))
    )
    chain = kernel.chain.Chain(GRAPHS["path"], kernel.result.Judge(GRAPHS["path"]))
    chain.epsilon = 1, 2
    kernel.blocks.check_linear_fast_coloring_chain(chain, 1, (3, 5))
    assert asked == [Fraction(9, 100)]


@pytest.mark.parametrize("family", [nx.path_graph, nx.star_graph])
def test_a_long_path_and_a_wide_star_are_one_forest(family):
    graph = from_networkx(family(3000))[0]
    document = s.arboricity(graph, 1, [0] * graph.edges, [0, 1])
    assert kernel.check(graph, document).proved == "the arboricity is exactly 1"


@pytest.mark.parametrize("n", [0, 1, 3])
@pytest.mark.parametrize("acyclic", [False, True])
def test_with_no_edge_a_minimum_orientation_needs_no_set(n, acyclic):
    graph = nx.empty_graph(n)
    certificate = minimum_orientation(graph, acyclic=acyclic).certificate
    (stage,) = kernel.check(from_networkx(graph)[0], certificate).stages
    assert stage.measured["out_degree"] == 0


def test_a_lower_bound_follows_the_last_of_several_stages():
    verdict = kernel.check(GRAPHS["kite"], honest("forest", "kite", compact=3, lower_bound=True))
    assert (verdict.lower_bound, verdict.optimal) == (3, True)
