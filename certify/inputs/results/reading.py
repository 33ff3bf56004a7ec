"""Colorings, arcs and sets from other programs. The graph's labels tell headers from data.

Missing and unknown vertices are left for the caller to name.
"""

import re
from collections.abc import Callable
from typing import TypedDict, TypeVar, Unpack

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.header import default_columns, named_header
from certify.inputs.limits import Limits, parse_limits
from certify.inputs.results import coloring, members
from certify.inputs.results.labels import Labels
from certify.inputs.results.values import titles
from certify.inputs.source import Source, counted, is_number, opened
from certify.inputs.table import Table
from certify.inputs.text import Notify, Path, naming, to_text

Result = TypeVar("Result")


class Options(TypedDict, total=False):
    """The values of `--result-header`, `--result-shift`, `--encoding` and `--limit`."""

    header: str | None
    shift: str | None
    encoding: str | None
    limit: str | None
    notify: Notify | None


def read_coloring(source: Path, graph: Graph, **options: Unpack[Options]) -> dict[str, str]:
    """Each label's color, as text. Raises `Rejected` if the file states a wrong count of them."""
    return _read(coloring_of, source, graph, options)


def read_arcs(source: Path, graph: Graph, **options: Unpack[Options]) -> list[tuple[str, str]]:
    """The (tail, head) labels of an edge list, in its order."""
    return _read(arcs_of, source, graph, options)


def read_members(source: Path, graph: Graph, **options: Unpack[Options]) -> list[str]:
    """The labels in a set of vertices."""
    return _read(members_of, source, graph, options)


def parse_coloring(text: str, graph: Graph) -> dict[str, str]:
    """As `read_coloring`, from a string.

    >>> parse_coloring("vertex,color\\nb,1.0\\na,1\\n", Graph(["a", "b"], [[], []]))
    {'b': '1', 'a': '1'}
    """
    return coloring_of(_given(text), graph)


def parse_arcs(text: str, graph: Graph) -> list[tuple[str, str]]:
    return arcs_of(_given(text), graph)


def parse_members(text: str, graph: Graph) -> list[str]:
    return members_of(_given(text), graph)


def _given(text: str) -> Source:
    return Source(to_text(text.encode(errors="replace"), Limits()), Limits())


def _read(
    read: Callable[[Source, Graph], Result], path: Path, graph: Graph, options: Options
) -> Result:
    if unknown := options.keys() - Options.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    header, limits = options.get("header"), parse_limits(options.get("limit"))
    if header is not None and header.lower() not in ("yes", "no"):
        raise InputError(f"--result-header takes yes or no, not {header!r}")
    flags = {"header": header, "shift": options.get("shift")}
    source = opened(path, limits, options.get("encoding"), options.get("notify"), flags)
    with naming(path):
        if source.data[:2] == b"PK":
            from certify.inputs.formats.binary import only_sheet

            source = only_sheet(source)
        if source.data or source.text.startswith(("<?xml", "<graphml")):
            raise InputError("a result is not read from XML or a graph's file; write it as a table")
        return read(source, graph)


def coloring_of(source: Source, graph: Graph) -> dict[str, str]:
    return choose(
        source,
        lambda source: coloring.read(Labels(source, graph)),
        str,
        lambda found: frozenset(found.colors.items()),
        "--result-",
    ).checked()


def members_of(source: Source, graph: Graph) -> list[str]:
    return choose(
        source,
        lambda source: members.read(Labels(source, graph)),
        lambda found: counted(len(found), "member"),
        frozenset,
        "--result-",
    )


def arcs_of(source: Source, graph: Graph) -> list[tuple[str, str]]:
    if re.match(r'\s*(?:\{\s*"\w+"\s*:|\[\s*\[)', source.text):
        raise InputError("arcs are not read from JSON; write a table of `child parent` rows")
    labels = Labels(source, graph)
    table = Table(source, labels.known)
    rows = table.sample
    named = None if source.header is False else named_header(table)
    start, columns = (named[0] + 1, named[1]) if named else (0, (0, 1))
    if (
        named
        and not source.header
        and all(labels.known(rows[start - 1].fields[i]) for i in columns)
    ):
        named, start, columns = None, 0, (0, 1)
    if not named and rows and source.header is not False:
        start = titles(table, labels)
        for row in rows[:start]:
            source.note_at(row.start, f"skipped {table.quote(row)} as a title")
        first = rows[start].words[:3]
        if source.header or not any(labels.known(word) or is_number(word) for word in first):
            source.note_at(rows[start].start, "skipped this row as a header")
            start, columns = start + 1, default_columns(rows[start])
    arcs = []
    for row in table.rows(rows[start - 1].stop if start else table.start):
        if len(row.fields) <= max(columns):
            raise source.error(row.start, f"expected a tail and a head, found {table.quote(row)}")
        arcs.append((labels.find(row.fields[columns[0]]), labels.find(row.fields[columns[1]])))
    return arcs
