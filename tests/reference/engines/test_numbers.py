"""The quick forms agree with the definitions of arithmetic.py, and meet their contracts."""

import inspect
import re
from itertools import count, product
from math import isqrt, prod
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import arithmetic
from reference.engines import numbers
from reference.shortcuts import QUICK_FORMS

# The factors of the least strong pseudoprimes to the first 1 to 6, 8, 11, 12 and 13 primes.
PSEUDOPRIMES = [
    (23, 89),
    (829, 1657),
    (2251, 11251),
    (151, 751, 28351),
    (6763, 10627, 29947),
    (1303, 16927, 157543),
    (10670053, 32010157),
    (149491, 747451, 34233211),
    (399165290221, 798330580441),
    (1287836182261, 2575672364521),
]


def is_prime(q):
    """By division while that is quick. Above, by Euler's criterion at 40 bases of no pattern."""
    if q < 10**10 or any(q % d == 0 for d in range(2, 1000)):
        return q > 1 and all(q % d for d in range(2, min(isqrt(q), 10**5) + 1))
    bases = Random(q)
    signs = {pow(bases.randrange(2, q), (q - 1) // 2, q) for _ in range(40)}
    return signs == {1, q - 1}


WORDS = {
    "is_least_prime": lambda start, q: q == next(filter(is_prime, count(start))),
    "is_least_exponent": lambda top, bottom, x, L: (
        L >= 1 and top**L > x * bottom**L and (L == 1 or top ** (L - 1) <= x * bottom ** (L - 1))
    ),
}
CONTRACTS = {
    name: re.findall(r"#: (requires|ensures) (.*)", inspect.getsource(function))
    for name, function in vars(arithmetic).items()
    if getattr(function, "__module__", "") == arithmetic.__name__
}


def holds(name, *arguments):
    function = getattr(arithmetic, name)
    names = WORDS | dict(zip(inspect.signature(function).parameters, arguments))
    assert all(eval(term, names) for keyword, term in CONTRACTS[name] if keyword == "requires")
    names["result"] = function(*arguments)
    return all(eval(term, names) for keyword, term in CONTRACTS[name] if keyword == "ensures")


NUDGES = -1, 0, 1
WIDE = st.integers(1, 300).flatmap(lambda bits: st.integers(2, 2**bits + 1))


def test_the_two_functions_that_have_a_quick_form_use_it():
    assert set(QUICK_FORMS) == {arithmetic.least_exponent, arithmetic.least_prime}


def test_the_forms_give_what_the_definitions_give():
    for start in [*range(-2, 10_000), *(10**i + j for i in range(5, 12) for j in range(3))]:
        assert numbers.least_prime(start) == arithmetic.least_prime.__wrapped__(start)
    for bottom, more, x in product(range(1, 12), range(1, 12), (0, 1, 2, 3, 8, 81, 2**20, 2**64)):
        given = bottom + more, bottom, x
        assert numbers.least_exponent(*given) == arithmetic.least_exponent.__wrapped__(*given)


def test_lucas_theorem_decides_as_the_definition_does(monkeypatch):
    monkeypatch.setattr(numbers, "BASES", (2,))
    monkeypatch.setattr(numbers, "FIRST_MISTAKE", 0)
    for q in range(2, 9_000):  # base 2 is wrong about five of these
        assert numbers.is_prime(q) == arithmetic.has_no_divisor(q)


@settings(max_examples=300)
@given(st.integers(1, 40) | WIDE, st.integers(1, 400), st.integers(1, 600), WIDE)
def test_least_exponents_around_exact_powers(bottom, percent, exponent, any_x):
    top = bottom + 1 + bottom * percent // 100
    for x in (0, any_x, *(top**exponent // bottom**exponent + nudge for nudge in NUDGES)):
        assert holds("least_exponent", top, bottom, x)


def test_least_exponents_of_slow_growth():
    for (top, bottom), x in product([(2001, 2000), (21, 20), (4, 2)], (1, 2**20, 10**18, 2**64)):
        assert holds("least_exponent", top, bottom, x)


@pytest.mark.parametrize("factors", PSEUDOPRIMES)
def test_no_strong_pseudoprime_is_taken_for_a_prime(factors):
    assert arithmetic.least_prime(prod(factors)) > prod(factors)
    assert holds("least_prime", prod(factors))


def test_no_product_of_the_shapes_that_fool_fermat_is_taken_for_a_prime():
    shapes = [(6 * k + 1) * (12 * k + 1) * (18 * k + 1) for k in range(1, 500)]
    shapes += [p * (r * (p - 1) + 1) for p in filter(is_prime, range(3000)) for r in range(1, 5)]
    assert all(arithmetic.least_prime(x) > x for x in shapes)


def test_least_primes_of_every_width_up_to_80_bits():
    random = Random(0)
    for bits in range(14, 81):
        for start in (2**bits - 1, random.getrandbits(bits), random.getrandbits(bits)):
            assert holds("least_prime", start)


def test_two_bases_would_not_do(monkeypatch):
    monkeypatch.setattr(numbers, "BASES", (2, 3))
    monkeypatch.setitem(QUICK_FORMS, arithmetic.least_prime, numbers.least_prime.__wrapped__)
    assert not holds("least_prime", 829 * 1657)
