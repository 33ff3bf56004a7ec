"""METIS: a line `n m [fmt [ncon]]`, then a line of neighbors for each vertex."""

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Lines, Source, is_natural


def read(source: Source) -> Graph:
    lines = (pair for pair in source.lines() if not pair[1].lstrip().startswith(("%", "#")))
    top, header = next((pair for pair in lines if pair[1].strip()), (0, ""))
    if header.lstrip()[:1].isalpha():
        source.guess(f"skipped the title {shown(header)}", at=top)
        top, header = next((pair for pair in lines if pair[1].strip()), (top, header))
    n, declared, skip, step = _header(source, top, header.split())
    rows = []
    filled = 0
    for position, line in lines:
        filled += bool(line.strip())
        if filled > n:
            raise source.error(position, f"a row beyond the {n} vertices declared")
        rows.append((position, line))
    if filled == n:  # no vertex is isolated, so a blank line means nothing
        rows = [row for row in rows if row[1].strip()]
    for position, line in rows[n:]:
        if line.strip():
            message = f"a row beyond the {n} vertices declared: a blank line is a vertex too"
            raise source.error(position, message)
    listed = sum(len(line.split()[skip::step]) for _, line in rows)
    if listed != 2 * declared and listed != declared:
        message = f"declares {declared:,} edges, and the rows list {listed:,} ends"
        raise source.error(top, f"{message}: it is cut short, or that count is wrong")
    return _graph_of_rows(Builder(source, header.strip(), declared=n), rows[:n], skip, step)


def _header(source: Source, position: int, words: list[str]) -> tuple[int, int, int, int]:
    """Parse the first line.

    Returns n, m, how many numbers precede a row's neighbors, and how many numbers each neighbor
    takes.
    """
    if not words:
        raise InputError("it is empty")
    code = words[2].zfill(3) if len(words) > 2 else "000"
    if not (2 <= len(words) <= 4 and all(map(is_natural, words))) or code.strip("01") or code[3:]:
        found = shown(" ".join(words))
        raise source.error(position, f"expected 'N M [FMT [NCON]]', found {found}")
    n = source.natural(words[0], position, "vertices")
    m = source.natural(words[1], position, "edges")
    weights = source.natural([*words, "1", "1"][3], position, "vertices") or 1
    return n, m, int(code[0]) + int(code[1]) * weights, 1 + int(code[2])


def _graph_of_rows(builder: Builder, rows: Lines, skip: int, step: int) -> Graph:
    numbers = builder.numbers
    known = {str(v): v for v in numbers[: len(rows)]}
    listed: dict[int, set[int]] = {}
    for v, (position, line) in zip(numbers, rows):
        words = line.split()
        if words and (len(words) < skip or (len(words) - skip) % step):
            raise builder.source.error(position, "a weight is missing, by the header's FMT")
        near = [known.get(w) or builder.numbered(w, position, "metis") for w in words[skip::step]]
        builder.add_star(v, [u for u in near if u >= v])
        listed[v] = set(near)
    # Each edge is in both of its rows. A lost or added line would shift the rows and break that.
    for v, (position, _) in zip(numbers, rows):
        if strangers := [u for u in listed[v] if v not in listed.get(u, ())]:
            message = f"vertex {v} lists {min(strangers)}, whose row does not list it back"
            raise builder.source.error(position, message)
    return builder.graph()
