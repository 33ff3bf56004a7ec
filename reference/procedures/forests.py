"""Lemmas 2.2(2), 2.4 and 2.5: an acyclic orientation of out-degree A, and so A forests."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.h_partition import h_partition
from reference.procedures.orientation import recorded, towards_greater
from reference.procedures.outputs import Orientation, identifiers

__all__ = ["acyclic_orientation"]


def acyclic_orientation(net: Network, a: int, epsilon: Fraction) -> Orientation:
    """Lemma 2.4: towards the greater (layer, identifier)."""
    #: requires has_arboricity(net, a) and is_positive(epsilon)
    #: ensures orients(net, result) and result.out_degree == degree_for(a, epsilon)
    #: ensures result.deficit == 0 and took == layers_for(net.common, a, epsilon) + 1
    #: ensures last_record == as_orientation(result)
    partition = h_partition(net, a, epsilon)
    ids = identifiers(net)
    parents = towards_greater(net, partition, ids)
    #: call lemma_2_4(net, partition, ids, parents)
    length = max(net.common.n - 1, 0)
    return recorded(net, "Lemma 2.4", Orientation(parents, partition.A, 0, length))


def forests_decomposition(net: Network, a: int, epsilon: Fraction) -> int:
    """Each vertex puts its i-th out-edge in forest i, which takes no further round."""
    #: requires has_arboricity(net, a) and is_positive(epsilon)
    #: ensures splits(net.graph, net.live, result) and result == degree_for(a, epsilon)
    #: ensures took == layers_for(net.common, a, epsilon) + 1
    #: ensures last_record == as_forests(result)
    sigma = acyclic_orientation(net, a, epsilon)
    #: call lemma_2_5(net, sigma)
    net.record("forests", "Lemma 2.2(2)", {"forests": sigma.out_degree})
    return sigma.out_degree
