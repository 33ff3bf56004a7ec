import re
from pathlib import Path

import pytest

import reference
from proofs.ledger import How, row
from proofs.solver import rounds
from proofs.solver.rounds import BOUNDS, Sizes
from reference import bounds
from reference.procedures import variants
from reference.runs import catalog

PAGE = Path(__file__).resolve().parents[3] / "docs" / "paper.md"
DEDUCTIVE = PAGE.parents[1] / "proofs" / "deductive"
LEMMAS = (DEDUCTIVE / "arguments" / "rounds.mlw").read_text("utf-8")
THEOREMS = (DEDUCTIVE / "paper.mlw").read_text("utf-8")
PROVED = {
    name: f"{int(C):,}"
    for names, C in re.findall(r"\[@expl:(.*?)\][^}]*<=\s+([\d_]+) \*", LEMMAS)
    for name in names.replace("_", "-").split()
}
AS_THEOREMS = "legal", "linear", "near-linear", "polylog", "subquadratic", "tradeoff", "mis"
PROVED |= dict.fromkeys(AS_THEOREMS, "above")
POINTS = [Sizes(2, 10**18, 1), Sizes(2**19, 2**16 - 1, 2**19 - 1), Sizes(2**57, 2**38, 2**48)]


@pytest.fixture(autouse=True)
def no_fault_stays_cached():
    catalog.fastest_eta.cache_clear()
    yield
    catalog.fastest_eta.cache_clear()


def failure(name, points=POINTS):
    return row(
        "", "", How.TESTED, lambda: rounds.check_round_bound(name, points, rounds.scheduled)
    ).failure


def test_the_page_has_the_bound_of_every_procedure():
    section = PAGE.read_text(encoding="utf-8").partition("### The bounds")[2].partition("\n#")[0]
    rows = [line for line in section.splitlines() if re.match(r"\|[^|]*\| `", line)]
    assert BOUNDS.keys() == catalog.CATALOG.keys()
    assert rows == [
        f"| {statement} | `{name}` | c · {shape} | {c:,} | {PROVED.get(name, 'none')} |"
        for name, (statement, shape, c) in BOUNDS.items()
    ]


def test_the_page_has_the_constants_of_the_proved_theorems():
    section = PAGE.read_text("utf-8").partition("## The theorems, as proved")[2].partition("\n#")[0]
    table = "".join(line for line in section.splitlines() if line.startswith("|"))
    proved = [f"{int(x):,}" for x in re.findall(r"<= ([\d_]{4,})", THEOREMS)]
    assert proved
    assert re.findall(r"\d+,\d[\d,]+", table) == proved


def test_each_proved_theorem_is_applied_to_a_graph():
    examples = (DEDUCTIVE / "arguments" / "satisfiable.mlw").read_text("utf-8")
    theorems = set(re.findall(r"let ghost (\w+)", THEOREMS))
    assert theorems
    assert theorems <= set(re.findall(r"(\w+) net 3", examples))


def test_the_ledger_has_a_row_for_each_procedure(monkeypatch):
    monkeypatch.setattr(rounds, "grid", lambda: POINTS)
    monkeypatch.setattr(rounds, "NEAR", 0)
    entries = rounds.ledger_entries()
    assert [entry.failure for entry in entries] == [""] * len(BOUNDS)
    assert [entry.how for entry in entries] == [How.TESTED] * len(BOUNDS)


SLOW = [
    (bounds, "h_layers", lambda real: lambda *x: real(*x) + 1, "h-partition"),
    (bounds, "orientation_length", lambda real: lambda L, K: real(L, K) * 5 // 4, "arbdefective"),
    (bounds, "next_alpha", lambda real: lambda *x: real(*x) * 2, "polylog"),
    (bounds, "polylog_p", lambda real: lambda *x: real(*x) * 5 // 4, "polylog"),
    (variants, "LEAST_P", lambda _: 10**6, "linear"),
    (catalog, "fastest_eta", lambda _: lambda *_: catalog.HALF, "delta-plus-one"),
]


@pytest.mark.parametrize(("module", "name", "slowed", "procedure"), SLOW)
def test_a_slow_schedule_breaks_its_bound(monkeypatch, module, name, slowed, procedure):
    monkeypatch.setattr(module, name, slowed(getattr(module, name)))
    assert "where the bound is" in failure(procedure)


def test_a_loose_constant_fails(monkeypatch):
    monkeypatch.setitem(BOUNDS, "polylog", BOUNDS["polylog"]._replace(tested=300_000))
    assert "reach only" in failure("polylog")


def test_the_least_crossover_is_the_one_on_the_page():
    before, at = (reference.plan(10**9, a, p=6) for a in (16_163, 16_164))
    assert before["legal"].rounds_scheduled >= before["forest"].rounds_scheduled
    assert at["legal"].rounds_scheduled < at["forest"].rounds_scheduled
    for figure in (16_164, *at["legal"][:2], *at["forest"][:2]):
        assert f"{figure:,}" in PAGE.read_text(encoding="utf-8")
