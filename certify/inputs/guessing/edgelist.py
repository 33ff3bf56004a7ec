"""Read a table as an edge list: find its columns and headings, and doubt that it is one.

The top rows are held back until the rest is read, as only the labels below can tell a header,
a row of counts and an edge apart.
"""

import re

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import lookalikes
from certify.inputs.formats.edgelist import EdgeList, note_declared_vertices, require_declared
from certify.inputs.formulas import SHEETS, guarded, unguarded
from certify.inputs.guessing import dropped, header, layouts, separator, top
from certify.inputs.source import Source, is_natural, is_number, size_of
from certify.inputs.table import SHEET_ERRORS, TOP, Row, Table

EXTENSIONS = (".edgelist", ".edges", ".ncol")


def read(source: Source) -> Graph:
    table = separator.table_of(source)
    if not table.sample:
        if not source.format or source.tried:
            raise InputError("it is empty; for a graph with no vertices say --format edgelist")
        require_declared(source, 0, len(source.text))
        return Graph([], [])
    edges, start = _laid_out(table), table.sample[0].start
    source.require_certain(edges.columns, edges.top[-1].stop if edges.named else 0)
    if not source.columns and not _has_a_plain_header(edges):
        layouts.refuse_other_layouts(table, _data_rows(edges), edges.named)
    edges.read_body()
    top.settle(edges)
    declared = require_declared(source, edges.builder.edges, start)
    if edges.two_sided:
        source.note("KONECT numbers each side from 1, so the labels are L1, L2, ... and R1, ...")
    dropped.account_for_comments(edges, start if declared else 0)
    graph = _labelled_graph(edges)
    stated = edges.named or edges.counted or declared or edges.builder.directed
    if not source.vouched and not (stated and (graph.edges or not source.tried)):
        _require_plausible(edges, graph)
    dropped.account_for_fields(edges, plausible=True)
    note_declared_vertices(source, graph.vertices, start)
    cells = "cells" if source.sheet else f"fields split at {table.separator!r}"
    graph.reading = graph.reading._replace(
        layout=f"an edge list ({edges.columns_in_words} of {cells})",
        edges_only=not edges.complete,
    )
    return graph


def _laid_out(table: Table) -> EdgeList:
    """The table as an edge list, with its columns from `--columns`, a header, a comment
    or default.
    """
    source = table.source
    named = None if source.header is False else header.named_header(table)
    at, columns = named or (None, (0, 1))
    if source.columns:
        given, columns = header.chosen_columns(table, source.columns)
        at = at if given is None else given
    if at is not None:
        return EdgeList(table, columns, at + 1, named=True)
    held = top.rows_to_hold(table.sample, columns)
    if not source.columns and source.header is not False:
        commented = len(table.sample[0].fields) > 2 and header.commented_ends(table)
        columns = commented or header.default_columns(table.sample[held - 1])
    return EdgeList(table, columns, held, named=False)


def _has_a_plain_header(edges: EdgeList) -> bool:
    """Whether a header such as `source,target` rules out other layouts.

    pandas' `,0,1` does not, nor does `v1,v2,v3`, as those may head a matrix.
    """
    names = edges.top[-1].words
    family = len(names) > 2 and len({re.sub("[0-9]+|^.$", "", name) for name in names}) == 1
    last_of_several = len(edges.top) > 1 and not edges.body  # it may be data, as it heads nothing
    return edges.named and bool(names[0]) and not family and not last_of_several


def _data_rows(edges: EdgeList) -> list[Row]:
    """The sampled rows that are data: the body, and the row above it if that looks like them."""
    last, body = edges.top[-1], edges.body
    like_data = top.is_numeric(last, edges.columns) or last.words[-1] in (r.words[-1] for r in body)
    return [last, *body] if like_data and not edges.source.header else body


def _require_plausible(edges: EdgeList, graph: Graph) -> None:
    """Raise an error if the rows gave no edge, or mostly loops and repeats.

    Any text can be cut into pairs, so a file that is not known to be edges must act like them.
    """
    source, rows = edges.source, edges.builder.edges
    if not graph.edges:
        raise InputError("no edge was found in it; if it does hold a graph, name its --format")
    if source.extension in EXTENSIONS or rows <= 2 * graph.edges or _is_log(edges):
        return
    ends = edges.builder.ends
    distinct_arcs = {(v, u) for v, u in zip(ends[::2], ends[1::2]) if v != u}
    if (lost := rows - len(distinct_arcs)) > rows // 2:
        dropped.account_for_fields(edges, plausible=False)
        raise InputError(
            f"{lost:,} of its {rows:,} rows would be loops or repeats, so it may be no edge "
            f"list; if it is, --format edgelist gives {size_of(graph)}"
        )


def _is_log(edges: EdgeList) -> bool:
    """Whether the rows are contacts, each at its own time, as in `a b 1001` and `b a 1007`."""
    rows = [
        row.words for row in edges.body if len(row.fields) == edges.width > max(2, *edges.columns)
    ]
    tails, heads = ({words[column] for words in rows} for column in edges.columns)
    times = {words[-1] for words in rows}
    return len(tails & heads) > 1 and 2 * len(times) > max(len(rows), TOP)


def _labelled_graph(edges: EdgeList) -> Graph:
    """Make the graph, after undoing what a program did to its labels, such as 1.0 for 1."""
    source, builder = edges.source, edges.builder
    labels = builder.index
    for value in sorted(labels.keys() & SHEET_ERRORS, key=source.text.find):
        message = f"{value} is a spreadsheet's error value, and no label"
        raise source.error(max(source.text.find(value), 0), message)
    if is_natural("".join(labels)) and not re.search(" 0[0-9]", " " + " ".join(labels)):
        return builder.graph(plain=max(map(len, labels)) < 100)
    dropped.account_for_tags(edges)
    if not source.sheet and _are_whole_floats(list(labels)):
        source.guess("read labels such as 1.0 as whole numbers")
        return builder.graph(lambda label: str(int(float(label))))
    # A file with a bare formula in it was not written for a spreadsheet.
    sheet = source.extension in SHEETS and "'" in source.text
    risky = [label for label in labels if guarded(label) != label] if sheet else []
    if risky and all(guarded(unguarded(label)) == label for label in risky):
        source.note(f"dropped the ' that keeps labels such as {shown(risky[0])} from running")
        return builder.graph(unguarded)
    graph = builder.graph()
    if pair := lookalikes(graph.labels):
        source.guess(f"{shown(pair[0])} and {shown(pair[1])} are kept as different vertices")
    elif any(map(is_natural, labels)) and not all(map(is_natural, labels)):
        odd = next(label for label in labels if not is_natural(label))
        source.guess(f"some labels are whole numbers, but {shown(odd)} is a vertex too")
    return graph


def _are_whole_floats(labels: list[str]) -> bool:
    """Whether all labels are whole numbers written as floats, such as 1.0 or 1.000e+00."""
    return (
        all(map(is_number, labels))
        and any("." in label or "e+" in label.lower() for label in labels)
        and all(x.is_integer() and abs(x) < 2**53 for x in map(float, labels))
    )
