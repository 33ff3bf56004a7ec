"""Δ+1 colors in O(Δ + log* n) rounds, which Lemma 3.3 cites.

After Linial's coloring comes the additive-group rule of Barenboim, Elkin and Goldenberg
(PODC 2018), and then one color is dropped in each round.
"""

from functools import partial

from reference.arithmetic import ceil_root, least_prime
from reference.network import HALTED, Network
from reference.procedures.defective import linial_coloring
from reference.procedures.outputs import Coloring

__all__ = ["bounded_degree_coloring", "first_free"]


def additive_group(color: int, heard: list[int], _now: int, q: int) -> int:
    """(x, y) settles at (0, y), unless a neighbor has the same y: then it moves to (x, x + y)."""
    #: requires color >= 0 and q >= 1
    #: ensures result == (moved(color, q) if is_blocked(heard, color, q) else color % q) >= 0
    x, y, theirs = color // q, color % q, [other % q for other in heard]
    #: call hears_own_y(heard, theirs, color, q)
    #: call quotient_is_natural(color, q)
    #: call product(x, q)
    return x * q + (x + y) % q if y in theirs else y


def unsettled(color: int, q: int) -> int:
    return 1 if color >= q else HALTED


def first_free(taken: list[int]) -> int:
    """The least color that is not taken: at most len(taken)."""
    #: ensures is_first_free(taken, result)
    used, color = set(taken), 0
    while color in used:
        #: invariant color >= 0 and all(x in taken for x in range(color))
        #: variant items_in(taken) - color
        #: call holds_many(taken, color + 1)
        color += 1
    return color


def drop(_color: int, heard: list[int], _now: int) -> int:
    return first_free(heard)


def greatest_first(color: int, top: int, degree: int) -> int:
    return top - color if color > degree else HALTED


def bounded_degree_coloring(net: Network, degree: int) -> Coloring:
    #: requires has_degree(net, degree)
    #: ensures is_proper(net, result.colors) and has_palette(net, result, degree + 1)
    #: ensures took == delta_rounds(net.common, degree)
    #: ensures last_record == as_coloring(result, 0)
    linial = linial_coloring(net, degree)
    colors, top = linial.colors, linial.palette
    q = least_prime(max(2 * degree + 1, ceil_root(top, 2)))
    if q < top:
        # In q rounds a neighbor blocks at most twice: once while it moves, once after it settles.
        colors = net.rounds(partial(additive_group, q=q), colors, partial(unsettled, q=q), q)
        #: call all_settle(net, colors, top, ceil_root(top, 2), degree, q)
        top = q
    due = partial(greatest_first, top=top, degree=degree)
    colors = net.rounds(drop, colors, due, max(top - (degree + 1), 0))
    #: call all_drop(net, colors, top, degree)
    net.record("coloring", "Delta+1", {"defect": 0, "colors": degree + 1}, color=colors)
    return Coloring(colors, degree + 1)
