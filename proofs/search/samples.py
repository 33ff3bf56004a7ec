"""Seeded graphs that are too large to try them all.

They do not come from hypothesis, for two reasons. A plain stream of graphs can go to workers and
into a journal. And a program's limits show on extreme shapes, which hypothesis would seldom draw.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random

import networkx as nx
from networkx.algorithms.threshold import threshold_graph

from proofs.exhaustive.graphs import line_of

Shape = Callable[[int, Random], "nx.Graph[int]"]  # a graph on the vertices 0..n−1

EACH_SIZE = 64  # the samples of each size; the smallest sizes cost little, and get more


def samples(shapes: Sequence[Shape], sizes: range, seed: int) -> Iterator[str]:
    """The graph6 of seeded graphs of these shapes, with numbers of vertices in `sizes`, ascending.

    At each size, a shape is first numbered as it was built, then backwards, and then at random.
    """
    chosen = [sizes.stop - 1]
    while chosen[-1] in sizes:  # every size up to 40, and then ever longer steps
        chosen.append(chosen[-1] - max(1, (chosen[-1] - 33) // 4))
    for n in reversed(chosen[:-1]):
        random, lines = Random(f"{seed} {n}"), []
        for i in range(max(EACH_SIZE, EACH_SIZE * 24 // n)):
            turn, shape = divmod(i, len(shapes))
            order = random.sample(range(n), n) if turn > 1 else sorted(range(n), reverse=turn == 1)
            graph = shapes[shape](n, random)
            lines.append(line_of(nx.relabel_nodes(graph, dict(enumerate(order)))))
        yield from dict.fromkeys(lines)


def _random_regular(n: int, random: Random) -> "nx.Graph[int]":
    degree = random.choice([d for d in range(min(n, 7)) if n * d % 2 == 0])
    return nx.Graph(nx.random_regular_graph(degree, n, random))


def _random_circulant(n: int, random: Random) -> "nx.Graph[int]":
    return nx.circulant_graph(n, random.sample(range(1, n // 2 + 1), random.randint(1, n // 2)))


def _bipartite(n: int, random: Random) -> "nx.Graph[int]":
    """A bipartite graph: complete, random, or complete but for the edges 0-1, 2-3, 4-5, ..."""
    density, crown = random.choice([(1, False), (1, True), (random.random(), False)])
    graph: nx.Graph[int] = nx.empty_graph(n)
    pairs = ((v, u) for v in range(0, n, 2) for u in range(1, n, 2) if not crown or u != v + 1)
    graph.add_edges_from(pair for pair in pairs if random.random() < density)
    return graph


def _sparse_with_hubs(n: int, random: Random) -> "nx.Graph[int]":
    graph = random.choice([*TREES, *CYCLES, _random_sparse])(n, random)
    for hub in range(random.randint(1, min(n, 4))):
        spokes = random.sample(range(n), random.choice([n, random.randint(n // 2, n)]))
        graph.add_edges_from((hub, v) for v in spokes if v != hub)
    return graph


def _random_sparse(n: int, random: Random) -> "nx.Graph[int]":
    return nx.Graph(nx.gnm_random_graph(n, random.randint(n // 2, 3 * n), random))


def _two_parts(n: int, random: Random) -> "nx.Graph[int]":
    """Two random graphs, which are either not connected or joined by one edge."""
    if n < 4:
        return _random_sparse(n, random)
    cut = random.randint(2, n - 2)
    graph = nx.disjoint_union(*(random.choice(ANY)(size, random) for size in (cut, n - cut)))
    if random.randrange(2):
        graph.add_edge(cut - 1, cut)
    return graph


CYCLES: list[Shape] = [lambda n, _: nx.cycle_graph(n)]
TREES: list[Shape] = [
    lambda n, _: nx.path_graph(n),
    lambda n, _: nx.star_graph(n - 1),
    lambda n, _: nx.Graph((v, v & (v - 1)) for v in range(1, n)),  # binomial: greedy's worst
    lambda n, random: nx.full_rary_tree(random.randint(2, 5), n),
    lambda n, random: nx.random_labeled_tree(n, seed=random),
    lambda n, random: nx.barabasi_albert_graph(n, 1, random),  # a few hubs
]
REGULAR: list[Shape] = [
    *CYCLES,
    lambda n, _: nx.complete_graph(n),
    _random_regular,
    _random_circulant,
]
BIPARTITE: list[Shape] = [*TREES, *CYCLES, _bipartite]
ANY: list[Shape] = [
    *(*TREES, *REGULAR, _bipartite, _random_sparse, _sparse_with_hubs, _two_parts),
    lambda n, random: nx.turan_graph(n, min(n, random.randint(3, 6))),
    lambda n, random: threshold_graph(random.choices("di", [random.random(), 0.5], k=n)),
    lambda n, random: nx.gnp_random_graph(n, random.uniform(0.1, 0.6), random),
    lambda n, random: nx.gnp_random_graph(n, random.uniform(0.6, 1), random),
    lambda n, random: nx.barabasi_albert_graph(n, random.randint(1, min(n - 1, 6)), random),
    lambda n, random: nx.random_geometric_graph(n, random.uniform(0.15, 0.6), seed=random),
]
