"""Read a set of vertices, as its labels or as a 0 or 1 for each vertex; or read an order."""

import re

from certify.errors import InputError, shown
from certify.inputs.guessing.header import VERTEX, column_named, plain_name
from certify.inputs.guessing.separator import table_of
from certify.inputs.source import Policy, is_natural
from certify.inputs.table import Row, Table
from reference.audits import layouts, records
from reference.audits.labels import HEADER, Assignment, Labels, in_order, note_guesses

_MEMBER = ("members?|(?:in|is)?mis|(?:in|independent)?set|selected|solution|order",)
_MARKS = {"0": False, "1": True, "0.0": False, "1.0": True, "false": False, "true": True}


def read(labels: Labels) -> list[str]:
    if not records.is_structured(labels):
        return _members_from_text(labels)
    value = records.parse_json_or_python(labels.source)
    if isinstance(value, dict) and not labels.exact.issuperset(map(str, value)):
        inner = {key: part for key, part in value.items() if isinstance(part, list)}
        if len(inner) == 1 and records.key_named((*_MEMBER, *VERTEX), inner) is not None:
            (value,) = inner.values()
    if isinstance(value, list | set | tuple) and not any(isinstance(x, dict) for x in value):
        return _members_from_fields([records.label_of(item) for item in value], labels)
    return _members_from_marks(records.read(value, labels, _MEMBER), labels)


def read_order(labels: Labels) -> list[str]:
    """The vertices in the order in which a text or a JSON list names them."""
    source = labels.source
    if records.is_structured(labels):
        if not isinstance(value := records.parse_json_or_python(source), list | tuple):
            raise InputError("an order in JSON is a list of vertices")
        fields = list(map(records.label_of, value))
    else:
        table, rows = _rows(labels)
        fields = [field for row in rows[1:] for field in row.fields]
        counts = bool(rows) and rows[0].words == [str(len(fields))] == [str(len(labels.exact))]
        if source.header is None and rows and (counts or _is_heading(rows[0], labels)):
            source.guess(f"skipped {table.quote(rows[0])} as a heading", at=rows[0].start)
        elif rows and not source.header:
            fields = rows[0].fields + fields
    if labels.exact and not 0 < len(fields) < 2 * len(labels.exact):
        raise InputError("expected each vertex once; for a position beside each, use --layers")
    listed = list(map(labels.find, fields))
    isolated = labels.isolated(listed)
    labels.require_vertices(listed, isolated)
    labels.note_isolated(isolated)
    return [label for label in listed if label not in isolated]


def _members_from_text(labels: Labels) -> list[str]:
    source, (table, rows) = labels.source, _rows(labels)
    if len(rows) > 1 and len(rows[0].fields) > 1 and all(len(row.fields) == 2 for row in rows[1:]):
        return _members_from_marks(layouts.read(labels), labels)
    if source.header:
        rows = rows[1:]
    elif source.header is None and len(rows) > 1:
        if _is_heading(rows[0], labels):
            source.guess(f"skipped {table.quote(rows[0])} as a heading", at=rows[0].start)
            rows = rows[1:]
        elif _starts_with_its_size(rows, labels):
            rows = rows[1:]
    if len(rows) == 1 and source.header is None and _may_start_with_its_size(rows[0].words):
        source.guess("took the first number for a member, not for the size of the set")
    if source.tried and not rows:
        raise InputError("no member is left")
    if len({len(row.fields) for row in rows[:-1]}) > 1:
        raise source.error(rows[0].start, "expected one label a line, or all of them on one line")
    return _members_from_fields([field for row in rows for field in row.fields], labels)


def _rows(labels: Labels) -> tuple[Table, list[Row]]:
    """The text as a table, and its rows. A label that fills its line, as `New York`, is
    one field.
    """
    source = labels.source
    quoted = '" ' in source.text or '",' in source.text
    table = table_of(source, labels.known) if quoted else Table(source, "\t", labels.known)
    rows = list(table.rows(table.start))
    if all(len(row.fields) == 1 and labels.known(row.fields[0]) for row in rows[1:] or rows):
        return table, rows
    table = table_of(source, labels.known)
    return table, list(table.rows(table.start))


