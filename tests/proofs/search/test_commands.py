"""Sweeps over a user's shell command, in this process."""

import os
import select
import shlex
import subprocess
import sys

import pytest

from certify.errors import InputError
from proofs.exhaustive import graphs
from proofs.exhaustive.sweep import judge_all
from proofs.search import commands
from proofs.search.commands import Command, Stream
from proofs.search.foreign import Foreign
from proofs.search.labellings import Labellings
from proofs.search.requirement import Requirement

STREAM = """
import os, sys, time
print(os.getpid(), file=open(sys.argv[2], "a"))
for line in sys.stdin:
    n = ord(line[0]) - 63
    bits = "".join(f"{ord(c) - 63:06b}" for c in line.strip()[1:])
    pairs = [(u, v) for v in range(n) for u in range(v)]
    edges = [pair for pair, bit in zip(pairs, bits) if bit == "1"]
    members = []
    for v in range(n):
        members += [v] * all((u, v) not in edges for u in members)
    exec(sys.argv[1])
    sys.stdout.flush()
"""


def found_by(runner, most=3, **must):
    judge = Foreign(runner, Requirement(**must), Labellings())
    return judge_all(judge, graphs.unlabelled_up_to(most), None).smallest


def awk(script, timeout=60, **flags):
    """Edges are seen first, in the order of their smaller end."""
    common = '$1 == "p" {n = $3; m = $4} $1 == "e" && !out[$2] {out[$3] = 1} '
    return Command(f"awk {shlex.quote(common + script)} {{graph}}", timeout, **flags)


@pytest.fixture
def stream(tmp_path):
    (tmp_path / "mine.py").write_text(STREAM)
    yield lambda code, timeout=60: Stream(
        shlex.join([sys.executable, "-S", f"{tmp_path}/mine.py", code, f"{tmp_path}/pids"]), timeout
    )
    while commands._running:
        commands._running.popitem()[1].close()


EACH = "for (v = 1; v <= n; v++)"
LAYOUTS = {
    "rows": f"{EACH} print v, C",
    "csv": f'print "vertex,color"; {EACH} print v "," C',
    "column": f"{EACH} print C",
    "row": f'{EACH} printf "%d ", C; print ""',
    "count and row": f'print K, 0; {EACH} printf "%d ", C; print ""',
    "dimacs": f'print "s col", K; {EACH} print "l", v, C',
    "json list": f'{EACH} printf "%s%d", (v > 1 ? "," : "["), C; print "]"',
    "json object": f'{EACH} printf "%s\\"%d\\": %d", (v > 1 ? "," : "{{"), v, C; print "}}"',
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_is_read_on_the_smallest_graphs_too(layout):
    def found_with(color, used):
        return found_by(awk(f"END {{{LAYOUTS[layout].replace('C', color).replace('K', used)}}}"))

    assert not found_with("v", "n")
    assert not found_with("(v - 1)", "n")
    found = found_with("(v % 2)", "1 + (n > 1)")
    assert (found[:2], found.pairs) == ((3, 1), [(1, 3)])
    assert found.problem.endswith("'1', '3'")


@pytest.mark.parametrize(
    ("script", "must", "least"),
    [
        (f"END {{{EACH} if (!out[v]) print v}}", {"mis": True}, None),
        (f'END {{{EACH} if (!out[v]) printf "%d ", v}}', {"mis": True}, None),
        (f"END {{{EACH} print v, !out[v]}}", {"mis": True}, None),
        (f"END {{{EACH} print !out[v]}}", {"mis": True}, None),
        (f"END {{{EACH} print v}}", {"mis": True}, (2, 1)),
        (f"END {{print n; {EACH} print v}}", {"mis": True}, (2, 1)),
        (f"END {{{EACH} if (!out[v]) print v; if (m == 2) print 1}}", {"mis": True}, (3, 2)),
        (f"END {{{EACH} if (!out[v]) print v; if (n == 3) print 1}}", {"mis": True}, (3, 0)),
        (f'END {{print "colors: 1"; {EACH} printf "%d ", v - 1}}', {}, (2, 0)),
        ('$1 == "e" {print $2, $3}', {"orientation": True}, None),
        ('$1 == "e" {print $2, $3}', {"orientation": True, "out_degree": 1}, (3, 2)),
        ("END {for (v = 1; v <= n && v < 3; v++) print v, v}", {}, (3, 0)),
        ("END {for (v = 1; v <= n + (n > 1); v++) print v, v}", {}, (2, 0)),
    ],
)
def test_a_command_is_held_to_the_requirement(script, must, least):
    found = found_by(awk(script), **must)
    assert (found and found[:2]) == least
    assert not (found and found.unreadable)


@pytest.mark.slow
def test_the_audits_flags_for_a_layout_apply():
    counted = f"END {{{EACH} k += !out[v]; print k; {EACH} if (!out[v]) print v}}"
    assert not found_by(awk(counted, header="yes"), mis=True)
    assert not found_by(awk(counted), 5, mis=True)  # the sweep sees the count on a larger graph
    assert not found_by(awk('$1 == "e" {print $2 - 1, $3 - 1}', shift="1"), orientation=True)


@pytest.mark.parametrize(
    ("script", "must"),
    [
        (f"END {{{EACH} print v - 1, v}}", {}),
        (f'END {{{EACH} print "node", v, "took color", v, "in round", v}}', {}),
        (f"END {{print n, n + 7; {EACH} print v}}", {}),
        (f'END {{printf "MIS:"; {EACH} if (!out[v]) printf " %d", v}}', {"mis": True}),
    ],
)
def test_a_right_answer_that_is_misread_is_no_counterexample(script, must):
    found = found_by(awk(script), **must)
    assert not found or found.unreadable


@pytest.mark.parametrize("must", [{}, {"mis": True}, {"orientation": True}])
def test_prose_is_not_called_wrong(must):
    assert found_by(Command("echo read the graph; echo all done; : {graph}", 60), **must).unreadable


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ('print "too many" > "/dev/stderr"; exit 3', "exit status 3: too many"),
        ('system("sleep 100")', "it hangs"),
        ('system("yes")', "printed over"),
    ],
)
def test_a_command_that_crashes_hangs_or_floods_is_reported(fault, words):
    found = found_by(awk(f"END {{if (m == 3) {{{fault}}}; {EACH} print v, v}}", 2))
    assert found.graph6 == "Bw"
    assert words in found.problem


