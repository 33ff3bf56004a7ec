"""The colors alone, in the order of the vertices: one a line, all on one line, or wrapped."""

import re
from collections.abc import Iterable

from certify.errors import InputError, shown
from certify.inputs.guessing.header import COLOR, VERTEX, column_named, plain_names
from certify.inputs.source import is_number
from certify.inputs.table import Row, Table
from reference.audits.labels import (
    HEADER,
    Assignment,
    Labels,
    counts_fit,
    in_order,
    is_row_of_counts,
)
from reference.runs.uncolored import BLANK

_OF_COLORS = r"(?i)col|sol|assign|result|class|label|partition|\A\W*[cx]?\W*\Z"


def read(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    _refuse_vertices_alone(table, rows, labels)
    header, n = labels.source.header, len(labels.exact)
    counts, body = _split_counts(_rows_of_colors(rows, labels), n)
    if not _is_one_list(body, n):
        return None
    values = [(word, row.start) for row in body for word in row.words]
    words = [word for word, _ in values]
    _require_colors(words[bool(header) :], len(body) == 1 or len(body[0].fields) > 1, labels)
    used = {row.start for row in (*counts, *body)}
    skipped = [row for row in rows if row.start not in used]
    if len(values) == 2 and sum(row.words[-1] in words for row in skipped) > 1:
        return None  # one of many rows of a vertex and its color
    advise_header = False
    if header and len(body) < len(rows) and labels.in_order(len(values)):
        counts = []  # the promised header is among the rows set aside
    elif header:
        del values[0]
    elif header is None and not counts:
        if _is_a_count_on_top(top := body[0]._replace(fields=words[:1]), words[1:], labels):
            counts, values = [top], values[1:]
        # Where a vertex may be isolated, to drop a color in use would only shift the others.
        advise_header = not (labels.omits_isolated and words[0] in words[1:])
    found = in_order(values, labels, advise_header)
    _refuse_vertices_in_a_row(rows, found, labels)
    return found._replace(counts=counts, skipped=skipped)


def _refuse_vertices_in_a_row(rows: list[Row], found: Assignment, labels: Labels) -> None:
    """Raise an error if a row of vertices stands above the row of colors, in another order."""
    if len(rows) < 2 or len(rows[-2].fields) != len(rows[-1].fields) or ":" in rows[-1].words[0]:
        return
    pairs = list(zip(map(labels.find, rows[-2].fields), rows[-1].words))
    own = [(label, color) for label, color in pairs if label in labels.exact]
    named = len(dict(own)) == len(own) > max(2, len(labels.exact) // 2)
    if named and not {entry[:2] for entry in found.entries}.issuperset(own):
        message = "the vertices may stand in a row, above their colors; give each a row of its own"
        raise labels.source.error(rows[-2].start, message)


def _refuse_vertices_alone(table: Table, rows: list[Row], labels: Labels) -> None:
    """Raise an error if a table has only its column of vertices, which would pass for colors."""
    top, *below = rows
    is_title = table.separator == " " and len(top.fields) > 1
    if not below or is_title or column_named(VERTEX[:2], plain_names(top)) is None:
        return
    if all(len(row.fields) == 1 and labels.known(row.fields[0]) for row in below):
        raise table.source.error(top.start, "there is a column of vertices, and none of colors")


def _rows_of_colors(rows: list[Row], labels: Labels) -> list[Row]:
    """The rows that hold the colors: a column, one line, or the one run of rows of numbers in a
    log.
    """
    n, is_column = len(labels.exact), all(len(row.fields) == 1 for row in rows)
    if is_column and (len(rows) >= n > 4 or all(_is_number_or_blank(row.words[0]) for row in rows)):
        return _below_heading(rows, labels)
    numeric = [found for row in rows if (found := _numbers(labels.source.text, row))]
    is_line = len(rows) == 1 and len(rows[0].fields) == n
    if (is_column or is_line) and all(len(row.fields) == 1 for row in numeric):
        return _below_heading(rows, labels)
    run = [row for row in rows if numeric and numeric[0].start <= row.start <= numeric[-1].start]
    return numeric if len(run) == len(numeric) else []


def _below_heading(rows: list[Row], labels: Labels) -> list[Row]:
    """A column's rows without its heading, which is `color` or any spare word above numbers."""
    top, *below = rows
    if not below or labels.source.header is not None:
        return rows
    if column_named(COLOR, plain_names(top)) is not None:
        return below
    spare_word = len(below) >= len(labels.exact) and not _is_number_or_blank(top.words[0])
    return below if spare_word and all(_is_number_or_blank(row.words[0]) for row in below) else rows


def _numbers(text: str, row: Row) -> Row | None:
    """The row's numbers as its fields, if it is like `0 1 0` or `Colors: [0, 1, 0]`; else None."""
    name, _, line = text[row.start : row.stop].replace("=", ":").rpartition(":")
    # R starts each line with its place, and MiniZinc an array with its range.
    line = re.sub(
        r"\A\s*+(?:\[[0-9]++\](?= +\S)|(?:array|array1d|c)\((?:[0-9]+\.\.[0-9]+)?)", "", line
    )
    words = re.findall(r"[^\s,;|\[\]()]+", line)
    if name and (len(words) < 3 or not re.search(_OF_COLORS, name)):
        return None
    return row._replace(fields=words) if words and all(map(_is_number_or_blank, words)) else None


def _split_counts(rows: list[Row], n: int) -> tuple[list[Row], list[Row]]:
    """Split the rows into those on top that are counts, as `3 0` above `0 1 2 1`, and the rest."""
    at = 0
    while at < min(2, len(rows) - 1) and is_row_of_counts(rows[at]) and int(rows[at].words[0]):
        width = len(rows[at].fields)
        if width == len(rows[-1].fields) and not width == len(rows) - at == n == 2:
            break
        at += 1
    return rows[:at], rows[at:]


def _is_one_list(rows: list[Row], n: int) -> bool:
    """Whether the rows are one list: a line, a column, or lines wrapped at 8 values or more."""
    if len(rows) == 1:
        return len(rows[0].fields) != 2 or n == 2
    widths = {len(row.fields) for row in rows[:-1]}
    return len(widths) == 1 and min(widths) >= len(rows[-1].fields) and not 1 < min(widths) < 8


def _is_a_count_on_top(top: Row, rest: list[str], labels: Labels) -> bool:
    """Whether the first value is no color, as the 2 in `2 0 1 0` on three vertices."""
    first, order = top.words[0], labels.in_order(len(rest))
    if labels.shift is not None or not order or not is_row_of_counts(top) or not int(first):
        return False
    fits, with_first = counts_fit(top, rest, labels), labels.in_order(len(rest) + 1)
    if with_first and with_first[1:] == order:  # vertex 0 has no edge, so its color is no matter
        return first not in rest and (fits or str(int(first) - 1) not in ["0", *rest])
    if not with_first and (first not in rest or not labels.omits_isolated):
        return first not in rest or fits or int(first) > 1
    as_color = dict(zip(with_first or order, [first, *rest]))
    if not fits or all(as_color[v] == color for v, color in zip(order, rest) if v in labels.exact):
        return fits
    # A flag for the wrong meaning would verify another coloring. So one is advised only if the
    # other meaning needs a vertex, past the last, of which neither file speaks.
    message = f"{shown(first)} may be a count, or the first color; give each color its vertex"
    raise labels.source.doubt(top.start, message, None if with_first else HEADER, policy="hint")


def _require_colors(words: list[str], in_a_row: bool, labels: Labels) -> None:
    """Raise an error if the words may be a message, like `No solution found`, and not colors.

    Any n texts that differ would pass as a legal coloring.
    """
    distinct = dict.fromkeys(words)
    texts = [word for word in distinct if not _is_number_or_blank(word)]
    if not texts or are_hexadecimal(distinct):
        return
    n, edges = labels.graph.vertices, labels.graph.edges
    all_differ = len(distinct) == len(words) > 1 and (n < 3 or 2 * edges < n * (n - 1))
    if any(map(is_number, distinct)) or labels.exact == set(distinct):
        odd = texts
    elif in_a_row:
        odd = [word for word in texts if all_differ or not re.fullmatch(r"#?\w[\w -]*", word)]
    else:
        odd = [word for word in texts if all_differ and re.search(r"[0-9]\D+[0-9]|[:=>]", word)]
    if odd:
        raise InputError(
            f"{shown(odd[0])} may be no color; if it is one, put each vertex beside its color"
        )


def are_hexadecimal(colors: Iterable[str]) -> bool:
    """Whether all the colors are six hexadecimal digits, like 008000 and ff0000."""
    return all(re.fullmatch("[0-9A-Fa-f]{6}", color) for color in colors)


def _is_number_or_blank(word: str) -> bool:
    return is_number(word) or word.lower() in BLANK
