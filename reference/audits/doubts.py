"""Signs that a result which does not fit its graph was misread, and is not wrong.

Each check raises `InputError`, so that the result is refused and not rejected.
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
    """Raise an error if names that are no vertices suggest a misreading.

    They do if all numbers are one off, if most names are unknown, or if one looks like a title.
    Names in `isolated` are let pass. Those in `alone` have nothing beside them that looks like
    data.
    """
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
            raise Doubt(message, HEADER if name == named[0] else None, policy="hint")


def _shifted(labels: Labels) -> Iterator[tuple[Flags, set[str]]]:
    """For a shift of 1 and of −1: its flag, and the vertices as a result that needs it
    names them.
    """
    if labels.span and labels.shift is None:
        for shift in (1, -1):
            yield {"shift": str(shift)}, {str(int(v) - shift) for v in labels.exact}


def _kinds(text: str) -> set[str]:
    """The kinds of character in a text: "a" for any letter, "0" for any digit, and each sign."""
    return {"a" if c.isalpha() else "0" if c.isdigit() else c for c in set(text)}


def require_understood(found: Assignment, labels: Labels, isolated: set[str]) -> None:
    """Raise an error if a row for an unknown vertex may be a title, a remark or counts.

    `Zed 2` is not such a row if the color 2 is in use: it colors a vertex that the graph lacks.
    """
    named = [entry.label for entry in found.entries]
    used = {entry.value for entry in found.entries if entry.label in labels.exact}
    alone = {entry.label for entry in found.entries if entry.value not in used}
    require_vertices(labels, named, isolated, alone)
    on_top = bool(named) and found.entries[0].position is not None and named[0] not in isolated
    if on_top and named[0] not in labels.exact and labels.exact == set(named[1:]):
        message = f"{shown(named[0])} is no vertex, and its row may be counts or a heading"
        raise Doubt(message, HEADER, policy="hint")


def require_all_seen(found: Assignment, labels: Labels) -> None:
    """Raise an error if a vertex has no value, but another reading of the file may give it one."""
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
