"""Whatever the chain or a hint gets wrong, VERIFIED says only what the core found."""

import networkx as nx
import pytest

from certify import Graph, kernel
from certify.cli import summary
from certify.inputs.canonical import from_networkx
from certify.kernel import blocks, hints
from certify.kernel.reasons import Subject
from proofs.exhaustive import checker
from reference.runs.runner import run
from tests.certify.kernel import samples as s

K4 = from_networkx(nx.complete_graph(4))[0]


def rule_broken(graph, document):
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(s.GRAPHS.get(graph, graph), document)
    return caught.value.rule, caught.value.claim


def compact_within_classes(chain, passes):
    """blocks.check_compacted_coloring, with the chain's scope in place of the whole graph."""
    palette = min(chain.palette, chain.graph.max_degree + 1)
    chain.rounds += kernel.bounds.compaction_rounds(chain.palette, palette, passes)
    chain.take_coloring("Compaction", chain.scope, 0, palette)


def trust_the_chain(judge, claims, numbers, chained):
    return chained


def test_k4_with_one_color_is_refused_though_compaction_looks_only_within_classes(monkeypatch):
    honest = run("legal", K4, arboricity=6, p=5, compact=1).certificate
    forgery = s.edited(honest, "claims.-1.witness.color", [0] * 4)
    monkeypatch.setattr(blocks, "check_compacted_coloring", compact_within_classes)
    assert rule_broken(K4, forgery) == ("defect", len(honest["claims"]) - 1)
    monkeypatch.setattr(kernel.result, "proved", trust_the_chain)
    assert kernel.check(K4, forgery).stages[-1].measured == {"defect": 0, "colors": 1}


def test_the_soundness_search_finds_that_fault_if_the_chain_is_trusted(monkeypatch):
    monkeypatch.setitem(
        checker.SEARCHES, "Split and Compact", (checker.candidate_compactions, 2, "")
    )
    assert not checker.search("Split and Compact")[0].failure
    monkeypatch.setattr(blocks, "check_compacted_coloring", compact_within_classes)
    monkeypatch.setattr(kernel.result, "proved", trust_the_chain)
    assert checker.search("Split and Compact")[0].failure.startswith("accepted on")


def follow_blindly(chain, name, parameters):
    for claim in chain.claims:
        chain.stages.append(kernel.Stage(claim["kind"], claim["statement"], "graph", {}, {}, None))
    return "anything", parameters


TRIANGLE = s.audit_coloring([0, 1, 2], colors=3, graph="triangle")
TWO_FORESTS = s.arboricity("path", 2, [0, 1], [0, 1])
ACYCLIC = s.orient_acyclic(1, [0, 1])


@pytest.mark.parametrize(
    ("graph", "forgery", "rule"),
    [
        ("path", s.audit_coloring([0, 1, 1]), "defect"),
        ("path", s.audit_mis([0]), "maximal"),
        ("path", s.bounded(s.audit_coloring([0, 0, 1]), "clique", 2, [0, 1]), "defect"),
        ("path", s.bounded(s.audit_coloring([0, 1, 0]), "clique", 2, [0, 2]), "clique-edge"),
        ("triangle", s.arboricity("triangle", 1, [0, 0, 0], [0, 1]), "forest-cycle"),
        ("path", TWO_FORESTS, "dense-edges"),
        ("path", s.edited(TWO_FORESTS, "claims.1.bounds.arboricity", 1), "not-least"),
        ("path", s.orient("path", 2, [[], [0, 2], []], [0, 1]), "crowded-edges"),
        (
            "path",
            s.edited(s.orient("path", 1, [[1], [], []], [0, 1]), "claims.0.bounds.deficit", 1),
            "not-least",
        ),
        (
            "path",
            s.edited(ACYCLIC, "claims.0", s.audit_arcs(s.INWARD[0])["claims"][0]),
            "not-least",
        ),
        ("path", s.edited(ACYCLIC, "claims.1.kind", "crowded-set"), "not-least"),
        (
            "path",
            s.certificate(
                "path", "forest", {"a": 2, "exact": True}, *TWO_FORESTS["claims"], *s.finish()
            ),
            "dense-edges",
        ),
    ],
)
def test_a_false_result_is_refused_though_the_chain_checks_nothing(
    graph, forgery, rule, monkeypatch
):
    monkeypatch.setattr(kernel.procedures, "follow", follow_blindly)
    assert rule_broken(graph, forgery)[0] == rule


def test_a_claim_that_the_chain_let_pass_is_named(monkeypatch):
    monkeypatch.setattr(kernel.procedures, "follow", follow_blindly)
    with pytest.raises(kernel.Rejected, match=r"^claim 0 \(coloring, Given\) breaks rule defect"):
        kernel.check(s.GRAPHS["path"], s.audit_coloring([0, 1, 1]))


def test_the_figures_are_the_cores_though_the_chain_checks_nothing(monkeypatch):
    monkeypatch.setattr(kernel.procedures, "follow", follow_blindly)
    verdict = kernel.check(s.GRAPHS["triangle"], s.bounded(TRIANGLE, "clique", 2, [0, 1]))
    assert verdict.proved.startswith("a legal coloring with 3 colors")
    assert (verdict.lower_bound, verdict.optimal) == (2, False)


