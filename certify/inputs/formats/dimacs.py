"""DIMACS: a `p edge n m` line and `e u v` lines. Also `a u v w` arcs, and PACE's bare `u v`."""

import re
from itertools import compress

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.source import Source, is_natural

_CLEAN = "e [0-9]{1,18}+ [0-9]{1,18}+ ?"
_TITLE = 2000  # characters on top in which a line may be free text
_NOT_GRAPHS = ("cnf", "wcnf", "sat")


def read(source: Source) -> Graph:
    bits = None
    if source.data:  # binary DIMACS: a preamble after its length, then the edges as bits
        length, _, rest = source.data.partition(b"\n")
        preamble, bits = rest[: int(length)], rest[int(length) :]
        source = source.with_text("\n" + preamble.decode("latin-1"))
    problem, start, stop = _section(source)
    builder, declared = _declare(source, problem)
    if bits is None:
        titles = min(problem, _TITLE)
        builder.add_lines(
            start, stop, _CLEAN, lambda at, line: _read_line(builder, at, line, at < titles)
        )
    else:
        _read_bits(builder, bits)
    source.require_edges(declared, builder.edges, problem, halves=True)
    return builder.graph()


def _read_bits(builder: Builder, bits: bytes) -> None:
    """Add the edges of binary DIMACS, which has a bit for each cell of the lower triangle."""
    n = len(builder.numbers)
    size = (n // 8 + 1) * (n // 8 * 4 + n % 8)  # row v takes v // 8 + 1 bytes
    if len(bits) < size or bits[size:].strip():
        cause = "cut short" if len(bits) < size else "damaged"
        raise InputError(f"{n:,} vertices take {size:,} bytes, not {len(bits):,}: it is {cause}")
    builder.source.limits.require("edges", int.from_bytes(bits[:size]).bit_count())
    at = 0
    for v, tail in enumerate(builder.numbers):
        row = bin(int.from_bytes(b"\1" + bits[at : at + v // 8 + 1]))[3:].encode()
        builder.add_star(tail, list(compress(builder.numbers[: v + 1], row.replace(b"0", b"\0"))))
        at += v // 8 + 1


def _declare(source: Source, problem: int) -> tuple[Builder, int]:
    """A builder with the vertices of the `p` line at this position, and its count of edges."""
    words = source.text[problem : source.text.index("\n", problem)].split()
    if len(words) < 4 or words[1].lower() in _NOT_GRAPHS:
        raise source.error(problem, f"expected 'p edge N M', found {shown(' '.join(words))}")
    n = source.natural(words[2], problem, "vertices")
    m = source.natural(words[3], problem, "edges")
    return Builder(source, declared=n), m


def _section(source: Source) -> tuple[int, int, int]:
    """The positions of the chosen graph's `p` line, and of the start and the end of its lines."""
    text = source.text
    stop = max(text.rfind("p"), text.rfind("P")) + 2  # the edges below need no search
    problems = [match.start() for match in re.finditer(r"(?m)^[ \t]*+[pP][ \t]", text[:stop])]
    if not problems:
        raise InputError("DIMACS needs a 'p edge N M' line")
    sections = list(zip(problems, [0, *problems[1:]], [*problems[1:], len(text)]))
    return source.one_of(sections, lambda section: source.place(section[0]))


def _read_line(builder: Builder, position: int, line: str, on_top: bool) -> None:
    words = line.split()
    kind = words[0].lower() if words else "c"
    if kind[0] in "c#%" or kind in ("p", "n", "v", "d", "x"):  # the last four describe vertices
        return
    if kind in ("e", "a") and len(words) >= 3 and (is_natural(words[1]) or not on_top):
        builder.directed |= kind == "a"
        ends = words[1:3]
    elif on_top:
        builder.source.guess(f"skipped the title {shown(line)}", at=position)
        return
    elif len(words) == 2 and is_natural(kind):
        ends = words
    else:
        raise builder.source.error(position, f"expected 'e U V', found {shown(line)}")
    tail, head = (builder.numbered(end, position, "dimacs") for end in ends)
    builder.add_star(tail, [head])
