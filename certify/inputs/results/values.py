"""The layouts in which programs write a value for each vertex, such as its color.

Each layout is a function that yields an `Assignment`, or None for a text that does not fit it.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from certify.errors import InputError
from certify.inputs.guessing.header import (
    COLOR,
    VERTEX,
    column_named,
    default_columns,
    has_index,
    plain_names,
)
from certify.inputs.results.labels import Labels, plain_number
from certify.inputs.source import Doubt, is_natural, is_number
from certify.inputs.table import TOP, Row, Table
from certify.inputs.text import shown

BLANK = ("", "nan", "na", "n/a", "null", "none")  # what programs write for no value
HEADER = {"header": "yes"}
_LEAD = (
    r"[lv]\s++(?=\S+\s+\S)|\(|colou?rs?\s*+[\[(]|(?:the\s+)?"
    r"(?:colou?r\s+(?:of|for|assigned\s+to)\s+)?+(?:(?:vertex|node)\s*+[:#=]?\s*+)?"
)
_LINK = (
    r"(?:[\s:=,;>→|\])]|-++>|-(?=\s)|(?<=[0-9])-(?=[0-9])"
    r"|(?<![^\W\d])(?:is|has|gets|assigned|colou?r(?:ed)?|with|to|the)(?=[\s:=]++\S))++"
)
# A color holds no separator: `4,2,0` is a row of three fields, and not the color `2,0`.
_SENTENCE = rf"(?i)({_LEAD})(.+?)({_LINK})([^\s,;|:=()]+?)[.,;)]*"
_PAIR = r"([\w.]++)(?: *+(?:[:→]|=>?|-++>) *+|(?<=\w)(?=,[^,()]++\)), *+)([-−#]?\w++)"
_AROUND_PAIRS = r"(?:\w*+[\[({]|[\s,;.\])}])*+"
_OF_COLORS = r"(?i)col|sol|assign|result|class|label|partition|\A\W*[cx]?\W*\Z"
_CLASS = r"(?i)(?:colou?r(?: class)?|class)(?![a-z]) *+([^\s:=]++) *+(?:\([^()]*+\) *+)?[:=](.*)"

Value = tuple[str, int | None]  # with its position, if it has one


class Assignment(NamedTuple):
    """`counts` are the rows of numbers on top. `skipped` are the lines taken for titles."""

    entries: list[tuple[str, Value]]
    counts: Sequence[Row] = ()
    skipped: Sequence[int] = ()
    ordered: bool = False

    def named(self) -> set[str]:
        return {label for label, _ in self.entries}

    def is_whole(self, labels: Labels) -> bool:
        named = self.named()
        return named - labels.isolated(named, self.ordered) == labels.exact


def assignment(labels: Labels) -> Assignment:
    """By the first layout that gives each vertex a value; else by the one that comes closest."""
    table = Table(labels.source, labels.known)
    rows = list(table.rows(table.start))
    if not rows:
        return Assignment([])
    partial, failure = [], None
    for layout in (_columns, _sentences, _pairs, _classes, _sequence):
        try:
            found = layout(table, rows, labels)
        except InputError as error:
            found, failure = None, error
        if found and found.is_whole(labels):
            return found
        partial += [found] if found else []
    covered = [len(found.named() & labels.exact) for found in partial]
    if partial and (not failure or 2 * max(covered) > len(labels.exact)):
        return partial[covered.index(max(covered))]
    raise failure or InputError("no colors were found in it")


def note_reading(found: Assignment, labels: Labels, isolated: set[str]) -> None:
    source, named = labels.source, found.named()
    if found.skipped:
        line = source.text[found.skipped[0] : source.text.index("\n", found.skipped[0])].strip()
        more = f", and {len(found.skipped) - 1:,} more" * (len(found.skipped) > 1)
        source.note_at(found.skipped[0], f"skipped {shown(line)} as a title{more}")
    if found.ordered and not isolated:
        labels.note_order()
    labels.note_isolated(isolated)
    if found.ordered and "0" in isolated and labels.shift is None:
        source.note("took the first for vertex 0; --result-shift 1 takes it for vertex 1")
    if labels.span and len(named) == len(labels.exact) and named != labels.exact:
        for shift in (1, -1):
            if labels.shift is None and named == {str(int(v) - shift) for v in labels.exact}:
                source.note(f"its numbers are one off; --result-shift {shift} matches every vertex")


def counts_fit(row: Row, values: Sequence[str], labels: Labels) -> bool:
    """Whether a row on top gives the number of colors, or that of vertices and then one more."""
    graph, colors = labels.graph, len(set(map(plain_number, set(values))))
    first, *rest = map(int, row.words)
    if first != colors and first in (len(values), graph.vertices):
        return rest in ([], [colors], [graph.edges], [0], [1])
    return first == colors


def _is_count(row: Row, width: int = 2) -> bool:
    return len(row.fields) <= width and all(is_natural(w) and len(w) < 19 for w in row.words)


def _columns(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """A vertex and its color in each row."""
    if all(len(row.fields) == 1 for row in rows):
        return None
    start, vertex, color, titles = _header(table, labels)
    # Under a header, further columns are other data. Without one, they may be part of a label.
    named = start and column_named(COLOR, plain_names(rows[start - 1])) is not None
    width = len(rows[start - 1].fields) if named else color + 1
    if named and has_index(table, rows[start - 1], table.sample[start:]):
        vertex, color, width = vertex + 1, color + 1, width + 1
    entries: list[tuple[str, Value]] = []
    for row in rows[start:]:
        if not max(vertex, color) < len(row.fields) <= width:
            raise table.source.error(
                row.start,
                f"expected a vertex and its color, found {table.quote(row)}; put quotes around "
                "spaces, and give further columns a header with 'vertex' and 'color'",
            )
        value = row.fields[color].strip()
        value = value if value.isalnum() else re.sub(r"^(?:[:=]|-+>?)\s+", "", value)
        entries.append((labels.find(row.fields[vertex]), (value, row.start)))
    counts = [row for row in titles if _is_count(row)]
    skipped = [row.start for row in titles if row not in counts]
    below = Assignment(entries[1:], [*counts, *rows[start : start + 1]], skipped)
    if len(entries) > len(labels.exact) and not named and table.source.header is None:
        first, values = rows[start], [value for _, (value, _) in below.entries]
        if first.words == ["0", "1"] and not labels.known("0") and not labels.open:  # from pandas
            return Assignment(entries[1:], counts, [*skipped, first.start])
        if not counts and _is_count(first) and below.is_whole(labels):
            return below if counts_fit(first, values, labels) else Assignment(entries, [], skipped)
    return Assignment(entries, counts, skipped)


def _header(table: Table, labels: Labels) -> tuple[int, int, int, list[Row]]:
    """The first row of data, the columns of the vertex and of the color, and the rows skipped."""
    source, rows = table.source, table.sample
    if source.header is False:
        return 0, 0, 1, []
    for at, row in enumerate(rows[:TOP]):
        names = plain_names(row)
        vertex, color = column_named(VERTEX, names), column_named(COLOR, names)
        data = vertex is None and len(names) > 1 and row.words[0] and labels.known(row.fields[0])
        if data and not source.header:
            break
        if color is not None and 1 < len(names) >= len(rows[-1].fields) - 1:
            other = int(color == 0) if len(names) == 2 or color < 2 else default_columns(row)[0]
            if vertex is None:
                vertex = _vertex_column(table, at, color, labels, other)
            below = rows[at + 1 : at + 2]
            if any(len(other.fields) <= max(vertex, color) for other in below) and len(names) > 2:
                continue  # a sentence that speaks of colors
            if source.header or not labels.known(row.fields[vertex]):
                return at + 1, vertex, color, rows[:at]
    at = titles(table, labels)
    first, below = rows[at], rows[at + 1 :]
    if not source.header:
        if labels.known(first.fields[0]) or is_number(first.words[0]):
            return at, 0, 1, rows[:at]
        last = first.words[-1]
        if first.words[0] and (is_number(last) or any(last == row.words[-1] for row in below)):
            return at, 0, 1, rows[:at]  # a vertex that the graph lacks, for the caller to name
    return at + 1, *default_columns(first), rows[: at + (not source.header)]


def _vertex_column(table: Table, at: int, color: int, labels: Labels, usual: int) -> int:
    """Under a header that does not say, the one column that names different vertices."""
    header, below = table.sample[at], table.sample[at + 1 :]
    cells = enumerate(zip(header.words, *(row.fields for row in below)))
    fitting = {
        tuple(map(labels.find, column)): i
        for i, (name, *column) in cells
        if name and i != color and len(set(column)) == len(column) > 0
        if all(map(labels.known, column))
    }
    if len(fitting) > 1:
        raise table.source.error(header.start, "several columns fit; name one of them 'vertex'")
    return next(iter(fitting.values()), usual)


def titles(table: Table, labels: Labels) -> int:
    """How many rows on top are not as wide as the table, and are one count or name no vertex."""
    rows, at = table.sample, 0
    while at < min(TOP, len(rows) - 1) and len(rows[at].fields) != len(rows[-1].fields):
        if labels.known(rows[at].fields[0]) and not _is_count(rows[at], 1):
            break
        if table.source.header and labels.known(rows[at + 1].fields[0]):
            break  # this one is the header that was promised
        at += 1
    return at


def _sentences(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """`l 1 3`, `Vertex 1 : 3` or `0 - 1` among titles. The commonest wording is the data."""
    text, sentence = table.source.text, re.compile(_SENTENCE)
    worded: list[tuple[str, str, str, Row]] = []
    for row in rows:
        line = text[row.start : row.stop].strip()
        if match := len(line) < 300 and sentence.fullmatch(line):
            lead, field, link, value = match.groups()
            lead, field = ("", lead + field) if labels.known(lead + field) else (lead, field)
            if labels.known(field) or is_natural(field):
                wording = "".join(f"{lead}/{link}".lower().split())
                worded.append((wording, labels.find(field), value, row))
    if not worded:
        return None
    (usual, most), *others = Counter(wording for wording, *_ in worded).most_common()
    if rivals := [wording for wording, count in others if count == most]:
        colored = [wording for wording in (usual, *rivals) if "col" in wording]
        if len(colored) != 1 and most > 1:
            raise InputError("the vertices are listed in two wordings; keep only the colors")
        usual = (*colored, usual)[0]
    worded = [found for found in worded if found[0] == usual]
    found = _among_titles([(label, (value, row.start)) for _, label, value, row in worded], rows)
    if not usual.strip("/,;|"):  # a table, whose broken rows must not pass for titles
        skipped = set(found.skipped)
        broken = any(labels.known(row.fields[0]) for row in rows if row.start in skipped)
        return None if broken or not found.is_whole(labels) else found
    return found


def _pairs(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """Many in a row: `1:0 2:1`, `{1=0, 2=1}`, `Dict(1 => 0, 2 => 1)` or `color(1,0) color(2,1)`."""
    entries: list[tuple[str, Value]] = []
    for row in rows:
        # Between the two groups of each pair come the texts that surround them.
        parts = re.split(r"(?<![\w.])" + _PAIR, table.source.text[row.start : row.stop])
        if len(parts) > 4 and re.fullmatch(_AROUND_PAIRS, " ".join(parts[::3])):
            entries += [(labels.find(v), (x, row.start)) for v, x in zip(parts[1::3], parts[2::3])]
    return _among_titles(entries, rows) if any(v in labels.exact for v, _ in entries) else None


def _classes(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """`Color 2: 1 4 7`."""
    entries: list[tuple[str, Value]] = [
        (labels.find(field), (match[1], row.start))
        for row in rows
        if (match := re.match(_CLASS, table.source.text[row.start : row.stop].strip()))
        for field in re.findall(r"[^\s,;\[\]{}']+", match[2])
    ]
    return _among_titles(entries, rows) if entries else None


def _among_titles(entries: list[tuple[str, Value]], rows: list[Row]) -> Assignment:
    used = {position or 0 for _, (_, position) in entries}
    top, others = min(used), [row for row in rows if row.start not in used]
    counts = [row for row in others if row.start < top and _is_count(row)]
    return Assignment(entries, counts, [row.start for row in others if row not in counts[:TOP]])


def _sequence(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """The colors alone, in order: one a line, all on one line, or wrapped."""
    source, n = table.source, len(labels.exact)
    heading = len(rows) > 1 and (table.separator != " " or len(rows[0].fields) == 1)
    heading &= column_named(VERTEX[:2], plain_names(rows[0])) is not None
    if heading and all(len(row.fields) == 1 and labels.known(row.fields[0]) for row in rows[1:]):
        raise source.error(rows[0].start, "there is a column of vertices, and none of colors")
    single = all(len(row.fields) == 1 for row in rows)
    plain = single and all(_is_value(row.words[0]) for row in rows)
    numeric = [] if plain else [row for row in (_numbers(source.text, row) for row in rows) if row]
    listed = any(len(row.fields) > 1 for row in numeric) and not (single and len(rows) >= n > 4)
    if not listed and (single or (len(rows) == 1 and len(rows[0].fields) == n)):
        first = rows[0].words[0]
        word_on_top = not _is_value(first) and all(_is_value(row.words[0]) for row in rows[1:])
        named = column_named(COLOR, plain_names(rows[0])) is not None
        top = len(rows) > 1 and source.header is None and (named or (word_on_top and len(rows) > n))
        body = rows[top:]
    else:
        used = {row.start for row in numeric}
        if not numeric or any(min(used) < r.start < max(used) for r in rows if r.start not in used):
            return None
        body = numeric
    counts: list[Row] = []
    while len(body) > 1 and len(counts) < 2 and _is_count(body[0]) and int(body[0].words[0]):
        if len(body[0].fields) == len(body[-1].fields) and not len(body) == 2 == n:
            break
        if len(body[0].fields) == len(body[-1].fields) == 1:
            break
        counts, body = [*counts, body[0]], body[1:]
    widths = {len(row.fields) for row in body[:-1]}
    wrapped = len(widths) == 1 and min(widths) >= max(8, len(body[-1].fields))
    single = widths == {len(body[-1].fields)} == {1}
    if not (wrapped or single or (not widths and (len(body[0].fields) != 2 or n == 2))):
        return None
    values: list[Value] = [(word, row.start) for row in body for word in row.words]
    _require_colors([word for word, _ in values[bool(source.header) :]], not single, labels)
    used = {row.start for row in (*counts, *body)}
    skipped = [row.start for row in rows if row.start not in used]
    if source.header and (counts or skipped) and labels.in_order(len(values)):
        return in_order(values, labels, False)._replace(skipped=skipped)
    found = in_order(values[bool(source.header) :], labels, source.header is None and not counts)
    return found._replace(counts=[*counts, *found.counts], skipped=skipped)


def _require_colors(words: list[str], in_a_row: bool, labels: Labels) -> None:
    """Any n texts that differ would be a legal coloring, so those with no labels must look it."""
    distinct = dict.fromkeys(words)
    texts = [word for word in distinct if not _is_value(word)]
    if not texts or are_hexadecimal(distinct):
        return
    n, edges = labels.graph.vertices, labels.graph.edges
    unlike = len(distinct) == len(words) > 1 and (n < 3 or 2 * edges < n * (n - 1))
    if in_a_row:
        odd = [word for word in texts if unlike or not re.fullmatch(r"#?\w[\w -]*", word)]
    else:
        odd = [word for word in texts if unlike and re.search(r"[0-9]\D+[0-9]|[:=>]", word)]
    if odd := texts if any(map(is_number, distinct)) else odd:
        raise InputError(f"{shown(odd[0])} may be no color; if it is, give each row its vertex")


def are_hexadecimal(colors: Iterable[str]) -> bool:
    """Such colors mix numbers and words: 008000 and ff0000."""
    return all(re.fullmatch("[0-9A-Fa-f]{6}", color) for color in colors)


def _is_value(word: str) -> bool:
    return is_number(word) or word.lower() in BLANK


def _numbers(text: str, row: Row) -> Row | None:
    """A row of numbers, as in `0 1 0`, `Colors: [0, 1, 0]` or `array([0, 1, 0])`."""
    name, _, line = text[row.start : row.stop].replace("=", ":").rpartition(":")
    # R starts each line with its place, and MiniZinc an array with its range.
    line = re.sub(
        r"\A\s*+(?:\[[0-9]++\](?= +\S)|(?:array|array1d|c)\((?:[0-9]+\.\.[0-9]+)?)", "", line
    )
    words = re.findall(r"[^\s,;|\[\]()]+", line)
    if name and (len(words) < 3 or not re.search(_OF_COLORS, name)):
        return None
    if words and all(map(_is_value, words)):
        return row._replace(fields=words)
    return None


def in_order(values: list[Value], labels: Labels, countable: bool) -> Assignment:
    """Line i is vertex i. `countable` is whether the first value may be a count instead."""
    source, graph = labels.source, labels.graph
    order = labels.in_order(len(values))
    first, position = values[0] if values else ("", 0)
    top, rest = Row(position or 0, 0, [first]), [value for value, _ in values[1:]]
    below = labels.shift is None and labels.in_order(len(rest))
    if countable and below and _is_count(top) and int(first):
        counted = Assignment(list(zip(below, values[1:])), [top], ordered=True)
        fits, a_color = counts_fit(top, rest, labels), first in rest
        if order and order[1:] != below:
            if fits:
                message = f"{shown(first)} may be a count, or the first color"
                raise source.doubt(top.start, message, HEADER, {"header": "no"})
        elif order:  # vertex 0 has no edge, so the coloring is the same either way
            if not a_color and (fits or (first != "1" and str(int(first) - 1) not in rest)):
                return counted
        elif not a_color or (not labels.open and (fits or int(first) > 1)):
            return counted
    if not order and len(values) > graph.vertices:
        message = f"{len(values):,} colors in order, for {graph.vertices:,} vertices"
        # Where a vertex may be isolated, to drop a color in use would only shift the others.
        heading = countable and not (labels.open and first in rest)
        raise Doubt(message, *[HEADER] * heading, {"shift": "0"}, {"shift": "1"}, policy="hint")
    return Assignment(list(zip(order or graph.labels, values)), ordered=True)
