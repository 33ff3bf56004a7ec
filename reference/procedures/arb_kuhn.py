"""Algorithm Arb-Kuhn: a d-arbdefective O((A/d)²)-coloring, in O(log* n) Arb-Recolor steps."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.arb_recolor import recolor_step
from reference.procedures.forests import acyclic_orientation
from reference.procedures.outputs import Coloring, identifiers
from reference.procedures.schedule import kuhn_schedule


def arb_kuhn(net: Network, a: int, epsilon: Fraction, d: int) -> Coloring:
    sigma = acyclic_orientation(net, a, epsilon)
    coloring = Coloring(net.constant(0), 1)
    if d < sigma.out_degree:
        coloring, d_before = identifiers(net), 0
        for step in kuhn_schedule(coloring.palette, sigma.out_degree, d):
            coloring, d_before = recolor_step(net, sigma, coloring, d_before, step), step.d
    promise = {"arbdefect": d, "colors": coloring.palette}
    net.record("arbdefective", "Arb-Kuhn", promise, color=coloring.colors)
    return coloring
