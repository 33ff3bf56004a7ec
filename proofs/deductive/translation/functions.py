"""One function in WhyML, with the contract in its `#:` comments."""

import ast
from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from proofs.deductive.source import code
from proofs.deductive.translation.expressions import Meanings, applied, variable
from proofs.deductive.translation.grammar import UntranslatableError, refused

Numbered = Iterator[tuple[int, str]]
"""WhyML, with the line of Python that each row comes from."""
NETWORKS = {"network", "subgraphs"}
KINDS: dict[str, type] = {"ints": list, "bool": bool, "unit": str}


class Clause(NamedTuple):
    line: int
    column: int
    keyword: str
    term: ast.expr


def type_of(node: ast.FunctionDef | ast.arg | ast.AnnAssign, types: dict[str, str]) -> str:
    """The WhyML for the type of a function's result, a parameter or a field."""
    annotation = node.returns if isinstance(node, ast.FunctionDef) else node.annotation
    if annotation and ast.unparse(annotation) in types:
        return types[ast.unparse(annotation)]
    name = ast.copy_location(ast.Name(ast.unparse(node).partition("\n")[0]), node)
    raise refused(name, f"needs one of these types: {', '.join(types)}")


def _as_label(node: ast.expr) -> str:
    """The expression as a failed goal's message quotes it, without what would end the label."""
    return "".join(x for x in ast.unparse(node) if x.isalnum() or x in " _.,()<!=>+-*/%")


def _adds_a_number(node: ast.AugAssign) -> bool:
    return not isinstance(node.op, ast.Mult) and ast.unparse(node.value).isdigit()


