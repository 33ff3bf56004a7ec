"""Matroid union: k edge-disjoint forests that take one more edge, or prove that they cannot.

The search for an augmenting path is Roskind and Tarjan's (1985), breadth first over vertices.
One edge costs O(kn) at worst.
"""

from collections.abc import Iterator

ROOT = -1


class Forest:
    """A rooted forest. Swaps never split a component, so union-find can track components."""

    def __init__(self, n: int) -> None:
        self.parent = [ROOT] * n
        self._leader = list(range(n))

    def component(self, v: int) -> int:
        leader = self._leader
        while leader[v] != v:
            leader[v] = v = leader[leader[v]]
        return v

    def unite(self, v: int, u: int) -> bool:
        """Merge the components of v and u. Returns False if they were one already."""
        v, u = self.component(v), self.component(u)
        self._leader[v] = u
        return v != u

    def hang(self, v: int, above: int) -> None:
        """Make v the root of its tree, and then a child of `above`."""
        parent = self.parent
        while v != ROOT:
            parent[v], above, v = above, v, parent[v]

    def cut(self, v: int, u: int) -> None:
        self.parent[v if self.parent[v] == u else u] = ROOT

    def edges(self) -> Iterator[tuple[int, int]]:
        return ((v, u) for v, u in enumerate(self.parent) if u != ROOT)


# How a vertex was reached: over an edge from `near`, which lies in `forest` (None for the new edge)
# on the cycle that the edge of the vertex `cause` would close there.
Trail = dict[int, tuple[int, Forest | None, int]]


def insert(forests: list[Forest], x: int, y: int) -> list[int] | None:
    """Add the edge xy, moving others between forests.

    If that is impossible, return a set that every forest spans: with xy it has k(|S|−1) + 1 edges.
    """
    trail: Trail = {y: (x, None, y)}
    if _place(forests, trail, y):
        return None
    for forest in forests:
        forest.hang(x, ROOT)
    searched = [(forest, {x}) for forest in forests]
    queue = [y]
    for cause in queue:
        for forest, subtree in searched:
            path, v = [], cause
            while v not in subtree:
                subtree.add(v)
                path.append(v)
                v = forest.parent[v]
            for v in reversed(path):
                if v not in trail:
                    trail[v] = (forest.parent[v], forest, cause)
                    if _place(forests, trail, v):
                        return None
                    queue.append(v)
    return [x, *queue]


def _place(forests: list[Forest], trail: Trail, v: int) -> bool:
    """If some forest has room for v's edge, move it there, and each cause into the gap it left."""
    near = trail[v][0]
    target = next((forest for forest in reversed(forests) if forest.unite(v, near)), None)
    moves = []
    while target:
        near, source, cause = trail[v]
        moves.append((target, v, near))
        if source:
            source.cut(v, near)
        target, v = source, cause
    for forest, v, near in moves:
        forest.hang(v, near)
    return bool(moves)
