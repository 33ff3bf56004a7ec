"""Procedure Arbdefective-Coloring (Corollary 3.6): arbdefect ⌊a/t + (2+ε)a/k⌋, with k colors."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.outputs import Coloring
from reference.procedures.partial_orientation import partial_orientation
from reference.procedures.simple_arbdefective import simple_arbdefective


def arbdefective_coloring(net: Network, a: int, epsilon: Fraction, k: int, t: int) -> Coloring:
    return simple_arbdefective(net, partial_orientation(net, a, epsilon, t), k)
