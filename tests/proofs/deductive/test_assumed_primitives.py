"""The proofs take local/network.mlw on trust. Here every network is held to each of its lines."""

import shutil
import sys
from functools import partial
from operator import gt, lt
from pathlib import Path
from random import Random
from zlib import crc32

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from proofs.exhaustive import literal
from reference.engines.arrays import ArrayNetwork
from reference.engines.rows import Rows
from reference.network import HALTED, Network
from reference.network.model import Common, StalledError, Trace
from reference.runs.jobs import Job

WIDTHS = [2, 5, 2**8 + 1, 2**32 + 1, 2**64 + 1, 2**200]


def mixed(*parts, below):
    """Any pure function, which every bit of its arguments sways. Lists count in no order."""
    text = repr([sorted(x) if isinstance(x, list) else x for x in parts])
    return crc32(text.encode()) ** 7 % below


def step(own, heard, now, below):
    """It changes the state or keeps it, whatever the round, so it waits for none."""
    if mixed(own, heard, below=3) == 0:
        return own
    return (own + 1 + mixed(own, heard, now, below=below - 1)) % below


def due(own, scheduled):
    """The specification lets it be negative, even beyond 64 bits: the vertex is then overdue."""
    if own % 11 < 2:
        return -1 if own % 11 else -own
    return HALTED if own % 7 == 0 else 1 if own % 2 else 1 + mixed(own, below=scheduled + 2)


def script(net, below, scheduled, length, classes):
    """Every method once, in the whole graph and then within classes, with a record after each."""
    rule = partial(mixed, below=below)
    x = net.each(rule, net.ids, net.constant(below))
    net.record("", "each", {}, before=net.ids, after=x, again=net.each(rule, x))
    for _ in range(2):
        net.record("", "round", {}, before=x, after=net.round(rule, x))
        after = net.rounds(
            partial(step, below=below), x, partial(due, scheduled=scheduled), scheduled
        )
        net.record("", "rounds", {}, before=x, after=after)
        for compare, ranks in (lt, x), (lt, net.ids), (gt, net.ids):
            parents = net.orient(compare, ranks)
            net.record("", compare.__name__, {}, parents=parents, before=ranks)
            net.record(
                "", "round", {}, parents=parents, before=x, after=net.round(rule, x, parents)
            )
            net.record("", "wave", {}, parents=parents, after=net.wave(rule, parents, length))
        kinds = net.each(lambda state: state % classes * below, x)
        net = net.within(kinds)
        net.record("", "within", {}, before=kinds)


def check(trace, links, ids, below, scheduled, length):
    rule = partial(mixed, below=below)

    def heard(sources, states):
        return [[states[u] for u in near] for near in sources]

    for stage in trace.stages:
        x, after = stage.values.get("before"), stage.values.get("after")
        sources = links if stage.parents is None else list(stage.parents)
        took = {"each": 0, "rounds": scheduled, "wave": length}.get(stage.statement, 1)
        assert stage.rounds[0] == took
        match stage.statement:
            case "each":
                assert x == [identifier - 1 for identifier in ids]
                assert after == [rule(own, below) for own in x]
                assert stage.values["again"] == list(map(rule, after))
            case "round":
                assert after == list(map(rule, x, heard(sources, x)))
            case "rounds":
                for now in range(1, scheduled + 1):
                    x = [
                        step(own, inbox, now, below) if 0 != due(own, scheduled) <= now else own
                        for own, inbox in zip(x, heard(links, x))
                    ]
                assert after == x
            case "wave":
                assert after == list(map(rule, heard(sources, after)))
            case "within":
                links = [[u for u in near if x[u] == x[v]] for v, near in enumerate(links)]
            case name:
                compare = {"lt": lt, "gt": gt}[name]
                assert sources == [
                    [u for u in near if compare(x[v], x[u])] for v, near in enumerate(links)
                ]
        assert list(stage.links) == links
    assert len(trace.stages) == 25


def plainly(common, ids, links, *figures):
    trace = Trace()
    script(Network(common, ids, links, trace), *figures)
    return trace


def on_arrays(common, ids, links, *figures):
    trace = Trace()
    script(ArrayNetwork(common, ids, Rows.of(links), trace), *figures)
    return trace


def across_ranks(common, ids, links, *figures):
    from reference.runs import mpi

    return mpi.across_ranks(Job("", figures), common, ids, links)


def literally(common, ids, links, *figures):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(literal, "perform", lambda net, _: script(net, *figures))
        return literal.literally(Job("", None), common, ids, links)


def run(engine, graph, ids, below, scheduled, classes, length=None):
    links, length = [sorted(graph[v]) for v in range(len(graph))], length or len(graph)
    common = Common(len(graph), max(ids), max(map(len, links)))
    trace = engine(common, ids, links, below, scheduled, length, classes)
    check(trace, links, ids, below, scheduled, length)


@pytest.mark.parametrize("engine", [plainly, literally, on_arrays])
@settings(max_examples=40)
@given(
    st.lists(st.integers(1, 2**64), min_size=1, max_size=14, unique=True),
    st.floats(0, 1),
    st.sampled_from(WIDTHS),
    st.integers(0, 12),
    st.integers(1, 3),
)
def test_a_network_meets_the_specification(engine, ids, density, below, scheduled, classes):
    run(engine, nx.gnp_random_graph(len(ids), density, seed=ids[0]), ids, below, scheduled, classes)


@pytest.mark.parametrize(
    ("graph", "below", "scheduled", "classes"),
    [
        (nx.complete_graph(140), 2**70, 4, 2),
        (nx.star_graph(5000), 2**33, 2, 2),
        (nx.path_graph(5000), 11, 3, 1),
        (nx.barabasi_albert_graph(1500, 3, seed=1), 2**130, 3, 400),
        (nx.cycle_graph(9), 2**40, 5000, 1),
    ],
)
@pytest.mark.parametrize("engine", [plainly, on_arrays])
def test_so_it_does_at_large_sizes(engine, graph, below, scheduled, classes):
    ids = sorted(Random(0).sample(range(1, 2**62), len(graph)))
    run(engine, graph, ids, below, scheduled, classes, length=10**30)


@pytest.mark.slow
@pytest.mark.skipif(
    not shutil.which("mpiexec", path=Path(sys.executable).parent), reason="the mpi extra is absent"
)
def test_so_does_the_network_of_many_ranks(shell):
    assert shell(f"mpiexec -n 3 python {__file__}").stdout.split() == ["met"] * len(WIDTHS)


def test_a_network_gives_up_only_on_the_state_that_it_is_told():
    net = Network(Common(3000, 3000, 0), range(1, 3001), [[]] * 3000, Trace())
    net.give_up_if(3000, net.ids)
    with pytest.raises(StalledError):
        net.give_up_if(2999, net.ids)


def test_a_network_that_hears_only_a_hundred_ports_is_caught(monkeypatch):
    def deaf(net, rule, states, parents=None, honest=Network.round):
        return honest(net, lambda own, heard: rule(own, heard[:100]), states, parents)

    monkeypatch.setattr(Network, "round", deaf)
    with pytest.raises(AssertionError):
        run(plainly, nx.star_graph(101), list(range(1, 103)), 2**32, 1, 1)


if __name__ == "__main__":
    from reference.runs import mpi

    def lead():
        for seed, below in enumerate(WIDTHS):
            graph = nx.gnp_random_graph(14, 0.3, seed=seed)
            run(across_ranks, graph, Random(seed).sample(range(1, 2**62), 14), below, 6, 2)
            print("met")

    mpi.perform = lambda net, job: script(net, *job.parameters)
    mpi.with_workers(lead)
