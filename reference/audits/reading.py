"""Colorings, arcs and sets from other programs. The graph's labels tell headers from data.

Missing and unknown vertices are left for the caller to name, unless they put the reading in doubt.
"""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from certify.errors import InputError, refuse_guesses
from certify.graph import Graph
from certify.inputs.formats.workbook import only_sheet
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.format import marked_format
from certify.inputs.guessing.header import default_columns, named_header
from certify.inputs.guessing.separator import table_of
from certify.inputs.limits import parse_limits
from certify.inputs.source import WITH_CELLS, Source, counted, is_number, opened
from certify.inputs.table import Table
from certify.inputs.text import Notify, Path, naming
from certify.kernel import Rejected
from certify.provenance import Guess
from reference.audits import coloring, columns, doubts, members
from reference.audits.assignment import HEADER
from reference.audits.labels import Labels
from reference.runs.uncolored import BLANK, plain_number

Answer = TypeVar("Answer")
Reader = Callable[[Source, Graph], Answer]

# Each variable in turn, true or false: after a solver's `v` or `SAT`, or else with some below −1.
_SAT_MODEL = r"(?m)^(?:v ++|(?<=SAT\n)|(?=.*-[2-9]))-?1 ++-?2 ++(?:-?3 |0$)"


class ResultOptions(NamedTuple):
    """The values of --result-header, --result-shift, --encoding, --limit and --strict."""

    header: str | None = None
    shift: str | None = None
    encoding: str | None = None
    limit: str | None = None
    strict: bool = False
    notify: Notify | None = None


def read_result(
    read: Reader[Answer], path: Path, graph: Graph, options: ResultOptions
) -> tuple[Answer, list[Guess]]:
    """What a reader, such as `coloring_of`, finds in a file; and the guesses that it made."""
    if options.header is not None and options.header.lower() not in ("yes", "no"):
        raise InputError(f"--result-header takes yes or no, not {options.header!r}")
    flags = {"header": options.header, "shift": options.shift}
    source = opened(path, parse_limits(options.limit), options.encoding, options.notify, flags)
    with naming(path):
        source = only_sheet(source) if source.data.startswith(WITH_CELLS) else source
        try:
            return read(source, graph), source.guesses
        finally:  # a rejection may rest on a guess too
            refuse_guesses(source.guesses if options.strict else ())


def _labels(source: Source, graph: Graph) -> Labels:
    """Refuse by name what is not read, and might pass for a result."""
    if source.sheet:  # no cell is a mark
        return Labels(source, graph)
    if source.data or source.text.startswith(("<?xml", "<graphml")):
        raise InputError("a result is not read from XML or a graph's file; write it as a table")
    if (format := marked_format(source)) in ("dot", "gml"):
        raise InputError(f"a result is not read from {format.upper()}; write it as a table")
    if re.search(_SAT_MODEL, source.text):
        raise InputError("this is a SAT model, whose variables only your encoding can explain")
    return Labels(source, graph)


def coloring_of(source: Source, graph: Graph) -> dict[str, str]:
    """Each label's color, as text. Raises `Rejected` if the file states a wrong count of them."""
    found = choose(
        source,
        lambda source: coloring.read(_labels(source, graph)),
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
        lambda source: members.read(_labels(source, graph)),
        lambda found: counted(len(found), "member"),
        frozenset,
        "--result-",
    )


def order_of(source: Source, graph: Graph) -> list[str]:
    """The labels of all vertices, in the order in which the file lists them."""
    return choose(
        source,
        lambda source: members.read_order(_labels(source, graph)),
        lambda found: f"an order of {counted(len(found), 'vertex', 'vertices')}",
        tuple,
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


def _arc_rows(source: Source, graph: Graph) -> list[tuple[tuple[str, str], list[str], int]]:
    """Each row's arc, its other fields, and where it starts."""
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
    alone = {end for arc, _, _ in rows if labels.exact.isdisjoint(arc) for end in arc}
    doubts.require_vertices(labels, [end for arc, _, _ in rows for end in arc], (), alone)
    return rows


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
        source.guess(f"skipped {table.quote(row)} as a title", at=row.start)
    if source.header or not any(labels.known(w) or is_number(w) for w in rows[at].words[:3]):
        say = source.note if source.header else source.guess
        say(f"{source.place(rows[at].start)}: skipped this row as a header")
        return at + 1, default_columns(rows[at])
    if rows[at].words == [str(labels.graph.vertices), str(labels.graph.edges)]:
        source.guess(f"took {table.quote(rows[at])} for an arc, not for counts", HEADER)
    return at, (0, 1)
