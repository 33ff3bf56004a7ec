"""Integer roots, logarithms and primes. No bound in this package passes through a float."""

from functools import lru_cache
from itertools import count

# Miller-Rabin with these bases is exact below 3·10^24 (Sorenson and Webster, 2017).
_BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)


def floor_root(x: int, degree: int) -> int:
    """The greatest r with r^degree ≤ x."""
    root = 0
    for bit in reversed(range(x.bit_length() // degree + 1)):
        if (root | 1 << bit) ** degree <= x:
            root |= 1 << bit
    return root


def ceil_root(x: int, degree: int) -> int:
    """The least r with r^degree ≥ x, for x ≥ 1."""
    return floor_root(x - 1, degree) + 1


def lg(x: int) -> int:
    """⌈log₂ x⌉, and at least 1."""
    return max(1, (x - 1).bit_length())


def log_star(x: int) -> int:
    """How often log₂ must be taken to bring x down to 2."""
    times = 0
    while x > 2:
        x, times = lg(x), times + 1
    return times


@lru_cache(maxsize=4096)
def least_prime(start: int) -> int:
    """The least prime that is at least `start`."""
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
