"""Read a graph's file in parts, one for each rank: as the local reader would, or else not at all.

That reader tells a file's layout from its head, which every rank therefore reads too. What it
decides by counting the whole file is decided here by sums over the ranks.
"""

import os
import re
from codecs import BOM_UTF8
from typing import BinaryIO, NamedTuple

import numpy as np

from certify.errors import InputError, refuse_guesses
from certify.inputs.builder import note_simplified
from certify.inputs.formats.edgelist import (
    DIRECTED,
    TWO_SIDED,
    note_declared_vertices,
    require_declared,
)
from certify.inputs.formulas import SHEETS
from certify.inputs.guessing import edgelist
from certify.inputs.guessing.counts import may_be_counts
from certify.inputs.guessing.dropped import skipped_comments
from certify.inputs.guessing.format import format_of
from certify.inputs.guessing.layouts import refuse_other_layouts
from certify.inputs.guessing.separator import table_of
from certify.inputs.quotas import parse_limits
from certify.inputs.reading import FORMATS
from certify.inputs.source import Source
from certify.inputs.table import SAMPLE, Table
from certify.inputs.text import Notify, to_text
from certify.provenance import Reading
from reference.engines import ranks
from reference.engines.shard import Names
from reference.runs.sharded import lines
from reference.runs.sharded.partition import Share, distribute

LOCALLY = "for that, run it without --engine sharded"
_HEAD = 1 << 18  # bytes: the 65,536 characters that tell a format, however they are encoded
# The limits guard against small files that unpack or declare much. A plain file can do neither.
_UNLIMITED = ",".join(f"{name}={10**17}" for name in ("vertices", "edges", "bytes"))


class File(NamedTuple):
    """A path, and the values of the flags with these names."""

    path: str
    format: str | None = None
    header: str | None = None
    limit: str | None = None
    strict: bool = False


def read(file: File, notify: Notify) -> tuple[list[Names], Share]:
    """The blocks of rows that this rank has read, and its share of the graph."""
    table, part = ranks.agreed(lambda: _head_table_and_own_part(file, notify))
    lines_above = lines.require_every_line(file.path, part)
    share = distribute(part.rows)
    below = _counts_below_the_first_row(table, part.rows, share)
    comments = _comments_with_a_vertex(part, lines_above, share)

    @lines.reporting(file.path)
    def settle() -> None:
        _settle(table, share, below, comments)
        refuse_guesses(table.source.guesses if file.strict else ())

    ranks.agreed(settle)
    reading = Reading(
        "edgelist",
        f"an edge list (columns 1 and 2 of fields split at {table.separator!r})",
        marked=False,
        first_edge=next(((row.words[0], row.words[1]) for row in table.sample), None),
        guesses=tuple(table.source.guesses),
    )
    return part.rows, share._replace(reading=reading)


def _head_table_and_own_part(file: File, notify: Notify) -> tuple[Table, lines.Part]:
    path = file.path
    limits = parse_limits(",".join(filter(None, [_UNLIMITED, file.limit])))
    with lines.open_plain(path) as stream:
        limits.require("bytes", os.path.getsize(path))
        source = Source(
            to_text(_head(stream), limits),
            limits,
            lambda message: notify(f"{path}: {message}"),
            path,
            flags={"format": file.format, "header": file.header},
        )
        table = _table(source)
        return table, lines.read_part(stream, lines.Layout(table.separator))


def _head(stream: BinaryIO) -> bytes:
    """The first lines of the file, with all the rows that the local reader samples."""
    head = bytearray()
    rows = 0
    while rows <= SAMPLE and (line := stream.readline(lines.BLOCK)):
        head += line
        rows += line.removeprefix(BOM_UTF8).strip()[:1] not in b"#%"
    return bytes(head) + stream.read(max(_HEAD - len(head), 0)) + stream.readline(lines.BLOCK)


