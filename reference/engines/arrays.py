"""The network's primitives on a large graph, whose links are arrays."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from heapq import heappop, heappush
from operator import eq
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from reference.engines.rows import Rows
from reference.network import HALTED, Network, Parents, Values
from reference.network.heights import Ranked
from reference.network.model import StalledError

Table = NDArray[Any]
"""States by vertex. The entries stay Python's ints, of any size."""
FEW = 16  # vertices, below which a batch costs more than it saves


class ArrayNetwork(Network):
    """It holds every vertex. A network that holds only some overrides the last four methods."""

    _links: Rows

    def round(
        self, rule: Callable[[int, list[int]], int], states: Values, parents: Parents | None = None
    ) -> Values:
        own, links = (
            list(states._states),
            Rows.of(self._links if parents is None else parents._links),
        )
        after = list(map(rule, own, _heard(links, self._spread(own), range(len(own)))))
        self._count(1, self._anyone(after != own))
        return Values(after)

    def rounds(
        self,
        rule: Callable[[int, list[int], int], int],
        states: Values,
        due: Callable[[int], int],
        scheduled: int,
    ) -> Values:
        known = self._spread(states._states)
        sleepers: dict[int, list[int]] = {}  # by the round in which they wake
        alarms: list[int] = []
        acted: Sequence[int] = range(len(self._links))
        now = active = 0
        while True:
            for v in acted:
                if (when := due(known[v])) != HALTED:
                    when = when if when > now else now + 1
                    if when not in sleepers:
                        sleepers[when] = []
                        heappush(alarms, when)
                    sleepers[when].append(v)
            now = self._earliest(alarms[0] if alarms else scheduled + 1)
            if now > scheduled:
                break
            acted = sleepers.pop(heappop(alarms)) if now in sleepers else []
            inboxes = _heard(self._links, known, acted)
            after = [rule(known[v], inbox, now) for v, inbox in zip(acted, inboxes)]
            changed = [v for v, state in zip(acted, after) if state != known[v]]
            for v, state in zip(acted, after):
                known[v] = state
            self._deliver(known, changed)
            if self._anyone(bool(changed)):
                active += 1
            elif not self._anyone(bool(alarms)):
                break
        self._count(scheduled, active)
        return Values(known[: len(self._links)].tolist())

    def orient(self, is_parent: Callable[[int, int], bool], states: Values) -> Parents:
        links = self._links.kept(is_parent, self._spread(states._states))
        self._count(1, self._anyone(len(links.entries) > 0))
        return Parents(Ranked(links, states._states, upward=is_parent(0, 1)))

    def within(self, classes: Values) -> Self:
        inner, known = copy(self), self._spread(classes._states)
        if min(known, default=0) < max(known, default=0):
            inner._links = self._links.kept(eq, known)
        self._count(1, self._anyone(len(inner._links.entries) < len(self._links.entries)))
        return inner

    def give_up_if(self, state: int, states: Values) -> None:
        if self._anyone(state in states._states):
            raise StalledError

    def _anyone(self, flag: bool) -> bool:
        """Whether any process raises the flag. It steers the simulation; no rule sees it."""
        return flag

    def _earliest(self, when: int) -> int:
        return when

    def _spread(self, states: Sequence[int]) -> Table:
        """A new table of the states, followed by those of neighbors in other processes."""
        return np.array(states, object)

    def _deliver(self, known: Table, senders: list[int]) -> Iterable[int]:
        """Swap the senders' states with other processes, and return who was heard from."""
        return ()


def _heard(links: Rows, known: Table, vertices: Sequence[int]) -> Iterator[list[int]]:
    if len(vertices) < FEW:
        return ([known[u] for u in links[v]] for v in vertices)
    return links.through(known, vertices)
