"""Faults in round counts, waits, tie-breaks and locality, written without sight of the checks.

Each docstring names a run whose trace the fault changes. Unless it says otherwise, the graph is
networkx's, vertex v has identifier v + 1, M = n, and the other parameters have their defaults.
"Wide identifiers" are 1000(v + 1), with M = 2^16.
"""

import sys
from collections import Counter
from collections.abc import Callable
from functools import lru_cache, wraps
from operator import gt

import pytest

from reference import bounds
from reference.network import Network, Values
from reference.network.heights import heights
from reference.network.model import Trace
from reference.procedures import forests, mis, schedule, variants
from reference.procedures.arb_recolor import recolor_step
from reference.procedures.bounded_degree import bounded_degree_coloring, drop, first_free
from reference.procedures.compaction import compaction
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.h_partition import h_partition
from reference.procedures.outputs import Coloring
from reference.procedures.simple_arbdefective import least_used_color, simple_arbdefective
from reference.procedures.subgraphs import split, whole
from reference.runs import catalog

FAULTS: dict[str, Callable[[pytest.MonkeyPatch], None]] = {}
HONEST_WAVE = Network.wave


def fault(description):
    def register(plant):
        def planted(patch):
            # A cache of its own: the honest one must neither hide the fault nor remember it.
            swap(patch, catalog.fastest_eta, lru_cache(catalog.fastest_eta.__wrapped__))
            plant(patch)

        planted.__doc__ = plant.__doc__
        FAULTS[description] = planted
        return plant

    return register


def swap(patch, honest, faulty):
    """Replace a function in every module of the product that has it, and in the catalog."""
    for name, module in list(sys.modules.items()):
        if name.split(".")[0] in ("reference", "proofs") and not name.endswith("round_faults"):
            for key in [key for key, value in vars(module).items() if value is honest]:
                patch.setattr(module, key, faulty)
    for name, entry in catalog.CATALOG.items():
        for key in [key for key, value in entry._asdict().items() if value is honest]:
            patch.setitem(catalog.CATALOG, name, entry._replace(**{key: wraps(honest)(faulty)}))


def inside(patch, procedure, method, faulty):
    """While `procedure` runs, the network's method is `faulty(honest, net, ...)`."""
    honest = getattr(Network, method)

    def scoped(*args, **kwargs):
        with pytest.MonkeyPatch.context() as inner:
            inner.setattr(Network, method, lambda *a, **k: faulty(honest, *a, **k))
            return procedure(*args, **kwargs)

    swap(patch, procedure, scoped)


def rushed(net, rule, parents, length):
    """A wave that runs to its end, but is charged only `length` rounds."""
    quiet = Network(net.common, [], net._links, Trace())
    values = HONEST_WAVE(quiet, rule, parents, len(parents._links))
    net._count(length, min(quiet._trace.active, length))
    return values


@fault("Arb-Recolor counted as 0 rounds")
def free_recolor(patch):
    """`arb-recolor` on path_graph(8), a = 1: other rounds."""
    inside(patch, recolor_step, "_count", lambda *_: None)


@fault("MIS ordered by identifier in place of color, with the honest schedule")
def mis_by_identifier(patch):
    """`mis` on path_graph(8), a = 1: other values."""

    def faulty(net, a, epsilon, mu):
        palette = variants.linear(whole(net), a, epsilon, mu).palette
        joined = rushed(net, mis.joins, net.orient(gt, net.ids), palette - 1)
        net.record("mis", "Section 1.2", {}, joined=joined)

    swap(patch, mis.maximal_independent_set, faulty)


@fault("MIS as a central greedy pass, with the honest schedule")
def central_mis(patch):
    """`mis` on path_graph(8), a = 1: other values."""

    def wave(honest, net, rule, parents, length):
        values = honest(net, rule, parents, length)
        if rule is mis.joins:
            for v, near in enumerate(net._links):
                values._states[v] = rule([values._states[u] for u in near if u < v])
        return values

    inside(patch, mis.maximal_independent_set, "wave", wave)


@fault("compaction's wave cut short, to the Δ+1 colors that it leaves")
def short_compaction(patch):
    """`forest` on petersen_graph(), a = 2, compact = 1: other rounds."""

    def wave(_, net, rule, parents, length):
        return rushed(net, rule, parents, min(length, net.common.max_degree))

    inside(patch, compaction, "wave", wave)


