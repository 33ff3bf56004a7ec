"""A table with a vertex and its color in each row, under whatever titles and header it has."""

import re

from certify.inputs.guessing.header import (
    COLOR,
    VERTEX,
    column_named,
    default_columns,
    has_index,
    plain_names,
)
from certify.inputs.source import is_number
from certify.inputs.table import TOP, Row, Table
from reference.audits.labels import Assignment, Labels, VertexValue, counts_fit, is_row_of_counts


def read(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    if all(len(row.fields) == 1 for row in rows):
        return None
    start, vertex, color, titles = _header(table, labels)
    # Under a header, further columns are other data. Without one, they may be part of a label.
    named = start and column_named(COLOR, plain_names(rows[start - 1])) is not None
    width = len(rows[start - 1].fields) if named else color + 1
    if named and has_index(table, rows[start - 1], table.sample[start:]):
        vertex, color, width = vertex + 1, color + 1, width + 1
    entries = []
    for row in rows[start:]:
        if not max(vertex, color) < len(row.fields) <= width:
            raise table.source.error(
                row.start,
                f"expected a vertex and its color, found {table.quote(row)}; put quotes around "
                "spaces, and give further columns a header with 'vertex' and 'color'",
            )
        value = row.fields[color].strip()
        value = value if value.isalnum() else re.sub(r"^(?:[:=]|-+>?)\s+", "", value)
        entries.append(VertexValue(labels.find(row.fields[vertex]), value, row.start))
    counts = [row for row in titles if is_row_of_counts(row)]
    found = Assignment(entries, counts, [row for row in titles if not is_row_of_counts(row)])
    if len(entries) > len(labels.exact) and not named and table.source.header is None:
        return _without_numbers_on_top(found, rows[start], labels)
    return found


def _without_numbers_on_top(found: Assignment, first: Row, labels: Labels) -> Assignment:
    """The assignment without its first row, if that is pandas' header `0,1` or counts
    like `5 3`.
    """
    below = found._replace(entries=found.entries[1:])
    if first.words == ["0", "1"] and not labels.known("0") and not labels.omits_isolated:
        return below._replace(skipped=[*found.skipped, first])
    if found.counts or not is_row_of_counts(first) or not below.covers_exactly(labels):
        return found
    fits = counts_fit(first, [entry.value for entry in below.entries], labels)
    return below._replace(counts=[first]) if fits else found


def _header(table: Table, labels: Labels) -> tuple[int, int, int, list[Row]]:
    """Find a table's header.

    Returns the index of the first row of data, the columns of the vertex and the color, and the
    titles.
    """
    promised, rows = table.source.header, table.sample
    if promised is False:
        return 0, 0, 1, []
    for at, row in enumerate(rows[:TOP]):
        if not promised and _starts_with_a_vertex(row, labels):
            break
        columns = _named_columns(table, at, labels)
        if columns and (promised or not labels.known(row.fields[columns[0]])):
            return at + 1, *columns, rows[:at]
    at = count_titles(table, labels)
    if promised or _is_heading(rows[at], rows[at + 1 :], labels):
        return at + 1, *default_columns(rows[at]), rows[: at if promised else at + 1]
    return at, 0, 1, rows[:at]


def _starts_with_a_vertex(row: Row, labels: Labels) -> bool:
    """Whether the row starts with a vertex, and so is data even if it looks like `Ann,class`."""
    data = len(row.fields) > 1 and row.words[0] != "" and labels.known(row.fields[0])
    return data and column_named(VERTEX, plain_names(row)) is None


def _named_columns(table: Table, at: int, labels: Labels) -> tuple[int, int] | None:
    """The columns of the vertex and the color, if row `at` is a header like `name,degree,color`."""
    rows, names = table.sample, plain_names(table.sample[at])
    vertex, color = column_named(VERTEX, names), column_named(COLOR, names)
    if color is None or len(names) < max(2, len(rows[-1].fields) - 1):
        return None
    if vertex is None:
        vertex = _column_of_vertices(table, at, color, labels)
    if vertex is None:
        vertex = int(color == 0) if color < 2 else default_columns(rows[at])[0]
    if len(names) > 2 and at + 1 < len(rows) and len(rows[at + 1].fields) <= max(vertex, color):
        return None  # a sentence that speaks of colors
    return vertex, color


def _column_of_vertices(table: Table, at: int, color: int, labels: Labels) -> int | None:
    """The one column below header `at` whose cells are distinct vertices, or None if
    there is none.
    """
    top, below = table.sample[at], table.sample[at + 1 :]
    fitting = {
        tuple(map(labels.find, column)): i
        for i, (name, *column) in enumerate(zip(top.words, *(row.fields for row in below)))
        if name and i != color and len(set(column)) == len(column) > 0
        if all(map(labels.known, column))
    }
    if len(fitting) > 1:
        raise table.source.error(top.start, "several columns fit; name one of them 'vertex'")
    return next(iter(fitting.values()), None)


def _is_heading(row: Row, below: list[Row], labels: Labels) -> bool:
    """Whether the row is a heading like `person,slot`, and not data on an unknown
    vertex: `Zed,3`.
    """
    first, last = row.words[0], row.words[-1]
    if labels.known(row.fields[0]) or is_number(first):
        return False
    return not first or not (is_number(last) or any(last == other.words[-1] for other in below))


def count_titles(table: Table, labels: Labels) -> int:
    """How many rows on top are titles or counts: unlike the table in width, and with no vertex."""
    rows, at = table.sample, 0
    while at < min(TOP, len(rows) - 1) and len(rows[at].fields) != len(rows[-1].fields):
        if labels.known(rows[at].fields[0]) and not is_row_of_counts(rows[at], 1):
            break
        if table.source.header and labels.known(rows[at + 1].fields[0]):
            break  # this one is the header that was promised
        at += 1
    return at
