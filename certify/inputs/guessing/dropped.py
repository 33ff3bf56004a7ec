"""What the reading of a table leaves out: further fields, and lines that look like comments."""

import re

from certify.errors import shown
from certify.inputs.formats.edgelist import EdgeList
from certify.inputs.source import Withheld


def account_for_fields(edges: EdgeList, plausible: bool) -> None:
    """Give a notice if two guessed columns hold less than half of the table's fields.

    In a trial reading, or if the graph is not `plausible`, raise `Withheld` instead.
    """
    source, taken = edges.source, 2 * edges.builder.edges
    fields = edges.builder.edges * edges.width + edges.surplus
    if fields <= 2 * taken or edges.named or (source.columns and "columns" not in source.tried):
        return
    loss = f"{edges.columns_in_words} leave out {fields - taken:,} of the {fields:,} fields"
    if not plausible or source.tried:
        raise Withheld(f"{loss}; if two columns do hold the ends, name them with --columns")
    source.guess(f"took the ends from two columns of many: {loss}")


def account_for_comments(edges: EdgeList, start: int) -> None:
    """Give a notice if a comment from position `start` on may be an edge.

    It may if it fits the columns, and names a vertex or is in a table with no other row. If its
    first word is a vertex, comment mark and all, that is an error.
    """
    source, labels = edges.source, edges.builder.index
    fitting = []
    for position, line in sorted(edges.table.comments.items()):
        ends = hidden_ends(line, edges.table.separator, edges.columns, edges.width)
        if position >= start and (labels.keys() & ends or (ends and not labels)):
            if ends[0] in labels and ends[0][0] in "#%/":
                message = f"a comment, or an edge from the vertex {shown(ends[0])}?"
                raise source.error(position, f"{message} Quote the label, or drop the line")
            fitting.append(position)
    if fitting:
        source.guess(skipped_comments(len(fitting)), at=fitting[0])


def account_for_tags(edges: EdgeList) -> None:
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


def hidden_ends(line: str, separator: str, columns: tuple[int, int], width: int) -> list[str]:
    """The ends that a comment would give as a row, read both with and without its comment mark."""
    rows = (comment_fields(text, separator) for text in (line, line.lstrip("#%/ \t")))
    return [row[i] for row in rows for i in columns if i < len(row) == width]


def comment_fields(line: str, separator: str) -> list[str]:
    marks = r"\s" if separator == " " else re.escape(separator)
    return [field.strip().strip('"') for field in re.findall(f' ?"[^"]*"|[^{marks}]+', line)]


def skipped_comments(count: int) -> str:
    more = f", with {count - 1:,} more like it" if count > 1 else ""
    return (
        f"skipped as a comment{more}, though it fits the columns and may name a vertex; quote "
        "a label that starts like a comment"
    )
