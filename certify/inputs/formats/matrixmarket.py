"""Matrix Market: a square matrix whose nonzero entries are the edges."""

import re

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import NUMBER, Source, counted

_CLEAN = "[0-9]{1,18}+ [0-9]{1,18}+"
_VALUE = re.compile(NUMBER.replace("eE", "eEdD") + r"|(?i:[-+]?(?:inf(?:inity)?|1\.#inf0*))")


def read(source: Source) -> Graph:
    banner = re.search(r"(?im)^[ \t]*%%?matrixmarket(.*)", source.text)
    kinds = banner[1].lower().split() if banner else []
    lines = ((at, line.split()) for at, line in source.content(banner.start() if banner else 0))
    top, sizes = next(lines, (0, []))
    # Some collections put the sizes in a comment, so that the rest is an edge list.
    above = re.search(r"(?m)^[% \t]+(([0-9]++) +\2 +[0-9]++) *\n\Z", source.text[:top])
    if above and "array" not in kinds and (len(sizes) != 3 or sizes[0] != sizes[1]):
        top, sizes = above.start(), above[1].split()
    if len(sizes) != (2 if "array" in kinds else 3):
        raise source.error(top, f"expected 'ROWS COLUMNS ENTRIES', found {shown(' '.join(sizes))}")
    n, columns = (source.natural(size, top, "vertices") for size in sizes[:2])
    if n != columns:
        raise source.error(top, f"a {n} by {columns} matrix is not square, so it is not a graph")
    builder = Builder(source, declared=n, directed="general" in kinds)
    if "array" in kinds:
        _read_array(builder, n, list(lines), kinds)
    else:
        declared = source.natural(sizes[2], top, "edges")
        keep = "pattern" in kinds or str(source.flags.get("zeros")).lower() == "keep"
        zeros = _read_entries(builder, source.text.index("\n", top) + 1, keep)
        source.require_edges(declared, builder.edges + zeros, top)
        if zeros:
            left = counted(zeros, "entry", "entries")
            source.guess(
                f"left out {left} of value 0; --zeros keep makes each an edge",
                by_flag="zeros" in source.flags,
            )
    return builder.graph()


def _read_entries(builder: Builder, start: int, keep_zeros: bool) -> int:
    """Add an edge for each entry. Returns how many were left out because their value is 0."""
    source, zeros = builder.source, 0

    def read_line(position: int, line: str) -> None:
        nonlocal zeros
        words = line.split()
        if words and words[0].lower() == "%%matrixmarket":
            raise source.error(position, "a second matrix; keep each in a file of its own")
        if not words or words[0][0] in "%#":
            return
        if len(words) < 2:
            raise source.error(position, f"expected 'ROW COLUMN', found {shown(words[0])}")
        row, column = (builder.numbered(word, position, "mtx") for word in words[:2])
        if not keep_zeros and _are_all_zero(words[2:]):
            zeros += 1
        else:
            builder.add_star(row, [column])

    builder.add_lines(start, len(source.text), _CLEAN, read_line)
    return zeros


def _read_array(
    builder: Builder, n: int, entries: list[tuple[int, list[str]]], kinds: list[str]
) -> None:
    """Add the edges of a dense matrix.

    Its entries run down the columns, and start at the diagonal unless the matrix is general.
    """
    general, skew = builder.directed, "skew-symmetric" in kinds
    expected = n * n if general else n * (n + 1) // 2 - skew * n
    if len(entries) != expected:
        raise InputError(f"this array needs {expected:,} entries, and has {len(entries):,}")
    cells = ((i, j) for j in range(n) for i in range(0 if general else j + skew, n))
    for (i, j), (position, words) in zip(cells, entries):
        if len(words) > 1 + ("complex" in kinds) or not all(map(_VALUE.fullmatch, words)):
            message = f"expected one number, found {shown(' '.join(words))}"
            raise builder.source.error(position, message)
        if not _are_all_zero(words):
            builder.add_star(builder.numbers[i], [builder.numbers[j]])


def _are_all_zero(parts: list[str]) -> bool:
    zero = r"[-+]?(?:0++[.,]?0*+|\.0++)(?:[eEdD][-+]?[0-9]+)?"
    return bool(parts) and all(re.fullmatch(zero, part) for part in parts)
