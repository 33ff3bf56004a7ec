"""arbcheck as a process, and the summary that it prints."""

import json
import resource
import subprocess
import sys

import pytest

from certify import read_graph, summary, verify
from tests.certify.kernel import samples as s
from tests.certify.kernel.test_honest import RUNS

LEGAL = s.audit_coloring([0, 1, 0])


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


@pytest.fixture
def arbcheck(tmp_path):
    """Runs the command under a 1 GB cap, by default on the path a, b, c."""
    (tmp_path / "graph.txt").write_text("a b\nb c\n")

    def run(document, *flags, files=("graph.txt", "proof.json"), python=()):
        text = document if isinstance(document, str) else json.dumps(document)
        (tmp_path / "proof.json").write_text(text)
        program = "from certify.cli import main; main()"
        return subprocess.run(
            [sys.executable, *python, "-c", program, *files, *flags],
            input=text,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            preexec_fn=cap_memory,
            timeout=120,
        )

    return run


def test_a_true_certificate_shows_its_stages_and_what_is_proved(arbcheck):
    document = s.edited(LEGAL, "claims.0.rounds", {"scheduled": "31" + "0" * 23, "active": 4})
    done = arbcheck(document)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [
        "audit-coloring (Given) on 3 vertices, 2 edges",
        "",
        "                                                                    rounds",
        "claim  statement  kind      measured <= bound             active/scheduled",
        "    0  Given      coloring  defect 0 <= 0, colors 2 <= 2          4/3.1e24",
        "                  total     rounds, as reported                   4/3.1e24",
        "",
        "VERIFIED: a legal coloring with 2 colors, from a palette of 2",
    ]


def test_json_has_the_size_and_keeps_huge_numbers_exact(arbcheck):
    done = arbcheck(s.audit_coloring([0, 1, 0], defect=2**53 - 1, colors=2**53), "--json")
    result = json.loads(done.stdout)
    assert (result["vertices"], result["edges"], result["verified"]) == (3, 2, True)
    assert result["stages"][0]["bounds"] == {"defect": 2**53 - 1, "colors": str(2**53)}


def test_a_rejection_exits_1_and_names_the_edge(arbcheck):
    done = arbcheck(s.audit_coloring([0, 1, 1]))
    assert done.returncode == 1
    assert done.stdout.startswith("REJECTED: claim 0 (coloring, Given) breaks rule defect")
    assert done.stdout.endswith("'b', 'c'\n")


def test_a_rejection_in_json_has_claim_rule_and_culprit(arbcheck):
    done = arbcheck(s.audit_coloring([0, 1, 1]), "--json")
    due = {"vertices": 3, "edges": 2, "verified": False}
    due |= {"claim": 0, "rule": "defect", "culprit": ["b", "c"]}
    assert done.returncode == 1
    assert json.loads(done.stdout).items() >= due.items()


def test_a_label_cannot_steer_the_terminal(arbcheck, tmp_path):
    (tmp_path / "graph.txt").write_text("a\x1b[2J b\n")
    done = arbcheck(s.audit_coloring([0, 0], graph=read_graph(tmp_path / "graph.txt")))
    assert done.returncode == 1
    assert r"a\x1b[2J" in done.stdout


def test_the_certificate_may_come_from_standard_input(arbcheck):
    assert arbcheck(LEGAL, files=("graph.txt", "-")).returncode == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("graph.txt", "absent.json"), "absent.json"),
        (("absent.txt", "proof.json"), "absent.txt"),
        (("proof.json", "graph.txt"), "not valid JSON"),
        (("-", "-"), "standard input"),
        (("graph.txt", "proof.json", "--limit", "vertices=2"), "limit of 2 vertices"),
        (("graph.txt", "proof.json", "--limit", "depth=2"), "nesting"),
        (("graph.txt",), "CERTIFICATE"),
    ],
)
def test_bad_input_exits_2_with_its_cause(arbcheck, arguments, cause):
    done = arbcheck(LEGAL, files=arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def with_parameters(procedure, **parameters):
    return s.certificate("path", procedure, s.star_parameters(**parameters))


@pytest.mark.parametrize(
    ("document", "status", "cause"),
    [
        ("[" * 10**6 + "]" * 10**6, 2, "nesting"),
        ("9" * 10**6, 2, "digits"),
        (with_parameters("forest", a="9" * 4000), 1, "range"),
        (with_parameters("polylog", eta="1/999999999"), 1, "fraction-range"),
        (with_parameters("polylog", a=10**9, epsilon="9999/1000", eta="1/100"), 1, "missing"),
        (with_parameters("linear-fast", a=10**9, epsilon="1/1000", mu="9/100"), 1, "missing"),
        (with_parameters("legal", a=10**9, epsilon="999/1000", p=4), 1, "missing"),
        (s.edited(s.linial(9, (3, 1, 0)), "claims.0.witness.schedule.0.k", "9" * 4000), 1, "k"),
        (s.edited(s.linial(9, (3, 1, 0)), "claims.0.witness.schedule.0.q", "9" * 4000), 1, "q"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_deep_nesting_and_huge_parameters_are_refused_within_1_gb(
    arbcheck, document, status, cause
):
    done = arbcheck(document)
    assert done.returncode == status
    assert cause in done.stdout + done.stderr
    assert "Traceback" not in done.stderr


def test_help_has_an_example(arbcheck):
    done = arbcheck(LEGAL, "--help")
    assert done.returncode == 0
    assert "arbcheck graph.col proof.json" in done.stdout


def test_a_check_imports_nothing_heavy_and_nothing_of_the_solver(arbcheck):
    done = arbcheck(LEGAL, python=("-X", "importtime"))
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "certify.kernel" in imported
    assert imported.isdisjoint({"networkx", "click", "z3", "dataclasses", "reference"})


def test_every_table_fits_100_columns_and_shows_each_figure():
    for procedure, _, graph, options in RUNS:
        verdict = verify(s.GRAPHS[graph], s.honest(procedure, graph, **options))
        text = summary.table(verdict)
        assert max(map(len, text.splitlines())) <= 100
        figures = sum(len(stage.bounds) for stage in verdict.stages)
        assert text.count("<=") + text.count(">=") == figures + 1
