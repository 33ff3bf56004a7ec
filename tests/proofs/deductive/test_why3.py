"""The verifier fails on planted faults, of the kinds that the model is there to catch."""

import shutil

import pytest

from proofs.deductive import provers, source, whyml
from proofs.deductive.__main__ import verify as verify_core

pytestmark = pytest.mark.skipif(
    not all(map(shutil.which, provers.TOOLS)), reason="needs the verifier: see `make verify`"
)
HEADER = '"""A trial."""\ndef f(xs: list[int], ys: list[int]) -> int:\n'


def verify(monkeypatch, capsys, text):
    monkeypatch.setattr(source, "read", lambda: {"lists": text})
    monkeypatch.setattr("proofs.deductive.assumptions.faults", list)
    return provers.exit_status(verify_core, ["core"]), "".join(capsys.readouterr())


@pytest.mark.parametrize(
    ("value", "fault"),
    [
        ("xs[len(xs) - 1] // 2", None),
        ("xs[-1]", "Index in range"),
        ("xs[len(xs)]", "Index in range"),
        ("xs[0] // -2", "Divisor positive"),
    ],
)
def test_indices_and_divisors_are_held_to_their_ranges(monkeypatch, capsys, value, fault):
    text = f"{HEADER}    #: requires len(xs) > 0\n    return {value}\n"
    status, said = verify(monkeypatch, capsys, text)
    assert status == bool(fault)
    assert (f"UNPROVED certify/core/lists.py:4: {fault}" if fault else "PASSED") in said


@pytest.mark.parametrize(
    ("body", "error"),
    [
        (
            "    xs[0] = ys[0]\n    return 0\ndef g(xs: list[int]) -> int:\n    return f(xs, xs)",
            "alias",
        ),
        ("    for i in range(2):\n        j = i\n    return i", "unbound variable i"),
        ("    if len(xs):\n        return 1\n    return 0", "type"),
        ("    xs += ys\n    return 0", "type"),
    ],
)
def test_why3_refuses_what_the_subset_leaves_to_it(monkeypatch, capsys, body, error):
    with pytest.raises(provers.VerifierError, match=error):
        verify(monkeypatch, capsys, f"{HEADER}{body}\n")


@pytest.mark.slow
def test_theorem_3_2_is_not_proved_without_its_deficit(tmp_path):
    text = (whyml.HERE / "theorems" / "arbdefect.mlw").read_text()
    file = tmp_path / "changed.mlw"
    file.write_text(text.replace("(tau + div m k)", "(div m k)", 1))
    with provers.workspace() as folder:
        goals = provers.goals(folder, file)
        assert any(provers.prove(goal, provers.LONG) is None for goal in goals)
