"""Put queries to z3, and to cvc5. Both read the same SMT-LIB text that is exported."""

import re
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import z3

from proofs.ledger import Failure, require

Expr: TypeAlias = Any  # z3 has no type annotations

Z3_MILLISECONDS = 300_000  # no query needs more than seconds, but the machine may be loaded
CVC5_MILLISECONDS = 20_000


class Settings(NamedTuple):
    """`export` is a folder for one .smt2 file for each obligation; `cvc5` has them re-checked."""

    full: bool = False
    export: Path | None = None
    cvc5: bool = False


class Queries:
    """The queries behind one row of the ledger."""

    def __init__(self, settings: Settings, title: str) -> None:
        self.settings = settings
        self.title = title
        self.proved = 0
        self.confirmed = 0

    def prove(self, name: str, denial: Iterable[Expr], logic: str = "ALL") -> None:
        """Raise `Failure` unless z3 finds `denial` unsatisfiable. Also export it, and ask cvc5."""
        text = smtlib_text(denial, logic)
        if folder := self.settings.export:
            stem = re.sub(r"[^a-z0-9.]+", "-", f"{self.title} {name}".lower()).strip("-")
            folder.mkdir(parents=True, exist_ok=True)
            (folder / f"{stem}.smt2").write_text(text, encoding="utf-8")
        if (found := _model_from_z3(name, text, logic)) is not None:
            shown = ", ".join(f"{key} = {value}" for key, value in sorted(found.items()) if value)
            raise Failure(f"{name}: z3 found a counterexample: {shown or 'all zero'}")
        self.proved += 1
        if self.settings.cvc5 and find_spec("cvc5"):
            answer = _answer_from_cvc5(text, logic)
            require(answer != "sat", f"{name}: z3 proves it, but cvc5 finds a counterexample")
            self.confirmed += answer == "unsat"

    def second_opinion(self) -> str:
        """A clause for the ledger on how many obligations cvc5 confirmed. Empty if not asked."""
        if not self.settings.cvc5:
            return ""
        if not find_spec("cvc5"):
            return "; cvc5 is not installed"
        undecided = self.proved - self.confirmed
        left_open = f", leaves {undecided} open" if undecided else ""
        return f"; cvc5 confirms {self.confirmed}{left_open}"


def find(name: str, facts: Iterable[Expr], logic: str = "ALL") -> dict[str, int] | None:
    """The numbers and truth values of a model, or None if there is no model."""
    return _model_from_z3(name, smtlib_text(facts, logic), logic)


def smtlib_text(facts: Iterable[Expr], logic: str) -> str:
    solver = z3.Solver()  # unlike SimpleSolver, it prints the facts as given, not preprocessed
    solver.add(*facts)
    return f"(set-logic {logic})\n{solver.sexpr()}(check-sat)\n"


def _solvers(logic: str, facts: Expr) -> Iterator[Expr]:
    """Yield z3 solvers loaded with the facts, in the order to try them.

    None switches tactics by the clock, so every run is the same.
    """
    if logic == "QF_BV":
        solver = z3.SolverFor(logic, facts.ctx)
        solver.add(facts)
        yield solver
        return
    # Multiplied out, a hint and the goal share their monomials, and linear reasoning is enough.
    # The nonlinear solver is there to find counterexamples.
    for nonlinear in (False, True):
        solver = z3.SimpleSolver(facts.ctx)
        solver.set("arith.nl", nonlinear)
        solver.add([z3.simplify(fact, som=True, som_blowup=10**6) for fact in facts])
        yield solver


def _model_from_z3(name: str, text: str, logic: str) -> dict[str, int] | None:
    # A fresh context, so that no query depends on those before it.
    for solver in _solvers(logic, z3.parse_smt2_string(text, ctx=z3.Context())):
        solver.set(timeout=Z3_MILLISECONDS, ctrl_c=False)
        if (answer := solver.check()) != z3.unknown:
            break
    else:
        raise Failure(f"{name}: z3 answered unknown ({solver.reason_unknown()})")
    if answer == z3.unsat:
        return None
    model = solver.model()
    values = {symbol.name(): model[symbol] for symbol in model if not symbol.arity()}
    return {
        key: int(z3.is_true(value)) if z3.is_bool(value) else value.as_long()
        for key, value in values.items()
        if z3.is_bool(value) or z3.is_int_value(value) or z3.is_bv_value(value)
    }


def _answer_from_cvc5(text: str, logic: str) -> str:
    import cvc5

    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", str(CVC5_MILLISECONDS))
    solver.setOption("incremental", "false")
    if logic == "QF_BV":
        solver.setOption("bitblast", "eager")
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text, "obligation")
    answer = ""
    while not (command := parser.nextCommand()).isNull():
        answer = command.invoke(solver, symbols).strip()
        require(not answer.startswith("(error"), f"cvc5 cannot read the export: {answer}")
    return answer