@fault("H-partition updated in place, so a vertex sees who left in the same round")
def layers_in_place(patch):
    """`h-partition` on balanced_tree(3, 2), a = 1, epsilon = 1: other values."""

    def rounds(_, net, rule, states, due, scheduled):
        states, now = list(states._states), 0
        while now < scheduled and (waiting := [v for v, own in enumerate(states) if due(own)]):
            now += 1
            for v in waiting:
                states[v] = rule(states[v], [states[u] for u in net._links[v]], now)
        net._count(scheduled, max(states, default=0))
        return Values(states)

    inside(patch, h_partition, "rounds", rounds)


@fault("H-partition's L leaves isolated vertices out of n")
def layers_without_isolated(patch):
    """`h-partition` on empty_graph(5), a = 1: other rounds."""

    def faulty(net, a, epsilon):
        with pytest.MonkeyPatch.context() as inner:
            n = max(net.common.n - net._links.count([]), 1)
            inner.setattr(net, "common", net.common._replace(n=n))
            return h_partition(net, a, epsilon)

    swap(patch, h_partition, faulty)


@fault("L from ≤ in place of <, so one short when n is an exact power")
def layers_one_short(patch):
    """`h-partition` on path_graph(8), a = 1, epsilon = 1: other rounds."""
    honest = bounds.h_layers

    def faulty(n, a, A):
        L = honest(n, a, A)
        return L - 1 if L > 1 and n * (2 * a) ** (L - 1) == (A + 1) ** (L - 1) else L

    swap(patch, honest, faulty)


@fault("learning the neighbors' classes is free when the whole graph is in one class")
def free_single_class(patch):
    """`complete-orientation` on path_graph(8), a = 1: other rounds."""
    honest = Network.within
    patch.setattr(
        Network,
        "within",
        lambda net, kinds: net if len(set(kinds._states)) == 1 else honest(net, kinds),
    )


@fault("Algorithm 2 pays for splitting into subgraphs only the first time")
def free_later_splits(patch):
    """`legal` on path_graph(8), a = 10, p = 4: other rounds."""

    def faulty(parts, inner):
        trace = parts.net._trace
        before, after = (trace.scheduled, trace.active), split(parts, inner)
        if parts.size > 1:
            trace.scheduled, trace.active = before
        return after

    swap(patch, split, faulty)


@fault("orienting counts as active even when no edge gets a direction")
def idle_orienting(patch):
    """`subquadratic` on path_graph(8), a = 1: other rounds."""
    honest = Network.orient

    def orient(net, is_parent, states):
        parents = honest(net, is_parent, states)
        net._trace.active += bool(parents._links) and not any(parents._links)
        return parents

    patch.setattr(Network, "orient", orient)


@fault("active rounds run up to the last change, idle ones between included")
def idle_gaps(patch):
    """`bounded-degree` on star_graph(5), a = 1, wide identifiers: other rounds."""
    honest = Network.rounds

    def rounds(net, rule, states, due, scheduled):
        before, changes = net._trace.active, [0]

        def watched(own, heard, now):
            if (state := rule(own, heard, now)) != own:
                changes.append(now)
            return state

        after = honest(net, watched, states, due, scheduled)
        net._trace.active = before + max(changes)
        return after

    patch.setattr(Network, "rounds", rounds)


@fault("the last wave's active rounds are summed over parallel subgraphs")
def subgraphs_in_series(patch):
    """`subquadratic` on balanced_tree(3, 2), a = 1: other rounds."""

    def faulty(parts, a, epsilon):
        def wave(net, rule, parents, length):
            deepest = Counter()
            for index, height in zip(parts.indices._states, heights(parents._links)):
                deepest[index] = max(deepest[index], height)
            net._trace.active += min(deepest.total(), length) - max(deepest.values(), default=0)
            return HONEST_WAVE(net, rule, parents, length)

        with pytest.MonkeyPatch.context() as inner:
            inner.setattr(Network, "wave", wave)
            return forest_coloring(parts, a, epsilon)

    swap(patch, forest_coloring, faulty)


@fault("in the reduction to Δ+1 colors, a local maximum does not wait for its color's round")
def impatient_reduction(patch):
    """`bounded-degree` on balanced_tree(3, 2), a = 1: other rounds."""

    def rounds(honest, net, rule, states, due, scheduled):
        def eager(own, heard, _):
            return first_free(heard) if own > max(heard, default=0) else own

        if rule is not drop:
            return honest(net, rule, states, due, scheduled)
        return honest(net, eager, states, lambda color: due(color) and 1, scheduled)

    inside(patch, bounded_degree_coloring, "rounds", rounds)


