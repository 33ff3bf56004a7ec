"""A graph as the text of a file, for other programs to read.

An edge list holds the labels, and cannot name an isolated vertex. The other formats hold every
vertex, and no label: they number the vertices from 1, in the graph's own order.
"""

import re
from collections.abc import Callable

from certify.graph import Graph


def dimacs(graph: Graph) -> str:
    lines = [f"e {v + 1} {u + 1}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"p edge {graph.vertices} {graph.edges}\n{''.join(lines)}"


def metis(graph: Graph) -> str:
    lines = [" ".join([str(u + 1) for u in near]) + "\n" for near in graph.neighbors]
    return f"{graph.vertices} {graph.edges}\n{''.join(lines)}"


def mtx(graph: Graph) -> str:
    """A symmetric matrix is given by its lower triangle."""
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    lines = [f"{u + 1} {v + 1}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"{banner}\n{graph.vertices} {graph.vertices} {graph.edges}\n{''.join(lines)}"


def edgelist(graph: Graph, separator: str = " ") -> str:
    """A label is quoted as in CSV, unless it is a plain word or number."""
    cells = [
        label if re.fullmatch(r"[\w.+-]+", label) else '"' + label.replace('"', '""') + '"'
        for label in graph.labels
    ]
    return "".join([f"{cells[v]}{separator}{cells[u]}\n" for v, u in zip(graph.tails, graph.heads)])


WRITERS: dict[str, Callable[[Graph], str]] = {
    "dimacs": dimacs,
    "metis": metis,
    "edgelist": edgelist,
    "mtx": mtx,
}
