"""For each rule of the kernel, a certificate that breaks it and no other."""

import re
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from certify import kernel
from certify.inputs.canonical import from_networkx
from tests.certify.kernel import samples as s
from tests.certify.kernel.samples import GRAPHS, certificate, edited

LEGAL = s.audit_coloring([0, 1, 0])
INWARD = s.audit_orientation((1, 0, 1), *s.INWARD)
OUTWARD = [[], [0, 2], []], [0, 1, 0], [1, 0], 1
ONE_ARC = [[1], [], []], [1, 0, 0], [0, 1]
EXACT = s.arboricity("path", 1, [0, 0], [0, 1])
KITE = s.audit_coloring([0, 1, 2, 1, 0, 0], colors=3, graph="kite")
SQUARE = from_networkx(s.lettered("ab ac ad be cd ce df ef eg"))[0]


def path(procedure, *claims, **parameters):
    return certificate("path", procedure, s.star_parameters(**parameters), *claims)


def mis(members):
    return path("mis", *s.finish(), s.claim("mis", "Section 1.2", {}, members=members), mu="1")


def split_path(color):
    """Each vertex is a class of its own, with a palette of 3."""
    nothing = [[], [], []], [0, 0, 0], [0]
    return path(
        "subquadratic",
        *s.acyclic(),
        s.arbdefective("Arb-Kuhn", 0, 3, [0, 1, 2]),
        *s.complete()[:3],
        s.orientation("Lemma 3.3", (2, 0, 8), *nothing),
        s.coloring("Lemma 2.2(1)", 0, 9, color),
        d=0,
        eta="1",
    )


def outward(parents, deficit_vertex=0):
    return s.audit_orientation((3, 1, 1), [[], parents, []], *OUTWARD[1:], deficit_vertex)


