"""The kernel's copy of each formula without a loop is the reference's, for all sizes.

The shipped functions themselves are run on z3 terms, so nothing is transcribed.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, NoReturn

import z3

from certify.kernel import bounds as kernel
from proofs.ledger import Entry, How, row
from proofs.solver.queries import Expr, Queries, Settings
from reference import bounds


class Term:
    """An integer term with Python's operators.

    z3's `div` is Python's `//` where the divisor is positive, which each obligation must prove.
    """

    def __init__(self, expr: Expr) -> None:
        self.expr = expr

    def __add__(self, other: "Term | int") -> "Term":
        return Term(self.expr + _as_z3(other))

    def __sub__(self, other: "Term | int") -> "Term":
        return Term(self.expr - _as_z3(other))

    def __mul__(self, other: "Term | int") -> "Term":
        return Term(self.expr * _as_z3(other))

    def __floordiv__(self, other: "Term | int") -> "Term":
        return Term(self.expr / _as_z3(other))

    __radd__ = __add__
    __rmul__ = __mul__

    def __bool__(self) -> NoReturn:
        raise TypeError("the function branches on its argument, so one term cannot stand for it")

    def __eq__(self, other: object) -> bool:
        return bool(self)


class SymbolicFraction(NamedTuple):
    """Stands for a `Fraction`."""

    numerator: Term
    denominator: Term


def call(function: Callable[..., object], *arguments: Expr) -> Expr:
    """The z3 term that `function` returns for these z3 terms. A pair of them is a fraction."""
    wrapped = [
        SymbolicFraction(*map(Term, x)) if isinstance(x, tuple) else Term(x) for x in arguments
    ]
    return _as_z3(function(*wrapped))


def _as_z3(value: object) -> Expr:
    if isinstance(value, Term):
        return value.expr
    if isinstance(value, int):
        return z3.IntVal(value)
    raise TypeError(f"{value!r} is not an integer")


class Obligation(NamedTuple):
    """A formula to prove from what is `given`.

    z3 is told the sign of each of the `products`, and so needs linear reasoning only.
    """

    name: str
    given: Sequence[Expr]
    then: Expr
    products: Sequence[tuple[Expr, Expr]] = ()

    def denial(self) -> list[Expr]:
        """Formulas that are unsatisfiable just if the obligation holds, with positive divisors."""
        divisions = _divisions(self.then)
        hints = [
            z3.Implies(y > 0, z3.And(y * (x / y) <= x, x < y * (x / y) + y)) for x, y in divisions
        ]
        hints += [z3.Implies(z3.And(x >= 0, y >= 0), x * y >= 0) for x, y in self.products]
        return [*self.given, *hints, z3.Not(z3.And(self.then, *[y > 0 for _, y in divisions]))]


def _divisions(formula: Expr) -> list[tuple[Expr, Expr]]:
    below = [pair for child in formula.children() for pair in _divisions(child)]
    return [*below, (formula.arg(0), formula.arg(1))] if z3.is_idiv(formula) else below


def equal_copies() -> list[Obligation]:
    a, b, c, p, num, den = z3.Ints("a b c p num den")
    given, epsilon = [p >= 1, den >= 1], (num, den)
    values = {
        "degree": (call(kernel.degree, a, epsilon), call(bounds.h_degree, a, epsilon)),
        "deficit": (call(kernel.deficit, a, p), call(bounds.deficit, a, p)),
        "share": (b + call(kernel.share, a, p), call(bounds.arbdefect, a, b, p)),
        "arbdefect": (call(kernel.arbdefect, a, b, p), call(bounds.arbdefect, a, b, p)),
        "length": (call(kernel.length, a, b), call(bounds.orientation_length, a, b)),
        "offset": (call(kernel.offset, a, b, c), call(bounds.offset, a, c, b)),
        # The kernel's ranks start one palette higher, which keeps their order.
        "rank": (call(kernel.rank, a, b, c) - c, call(bounds.rank, a, b, c)),
    }
    same = [Obligation(name, given, x == y) for name, (x, y) in values.items()]

    own, other = call(kernel.next_arboricity, a, p, epsilon), call(bounds.next_alpha, a, p, epsilon)
    A = call(kernel.degree, a, epsilon)
    floors = [(den - 1, p - 1), (den, a + A - p * own), (den, p * own + p - 1 - a - A)]
    floors += [(den * p, own - other - 1), (den * p, other - own - 1), (den, p * other - a - A - 1)]
    line_15 = Obligation("next_arboricity", given, own == other, floors)

    q, k, d0, d = z3.Ints("q k d_before d")
    slack = call(kernel.field_slack, q, k, a, d0, d)
    least = call(bounds.least_field_size, a, k, d0, d)
    sides = [(d - d0 + 1, q - least), (d - d0 + 1, least - 1 - q)]
    field = Obligation("field_slack", [d0 <= d], (slack > 0) == (q >= least), sides)
    return [*same, line_15, field]


def prove_copies_equal(settings: Settings) -> str:
    queries, obligations = Queries(settings, "equal copies"), equal_copies()
    for obligation in obligations:
        queries.prove(obligation.name, obligation.denial())
    return ", ".join(obligation.name for obligation in obligations) + queries.second_opinion()


def ledger_entries(settings: Settings) -> list[Entry]:
    fact = "the kernel's copy of each of these formulas is the reference's"
    return [row("Checker", fact, How.PROVED, partial(prove_copies_equal, settings))]
