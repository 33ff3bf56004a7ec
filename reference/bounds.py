"""Each bound of the paper, with its constants.

The checker has its own copy of these, on purpose. Those that are plain integer arithmetic are
also called on z3 terms by `proofs`, so what is proved is this code.
"""

from fractions import Fraction

from reference.arithmetic import ceil_root, floor_root, least_exponent

__all__ = ["arbdefect", "h_degree", "h_layers", "next_alpha", "orientation_length"]

KUHN_CONSTANT = 25
"""Arb-Kuhn's palette is at most this times (A/(d+1))²."""


def h_degree(a: int, epsilon: Fraction) -> int:
    """Lemma 2.3: A = ⌊(2+ε)a⌋."""
    #: requires is_positive(epsilon)
    return 2 * a + epsilon.numerator * a // epsilon.denominator


def h_layers(n: int, a: int, A: int) -> int:
    """Lemma 2.3: a round leaves less than 2a/(A+1) of the vertices, so L rounds leave none."""
    #: requires n >= 0 and 1 <= 2 * a <= A
    #: ensures is_least_exponent(A + 1, 2 * a, n, result)
    return least_exponent(A + 1, 2 * a, n)


def rank(layer: int, color: int, K: int) -> int:
    """The pair (layer, color) as one number, in the same order."""
    return (layer - 1) * K + color


def orientation_length(L: int, K: int) -> int:
    """Lemma 3.3 and Theorem 3.5: a directed path meets each (layer, color) at most once."""
    return L * K - 1


def deficit(a: int, t: int) -> int:
    """Theorem 3.5."""
    #: requires a >= 0 and t >= 1
    #: ensures result == a // t >= 0
    return a // t


def arbdefect(m: int, tau: int, k: int) -> int:
    """Theorem 3.2, for out-degree m and deficit τ."""
    #: requires k >= 1
    return tau + m // k


def next_alpha(alpha: int, p: int, epsilon: Fraction) -> int:
    """Algorithm 2, line 15: ⌊α/p + (2+ε)α/p⌋."""
    #: requires p >= 1 and is_positive(epsilon)
    #: ensures result == shrunk(alpha, p, epsilon)
    return (3 * epsilon.denominator + epsilon.numerator) * alpha // (epsilon.denominator * p)


def offset(index: int, color: int, width: int) -> int:
    """Algorithm 2, lines 9 and 19: subgraph `index` owns the index-th block of `width` numbers."""
    return index * width + color


def linear_p(a: int, mu: Fraction) -> int:
    """Theorem 4.3: ⌊a^(μ/2)⌋."""
    #: requires a >= 1 and is_positive(mu)
    #: ensures is_linear_p(a, mu, result)
    #: call power_is_positive(a, mu.numerator)
    return floor_root(a**mu.numerator, 2 * mu.denominator)


def shrinks_fast(a: int, epsilon: Fraction, mu: Fraction, p: int) -> bool:
    """Corollary 4.4: whether p/(3+ε) ≥ a^(μ/4)."""
    #: requires is_positive(epsilon) and is_positive(mu)
    #: ensures result == is_steep(a, epsilon, mu, p)
    growth, times = 3 * epsilon.denominator + epsilon.numerator, 4 * mu.denominator
    return bool((p * epsilon.denominator) ** times >= a**mu.numerator * growth**times)


def polylog_p(epsilon: Fraction, eta: Fraction) -> int:
    """Corollary 4.6: ⌈(3+ε)^(1+1/η)⌉."""
    #: requires is_positive(epsilon) and is_positive(eta)
    #: ensures is_polylog_p(epsilon, eta, result) and exceeds_3_plus(epsilon, result)
    growth, times = 3 * epsilon.denominator + epsilon.numerator, eta.numerator + eta.denominator
    #: call rounds_up(epsilon, eta)
    return ceil_root((growth**times - 1) // epsilon.denominator**times + 1, eta.numerator)


def least_field_size(A: int, k: int, d_before: int, d: int) -> int:
    """Lemma 5.1: the least |𝒜| above k(A − d′)/(d − d′ + 1)."""
    #: requires d_before <= d
    return k * (A - d_before) // (d - d_before + 1) + 1
