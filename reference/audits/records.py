"""A value for each vertex in JSON, or as Python prints a dictionary or a list."""

import ast
import re
import warnings
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from certify.errors import InputError, shown
from certify.inputs.formats.nodelink import lists_as_tuples, node_ids
from certify.inputs.guessing.header import VERTEX, column_named, plain_name
from certify.inputs.source import Source, are_classes
from certify.inputs.text import NotJsonError, parse_json
from reference.audits.labels import Assignment, Labels, VertexValue, in_order

_WRAPPERS = ("data|records|rows|results?",)


def is_structured(labels: Labels) -> bool:
    """Whether the text is JSON or Python, and not `[0 1 0]`, `[INFO]` or a label's bracket."""
    text = labels.source.text.lstrip()
    opening = r"""\{(?!\w++=)|\[\s*+(?:["'\[{(\]]|(?:[-+.\w()]++\s*+(?:,|\]\s*\Z)))"""
    return bool(re.match(opening, text)) and not labels.known(
        re.split(r"[\t\n]", text, maxsplit=1)[0]
    )


def parse_json_or_python(source: Source) -> object:
    text = source.text
    if re.search(r"\}[ \t]*\n\s*\{", text):  # a record a line
        text = "[" + re.sub(r"\}(?=[ \t]*\n\s*\{)", "},", text) + "]"
    try:
        return parse_json(text, source.limits)
    except NotJsonError as error:
        try:
            with warnings.catch_warnings(action="ignore"):
                tree = ast.parse(re.sub(r"np\.\w+\((.*?)\)", r"\1", text.strip()), mode="eval")
            value: object = ast.literal_eval(tree)
        except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
            raise error from None
        if isinstance(value, dict) and len(value) < len(getattr(tree.body, "keys", ())):
            raise InputError("a key appears twice") from None
        return value


def key_named(patterns: Sequence[str], record: Collection[object]) -> object:
    at = column_named(patterns, [plain_name(str(key)) for key in record])
    return None if at is None else list(record)[at]


def read(value: object, labels: Labels, names: Sequence[str]) -> Assignment:
    """The value for each vertex in parsed JSON. `names` are patterns for the key that
    holds them.
    """
    if isinstance(value, dict):
        return _from_object(value, labels, names)
    if not isinstance(value, list | tuple):
        raise InputError("expected an object or a list")
    if _are_records(value) and len(value[0]) > 1:
        return _from_records(value, labels, names)
    are_pairs = all(isinstance(item, list | tuple) and len(item) == 2 for item in value)
    if are_pairs and len(value) >= len(labels.exact):
        return _from_pairs(value, labels, names)
    if are_classes(value):
        return _from_classes(enumerate(value), labels, are_pairs)
    return in_order(
        [(_value_as_text(at, item, names), None) for at, item in enumerate(value)], labels
    )


def _from_object(value: dict[Any, Any], labels: Labels, names: Sequence[str]) -> Assignment:
    """The values in a JSON object.

    It may be `{"a": 1}`, `{"vertices": ["a"], "colors": [1]}`, a node-link graph, or `{"data":
    ...}`.
    """
    inner = {key: part for key, part in value.items() if isinstance(part, dict | list)}
    values, vertices = (
        _part_with_values(inner, labels, names),
        inner.get(key_named(VERTEX, inner)),
    )
    if isinstance(values, list) and isinstance(vertices, list) and not _are_records(values):
        if len(values) != len(vertices):
            raise InputError(f"{len(values):,} values for {len(vertices):,} listed vertices")
        return _from_pairs(zip(node_ids(vertices), values), labels, names)
    if isinstance(values, dict) and isinstance(vertices, dict):  # pandas' columns
        return _from_pairs(((v, values.get(row)) for row, v in vertices.items()), labels, names)
    if values is not None:
        return read(values, labels, names)
    if isinstance(vertices, list):
        ids = node_ids(vertices)
        if "nodes" not in value and _are_records(vertices):
            return read(vertices, labels, names)
        nodes = [node if isinstance(node, dict) else None for node in vertices]
        return _from_pairs(zip(ids, nodes), labels, names)
    if (wrapper := key_named(_WRAPPERS, inner)) and not labels.known(str(wrapper)):
        return read(inner[wrapper], labels, names)
    if are_classes(value.values()):
        return _from_classes(value.items(), labels, doubtful=True)
    return _from_pairs(value.items(), labels, names)


def _from_classes(classes: Iterable[Any], labels: Labels, doubtful: bool) -> Assignment:
    """The colors given by pairs (color, its vertices).

    If the lists are `doubtful`, and might be other data, they must hold every vertex.
    """
    entries = [VertexValue(labels.find(label_of(v)), str(c)) for c, part in classes for v in part]
    found = Assignment(entries)
    if len(found.named_labels()) < len(entries) or (doubtful and not found.covers_exactly(labels)):
        raise InputError("its lists are no color classes, which would hold each vertex once")
    return found


def _part_with_values(parts: dict[Any, Any], labels: Labels, names: Sequence[str]) -> object:
    """The one of an object's parts that holds the values, or None.

    In `{"colors": ["red", "tan"], "assignment": [0, 1, 0]}` it is the long list: the other is a
    palette.
    """
    best = parts.get(key_named(names, parts))
    named = [part for key, part in parts.items() if key_named(names, [key]) is not None]
    full = [part for part in named if len(part) >= len(labels.exact)]
    if any(part != full[0] for part in full) and type(full[0]) is type(full[-1]):
        raise InputError("several keys may hold the result; keep only one of them")
    return full[0] if full and best not in full else best


def _from_records(records: Sequence[Any], labels: Labels, names: Sequence[str]) -> Assignment:
    """The values in records like `{"id": 7, "color": 2}`, by the key that names the
    most vertices.
    """
    first = records[0]
    if (key := key_named(names, first)) is None:
        raise InputError(f"no key of {shown(str(list(first)))} is named like 'color'")
    others = sorted(first, key=lambda other: other != key_named(VERTEX, first))  # it wins a tie
    others.remove(key)
    if named := [k for k in others if key_named(VERTEX, [k]) is not None]:
        others = [k for k in others if k in named or isinstance(first[k], str)]  # not a rank
    vertex = max(
        others,
        key=lambda k: len({labels.find(label_of(r.get(k))) for r in records} & labels.exact),
    )
    return _from_pairs(((r.get(vertex), r.get(key)) for r in records), labels, names)


def _from_pairs(pairs: Iterable[Any], labels: Labels, names: Sequence[str]) -> Assignment:
    return Assignment(
        [VertexValue(labels.find(label_of(v)), _value_as_text(v, x, names)) for v, x in pairs]
    )


def _are_records(items: Sequence[object]) -> bool:
    return bool(items) and all(isinstance(item, dict) for item in items)


def label_of(vertex: object) -> str:
    return str(lists_as_tuples(vertex))


def _value_as_text(vertex: object, value: object, names: Sequence[str]) -> str:
    if isinstance(value, dict):
        value = value.get(key_named(names, value))
    if isinstance(value, dict | list | tuple | set):
        raise InputError(f"the value for {shown(label_of(vertex))} must be a number or a string")
    return str(value).strip()
