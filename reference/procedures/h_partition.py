"""Lemma 2.3: an H-partition of degree A = ⌊(2+ε)a⌋, in L = O(log n) rounds."""

from fractions import Fraction

from reference import bounds
from reference.network.plain import Network
from reference.procedures.outputs import HPartition

REMAINING = 0


class StalledError(Exception):
    """Vertices remain after L rounds, so the graph's arboricity is above a."""


def leave(heard: list[int], now: int, A: int) -> int:
    """A vertex with at most A remaining neighbors joins this round's layer."""
    return now if heard.count(REMAINING) <= A else REMAINING


def h_partition(net: Network, a: int, epsilon: Fraction) -> HPartition:
    A = bounds.h_degree(a, epsilon)
    L = bounds.h_layers(net.common.n, a, A)
    layers = net.rounds(
        lambda _, heard, now: leave(heard, now, A),
        [REMAINING] * len(net.ids),
        due=lambda layer: 1 if layer == REMAINING else None,
        scheduled=L,
    )
    net.record("h-partition", "Lemma 2.3", {"degree": A, "layers": L}, layer=layers)
    if net.anyone(REMAINING in layers):
        raise StalledError
    return HPartition(layers, A, L)
