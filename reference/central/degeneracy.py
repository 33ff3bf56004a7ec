"""Peeling by least degree, and the dense vertex sets that it meets."""

from collections.abc import Iterator

from reference.network.model import AnyLinks, Links


def degeneracy(neighbors: AnyLinks) -> int:
    """The least k at which all vertices can leave, each with at most k neighbors still there.

    It is at least the arboricity, and below twice it. With no order to keep, this beats `peel`.
    """
    if not isinstance(neighbors, list):
        from reference.central import large

        if (found := large.degeneracy(neighbors)) is not None:
            return found
    degree = list(map(len, neighbors))
    left = list(range(len(degree)))
    k = 0
    while left:
        k = min(map(degree.__getitem__, left))
        leaving = [v for v in left if degree[v] == k]
        for v in leaving:
            if len(leaving) == len(left):
                return k
            for u in neighbors[v]:
                degree[u] = d = degree[u] - 1
                if d == k:
                    leaving.append(u)
        left = [v for v in left if degree[v] > k]
    return k


def peel(neighbors: Links) -> tuple[list[int], list[int]]:
    """Vertices in the order that they leave, and how many neighbors each one leaves behind.

    The greatest of those counts is the degeneracy.
    """
    degree = [len(near) for near in neighbors]
    buckets: Links = [[] for _ in range(max(degree, default=0) + 1)]
    for v, d in enumerate(degree):
        buckets[d].append(v)
    order: list[int] = []
    behind: list[int] = []
    level = 0
    while len(order) < len(neighbors):
        if not buckets[level]:
            level += 1
        elif degree[v := buckets[level].pop()] == level:  # else the entry is stale
            order.append(v)
            behind.append(level)
            degree[v] = -1
            for u in neighbors[v]:
                if (d := degree[u]) > 0:
                    degree[u] = d - 1
                    buckets[d - 1].append(u)
            level = max(level - 1, 0)
    return order, behind


def places(order: list[int]) -> list[int]:
    """Where each vertex stands in an order of them all."""
    place = [0] * len(order)
    for i, v in enumerate(order):
        place[v] = i
    return place


def densest(order: list[int], behind: list[int], spare: int) -> tuple[int, list[int], list[int]]:
    """A lower bound k, the vertex set that proves it, and the core, from the results of `peel`.

    A tail is the order from some vertex on. k is the greatest ⌈m / (n − spare)⌉ of a tail with n
    vertices and m edges, and the set is the shortest such tail. `spare` is 1 to bound the
    arboricity, and 0 to bound an orientation's out-degree. The core is the tail from the first
    vertex that leaves more than k neighbors behind.
    """
    k, minus_size = max(((-(-m // (n - spare)), -n) for n, m in _tails(behind)), default=(0, 0))
    start = next((i for i, count in enumerate(behind) if count > k), len(order))
    return k, order[minus_size:] if k else [], order[start:]


def _tails(behind: list[int]) -> Iterator[tuple[int, int]]:
    """(vertices, edges) of each tail of an order, from two vertices up."""
    edges = 0
    for size, count in enumerate(reversed(behind), 1):
        edges += count
        if size > 1:
            yield size, edges


def too_dense(neighbors: Links, order: list[int], a: int) -> tuple[list[int], int] | None:
    """The shortest tail S of the order with more than a(|S|−1) edges, and that edge count."""
    position = places(order)
    behind = [sum(position[u] > i for u in neighbors[v]) for i, v in enumerate(order)]
    for size, edges in _tails(behind):
        if edges > a * (size - 1):
            return sorted(order[-size:]), edges
    return None
