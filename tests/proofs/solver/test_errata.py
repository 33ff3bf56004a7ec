import doctest
from pathlib import Path

import pytest

from proofs.ledger import How
from proofs.solver import errata
from reference import bounds, plan
from reference.procedures import arb_recolor, variants

PAGE = Path(__file__).resolve().parents[3] / "docs" / "errata.md"


def test_every_erratum_is_confirmed():
    entries = errata.ledger_entries()
    assert [entry for entry in entries if entry.failure or not entry.extent] == []
    assert {entry.how for entry in entries} == {How.REFUTED, How.TESTED}


def test_the_page_names_each_statement_and_its_examples_run():
    text = PAGE.read_text(encoding="utf-8")
    for statement, _, _ in errata.REFUTED:
        assert statement in text
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.failed == 0
    assert outcome.attempted >= text.count("```pycon")


def test_corollary_4_4_leaves_its_fallback_only_where_the_page_says():
    """With n = 8, its least p is ⌈12.25·3⌉ = 37, and so its least a is (37·3)⁴."""
    branches = [plan(8, a)["linear-fast"].branch for a in (111**4 - 1, 111**4)]
    assert [branch == "main" for branch in branches] == [False, True]
    assert plan(10**18, 10**18)["linear-fast"].branch != "main"


@pytest.mark.parametrize(
    ("module", "name", "fault", "statement"),
    [
        (arb_recolor, "recolor", lambda color, *_: color, "Lemma 5.1"),
        (bounds, "next_alpha", lambda alpha, *_: alpha - 1, "Algorithm 2"),
        (variants, "LEAST_P", 15, "Theorem 4.3"),
    ],
)
def test_an_erratum_fails_once_the_code_stops_showing_it(
    monkeypatch, module, name, fault, statement
):
    monkeypatch.setattr(module, name, fault)
    checks = [check for own, _, check in errata.REFUTED + errata.TESTED if own == statement]
    assert checks
    assert all(errata.row(statement, "", How.TESTED, check).failure for check in checks)
