"""Lemma 2.3: an H-partition of degree A = ⌊(2+ε)a⌋, in L = O(log n) rounds."""

from fractions import Fraction
from functools import partial

from reference import bounds
from reference.network import HALTED, Network
from reference.procedures.outputs import HPartition

__all__ = ["h_partition"]

REMAINING = 0


def leave(_layer: int, heard: list[int], now: int, A: int) -> int:
    """A vertex with at most A remaining neighbors joins this round's layer."""
    #: ensures result == (now if occurrences(heard, REMAINING) <= A else REMAINING)
    return now if heard.count(REMAINING) <= A else REMAINING


def remains(layer: int) -> int:
    return 1 if layer == REMAINING else HALTED


def h_partition(net: Network, a: int, epsilon: Fraction) -> HPartition:
    #: requires has_arboricity(net, a) and is_positive(epsilon)
    #: ensures is_partition(net, result) and result.A == degree_for(a, epsilon)
    #: ensures took == result.L == layers_for(net.common, a, epsilon)
    #: ensures last_record == as_partition(result)
    #: call degree_is_large(a, epsilon)
    A = bounds.h_degree(a, epsilon)
    L = bounds.h_layers(net.common.n, a, A)
    layers = net.rounds(partial(leave, A=A), net.constant(REMAINING), remains, L)
    #: call lemma_2_3(net, layers, a, A, L)
    net.record("h-partition", "Lemma 2.3", {"degree": A, "layers": L}, layer=layers)
    net.give_up_if(REMAINING, layers)  # which shows that the arboricity is above a
    return HPartition(layers, A, L)
