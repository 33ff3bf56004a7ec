"""One function in WhyML, with the contract in its `#:` comments."""

import ast
from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from proofs.deductive.source import code
from proofs.deductive.translation.expressions import Meanings, applied, refused, variable

Numbered = Iterator[tuple[int, str]]
"""WhyML, with the line of Python that each row comes from."""
TYPES = {"list[int]": "ints", "tuple[Step, ...]": "steps", "str": "unit", "None": "unit"}


class Clause(NamedTuple):
    line: int
    column: int
    keyword: str
    term: ast.expr


def type_of(annotation: ast.expr | None) -> str:
    name = ast.unparse(annotation) if annotation else "no annotation"
    return TYPES.get(name, name.lower())


class Translation:
    """Takes the clauses in order, each at the place where it stands."""

    def __init__(self, function: ast.FunctionDef, scope: Meanings, clauses: deque[Clause]) -> None:
        self.function, self.clauses = function, clauses
        self.body = code(function)
        self.types = {x.arg: type_of(x.annotation) for x in function.args.args}
        names = (x for x in ast.walk(function) if isinstance(x, ast.Name))
        self.stores = Counter([*self.types, *(x.id for x in names if type(x.ctx) is ast.Store)])
        self.scope = replace(scope, variables=set(self.stores), rules=set())

    def rows(self, assumed: bool) -> Numbered:
        """Only a function that is given no network is a function of the logic too."""
        line, name, term = self.function.lineno, self.function.name, self.scope.in_contract()
        parameters = " ".join(f"({variable(x)}: {kind})" for x, kind in self.types.items())
        contract = self.take(self.body[0].lineno, "requires", "ensures")
        pure = not {"network", "subgraphs"}.intersection(self.types.values())
        if pure:
            required = [term(x.term) for x in contract if x.keyword == "requires"]
            yield line, f"predicate pre_{name} {parameters} = {' && '.join(required) or 'true'}"
        start = f"{'val' if assumed else 'let'} ghost {'function ' * pure}py_{name}"
        yield line, f"{start} {parameters} : {type_of(self.function.returns)}"
        yield from self.annotations(contract, "(clock - old clock)")
        if assumed:
            return
        yield line, "=" if pure else "= let start = clock in"
        for x in map(variable, (x for x in self.types if self.stores[x] > 1)):
            yield line, f"let {x}0 = {x} in let ref {x} = {x} in"
        yield from self.block(self.body, set(self.types), (self.function.end_lineno or 0) + 1)

    def take(self, before: int, *keywords: str, column: int = 0) -> list[Clause]:
        taken = []
        while self.clauses and (x := self.clauses[0]).line < before and x.column >= column:
            if x.keyword not in keywords:
                break
            taken.append(self.clauses.popleft())
        return taken

    def annotations(self, clauses: list[Clause], rounds: str = "(clock - start)") -> Numbered:
        term = replace(self.scope.in_contract(), constants=self.scope.constants | {"took": rounds})
        for line, _, keyword, node in clauses:
            if keyword != "call":
                yield line, f"{keyword} {{ {term(node)} }}"
            elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
                arguments = (f"(pure {{ {term(x)} }})" for x in node.args)
                yield line, f"{applied(f'Argument.{node.func.id}', arguments)};"
            else:
                raise refused(node)

    def block(self, statements: list[ast.stmt], known: set[str], end: int) -> Numbered:
        """A variable lives to the end of the block that first sets it. Why3 refuses a later use."""
        known, last = set(known), statements[-1]
        for node, after in zip(statements, [*(x.lineno for x in statements[1:]), end]):
            yield from self.annotations(self.take(node.lineno, "call"))
            if isinstance(node, ast.Return) and node.value and node is last:
                result = self.scope(node.value)
                yield node.lineno, result if statements is self.body else f"return {result}"
                return
            if isinstance(node, ast.Raise | ast.Break) and node is last:
                yield node.lineno, "absurd" if isinstance(node, ast.Raise) else "break"
                return
            yield from self.statement(node, known, after)
        yield from self.annotations(self.take(end, "call", column=last.col_offset))
        yield last.lineno, "()"

    def statement(self, node: ast.stmt, known: set[str], end: int) -> Numbered:
        line, term = node.lineno, self.scope
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
                yield line, " ".join(f"let new{i} = {term(x)} in" for i, x in enumerate(values))
                yield (
                    line,
                    " ".join(self.assigned(x, f"new{i}", known) for i, x in enumerate(targets)),
                )
            case ast.Assign([ast.Name(name)], value) if rule := term.rule(value):
                if self.stores[name] > 1:
                    raise refused(node)
                term.rules.add(name)
                yield line, "let {0}0 = {1} in let {0} = {2} in".format(variable(name), *rule)
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                yield line, self.assigned(target, term(value), known)
            case ast.AugAssign(target, op, value):
                whole = ast.copy_location(ast.BinOp(target, op, value), node)
                yield line, self.assigned(target, term(whole), known)
            case ast.Expr(ast.Call() as call):
                yield line, f"{term(call)};"
            case ast.If(test, body, []):
                yield line, f"if {term.test(test)} then begin"
                yield from self.block(body, known, end)
                yield line, "end;"
            case ast.While(_, body, []) | ast.For(_, _, body, []):
                opening, first = self.loop(node)
                yield line, opening
                yield from self.annotations(self.take(body[0].lineno, "invariant", "variant"))
                yield line, first
                yield from self.block(body, known, end)
                yield line, "done;"
            case _:
                raise refused(node)

    def loop(self, node: ast.stmt) -> tuple[str, str]:
        """Its head, and what stands first in its body. Over steps, an invariant may say `index`."""
        match node:
            case ast.While(test):
                return f"while {self.scope.test(test)} do", ""
            case ast.For(ast.Name(name), over) if self.stores[name] == 1:
                x = variable(name)
                if ast.unparse(over).startswith("range("):
                    return "for {} = {} to {} - 1 do".format(x, *self.scope.ends(over)), ""
                head = f"let all = {self.scope(over)} in for index = 0 to all.number - 1 do"
                return head, f"let {x} = all.nth index in"
        raise refused(node)

    def assigned(self, target: ast.expr, value: str, known: set[str]) -> str:
        if not isinstance(target, ast.Name):
            raise refused(target)
        if target.id in known:
            return f"{variable(target.id)} <- {value};"
        known.add(target.id)
        return f"let {'ref ' * (self.stores[target.id] > 1)}{variable(target.id)} = {value} in"
