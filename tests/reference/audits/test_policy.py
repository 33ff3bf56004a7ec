"""What a release read rightly is read again, no guess is silent, and a pass means what was asked.

The files are in cases/. Each has others of its kind beside it here.
"""

import copy
import json
import shutil
import sys
from pathlib import Path

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import arbcolor
from arbcolor import InputError, Rejected, read_graph
from reference.api import audit_order
from tests.reference.audits.readers import read_coloring


@pytest.fixture
def run(command):
    shutil.copytree(Path(__file__).with_name("cases"), ".", dirs_exist_ok=True)
    return command


K4 = "audit k4.col --allow-cycles --out-degree 1 --orientation"
# The command, its exit status, words that it says, and its status with --strict.
CASES = [
    ("audit gephi.csv --coloring order.txt", 0, "VERIFIED", 2),
    ("audit gephi.csv --coloring uv.colors.csv", 0, "VERIFIED", 0),
    ("audit tagged.txt --coloring order.txt", 0, "VERIFIED", 0),
    ("audit two_weighted.txt --coloring two_weighted.colors.csv", 0, "VERIFIED", 2),
    ("color ring5.txt --lower-bound", 0, "5 vertices, 5 edges", 2),
    ("color paw.txt --format adjlist", 0, "4 vertices, 4 edges", 0),
    ("color paw-tab.txt --format adjlist", 0, "4 vertices, 4 edges", 0),
    ("color uv.csv", 0, "4 vertices, 4 edges", 2),
    ("audit uv.csv --coloring uv.colors.csv", 0, "VERIFIED", 2),
    ("audit uv.csv --coloring uv.colors.csv --header yes", 0, "VERIFIED", 0),
    ("color cr_end.xlsx", 0, "4 vertices", 0),
    ("audit cr_end.xlsx --coloring abcd.csv", 0, "VERIFIED", 0),
    ("color counts_and_words.txt", 0, "is wider than the other rows", 2),
    (f"{K4} empty.txt", 2, "it is empty", 2),
    ("audit k4.col --orientation empty.txt", 2, "it is empty", 2),
    (f"{K4} empty.txt --deficit 3", 0, "deficit 3", 0),
    (f"{K4} cut.txt", 0, "4 edges have no arc; --deficit", 2),
    (f"{K4} cut.txt --deficit 0", 1, "vertex 4 has a deficit of 3", 1),
    ("audit k3.txt --coloring state.tsv", 0, "hold lists, such as '0|2,3', and no two are", 2),
    ("audit k3.txt --coloring minus2.txt", 0, "-2 is the only negative color", 2),
    ("audit k3.txt --coloring minus2.txt --allow-negative", 0, "VERIFIED", 0),
    ("audit k3.txt --coloring giraph.txt", 0, "is the only negative color", 2),
    ("color records.json", 0, "3 vertices, 2 edges", 0),
    ("audit p3.txt --coloring boxed.txt", 0, "VERIFIED", 0),
]


@pytest.mark.parametrize(("line", "status", "words", "strict_status"), CASES)
def test_each_case_gets_its_result(run, line, status, words, strict_status):
    found, said = run(line)
    assert found == status and words in said and "leave out" not in said, said
    assert run(f"{line} --strict")[0] == strict_status


@pytest.mark.parametrize("name", ["mail.csv", "two_pairs.csv"])
def test_networkx_reads_a_converted_edge_list(run, name):
    assert run(f"convert {name} -o out.txt")[0] == 0
    graph, back = read_graph(name), nx.read_edgelist("out.txt")
    assert (sorted(back), back.size()) == (graph.labels, 2)
    assert read_graph("out.txt", strict=True).digest == graph.digest


@pytest.mark.parametrize(
    "form", ["{}:{},{}", "{}\t{},{}", "{}={};{}", "{}->{},{}", "{}|{},{}", "{}:{} {}", "{} {},{}"]
)
@pytest.mark.parametrize("labels", ["pqrst", "12345", ["Ann", "Bob", "Cy", "Di", "Ed"]])
def test_lists_with_any_punctuation_give_their_graph_or_a_question(read, form, labels):
    text = "".join(f"{form}\n".format(*(labels[v - k] for k in (0, 1, 4))) for v in range(5))
    assert tuple(map(len, read(text, format="adjlist"))) == (5, 5)
    try:
        assert tuple(map(len, read(text))) == (5, 5)
    except InputError as error:
        assert "may be" in str(error)


