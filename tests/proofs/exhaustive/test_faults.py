"""The exhaustive search catches faults planted in the procedures, and in the checker."""

import operator
import re
from collections import Counter

import pytest

from proofs.cli import prove
from proofs.exhaustive import checker, graphs, procedures
from proofs.exhaustive.procedures import Procedures
from proofs.exhaustive.sweep import SweepResult, judge_all
from reference import bounds
from reference.central import arboricity, witnesses
from reference.network import Network, Parents
from reference.network.model import Step
from reference.procedures import (
    arb_kuhn,
    arb_recolor,
    bounded_degree,
    compaction,
    defective,
    forest_coloring,
    h_partition,
    legal_coloring,
    length_coloring,
    mis,
    orientation,
    schedule,
    simple_arbdefective,
    subgraphs,
)
from reference.runs import runner

GRAPHS = list(graphs.unlabelled_up_to(6))


def most_used(heard, k):
    return max(range(k), key=heard.count)


def composite(M, A, d_before, d):
    q, k, _ = schedule.best_step(M, A, d_before, d)
    return Step(q + q % 2, k, d)


def small_field(M, A, d_before, d):
    return schedule.best_step(M, 1, d_before, A)._replace(d=d)


def overlapping(parts, inner):
    colors = parts.net.each(lambda i, c: i * (inner.palette - 1) + c, parts.indices, inner.colors)
    return inner._replace(colors=colors, palette=parts.size * inner.palette)


def unsilenced(parts, inner):
    return subgraphs.Subgraphs(parts.net, *subgraphs.merge(parts, inner))


def hasty(self, rule, parents, length, wave=Network.wave):
    return wave(self, rule, Parents([above[:1] for above in parents._links]), length)


FAULTS = {
    "most-used color": (simple_arbdefective, "least_used_color", most_used),
    "threshold one too high": (
        h_partition,
        "leave",
        lambda _, heard, now, A: now if heard.count(0) <= A + 1 else 0,
    ),
    "composite q": (arb_recolor, "best_step", composite),
    "field too small": (arb_recolor, "best_step", small_field),
    "overlapping palettes": (forest_coloring, "merge", overlapping),
    "first recoloring step dropped": (
        arb_kuhn,
        "kuhn_schedule",
        lambda *given: schedule.kuhn_schedule(*given)[1:],
    ),
    "last recoloring step dropped": (
        defective,
        "kuhn_schedule",
        lambda *given: schedule.kuhn_schedule(*given)[:-2],
    ),
    "(*) with d + 1": (
        defective,
        "recolor",
        lambda color, heard, q, d: arb_recolor.recolor(color, heard, q, d + 1),
    ),
    "polynomial cut to its constant": (arb_recolor, "phi", lambda color, _, q: color % q),
    "additive group ignores clashes": (bounded_degree, "additive_group", lambda c, _, __, q: c % q),
    "first fit counts its parents": (forest_coloring, "first_free", len),
    "orientation towards the lesser": (orientation, "lt", operator.gt),
    "orientation ignores layers": (bounds, "rank", lambda _, color, K: color),
    "α shrinks too fast": (bounds, "next_alpha", lambda alpha, p, _: max(2 * alpha // p, 1)),
    "arbdefect forgets τ": (bounds, "arbdefect", lambda m, _, k: m // k),
    "subgraphs not silenced": (legal_coloring, "split", unsilenced),
    "wave waits for one parent": (Network, "wave", hasty),
    "length from the least parent": (
        length_coloring,
        "length_of_vertex",
        lambda heard: min(heard, default=-1) + 1,
    ),
    "MIS hears only its last parent": (mis, "joins", lambda heard: int(not any(heard[-1:]))),
    "compaction merges classes": (compaction, "turn", lambda color, **_: color // 2),
    "completion ignores the arcs": (
        witnesses,
        "completion",
        lambda links, _: [[u for u in near if u < v] for v, near in enumerate(links)],
    ),
    "lower bound one too high": (
        arboricity,
        "densest",
        lambda order, behind, spare: (max(behind, default=0), order[-2:], []),
    ),
}


def first_failure():
    return next(filter(None, (judge_all(Procedures(), [g], None).smallest for g in GRAPHS)), None)


@pytest.mark.slow
def test_the_shipped_code_passes_and_exercises_everything():
    family = prove.families_to_sweep(False)[0]._replace(sizes=range(6))
    outcome = judge_all(Procedures(), family.lines(family.sizes), None)
    assert prove.ledger_entry_of_sweep(family, outcome).failure == ""


@pytest.mark.parametrize("fault", FAULTS)
def test_a_planted_fault_is_caught(monkeypatch, fault):
    monkeypatch.setattr(*FAULTS[fault])
    problem = first_failure().problem
    assert re.search(r"Rejected|no α satisfies|: claim \d+, .* is .*, not ", problem)


def test_the_definitions_catch_a_fault_that_a_blind_checker_lets_through(monkeypatch):
    monkeypatch.setattr(runner, "_checked", lambda *_: None)
    monkeypatch.setattr(runner, "check", lambda *_: None)
    monkeypatch.setattr(procedures.choices, "departure", lambda *_: None)
    monkeypatch.setattr(procedures, "count", lambda *_: None)
    monkeypatch.setattr(simple_arbdefective, "least_used_color", most_used)
    assert "arboricity is above the bound" in first_failure().problem


def test_a_zero_counter_or_a_wrong_count_fails_the_sweep():
    family = prove.families_to_sweep(False)[0]
    tally = Counter(procedures.unexercised(Counter())) + Counter(graphs=1253)
    assert {"iterations of mis", "iterations of linear-fast", "runs of forests"} < set(tally)
    assert prove.ledger_entry_of_sweep(family, SweepResult(tally)).failure == ""
    for name in tally:
        assert prove.ledger_entry_of_sweep(family, SweepResult(tally - Counter([name]))).failure


@pytest.mark.parametrize("kind", checker.SEARCHES)
def test_a_checker_that_accepts_everything_is_caught(monkeypatch, kind):
    verdict = runner.exact_arboricity(checker.decode_graph6("@")).verdict
    monkeypatch.setattr(checker, "check", lambda *_: verdict)
    monkeypatch.setitem(
        checker.SEARCHES, kind, (checker.SEARCHES[kind][0], 2 + (kind == "recolor"), "")
    )
    assert checker.search(kind)[0].failure.startswith("accepted on")
