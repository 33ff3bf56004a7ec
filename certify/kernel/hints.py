"""What the core needs and format version 1 does not carry. Nothing here is trusted."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import accumulate, compress, groupby, pairwise


def ranks(xs: list[int]) -> tuple[list[int], list[int]]:
    """The distinct values, ascending, and each entry's place among them."""
    # No set or dict: colors can be chosen to collide in them, which takes quadratic time.
    top = max(xs, default=-1)
    if top >= 4 * len(xs):
        values = [value for value, _ in groupby(sorted(xs))]
        return values, [bisect_left(values, x) for x in xs]
    used = [0] * (top + 1)
    for x in xs:
        used[x] = 1
    values = list(compress(range(top + 1), used))
    if len(values) == len(used):
        return values, xs
    place = [0, *accumulate(used)]
    return values, [place[x] for x in xs]


def order(forest: list[int]) -> list[int]:
    """The places of the edges, sorted by the number of their forest."""
    return sorted(range(len(forest)), key=forest.__getitem__)


def ways(low: list[int], high: list[int], parents: list[list[int]]) -> list[int]:
    """For each edge, 1 if its high end is the parent, −1 if its low end is, and else 0."""
    # Edges and parents both ascend, so a vertex meets its parents in their order.
    waiting = [[-1, *reversed(above)] for above in parents]
    way = []
    for v, u in zip(low, high):
        if waiting[v][-1] == u:
            waiting[v].pop()
            way.append(1)
        elif waiting[u][-1] == v:
            waiting[u].pop()
            way.append(-1)
        else:
            way.append(0)
    return way


def steps(low: list[int], high: list[int], walk: list[int]) -> list[int]:
    """For each step of a walk, the place of its edge in the lists. A non-edge gets a wrong one."""
    via = []
    for v, u in pairwise(walk):
        v, u = (v, u) if v < u else (u, v)
        via.append(bisect_left(high, u, bisect_left(low, v), bisect_right(low, v)))
    return via


def index_of_first_difference(xs: Iterable[object], ys: Iterable[object]) -> int:
    return next(i for i, (x, y) in enumerate(zip(xs, ys)) if x != y)
