"""A coloring from any layout: one text for each color, and held to the count that it states."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import normalize

from certify.errors import InputError
from certify.inputs.builder import lookalikes
from certify.inputs.guessing.header import COLOR
from certify.inputs.results import layouts, records
from certify.inputs.results.assignment import HEADER, Assignment, counts_fit, note_guesses
from certify.inputs.results.labels import Labels, plain_number
from certify.inputs.results.sequence import BLANK, are_hexadecimal
from certify.inputs.source import Doubt, Source, counted, is_natural, is_number
from certify.inputs.table import SHEET_ERRORS
from certify.inputs.text import shown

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
_UNCOLORED = r"(?i)\W*|un(?:colou?red|assigned|defined|known|set)|nil|nothing|missing|-?inf"
_UNSIGNED = (str(2**32 - 1), str(2**64 - 1))
_PUNCTUATION = ".,;:()[]{}"


class FileColoring(NamedTuple):
    colors: dict[str, str]
    wrong_count: str  # how the file's own count of colors fails, if it does

    def __str__(self) -> str:
        first = ", ".join(f"{shown(v)} color {c}" for v, c in list(self.colors.items())[:2])
        return f"{counted(len(set(self.colors.values())), 'color')}, with {first}"


def read(labels: Labels) -> FileColoring:
    labels, stated = _without_statements(labels)
    if records.is_structured(labels):
        value = records.structure(labels.source)
        found = records.read(value, labels, (*COLOR, "solution|assignments?"))
        if isinstance(value, dict) and any(isinstance(x, dict | list) for x in value.values()):
            counts = (x for key, x in value.items() if re.fullmatch(f"(?i){_COUNT}", str(key)))
            stated += [count for count in counts if type(count) is int]
    else:
        found = layouts.read(labels)
    if labels.exact and not found.entries:
        raise InputError("it is empty: no vertex has a color")
    whole = found.is_whole(labels)
    isolated = labels.isolated(found.named(), found.ordered)
    colors = _colors(found, labels, isolated)
    wrong = _wrong_count(found, labels, set(colors.values()), stated) if whole else ""
    if labels.source.on_trial and (wrong or not whole):
        raise InputError(wrong or "the colors do not match the vertices")
    note_guesses(found, labels, isolated)
    return FileColoring(colors, wrong)


def _without_statements(labels: Labels) -> tuple[Labels, list[int]]:
    """The text without its lines like `Colors used: 3` or `s col 3`, and the counts in them."""
    source, stated = labels.source, list[int]()
    if records.is_structured(labels) or not re.search(_STATEMENT_WORD, source.text):
        return labels, stated

    def take_out(match: re.Match[str]) -> str:
        if match[1] and labels.known(re.split(r"[\t,;:]| +(?=\S+$)", match[0].strip())[0]):
            return match[0]
        stated.append(int(match[1] or match[2]))
        return ""

    return Labels(source.with_text(re.sub(_STATEMENT, take_out, source.text)), labels.graph), stated


def _colors(found: Assignment, labels: Labels, isolated: set[str]) -> dict[str, str]:
    source = labels.source
    spelling = _spellings(source, {entry.value for entry in found.entries})
    words = [color for color in spelling if not is_number(spelling[color])]
    mixed = 0 < len(words) < len(spelling) and not are_hexadecimal(spelling)
    blank = {word for word in words if mixed and re.fullmatch(_UNCOLORED, word)}
    colors: dict[str, str] = {}
    for label, color, position in found.entries:
        if label in isolated:
            continue
        if color.lower() in BLANK or color in SHEET_ERRORS or color in blank:
            message = f"vertex {shown(label)} has no color, only {shown(color)}"
        elif colors.setdefault(label, spelling[color]) != spelling[color]:
            both = f"{shown(colors[label])} and {shown(color)}"
            message = f"vertex {shown(label)} has two colors, {both}"
        else:
            continue
        place = "" if position is None else f"{source.place(position)}: "
        on_top = label == found.entries[0].label and label in colors and not found.ordered
        raise Doubt(place + message, *[HEADER] * on_top, policy="hint")
    if mixed:
        source.note(f"some colors are numbers, but {shown(min(words))} is a color too")
    return colors


def _spellings(source: Source, colors: Iterable[str]) -> dict[str, str]:
    """One text for each color: 1, 01 and 1.0 are one number, and so one color."""
    plain = {c: plain_number(normalize("NFC", c).replace("−", "-")) for c in colors}
    if all(len(x) < 10 or x in _UNSIGNED for x in plain.values()):
        for color in sorted(plain.keys() & _UNSIGNED):
            plain[color] = "-1"
            source.note(f"took {color} for −1, as an unsigned number holds it")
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
        source.note(f"took {shown(other)} and {shown(spelling[other])} for one color, and so on")
    if pair := lookalikes(first.values()):
        source.note(f"{shown(pair[0])} and {shown(pair[1])} are kept as different colors")
    return spelling


def _wrong_count(found: Assignment, labels: Labels, colors: set[str], stated: list[int]) -> str:
    """A solver that improves its answer may state several counts. One of them must be right."""
    given = [entry.value for entry in found.entries]
    used = set(map(plain_number, colors))
    everywhere = set(map(plain_number, set(given)))  # the isolated vertices' colors too
    right = {len(used), len(used - {"-1"}), len(everywhere)}
    if all(is_natural(color) and len(color) < 19 for color in used):
        right.add(max(map(int, used), default=0) + ("0" in used))  # a palette with unused colors
    if stated and found.ordered and labels.omits_isolated:  # a count may be vertex 0's color
        right.add(len(everywhere | {row.words[0] for row in found.counts}))
    claims = [stated] if stated else []
    for row in found.counts:
        if counts_fit(row, given, labels) or int(row.words[0]) in right:
            labels.source.note_at(row.start, f"took {shown(' '.join(row.words))} for counts")
        else:
            numbers = list(map(int, row.words))
            claims.append(numbers[-1:] if numbers[0] == len(given) else numbers[:1])
    for counts in claims:
        if right.isdisjoint(counts):
            return f"the file states {counted(counts[-1], 'color')}, and uses {len(used):,}"
    return ""
