"""Files that look like edge lists or colorings of another shape are never misread in silence."""

import pytest

from certify import InputError, read_graph
from certify.readers.results import read_arcs, read_coloring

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
    ],
)
def test_the_ends_come_from_the_right_columns(saved, text):
    graph = read_graph(saved(text))
    assert (graph.labels, graph.edges) == (["5", "6", "7"], 3)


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
    read_coloring(saved("[0, 1]"), read_graph("example:florentine"), notify=notices.append)
    assert "in the order 'Acciaiuoli', 'Albizzi'" in notices[0]


def test_a_result_in_a_graph_format_is_refused_for_that_reason(saved):
    with pytest.raises(InputError, match="not read from XML"):
        read_coloring(saved("<?xml version='1.0'?>\n<graphml/>"), PATH)
    with pytest.raises(InputError, match="not read from JSON"):
        read_arcs(saved('{"directed": false}'), PATH)
