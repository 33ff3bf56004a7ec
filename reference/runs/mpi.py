"""`--engine mpi`: rank 0 hands each rank a block of vertices, and then collects the stages."""

from bisect import bisect
from collections.abc import Callable
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np

from reference.engines import ranks
from reference.engines.mpi import MpiNetwork
from reference.engines.ranks import WORLD
from reference.engines.rows import Rows, distinct
from reference.engines.shard import Index, Shard
from reference.network.model import AnyLinks, Common, Links, Record, Trace
from reference.runs.jobs import Job, perform


def with_workers(lead: Callable[[], int]) -> int:
    """Call `lead` on rank 0, while the other ranks serve its calls of `across_ranks`."""
    if WORLD.rank:
        with ranks.or_abort():  # rank 0 may be reading, and would not hear of a signal here
            while ranks.greatest(False):
                _take_part(None)
        return 0
    try:
        return lead()
    except KeyboardInterrupt:
        with ranks.or_abort():  # the others may have stopped waiting
            raise
    finally:
        ranks.greatest(False)


def across_ranks(job: Job, common: Common, ids: list[int], neighbors: AnyLinks) -> Trace:
    """Run a job on all ranks, and return the trace of the whole graph. Only rank 0 calls this."""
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
    """Run this rank's share of a job. Rank 0 gives all the shares, and gets all the traces."""
    with ranks.or_abort():
        job, common, ids, links, cuts = WORLD.scatter(shares)
        own = np.arange(cuts[WORLD.rank], cuts[WORLD.rank + 1], dtype=np.uint64)
        stops = np.array(cuts[1:], np.uint64)
        known = distinct(np.concatenate([own, links.entries]))
        shard = Shard(known, lambda names: stops.searchsorted(names, "right"))
        given = job.given and job.given._replace(parents=list(_placed(shard, job.given.parents)))
        trace = Trace()
        net = MpiNetwork(common, ids, _placed(shard, links), trace, shard)
        perform(net, job._replace(given=given))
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
            for stage in trace.stages
        ]
        ranks.meet()
        return WORLD.gather(Trace(stages, trace.branches)) or []


def _placed(shard: Shard, links: AnyLinks) -> Rows:
    """The same links, with the shard's numbers in the place of the whole graph's."""
    rows = Rows.of(links)
    return Rows.of_sizes(Index(shard.names).places(rows.entries), rows.sizes())


def _joined(parts: tuple[Record, ...]) -> Record:
    """One stage of the whole graph, from each rank's record of it."""
    first = parts[0]
    return replace(
        first,
        values={name: [x for part in parts for x in part.values[name]] for name in first.values},
        links=[near for part in parts for near in part.links],
        parents=None
        if first.parents is None
        else list(chain.from_iterable(part.parents or [] for part in parts)),
    )