def test_only_a_legal_coloring_that_meets_a_lower_bound_is_optimal(monkeypatch):
    assert not kernel.check(s.GRAPHS["triangle"], TRIANGLE).optimal
    monkeypatch.setattr(kernel.procedures, "follow", follow_blindly)
    clashing = s.bounded(s.audit_coloring([0, 1, 1], defect=1), "clique", 2, [0, 1])
    assert not kernel.check(s.GRAPHS["path"], clashing).optimal


def test_a_finding_is_used_again_only_for_the_same_kind_witness_and_bounds():
    judge = kernel.result.Judge(s.GRAPHS["triangle"])
    witness, bounds = {"vertices": [0, 1, 2]}, {"colors": 3}
    judge.decide("clique", judge.whole, witness, bounds)
    decided = []
    judge.decide = lambda kind, *_: decided.append(kind) or kernel.witnesses.Finding({}, [])
    claim = {"kind": "clique", "witness": witness, "bounds": bounds}
    assert judge.measure([claim], 0)[2] == {"colors": 3, "vertices": 3}
    for other in {"kind": "odd-cycle"}, {"witness": dict(witness)}, {"bounds": {"colors": 2}}:
        judge.measure([claim | other], 0)
    assert decided == ["odd-cycle", "clique", "clique"]


@pytest.mark.parametrize(
    ("hint", "lie", "forgery"),
    [
        ("ranks", lambda xs: ([0], [0] * len(xs)), TRIANGLE),
        ("order", lambda forest: [0, 1], s.arboricity("triangle", 1, [0, 0, 0], [0, 1])),
        ("ways", lambda *_: [1, -1, 1], s.audit_arcs([[1], [2], [0, 1]], 2, 0, "triangle")),
        ("steps", lambda *_: [0, 0, 0], s.bounded(TRIANGLE, "odd-cycle", 3, [0, 1, 2])),
    ],
)
def test_a_false_hint_can_only_cause_a_rejection(hint, lie, forgery, monkeypatch):
    monkeypatch.setattr(hints, hint, lie)
    assert rule_broken("triangle", forgery)[0] in ("core", "arc-twice", "cycle-edge")


def test_an_odd_cycle_of_any_length_shows_three_colors():
    ring = from_networkx(nx.cycle_graph(5))[0]
    five = s.audit_coloring(list(range(5)), colors=5, graph=ring)
    verdict = kernel.check(ring, s.bounded(five, "odd-cycle", 3, list(range(5))))
    assert (verdict.lower_bound, verdict.optimal) == (3, False)


def test_the_last_of_many_colors_is_decoded_too():
    path = from_networkx(nx.path_graph(5000))[0]
    assert rule_broken(path, s.audit_coloring([0, 1] * 2499 + [0, 0.5], graph=path))[0] == "natural"


def test_the_core_is_given_no_subclass_of_list():
    class Shifty(list):
        def __getitem__(self, v):
            return v

    assert rule_broken("path", s.audit_coloring(Shifty([0, 0, 0]), colors=3))[0] == "defect"


def test_a_graph_with_a_negative_vertex_is_refused():
    graph = Graph.from_edges(["a", "b"], [-1], [0])
    assert rule_broken(graph, s.audit_coloring([0, 1], graph=graph)) == ("core", 0)


def test_json_has_a_lower_bound_only_if_the_certificate_does():
    graph = s.GRAPHS["triangle"]
    assert "lower_bound" not in summary.verdict_as_json(graph, kernel.check(graph, TRIANGLE))
    verdict = kernel.check(graph, s.bounded(TRIANGLE, "clique", 3, [0, 1, 2]))
    assert (
        summary.verdict_as_json(graph, verdict).items()
        >= {"lower_bound": 3, "optimal": True}.items()
    )


def test_a_rejection_keeps_its_subject_apart_and_joins_it_to_the_reason():
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(s.GRAPHS["path"], s.audit_coloring([0, 1, 2]))
    error = caught.value
    assert (error.subject, error.predicate) == (Subject.VERTEX_S, "color is not below 2")
    assert error.args == ("palette", "a vertex's color is not below 2", (2,))
    assert not error.audited


def test_a_changed_copy_of_a_verdict_or_a_stage_keeps_its_other_attributes():
    verdict = run("legal", s.NETWORKS["karate"], lower_bound=True).verdict
    for original, changes in (verdict, {"proved": "x"}), (verdict.stages[0], {"scope": "x"}):
        twin = original._replace(**changes)
        assert twin._asdict() == original._asdict() | changes
        assert type(twin) is type(original) and vars(twin) == vars(original) != {}
        with pytest.raises(ValueError, match="colour"):
            original._replace(colour=1)


def test_lists_of_edges_that_are_cut_short_stop_the_check():
    graph = Graph.from_edges(list("abc"), [0, 1], [1, 2])
    document = s.audit_coloring([0, 1, 1])
    assert graph.digest == document["graph"]["digest"]
    del graph.tails[-1], graph.heads[-1]
    with pytest.raises(RuntimeError, match="the edges given to the core"):
        kernel.check(graph, document)


def test_a_mismatch_gives_both_digests():
    document = s.edited(s.audit_coloring([0, 1, 0]), "graph.digest", "sha256:00")
    with pytest.raises(kernel.Rejected, match=f"sha256:00, .* {s.GRAPHS['path'].digest}"):
        kernel.check(s.GRAPHS["path"], document)
