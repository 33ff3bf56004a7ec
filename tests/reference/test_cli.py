import json
import os
import pty
import resource
import subprocess
import sys

import networkx as nx
import pytest
from click.testing import CliRunner

from certify import InputError, read_graph, verify
from reference import color
from reference.cli.commands import arbcolor
from reference.runs import files, runner
from reference.runs.catalog import ALGORITHMS, PROCEDURES

COMMANDS = [f"run {name}" for name in PROCEDURES] + [f"color --algorithm {n}" for n in ALGORITHMS]


@pytest.mark.parametrize("command", [*COMMANDS, "arboricity"])
def test_every_command_runs_with_defaults_and_writes_each_format(command, tmp_path):
    proof = tmp_path / "proof.json"
    for output in (tmp_path / name for name in ("out.tsv", "out.json", "out.graphml")):
        flags = ["example:karate", "--json", "--certificate", str(proof), "-o", str(output)]
        done = CliRunner().invoke(arbcolor, [*command.split(), *flags], catch_exceptions=False)
        assert output.stat().st_size
    fields = json.loads(done.stdout)
    assert (fields["vertices"], fields["edges"], fields["verified"]) == (34, 78, True)
    assert verify(nx.karate_club_graph(), proof).stages
    if command == "arboricity":
        assert fields["arboricity"] == 3
    else:
        assert fields["arboricity_bound"] == 4
        assert 0 <= fields["rounds_active"] <= fields["rounds_scheduled"]
    if command.startswith("color"):
        assert 5 <= fields["colors_used"] <= fields["palette"]
        assert fields["iterations"] == ("one-step" in command)


@pytest.mark.parametrize("name", [*PROCEDURES, *ALGORITHMS])
def test_a_certificate_is_written_as_the_standard_library_writes_it(name, tmp_path):
    command = ["run", name] if name in PROCEDURES else ["color", "--algorithm", name]
    flags = ["example:karate", "--id-bits", "64", "--certificate", str(tmp_path / "proof.json")]
    CliRunner().invoke(arbcolor, [*command, *flags], catch_exceptions=False)
    due = runner.run(name, read_graph("example:karate"), id_bits=64).certificate
    assert (tmp_path / "proof.json").read_text() == json.dumps(due, separators=(",", ":")) + "\n"


