"""Sections 4 and 5: the results that choose parameters for the other procedures."""

from fractions import Fraction

from reference import bounds
from reference.arithmetic import ceil_root, lg
from reference.procedures.arb_kuhn import arb_kuhn
from reference.procedures.arbdefective import arbdefective_coloring
from reference.procedures.compaction import compaction
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.legal_coloring import legal_coloring
from reference.procedures.outputs import Coloring
from reference.procedures.subgraphs import Subgraphs, split

__all__ = [
    "delta_plus_one",
    "linear",
    "linear_fast",
    "near_linear",
    "one_step",
    "polylog",
    "subquadratic",
    "tradeoff",
]

LEAST_P = 16  # Section 4 assumes this much, and else falls back on Lemma 2.2(1)


def one_step(parts: Subgraphs, a: int, epsilon: Fraction) -> Coloring:
    """Lemma 4.1: O(a) colors in O(a^(2/3) log n) rounds."""
    #: requires are_sparse(parts, a) and is_positive(epsilon)
    #: ensures is_colored(parts, result, one_step_palette(a, epsilon))
    #: ensures took == one_step_rounds(parts.net.common, a, epsilon)
    #: ensures last_record == as_coloring(result, 0)
    k = ceil_root(a, 3)
    parts = split(parts, arbdefective_coloring(parts.net, a, epsilon, k, t=k))
    #: call lemma_4_1(old(parts), parts, a, epsilon, k)
    return forest_coloring(parts, bounds.next_alpha(a, k, epsilon), epsilon)


def _if_p_is_large(parts: Subgraphs, a: int, epsilon: Fraction, p: int) -> Coloring:
    #: requires are_sparse(parts, a) and is_small(epsilon)
    #: ensures is_colored(parts, result, either_palette(a, epsilon, p))
    #: ensures took == either_rounds(parts.net.common, a, epsilon, p)
    #: ensures last_record == as_coloring(result, 0)
    if p >= LEAST_P:
        return legal_coloring(parts, a, epsilon, p)
    parts.net.note(f"Lemma 2.2(1), as p = {p} is below {LEAST_P}")
    return forest_coloring(parts, a, epsilon)


def linear(parts: Subgraphs, a: int, epsilon: Fraction, mu: Fraction) -> Coloring:
    """Theorem 4.3: O(a) colors in O(a^μ log n) rounds, with the proof's p = ⌊a^(μ/2)⌋."""
    #: requires are_sparse(parts, a) and is_small(epsilon) and is_positive(mu)
    #: ensures is_colored(parts, result, linear_palette(a, epsilon, mu))
    #: ensures took == linear_rounds(parts.net.common, a, epsilon, mu)
    #: ensures last_record == as_coloring(result, 0)
    return _if_p_is_large(parts, a, epsilon, bounds.linear_p(a, mu))


def linear_fast(parts: Subgraphs, a: int, epsilon: Fraction, mu: Fraction) -> Coloring:
    """Corollary 4.4: O(a) colors in O(a^μ + log^(1+μ) n) rounds, by the cases of docs/errata.md."""
    #: requires are_sparse(parts, a) and is_small(epsilon) and is_positive(mu)
    #: ensures is_colored(parts, result, fast_palette(parts.net.common, a, epsilon, mu))
    #: ensures took == fast_rounds(parts.net.common, a, epsilon, mu)
    #: ensures last_record == as_coloring(result, 0)
    p = bounds.linear_p(a, mu) // lg(parts.net.common.n)
    #: call stays_above(epsilon, p)
    if p >= LEAST_P and bounds.shrinks_fast(a, epsilon, mu, p):
        return legal_coloring(parts, a, epsilon, p)
    parts.net.note(f"Theorem 4.3 with μ²/4, as p = {p} is too small")
    return linear(parts, a, epsilon, Fraction(mu.numerator**2, 4 * mu.denominator**2))


