"""Color a graph that is already in memory. The libraries take turns, each on its own type."""

import gc
import statistics
import sys
import time

import igraph as ig
import networkx as nx
import rustworkx as rx

import arbcolor


def side_by_side(expression, repeats, clock):
    graph = eval(expression, vars(nx))
    in_igraph, in_rustworkx = ig.Graph(list(graph.edges)), rx.PyGraph()
    in_rustworkx.extend_from_edge_list(list(graph.edges))
    colorers = {
        "arbcolor color": lambda: arbcolor.color(graph).colors.values(),
        "arbcolor color, compact=30": lambda: arbcolor.color(graph, compact=30).colors.values(),
        "networkx smallest_last": lambda: nx.greedy_color(graph, "smallest_last").values(),
        "networkx largest_first": lambda: nx.greedy_color(graph, "largest_first").values(),
        "igraph": in_igraph.vertex_coloring_greedy,
        "rustworkx": lambda: rx.graph_greedy_color(in_rustworkx).values(),
    }
    times, colors = {name: [] for name in colorers}, {}
    for _ in range(repeats):
        for name, colorer in colorers.items():
            gc.collect()  # so that none pays for another's garbage
            start = clock()
            colors[name] = len(set(colorer()))
            times[name].append(clock() - start)
    seconds = {name: statistics.median(runs) for name, runs in times.items()}
    print(f"\n{expression}, in memory\n{'':36} seconds  ratio  colors")
    for name, taken in seconds.items():
        ratio = taken / seconds["networkx smallest_last"]
        print(f"{name:36} {taken:7.3f} {ratio:6.3f} {colors[name]:7}")


if __name__ == "__main__":
    side_by_side(sys.argv[1], int(sys.argv[2]), getattr(time, sys.argv[3]))
