import networkx as nx
import pytest

from certify import Graph, read_graph
from reference.views.conversion import EXTENSIONS, converted

LABELS = sorted(["% fat", "#1", 'say "x"', "a,b", "é", "-1", "007", "=1+1", "a\tb", "to", "&amp;"])
NUMBERED = ".col", ".clq", ".dimacs", ".graph", ".metis", ".mtx"


def path(labels, isolated=0):
    n = len(labels) - isolated
    return Graph.from_edges(labels, list(range(n - 1)), list(range(1, n)))


def there_and_back(graph, extension, folder):
    notices, file = [], folder / f"graph{extension}"
    file.write_bytes(converted(graph, extension, notices.append))
    return read_graph(file), " ".join(notices)


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_labels_are_kept_or_their_loss_is_told(extension, tmp_path):
    back, said = there_and_back(path(LABELS), extension, tmp_path)
    assert back.neighbors == path(LABELS).neighbors
    assert (back.labels != LABELS) == ("holds no labels" in said) == (extension in NUMBERED)
    assert ("formulas" in said) == (extension in (".csv", ".tsv"))


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_isolated_vertices_are_kept_or_their_loss_is_told(extension, tmp_path):
    graph = path(list("12345"), isolated=2)
    back, said = there_and_back(graph, extension, tmp_path)
    if back.digest == graph.digest:
        assert not said
    else:
        assert back.digest == path(list("123")).digest and "left out 2 isolated vertices" in said


def test_an_edge_list_has_a_header_only_if_it_needs_one(tmp_path):
    assert converted(path(list("123")), ".txt", print) == b"1 2\n2 3\n"
    like_a_header = path(["from", "to", "zoo"])
    assert there_and_back(like_a_header, ".txt", tmp_path)[0].digest == like_a_header.digest


def test_labels_that_an_edge_list_would_change_are_told(tmp_path):
    assert "not be read back" in there_and_back(path(["1.0", "2.0"]), ".txt", tmp_path)[1]


def test_the_command_shows_what_a_guess_gave(shell, tmp_path):
    (tmp_path / "m.txt").write_text("0 1 1\n1 0 0\n1 0 0\n")
    assert "`arbcolor convert GRAPH -o -` shows" in shell("arbcolor arboricity m.txt").stdout
    done = shell("arbcolor convert m.txt -o -")
    assert done.stdout == "0 1\n0 2\n"
    assert "3 vertices, 2 edges" in done.stderr and "convert" not in done.stderr
    shell("arbcolor convert - --format adjacency -o G.GraphML <m.txt")
    assert sorted(nx.read_graphml(tmp_path / "G.GraphML").edges) == [("0", "1"), ("0", "2")]
    assert "must end in .txt" in shell("arbcolor convert m.txt -o g.png", 2).stderr
    assert "already reads" in shell("arbcolor convert m.txt -o m.txt", 2).stderr
