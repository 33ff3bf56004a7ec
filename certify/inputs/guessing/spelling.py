"""An edge list's labels, as spreadsheets and programs of floats may have respelled them."""

import re

from certify.graph import Graph
from certify.inputs.builder import lookalikes
from certify.inputs.formats.edgelist import EdgeList
from certify.inputs.formulas import SHEETS, guarded, unguarded
from certify.inputs.source import is_natural, is_number
from certify.inputs.table import SHEET_ERRORS
from certify.inputs.text import shown


def labelled(edges: EdgeList) -> Graph:
    """Make the graph, after undoing what a program did to its labels, such as 1.0 for 1."""
    source, builder = edges.source, edges.builder
    labels = builder.index
    for value in labels.keys() & SHEET_ERRORS:
        message = f"{value} is a spreadsheet's error value, and no label"
        raise source.error(max(source.text.find(value), 0), message)
    if is_natural("".join(labels)) and not re.search(" 0[0-9]", " " + " ".join(labels)):
        return builder.graph(plain=max(map(len, labels)) < 100)
    _account_for_tags(edges)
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


def _account_for_tags(edges: EdgeList) -> None:
    """Give a notice for a line like `#tag,b` that was skipped, or an error if it may be an edge."""
    source, labels = edges.source, edges.builder.index
    separator = edges.table.separator
    for mark, position in edges.table.tags.items():
        # Below a header, a row as wide as the others is a comment only if it hides an edge.
        cells = source.text[position : source.text.index("\n", position)].split(separator)
        like_data = edges.top[0].start < position and len(cells) >= edges.width and separator != " "
        tags = [label for label in labels if label[0] == mark]
        if tag := next(iter(tags), cells[0] if like_data and cells[0][1:] not in labels else None):
            message = f"a comment, or an edge from a label like {shown(tag)}? Quote the label, "
            raise source.error(position, f"{message}or put a space after a comment's {mark}")
        source.guess(f"skipped as a comment; quote a label that starts with {mark}", at=position)


def _are_whole_floats(labels: list[str]) -> bool:
    """Whether all labels are whole numbers written as floats, such as 1.0 or 1.000e+00."""
    return (
        all(map(is_number, labels))
        and any("." in label or "e+" in label.lower() for label in labels)
        and all(x.is_integer() and abs(x) < 2**53 for x in map(float, labels))
    )