@pytest.mark.parametrize(
    ("text", "flags", "doubt"),
    [
        ('source,target\na,"b,c"\nb,"c,d"\nc,d\nd,b\n', {}, "joined by punctuation"),
        ("x,y\nA,B\nB,C\n", {}, "another shape"),
        ("Toy graph\na b c\nb c\n", {"format": "adjlist"}, "another shape"),
        ("node1 node2\nnode3 node4\nnode4 node5\n", {}, "the names of a header"),
        ("1 2\n2 02\n", {}, "kept as different"),
        ("p edge 3 1\ne 1 2\ne 2 3\ne 1 3\n", {}, "all are kept"),
        ("a é\né b\n".encode("cp1252"), {}, "Windows-1252"),
    ],
)
def test_each_doubt_is_a_notice_and_in_strict_mode_an_error(read, notices, text, flags, doubt):
    read(text, **flags)
    assert doubt in notices[0]
    with pytest.raises(InputError, match=f"strict mode .*{doubt}"):
        read(text, **flags, strict=True)


@pytest.mark.parametrize(
    "text",
    ["1 2\n2 1\n2 2\n2 3\n", "(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "u v\nv w\n"],
)
def test_what_is_only_merged_or_dropped_is_no_doubt(read, text):
    assert len(read(text, strict=True)[1]) == 2


def test_advice_is_data(saved):
    with pytest.raises(InputError) as refusal:
        read_graph(saved("4 2\n1 2\n2 3\n"))
    assert refusal.value.advice == ({"header": "yes"}, {"header": "no"})
    (guess,) = read_graph(saved("0,1\n1,2\n")).reading.guesses
    assert guess.alternatives == ({"header": "yes"},)


def test_a_copy_of_a_graph_reads_a_coloring_as_the_graph_does(saved):
    graph, path = read_graph(saved("0 1\n1 3\n")), saved("0 0\n1 1\n2 0\n3 0\n", "colors.txt")
    assert read_coloring(path, copy.copy(graph)) == {"0": "0", "1": "1", "3": "0"}


COMMANDS = ["color", "run forests", "arboricity", "orient", "compare", "audit", "replay", "convert"]


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_says_how_an_unmarked_file_was_read(run, name):
    Path("g").write_text("weight;from;to\n1;C;B\n2;A;B\n")
    Path("r").write_text("A 1\nB 1\nC 1\n")
    run("color g --certificate proof.json")
    rest = {"audit": "--coloring r", "replay": "proof.json", "convert": "-o -"}.get(name, "")
    assert (
        "read as an edge list (columns 2 and 3 of fields split at ';'), with the header "
        "'weight from to'; the first edge joins 'C' to 'B'" in run(f"{name} g {rest}")[1]
    )
    if name != "convert":
        said = run(f"{name} g {rest} --json")[1]
        reading = json.JSONDecoder().raw_decode(said)[0]["reading"]
        assert (reading["header"], reading["first_edge"]) == ("weight from to", ["C", "B"])


def test_the_line_names_other_layouts_and_is_absent_for_a_marked_file(run):
    assert "read as lists of neighbors, with no header" in run("orient ring5.txt")[1]
    assert "read as an adjacency matrix" in run("orient matrix_at_B2.xlsx")[1]
    assert "read as" not in run("orient k4.col")[1]


@pytest.mark.parametrize(
    "text",
    [
        " id | color\n----+-------\n  0 |     1\n  1 |     2\n  2 |     1\n(3 rows)\n",
        "| id | color |\n|---:|:------|\n| 0 | 1 |\n| 1 | 2 |\n| 2 | 1 |\n",
        "+----+---+\n| id | color |\n+----+---+\n| 0 | 1 |\n| 1 | 2 |\n| 2 | 1 |\n+----+---+\n"
        "3 rows in set (0.00 sec)\n",
        str(pl.DataFrame({"id": [0, 1, 2], "color": [1, 2, 1]})),
    ],
)
def test_a_table_in_a_box_is_read_as_a_result_or_a_graph(run, text):
    Path("r").write_text(text)
    assert "a legal coloring with 2 colors" in run("audit p3.txt --coloring r --strict")[1]
    assert read_graph("r", columns="id,color").neighbors == [[1], [0, 2], [1]]


# Tables.

DATED = pd.read_csv(Path(__file__).with_name("cases") / "dated.csv").set_index("date")


@pytest.mark.parametrize(
    "table",
    [
        DATED,
        pd.concat([DATED[:1], DATED[1:]], keys=["x", "y"]),
        pd.concat([DATED[:1], DATED[1:]], keys=["x", "y"], names=["part", "date"]),
        *(DATED.reset_index(drop=True).rename_axis(name) for name in ("No", "row", "key")),
    ],
)
def test_a_table_of_two_columns_may_have_any_index(table):
    assert sorted(arbcolor.color(table).colors) == ["ann", "bob", "cy"]


def test_an_index_that_may_hold_the_ends_is_a_doubt(caplog):
    arbcolor.color(DATED)
    assert "or in the index ['date']" in caplog.text
    with pytest.raises(InputError, match="strict mode"):
        arbcolor.color(DATED, strict=True)


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame, pa.table, pa.record_batch])
@pytest.mark.parametrize(
    "names", ["origin destination", "Source_ID Target_ID", "sender receiver", "user1 user2", "i j"]
)
def test_tables_and_files_know_the_same_names(make, names, tmp_path):
    tail, head = names.split()
    columns = {"km": [3, 4], head: ["ann", "bob"], tail: ["bob", "cy"]}
    result = arbcolor.audit_orientation(make(columns), make(columns))
    assert result.arcs == (("bob", "ann"), ("cy", "bob"))
    pd.DataFrame(columns).to_csv(tmp_path / "g.csv", index=False)
    pd.DataFrame(columns).to_parquet(tmp_path / "g.parquet")
    for name in "g.csv", "g.parquet":
        assert arbcolor.verify(tmp_path / name, result.certificate, strict=True)


