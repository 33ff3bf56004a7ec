"""Exact arboricity: a forests above, and a Nash-Williams vertex set below.

Peeling gives a lower bound k, and sets aside the vertices that k forests can take as leaves. In
the core that remains, an orientation of out-degree k lays out nearly all edges at once. Matroid
union inserts the rest, and raises k only when it finds a set that proves it must.
"""

from bisect import bisect
from typing import NamedTuple

from reference.central.degeneracy import densest, peel
from reference.central.matroid import Forest, insert
from reference.central.orientation import balanced
from reference.network.model import Links, Record


class Decomposition(NamedTuple):
    a: int
    forest: list[int]
    dense_set: list[int]

    def stages(self) -> list[Record]:
        above = Record("forests", "Nash-Williams", {"forests": self.a}, {"forest": self.forest})
        below = Record(
            "dense-set", "Nash-Williams", {"arboricity": self.a}, {"vertices": self.dense_set}
        )
        return [above, below] if self.a else [above]


def decompose(neighbors: Links) -> Decomposition:
    order, behind = peel(neighbors)
    k, dense_set, core = densest(order, behind, spare=1)

    forest_of: list[dict[int, int]] = [{} for _ in neighbors]  # at either end of each edge
    gone = [False] * len(neighbors)
    for v in order[: len(order) - len(core)]:
        gone[v] = True
        forest_of[v] = {u: i for i, u in enumerate([u for u in neighbors[v] if not gone[u]])}

    index = {v: i for i, v in enumerate(core)}
    out, _ = balanced([[index[u] for u in neighbors[v] if not gone[u]] for v in core], k)
    forests = [Forest(len(core)) for _ in range(k)]
    for x, y in _lay_out(forests, out):
        if blocking := insert(forests, x, y):
            dense_set = [core[v] for v in blocking]
            forests.append(Forest(len(core)))
            insert(forests, x, y)
    for number, forest in enumerate(forests):
        for x, y in forest.edges():
            forest_of[core[x]][core[y]] = number

    by_edge = [
        forest_of[v][u] if u in forest_of[v] else forest_of[u][v]
        for v, near in enumerate(neighbors)
        for u in near[bisect(near, v) :]
    ]
    return Decomposition(len(forests), by_edge, sorted(dense_set))


def _lay_out(forests: list[Forest], out: list[set[int]]) -> list[tuple[int, int]]:
    """Give each out-edge of a vertex a forest of its own; return those that would close a cycle."""
    left_over = []
    for v, heads in enumerate(out):
        turn = v % len(forests)  # so that the gaps spread over all forests
        free = forests[turn:] + forests[:turn]
        for u in sorted(heads):
            for i, forest in enumerate(free):
                if forest.unite(v, u):
                    forest.parent[v] = u
                    del free[i]
                    break
            else:
                left_over.append((v, u))
    return left_over
