"""Lists of neighbors: each row is a vertex and then its neighbors, as networkx has them."""

import re

from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Lines, Source
from certify.inputs.table import Row, Table

_STAMP = r"(?m)^#.*\n# GMT \w{3} \w{3} .*\n#.*\n"  # the three comments that networkx writes
_NUMBERED = r"\s*+([0-9]++) *+(?::(?!\S)|->)((?:->|[0-9\s,;\[\]{}])*+)"


def stamp_end(source: Source) -> int:
    """Where the rows start below networkx's comments, or 0 if there are none."""
    stamp = re.search(_STAMP, source.text[:10_000])
    if attributes := re.search(r"(?m) \{['}]|\A(?:#.*\n)++0 0\n(?:\S++ 0\n)*+\Z", source.text):
        message = "networkx's multiline lists are not read; use an edge list"
        raise source.error(attributes.start(), message)
    if stamp and re.search(r"(?m)^[^#\n]", source.text[: stamp.start()]):
        source.note("skipped what stands above networkx's comments")
    return stamp.end() if stamp else 0


def plain_rows(lines: Lines, separator: str | None, comments: str) -> list[Row]:
    cut = ((at, re.sub(comments, "", line) if "#" in line else line) for at, line in lines)
    return [Row(at, at, line.split(separator)) for at, line in cut if line.strip()]


def numbered_rows(lines: Lines) -> list[Row]:
    """The rows, if most are like `1: [2, 3]` or `1 -> 2 -> 3`; else none."""
    matches = [re.fullmatch(_NUMBERED, line) for _, line in lines]
    if 2 * sum(map(bool, matches)) <= len(lines):
        return []
    return [
        Row(at, at, [match[1], *re.findall(r"[\w.]+", match[2])] if match else line.split())
        for (at, line), match in zip(lines, matches)
        if match or not line.lstrip().startswith(("#", "%", "//"))
    ]


def table_row(table: Table, row: Row) -> Row:
    """A row with quotes, another separator, or punctuation as in `a: b, c`."""
    vertex, *near = re.split(r":(?:\s+|$)", row.words[0], maxsplit=1) + row.words[1:]
    near = [word.rstrip(",") if table.separator == " " else word for word in near]
    return row._replace(fields=[vertex, *filter(None, near)])


def graph(source: Source, rows: list[Row]) -> Graph:
    builder = Builder(source)
    for row in rows:
        vertex, *near = row.fields
        if not vertex:
            raise source.error(row.start, "the row does not start with a vertex")
        builder.add_vertices([vertex])
        builder.add_edges([end for other in near for end in (vertex, other)])
    return builder.graph()