def test_one_row_is_a_table_too():
    table = pd.DataFrame({"origin": ["a"], "destination": ["b"], "km": [3]})
    assert len(arbcolor.color(table).colors) == 2


@pytest.mark.parametrize("make", [pl.DataFrame, pa.table])
def test_other_tables_are_refused_as_those_of_pandas_are(make):
    for columns, cause in [
        ({"a": [1, 2], "b": [2, None]}, "cannot name a vertex"),
        ({"a": [1], "b": [1]}, "self-loop"),
        ({"a": [1], "b": [2], "c": [3]}, "which of the columns"),
    ]:
        with pytest.raises(InputError, match=cause):
            arbcolor.color(make(columns))
    colors = make({"color": [0, 1, 0]})["color"]
    assert arbcolor.audit_coloring(make({"a": [0, 1], "b": [1, 2]}), colors).colors_used == 2


def test_parquet_keeps_its_labels_and_says_what_is_wrong(run, monkeypatch):
    pd.DataFrame([["#a", 'b\t"'], ['b\t"', "0"]], columns=["0", "1"]).to_parquet("g.parquet")
    assert read_graph("g.parquet").labels == ["#a", "0", 'b\t"']
    pd.DataFrame({"vertex": [0, 1, 2], "color": [1.0, 2.0, 1.0]}).to_parquet("c.parquet")
    assert run("audit p3.txt --coloring c.parquet --strict")[0] == 0
    pd.DataFrame({"from": [1, 2], "to": [2, None]}).to_parquet("gap.parquet")
    assert "row 3: '2' needs a label" in run("color gap.parquet")[1]
    Path("cut.parquet").write_bytes(Path("g.parquet").read_bytes()[:-20])
    assert "is damaged" in run("color cut.parquet")[1]
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    assert "pip install pyarrow" in run("color c.parquet")[1]


# A pass means what was asked.

PATH = nx.path_graph(5)


@pytest.mark.parametrize(
    ("colors", "doubt"),
    [
        ({v: (v, 0) for v in PATH}, "hold lists"),
        ({v: f"{v % 2} 7" for v in PATH}, "hold lists"),
        ({v: 10 * v for v in PATH}, r"no two colors are alike, though Δ \+ 1 = 3"),
        ([0, 1, 0, 1, -99], "only negative color"),
    ],
)
def test_values_that_may_be_no_colors_get_a_warning(caplog, colors, doubt):
    arbcolor.audit_coloring(PATH, colors)
    assert len(caplog.records) == 1
    with pytest.raises(InputError, match=doubt):
        arbcolor.audit_coloring(PATH, colors, strict=True)


