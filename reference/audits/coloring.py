"""Read a coloring in any layout, with one text for each color, and check any count it states."""

import re
from collections.abc import Iterable
from contextlib import suppress
from unicodedata import normalize

from certify.errors import InputError, shown
from certify.inputs.builder import lookalikes
from certify.inputs.guessing.header import COLOR
from certify.inputs.source import Doubt, Source, counted, is_natural, is_number
from certify.inputs.table import SHEET_ERRORS
from certify.kernel import Rejected
from reference.audits import layouts, records
from reference.audits.labels import HEADER, Assignment, Labels, counts_fit, note_guesses
from reference.audits.sequence import are_hexadecimal
from reference.runs.uncolored import BLANK, marks, plain_number

_COUNT = (
    r"(?:(?:the|total|min(?:imum)?|best|final|num(?:ber)?|no\.?|nb?|of|used)[ _]?)*"
    r"(?:colou?rs(?:[ _]?(?:used|needed|required))?|colou?r[ _]?count|chromatic[ _]?number)"
    r"(?: of (?:the |this )?graph)?"
)
_STATEMENT = (
    rf"(?im)^[^\w\n]*+(?:c )?(?:(?:s col|clrs|objective(?: value)?|{_COUNT})(?: is\b|[ \t:=,])++"
    r"([0-9]{1,18})(?:\.0++)?(?:(?:;| from ).*|[ \t.\]]*+)"
    r"|(?:(?:graph|found|an?|best|valid|solution|colou?r(?:ed|ing)|with|used|using|in) )*"
    r"([0-9]{1,18}) colou?rs(?: used)?(?: in [0-9].*)?[ \t.:\]]*+)$"
)
_STATEMENT_WORD = "(?i)col|clrs|chromatic|objective"  # far quicker to look for
_SOLUTION_END = re.compile(r"(?m)^-{10}\n(?:={10}\n|%.*\n|\n)*+")  # MiniZinc's
_PUNCTUATION = ".,;:()[]{}"


def summary(colors: dict[str, str]) -> str:
    first = ", ".join(f"{shown(v)} color {c}" for v, c in list(colors.items())[:2])
    return f"{counted(len(set(colors.values())), 'color')}, with {first}"


def read(labels: Labels) -> dict[str, str]:
    """The coloring in a result's file. Of MiniZinc's successive solutions, it is the last."""
    source, ends = labels.source, list(_SOLUTION_END.finditer(labels.source.text))
    if ends and ends[-1].end() == len(source.text):
        start = ends[-2].end() if ends[1:] else 0
        text = "\n" * source.text.count("\n", 0, start) + source.text[start : ends[-1].start()]
        with suppress(InputError):
            last = Labels(source.with_text(text), labels.graph)
            return _read(last, whole_only=True, solutions=len(ends))
    return _read(labels, whole_only=bool(source.tried))


def _read(labels: Labels, whole_only: bool, solutions: int = 1) -> dict[str, str]:
    objective = "objective" in labels.source.text.lower()  # which need not be the number of colors
    labels, stated = _without_statements(labels)
    if records.is_structured(labels):
        value = records.parse_json_or_python(labels.source)
        found = records.read(value, labels, (*COLOR, "solution|assignments?|(?:colou?r)?classes"))
        if isinstance(value, dict) and any(isinstance(x, dict | list) for x in value.values()):
            stated += _stated_counts(value)
    else:
        found = layouts.read(labels)
    if labels.exact and all(_is_blank(entry.value) for entry in found.entries):
        raise InputError("it is empty: no vertex has a color")
    whole = found.covers_exactly(labels)
    isolated = labels.isolated(found.named_labels(), found.ordered)
    if whole_only and not whole:
        raise InputError("the colors do not match the vertices")
    labels.require_vertices([entry.label for entry in found.entries], isolated)
    colors = _color_by_label(found, labels, isolated)
    _require_all_seen(found, labels)
    wrong = _wrong_count(found, labels, set(colors.values()), stated) if whole else ""
    if wrong and (objective or labels.source.tried):
        raise InputError(wrong)
    note_guesses(found, labels, isolated)
    if solutions > 1:
        labels.source.guess(f"took the last of {solutions:,} solutions")
    if wrong:
        rejection = Rejected("stated-colors", wrong)
        rejection.place = "the coloring"
        raise rejection
    return {v: c for v, c in colors.items() if not _is_blank(c)}


def _stated_counts(record: dict[object, object]) -> list[int]:
    counts = (x for key, x in record.items() if re.fullmatch(f"(?i){_COUNT}", str(key)))
    return [count for count in counts if type(count) is int]


def _is_blank(color: str) -> bool:
    return color.lower() in BLANK or color in SHEET_ERRORS


def _without_statements(labels: Labels) -> tuple[Labels, list[int]]:
    """Take lines such as `Colors used: 3` out of the text. Returns the rest, and their counts."""
    source, stated = labels.source, list[int]()
    if records.is_structured(labels) or not re.search(_STATEMENT_WORD, source.text):
        return labels, stated

    def take_out(match: re.Match[str]) -> str:
        if match[1] and labels.known(re.split(r"[\t,;:]| +(?=\S+$)", match[0].strip())[0]):
            return match[0]
        stated.append(int(match[1] or match[2]))
        return ""

    return Labels(source.with_text(re.sub(_STATEMENT, take_out, source.text)), labels.graph), stated


