"""A set of vertices: its labels, or a 0 or 1 for each vertex."""

import re

from certify.errors import InputError
from certify.inputs.guessing.header import VERTEX, column_named, plain_name
from certify.inputs.results import records, values
from certify.inputs.results.labels import Labels
from certify.inputs.source import Policy, is_natural
from certify.inputs.table import Table
from certify.inputs.text import shown

_MEMBER = ("members?|(?:in|is)?mis|(?:in|independent)?set|selected|solution",)
_MARKS = {"0": False, "1": True, "0.0": False, "1.0": True, "false": False, "true": True}


def read(labels: Labels) -> list[str]:
    source = labels.source
    if not records.is_structured(labels):
        return _from_text(labels)
    value = records.structure(source)
    if isinstance(value, dict) and not labels.exact.issuperset(map(str, value)):
        inner = {key: part for key, part in value.items() if isinstance(part, list)}
        if len(inner) == 1 and records.key_named((*_MEMBER, *VERTEX), inner) is not None:
            (value,) = inner.values()
    if isinstance(value, list | set | tuple) and not any(isinstance(x, dict) for x in value):
        return _listed([records.text_of(item) for item in value], labels)
    return _marked(records.assignment(value, labels, _MEMBER), labels)


def _from_text(labels: Labels) -> list[str]:
    source = labels.source
    # A label that fills its line needs no quotes.
    table = Table(
        source if '" ' in source.text or '",' in source.text else source.but(separator="\t"),
        labels.known,
    )
    rows = list(table.rows(table.start))
    if not all(
        len(row.fields) == 1 and labels.known(row.fields[0]) for row in rows[len(rows) > 1 :]
    ):
        table = Table(source, labels.known)
        rows = list(table.rows(table.start))
    if len(rows) > 1 and len(rows[0].fields) > 1 and all(len(row.fields) == 2 for row in rows[1:]):
        return _marked(values.assignment(labels), labels)
    if source.header is None and len(rows) > 1:
        first, size = rows[0], sum(len(row.fields) for row in rows[1:])
        word, known = first.words[0], labels.known(first.fields[0])
        if first.words == [str(size)]:
            listed = [labels.find(field) for row in rows for field in row.fields]
            if (
                size == len(rows) - 1
                and listed[0] not in listed[1:]
                and (known or labels.isolated(listed[:1]))
            ):
                # arbcolor writes the members in order, and a program in a sweep cannot be asked.
                ascending = all(map(is_natural, listed)) and listed == sorted(
                    listed, key=lambda x: (len(x), x)
                )
                policy: Policy = "follow" if ascending or not source.name else "ask"
                message = f"{word} may be a member, or the number of members"
                raise source.doubt(
                    first.start, message, {"header": "no"}, values.HEADER, policy=policy
                )
            if not _is_vector(listed, labels):
                rows = rows[1:]
        elif not known and (
            column_named((*_MEMBER, *VERTEX), [plain_name(word)]) is not None
            or (labels.span and not re.search("[0-9]", word))
        ):
            source.note_at(first.start, f"skipped {table.quote(first)} as a heading")
            rows = rows[1:]
    rows = rows[bool(source.header) :]
    if len(rows) > 1 and len({len(row.fields) for row in rows[:-1]}) > 1:
        raise source.error(rows[0].start, "expected one label a line, or all of them on one line")
    return _listed([field for row in rows for field in row.fields], labels)


def _is_vector(fields: list[str], labels: Labels) -> bool:
    marks = all(field.strip().lower() in _MARKS for field in fields)
    return marks and labels.in_order(len(fields)) is not None


def _listed(fields: list[str], labels: Labels) -> list[str]:
    listed = list(map(labels.find, fields))
    distinct = len(set(listed)) == len(listed) and labels.exact.issuperset(listed)
    if _is_vector(fields, labels) and not distinct:
        return _marked(values.in_order([(f.strip(), None) for f in fields], labels, False), labels)
    if _is_vector(fields, labels) and "0" in listed:
        labels.source.note("took these for labels, not for a 0 or 1 for each vertex")
    elif len(listed) > 2 and set(listed) <= {"0", "1"}:
        raise InputError(f"{len(listed):,} zeros and ones, for {len(labels.exact):,} vertices")
    isolated = labels.isolated(listed)
    labels.note_isolated(isolated)
    return [label for label in dict.fromkeys(listed) if label not in isolated]


def _marked(found: values.Assignment, labels: Labels) -> list[str]:
    marks: dict[str, bool] = {}
    for label, (mark, _) in found.entries:
        member = _MARKS.get(mark.lower())
        if member is None or marks.setdefault(label, member) != member:
            raise InputError(f"vertex {shown(label)} needs one mark, 0 or 1, and has {shown(mark)}")
    isolated = labels.isolated(marks, found.ordered)
    values.note_reading(found, labels, isolated)
    # A row for no vertex is passed on whatever its mark, for the caller to name.
    return [
        v for v, member in marks.items() if v not in isolated and (member or v not in labels.exact)
    ]
