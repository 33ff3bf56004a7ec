"""Whether the numbers in a first row can be an edge list's counts of vertices and edges."""

from certify.inputs.source import is_natural


def may_be_counts(words: list[str], labels: int, top: int | None, found: int) -> bool:
    """Whether a first row, such as `5 8`, may count the vertices and the edges below it.

    Those are `found` edges on this many `labels`, of which the greatest is `top`, if it is known.
    """
    if not found or len(words) > 3 or not all(is_natural(w) and len(w) < 19 for w in words):
        return False
    if len(words) == 1:
        return True
    n, m = vertices_and_edges(list(map(int, words)))
    if n < labels or top is None:
        return n >= labels
    if top > n:  # labels with gaps
        return found == m > 1 and n <= 4 * labels
    # Counts that fit, with each edge once or twice; or those of a file that was cut short.
    return found in (m, 2 * m) or (n <= top + 1 and m > max(found, n + 1))


def vertices_and_edges(numbers: list[int]) -> tuple[int, int]:
    """The counts of vertices and edges in a row `n m`, or in a matrix's row `n n m`."""
    n, *rest = numbers
    return n, rest[-1] if rest[0] == n else rest[0]