def _color_by_label(found: Assignment, labels: Labels, isolated: set[str]) -> dict[str, str]:
    source = labels.source
    spelling = _spellings(source, {entry.value for entry in found.entries})
    colors: dict[str, str] = {}
    for label, color, position in found.entries:
        if label not in isolated and colors.setdefault(label, spelling[color]) != spelling[color]:
            place = "" if position is None else f"{source.place(position)}: "
            both = f"{shown(colors[label])} and {shown(color)}"
            on_top = label == found.entries[0].label and not found.ordered
            message = f"{place}vertex {shown(label)} has two colors, {both}"
            raise Doubt(message, HEADER if on_top else None, policy="hint")
    words = {color for color in spelling if not is_number(spelling[color])}
    if 0 < len(words) < len(spelling) and not (are_hexadecimal(spelling) or marks(spelling)):
        source.guess(f"some colors are numbers, but {shown(min(words))} is a color too")
    return colors


def _spellings(source: Source, colors: Iterable[str]) -> dict[str, str]:
    """A map from each color as it is written to one text for it, so that 1, 01 and 1.0 agree."""
    plain = {c: plain_number(normalize("NFC", c).replace("−", "-")) for c in colors}
    first = {"-1": "-1"}  # the mark of an uncolored vertex
    spelling = {c: first.setdefault(plain[c], c) for c in sorted(plain, key=lambda c: (len(c), c))}
    bare: dict[str, str] = {}
    for color in sorted(set(spelling.values()), key=lambda c: (len(c), c)):
        word = re.sub(r"(?<=[0-9])\s++[#%/(].*", "", color).strip(_PUNCTUATION)  # with no remark
        if word and (other := bare.setdefault(plain_number(word), color)) != color:
            raise InputError(f"{shown(color)} and {shown(other)} may be one color; write it alone")
    if "-1" in plain.values():
        return plain
    if other := next((color for color in spelling if spelling[color] != color), ""):
        source.guess(f"took {shown(other)} and {shown(spelling[other])} for one color, and so on")
    if pair := lookalikes(first.values()):
        source.guess(f"{shown(pair[0])} and {shown(pair[1])} are kept as different colors")
    return spelling


def _require_all_seen(found: Assignment, labels: Labels) -> None:
    """Raise an error if a vertex has no value, but another reading of the file may give it one."""
    named, text = found.named_labels(), labels.source.text
    missing = [label for label in labels.graph.labels if label not in named]
    if not missing:
        return
    lacking = f"as it was read, {shown(missing[0])} has no color"
    for shift, vertices in labels.shifted():
        if vertices <= named:
            raise Doubt(f"{lacking}; its numbers may be one off", shift, policy="hint")
    values = [labels.find(entry.value) for entry in found.entries]
    if sorted(labels.exact) in (sorted(values), sorted([*named, *values])):
        raise InputError(f"{lacking}; its colors may be vertices, so name the columns")
    if (others := named - labels.exact) and (pair := lookalikes([*sorted(others), *missing])):
        raise InputError(f"{lacking}; {shown(pair[0])} and {shown(pair[1])} may be one vertex")
    skipped = "".join(text[row.start : row.stop] for row in (*found.counts, *found.skipped))
    scant = len(named) < max(len(found.skipped), min(2, len(missing)))  # `3 0` may be counts
    sought = "|".join(map(re.escape, missing[:20]))
    if scant or re.search(rf"(?<![\w.])(?:{sought})(?!\.?\w)", skipped if labels.span else text):
        raise InputError(f"{lacking}, but part of the file was not understood")


def _wrong_count(found: Assignment, labels: Labels, colors: set[str], stated: list[int]) -> str:
    """A message if the file states a wrong number of colors, or "" if it does not.

    A solver that improves its answer may state several counts. One of them must be right.
    """
    given = [entry.value for entry in found.entries]
    used = set(map(plain_number, colors))
    everywhere = set(map(plain_number, set(given)))  # the isolated vertices' colors too
    right = {len(used), len(used - marks(used)), len(everywhere)}
    if all(is_natural(color) and len(color) < 19 for color in used):
        right.add(max(map(int, used), default=0) + ("0" in used))  # a palette with unused colors
    if stated and found.ordered and labels.omits_isolated:  # a count may be vertex 0's color
        right.add(len(everywhere | {row.words[0] for row in found.counts}))
    for row in found.counts:
        top = shown(" ".join(row.words))
        if not counts_fit(row, given, labels) and int(row.words[0]) not in right:
            message = f"{top} may be counts, but the rest has {counted(len(used), 'color')}"
            raise labels.source.doubt(row.start, message, HEADER, policy="hint")
        labels.source.guess(f"took {top} for counts", at=row.start)
    if stated and right.isdisjoint(stated):
        return f"the file states {counted(stated[-1], 'color')}, and uses {len(used):,}"
    return ""
