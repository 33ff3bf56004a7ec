"""The formats, what tells each of them, and `read_graph`."""

import re
from collections.abc import Callable
from importlib import import_module
from os import PathLike
from typing import NamedTuple

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.unread import refuse_unread
from certify.inputs.limits import parse_limits
from certify.inputs.source import Doubt, Source, extension_of, opened, size_of
from certify.inputs.text import Notify, Path, naming


class Format(NamedTuple):
    """`reader` is imported only when needed, to keep the commands quick to start.

    `mark` is a line that only this format has, in lower case, and `piece` a text that it holds.
    """

    names: str
    reader: str
    extensions: str = ""
    piece: str = ""
    mark: str = ""


_TOP = r"\A(?:\s*+.*+\n){0,2}?\s*+"  # on top, or below a title
_FORMATS = [
    Format("edgelist csv tsv semicolons pipes spaces", "edgelist.read"),
    Format("adjacency", "matrix.read"),
    Format("adjlist", "adjlist.read", ".adjlist", "# gmt ", r"^#.*\n# gmt \w{3} \w{3} .*\n#"),
    Format(
        "dimacs dimacs0",
        "dimacs.read",
        ".col .clq .dimacs",
        "p",
        r"^[ \t]*p[ \t]+(?:edges?|col|[a-z]{2,}[ \t]+[0-9]+)[ \t]+[0-9]",
    ),
    Format("metis metis0", "metis.read", ".graph .metis"),
    Format("mtx mtx0", "matrixmarket.read", ".mtx", "%matrixmarket", r"^[ \t]*%%?matrixmarket"),
    Format("pajek pajek0", "pajek.read", "", "*vertices", r"^[ \t]*\*vertices[ \t]+[0-9]"),
    Format(
        "graph6 sparse6 digraph6",
        "graph6.read",
        ".g6 .s6 .d6",
        "6<<",
        r"^>>(?:graph|sparse|digraph)6<<",
    ),
    Format(
        "graphml gexf",
        "graphml.read",
        ".graphml .gexf",
        "<",
        _TOP + r"<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf))",
    ),
    Format("gml", "gml.read", ".gml", "graph", r"(?:^|[\"0-9] )[ \t]*graph\s*\["),
    Format(
        "dot",
        "dot.read",
        ".dot .gv",
        "graph",
        r'(?:^|\*/)[ \t]*(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*"|[\w.]*+)\s*+'
        r"(?://.*+\s*+)*\{(?!['}])",
    ),
    Format(
        "json json-ids json-positions",
        "nodelink.read",
        ".json",
        "{",
        r"\A\s*+(?:\[\s*)?\{\s*\}|" + _TOP + r'(?:\[\s*)?\{\s*"',
    ),
]
FORMATS = {name: format.reader for format in _FORMATS for name in format.names.split()}
FLAGS = (
    ("format", "NAME", f"Read the graph as one of: {', '.join(FORMATS)}."),
    ("header", "yes|no", "Whether an edge list's first row is a header or counts."),
    ("columns", "A,B", "An edge list's two columns of labels, by name or by number from 1."),
    ("pick", "N", "Which graph or sheet of a file that holds several, counting from 1."),
    ("zeros", "drop|keep", "Whether a Matrix Market entry stored as 0 is an edge."),
    ("encoding", "NAME", "The text's code page, such as cp1251, if it is not Unicode."),
    ("limit", "NAME=N,...", "Change the limits on vertices, edges, bytes, depth or digits."),
)
_HEAD = 1 << 16
_PICKING = ("binary", "dimacs", "pajek", "graph6", "graphml", "gml", "dot", "nodelink")


def read_graph(
    source: Path,
    *,
    format: str | None = None,
    header: str | None = None,
    columns: str | None = None,
    pick: str | None = None,
    zeros: str | None = None,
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
    flags = {"format": format, "header": header, "columns": columns, "pick": pick, "zeros": zeros}
    for value in (*flags.values(), encoding, limit):
        if not isinstance(value, str | None):
            raise InputError(f"options are texts, as on the command line, and {value!r} is not")
    if not isinstance(source, str | PathLike):
        raise InputError(f"expected a path, - or example:NAME, not {type(source).__name__}")
    limits = parse_limits(limit)
    if format is not None and format.lower() not in FORMATS:
        raise InputError(f"unknown format {format!r}; --format takes {', '.join(FORMATS)}")
    if isinstance(source, str) and source.startswith("example:"):
        from certify.inputs.examples import example

        with naming(source):
            return example(source.removeprefix("example:"), limits)
    file = opened(source, limits, encoding, notify, flags)
    with naming(source):
        return graph_of(file)


def graph_of(source: Source) -> Graph:
    graph = choose(source, parse_graph, size_of, lambda graph: graph.digest)
    graph.vetted = True
    return graph


def parse_graph(source: Source) -> Graph:
    """One reading, by the source's flags. It raises `Doubt` where other flags may be meant."""
    if source.data:
        reader = "binary.read_workbook" if source.data[:2] == b"PK" else "binary.read_dimacs"
    else:
        reader = FORMATS[source.format or format_of(source, source.name)]
    module, function = reader.split(".")
    read: Callable[[Source], Graph] = getattr(
        import_module(f"certify.inputs.formats.{module}"), function
    )
    if module not in _PICKING:
        source.one_of([source], str)  # refuses a --pick that would be ignored
    try:
        return read(source)
    except InputError as error:
        if isinstance(error, Doubt) or source.format or source.data or module == "edgelist":
            raise
        if _marked(source):
            raise
        # Only its name or its look spoke for that format. "" keeps a flag from being tried.
        options = [{"format": other, "columns": ""} for other in ("edgelist", "adjacency")]
        raise Doubt(str(error), *options, policy="hint") from None


def format_of(source: Source, name: str) -> str:
    """A mark comes first, then the extension, then weaker signs."""
    if marked := _marked(source):
        return marked
    extension = extension_of(name)
    refuse_unread(source.text[:_HEAD], extension)
    for format in _FORMATS:
        if extension in format.extensions.split():
            return format.names.split()[0]
    if source.header is not None or source.columns:
        return "edgelist"
    head = source.text[:_HEAD].lower()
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


def _marked(source: Source) -> str | None:
    """The format whose mark comes first: one format's text may quote another's."""
    head = source.text[:_HEAD].lower()
    found = [
        (match.end(), format.names.split()[0])
        for format in _FORMATS
        if format.mark and format.piece in head and (match := re.search("(?m)" + format.mark, head))
    ]
    return min(found)[1] if found else None


def _is(format: str, source: Source) -> bool:
    """Whether the text passes the checks of a format that is strict enough to tell by them."""
    try:
        parse_graph(source.but(lambda message: None, {"format": format, "pick": "1"}))
    except InputError:
        return False
    return True
