"""Each formula meets its definition in docs/certificates.md."""

from fractions import Fraction
from itertools import count, product
from math import floor, isqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import kernel
from certify.kernel import bounds, steps

EPSILONS = [(1, 2), (2, 7), (1, 1), (10, 1)]
SHARES = [(1, 1), (1, 2), (2, 3), (3, 5)]


def least(holds, start=0):
    return next(x for x in count(start) if holds(x))


def passes(check, *arguments):
    try:
        check(*arguments)
    except kernel.Rejected:
        return False
    return True


def test_degree_layers_and_next_arboricity():
    for a, ratio in product(range(1, 9), EPSILONS):
        epsilon = Fraction(*ratio)
        degree = floor((2 + epsilon) * a)
        assert bounds.degree(a, ratio) == degree
        for n in range(20):
            count = bounds.layers(n, a, ratio)
            below = [n * (2 * a) ** x < (degree + 1) ** x for x in range(1, count + 1)]
            assert below == [False] * (count - 1) + [True]
            assert bounds.next_arboricity(a, n + 1, ratio) == floor((3 + epsilon) * a / (n + 1))


@pytest.mark.parametrize("n", [34, 10**6])
def test_layers_is_exact_where_the_powers_are_huge(n):
    a = 10**9
    count, base = bounds.layers(n, a, (1, 1000)), bounds.degree(a, (1, 1000)) + 1
    left, right = n * (2 * a) ** (count - 1), base ** (count - 1)
    assert left >= right
    assert left * 2 * a < right * base