def test_one_process_answers_a_whole_stream(stream, tmp_path):
    assert not found_by(stream("print(*range(n))"), 4)
    assert len((tmp_path / "pids").read_text().split()) == 1


@pytest.mark.parametrize(
    ("code", "must", "least"),
    [
        ("print(list(range(n)))", {}, None),
        ("print(*'abc'[:n], sep=',')", {}, None),
        ("print(*[v % 2 for v in range(n)])", {}, (3, 1)),
        ("print(*['1', '01', '2'][:n])", {}, (2, 1)),
        ("print(*range(-1, n - 1))", {}, (1, 0)),
        ("print(*members)", {"mis": True}, None),
        ("print(members[:1])", {"mis": True}, (2, 0)),
        ("print(*members, *members)", {"mis": True}, (1, 0)),
        ("print(*sum(edges, ()))", {"orientation": True}, None),
        ("print(edges[:2])", {"orientation": True}, (3, 3)),
    ],
)
def test_a_stream_is_held_to_the_requirement(stream, code, must, least):
    found = found_by(stream(code), **must)
    assert (found and found[:2]) == least
    assert not (found and found.unreadable)


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("1 // 0", "crashes, with exit status 1: ZeroDivisionError"),
        ("time.sleep(100)", "it must flush each line"),
        ("sys.exit()", "cannot be read: it ended"),
        ("print(0, 1)", "cannot be read: expected 3 colors"),
        ("os.write(1, b'0 1 2\\n0 1 2\\n')", "cannot be read: a stream answers each graph"),
    ],
)
def test_a_stream_that_fails_is_reported_and_started_anew(stream, fault, words):
    runner = stream(f"{fault} if len(edges) == 3 else print(*range(n))", 3)
    found = found_by(runner)
    assert found.graph6 == "Bw"
    assert words in found.problem
    assert not found_by(runner, 2)


def test_a_stream_that_cannot_start_is_bad_usage(stream):
    with pytest.raises(InputError, match="cannot start"):
        found_by(Stream("./absent", 60))


def test_a_program_does_not_outlive_a_killed_sweep(tmp_path):
    os.mkfifo(pipe := tmp_path / "held")
    code = (
        "import sys; from proofs.search.processes import Process;"
        "Process(sys.argv[1], listens=True).ask('@', 100)"
    )
    with (
        subprocess.Popen([sys.executable, "-c", code, f"sleep 100 > {pipe}"]) as sweep,
        pipe.open() as held,
    ):
        sweep.kill()
        assert select.select([held], [], [], 60)[0]  # the pipe ends when its writer does


# Each finds the edges, as v and u, in one format.
READERS = {
    "dimacs": '$1 == "p" {n = $3} $1 == "e" {edge($2, $3)}',
    "metis": "NR == 1 {n = $1} NR > 1 {for (i = 1; i <= NF; i++) if ($i >= NR) edge(NR - 1, $i)}",
    "mtx": "NR == 2 {n = $1} NR > 2 {edge($2, $1)}",
    "edgelist": "{first = 0; n = $2 > n ? $2 : n; edge($1, $2)}",
    "counted": "NR == 1 {first = 0; n = $1 - 1; m = $2} NR > 1 && NR <= m + 1 {edge($1, $2)}",
}


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("where", ["{graph}", "-"])
def test_a_command_reads_each_format_from_a_file_or_its_input(name, where, shell, tmp_path):
    (tmp_path / "mis.awk").write_text(
        f"BEGIN {{first = 1}} function edge(v, u) {{if (!out[v]) out[u] = 1}} {READERS[name]}\n"
        "END {for (v = first; v <= n; v++) if (!out[v]) print v}"
    )
    line = f"arbprove exhaust --command 'awk -f mis.awk {where}' --graph-format {name} --mis"
    said = shell(f"{line} --max-vertices 3 --jobs 1").stdout
    assert ("3 graphs" if name == "edgelist" else "7 graphs") in said
    assert ("isolated vertices" in " ".join(said.split())) == (name == "edgelist")


def test_commands_and_streams_give_layers_and_forests(stream):
    assert not found_by(awk('$1 == "e" {print $2, $3, $3}'), forests=True)
    assert found_by(awk('$1 == "e" {print $2, $3, 1}'), forests=True).graph6 == "Bw"
    assert not found_by(stream("print(*[x for u, v in edges for x in (u, v, u)])"), forests=True)
    assert found_by(stream("print([(*e, 0) for e in edges])"), forests=True).graph6 == "Bw"
    assert not found_by(awk(f"END {{{EACH} print v, v}}"), layers=True, degree=2)
    assert found_by(stream("print(*[1] * n)"), layers=True, degree=1)[:2] == (3, 2)
