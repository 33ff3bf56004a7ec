"""Tables that would pass for edge lists, and may be something else. `--columns` overrides this."""

import re

from certify.errors import shown
from certify.inputs.formats.adjlist import restarts
from certify.inputs.guessing.header import named_ends
from certify.inputs.guessing.matrix import doubt_a_matrix
from certify.inputs.source import Doubt, Source, is_natural, is_number
from certify.inputs.table import TOP, Row, Table


def refuse_other_layouts(table: Table, rows: list[Row], named: bool) -> None:
    """Raise an error or a `Doubt` if the table may be a matrix, lists or triples, and not edges.

    `rows` are the sampled rows of data, and `named` says whether a header names the ends.
    """
    sample, source = table.sample, table.source
    split = None if source.sheet else _split_brackets(sample)
    if not split:
        _refuse_edges_in_columns(table, named)
    if max(len(row.fields) for row in sample[-TOP:]) > 2 or len(sample) < TOP:
        doubt_a_matrix(table)
    below = [row.words for row in rows[len(rows) > 2 :]]  # the first may be a title
    if not named and _are_lists(below):
        message = "each row starts as a list of neighbors does"
        raise source.doubt(rows[0].start, message, {"format": "adjlist"}, policy="take")
    if split:
        message = "the separator falls inside brackets; quote such labels, or drop the brackets"
        raise source.error(split.start, message)
    if not named and _are_tagged(below):
        message = f"the first column is always {shown(below[0][0])}, and may only mark the edges"
        raise source.doubt(
            rows[0].start, message, source.columns_flag(1, 2), source.columns_flag(0, 1)
        )
    tables = ([row.words for row in part] for part in (sample, rows))
    if not named and any(_has_a_relation(words, source.extension) for words in tables):
        raise _relation_doubt(source, rows or sample)
    if odd := _list_of_neighbors(rows) or _first_of_several(rows):
        raise _lists_doubt(source, rows, odd)


def _refuse_edges_in_columns(table: Table, named: bool) -> None:
    """Raise an error if the table lies on its side, with a row of tails above a row of heads."""
    width = len(table.sample[-1].fields)
    rows = [row.words for row in table.sample if len(row.fields) > 1]
    if width < 3 or len(rows) > min(width, TOP) + 1 or any(len(row) != width for row in rows[1:]):
        return
    side = Row(0, 0, [words[0] for words in rows if words[0]])
    numbered = table.separator != " " and rows[0][:3] in (["0", "1", "2"], ["", "0", "1"])
    if numbered and len(rows) > 2:  # by pandas
        rows, named = rows[1:], named and rows[0][-1] == "1"
    if named_ends(side, [side]) or (not named and _lie_flat(rows)):
        message = (
            "the edges may run down the columns, and two columns would not hold them all; write "
            "a row for each edge, or, if that is so already, name its ends with --columns"
        )
        raise table.source.error(table.sample[0].start, message)


def _lie_flat(rows: list[list[str]]) -> bool:
    """Whether a few rows, of numbers alone or of words alone, are too long to be one edge each.

    One or two rows are so from five columns on, if no column has one value twice.
    """
    pairs = len(rows) <= 2 and all(len(set(x)) == len(x) and x[0].isalnum() for x in zip(*rows))
    alike = len({is_number(word) for row in rows[-2:] for word in row[1:]}) == 1
    return alike and len(rows) <= 3 and len(rows[-1]) > (4 if pairs else 8)


def _relation_doubt(source: Source, rows: list[Row]) -> Doubt:
    message = "the second column may stand between the ends, as in 'a -> b' or 'a binds b'"
    triples = all(row.words[3:] in ([], ["."]) or is_number(row.words[3]) for row in rows)
    arrow = re.fullmatch(r"[-=<>]+", rows[-1].words[:2][-1])
    options = (
        source.columns_flag(0, 2) if triples else None,
        None if arrow else source.columns_flag(0, 1),
    )
    return source.doubt(rows[0].start, message, *options)


