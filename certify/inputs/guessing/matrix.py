"""Whether a table is an adjacency matrix, and which of its rows and columns hold labels."""

from collections.abc import Iterable

from certify.graph import Graph
from certify.inputs.canonical import canonical_order
from certify.inputs.formats.matrix import Matrix, graph, number_in_cell
from certify.inputs.guessing.dropped import comment_fields
from certify.inputs.guessing.separator import table_of
from certify.inputs.source import Source, is_number
from certify.inputs.table import SAMPLE, TOP, Row, Table

Entries = list[list[float | None]]
_BITS = {"0", "1", "0.0", "1.0"}


def read(source: Source) -> Graph:
    table = table_of(source)
    rows = list(table.rows(table.start))
    matrix = _find(rows) or Matrix([], [], [], rows)
    comments = {at: comment_fields(line, table.separator) for at, line in table.comments.items()}
    wide = [at for at, words in comments.items() if len(words) >= len(matrix.rows)]
    if like_labels := [*table.tags.values(), *wide]:
        source.guess("skipped as a comment; quote a label that starts like one", at=like_labels[0])
    found = graph(table, matrix)
    in_doubt = _may_have_other_vertices(matrix, comments.values())
    found.reading = found.reading._replace(order_in_doubt=in_doubt)
    return found


def _may_have_other_vertices(matrix: Matrix, comments: Iterable[list[str]]) -> bool:
    """Whether another reading of this matrix would give other labels, or another order of them.

    Its labels may be in a comment, as `#b,#a`; or three rows may be edges with weights.
    """
    n = len(matrix.rows)
    if (
        n <= 3
        and not matrix.framed
        and not _has_zero_diagonal(list(map(matrix.entries, matrix.rows)))
    ):
        return True
    unlabelled = not (matrix.top or matrix.side)
    return unlabelled and any(len(x) == n and x != canonical_order(x) for x in comments)


def _find(rows: list[Row]) -> Matrix | None:
    """The rows as a square matrix, with as few of them as possible left out as titles; or None."""
    for skip, first in enumerate(rows[:TOP]):
        titles, rest = rows[:skip], rows[skip:]
        numbers = len(first.fields) == len(rows[-1].fields) and None not in map(
            number_in_cell, first.words[1:]
        )
        found = _labelled_twice(titles, rest) or (_from_numbers(titles, rest) if numbers else None)
        if (found := found or _below_a_heading(titles, rest)) or numbers:
            return found
    return None


def _labelled_twice(titles: list[Row], rows: list[Row]) -> Matrix | None:
    """The rows as a matrix with labels along both the top and the side, or None."""
    words, side = rows[0].words, [row.words[0] for row in rows[1:]]
    n, width = len(rows), len(rows[-1].fields)
    if side and len(words) in (n - 1, n) and words[1 - n :] == [*dict.fromkeys(side)]:
        has_labels = len(words) < n or not words[0] or number_in_cell(words[0]) is None or width < n
        return Matrix(titles, side, side, rows[1:]) if has_labels else None
    if n > 2 and len(words) == n == width and not any(map(is_number, words[1:] + side)):
        return Matrix(titles, words[1:], side, rows[1:])
    return None


def _from_numbers(titles: list[Row], rows: list[Row]) -> Matrix | None:
    """The rows as a matrix whose first row is numbers, with or without labels; or None."""
    words, side = rows[0].words, [row.words[0] for row in rows]
    n = len(rows)
    if len(words) == n and number_in_cell(words[0]) is not None:
        if not words[0] and len(set(words)) == n > 1:
            return Matrix(titles, words[1:], side[1:], rows[1:])
        return Matrix(titles, [], [], rows)
    return Matrix(titles, [], side, rows) if len(words) == n + 1 and len(set(side)) == n else None


