"""Hold the core to the part of Python on which CPython and Why3's model agree.

Why3's own typing does the rest: it refuses a number used as a truth value, arithmetic on lists, a
variable used outside the block that binds it, and one list passed twice to a call that changes it.
"""

import ast
import re
from collections.abc import Iterable, Iterator

from proofs.deductive import source

SYNTAX = (
    *(ast.If, ast.For, ast.While, ast.Return, ast.Expr, ast.Assign, ast.AugAssign),
    *(ast.Name, ast.Load, ast.Store, ast.Constant, ast.List, ast.Subscript),
    *(ast.Call, ast.Attribute, ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.FloorDiv, ast.Mod),
    *(ast.UnaryOp, ast.USub, ast.Not, ast.BoolOp, ast.And, ast.Or),
    *(ast.Compare, ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE),
)
BUILT_IN = {"len", "range", "refuse"}
SPECIAL = BUILT_IN | {"print", "slice", "result"}  # names that Why3 gives a meaning of its own
LIST = "list[int]"


class Subset:
    """Checks the core's functions in order. Each method yields its faults, as text."""

    def __init__(self, declared: Iterable[str]) -> None:
        self.reserved = SPECIAL.union(declared)  # Why3 would run a function in its namesake's place
        self.home = {"refuse": "certify.core.refusal"}
        self.changes: dict[str, list[int]] = {}  # the places of the arguments that each one changes
        self.makers: set[str] = set()  # the functions that return a list

    def module(self, name: str, text: str) -> Iterator[str]:
        here, known = f"certify.core.{name}", BUILT_IN - {"refuse"}
        for node in ast.parse(text).body[1:]:
            if isinstance(node, ast.ImportFrom):
                for alias in node.names:
                    known.add(alias.name)
                    if alias.asname or node.level or self.home.get(alias.name) != node.module:
                        yield f"{name}: it imports {alias.name}, which is not the core's own"
            elif isinstance(node, ast.FunctionDef):
                if node.name in self.home.keys() | self.reserved:
                    yield f"{name}: the name {node.name} is taken"
                yield from (f"{node.name}: {fault}" for fault in self.function(node, known))
                self.home[node.name] = here
                known.add(node.name)
            else:
                yield f"{name}: line {node.lineno} is no function and no import"
        if ast.get_docstring(ast.parse(text)) is None:
            yield f"{name}: it must start with a docstring"

    def function(self, function: ast.FunctionDef, known: set[str]) -> Iterator[str]:
        types = {x.arg: _source_of(x.annotation) for x in function.args.args}
        nodes = [node for statement in source.code(function) for node in ast.walk(statement)]
        yield from _signature_faults(function, types)
        for node in nodes:
            if not isinstance(node, SYNTAX) or _has_forbidden_form(node, known):
                yield f"{ast.unparse(node) or type(node).__name__} is outside the subset"
        stored = [x.id for x in nodes if isinstance(x, ast.Name) and isinstance(x.ctx, ast.Store)]
        for name in sorted(SPECIAL.union(known).intersection([*stored, *types])):
            yield f"the name {name} is taken"
        yield from _scope_faults(source.code(function), set(types), set(types))
        yield from self.aliased_lists(nodes, {name for name in types if types[name] == LIST})
        changed = {name for node in nodes for name in self.lists_changed_by(node)}
        yield from self.unsafe_mutations(nodes, changed)
        self.changes[function.name] = [i for i, name in enumerate(types) if name in changed]
        if _source_of(function.returns) == LIST:
            self.makers.add(function.name)

    def aliased_lists(self, nodes: list[ast.AST], given: set[str]) -> Iterator[str]:
        assignments = [x for x in nodes if isinstance(x, ast.Assign)]
        lists = given | {_source_of(x.targets[0]) for x in assignments if self.is_new_list(x.value)}
        for node in nodes:
            shared = lists if isinstance(node, ast.Assign) else given
            if isinstance(node, ast.Assign | ast.Return) and _source_of(node.value) in shared:
                yield f"{ast.unparse(node)} gives a list a second name"

    def unsafe_mutations(self, nodes: list[ast.AST], changed: set[str]) -> Iterator[str]:
        whole = [x.value for x in nodes if isinstance(x, ast.Expr)]
        whole += [x.value for x in nodes if isinstance(x, ast.Assign) and _assigns_to_a_name(x)]
        for node in nodes:
            if isinstance(node, ast.For) and ast.unparse(node.iter) in changed:
                yield f"it changes {ast.unparse(node.iter)}, over which it loops"
            # Why3 evaluates the parts of an expression in another order.
            if isinstance(node, ast.Call) and self.lists_changed_by(node) and node not in whole:
                yield f"{ast.unparse(node)} changes a list in the middle of an expression"

    def is_new_list(self, node: ast.expr) -> bool:
        if isinstance(node, ast.Call):
            return ast.unparse(node.func) in self.makers
        return isinstance(node.left if isinstance(node, ast.BinOp) else node, ast.List)

    def lists_changed_by(self, node: ast.AST) -> list[str]:
        match node:
            case ast.Subscript(xs, _, ast.Store()) | ast.Call(ast.Attribute(xs)):
                return [ast.unparse(xs)]
            case ast.Call(ast.Name(name), arguments):
                return [ast.unparse(arguments[i]) for i in self.changes.get(name, ())]
        return []


