"""Links in arrays give exactly the certificates, and the errors, of links in lists."""

import json
import subprocess
import sys
from array import array
from itertools import chain
from operator import eq, gt, lt

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certify import InputError
from certify.inputs import bulk
from certify.inputs.objects.adapters import adapt
from reference.engines import rows
from reference.engines.arrays import _heard
from reference.engines.rows import Rows
from reference.runs import runner
from reference.runs.catalog import CATALOG, ON_ARCS
from reference.runs.jobs import takes

GRAPHS = [
    nx.empty_graph(0),
    nx.empty_graph(20),
    nx.disjoint_union(nx.path_graph(100), nx.star_graph(100)),  # a row of several batches
    nx.barabasi_albert_graph(90, 4, 1),
    nx.disjoint_union_all([nx.empty_graph(3), nx.lollipop_graph(12, 30), nx.empty_graph(3)]),
]


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    monkeypatch.setattr(rows, "BATCH", 29)


def on_both(monkeypatch, name, graph, **options):
    outcomes = []
    for large in (0, 10**9):
        monkeypatch.setattr(runner, "LARGE", large)
        try:
            outcomes.append(json.dumps(runner.run(name, graph, **options).certificate))
        except InputError as error:
            outcomes.append(error.args)
    return outcomes


@pytest.mark.parametrize("name", CATALOG)
def test_each_procedure_writes_the_same_certificate(name, monkeypatch):
    case = CATALOG[name].case._asdict()
    chosen = {key: case[key] for key in takes(name) if key != "a"}
    for graph in GRAPHS:
        for options in ({}, {"id_bits": 64, "arboricity": max(case["a"], 11), **chosen}):
            arrays, lists = on_both(monkeypatch, name, graph, **options)
            assert isinstance(lists, str)
            assert arrays == lists


@pytest.mark.parametrize("name", ON_ARCS)
def test_so_does_each_on_a_given_orientation(name, monkeypatch):
    graph = GRAPHS[-2]
    arrays, lists = on_both(monkeypatch, name, graph, arcs=graph.edges)
    assert isinstance(lists, str)
    assert arrays == lists


def test_a_stall_is_the_same_error(monkeypatch):
    arrays, lists = on_both(monkeypatch, "legal", GRAPHS[-1], arboricity=1)
    assert "stalls" in lists[0]
    assert arrays == lists


@pytest.mark.parametrize("batch", [1, 2, 29])
def test_no_edge_is_lost_wherever_the_last_batch_ends(batch, monkeypatch):
    monkeypatch.setattr(rows, "BATCH", batch)
    monkeypatch.setattr(bulk, "BLOCK", batch)
    monkeypatch.setattr(runner, "LARGE", 0)
    for edges in range(150):
        graph = adapt(nx.gnm_random_graph(20, edges, seed=edges)).graph
        ends = array("I", chain(*zip(graph.heads, graph.tails)))
        read, _, _ = bulk.simple_graph(graph.labels, list(range(20)), ends)
        for arrays in map(runner.links_of, (graph, read)):
            assert list(arrays) == list(arrays.kept(eq, [0] * 20)) == graph.neighbors


@st.composite
def linked_states(draw):
    """States stand close together, at the limits of each kind of number that numpy has."""
    n = draw(st.integers(0, 40))
    vertices = st.lists(st.integers(0, max(n - 1, 0)), unique=True, max_size=n)
    top = 2 ** draw(st.sampled_from([2, 7, 8, 16, 31, 32, 53, 63, 64, 200]))
    states = st.sampled_from([0, top - 2, top - 1, top, top + 1][: draw(st.integers(3, 5))])
    order = draw(st.permutations(range(n)))[draw(st.integers(0, n)) :]
    return [sorted(draw(vertices)) for _ in range(n)], [draw(states) for _ in range(n)], order


@settings(max_examples=150, deadline=None, derandomize=True)
@given(linked_states(), st.sampled_from([0, 160]))
def test_states_of_any_size_are_heard_and_compared_exactly(case, idle):
    lists, states, order = case
    # Idle vertices make the listeners few, and then the table is not narrowed for them.
    lists, states = lists + [[]] * idle, states + [0] * idle
    arrays = Rows.of(lists)
    known = np.array(states, object)
    # As text, so that a number of numpy's, which could overflow in a rule, is not taken for an int.
    heard = repr([list(map(type, x)) + x for x in _heard(arrays, known, order)])
    plain = [[states[u] for u in lists[v]] for v in order]
    assert heard == repr([list(map(type, x)) + x for x in plain])
    for compare in (lt, gt, eq):
        kept = [[u for u in near if compare(x, states[u])] for x, near in zip(states, lists)]
        assert list(arrays.kept(compare, known)) == kept


def test_only_a_large_graph_imports_numpy():
    code = """
import sys
from reference.runs import runner
for runner.LARGE in runner.LARGE, 2:
    runner.run("legal", [(0, 1), (1, 2)])
    print("numpy" in sys.modules)
"""
    said = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True)
    assert said.stdout.split() == ["False", "True"]
