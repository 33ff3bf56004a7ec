"""The least out-degree of an orientation, with a vertex set that proves it least."""

from reference.central.degeneracy import densest, peel, places
from reference.network.model import Links


def least_acyclic(neighbors: Links) -> tuple[Links, list[int]]:
    """Each vertex's parents in an acyclic orientation of least out-degree d, and a vertex set.

    Each vertex of the set has at least d neighbors in it, which proves that d is least.
    """
    order, behind = peel(neighbors)
    d = max(behind, default=0)
    return _parents_later_in_order(neighbors, order), sorted(order[behind.index(d) :]) if d else []


def least(neighbors: Links) -> tuple[Links, list[int]]:
    """Parents of out-degree d, and a set S that spans more than (d−1)|S| edges.

    Peeling gives a lower bound, and sets aside the vertices that can take all their edges. In the
    rest, paths are reversed, and the bound rises only for a set that proves it must.
    """
    order, behind = peel(neighbors)
    d, crowded, core = densest(order, behind, spare=0)
    index = {v: i for i, v in enumerate(core)}
    out, full = balanced([[index[u] for u in neighbors[v] if u in index] for v in core], d)
    while full:
        crowded = [core[i] for i in full]
        d = -(-sum(len(out[i]) for i in full) // len(full))  # no arc leaves the set
        full = _shed_arcs_and_return_full(out, d)
    parents = _parents_later_in_order(neighbors, order)
    for v, heads in zip(core, out):
        parents[v] = sorted(core[i] for i in heads)
    return parents, sorted(crowded)


def _parents_later_in_order(neighbors: Links, order: list[int]) -> Links:
    place = places(order)
    return [[u for u in near if place[u] > own] for near, own in zip(neighbors, place)]


def balanced(neighbors: Links, k: int) -> tuple[list[set[int]], set[int]]:
    """Orient the edges with out-degree at most k, as far as that is possible.

    Returns each vertex's out-neighbors, and a vertex set S. S is empty if no out-degree is above k,
    and otherwise spans more than k|S| edges.
    """
    out: list[set[int]] = [set() for _ in neighbors]
    undecided = [len(near) for near in neighbors]
    for v, near in enumerate(neighbors):
        # Vertices come in peeling order. Each takes its edges to the neighbors that are fullest.
        later = sorted((u for u in near if u > v), key=lambda u: -2 * len(out[u]) - undecided[u])
        room = max(k - len(out[v]), 0)
        out[v].update(later[:room])
        for u in later[room:]:
            out[u].add(v)
        for u in later:
            undecided[u] -= 1
    return out, _shed_arcs_and_return_full(out, k)


def _shed_arcs_and_return_full(out: list[set[int]], k: int) -> set[int]:
    full: set[int] = set()
    for v in range(len(out)):
        while len(out[v]) > k and v not in full:
            _shed(out, v, k, full)
    return full


def _shed(out: list[set[int]], start: int, k: int, full: set[int]) -> None:
    """Reverse a path from `start` to a vertex with room, or add all that it reaches to `full`."""
    before = {start: start}
    queue = [start]
    for v in queue:
        for u in out[v]:
            if u in before or u in full:
                continue
            before[u] = v
            if len(out[u]) < k:
                while u != start:
                    out[before[u]].remove(u)
                    out[u].add(before[u])
                    u = before[u]
                return
            queue.append(u)
    full.update(queue)
