"""Find the row that names a table's columns, and the two that hold an edge's ends."""

import re
from collections.abc import Collection, Iterator, Sequence

from certify.errors import InputError, shown
from certify.inputs.source import is_natural
from certify.inputs.table import TOP, Row, Table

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
# Two names, and the labels that would make them part of a series.
_NUMBERED_ENDS = [("u", "v", "[t-w]"), ("i", "j", "[h-k]"), ("s", "o", "[n-t]")] + [
    (stem + first, stem + second, stem + series)
    for stem in ("node", "vertex", "id", "v", "user", "gene", "protein")
    for first, second, series in (("1", "2", "[0-9]+"), ("a", "b", "[a-z]"))
]
# Of several pairs of usual names in one DataFrame, one that is spelled just so wins.
PLAINEST = "source target", "from to", "src dst", "u v", "tail head", "child parent", "node1 node2"


def plain_name(text: str) -> str:
    return re.sub(r"[\W_]", "", text.lower())


def plain_names(row: Row) -> list[str]:
    return list(map(plain_name, row.fields[:_COLUMNS]))


def column_named(patterns: Sequence[str], names: Sequence[str]) -> int | None:
    """The index of the first name that matches, trying the patterns in order; or None."""
    found = (i for p in patterns for i, name in enumerate(names) if re.fullmatch(p, name))
    return next(found, None)


def named_header(table: Table) -> tuple[int, tuple[int, int]] | None:
    """The index of the first row that names an edge's ends, as `from,to` does, and
    their columns.
    """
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
    """Whether the rows below start with a row number for which the header has no name.

    R writes `"1" a b` below `"u" "v"`, and pandas does the like from 0.
    """
    text = table.source.text
    return text[header.start] in '" ' and all(
        len(row.fields) == len(header.fields) + 1
        and (row.fields[0] == f"{at:d}" or (text[row.start] == '"' and is_natural(row.fields[0])))
        for at, row in enumerate(below, text[header.start] == '"')
    )


def commented_ends(table: Table) -> tuple[int, int] | None:
    """The columns of the ends, if a comment just above the first row names them: `# from to`."""
    first, text = table.sample[0], table.source.text
    line = text[text.rfind("\n", 0, max(first.start - 1, 0)) + 1 : first.start].strip("#% \n")
    row = Row(0, 0, line.split(table.separator.strip(" ") or None))
    return named_ends(row, [row]) if len(row.fields) == len(first.fields) else None


def usual_ends(names: Sequence[str], others: Collection[str] = ()) -> Iterator[tuple[int, int]]:
    """Each pair of columns with the usual names of an edge's ends, in a file or in a DataFrame.

    `names` are plain names. Some, such as `v1` and `v2`, could as well be labels, and count as such
    if the `others`, from the other rows, continue their series.
    """
    for pair in _ENDS:
        tail, head = (column_named([f"(?:{end}){_NOUN}"], names) for end in pair)
        if tail is not None and head is not None:
            yield tail, head
    for first, second, series in _NUMBERED_ENDS:
        if first in names and second in names and column_named([series], list(others)) is None:
            yield names.index(first), names.index(second)


def named_ends(row: Row, rows: list[Row]) -> tuple[int, int] | None:
    """The columns of an edge's ends, if this one of the rows is a header with usual names."""
    names = plain_names(row)
    if ends := next(usual_ends(names, names), None):  # these cannot be labels
        return ends
    if len(row.fields) > 1 and not row.fields[0].strip() and names[1:3] == ["0", "1"]:
        return 1, 2  # pandas, with its index and no names
    others = {name for other in rows if other is not row for name in plain_names(other)}
    return next(usual_ends(names, others), None) if len(rows) > 1 else None


def default_columns(header: Row) -> tuple[int, int]:
    """The first two columns; or the next two, if the header says that the first numbers
    the rows.
    """
    names = plain_names(header)
    skip = len(names) > 2 and names[0] in ("", "unnamed0", "index", "id", "edge", "edgeid")
    return (1, 2) if skip and names[2] not in ("weight", "value", "count", "time") else (0, 1)


def chosen_columns(table: Table, columns: str) -> tuple[int | None, tuple[int, int]]:
    """Resolve `--columns`. Returns the header's row if names were given, and the two columns."""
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
