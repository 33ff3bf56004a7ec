"""Colorings, arcs and sets from other programs. The graph's labels tell headers from data.

Missing and unknown vertices are left for the caller to name.
"""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.formats.workbook import only_sheet
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.header import default_columns, named_header
from certify.inputs.guessing.separator import table_of
from certify.inputs.limits import parse_limits
from certify.inputs.results import coloring, columns, members
from certify.inputs.results.labels import Labels, plain_number
from certify.inputs.results.sequence import BLANK
from certify.inputs.source import Source, counted, is_number, opened
from certify.inputs.table import Table
from certify.inputs.text import Notify, Path, naming
from certify.kernel import Rejected

Answer = TypeVar("Answer")


def _read_file(
    read: Callable[[Source, Graph], Answer],
    path: Path,
    graph: Graph,
    *,
    header: str | None = None,
    shift: str | None = None,
    encoding: str | None = None,
    limit: str | None = None,
    notify: Notify | None = None,
) -> Answer:
    """The options are `--result-header`, `--result-shift`, `--encoding` and `--limit`."""
    limits = parse_limits(limit)
    if header is not None and header.lower() not in ("yes", "no"):
        raise InputError(f"--result-header takes yes or no, not {header!r}")
    source = opened(path, limits, encoding, notify, {"header": header, "shift": shift})
    with naming(path):
        if source.data[:2] == b"PK":
            source = only_sheet(source)
        if source.data or source.text.startswith(("<?xml", "<graphml")):
            raise InputError("a result is not read from XML or a graph's file; write it as a table")
        return read(source, graph)


def coloring_of(source: Source, graph: Graph) -> dict[str, str]:
    """Each label's color, as text. Raises `Rejected` if the file states a wrong count of them."""
    found = choose(
        source,
        lambda source: coloring.read(Labels(source, graph)),
        str,
        lambda found: frozenset(found.colors.items()),
        "--result-",
    )
    if found.wrong_count:
        rejection = Rejected("stated-colors", found.wrong_count)
        rejection.place = "the coloring"
        raise rejection
    return found.colors


def members_of(source: Source, graph: Graph) -> list[str]:
    return choose(
        source,
        lambda source: members.read(Labels(source, graph)),
        lambda found: counted(len(found), "member"),
        frozenset,
        "--result-",
    )


def arcs_of(source: Source, graph: Graph) -> list[tuple[str, str]]:
    """The (tail, head) labels of an edge list, in its order."""
    return [arc for arc, _, _ in _arc_rows(source, graph)]


def forests_of(source: Source, graph: Graph) -> dict[str, list[tuple[str, str]]]:
    """Each forest's edges, from rows of an edge's ends and its forest."""
    forests: dict[str, list[tuple[str, str]]] = {}
    for edge, rest, start in _arc_rows(source, graph):
        if len(rest) != 1 or rest[0].lower() in BLANK:
            raise source.error(start, "expected an edge's two ends and its forest")
        forests.setdefault(plain_number(rest[0]), []).append(edge)
    return forests


def _arc_rows(source: Source, graph: Graph) -> Iterator[tuple[tuple[str, str], list[str], int]]:
    """Each row's arc, its other fields, and where it starts."""
    if re.match(r'\s*(?:\{\s*"\w+"\s*:|\[\s*\[)', source.text):
        raise InputError("arcs are not read from JSON; write a table of `child parent` rows")
    labels = Labels(source, graph)
    table = table_of(source, labels.known)
    start, (tail, head) = _skip_arcs_header(table, labels)
    for row in table.rows(table.sample[start - 1].stop if start else table.start):
        if len(row.fields) <= max(tail, head):
            raise source.error(row.start, f"expected a tail and a head, found {table.quote(row)}")
        rest = [word for i, word in enumerate(row.words) if i not in (tail, head)]
        yield (labels.find(row.fields[tail]), labels.find(row.fields[head])), rest, row.start


def _skip_arcs_header(table: Table, labels: Labels) -> tuple[int, tuple[int, int]]:
    """The first row of arcs, and their columns: below `head,tail`, or a row like `here;there`."""
    source, rows = table.source, table.sample
    if source.header is False or not rows:
        return 0, (0, 1)
    if named := named_header(table):
        at, ends = named
        if source.header or not all(labels.known(rows[at].fields[end]) for end in ends):
            return at + 1, ends
    at = columns.count_titles(table, labels)
    for row in rows[:at]:
        source.note_at(row.start, f"skipped {table.quote(row)} as a title")
    if source.header or not any(labels.known(w) or is_number(w) for w in rows[at].words[:3]):
        source.note_at(rows[at].start, "skipped this row as a header")
        return at + 1, default_columns(rows[at])
    return at, (0, 1)


read_coloring = partial(_read_file, coloring_of)
read_members = partial(_read_file, members_of)
read_arcs = partial(_read_file, arcs_of)
read_forests = partial(_read_file, forests_of)
