"""Node-link JSON, as networkx and D3 write it."""

from certify.errors import InputError
from certify.graph import Graph
from certify.readers.builder import Listing
from certify.readers.source import Source
from certify.readers.text import parse_json


def read(source: Source) -> Graph:
    value = parse_json(source.text, source.limits, allow_nan=True)  # Python writes NaN weights
    graphs = value if isinstance(value, list) else [value]
    if not all(isinstance(graph, dict) and "nodes" in graph for graph in graphs):
        raise InputError('node-link JSON is an object with "nodes", and "edges" or "links"')
    data = source.one_of(graphs, lambda graph: "the list")
    keys = [key for key in ("edges", "links") if key in data]
    if len(keys) != 1 or not isinstance(data[keys[0]], list):
        raise InputError('node-link JSON needs one list of edges, named "edges" or "links"')
    listing = Listing("")
    listing.directed = data.get("directed") is True
    ids = node_ids(data["nodes"])
    # Labels are text. Where 1 and "1" are both nodes, they are spelled as the Python API does.
    spell = str if len(set(map(str, ids))) == len(set(map(repr, ids))) else repr
    listing.nodes = [(spell(node), f"nodes[{at}]") for at, node in enumerate(ids)]
    for at, edge in enumerate(data[keys[0]]):
        place = f"{keys[0]}[{at}]"
        if not isinstance(edge, dict) or not {"source", "target"} <= edge.keys():
            raise InputError(f'{place}: an edge is an object with a "source" and a "target"')
        tail, head = (spell(_node(edge[end], place)) for end in ("source", "target"))
        listing.edges.append((tail, head, place))
    if any(isinstance(node, dict) and "id" not in node for node in data["nodes"]):
        _resolve_positions(listing)
    return listing.builder(source).graph()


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
    """The Python node that was written: a tuple becomes a list in JSON."""
    if value is None or isinstance(value, dict):
        raise InputError(f"{place}: a vertex is named by a string, a number or a list")
    return _tuples(value)


def _tuples(value: object) -> object:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value


def _resolve_positions(listing: Listing) -> None:
    """Where nodes have no ids, D3's links give positions in the list of nodes."""
    label_at = {str(at): label for at, (label, _) in enumerate(listing.nodes)}
    if all(tail in label_at and head in label_at for tail, head, _ in listing.edges):
        listing.edges = [(label_at[v], label_at[u], place) for v, u, place in listing.edges]
