"""Lists of neighbors: each row is a vertex and then its neighbors, as networkx has them."""

import re

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Source, is_natural
from certify.inputs.table import Row, Table
from certify.inputs.text import shown

_STAMP = r"(?m)^#.*\n# GMT \w{3} \w{3} .*\n#.*\n"  # the three comments that networkx writes
# `1: [2, 3]` or `1 -> 2 -> 3`
_MARKED = r"\s*+([0-9]++) *+(?::(?!\S)|->)((?:->|[0-9\s,;\[\]{}])*+)"


def read(source: Source) -> Graph:
    stamp = re.search(_STAMP, source.text[:10_000])
    if attributes := re.search(r"(?m) \{['}]|\A(?:#.*\n)++0 0\n(?:\S++ 0\n)*+\Z", source.text):
        message = "networkx's multiline lists are not read; use an edge list"
        raise source.error(attributes.start(), message)
    start = stamp.end() if stamp else 0
    if stamp and re.search(r"(?m)^[^#\n]", source.text[: stamp.start()]):
        source.note("skipped what stands above networkx's comments")
    rows = _rows(source, start, bool(stamp))
    if not stamp and source.header is None and _may_be_a_heading(rows):
        message = f"{shown(' '.join(rows[0].words))} may be a title or counts, or a vertex"
        raise source.doubt(rows[0].start, message, {"header": "yes"}, {"header": "no"})
    rows = rows[bool(source.header and not stamp) :]
    if stamp and not _is_whole(rows):
        raise InputError(
            "networkx writes one row for each vertex, and this has not: it is cut short, or its "
            "labels hold spaces; write it with a tab as the delimiter, or as GraphML"
        )
    if source.on_trial and not _is_plausible(rows):
        raise InputError("few neighbors have a row of their own")
    builder = Builder(source)
    for row in rows:
        vertex, *near = row.fields
        if not vertex:
            raise source.error(row.start, "the row does not start with a vertex")
        builder.add_vertices([vertex])
        builder.add_edges([end for other in near for end in (vertex, other)])
    return builder.graph()


def _rows(source: Source, start: int, stamped: bool) -> list[Row]:
    """The way of splitting that gives each vertex one row; else networkx's, if it makes sense."""
    lines = [(at, line) for at, line in source.lines(start) if line.strip()]

    def split(separator: str | None, comments: str) -> list[Row]:
        cut = ((at, re.sub(comments, "", line) if "#" in line else line) for at, line in lines)
        return [Row(at, at, line.split(separator)) for at, line in cut if line.strip()]

    usual = split(None, "#.*")
    for separator in (None, "\t", ",", ";", "|"):
        if separator is None or separator in source.text:
            for comments in ["^$"] * stamped + [r"^\s*#.*"]:
                if _is_whole(rows := split(separator, comments)) and _has_edges(rows):
                    return rows
    marked = [re.fullmatch(_MARKED, line) for _, line in lines]
    if not stamped and 2 * sum(map(bool, marked)) > len(lines):
        return [
            Row(at, at, [match[1], *re.findall(r"[\w.]+", match[2])] if match else line.split())
            for (at, line), match in zip(lines, marked)
            if match or not line.lstrip().startswith(("#", "%", "//"))
        ]
    words = [word for row in usual for word in row.fields]
    if any(word[0] in "\"'(%" or word[-1] in ",;:" or word == "//" for word in words) or (
        not _has_edges(usual) and not stamped
    ):  # written by hand, with quotes, `1: 2, 3` or another separator
        table, rows = Table(source), []
        for row in table.rows(max(start, table.start)):
            vertex, *near = re.split(r":(?:\s+|$)", row.words[0], maxsplit=1) + row.words[1:]
            near = [word.rstrip(",") if table.separator == " " else word for word in near]
            rows.append(row._replace(fields=[vertex, *filter(None, near)]))
        return rows
    return usual


def _has_edges(rows: list[Row]) -> bool:
    return any(len(row.fields) > 1 for row in rows)


def _is_whole(rows: list[Row]) -> bool:
    vertices = {row.fields[0] for row in rows}
    return len(vertices) == len(rows) and all(vertices.issuperset(row.fields) for row in rows)


def _is_plausible(rows: list[Row]) -> bool:
    """Whether this is worth advising: lists, or else edges and lone vertices."""
    vertices = {row.fields[0] for row in rows}
    near = {word for row in rows for word in row.fields[1:]}
    if all(len(row.fields) <= 2 for row in rows) and len(near) > 1:
        return True
    return len(vertices) == len(rows) and 2 * len(near & vertices) > len(near)


def _may_be_a_heading(rows: list[Row]) -> bool:
    if len(rows) < 3:
        return False
    top, below = rows[0].fields, {word for row in rows[1:] for word in row.fields}
    if all(map(is_natural, top)):
        return len(top) <= 2 and top[0] == str(len(rows) - 1) and not (top[1:] and _is_whole(rows))
    if not below.isdisjoint(top):
        return False
    return all(map(is_natural, below)) or (len(top) > 1 and _is_whole(rows[1:]))
