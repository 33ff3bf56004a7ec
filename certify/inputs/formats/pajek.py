"""Pajek: `*Vertices n` with optional names, then sections of edges, arcs, lists or a matrix."""

import re

from certify.errors import shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.formats.gml import character
from certify.inputs.source import Lines, Source, is_number

_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(source: Source) -> Graph:
    networks = _networks(source)
    (vertices, *sections) = source.one_of(networks, lambda found: source.place(found[0][0][0]))
    (top, heading), *described = vertices
    n, first_mode = [*heading.split(), "", ""][1:3]
    builder = Builder(source, declared=source.natural(n, top, "vertices"))
    names = {}
    for position, line in described:
        number, *rest = line.split(None, 1)
        label = str(builder.numbered(number, position, "pajek"))
        if rest and (name := re.match(r'"((?:[^"]++|"(?=\S))*)"|\S+', rest[0])):
            names[label] = re.sub(
                "&#[0-9]{1,7};", character, name[0] if name[1] is None else name[1]
            )
    for section in sections:
        _read_section(builder, section, first_mode)
    return builder.named_graph(names)


def _networks(source: Source) -> list[list[Lines]]:
    """The file's networks. Each is a list of sections from `*Vertices` on, each with its lines."""
    networks: list[list[Lines]] = []
    skipping = True  # above the first network, or in a project file's other data
    data_follows = False
    for position, line in source.content():
        keyword = line.split()[0].lower() if line[0] == "*" else ""
        if keyword in (*_DATA, "*network"):
            skipping, data_follows = True, keyword != "*network"
        elif keyword == "*vertices":
            skipping, data_follows = data_follows, False
            if not skipping:
                networks.append([[(position, line)]])
        elif keyword and not skipping:
            networks[-1].append([(position, line)])
        elif not skipping:
            networks[-1][-1].append((position, line))
    return networks


def _read_section(builder: Builder, section: Lines, first_mode: str) -> None:
    source = builder.source
    (top, heading), *lines = section
    keyword = heading.split()[0].lower()
    builder.directed |= keyword.startswith("*arcs") and bool(lines)
    if keyword == "*matrix":
        _read_matrix(builder, top, lines, first_mode)
        return
    if keyword not in ("*edges", "*arcs", "*edgeslist", "*arcslist"):
        raise source.error(top, f"unknown section {shown(heading)}")
    for position, line in lines:
        words = line.split()
        if words[0].endswith(":"):  # the number of a relation
            del words[0]
        if len(words) < 2 - keyword.endswith("list"):
            raise source.error(position, f"expected two vertices, found {shown(line)}")
        # In a list, a minus sign only asks for a dotted line.
        words = [w.removeprefix("-") for w in words] if keyword.endswith("list") else words[:2]
        vertex, *near = (builder.numbered(word, position, "pajek") for word in words)
        builder.add_star(vertex, near)


def _read_matrix(builder: Builder, top: int, lines: Lines, first_mode: str) -> None:
    """Add the edges of a `*Matrix`. With two modes, its rows are one and its columns the other."""
    source = builder.source
    rows = columns = builder.numbers
    if first_mode.isdigit() and len(lines) == source.natural(first_mode, top) < len(rows):
        rows, columns = rows[: len(lines)], columns[len(lines) :]
    if len(lines) != len(rows):
        raise source.error(top, f"the matrix has {len(lines)} rows for {len(rows)} vertices")
    for vertex, (position, line) in zip(rows, lines):
        values = line.split()
        if len(values) != len(columns) or not all(map(is_number, values)):
            raise source.error(position, f"expected {len(columns)} numbers, found {shown(line)}")
        builder.add_star(vertex, [other for other, x in zip(columns, values) if float(x)])
