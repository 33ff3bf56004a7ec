"""`read_graph`: from a path and flags to the reader of the file's format."""

from collections.abc import Callable
from importlib import import_module
from os import PathLike

from certify.errors import InputError, refuse_guesses
from certify.graph import Graph
from certify.inputs.guessing.choice import choose
from certify.inputs.guessing.format import format_of, marked_format
from certify.inputs.guessing.outcome import judge
from certify.inputs.quotas import parse_limits
from certify.inputs.source import WITH_CELLS, Doubt, Source, opened, size_of
from certify.inputs.text import Notify, Path, naming

# Each module has a function `read`, and is imported only when needed, so that commands start fast.
_READERS = {
    "guessing.edgelist": "edgelist csv tsv semicolons pipes spaces",
    "guessing.matrix": "adjacency",
    "guessing.adjlist": "adjlist",
    "formats.dimacs": "dimacs dimacs0",
    "formats.metis": "metis metis0",
    "formats.matrixmarket": "mtx mtx0",
    "formats.pajek": "pajek pajek0",
    "formats.ligra": "ligra",
    "formats.graph6": "graph6 sparse6 digraph6",
    "formats.graphml": "graphml gexf",
    "formats.gml": "gml",
    "formats.dot": "dot",
    "guessing.nodelink": "json json-ids json-positions",
}
FORMATS = {name: module for module, names in _READERS.items() for name in names.split()}
_ONE_GRAPH = {FORMATS[name] for name in ("edgelist", "adjacency", "ligra", "metis", "mtx")}
_BARE = {FORMATS[name] for name in ("adjlist", "dimacs", "graph6")}  # which have no attributes
FLAGS = (
    ("format", "NAME", f"Read the graph as one of: {', '.join(FORMATS)}."),
    ("header", "yes|no", "Whether an edge list's first row is a header or counts."),
    ("columns", "A,B", "An edge list's two columns of labels, by name or by number from 1."),
    ("pick", "N", "Which graph or sheet of a file that holds several, counting from 1."),
    ("zeros", "drop|keep", "Whether a Matrix Market entry stored as 0 is an edge."),
    ("encoding", "NAME", "The text's code page, such as cp1251, if it is not Unicode."),
    ("limit", "NAME=N,...", "Change the limits on vertices, edges, bytes, depth or digits."),
)
_LAYOUTS = {"adjacency": "an adjacency matrix", "adjlist": "lists of neighbors"}
STRICT = "Make every guess, and every notice of doubt, an error. Use this in CI."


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
    strict: bool = False,
) -> Graph:
    """Read the underlying simple graph of a path, of `-` for standard input, or of `example:NAME`.

    The options take the same texts as the flags with their names. `notify` is called with a message
    for all that was merged, dropped, skipped or guessed. With `strict`, a guess is an error.
    The graph's `reading` says how it was read. Every failure is an `InputError`.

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
        graph = graph_of(file)
        refuse_guesses(file.guesses if strict else ())
    return graph


def graph_of(source: Source) -> Graph:
    """The graph of a file's content, by the reading that the flags and the content settle on."""
    graph = choose(source, _parse, size_of, lambda graph: graph.digest)
    graph.reading = graph.reading._replace(guesses=tuple(source.guesses))
    graph.vetted = True
    return graph


def _parse(source: Source) -> Graph:
    """Read the file once, by its flags. Raises `Doubt` where other flags may be meant."""
    if source.data.startswith(WITH_CELLS):
        from certify.inputs.formats.workbook import picked_sheet  # on demand, as the others are

        source = picked_sheet(source)
    stated = "dimacs" if source.data else source.format
    format = stated or ("edgelist" if source.sheet else format_of(source))
    marked = bool(source.data or marked_format(source)) and not source.sheet
    if FORMATS[format] != FORMATS["edgelist"]:  # which needs only two of the columns
        source.require_certain()
    read: Callable[[Source], Graph] = import_module(f"certify.inputs.{FORMATS[format]}").read
    if FORMATS[format] in _ONE_GRAPH:
        source.one_of([source], str)  # refuses a --pick that would be ignored
    try:
        graph = read(source)
    except InputError as error:
        if isinstance(error, Doubt) or stated or format == "edgelist" or marked:
            raise
        # Only its name or its look spoke for that format. "" keeps a flag from being tried.
        options = [{"format": other, "columns": ""} for other in ("edgelist", "adjacency")]
        raise Doubt(str(error), *options, policy="hint") from None
    first = graph.reading.first_edge
    if graph.edges and not first:
        first = graph.labels[graph.tails[0]], graph.labels[graph.heads[0]]
    graph.reading = graph.reading._replace(
        format=format,
        layout=graph.reading.layout or _LAYOUTS.get(format, format),
        marked=marked and not graph.reading.layout,
        first_edge=first,
        stripped=FORMATS[format] not in _BARE,
    )
    if not graph.reading.marked:
        judge(source, graph)
    return graph
