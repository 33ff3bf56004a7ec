"""Graphs that a careless reading turns into other graphs."""

import io
import json
from pathlib import Path

import pandas as pd
import pytest

import arbcolor
from certify import InputError, read_graph

FILES = Path(__file__).with_name("files")
SIX = [[0, 1, 2, 3, 4, 0], [1, 2, 3, 4, 0, 2]]


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("percent_label.xlsx", 4, 4),
        ("dates.xlsx", 3, 3),
        ("matrix_at_B2.xlsx", 3, 3),
        ("styled_last_column.xlsx", 1000, 999),
        ("dict_of_lists.json", 3, 2),
        ("path.adj", 3, 2),
        ("d3_dupnames.json", 3, 2),
    ],
)
def test_a_file_gives_the_graph_that_it_means(name, vertices, edges):
    # A million bytes would not hold the empty cells up to a sheet's last column.
    graph = read_graph(FILES / name, limit="bytes=1M")
    assert (graph.vertices, graph.edges) == (vertices, edges)
    assert name != "dates.xlsx" or "2020-01-02" in graph.labels


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("merged.xlsx", "merged cells"),
        ("one_row.csv", "two columns would not hold them all"),
        ("fourth_differs.g6", "--pick N"),
        ("two_graphs.lst", "--pick 1 gives 3 vertices, 3 edges; .* 2 gives 4 vertices, 4 edges"),
        ("exams.stu", "each row is a clique"),
    ],
)
def test_a_file_with_no_one_meaning_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(FILES / name)


def test_a_clash_is_not_verified_on_a_misread_graph(shell):
    line = "arbcolor audit {0}/{1} --coloring {0}/{2}".format
    done = shell(line(FILES, "percent_label.xlsx", "percent_label.colors.csv"), 1)
    assert "REJECTED" in done.stdout
    done = shell(line(FILES, "edge_index_small.txt", "edge_index_small.colors"), 2)
    assert "down the columns" in done.stderr


def test_a_table_or_a_dict_gives_the_graph_that_it_means():
    table = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 1], "w": [10, 20, 30]})
    colors = arbcolor.color(table.groupby(["source", "target"]).w.agg(["sum", "size"])).colors
    assert sorted(colors) == [1, 2, 3] and len(set(colors.values())) == 3
    with pytest.raises(InputError, match="both as a text and as a number"):
        arbcolor.color(pd.read_csv(io.StringIO("source,target\n01,02\n02,03\n03,01\n2A,01\n")))
    colors = arbcolor.color({0: [1], 1: [0, 2], 2: [1], 3: []}).colors
    assert len(colors) == 4 and colors[0] != colors[1] != colors[2]


@pytest.mark.parametrize("edges", [3, 4, 6, 200])
@pytest.mark.parametrize("header", [False, True])
@pytest.mark.parametrize("index", [False, True])
def test_a_transposed_table_is_never_taken_in_silence_nor_advised(edges, header, index, read):
    pairs = [(0, 1), (1, 2), (2, 0), (1, 0), *((v, v + 1) for v in range(2, 200))][:edges]
    table = pd.DataFrame(pairs, columns=["source", "target"]).T
    with pytest.raises(InputError, match=r"down the columns|strict mode") as refusal:
        read(table.to_csv(header=header, index=index), "graph.csv", strict=edges < 5)
    assert "gives" not in str(refusal.value)


def test_two_short_rows_are_not_taken_in_silence(read, notices):
    with pytest.raises(InputError, match="first two columns"):
        read("0 1 1 2\n1 0 2 1\n", strict=True)
    assert read("0 1 2\n1 2 3\n")[1] == ["0-1", "1-2"] and "first two columns" in notices[0]


def test_two_columns_of_many_get_a_notice_unless_the_user_chose_them(read, notices):
    text = "".join(f"{v} {v + 1} 0.5 0.25 {v}.5\n" for v in range(1, 7))
    assert len(read(text)[1]) == 6
    assert "leave out 18 of the 30 fields" in notices.pop()
    assert len(read(text, columns="1,2")[1]) == 6 and not notices
    read("".join(f"{v} {v + 1}\n" for v in range(1, 150)) + " ".join(map(str, range(900))))
    assert "leave out 898 of the 1,198 fields" in notices.pop()


