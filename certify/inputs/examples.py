"""`example:NAME`: networkx's bundled real graphs, and families with a fixed seed."""

import re
from collections.abc import Callable, Hashable
from typing import cast

import networkx as nx

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.canonical import from_networkx
from certify.inputs.quotas import Limits, require_memory

SEED = 1
Make = Callable[..., object]


def _grid(rows: int, columns: int) -> "nx.Graph[int]":
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(rows, columns), ordering="sorted")


def _gnm_size(n: int, m: int) -> tuple[int, int]:
    if m > n * (n - 1) // 2:
        raise InputError(f"{n} vertices have room for {n * (n - 1) // 2} edges only")
    return n, m


def _cycle_size(n: int) -> tuple[int, int]:
    if n < 3:
        raise InputError("a cycle has at least 3 vertices")
    return n, n


# The name, with a capital for each parameter; the maker; and its vertices and edges, at most.
EXAMPLES: dict[str, tuple[Make, Callable[..., tuple[int, int]]]] = {
    "karate": (nx.karate_club_graph, lambda: (34, 78)),
    "lesmis": (nx.les_miserables_graph, lambda: (77, 254)),
    "florentine": (nx.florentine_families_graph, lambda: (15, 20)),
    "davis": (nx.davis_southern_women_graph, lambda: (32, 89)),
    "petersen": (nx.petersen_graph, lambda: (10, 15)),
    "path-N": (nx.path_graph, lambda n: (n, n - 1)),
    "cycle-N": (nx.cycle_graph, _cycle_size),
    "star-N": (nx.star_graph, lambda n: (n + 1, n)),
    "complete-N": (nx.complete_graph, lambda n: (n, n * (n - 1) // 2)),
    "grid-R-C": (_grid, lambda r, c: (max(r, 1) * max(c, 1), 2 * r * c - r - c)),
    "gnm-N-M": (lambda n, m: nx.gnm_random_graph(n, m, seed=SEED), _gnm_size),
    "barabasi-albert-N-M": (
        lambda n, m: nx.barabasi_albert_graph(n, m, seed=SEED),
        lambda n, m: (n, (n - m) * m),
    ),
}


def example(name: str, limits: Limits) -> Graph:
    for form, (make, size) in EXAMPLES.items():
        if match := re.fullmatch(re.sub("[A-Z]", "([0-9]{1,30})", form), name.lower()):
            parameters = [int(number) for number in match.groups()]
            vertices, edges = size(*parameters)
            limits.require("vertices", vertices)
            limits.require("edges", edges)
            # networkx keeps a dictionary for each vertex and each edge.
            require_memory(400 * vertices + 150 * edges, "its vertices and edges")
            try:
                return from_networkx(cast("nx.Graph[Hashable]", make(*parameters)))[0]
            except nx.NetworkXError as error:
                raise InputError(str(error)) from None
    raise InputError(f"no such example; there are {', '.join(EXAMPLES)}")
