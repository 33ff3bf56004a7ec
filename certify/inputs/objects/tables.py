"""Find the ends of the edges in a table of pandas, polars or Arrow."""

import re
import reprlib
import sys
from collections.abc import Hashable
from typing import Any

from certify.errors import InputError
from certify.inputs.guessing.header import PLAINEST, plain_name, usual_ends
from certify.provenance import Guess

Column = tuple[Hashable, list[Hashable]]  # its name and its values
_NOT_ENDS = {"weight", "value", "count", "color"}
_AGGREGATES = {"sum", "size", "mean", "median", "min", "max", "std", "first", "last", "nunique"}


def is_a(thing: object, module: str, *classes: str) -> bool:
    """Whether the thing is of one of these classes of a library, without importing the library."""
    loaded = sys.modules.get(module)
    return isinstance(thing, tuple(getattr(loaded, x) for x in classes if hasattr(loaded, x)))


def is_table(thing: object) -> bool:
    frame = is_a(thing, "pandas", "DataFrame") or is_a(thing, "polars", "DataFrame")
    return frame or is_a(thing, "pyarrow", "Table", "RecordBatch")


def log_notice(message: str) -> None:
    """Give a notice to a Python caller, as a warning of the logger `arbcolor`."""
    from logging import getLogger

    getLogger("arbcolor").warning(message)


def table_ends(table: Any) -> tuple[Column, Column, tuple[Guess, ...]]:
    """The two columns, or levels of the index, that hold the edges' ends; and any guess made."""
    indexed = is_a(table, "pandas", "DataFrame")
    from_arrow = is_a(table, "pyarrow", "Table", "RecordBatch")
    headings = list(table.schema.names if from_arrow else table.columns)
    levels = list(table.index.names) if indexed else []
    top = list(map(str, table.index[: len(headings) + 1])) if indexed else []
    if headings and list(map(str, headings)) == top:
        raise InputError(
            "the table's rows and columns have the same names, as in an adjacency matrix; give "
            "networkx.from_pandas_adjacency(table), or for edges table.to_numpy().tolist()"
        )

    def column(at: int) -> Column:
        if not indexed:
            values = table[headings[at]]
            return headings[at], values.to_pylist() if from_arrow else values.to_list()
        if at < len(headings):
            return headings[at], table.iloc[:, at].tolist()
        return levels[at - len(headings)], table.index.get_level_values(at - len(headings)).tolist()

    names = [str(heading).strip().lower() for heading in headings + levels]
    if ends := _named_ends(names[: len(headings)]) or _named_ends(names):
        return column(ends[0]), column(ends[1]), ()
    transposed = " ".join(top).lower() in PLAINEST
    if len(headings) == 2 and not transposed and _NOT_ENDS.isdisjoint(names[:2]):
        return column(0), column(1), _guesses_about_the_index(table, names[:2], levels)
    raise InputError(
        f"cannot tell which of the columns {reprlib.repr(headings)} hold the ends of the edges; "
        'name them "source" and "target", or give those two columns alone'
    )


def _named_ends(names: list[str]) -> tuple[int, int] | None:
    """The places of the one pair of usual names, such as `from` and `to`, if there is just one."""
    plainest = [
        (names.index(tail), names.index(head))
        for tail, head in map(str.split, PLAINEST)
        if names.count(tail) == names.count(head) == 1
    ]
    pairs = plainest or [
        pair
        for pair in usual_ends(list(map(plain_name, names)))
        if all(names.count(names[at]) == 1 for at in pair)
    ]
    return pairs[0] if len(pairs) == 1 else None


def _guesses_about_the_index(
    table: Any, names: list[str], levels: list[Hashable]
) -> tuple[Guess, ...]:
    """A guess if a table's index was made of columns, which may have been the ends.

    If its two columns hold aggregates or fractions, the ends are elsewhere: that is an error.
    """
    plain = "(?i)^(?:none|no|row|key)$|id$|index|edge"
    if all(re.search(plain, str(level)) for level in levels):
        return ()
    doubt = f"the ends may be in the columns {reprlib.repr(names)}, or in the index {levels}"
    advice = 'name them "source" and "target", or reset the index'
    if _AGGREGATES.intersection(names) or (table.select_dtypes("float") % 1 > 0).any(axis=None):
        raise InputError(f"{doubt}; {advice}")
    log_notice(message := f"{doubt}: took the columns; to be sure, {advice}")
    return (Guess(message),)
