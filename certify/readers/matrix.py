"""Adjacency matrices and adjacency lists, which are read only when `--format` asks."""

import re

from certify.graph import Graph
from certify.readers.builder import Builder
from certify.readers.source import Source, is_number
from certify.readers.table import Row, Table
from certify.readers.text import shown


def read(source: Source) -> Graph:
    """A square matrix, with or without labels along its top and side. Nonzero is an edge."""
    table = Table(source)
    rows = list(table.rows(table.start))
    labels, entries = _parts(rows)
    builder = Builder(source)
    builder.add_vertices(labels)
    if len(builder.index) < len(labels):
        raise source.error(rows[0].start, "two columns have the same label")
    for label, row, values in zip(labels, rows[len(rows) - len(labels) :], entries):
        if len(values) != len(labels):
            message = f"{len(values)} entries, but a square matrix of these rows has {len(labels)}"
            raise source.error(row.start, message)
        if len(row.fields) > len(values) and row.words[0] != label:
            raise source.error(row.start, f"expected the row of {shown(label)}, as in the header")
        for other, value in zip(labels, values):
            if not is_number(value):
                raise source.error(row.start, f"expected a number, found {shown(value)}")
            if float(value):
                builder.add_edges([label, other])
    return builder.graph()


def _parts(rows: list[Row]) -> tuple[list[str], list[list[str]]]:
    """The labels, 0..n−1 if there are none, and the entries by row."""
    words = [row.words for row in rows]
    n = len(rows) - 1
    if n > 0:
        top, side = words[0][-n:], [row[0] for row in words[1:]]
        plain = len(words[0]) > n and all(map(is_number, words[0]))
        if not plain and len(words[-1]) == n + 1 and (top == side or len(words[0]) == n + 1):
            return top, [row[1:] for row in words[1:]]
        named = top == list(map(str, range(n))) or not all(map(is_number, top))
        if named and len(words[0]) == n == len(words[-1]):
            return top, words[1:]
    return list(map(str, range(len(rows)))), words


def resembles_matrix(table: Table) -> bool:
    rows = table.sample
    width = len(rows[-1].fields)
    if width > 2 and len(rows) > 2 and {w for row in rows for w in row.words} <= {"0", "1"}:
        return True
    if width > 8:  # not all of a large matrix is in the sample, and one may be cut short
        return all(map(is_number, rows[-1].words[1:]))
    labels, entries = _parts(rows)
    n = len(labels)
    if n < 2 or not all(len(row) == n and all(map(is_number, row)) for row in entries):
        return False
    values = [list(map(float, row)) for row in entries]
    hollow = not any(values[v][v] for v in range(n))
    symmetric = values == [list(column) for column in zip(*values)]
    if n == 2:
        return hollow and symmetric and (len(rows) == 2 or len(rows[-1].fields) == 3)
    return hollow or symmetric or n > 4 or {x for row in values for x in row} <= {0, 1}


def read_lists(source: Source) -> Graph:
    """Each row is a vertex and then its neighbors, as networkx.write_adjlist has them."""
    table, builder = Table(source), Builder(source)
    if attributes := re.search(r" \{['}]", source.text):
        message = "attributes mark networkx's multiline lists, which are not read; use an edge list"
        raise source.error(attributes.start(), message)
    rows = table.rows(table.start)
    if source.header:
        next(rows, None)
    for row in rows:
        vertex, *near = row.words
        vertex = vertex.removesuffix(":")
        if not vertex:
            raise source.error(row.start, "the row does not start with a vertex")
        builder.add_vertices([vertex])
        builder.add_edges([end for other in near if other for end in (vertex, other)])
    return builder.graph()
