"""arbcheck as a process, and the summary that it prints."""

import json
import os
import resource
import subprocess
import sys

import networkx as nx
import pytest

from certify import read_graph
from certify.cli.console import notice
from reference.runs.runner import run
from tests.certify.kernel import samples as s

LEGAL = s.audit_coloring([0, 1, 0])
PARTITION = s.certificate("path", "h-partition", s.star_parameters(), s.layers([1, 1, 1]))
READ_AS = (
    "read as an edge list (columns 1 and 2 of fields split at ' '), with no header; "
    "the first edge joins 'a' to 'b'"
)


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))


@pytest.fixture
def arbcheck(tmp_path):
    """Runs the command under a 1 GB cap, by default on the path a, b, c."""
    (tmp_path / "graph.txt").write_text("a b\nb c\n")

    def run(document, *flags, files=("graph.txt", "proof.json"), python=()):
        text = document if isinstance(document, str) else json.dumps(document)
        (tmp_path / "proof.json").write_text(text)
        program = "from certify.cli.arbcheck import main; main()"
        return subprocess.run(
            [sys.executable, *python, "-c", program, *files, *flags],
            input=text,
            capture_output=True,
            encoding="utf-8",
            cwd=tmp_path,
            env=os.environ | {"COLUMNS": "80"},
            preexec_fn=cap_memory,
            timeout=120,
        )

    return run


def test_a_true_certificate_shows_its_stages_and_what_is_proved(arbcheck):
    done = arbcheck(s.edited(PARTITION, "claims.0.rounds", {"scheduled": 3, "active": 1}))
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [
        "3 vertices, 2 edges",
        READ_AS,
        "h-partition: the result meets the bounds of Lemma 2.3",
        "",
        "                                       scheduled  active, as",
        "claim  stage        measured <= bound     rounds    reported",
        "    0  Lemma 2.3    degree 2 <= 2              3           1",
        "       h-partition  layers 1 <= 3",
        "       total                                   3           1",
        "",
        "Rounds are worst-case bounds. `arbcolor replay` checks the run itself.",
        "",
        "Bounds computed for a = 1.",
        "VERIFIED: an H-partition of degree 2 with 1 layer",
    ]


def test_a_cycle_colored_by_parity_shows_the_true_schedule(arbcheck, tmp_path):
    """No local algorithm finds this coloring, let alone in the one round that it reports."""
    cycle = nx.cycle_graph(1000)
    nx.write_edgelist(cycle, tmp_path / "graph.txt", data=False)
    honest = run("legal", cycle).certificate
    parity = [v % 2 for v in cycle]
    upward = [[] if v % 2 else sorted(cycle[v]) for v in cycle]
    figures = honest["claims"][3]["bounds"].values()
    claims = [{k: v for k, v in claim.items() if k != "rounds"} for claim in honest["claims"]]
    claims[3] = s.orientation("Lemma 3.3", figures, upward, [1 - x for x in parity], [0, 1])
    claims[2]["witness"] = {"color": parity}
    claims[4] |= {"witness": {"color": [1 - x for x in parity]}}
    claims[4] |= {"rounds": {"scheduled": 1, "active": 1}}
    due = sum(claim["rounds"]["scheduled"] for claim in honest["claims"])

    done = arbcheck(honest | {"claims": claims})
    assert done.returncode == 0
    assert ["total", str(due)] in map(str.split, done.stdout.splitlines())
    assert "fallback: Lemma 2.2(1), with no iteration of Algorithm 2" in done.stdout
    assert done.stderr.startswith("notice: claim 4 (Lemma 2.2(1)) reports scheduled rounds: 1, but")
    result = json.loads(arbcheck(honest | {"claims": claims}, "--json").stdout)
    assert (result["rounds_scheduled"], len(result["notices"])) == (due, 1)
    assert result["reported_rounds"] == {"scheduled": 1, "active": 1}


def test_json_has_the_size_and_keeps_huge_numbers_exact(arbcheck):
    done = arbcheck(s.audit_coloring([0, 1, 0], defect=2**53 - 1, colors=2**53), "--json")
    result = json.loads(done.stdout)
    assert (result["vertices"], result["edges"], result["verified"]) == (3, 2, True)
    assert result["stages"][0]["bounds"] == {"defect": 2**53 - 1, "colors": str(2**53)}


def test_a_rejection_exits_1_and_names_the_edge(arbcheck):
    done = arbcheck(s.audit_coloring([0, 1, 1]))
    assert done.returncode == 1
    assert " ".join(done.stdout.split()) == (
        "REJECTED: in claim 0 (coloring, Given), "
        "vertices b and c are adjacent and both have color 1 " + READ_AS
    )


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
        (("proof.json", "graph.txt"), "arguments are swapped"),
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
        (with_parameters("forest", a="9" * 4000), 1, "a must be from"),
        (with_parameters("polylog", eta="1/999999999"), 1, "denominator"),
        (with_parameters("polylog", a=10**9, epsilon="9999/1000", eta="1/100"), 1, "end before"),
        (with_parameters("linear-fast", a=10**9, epsilon="1/1000", mu="9/100"), 1, "end before"),
        (with_parameters("legal", a=10**9, epsilon="999/1000", p=4), 1, "end before"),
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
    assert cause in " ".join((done.stdout + done.stderr).split())
    assert "Traceback" not in done.stderr


def test_help_has_an_example(arbcheck):
    done = arbcheck(LEGAL, "--help")
    assert done.returncode == 0
    assert "arbcheck graph.col proof.json" in done.stdout
    assert max(map(len, done.stdout.splitlines())) <= 80


@pytest.mark.parametrize(("terminal", "lines"), [(True, 2), (False, 1)])
def test_a_long_error_is_folded_only_on_a_terminal(terminal, lines, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    notice("error:" + " word" * 20)
    assert capsys.readouterr().err.count("\n") == lines


def test_a_check_imports_nothing_heavy_and_nothing_of_the_solver(arbcheck):
    done = arbcheck(LEGAL, python=("-X", "importtime"))
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "certify.kernel" in imported
    assert "importlib.metadata" not in imported  # which only --version needs
    assert imported.isdisjoint({"networkx", "click", "z3", "reference"})
