"""Adjacency matrices: square, with or without titles, and labels along the top and the side."""

from typing import NamedTuple

from certify.errors import shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import is_number
from certify.inputs.table import Row, Table

# No edge is infinitely long.
_WORDS = {"": 0.0, "false": 0.0, "true": 1.0, "inf": 0.0, "infinity": 0.0, "∞": 0.0}


class Matrix(NamedTuple):
    """The rows of an adjacency matrix, the labels along its `top` and `side`, and its `titles`."""

    titles: list[Row]
    top: list[str]
    side: list[str]
    rows: list[Row]

    @property
    def framed(self) -> bool:
        """Whether the same labels stand along the top and the side."""
        return bool(self.top) and self.top == self.side

    def entries(self, row: Row) -> list[float | None]:
        """A row's numbers, with None for a cell that is no number, and 0 for empty cells at its
        end.
        """
        words = row.words[bool(self.side) :]
        padding = len(self.rows) - len(words) if self.top and self.side else 0
        return [*map(number_in_cell, words), *[0.0] * padding]


def number_in_cell(word: str) -> float | None:
    word = word.replace(",", ".")
    return float(word) if is_number(word) else _WORDS.get(word.lower())


def graph(table: Table, matrix: Matrix) -> Graph:
    """The graph with an edge for each entry of the matrix that is not zero."""
    source, n = table.source, len(matrix.rows)
    if source.tried and not n:
        raise source.error(0, "it is empty")
    labels = matrix.top or matrix.side or list(map(str, range(n)))
    for title in matrix.titles:
        source.guess(f"skipped {table.quote(title)} as a heading", at=title.start)
    if matrix.top and not matrix.side:
        source.guess("took this row for the labels", at=table.sample[len(matrix.titles)].start)
    if len(set(labels)) < n:
        raise source.error(table.sample[0].start, "two columns have the same label")
    builder = Builder(source, " ".join(matrix.top) or None)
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
