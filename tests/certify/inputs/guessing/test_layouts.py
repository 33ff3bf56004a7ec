"""Files that look like edge lists or colorings of another shape are never misread in silence."""

import pandas as pd
import pytest

from certify import InputError, read_graph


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
    ("text", "words"),
    [
        ("DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n", "UCINET DL"),
        ("1 a\n2 b\n3 c\n#\n1 2\n2 3\n", "Trivial Graph Format"),
        ("# a\nb 1.5\nc 2\n# b\nc 1\n", "LGL"),
        ("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n", "GDF"),
        ("graph TD\nA --> B\n", "Mermaid"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 5\n", "Git LFS"),
        ("edge(1,2).\nedge(2,3).\n", "a logic program"),
        ("g1\tbinds\tg2\ng2\tblocks\tg3\n", "--columns 1,3 gives 3 vertices, 2 edges"),
        ("1 1\n2 2\n", "no edge was found"),
        ("1 2\n" * 5 + "2 3\n", "4 of its 6 rows .* --format edgelist gives 3 vertices, 2 edges"),
        (
            "0 1 1 0\n1 0 0 1\n1 1 1 0\n",
            "may be an adjacency matrix; but if it is read so, .*square",
        ),
        ("graph {\na -- b\n", "cut short"),
        ("graph {" + "{" * 999, "--limit depth"),
    ],
)
def test_what_is_no_edge_list_is_not_read_as_one(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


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
