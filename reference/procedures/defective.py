"""Lemma 2.1 and Linial's coloring: Arb-Kuhn, with every neighbor as a parent."""

from functools import partial

from reference.network import Network, Step
from reference.procedures.arb_recolor import recolor
from reference.procedures.outputs import Coloring
from reference.procedures.schedule import kuhn_schedule

__all__ = ["defective_coloring", "kuhn_coloring", "linial_coloring"]


def kuhn_coloring(net: Network, degree: int, d: int, statement: str) -> Coloring:
    """A d-defective coloring with O((degree/d)²) colors, in O(log* n) rounds."""
    #: requires has_degree(net, degree) and d >= 0
    #: ensures is_kuhn_coloring(net, result, degree, d, took)
    #: ensures last_record == as_coloring(result, d)
    steps: tuple[Step, ...] = ()
    colors, palette = net.constant(0), 1
    if d < degree:
        colors, palette = net.ids, net.common.id_range
        steps = kuhn_schedule(palette, degree, d)
    #: call at_the_start(net, degree, d)
    for step in steps:
        #: invariant is_at_step(net, Coloring(colors, palette), degree, d, index) and took == index
        #: call on_all(net, Coloring(colors, palette), degree, defect_at(steps, index), step)
        colors, palette = net.round(partial(recolor, q=step.q, d=step.d), colors), step.q * step.q
    net.record("coloring", statement, {"defect": d, "colors": palette}, steps=steps, color=colors)
    return Coloring(colors, palette)


def defective_coloring(net: Network, p: int) -> Coloring:
    """Lemma 2.1: defect ⌊Δ/p⌋, with O(p²) colors."""
    #: requires is_network(net) and p >= 1
    #: ensures is_kuhn_coloring(net, result, delta(net), delta(net) // p, took)
    #: ensures last_record == as_coloring(result, delta(net) // p)
    #: call has_max_degree(net)
    return kuhn_coloring(net, net.common.max_degree, net.common.max_degree // p, "Lemma 2.1")


def linial_coloring(net: Network, degree: int) -> Coloring:
    """Defect 0, with O(degree²) colors."""
    #: requires has_degree(net, degree)
    #: ensures is_kuhn_coloring(net, result, degree, 0, took) and is_proper(net, result.colors)
    #: ensures last_record == as_coloring(result, 0)
    #: call no_defect_is_always_proper(net)
    return kuhn_coloring(net, degree, 0, "Linial")
