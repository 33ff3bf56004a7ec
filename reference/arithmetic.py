"""Integer roots, logarithms and primes. No bound in this package passes through a float.

These are plain definitions, and each is proved. `engines/numbers.py` has quick forms of two.
"""

from functools import lru_cache

from reference.shortcuts import has_quick_form

__all__ = ["ceil_root", "floor_root", "least_prime", "lg", "log_star"]


@lru_cache(maxsize=4096)
def floor_root(x: int, degree: int) -> int:
    """The greatest r with r^degree ≤ x, by bisection."""
    #: requires x >= 0 and degree >= 1
    #: ensures result >= 0 and result**degree <= x < (result + 1) ** degree
    low, high = 0, 1
    #: call at_least_the_base(low, degree)
    while high**degree <= x:
        #: invariant 0 <= low < high and low**degree <= x
        #: variant x - high
        #: call at_least_the_base(high, degree)
        low, high = high, 2 * high
    while low + 1 < high:
        #: invariant 0 <= low < high and low**degree <= x < high**degree
        #: variant high - low
        #: call divided(low + high, 2)
        middle = (low + high) // 2
        if middle**degree <= x:
            low = middle
        else:
            high = middle
    return low


def ceil_root(x: int, degree: int) -> int:
    """The least r with r^degree ≥ x, for x ≥ 1."""
    #: requires x >= 1 and degree >= 1
    #: ensures result >= 1 and (result - 1) ** degree < x <= result**degree
    return floor_root(x - 1, degree) + 1


@has_quick_form
def least_exponent(top: int, bottom: int, x: int) -> int:
    """The least exponent, from 1 up, at which top/bottom exceeds x."""
    #: requires top > bottom >= 1 and x >= 0
    #: ensures is_least_exponent(top, bottom, x, result)
    exponent = 1
    while top**exponent <= x * bottom**exponent:
        #: invariant exponent >= 1 and all(top**i <= x * bottom**i for i in range(1, exponent))
        #: variant x * bottom - exponent
        #: call exponent_is_small(top, bottom, x, exponent)
        exponent += 1
    return exponent


@lru_cache(maxsize=4096)
def lg(x: int) -> int:
    """⌈log₂ x⌉, and at least 1."""
    #: requires x >= 0
    #: ensures result >= 1 and x <= 2**result and (result == 1 or 2 ** (result - 1) < x)
    #: ensures result == log2(x)
    #: call log2_rounds_up(x)
    halvings = 0
    while x > 2:
        #: invariant halvings + log2(x) == log2(old(x))
        #: variant x
        #: call divided(x + 1, 2)
        x, halvings = (x + 1) // 2, halvings + 1
    return halvings + 1


def log_star(x: int) -> int:
    """How often log₂ must be taken to bring x down to 2."""
    #: requires x >= 0
    #: ensures 0 <= result <= lg(x) and result == log2_star(x)
    #: call log_star_is_less(x)
    times = 0
    while x > 2:
        #: invariant times + log2_star(x) == log2_star(old(x))
        #: variant x
        x, times = lg(x), times + 1
    return times


def has_no_divisor(q: int) -> bool:
    """Whether q is prime, by trial division."""
    #: requires q >= 2
    #: ensures is_prime(q) if result else not is_prime(q)
    divisor = 2
    while divisor * divisor <= q:
        #: invariant divisor >= 2 and all(q % d != 0 for d in range(2, divisor))
        #: variant q - divisor
        #: call times_at_most(divisor, 2, divisor)
        if q % divisor == 0:
            return False
        divisor += 1
    #: call small_divisors_decide(q, divisor)
    return True


@has_quick_form
def least_prime(start: int) -> int:
    """The least prime that is at least `start`."""
    #: ensures is_least_prime(start, result)
    q = max(start, 2)
    #: call prime_gap(q)
    while not has_no_divisor(q):
        #: invariant q >= max(start, 2) and all(not is_prime(less) for less in range(start, q))
        #: variant 4 * max(start, 2) - q
        q += 1
    return q
