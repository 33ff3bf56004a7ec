"""The hints that let the checker work without searching."""

from bisect import bisect

from reference.network.heights import child_counts
from reference.network.model import AnyLinks, Links


def longest_path(parents: AnyLinks, height: list[int]) -> list[int]:
    path = [height.index(max(height))] if height else []
    while path and parents[path[-1]]:
        path.append(max(parents[path[-1]], key=height.__getitem__))
    return path


def deficits(neighbors: AnyLinks, parents: AnyLinks) -> list[int]:
    if not isinstance(neighbors, list):
        from reference.central import large

        return large.deficits(neighbors, parents)
    children = child_counts(parents)
    return [len(near) - len(parents[v]) - children[v] for v, near in enumerate(neighbors)]


def completion(neighbors: AnyLinks, height: list[int]) -> Links:
    """Each vertex's parents, if every edge points to its end of smaller (height, vertex).

    That is a topological order, so this completes an orientation as in Lemma 3.1.
    """
    return [
        [u for u in near if (height[u], u) < (height[v], v)] for v, near in enumerate(neighbors)
    ]


def forest_numbers(neighbors: AnyLinks, height: list[int]) -> list[int]:
    """Each edge's forest by Lemma 2.5: in the `completion`, a vertex's i-th arc is in forest i."""
    out_edges = [0] * len(neighbors)
    numbers = []
    for v, near in enumerate(neighbors):
        for u in near[bisect(near, v) :]:
            child = v if height[v] > height[u] else u
            numbers.append(out_edges[child])
            out_edges[child] += 1
    return numbers


def same_colored(neighbors: AnyLinks, colors: list[int]) -> Links:
    if not isinstance(neighbors, list):
        from reference.central import large

        return large.same_colored(neighbors, colors)
    return [[u for u in near if colors[u] == own] for own, near in zip(colors, neighbors)]
