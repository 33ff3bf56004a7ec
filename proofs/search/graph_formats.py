"""The formats in which a user's command can be given each graph."""

from collections.abc import Callable
from typing import NamedTuple

from certify.graph import Graph
from reference.views.graph_files import WRITERS


class GraphFormat(NamedTuple):
    """How to write a file, what its first vertex is called, and whether it can hold a lone one."""

    write: Callable[[Graph], str]
    extension: str
    first_label: int
    names_isolated_vertices: bool = True


def _counted(graph: Graph) -> str:
    """A line `n m`, and below it the edges as pairs of numbers from 0."""
    pairs = [f"{v} {u}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"{graph.vertices} {graph.edges}\n{''.join(pairs)}"


GRAPH_FORMATS = {
    "dimacs": GraphFormat(WRITERS["dimacs"], "col", 1),
    "metis": GraphFormat(WRITERS["metis"], "graph", 1),
    "edgelist": GraphFormat(WRITERS["edgelist"], "txt", 0, names_isolated_vertices=False),
    "mtx": GraphFormat(WRITERS["mtx"], "mtx", 1),
    "counted": GraphFormat(_counted, "txt", 0),
}
