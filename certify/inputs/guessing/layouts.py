"""Tables that would pass for edge lists, and may be something else. `--columns` overrides this."""

import re

from certify.inputs.source import Flags, is_natural, is_number
from certify.inputs.table import SAMPLE, TOP, Row, Table
from certify.inputs.text import shown

_BITS = {"0", "1", "0.0", "1.0"}
_EDGES: Flags = {"columns": "1,2"}


def refuse_other_layouts(table: Table, rows: list[Row], named: bool) -> None:
    """`rows` are the sample's rows of data; `named` is whether a header names the ends."""
    sample, source = table.sample, table.source
    if max(len(row.fields) for row in sample[-TOP:]) > 2 or len(sample) < TOP:
        _doubt_a_matrix(table)
    below = [row.words for row in rows[len(rows) > 2 :]]  # the first may be a title
    if not named and _are_lists(below):
        message = "each row starts as a list of neighbors does"
        raise source.doubt(rows[0].start, message, {"format": "adjlist"}, policy="take")
    split = [row for row in sample if _splits_brackets(row)]
    if split and (2 * len(split) > len(sample) or any(r.words[0][0] in "([" for r in split)):
        message = "the separator falls inside brackets; quote such labels, or drop the brackets"
        raise source.error(split[0].start, message)
    if not named and _are_tagged(below):
        message = f"column 1 is always {shown(below[0][0])}, and may only mark the edges"
        raise source.doubt(rows[0].start, message, {"columns": "2,3"}, _EDGES)
    tables = ([row.words for row in part] for part in (sample, rows))
    if not named and any(_has_a_relation(words, source.extension) for words in tables):
        rows = rows or sample
        message = "column 2 may stand between the ends, as in 'a -> b' or 'a binds b'"
        between = [{"columns": "1,3"}] * all(
            row.words[3:] in ([], ["."]) or is_number(row.words[3]) for row in rows
        )
        arrow = re.fullmatch(r"[-=<>]+", rows[-1].words[-1 if len(rows[-1].fields) < 2 else 1])
        raise source.doubt(rows[0].start, message, *between, *[_EDGES] * (not arrow))
    if odd := _list_of_neighbors(rows):
        message = "rows differ in length or list each other, as lists of neighbors do"
        lists = [{"format": "metis"}, {"format": "adjlist"}]
        # Further columns that are all vertices are not weights.
        other = not {row.words[0] for row in rows} >= {w for row in rows for w in row.words[2:]}
        counts = [{"header": "yes"}] * (len({len(row.fields) for row in rows[1:]}) == 1)
        raise source.doubt(odd.start, message, *counts, *lists, *[_EDGES] * other)


def _doubt_a_matrix(table: Table) -> None:
    from certify.inputs.formats.matrix import find

    rows, width = table.sample, len(table.sample[-1].fields)
    below = [row.words for row in rows[min(TOP, len(rows) // 3) :]]
    # One that is cut short, or not square, is no edge list either.
    others = [word for row in below for word in row if word not in _BITS]
    damaged = width > 3 and 10 * len(others) <= width * len(below)  # by a cell such as NaN
    bits = width > 2 and len(rows) > 2 and not (any(map(is_number, others)) if damaged else others)
    # An incidence matrix: a row's label, and then only bits.
    further = {word for row in below for word in row[2:]}
    labelled = len({row[0] for row in below}) == len(below) > 2 and {"0", "0.0"} & further
    bits |= bool(width > 3 and labelled) and {word for row in below for word in row[1:]} <= _BITS
    wide = width > 8 and all(map(is_number, below[-1][1:]))
    if len(rows) == SAMPLE and max(len(row.fields) for row in rows) >= SAMPLE - TOP:
        rows = list(table.rows(table.start))
    sure = likely = mirrored = False
    if matrix := find(rows):
        n, values = len(matrix.rows), list(map(matrix.entries, matrix.rows))
        framed = bool(matrix.top) and matrix.top == matrix.side
        mirrored = n + framed > 3 and (framed or values == list(map(list, zip(*values))))
        if all(len(row) == n and None not in row for row in values):
            hollow = not any(values[v][v] for v in range(n))
            symmetric = values == [list(column) for column in zip(*values)]
            binary = {value for row in values for value in row} <= {0, 1}
            bits |= binary and n > 2 and not matrix.side
            sure = hollow and symmetric and (framed or bits)
            # A short edge list is square often enough, if its first row or column is set aside.
            loose = not framed and all(map(is_number, matrix.top + matrix.side))
            if n <= 2 or (loose and (matrix.top or matrix.side)):
                likely = hollow and (symmetric or (binary and n > 2)) and (n > 1 or framed)
                likely &= not (n == 2 and loose and table.source.header)
            else:
                likely = hollow or symmetric or binary or n > 4
        likely |= framed and n > 2
    if likely or bits or wide:
        message = f"this {'is' if sure else 'may be'} an adjacency matrix"
        options = [{"format": "adjacency"}] + [_EDGES] * (not (sure or bits or mirrored))
        raise table.source.doubt(rows[0].start, message, *options, policy="take" if sure else "ask")


def _splits_brackets(row: Row) -> bool:
    """As in `(0, 1)` or `edge(0,1).` cut at its comma."""
    words = row.words[:100]
    depths = [len(re.findall(r"[(\[{]", w)) - len(re.findall(r"[)\]}]", w)) for w in words]
    return depths[0] > 0 > min(depths) and words[-1].rstrip(".,;")[-1:] in ")]}"


def _are_lists(rows: list[list[str]]) -> bool:
    """As in `1: 2`, or in `1 -> 2 3` among rows of other lengths."""
    colons = all(re.match(r"[0-9]+: |\w+:$", words[0]) for words in rows)
    arrows = all(words[1:2] in (["->"], [":"]) for words in rows) and len(set(map(len, rows))) > 1
    return (colons or arrows) and len({words[0].split(":")[0] for words in rows}) == len(rows) > 1


def _are_tagged(rows: list[list[str]]) -> bool:
    """As in `a 1 2 7`: one such word throughout, and then two columns that share their numbers."""
    if len(rows) < 2 or any(len(words) < 3 or words[0] != rows[0][0] for words in rows):
        return False
    tails, heads = ({words[column] for words in rows} for column in (1, 2))
    tag = rows[0][0].lower() in ("a", "e", "arc", "edge", "link")
    return tag and all(map(is_natural, tails | heads)) and not tails.isdisjoint(heads)


def _list_of_neighbors(rows: list[Row]) -> Row | None:
    """A row that suggests a vertex and then all its neighbors. The first may be counts."""
    near = {row.words[0]: set(row.words[1:]) for row in rows}
    if len({row.words[0] for row in rows[1:]}) < len(rows) - 1:
        return None
    ends = {word for row in rows for word in row.words[:2]}
    further = {word for row in rows for word in row.words[2:]}
    if len(near) < len(rows) and len({len(row.fields) for row in rows[1:]}) == 1:
        return None
    if ragged := [row for row in rows if len(row.fields) != len(rows[0].fields)]:
        numbers = all(map(is_natural, ends | further))
        return ragged[0] if numbers or not ends.isdisjoint(further) else None
    mutual = all(v != u and v in near.get(u, ()) for v in near for u in near[v])
    return rows[0] if further and mutual else None


def _has_a_relation(rows: list[list[str]], extension: str) -> bool:
    """As in `a -> b`, in Cytoscape's `a pp b`, or in triples with no header."""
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
