"""The limits that a user sets on a result: numbers, formulas by name, or functions of the graph."""

import math
import re
from collections.abc import Callable
from numbers import Real
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from reference.central.degeneracy import degeneracy
from reference.runs.parameters import integer

Limit = int | str | Callable[[Any], float]
Palette = range | str | Callable[[Any], range]

MOST = 10**18
ENDLESS = 10**100  # where a palette stops if its end is left out
FORMULAS: dict[str, Callable[[Graph], int]] = {
    "delta": lambda graph: graph.max_degree,
    "delta+1": lambda graph: graph.max_degree + 1,
    "degeneracy": lambda graph: degeneracy(graph.neighbors),
    "degeneracy+1": lambda graph: degeneracy(graph.neighbors) + 1,
}


def limit(name: str, value: Limit, graph: Graph, given: object = None) -> int:
    """Its value on a graph. A function gets `given`, which is that graph as the user knows it."""
    if callable(value):
        found = _call(name, value, given)
        finite = isinstance(found, Real) and not isinstance(found, bool) and math.isfinite(found)
        return integer(f"what {name} returns", math.floor(found) if finite else found, 0, MOST)
    if not isinstance(value, str):
        return integer(name, value, 0, MOST)
    words = [word for word in FORMULAS if name != "colors" or word.endswith("+1")]
    if value not in words:
        raise InputError(f"{name} must be a number or {' or '.join(words)}, not {value!r}")
    return FORMULAS[value](graph)


def palette(value: Palette, graph: Graph, given: object = None) -> range:
    """The colors that are allowed. As text they are LOW..HIGH, with both ends included.

    >>> palette("1..delta+1", Graph(["a", "b"], [[1], [0]]))
    range(1, 3)
    """
    found = _call("palette", value, given) if callable(value) else value
    if isinstance(found, range):
        return found if found.step > 0 else found[::-1]
    ends = re.fullmatch(r"(-?[0-9]{1,99})\.\.(?:(-?[0-9]{1,99})|(.+))?", str(found))
    if not ends:
        raise InputError(f"a palette is a range, or LOW..HIGH as in 1..delta+1, not {found!r}")
    low, number, word = ends.groups()
    high = limit("the palette's end", word, graph) if word else int(number or ENDLESS - 1)
    return range(int(low), high + 1)


def spelled(colors: range) -> str:
    if colors.step > 1:
        return repr(colors)
    return f"{colors.start}..{colors.stop - 1 if colors.stop < ENDLESS else ''}"


def _call(name: str, function: Callable[[Any], Any], given: object) -> Any:
    try:
        return function(given)
    except Exception as error:
        raise InputError(f"the function given as {name} fails on {given}: {error!r}") from error
