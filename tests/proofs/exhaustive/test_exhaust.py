import json
import shlex
import subprocess
import sys
import time

import pytest

from proofs.cli.ledger import _format_row
from proofs.exhaustive import graphs
from proofs.ledger import Entry, How

PARITY = """awk '$1 == "p" {for (v = 1; v <= $3; v++) print v, v % 2}' {graph}"""


def test_a_counterexample_has_one_numbering_and_its_own_line_repeats_it(shell, tmp_path):
    (tmp_path / "parity").write_text(PARITY.replace("{graph}", "$1"))
    line = "arbprove exhaust --command 'sh parity {graph}' --colors 2 --timeout 100 --seed 12345"
    said = shell(line, 1).stdout
    assert "'1', '3'" in said
    assert "vertices: 1, 2, 3\n  edges: 1-3\nIts output:\n  1 1\n  2 0\n  3 1\n" in said
    assert max(map(len, said.splitlines())) <= 80
    assert shell(said.partition("To run it again:\n")[2], 1).stdout == said


def test_a_right_program_passes_and_what_was_tried_is_said(shell):
    line = f"arbprove exhaust --command {shlex.quote(PARITY.replace(' % 2', ''))} --max-vertices 4"
    said = json.loads(shell(f"{line} --json").stdout)
    assert (said["exercised"], said["tried"]["runs"]) == ({"graphs": 18}, 1 + 2 + 8 + 64)


def test_the_smallest_is_found_in_any_order_and_kept_in_the_journal(shell, tmp_path):
    (tmp_path / "mine.py").write_text("def color(graph): return {v: v % 2 for v in graph}")
    lines = "\n".join(list(graphs.unlabelled_up_to(6))[::-1])
    line = "arbprove exhaust - --function mine:color --resume journal --json"
    found = json.loads(shell(line, status=1, input=lines).stdout)["counterexample"]
    assert (found["vertices"], found["pairs"]) == (3, [[0, 2]])
    assert json.loads(shell(line, status=1, input=lines).stdout)["counterexample"] == found


def test_a_ledger_row_fits_a_terminal_and_says_what_it_is_about():
    row = _format_row(Entry("Lemma 5.1", "a fact " * 30, How.PROVED, "an extent " * 30))
    assert max(map(len, row.splitlines())) <= 80
    assert "proved for all sizes, about shipped code" in row


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("arbprove exhaust --command ''", "needs {graph}"),
        ("arbprove exhaust --command true", "needs {graph}"),
        ("arbprove exhaust --command './absent {graph}'", "cannot start"),
        ("arbprove exhaust --command 'echo read {graph}'", "cannot be read"),
        ("arbprove exhaust --stream cat --id-bits 9", "no sparse labels"),
        ("arbprove exhaust --defect 0", "goes with --command"),
        ("touch reference.py; arbprove exhaust --function reference:color", "rename it"),
        ("arbprove exhaust --function absent:color", "cannot import"),
        ("printf 'A_\\nnot graph6\\n' | arbprove exhaust -", "line 2"),
        ("arbprove exhaust - </dev/null", "holds no graph"),
        ("echo notes > mine; arbprove exhaust --resume mine", "not the journal"),
    ],
)
def test_bad_input_exits_with_2_and_its_cause(shell, line, words):
    said = shell(line, status=2).stderr
    assert words in " ".join(said.split())
    assert max(map(len, said.splitlines())) <= 80


@pytest.mark.slow
def test_a_killed_sweep_resumes_with_nothing_lost_or_counted_twice(shell, tmp_path):
    flags = "exhaust --quick --json"
    journal = tmp_path / "journal"
    command = [sys.executable, "-c", "from proofs.cli import main; main()", *flags.split()]
    with subprocess.Popen([*command, "--jobs", "1", "--resume", journal]) as process:
        while process.poll() is None and (
            not journal.exists() or journal.read_text().count("\n") < 3
        ):
            time.sleep(0.01)
        process.kill()
    assert 3 <= journal.read_text().count("\n") < 8
    with journal.open("a") as file:
        file.write('["cut short')
    resumed = json.loads(shell(f"arbprove {flags} --resume journal").stdout)
    assert resumed["exercised"]["graphs"] == 208
    assert resumed == json.loads(shell(f"mpiexec -n 3 arbprove {flags}").stdout)
    assert resumed == json.loads(shell(f"arbprove {flags} --resume journal").stdout)
    assert "not the journal" in shell("arbprove exhaust --resume journal", status=2).stderr
