"""The checker and the procedures each have their own formulas. Here they are held together."""

from fractions import Fraction
from itertools import product
from math import isqrt

import networkx as nx
import pytest

import reference
from certify.kernel import bounds as theirs
from certify.kernel import steps
from reference import arithmetic, bounds
from reference.procedures.arb_recolor import phi

EPSILONS = [(1, 100), (1, 3), (1, 2), (1, 1), (10, 1)]
BOUNDS = [*range(1, 40), 255, 256, 257, 65_535, 65_536, 10**9]


def test_degree_layers_and_alpha_agree():
    for a, pair in product(BOUNDS, EPSILONS):
        epsilon = Fraction(*pair)
        A = bounds.h_degree(a, epsilon)
        assert theirs.degree(a, pair) == A
        for n in (0, 1, 2, 77, 10**6):
            assert bounds.h_layers(n, a, A) == theirs.layers(n, a, pair)
        for p in (1, 4, 16, 43):
            assert bounds.next_alpha(a, p, epsilon) == theirs.next_arboricity(a, p, pair)


def test_roots_logarithms_primes_and_polynomials_agree():
    for x, k in product(BOUNDS, range(1, 8)):
        root = arithmetic.floor_root(x, k)
        assert root**k <= x < (root + 1) ** k
        assert (root, arithmetic.lg(x)) == (theirs.floor_root(x, k), theirs.lg(x))
    for q in [*range(2, 5000), 3_215_031_751, 2**31 - 1]:
        prime = all(q % divisor for divisor in range(2, isqrt(q) + 1))
        assert (arithmetic.least_prime(q) == q) == theirs.is_prime(q) == prime
    for q, color, alpha in product((2, 5, 7), range(400), range(7)):
        assert phi(color, alpha, q) == steps.evaluate(color, alpha, q)


@pytest.mark.parametrize("name", reference.plan(2, 1))
def test_each_algorithms_palette_agrees_across_its_branches(name):
    """The checker derives the verdict's palette, and the procedures the plan's."""
    graph = nx.path_graph(2)
    for a, x in product([1, 13, 14, 128, 129, 255, 256, 4000, 65_535, 65_536, 10**7], ["1/2", 1]):
        options = {"mu": x} if name in ("linear", "linear-fast", "tradeoff") else {}
        options |= {"eta": x} if name in ("polylog", "delta-plus-one", "subquadratic") else {}
        result = reference.color(graph, name, arboricity=a, id_bits=20, **options)
        assert result.palette == reference.plan(2, a, id_bits=20, **options)[name].palette
