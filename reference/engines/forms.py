"""A form of a rule gives what the rule gives, for many vertices at once.

The rule is the definition. A form takes the same arguments, with an array for each state, and
`Heard` for the list of what a vertex heard. It runs only where no number can overflow.
"""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import count, repeat
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reference import bounds
from reference.engines.rows import Numbers, States, cut, table
from reference.network import HALTED
from reference.network.rules import results
from reference.procedures import (
    arb_recolor,
    bounded_degree,
    compaction,
    h_partition,
    length_coloring,
    mis,
    simple_arbdefective,
)
from reference.procedures.h_partition import REMAINING

SMALL = 2**31  # int64 holds a product of two numbers below this, with more such numbers added


class Heard(NamedTuple):
    """What several vertices heard, end to end, and how many states each one heard."""

    states: States
    sizes: Numbers

    def tally(self, marked: NDArray[np.bool_]) -> Numbers:
        """For each vertex, how many of its states are marked."""
        return np.diff(marked.nonzero()[0].searchsorted(self.sizes.cumsum()), prepend=0)


def leave(_layers: Numbers, heard: Heard, now: int, A: int) -> Numbers:
    return np.where(heard.tally(heard.states == REMAINING) <= A, now, REMAINING)


def remains(layers: Numbers) -> Numbers:
    return np.where(layers == REMAINING, 1, HALTED)


def phi(colors: Numbers, alpha: int, q: int) -> Numbers:
    values, power = colors % q, alpha
    while power > 0 and (colors := colors // q).any():
        values, power = (values + colors % q * power) % q, power * alpha % q
    return values


def recolor(colors: Numbers, heard: Heard, q: int, d: int) -> Numbers | None:
    """Each vertex's new color, trying each α on those whom no lesser α served.

    Returns None if some vertex has no α, so that the rule itself raises the error.
    """
    after, trying = np.empty_like(colors), np.arange(len(colors))
    for alpha in range(q):
        values = phi(colors[trying], alpha, q)
        after[trying] = alpha * q + values
        fails = heard.tally(phi(heard.states, alpha, q) == values.repeat(heard.sizes)) > d
        if not fails.any():
            return after
        trying = trying[fails]
        heard = Heard(heard.states[fails.repeat(heard.sizes)], heard.sizes[fails])
    return None


def additive_group(colors: Numbers, heard: Heard, _now: int, q: int) -> Numbers:
    x, y = colors // q, colors % q
    blocked = heard.tally(heard.states % q == y.repeat(heard.sizes)) > 0
    return np.where(blocked, x * q + (x + y) % q, y)


def unsettled(colors: Numbers, q: int) -> Numbers:
    return np.where(colors >= q, 1, HALTED)


def greatest_first(colors: Numbers, top: int, degree: int) -> Numbers:
    return np.where(colors > degree, top - colors, HALTED)


def first_free(heard: Heard) -> Numbers:
    """For each vertex, the least color that it did not hear.

    A vertex that heard s colors has a flag for each of 0..s. Greater colors count as s.
    """
    colors, sizes = heard
    starts = (sizes + 1).cumsum() - sizes - 1
    free = np.ones(len(colors) + len(sizes), bool)
    free[starts.repeat(sizes) + np.minimum(colors, sizes.repeat(sizes))] = False
    return _first(free, starts)


def drop(_colors: Numbers, heard: Heard, _now: int) -> Numbers:
    return first_free(heard)


def least_used_color(heard: Heard, k: int) -> Numbers:
    """For each vertex, the color below k that it heard least often, the least on a tie.

    A vertex that heard s colors counts only the uses of those up to s.
    """
    colors, sizes = heard
    widths = np.minimum(sizes + 1, k)
    starts = widths.cumsum() - widths
    counters = (starts.repeat(sizes) + colors)[colors < widths.repeat(sizes)]
    uses = np.bincount(counters, minlength=widths.sum())
    return _first(uses == np.minimum.reduceat(uses, starts).repeat(widths), starts)


def _first(flags: NDArray[np.bool_], starts: Numbers) -> Numbers:
    """How far from each start the next raised flag is."""
    raised = flags.nonzero()[0]
    return raised.take(raised.searchsorted(starts)) - starts


def length_of_vertex(heard: Heard) -> Numbers:
    lengths = np.zeros(len(heard.sizes), np.int64)
    np.maximum.at(lengths, np.arange(len(lengths)).repeat(heard.sizes), heard.states + 1)
    return lengths


def joins(heard: Heard) -> Numbers:
    return np.where(heard.tally(heard.states != 0) > 0, 0, 1)


# By rule: its form, and the limit of the states that it takes. Plain arithmetic is its own form.
FORMS: dict[Callable[..., int], tuple[Callable[..., object], int]] = {
    h_partition.leave: (leave, SMALL),
    h_partition.remains: (remains, SMALL),
    arb_recolor.recolor: (recolor, 2**63),  # it only multiplies remainders
    bounded_degree.additive_group: (additive_group, SMALL),
    bounded_degree.unsettled: (unsettled, SMALL),
    bounded_degree.greatest_first: (greatest_first, SMALL),
    bounded_degree.first_free: (first_free, SMALL),
    bounded_degree.drop: (drop, SMALL),
    simple_arbdefective.least_used_color: (least_used_color, SMALL),
    length_coloring.length_of_vertex: (length_of_vertex, SMALL),
    mis.joins: (joins, SMALL),
    compaction.turn: (compaction.turn, SMALL),
    bounds.rank: (bounds.rank, SMALL),
    bounds.offset: (bounds.offset, SMALL),
}

Argument = States | Heard | int
"""A state of each vertex, what each heard, or a number that all know."""


def apply(
    rule: Callable[..., int], *arguments: Argument, at: Numbers | None = None, signed: bool = False
) -> States:
    """The rule's result at the vertices `at`, or at all: by its form if safe, else one by one."""
    function, keywords = rule, {}
    if isinstance(rule, partial) and not rule.args:
        function, keywords = rule.func, rule.keywords
    if function in FORMS:
        form, limit = FORMS[function]
        safe = all(_fits_the_form(x, limit) for x in (*arguments, *keywords.values()))
        result = form(*arguments, **keywords) if safe else None
        if isinstance(result, np.ndarray) and (signed or result.min(initial=0) >= 0):
            return result
    vertices = count() if at is None else at.tolist()
    return table(list(results(rule, vertices, *map(_one_by_one, arguments), signed=signed)))


def _fits_the_form(argument: Argument, limit: int) -> bool:
    if isinstance(argument, int):
        return 0 <= argument < SMALL
    states = argument.states if isinstance(argument, Heard) else argument
    return states.dtype == np.int64 and int(states.max(initial=0)) < limit


def _one_by_one(argument: Argument) -> Iterable[object]:
    if isinstance(argument, int):
        return repeat(argument)
    return cut(*argument) if isinstance(argument, Heard) else list(argument.tolist())
