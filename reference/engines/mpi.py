"""The same rules on a network whose vertices are spread over MPI ranks.

A rank holds its own vertices' states, and hears only from across its border. `--engine mpi` is
here too: rank 0 hands each rank a block of consecutive vertices, and then collects the stages.
"""

from bisect import bisect
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, pairwise
from typing import cast

import numpy as np

from reference.engines import ranks
from reference.engines.ranks import WORLD
from reference.engines.rows import Numbers, Rows, distinct
from reference.engines.shard import Shard
from reference.network.model import AnyLinks, Common, Links, Record, ScheduleError, Trace
from reference.network.plain import Network
from reference.runs.jobs import Job, perform

WORD = 63  # bits of a state in each number of a message


class MpiNetwork(Network):
    """The network of one shard. `links` are in the shard's own numbers."""

    def __init__(self, common: Common, ids: list[int], links: Rows, shard: Shard) -> None:
        super().__init__(common, ids, links, Trace())
        self.shard = shard

    def wave(self, rule: Callable[[list[int]], int], parents: Links, length: int) -> list[int]:
        """Round by round, as a parent may be on another rank."""
        known = [0] * len(self.shard.names)
        above = Rows.of(parents)
        waiting, children = above.sizes(), above.reversed(len(known))
        ready = (waiting == 0).nonzero()[0]
        now = -1
        while now < length and self.anyone(bool(len(ready))):
            now += 1
            spoke = ready.tolist()
            for v in spoke:
                known[v] = rule([known[u] for u in parents[v]])
            spoke += self._deliver(known, spoke)
            speakers, freed = np.array(spoke, np.int64), []
            for batch in children.batches(speakers):
                told, _ = children.take(speakers[batch])
                np.subtract.at(waiting, told, 1)
                freed.append(told[waiting[told] == 0])
            ready = distinct(np.concatenate(freed))
        if self.anyone(bool(len(ready) or waiting.any())):
            raise ScheduleError(f"a wave of {length} rounds ended while a vertex still waited")
        self._count(length, max(now, 0))
        return known[: len(parents)]

    def anyone(self, flag: bool) -> bool:
        return bool(ranks.greatest(flag))

    def adopt(self, parents: Links) -> Links:
        return list(_placed(self.shard, Rows.of(parents)))

    def _earliest(self, when: int) -> int:
        return -ranks.greatest(-when)

    def _spread(self, states: list[int]) -> list[int]:
        known = np.empty(len(self.shard.names), object)
        known[: len(states)] = states
        ghosts, theirs = self._swap(np.arange(len(states)), states)
        known[ghosts] = theirs
        return cast("list[int]", known)  # as `links.table` makes one

    def _deliver(self, known: list[int], senders: list[int]) -> Iterable[int]:
        ghosts, theirs = self._swap(np.array(senders, np.int64), [known[v] for v in senders])
        heard: list[int] = ghosts.tolist()
        for u, state in zip(heard, theirs):
            known[u] = state
        return heard

    def _swap(self, senders: Numbers, states: list[int]) -> tuple[Numbers, list[int]]:
        """States are natural numbers of any size, cut into as many words as the longest needs."""
        bits = ranks.greatest(max(states, default=0).bit_length())
        if bits <= WORD:
            ghosts, words = self.shard.tell(senders, np.array(states, np.int64))
            return ghosts, words[:, 0].tolist()
        shifts = np.arange(0, bits, WORD).astype(object)
        words = (np.array(states, object)[:, None] >> shifts) % (1 << WORD)
        ghosts, words = self.shard.tell(senders, words.astype(np.int64))
        return ghosts, (words.astype(object) << shifts).sum(axis=1).tolist()


def with_workers(lead: Callable[[], int]) -> int:
    """Call `lead` on rank 0, while the other ranks serve its calls of `across_ranks`."""
    if WORLD.rank:
        while ranks.greatest(False):
            _take_part(None)
        return 0
    try:
        return lead()
    finally:
        ranks.greatest(False)


def across_ranks(job: Job, common: Common, ids: list[int], neighbors: AnyLinks) -> Trace:
    """The engine, for rank 0."""
    links = Rows.of(neighbors)
    work = (links.sizes() + 1).cumsum().tolist()
    total = work[-1] if work else 0
    cuts = [bisect(work, total * rank // WORLD.size) for rank in range(WORLD.size + 1)]
    shares = []
    for start, stop in pairwise(cuts):
        given = job.given and job.given._replace(parents=job.given.parents[start:stop])
        block = Rows.of_sizes(*links.take(np.arange(start, stop)))
        shares.append((job._replace(given=given), common, ids[start:stop], block, cuts))
    ranks.greatest(True)
    traces = _take_part(shares)
    stages = [_joined(parts) for parts in zip(*(trace.stages for trace in traces))]
    return Trace(stages, traces[0].branches)


def _take_part(shares: list[tuple[Job, Common, list[int], Rows, list[int]]] | None) -> list[Trace]:
    with ranks.or_abort():
        job, common, ids, links, cuts = WORLD.scatter(shares)
        own = np.arange(cuts[WORLD.rank], cuts[WORLD.rank + 1], dtype=np.uint64)
        stops = np.array(cuts[1:], np.uint64)
        near = distinct(links.entries).astype(np.uint64)
        shard = Shard(own, near, lambda names: stops.searchsorted(names, "right"))
        net = MpiNetwork(common, ids, _placed(shard, links), shard)
        perform(net, job)
        names = shard.names.tolist()
        renamed: dict[int, Links] = {}  # stages share their links, so each list is sent once

        def rename(links: AnyLinks) -> Links:
            if id(links) not in renamed:
                renamed[id(links)] = [[names[u] for u in near] for near in links]
            return renamed[id(links)]

        stages = [
            replace(
                stage, links=rename(stage.links), parents=stage.parents and rename(stage.parents)
            )
            for stage in net.trace.stages
        ]
        return WORLD.gather(Trace(stages, net.trace.branches)) or []


def _placed(shard: Shard, links: Rows) -> Rows:
    """From the whole graph's numbers to the shard's."""
    return Rows.of_sizes(shard.place(links.entries.astype(np.uint64)), links.sizes())


def _joined(parts: tuple[Record, ...]) -> Record:
    first = parts[0]
    return replace(
        first,
        values={name: [x for part in parts for x in part.values[name]] for name in first.values},
        links=[near for part in parts for near in part.links],
        parents=None
        if first.parents is None
        else list(chain.from_iterable(part.parents or [] for part in parts)),
    )