def _below_a_heading(titles: list[Row], rows: list[Row]) -> Matrix | None:
    """The rows as a matrix below one row of labels, or of counts such as `3 3 4`; or None."""
    words, below = rows[0].words, rows[1:]
    if len(words) == len(rows[-1].fields) == len(below):
        if words[:2] == [str(len(below))] * 2:
            return Matrix([*titles, rows[0]], [], [], below)
        if len(set(words)) == len(below) and None not in (
            number_in_cell(r.words[0]) for r in below
        ):
            return Matrix(titles, words, [], below)
    return None


def doubt_a_matrix(table: Table) -> None:
    """Raise a `Doubt` if a table that is being read as an edge list may be an adjacency matrix."""
    source, rows = table.source, table.sample
    width = len(rows[-1].fields)
    below = [row.words for row in rows[min(TOP, len(rows) // 3) :]]
    wide = width > 8 and all(map(is_number, below[-1][1:]))
    if len(rows) == SAMPLE and max(len(row.fields) for row in rows) >= SAMPLE - TOP:
        rows = list(table.rows(table.start))
    matrix = _find(rows) or Matrix([], [], [], [])
    entries = list(map(matrix.entries, matrix.rows))
    bits = (len(rows) > 2 and _are_bits(below, width)) or _is_bare_bits(matrix, entries)
    options = [{"format": "adjacency"}]
    if (matrix.framed or bits) and _has_zero_diagonal(entries) and _is_symmetric(entries):
        raise source.doubt(rows[0].start, "this is an adjacency matrix", *options, policy="take")
    if bits or wide or _is_unlike_edges(matrix, entries, source.header):
        mirrored = len(entries) + matrix.framed > 3 and (matrix.framed or _is_symmetric(entries))
        options += [] if bits or mirrored else [source.columns_flag(0, 1)]
        raise source.doubt(rows[0].start, "this may be an adjacency matrix", *options)


def _are_bits(rows: list[list[str]], width: int) -> bool:
    """Whether the rows are 0s and 1s, apart from a stray word or a label at the start of each."""
    others = [word for row in rows for word in row if word not in _BITS]
    if width <= 3:
        return width == 3 and not others
    if 10 * len(others) <= width * len(rows) and not any(map(is_number, others)):
        return True
    labelled = len({row[0] for row in rows}) == len(rows) > 2
    zeros = any(word in ("0", "0.0") for row in rows for word in row[2:])
    return labelled and zeros and all(_BITS.issuperset(row[1:]) for row in rows)


def _is_bare_bits(matrix: Matrix, entries: Entries) -> bool:
    """Whether the matrix has three rows or more, only the values 0 and 1, and no labels
    beside it.
    """
    return len(entries) > 2 and not matrix.side and _is_binary(entries)


def _is_unlike_edges(matrix: Matrix, entries: Entries, header: bool | None) -> bool:
    """Whether a square table has a further sign of a matrix, such as symmetry or a zero diagonal.

    A short edge list is square often enough, so that alone is no sign.
    """
    n, hollow = len(entries), _has_zero_diagonal(entries)
    labels = matrix.top + matrix.side
    numbers = not matrix.framed and all(map(is_number, labels))
    if n <= 2:
        return n == 2 and hollow and _is_symmetric(entries) and not (numbers and header)
    regular = _is_square(entries) and (_is_symmetric(entries) or _is_binary(entries))
    if numbers and labels:  # what was set aside as labels may be the ends of edges
        return hollow and regular
    return matrix.framed or hollow or regular or (n > 4 and _is_square(entries))


def _is_square(entries: Entries) -> bool:
    return bool(entries) and all(len(row) == len(entries) and None not in row for row in entries)


def _has_zero_diagonal(entries: Entries) -> bool:
    return _is_square(entries) and not any(row[v] for v, row in enumerate(entries))


def _is_binary(entries: Entries) -> bool:
    return _is_square(entries) and all({0, 1}.issuperset(row) for row in entries)


def _is_symmetric(entries: Entries) -> bool:
    return entries == list(map(list, zip(*entries)))
