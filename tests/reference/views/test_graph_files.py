import io

import networkx as nx
import pytest
import scipy.io

from certify import Graph, read_graph
from reference.views.graph_files import WRITERS, edgelist

PAW = Graph.from_edges(list("12345"), [0, 0, 2, 2], [2, 3, 3, 4])  # 2 is isolated


@pytest.mark.parametrize("name", ["dimacs", "metis", "mtx"])
def test_a_numbered_format_keeps_every_vertex_and_edge(name, tmp_path):
    (tmp_path / "graph").write_text(WRITERS[name](PAW))
    assert read_graph(tmp_path / "graph", format=name).digest == PAW.digest


@pytest.mark.parametrize("separator", [" ", "\t", ","])
def test_an_edge_list_keeps_awkward_labels(separator, tmp_path):
    labels = sorted(["#1", "% fat", 'say "x"', "a,b", "é", "-1", "a\tb"])
    path = Graph.from_edges(labels, list(range(6)), list(range(1, 7)))
    (tmp_path / "graph.txt").write_text(edgelist(path, separator))
    assert read_graph(tmp_path / "graph.txt").digest == path.digest


def test_other_libraries_read_the_same_edges():
    matrix = scipy.io.mmread(io.StringIO(WRITERS["mtx"](PAW)))
    assert sorted(nx.Graph(matrix).edges) == list(zip(PAW.tails, PAW.heads))
    listed = nx.parse_edgelist(edgelist(PAW).splitlines())
    assert sorted(map("".join, listed.edges)) == ["13", "14", "34", "35"]
