"""A value for each vertex in JSON, or as Python prints a dictionary or a list."""

import re
from collections.abc import Collection, Sequence

from certify.errors import InputError
from certify.inputs.formats.nodelink import node_ids, tuples
from certify.inputs.guessing.header import VERTEX, column_named, plain_name
from certify.inputs.results.labels import Labels
from certify.inputs.results.values import Assignment, in_order
from certify.inputs.source import Source
from certify.inputs.text import parse_json, shown

_WRAPPERS = ("data|records|rows|results?",)


def is_structured(labels: Labels) -> bool:
    """Whether the text is JSON or Python, and not `[0 1 0]`, `[INFO]` or a label's bracket."""
    text = labels.source.text.lstrip()
    opening = r"""\{(?!\w++=)|\[\s*+(?:["'\[{(\]]|(?:[-+.\w()]++\s*+(?:,|\]\s*\Z)))"""
    return bool(re.match(opening, text)) and not labels.known(
        re.split(r"[\t\n]", text, maxsplit=1)[0]
    )


def structure(source: Source) -> object:
    text = source.text
    if re.search(r"\}[ \t]*\n\s*\{", text):  # a record a line
        text = "[" + re.sub(r"\}(?=[ \t]*\n\s*\{)", "},", text) + "]"
    try:
        return parse_json(text, source.limits)
    except InputError as error:
        if "not valid JSON" not in str(error):
            raise
        import ast
        import warnings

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


def assignment(value: object, labels: Labels, names: Sequence[str]) -> Assignment:
    """`names` are the patterns for the key that holds the values."""
    pairs: Sequence[tuple[object, object]]
    if isinstance(value, dict):
        inner = {key: part for key, part in value.items() if isinstance(part, dict | list)}
        values, vertices = (inner.get(key_named(keys, inner)) for keys in (names, VERTEX))
        named = [part for key, part in inner.items() if key_named(names, [key]) is not None]
        if full := [part for part in named if len(part) >= len(labels.exact)]:  # not a palette
            if any(part != full[0] for part in full) and type(full[0]) is type(full[-1]):
                raise InputError("several keys may hold the result; keep only one of them")
            values = values if values in full else full[0]
        if isinstance(values, list) and isinstance(vertices, list) and not _are_records(values):
            if len(values) != len(vertices):
                raise InputError(f"{len(values):,} values for {len(vertices):,} listed vertices")
            pairs = list(zip(node_ids(vertices), values))
        elif isinstance(values, dict) and isinstance(vertices, dict):  # pandas' columns
            pairs = [(vertex, values.get(row)) for row, vertex in vertices.items()]
        elif isinstance(vertices, list) and values is None:
            pairs = list(zip(node_ids(vertices), vertices))
            if "nodes" not in value and _are_records(vertices):
                return assignment(vertices, labels, names)
            pairs = [(v, node if isinstance(node, dict) else None) for v, node in pairs]
        elif values is not None:
            return assignment(values, labels, names)
        elif (wrapper := key_named(_WRAPPERS, inner)) and not labels.known(str(wrapper)):
            return assignment(inner[wrapper], labels, names)
        else:
            pairs = list(value.items())
    elif not isinstance(value, list | tuple):
        raise InputError("expected an object or a list")
    elif _are_records(value) and len(value[0]) > 1:
        key = key_named(names, value[0])
        if key is None:
            raise InputError(f"no key of {shown(str(list(value[0])))} is named like 'color'")
        # Of the other keys, the one that names the most vertices; the usual names come first.
        others = sorted(value[0], key=lambda other: other != key_named(VERTEX, value[0]))
        others.remove(key)
        if (usual := key_named(VERTEX, others)) is not None:  # a rank or a degree fits by chance
            others = [
                k
                for k in others
                if k == usual or isinstance(value[0][k], str) or key_named(VERTEX, [k]) is not None
            ]
        vertex = max(
            others,
            key=lambda k: len({labels.find(text_of(r.get(k))) for r in value} & labels.exact),
        )
        pairs = [(record.get(vertex), record.get(key)) for record in value]
    elif len(value) >= len(labels.exact) and all(
        isinstance(x, list | tuple) and len(x) == 2 for x in value
    ):
        pairs = value
    else:
        values = [(_value(at, item, names), None) for at, item in enumerate(value)]
        return in_order(values, labels, False)
    return Assignment([(labels.find(text_of(v)), (_value(v, x, names), None)) for v, x in pairs])


def _are_records(items: Sequence[object]) -> bool:
    return bool(items) and all(isinstance(item, dict) for item in items)


def text_of(vertex: object) -> str:
    return str(tuples(vertex))


def _value(vertex: object, value: object, names: Sequence[str]) -> str:
    if isinstance(value, dict):
        value = value.get(key_named(names, value))
    if isinstance(value, dict | list | tuple | set):
        raise InputError(f"the value for {shown(text_of(vertex))} must be a number or a string")
    return str(value).strip()
