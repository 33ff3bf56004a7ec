"""What a person reads of a verdict is true, and fits a terminal."""

from copy import deepcopy
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import arbcolor
from certify import Rejected, verify
from certify.cli import sentences, summary
from certify.kernel import Stage, Verdict
from certify.kernel.reasons import Subject
from tests.certify.kernel import samples as s
from tests.certify.kernel.test_forgeries import MEANING, SHAPE, graph_of
from tests.certify.kernel.test_honest import RUNS


def width(text):
    return max(map(len, text.splitlines()))


def test_every_table_fits_80_columns_and_shows_each_figure():
    for procedure, _, graph, options in RUNS:
        verdict = verify(s.GRAPHS[graph], s.honest(procedure, graph, **options))
        text = summary.table(verdict)
        assert max(width(text), width(summary.heading(verdict))) <= 80
        figures = sum(len(stage.bounds) for stage in verdict.stages)
        assert text.count("<=") + text.count(">=") == figures + 1


@pytest.mark.parametrize("number", [999_999_999, 10**4000 - 1], ids=["long", "huge"])
def test_the_widest_table_fits_with_its_rounds_under_their_heading(number):
    bounds, measured = {"colors_before": number}, {"colors_before": 999_999_999}
    stage = Stage("arbdefective", "Nash-Williams", "classes", bounds, measured, (number, number))
    stage.rounds_scheduled = number - 1
    verdict = Verdict("legal", "Algorithm 2", (stage,) * 11, "")
    text = summary.table(verdict)
    assert width("\n".join([text, *summary.notices(verdict)])) <= 80
    top, _, row, *_ = text.splitlines()
    assert row[: top.index("scheduled") + 9].endswith(" " + summary.narrow(number - 1))
    assert summary.notices(verdict)[-1].startswith("notice: and 17 more")


@given(st.integers(0, 10**30) | st.sampled_from([1_099_999_999, 10**10 - 1, 99 * 10**8 + 1]))
def test_no_figure_is_rounded_down_or_rounded_unmarked(number):
    shown = Fraction(summary.shorten(number))
    assert number <= shown <= Fraction(11, 10) * number
    assert summary.narrow(number) == "<" * (shown != number) + summary.shorten(number)


def rejection(forgery):
    with pytest.raises(Rejected) as caught:
        verify(graph_of(forgery), forgery)
    return caught.value


def test_every_rejection_has_a_sentence_that_names_its_culprits_and_no_rule():
    for _, forgery, _, culprit in MEANING + SHAPE:
        sentence = sentences.rejection(rejection(forgery))
        assert "rule" not in sentence
        assert "first vertex" not in sentence
        assert set(culprit) <= set(sentence.replace(",", " ").replace("'s", "").split())


@pytest.mark.parametrize(
    ("forgery", "ending"),
    [
        (s.audit_coloring([0, 1, 1]), "vertices b and c are adjacent and both have color 1"),
        (s.audit_coloring([0, 0, 0], defect=1), "its color, where the bound is 1: a, c"),
        (s.audit_coloring([0, 1, 2]), "vertex c's color is not below 2"),
        (s.audit_coloring([0, 1, 0]) | {"x": 0}, "the certificate has the unknown key 'x'"),
    ],
)
def test_a_rejection_reads_as_a_plain_sentence(forgery, ending):
    assert sentences.rejection(rejection(forgery)).endswith(ending)


def test_a_rejection_from_outside_the_kernel_keeps_its_own_words():
    error = Rejected("defect", "both ends of this edge are red", (0, 1))
    error.labels = ("New York", "2")
    assert sentences.rejection(error) == "both ends of this edge are red: vertices 'New York', 2"
    error.facts["color"] = "red"
    assert sentences.rejection(error).endswith(
        "'New York' and 2 are adjacent and both have color red"
    )


def test_a_sentence_follows_the_subject_and_not_the_wording():
    words = Rejected("palette", "a vertex's color is odd", (0,))
    typed = Rejected("palette", (Subject.VERTEX_S, "color is odd"), (0,))
    words.labels = typed.labels = ("x",)
    assert typed.args == words.args == ("palette", words.reason, (0,))
    assert sentences.rejection(words) == "a vertex's color is odd: vertex x"
    assert sentences.rejection(deepcopy(typed)) == "vertex x's color is odd"


def test_each_conclusion_has_a_verified_line_and_the_premise_has_none():
    verdict = arbcolor.color([(0, 1), (1, 2), (0, 2)], lower_bound=True).verdict
    legal = "a legal coloring with 3 colors, from a palette of 6"
    optimal = "optimal, as a clique of 3 vertices needs 3 colors"
    assert verdict.proved == f"{legal} (bounds computed for a = 2); {optimal}"
    assert summary.verified(verdict).splitlines() == [
        "Bounds computed for a = 2.",
        f"VERIFIED: {legal}",
        f"VERIFIED: {optimal}",
    ]