def _is_heading(row: Row, labels: Labels) -> bool:
    """Whether the row is a heading: a word such as `members`, or any word above numbers."""
    named = column_named((*_MEMBER, *VERTEX), [plain_name(row.words[0])]) is not None
    no_number = bool(labels.span) and not re.search("[0-9]", row.words[0])
    return (named or no_number) and not labels.known(row.fields[0])


def _starts_with_its_size(rows: list[Row], labels: Labels) -> bool:
    """Whether the first row is the number of members below. Raises `Doubt` if it may be
    a member.
    """
    top, size = rows[0], sum(len(row.fields) for row in rows[1:])
    if top.words != [str(size)]:
        return False
    listed = [labels.find(field) for row in rows for field in row.fields]
    is_vertex = listed[0] in labels.exact or labels.isolated(listed[:1])
    if is_vertex and size == len(rows) - 1 and listed[0] not in listed[1:]:
        # arbcolor writes the members in order, and a program in a sweep cannot be asked.
        ascending = listed == sorted(filter(is_natural, listed), key=lambda x: (len(x), x))
        policy: Policy = "follow" if ascending or labels.source.in_sweep else "ask"
        message = f"{size} may be a member, or the number of members"
        raise labels.source.doubt(top.start, message, {"header": "no"}, HEADER, policy=policy)
    return not _is_vector(listed, labels)


def _may_start_with_its_size(words: list[str]) -> bool:
    """Whether a row's first number may count the others, as in `2 1 3`, where it breaks their
    order.
    """
    counts = len(words) > 2 and words[0] == str(len(words) - 1)
    return counts and is_natural(words[1]) and (len(words[1]), words[1]) < (len(words[0]), words[0])


def _is_vector(fields: list[str], labels: Labels) -> bool:
    """Whether the fields are a 0 or 1 for each vertex, as in `1 0 0 1 0`."""
    marks = all(field.strip().lower() in _MARKS for field in fields)
    return marks and labels.in_order(len(fields)) is not None


def _members_from_fields(fields: list[str], labels: Labels) -> list[str]:
    listed = list(map(labels.find, fields))
    distinct = len(set(listed)) == len(listed) and labels.exact.issuperset(listed)
    if _is_vector(fields, labels) and not distinct:
        return _members_from_marks(
            in_order([(field.strip(), None) for field in fields], labels), labels
        )
    if _is_vector(fields, labels) and "0" in listed:
        labels.source.guess("took these for labels of members, not for a 0 or 1 for each vertex")
    elif len(listed) > 2 and set(listed) <= {"0", "1"}:
        raise InputError(f"{len(listed):,} zeros and ones, for {len(labels.exact):,} vertices")
    isolated = labels.isolated(listed)
    labels.require_vertices(listed, isolated)
    if len(set(listed)) < len(listed) and len(labels.exact) > 1:
        if labels.source.in_sweep:  # where that is a counterexample
            return listed
        message = "it repeats a member, so these may be states or colors, one for each vertex"
        labels.source.guess(f"{message}; list each member once, or give a 0 or 1 for each vertex")
    labels.note_isolated(isolated)
    return [label for label in dict.fromkeys(listed) if label not in isolated]


def _members_from_marks(found: Assignment, labels: Labels) -> list[str]:
    marks: dict[str, bool] = {}
    for label, mark, _ in found.entries:
        member = _MARKS.get(mark.lower())
        if member is None or marks.setdefault(label, member) != member:
            raise InputError(f"vertex {shown(label)} needs one mark, 0 or 1, and has {shown(mark)}")
    isolated = labels.isolated(marks, found.ordered)
    labels.require_vertices(list(marks), isolated)
    note_guesses(found, labels, isolated)
    # A row for no vertex is passed on whatever its mark, for the caller to name.
    return [
        v for v, member in marks.items() if v not in isolated and (member or v not in labels.exact)
    ]
