"""Section 1.2: a maximal independent set in O(a + a^μ log n) rounds."""

from fractions import Fraction
from operator import gt

from reference.network import Network, Values
from reference.procedures.subgraphs import whole
from reference.procedures.variants import linear

__all__ = ["maximal_independent_set"]


def joins(parents_joined: list[int]) -> int:
    #: ensures result == (0 if any(parents_joined) else 1)
    return 0 if any(parents_joined) else 1


def maximal_independent_set(net: Network, a: int, epsilon: Fraction, mu: Fraction) -> Values:
    """Theorem 4.3's color classes take turns, one a round."""
    #: requires has_arboricity(net, a) and is_whole(net) and is_small(epsilon) and is_positive(mu)
    #: ensures is_mis(net.graph, members(net, result))
    #: ensures took == linear_rounds(net.common, a, epsilon, mu) + linear_palette(a, epsilon, mu)
    #: ensures last_record == as_mis(result)
    coloring = linear(whole(net), a, epsilon, mu)
    #: call least_color_first(net, coloring)
    joined = net.wave(joins, net.orient(gt, coloring.colors), coloring.palette - 1)
    #: call greedy_is_maximal(net, coloring, joined)
    net.record("mis", "Section 1.2", {}, joined=joined)
    return joined