def _table(source: Source) -> Table:
    """The head of a file as a table. Refuses a file that is not a plain edge list."""
    format = source.format or format_of(source)
    if FORMATS.get(format) != FORMATS["edgelist"]:
        raise InputError(f"--engine sharded reads only edge lists, not {format}; {LOCALLY}")
    if source.header:
        raise InputError(f"--engine sharded skips no header, unless it starts with #; {LOCALLY}")
    if re.match(TWO_SIDED, source.text):
        raise InputError(f"each side of this KONECT graph has its own labels; {LOCALLY}")
    table = table_of(source)
    if table.start:
        raise lines.Layout(" ").refusal(1, source.text[: table.start].encode())
    return table


class _Below(NamedTuple):
    """Counts over all the rows but the first, which tell whether that one is a header."""

    rows: int
    labels: int  # how many distinct labels they have
    top: int  # the greatest of those labels
    any_of_0_1_2: bool


def _counts_below_the_first_row(table: Table, edges: list[Names], share: Share) -> _Below:
    first = [int(word) for row in table.sample[:1] for word in row.words]
    ends = ranks.sums([sum(int((block == v).sum()) for block in edges) for v in first])
    only_there = np.array(
        [v for v, count in zip(first, ends) if count == first.count(v)], np.uint64
    )
    own = np.setdiff1d(share.shard.own, only_there, assume_unique=True)
    labels = ranks.total(len(own))
    # Longer numbers are no counts of anything, and the local reader passes over them.
    top = ranks.greatest(max(own[own < 10**18][-1:].tolist(), default=-1))
    rows = ranks.total(sum(map(len, edges))) - len(table.sample[:1])
    return _Below(rows, labels, labels if top < 0 else top, bool(ranks.total((own < 3).sum())))


def _comments_with_a_vertex(part: lines.Part, above: int, share: Share) -> list[int]:
    """The line numbers, from 0, of the comments that look like a row and name a vertex.

    `above` is the number of lines before this rank's part.
    """
    own = [(above + before, ends) for before, ends in part.comments]
    comments = [comment for some in ranks.everyones(own) for comment in some]
    named = np.array([v for _, ends in comments for v in ends], np.uint64)
    here = named[np.isin(named, share.shard.own)].tolist()
    vertices = set[int]().union(*ranks.everyones(here))
    return [before for before, ends in comments if ends & vertices]


def _settle(table: Table, share: Share, below: _Below, comments: list[int]) -> None:
    """Give the local reader's notices, or refuse a file that it would not read as we did."""
    source, rows = table.source, below.rows + 1
    if not table.sample:  # then the head is all of the file
        edgelist.read(source)
        return
    source.limits.require("vertices", share.vertices)
    source.limits.require("edges", rows)
    first = table.sample[0]
    refuse_other_layouts(table, table.sample, False)
    _settle_the_first_row(table, below)
    directed = re.match(DIRECTED, source.text)
    declared = require_declared(source, rows, first.start)
    named = share.edges and source.extension in edgelist.EXTENSIONS
    dropped = rows - share.arcs
    if dropped > rows // 2 and not (source.vouched or directed or declared or named):
        raise InputError(
            f"{dropped:,} of its {rows:,} rows would be loops or repeats, so it may be no edge "
            "list; if it is, say --format edgelist"
        )
    top = source.text.count("\n", 0, first.start) if declared else 0
    if skipped := [before for before in comments if before >= top]:
        source.guess(f"line {skipped[0] + 1}: {skipped_comments(len(skipped))}")
    note_declared_vertices(source, share.vertices, first.start)
    note_simplified(source, rows if directed else 0, rows - share.loops - share.edges, share.looped)


def _settle_the_first_row(table: Table, below: _Below) -> None:
    """Refuse a first row that the local reader might take for counts or for a header."""
    source, first = table.source, table.sample[0]
    counts = may_be_counts(first.words, below.labels, below.top, below.rows)
    sheet = table.separator == "," or source.extension in SHEETS
    pandas = sheet and first.words == ["0", "1"] and below.rows
    if source.header is None and (counts or pandas):
        role = "the counts of vertices and edges" if counts else "the header that pandas writes"
        advice = "if it is an edge say --header no, and else put # before it"
        doubt = f"{table.quote(first)} may be {role}"
        if counts or not below.any_of_0_1_2:
            raise source.error(first.start, f"{doubt}; {advice}")
        source.guess(f"{doubt}, but was taken as an edge", {"header": "yes"}, at=first.start)
