"""The network's primitives on arrays: a round, or a level of a wave, for all its vertices at once.

A step on arrays costs as much as dozens of vertices do in a plain loop. So a primitive that turns
out to take many narrow steps, as on a path, starts again on the plain network.
"""

from collections.abc import Callable
from copy import copy
from functools import cached_property
from heapq import heappop, heappush
from operator import eq
from typing import Self, SupportsInt

import numpy as np

from reference.engines.forms import Heard, apply
from reference.engines.rows import Numbers, RankedRows, Rows, States, table
from reference.network import HALTED, Network, Parents, Values
from reference.network.model import StalledError
from reference.network.rules import natural, too_short


class Packed(Values):
    """Values in an array, which become a list only if the plain network asks."""

    def __init__(self, array: States) -> None:
        self.array = array

    @cached_property
    def _states(self) -> list[int]:  # type: ignore[override]  # no network assigns to it
        states: list[int] = self.array.tolist()
        return states


class Sleepers:
    """Vertices, by the round in which they wake."""

    def __init__(self) -> None:
        self.alarms: list[int] = []  # those rounds, as a heap
        self._vertices: dict[int, list[int]] = {}

    def add(self, vertices: Numbers, due: States, now: int) -> None:
        order = (due != HALTED).nonzero()[0]
        order = order[due[order].argsort(kind="stable")]
        due, listed = due[order], vertices[order].tolist()
        starts = np.diff(due, prepend=HALTED).nonzero()[0].tolist()
        for when, start, stop in zip(due[starts].tolist(), starts, [*starts[1:], len(due)]):
            when = max(when, now + 1)
            if when not in self._vertices:
                heappush(self.alarms, when)
            self._vertices.setdefault(when, []).extend(listed[start:stop])

    def wake(self, now: int) -> Numbers:
        woken = self._vertices.pop(heappop(self.alarms)) if now in self._vertices else []
        return np.array(woken, np.int64)


class ArrayNetwork(Network):
    """The network on arrays, in one process. `MpiNetwork` overrides the last four methods."""

    _links: Rows
    _had_a_narrow_wave = False  # then so are the next, most likely: compaction's passes are alike

    def constant(self, state: int) -> Values:
        return Packed(table([natural(state, "a state")]).repeat(len(self._links)))

    def each(self, rule: Callable[..., int], *values: Values) -> Values:
        return Packed(apply(rule, *map(_array, values)))

    def round(
        self, rule: Callable[[int, list[int]], int], states: Values, parents: Parents | None = None
    ) -> Values:
        known = self._spread(states)
        links = self._links if parents is None else Rows.of(parents._links)
        after = _act(rule, links, known, np.arange(len(links)))
        self._count(1, self._greatest((after != known[: len(links)]).any()))
        return Packed(after)

    def rounds(
        self,
        rule: Callable[[int, list[int], int], int],
        states: Values,
        due: Callable[[int], int],
        scheduled: int,
    ) -> Values:
        known, links = self._spread(states), self._links
        sleepers, acted = Sleepers(), np.arange(len(links))
        now = active = 0
        while True:
            sleepers.add(acted, apply(due, known[acted], at=acted, signed=True), now)
            if self._too_narrow(active + len(sleepers.alarms), links):
                return super().rounds(rule, states, due, scheduled)
            now = -self._greatest(-min(sleepers.alarms[:1], default=scheduled + 1))
            if now > scheduled:
                break
            acted = sleepers.wake(now)
            after = _act(rule, links, known, acted, now)
            changed = after != known[acted]
            known = _put(known, *self._tell(acted[changed], after[changed]))
            if self._greatest(changed.any()):
                active += 1
            elif self._rules_are_proved and not self._greatest(len(sleepers.alarms)):
                break
        self._count(scheduled, active)
        return Packed(known[: len(links)])

    def wave(self, rule: Callable[[list[int]], int], parents: Parents, length: int) -> Values:
        given, links = parents._links, Rows.of(parents._links)
        known, waiting = np.zeros(self._count_of_known_states(), np.int64), links.sizes()
        children, ready = links.reversed(len(known)), (waiting == 0).nonzero()[0]
        now = -1
        while now < natural(length, "a wave's length") and self._greatest(len(ready)):
            now += 1
            if self._had_a_narrow_wave or self._too_narrow(now, links):
                self._had_a_narrow_wave = True
                listed = given.listed() if isinstance(given, RankedRows) else given
                return super().wave(rule, Parents(listed), length)
            batches = (ready[batch] for batch in links.batches(ready))
            chosen = [apply(rule, _heard(links, known, batch), at=batch) for batch in batches]
            speakers, states = self._tell(ready, np.concatenate(chosen))
            known = _put(known, speakers, states)
            ready = children.count_down(speakers, waiting, 0)
        if self._greatest(len(ready) or waiting.any()):
            raise too_short(rule, int(ready[0] if len(ready) else waiting.argmax()), length)
        self._count(length, max(now, 0))
        return Packed(known[: len(links)])

    def _oriented(self, is_parent: Callable[[int, int], bool], states: Values) -> Parents:
        links = RankedRows(self._links, is_parent, self._spread(states))
        self._count(1, self._greatest(len(links.entries) > 0))
        return Parents(links)

    def within(self, classes: Values) -> Self:
        inner, known = copy(self), self._spread(classes)
        if (known != known[:1]).any():
            inner._links = self._links.kept(eq, known)
        self._count(1, self._greatest(len(inner._links.entries) < len(self._links.entries)))
        return inner

    def give_up_if(self, state: int, states: Values) -> None:
        if self._greatest(state in _array(states)):
            raise StalledError

    def _spread(self, states: Values) -> States:
        """A new array of our vertices' states, and then those of neighbors in other processes."""
        told = self._tell(np.arange(len(self._links)), _array(states))
        return _put(np.zeros(self._count_of_known_states(), np.int64), *told)

    def _count_of_known_states(self) -> int:
        """How many vertices' states this process holds."""
        return len(self._links)

    def _tell(self, senders: Numbers, states: States) -> tuple[Numbers, States]:
        """Exchange states with other processes.

        Returns the senders and their states, followed by the vertices and states that were heard.
        """
        return senders, states

    def _greatest(self, number: SupportsInt) -> int:
        """The maximum of this number over all processes. It steers the run; no rule sees it."""
        return int(number)

    def _too_narrow(self, steps: int, links: Rows) -> bool:
        return steps > links.max_array_steps()


def _array(values: Values) -> States:
    return values.array if isinstance(values, Packed) else table(list(values._states))


def _act(
    rule: Callable[..., int], links: Rows, known: States, acting: Numbers, *now: int
) -> States:
    """The results of `rule(state, heard)`, or `rule(state, heard, now)`, at the acting vertices."""
    batches = (acting[batch] for batch in links.batches(acting))
    return np.concatenate(
        [apply(rule, known[at], _heard(links, known, at), *now, at=at) for at in batches]
    )


def _heard(links: Rows, known: States, listeners: Numbers) -> Heard:
    near, sizes = links.take(listeners)
    return Heard(known.take(near), sizes)


def _put(known: States, vertices: Numbers, states: States) -> States:
    """Write these states into the array, and return it, or a wider copy if they need one."""
    known = known.astype(np.result_type(known, states), copy=False)
    known[vertices] = states
    return known
