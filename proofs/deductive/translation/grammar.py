"""The syntax that the translator knows. Any other node, or field of a node, is refused first.

So no part of a file can be passed over, even if a later Python adds to its syntax.
"""

import ast

READ_FIELDS: dict[type[ast.AST], set[str]] = {
    ast.ImportFrom: {"module", "names"},
    ast.alias: {"name"},
    ast.ClassDef: {"name", "bases", "body"},
    ast.FunctionDef: {"name", "args", "body", "decorator_list", "returns"},
    ast.arguments: {"args"},
    ast.arg: {"arg", "annotation"},
    ast.Assign: {"targets", "value"},
    ast.AnnAssign: {"target", "annotation", "value", "simple"},
    ast.AugAssign: {"target", "op", "value"},
    ast.If: {"test", "body", "orelse"},
    ast.While: {"test", "body"},
    ast.For: {"target", "iter", "body"},
    ast.Break: set(),
    ast.Return: {"value"},
    ast.Raise: {"exc"},  # it is proved never to be reached
    ast.Expr: {"value"},
    ast.Constant: {"value"},
    ast.Name: {"id", "ctx"},
    ast.Attribute: {"value", "attr", "ctx"},
    ast.Subscript: {"value", "slice", "ctx"},
    ast.Starred: {"value", "ctx"},
    ast.Tuple: {"elts", "ctx"},
    ast.List: {"elts", "ctx"},
    ast.Dict: {"keys", "values"},
    ast.UnaryOp: {"op", "operand"},
    ast.BinOp: {"left", "op", "right"},
    ast.BoolOp: {"op", "values"},
    ast.Compare: {"left", "ops", "comparators"},
    ast.IfExp: {"test", "body", "orelse"},
    ast.Call: {"func", "args", "keywords"},
    ast.keyword: {"arg", "value"},
    ast.ListComp: {"elt", "generators"},
    ast.GeneratorExp: {"elt", "generators"},
    ast.comprehension: {"target", "iter"},
    ast.JoinedStr: {"values"},
    ast.FormattedValue: {"value", "conversion"},
}
"""For each kind of node, the fields that the translator reads. The others must be empty."""

_SIGNS = ast.operator, ast.unaryop, ast.boolop, ast.cmpop, ast.expr_context  # they have no fields


class UntranslatableError(Exception):
    """A line holds something that the translator cannot put into WhyML."""

    def __init__(self, line: int, text: str) -> None:
        super().__init__(f"{line}: {text}")


def refused(node: ast.expr | ast.stmt, reason: str = "") -> UntranslatableError:
    """The error that quotes the node's first line, and says why it is refused."""
    text = ast.unparse(node).partition("\n")[0]
    reason = reason or "is not among what a procedure may use"
    return UntranslatableError(node.lineno, f"`{text}` {reason}")


def require_known(node: ast.AST, around: ast.expr | ast.stmt) -> None:
    """Refuse the innermost statement or expression that holds unknown syntax."""
    around = node if isinstance(node, ast.expr | ast.stmt) else around
    filled = {name for name, value in ast.iter_fields(node) if value}
    known = type(node) in READ_FIELDS and filled <= READ_FIELDS[type(node)]
    if not known and not isinstance(node, _SIGNS):
        raise refused(around)
    for child in ast.iter_child_nodes(node):
        require_known(child, around)
