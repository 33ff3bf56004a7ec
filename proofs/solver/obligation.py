"""Obligations over all sizes, and what it takes to discharge one."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import z3

from proofs.ledger import About, Entry, How, require, row
from proofs.solver.queries import Expr, Queries, Settings, find


class Obligation(NamedTuple):
    """`given` implies `then`, but not `stronger` as well.

    Each pair in `products` names an instance of `product_lemma`. With those, and `floor_lemma` at
    each division, the proof needs linear reasoning only, where z3 is complete.
    """

    name: str
    given: Sequence[Expr]
    then: Expr
    stronger: Expr
    products: Sequence[tuple[Expr, Expr]] = ()


class Proof(NamedTuple):
    """`tie` holds the shipped code against whatever the obligations model and do not evaluate.

    It yields each case of a grid, and whether the code did as modelled there. `example` fixes
    enough variables to make the search for a model linear. The proofs never see it.
    """

    statement: str
    fact: str
    obligations: Callable[[], list[Obligation]]
    tie: Callable[[], Iterable[tuple[object, bool]]] | None = None
    example: Mapping[str, int] = {}
    about: About = About.FORMULAS


def product_lemma(x: Expr, y: Expr) -> Expr:
    """This and the next are `product` and `floor_is_below`, which Why3 proves."""
    return z3.Implies(z3.And(x >= 0, y >= 0), x * y >= 0)


def floor_lemma(x: Expr, y: Expr) -> Expr:
    return z3.Implies(y > 0, z3.And(y * (x / y) <= x, x < y * (x / y) + y))


def entry(proof: Proof, settings: Settings) -> Entry:
    check = partial(discharge, proof, settings)
    return row(proof.statement, proof.fact, How.PROVED, check, proof.about)


def discharge(proof: Proof, settings: Settings) -> str:
    """Returns the row's extent."""
    queries = Queries(settings, proof.obligations.__name__)
    obligations = proof.obligations()
    fixed = [(z3.Int(name), z3.IntVal(value)) for name, value in proof.example.items()]

    def satisfiable(name: str, *facts: Expr) -> bool:
        return find(name, [z3.substitute(fact, *fixed) for fact in facts]) is not None

    for obligation in obligations:
        name, given, _, stronger, _ = obligation
        require(satisfiable(name, *given), f"{name}: no model of the hypotheses")
        queries.prove(name, denial(obligation))
        require(satisfiable(name, *given, z3.Not(stronger)), f"{name}: too strong, yet not refuted")
    extent = ", ".join(obligation.name for obligation in obligations)
    if proof.tie:
        cases = list(proof.tie())
        require(cases, "the grid is empty")
        for case, as_modelled in cases:
            require(as_modelled, f"the code departs from the model at {case}")
        extent += f"; the code follows the model in {len(cases):,} cases"
    return extent + queries.second_opinion()


def denial(obligation: Obligation) -> list[Expr]:
    """Unsatisfiable just if the obligation holds and divides by positive numbers only."""
    divisions = _divisions(z3.And(*obligation.given, obligation.then))
    hints = [floor_lemma(x, y) for x, y in divisions]
    hints += [product_lemma(x, y) for x, y in obligation.products]
    goal = z3.And(obligation.then, *[y > 0 for _, y in divisions])
    return [*obligation.given, *hints, z3.Not(goal)]


def _divisions(formula: Expr) -> list[tuple[Expr, Expr]]:
    below = [pair for child in formula.children() for pair in _divisions(child)]
    return [*below, (formula.arg(0), formula.arg(1))] if z3.is_idiv(formula) else below
