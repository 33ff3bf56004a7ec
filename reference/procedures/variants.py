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

LEAST_P = 16  # Section 4 assumes this much, and else falls back on Lemma 2.2(1)


def one_step(parts: Subgraphs, a: int, epsilon: Fraction) -> Coloring:
    """Lemma 4.1: O(a) colors in O(a^(2/3) log n) rounds."""
    k = ceil_root(a, 3)
    parts = split(parts, arbdefective_coloring(parts.net, a, epsilon, k, t=k))
    return forest_coloring(parts, bounds.next_alpha(a, k, epsilon), epsilon)


def _if_p_is_large(parts: Subgraphs, a: int, epsilon: Fraction, p: int) -> Coloring:
    if p >= LEAST_P:
        return legal_coloring(parts, a, epsilon, p)
    parts.net.note(f"Lemma 2.2(1), as p = {p} is below {LEAST_P}")
    return forest_coloring(parts, a, epsilon)


def linear(parts: Subgraphs, a: int, epsilon: Fraction, mu: Fraction) -> Coloring:
    """Theorem 4.3: O(a) colors in O(a^μ log n) rounds, with the proof's p = ⌊a^(μ/2)⌋."""
    return _if_p_is_large(parts, a, epsilon, bounds.linear_p(a, mu))


def linear_fast(parts: Subgraphs, a: int, epsilon: Fraction, mu: Fraction) -> Coloring:
    """Corollary 4.4: O(a) colors in O(a^μ + log^(1+μ) n) rounds, by the cases of docs/errata.md."""
    p = bounds.linear_p(a, mu) // lg(parts.net.common.n)
    if p >= LEAST_P and bounds.shrinks_fast(a, epsilon, mu, p):
        return legal_coloring(parts, a, epsilon, p)
    parts.net.note(f"Theorem 4.3 with μ²/4, as p = {p} is too small")
    return linear(parts, a, epsilon, Fraction(mu.numerator**2, 4 * mu.denominator**2))


def near_linear(parts: Subgraphs, a: int, epsilon: Fraction) -> Coloring:
    """Theorem 4.5: a^(1+o(1)) colors in O(f(a) log a log n) rounds, with f(a) = 4⌈log a⌉²."""
    return _if_p_is_large(parts, a, epsilon, 2 * lg(a))


def polylog(parts: Subgraphs, a: int, epsilon: Fraction, eta: Fraction) -> Coloring:
    """Corollary 4.6: O(a^(1+η)) colors in O(log a log n) rounds."""
    return legal_coloring(parts, a, epsilon, bounds.polylog_p(epsilon, eta))


def delta_plus_one(
    parts: Subgraphs, a: int, epsilon: Fraction, eta: Fraction, compact: int
) -> Coloring:
    """Corollary 4.7. Its o(Δ) needs a large Δ; below that, compaction brings the palette down."""
    coloring = polylog(parts, a, epsilon, eta)
    if coloring.palette > parts.net.common.max_degree + 1:
        parts.net.note("compacted, as the palette was above Δ+1", fallback=False)
        compact = max(compact, 1)
    return compaction(parts.net, coloring, compact)


def subquadratic(parts: Subgraphs, a: int, epsilon: Fraction, d: int, eta: Fraction) -> Coloring:
    """Theorem 5.2, with d = f(a): O(a²/d^(1−η)) colors in O(log d log n) rounds."""
    parts = split(parts, arb_kuhn(parts.net, a, epsilon, d))
    return polylog(parts, max(d, 1), epsilon, eta)


def tradeoff(parts: Subgraphs, a: int, epsilon: Fraction, t: int, mu: Fraction) -> Coloring:
    """Theorem 5.3: O(a·t) colors in O((a/t)^μ log n) rounds."""
    d = bounds.h_degree(a, epsilon) // t
    parts = split(parts, arb_kuhn(parts.net, a, epsilon, d))
    return linear(parts, max(d, 1), epsilon, mu)
