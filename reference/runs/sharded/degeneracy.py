"""The degeneracy, found on the network.

Each vertex estimates its core number, at first by its degree. It lowers the estimate to the h-index
of its neighbors': the greatest h such that h of them are at least h. No estimate falls below the
core number. When none changes, the vertices with the greatest estimate k each have k neighbors
among themselves, so k is the degeneracy.

It is at least m/(n−1). An estimate that is down to that cannot be too great, and so is left alone.
"""

import numpy as np

from reference.engines import ranks
from reference.engines.rows import Numbers, distinct
from reference.runs.sharded.partition import Share


def degeneracy(share: Share) -> int:
    shard, neighbors = share.shard, share.neighbors
    floor = -(-share.edges // max(share.vertices - 1, 1))
    hearers = neighbors.reversed(len(shard.names))
    estimate = np.zeros(len(shard.names), np.int64)
    estimate[: shard.size] = neighbors.sizes()
    due = estimate.nonzero()[0]
    ghosts, theirs = shard.tell(due, estimate[due])
    estimate[ghosts] = theirs[:, 0]
    # A vertex sleeps while it has as many neighbors with at least its estimate as that estimate.
    support = np.zeros(shard.size, np.int64)
    while ranks.greatest(len(due := due[estimate[due] > floor])):
        lower = np.empty_like(due)
        for batch in neighbors.batches(due):
            near, sizes = neighbors.take(due[batch])
            lower[batch], support[due[batch]] = h_indices(estimate[near], sizes)
        fell = lower < estimate[due]
        ghosts, theirs = shard.tell(due[fell], lower[fell])
        speakers, after = np.append(due[fell], ghosts), np.append(lower[fell], theirs)
        before, estimate[speakers] = estimate[speakers], after
        shaken = []
        for batch in hearers.batches(speakers):
            told, sizes = hearers.take(speakers[batch])
            level = estimate[told]
            told = told[
                (after[batch].repeat(sizes) < level) & (level <= before[batch].repeat(sizes))
            ]
            np.subtract.at(support, told, 1)
            shaken.append(told[support[told] < estimate[told]])
        due = distinct(np.concatenate(shaken))
    return ranks.greatest(estimate.max(initial=0))


def h_indices(values: Numbers, sizes: Numbers) -> tuple[Numbers, Numbers]:
    """Each row's h-index, and how many of its values are at least that.

    The rows stand end to end in `values`, which are positive, and `sizes` has their lengths.
    """
    # A row of s values gets the s + 1 counters "at least s", "at least s − 1", ..., "at least 0".
    stops = (sizes + 1).cumsum()
    starts = stops - sizes - 1
    counters = np.maximum((stops - 1).repeat(sizes) - values, starts.repeat(sizes))
    running = np.bincount(counters, minlength=sizes.sum() + len(sizes)).cumsum()
    # Along a row the count rises and its threshold falls. Their difference, carried on from row to
    # row, is ascending: so one search finds where each row's count first reaches its threshold.
    earlier = sizes.cumsum() - sizes
    at = (running + np.arange(len(running))).searchsorted(earlier + stops - 1)
    return stops - 1 - at, running[at] - earlier
