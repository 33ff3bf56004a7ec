"""len(v): the arcs on the longest directed path from v, and so its round in a wave."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from reference.network.model import AnyLinks


class CycleError(Exception):
    """An orientation has a directed cycle, through `vertices`."""

    def __init__(self, vertices: list[int]) -> None:
        super().__init__(vertices)
        self.vertices = vertices


class Ranked(list[list[int]]):
    """Lists of parents that all have greater ranks than their children, or all lesser.

    The ranks give a topological order for free. The heights are found once, for the wave and for
    the certificate.
    """

    def __init__(self, parents: Iterable[list[int]], ranks: Sequence[int], upward: bool) -> None:
        super().__init__(parents)
        self._ranks, self._upward = ranks, upward

    @cached_property
    def heights(self) -> list[int]:
        order = sorted(range(len(self)), key=self._ranks.__getitem__, reverse=self._upward)
        return _along(self, order)


def heights(parents: AnyLinks) -> list[int]:
    if hasattr(parents, "heights"):  # as ranked parents have, in lists or in arrays
        return list(parents.heights)
    children = child_counts(parents)
    order = [v for v, count in enumerate(children) if not count]
    for v in order:
        for u in parents[v]:
            children[u] -= 1
            if not children[u]:
                order.append(u)
    if len(order) < len(parents):
        raise CycleError(_cycle(parents, [v for v, count in enumerate(children) if count]))
    return _along(parents, reversed(order))


def _along(parents: AnyLinks, order: Iterable[int]) -> list[int]:
    """Each vertex's height, worked out in an order that has parents first."""
    height = [0] * len(parents)
    for v in order:
        most = -1
        for u in parents[v]:
            if height[u] > most:
                most = height[u]
        height[v] = most + 1
    return height


def child_counts(parents: AnyLinks) -> list[int]:
    counts = [0] * len(parents)
    for above in parents:
        for u in above:
            counts[u] += 1
    return counts


def _cycle(parents: AnyLinks, stuck: list[int]) -> list[int]:
    """A directed cycle among the vertices that a topological sort could not remove.

    Each of them has such a child, so a walk from child to child must repeat.
    """
    child = {u: v for v in stuck for u in parents[v]}
    walk: dict[int, None] = {}
    v = stuck[0]
    while v not in walk:
        walk[v] = None
        v = child[v]
    visited = list(walk)
    cycle = visited[visited.index(v) :][::-1]
    first = cycle.index(min(cycle))
    return cycle[first:] + cycle[:first]
