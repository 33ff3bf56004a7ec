"""The choice among the layouts of a text, and those layouts that are lines among titles.

Each layout is a function that returns an `Assignment`, or None for a text that does not fit it.
"""

import re
from collections import defaultdict

from certify.errors import InputError
from certify.inputs.guessing.separator import table_of
from certify.inputs.source import is_natural
from certify.inputs.table import TOP, Row, Table
from reference.audits import columns, sequence
from reference.audits.labels import Assignment, Labels, VertexValue, is_row_of_counts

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
_CLASS = r"(?i)(?:colou?r(?: class)?|class)(?![a-z]) *+([^\s:=]++) *+(?:\([^()]*+\) *+)?[:=](.*)"


def read(labels: Labels) -> Assignment:
    """The values in a text, by the first layout that covers every vertex, or else by
    the closest.
    """
    table = table_of(labels.source, labels.known)
    rows = list(table.rows(table.start))
    if not rows:
        return Assignment([])
    partial, failure = [], None
    for layout in (columns.read, _sentences, _pairs, _classes, sequence.read):
        try:
            if found := layout(table, rows, labels):
                if found.covers_exactly(labels):
                    return found
                partial.append(found)
        except InputError as error:
            failure = error
    covered = [len(found.named_labels() & labels.exact) for found in partial]
    if partial and (not failure or 2 * max(covered) > len(labels.exact)):
        return partial[covered.index(max(covered))]
    raise failure or InputError("no colors were found in it")


def _sentences(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """Read the layout with one phrase for each vertex, as `l 1 3` or `Vertex 1 : 3`; or
    give None.
    """
    text, sentence = table.source.text, re.compile(_SENTENCE)
    by_wording = defaultdict(list)
    for row in rows:
        line = text[row.start : row.stop].strip()
        if match := len(line) < 300 and sentence.fullmatch(line):
            lead, field, link, value = match.groups()
            lead, field = ("", lead + field) if labels.known(lead + field) else (lead, field)
            if labels.known(field) or is_natural(field):
                wording = "".join(f"{lead}/{link}".lower().split())
                by_wording[wording].append(VertexValue(labels.find(field), value, row.start))
    if not by_wording:
        return None
    usual = _usual_wording(by_wording)
    found = _rest_as_titles(by_wording[usual], rows)
    if not usual.strip("/,;|"):  # a table, whose broken rows must not pass for titles
        broken = any(labels.known(row.fields[0]) for row in found.skipped)
        return None if broken or not found.covers_exactly(labels) else found
    return found


def _usual_wording(by_wording: dict[str, list[VertexValue]]) -> str:
    """The wording that most rows have. In a tie, it is the one that speaks of colors."""
    most = max(map(len, by_wording.values()))
    commonest = [wording for wording, entries in by_wording.items() if len(entries) == most]
    likeliest = [wording for wording in commonest if "col" in wording] or commonest
    if len(likeliest) > 1 and most > 1:
        raise InputError("the vertices are listed in two wordings; keep only the colors")
    return likeliest[0]


def _pairs(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """Read the layout with many pairs in a row, as `1:0 2:1` or `{1=0, 2=1}`; or give None."""
    entries = []
    for row in rows:
        # Between the two groups of each pair come the texts that surround them.
        parts = re.split(r"(?<![\w.])" + _PAIR, table.source.text[row.start : row.stop])
        if len(parts) > 4 and re.fullmatch(_AROUND_PAIRS, " ".join(parts[::3])):
            pairs = zip(parts[1::3], parts[2::3])
            entries += [VertexValue(labels.find(v), value, row.start) for v, value in pairs]
    return _rest_as_titles(entries, rows) if any(e.label in labels.exact for e in entries) else None


def _classes(table: Table, rows: list[Row], labels: Labels) -> Assignment | None:
    """Read the layout with a row for each color, as `Color 2: 1 4 7`; or give None."""
    entries = [
        VertexValue(labels.find(field), match[1], row.start)
        for row in rows
        if (match := re.match(_CLASS, table.source.text[row.start : row.stop].strip()))
        for field in re.findall(r"[^\s,;\[\]{}']+", match[2])
    ]
    return _rest_as_titles(entries, rows) if entries else None


def _rest_as_titles(entries: list[VertexValue], rows: list[Row]) -> Assignment:
    used = {entry.position or 0 for entry in entries}
    top, others = min(used), [row for row in rows if row.start not in used]
    counts = [row for row in others if row.start < top and is_row_of_counts(row)]
    return Assignment(entries, counts, [row for row in others if row not in counts[:TOP]])
