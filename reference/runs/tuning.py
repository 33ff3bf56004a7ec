"""Corollary 4.7's default η, which must follow a and Δ for the rounds to be polylogarithmic."""

from fractions import Fraction
from functools import lru_cache

from reference.bounds import polylog_p
from reference.network.model import Common, Trace
from reference.network.plain import Network
from reference.procedures.subgraphs import whole
from reference.procedures.variants import delta_plus_one
from reference.runs.parameters import HALF

_TENTHS = {Fraction(top, bottom) for bottom in range(1, 11) for top in range(1, bottom + 1)}
CANDIDATES = sorted(_TENTHS | {Fraction(1, bottom) for bottom in range(11, 101)}, reverse=True)


@lru_cache(maxsize=1024)
def fastest_eta(common: Common, a: int, epsilon: Fraction, compact: int) -> Fraction:
    """The candidate that schedules the fewest rounds. A tie goes to 1/2, and then the greatest."""

    def rounds(eta: Fraction) -> int:
        trace = Trace()
        delta_plus_one(whole(Network(common, [], [], trace)), a, epsilon, eta, compact)
        return trace.total()

    tried = [HALF]
    for eta in CANDIDATES:
        tried.append(eta)
        if polylog_p(epsilon, eta) >= a:  # the loop no longer runs, so a smaller η changes nothing
            break
    return min(tried, key=rounds)
