"""Quick forms of the two functions of arithmetic.py that are too slow for a plan at 10^18.

They are not proved. Each is exact by an argument given here, and is tested against its definition.
"""

from bisect import bisect_left
from collections.abc import Callable
from functools import lru_cache
from itertools import count
from math import gcd

from reference import arithmetic

BASES = 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41
FIRST_MISTAKE = 3317044064679887385961981
"""The least composite that passes Miller-Rabin for all the BASES (Sorenson and Webster, 2017)."""


@lru_cache(maxsize=1024)
def least_exponent(top: int, bottom: int, x: int) -> int:
    """The least exponent at which top/bottom exceeds x, by bisection."""

    def suffices(exponent: int) -> bool:
        return power_exceeds(top, bottom, exponent, x)

    enough = 1
    while not suffices(enough):
        enough *= 2
    return bisect_left(range(enough), True, lo=1, key=suffices)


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


@lru_cache(maxsize=4096)
def least_prime(start: int) -> int:
    """The least prime that is at least `start`."""
    return next(filter(is_prime, count(max(start, 2))))


def is_prime(q: int) -> bool:
    """Whether q ≥ 2 is prime. Miller-Rabin alone decides only where it is known to be exact.

    Above that, Lucas's theorem does: q is prime if, for each prime factor f of q − 1, some base has
    an order that divides q − 1 but not (q − 1)/f. That takes factoring, and so can be slow. None of
    the paper's procedures gets there, within the limits on its parameters.
    """
    if any(q % base == 0 for base in BASES):
        return q in BASES
    if any(_shows_composite(base, q) for base in BASES):
        return False
    if q < FIRST_MISTAKE:
        return True
    unmet, base = _prime_factors(q - 1), 2
    while unmet and not _shows_composite(base, q):
        unmet, base = {f for f in unmet if pow(base, (q - 1) // f, q) == 1}, base + 1
    return not unmet


def _shows_composite(base: int, q: int) -> bool:
    """Miller-Rabin's test of an odd q. A base that passes has base^(q−1) = 1 modulo q."""
    twos = ((q - 1) & (1 - q)).bit_length() - 1
    odd = (q - 1) >> twos
    return pow(base, odd, q) != 1 and all(pow(base, odd << i, q) != q - 1 for i in range(twos))


def _prime_factors(x: int) -> set[int]:
    """The primes that divide x ≥ 2, by Pollard's rho."""
    if is_prime(x):
        return {x}
    divisor, shift = next((base for base in BASES if x % base == 0), x), 0
    while divisor == x:
        divisor, shift = 1, shift + 1
        slow = fast = 2
        while divisor == 1:
            slow, fast = (slow * slow + shift) % x, ((fast * fast + shift) ** 2 + shift) % x
            divisor = gcd(slow - fast, x)
    return _prime_factors(divisor) | _prime_factors(x // divisor)


FORMS: dict[Callable[..., int], Callable[..., int]] = {
    arithmetic.least_exponent: least_exponent,
    arithmetic.least_prime: least_prime,
}
