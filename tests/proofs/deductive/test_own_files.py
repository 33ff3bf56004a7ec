"""`arbprove verify FILE.py` proves a right file, and no wrong one."""

import linecache
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from certify.errors import InputError
from proofs.cli.verify import verify
from proofs.deductive import provers

needs_why3 = pytest.mark.skipif(
    not all(map(shutil.which, provers.TOOLS)), reason="needs the verifier: see `make verify`"
)
RIGHT = """from functools import partial
from reference import bounds
from reference.network import Network
from reference.procedures.outputs import Coloring
def rank(own: int, heard: list[int], k: int) -> int:
    #: requires k >= 1
    return bounds.rank(1, own, 9) % k
def mine(net: Network, k: int) -> Coloring:
    #: requires is_network(net) and k >= 2
    #: ensures has_palette(net, result, k)
    #: ensures took == 1
    #: assert k >= 1
    return Coloring(net.round(partial(rank, k=k), net.ids), k)
if __name__ == "__main__":
    import sys
"""
LEMMAS = "module Argument\n  use export arguments.toolbox.Toolbox\n  {}\nend\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def outcome(old="", new="", lemma=None, flags=()):
        assert old in RIGHT
        Path("mine.py").write_text(RIGHT.replace(old, new))
        if lemma:
            Path("mine.mlw").write_text(LEMMAS.format(lemma))
        done = CliRunner().invoke(verify, ["mine.py", *flags], standalone_mode=False)
        if isinstance(done.exception, InputError):
            return 2, str(done.exception)
        assert done.exception is None
        return done.return_value, done.output

    yield outcome
    linecache.clearcache()


@needs_why3
def test_a_right_file_is_proved_and_a_function_with_no_contract_is_listed(run):
    status, said = run(lemma="let ghost fine (x: int) : unit ensures { x + 1 > x } = ()")
    assert (status, said.splitlines()[-1][:7]) == (0, "PROVED:")
    assert "NO CONTRACT mine.py:5: rank" in said


@needs_why3
@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "lemma", "expected"),
    [
        ("result, k)", "result, k - 1)", None, ":10: Postcondition\n    #: ensures has_palette"),
        ("took == 1", "k >= 1 and took == 0", None, "UNPROVED mine.py:11: Postcondition"),
        ("k >= 2", "k >= 2 and net.common.n < 0", None, "CONTRADICTORY mine.py:8: mine"),
        ("9) % k", "9) % k // len(heard)", None, "UNPROVED mine.py:7: Divisor positive"),
        ("", "", "lemma wrong: forall x: int. x > 0", "UNPROVED mine.mlw:3"),
    ],
)
def test_a_wrong_file_is_not_proved(run, old, new, lemma, expected):
    status, said = run(old, new, lemma)
    assert status == 1
    assert expected in said


@pytest.mark.parametrize(
    ("old", "new", "lemma", "expected"),
    [
        ("net.ids), k)", "net.ids), max(net.ids._states))", None, "mine.py:13: `max"),
        ("from functools", "import os\nfrom functools", None, "mine.py:1: `import os`"),
        ("k: int) -> Coloring", "k) -> Coloring", None, "mine.py:8: `k` needs one of these types"),
        ("return Coloring(", "return Coloring((", None, "not valid Python"),
        ("", "", "axiom easy: false", "mine.mlw: `axiom` is not allowed"),
        ("", "", "val ghost oracle () : unit ensures { false }", "`val oracle`"),
        ("", "", "use local.network.Network", "may not use"),
    ],
)
def test_what_is_not_local_or_assumes_something_is_refused(run, old, new, lemma, expected):
    status, said = run(old, new, lemma, ["--lint"])
    assert status == 2
    assert expected in said


def test_only_the_proof_needs_why3(run, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    assert run(flags=["--lint"])[0] == 0
    status, said = run()
    assert status == 2
    assert "apt-get install" in said


@needs_why3
def test_an_unknown_word_is_reported_at_its_line_of_python(run):
    status, said = run("has_palette", "has_pallet")
    assert status == 2
    assert said.startswith("mine.py:10: ") and "has_pallet" in said


@needs_why3
@pytest.mark.slow
def test_a_lemma_file_cannot_give_our_words_another_meaning(run):
    Path("mine.mlw").write_text(
        "module Argument use local.values.Values use code.records.Records\n"
        "predicate has_palette (net: network) (c: coloring) (k: int) = true end"
    )
    assert run("result, k)", "result, k - 1)")[0] == 1
