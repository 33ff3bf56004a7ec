"""Arrays give exactly the states, rounds, certificates and errors of the plain network."""

import gc
import json
import subprocess
import sys
from array import array
from contextlib import suppress
from itertools import chain
from operator import eq, gt, lt
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certify import InputError
from certify.inputs import bulk, canonical
from certify.inputs.objects.adapters import adapt
from reference.central import large, witnesses
from reference.central.degeneracy import degeneracy
from reference.engines import forms, rows
from reference.engines.arrays import ArrayNetwork
from reference.engines.rows import Rows, table
from reference.network import HALTED, Network, Parents, Values
from reference.network.heights import heights
from reference.network.model import Common, ScheduleError, Trace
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


def use_arrays(monkeypatch, arrays=True):
    for module in canonical, runner:
        monkeypatch.setattr(module, "suits_arrays", lambda *_: arrays)


def on_both(monkeypatch, name, graph, **options):
    outcomes = []
    for arrays in True, False:
        use_arrays(monkeypatch, arrays)
        try:
            outcomes.append(json.dumps(runner.run(name, graph, **options).certificate))
        except InputError as error:
            outcomes.append(error.args)
    return outcomes


def assert_same(monkeypatch, name, graph, **options):
    arrays, lists = on_both(monkeypatch, name, graph, **options)
    assert isinstance(lists, str)
    assert arrays == lists


@pytest.mark.parametrize("name", CATALOG)
def test_each_procedure_writes_the_same_certificate(name, monkeypatch):
    monkeypatch.setattr(rows, "BATCH", 97)
    case = CATALOG[name].case._replace(compact=2)._asdict()
    chosen = {key: case[key] for key in takes(name) if key != "a"}
    for graph, bits in zip(GRAPHS, (64, 64, 31, 64, 63)):
        assert_same(monkeypatch, name, graph)
        assert_same(monkeypatch, name, graph, id_bits=bits, arboricity=max(case["a"], 11), **chosen)


@pytest.mark.parametrize("name", ON_ARCS)
def test_so_does_each_on_a_given_orientation(name, monkeypatch):
    for graph in GRAPHS:
        assert_same(monkeypatch, name, graph, arcs=graph.edges)


def test_a_stall_is_the_same_error(monkeypatch):
    arrays, lists = on_both(monkeypatch, "legal", GRAPHS[-1], arboricity=1)
    assert "stalls" in lists[0]
    assert arrays == lists


@pytest.mark.parametrize(
    ("name", "options"),
    [("legal", {"p": 6, "compact": 4}), ("mis", {"id_bits": 40}), ("length-coloring", {})],
)
def test_a_larger_run_is_the_same_and_calls_no_rule_for_one_vertex(name, options, monkeypatch):
    graph = nx.disjoint_union(nx.barabasi_albert_graph(1500, 12, 1), nx.complete_graph(40))
    monkeypatch.setattr(forms, "_one_by_one", None)
    monkeypatch.setattr(rows, "BATCH", 5000)
    monkeypatch.setattr(Rows, "max_array_steps", lambda _: 1000)
    assert_same(monkeypatch, name, graph, **options)


@pytest.mark.parametrize(
    ("primitive", "name", "graph", "options"),
    [
        ("wave", "length-coloring", nx.path_graph(300), {"arcs": nx.path_graph(300).edges}),
        ("wave", "forest", nx.complete_graph(100), {"compact": 2}),
        ("rounds", "bounded-degree", nx.star_graph(300), {"id_bits": 64}),
    ],
)
def test_many_narrow_steps_are_left_to_the_plain_network(
    primitive, name, graph, options, monkeypatch
):
    plain = getattr(Network, primitive)
    with patch.object(Network, primitive, autospec=True, side_effect=plain) as spy:
        assert_same(monkeypatch, name, graph, **options)
    assert ArrayNetwork in {type(call.args[0]) for call in spy.call_args_list}


@st.composite
def linked_states(draw):
    """States stand close together, at the limits of each kind of number that numpy has."""
    n = draw(st.integers(0, 25))
    graph = nx.gnp_random_graph(n, draw(st.sampled_from([0.05, 0.2, 0.8])), draw(st.integers()))
    top = 2 ** draw(st.sampled_from([2, 7, 8, 16, 31, 32, 53, 63, 64, 200]))
    states = st.sampled_from([0, top - 2, top - 1, top, top + 1][: draw(st.integers(3, 5))])
    return [sorted(graph[v]) for v in graph], [draw(states) for _ in graph]


