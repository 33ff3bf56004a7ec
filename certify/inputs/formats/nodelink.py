"""Node-link JSON, as networkx and D3 write it."""

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import Listing
from certify.inputs.source import Doubt, Source
from certify.inputs.text import parse_json


def read(source: Source) -> Graph:
    value = parse_json(source.text, source.limits, allow_nan=True)  # Python writes NaN weights
    if isinstance(value, dict) and "nodes" not in value:
        value = value.get("graph", value.get("graphs"))  # JSON Graph Format
    listed = value if isinstance(value, list) else [value]
    graphs = [graph for graph in listed if isinstance(graph, dict) and "nodes" in graph]
    if len(graphs) < len(listed):
        raise InputError('node-link JSON is an object with "nodes", and "edges" or "links"')
    data = source.one_of(graphs, lambda graph: "the list")
    keys = [key for key in ("edges", "links") if key in data]
    if len(keys) != 1 or not isinstance(data[keys[0]], list):
        raise InputError('node-link JSON needs one list of edges, named "edges" or "links"')
    listing = Listing("")
    listing.directed = data.get("directed") is True
    ends = [_ends(edge, f"{keys[0]}[{at}]") for at, edge in enumerate(data[keys[0]])]
    ids = _named_by_ends(data["nodes"], ends) or node_ids(data["nodes"])
    # Labels are text. Where 1 and "1" are both nodes, they are spelled as the Python API does.
    spell = str if len(set(map(str, ids))) == len(set(map(repr, ids))) else repr
    listing.nodes = [(spell(node), f"nodes[{at}]") for at, node in enumerate(ids)]
    if _by_position(source, data, ids, [end for pair in ends for end in pair]):
        ends = [[ids[int(str(end))] for end in pair] for pair in ends]
    listing.edges = [(spell(v), spell(u), f"{keys[0]}[{at}]") for at, (v, u) in enumerate(ends)]
    return listing.builder(source).graph()


def _ends(edge: object, place: str) -> list[object]:
    if isinstance(edge, list) and len(edge) == 2:
        return [_node(end, place) for end in edge]
    for keys in (("source", "target"), ("from", "to")):
        if isinstance(edge, dict) and all(key in edge for key in keys):
            return [_node(edge[key], place) for key in keys]
    raise InputError(f'{place}: an edge is an object with a "source" and a "target"')


def _named_by_ends(nodes: object, ends: list[list[object]]) -> list[object]:
    """Nodes with no id or name may go by another key: the one whose texts the edges use."""
    if not (isinstance(nodes, list) and nodes and all(isinstance(node, dict) for node in nodes)):
        return []
    used = {end for pair in ends for end in pair}
    for key in nodes[0] if used and not nodes[0].keys() & {"id", "name"} else ():
        ids = [node.get(key) for node in nodes]
        if all(isinstance(x, str) for x in ids) and used <= set(ids):
            return ids
    return []


def _by_position(
    source: Source, data: dict[str, list[object]], ids: list[object], ends: list[object]
) -> bool:
    """Whether the ends are places in the list of nodes, as in D3 and networkx 1, or else ids."""
    written, places = set(map(str, ends)), {str(at): str(node) for at, node in enumerate(ids)}
    if source.format == "json-positions" and not written <= places.keys():
        raise InputError(f"an edge's end is no position among {len(ids):,} nodes")
    if source.format in ("json-ids", "json-positions"):
        return source.format == "json-positions"
    if not written <= places.keys() or all(places[end] == end for end in written):
        return False
    with_ids = all(not isinstance(node, dict) or "id" in node for node in data["nodes"])
    if not written <= set(places.values()):
        if with_ids:
            source.note("the ends are not all ids, so they were taken as positions, from 0")
        return True
    if with_ids and "edges" in data:  # no writer of positions uses that key
        return False
    options = [{"format": "json-ids"}, {"format": "json-positions"}]
    networkx = with_ids or ("multigraph" in data and set(ends) <= set(ids))
    message = "the edges' ends may be the nodes' own names, or their positions in the list"
    raise Doubt(message, *options[:: 1 if networkx else -1], policy="follow")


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
    return tuples(value)


def tuples(value: object) -> object:
    return tuple(map(tuples, value)) if isinstance(value, list) else value
