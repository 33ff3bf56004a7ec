"""What the reading of a table leaves out: further fields, and lines that look like comments."""

import re

from certify.inputs.formats.edgelist import EdgeList
from certify.inputs.source import Withheld
from certify.inputs.text import shown


def account_for_fields(edges: EdgeList, plausible: bool) -> None:
    """Give a notice if two guessed columns hold under half of the table. Never advise those."""
    source, taken = edges.source, 2 * edges.builder.edges
    fields = edges.builder.edges * edges.width + edges.surplus
    if fields <= 2 * taken or edges.named or (source.columns and "columns" not in source.tried):
        return
    first, second = map(source.column_number, edges.columns)
    loss = f"columns {first} and {second} leave out {fields - taken:,} of the {fields:,} fields"
    if not plausible or source.on_trial:
        raise Withheld(f"{loss}; if two columns do hold the ends, name them with --columns")
    source.guess(f"the ends in {loss}")


def account_for_comments(edges: EdgeList, start: int) -> None:
    """A comment from `start` on that fits the columns may be an edge, if it names a vertex.

    So may any that fits, in a table with no other row.
    """
    source, table, labels = edges.source, edges.table, edges.builder.index
    fitting = []
    for position, line in sorted(table.comments.items()):
        ends = hidden_ends(line, table.separator, edges.columns, edges.width)
        if position >= start and (labels.keys() & ends or (ends and not labels)):
            if ends[0] in labels and ends[0][0] in "#%/":
                message = f"a comment, or an edge from the vertex {shown(ends[0])}?"
                raise source.error(position, f"{message} Quote the label, or drop the line")
            fitting.append(position)
    if fitting:
        source.guess(skipped_comments(len(fitting)), at=fitting[0])


def hidden_ends(line: str, separator: str, columns: tuple[int, int], width: int) -> list[str]:
    """A comment's ends if it is a row: whose first label has the mark, or which was struck out."""
    rows = (comment_fields(text, separator) for text in (line, line.lstrip("#%/ \t")))
    return [row[i] for row in rows for i in columns if i < len(row) == width]


def comment_fields(line: str, separator: str) -> list[str]:
    marks = r"\s" if separator == " " else re.escape(separator)
    return [field.strip().strip('"') for field in re.findall(f' ?"[^"]*"|[^{marks}]+', line)]


def skipped_comments(count: int) -> str:
    more = f", with {count - 1:,} more like it" * (count > 1)
    return (
        f"skipped as a comment{more}, though it fits the columns and may name a vertex; quote "
        "a label that starts like a comment"
    )
