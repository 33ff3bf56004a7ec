"""Real graphs, against figures from other programs."""

from math import prod

import pytest

import reference as ref
from certify import read_graph


def assert_legal(graph, result):
    colors = [result.colors[label] for label in graph.labels]
    assert all(colors[v] != colors[u] for v, near in enumerate(graph.neighbors) for u in near)


def test_each_file_is_colored_legally(shared_row):
    graph = read_graph(shared_row["path"])
    assert (graph.vertices, graph.edges) == (shared_row["vertices"], shared_row["edges"])
    for p in (4, 8, 16):
        result = ref.legal_coloring(graph, p)
        assert_legal(graph, result)
        assert result.arboricity_bound == shared_row["degeneracy"]
        if (shared_row["path"].name, p) == ("DSJC1000.5.col", 4):
            assert result.palette > 2**64
        if (shared_row["path"].name, p) == ("facebook_combined.txt", 16):
            assert result.iterations >= 2


def test_arboricity_is_as_expected(shared_row):
    assert ref.arboricity(read_graph(shared_row["path"])).arboricity == shared_row["arboricity"]


def test_compaction_uses_no_more_colors_than_smallest_last_on_average(shared):
    used = [ref.color(read_graph(row["path"]), compact=30).colors_used for row in shared.values()]
    assert prod(used) <= prod(row["smallest_last_colors"] for row in shared.values())


@pytest.mark.parametrize(("name", "options"), [("linear", {"mu": 0.95}), ("near-linear", {})])
def test_a_dense_graph_reaches_the_main_branch_with_its_own_bound(shared, name, options):
    graph = read_graph(shared["DSJC1000.5.col"]["path"])
    result = ref.color(graph, name, **options)
    assert_legal(graph, result)
    assert (result.branch, result.iterations) == ("main", 2)
