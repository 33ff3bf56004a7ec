"""A model of each procedure's scheduled rounds at its defaults, for z3 to bound at all sizes.

`MODEL` is written once and read twice. `Actual` fills it with the code's own figures, which must
give the code's rounds. `Unknown` fills it with any figures that meet the premises.
"""

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import NamedTuple

import z3

from proofs.ledger import require
from proofs.solver.obligation import Obligation
from proofs.solver.queries import Expr
from proofs.solver.terms import call
from reference import bounds
from reference.arithmetic import ceil_root, floor_root, least_prime, lg, log_star
from reference.procedures.schedule import kuhn_schedule

HALF = Fraction(1, 2)
FINISH, REFINE, REFINE_REST, KUHN = 65, 625, 9, 9
"""In units of lg n, Lemma 2.2(1) takes FINISH·a rounds at most, an iteration of Algorithm 2 takes
REFINE·p² + REFINE_REST, and Arb-Kuhn with the split into its classes takes KUHN."""


class Sizes(NamedTuple):
    """What a bound is written in, as integers or as z3 terms. Roots are rounded up."""

    a: Expr
    delta: Expr
    lg_n: Expr
    log_star: Expr
    lg_a: Expr
    sqrt_a: Expr
    cbrt_a: Expr
    lg_sqrt_a: Expr


def sizes(n: int, a: int, delta: int) -> Sizes:
    root = ceil_root(a, 2)
    return Sizes(a, delta, lg(n), max(log_star(n), 1), lg(a), root, ceil_root(a, 3), lg(root))


class Actual:
    """The figures of one network. Each is held to what `Unknown` takes for granted."""

    def __init__(self, n: int, a: int, delta: int) -> None:
        self.n, self.x = n, sizes(n, a, delta)
        self.palette = self.iterations = 0
        self.exact = True

    def formula(self, function: Callable[..., int], *arguments: int) -> int:
        return function(*arguments, HALF)

    def floor(self, x: int, y: int) -> int:
        return x // y

    def layers(self, a: int) -> int:
        L = bounds.h_layers(self.n, a, bounds.h_degree(a, HALF))
        require(4 * self.x.lg_n >= L, f"L = {L}")
        return L

    def kuhn(self, D: int, d: int) -> tuple[int, int]:
        steps = kuhn_schedule(self.n, D, d) if d < D else ()
        K = steps[-1].q ** 2 if steps else self.n if d < D else 1
        require(len(steps) <= self.x.log_star + 2, f"{len(steps)} steps")
        require(d >= D or K * (d + 1) ** 2 <= bounds.KUHN_CONSTANT * D * D, f"K = {K}")
        return len(steps), K

    def prime(self, D: int, K: int) -> int:
        q = least_prime(max(2 * D + 1, ceil_root(K, 2)))
        require(q <= 10 * D + 2, f"q = {q}")
        self.exact &= q < K
        return q

    def finish(self, a: int) -> int:
        self.palette = bounds.h_degree(a, HALF) + 1
        return int(finish(self, a))

    def refine(self, a: int, p: int) -> int:
        return int(refine(self, a, p))

    def classes(self, d: int) -> int:
        return int(arb_kuhn(self, d)) + 1

    def legal(self, a: int, p: int, lg_a: int) -> int:
        rounds = i = 0
        while a > p:
            rounds, i, a = rounds + self.refine(a, p), i + 1, bounds.next_alpha(a, p, HALF)
        require((3 if p >= 28 else 2) * i <= lg_a, f"{i} iterations")
        rounds += self.finish(a)
        self.palette, self.iterations = self.palette * p**i, i
        return rounds

    def main(self, a: int, p: int, lg_a: int) -> int:
        return self.legal(a, p, lg_a) if p >= 16 else self.finish(a)

    def linear(self, a: int) -> int:
        rounds = self.main(a, floor_root(a, 4), lg(a))
        require(self.iterations <= 6, f"{self.iterations} iterations")
        require(2**7 * self.palette <= 7**7 * a, f"{self.palette} colors")
        return rounds