# rule, certificate, index of the claim, the culprit's labels
MEANING = [
    ("format", edited(LEGAL, "format", "other"), None, ""),
    ("version", edited(LEGAL, "version", 2), None, ""),
    ("version", edited(LEGAL, "version", True), None, ""),
    ("graph-size", edited(LEGAL, "graph.vertices", 4), None, ""),
    ("graph-size", edited(LEGAL, "graph.edges", 1), None, ""),
    ("graph-digest", edited(LEGAL, "graph.digest", GRAPHS["star"].digest), None, ""),
    ("range", s.audit_coloring([0, 1, 0], defect=10**18 + 1), None, ""),
    ("fraction-range", path("linear", *s.finish(), mu="3/2"), None, ""),
    ("exact", path("forest", *EXACT["claims"], *s.finish(), exact=1), None, ""),
    ("identifiers", s.linial(2), None, ""),
    ("p-shrinks", path("legal", *s.finish(), p=3), None, ""),
    ("iterations", s.slow_legal(401), 1603, ""),
    ("claim-order", edited(LEGAL, "claims.0.statement", "Theorem 4.3"), 0, ""),
    ("claim-order", edited(LEGAL, "claims.0.kind", "mis"), 0, ""),
    ("claim-surplus", edited(LEGAL, "claims", LEGAL["claims"] * 2), 1, ""),
    ("bound", edited(LEGAL, "claims.0.bounds.colors", 3), 0, ""),
    ("bound", edited(LEGAL, "claims.0.bounds.colors", 1), 0, ""),
    ("layer-range", path("h-partition", s.layers([1, 0, 1])), 0, "b"),
    ("layer-range", path("h-partition", s.layers([3, 1, 4])), 0, "c"),
    (
        "layer-degree",
        certificate(
            "star",
            "h-partition",
            s.star_parameters(4),
            s.claim("h-partition", "Lemma 2.3", {"degree": 2, "layers": 4}, layer=[1, 1, 2, 1]),
        ),
        0,
        "bacd",
    ),
    ("palette", s.audit_coloring([0, 1, 2]), 0, "c"),
    ("palette", s.audit_arbdefective("path", 0, [0, 2, 0], []), 0, "b"),
    ("palette", s.arb_recolor(9, (3, 1, 0), before=(9, 1, 2)), 2, "a"),
    ("palette", s.arb_recolor(9, (3, 1, 0), after=(9, 1, 2)), 2, "a"),
    ("defect", s.audit_coloring([0, 1, 1]), 0, "bc"),
    ("defect", s.audit_coloring([0, 0, 0], defect=1), 0, "bac"),
    ("arcs", edited(INWARD, "claims.0.witness.parents.0", [1, 2]), 0, "ac"),
    ("arcs", outward([0, 2, -1]), 0, "b"),
    ("arcs", edited(outward([2, 0]), "claims.0.witness.longest_path", [1, 2]), 0, "b"),
    ("arcs", outward([0, 0], 2), 0, "b"),
    (
        "height",
        s.audit_orientation((1, 0, 0), [[1], [2], [0]], [0, 0, 0], [0], graph="triangle"),
        0,
        "ab",
    ),
    ("out-degree", s.audit_orientation((1, 0, 1), *OUTWARD), 0, "bac"),
    ("deficit", s.audit_orientation((1, 0, 1), *ONE_ARC, 0, 1), 0, "b"),
    ("attained", edited(INWARD, "claims.0.witness.out_degree_vertex", 1), 0, "b"),
    ("attained", s.audit_orientation((1, 1, 1), *ONE_ARC), 0, "a"),
    ("path-arc", edited(INWARD, "claims.0.witness.longest_path", [1, 0]), 0, "ba"),
    ("path-height", edited(INWARD, "claims.0.witness.longest_path", [2]), 0, "c"),
    ("length", s.audit_orientation((1, 0, 0), *s.INWARD), 0, "ab"),
    ("forest-count", s.arboricity("path", 1, [0, 1], [0, 1]), 0, "bc"),
    ("forest-count", s.audit_arbdefective("path", 0, [0, 1, 1], [0]), 0, "bc"),
    ("forest-cycle", s.arboricity("triangle", 1, [0, 0, 0], [0, 1]), 0, "bac"),
    (
        "forest-cycle",
        s.audit_arbdefective(SQUARE, 2, [0] * 7, [1, 0, 1, 1, 1, 0, 1, 1, 1]),
        0,
        "ebadf",
    ),
    ("dense-size", s.arboricity("path", 2, [0, 1], []), 1, ""),
    ("dense-edges", s.arboricity("path", 2, [0, 1], [0, 1, 2]), 1, "abc"),
    ("dense-edges", s.arboricity("path", 1, [0, 0], [0, 2]), 1, "ac"),
    ("ascending", s.arboricity("path", 1, [0, 0], [0, 1, 1]), 1, "bb"),
    ("ascending", mis([2, 0]), 5, "ca"),
    ("independent", mis([1, 2]), 5, "bc"),
    ("maximal", mis([0]), 5, "c"),
    ("step-prime", s.linial(1000, (9, 3, 0)), 0, ""),
    ("step-prime", s.arb_recolor(9, (2**40 + 15, 1, 0)), 2, ""),
    ("step-degree", s.arb_recolor(3, (3, 0, 0)), 2, ""),
    ("step-degree", s.arb_recolor(3, (131, 65, 0)), 2, ""),
    ("step-capacity", s.linial(7**4 + 1, (7, 3, 0)), 0, ""),
    ("step-condition", s.linial(600, (5, 3, 0)), 0, ""),
    (
        "schedule-empty",
        certificate(
            "path",
            "defective",
            {"id_range": 1000, "p": 1},
            s.coloring("Lemma 2.1", 2, 1, [0, 0, 0], schedule=[{"q": 7, "k": 3, "d": 0}]),
        ),
        0,
        "",
    ),
    ("schedule-shrinks", s.linial(49, (7, 2, 0)), 0, ""),
    ("schedule-defect", s.linial(1000, (7, 3, 1)), 0, ""),
    ("schedule-palette", s.linial(101), 0, ""),
    (
        "schedule-palette",
        path(
            "arb-kuhn",
            *s.acyclic(),
            s.arbdefective("Arb-Kuhn", 1, 26, [0, 1, 0]),
            id_range=26,
            d=1,
        ),
        2,
        "",
    ),
    ("recolor-hypothesis", s.arb_recolor(9, (3, 1, 1), (0, 0, 1), (0, 0, 1), [0]), 2, "ab"),
    ("recolor-value", s.arb_recolor(9, (3, 1, 0), after=(0, 1, 0)), 2, "c"),
    ("recolor-star", s.arb_recolor(9, (3, 1, 0), (3, 0, 1), (0, 3, 1)), 2, "ab"),
    (
        "recolor-defect",
        edited(s.arb_recolor(9, (3, 1, 0)), "claims.2", s.recolor(9, (3, 1, 1))),
        2,
        "",
    ),
    ("recolor-result", edited(s.arb_recolor(9, (3, 1, 0)), "claims.3.witness.color.2", 0), 3, "c"),
    ("kuhn-link", s.arb_kuhn(middle=(0, 1, 0), last=(0, 1, 0)), 3, "c"),
    ("kuhn-result", s.arb_kuhn(last=(0, 3, 2)), 4, "b"),
    (
        "arc-layer",
        path(
            "forests",
            *s.acyclic((1, 1, 2)),
            s.claim("forests", "Lemma 2.2(2)", {"forests": 2}, forest=[0, 0]),
        ),
        1,
        "cb",
    ),
    (
        "arc-rank",
        path(
            "complete-orientation",
            *s.complete((0, 1, 2))[:3],
            s.orientation("Lemma 3.3", (2, 0, 8), s.INWARD[0], [2, 1, 0], [0, 1, 2]),
        ),
        3,
        "b",
    ),
    (
        "arc-kept",
        s.on_given(
            "extend-orientation", (2, 0, 1), s.orientation("Lemma 3.1", (2, 0, 2), *OUTWARD)
        ),
        1,
        "ab",
    ),
    (
        "pigeonhole",
        s.on_given(
            "simple-arbdefective",
            (1, 1, 1),
            s.arbdefective("Theorem 3.2", 1, 2, [1, 0, 0], [0]),
            k=2,
        ),
        1,
        "cb",
    ),
    (
        "length-color",
        s.on_given("length-coloring", (1, 0, 2), s.coloring("Lemma A.2", 0, 3, [1, 0, 2])),
        1,
        "c",
    ),
    (
        "length-deficit",
        s.on_given("length-coloring", (1, 1, 1), s.coloring("Lemma A.2", 0, 2, [1, 0, 1])),
        0,
        "",
    ),
    ("class-palette", split_path([0, 3, 0]), 7, "c"),
    ("class-palette", split_path([6, 3, 6]), 7, "a"),
    ("first-fit", split_path([0, 4, 6]), 7, "b"),
    (
        "compaction",
        path("forest", *s.finish(), s.coloring("Compaction", 0, 3, [0, 1, 2]), compact=1),
        5,
        "",
    ),
    ("arcs", s.audit_arcs([[1, 2], [], [1]], 2), 0, "ac"),
    ("arc-twice", s.audit_arcs([[1], [0], [1]]), 0, "ab"),
    ("out-degree", s.audit_arcs([[], [0, 2], []]), 0, "bac"),
    ("deficit", s.audit_arcs([[1], [], []]), 0, "b"),
    ("deficit", s.orient("path", 0, [[], [], []], []), 0, "b"),
    ("independent", s.audit_mis([0, 1, 2]), 0, "ab"),
    ("maximal", s.audit_mis([2]), 0, "a"),
    ("palette", s.audit_palette([0, 1, 2], 2), 0, "c"),
    ("range", s.audit_palette([0, 1, 2], str(10**100 + 1)), None, ""),
    ("bound", edited(s.audit_palette([0, 1, 0], 3), "parameters.palette", 2), 0, ""),
    (
        "palette",
        s.audit(
            "arbdefective-palette",
            {"arbdefect": 0, "palette": 2},
            s.arbdefective("Given", 0, 2, [0, 1, 2], []),
        ),
        0,
        "c",
    ),
    ("layer-degree", s.audit_h_partition([1, 1, 1], 1, 1), 0, "bac"),
    ("layer-range", s.audit_h_partition([1, 2, 1], 1, 1), 0, "b"),
    ("forest-cycle", s.audit_forests([0, 0, 0], 1), 0, "bac"),
    ("forest-count", s.audit_forests([0, 0, 1], 1), 0, "bc"),
    ("crowded-size", s.orient("path", 1, s.INWARD[0], []), 1, ""),
    ("crowded-edges", s.orient("path", 1, s.INWARD[0], [0, 2]), 1, "ac"),
    ("crowded-edges", s.orient("triangle", 2, [[1, 2], [2], []], [0, 1, 2]), 1, "abc"),
    ("core-size", s.orient_acyclic(1, []), 1, ""),
    ("core-degree", s.orient_acyclic(2, [0, 1, 2]), 1, "a"),
    ("clique-size", s.bounded(LEGAL, "clique", 3, [0, 1]), 1, "ab"),
    ("clique-size", s.bounded(LEGAL, "clique", 1, [0, 1]), 1, "ab"),
    ("clique-edge", s.bounded(LEGAL, "clique", 2, [0, 2]), 1, "ac"),
    ("cycle-length", s.bounded(KITE, "odd-cycle", 3, [0, 1, 2, 3]), 1, "abcd"),
    ("cycle-repeat", s.bounded(KITE, "odd-cycle", 3, [0, 1, 2, 0, 3]), 1, "a"),
    ("cycle-edge", s.bounded(LEGAL, "odd-cycle", 3, [0, 1, 2]), 1, "ca"),
    ("claim-order", s.bounded(LEGAL, "odd-cycle", 2, [0, 1]), 1, ""),
    ("lower-bound-defect", s.bounded(s.audit_coloring([0, 0, 1], 1), "clique", 2, [0, 1]), 0, ""),
]
SHAPE = [
    ("object", [], None, ""),
    ("object", edited(LEGAL, "claims.0", None), 0, ""),
    ("keys", edited(LEGAL, "claims.0.witness.schedule", []), 0, ""),
    ("keys", edited(LEGAL, "parameters.defect", ...), None, ""),
    ("keys", edited(LEGAL, "parameters.compact", 1), None, ""),
    ("keys", edited(EXACT, "parameters.exact", True), None, ""),
    ("keys", edited(EXACT, "parameters.lower_bound", 1), None, ""),
    ("array", edited(LEGAL, "claims", {}), None, ""),
    ("array-length", s.audit_coloring([0, 1]), 0, ""),
    ("array-length", s.audit_coloring([0, 1, 0, 1]), 0, ""),
    ("array-length", s.arboricity("triangle", 1, [0, 0], [0, 1]), 0, ""),
    ("natural", s.audit_coloring([0, True, 0]), 0, "b"),
    ("natural", s.audit_coloring([0, 1, -1]), 0, "c"),
    ("natural", s.audit_coloring([0, 1, 2**53], colors=10**18), 0, "c"),
    ("natural", s.audit_coloring([0, "01", 0]), 0, "b"),
    ("natural", s.audit_coloring([0, "1\n", 0]), 0, "b"),
    ("natural", s.audit_coloring([0, "١", 0]), 0, "b"),
    ("natural", s.audit_coloring([0, "1" * 4001, 0]), 0, "b"),
    ("fraction", path("forest", *s.finish(), epsilon="1/0"), None, ""),
    ("fraction", path("forest", *s.finish(), epsilon="0.5"), None, ""),
    ("index", edited(INWARD, "claims.0.witness.longest_path", [-1, 1]), 0, ""),
    ("index", edited(INWARD, "claims.0.witness.deficit_vertex", 3), 0, ""),
    ("index", edited(INWARD, "claims.0.witness.deficit_vertex", None), 0, ""),
    ("index", edited(INWARD, "claims.0.witness.height.2", "1"), 0, "c"),
    ("index", s.audit_orientation((0, 0, 0), [], [], [], 0, None, graph="empty"), 0, ""),
    ("index", s.arboricity("path", 1, [0, -1], [0, 1]), 0, "bc"),
    ("integers", edited(INWARD, "claims.0.witness.parents.2", [True]), 0, "c"),
    ("procedure", edited(LEGAL, "procedure", "greedy"), None, ""),
    ("claim-missing", edited(LEGAL, "claims", []), 0, ""),
    ("claim-missing", edited(LEGAL, "parameters.lower_bound", 2), 1, ""),
    ("claim-missing", edited(s.orient_acyclic(1, [0, 1]), "claims.1", ...), 1, ""),
    ("claim-missing", edited(EXACT, "claims.1", ...), 1, ""),
    ("claim-missing", edited(s.arb_kuhn(), "claims.4", ...), 4, ""),
]


