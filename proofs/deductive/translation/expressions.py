"""Python's expressions in WhyML, whether they are code or stand in a contract.

A variable x is x', a field x is _x, a function f is py_f, a built-in f is builtin_f and a method f
of the network is net_f. So none can be taken for another, or for a word of the contracts.
"""

import ast
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from proofs.deductive.translation.grammar import refused

CODE: dict[type, str] = {ast.FloorDiv: "floor_div", ast.Mod: "floor_mod", ast.Pow: "raised"}
LOGIC: dict[type, str] = {ast.FloorDiv: "div", ast.Mod: "mod", ast.Pow: "power"}
INFIX: dict[type, str] = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.And: "&&", ast.Or: "||"},
    **{ast.Eq: "=", ast.NotEq: "<>", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
}
RECORD_METHODS = {
    ("h-partition", ("degree", "layers"), ("layer",)): "net_record_partition",
    ("coloring", ("defect", "colors"), ("color",)): "net_record_coloring",
    ("coloring", ("defect", "colors"), ("steps", "color")): "net_record_coloring_by_steps",
    ("arbdefective", ("arbdefect", "colors"), ("color",)): "net_record_arbdefective",
    ("orientation", ("out_degree", "deficit", "length"), ("parents",)): "net_record_orientation",
    ("orientation", ("out_degree", "deficit", "length"), ()): "net_record_completion",
    ("forests", ("forests",), ()): "net_record_forests",
    ("mis", (), ("joined",)): "net_record_mis",
    (
        "recolor",
        ("out_degree", "defect_before", "colors_before", "defect", "colors"),
        ("steps", "before", "after"),
    ): "net_record_recoloring",
}
"""What `net.record` is in local/network.mlw, by its kind, its bounds' names and its keywords."""


def variable(name: str) -> str:
    """A different name of WhyML for each of Python. WhyML's may not start with a capital."""
    return f"{name}'" if name[0].islower() else f"_{name}'"


def applied(function: str, arguments: Iterable[str]) -> str:
    return f"({' '.join([function, *arguments])})"


class Function(NamedTuple):
    """A function or record that a module may call."""

    name: str
    parameters: list[str]
    has_network: bool = False
    module: str = ""  # in WhyML, with a dot, if it is another's

    def named(self, prefix: str) -> str:
        return f"{self.module}{prefix}_{self.name}"


class Rule(NamedTuple):
    """A function that is handed to the network, and its precondition."""

    precondition: str
    function: str


