"""The synchronous network: it alone moves values between vertices and counts rounds.

A rule is a pure function of one vertex's state and of what its neighbors sent.
"""

from collections.abc import Callable, Sequence
from copy import copy
from heapq import heappop, heappush
from itertools import count, repeat
from operator import gt, lt
from typing import Self, overload

from reference.network.heights import Ranked, heights
from reference.network.model import (
    AnyLinks,
    Common,
    Record,
    StalledError,
    Step,
    Trace,
)
from reference.network.rules import name_of, natural, results, too_short
from reference.network.values import Parents, Values

HALTED = 0
"""The round from which a vertex is due, once it has nothing more to do."""


class Network:
    """Runs per-vertex rules. Idle rounds and idle vertices are counted, but cost no time.

    A procedure is given one, and never makes it. `common` has the `n`, `id_range` and `max_degree`
    that every vertex knows, and `ids` each vertex's identifier, from 0.
    """

    _rules_are_proved = True  # never to wait for a round: see `rounds`

    def __init__(self, common: Common, ids: Sequence[int], links: AnyLinks, trace: Trace) -> None:
        self.common = common
        self.ids = Values([identifier - 1 for identifier in ids])  # from 0, as colors are
        self._links = links
        self._trace = trace

    # What each vertex does by itself, in no round.

    def constant(self, state: int) -> Values:
        return Values([natural(state, "a state")] * len(self._links))

    @overload
    def each(self, rule: Callable[[int], int], one: Values, /) -> Values: ...
    @overload
    def each(self, rule: Callable[[int, int], int], one: Values, other: Values, /) -> Values: ...
    def each(self, rule: Callable[..., int], *values: Values) -> Values:
        """Each vertex applies the rule to its own values."""
        return Values(list(results(rule, count(), *(x._states for x in values))))

    # The five primitives.

    def round(
        self, rule: Callable[[int, list[int]], int], states: Values, parents: Parents | None = None
    ) -> Values:
        """One round: each vertex takes `rule(state, heard)`, from all neighbors or its parents."""
        known, links = list(states._states), self._links if parents is None else parents._links
        after = list(results(rule, count(), known, ([known[u] for u in near] for near in links)))
        self._count(1, after != known)
        return Values(after)

    def rounds(
        self,
        rule: Callable[[int, list[int], int], int],
        states: Values,
        due: Callable[[int], int],
        scheduled: int,
    ) -> Values:
        """Rounds 1..scheduled of `rule(state, heard, round)`.

        `due(state)` is the round from which a vertex acts, or HALTED. A proved rule may write the
        round into a state, but never waits for one. So once a round changes nothing and no sleeper
        is left to wake, the rest are skipped. A user's rule is called in them all.
        """
        known, links = list(states._states), self._links
        sleepers: dict[int, list[int]] = {}  # by the round in which they wake
        alarms: list[int] = []  # those rounds, as a heap
        acted: Sequence[int] = range(len(known))
        now = active = 0
        after = known
        while True:
            for when, v in zip(results(due, acted, after, signed=True), acted):
                if when != HALTED:
                    when = when if when > now else now + 1
                    if when not in sleepers:
                        sleepers[when] = []
                        heappush(alarms, when)
                    sleepers[when].append(v)
            if not alarms or (now := heappop(alarms)) > scheduled:
                break
            acted = sleepers.pop(now)
            before, heard = [known[v] for v in acted], ([known[u] for u in links[v]] for v in acted)
            after = list(results(rule, acted, before, heard, repeat(now)))
            if after != before:
                active += 1
            elif not sleepers and self._rules_are_proved:
                break
            for v, state in zip(acted, after):
                known[v] = state
        self._count(scheduled, active)
        return Values(known)

    def wave(self, rule: Callable[[list[int]], int], parents: Parents, length: int) -> Values:
        """Each vertex waits for all its parents, and takes `rule(their states)`.

        It is charged `length` rounds. A vertex with no parent needs none.
        """
        links = parents._links
        height = heights(links)
        last = max(height, default=0)
        if last > natural(length, "a wave's length"):
            raise too_short(rule, height.index(length + 1), length)
        known, order = [0] * len(links), sorted(range(len(links)), key=height.__getitem__)
        heard = ([known[u] for u in links[v]] for v in order)  # once its parents have chosen
        for state, v in zip(results(rule, order, heard), order):
            known[v] = state
        self._count(length, last)
        return Values(known)

    def orient(self, is_parent: Callable[[int, int], bool], states: Values) -> Parents:
        """One round: each vertex takes as parents the neighbors with `is_parent(own, theirs)`.

        That must be `operator.lt` or `operator.gt`, so that there is no cycle.
        """
        if is_parent not in (lt, gt):
            raise ValueError(f"orient takes operator.lt or operator.gt, not {name_of(is_parent)}")
        return self._oriented(is_parent, states)

    def within(self, classes: Values) -> Self:
        """One round. In the network returned, only neighbors of one class hear each other."""
        inner, known = copy(self), classes._states
        if min(known, default=0) < max(known, default=0):
            inner._links = [
                [u for u in near if known[u] == x] for x, near in zip(known, self._links)
            ]
        self._count(1, inner._links != self._links)
        return inner

    # For the record of the run. Nothing comes back to the procedure.

    def record(
        self,
        kind: str,
        statement: str,
        bounds: dict[str, int],
        *,
        parents: Parents | None = None,
        steps: Sequence[Step] | None = None,
        **values: Values,
    ) -> None:
        """End a stage, keeping its values, bounds and rounds for the certificate's claim."""
        trace, arcs = self._trace, None if parents is None else parents._links
        held = {name: list(x._states) for name, x in values.items()}
        rounds = (trace.scheduled, trace.active)
        trace.stages.append(Record(kind, statement, bounds, held, self._links, arcs, steps, rounds))
        trace.scheduled = trace.active = 0

    def note(self, branch: str, fallback: bool = True) -> None:
        """Add to the trace which branch the run takes. A fallback skips the main part."""
        self._trace.branches.append(branch)
        self._trace.fell_back |= fallback

    def give_up_if(self, state: int, states: Values) -> None:
        """End the run if some vertex is in this state."""
        if state in states._states:
            raise StalledError

    def _oriented(self, is_parent: Callable[[int, int], bool], states: Values) -> Parents:
        known = states._states
        links = [[u for u in near if is_parent(x, known[u])] for x, near in zip(known, self._links)]
        self._count(1, any(links))
        return Parents(Ranked(links, known, upward=is_parent(0, 1)))

    def _count(self, scheduled: int, active: int) -> None:
        self._trace.scheduled += natural(scheduled, "a number of rounds")
        self._trace.active += active
