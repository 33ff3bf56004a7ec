"""The checker's own copy of each formula, in exact integers. A fraction is a pair."""

from functools import lru_cache

Ratio = tuple[int, int]


def degree(a: int, epsilon: Ratio) -> int:
    """A = ⌊(2+ε)a⌋."""
    return 2 * a + a * epsilon[0] // epsilon[1]


@lru_cache
def layers(n: int, a: int, epsilon: Ratio) -> int:
    """The least L ≥ 1 with n(2a)^L < (A+1)^L."""
    base = degree(a, epsilon) + 1
    count, left, right = 1, n * 2 * a, base
    while left >= right:
        count, left, right = count + 1, left * 2 * a, right * base
    return count


def next_arboricity(a: int, p: int, epsilon: Ratio) -> int:
    """⌊(3+ε)a/p⌋, line 15 of Algorithm 2."""
    return (a + degree(a, epsilon)) // p


def lg(x: int) -> int:
    """max(1, ⌈log₂ x⌉)."""
    return (max(x, 2) - 1).bit_length()


def floor_root(x: int, k: int) -> int:
    """⌊x^(1/k)⌋, one bit at a time."""
    root = 0
    for bit in reversed(range(x.bit_length() // k + 1)):
        if (root + 2**bit) ** k <= x:
            root += 2**bit
    return root


def one_step_k(a: int) -> int:
    """⌈a^(1/3)⌉."""
    return floor_root(a - 1, 3) + 1


@lru_cache
def linear_p(a: int, mu: Ratio) -> int:
    """⌊a^(μ/2)⌋."""
    return floor_root(a ** mu[0], 2 * mu[1])


def linear_fast_p(n: int, a: int, mu: Ratio, epsilon: Ratio) -> int | None:
    """⌊a^(μ/2) / lg n⌋, if that is at least 16 and at least (3+ε)a^(μ/4)."""
    p = linear_p(a, mu) // lg(n)
    top, bottom, power = 3 * epsilon[1] + epsilon[0], epsilon[1], 4 * mu[1]
    return p if p >= 16 and (p * bottom) ** power >= top**power * a ** mu[0] else None


@lru_cache
def polylog_p(eta: Ratio, epsilon: Ratio) -> int:
    """⌈(3+ε)^(1+1/η)⌉: for η = r/s, one above the greatest x with x^r < (3+ε)^(r+s)."""
    top, bottom, power = 3 * epsilon[1] + epsilon[0], epsilon[1], sum(eta)
    return floor_root((top**power - 1) // bottom**power, eta[0]) + 1


@lru_cache
def is_prime(q: int) -> bool:
    """Miller-Rabin. No composite below 2^40 passes for the first five primes as bases."""
    if q < 2:
        return False
    odd, twos = q - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(
        pow(base, odd, q) == 1 or any(pow(base, odd * 2**i, q) == q - 1 for i in range(twos))
        for base in (2, 3, 5, 7, 11)
        if base < q
    )
