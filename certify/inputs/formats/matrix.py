"""Adjacency matrices: square, with or without titles, and labels along the top and the side."""

from typing import NamedTuple

from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Source, is_number
from certify.inputs.table import TOP, Row, Table
from certify.inputs.text import shown

_WORDS = {"": 0.0, "false": 0.0, "true": 1.0, "inf": 0.0, "∞": 0.0}  # no edge is infinitely long


class Matrix(NamedTuple):
    """`top` and `side` are the labels that the file gives, and `titles` the rows above them."""

    titles: list[Row]
    top: list[str]
    side: list[str]
    rows: list[Row]

    def entries(self, row: Row) -> list[float | None]:
        """None for what is no number. A row with a label may leave its last cells empty."""
        words = row.words[bool(self.side) :]
        padding = len(self.rows) - len(words) if self.top and self.side else 0
        return [*map(_value, words), *[0.0] * padding]


def _value(word: str) -> float | None:
    word = word.replace(",", ".")
    return float(word) if is_number(word) else _WORDS.get(word.lower())


def read(source: Source) -> Graph:
    """Nonzero is an edge."""
    table = Table(source)
    rows = list(table.rows(table.start))
    matrix = find(rows) or Matrix([], [], [], rows)
    n = len(matrix.rows)
    if source.on_trial and not n:
        raise source.error(0, "it is empty")
    labels = matrix.top or matrix.side or list(map(str, range(n)))
    for title in matrix.titles:
        source.note_at(title.start, f"skipped {table.quote(title)} as a heading")
    for position in table.tags.values():
        source.note_at(position, "skipped as a comment; quote a label that starts like one")
    if matrix.top and not matrix.side:
        source.note_at(rows[len(matrix.titles)].start, "took this row for the labels")
    if len(set(labels)) < n:
        raise source.error(rows[0].start, "two columns have the same label")
    builder = Builder(source)
    builder.add_vertices(labels)
    for label, row, named in zip(labels, matrix.rows, matrix.side or labels):
        values = matrix.entries(row)
        if len(values) != n:
            message = f"{len(values)} entries, but a square matrix of these rows has {n}"
            raise source.error(row.start, message)
        if named != label:
            raise source.error(row.start, f"expected the row of {shown(label)}, as in the header")
        if None in values:
            word = row.words[values.index(None) + bool(matrix.side)]
            raise source.error(row.start, f"expected a number, found {shown(word)}")
        builder.add_edges([end for u, value in zip(labels, values) if value for end in (label, u)])
    return builder.graph()


def find(rows: list[Row]) -> Matrix | None:
    """The way in which these rows are square, with the fewest of them left out as titles."""
    for skip, first in enumerate(rows[:TOP]):
        titles, rest, words = rows[:skip], rows[skip:], first.words
        n, width = len(rest), len(rows[-1].fields)
        side = [row.words[0] for row in rest]
        if n > 1 and len(words) in (n - 1, n) and words[1 - n :] == [*dict.fromkeys(side[1:])]:
            if len(words) < n or _value(words[0]) is None or not words[0] or width < n:
                return Matrix(titles, side[1:], side[1:], rest[1:])
        elif n > 2 and len(words) == n == width and not any(map(is_number, words[1:] + side[1:])):
            return Matrix(titles, words[1:], side[1:], rest[1:])
        numbers = len(words) == width and None not in map(_value, words[1:])
        if numbers and width == n and _value(words[0]) is not None:
            if not words[0] and len(set(words)) == n > 1:
                return Matrix(titles, words[1:], side[1:], rest[1:])
            return Matrix(titles, [], [], rest)
        if numbers and width == n + 1 and len(set(side)) == n:
            return Matrix(titles, [], side, rest)
        if len(words) == width == n - 1:
            if words[:2] == [str(width)] * 2:  # the counts `n n m`
                return Matrix(rows[: skip + 1], [], [], rest[1:])
            if len(set(words)) == width and None not in map(_value, side[1:]):
                return Matrix(titles, words, [], rest[1:])
        if numbers:
            break
    return None
