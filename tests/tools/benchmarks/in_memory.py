"""Color a graph that is already in memory. The libraries take turns, each on its own type."""

import gc
import statistics
import sys
import time

import igraph as ig
import networkx as nx
import rustworkx as rx
from measuring import target

import arbcolor


def peers(graph, repeats, clock):
    in_igraph, in_rustworkx = ig.Graph(list(graph.edges)), rx.PyGraph()
    in_rustworkx.extend_from_edge_list(list(graph.edges))
    colorers = {
        "arbcolor color": lambda: arbcolor.color(graph).colors.values(),
        "arbcolor color, compact=30": lambda: arbcolor.color(graph, compact=30).colors.values(),
        "networkx smallest_last": lambda: nx.greedy_color(graph, "smallest_last").values(),
        "networkx largest_first": lambda: nx.greedy_color(graph, "largest_first").values(),
        "igraph": in_igraph.vertex_coloring_greedy,
        "igraph DSATUR": lambda: in_igraph.vertex_coloring_greedy("dsatur"),
        "rustworkx": lambda: rx.graph_greedy_color(in_rustworkx).values(),
    }
    side_by_side(colorers, "networkx smallest_last", repeats, clock)


def no_stages(graph, repeats, clock):
    def checked_largest_first():
        colors = nx.greedy_color(graph, "largest_first")
        assert all(colors[v] != colors[u] for v, u in graph.edges)
        return colors.values()

    colorers = {
        "arbcolor color, stages=False": lambda: arbcolor.color(graph, stages=False).colors.values(),
        "networkx largest_first, checked": checked_largest_first,
    }
    ours, theirs = side_by_side(colorers, "networkx largest_first, checked", repeats, clock)
    target("stages=False ÷ largest_first and its check", ours / theirs, 0.8)


def side_by_side(colorers, peer, repeats, clock):
    """Print a table with ratios to the peer's time, and return each colorer's median seconds."""
    times, colors = {name: [] for name in colorers}, {}
    for _ in range(repeats):
        for name, colorer in colorers.items():
            gc.collect()  # so that none pays for another's garbage
            start = clock()
            colors[name] = len(set(colorer()))
            times[name].append(clock() - start)
    seconds = {name: statistics.median(runs) for name, runs in times.items()}
    print(f"{'':36} seconds  ratio  colors")
    for name, taken in seconds.items():
        ratio = taken / seconds[peer]
        print(f"{name:36} {taken:7.3f} {ratio:6.3f} {colors[name]:7}")
    return seconds.values()


if __name__ == "__main__":
    table, expression, repeats, clock = sys.argv[1:]
    print(f"\n{expression}, in memory")
    compare = {"peers": peers, "no_stages": no_stages}[table]
    compare(eval(expression, vars(nx)), int(repeats), getattr(time, clock))
