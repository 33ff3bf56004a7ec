from itertools import combinations
from math import ceil

import networkx as nx
import pytest

import reference as ref
from reference.central import arboricity, matroid


def nash_williams(graph):
    return max(
        (
            ceil(sum(graph.has_edge(*pair) for pair in combinations(subset, 2)) / (size - 1))
            for size in range(2, len(graph) + 1)
            for subset in combinations(graph, size)
        ),
        default=0,
    )


def test_it_is_the_nash_williams_formula_on_all_graphs_of_up_to_seven_vertices():
    graphs = nx.graph_atlas_g()
    assert len(graphs) == 1253
    assert [ref.arboricity(g).arboricity for g in graphs] == list(map(nash_williams, graphs))


def test_both_sides_are_given_in_the_callers_labels():
    graph = nx.les_miserables_graph()
    result = ref.arboricity(graph)
    assert result.arboricity == result.forests_used == 6
    assert len(result.forests) == graph.number_of_edges()
    assert graph.subgraph(result.dense_set).number_of_edges() > 5 * (len(result.dense_set) - 1)


@pytest.mark.parametrize("n", [10, 11, 40, 41])
def test_complete_graphs_leave_no_slack(n):
    assert ref.arboricity(nx.complete_graph(n)).arboricity == ceil(n / 2)


def test_matroid_union_alone_finds_the_same_arboricity(monkeypatch):
    """With no greedy start and no lower bound, every edge and every forest is its work."""
    graphs = [nx.gnp_random_graph(25, 0.1 + seed / 50, seed) for seed in range(40)]
    expected = [ref.arboricity(graph).arboricity for graph in graphs]
    blocked = []

    def insert(*arguments):
        blocked.append(matroid.insert(*arguments))
        return blocked[-1]

    monkeypatch.setattr("reference.central.degeneracy._tails", lambda behind: [(len(behind), 1)])
    monkeypatch.setattr(arboricity, "insert", insert)
    monkeypatch.setattr(
        arboricity, "_lay_out", lambda _, out: [(v, u) for v, near in enumerate(out) for u in near]
    )
    assert [ref.arboricity(graph).arboricity for graph in graphs] == expected
    assert sum(map(bool, blocked)) == sum(expected) - len(graphs)


def test_an_exact_bound_is_proved_in_the_same_certificate():
    result = ref.color(nx.karate_club_graph(), arboricity="exact")
    assert result.arboricity_bound == 3
    assert [stage.kind for stage in result.verdict.stages[:2]] == ["forests", "dense-set"]
