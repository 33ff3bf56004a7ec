"""Procedure Partial-Orientation (Algorithm 1, Theorem 3.5): deficit ⌊a/t⌋, length O(t² log n)."""

from fractions import Fraction

from reference import bounds
from reference.network import Network
from reference.procedures.defective import kuhn_coloring
from reference.procedures.h_partition import h_partition
from reference.procedures.orientation import recorded, towards_greater
from reference.procedures.outputs import Orientation

__all__ = ["partial_orientation"]


def partial_orientation(net: Network, a: int, epsilon: Fraction, t: int) -> Orientation:
    #: requires has_arboricity(net, a) and is_positive(epsilon) and t >= 1
    #: ensures orients(net, result) and took == partial_rounds(net.common, a, epsilon, t)
    #: ensures states(result, degree_for(a, epsilon), a // t, length_for(net.common, a, epsilon, t))
    #: ensures last_record == as_orientation(result)
    tau = bounds.deficit(a, t)
    partition = h_partition(net, a, epsilon)  # line 1
    layers = net.within(partition.layers)  # line 2
    #: call layers_have_degree(net, partition)
    coloring = kuhn_coloring(layers, partition.A, tau, "Lemma 2.1")  # line 3
    parents = towards_greater(net, partition, coloring)  # lines 5 to 13
    length = bounds.orientation_length(partition.L, coloring.palette)
    #: call theorem_3_5(net, partition, coloring, parents, tau)
    return recorded(net, "Theorem 3.5", Orientation(parents, partition.A, tau, length))
