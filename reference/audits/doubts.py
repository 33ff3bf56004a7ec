"""A result that does not fit its graph may be wrong, or misread. These are the signs of the latter.

Each raises `InputError`, so that only an answer that was understood is ever rejected.
"""

import re
from collections.abc import Container, Iterator, Sequence

from certify.errors import InputError
from certify.inputs.builder import lookalikes
from certify.inputs.source import Doubt, Flags, is_number
from certify.inputs.text import shown
from reference.audits.assignment import HEADER, Assignment
from reference.audits.labels import Labels


def require_vertices(
    labels: Labels, named: Sequence[str], isolated: Container[str], alone: Container[str] = ()
) -> None:
    """Doubt the names that are no vertices. Nothing beside those in `alone` looks like data."""
    strangers = [name for name in named if name not in labels.exact and name not in isolated]
    if not strangers:
        return
    for shift, vertices in _shifted(labels):
        if vertices.issuperset(named):
            message = f"{shown(strangers[0])} is no vertex, but its numbers may be one off"
            raise Doubt(message, shift, policy="hint")
    if 2 * len(strangers) > len(named):
        raise InputError(f"most of what it names is not in the graph, as {shown(strangers[0])}")
    usual = _kinds("".join(labels.exact))
    for name in strangers:
        if not _kinds(name) <= usual or (name in alone and not is_number(name)):
            message = f"{shown(name)} is no vertex, and may be a title or a remark"
            raise Doubt(message, *[HEADER] * (name == named[0]), policy="hint")


def _shifted(labels: Labels) -> Iterator[tuple[Flags, set[str]]]:
    """The vertices as a program names them that counts from 0 and not from 1, or the reverse."""
    if labels.span and labels.shift is None:
        for shift in (1, -1):
            yield {"shift": str(shift)}, {str(int(v) - shift) for v in labels.exact}


def _kinds(text: str) -> set[str]:
    """Letters are one kind of character, digits another, and each sign its own."""
    return {"a" if c.isalpha() else "0" if c.isdigit() else c for c in set(text)}


def require_understood(found: Assignment, labels: Labels, isolated: set[str]) -> None:
    """For a value by vertex. `Zed 2` colors a vertex that the graph lacks, if 2 is in use."""
    named = [entry.label for entry in found.entries]
    used = {entry.value for entry in found.entries if entry.label in labels.exact}
    alone = {entry.label for entry in found.entries if entry.value not in used}
    require_vertices(labels, named, isolated, alone)
    on_top = bool(named) and found.entries[0].position is not None and named[0] not in isolated
    if on_top and named[0] not in labels.exact and labels.exact == set(named[1:]):
        message = f"{shown(named[0])} is no vertex, and its row may be counts or a heading"
        raise Doubt(message, HEADER, policy="hint")


def require_all_seen(found: Assignment, labels: Labels) -> None:
    """A vertex has no value. Doubt that, if the file may give it one in another layout."""
    named, text = found.named(), labels.source.text
    missing = [label for label in labels.graph.labels if label not in named]
    if not missing:
        return
    lacking = f"as it was read, {shown(missing[0])} has no color"
    for shift, vertices in _shifted(labels):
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
