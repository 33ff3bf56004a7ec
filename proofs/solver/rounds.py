"""Each theorem's round bound, with its constant, at the default parameters.

These constants are tested on a grid. docs/paper.md lists them beside the greater ones that Why3
proves for all sizes, which it does for every row but Corollaries 4.4 and 4.7.
"""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import reference
from proofs.ledger import Entry, How, require, row
from reference.arithmetic import ceil_root, lg, log_star
from reference.runs.catalog import CATALOG
from reference.runs.jobs import locally, prepare
from reference.runs.planning import MOST, worst_case


class Sizes(NamedTuple):
    n: int
    a: int
    delta: int

    def __str__(self) -> str:
        return f"n = {self.n:,}, a = {self.a:,}, Δ = {self.delta:,}"


SHAPES: dict[str, Callable[[Sizes], int]] = {
    "log* n": lambda x: max(log_star(x.n), 1),
    "(Δ + log* n)": lambda x: x.delta + max(log_star(x.n), 1),
    "lg n": lambda x: lg(x.n),
    "(a + lg n)": lambda x: x.a + lg(x.n),
    "a · lg n": lambda x: x.a * lg(x.n),
    "(∛a)² · lg n": lambda x: ceil_root(x.a, 3) ** 2 * lg(x.n),
    "√a · lg n": lambda x: ceil_root(x.a, 2) * lg(x.n),
    "(√a + √(lg³ n))": lambda x: ceil_root(x.a, 2) + ceil_root(lg(x.n) ** 3, 2),
    "lg³ a · lg n": lambda x: lg(x.a) ** 3 * lg(x.n),
    "lg a · lg n": lambda x: lg(x.a) * lg(x.n),
    "lg √a · lg n": lambda x: lg(ceil_root(x.a, 2)) * lg(x.n),
    "(a + √a · lg n)": lambda x: x.a + ceil_root(x.a, 2) * lg(x.n),
}


class Bound(NamedTuple):
    """Rounds are at most `tested` times the shape, on the grid."""

    statement: str
    shape: str
    tested: int


BOUNDS = {
    "defective": Bound("Lemma 2.1", "log* n", 1),
    "forest": Bound("Lemma 2.2(1)", "a · lg n", 11),
    "forests": Bound("Lemma 2.2(2)", "lg n", 5),
    "h-partition": Bound("Lemma 2.3", "lg n", 4),
    "extend-orientation": Bound("Lemma 3.1", "lg n", 6),
    "complete-orientation": Bound("Lemma 3.3", "(a + lg n)", 8),
    "simple-arbdefective": Bound("Corollary 3.4", "a · lg n", 11),
    "partial-orientation": Bound("Theorem 3.5", "lg n", 6),
    "arbdefective": Bound("Corollary 3.6", "lg n", 1_200),
    "one-step": Bound("Lemma 4.1", "(∛a)² · lg n", 400),
    "legal": Bound("Lemma 4.2", "lg a · lg n", 36_000),
    "linear": Bound("Theorem 4.3", "√a · lg n", 2_600),
    "linear-fast": Bound("Corollary 4.4", "(√a + √(lg³ n))", 470_000_000_000),
    "near-linear": Bound("Theorem 4.5", "lg³ a · lg n", 270),
    "polylog": Bound("Corollary 4.6", "lg a · lg n", 150_000),
    "delta-plus-one": Bound("Corollary 4.7", "lg a · lg n", 32_000_000),
    "arb-recolor": Bound("Lemma 5.1", "lg n", 6),
    "arb-kuhn": Bound("Arb-Kuhn", "lg n", 5),
    "subquadratic": Bound("Theorem 5.2", "lg √a · lg n", 135_000),
    "tradeoff": Bound("Theorem 5.3", "√a · lg n", 3_000),
    "length-coloring": Bound("Lemma A.2", "a · lg n", 11),
    "mis": Bound("Section 1.2", "(a + √a · lg n)", 5_000),
    "linial": Bound("Linial", "log* n", 1),
    "bounded-degree": Bound("Delta+1", "(Δ + log* n)", 4),
}
NEAR = 75
"""Somewhere on the grid, the rounds must reach this percentage of the tested bound."""

# lg n is least for its n at a power of two. The odd values of a are where some ratio peaks.
VERTICES = (1, 2, 8, 2**8, 2**19, 2**38, 2**57, MOST)
ARBORICITIES = [1, 2, 16, 17, 26, 129, 1721, 2**11, 52_290, 2**16 - 1, 2**16, 257_494]
ARBORICITIES += [10**9, 2**38, 10**12, 229 * 10**15, MOST]


def grid() -> list[Sizes]:
    """Each pair of n and a, with the least Δ for which a ≤ Δ^(4/5), or else n − 1.

    That Δ is Corollary 4.7's worst case.
    """
    pairs = product(VERTICES, ARBORICITIES)
    return [Sizes(n, a, min(ceil_root(a**5, 4), n - 1)) for n, a in pairs]


def scheduled(point: Sizes) -> dict[str, int]:
    """Every procedure's rounds: from `plan` where it has a row, else on no vertices."""
    n, a, delta = point
    plans = reference.plan(n, a, max_degree=delta, mis=True)
    common = worst_case(n, delta)
    return {
        name: plans[name].rounds_scheduled
        if name in plans
        else locally(prepare(name, common, a, {}), common, [], []).total()
        for name in CATALOG
    }


def check_round_bound(
    name: str, points: list[Sizes], schedule: Callable[[Sizes], dict[str, int]]
) -> str:
    _, shape, c = BOUNDS[name]
    if name == "delta-plus-one":
        points = [point for point in points if point.a**5 <= point.delta**4]
    nearest = 0
    for point in points:
        rounds, most = schedule(point)[name], c * SHAPES[shape](point)
        require(rounds <= most, f"{rounds:,} rounds at {point}, where the bound is {most:,}")
        nearest = max(nearest, 100 * rounds // most)
    require(nearest >= NEAR, f"the rounds reach only {nearest}% of the bound")
    return f"{len(points)} sizes, n and a ≤ 10^18; the rounds reach {nearest}% of it"


def ledger_entries() -> list[Entry]:
    points, schedule = grid(), cache(scheduled)
    rows = []
    for name in CATALOG:
        statement, shape, c = BOUNDS[name]
        premise = ", if a ≤ Δ^(4/5)" if name == "delta-plus-one" else ""
        fact = f"{name} schedules at most {c:,} · {shape} rounds{premise}"
        rows.append(
            row(statement, fact, How.TESTED, partial(check_round_bound, name, points, schedule))
        )
    return rows