@pytest.mark.parametrize("row", ["{0} {1} 1 2 3 4 5 6 7 8", "1 2 0.5 0.5 0.5"])
def test_two_columns_of_many_are_not_advised(row, read):
    text = "".join(row.format(v, v + 1) + "\n" for v in range(1, 30))
    with pytest.raises(InputError, match=r"leave out .* name them with --columns$") as refusal:
        read(text)
    assert "gives" not in str(refusal.value)
    assert read(text, columns="1,2")[1]


@pytest.mark.parametrize(
    "text",
    [
        "source,target\na,b\n# of visits,a\nb,c\n",
        "source\ttarget\na\tb\n% fat\tb\n",
        "1 2\n2 3\n# 3 1\n",
        "1,2\n2,3\n#7,1\n",
        "1 2\n2 3\n// 3\n",
    ],
)
def test_a_comment_that_may_be_an_edge_gets_a_notice(text, read, notices):
    read(text)
    assert ["line 3: skipped as a comment, though it fits" in x for x in notices] == [True]


def test_other_comments_get_none(read, notices):
    read("% sym weighted\n% 2 3 3\n1 2 5\n# see part 2 of the notes\n% no such thing\n2 3 .5\n")
    assert not notices


def test_a_comment_that_starts_with_a_vertex_is_refused(read):
    with pytest.raises(InputError, match="line 3: a comment, or an edge from the vertex '% fat'"):
        read("source,target\nage,% fat\n% fat,weight\n")


def test_a_row_that_was_struck_out_is_no_edge(read):
    assert read("a,b\nb,c\n# c,a\n", header="no")[1] == ["a-b", "b-c"]


def test_a_comment_among_lists_of_neighbors_gets_a_notice(read, notices):
    read("a b c\n#d a b\nb c\nc\n", format="adjlist")
    assert "line 2: skipped as a comment, though it lists vertices" in notices[0]


@pytest.mark.parametrize("mark", [":", ""])
def test_several_graphs_as_lists_need_a_pick(mark, read):
    text = (FILES / "two_graphs.lst").read_text().replace(":", mark)
    with pytest.raises(InputError, match="--pick 2 gives 4 vertices, 4 edges"):
        read(text)
    assert read(text, format="adjlist", pick="1")[1] == ["1-2", "1-3", "2-3"]


def test_a_second_matrix_is_refused(read):
    with pytest.raises(InputError, match="line 4: a second matrix"):
        read("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n" * 2)


@pytest.mark.parametrize("value", ["inf", "-Inf", "+INF", "Infinity", "1.#INF", "1.0D+00"])
def test_infinity_is_not_zero_in_matrix_market(value, read):
    banner = "%%MatrixMarket matrix {} real symmetric\n"
    assert read(banner.format("array") + f"2 2\n0\n{value}\n0\n")[1] == ["1-2"]
    assert read(banner.format("coordinate") + f"2 2 1\n2 1 {value}\n")[1] == ["1-2"]


def test_ligra_keeps_isolated_vertices_and_ignores_weights(read):
    assert read("WeightedAdjacencyGraph\n3 2\n0 1 2\n1 0\n-5 .5\n") == (list("012"), ["0-1"])


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ("2 2 0 1 1", "cut short"),
        ("2 2 0 1 1 0 0", "not those of 2 vertices"),
        ("2 2 0 3 1 0", "offsets must rise"),
        ("2 2 0 1 2 0", "below 2"),
    ],
)
def test_ligra_is_held_to_its_counts(numbers, cause, read):
    with pytest.raises(InputError, match=cause):
        read(f"AdjacencyGraph\n{numbers}\n")


def test_lists_in_json_may_name_neighbors_by_number(read):
    assert read(json.dumps({0: [1, 2], 1: [], 7: []})) == (list("0127"), ["0-1", "0-2"])


@pytest.mark.parametrize(
    "value",
    [
        {"source": [0, 1], "target": [1, 2]},
        {"edge_index": SIX},
        {"edges": [[0, 1]]},
        {0: [0, 1], 1: [1, 0]},
        {0: [[1, 0.5]], 1: [[0, 0.5]]},
        {"a": 1, "b": 2},
    ],
)
def test_other_objects_of_lists_are_refused(value, read):
    with pytest.raises(InputError, match="of neighbors"):
        read(json.dumps(value))
