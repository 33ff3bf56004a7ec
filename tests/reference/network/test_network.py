"""The network is local, counts its rounds, and skips idle ones without changing a result."""

from functools import cache
from random import Random

import networkx as nx
import pytest

from reference.network import HALTED, Network, Parents, Values
from reference.network.model import Common, ScheduleError, Trace
from reference.runs.catalog import ALGORITHMS, PROCEDURES
from reference.runs.jobs import locally, prepare

COMMON = Common(10**5, 2**32, max_degree=5)


@cache
def caterpillar(spine, seed):
    """A long chain of triangles, some vertices with leaves. Only the far end follows the seed."""
    graph, ids = nx.empty_graph(3 * spine), []
    for i in range(spine):
        random = Random(i if i < spine - 20 else i + seed * spine)
        v, after = 3 * i, min(3 * i + 3, 3 * spine - 1)
        graph.add_edges_from([(v, after), (v, v + 1)])
        graph.add_edges_from(random.sample([(v + 1, after), (v, v + 2), (v + 1, v + 2)], 2))
        ids += [random.getrandbits(14) * 2**18 + v + j + 1 for j in range(3)]
    return graph, ids


def outputs(job, spine, seed):
    """What each vertex holds after each stage, and the rounds. The global parameters are fixed."""
    graph, ids = caterpillar(spine, seed)
    stages = locally(job, COMMON, ids, [sorted(graph[v]) for v in graph]).stages
    columns = [c for stage in stages for c in (*stage.values.values(), stage.parents) if c]
    return list(zip(*columns)), sum(stage.rounds[0] for stage in stages)


def reach(name):
    """How many hops away a change to the graph was felt, and the procedure's R."""
    a, options = (5, {"p": 4}) if name == "legal" else (1, {"epsilon": 1})
    job = prepare(name, COMMON, a, options)
    R = outputs(job, 30, 1)[1]
    spine = 2 * R + 100
    before, after = (outputs(job, spine, seed)[0] for seed in (1, 2))
    edited = set(range(3 * (spine - 20), 3 * spine))
    hops = nx.multi_source_dijkstra_path_length(caterpillar(spine, 1)[0], edited)
    assert max(hops.values()) > 2 * R
    return max((hops[v] for v in hops if before[v] != after[v]), default=None), R


@pytest.mark.parametrize("name", [*PROCEDURES, *ALGORITHMS])
def test_a_change_beyond_R_hops_is_not_felt_in_R_rounds(name):
    felt, R = reach(name)
    assert felt is not None
    assert felt <= R


def test_the_locality_test_catches_a_network_that_leaks(monkeypatch):
    def leaky(self, rule, states, parents=None, honest=Network.round):
        leak = sum(self.ids._states) % 1021
        return honest(self, rule, self.each(lambda state: state ^ leak, states), parents)

    monkeypatch.setattr(Network, "round", leaky)
    felt, R = reach("linial")
    assert felt > R


def network(graph):
    links = [sorted(graph[v]) for v in graph]
    return Network(Common(len(graph), len(graph), 0), [v + 1 for v in graph], links, Trace())


def test_news_travels_one_hop_a_round():
    net = network(nx.path_graph(6))
    states = net.rounds(
        lambda _, heard, __: max(heard),
        Values([1, 0, 0, 0, 0, 0]),
        lambda s: HALTED if s else 1,
        scheduled=3,
    )
    assert states._states == [1, 1, 1, 1, 0, 0]
    assert (net._trace.scheduled, net._trace.active) == (3, 3)


def test_idle_rounds_are_counted_and_not_run():
    net = network(nx.path_graph(2))
    states = net.rounds(
        lambda _, __, now: 2 * now,
        Values([5, 10**15 + 1]),
        lambda s: s if s % 2 else HALTED,
        10**18,
    )
    assert states._states == [10, 2 * 10**15 + 2]
    assert (net._trace.scheduled, net._trace.active) == (10**18, 2)


def test_a_wave_waits_for_all_parents_and_fails_if_its_schedule_is_too_short():
    parents = Parents([[], [0], [0, 1], [2]])
    net = network(nx.complete_graph(4))
    assert net.wave(lambda heard: sum(heard) + 1, parents, 100)._states == [1, 2, 4, 5]
    assert (net._trace.scheduled, net._trace.active) == (100, 3)
    with pytest.raises(ScheduleError, match="still waited"):
        net.wave(len, parents, 2)


def test_silenced_edges_carry_nothing():
    inner = network(nx.path_graph(4)).within(Values([0, 0, 1, 1]))
    assert inner.round(lambda _, heard: sum(heard), Values([1, 2, 4, 8]))._states == [2, 1, 8, 4]
    assert inner._trace.scheduled == 2