def all_primitives(kind, links, states, scheduled):
    """The stages of a run whose rules have no form, tell any order apart, and outgrow int64."""

    def mixed(heard):
        return sum(i * x for i, x in enumerate(heard, 1)) + 1

    def moves(own, heard, now):
        return own if own % 7 == 3 else own + mixed(heard) + now

    def due(own):
        return HALTED if own % 5 == 0 else own % 4 * (own % 11) + own % 3 * (own % 2) * 2**70 + 1

    trace, given = Trace(), Values(states)
    net = kind(Common(0, 0, 0), [], links, trace)

    def record(values, parents=None):
        net.record("", "", {}, parents=parents, values=values)

    record(net.each(lambda x, y: x * y + x, given, net.constant(max(states, default=0))))
    record(net.within(given).round(lambda own, heard: own + mixed(heard), given))
    record(net.round(lambda own, _: own, given))
    record(net.rounds(moves, given, due, scheduled))
    record(net.rounds(lambda own, _, now: own + (now == 2**70), given, lambda _: 2**70, 2**71))
    for is_parent in lt, gt:
        parents = net.orient(is_parent, given)
        record(net.round(lambda _, heard: mixed(heard), given, parents), parents)
        for arcs in parents, Parents([[u for u in near if u < v] for v, near in enumerate(links)]):
            with suppress(ScheduleError):
                record(net.wave(lambda heard: mixed(heard) * 2**20, arcs, scheduled), arcs)
    return repr(
        [
            (x.values, x.rounds, x.parents is None or (list(x.parents), heights(x.parents)))
            for x in trace.stages
        ]
    )


@settings(max_examples=120)
@given(linked_states(), st.integers(0, 12), st.sampled_from([3, 29, 999]), st.sampled_from([1, 99]))
def test_each_primitive_moves_states_of_any_size_exactly(case, scheduled, batch, most_steps):
    lists, states = case
    with (
        patch.object(rows, "BATCH", batch),
        patch.object(Rows, "max_array_steps", lambda _: most_steps),
    ):
        arrays = all_primitives(ArrayNetwork, Rows.of(lists), states, scheduled)
    assert arrays == all_primitives(Network, lists, states, scheduled)


@settings(max_examples=100)
@given(linked_states(), st.sampled_from([3, 999]))
def test_the_central_steps_give_the_same_on_arrays(case, batch):
    lists, states = case
    arrays = Rows.of(lists)
    parents = [[u for u in near if states[u] > x] for x, near in zip(states, lists)]
    with patch.object(rows, "BATCH", batch):
        assert large.degeneracy(arrays) == degeneracy(lists)
        assert witnesses.deficits(arrays, parents) == witnesses.deficits(lists, parents)
        assert witnesses.same_colored(arrays, states) == witnesses.same_colored(lists, states)


def test_a_long_peeling_is_left_to_the_plain_loop():
    arrays = Rows.of(adapt(nx.lollipop_graph(4, 500)).graph.neighbors)
    assert (large.degeneracy(arrays), degeneracy(arrays)) == (None, 3)


@pytest.mark.parametrize("batch", [1, 2, 29])
def test_no_edge_is_lost_wherever_the_last_batch_ends(batch, monkeypatch):
    monkeypatch.setattr(rows, "BATCH", batch)
    monkeypatch.setattr(bulk, "BLOCK", batch)
    monkeypatch.setattr(runner, "suits_arrays", lambda *_: True)
    for edges in range(100):
        graph = adapt(nx.gnm_random_graph(20, edges, seed=edges)).graph
        ends = array("I", chain(*zip(graph.heads, graph.tails)))
        read, *_ = bulk.simple_graph(graph.labels, list(range(20)), ends)
        for arrays in map(runner.links_of, (graph, read)):
            assert list(arrays) == list(arrays.kept(eq, table([0] * 20))) == graph.neighbors


@pytest.mark.parametrize("top", [2**8, rows.FEW - 1, rows.FEW, 2**16, 2**31, 2**32 - 1])
def test_rows_are_listed_exactly_whatever_their_greatest_entry(top):
    lists = [[0, top - 1, top], [], [top]]
    assert list(rows.Rows.of(lists)) == lists


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("label", [int, float, str, lambda v: 3 * v - 7, lambda v: (v % 3, v)])
def test_a_networkx_graph_is_converted_the_same(kind, label, monkeypatch):
    edges = list(nx.gnm_random_graph(30, 200, seed=1, directed=True).edges)[::-1] * 2
    graph = kind([(label(v), label(u)) for v, u in edges])
    graph.add_node(label(30))
    for given_graph in graph, graph.subgraph(list(graph)[3:]):
        found = []
        for arrays in True, False:
            use_arrays(monkeypatch, arrays)
            simple, nodes = canonical.from_networkx(given_graph)
            assert isinstance(simple, bulk.LargeGraph) == arrays
            found.append((nodes, simple.digest, simple.neighbors, simple.max_degree))
        assert found[0] == found[1]


@pytest.mark.parametrize("collecting", [False, True])
def test_a_run_leaves_the_garbage_collector_as_it_was_even_if_it_fails(collecting):
    (gc.enable if collecting else gc.disable)()
    with pytest.raises(InputError):
        runner.run("legal", [(0, 0)])
    after = gc.isenabled()
    gc.enable()
    assert after == collecting


def test_a_graph_of_middle_size_takes_arrays_only_if_numpy_is_loaded():
    code = """
import sys
from reference.runs import runner
for _ in range(2):
    runner.run("h-partition", [(v, v + 1) for v in range(10_000)])
    print("numpy" in sys.modules, "reference.engines.arrays" in sys.modules)
    import numpy
"""
    said = subprocess.check_output([sys.executable, "-c", code], text=True)
    assert said.split() == ["False", "False", "True", "True"]
