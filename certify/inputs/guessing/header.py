"""Find the row that names a table's columns, and the two that hold an edge's ends."""

import re
from collections.abc import Sequence

from certify.errors import InputError
from certify.inputs.source import is_natural
from certify.inputs.table import TOP, Row, Table
from certify.inputs.text import shown

# The names of a result's columns, the surest first.
VERTEX = ("vertex", r"(?:vertex|vertices|nodes?)(?:id|name|label)?", "id", "label|name|v")
COLOR = ("colou?r", r"(?:vertex|node)?colou?r(?:s|ing|id|class|index|number)?", "class|group")
_COLUMNS = 200  # in which names are looked for: one row can be a whole file
_NOUN = "(?:node|vertex)?(?:id|name|label)?"
_ENDS = [
    ("source|src", "target|tgt|trg|dst|dest|destination|sink"),
    ("from", "to"),
    ("tail", "head"),
    ("origin", "dest|destination"),
    ("sender", "receiver|recipient"),
    ("child", "parent"),
    ("subject|subj", "object|obj"),
    ("startid|startnode", "endid|endnode"),
]
_NUMBERED_ENDS = [("", "u", "v"), ("", "i", "j"), ("", "s", "o")] + [
    (stem, pair[0], pair[1])
    for stem in ("node", "vertex", "id", "v", "user", "gene", "protein")
    for pair in ("12", "ab")
]


def plain_name(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def plain_names(row: Row) -> list[str]:
    return list(map(plain_name, row.fields[:_COLUMNS]))


def column_named(patterns: Sequence[str], names: Sequence[str]) -> int | None:
    """The first column that matches, by the first pattern that any does."""
    found = (i for p in patterns for i, name in enumerate(names) if re.fullmatch(p, name))
    return next(found, None)


def named_header(table: Table) -> tuple[int, tuple[int, int]] | None:
    """The first row with the usual names for an edge's ends, as `from,to`, and their columns."""
    rows = table.sample
    for at, row in enumerate(rows[:TOP]):
        below, numbers = rows[at + 1 :], all(map(is_natural, row.fields))
        if table.separator == " " and below and len(row.fields) > len(below[0].fields):
            continue  # a sentence, which may well say "from" and "to"
        shift = has_index(table, row, below)
        if numbers and shift and len(below) > 1 and row.fields[:2] == ["0", "1"]:
            return at, (1, 2)
        if numbers and (at or len(row.fields) == len(rows[-1].fields)):
            break
        if not numbers and (columns := named_ends(row, rows)):
            return at, (columns[0] + shift, columns[1] + shift)
    return None


def has_index(table: Table, header: Row, below: list[Row]) -> bool:
    """As in `"1" a b` below `"u" "v"`: R numbers rows from 1 and pandas from 0, with no title."""
    text = table.source.text
    return text[header.start] in '" ' and all(
        len(row.fields) == len(header.fields) + 1
        and (row.fields[0] == f"{at:d}" or (text[row.start] == '"' and is_natural(row.fields[0])))
        for at, row in enumerate(below, text[header.start] == '"')
    )


def commented_ends(table: Table) -> tuple[int, int] | None:
    """The ends that a comment just above the first row names: numpy writes `# time from to`."""
    first, text = table.sample[0], table.source.text
    line = text[text.rfind("\n", 0, max(first.start - 1, 0)) + 1 : first.start].strip("#% \n")
    row = Row(0, 0, line.split(table.separator.strip(" ") or None))
    return named_ends(row, [row]) if len(row.fields) == len(first.fields) > 2 else None


def named_ends(row: Row, rows: list[Row]) -> tuple[int, int] | None:
    names = plain_names(row)
    for pair in _ENDS:
        tail, head = (column_named([f"(?:{end}){_NOUN}"], names) for end in pair)
        if tail is not None and head is not None:
            return tail, head
    if len(row.fields) > 1 and not row.fields[0].strip() and names[1:3] == ["0", "1"]:
        return 1, 2  # pandas, with its index and no names
    # These could as well be labels, and are, if other rows have more of their kind.
    for stem, first, second in _NUMBERED_ENDS:
        if stem + first in names and stem + second in names:
            kind = stem + ("[0-9]+" if first == "1" else "[a-z]")
            others = (name for other in rows if other is not row for name in plain_names(other))
            if len(rows) > 1 and not any(re.fullmatch(kind, name) for name in others):
                return names.index(stem + first), names.index(stem + second)
    return None


def default_columns(header: Row) -> tuple[int, int]:
    """The first two columns, after one that only numbers the rows, as under `id,left,right`."""
    names = plain_names(header)
    skip = len(names) > 2 and names[0] in ("", "unnamed0", "index", "id", "edge", "edgeid")
    return (1, 2) if skip and names[2] not in ("weight", "value", "count", "time") else (0, 1)


def chosen_columns(table: Table, columns: str) -> tuple[int | None, tuple[int, int]]:
    """The columns that `--columns` gives, and the header's row if it gives them by name."""
    wanted = [name.strip().lower() for name in columns.split(",")]
    if len(wanted) == 2 and wanted[0] != wanted[1]:
        if all(is_natural(name) and len(name) < 7 and int(name) for name in wanted):
            sheet = table.source.sheet
            numbers = sheet.columns if sheet else range(1, 10**6)
            if all(int(name) in numbers for name in wanted):
                return None, (numbers.index(int(wanted[0])), numbers.index(int(wanted[1])))
        for at, row in enumerate(table.sample[:TOP]):
            names = [word.lower() for word in row.words]
            if wanted[0] in names and wanted[1] in names:
                return at, (names.index(wanted[0]), names.index(wanted[1]))
    first = ", ".join(table.sample[0].words) if table.sample else ""
    raise InputError(
        f"--columns takes two columns, by number from 1 or by name, not {columns!r}; "
        f"the first row is {shown(first)}"
    )
