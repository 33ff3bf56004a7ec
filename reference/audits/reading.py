"""Colorings, arcs and sets from other programs. The graph's labels tell headers from data.

Missing and unknown vertices are left for the caller to name, unless they put the reading in doubt.
"""

import re
from collections.abc import Callable, Hashable
from typing import TypeVar

from certify.errors import InputError, refuse_guesses
from certify.graph import Graph
from certify.inputs.formats.workbook import require_single_sheet
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.format import marked_format
from certify.inputs.guessing.header import default_columns, named_header
from certify.inputs.guessing.separator import table_of
from certify.inputs.source import WITH_CELLS, Source, counted, is_number
from certify.inputs.table import Table
from certify.inputs.text import naming
from reference.audits import coloring, columns, members
from reference.audits.labels import HEADER, Labels
from reference.runs.uncolored import BLANK, plain_number

Answer = TypeVar("Answer")
Reader = Callable[[Source, Graph], Answer]

# Each variable in turn, true or false: after a solver's `v` or `SAT`, or else with some below −1.
_SAT_MODEL = r"(?m)^(?:v ++|(?<=SAT\n)|(?=.*-[2-9]))-?1 ++-?2 ++(?:-?3 |0$)"


def read_result(read: Reader[Answer], source: Source, graph: Graph, strict: bool = False) -> Answer:
    """What a reader, such as `coloring_of`, finds in a file. With `strict`, a guess is an error."""
    with naming(source.name):
        sheet = require_single_sheet(source) if source.data.startswith(WITH_CELLS) else source
        try:
            return read(sheet, graph)
        finally:  # a rejection may rest on a guess too
            refuse_guesses(source.guesses if strict else ())


def _labels(source: Source, graph: Graph) -> Labels:
    """The `Labels` for a result's file. Raises an error if it is XML, DOT, GML or a SAT model."""
    if source.sheet:  # no cell is a mark
        return Labels(source, graph)
    if source.data or source.text.startswith(("<?xml", "<graphml")):
        raise InputError("a result is not read from XML or a graph's file; write it as a table")
    if (format := marked_format(source)) in ("dot", "gml"):
        raise InputError(f"a result is not read from {format.upper()}; write it as a table")
    if re.search(_SAT_MODEL, source.text):
        raise InputError("this is a SAT model, whose variables only your encoding can explain")
    return Labels(source, graph)


def _chosen(
    read: Callable[[Labels], Answer],
    source: Source,
    graph: Graph,
    describe: Callable[[Answer], str],
    identity: Callable[[Answer], Hashable],
) -> Answer:
    """What `read` finds, after `choose` has settled any doubt between readings."""
    return choose(source, lambda s: read(_labels(s, graph)), describe, identity, "--result-")


def coloring_of(source: Source, graph: Graph) -> dict[str, str]:
    """Each label's color, as text. Raises `Rejected` if the file states a wrong count of them."""
    return _chosen(coloring.read, source, graph, coloring.summary, lambda x: frozenset(x.items()))


def members_of(source: Source, graph: Graph) -> list[str]:
    return _chosen(members.read, source, graph, lambda x: counted(len(x), "member"), frozenset)


def order_of(source: Source, graph: Graph) -> list[str]:
    return _chosen(members.read_order, source, graph, lambda x: counted(len(x), "label"), tuple)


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


def _arc_rows(source: Source, graph: Graph) -> list[tuple[tuple[str, str], list[str], int]]:
    """For each row of a table of arcs: its (tail, head), its other fields, and its position."""
    if re.match(r'\s*(?:\{\s*"\w+"\s*:|\[\s*\[)', source.text):
        raise InputError("arcs are not read from JSON; write a table of `child parent` rows")
    labels = _labels(source, graph)
    table = table_of(source, labels.known)
    start, (tail, head) = _skip_arcs_header(table, labels)
    rows = []
    for row in table.rows(table.sample[start - 1].stop if start else table.start):
        if len(row.fields) <= max(tail, head):
            raise source.error(row.start, f"expected a tail and a head, found {table.quote(row)}")
        rest = [word for i, word in enumerate(row.words) if i not in (tail, head)]
        arc = labels.find(row.fields[tail]), labels.find(row.fields[head])
        rows.append((arc, rest, row.start))
    labels.require_vertices([end for arc, _, _ in rows for end in arc])
    return rows


def _skip_arcs_header(table: Table, labels: Labels) -> tuple[int, tuple[int, int]]:
    """The index of the first row of arcs, below any titles and header; and the ends' columns."""
    source, rows = table.source, table.sample
    if source.header is False or not rows:
        return 0, (0, 1)
    if named := named_header(table):
        at, ends = named
        if source.header or not all(labels.known(rows[at].fields[end]) for end in ends):
            return at + 1, ends
    at = columns.count_titles(table, labels)
    for row in rows[:at]:
        source.guess(f"skipped {table.quote(row)} as a title", at=row.start)
    if source.header or not any(labels.known(w) or is_number(w) for w in rows[at].words[:3]):
        source.guess("skipped this row as a header", at=rows[at].start, by_flag=bool(source.header))
        return at + 1, default_columns(rows[at])
    if rows[at].words == [str(labels.graph.vertices), str(labels.graph.edges)]:
        source.guess(f"took {table.quote(rows[at])} for an arc, not for counts", HEADER)
    return at, (0, 1)
