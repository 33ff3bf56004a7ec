import json
import subprocess
import sys
import time

import networkx as nx
import pytest

from proofs import smallest_counterexample
from proofs.exhaustive import graphs

PROGRAM = """
import sys, time
lines = [line.split() for line in open(sys.argv[1])]
n, m = map(int, lines[0][2:])
if m == 3 and sys.argv[2] == "crashes":
    sys.exit("three is too many")
if m == 3 and sys.argv[2] == "hangs":
    time.sleep(100)
for v in range(1, n + 1):
    print(v, v % 2 if sys.argv[2] == "wrong" and m == 3 else v)
"""


@pytest.mark.parametrize("fault", ["wrong", "crashes", "hangs"])
def test_the_smallest_graph_that_breaks_a_program_is_reported(shell, tmp_path, fault):
    (tmp_path / "mine.py").write_text(PROGRAM)
    line = f"arbprove exhaust --command 'python mine.py {{graph}} {fault}' --timeout 3"
    found = json.loads(shell(f"{line} --json", status=1).stdout)["counterexample"]
    assert (found["graph6"], fault in found["problem"]) == ("Bw", True)


def test_a_right_program_passes_on_every_graph(shell, tmp_path):
    (tmp_path / "mine.py").write_text(PROGRAM)
    line = "arbprove exhaust --command 'python mine.py {graph} right' --max-vertices 4 --json"
    assert json.loads(shell(line).stdout)["exercised"] == {"graphs": 18}


def test_the_smallest_is_found_in_any_order(shell, tmp_path):
    (tmp_path / "mine.py").write_text("def color(graph): return {v: v % 2 for v in graph}")
    lines = "\n".join(list(graphs.up_to(6))[::-1])
    done = shell("arbprove exhaust - --function mine:color", status=1, input=lines)
    assert done.stdout.endswith("p edge 3 2\ne 1 2\ne 1 3\n")


def test_a_function_that_hangs_crashes_or_forgets_is_reported():
    def hangs(graph):
        while graph.number_of_edges():
            pass
        return nx.greedy_color(graph)

    assert smallest_counterexample(hangs, timeout=1)[:3] == (2, 1, "A_")
    assert "hashable" in smallest_counterexample(lambda graph: {v: [v] for v in graph}).problem
    assert "ZeroDivisionError" in smallest_counterexample(lambda _: 1 // 0).problem
    assert "has no color: '0'" in smallest_counterexample(lambda _: {}).problem


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("arbprove exhaust --command ''", "needs {graph}"),
        ("arbprove exhaust --command true", "needs {graph}"),
        ("arbprove exhaust --command './absent {graph}'", "cannot start"),
        ("arbprove exhaust --function absent:color", "cannot import"),
        ("printf 'A_\\nnot graph6\\n' | arbprove exhaust -", "line 2"),
        ("arbprove exhaust - </dev/null", "holds no graph"),
        ("echo notes > mine; arbprove exhaust --resume mine", "not the journal"),
    ],
)
def test_bad_input_exits_with_2_and_its_cause(shell, line, words):
    assert words in shell(line, status=2).stderr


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
