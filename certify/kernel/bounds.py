"""The checker's own copy of each formula, in exact integers. A fraction is a pair."""

from bisect import bisect_left
from functools import lru_cache
from math import isqrt

Ratio = tuple[int, int]


def degree(a: int, epsilon: Ratio) -> int:
    """The H-partition's degree A = ⌊(2+ε)a⌋."""
    return 2 * a + a * epsilon[0] // epsilon[1]


@lru_cache
def layers(n: int, a: int, epsilon: Ratio) -> int:
    """The most layers that an H-partition needs: the least L ≥ 1 with n(2a)^L < (A+1)^L."""
    top, bottom = degree(a, epsilon) + 1, 2 * a

    def enough(count: int) -> bool:
        # The powers can have a million bits, so first enclose 2^128 (top/bottom)^count.
        low = high = 1 << 128
        for bit in f"{count:b}":
            low, high = low * low >> 128, (high * high >> 128) + 1
            if bit == "1":
                low, high = low * top // bottom, high * top // bottom + 1
        if low <= n << 128 < high:
            return bool(n * bottom**count < top**count)
        return n << 128 < low

    most = 1
    while not enough(most):
        most *= 2
    return bisect_left(range(most), True, 1, key=enough)


def deficit(a: int, t: int) -> int:
    """The most unoriented edges at a vertex that Theorem 3.5 allows: ⌊a/t⌋."""
    return a // t


def rank(layer: int, color: int, palette: int) -> int:
    """The pair (layer, color) as one number, in the same order."""
    return layer * palette + color


def length(layers: int, palette: int) -> int:
    """The most arcs on a path in Lemma 3.3 and Theorem 3.5, where no (layer, color) comes twice."""
    return layers * palette - 1


def share(m: int, k: int) -> int:
    """How many of m parents can have the rarest of k colors: ⌊m/k⌋."""
    return m // k


def arbdefect(m: int, tau: int, k: int) -> int:
    """Theorem 3.2's arbdefect τ + ⌊m/k⌋, for out-degree m, deficit τ and k colors."""
    return tau + share(m, k)


def offset(index: int, width: int, color: int) -> int:
    """The number of a color of class `index`, if each class has a block of `width` numbers.

    These are lines 9 and 19 of Algorithm 2.
    """
    return index * width + color


def field_slack(q: int, k: int, degree: int, before: int, d: int) -> int:
    """A number that is positive just if a recoloring step meets the condition of Lemma 5.1."""
    return q * (d - before + 1) - k * (degree - before)


def next_arboricity(a: int, p: int, epsilon: Ratio) -> int:
    """⌊(3+ε)a/p⌋, line 15 of Algorithm 2."""
    return (a + degree(a, epsilon)) // p


def most_steps(colors: int) -> int:
    """The most recoloring steps that M = `colors` colors need: log* M + 2."""
    return 2 if colors <= 2 else 1 + most_steps(lg(colors))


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
    """The number of classes in Lemma 4.1: ⌈a^(1/3)⌉."""
    return floor_root(a - 1, 3) + 1


@lru_cache
def linear_p(a: int, mu: Ratio) -> int:
    """Algorithm 2's parameter p in Theorem 4.3: ⌊a^(μ/2)⌋."""
    return floor_root(a ** mu[0], 2 * mu[1])


def linear_fast_p(n: int, a: int, mu: Ratio, epsilon: Ratio) -> int | None:
    """Corollary 4.4's p = ⌊a^(μ/2) / lg n⌋, or None if that is below 16 or (3+ε)a^(μ/4)."""
    p = linear_p(a, mu) // lg(n)
    top, bottom = 3 * epsilon[1] + epsilon[0], epsilon[1]  # 3+ε
    power = 4 * mu[1]
    return p if p >= 16 and (p * bottom) ** power >= top**power * a ** mu[0] else None


@lru_cache
def polylog_p(eta: Ratio, epsilon: Ratio) -> int:
    """Corollary 4.6's p = ⌈(3+ε)^(1+1/η)⌉.

    For η = r/s, it is one above the greatest x with x^r < (3+ε)^(r+s).
    """
    top, bottom = 3 * epsilon[1] + epsilon[0], epsilon[1]
    return floor_root((top ** sum(eta) - 1) // bottom ** sum(eta), eta[0]) + 1


@lru_cache
def is_prime(q: int) -> bool:
    """Whether q is prime, by Miller-Rabin. With these seven bases that is exact below 2^48."""
    if q < 2:
        return False
    odd, twos = q - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(
        pow(base, odd, q) == 1 or any(pow(base, odd * 2**i, q) == q - 1 for i in range(twos))
        for base in (2, 3, 5, 7, 11, 13, 17)
        if base < q
    )


@lru_cache
def reduction_rounds(degree: int, colors: int) -> int:
    """The rounds that take a legal coloring with this many colors down to degree + 1 colors.

    The additive group takes q rounds, and then each surplus color takes one.
    """
    q = max(2 * degree, isqrt(colors - 1)) + 1
    while not is_prime(q):
        q += 1
    return q + q - (degree + 1) if q < colors else max(colors - (degree + 1), 0)


def compaction_rounds(before: int, after: int, passes: int) -> int:
    """The rounds of compaction: in each pass, one for each color of the palette.

    The first pass shrinks the palette from `before` to `after`.
    """
    return before + (passes - 1) * after
