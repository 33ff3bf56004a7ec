"""Procedure Arbdefective-Coloring (Corollary 3.6): arbdefect ⌊a/t + (2+ε)a/k⌋, with k colors."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.outputs import Coloring
from reference.procedures.partial_orientation import partial_orientation
from reference.procedures.simple_arbdefective import simple_arbdefective

__all__ = ["arbdefective_coloring"]


def arbdefective_coloring(net: Network, a: int, epsilon: Fraction, k: int, t: int) -> Coloring:
    #: requires has_arboricity(net, a) and is_positive(epsilon) and k >= 1 and t >= 1
    #: ensures is_arbdefective(net, result.colors, a // t + degree_for(a, epsilon) // k)
    #: ensures has_palette(net, result, k)
    #: ensures took == arbdefective_rounds(net.common, a, epsilon, t)
    #: ensures last_record == as_arbdefective(result, a // t + degree_for(a, epsilon) // k)
    return simple_arbdefective(net, partial_orientation(net, a, epsilon, t), k)
