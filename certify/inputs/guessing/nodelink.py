"""What the ends of node-link JSON's edges are: ids, another key's values, or positions."""

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.formats.nodelink import Data, graph, node_ids, parse
from certify.inputs.source import Doubt, Source


def read(source: Source) -> Graph:
    data, ends = parse(source)
    ids = _named_by_ends(data["nodes"], ends) or node_ids(data["nodes"])
    if _by_position(source, data, ids, [end for pair in ends for end in pair]):
        if len(set(ids)) < len(ids):
            source.guess("two nodes have one name, so all are known by their positions, from 0")
            ids = list(range(len(ids)))
        ends = [[ids[int(str(end))] for end in pair] for pair in ends]
    return graph(source, data, ids, ends)


def _named_by_ends(nodes: object, ends: list[list[object]]) -> list[object]:
    """For nodes with no id or name, the values of the key that the edges use; or an empty list."""
    if not (isinstance(nodes, list) and nodes and all(isinstance(node, dict) for node in nodes)):
        return []
    used = {end for pair in ends for end in pair}
    for key in nodes[0] if used and not nodes[0].keys() & {"id", "name"} else ():
        ids = [node.get(key) for node in nodes]
        if all(isinstance(x, str) for x in ids) and used <= set(ids):
            return ids
    return []


def _by_position(source: Source, data: Data, ids: list[object], ends: list[object]) -> bool:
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
            source.guess("the ends are not all ids, so they were taken as positions, from 0")
        return True
    if with_ids and "edges" in data:  # no writer of positions uses that key
        return False
    options = [{"format": "json-ids"}, {"format": "json-positions"}]
    networkx = with_ids or ("multigraph" in data and set(ends) <= set(ids))
    message = "the edges' ends may be the nodes' own names, or their positions in the list"
    raise Doubt(message, *options[:: 1 if networkx else -1], policy="follow")
