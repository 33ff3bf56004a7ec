"""The same rules on a network whose vertices are spread over MPI ranks.

A rank holds its own vertices' states, and hears only from across its border.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from reference.engines import ranks
from reference.engines.arrays import ArrayNetwork, Table
from reference.engines.rows import Numbers, Rows, distinct
from reference.engines.shard import Shard
from reference.network import Parents, Values
from reference.network.model import Common, ScheduleError, Trace

WORD = 63  # bits of a state in each number of a message


class MpiNetwork(ArrayNetwork):
    """The network of one shard. `links` are in the shard's own numbers."""

    def __init__(
        self, common: Common, ids: list[int], links: Rows, trace: Trace, shard: Shard
    ) -> None:
        super().__init__(common, ids, links, trace)
        self.shard = shard

    def wave(self, rule: Callable[[list[int]], int], parents: Parents, length: int) -> Values:
        """Round by round, as a parent may be on another rank."""
        known, links = np.zeros(len(self.shard.names), object), parents._links
        above = Rows.of(links)
        waiting, children = above.sizes(), above.reversed(len(known))
        ready = (waiting == 0).nonzero()[0]
        now = -1
        while now < length and self._anyone(bool(len(ready))):
            now += 1
            spoke = ready.tolist()
            for v in spoke:
                known[v] = rule([known[u] for u in links[v]])
            spoke += self._deliver(known, spoke)
            speakers, freed = np.array(spoke, np.int64), []
            for batch in children.batches(speakers):
                told, _ = children.take(speakers[batch])
                np.subtract.at(waiting, told, 1)
                freed.append(told[waiting[told] == 0])
            ready = distinct(np.concatenate(freed))
        if self._anyone(bool(len(ready) or waiting.any())):
            raise ScheduleError(f"a wave of {length} rounds ended while a vertex still waited")
        self._count(length, max(now, 0))
        return Values(known[: len(links)].tolist())

    def _anyone(self, flag: bool) -> bool:
        return bool(ranks.greatest(flag))

    def _earliest(self, when: int) -> int:
        return -ranks.greatest(-when)

    def _spread(self, states: Sequence[int]) -> Table:
        known = np.empty(len(self.shard.names), object)
        known[: len(states)] = states
        ghosts, theirs = self._swap(np.arange(len(states)), states)
        known[ghosts] = theirs
        return known

    def _deliver(self, known: Table, senders: list[int]) -> Iterable[int]:
        ghosts, theirs = self._swap(np.array(senders, np.int64), [known[v] for v in senders])
        heard: list[int] = ghosts.tolist()
        for u, state in zip(heard, theirs):
            known[u] = state
        return heard

    def _swap(self, senders: Numbers, states: Sequence[int]) -> tuple[Numbers, list[int]]:
        """States are natural numbers of any size, cut into as many words as the longest needs."""
        bits = ranks.greatest(max(states, default=0).bit_length())
        if bits <= WORD:
            ghosts, words = self.shard.tell(senders, np.array(states, np.int64))
            return ghosts, words[:, 0].tolist()
        shifts = np.arange(0, bits, WORD).astype(object)
        words = (np.array(states, object)[:, None] >> shifts) % (1 << WORD)
        ghosts, words = self.shard.tell(senders, words.astype(np.int64))
        return ghosts, (words.astype(object) << shifts).sum(axis=1).tolist()
