"""One peer as a whole process: read an edge list, color it, print the colors used."""

import sys


def networkx(path, strategy=None):
    import networkx as nx

    graph = nx.read_edgelist(path, nodetype=int)
    return nx.greedy_color(graph, strategy).values() if strategy else []


def rustworkx(path):
    import rustworkx as rx

    return rx.graph_greedy_color(rx.PyGraph.read_edge_list(path)).values()


def igraph(path):
    sys.modules["matplotlib"] = None  # igraph would import it, which is no part of the work
    import igraph as ig

    return ig.Graph.Read_Edgelist(path, directed=False).vertex_coloring_greedy()


def clique(path):
    import igraph as ig

    return range(ig.Graph.Read_Edgelist(path, directed=False).clique_number())


if __name__ == "__main__":
    name, *arguments = sys.argv[1:]
    print(len(set(globals()[name](*arguments))))