def cases(table):
    return [pytest.param(*row, id=row[0]) for row in table]


def graph_of(forgery):
    digest = forgery["graph"]["digest"] if forgery else None
    stated = (graph for graph in [*GRAPHS.values(), SQUARE] if graph.digest == digest)
    # A forged digest stands on a certificate for the path.
    return next((g for g in stated if g.vertices == forgery["graph"]["vertices"]), GRAPHS["path"])


@pytest.mark.parametrize(("rule", "forgery", "index", "culprit"), cases(MEANING + SHAPE))
def test_a_forgery_is_rejected_with_its_rule_claim_and_culprit(rule, forgery, index, culprit):
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(graph_of(forgery), forgery)
    error = caught.value
    assert (error.rule, error.claim, "".join(error.labels)) == (rule, index, culprit)
    assert error.vertices == tuple(ord(label) - ord("a") for label in culprit)


class Refusals(list):
    """Stands in for `reject` and the core's `refuse`, and lets the check go on."""

    def __call__(self, rule, *_):
        self.append(rule)
        if rule in ("forest-cycle", "crowded-size", "core-size", "clique-size"):
            raise StopIteration  # the core cannot go on after these


# The core's names for the rules that it calls otherwise.
TESTS = {
    "attained": {"out_degree_vertex", "deficit_vertex"},
    "arc-twice": {"arcs"},
    "ascending": {"members"},
    "cycle-repeat": {"members"},
}


