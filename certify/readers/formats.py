"""Tell a file's format, and hand it to that format's reader."""

import os
import re
from collections.abc import Callable
from importlib import import_module

from certify.errors import InputError
from certify.graph import Graph
from certify.readers.limits import parse_limits
from certify.readers.source import Source
from certify.readers.text import Notify, Path, name_of, naming, read_text

# Each module is imported only for a file that needs it, to keep the commands quick to start.
FORMATS = {
    **dict.fromkeys(["edgelist", "csv", "tsv", "semicolons", "pipes", "spaces"], "edgelist.read"),
    "adjacency": "matrix.read",
    "adjlist": "matrix.read_lists",
    **dict.fromkeys(["dimacs", "dimacs0"], "dimacs.read"),
    **dict.fromkeys(["metis", "metis0"], "metis.read"),
    **dict.fromkeys(["mtx", "mtx0"], "matrixmarket.read"),
    **dict.fromkeys(["pajek", "pajek0"], "pajek.read"),
    **dict.fromkeys(["graph6", "sparse6"], "graph6.read"),
    "graphml": "graphml.read",
    "gml": "gml.read",
    "json": "nodelink.read",
}
FLAGS = (
    ("format", "NAME", f"Read the graph as one of: {', '.join(FORMATS)}."),
    ("header", "yes|no", "Whether an edge list's first row is a header or counts."),
    ("columns", "A,B", "An edge list's two columns of labels, by name or by number from 1."),
    ("pick", "N", "Which graph of a file that holds several, counting from 1."),
    ("encoding", "NAME", "The text's code page, such as cp1251, if it is not Unicode."),
    ("limit", "NAME=N,...", "Change the limits on vertices, edges, bytes, depth or digits."),
)
_EXTENSIONS = {
    **dict.fromkeys([".col", ".clq", ".dimacs"], "dimacs"),
    **dict.fromkeys([".graph", ".metis"], "metis"),
    **dict.fromkeys([".g6", ".s6"], "graph6"),
    ".adjlist": "adjlist",
    ".graphml": "graphml",
    ".gml": "gml",
    ".json": "json",
    ".mtx": "mtx",
}
_HEAD = 1 << 16
# A format, a piece that its lower-cased head must hold, and what that head then has to match.
_SIGNATURES = [
    ("graphml", "<", r"\A\s*<(?:\?xml|!--|!doctype|(?:\w+:)?graphml)"),
    ("json", "{", r'\A\s*+(?://.*+\s*+)?(?:\[\s*)?\{\s*["}]'),
    ("mtx", "%matrixmarket", r"^[ \t]*%%?matrixmarket"),
    ("pajek", "*vertices", r"^[ \t]*\*vertices[ \t]+[0-9]"),
    ("dimacs", "p", r"^[ \t]*p[ \t]+(?:edges?|col|[a-z]{2,}[ \t]+[0-9]+)[ \t]+[0-9]"),
    ("gml", "graph", r"(?:^|[\"0-9] )[ \t]*graph\s*\["),
    ("graph6", "6<<", r"^>>(?:graph|sparse|digraph)6<<"),
]


def read_graph(
    source: Path,
    *,
    format: str | None = None,
    header: str | None = None,
    columns: str | None = None,
    pick: str | None = None,
    encoding: str | None = None,
    limit: str | None = None,
    notify: Notify | None = None,
) -> Graph:
    """The underlying simple graph of a path, of `-` for standard input, or of `example:NAME`.

    The options take the values of the flags with their names. `notify` hears of all that was
    merged, dropped or skipped. Every failure is an `InputError`.

    >>> read_graph("example:petersen")
    <Graph: 10 vertices, 15 edges>
    """
    for value in (format, header, columns, pick, encoding, limit):
        if not isinstance(value, str | None):
            raise InputError(f"options are texts, as on the command line, and {value!r} is not")
    limits = parse_limits(limit)
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"unknown format {format!r}; --format takes {', '.join(FORMATS)}")
    if isinstance(source, str) and source.startswith("example:"):
        from certify.readers.examples import example

        with naming(source):
            return example(source.removeprefix("example:"), limits)
    note = noting(source, notify)
    text = read_text(source, limits, encoding, note)
    opened = Source(text, limits, note, format=format, header=header, columns=columns, pick=pick)
    with naming(source):
        return parse_graph(opened, os.fspath(source))


def noting(source: Path, notify: Notify | None) -> Notify | None:
    """Put the file's name before every notice."""
    return notify and (lambda message: notify(f"{name_of(source)}: {message}"))


def parse_graph(source: Source, name: str = "") -> Graph:
    module, function = FORMATS[source.format or _format_of(source, name)].split(".")
    read: Callable[[Source], Graph] = getattr(import_module(f"certify.readers.{module}"), function)
    if module not in ("dimacs", "pajek", "graph6", "graphml", "gml", "nodelink"):
        source.one_of([source], str)  # refuses a --pick that would be ignored
    return read(source)


def _format_of(source: Source, name: str) -> str:
    """Content that only one format has comes first, then the extension, then weaker signs."""
    head = source.text[:_HEAD].lower()
    for format, piece, pattern in _SIGNATURES:
        if piece in head and re.search(pattern, head, re.MULTILINE):
            return format
    stem, extension = os.path.splitext(name.lower())
    if extension in (".gz", ".bz2", ".xz"):
        extension = os.path.splitext(stem)[1]
    if extension == ".lgl":  # its vertices would pass for comments
        raise InputError("LGL files are not read; save the graph as an edge list or GraphML")
    if extension in _EXTENSIONS:
        return _EXTENSIONS[extension]
    if source.header is not None or source.columns:
        return "edgelist"
    lines = [line for line in head.split("\n", 200)[:200] if line.strip()[:1] not in "#%"]
    rows = [line.split() for line in lines]
    if not rows:
        return "edgelist"
    # The p line may lie beyond the head, or be missing, which the DIMACS reader then reports.
    if all(row[0] in ("c", "e") for row in rows[:-1] or rows) and re.search(
        r"(?im)^[ \t]*(?:p[ \t]+\w+|e)[ \t]+[0-9]+[ \t]+[0-9]", source.text
    ):
        return "dimacs"
    if not rows[0][0].isdigit():
        words = all(re.fullmatch(r"[:&]?[?-~]+", line.strip()) for line in lines)
        # A vertical bar is both a separator and a graph6 character.
        if words and (not all("|" in line for line in lines) or _is("graph6", source)):
            return "graph6"
    elif 2 <= len(rows[0]) <= 4 and any(len(row) != 2 for row in rows) and _is("metis", source):
        return "metis"
    return "edgelist"


def _is(format: str, source: Source) -> bool:
    """Whether the text passes the checks of a format that is strict enough to tell by them."""
    try:
        parse_graph(Source(source.text, source.limits, format=format, pick="1"))
    except InputError:
        return False
    return True
