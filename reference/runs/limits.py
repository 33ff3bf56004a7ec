"""The limits that a user sets on a result: numbers, formulas, or functions of the graph."""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping
from numbers import Rational, Real
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from reference.central.degeneracy import degeneracy
from reference.runs.parameters import integer

Limit = int | str | Callable[[Any], float]
Palette = range | str | Callable[[Any], range]

MOST = 10**18
ENDLESS = 10**100  # where a palette stops if its end is left out
_LONGEST_FORMULA = 200  # characters
_OPERATORS: dict[type[ast.operator], Callable[[int, int], int]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
}


def limit(name: str, value: Limit, graph: Graph, given: object = None) -> int:
    """The value of the limit called `name` on a graph.

    A function is called with `given`, which is that graph as the user knows it. A formula that
    falls below 0, as 2*delta-1 does on a graph with no edge, counts as 0.

    >>> limit("colors", "2*delta+1", Graph(["a", "b"], [[1], [0]]))
    3
    """
    if callable(value):
        found = call_on_graph(name, value, given)
        finite = (
            isinstance(found, Real)
            and not isinstance(found, bool)
            and (isinstance(found, Rational) or math.isfinite(found))  # no float holds 2**1024
        )
        return integer(f"what {name} returns", math.floor(found) if finite else found, 0, MOST)
    if isinstance(value, str):
        value = max(0, formula_value(name, value, _formula_variables(graph)))
    return integer(name, value, 0, MOST)


def palette(value: Palette, graph: Graph, given: object = None) -> range:
    """The colors that are allowed on a graph. As text they are LOW..HIGH, with both ends included.

    >>> palette("1..delta+1", Graph(["a", "b"], [[1], [0]]))
    range(1, 3)
    """
    found = call_on_graph("palette", value, given) if callable(value) else value
    if isinstance(found, range):
        return found if found.step > 0 else found[::-1]
    ends = re.fullmatch(r"(-?[0-9]{1,99})\.\.(?:(-?[0-9]{1,99})|(.+))?", str(found))
    if not ends:
        raise InputError(f"a palette is a range, or LOW..HIGH as in 1..delta+1, not {found!r}")
    low, number, formula = ends.groups()
    if formula:
        return range(
            int(low), formula_value("the palette's end", formula, _formula_variables(graph)) + 1
        )
    return range(int(low), int(number or ENDLESS - 1) + 1)


def format_palette(colors: range) -> str:
    """A palette as LOW..HIGH, or as Python writes it if it skips colors."""
    if colors.step > 1:
        return repr(colors)
    return f"{colors.start}..{colors.stop - 1 if colors.stop < ENDLESS else ''}"


def call_on_graph(name: str, function: Callable[[Any], object], given: object) -> Any:
    """What a user's function returns for their graph. If it raises, InputError names the option."""
    try:
        return function(given)
    except Exception as error:
        raise InputError(f"the function given as {name} fails on {given}: {error!r}") from error


def _formula_variables(graph: Graph) -> dict[str, Callable[[], int]]:
    return {
        "delta": lambda: graph.max_degree,
        "degeneracy": lambda: degeneracy(graph.neighbors),
        "n": lambda: graph.vertices,
    }


def formula_value(name: str, formula: str, figures: Mapping[str, Callable[[], int]]) -> int:
    """The value of a formula such as 2*delta+1, given for the option `name`.

    `figures` has a function for each variable, which is called only if the formula uses it. The
    formula is parsed as Python, but never run.
    """

    def value(node: ast.expr) -> int:
        match node:
            case ast.Constant(value=int(number)) if not isinstance(number, bool):
                return number
            case ast.Name(id=variable):
                return figures[variable]()
            case ast.BinOp(left=left, op=sign, right=right):
                return _OPERATORS[type(sign)](value(left), value(right))
        raise ValueError(node)

    try:
        if len(formula) > _LONGEST_FORMULA:
            raise ValueError(formula)
        return value(ast.parse(formula.strip(), mode="eval").body)
    except (SyntaxError, ValueError, KeyError):
        raise InputError(
            f"{name} must be a number, or a formula such as 2*delta+1 that is made of whole "
            f"numbers, delta, degeneracy, n, +, -, * and brackets; not {formula!r:.80}"
        ) from None
