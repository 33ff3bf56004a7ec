"""Hold the code that no term can pass through, its loops and branches, against the models.

Each function yields the cases of a grid, and whether the shipped code did as modelled there.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from certify.kernel import bounds as kernel
from reference import bounds
from reference.network import Network, Values
from reference.network.model import Common, Trace
from reference.procedures import arb_recolor, h_partition, orientation, simple_arbdefective
from reference.procedures.outputs import Coloring, HPartition

Cases = Iterator[tuple[object, bool]]


def least_used() -> Cases:
    """A vertex takes one of the k colors that the fewest parents have."""
    for k, m in product(range(1, 5), range(6)):
        for heard in product(range(k), repeat=m):
            color = simple_arbdefective.least_used_color(list(heard), k)
            fewest = min(map(heard.count, range(k)))
            yield (heard, k), color in range(k) and heard.count(color) == fewest


def peeling() -> Cases:
    """Just those stay that have above A neighbors left. L is least with n(2a)^L < (A+1)^L."""
    for A, left, gone in product(range(6), range(8), range(3)):
        layer = h_partition.leave(0, [h_partition.REMAINING] * left + [1] * gone, 2, A)
        yield (A, left, gone), layer == (h_partition.REMAINING if left > A else 2)
    for n, a, tenths in product([*range(1, 40), 10**9], range(1, 6), (1, 5, 10, 20)):
        A = bounds.h_degree(a, Fraction(tenths, 10))
        least = next(L for L in range(1000) if n * (2 * a) ** L < (A + 1) ** L)
        yield (n, a, A), bounds.h_layers(n, a, A) == kernel.layers(n, a, (tenths, 10)) == least


def upward() -> Cases:
    """An edge goes towards the greater (layer, color), and stays unoriented between equals."""
    for own, other in product(product(range(1, 4), range(3)), repeat=2):
        net = Network(Common(2, 2, 1), [1, 2], [[1], [0]], Trace())
        layers, colors = map(Values, zip(own, other))
        parents = orientation.towards_greater(net, HPartition(layers, 1, 3), Coloring(colors, 3))
        yield (own, other), list(parents._links) == [[1] * (own < other), [0] * (other < own)]


def recoloring() -> Cases:
    """A vertex takes (α, φ(α)) for an α with (*), whenever there is one."""
    q = 3
    table = [[arb_recolor.phi(color, alpha, q) for alpha in range(q)] for color in range(q * q)]
    for (own, *heard), d in product(product(range(q * q), repeat=3), range(3)):
        allowed = [
            (alpha, value)
            for alpha, value in enumerate(table[own])
            if sum(table[other][alpha] == value for other in heard) <= d
        ]
        if allowed:
            yield (own, heard, d), divmod(arb_recolor.recolor(own, heard, q, d), q) in allowed
