"""Why a graph needs many colors: a clique, or an odd cycle. The search is bounded by work."""

from reference.central.degeneracy import peel, places
from reference.network.model import Links, Record

WORK_FOR_AN_EDGE = 12
WORK_AT_LEAST = 20_000


def lower_bound(neighbors: Links, colors: int) -> Record:
    """A claim on the fewest colors: the largest clique found, or an odd cycle if that says more.

    The search stops early at a clique of `colors` vertices, since some legal coloring has that
    many.
    """
    vertices = sorted(large_clique(neighbors, colors))
    if len(vertices) == 2 < colors and (cycle := odd_cycle(neighbors)):
        return Record("odd-cycle", "Lower bound", {"colors": 3}, {"vertices": cycle})
    return Record("clique", "Lower bound", {"colors": len(vertices)}, {"vertices": vertices})


def large_clique(neighbors: Links, enough: int) -> list[int]:
    """The largest clique found within the limit on work. The search stops at `enough` vertices.

    Each clique lies among the neighbors that its first vertex leaves behind in the peeling. A
    greedy clique from every vertex comes first, and branch and bound gets the work that is left.
    """
    order = peel(neighbors)[0][::-1]  # the densest part first
    place = places(order)
    earlier = [{j for u in neighbors[v] if (j := place[u]) < i} for i, v in enumerate(order)]
    best: list[int] = []
    for i, candidates in enumerate(earlier):
        clique = [i]
        while candidates and len(clique) + len(candidates) > len(best):
            clique.append(max(candidates))
            candidates = candidates & earlier[clique[-1]]
        best = max(best, clique, key=len)

    work = WORK_AT_LEAST + WORK_FOR_AN_EDGE * sum(map(len, earlier))
    for i, candidates in enumerate(earlier):
        if work <= 0 or len(best) >= enough:
            break
        if len(candidates) >= len(best):
            local = {v: x for x, v in enumerate(sorted(candidates))}
            masks = [0] * len(local)
            for v, x in local.items():
                shared = earlier[v] & candidates
                work -= 1 + len(shared)
                for y in map(local.__getitem__, shared):
                    masks[x] |= 1 << y
                    masks[y] |= 1 << x
            found, work = _branch_and_bound(masks, len(best) - 1, work)
            if found:
                names = list(local)
                best = [i, *(names[x] for x in found)]
    return [order[i] for i in best]


def _branch_and_bound(masks: list[int], beat: int, work: int) -> tuple[list[int], int]:
    """A clique of more than `beat` vertices, if the work suffices, and the work that is left."""
    best: list[int] = []
    stack: list[tuple[list[int], int, int]] = [([], (1 << len(masks)) - 1, len(masks))]
    while stack and work > 0:
        clique, candidates, most = stack.pop()
        if most <= beat:
            continue
        if not candidates:
            best, beat = clique, len(clique)
        work -= 1 + candidates.bit_count()
        # Color the candidates greedily: those of the first c colors add at most c to a clique.
        most, seen = len(clique), 0
        while free := candidates & ~seen:
            most += 1
            while free:
                bit = free & -free
                x = bit.bit_length() - 1
                if most > beat:
                    within = seen & masks[x]
                    stack.append(([*clique, x], within, most if within else len(clique) + 1))
                seen |= bit
                free &= ~(bit | masks[x])
    return best, work


def odd_cycle(neighbors: Links) -> list[int]:
    """The vertices of an odd cycle in order, or an empty list if the graph is bipartite.

    An edge within one level of a breadth-first search closes such a cycle.
    """
    above, depth = list(range(len(neighbors))), [-1] * len(neighbors)
    for root in range(len(neighbors)):
        queue = [root] if depth[root] < 0 else []
        depth[root] = max(depth[root], 0)
        for v in queue:
            for u in neighbors[v]:
                if depth[u] < 0:
                    above[u], depth[u] = v, depth[v] + 1
                    queue.append(u)
                elif depth[u] == depth[v]:
                    left, right = [v], [u]
                    while left[-1] != right[-1]:
                        left.append(above[left[-1]])
                        right.append(above[right[-1]])
                    return left + right[-2::-1]
    return []