@fault("Simple-Arbdefective breaks ties by the color least used in the whole graph")
def balanced_classes(patch):
    """`simple-arbdefective` on path_graph(8), a = 1: other values."""

    def wave(honest, net, rule, parents, length):
        sizes = Counter()

        def balanced(heard):
            color = rule(heard)
            tied = [c for c in sizes if heard.count(c) == heard.count(color)]
            color = min([color, *tied], key=sizes.__getitem__)
            sizes[color] += 1
            return color

        return honest(net, balanced, parents, length)

    inside(patch, simple_arbdefective, "wave", wave)


@fault("Simple-Arbdefective breaks ties by the parents' order, once they use all k colors")
def first_heard(patch):
    """`arbdefective` on petersen_graph(), a = 2: other values."""

    def faulty(heard, k):
        return min(heard, key=heard.count) if len(set(heard)) == k else least_used_color(heard, k)

    swap(patch, least_used_color, faulty)


@fault("Simple-Arbdefective also hears unoriented neighbors that were simulated before it")
def unoriented_heard(patch):
    """`arbdefective` on complete_graph(6), a = 3, wide identifiers: other values."""

    def wave(honest, net, rule, parents, length):
        colors, chosen = honest(net, rule, parents, length)._states, {}
        for v in sorted(range(len(colors)), key=heights(parents._links).__getitem__):
            near = {*parents._links[v], *net._links[v]}
            colors[v] = chosen[v] = rule([chosen[u] for u in near if u in chosen])
        return Values(colors)

    inside(patch, simple_arbdefective, "wave", wave)


@fault("Lemma 2.4 breaks ties by the vertices' numbering in place of identifiers")
def numbering_for_identifiers(patch):
    """`forests` on path_graph(8), a = 1, identifiers n − v: other values."""
    patch.setattr(
        forests,
        "identifiers",
        lambda net: Coloring(Values(range(len(net._links))), net.common.id_range),
    )


@fault("sparse identifiers are replaced by their ranks in the whole graph")
def ranked_identifiers(patch):
    """`defective` on path_graph(8), a = 1, wide identifiers: other values."""

    def faulty(net):
        rank = {identifier: i for i, identifier in enumerate(sorted(net.ids._states))}
        return Values([rank[identifier] for identifier in net.ids._states])

    def started(net, *given, honest=Network.__init__):
        honest(net, *given)
        net.ids = faulty(net)

    patch.setattr(Network, "__init__", started)


@fault("Arb-Kuhn's schedule breaks a tie in colors towards more steps")
def longer_schedule(patch):
    """`defective` on star_graph(5), a = 1, wide identifiers: other values."""

    def faulty(M, A, d):
        candidates = [schedule.halving(M, A, d, T) for T in range(1, schedule.log_star(M) + 3)]
        return min(candidates, key=lambda steps: (steps[-1].q ** 2 if steps else M, -len(steps)))

    swap(patch, schedule.kuhn_schedule, lru_cache(faulty))


@fault("compaction's later passes wait only for the colors in use in the whole graph")
def measured_passes(patch):
    """`forest` on path_graph(8), a = 1, compact = 2: other rounds."""

    def wave(honest, net, rule, parents, length):
        # The pass before left its greatest color here. Recording the stage starts afresh.
        if left.get("stage") is net._trace.stages[-1]:
            length = left["color"]
        colors = honest(net, rule, parents, length)
        left.update(
            stage=net._trace.stages[-1], color=max(colors._states, default=net.common.max_degree)
        )
        return colors

    left = {}
    inside(patch, compaction, "wave", wave)


@fault("Corollary 4.7 skips compaction when no vertex has a color above Δ")
def compaction_on_demand(patch):
    """`delta-plus-one` on petersen_graph(), a = 2: other values."""
    honest = variants.polylog

    def polylog(parts, a, epsilon, eta):
        colors, palette = honest(parts, a, epsilon, eta)
        most = parts.net.common.max_degree
        few = colors._states and max(colors._states) <= most
        return Coloring(colors, min(palette, most + 1) if few else palette)

    def faulty(*args):
        with pytest.MonkeyPatch.context() as inner:
            inner.setattr(variants, "polylog", polylog)
            return whole_algorithm(*args)

    whole_algorithm = variants.delta_plus_one
    swap(patch, whole_algorithm, faulty)


@fault("after Algorithm 2, MIS waits only for one subgraph's palette")
def mis_inner_palette(patch):
    """`mis` on path_graph(8), a = 256, mu = 1: other rounds."""

    def wave(honest, net, rule, parents, length):
        if rule is not mis.joins:
            return honest(net, rule, parents, length)
        return rushed(net, rule, parents, net._trace.stages[-2].bounds["out_degree"])

    inside(patch, mis.maximal_independent_set, "wave", wave)
