"""Python's expressions in WhyML, whether they are code or stand in a contract.

A variable x is x', a field x is _x, a function f is py_f, a built-in f is builtin_f and a method f
of the network is net_f. So none can be taken for another, or for a word of the contracts.
"""

import ast
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Self

CODE: dict[type, str] = {ast.FloorDiv: "floor_div", ast.Mod: "floor_mod", ast.Pow: "raised"}
LOGIC: dict[type, str] = {ast.FloorDiv: "div", ast.Mod: "mod", ast.Pow: "power"}
INFIX: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.And: "&&", ast.Or: "||"},
    **{ast.Eq: "=", ast.NotEq: "<>", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
}


class UntranslatableError(Exception):
    def __init__(self, line: int, text: str) -> None:
        super().__init__(f"{line}: {text}")


def refused(node: ast.expr | ast.stmt) -> UntranslatableError:
    text = ast.unparse(node).partition("\n")[0]
    return UntranslatableError(node.lineno, f"`{text}` is not among what a procedure may use")


def variable(name: str) -> str:
    return f"_{name}'" if name[0].isupper() else f"{name}'"


def applied(function: str, arguments: Iterable[str]) -> str:
    return f"({' '.join([function, *arguments])})"


@dataclass(frozen=True)
class Meanings:
    """What the names mean. Only in a contract does an unknown name stand for a word of WhyML."""

    parameters: dict[str, list[str]]  # of each function and record, by its name in this module
    constants: dict[str, str]
    fields: set[str]
    modelled: set[str]  # the built-ins and the network's methods
    variables: set[str] = field(default_factory=set)
    rules: set[str] = field(default_factory=set)  # the variables that hold one
    logic: bool = False
    contract: bool = False

    def in_contract(self) -> Self:
        return replace(self, logic=True, contract=True)

    def __call__(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int(value)):
                return str(value).lower()
            case ast.UnaryOp(ast.USub(), operand):
                return f"(- {self(operand)})"
            case ast.Name(name) if name in self.variables - self.rules:
                return variable(name)
            case ast.Name(name) if self.constants.get(name) or self.contract:
                return self.constants.get(name, name)
            case ast.Attribute(record, name) if name in self.fields or self.contract:
                return f"{self(record)}._{name}"
            case ast.BinOp(left, op, right) if type(op) in INFIX:
                return f"({self(left)} {INFIX[type(op)]} {self(right)})"
            case ast.BinOp(left, op, right) if type(op) in CODE:
                return applied((LOGIC if self.logic else CODE)[type(op)], map(self, (left, right)))
            case ast.IfExp(test, yes, no):
                return f"(if {self.test(test)} then {self(yes)} else {self(no)})"
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()):
                return self.test(node)
            case ast.Call():
                return self.call(node)
        return self.collection(node)

    def test(self, node: ast.expr) -> str:
        """Python would take anything for a truth value. Here it must be one."""
        match node:
            case ast.BoolOp(op, values):
                return f"({f' {INFIX[type(op)]} '.join(map(self.test, values))})"
            case ast.UnaryOp(ast.Not(), operand):
                return f"(not {self.test(operand)})"
            case ast.Compare(ast.Tuple([a, b]), [ast.Lt()], [ast.Tuple([c, d])]):
                return applied("pair_below", map(self, (a, b, c, d)))
            case ast.Compare(item, [ast.In()], [items]):
                return applied("occurs", map(self, (items, item)))
            case ast.Compare(_, [_, _, *_]) if not self.contract:
                pass  # Python works out the middle of a chain only once
            case ast.Compare(first, ops, rest) if all(type(op) in INFIX for op in ops):
                sides = [self(first), *map(self, rest)]
                links = (f"{x} {INFIX[type(op)]} {y}" for x, op, y in zip(sides, ops, sides[1:]))
                return f"({' && '.join(links)})"
            case ast.Call():
                return self.call(node)
        raise refused(node)

    def collection(self, node: ast.expr) -> str:
        """A tuple holds steps, and a list integers. Texts and dicts serve only the record."""
        match node:
            case ast.Tuple([]):
                return "no_steps"
            case ast.Tuple([step]):
                return applied("with_step no_steps", [self(step)])
            case ast.Tuple([ast.Starred(steps), step]):
                return applied("with_step", map(self, (steps, step)))
            case ast.Subscript(steps, ast.UnaryOp(ast.USub(), ast.Constant(1))):
                return applied("last_step", [self(steps)])
            case ast.ListComp(item, [ast.comprehension(ast.Name(name), ast.Name() as items, [])]):
                x, term = variable(name), replace(self, logic=True)(item)
                checked = f"if has_any {self(items)} then let {x} = some_item {self(items)} in"
                mapped = f"mapped {self(items)} (pure {{ fun {x} -> {term} }})"
                return f"(({checked} {self.dropped([item])}); {mapped})"
            case ast.Constant(str()):
                return "()"
            case ast.JoinedStr(parts) | ast.Dict(_, parts):
                return self.dropped([*parts, *getattr(node, "keys", [])])
            case ast.FormattedValue(value, -1, None):
                return self(value)
        raise refused(node)

    def dropped(self, nodes: Iterable[ast.expr | None]) -> str:
        """Work these out, which might raise, and keep nothing."""
        return f"({''.join(f'let _ = {self(node)} in ' for node in nodes if node)}())"

    def call(self, node: ast.Call) -> str:
        name, given = ast.unparse(node.func), node.args
        match node:
            case ast.Call(ast.Attribute(net, "record" | "note")):
                return self.dropped([net, *given, *(x.value for x in node.keywords)])
            case _ if name in self.parameters:
                arguments = self.bound(node, name, [self(x) for x in given], self)
                return applied(f"py_{name.removeprefix('bounds.')}", arguments)
            case ast.Call(ast.Name("max"), [items], [ast.keyword("default", default)]):
                return applied("builtin_max_default_2", map(self, (items, default)))
            case _ if node.keywords:
                raise refused(node)
            case ast.Call(ast.Attribute(items, "count"), [item]):
                return applied("occurrences", map(self, (items, item)))
            case ast.Call(ast.Attribute(net, method)):
                if (primitive := f"net_{method}_{len(given)}") in self.modelled:
                    arguments = [" ".join(self.rule(x) or [self(x)]) for x in (net, *given)]
                    return applied(primitive, arguments)
            case ast.Call(ast.Name("old"), [ast.Name(first)]) if self.contract:
                return f"{variable(first)}0"
            case ast.Call(ast.Name("all"), [ast.GeneratorExp(claim, [each])]) if self.contract:
                inner = replace(self, variables=self.variables | {ast.unparse(each.target)})
                x, (low, high) = inner(each.target), self.ends(each.iter)
                return f"(forall {x}. {low} <= {x} < {high} -> {inner(claim)})"
            case ast.Call(ast.Name()) if f"builtin_{name}_{len(given)}" in self.modelled:
                return applied(f"builtin_{name}_{len(given)}", map(self, given))
            case ast.Call(ast.Name()) if self.contract:
                return applied(name, map(self, given))
        raise refused(node)

    def ends(self, node: ast.expr) -> list[str]:
        match node:
            case ast.Call(ast.Name("range"), [_] | [_, _] as ends, []):
                return ["0", *map(self, ends)][-2:]
        raise refused(node)

    def bound(self, node: ast.Call, name: str, first: list[str], value: "Meanings") -> list[str]:
        """The arguments in the order of the parameters."""
        named, rest = {x.arg: x.value for x in node.keywords}, self.parameters[name][len(first) :]
        if set(named) != set(rest) or len(first) > len(self.parameters[name]):
            raise refused(node)
        return first + [value(named[parameter]) for parameter in rest]

    def rule(self, node: ast.expr) -> tuple[str, str] | None:
        """A function that is handed to the network: its precondition, and itself."""
        match node:
            case ast.Name(name) if name in self.rules:
                return f"{variable(name)}0", variable(name)
            case ast.Call(ast.Name("partial"), [function], fixed) if "partial" in self.constants:
                call = node
            case _:
                function, fixed = node, []
                call = ast.copy_location(ast.Call(node, [], []), node)
        if (name := ast.unparse(function)) not in self.parameters:
            return None
        if not all(isinstance(x.value, ast.Name | ast.Attribute) for x in fixed):
            raise refused(node)  # it might raise, and that would go unseen
        free = [f"x{i}" for i in range(len(self.parameters[name]) - len(fixed))]
        arguments = " ".join(self.bound(call, name, free, replace(self, logic=True)))
        start, name = f"(pure {{ fun {' '.join(free)} ->", name.removeprefix("bounds.")
        return f"{start} pre_{name} {arguments} }})", f"{start} py_{name} {arguments} }})"
