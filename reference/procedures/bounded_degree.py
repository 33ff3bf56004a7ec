"""Δ+1 colors in O(Δ + log* n) rounds, which Lemma 3.3 cites.

After Linial's coloring comes the additive-group rule of Barenboim, Elkin and Goldenberg
(PODC 2018), and then one color is dropped in each round.
"""

from functools import partial

from reference.arithmetic import ceil_root, least_prime
from reference.network import HALTED, Network
from reference.procedures.defective import linial_coloring
from reference.procedures.outputs import Coloring


def additive_group(color: int, heard: list[int], _now: int, q: int) -> int:
    """(x, y) settles at (0, y), unless a neighbor has the same y: then it moves to (x, x + y)."""
    x, y = color // q, color % q
    return x * q + (x + y) % q if y in [other % q for other in heard] else y


def unsettled(color: int, q: int) -> int:
    return 1 if color >= q else HALTED


def first_free(taken: list[int]) -> int:
    """The least color that is not taken: at most len(taken)."""
    used, color = set(taken), 0
    while color in used:
        color += 1
    return color


def drop(_color: int, heard: list[int], _now: int) -> int:
    return first_free(heard)


def greatest_first(color: int, top: int, degree: int) -> int:
    return top - color if color > degree else HALTED


def bounded_degree_coloring(net: Network, degree: int) -> Coloring:
    linial = linial_coloring(net, degree)
    colors, top = linial.colors, linial.palette
    q = least_prime(max(2 * degree + 1, ceil_root(top, 2)))
    if q < top:
        # In q rounds a neighbor blocks at most twice: once while it moves, once after it settles.
        colors = net.rounds(partial(additive_group, q=q), colors, partial(unsettled, q=q), q)
        top = q
    due = partial(greatest_first, top=top, degree=degree)
    colors = net.rounds(drop, colors, due, max(top - (degree + 1), 0))
    net.record("coloring", "Delta+1", {"defect": 0, "colors": degree + 1}, color=colors)
    return Coloring(colors, degree + 1)
