"""Algorithm Arb-Kuhn: a d-arbdefective O((A/d)²)-coloring, in O(log* n) Arb-Recolor steps."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.arb_recolor import recolor_step
from reference.procedures.forests import acyclic_orientation
from reference.procedures.outputs import Coloring, identifiers
from reference.procedures.schedule import kuhn_schedule

__all__ = ["arb_kuhn"]


def arb_kuhn(net: Network, a: int, epsilon: Fraction, d: int) -> Coloring:
    #: requires has_arboricity(net, a) and is_positive(epsilon) and d >= 0
    #: ensures is_arbdefective(net, result.colors, d)
    #: ensures has_palette(net, result, kuhn_palette(net.common, degree_for(a, epsilon), d))
    #: ensures took == arb_kuhn_rounds(net.common, a, epsilon, d)
    #: ensures last_record == as_arbdefective(result, d)
    sigma = acyclic_orientation(net, a, epsilon)
    coloring = Coloring(net.constant(0), 1)
    #: call before_any_step(net, sigma)
    if d < sigma.out_degree:
        coloring, d_before = identifiers(net), 0
        for step in kuhn_schedule(coloring.palette, sigma.out_degree, d):
            #: invariant has_reached(net, sigma, coloring, d_before, d, index)
            #: invariant took == layers_for(net.common, a, epsilon) + 1 + index
            coloring, d_before = recolor_step(net, sigma, coloring, d_before, step), step.d
    #: call few_parents_split(net, sigma, coloring, d)
    promise = {"arbdefect": d, "colors": coloring.palette}
    net.record("arbdefective", "Arb-Kuhn", promise, color=coloring.colors)
    return coloring
