"""Files that look like edge lists or colorings of another shape are never misread in silence."""

import pytest

from certify import InputError, read_graph
from tests.reference.audits.readers import read_arcs, read_coloring

PATH = read_graph("example:path-3")


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("g.csv", "Ann,Bob,Cy,Di\nBob,Cy,Di\nCy,Di\n", "lists of neighbors"),
        ("g.txt", "0 1 3\n1 0 2\n2 1 3\n3 0 2\n", "lists of neighbors"),
        ("g.txt", "(0, 1)\n(1, 2)\n(2, 0)\n", "inside brackets"),
        ("g.txt", "[[0, 1], [0, 2], [1, 2]]", "inside brackets"),
        ("g.csv", "(0, 0),(1, 0)\n(0, 0),(0, 1)\n", "inside brackets"),
        ("g.sif", "A\tpp\tB\nB\tpp\tC\nC\tpp\tA\n", "--columns 1,3"),
        ("g.txt", "1 -> 2\n2 -> 3\n3 -> 1\n", "--columns 1,3"),
        ("g.csv", "Source,Target\nAnn,#N/A\nBob,#N/A\n", "line 2: #N/A"),
        ("g.adjlist", "a 1\nb {}\nb 0\n", "multiline"),
        ("g.lgl", "# 0\n1 1.5\n2 1.5\n", "LGL"),
        ("g.txt", "0 5 3 INF\n5 0 2 INF\n3 2 0 7\nINF INF 7 0\n", "adjacency gives 4 v.*4 edges$"),
        ("g.csv", "-,5,3,-\n5,-,2,-\n3,2,-,7\n-,-,7,-\n", "adjacency matrix(?!.*--columns)"),
        ("g.csv", "name,e1,e2,e3\nann,1,0,1\nbob,0,1,1\ncy,1,1,0\ndi,0,0,1\n", "matrix"),
        ("g.txt", "a 1 2 5\na 1 3 5\na 2 3 5\na 3 4 5\n", "--columns 2,3 gives 4 vertices, 4 e"),
        ("g.txt", "  (0, 1)\t1\n  (0, 2)\t1\n  (1, 2)\t1\n", "sparse matrix"),
        ("g.txt", "\nGraph 1, order 3.\n3 2\n0 1  1 2\n", "nauty"),
        ("g.csv", "Title\nNaN,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0\n", "matrix(?!.*gives)"),
        ("g.grf", "0\n3 4\n0 000\n1 1\n2 0 2\n1 1\n", "Scotch"),
    ],
)
def test_another_layout_is_refused(saved, name, text, words):
    with pytest.raises(InputError, match=words):
        read_graph(saved(text, name))


@pytest.mark.parametrize(
    "text",
    [
        '"from" "to"\n"1" 5 6\n"3" 6 7\n"4" 7 5\n',
        "id,friend_id,weight\n5,6,1\n6,7,1\n7,5,1\n",
        "# weight,source,target\n1,5,6\n1,6,7\n2,7,5\n",
        "time,i,j\n20,5,6\n20,6,7\n40,7,5\n",
        "5: 6\n6: 7\n7: 5\n",
        "5: [6, 7]\n6: [5, 7]\n7: [5, 6]\n",
        "5 -> 6 -> 7\n6 -> 7 -> 5\n7 -> 5\n",
        '{"graph": {"nodes": [{"key": "5"}, {"key": "6"}, {"key": "7"}], "edges": '
        '[["5", "6"], ["6", "7"], ["7", "5"]]}}',
    ],
)
def test_the_ends_come_from_the_right_columns(saved, text):
    graph = read_graph(saved(text))
    assert (graph.labels, graph.edges) == (["5", "6", "7"], 3)


@pytest.mark.parametrize(
    "text", ["0 10 20\n1 10 30\n2 20 30\n3 30 40\n", "a\tlikes\tx\na\thates\ty\nb\tlikes\tx\n"]
)
def test_columns_that_are_a_doubtful_guess_get_a_notice(read, notices, text):
    read(text)
    assert "took the ends from the first two columns" in notices[0]


def test_a_log_of_contacts_may_repeat_its_edges(read):
    log = "".join(f"{time % 3} {(time + 1) % 3} {1000 + time}\n" for time in range(30))
    assert read(log)[1] == ["0-1", "0-2", "1-2"]


def test_a_row_like_a_hashtag_is_not_skipped_in_silence(saved, notices):
    read_graph(saved("#ai,#ml\nbob,cy\ncy,di\ndi,bob\n"), notify=notices.append)
    assert "line 1: skipped as a comment" in notices[0]


@pytest.mark.parametrize(
    "text",
    [
        "node,group,color\n0,a,1\n1,b,1\n2,a,1\n",
        "name,vertex,color\nx,0,1\ny,1,1\nz,2,1\n",
        "0: 1\n1: 1\n2: 1\n",
    ],
)
def test_colors_come_from_the_right_columns(saved, text):
    assert read_coloring(saved(text), PATH) == dict.fromkeys("012", "1")


def test_colors_by_position_on_named_vertices_get_a_notice(saved, notices):
    read_coloring(saved(str([0] * 15)), read_graph("example:florentine"), notify=notices.append)
    assert "in the order 'Acciaiuoli', 'Albizzi'" in notices[0]


def test_a_result_in_a_graph_format_is_refused_for_that_reason(saved):
    with pytest.raises(InputError, match="not read from XML"):
        read_coloring(saved("<?xml version='1.0'?>\n<graphml/>"), PATH)
    with pytest.raises(InputError, match="not read from JSON"):
        read_arcs(saved('{"directed": false}'), PATH)
