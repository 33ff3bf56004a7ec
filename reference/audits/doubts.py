"""Signs that a result which does not fit its graph was misread, and is not wrong.

A strong sign raises `InputError`, so that the result is refused and not rejected.
"""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import filterfalse

from certify.errors import InputError
from certify.inputs.builder import lookalikes
from certify.inputs.source import Doubt, Flags, is_number
from certify.inputs.text import shown
from reference.audits.assignment import HEADER, Assignment
from reference.audits.labels import Labels


def require_vertices(labels: Labels, named: Sequence[str], isolated: Container[str]) -> None:
    """Raise an error, or give a notice, if names that are no vertices suggest a misreading.

    It is an error if all numbers are one off, if most names are unknown, if a spare number stands
    on top, or if a word stands among numbers. Among words, an unknown one only gets a notice.
    Names in `isolated` are let pass.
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
    if is_number(named[0]) and strangers == [named[0]] and labels.exact == set(named[1:]):
        message = f"{shown(named[0])} is no vertex, and its row may be counts or a heading"
        raise Doubt(message, HEADER, policy="hint")
    if word := next(filterfalse(is_number, strangers), None):
        message = f"{shown(word)} is no vertex, and may be a title or a remark"
        if labels.span:
            raise Doubt(message, HEADER if word == named[0] else None, policy="hint")
        labels.source.guess(f"{message}; --result-header yes skips a first row", HEADER)


def _shifted(labels: Labels) -> Iterator[tuple[Flags, set[str]]]:
    """For a shift of 1 and of −1: its flag, and the vertices as a result that needs it
    names them.
    """
    if labels.span and labels.shift is None:
        for shift in (1, -1):
            yield {"shift": str(shift)}, {str(int(v) - shift) for v in labels.exact}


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
