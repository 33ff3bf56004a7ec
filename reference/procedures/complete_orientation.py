"""Procedure Complete-Orientation (Lemma 3.3): out-degree A, length O(a log n)."""

from fractions import Fraction

from reference import bounds
from reference.network import Network
from reference.procedures.bounded_degree import bounded_degree_coloring
from reference.procedures.h_partition import h_partition
from reference.procedures.orientation import recorded, towards_greater
from reference.procedures.outputs import Orientation

__all__ = ["complete_orientation"]


def complete_orientation(net: Network, a: int, epsilon: Fraction) -> Orientation:
    #: requires has_arboricity(net, a) and is_positive(epsilon)
    #: ensures orients(net, result) and took == complete_rounds(net.common, a, epsilon)
    #: ensures states(result, degree_for(a, epsilon), 0, complete_length(net.common, a, epsilon))
    #: ensures last_record == as_orientation(result)
    partition = h_partition(net, a, epsilon)
    layers = net.within(partition.layers)
    #: call layers_have_degree(net, partition)
    coloring = bounded_degree_coloring(layers, partition.A)
    parents = towards_greater(net, partition, coloring)
    length = bounds.orientation_length(partition.L, coloring.palette)
    #: call lemma_3_3(net, partition, coloring, parents)
    return recorded(net, "Lemma 3.3", Orientation(parents, partition.A, 0, length))
