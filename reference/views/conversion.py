"""`arbcolor convert`: a graph as it was read, in the format of a file's extension."""

import os
from contextlib import suppress
from itertools import product

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.formulas import SHEETS, guarded
from certify.inputs.quotas import Limits
from certify.inputs.reading import graph_of
from certify.inputs.source import Source, counted
from certify.inputs.text import Notify
from reference.views.graph_files import (
    BY_NETWORKX,
    WORD,
    WRITERS,
    as_networkx,
    edgelist,
    written_by_networkx,
)

_SEPARATORS = {".txt": " ", ".edges": " ", ".edgelist": " ", ".csv": ",", ".tsv": "\t"}
_NUMBERED = {
    **dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs"),
    **dict.fromkeys((".graph", ".metis"), "metis"),
    ".mtx": "mtx",
}
EXTENSIONS = [*_SEPARATORS, *_NUMBERED, *BY_NETWORKX]
_KEEPS = "a .json or .graphml file keeps them"


def writable_extension(path: str) -> str:
    extension = ".txt" if path in ("-", "/dev/stdout") else os.path.splitext(path)[1].lower()
    if extension not in EXTENSIONS:
        raise InputError(f"cannot write {path}: its name must end in {', '.join(EXTENSIONS)}")
    return extension


def converted(graph: Graph, extension: str, notify: Notify) -> bytes:
    """The graph as the bytes of a file with this extension. `notify` is told what it loses."""
    if extension in _SEPARATORS:
        return _edge_list(graph, extension, notify).encode(errors="backslashreplace")
    if extension in _NUMBERED:
        if graph.labels != [str(v + 1) for v in range(graph.vertices)]:
            notify(f"holds no labels, and numbers the vertices from 1 in their order; {_KEEPS}")
        return WRITERS[_NUMBERED[extension]](graph).encode()
    return written_by_networkx(as_networkx(graph, notify), extension)


def _edge_list(graph: Graph, extension: str, notify: Notify) -> str:
    """The plainest text of the edges that is read back as they are.

    Other programs know no header and no quotes in a .txt, so each is used only where it is needed.
    """
    joined = {label for label, near in zip(graph.labels, graph.neighbors) if near}
    if lost := graph.vertices - len(joined):
        isolated = counted(lost, "isolated vertex", "isolated vertices")
        notify(f"left out {isolated}, which an edge list cannot name; {_KEEPS}")
    labels = list(map(guarded, graph.labels)) if extension in SHEETS else graph.labels
    if labels != graph.labels:
        notify("put ' before the labels that a spreadsheet would run as formulas")
    separator = _SEPARATORS[extension]
    header = f"source{separator}target\n"
    tops = [header] if extension in SHEETS else ["", f"# {header}", header]
    bare = [WORD] if extension in SHEETS else [r'[^\s"]+', WORD]
    for pattern, top in product(bare, tops):
        pairs = edgelist(Graph(labels, graph.neighbors), separator, pattern)
        text = top + pairs
        with suppress(InputError):
            back = graph_of(Source(text, Limits(2**32, 2**40), name="graph" + extension))
            if set(back.labels) == joined and back.edges == graph.edges:
                return text
    if joined:
        notify(f"some labels will not be read back as they are; {_KEEPS}")
    return tops[0] + pairs