SHORT_OF_MEMORY = """
import resource, msgspec
from reference.cli import main, task

def contents(*arguments, made=task.Task._contents):
    held = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (held, held))
    return made(*arguments)

task.Task._contents = contents
main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
def test_memory_that_ends_while_the_certificate_is_spelled_is_no_crash(tmp_path):
    (tmp_path / "g.col").write_text("p edge 50000 1\ne 1 2\n")
    command = [sys.executable, "-c", SHORT_OF_MEMORY, "color", "g.col", "--certificate", "p.json"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    outcome = done.returncode, done.stderr, (tmp_path / "p.json").exists()
    assert outcome in [(2, "error: out of memory\n", False), (0, "", True)]


def test_the_summary_shows_each_stage_and_then_the_verdict(shell):
    lines = shell("arbcolor color example:lesmis -p 8").stdout.splitlines()
    for statement in ("Lemma 2.3", "Lemma 2.1", "Theorem 3.5", "Theorem 3.2", "Lemma 2.2(1)"):
        assert any(statement in line for line in lines)
    assert lines[-1].startswith("VERIFIED")
    assert max(map(len, lines)) <= 80


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("run legal example:karate", "arbcolor color GRAPH --algorithm legal"),
        ("color example:karate --algorithm linial", "arbcolor run linial GRAPH"),
        ("color example:karate --seed 4", "--seed changes nothing without --id-bits"),
        ("color example:karate -o colors.xlsx", "a table of plain text"),
    ],
)
def test_a_likely_slip_gets_its_advice(shell, command, advice):
    assert advice in shell(f"arbcolor {command} || true").stderr


def test_awkward_labels_survive_output_and_audit(shell, tmp_path):
    labels = ["a b", "#c", 'say "hi"', "tab\there", "007", "7", "é", "</script>", " x"]
    data = nx.node_link_data(nx.cycle_graph(labels), edges="edges")
    (tmp_path / "g.json").write_text(json.dumps(data))
    shell("arbcolor color g.json -o c.tsv; arbcolor audit g.json --coloring c.tsv --colors 3")
    shell("arbcolor color g.json -o c.json; arbcolor audit g.json --coloring c.json --colors 3")
    shell("arbcolor run complete-orientation g.json -o a; arbcolor audit g.json --orientation a")
    shell("arbcolor color g.json -o c.graphml")
    written = nx.read_graphml(tmp_path / "c.graphml")
    assert set(written) == set(labels)
    assert {color for _, color in written.nodes(data="color")} == {1, 2, 3}
    assert {layer for _, layer in written.nodes(data="layer")} == {1}
    assert {forest for *_, forest in written.edges(data="forest")} == {1, 2}


def test_a_clash_is_rejected_with_its_edge_and_no_certificate(shell, tmp_path):
    (tmp_path / "g.txt").write_text("ann bob\nbob cy\ncy ann\n")
    (tmp_path / "c.txt").write_text("ann 1\nbob 2\ncy 2\n")
    done = shell("arbcolor audit g.txt --coloring c.txt --certificate p.json", status=1)
    assert all(word in done.stdout for word in ("REJECTED", "bob", "cy"))
    assert not (tmp_path / "p.json").exists()
    done = shell("arbcolor audit g.txt --coloring c.txt --json", status=1)
    assert json.loads(done.stdout)["verified"] is False
    shell("arbcolor audit g.txt --coloring c.txt --defect 1 --certificate p.json")
    shell("arbcheck g.txt p.json")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("color example:karate -p 3", "would never end"),
        ("color example:karate --epsilon 0", "epsilon must be above 0"),
        ("color example:karate --arboricity 1", "vertices {"),
        ("color example:karate --algorithm lineer", "'linear-fast'"),
        ("run partition example:karate", "'h-partition'"),
        ("colour example:karate", "choose from color, run"),
        ("color missing.col", "missing.col"),
        ("color example:karate -o nowhere/c.tsv", "folder does not exist"),
        ("color example:karate -o x --certificate ./x", "already reads or writes"),
        ("audit example:karate", "either --coloring"),
        ("audit - --coloring -", "only one file"),
        ("color example:karate -o new/", "it is a folder"),
        ("plan --vertices 0 --arboricity 1", "vertices must be from 1"),
        ("compare example:karate --plot x.gif", ".png, .svg or .pdf"),
    ],
)
def test_bad_input_exits_with_2_and_its_cause(shell, line, words):
    done = shell(f"arbcolor {line}", status=2)
    assert (words in done.stderr, done.stdout) == (True, "")


def test_compare_and_plan_agree(shell):
    ran = json.loads(shell("arbcolor compare example:lesmis -p 8 --json").stdout)["algorithms"]
    line = "arbcolor plan --vertices 77 --arboricity 9 --max-degree 36 -p 8 --json"
    planned = json.loads(shell(line).stdout)["algorithms"]
    assert list(ran) == [*planned, "networkx greedy"] == [*ALGORITHMS, "networkx greedy"]
    assert all(row.items() <= ran[name].items() for name, row in planned.items())


@pytest.mark.parametrize(
    "command",
    ["arbcheck", "arbprove", "arbprove exhaust", "arbcolor"]
    + [f"arbcolor {name}" for name in arbcolor.commands],
)
def test_help_has_an_example_and_imports_nothing_heavy(shell, command):
    done = shell(f"PYTHONPROFILEIMPORTTIME=1 {command} --help")
    assert command.split()[0] in done.stdout.lower().partition("example")[2]
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "certify" in imported
    assert not imported & {"networkx", "z3", "matplotlib", "jinja2", "mpi4py"}


def test_the_graph_is_never_overwritten(shell, tmp_path):
    (tmp_path / "g.txt").write_text("1 2\n2 3\n3 1\n")
    shell("arbcolor color g.txt -o g.txt", status=2)
    shell("arbcolor color - -o g.txt < g.txt", status=2)
    shell("echo keep > log; arbcolor color g.txt -o /dev/stdout >> log")
    assert (tmp_path / "log").read_text().startswith("keep\n1\t")
    assert (tmp_path / "g.txt").read_text() == "1 2\n2 3\n3 1\n"


def test_a_full_disk_harms_no_file(shell, tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    (tmp_path / "proof.json").write_text("old")
    line = "PYTHONDONTWRITEBYTECODE=1 arbcolor color example:lesmis --certificate proof.json -o c"
    assert "cannot write proof.json" in shell(line, status=2, preexec_fn=small_disk).stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"proof.json": "old"}


@pytest.mark.parametrize(
    ("fault", "raised"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(28, ""), InputError)]
)
def test_a_fault_in_the_second_file_leaves_the_first_as_it_was(
    tmp_path, monkeypatch, fault, raised
):
    faults = [fault, None]

    def fsync(_):
        if error := faults.pop():
            raise error

    (tmp_path / "a").write_text("old")
    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(raised):
        files.write_all({str(tmp_path / name): b"new" for name in "ab"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old"}


def test_a_closed_pipe_is_quiet(shell):
    done = shell("arbcolor color example:path-40000 -o - | head -n 1", status=141)
    assert (done.stdout[:2], done.stderr) == ("0\t", "")


def test_slow_work_shows_progress_on_a_terminal_and_none_in_a_pipe(shell):
    command = [sys.executable, "-c", "from reference.cli import main; main()", "color", "-"]
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        os.close(terminal)
        assert b"reading" in os.read(screen, 100)  # it waits for its input until then
        assert b"VERIFIED" in process.communicate(b"p edge 2 1\ne 1 2\n")[0]
    os.close(screen)
    assert shell("(sleep 3; printf 'p edge 2 1\\ne 1 2\\n') | arbcolor color -").stderr == ""


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("color example:lesmis -p 4", True),
        ("color example:lesmis -p 4 --json", True),
        ("color example:lesmis -p 4 --lower-bound", True),
        ("color example:lesmis -p 4 --compact 0", False),
        ("color example:lesmis -p 4 --arboricity 9", False),
        ("color example:lesmis -p 4 --arboricity exact", False),
        ("color example:petersen", False),
        ("run linial example:lesmis --id-bits 32", False),
    ],
)
def test_compaction_is_suggested_above_a_known_degeneracy_plus_one(command, said):
    done = CliRunner().invoke(arbcolor, command.split(), catch_exceptions=False)
    used = color("example:lesmis", p=4).colors_used
    line = f"{used} colors, and the degeneracy + 1 is 10: --compact 30 may use fewer\n"
    assert done.stderr == line * said
    assert color("example:lesmis", p=4, compact=30).colors_used < used


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("run linial example:cycle-12", True),
        ("run arb-kuhn example:cycle-12", True),
        ("run linial example:cycle-12 --id-bits 32", False),
        ("run linial example:cycle-1000", False),
        ("run forests example:cycle-12", False),
        ("run arb-recolor example:cycle-12", False),
    ],
)
def test_wide_identifiers_are_suggested_where_only_they_would_show_a_recoloring_step(command, said):
    done = CliRunner().invoke(arbcolor, command.split(), catch_exceptions=False)
    assert ("--id-bits 32 would show one" in done.stderr) == said


@pytest.mark.parametrize("command", ["color", "convert"])
@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        (
            "g.gml",
            'graph [ node [ id 1 club "x" ] node [ id 2 ] edge [ source 1 target 2 ] ]',
            True,
        ),
        ("g.csv", "source,target,weight\na,b,2\nb,c,3\n", True),
        ("g.col", "p edge 2 1\ne 1 2\n", False),
    ],
)
def test_a_written_graph_says_that_it_lacks_the_attributes(command, name, text, said, tmp_path):
    (tmp_path / name).write_text(text)
    for output, is_graph in ("out.graphml", True), ("out.json", True), ("out.tsv", False):
        line = [command, str(tmp_path / name), "-o", str(tmp_path / output)]
        done = CliRunner().invoke(arbcolor, line, catch_exceptions=False)
        assert (f"{output}: holds none of the input's" in done.stderr) == (said and is_graph)


def test_memory_that_ends_while_a_certificate_is_written_is_an_error_and_no_crash(shell, tmp_path):
    """The cap is set just before the encoding, whose text needs more than it leaves."""
    (tmp_path / "capped.py").write_text(
        "import resource, msgspec\n"
        "from reference.cli import main, task\n"
        "encoded, large = task._encoded, [10**15] * 3_000_000\n"
        "def capped(certificate):\n"
        "    used = int(open('/proc/self/statm').read().split()[0]) * resource.getpagesize()\n"
        "    resource.setrlimit(resource.RLIMIT_AS, (used + 20_000_000,) * 2)\n"
        "    return encoded(certificate | {'claims': large})\n"
        "task._encoded = capped\n"
        "main()\n"
    )
    (tmp_path / "proof.json").write_text("old")
    done = shell("python capped.py color example:petersen --certificate proof.json -o c.tsv", 2)
    assert "out of memory" in done.stderr
    assert (tmp_path / "proof.json").read_text() == "old" and not (tmp_path / "c.tsv").exists()


def test_without_stages_the_summary_gives_a_and_the_networks_count_of_rounds():
    line = ["color", "example:lesmis", "-p", "4"]
    done = CliRunner().invoke(arbcolor, [*line, "--no-stages"], catch_exceptions=False)
    assert "a = 9, the degeneracy" in done.stdout and "as the network counted them" in done.stdout
    assert "--compact 30" in done.stderr
    full, alone = (
        json.loads(CliRunner().invoke(arbcolor, [*line, "--json", *more]).stdout)
        for more in ([], ["--no-stages"])
    )
    assert len(alone["stages"]) == 1 < len(full["stages"])
    for key in "arboricity_bound", "rounds_scheduled", "rounds_active", "colors_used":
        assert alone[key] == full[key]