class Unknown:
    """Any network. `finish`, `refine`, `classes` and the loop stand on what `lemmas` proves."""

    def __init__(self) -> None:
        self.x = x = Sizes(*z3.Ints(Sizes._fields))
        self.palette = z3.Int("palette")
        self.given = [size >= 1 for size in x._replace(delta=x.delta + 1)]
        self.given += [x.log_star <= x.lg_n, x.cbrt_a <= x.a]
        self.needs: list[Expr] = []
        self.products: list[tuple[Expr, Expr]] = []

    def formula(self, function: Callable[..., int], *arguments: Expr) -> Expr:
        return call(function, *arguments, (z3.IntVal(1), z3.IntVal(2)))

    def floor(self, x: Expr, y: Expr) -> Expr:
        return x / y

    def layers(self, _a: Expr) -> Expr:
        return self._between("L", 1, 4 * self.x.lg_n)

    def kuhn(self, D: Expr, d: Expr) -> tuple[Expr, Expr]:
        K = z3.Int("K")
        self.given += [K >= 1, (d >= D) | (K * (d + 1) * (d + 1) <= bounds.KUHN_CONSTANT * D * D)]
        return self._between("steps", 0, self.x.log_star + 2), K

    def prime(self, D: Expr, _K: Expr) -> Expr:
        return self._between("q", 2, 10 * D + 2)

    def finish(self, a: Expr) -> Expr:
        self.needs += [a >= 1]
        return FINISH * a * self.x.lg_n

    def refine(self, _a: Expr, p: Expr) -> Expr:
        return (REFINE * p * p + REFINE_REST) * self.x.lg_n

    def classes(self, _d: Expr) -> Expr:
        return KUHN * self.x.lg_n

    def legal(self, a: Expr, p: Expr, lg_a: Expr) -> Expr:
        """For p ≥ 16. α stays positive, so it can be halved lg a times at most."""
        i, last = self._between("i", 0, lg_a), self._between("last", 1, p)
        self.given += [z3.If(p >= 28, 3 * i, 2 * i) <= lg_a]
        self.products += [(lg_a - 2 * i, lg_a * lg_a), (lg_a - 1, lg_a), (lg_a - 1, lg_a * lg_a)]
        self.products += [(lg_a, lg_a)]
        return i * self.refine(a, p) + self.finish(last)

    def main(self, a: Expr, p: Expr, lg_a: Expr) -> Expr:
        """For p = 2 lg a, which is below 16 only while lg a ≤ 7."""
        self.given += [z3.Implies(lg_a == j, a <= 2**j) for j in range(1, 8)]
        for j in range(1, 8):
            self.products += [(lg_a - j, lg_a), (lg_a - j, lg_a * lg_a)]
        return self._rounds(p, self.legal(a, p, lg_a), self.finish(a))

    def linear(self, a: Expr) -> Expr:
        """With p = ⌊a^(1/4)⌋ ≥ 16 there are 6 iterations at most, and so 3.5^7·a colors."""
        root, p = self.x.sqrt_a, self._between("p", 1, a)
        i, last = self._between("i", 0, 6), self._between("last", 1, p)
        self.given += [self.x.a <= root * root, p * p * p * p <= a, (p >= 16) | (a < 16**4)]
        self.given += [2**7 * self.palette <= 7**7 * a]
        self.products += [(8 * p * p - 9 * root - 1, 8 * p * p + 9 * root), (p, p), (p - 1, p)]
        self.products += [(6 - i, p * p), (256 - root, root), (root, root)]
        return self._rounds(p, i * self.refine(a, p) + self.finish(last), self.finish(a))

    def _rounds(self, p: Expr, main: Expr, fallback: Expr) -> Expr:
        """Both are multiples of lg n. A name for the factor keeps the choice out of products."""
        factor, unit = z3.Int("factor"), (self.x.lg_n, z3.IntVal(1))
        self.given += [factor == z3.substitute(z3.If(p >= 16, main, fallback), unit)]
        return factor * self.x.lg_n

    def _between(self, name: str, least: int, most: Expr) -> Expr:
        unknown = z3.Int(name)
        self.given += [unknown >= least, unknown <= most]
        return unknown

    def within(self, name: str, rounds: Expr, bound: Expr) -> Obligation:
        x, L, K = self.x, z3.Int("L"), z3.Int("K")
        A, slack = self.formula(bounds.h_degree, x.a), bound - rounds
        at = [z3.substitute(slack, (x.lg_n, z3.IntVal(value))) for value in (0, 1)]
        products = [(x.lg_n, at[1] - at[0]), (x.lg_n - 1, x.a - 1), (x.lg_n, 5 * x.a - 2 * A)]
        products += [(4 * x.lg_n - L, A), (4 * x.lg_n - L, K), *self.products]
        then = z3.And(rounds <= bound, *self.needs) if self.needs else rounds <= bound
        return Obligation(name, self.given, then, 2 * rounds <= bound, products)


Figures = Actual | Unknown


def bounded_degree(m: Figures, D: Expr) -> Expr:
    """Exact where Linial leaves more than q colors. Otherwise the code takes fewer rounds."""
    steps, K = m.kuhn(D, 0)
    return steps + 2 * m.prime(D, K) - D - 1


def complete(m: Figures, a: Expr) -> Expr:
    return m.layers(a) + 1 + bounded_degree(m, m.formula(bounds.h_degree, a)) + 1


def finish(m: Figures, a: Expr) -> Expr:
    return complete(m, a) + m.layers(a) * (m.formula(bounds.h_degree, a) + 1) - 1


def partial(m: Figures, a: Expr, t: Expr) -> tuple[Expr, Expr]:
    """The rounds, and the orientation's length."""
    steps, K = m.kuhn(m.formula(bounds.h_degree, a), m.floor(a, t))
    return m.layers(a) + 1 + steps + 1, m.layers(a) * K - 1


def refine(m: Figures, a: Expr, p: Expr) -> Expr:
    return sum(partial(m, a, p)) + 1


def arb_kuhn(m: Figures, d: Expr) -> Expr:
    return m.layers(m.x.a) + 1 + m.kuhn(m.formula(bounds.h_degree, m.x.a), d)[0]


