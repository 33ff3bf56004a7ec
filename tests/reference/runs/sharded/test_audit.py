import random

import networkx as nx
import pytest

GRAPH = nx.relabel_nodes(nx.barabasi_albert_graph(200, 3, 1), lambda v: v + 1 + 2 * (v >= 100))
RIGHT = sorted(nx.greedy_color(GRAPH).items())  # of 1..202, but for 101 and 102
COLOR = dict(RIGHT)
USED = len(set(COLOR.values()))
TWINS = next(
    (v, u) for v, u in nx.non_edges(GRAPH) if v < u and COLOR[v] == COLOR[u] and min(v, u) > 150
)
SMALL_BLOCKS = "from reference.runs.sharded import lines; lines.BLOCK = 200"


def table(rows, separator="\t"):
    return "".join(f"{v}{separator}{color}\n" for v, color in rows)


def recolored(vertex, color):
    return table((COLOR | {vertex: color}).items())


SHUFFLED = random.Random(1).sample(RIGHT, len(RIGHT))
# For each case: the coloring, further flags, and the exit status of both audits.
CASES = {
    "right": (table(RIGHT), "", 0),
    "shuffled": (table(SHUFFLED, " "), "", 0),
    "header": ("\ufeffid,color\r\n" + table(SHUFFLED, ",").replace("\n", "\r\n\r\n"), "", 0),
    "wide-colors": (table((v, 2**64 - 1 - color) for v, color in RIGHT), "", 0),
    "repeated": (table(RIGHT + RIGHT[5:6]), "", 0),
    "isolated": (table([*RIGHT, (101, 77), (101, 78), (203, 79), (204, 0)]), "", 0),
    "strict": (table(RIGHT), "--strict", 0),
    "strict-header": ("id,color\n" + table(RIGHT, ","), "--strict", 0),
    "strict-isolated": (table([*RIGHT, (101, 0)]), "--strict", 2),
    "identifiers": (table((v, v) for v in GRAPH), "", 0),
    "strict-identifiers": (table((v, v) for v in GRAPH), "--strict", 2),
    "enough": (table(RIGHT), f"--colors {USED}", 0),
    "delta": (table(RIGHT), "--colors 2*delta-n+200", 0),
    "too-many": (table(RIGHT), f"--colors {USED - 1}", 1),
    "none-allowed": (table(RIGHT), "--colors 0", 1),
    "degeneracy": (recolored(9, 99), "--colors degeneracy+1", 1),
    "clash-in-last-edge": (table(SHUFFLED), "", 1),
    "clash-in-last-row": (recolored(202, COLOR[max(GRAPH[202], key=COLOR.get)]), "", 1),
    "missing": (table(RIGHT[:150] + RIGHT[151:]), "", 1),
    "cut-short": (table(RIGHT[:50]), "", 1),
    "stranger": (table([*RIGHT, (999, 0)]), "", 1),
    "uncolored": (recolored(9, 2**31 - 1), "", 1),
    "two-colors": (table([*RIGHT, (9, 99)]), "", 2),
    "one-less": (table((v - 1, color) for v, color in RIGHT), "", 2),
    "one-more": (table((v + 1, color) for v, color in RIGHT), "", 2),
    "other-graph": (table((v + 999, color) for v, color in RIGHT), "", 2),
    "stranger-on-top": (table([(999, 7), *RIGHT]), "", 2),
    "empty": ("\n", "", 2),
    "bad-limit": (table(RIGHT), "--colors few", 2),
}


@pytest.fixture(autouse=True)
def _graphs(tmp_path):
    (tmp_path / "graph.txt").write_text(table(GRAPH.edges, " "))
    (tmp_path / "clash-in-last-edge.txt").write_text(table([*GRAPH.edges, TWINS], " "))


@pytest.mark.slow
def test_the_verdicts_and_statuses_are_the_local_ones(audited, tmp_path):
    lines = []
    for name, (text, flags, _) in CASES.items():
        (tmp_path / name).write_text(text)
        graph = f"{name}.txt" if (tmp_path / f"{name}.txt").exists() else "graph.txt"
        lines.append(f"{graph} --coloring {name} {flags}")
    local, sharded = audited(lines).values(), audited(lines, 3, SMALL_BLOCKS).values()
    for (name, (_, _, status)), here, there in zip(CASES.items(), local, sharded):
        assert (here[0], there[0]) == (status, status), name
        assert (there[3].count("error:"), bool(there[3])) == (status == 2, bool(here[3])), name
        for key in ("vertices", "edges", "reading", "verified", "colors_used", "rule", "culprit"):
            assert (there[2] or {}).get(key) == (here[2] or {}).get(key), (name, key)


def test_what_it_does_not_take_is_refused_with_the_cause(audited, tmp_path):
    texts = {"right": table(RIGHT), "word": recolored(150, "red"), "minus": recolored(150, -1)}
    texts |= {"comment": f"id color\n{table(RIGHT)}# 1 color\n", "swapped": "color,id\n0,1\n"}
    texts |= {"label": table([*RIGHT, ("Ann", 1)]), "ordered": "0\n1\n"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    refusals = {
        "--coloring word": r"word: line 148: '150\tred' is not a vertex and its color",
        "--coloring minus": "with no sign",
        "--coloring label": "label: line 201",
        "--coloring comment": "line 202: '# 1 color'",
        "--coloring swapped": "line 1: 'color,id'",
        "--coloring ordered": "line 1: '0'",
        "--coloring absent": "absent: No such file",
        "--coloring -": "needs a regular file",
        "--coloring right --defect 0": "takes no --defect",
        "--coloring right -o out": "takes no --output",
        "--coloring right --lower-bound": "--lower-bound needs the whole graph",
        "--mis right": "takes no --mis",
        "": "give --coloring FILE",
    }
    answers = audited([f"graph.txt {flags}" for flags in refusals], 2).values()
    for words, (status, _, _, errors) in zip(refusals.values(), answers):
        assert (status, errors.count("error:")) == (2, 1)
        assert words in errors


def test_the_command_prints_the_local_rejection(shell, tmp_path):
    (tmp_path / "right").write_text(table(RIGHT))
    command = "arbcolor audit clash-in-last-edge.txt --coloring right"
    sharded = shell(f"mpiexec -n 2 {command} --engine sharded", status=1)
    assert sharded.stdout == shell(command, status=1).stdout