@pytest.mark.parametrize(("rule", "forgery"), cases(row[:2] for row in MEANING))
def test_a_forgery_breaks_no_other_rule(rule, forgery, monkeypatch):
    broken = Refusals()
    for name, module in list(sys.modules.items()):
        for way_out in {"reject", "refuse"} & vars(module).keys() if "certify." in name else ():
            monkeypatch.setattr(module, way_out, broken)
    monkeypatch.setattr(kernel.result, "proved", lambda *given: given[-1])
    with suppress(StopIteration):
        kernel.check(graph_of(forgery), forgery)
    assert broken
    assert set(broken) <= {rule, *TESTS.get(rule, ())}


def test_every_rule_has_a_forgery():
    package = Path(kernel.__file__).parent
    files = package.glob("*.py")
    source = "".join(file.read_text("utf-8") for file in files)
    meaning = re.findall(
        r'\b(?:reject|at_most|require_equal|_reject_too_many_neighbors)\(\s*"([^"]+)"', source
    )
    shape = re.findall(r'\bRejected\(\s*"([^"]+)"', source)
    assert set(meaning) == {row[0] for row in MEANING}
    # No certificate reaches these two. test_result.py breaks the checker to reach them.
    assert set(shape) - {"core", "not-least"} == {row[0] for row in SHAPE}


