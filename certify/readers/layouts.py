"""Tables that would pass for edge lists and are not. `--columns` overrides each refusal."""

import re

from certify.readers.source import is_natural, is_number
from certify.readers.table import Row, Table


def refuse_other_layouts(table: Table, rows: list[Row], named: bool) -> None:
    """`rows` are the sample's rows of data; `named` is whether a header names the ends."""
    sample, error = table.sample, table.source.error
    if len(sample[-1].fields) > 2 or len(sample) <= 3:
        from certify.readers.matrix import resembles_matrix

        if resembles_matrix(table):
            message = "this may be an adjacency matrix; say --format adjacency if it is, "
            raise error(sample[0].start, message + "or --columns 1,2 for edges")
    for row in filter(_splits_brackets, sample):
        message = "the separator falls inside brackets; quote such labels, drop brackets around "
        raise error(row.start, message + "edges, or say --columns 1,2 to keep them in the labels")
    if odd := _list_of_neighbors(rows):
        message = (
            "rows differ in length or list each other, as lists of neighbors do; say --format "
            "adjlist or --format metis if they are, --header yes if the first holds counts, or "
            "--columns 1,2"
        )
        raise error(odd.start, message)
    if not named and _has_a_relation([row.words for row in sample]):
        message = "column 2 never changes; say --columns 1,3 if it stands between the ends, "
        raise error(sample[0].start, message + "or --columns 1,2 if it is one of them")


def _splits_brackets(row: Row) -> bool:
    """As in `(0, 1)` cut at its comma."""
    words = row.words[:100]
    depths = [len(re.findall(r"[(\[]", w)) - len(re.findall(r"[)\]]", w)) for w in words]
    return depths[0] > 0 > min(depths) and words[0][0] in "([" and words[-1][-1:] in ")]"


def _list_of_neighbors(rows: list[Row]) -> Row | None:
    """A row that suggests a vertex and then all its neighbors."""
    near = {row.words[0]: set(row.words[1:]) for row in rows}
    if len(near) < len(rows):
        return None
    ends = {word for row in rows for word in row.words[:2]}
    further = {word for row in rows for word in row.words[2:]}
    if ragged := [row for row in rows if len(row.fields) != len(rows[0].fields)]:
        numbers = all(map(is_natural, ends | further))
        return ragged[0] if numbers or not ends.isdisjoint(further) else None
    mutual = all(v != u and v in near.get(u, ()) for v in near for u in near[v])
    return rows[0] if further and mutual else None


def _has_a_relation(rows: list[list[str]]) -> bool:
    """As in `a -> b`, or in Cytoscape's `a pp b`."""
    if len(rows) < 2 or any(len(words) < 3 or words[1] != rows[0][1] for words in rows):
        return False
    arrow = re.fullmatch(r"[-=<>]+", rows[0][1]) is not None
    return arrow or not (
        {w[0] for w in rows}.isdisjoint(w[2] for w in rows) or is_number(rows[0][2])
    )
