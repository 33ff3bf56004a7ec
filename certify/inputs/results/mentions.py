"""What an edge list holds beside its edges. A result that names any of it doubts the reading."""

import re

from certify.inputs.guessing.header import named_header
from certify.inputs.results.labels import Labels, loose
from certify.inputs.source import is_number
from certify.inputs.table import Table


def dropped(table: Table, labels: Labels) -> set[str]:
    """The fields that stand where a vertex might, but were not read as one."""
    width = len(table.sample[-1].fields)
    top = next(row for row in table.sample if len(row.fields) == width)
    # Among numbers, a column with a heading holds what that says, such as weights.
    headed = {i for i, word in enumerate(top.words) if labels.span and not is_number(word)}
    fields = {word for words in comments(table, labels, anywhere=True) for word in words}
    for row in table.rows(table.start if top.words[0] else top.stop):
        if len(row.fields) == width or row.words[0] in labels.exact:
            fields.update(word for i, word in enumerate(row.words) if i not in headed)
    return set(map(loose, fields - labels.exact))


def comments(table: Table, labels: Labels, anywhere: bool = False) -> list[list[str]]:
    """Those that fit the columns, and name a vertex or stand among rows that have a separator."""
    found = []
    for position, line in table.comments.items():
        marks = r"\s" if table.separator == " " else re.escape(table.separator)
        words = [x.strip().strip('"') for x in re.findall(f' ?"[^"]*"|[^{marks}]+', line)]
        among = table.separator != " " and (anywhere or position > table.sample[0].start)
        if len(words) == len(table.sample[-1].fields) and (among or labels.exact & set(words)):
            found.append(words)
    return found


def may_hide_vertices(table: Table, labels: Labels) -> bool:
    """Whether a comment may start with a label, or a few long rows may be a table on its side."""
    widths = (len(row.fields) for row in table.sample if row.words[0] in labels.exact)
    rows, columns = len(table.sample), max([len(table.sample[-1].fields), *widths])
    if columns > max(rows, 2) and rows < 4 and not named_header(table):
        return True
    return any(words[0].lstrip("#%/ ") not in labels.exact for words in comments(table, labels))
