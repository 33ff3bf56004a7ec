"""Strict decoding of JSON values. `type(x) is int` keeps out true and 1.0, which equal 1."""

import re
from collections.abc import Set
from itertools import chain, pairwise
from operator import countOf
from typing import Any

from certify.kernel.bounds import Ratio
from certify.kernel.verdict import Rejected, reject

Object = dict[str, object]
Lists = list[list[int]]

SAFE = 2**53  # many JSON readers round integers from here up
NUMERAL = re.compile(r"0|[1-9][0-9]{0,3999}")
FRACTION = re.compile(r"(0|[1-9][0-9]{0,8})(?:/([1-9][0-9]{0,8}))?")


def decode_record(
    value: object, name: str, keys: Set[str], optional: Set[str] = frozenset()
) -> Object:
    if not isinstance(value, dict):
        raise Rejected("object", (name, "must be an object"))
    if odd := (value.keys() ^ keys) - optional:
        key = min(odd, key=str)
        fault = "lacks the" if key in keys else "has the unknown"
        raise Rejected("keys", (name, f"{fault} key {key!r:.40}"))
    return value


def decode_array(value: object, name: str, length: int | None = None) -> list[Any]:
    if not isinstance(value, list):
        raise Rejected("array", f"{name} must be an array")
    if length is not None and len(value) != length:
        raise Rejected("array-length", f"{name} has {len(value)} entries, not {length}")
    return value if type(value) is list else list(value)  # the proofs know no subclass


def decode_natural(value: object, name: str, *culprit: int) -> int:
    if type(value) is int and 0 <= value < SAFE:
        return value
    if isinstance(value, str) and NUMERAL.fullmatch(value):
        return int(value)
    raise Rejected("natural", f"{name} must be a natural number, as a string from 2^53 up", culprit)


def decode_fraction(value: object, name: str) -> Ratio:
    if isinstance(value, str) and (parts := FRACTION.fullmatch(value)):
        return int(parts[1]), int(parts[2] or 1)
    raise Rejected("fraction", f'{name} must be a string such as "1/2" or "2"')


def decode_index(value: object, name: str, limit: int, *culprit: int) -> int:
    if type(value) is int and 0 <= value < limit:
        return value
    raise Rejected("index", f"{name} must be an integer from 0 and below {limit}", culprit)


def decode_vertex(value: object, name: str, n: int) -> int:
    """Decode one vertex. On a graph with no vertices the value must be null, which gives −1."""
    return -1 if value is None and not n else decode_index(value, name, n)


def plain(listed: list[Any], limit: int) -> bool:
    """Whether all entries are integers from 0 and below the limit. It is quicker than a loop."""
    integers = countOf(map(type, listed), int)  # an entry that is not looked at is not counted
    return integers == len(listed) and (not listed or 0 <= min(listed) <= max(listed) < limit)


def decode_colors(value: object, name: str, n: int) -> list[int]:
    listed = decode_array(value, name, n)
    return (
        listed
        if plain(listed, SAFE)
        else [decode_natural(x, name, v) for v, x in enumerate(listed)]
    )


def decode_indices(value: object, name: str, length: int | None) -> list[int]:
    listed = decode_array(value, name, length)
    if plain(listed, SAFE):
        return listed
    return [decode_index(x, name, SAFE, place) for place, x in enumerate(listed)]


def decode_vertices(value: object, name: str, n: int) -> list[int]:
    listed = decode_array(value, name)
    return (
        listed
        if plain(listed, n)
        else [decode_index(v, f"each entry of {name}", n) for v in listed]
    )


def decode_vertex_set(value: object, name: str, n: int) -> list[int]:
    listed = decode_vertices(value, name, n)
    for v, u in pairwise(listed):
        if v >= u:
            reject("ascending", f"{name} must ascend, without repeats", v, u)
    return listed


def decode_integer_lists(value: object, name: str, n: int) -> Lists:
    rows = decode_array(value, name, n)
    types = map(type, chain.from_iterable(rows))
    if countOf(map(type, rows), list) == n and countOf(types, int) == sum(map(len, rows)):
        return rows
    rows = [list(row) if isinstance(row, list) else [None] for row in rows]  # of no subclass
    for v, row in enumerate(rows):
        if not {int} >= set(map(type, row)):
            raise Rejected("integers", f"each entry of {name} must be an array of integers", (v,))
    return rows
