"""Whatever the layouts, a clash is never verified in silence, and never with --strict."""

import pytest

from tests.reference.audits.planted_clash import outcomes, sample


@pytest.mark.slow
def test_no_clash_is_verified_in_silence_or_with_strict():
    tally, faults = outcomes(sample(512), seed=0)
    assert not faults
    assert tally[False, 1] > 150
    assert tally[True, 1]  # advice was followed


@pytest.mark.parametrize(
    ("pair", "seed"),
    [
        (("weighted txt", "labelled 11"), 7771),  # `#1 -1 2` names no vertex of another row
        (("edges txt headed", "in order 2"), 101),  # `--header no`, against `source target`
        (("pandas unnamed csv {'index': False}", "rows of classes"), 301),  # 0 is only in `0,1`
        (("weighted csv headed", "in order 10"), 302),  # every row starts like a comment
        (("pandas unnamed csv {}", "in order 9"), 401),  # three edges pass for a matrix
        (("weighted B2.xlsx", "in order 16"), 601),
    ],
)
def test_nor_in_these_rare_draws(pair, seed):
    assert not outcomes([pair], seed)[1]


@pytest.mark.parametrize(
    ("name", "nothing"),
    [
        ("certify.inputs.source.Source.guess", lambda *_, **__: None),
        ("certify.inputs.reading.refuse_guesses", lambda *_: None),
    ],
)
def test_a_silent_or_lax_reader_is_caught(monkeypatch, name, nothing):
    monkeypatch.setattr(name, nothing)
    monkeypatch.setattr("reference.audits.reading.refuse_guesses", lambda *_: None)
    monkeypatch.setattr("reference.audits.audit.refuse_guesses", lambda *_: None)
    monkeypatch.setattr("certify.inputs.objects.adapters.refuse_guesses", lambda *_: None)
    assert any(outcomes([("edge_index", "colors txt")], seed)[1] for seed in range(200))