def half_degree(m: Figures) -> Expr:
    return m.floor(m.formula(bounds.h_degree, m.x.a), 2)


def one_step(m: Figures, x: Sizes) -> Expr:
    return m.refine(x.a, x.cbrt_a) + m.finish(m.formula(bounds.next_alpha, x.a, x.cbrt_a))


MODEL: dict[str, Callable[[Figures, Sizes], Expr]] = {
    "h-partition": lambda m, x: m.layers(x.a),
    "forests": lambda m, x: m.layers(x.a) + 1,
    "defective": lambda m, x: m.kuhn(x.delta, m.floor(x.delta, 2))[0],
    "linial": lambda m, x: m.kuhn(x.delta, 0)[0],
    "bounded-degree": lambda m, x: bounded_degree(m, x.delta),
    "complete-orientation": lambda m, x: complete(m, x.a),
    "partial-orientation": lambda m, x: partial(m, x.a, 2)[0],
    "extend-orientation": lambda m, x: partial(m, x.a, 2)[0],
    "simple-arbdefective": lambda m, x: finish(m, x.a),
    "arbdefective": lambda m, x: m.refine(x.a, 2) - 1,
    "arb-recolor": lambda m, x: m.layers(x.a) + 2,
    "arb-kuhn": lambda m, x: arb_kuhn(m, half_degree(m)),
    "length-coloring": lambda m, x: finish(m, x.a),
    "mis": lambda m, x: m.linear(x.a) + m.palette,
    "legal": lambda m, x: m.legal(x.a, 16, x.lg_a),
    "forest": lambda m, x: finish(m, x.a),
    "one-step": one_step,
    "linear": lambda m, x: m.linear(x.a),
    "near-linear": lambda m, x: m.main(x.a, 2 * x.lg_a, x.lg_a),
    "polylog": lambda m, x: m.legal(x.a, 43, x.lg_a),
    "subquadratic": lambda m, x: m.classes(x.sqrt_a) + m.legal(x.sqrt_a, 43, x.lg_sqrt_a),
    "tradeoff": lambda m, x: m.classes(half_degree(m)) + m.linear(half_degree(m)),
}


def obligation(name: str, bound: Callable[[Sizes], Expr]) -> Obligation:
    m = Unknown()
    if name == "one-step":
        a, k = m.x.a, m.x.cbrt_a
        alpha = m.formula(bounds.next_alpha, a, k)
        m.given += [a <= k * k * k]
        m.products += [(k, 2 * alpha - 7 * k * k - 1), (k - 1, k), (k, -alpha)]
    return m.within(name, MODEL[name](m, m.x), bound(m.x))


def lemmas() -> list[Obligation]:
    """What `Unknown` stands on, but for Arb-Kuhn's constants and Bertrand's postulate.

    As 2(2a)⁴ < (A+1)⁴, L ≤ 4 lg n. By Lemma 4.2, α_6 ≤ 3.5⁶·a/p⁶, which is at most p if a < (p+1)⁴.
    """
    m, one, other = Unknown(), Unknown(), Unknown()
    p, K, h = z3.Ints("p K h")
    a, lg_n = m.x.a, m.x.lg_n
    A, d, after = m.formula(bounds.h_degree, a), a / p, m.formula(bounds.next_alpha, a, p)
    m.given += [p >= 1]
    m.products += [(p, -d - 1), (p - 1, d), (d, d), (p, p), (p - 1, p), (lg_n - 1, p * p)]
    m.products += [(5 * p * (d + 1) - 2 * A, 5 * p * (d + 1) + 2 * A)]
    m.products += [((d + 1) * (d + 1), 4 * K - REFINE * p * p - 1), (lg_n, REFINE * p * p - 4 * K)]
    x, y = A + 1, 2 * a
    squares = [(4 * x - 5 * y, 4 * x + 5 * y), (x, x), (y, y), (y - 1, y), (y * y - 1, y * y)]
    squares += [(16 * x * x - 25 * y * y, 16 * x * x + 25 * y * y)]
    above, powers = prod([p + 1] * 4), [prod([p] * j) for j in range(1, 8)]

    def halves(times: int, least: int) -> Obligation:
        given = [a >= 1, p >= least, a <= 2**times * h]
        hints = [(p, after - h - 1), (p - least, h)]
        return Obligation(f"{times} halvings", given, after <= h, 2 * after <= h, hints)

    return [
        Obligation(
            "4 rounds halve", [a >= 1], 2 * y * y * y * y < x * x * x * x, 3 * y < x, squares
        ),
        one.within("finish", finish(one, a), one.finish(a)),
        m.within("refine", refine(m, a, p), m.refine(a, p)),
        other.within("classes", arb_kuhn(other, h) + 1, other.classes(h)),
        halves(2, 16),
        halves(3, 28),
        Obligation(
            "6 iterations",
            [p >= 16],
            7**6 * above <= 2**6 * powers[6],
            7**5 * above <= 2**5 * powers[5],
            [(p - 16, power) for power in powers],
        ),
    ]
