"""Every way in which networkx, igraph, rustworkx, scipy and pandas write a graph to a file."""

import json
from functools import partial
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import rustworkx as rx
import scipy.io
import scipy.sparse


class Writer(NamedTuple):
    """What the format cannot hold: `lost` characters of labels, and `isolated` vertices.

    `naming` spells the vertex at a position, for a format that drops the labels.
    """

    extension: str
    write: object
    naming: object = None
    isolated: bool = True
    lost: str = ""


def text(make):
    return lambda graph, path: _save(path, make(graph))


def _save(path, content):
    with open(path, "w", encoding="utf-8") as file:
        file.write(content)


def as_json(make):
    return text(lambda graph: json.dumps(make(graph)))


def by_igraph(method):
    def write(graph, path):
        at = {node: v for v, node in enumerate(graph)}
        other = igraph.Graph(len(at), [(at[v], at[u]) for v, u in graph.edges])
        other.vs["name"] = list(map(str, graph))
        if method == "dimacs":
            other.write_dimacs(path, 0, len(at) - 1, [1] * other.ecount())
        else:
            getattr(other, f"write_{method}")(path)

    return write


def by_rustworkx(write):
    return lambda graph, path: write(rx.networkx_converter(graph), path)


def by_matrix(write, dense=False):
    def save(graph, path):
        matrix = nx.to_numpy_array(graph, weight=None)
        write(path, matrix if dense else scipy.sparse.csc_array(matrix))

    return save


def unnamed(graph):
    return pd.DataFrame(list(graph.edges))


def by_pandas(frame, method, **options):
    return lambda graph, path: getattr(frame(graph), f"to_{method}")(path, **options)


def from_1(at):
    return str(at + 1)


SPACES = " \t"
BARE = SPACES + "#;|"  # with no quotes or attributes, `a x|y` has two readings
EDGES = partial(Writer, isolated=False)
WRITERS = {
    "nx edgelist": EDGES("txt", nx.write_edgelist, lost=SPACES + "#"),
    "nx bare edgelist": EDGES("txt", partial(nx.write_edgelist, data=False), lost=BARE),
    "nx weighted": EDGES("txt", nx.write_weighted_edgelist, lost=BARE),
    "nx commas": EDGES("csv", partial(nx.write_edgelist, delimiter=",", data=False), lost=",#"),
    "nx tabs": EDGES("tsv", partial(nx.write_edgelist, delimiter="\t"), lost="\t#"),
    "nx adjlist": Writer("adjlist", nx.write_adjlist, lost=SPACES),
    "nx adjlist in .txt": Writer("txt", nx.write_adjlist, lost=SPACES),
    "nx adjlist, commas": Writer("adjlist", partial(nx.write_adjlist, delimiter=","), lost=","),
    "nx multiline": Writer("adjlist", nx.write_multiline_adjlist),
    "nx gml": Writer("gml", partial(nx.write_gml, stringizer=str)),
    "nx graphml": Writer("graphml", nx.write_graphml),
    "nx gexf": Writer("gexf", nx.write_gexf),
    "nx pajek": Writer("net", nx.write_pajek, lost='"'),
    "nx graph6": Writer("g6", nx.write_graph6, str),
    "nx sparse6": Writer(
        "s6", lambda g, p: nx.write_sparse6(nx.convert_node_labels_to_integers(g), p), str
    ),
    "nx dot": Writer("dot", nx.nx_pydot.write_dot, lost=':"'),
    "nx node-link": Writer("json", as_json(partial(nx.node_link_data, edges="edges"))),
    "nx links by name": Writer(
        "json", as_json(partial(nx.node_link_data, name="name", edges="links"))
    ),
    "nx adjacency data": Writer("json", as_json(nx.adjacency_data)),
    "nx cytoscape": Writer("cyjs", as_json(nx.cytoscape_data)),
    "nx dict of lists": Writer("json", as_json(nx.to_dict_of_lists)),
    "nx network text": Writer("txt", nx.write_network_text),
    "nx latex": Writer("tex", nx.write_latex),
    "igraph adjacency": Writer("txt", by_igraph("adjacency"), str),
    "igraph dimacs": Writer("dimacs", by_igraph("dimacs"), from_1),
    "igraph dot": Writer("dot", by_igraph("dot"), str),
    "igraph edgelist": EDGES("txt", by_igraph("edgelist"), str),
    "igraph gml": Writer("gml", by_igraph("gml"), str),
    "igraph graphml": Writer("graphml", by_igraph("graphml"), "n{}".format),
    "igraph graphmlz": Writer("graphmlz", by_igraph("graphmlz"), "n{}".format),
    "igraph leda": Writer("gw", by_igraph("leda")),
    "igraph lgl": Writer("lgl", by_igraph("lgl"), lost=SPACES + "#é中"),
    "igraph ncol": EDGES("ncol", by_igraph("ncol"), lost=BARE + "é中"),
    "igraph pajek": Writer("net", by_igraph("pajek")),
    "igraph pickle": Writer("pickle", by_igraph("pickle")),
    "igraph svg": Writer("svg", by_igraph("svg")),
    "rustworkx edges": EDGES("txt", by_rustworkx(rx.PyGraph.write_edge_list), str),
    "rustworkx dot": Writer("dot", by_rustworkx(lambda g, p: g.to_dot(filename=p)), str),
    "rustworkx json": Writer("json", by_rustworkx(rx.node_link_json), str),
    "rustworkx graphml": Writer(
        "graphml", lambda g, p: rx.write_graphml(_plain(g), p), "n{}".format
    ),
    "rustworkx mtx": Writer("mtx", by_rustworkx(rx.write_matrix_market), from_1),
    "scipy mtx": Writer("mtx", by_matrix(scipy.io.mmwrite), from_1),
    "scipy dense mtx": Writer("mtx", by_matrix(scipy.io.mmwrite, dense=True), from_1),
    "scipy harwell-boeing": Writer("rua", by_matrix(scipy.io.hb_write)),
    "scipy matlab": Writer("mat", by_matrix(lambda p, m: scipy.io.savemat(p, {"A": m}))),
    "scipy npz": Writer("npz", by_matrix(scipy.sparse.save_npz)),
    "numpy savetxt": Writer("txt", by_matrix(np.savetxt, dense=True), str),
}


def _plain(graph):
    other = rx.PyGraph()
    at = dict(zip(graph, other.add_nodes_from([{} for _ in graph])))
    other.add_edges_from([(at[v], at[u], {}) for v, u in graph.edges])
    return other


for kind, make, frame in [
    ("edges", EDGES, nx.to_pandas_edgelist),
    ("unnamed", EDGES, unnamed),
    ("matrix", Writer, partial(nx.to_pandas_adjacency, weight=None)),
]:
    for extension, method, options in [
        ("csv", "csv", {}),
        ("csv", "csv", {"index": False}),
        ("csv", "csv", {"index": False, "header": False}),
        ("tsv", "csv", {"sep": "\t"}),
        ("csv", "csv", {"sep": ";", "index": False}),
        ("xlsx", "excel", {}),
        ("txt", "string", {}),
        ("json", "json", {}),
        ("json", "json", {"orient": "values"}),
        ("json", "json", {"orient": "records", "lines": True}),
        ("html", "html", {}),
        ("tex", "latex", {}),
        ("pkl", "pickle", {}),
    ]:
        WRITERS[f"pandas {kind} {method} {options}"] = make(
            extension,
            by_pandas(frame, method, **options),
            str if kind == "matrix" and "header" in options else None,
            lost=SPACES + "#"
            if method == "string"
            else "#" * (kind == "matrix" and "index" in options),
        )
