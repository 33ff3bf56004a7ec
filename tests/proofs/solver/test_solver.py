import pickle
from fractions import Fraction
from functools import partial
from itertools import islice, product

import pytest
import z3

from certify.kernel import bounds as kernel
from proofs.cli.prove import CHECKS
from proofs.ledger import How, row
from proofs.solver import arbdefect, copies, kuhn, queries, set_system
from proofs.solver.copies import Obligation, call
from proofs.solver.queries import Settings
from reference import bounds
from reference.network.model import Step
from reference.procedures import (
    schedule,
    simple_arbdefective,
)

SEARCHES = {
    "arbdefect": partial(arbdefect.prove_and_attain_bound, Settings(), 3, 2),
    "set_system": partial(set_system.prove_threshold_exact, Settings(), 2, 2),
    "equal_copies": partial(copies.prove_copies_equal, Settings()),
    "constants": partial(kuhn.check_steps_and_palettes, 6, 20),
}
x, y = z3.Ints("x y")
SOUND = Obligation("sound", [x > 0], x >= 1)


def failure(name):
    return row("", "", How.SEARCHED, SEARCHES[name]).failure


def entry(obligation, **settings):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(copies, "equal_copies", lambda: [obligation])
        return copies.ledger_entries(Settings(**settings))[0]


@pytest.fixture
def linear_only(monkeypatch):
    solvers = queries._solvers
    monkeypatch.setattr(queries, "_solvers", lambda *query: islice(solvers(*query), 1))


@pytest.fixture(autouse=True)
def no_fault_stays_cached():
    yield
    schedule.best_step.cache_clear()
    schedule.kuhn_schedule.cache_clear()


@pytest.mark.usefixtures("linear_only")
def test_given_the_hints_the_proof_needs_linear_reasoning_only():
    assert failure("equal_copies") == ""


@pytest.mark.parametrize("name", SEARCHES)
def test_the_smallest_searches_pass(name):
    assert failure(name) == ""


def test_the_checks_can_be_sent_to_other_processes():
    assert pickle.loads(pickle.dumps((CHECKS, Settings()))) == (CHECKS, Settings())


def test_the_hypotheses_of_each_obligation_can_be_met():
    assert all(queries.find(x.name, x.given) is not None for x in copies.equal_copies())


def test_a_term_has_the_value_that_python_computes():
    for a, p, num, den in product(range(1, 5), repeat=4):
        terms = [z3.IntVal(value) for value in (a, p, num, den)]
        term = call(bounds.next_alpha, terms[0], terms[1], (terms[2], terms[3]))
        assert z3.simplify(term).as_long() == bounds.next_alpha(a, p, Fraction(num, den))


def last_least_used(heard, k):
    return min(reversed(range(k)), key=heard.count)


FAULTS = [
    (bounds, "arbdefect", lambda m, tau, k: m // k, "arbdefect", "counterexample"),
    (bounds, "arbdefect", lambda m, tau, k: tau + m // k + 1, "arbdefect", "attains"),
    (bounds, "least_field_size", lambda A, k, d0, d: k, "set_system", "counterexample"),
    (bounds, "least_field_size", lambda A, k, d0, d: k * A + 2, "set_system", "enough"),
    (bounds, "KUHN_CONSTANT", 24, "constants", "colors"),
    (bounds, "KUHN_CONSTANT", 26, "constants", "never attained"),
    (schedule, "least_prime", lambda start: max(start, 2), "constants", "a bad step"),
    (schedule, "halving", lambda *_: (Step(2, 1, 0),) * 9, "constants", "9 steps"),
    (simple_arbdefective, "least_used_color", last_least_used, "arbdefect", "departs"),
    (bounds, "deficit", lambda a, t: 0 if t == 1 else a // t, "equal_copies", "branches"),
    (kernel, "degree", lambda a, epsilon: 3 * a, "equal_copies", "degree: z3 found"),
    (kernel, "deficit", lambda a, t: (a + 1) // t, "equal_copies", "deficit: z3 found"),
    (kernel, "share", lambda m, k: (m + k - 1) // k, "equal_copies", "z3 found"),
    (kernel, "arbdefect", lambda m, tau, k: (tau + m) // k, "equal_copies", "arbdefect: z3 found"),
    (kernel, "length", lambda L, K: L * K, "equal_copies", "length: z3 found"),
    (kernel, "rank", lambda layer, color, K: layer + color, "equal_copies", "rank: z3 found"),
    (kernel, "offset", lambda i, c, width: i + c, "equal_copies", "offset: z3 found"),
    (kernel, "next_arboricity", lambda a, p, _: 3 * a // p, "equal_copies", "next_arboricity: z3"),
    (kernel, "field_slack", lambda q, k, A, d0, d: q - k, "equal_copies", "field_slack: z3 found"),
]


@pytest.mark.parametrize(("module", "name", "fault", "check", "message"), FAULTS)
def test_a_fault_in_the_shipped_code_fails_the_row(
    monkeypatch, module, name, fault, check, message
):
    schedule.best_step.cache_clear()
    schedule.kuhn_schedule.cache_clear()
    monkeypatch.setattr(module, name, fault)
    assert message in failure(check)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"then": x >= 2}, "counterexample: x = 1"),
        ({"then": x / y == x / y}, "counterexample"),  # y may be 0
    ],
)
def test_a_faulty_obligation_fails(change, message):
    assert entry(SOUND).failure == ""
    assert message in entry(SOUND._replace(**change)).failure


@pytest.mark.parametrize("name", ["equal_copies", "arbdefect", "set_system"])
def test_unknown_is_a_failure(monkeypatch, name):
    monkeypatch.setattr(z3.Solver, "check", lambda _: z3.unknown)
    assert "z3 answered unknown" in failure(name)


def test_a_time_out_is_a_failure(monkeypatch):
    monkeypatch.setattr(queries, "Z3_MILLISECONDS", 20)
    z = z3.Int("z")
    fermat = Obligation("cubes", [x > 0, y > 0], x * x * x + y * y * y != z * z * z)
    assert "z3 answered unknown" in entry(fermat).failure


def test_each_obligation_is_exported_to_a_file_that_is_unsatisfiable(tmp_path):
    settings = Settings(export=tmp_path / "new")
    assert not copies.ledger_entries(settings)[0].failure
    files = list(settings.export.glob("*.smt2"))
    assert len(files) == len(copies.equal_copies())
    for file in files:
        solver = z3.Solver()
        solver.from_file(str(file))
        assert solver.check() == z3.unsat


def test_cvc5_confirms_a_proof_and_catches_a_wrong_one(monkeypatch):
    pytest.importorskip("cvc5")
    assert entry(SOUND, cvc5=True).extent.endswith("cvc5 confirms 1")
    monkeypatch.setattr(
        queries, "_model_from_z3", lambda _, text, __: None if "not" in text else {}
    )
    assert "cvc5 finds a counterexample" in entry(SOUND._replace(then=x >= 2), cvc5=True).failure


def test_cvc5_undecided_or_absent_is_only_reported(monkeypatch):
    monkeypatch.setattr(queries, "_answer_from_cvc5", lambda *_: "unknown")
    monkeypatch.setattr(queries, "find_spec", lambda _: True)
    assert entry(SOUND, cvc5=True)[3:5] == ("sound; cvc5 confirms 0, leaves 1 open", "")
    monkeypatch.setattr(queries, "find_spec", lambda _: None)
    assert entry(SOUND, cvc5=True)[3:5] == ("sound; cvc5 is not installed", "")
