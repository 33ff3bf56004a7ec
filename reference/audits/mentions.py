"""What an edge list holds beside its edges. A result that names any of it doubts the reading."""

import re

from certify.errors import InputError
from certify.inputs.guessing.dropped import comment_fields, ends_on_its_side
from certify.inputs.guessing.header import named_header
from certify.inputs.source import SEE, is_number
from certify.inputs.table import ORDER_IN_DOUBT, Table
from certify.inputs.text import shown
from reference.audits.assignment import Assignment
from reference.audits.labels import Labels, loose

_SOUGHT = 20  # vertices that are looked for in a text


def require_kept(labels: Labels, strangers: list[str]) -> None:
    """The result names these, which are no vertices. It may name more in lines like comments."""
    if not (table := labels.edge_list):
        return
    hidden = [words[0] for words in _comments(table, labels)][:_SOUGHT]
    names = strangers + [name for name in hidden if speaks_of(labels.source.text, [name])]
    if names and (lost := _dropped(table, labels).intersection(names)):
        raise InputError(
            f"it names {shown(min(lost))}, which the graph's file mentions and its reading "
            f"dropped, so that reading is in doubt{SEE}"
        )


def require_one_graph(found: Assignment, labels: Labels) -> None:
    """Doubt values that would as well fit another reading of the graph's file."""
    if found.ordered and labels.graph in ORDER_IN_DOUBT:
        raise InputError("the graph's file may have other labels, so give each value its vertex")
    if not (table := labels.edge_list):
        return
    if (found.ordered or not found.entries) and _may_have_other_labels(table, labels):
        raise InputError("the graph's reading may have dropped vertices, so give each its label")
    ends, source = ends_on_its_side(table), labels.source
    values = len(found.entries) + len(found.counts) + len(found.skipped) + bool(source.header)
    spoken = all(speaks_of(source.text, [end]) for end in sorted(ends - found.named())[:_SOUGHT])
    if ends and (spoken or (found.ordered and values >= len(ends))):
        raise InputError(
            "it fits the graph's file as well if each column there is an edge; give that file a "
            "row for each edge, under a header such as source,target,weight"
        )


def _may_have_other_labels(table: Table, labels: Labels) -> bool:
    """Values in order name no vertex, so they would not show it. Numbers at least have a span."""
    if any(words[0].lstrip("#%/ ") not in labels.exact for words in _comments(table, labels)):
        return True
    if table.source.header is False and named_header(table):
        return True
    long_rows = len(table.sample) < 4 and any(label.count(" ") > 1 for label in labels.exact)
    return not labels.span and bool(table.source.guesses or long_rows)


def speaks_of(text: str, vertices: list[str]) -> bool:
    sought = "|".join(map(re.escape, vertices[:_SOUGHT]))
    return re.search(rf"(?<![\w.])(?:{sought})(?!\.?\w)", text) is not None


def _dropped(table: Table, labels: Labels) -> set[str]:
    """The fields that stand where a vertex might, but were not read as one."""
    width = len(table.sample[-1].fields)
    top = next(row for row in table.sample if len(row.fields) == width)
    # Among numbers, a column with a heading holds what that says, such as weights.
    headed = {i for i, word in enumerate(top.words) if labels.span and not is_number(word)}
    fields = {word for words in _comments(table, labels, anywhere=True) for word in words}
    by_pandas = not top.words[0] or "header" in table.source.tried  # whose 0,1 names no vertex
    for row in table.rows(top.stop if by_pandas else table.start):
        if len(row.fields) == width or row.words[0] in labels.exact:
            fields.update(word for i, word in enumerate(row.words) if i not in headed)
    return set(map(loose, fields - labels.exact))


def _comments(table: Table, labels: Labels, anywhere: bool = False) -> list[list[str]]:
    """Those that fit the columns, and name a vertex or stand among the rows and are no prose."""
    found = []
    for position, line in table.comments.items():
        words = comment_fields(line, table.separator)
        prose = table.separator == " " and not words[0].strip("#%/")  # `# a b`, but not `#1 b`
        among = not prose and (anywhere or position > table.sample[0].start)
        if len(words) == len(table.sample[-1].fields) and (among or labels.exact & set(words)):
            found.append(words)
    return found