def test_a_certificate_does_not_fit_another_graph_of_the_same_size():
    with pytest.raises(kernel.Rejected, match="graph-digest: it is for another graph"):
        kernel.check(from_networkx(s.lettered("ab ac"))[0], LEGAL)


def test_no_stage_of_algorithm_2_may_be_left_out():
    document = s.honest("legal", "kite", arboricity=7, p=5)
    assert len(document["claims"]) > 5
    for index in range(len(document["claims"])):
        with pytest.raises(kernel.Rejected) as caught:
            kernel.check(GRAPHS["kite"], edited(document, f"claims.{index}", ...))
        assert (caught.value.claim, caught.value.rule[:6]) == (index, "claim-")


def test_400_iterations_are_allowed():
    assert len(kernel.check(GRAPHS["empty"], s.slow_legal(400)).stages) == 4 * 400 + 5


def test_one_vertex_is_no_dense_set():
    with pytest.raises(kernel.Rejected, match=r"dense-size: .*: 'b'$"):
        kernel.check(GRAPHS["path"], s.arboricity("path", 1, [0, 0], [1]))


@pytest.mark.parametrize(
    ("forgery", "message"),
    [
        (
            s.audit_coloring([0, 1, 1]),
            "claim 0 (coloring, Given) breaks rule defect: the first vertex has 1 of its "
            "neighbors in its color, where the bound is 0: 'b', 'c'",
        ),
        (
            edited(LEGAL, "claims", LEGAL["claims"] * 2),
            "claim 1 breaks rule claim-surplus: the procedure ends before this claim",
        ),
        (
            edited(LEGAL, "version", ...),
            "the certificate breaks rule keys: it lacks the key 'version'",
        ),
        (LEGAL | {"x": 0}, "the certificate breaks rule keys: it has the unknown key 'x'"),
    ],
)
def test_a_rejection_reads_as_a_sentence(forgery, message):
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(GRAPHS["path"], forgery)
    assert str(caught.value) == message


@pytest.mark.parametrize(("n", "ending"), [(12, "'10', '11'"), (13, "'11', ... (13 in all)")])
def test_a_long_culprit_is_cut_short(n, ending):
    star = from_networkx(s.nx.star_graph(n - 1))[0]
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(star, s.audit_coloring([0] * n, graph=star))
    assert str(caught.value).endswith(ending)
