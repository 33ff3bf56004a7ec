"""Lists of neighbors: each row is a vertex and then its neighbors, as networkx has them."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Lines, Source
from certify.inputs.table import Row, Table

_STAMP = r"(?m)^#.*\n# GMT \w{3} \w{3} .*\n#.*\n"  # the three comments that networkx writes
_NUMBERED = r"\s*+([0-9]++) *+(?::(?!\S)|->)((?:->|[0-9\s,;\[\]{}])*+)"


def stamp_end(source: Source) -> int:
    """The position after the three comments that networkx writes on top, or 0 if they
    are absent.
    """
    stamp = re.search(_STAMP, source.text[:10_000])
    if attributes := re.search(r"(?m) \{['}]|\A(?:#.*\n)++0 0\n(?:\S++ 0\n)*+\Z", source.text):
        message = "networkx's multiline lists are not read; use an edge list"
        raise source.error(attributes.start(), message)
    if stamp and re.search(r"(?m)^[^#\n]", source.text[: stamp.start()]):
        source.guess("skipped what stands above networkx's comments")
    return stamp.end() if stamp else 0


def plain_rows(lines: Lines, separator: str | None, comments: str) -> list[Row]:
    cut = ((at, re.sub(comments, "", line) if "#" in line else line) for at, line in lines)
    return [Row(at, at, line.split(separator)) for at, line in cut if line.strip()]


def numbered_rows(lines: Lines) -> list[Row]:
    """The lines split into rows if most look like `1: [2, 3]` or `1 -> 2 -> 3`;
    otherwise no rows.
    """
    matches = [re.fullmatch(_NUMBERED, line) for _, line in lines]
    if 2 * sum(map(bool, matches)) <= len(lines):
        return []
    return [
        Row(at, at, [match[1], *re.findall(r"[\w.]+", match[2])] if match else line.split())
        for (at, line), match in zip(lines, matches)
        if match or not line.lstrip().startswith(("#", "%", "//"))
    ]


def punctuated_rows(source: Source) -> list[Row]:
    """The lines split at any punctuation, as for `p:q,t`; or no rows, if those are no lists."""
    for word in r"[\w.-]+(?: [\w.-]+)*(?<!-)", r"[\w.]+":  # with spaces and hyphens inside, or not
        rows = [Row(at, at, re.findall(word, line) or [""]) for at, line in source.content()]
        if has_one_row_per_vertex(rows) and any(row.fields[1:] for row in rows):
            break
    distinct = len({row.fields[0] for row in rows}) == len(rows)
    return rows if distinct and not any(row.fields[0] in row.fields[1:] for row in rows) else []


def has_one_row_per_vertex(rows: list[Row]) -> bool:
    """Whether each vertex that the rows name has exactly one row of its own."""
    vertices = {row.fields[0] for row in rows}
    return len(vertices) == len(rows) and all(vertices.issuperset(row.fields) for row in rows)


def table_row(table: Table, row: Row) -> Row:
    """A table's row as a vertex and its neighbors, without the punctuation of `a: b, c`."""
    vertex, *near = re.split(r":(?:\s+|$)", row.words[0], maxsplit=1) + row.words[1:]
    near = [word.rstrip(",") if table.separator == " " else word for word in near]
    return row._replace(fields=[vertex, *filter(None, near)])


def restarts(rows: list[Row]) -> list[list[Row]]:
    """The rows in groups, with a new group wherever the first vertex has a row again.

    In a file of several graphs, each group is one of them.
    """
    parts: list[list[Row]] = []
    for row in rows:
        if row.fields[0] == rows[0].fields[0]:
            parts.append([])
        parts[-1].append(row)
    return parts


def require_neighbors(lists: Mapping[Any, Collection[Any]]) -> None:
    """Refuse a dictionary that may as well hold a table's columns, or a matrix's rows."""
    sizes = set(map(len, lists.values()))
    apart = any(sizes) and not any(u in lists for near in lists.values() for u in near)
    if apart or (
        len(sizes) == 1 and max(sizes) >= len(lists) and any(v in lists[v] for v in lists)
    ):
        raise InputError(
            "its values may be columns of a table or rows of a matrix; as lists of neighbors, "
            "they need a key for each vertex, and no vertex in its own list"
        )


def graph(source: Source, rows: list[Row], header: str | None) -> Graph:
    builder = Builder(source, header)
    for row in rows:
        vertex, *near = row.fields
        if not vertex:
            raise source.error(row.start, "the row does not start with a vertex")
        builder.add_vertices([vertex])
        builder.add_edges([end for other in near for end in (vertex, other)])
    return builder.graph()