def near_linear(parts: Subgraphs, a: int, epsilon: Fraction) -> Coloring:
    """Theorem 4.5: a^(1+o(1)) colors in O(f(a) log a log n) rounds, with f(a) = 4⌈log a⌉²."""
    #: requires are_sparse(parts, a) and is_small(epsilon)
    #: ensures is_colored(parts, result, either_palette(a, epsilon, 2 * lg(a)))
    #: ensures took == either_rounds(parts.net.common, a, epsilon, 2 * lg(a))
    #: ensures last_record == as_coloring(result, 0)
    return _if_p_is_large(parts, a, epsilon, 2 * lg(a))


def polylog(parts: Subgraphs, a: int, epsilon: Fraction, eta: Fraction) -> Coloring:
    """Corollary 4.6: O(a^(1+η)) colors in O(log a log n) rounds."""
    #: requires are_sparse(parts, a) and is_positive(epsilon) and is_positive(eta)
    #: ensures is_colored(parts, result, polylog_palette(a, epsilon, eta))
    #: ensures took == polylog_rounds(parts.net.common, a, epsilon, eta)
    #: ensures last_record == as_coloring(result, 0)
    return legal_coloring(parts, a, epsilon, bounds.polylog_p(epsilon, eta))


def delta_plus_one(
    parts: Subgraphs, a: int, epsilon: Fraction, eta: Fraction, compact: int
) -> Coloring:
    """Corollary 4.7. Its o(Δ) needs a large Δ; below that, compaction brings the palette down."""
    #: requires are_sparse(parts, a) and is_positive(epsilon) and is_positive(eta)
    #: requires is_whole(parts.net) and parts.size == 1 and compact >= 0
    #: ensures is_colored(parts, result, delta_plus_one_palette(parts.net.common, a, epsilon, eta))
    #: ensures took == delta_plus_one_rounds(parts.net.common, a, epsilon, eta, compact)
    #: ensures last_record == as_coloring(result, 0)
    coloring = polylog(parts, a, epsilon, eta)
    #: call stays_legal(parts, coloring)
    if coloring.palette > parts.net.common.max_degree + 1:
        parts.net.note("compacted, as the palette was above Δ+1", fallback=False)
        compact = max(compact, 1)
    return compaction(parts.net, coloring, compact)


def subquadratic(parts: Subgraphs, a: int, epsilon: Fraction, d: int, eta: Fraction) -> Coloring:
    """Theorem 5.2, with d = f(a): O(a²/d^(1−η)) colors in O(log d log n) rounds."""
    #: requires are_sparse(parts, a) and is_positive(epsilon) and is_positive(eta) and d >= 0
    #: ensures is_colored(parts, result, subquadratic_palette(parts.net.common, a, epsilon, d, eta))
    #: ensures took == subquadratic_rounds(parts.net.common, a, epsilon, d, eta)
    #: ensures last_record == as_coloring(result, 0)
    classes = arb_kuhn(parts.net, a, epsilon, d)
    parts = split(parts, classes)
    #: call on_each_class(old(parts), parts, classes.palette, d)
    return polylog(parts, max(d, 1), epsilon, eta)


def tradeoff(parts: Subgraphs, a: int, epsilon: Fraction, t: int, mu: Fraction) -> Coloring:
    """Theorem 5.3: O(a·t) colors in O((a/t)^μ log n) rounds."""
    #: requires are_sparse(parts, a) and is_small(epsilon) and is_positive(mu) and t >= 1
    #: ensures is_colored(parts, result, tradeoff_palette(parts.net.common, a, epsilon, t, mu))
    #: ensures took == tradeoff_rounds(parts.net.common, a, epsilon, t, mu)
    #: ensures last_record == as_coloring(result, 0)
    d = bounds.h_degree(a, epsilon) // t
    classes = arb_kuhn(parts.net, a, epsilon, d)
    parts = split(parts, classes)
    #: call on_each_class(old(parts), parts, classes.palette, d)
    return linear(parts, max(d, 1), epsilon, mu)
