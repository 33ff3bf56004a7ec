"""A first row that counts an edge list's vertices and edges."""

import re

from certify.inputs.builder import Builder
from certify.inputs.source import counted, is_natural
from certify.inputs.table import Row


def may_be_counts(words: list[str], labels: int, top: int | None, found: int) -> bool:
    """Whether a first row, such as `5 8`, may count the vertices and the edges below it.

    Those are `found` edges on this many `labels`, of which the greatest is `top`, if it is known.
    """
    if not found or len(words) > 3 or not all(is_natural(w) and len(w) < 19 for w in words):
        return False
    if len(words) == 1:
        return True
    n, m = _counts(list(map(int, words)))
    if n < labels or top is None:
        return n >= labels
    if top > n:  # labels with gaps
        return found == m > 1 and n <= 4 * labels
    # Counts that fit, with each edge once or twice; or those of a file that was cut short.
    return found in (m, 2 * m) or (n <= top + 1 and m > max(found, n + 1))


def _counts(numbers: list[int]) -> tuple[int, int]:
    """The counts of vertices and edges in a row `n m`, or in a matrix's row `n n m`."""
    n, *rest = numbers
    return n, rest[-1] if rest[0] == n else rest[0]


def apply_counts(builder: Builder, row: Row) -> bool:
    """Hold the edges to a row of counts `n m`, and add the isolated vertices that it implies.

    Returns whether the graph then has all n vertices.
    """
    source = builder.source
    n, m = _counts([source.natural(word, row.start, "edges") for word in row.words])
    source.require_edges(m, builder.edges, row.start, halves=True)
    if n <= len(builder.index):
        return True
    source.natural(row.words[0], row.start, "vertices")
    first = int("0" not in builder.index)
    isolated = counted(n - len(builder.index), "vertex", "vertices")
    declared = range(first, first + n)
    if not all(re.fullmatch("0|[1-9][0-9]{0,18}", x) and int(x) in declared for x in builder.index):
        source.guess(f"left out {isolated} that no edge names", at=row.start)
        return False
    builder.require_room(n)
    builder.add_vertices(map(str, declared))
    source.note(f"{source.place(row.start)}: added {isolated} with no edge, counting from {first}")
    return True