def _signature_faults(function: ast.FunctionDef, types: dict[str, str]) -> Iterator[str]:
    """Yield a fault for each parameter or result whose type is not stated plainly.

    Why3 would infer the type, and then a list would not be known for one here.
    """
    plain = ", ".join(map(ast.unparse, function.args.args))
    if function.decorator_list or ast.unparse(function.args) != plain:
        yield "its signature is not plain"
    if not {*types.values()} <= {"int", "str", LIST}:
        yield f"each parameter must be annotated as int, str or {LIST}"
    returns = any(isinstance(x, ast.Return) and x.value for x in ast.walk(function))
    if _source_of(function.returns) not in (("int", LIST) if returns else ("None",)):
        yield f"its result must be annotated as int or {LIST}, or as None if it has none"


def _has_forbidden_form(node: ast.AST, known: set[str]) -> bool:
    """Whether a node of an allowed kind has a form that is not allowed, such as `a < b < c`."""
    match node:
        case ast.Constant(value):
            return not re.fullmatch(r"\d+|'[a-z_-]+'", repr(value))
        case ast.Compare(ops=parts) | ast.Assign(targets=parts):
            return len(parts) != 1
        case ast.Call(ast.Name(name), arguments):
            return name not in known or (name == "range" and len(arguments) > 2)
        case ast.Call(callee):
            return not re.fullmatch(r"\w+\.append", ast.unparse(callee))
        case ast.Subscript(xs):
            return not isinstance(xs, ast.Name)
        case ast.For(orelse=otherwise) | ast.While(orelse=otherwise):
            return bool(otherwise)
    return False


def _scope_faults(block: Iterable[ast.stmt], bound: set[str], fixed: set[str]) -> Iterator[str]:
    """Yield a fault for each assignment to an argument or a loop's variable, or reuse of one.

    To Why3 a loop's variable is a new one, and a contract means an argument as it was given.
    """
    bound = set(bound)
    for node in block:
        match node:
            case ast.Assign([ast.Name(name)]) | ast.AugAssign(ast.Name(name)):
                if name in fixed:
                    yield f"it assigns to {name}, an argument or a loop's variable"
                bound.add(name)
            case ast.For(target, _, body):
                name = ast.unparse(target)
                if name in bound or not isinstance(target, ast.Name):
                    yield f"the loop's variable {name} is already in use"
                yield from _scope_faults(body, bound | {name}, fixed | {name})
            case ast.If(_, body, otherwise) | ast.While(_, body, otherwise):
                yield from _scope_faults(body, bound, fixed)
                yield from _scope_faults(otherwise, bound, fixed)


def _source_of(node: ast.expr | None) -> str:
    return ast.unparse(node) if node else ""


def _assigns_to_a_name(assignment: ast.Assign) -> bool:
    return isinstance(assignment.targets[0], ast.Name)


def faults(texts: dict[str, str], public: Iterable[str], declared: Iterable[str]) -> list[str]:
    """Every way in which these files of the core leave the subset.

    A public function may change no argument, since Why3 takes a call's arguments to be different
    lists.
    """
    subset = Subset(declared)
    found = [fault for name, text in texts.items() for fault in subset.module(name, text)]
    return found + [f"{name}: it changes an argument" for name in public if subset.changes[name]]