def test_layers_is_exact_where_the_powers_are_equal():
    # With a = 1 and ε = 1 the ratio is 2, and with a = 3 and ε = 1/3 it is 4/3.
    assert [bounds.layers(2**200 + x, 1, (1, 1)) for x in (-1, 0, 1)] == [200, 201, 201]
    assert [bounds.layers(4**400 // 3**400 + x, 3, (1, 3)) for x in (0, 1)] == [400, 401]


def test_layers_is_exact_on_both_sides_of_a_power():
    for a, power in product(range(1, 8), [255, 256, 511, 512, 1000]):
        top = bounds.degree(a, (2, 1)) + 1
        n = top**power // (2 * a) ** power
        assert [bounds.layers(n + x, a, (2, 1)) for x in (0, 1)] == [power, power + 1]


def test_reduction_rounds_are_as_defined():
    for degree, colors in product(range(12), range(1, 200)):
        q = least(lambda q, k=colors: q * q >= k and bounds.is_prime(q), 2 * degree + 1)
        due = q + q - (degree + 1) if q < colors else max(colors - (degree + 1), 0)
        assert bounds.reduction_rounds(degree, colors) == due


def test_roots_and_logarithms():
    for x in range(1, 300):
        assert bounds.lg(x - 1) == least(lambda r, x=x: 2**r >= x - 1, 1)
        assert bounds.one_step_k(x) == least(lambda r, x=x: r**3 >= x)
        for top, bottom in SHARES:
            p = bounds.linear_p(x, (top, bottom))
            assert p ** (2 * bottom) <= x**top < (p + 1) ** (2 * bottom)


def test_small_roots_are_those_found_by_counting():
    for x, k in product(range(600), range(1, 11)):
        assert bounds.floor_root(x, k) == least(lambda r, x=x, k=k: (r + 1) ** k > x)


def test_large_roots_and_logarithms_are_exact_on_both_sides_of_a_power():
    roots = [2**bits + x for bits in (8, 16, 20, 24, 31, 32, 53, 64, 130) for x in (-1, 0, 1)]
    for root, k in product([*roots, 1000, 10**9, 10**18], [2, 3, 4, 7, 64, 200]):
        assert [bounds.floor_root(root**k + x, k) for x in (-1, 0, 1)] == [root - 1, root, root]
        assert [bounds.one_step_k(root**3 + x) for x in (0, 1)] == [root, root + 1]
    for bits in range(2, 400):
        assert [bounds.lg(2**bits + x) for x in (-1, 0, 1)] == [bits, bits, bits + 1]
    assert [bounds.most_steps(x) for x in (16, 17, 2**16, 2**16 + 1, 2**64)] == [4, 5, 5, 6, 6]


@given(st.integers(0, 2**300), st.integers(1, 200))
def test_any_root_is_the_greatest_whose_power_fits(x, k):
    root = bounds.floor_root(x, k)
    assert root**k <= x < (root + 1) ** k


def sieved(numbers):
    """The primes in a range, found by striking out the multiples of every smaller number."""
    struck = set()
    for factor in range(2, isqrt(numbers.stop) + 1):
        first = max(2, -(-numbers.start // factor)) * factor
        if first < numbers.stop:
            struck.update(range(first, numbers.stop, factor))
    return [q for q in numbers if q > 1 and q not in struck]


@pytest.mark.parametrize("middle", [2**15, 2**16, 10**6, 2**24, 10**9, 2**31, 2**32, 2**40])
def test_large_primes_are_those_of_a_sieve(middle):
    numbers = range(middle - 2000, middle + 2000)
    primes = sieved(numbers)
    assert list(filter(bounds.is_prime, numbers)) == primes
    if middle <= 2**24:  # a product of two of them has no small factor
        assert not any(bounds.is_prime(p * q) for p in primes[:9] for q in primes[:99])
    for degree, colors in (middle // 2, 10**15), (5, middle**2):
        q = next(q for q in primes if q >= middle)
        if q * q >= colors:
            assert bounds.reduction_rounds(degree, colors) == 2 * q - (degree + 1)


def test_polylog_p_is_the_ceiling():
    for (top, bottom), ratio in product(SHARES, EPSILONS):
        p = bounds.polylog_p((top, bottom), ratio)
        assert (p - 1) ** top < (3 + Fraction(*ratio)) ** (top + bottom) <= p**top


def test_linear_fast_p_has_both_thresholds():
    sizes = [*range(180, 300), *range(2390, 2510), *range(4090, 4100), 10**6, 10**9]
    for n, a, mu, ratio in product([2, 9], sizes, [(1, 1), (2, 3)], [(1, 2), (1, 1), (8, 2)]):
        p = bounds.linear_p(a, mu) // bounds.lg(n)
        enough = p >= 16 and (p / (3 + Fraction(*ratio))) ** (4 * mu[1]) >= a ** mu[0]
        assert bounds.linear_fast_p(n, a, mu, ratio) == (p if enough else None)


def test_small_primes_are_those_of_trial_division():
    for q in range(700):
        assert bounds.is_prime(q) == (q > 1 and all(q % f for f in range(2, q)))


@pytest.mark.parametrize(
    "factors", [(9283, 27847), (61381, 122761), (1069, 2137), (7333, 21997), (172243, 688969)]
)
def test_a_composite_that_fools_four_of_the_five_bases_is_found_out(factors):
    assert not bounds.is_prime(factors[0] * factors[1])
    assert all(map(bounds.is_prime, factors))


@pytest.mark.parametrize("factors", [(6763, 10627 * 29947), (1303, 16927 * 157543)])
def test_a_composite_that_fools_the_first_five_or_six_bases_is_found_out(factors):
    assert not bounds.is_prime(factors[0] * factors[1])


def test_a_step_is_valid_just_as_defined():
    for q, k, d, before, colors in product([2, 3, 4, 7], range(4), range(4), range(4), [8, 9, 10]):
        due = q != 4 and k >= 1 and q ** (k + 1) >= colors and d >= before
        due = due and q * (d - before + 1) > k * (4 - before)
        assert passes(steps.valid, {"q": q, "k": k, "d": d}, 4, colors, before) == due


def test_a_step_may_have_the_largest_q_and_k():
    assert passes(steps.valid, {"q": 2**40 - 87, "k": 64, "d": 0}, 4, 9, 0)


def test_a_palette_is_at_most_25_times_the_squared_ratio():
    for degree, d in [(6, 0), (6, 2), (6, 5)]:
        most = 25 * degree**2 // (d + 1) ** 2
        assert steps.palette(degree, d, most) == most
        assert not passes(steps.palette, degree, d, most + 1)


def test_a_color_is_the_polynomial_with_its_digits():
    for c0, c1, c2, c3, alpha in product(range(5), range(5), [0, 3], [0, 2], range(5)):
        color = c0 + 5 * c1 + 25 * c2 + 125 * c3
        value = c0 + c1 * alpha + c2 * alpha**2 + c3 * alpha**3
        assert steps.evaluate(color, alpha, 5) == value % 5
