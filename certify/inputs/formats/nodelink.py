"""Node-link JSON, as networkx and D3 write it, or an object of lists of neighbors."""

import re
from typing import Any

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Listing
from certify.inputs.formats.adjlist import require_neighbors
from certify.inputs.source import Source
from certify.inputs.text import parse_json

Data = dict[str, Any]
_KEYS = {"nodes", "edges", "links", "graph", "graphs"}
_NAMES = "id", "name", "vertex", "node", "label"
_NEIGHBORS = r"(?i)neighbou?rs|nbrs|adj(?:acent|acency)?(?:_?list)?|edges|links|targets|successors"
_EXPECTED = (
    'a graph in JSON is an object with "nodes", and "edges" or "links"; '
    'or lists of neighbors, as {"a": ["b"], "b": []} or [{"id": "a", "neighbors": ["b"]}, ...]'
)


def parse(source: Source) -> tuple[Data, list[list[object]]]:
    """Parse the JSON. Returns the graph's object, and the two ends of each of its edges."""
    value = parse_json(source.text, source.limits, allow_nan=True)  # Python writes NaN weights
    if isinstance(value, dict) and value.get("format") == "arbcolor-certificate":
        raise InputError("this is a certificate, so the arguments are swapped: put the graph first")
    if lists := _lists_in_records(value):
        value = _from_lists(lists)
    elif isinstance(value, dict) and value and _KEYS.isdisjoint(value):
        value = _from_lists(value)
    elif isinstance(value, dict) and "nodes" not in value:
        value = value.get("graph", value.get("graphs"))  # JSON Graph Format
    graphs: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(graph, dict) and "nodes" in graph for graph in graphs):
        raise InputError(_EXPECTED)
    data = source.one_of(graphs, lambda graph: "the list")
    keys = [key for key in ("edges", "links") if key in data]
    if len(keys) != 1 or not isinstance(data[keys[0]], list):
        raise InputError('node-link JSON needs one list of edges, named "edges" or "links"')
    return data, [_ends_of_edge(edge, f"{keys[0]}[{at}]") for at, edge in enumerate(data[keys[0]])]


def _lists_in_records(value: object) -> Data:
    """Each vertex's neighbors, if the value is like `[{"id": 0, "neighbors": [1]}, ...]`."""
    if isinstance(value, dict) and value.keys().isdisjoint(["edges", "links"]):
        value = value.get("nodes", value.get("vertices"))
    if not (value and isinstance(value, list) and all(isinstance(x, dict) for x in value)):
        return {}
    key = next((key for key in value[0] if re.fullmatch(_NEIGHBORS, key)), None)
    if key is None or "nodes" in value[0]:
        return {}
    name = next((name for name in _NAMES if name in value[0]), "")
    ids = [_node(x.get(name) if name else at, f"record {at}") for at, x in enumerate(value)]
    lists = {str(v): record.get(key) for v, record in zip(ids, value)}
    if len(lists) < len(value):
        raise InputError("two records are for the same vertex; give each vertex one")
    return lists


def _from_lists(lists: Data) -> Data:
    """Turn `{"a": ["b"], "b": []}` into nodes and edges. Keys are texts, so a neighbor 1 is "1"."""
    if not all(isinstance(near, list) for near in lists.values()):
        raise InputError(_EXPECTED)
    lists = {v: [str(_node(u, shown(v))) for u in near] for v, near in lists.items()}
    require_neighbors(lists)
    edges = [[v, u] for v, near in lists.items() for u in near]
    vertices = dict.fromkeys([*lists, *(u for _, u in edges)])  # a set's order varies by process
    return {"nodes": [{"id": v} for v in vertices], "edges": edges}


def graph(source: Source, data: Data, ids: list[object], ends: list[list[object]]) -> Graph:
    listing = Listing(directed=data.get("directed") is True)
    key = "edges" if "edges" in data else "links"
    # Labels are text. Where 1 and "1" are both nodes, they are spelled as the Python API does.
    spell = str if len(set(map(str, ids))) == len(set(map(repr, ids))) else repr
    listing.nodes = [(spell(node), f"nodes[{at}]") for at, node in enumerate(ids)]
    listing.edges = [(spell(v), spell(u), f"{key}[{at}]") for at, (v, u) in enumerate(ends)]
    return listing.graph(source)


def _ends_of_edge(edge: object, place: str) -> list[object]:
    if isinstance(edge, list) and len(edge) == 2:
        return [_node(end, place) for end in edge]
    for keys in (("source", "target"), ("from", "to")):
        if isinstance(edge, dict) and all(key in edge for key in keys):
            return [_node(edge[key], place) for key in keys]
    raise InputError(f'{place}: an edge is an object with a "source" and a "target"')


def node_ids(nodes: object) -> list[object]:
    """Each node's id, or else its name, or else its position."""
    if not isinstance(nodes, list):
        raise InputError('"nodes" must be a list')
    ids = [
        node.get("id", node.get("name", at)) if isinstance(node, dict) else node
        for at, node in enumerate(nodes)
    ]
    return [_node(node, f"nodes[{at}]") for at, node in enumerate(ids)]


def _node(value: object, place: str) -> object:
    """The Python value that names a vertex in JSON, where a list stands for a tuple."""
    if value is None or isinstance(value, dict):
        raise InputError(f"{place}: a vertex is named by a string, a number or a list")
    return lists_as_tuples(value)


def lists_as_tuples(value: object) -> object:
    return tuple(map(lists_as_tuples, value)) if isinstance(value, list) else value
