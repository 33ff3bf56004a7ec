import copy
import dataclasses
import json
import pickle
import re
from typing import get_args

import networkx as nx
import pytest

import reference as ref
from certify import InputError, verify
from reference.api import Algorithm
from reference.results import result_of
from reference.runs.catalog import ALGORITHMS, PROCEDURES
from reference.runs.runner import run

NAMES = [*PROCEDURES, *ALGORITHMS]
KARATE = nx.karate_club_graph()


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("n", [0, 1, 5])
def test_graphs_with_no_edge_work(name, n):
    for options in ({}, {"id_bits": 32, "arboricity": "exact"}):
        graph = nx.empty_graph(n)
        result = result_of(run(name, graph, **options))
        assert verify(graph, json.loads(json.dumps(result.certificate))) == result.verdict
        assert f"verified, vertices={n}" in repr(result)


@pytest.mark.parametrize("make", [nx.path_graph, nx.star_graph])
@pytest.mark.slow
def test_a_long_path_and_a_huge_star_work(make):
    graph = make(100_000)
    assert ref.legal_coloring(graph).colors_used <= 3
    assert ref.forests_decomposition(graph).forests_used <= 2
    assert ref.arboricity(graph).arboricity == 1


def test_the_result_stands_in_for_greedy_color_and_the_input_is_untouched():
    graph = copy.deepcopy(KARATE)
    result = ref.legal_coloring(graph, 4, arboricity=9)
    assert nx.utils.graphs_equal(graph, KARATE)
    assert type(result.colors) is dict
    assert result.colors.keys() == nx.greedy_color(graph).keys()
    assert set(result.colors.values()) == set(range(result.colors_used))
    assert pickle.loads(pickle.dumps(result)).colors == result.colors
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.colors = {}


def test_mixed_labels_stay_distinct():
    labels = [1, "1", (1,), "(1,)", 1.5, frozenset("ab"), "'1'"]
    result = ref.color(nx.complete_graph(labels))
    assert set(result.colors) == set(labels)
    assert result.colors_used == len(labels)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_directions_repeats_and_order_change_nothing(kind):
    edges = list(KARATE.edges)
    graph = kind([(u, v) for v, u in edges[::-1]] + edges[::3])
    assert ref.color(graph).certificate == ref.color(KARATE).certificate


def test_callers_may_pass_their_own_identifiers():
    result = ref.linial_coloring(nx.path_graph("abc"), ids={"a": 10**12, "b": 7, "c": 99})
    assert result.certificate["parameters"]["id_range"] == 10**12
    assert result.palette <= 100


def test_the_type_of_algorithm_lists_the_catalog():
    assert get_args(Algorithm) == tuple(ALGORITHMS)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"p": 3}, "would never end; take p ≥ 4"),
        ({"p": 4, "epsilon": 1}, "would never end; take p ≥ 5"),
        ({"p": 4, "epsilon": "999/1000", "arboricity": 10**6}, "over 400 iterations"),
        ({"p": 4.5}, "p must be an integer"),
        ({"epsilon": 0}, "epsilon must be above 0"),
        ({"epsilon": -0.5}, "epsilon must be above 0"),
        ({"epsilon": "1/0"}, "must be a fraction"),
        ({"epsilon": "1e999999999"}, "must be a fraction"),
        ({"epsilon": "1/5000"}, "denominator of at most 1000"),
        ({"arboricity": 0}, "arboricity must be from 1"),
        ({"arboricity": "tight"}, "a number, degeneracy or exact"),
        ({"t": 2}, "legal has no parameter t"),
        ({"a": 100}, "given as arboricity="),
        ({"arcs": [(0, 1)]}, "takes no orientation"),
        ({"ids": [1, 2]}, "the list has the length 2"),
        ({"id_bits": 3}, "3 bits cannot give 34 vertices"),
        ({"ids": dict.fromkeys(KARATE, 1)}, "the same identifier"),
        ({"ids": {0: 1}}, "the identifier of 1"),
        ({"algorithm": "greedy"}, "choose from legal, forest"),
    ],
)
def test_a_bad_parameter_is_refused_with_its_reason(options, words):
    with pytest.raises(InputError, match=re.escape(words)):
        ref.color(KARATE, **options)


def test_a_float_stands_for_the_fraction_that_it_rounds():
    assert ref.color(KARATE, epsilon=1 / 3).certificate["parameters"]["epsilon"] == "1/3"


def test_a_self_loop_is_refused_by_name():
    with pytest.raises(InputError, match="'b' has a self-loop"):
        ref.color(nx.Graph([("a", "b"), ("b", "b")]))


def test_a_stall_names_a_set_that_is_too_dense():
    graph = nx.les_miserables_graph()
    with pytest.raises(InputError, match="a = 2 is too small") as caught:
        ref.color(graph, arboricity=2)
    dense = re.findall(r"'(\w+)'", str(caught.value))
    edges = graph.subgraph(dense).number_of_edges()
    assert edges > 2 * (len(dense) - 1) > 0
    assert f"span {edges} edges" in str(caught.value)


def test_a_given_orientation_must_fit():
    triangle = nx.cycle_graph(3)
    with pytest.raises(InputError, match="cycle: '0', '1', '2'"):
        ref.simple_arbdefective(triangle, 2, [(0, 1), (1, 2), (2, 0)])
    with pytest.raises(InputError, match="needs a complete orientation"):
        ref.length_coloring(triangle, [(0, 1)])
