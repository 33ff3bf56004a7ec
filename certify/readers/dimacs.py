"""DIMACS: a `p edge n m` line and `e u v` lines. Also `a u v w` arcs, and PACE's bare `u v`."""

import re

from certify.errors import InputError
from certify.graph import Graph
from certify.readers.builder import Builder
from certify.readers.source import Source, is_natural
from certify.readers.text import shown

_CLEAN = re.compile(r"(?:e [0-9]++ [0-9]++ ?\n)*")
_TITLE = 2000  # characters on top in which a line may be free text
_NOT_GRAPHS = ("cnf", "wcnf", "sat")


def read(source: Source) -> Graph:
    problem, start, stop = _section(source)
    words = source.text[problem : source.text.index("\n", problem)].split()
    if len(words) < 4 or words[1].lower() in _NOT_GRAPHS:
        raise source.error(problem, f"expected 'p edge N M', found {shown(' '.join(words))}")
    builder = Builder(source)
    n = source.natural(words[2], problem, "vertices")
    declared = source.natural(words[3], problem, "edges")
    builder.number_vertices(n)
    while start < stop:
        run = source.clean_run(_CLEAN, start, stop)
        end = start + len(run) if run else source.text.index("\n", start) + 1
        if not (run and builder.add_numbered(run.replace("e", "").split())):
            for position, line in source.lines(start, end):
                _read_line(builder, position, line, position < min(problem, _TITLE))
        start = end
    source.require_edges(declared, builder.edges, problem, halves=True)
    return builder.graph()


def _section(source: Source) -> tuple[int, int, int]:
    """Where the chosen graph's `p` line is, and where its lines start and stop."""
    text = source.text
    # A pattern that starts with a line feed is searched for much faster than one with ^.
    problems = [match.start() for match in re.finditer(r"\n[ \t]*+[pP][ \t]", "\n" + text)]
    if not problems:
        raise InputError("DIMACS needs a 'p edge N M' line; for another format use --format")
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
        builder.source.note_at(position, f"skipped the title {shown(line)}")
        return
    elif len(words) == 2 and is_natural(kind):
        ends = words
    else:
        raise builder.source.error(position, f"expected 'e U V', found {shown(line)}")
    builder.add_edges([builder.numbered(end, position, "dimacs") for end in ends])
