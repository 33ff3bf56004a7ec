"""Run the shipped integer functions on z3 terms."""

from collections.abc import Callable
from typing import NamedTuple, NoReturn

import z3

from proofs.solver.queries import Expr


class Term:
    """An integer term with Python's operators.

    z3's `div` is Python's `//` where the divisor is positive, which each obligation must prove.
    """

    def __init__(self, expr: Expr) -> None:
        self.expr = expr

    def __add__(self, other: "Term | int") -> "Term":
        return Term(self.expr + _expr(other))

    def __sub__(self, other: "Term | int") -> "Term":
        return Term(self.expr - _expr(other))

    def __rsub__(self, other: int) -> "Term":
        return Term(other - self.expr)

    def __mul__(self, other: "Term | int") -> "Term":
        return Term(self.expr * _expr(other))

    def __floordiv__(self, other: "Term | int") -> "Term":
        return Term(self.expr / _expr(other))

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
    return _expr(function(*wrapped))


def _expr(value: object) -> Expr:
    if isinstance(value, Term):
        return value.expr
    if isinstance(value, int):
        return z3.IntVal(value)
    raise TypeError(f"{value!r} is not an integer")