def test_colors_that_are_meant_so_get_none():
    assert arbcolor.audit_coloring(PATH, range(5), colors=5, strict=True)
    assert arbcolor.audit_coloring(PATH, {v: (v % 2, 0) for v in PATH}, colors=2, strict=True)
    assert arbcolor.audit_coloring(nx.complete_graph(3), ["tab:red", "-", "sky blue"], strict=True)


def test_a_value_that_holds_a_list_is_bad_input():
    with pytest.raises(InputError, match="hashable"):
        arbcolor.audit_coloring(PATH, {v: (0, list(PATH[v])) for v in PATH})
    with pytest.raises(InputError, match="hashable"):
        arbcolor.smallest_counterexample(lambda graph: {v: (0, list(graph[v])) for v in graph}, 2)
    with pytest.raises(Rejected, match="not in the graph"):
        arbcolor.audit_orientation(PATH, [(0, [1])])


def test_an_empty_orientation_meets_no_limit_on_the_out_degree():
    with pytest.raises(InputError, match="empty"):
        arbcolor.audit_orientation(PATH, [], out_degree=1)
    assert arbcolor.audit_orientation(PATH, []).deficit == 2


def test_a_rejected_out_degree_names_its_vertex_and_tries_the_reverse():
    with pytest.raises(Rejected, match=r"reversed arcs would pass.*: '0'"):
        arbcolor.audit_orientation(nx.star_graph(2), [(0, 1), (0, 2)], out_degree=1)
    with pytest.raises(Rejected, match="not at most 1: '0'"):
        arbcolor.audit_orientation(nx.cycle_graph(3), [(0, 1), (0, 2), (1, 2)], out_degree=1)


@pytest.mark.parametrize(
    ("flags", "rows", "words"),
    [
        ("--allow-cycles --orientation", "1 2\n2 3\n3 1\n", "VERIFIED: optimal, as no such"),
        (
            "--allow-cycles --orientation",
            "1 2\n2 3\n1 3\n",
            "Not optimal: the least out-degree is 1",
        ),
        ("--orientation", "2 1\n2 3\n3 1\n", "VERIFIED: optimal, as no such"),
        ("--forests", "1 2 a\n2 3 b\n1 3 b\n", "VERIFIED: the arboricity is exactly 2"),
        ("--forests", "1 2 a\n2 3 b\n1 3 c\n", "Not optimal: the arboricity is 2"),
    ],
)
def test_a_lower_bound_serves_orientations_and_forests(run, flags, rows, words):
    Path("r").write_text(rows)
    status, said = run(f"audit k3.txt --lower-bound {flags} r --certificate proof.json -o back")
    assert status == 0 and words in said
    assert ("VERIFIED" in words) == (len(arbcolor.verify("k3.txt", "proof.json").stages) == 2)
    if "orientation" in flags:  # the certificate holds the user's arcs, and not our own
        assert set(Path("back").read_text().replace("\t", " ").splitlines()) == {*rows.splitlines()}


def test_a_lower_bound_is_for_whole_orientations(run):
    assert "4 edges have no arc" in run("audit k4.col --orientation cut.txt --lower-bound")[1]
    assert "goes with --coloring or" in run("audit k4.col --mis cut.txt --lower-bound")[1]


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("1\n2\n3\n0\n", 0, "an H-partition of degree 1 with 4 layers"),
        ("order\n3\n2\n0\n1\n", 0, "VERIFIED"),
        ("4\n3 2 1 0\n", 0, "skipped '4'"),
        ("[1, 2, 3, 0]", 0, "VERIFIED"),
        ("0 1 2 3", 1, "vertex 0 has 3 later neighbors, not at most 1 (the reversed order would"),
        ("1 2 3", 1, "vertex 0 is listed 0 times"),
        ("1 2 3 3 0", 1, "vertex 3 is listed 2 times"),
        ("1 1\n2 2\n3 3\n0 4\n", 2, "--layers"),
        ("", 2, "expected each vertex once"),
    ],
)
def test_a_degeneracy_order_is_audited(run, text, status, words):
    Path("r").write_text(text)
    found, said = run("audit example:star-3 --order r")
    assert found == status and words in said, said


def test_an_order_in_python_may_have_another_degree():
    assert audit_order("example:star-3", range(4), degree=3).layers_used == 4
    for vague in {0, 1}, "01", [[0], 1], 5:
        with pytest.raises(InputError, match="a list of the vertices"):
            audit_order([(0, 1)], vague)
