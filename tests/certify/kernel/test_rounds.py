"""The kernel's scheduled rounds are those that the network counts, whatever is reported."""

import pickle

import pytest

from certify import kernel
from reference.network.model import Step
from reference.procedures import arb_kuhn, defective
from reference.runs.runner import run
from tests.certify.kernel import samples as s
from tests.certify.kernel.test_honest import RUNS

MORE = [
    ("legal", "", "clique", {"p": 5, "compact": 3}),
    ("delta-plus-one", "", "karate", {"arboricity": 50, "compact": 2}),
    ("bounded-degree", "", "clique", {}),
    ("bounded-degree", "", "karate", {"id_bits": 6}),
    ("bounded-degree", "", "edgeless", {}),
    ("subquadratic", "", "kite", {"d": 10**12, "eta": "1/100", "id_bits": 64}),
]


@pytest.mark.parametrize(("procedure", "_", "graph", "options"), RUNS + MORE)
def test_each_stage_has_the_rounds_that_the_network_counted(procedure, _, graph, options):
    document = s.honest(procedure, graph, **options)
    assert kernel.check(s.GRAPHS[graph], document).notices == ()
    told = [claim.pop("rounds", {"scheduled": 0}) for claim in document["claims"]]
    counted = [int(rounds["scheduled"]) for rounds in told]
    verdict = kernel.check(s.GRAPHS[graph], document)
    assert [stage.rounds_scheduled for stage in verdict.stages] == counted
    assert (verdict.rounds_scheduled, verdict.notices) == (sum(counted), ())


@pytest.mark.parametrize(
    ("scheduled", "active", "endings"),
    [
        (3, 3, []),
        (2, 0, ["scheduled rounds: 2, but its schedule has 3"]),
        (3, 4, ["active rounds: 4, but its schedule has only 3"]),
        (9, 4, ["scheduled rounds: 9, but its schedule has 3", "has only 3"]),
    ],
)
def test_false_rounds_get_a_notice_and_no_rejection(scheduled, active, endings):
    claim = s.layers([1, 1, 1]) | {"rounds": {"scheduled": scheduled, "active": active}}
    document = s.certificate("path", "h-partition", s.star_parameters(), claim)
    verdict = kernel.check(s.GRAPHS["path"], document)
    assert (verdict.rounds_scheduled, verdict.stages[0].rounds) == (3, (scheduled, active))
    assert len(verdict.notices) == len(endings)
    assert all(map(str.endswith, verdict.notices, endings))


@pytest.mark.parametrize(
    ("procedure", "options", "last"), [("linial", {}, 0), ("arb-kuhn", {"d": 0}, 9)]
)
def test_a_schedule_of_more_than_log_star_plus_two_steps_gets_a_notice(
    procedure, options, last, monkeypatch
):
    def notices(primes):
        steps = tuple(Step(q, 13 if q == 211 else 3, 0) for q in primes)
        for module in defective, arb_kuhn:
            monkeypatch.setattr(module, "kuhn_schedule", lambda *_: steps)
        return run(procedure, s.GRAPHS["path"], id_bits=64, **options).verdict.notices

    assert notices([211, 23, 19, 17, 11, 7]) == ()
    with pytest.raises(kernel.Rejected, match=f"claim {last} .* takes 7 .* where 6 are enough"):
        notices([211, 23, 19, 17, 13, 11, 7])


def test_the_most_steps_are_log_star_plus_two():
    assert [kernel.bounds.most_steps(M) for M in (1, 2, 3, 4, 5, 16, 17)] == [2, 2, 3, 3, 4, 4, 5]


@pytest.mark.parametrize(
    ("procedure", "options", "starts"),
    [
        ("linear", {"arboricity": 255, "mu": "1"}, ["Lemma 2.2(1)"]),
        ("linear", {"arboricity": 256, "mu": "1"}, []),
        ("legal", {"arboricity": 5, "p": 5}, ["Lemma 2.2(1)"]),
        ("legal", {"arboricity": 6, "p": 5}, []),
        ("linear-fast", {}, ["Theorem 4.3", "Lemma 2.2(1)"]),
        ("delta-plus-one", {"arboricity": 100, "eta": "1"}, ["compaction"]),
        ("forest", {"compact": 1}, []),
    ],
)
def test_a_fallback_is_named(procedure, options, starts):
    verdict = kernel.check(s.GRAPHS["kite"], s.honest(procedure, "kite", **options))
    assert len(verdict.fallbacks) == len(starts)
    assert all(map(str.startswith, verdict.fallbacks, starts))


def test_a_verdict_keeps_its_length_and_crosses_to_another_process():
    verdict = kernel.check(s.GRAPHS["kite"], s.honest("legal", "kite"))
    copy = pickle.loads(pickle.dumps(verdict))
    assert (len(copy), len(copy.stages[0])) == (4, 6)
    assert (copy.rounds_scheduled, copy.fallbacks) == (verdict.rounds_scheduled, verdict.fallbacks)
    assert copy.rounds_scheduled > 0
