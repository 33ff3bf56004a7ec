"""AdjacencyGraph, of Ligra and GBBS: n, m, where each vertex's arcs start, and the arcs' heads."""

import re
from itertools import pairwise

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Source


def read(source: Source) -> Graph:
    words = re.finditer(r"\S+", source.text)
    mark = next(words, None)
    if not mark or mark[0].lower() not in ("adjacencygraph", "weightedadjacencygraph"):
        raise InputError("expected the word AdjacencyGraph on top")

    def next_numbers(count: int, limit: str) -> list[int]:
        found = [source.natural(x[0], x.start(), limit) for _, x in zip(range(count), words)]
        if len(found) < count:
            raise InputError("it has fewer numbers than it declares: it is cut short")
        return found

    (n,), (m,) = next_numbers(1, "vertices"), next_numbers(1, "edges")
    starts, heads = [*next_numbers(n, "edges"), m], next_numbers(m, "vertices")
    if sum(1 for _ in words) != (m if mark[0][0] in "Ww" else 0):
        raise InputError(f"its numbers are not those of {n:,} vertices and {m:,} arcs")
    if starts[0] or starts != sorted(starts) or max(heads, default=-1) >= n:
        raise InputError(f"the offsets must rise from 0 to {m:,}, and each vertex be below {n:,}")
    builder = Builder(source, declared=n, first=0)
    for v, (start, stop) in enumerate(pairwise(starts)):
        builder.add_star(v, heads[start:stop])
    return builder.graph()