def _lists_doubt(source: Source, rows: list[Row], odd: Row) -> Doubt:
    message = "rows differ in length or list each other, as lists of neighbors do"
    lists = [{"format": "metis"}, {"format": "adjlist"}]
    # Further columns that are all vertices are not weights.
    other = not {row.words[0] for row in rows} >= {w for row in rows for w in row.words[2:]}
    counts = {"header": "yes"} if len({len(row.fields) for row in rows[1:]}) == 1 else None
    return source.doubt(
        odd.start, message, counts, *lists, source.columns_flag(0, 1) if other else None
    )


def _split_brackets(rows: list[Row]) -> Row | None:
    """A row that the separator cuts inside brackets, such as `(0, 1)` at its comma; or None."""
    split = []
    for row in rows:
        words = row.words[:100]
        depths = [len(re.findall(r"[(\[{]", w)) - len(re.findall(r"[)\]}]", w)) for w in words]
        if depths[0] > 0 > min(depths) and words[-1].rstrip(".,;")[-1:] in ")]}":
            split.append(row)
    telling = 2 * len(split) > len(rows) or any(row.words[0][0] in "([" for row in split)
    return split[0] if telling else None


def _are_lists(rows: list[list[str]]) -> bool:
    """Whether each row starts as a list of neighbors does, with `1: ` or `1 -> `."""
    colons = all(re.match(r"[0-9]+: |\w+:$", words[0]) for words in rows)
    arrows = all(words[1:2] in (["->"], [":"]) for words in rows) and len(set(map(len, rows))) > 1
    vertices = len({words[0].split(":")[0] for words in rows})
    return vertices > 1 and (colons or (arrows and vertices == len(rows)))


def _are_tagged(rows: list[list[str]]) -> bool:
    """Whether every row is one same word and then two vertex numbers, as in `a 1 2 7`."""
    if len(rows) < 2 or any(len(words) < 3 or words[0] != rows[0][0] for words in rows):
        return False
    tails, heads = ({words[column] for words in rows} for column in (1, 2))
    tag = rows[0][0].lower() in ("a", "e", "arc", "edge", "link")
    return tag and all(map(is_natural, tails | heads)) and not tails.isdisjoint(heads)


def _list_of_neighbors(rows: list[Row]) -> Row | None:
    """A row that makes the table look like lists of neighbors, as `2 1 3` below `1 2`; or None."""
    below = rows[1:]
    if len({row.words[0] for row in below}) < len(below):
        return None
    near = {row.words[0]: set(row.words[1:]) for row in rows}
    if len(near) < len(rows) and len({len(row.fields) for row in below}) == 1:
        return None
    ends = {word for row in rows for word in row.words[:2]}
    further = {word for row in rows for word in row.words[2:]}
    if ragged := [row for row in rows if len(row.fields) != len(rows[0].fields)]:
        numbers = all(map(is_natural, ends | further))
        return ragged[0] if numbers or not ends.isdisjoint(further) else None
    return rows[0] if further and _list_each_other(near) else None


def _first_of_several(rows: list[Row]) -> Row | None:
    """The first row, if the table starts with one whole graph as lists of neighbors; else None."""
    first = {row.words[0]: set(row.words[1:]) for part in restarts(rows)[:1] for row in part}
    lists = any(len(near) > 1 for near in first.values()) and _list_each_other(first)
    return rows[0] if lists else None


def _list_each_other(near: dict[str, set[str]]) -> bool:
    """Whether each vertex is listed back by all its neighbors, and none lists itself."""
    return all(v != u and v in near.get(u, ()) for v in near for u in near[v])


def _has_a_relation(rows: list[list[str]], extension: str) -> bool:
    """Whether the second column may stand between the ends, as in `a -> b` or `a binds b`."""
    rows = [words for words in rows if len(words) > 1]
    if not rows or any(len(words) < 3 for words in rows):
        return False
    first, middle, last = ({words[column] for words in rows} for column in range(3))
    if extension in (".sif", ".nt") or all(re.fullmatch(r"[-=<>]+", word) for word in middle):
        return True
    if not middle.isdisjoint(first | last) or first.isdisjoint(last):
        return False
    if not any(map(is_number, last)):
        return True
    return not any(map(is_number, middle)) and len(middle) < len(last) < 2 * len(first & last)
