"""A graph as the text of a file, for other programs to read.

An edge list holds the labels, and cannot name an isolated vertex. DIMACS, METIS and Matrix Market
hold every vertex, and no label: they number from 1, in the graph's order. networkx's hold both.
"""

import json
import re
from collections.abc import Callable
from io import BytesIO
from typing import TYPE_CHECKING

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.text import Notify
from reference.views.answers import edges

if TYPE_CHECKING:
    import networkx as nx

BY_NETWORKX = ".json", ".graphml", ".gml"
WORD = r"[\w.+-]+"
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def dimacs_text(graph: Graph) -> str:
    lines = [f"e {v + 1} {u + 1}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"p edge {graph.vertices} {graph.edges}\n{''.join(lines)}"


def metis_text(graph: Graph) -> str:
    lines = [" ".join([str(u + 1) for u in near]) + "\n" for near in graph.neighbors]
    return f"{graph.vertices} {graph.edges}\n{''.join(lines)}"


def mtx(graph: Graph) -> str:
    """The graph as a Matrix Market file: the lower triangle of a symmetric pattern matrix."""
    banner = "%%MatrixMarket matrix coordinate pattern symmetric"
    lines = [f"{u + 1} {v + 1}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"{banner}\n{graph.vertices} {graph.vertices} {graph.edges}\n{''.join(lines)}"


def edgelist(graph: Graph, separator: str = " ", bare: str = WORD) -> str:
    """The graph as a row for each edge. A label is quoted as in CSV, unless it matches `bare`."""
    cells = [
        label if re.fullmatch(bare, label) else '"' + label.replace('"', '""') + '"'
        for label in graph.labels
    ]
    return "".join([f"{cells[v]}{separator}{cells[u]}\n" for v, u in zip(graph.tails, graph.heads)])


def as_networkx(graph: Graph, notify: Notify) -> "nx.Graph[str]":
    import networkx as nx

    if graph.stripped:
        notify("holds none of the input's weights or other attributes")
    made: nx.Graph[str] = nx.Graph()
    made.add_nodes_from(graph.labels)
    made.add_edges_from(edges(graph.labels, graph.neighbors))
    return made


def written_by_networkx(graph: "nx.Graph[str]", extension: str) -> bytes:
    import networkx as nx

    if extension == ".json":
        return json.dumps(nx.node_link_data(graph, edges="edges")).encode() + b"\n"
    if extension == ".gml":
        return "".join(f"{line}\n" for line in nx.generate_gml(graph)).encode()
    for label in filter(_NOT_IN_XML.search, graph):
        raise InputError(f"XML cannot hold the label {label!r}; write a .json file instead")
    buffer = BytesIO()
    nx.write_graphml_xml(graph, buffer, named_key_ids=True)
    return buffer.getvalue()


WRITERS: dict[str, Callable[[Graph], str]] = {
    "dimacs": dimacs_text,
    "metis": metis_text,
    "edgelist": edgelist,
    "mtx": mtx,
}