@dataclass(frozen=True)
class Meanings:
    """What the names in scope mean. Called on an expression, it returns the WhyML for it.

    Only in a contract does an unknown name stand for a word of WhyML.
    """

    functions: dict[str, Function]  # by their names in this module
    constants: dict[str, str]
    types: dict[str, str]
    fields: set[str]
    modelled: set[str]  # the built-ins and the network's methods
    variables: set[str] = field(default_factory=set)
    # The variables that hold a rule, a list, a set, a text or a bool, and the bounds of a record.
    rules: set[str] = field(default_factory=set)
    kinds: dict[str, type] = field(default_factory=dict)
    bounds: dict[str, dict[str, str]] = field(default_factory=dict)
    logic: bool = False
    contract: bool = False
    is_claim: bool = False  # a `requires` or an `ensures`, which must mean what it does in Python

    def in_contract(self) -> Self:
        return replace(self, logic=True, contract=True)

    def has(self, name: str) -> bool:
        """Whether this name from outside, such as `partial`, has been imported."""
        return self.constants.get(name) == ""

    def __call__(self, node: ast.expr) -> str:
        match node:
            case ast.Constant(int(value)):
                return str(value).lower()
            case ast.UnaryOp(ast.USub(), operand):
                return f"(- {self(operand)})"
            case ast.Name(name) if self.logic and self.kinds.get(name) is str:
                pass  # all texts are alike to Why3
            case ast.Name(name) if name in self.variables - self.rules - set(self.bounds):
                return variable(name)
            case ast.Name(name) if self.constants.get(name) or self.contract:
                return self.constants.get(name) or name
            case ast.Attribute(record, name) if name in self.fields or self.contract:
                return f"{self(record)}._{name}"
            case ast.BinOp(left, op, right) if type(op) in INFIX:
                return f"({self(left)} {INFIX[type(op)]} {self(right)})"
            case ast.BinOp(left, op, right) if type(op) in CODE:
                return self.partial_operation(type(op), self(left), self(right))
            case ast.IfExp(test, yes, no):
                return f"(if {self.test(test)} then {self(yes)} else {self(no)})"
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()):
                return self.test(node)
            case ast.Call():
                return self.call(node)
        return self.collection(node)

    def partial_operation(self, op: type, x: str, y: str) -> str:
        """The WhyML for `//`, `%` or `**`, which is modelled only for some values of y."""
        term = applied((LOGIC if self.logic else CODE)[op], (x, y))
        least = 0 if op is ast.Pow else 1
        if self.is_claim and not (y.isdigit() and int(y) >= least):
            return f"(if {y} >= {least} then {term} else unknown_{LOGIC[op]} {x} {y})"
        return term

    def test(self, node: ast.expr) -> str:
        """The WhyML for a condition. Python would take anything for one; here it must be a bool."""
        match node:
            case ast.BoolOp(op, values):
                return f"({f' {INFIX[type(op)]} '.join(map(self.test, values))})"
            case ast.UnaryOp(ast.Not(), operand):
                return f"(not {self.test(operand)})"
            case ast.Compare(ast.Tuple([a, b]), [ast.Lt()], [ast.Tuple([c, d])]):
                return applied("pair_below", map(self, (a, b, c, d)))
            case ast.Compare(item, [ast.In() | ast.NotIn() as op], [items]):
                is_set = self.kinds.get(ast.unparse(items)) is set
                found = applied("is_member" if is_set else "occurs", map(self, (items, item)))
                return found if isinstance(op, ast.In) else f"(not {found})"
            case ast.Compare(_, [_, _, *_]) if not self.contract:
                pass  # Python works out the middle of a chain only once
            case ast.Compare(first, ops, rest) if all(type(op) in INFIX for op in ops):
                sides = [self(first), *map(self, rest)]
                links = (f"{x} {INFIX[type(op)]} {y}" for x, op, y in zip(sides, ops, sides[1:]))
                return f"({' && '.join(links)})"
            case ast.Call():
                return self.call(node)
            case ast.Name(name) if self.contract or self.kinds.get(name) is bool:
                return self(node)
        raise refused(node)

    def collection(self, node: ast.expr) -> str:
        """The WhyML for a tuple of steps, a list of integers, or a text, which means nothing."""
        match node:
            case ast.Tuple([]):
                return "no_steps"
            case ast.Tuple([step]):
                return applied("with_step no_steps", [self(step)])
            case ast.Tuple([ast.Starred(steps), step]):
                return applied("with_step", map(self, (steps, step)))
            case ast.Subscript(steps, ast.UnaryOp(ast.USub(), ast.Constant(int(1)))):
                return applied("last_step", [self(steps)])
            case ast.ListComp(item, [ast.comprehension(ast.Name(name), ast.Name() as items)]):
                x, term = variable(name), replace(self, logic=True)(item)
                checked = f"if has_any {self(items)} then let {x} = some_item {self(items)} in"
                mapped = f"mapped {self(items)} (pure {{ fun ({x}: int) -> {term} }})"
                return f"(({checked} {self.dropped([item])}); {mapped})"
            case ast.Constant(str()) if not self.logic:
                return "()"
            case ast.JoinedStr(parts) if not self.logic:
                return self.dropped(parts)
            case ast.FormattedValue(value, -1):
                return self(value)
        raise refused(node)

    def dropped(self, nodes: Iterable[ast.expr]) -> str:
        """WhyML that works these out, so that they are proved not to raise, and keeps nothing."""
        return f"({''.join(f'let _ = {self(node)} in ' for node in nodes)}())"

    def call(self, node: ast.Call) -> str:
        name, given = ast.unparse(node.func), node.args
        match node:
            case _ if function := self.functions.get(name):
                arguments = self.in_order(node, function, [self(x) for x in given])
                return applied(function.named("py"), arguments)
            case ast.Call(ast.Attribute(net, "record"), [ast.Constant(str(kind)), label, promise]):
                bounds, keywords = self.promised(promise), node.keywords
                shape = kind, tuple(bounds), tuple(str(x.arg) for x in keywords)
                if method := RECORD_METHODS.get(shape):
                    held = [self(x.value) for x in keywords]
                    return applied(method, [self(net), self(label), *bounds.values(), *held])
            case ast.Call(ast.Attribute(net, "note"), [text], [] | [ast.keyword("fallback")]):
                flags = [self(x.value) for x in node.keywords] or ["true"]
                return applied("net_note", [self(net), self(text), *flags])
            case ast.Call(ast.Name("max" | "min"), [items], [ast.keyword("default", default)]):
                return applied(f"builtin_{name}_default_2", map(self, (items, default)))
            case _ if node.keywords:
                pass
            case ast.Call(ast.Attribute(items, "count"), [item]):
                return applied("occurrences", map(self, (items, item)))
            case ast.Call(ast.Name("len"), [ast.Name(items)]) if self.kinds.get(items) is list:
                return applied("length_of", [variable(items)])
            case ast.Call(ast.Attribute(net, method)):
                if (primitive := f"net_{method}_{len(given)}") in self.modelled:
                    arguments = [" ".join(self.rule(x) or [self(x)]) for x in (net, *given)]
                    return applied(primitive, arguments)
            case ast.Call(ast.Name()) if f"builtin_{name}_{len(given)}" in self.modelled:
                return applied(f"builtin_{name}_{len(given)}", map(self, given))
            case ast.Call(ast.Name()) if self.contract:
                return self.word(node)
            case ast.Call(ast.Name()):
                raise refused(node, "is not among the built-ins known, nor the functions above")
        raise refused(node)

    def word(self, node: ast.Call) -> str:
        """The WhyML for a call that only a contract can make: `old`, `all`, or a word of WhyML."""
        match node.args, ast.unparse(node.func):
            case [ast.Name(name)], "old":
                return f"{variable(name)}0" if name in self.variables else f"(old {name})"
            case [ast.GeneratorExp(claim, [ast.comprehension(ast.Name(name), over)])], "all":
                if any(isinstance(x, ast.Name) and x.id == name for x in ast.walk(over)):
                    raise refused(node, f"uses {name} for two things")
                inner = replace(self, variables=self.variables | {name})
                x, (low, high) = variable(name), self.ends(over)
                return f"(forall {x}. {low} <= {x} < {high} -> {inner(claim)})"
        return applied(ast.unparse(node.func), map(self, node.args))

    def ends(self, node: ast.expr) -> list[str]:
        """Where a `range` starts, and where it stops."""
        match node:
            case ast.Call(ast.Name("range"), [_] | [_, _] as ends, []):
                return ["0", *map(self, ends)][-2:]
        raise refused(node)

    def in_order(self, node: ast.Call, function: Function, first: list[str]) -> list[str]:
        """The first arguments, and then the call's keywords in the order of the parameters."""
        named, rest = {x.arg: x.value for x in node.keywords}, function.parameters[len(first) :]
        if set(named) != set(rest) or len(first) > len(function.parameters):
            raise refused(node, f"does not fit the parameters ({', '.join(function.parameters)})")
        return first + [self(named[parameter]) for parameter in rest]

    def promised(self, node: ast.expr) -> dict[str, str]:
        """The bounds that a record states, by name."""
        match node:
            case ast.Name(name) if name in self.bounds:
                return self.bounds[name]
            case ast.Dict(keys, values):
                names = [x.value for x in keys if isinstance(x, ast.Constant)]
                if len({x for x in names if isinstance(x, str)}) == len(keys):
                    return dict(zip(map(str, names), map(self, values)))
        raise refused(node)

    def rule(self, node: ast.expr) -> Rule | None:
        """The rule that the node stands for, if it is one: a function, or a `partial` of one."""
        match node:
            case ast.Name(name) if name in self.rules:
                return Rule(f"{variable(name)}0", variable(name))
            case ast.Call(ast.Name("partial"), [named], fixed) if self.has("partial"):
                call = node
            case _:
                named, fixed = node, []
                call = ast.copy_location(ast.Call(node, [], []), node)
        if not (function := self.functions.get(ast.unparse(named))):
            return None
        free = [f"x{i}" for i in range(len(function.parameters) - len(fixed))]
        arguments = " ".join(replace(self, logic=True).in_order(call, function, free))
        checked = self.dropped(x.value for x in fixed)  # as code, since they might raise
        start = f"pure {{ fun {' '.join(free)} ->"
        return Rule(
            f"({checked}; {start} {function.named('pre')} {arguments} }})",
            f"({start} {function.named('py')} {arguments} }})",
        )
