"""How lists of neighbors are split into fields, and whether their first row is one of them."""

import re

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.formats.adjlist import (
    graph,
    has_one_row_per_vertex,
    numbered_rows,
    plain_rows,
    punctuated_rows,
    restarts,
    stamp_end,
    table_row,
)
from certify.inputs.guessing.outcome import joined_label
from certify.inputs.guessing.separator import table_of
from certify.inputs.source import Source, is_natural
from certify.inputs.table import Row


def read(source: Source) -> Graph:
    stamp = 0 if source.sheet else stamp_end(source)
    rows = _rows_of_a_sheet(source) if source.sheet else _rows(source, stamp)
    parts = restarts(rows)
    several = len(parts) > 1 and all(
        len(part) > 1 and has_one_row_per_vertex(part) for part in parts
    )
    rows = source.one_of(parts if several else [rows], lambda part: source.place(part[0].start))
    _note_comments(source, rows)
    if not stamp and source.header is None and _may_be_a_heading(rows):
        message = f"{shown(' '.join(rows[0].words))} may be a title or counts, or a vertex"
        raise source.doubt(rows[0].start, message, {"header": "yes"}, {"header": "no"})
    header = " ".join(rows.pop(0).words) if source.header and rows and not stamp else None
    if stamp and not has_one_row_per_vertex(rows):
        raise InputError(
            "networkx writes one row for each vertex, and this has not: it is cut short, or its "
            "labels hold spaces; write it with a tab as the delimiter, or as GraphML"
        )
    if source.tried and not _is_plausible(rows):
        raise InputError("few neighbors have a row of their own")
    return graph(source, rows, header)


def _note_comments(source: Source, rows: list[Row]) -> None:
    """Give a notice if a line was skipped as a comment, though its words are all vertices."""
    starts, labels = {row.start for row in rows}, {word for row in rows for word in row.fields}
    for line in re.finditer(r"(?m)^[ \t]*[#%][^\s,;|]*(.*)", source.text):
        near = re.findall(r"[^\s,;|]+", line[1])
        if near and labels.issuperset(near) and line.start() not in starts:
            source.guess("skipped as a comment, though it lists vertices", at=line.start())
            return


def _rows_of_a_sheet(source: Source) -> list[Row]:
    rows = table_of(source).rows(0)
    return [row._replace(fields=[row.words[0], *filter(None, row.words[1:])]) for row in rows]


def _rows(source: Source, stamp: int) -> list[Row]:
    """The rows, split so that each vertex has one; or else as networkx or a person would mean."""
    lines = [(at, line) for at, line in source.lines(stamp) if line.strip()]
    for separator in (None, *(mark for mark in "\t,;|" if mark in source.text)):
        for comments in ("^$", r"^\s*#.*") if stamp else (r"^\s*#.*",):
            if has_one_row_per_vertex(
                rows := plain_rows(lines, separator, comments)
            ) and _has_edges(rows):
                return rows
    if not stamp and (rows := numbered_rows(lines)):
        return rows
    rows = plain_rows(lines, None, "#.*")
    if _has_punctuation(rows) or not (stamp or _has_edges(rows)):
        table = table_of(source)
        rows = [table_row(table, row) for row in table.rows(max(stamp, table.start))]
    return rows if stamp else _split_further(rows, source)


def _split_further(rows: list[Row], source: Source) -> list[Row]:
    """The lines as split at all punctuation, if that gives a likelier graph than these rows do."""
    labels = {word for row in rows for word in row.fields}
    if all(map(str.isalnum, labels)) or not _has_edges(split := punctuated_rows(source)):
        return rows
    return (
        split
        if joined_label(labels)
        or (has_one_row_per_vertex(split) and not has_one_row_per_vertex(rows))
        else rows
    )


def _has_punctuation(rows: list[Row]) -> bool:
    """Whether some word has a quote or a sign that networkx does not write, as in `a: b, c`."""
    words = (word for row in rows for word in row.fields)
    return any(word[0] in "\"'(%" or word[-1] in ",;:" or word == "//" for word in words)


def _has_edges(rows: list[Row]) -> bool:
    return any(len(row.fields) > 1 for row in rows)


def _is_plausible(rows: list[Row]) -> bool:
    """Whether the rows look enough like lists of neighbors for that format to be advised."""
    vertices = {row.fields[0] for row in rows}
    near = {word for row in rows for word in row.fields[1:] if word != row.fields[0]}
    if all(len(row.fields) <= 2 for row in rows) and len(near) > 1:
        return True
    return len(vertices) == len(rows) and 2 * len(near & vertices) > len(near)


def _may_be_a_heading(rows: list[Row]) -> bool:
    """Whether the first row may be counts, as `3 2` above three rows, or a title."""
    if len(rows) < 3:
        return False
    top, below = rows[0].fields, {word for row in rows[1:] for word in row.fields}
    if all(map(is_natural, top)):
        return (
            len(top) <= 2
            and top[0] == str(len(rows) - 1)
            and not (top[1:] and has_one_row_per_vertex(rows))
        )
    if not below.isdisjoint(top):
        return False
    return all(map(is_natural, below)) or (len(top) > 1 and has_one_row_per_vertex(rows[1:]))
