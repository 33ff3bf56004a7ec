"""The comparison on large graphs catches what no small graph shows."""

import pytest

from proofs.exhaustive import large
from reference.procedures import compaction, simple_arbdefective

LEAST_USED, TURN = simple_arbdefective.least_used_color, compaction.turn


def failure(label="K70 with a tail"):
    return large.ledger_entries(label)[0].failure


@pytest.mark.slow
def test_the_shipped_code_passes():
    assert failure() == ""


def last_among_many(heard, k):
    return min(reversed(range(k)), key=heard.count) if len(heard) > 64 else LEAST_USED(heard, k)


def turn_of_a_word(color, number, palette):
    return TURN(color, number, palette) if color < 2**64 else 2 * palette - color


@pytest.mark.parametrize(
    "fault",
    [
        (simple_arbdefective, "least_used_color", last_among_many),
        (compaction, "turn", turn_of_a_word),
    ],
)
def test_a_tie_broken_otherwise_above_a_size_is_caught(monkeypatch, fault):
    monkeypatch.setattr(*fault)
    assert ": color is " in failure()


def test_a_graph_with_no_large_degree_exercises_nothing(monkeypatch):
    monkeypatch.setitem(large.GRAPHS, "small", lambda: large.nx.path_graph(5))
    assert "no degree or no color was large" in failure("small")
