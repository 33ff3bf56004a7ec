"""Lemmas 2.2(2), 2.4 and 2.5: an acyclic orientation of out-degree A, and so A forests."""

from fractions import Fraction

from reference.network import Network
from reference.procedures.h_partition import h_partition
from reference.procedures.orientation import recorded, towards_greater
from reference.procedures.outputs import Orientation, identifiers


def acyclic_orientation(net: Network, a: int, epsilon: Fraction) -> Orientation:
    """Lemma 2.4: towards the greater (layer, identifier)."""
    partition = h_partition(net, a, epsilon)
    parents = towards_greater(net, partition, identifiers(net))
    length = max(net.common.n - 1, 0)
    return recorded(net, "Lemma 2.4", Orientation(parents, partition.A, 0, length))


def forests_decomposition(net: Network, a: int, epsilon: Fraction) -> None:
    """Each vertex puts its i-th out-edge in forest i, which takes no further round."""
    sigma = acyclic_orientation(net, a, epsilon)
    net.record("forests", "Lemma 2.2(2)", {"forests": sigma.out_degree})
