"""The synchronous network: it alone moves values between vertices and counts rounds.

A rule is a pure function of one vertex's state and of what its neighbors sent. Lists hold one
entry for each vertex of this process. Here that is every vertex; `mpi.py` splits them over ranks.
"""

from collections.abc import Callable, Iterable, Sequence
from copy import copy
from heapq import heappop, heappush
from operator import eq
from typing import Self

from reference.network.heights import Ranked, heights
from reference.network.links import count, heard, kept, table
from reference.network.model import AnyLinks, Common, Links, Record, ScheduleError, Step, Trace


class Network:
    """Runs per-vertex rules. Idle rounds and idle vertices are counted, but cost no time."""

    def __init__(self, common: Common, ids: list[int], links: AnyLinks, trace: Trace) -> None:
        self.common = common
        self.ids = ids
        self.trace = trace
        self._links = links

    def round(
        self,
        rule: Callable[[int, list[int]], int],
        states: list[int],
        parents: Links | None = None,
    ) -> list[int]:
        """One round: everyone hears their neighbors, or only their parents, and updates."""
        known = self._spread(states)
        sources = self._links if parents is None else parents
        after = list(map(rule, states, heard(sources, known, range(len(states)))))
        self._count(1, self.anyone(after != states))
        return after

    def rounds(
        self,
        rule: Callable[[int, list[int], int], int],
        states: list[int],
        due: Callable[[int], int | None],
        scheduled: int,
    ) -> list[int]:
        """Rounds 1..scheduled of `rule(state, heard, round)`.

        `due(state)` is the round from which a vertex acts, or None once it has halted. A rule may
        write the round into a state, but never waits for one: so when a round changes nothing and
        no sleeper is left to wake, all later rounds would change nothing either.
        """
        known = self._spread(states)
        sleepers: dict[int, list[int]] = {}  # by the round in which they wake
        alarms: list[int] = []
        acted: Sequence[int] = range(len(states))
        now = active = 0
        while True:
            for v in acted:
                if (when := due(known[v])) is not None:
                    when = when if when > now else now + 1
                    if when not in sleepers:
                        sleepers[when] = []
                        heappush(alarms, when)
                    sleepers[when].append(v)
            now = self._earliest(alarms[0] if alarms else scheduled + 1)
            if now > scheduled:
                break
            acted = sleepers.pop(heappop(alarms)) if now in sleepers else []
            inboxes = heard(self._links, known, acted)
            after = [rule(known[v], inbox, now) for v, inbox in zip(acted, inboxes)]
            changed = [v for v, state in zip(acted, after) if state != known[v]]
            for v, state in zip(acted, after):
                known[v] = state
            self._deliver(known, changed)
            if self.anyone(bool(changed)):
                active += 1
            elif not self.anyone(bool(alarms)):
                break
        self._count(scheduled, active)
        return list(known[: len(states)])

    def wave(self, rule: Callable[[list[int]], int], parents: Links, length: int) -> list[int]:
        """Each vertex waits for all its parents, then chooses. Those with none need no round."""
        height = heights(parents)
        last = max(height, default=0)
        if last > length:
            raise ScheduleError(f"a wave of {length} rounds ended while a vertex still waited")
        known = [0] * len(parents)
        for v in sorted(range(len(parents)), key=height.__getitem__):
            known[v] = rule([known[u] for u in parents[v]])
        self._count(length, last)
        return known

    def orient(self, is_parent: Callable[[int, int], bool], states: list[int]) -> Links:
        """One round: each vertex takes as parents the neighbors with `is_parent(own, theirs)`.

        That must be `<` or `>`, so that there is no cycle.
        """
        parents = kept(self._links, is_parent, self._spread(states))
        self._count(1, self.anyone(count(parents) > 0))
        return Ranked(parents, states, upward=is_parent(0, 1))

    def within(self, classes: list[int]) -> Self:
        """One round, to silence the edges between classes: "each subgraph in parallel"."""
        inner, known = copy(self), self._spread(classes)
        if min(known, default=0) < max(known, default=0):
            inner._links = kept(self._links, eq, known)
        self._count(1, self.anyone(count(inner._links) < count(self._links)))
        return inner

    def record(
        self,
        kind: str,
        statement: str,
        bounds: dict[str, int],
        *,
        parents: Links | None = None,
        steps: Sequence[Step] | None = None,
        **values: list[int],
    ) -> None:
        """Close a phase. Its certificate claim is built centrally, after the run."""
        trace = self.trace
        rounds = (trace.scheduled, trace.active)
        trace.stages.append(
            Record(kind, statement, bounds, values, self._links, parents, steps, rounds)
        )
        trace.scheduled = trace.active = 0

    def _count(self, scheduled: int, active: int) -> None:
        self.trace.scheduled += scheduled
        self.trace.active += active

    # A network that spans several processes overrides `wave` and the rest.

    def anyone(self, flag: bool) -> bool:
        """Whether any process raises the flag. It steers the simulation; no rule sees it."""
        return flag

    def adopt(self, parents: Links) -> Links:
        """This process's share of an orientation that is given as input."""
        return parents

    def _earliest(self, when: int) -> int:
        return when

    def _spread(self, states: list[int]) -> list[int]:
        """A new table of the states, followed by those of neighbors in other processes."""
        return table(self._links, states)

    def _deliver(self, known: list[int], senders: list[int]) -> Iterable[int]:
        """Swap the senders' states with other processes, and return who was heard from."""
        return ()
