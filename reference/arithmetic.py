"""Integer roots, logarithms and primes. No bound in this package passes through a float.

The proofs take these contracts on trust, and the tests run them.
"""

from bisect import bisect_left
from functools import lru_cache
from itertools import count

# Miller-Rabin with these bases is exact below 3·10^24 (Sorenson and Webster, 2017).
_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def floor_root(x: int, degree: int) -> int:
    """The greatest r with r^degree ≤ x."""
    #: requires x >= 0 and degree >= 1
    #: ensures result >= 0 and result**degree <= x < (result + 1) ** degree
    root = 1 << -(-x.bit_length() // degree)
    while root**degree > x:  # Newton's method, which stays at or above the answer
        root = ((degree - 1) * root + x // root ** (degree - 1)) // degree
    return root


def ceil_root(x: int, degree: int) -> int:
    """The least r with r^degree ≥ x, for x ≥ 1."""
    #: requires x >= 1 and degree >= 1
    #: ensures result >= 1 and (result - 1) ** degree < x <= result**degree
    return floor_root(x - 1, degree) + 1


def power_exceeds(top: int, bottom: int, exponent: int, x: int) -> bool:
    """Whether (top/bottom)^exponent > x.

    The powers can have millions of digits. Rounding down and up to 128 binary places brackets the
    quotient, and they are needed only if x falls inside the bracket.
    """
    low = high = 1 << 128
    for bit in f"{exponent:b}":
        over, under = (top, bottom << 128) if bit == "1" else (1, 1 << 128)
        low, high = low * low * over // under, -(-high * high * over // under)
    if low <= x << 128 < high:
        return bool(top**exponent > x * bottom**exponent)
    return low > x << 128


@lru_cache(maxsize=1024)
def least_exponent(top: int, bottom: int, x: int) -> int:
    """The least exponent, from 1 up, at which top/bottom exceeds x."""
    #: requires top > bottom >= 1 and x >= 0
    #: ensures is_least_exponent(top, bottom, x, result)

    def suffices(exponent: int) -> bool:
        return power_exceeds(top, bottom, exponent, x)

    enough = 1
    while not suffices(enough):
        enough *= 2
    return bisect_left(range(enough), True, lo=1, key=suffices)


def lg(x: int) -> int:
    """⌈log₂ x⌉, and at least 1."""
    #: requires x >= 0
    #: ensures result >= 1 and x <= 2**result and (result == 1 or 2 ** (result - 1) < x)
    #: ensures result == log2(x)
    return max(1, (x - 1).bit_length())


def log_star(x: int) -> int:
    """How often log₂ must be taken to bring x down to 2."""
    #: requires x >= 0
    #: ensures 0 <= result <= lg(x) and result == log2_star(x)
    times = 0
    while x > 2:
        x, times = lg(x), times + 1
    return times


@lru_cache(maxsize=4096)
def least_prime(start: int) -> int:
    """The least prime that is at least `start`."""
    #: ensures is_least_prime(start, result)
    return next(filter(_is_prime, count(max(start, 2))))


def _is_prime(q: int) -> bool:
    if any(q % base == 0 for base in _BASES):
        return q in _BASES
    twos = ((q - 1) & (1 - q)).bit_length() - 1
    odd = (q - 1) >> twos
    return all(
        pow(base, odd, q) == 1 or any(pow(base, odd << i, q) == q - 1 for i in range(twos))
        for base in _BASES
    )
