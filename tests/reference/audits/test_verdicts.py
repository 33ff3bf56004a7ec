"""Exit status 0 and 1 are for an answer that was understood. All else is 2, with its cause."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from arbcolor import InputError, Rejected, audit_coloring, audit_forests, audit_mis
from tests.certify.inputs.conftest import FILES as GRAPH_FILES

FILES = [
    ("percent_label.xlsx --coloring percent_label.colors.csv", 1, "'% body fat' and 'age' share"),
    ("k3.col --coloring intmax.txt", 1, "2147483647 marks an uncolored vertex"),
    ("k3.col --coloring intmax.txt --allow-negative", 0, "with 3 colors"),
    ("edge_index_small.txt --coloring edge_index_small.colors", 2, "error"),
    ("edge_index_small.txt --columns 1,2 --coloring edge_index_small.colors", 0, "have no edge"),
    ("k3.col --coloring log.txt", 2, "not in the graph"),
    ("p4.col --mis mis_title.txt", 2, "not in the graph"),
    ("p4.col --mis mis_states.txt", 1, "may be states"),
    ("p4.col --coloring counts_doubled.txt", 2, "--result-header yes gives 2 colors"),
    ("p4.col --coloring counts_doubled.txt --result-header yes", 0, "with 2 colors"),
    ("p4.col --coloring classes.json", 0, "with 2 colors"),
    ("colored.dot --coloring colored.dot", 2, "not read from DOT"),
    ("p4.col --coloring improving.out", 0, "with 2 colors"),
    ("k3.col --coloring sat.out", 2, "a SAT model"),
]
P4, NAMES = "p edge 4 3\ne 1 2\ne 2 3\ne 3 4\n", "source,target\nAnn,Cy\nCy,Bob\nBob,Di\n"
END = "----------\n"
TEXTS = [
    # What the graph's reading dropped.
    ("0 1 2\n1 3 2\n3 4 1\n4 0 1\n", "coloring", "0 1 5 0 1", 0, "2 has no edge"),
    ("from to weight\n0 1 2\n1 3 2\n", "coloring", "0 1 5 0", 0, "2 has no edge"),
    (",0,1\n0,1,2\n1,2,4\n", "coloring", "0 1\n1 1\n2 0\n3 0\n4 1\n", 0, "0, 3 have no edge"),
    ("a,b\nb,c\n% x,c\n", "coloring", "a,1\nb,2\nc,1\n% x,1\n", 0, "skipped as a comment"),
    ("a,b\nb,c\n% x,c\n", "coloring", "1\n1\n2\n1\n", 2, "4 colors in order, for 3"),
    ("a,b\nb,c\n# a,c\n", "coloring", "a,1\nb,2\nc,1\n", 0, "VERIFIED"),
    ("% x,d\na,b\nb,c\n", "coloring", "a,1\nd,2\nb,2\nc,1\n% x,2\n", 0, "skipped 'd,2' as a title"),
    ('"a b" c\nc d\n#1 "a b"\n', "coloring", "a b,1\nc,2\nd,1\n#1,1\n", 0, "skipped as a comment"),
    # A table that may lie on its side.
    ("0,1,1\n3,2,3\n1,2,3\n", "coloring", "0 0 1 1", 1, "the first two columns"),
    ("0,1,1\n3,2,3\n1,2,3\n", "coloring", "0 0\n1 1\n2 0\n3 1\n", 0, "the first two columns"),
    ("1 2 5\n2 3 7\n1 3 2\n", "coloring", "0 1 2", 0, "with 3 colors"),
    ("1 2 5\n2 3 7\n1 3 2\n", "coloring", "1 0\n2 1\n3 1\n", 1, "2 and 3 are adjacent"),
    ("a b c d\nb c d e\n1 2 3 1\n", "coloring", "5 2\na 0\nb 0\nc 1\nd 0\ne 1\n", 2, "error"),
    ("a b x;y c\na b x;y d\n", "coloring", "0 1 2", 0, "taken in the order"),
    ("0 1 2.5\n1 2 3.5\n", "coloring", "0 1 0", 0, "with 2 colors"),
    # Understood, and wrong.
    ("a b\nb c\nc d\n", "coloring", "0 1 1 0", 1, "b and c are adjacent"),
    ("graph { a -- b -- c }", "coloring", "0 1 1", 1, "b and c are adjacent"),
    ("1 2\n2 3\n3 1\n", "mis", "2\n3\n", 1, "adjacent"),
    (P4, "coloring", "1 0\n2 1\n3 0\n", 1, "vertex 4 has no color"),
    (P4, "coloring", "1 0\n2 1\n3 0\n4 1\n9 1\n", 1, "'9' has a color"),
    (P4, "coloring", "Colors used: 3\n0 1 0 1\n", 1, "states 3 colors"),
    (P4, "coloring", "[[1, 3], [2], [], [7]]", 1, "'7' has a color"),
    (P4, "coloring", '{"red": [1, 2], "tan": [3, 4]}', 1, "1 and 2 are adjacent"),
    (P4, "coloring", f"c = [0, 1, 0, 1];\n{END}c = [0, 0, 1, 0];\n{END}", 1, "1 and 2 are adj"),
    (P4, "mis", "1\n3\n9\n", 1, "'9' is listed"),
    (P4, "orientation", "1 2\n2 9\n", 1, "'9' has an arc"),
    (NAMES, "coloring", "Ann,1\nZed,1\nBob,1\nCy,2\n", 1, "'Zed' has a color"),
    (NAMES, "coloring", repr({"Ann": 1, "Bob": 1, "Cy": 2, "Di": 2, "Zed": 5}), 1, "'Zed' has a"),
    (NAMES, "coloring", "1\n-1\n2\n2\n", 1, "uncolored"),
    ("0,1\n1,2\n", "coloring", "0 0 0", 1, "are adjacent"),
    # Not understood.
    (P4, "coloring", "0 0\n1 1\n2 0\n3 1\n", 2, "--result-shift 1 gives"),
    ("0 1\n1 2\n", "coloring", "1 0\n2 1\n3 0\n", 2, "--result-shift -1 gives"),
    (P4, "coloring", "1 3\n2 4\n", 2, "its colors may be vertices"),
    (P4, "coloring", "0 1 0", 2, "3 colors in order, for 4 vertices"),
    (P4, "coloring", "4 3 2 1\n0 1 1 0\n", 2, "error"),
    (P4, "coloring", "Vertex 1: 0\nVertex 2: 1\nVertex 3: 0\nLast, 4 got 1\n", 2, "not understood"),
    (P4, "coloring", '{"1": 0, "2": 1, "3": 0, "4": 1, "seconds": 1}', 2, "'seconds' is no vertex"),
    (P4, "mis", "MIS: 1 3\n", 2, "'MIS:' is no vertex"),
    (P4, "mis", "0 2\n", 2, "--result-shift 1 gives"),
    (P4, "mis", "3\n2\n3\n", 1, "it repeats a member"),
    (P4, "orientation", "1 -> 2\n2 -> 3\n", 2, "'->' is no vertex"),
    (NAMES, "coloring", "ann,1\nBob,1\nCy,2\nDi,2\n", 2, "may be one vertex"),
    (NAMES, "coloring", "Di,Cy,Bob,Ann\n1,1,2,2\n", 2, "may stand in a row"),
    (NAMES, "mis", "Result\nAnn\nBob\n", 1, "--result-header yes skips a first row"),
    (P4, "coloring", "5 2\n1 0\n2 1\n3 0\n4 1\n", 2, "--result-header yes gives 2 colors"),
    (P4, "coloring", "Objective value: 1.0\n0 1 0 1\n", 2, "states 1 color, and uses 2"),
    (P4, "coloring", "2 0\n", 2, "not understood"),
    ("0 1\n1 2\n", "coloring", "2\n1\n2\n1\n", 2, "may be a count, or the first color"),
    (NAMES, "coloring", "Cy\nAnn\nDi\nBob\n", 2, "may be no color"),
    # A rejection that rests on a guess stands, with the notice.
    (NAMES, "coloring", "1\n2\n1\n2\n", 1, "taken in the order"),
    ("1 2\n1 3\n", "coloring", "0 1 1 0", 1, "took the first value for vertex 0"),
    ("0,1\n0,2\n1,2\n", "coloring", "0 0 1", 1, "line 1: took '0,1' as an edge"),
    ("p edge 4 2\ne 1 3\ne 2 4\n", "mis", "2\n3\n4\n", 1, "line 1: 2 may be"),
    ("0,1\n1,2\n", "coloring", "0 0\n1 0\n2 1\n", 1, "line 1: took '0,1' as an edge"),
    ("1 2\n2 3\n3 1\n", "mis", "1\n2\n", 1, "line 1: 1 may be"),
    (P4, "mis", "2 1 3\n", 1, "took the first number for a member"),
    (P4, "orientation", "4 3\n1 2\n2 3\n3 4\n", 1, "took '4 3' for an arc"),
    ("0 1\n", "coloring", "2\n2\n2\n", 1, "are adjacent"),  # whether 2 is a count or not
    # Forms with a mark.
    (P4, "coloring", "[{1, 3}, {2, 4}]", 0, "with 2 colors"),
    (P4, "coloring", '{"time": 3, "classes": [[1, 3], [2], [4]]}', 0, "with 3 colors"),
    (P4, "coloring", "[[1, 2, 3, 4], [0, 1, 0, 1]]", 2, "no color classes"),
    (P4, "coloring", "[[1, 0], [2, 1], [3, 0]]", 2, "no color classes"),
    (P4, "coloring", f"1 1\n2 2\n3 3\n4 4\n{END}1 1\n2 2\n3 1\n4 2\n{END}% 3 s\n", 0, "2 colors"),
    (P4, "coloring", f"1 1\n2 2\n{END}3 1\n4 2\n{END}", 0, "with 2 colors"),
    (P4, "coloring", "SAT\n1 -2 3 0\n", 2, "a SAT model"),
    (P4, "coloring", "-1 2 -3 0\n", 2, "a SAT model"),
    (P4, "orientation", "digraph {\n1 -> 2\n}\n", 2, "not read from DOT"),
]


@pytest.mark.parametrize(("line", "status", "words"), FILES)
def test_each_file_gets_its_verdict(command, line, status, words):
    found, said = command(f"audit {line}")
    assert found == status and words in said, said


def test_a_clash_at_a_label_like_a_comment_is_found(command):
    with Path("percent_label.colors.csv").open("a") as file:
        file.write("# of visits,3\n")
    status, said = command("audit percent_label.xlsx --coloring percent_label.colors.csv")
    assert status == 1 and "'% body fat' and age are adjacent" in said


@pytest.mark.parametrize(("graph", "kind", "result", "status", "words"), TEXTS)
def test_each_text_gets_its_verdict(command, graph, kind, result, status, words):
    Path("g").write_text(graph)
    Path("r").write_text(result)
    found, said = command(f"audit g --{kind} r")
    assert found == status and words in said, said
    guessed = "--strict would refuse" in said
    assert command(f"audit g --{kind} r --strict")[0] == (2 if guessed else status)


@pytest.mark.parametrize(
    "mark",
    [
        *(None, np.nan, pd.NA, np.inf, "?", "NA", "uncolored", -1, -1.0, np.int8(-1)),
        *(2**31 - 1, 2**32 - 1, float(2**32 - 1), np.int64(2**63 - 1), np.uint64(2**64 - 1)),
    ],
)
def test_files_and_python_agree_on_what_is_uncolored(command, mark):
    with pytest.raises(Rejected) as rejection:
        audit_coloring("k3.col", {1: 0, 2: 1, 3: mark})
    Path("r").write_text(f"1,0\n2,1\n3,{mark}\n")
    status, said = command("audit k3.col --coloring r --json")
    assert rejection.value.labels == ("3",)
    assert status == 1 and '"culprit": ["3"]' in said


@pytest.mark.parametrize("colors", [[-1, -2, 0], ["+", "-", "?"], [2**32 - 1, 2**31 + 5, 7]])
def test_a_mark_among_its_like_is_a_color(command, colors):
    Path("r").write_text("".join(f"{v},{color}\n" for v, color in enumerate(colors, 1)))
    assert command("audit k3.col --coloring r")[0] == 0
    assert audit_coloring("k3.col", dict(enumerate(colors, 1))).colors_used == 3


@pytest.mark.parametrize(
    "colors",
    [dict(zip(np.arange(3), [0, 1, 0])), [[0, 2], [1]], {"red": {0, 2}, "tan": {np.int32(1)}}],
)
def test_numpys_integers_name_vertices_and_lists_are_classes(colors):
    assert audit_coloring("example:path-3", colors).colors_used == 2


def test_a_large_label_may_be_its_own_color():
    assert audit_coloring([(0, 2**32 - 1)], {0: 0, 2**32 - 1: 2**32 - 1}).colors_used == 2


def test_pandas_na_means_what_nan_does():
    with pytest.raises(Rejected, match="has no color"):
        audit_coloring("example:path-3", [0, pd.NA, 0])
    with pytest.raises(Rejected, match="in no forest"):
        audit_forests([(0, 1), (1, 2)], {(0, 1): 1, (1, 2): pd.NA})
    with pytest.raises(InputError, match="true or false"):
        audit_mis([(0, 1)], {0: True, 1: pd.NA})


def test_in_python_a_mapping_of_other_vertices_is_still_a_rejection():
    with pytest.raises(Rejected, match="unknown-vertex"):
        audit_coloring("example:path-3", {"a": 0, "b": 1, "c": 0})


THREE = "a legal coloring with 3 colors"


COMMANDS = [
    ("audit gap.txt --coloring gap_bad.txt", 1, "vertices 0 and 1 are adjacent"),
    ("audit gap.txt --coloring gap_colors.txt", 0, "2 has no edge"),
    ("audit gap.txt --coloring gap_l.txt", 0, "2 has no edge"),
    ("audit nx_name_key.json --coloring nx_name_key.badcolors", 1, "0 and 2 are adjacent"),
    ("audit nx_name_key.json --coloring nx_name_key.colors", 0, "a legal coloring"),
    ("audit k5.col --coloring k5_minus1.txt", 1, "uncolored"),
    ("audit k5.col --coloring k5_minus1.txt --allow-negative", 0, "with 5 colors"),
    ("audit zeros.mtx --coloring zeros.txt", 0, "--zeros keep"),
    ("audit zeros.mtx --coloring zeros.txt --zeros keep", 1, "1 and 3 are adjacent"),
    ("audit g6.col --coloring dimacs.sol", 0, THREE),
    ("audit gc_6_1 --header yes --coloring coursera.sol", 0, THREE),
    ("audit petersen.mtx --coloring colpack.txt", 0, THREE),
    ("audit people.csv --coloring neo_records.json", 0, THREE),
    ("audit k34.txt --orientation k34_arcs.txt --allow-cycles", 0, "of out-degree 2"),
    ("arboricity petersen.rua", 2, "Harwell-Boeing"),
    ("arboricity snapnodes.txt", 0, "declares 5 vertices, and 3 appear"),
    ("arboricity cut.col", 2, "cut short"),
]


@pytest.mark.parametrize(("line", "status", "words"), COMMANDS)
def test_the_verdict_is_about_the_file_as_it_was_meant(command, line, status, words):
    found, said = command(line)
    assert found == status and words in said, said


def test_a_clash_is_not_verified_on_a_misread_graph(shell):
    line = "arbcolor audit {0}/{1} --coloring {0}/{2}".format
    done = shell(line(GRAPH_FILES, "percent_label.xlsx", "percent_label.colors.csv"), 1)
    assert "REJECTED" in done.stdout
    done = shell(line(GRAPH_FILES, "edge_index_small.txt", "edge_index_small.colors"), 2)
    assert "down the columns" in done.stderr
