"""The graphs that a caller lists in `graphs=[...]`, with the attributes that they carry."""

from typing import Any, NamedTuple

import networkx as nx

from certify.inputs.objects.adapters import adapt
from proofs.exhaustive.graphs import graph6
from proofs.search.trials import Network


class GivenGraph(NamedTuple):
    """A user's graph, renumbered 0..n−1 in the order of its labels.

    `attributes` is the same graph in networkx, if it has any attributes to pass on. `directed`
    says whether its edges had directions, which are dropped.
    """

    graph6: str
    attributes: "Network | None"
    directed: bool


def given_graph(graph: Any) -> GivenGraph:
    """Take a graph in any form that `adapt` accepts. Only networkx's have attributes."""
    adapted = adapt(graph)
    line = graph6(adapted.graph.neighbors)
    directed = hasattr(type(graph), "is_directed") and graph.is_directed()
    if not isinstance(graph, nx.Graph):
        return GivenGraph(line, None, directed)
    number = {node: v for v, node in enumerate(adapted.nodes)}
    simple = nx.relabel_nodes(nx.Graph(graph), number)
    has_any = simple.graph or any(simple.nodes.values()) or any(simple.edges.values())
    return GivenGraph(line, simple if has_any else None, directed)