class Translation:
    """Turns one function into WhyML, using up its clauses in the order in which they stand."""

    def __init__(self, function: ast.FunctionDef, scope: Meanings, clauses: deque[Clause]) -> None:
        self.function, self.clauses = function, clauses
        self.body = code(function)
        self.types = {x.arg: type_of(x, scope.types) for x in function.args.args}
        names = (x for x in ast.walk(function) if isinstance(x, ast.Name))
        self.stores = Counter([*self.types, *(x.id for x in names if type(x.ctx) is ast.Store)])
        kinds = {x: KINDS[kind] for x, kind in self.types.items() if kind in KINDS}
        self.scope = replace(scope, variables=set(self.stores), rules=set(), kinds=kinds, bounds={})

    def rows(self) -> Numbered:
        """Yield the function's precondition, signature, contract and body in WhyML.

        Only a function that is given no network is a function of the logic too.
        """
        line, name = self.function.lineno, self.function.name
        if self.clauses and self.clauses[0].line < line:
            raise UntranslatableError(self.clauses[0].line, "this clause is out of place")
        term = replace(self.scope.in_contract(), is_claim=True)
        if not self.body:
            raise refused(self.function, "has no code")
        self.require_one_step_at_a_time()
        parameters = " ".join(f"({variable(x)}: {kind})" for x, kind in self.types.items())
        contract = self.take(self.body[0].lineno, "requires", "ensures")
        required = [term(x.term) for x in contract if x.keyword == "requires"]
        yield line, f"predicate pre_{name} {parameters} = {' && '.join(required) or 'true'}"
        pure = NETWORKS.isdisjoint(self.types.values())
        start = f"let ghost function py_{name}" if pure else f"let ghost py_{name}"
        yield line, f"{start} {parameters} : {type_of(self.function, self.scope.types)}"
        yield from self.annotations(contract, "(clock - old clock)")
        yield line, "=" if pure else "= let start = clock in"
        for x in map(variable, (x for x in self.types if self.stores[x] > 1)):
            yield line, f"let {x}0 = {x} in let ref {x} = {x} in"
        yield from self.block(self.body, set(self.types), (self.function.end_lineno or 0) + 1)

    def require_one_step_at_a_time(self) -> None:
        """Refuse an expression with two parts that use the network.

        Python works out arguments from the left and Why3 from the right, so the order must not
        matter.
        """

        def communicates(node: ast.AST) -> bool:
            match node:
                case ast.Call(called) if ast.unparse(called) in self.scope.functions:
                    return self.scope.functions[ast.unparse(called)].has_network
                case ast.Call(ast.Attribute(_, method)):
                    return method not in ("constant", "each", "count")
            return False

        for node in ast.walk(self.function):
            parts = ast.iter_child_nodes(node)
            if isinstance(node, ast.expr) and (
                sum(any(map(communicates, ast.walk(part))) for part in parts) > 1
            ):
                raise refused(node, "uses the network twice: give each step a line of its own")

    def take(self, before: int, *keywords: str, column: int = 0) -> list[Clause]:
        """Remove and return the next clauses of these kinds, up to a line."""
        taken = []
        while self.clauses and (x := self.clauses[0]).line < before and x.column >= column:
            if x.keyword not in keywords:
                break
            taken.append(self.clauses.popleft())
        return taken

    def annotations(self, clauses: list[Clause], rounds: str = "(clock - start)") -> Numbered:
        """Yield the clauses in WhyML, with `took` replaced by the term `rounds`."""
        term = replace(self.scope.in_contract(), constants=self.scope.constants | {"took": rounds})
        for line, _, keyword, node in clauses:
            term = replace(term, is_claim=keyword in ("requires", "ensures"))
            if keyword == "requires":  # it fails at a call, far from its own line, so it is quoted
                label = f"[@expl:{self.function.name} requires {_as_label(node)}]"
                yield line, f"requires {{ {label} ({term(node)}) }}"
            elif keyword != "call":
                yield line, f"{keyword} {{ {term(node)} }}{';' if keyword == 'assert' else ''}"
            elif isinstance(node, ast.Call) and type(node.func) is ast.Name and not node.keywords:
                arguments = (f"(pure {{ {term(x)} }})" for x in node.args)
                yield line, f"{applied(f'Argument.{node.func.id}', arguments)};"
            else:
                raise refused(node)

    def block(self, statements: list[ast.stmt], known: set[str], end: int) -> Numbered:
        """Yield these statements in WhyML, with the `call` clauses between them.

        A variable lives to the end of the block that first sets it. Why3 refuses a later use.
        """
        known, last = set(known), statements[-1]
        for node, after in zip(statements, [*(x.lineno for x in statements[1:]), end]):
            yield from self.annotations(self.take(node.lineno, "call", "assert"))
            if isinstance(node, ast.Return) and node.value and node is last:
                result = self.scope(node.value)
                yield node.lineno, result if statements is self.body else f"return {result}"
                return
            if isinstance(node, ast.Raise | ast.Break) and node is last:
                yield node.lineno, "absurd" if isinstance(node, ast.Raise) else "break"
                return
            yield from self.statement(node, known, after)
        yield from self.annotations(self.take(end, "call", "assert", column=last.col_offset))
        yield last.lineno, "()"

    def statement(self, node: ast.stmt, known: set[str], end: int) -> Numbered:
        line, term = node.lineno, self.scope
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
                yield line, " ".join(f"let new{i} = {term(x)} in" for i, x in enumerate(values))
                for i, (target, value) in enumerate(zip(targets, values)):
                    yield line, self.assigned(target, value, known, f"new{i}")
            case ast.Assign([ast.Name(name)], ast.Dict() as value) if self.stores[name] == 1:
                bounds = term.promised(value)
                term.bounds[name] = {key: f"{variable(name)}{i}" for i, key in enumerate(bounds)}
                for key, holder in term.bounds[name].items():
                    yield line, f"let {holder} = {bounds[key]} in"
            case ast.Assign([ast.Name(name)], value) if rule := term.rule(value):
                if self.stores[name] > 1:
                    raise refused(node, "gives a rule a name that is used for more than one value")
                term.rules.add(name)
                yield line, "let {0}0 = {1} in let {0} = {2} in".format(variable(name), *rule)
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value):
                yield line, self.assigned(target, value, known, term(value))
            case ast.AugAssign(_, ast.Add() | ast.Sub() | ast.Mult()) if not _adds_a_number(node):
                raise refused(node, "could change a list that vertices share: write it out in full")
            case ast.AugAssign(target, op, value):
                whole = ast.copy_location(ast.BinOp(target, op, value), node)
                yield line, self.assigned(target, whole, known, term(whole))
            case ast.Expr(ast.Call() as call):
                yield line, f"{term(call)};"
            case ast.If(test, body, otherwise):
                yield line, f"if {term.test(test)} then begin"
                yield from self.block(body, known, (body[-1].end_lineno or 0) if otherwise else end)
                if otherwise:
                    yield line, "end else begin"
                    yield from self.block(otherwise, known, end)
                yield line, "end;"
            case ast.While(_, body) | ast.For(_, _, body):
                opening, first = self.loop(node)
                yield line, opening
                yield from self.annotations(self.take(body[0].lineno, "invariant", "variant"))
                yield line, first
                yield from self.block(body, known, end)
                yield line, "done;"
            case _:
                raise refused(node)

    def loop(self, node: ast.stmt) -> tuple[str, str]:
        """The WhyML for a loop's head, and for the start of its body.

        In a loop over steps, an invariant may say `index`.
        """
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

    def assigned(self, target: ast.expr, source: ast.expr, known: set[str], value: str) -> str:
        """The WhyML that gives the target this value, which is the translation of `source`."""
        if not isinstance(target, ast.Name):
            raise refused(target)
        match source:  # a wrong guess here can only make Why3 refuse the types
            case ast.ListComp():
                self.scope.kinds[target.id] = list
            case ast.Compare() | ast.BoolOp():
                self.scope.kinds[target.id] = bool
            case ast.Call(ast.Name("set")):
                self.scope.kinds[target.id] = set
        if target.id in known:
            return f"{variable(target.id)} <- {value};"
        known.add(target.id)
        binding = "let ref" if self.stores[target.id] > 1 else "let"
        return f"{binding} {variable(target.id)} = {value} in"
