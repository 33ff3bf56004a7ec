"""Central steps on a large graph's arrays. Each gives what its namesake gives on lists."""

from operator import eq

import numpy as np

from reference.engines.rows import Rows, table
from reference.network.model import AnyLinks, Links

GONE = 2**62  # the degree of a vertex that has left, which no loss of neighbors brings down


def degeneracy(neighbors: AnyLinks) -> int | None:
    """The degeneracy, or None if it takes too many array steps, as on a path.

    In each step, all vertices with at most k neighbors left leave at once.
    """
    rows = Rows.of(neighbors)
    degree, left = rows.sizes(), len(rows)
    leaving, k = np.arange(0), 0
    for _ in range(rows.max_array_steps()):
        if len(leaving) == left:
            return k
        degree[leaving], left = GONE, left - len(leaving)
        leaving = rows.count_down(leaving, degree, k)
        if not len(leaving):
            k = int(degree.min())
            leaving = (degree == k).nonzero()[0]
    return None


def deficits(neighbors: AnyLinks, parents: AnyLinks) -> list[int]:
    arcs = Rows.of(parents)
    children = np.bincount(arcs.entries, minlength=len(arcs))
    return list((Rows.of(neighbors).sizes() - arcs.sizes() - children).tolist())


def same_colored(neighbors: AnyLinks, colors: list[int]) -> Links:
    return list(Rows.of(neighbors).kept(eq, table(colors)))
