"""Seeded graphs that are too large to try them all.

They are not hypothesis's, since a plain stream of graphs can go to workers and into a journal, and
a program's limits show on the extreme shapes that it would seldom draw.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random

import networkx as nx

from proofs.exhaustive.graphs import graph6

Shape = Callable[[int, Random], "nx.Graph[int]"]  # a graph on the vertices 0..n−1

EACH_SIZE = 64  # samples, and more of the smallest sizes, which cost little


def samples(shapes: Sequence[Shape], sizes: range, seed: int) -> Iterator[str]:
    """By ascending size. Each shape comes in its own order, then backwards, and then shuffled."""
    chosen = [sizes.stop - 1]
    while chosen[-1] in sizes:  # every size up to 40, and then ever longer steps
        chosen.append(chosen[-1] - max(1, (chosen[-1] - 33) // 4))
    for n in reversed(chosen[:-1]):
        random, lines = Random(f"{seed} {n}"), []
        for i in range(max(EACH_SIZE, EACH_SIZE * 24 // n)):
            turn, shape = divmod(i, len(shapes))
            graph = shapes[shape](n, random)
            order = sorted(graph, reverse=turn == 1) if turn < 2 else random.sample(range(n), n)
            place = {v: at for at, v in enumerate(order)}
            lines.append(graph6([[place[u] for u in graph[v]] for v in order]))
        yield from dict.fromkeys(lines)


def _joining(n: int, earlier: Callable[[int], Sequence[int]]) -> "nx.Graph[int]":
    return nx.from_dict_of_lists({v: earlier(v) if v else [] for v in range(n)})


def _tree(n: int, random: Random) -> "nx.Graph[int]":
    k = random.randint(2, 5)
    parents: list[Callable[[int], int]] = [
        random.randrange,
        lambda v: random.randrange(min(v, k)),  # a few hubs
        lambda v: random.randrange(max(v - k, 0), v),  # long and thin
        lambda v: (v - 1) // k,  # balanced
        lambda v: v & (v - 1),  # binomial, on which a greedy coloring is worst
    ]
    parent = random.choice(parents)
    return _joining(n, lambda v: [parent(v)])


def _regular(n: int, random: Random) -> "nx.Graph[int]":
    degree = random.choice([d for d in range(min(n, 7)) if n * d % 2 == 0])
    return nx.Graph(nx.random_regular_graph(degree, n, random))


def _circulant(n: int, random: Random) -> "nx.Graph[int]":
    return nx.circulant_graph(n, random.sample(range(1, n // 2 + 1), random.randint(1, n // 2)))


def _multipartite(n: int, random: Random, parts: int = 2) -> "nx.Graph[int]":
    """Complete, or with gaps; or a crown, which lacks only the edges within each row of parts."""
    density, crown = random.choice([(1, False), (1, True), (random.random(), False)])

    def joins(v: int, u: int) -> bool:
        return bool((v - u) % parts) and not (crown and v // parts == u // parts)

    return _joining(n, lambda v: [u for u in range(v) if joins(v, u) and random.random() < density])


def _hubs(n: int, random: Random) -> "nx.Graph[int]":
    graph = random.choice([*TREES, *CYCLES, _sparse])(n, random)
    for hub in range(random.randint(1, min(n, 4))):
        spokes = random.sample(range(n), random.choice([n, random.randint(n // 2, n)]))
        graph.add_edges_from((hub, v) for v in spokes if v != hub)
    return graph


def _threshold(n: int, random: Random) -> "nx.Graph[int]":
    """Each vertex joins all that came before it, or none: a clique, with others around it."""
    share = random.random()
    return _joining(n, lambda v: range(v) if random.random() < share else [])


def _sparse(n: int, random: Random) -> "nx.Graph[int]":
    return nx.Graph(nx.gnm_random_graph(n, random.randint(n // 2, 3 * n), random))


def _two_parts(n: int, random: Random) -> "nx.Graph[int]":
    """Side by side, or joined by one edge."""
    if n < 4:
        return _sparse(n, random)
    cut = random.randint(2, n - 2)
    graph = nx.disjoint_union(*(random.choice(ANY)(size, random) for size in (cut, n - cut)))
    graph.add_edges_from([(cut - 1, cut)] * random.randrange(2))
    return graph


CYCLES: list[Shape] = [lambda n, _: nx.cycle_graph(n)]
TREES: list[Shape] = [lambda n, _: nx.path_graph(n), lambda n, _: nx.star_graph(n - 1), _tree]
REGULAR: list[Shape] = [*CYCLES, lambda n, _: nx.complete_graph(n), _regular, _circulant]
BIPARTITE: list[Shape] = [*TREES, *CYCLES, _multipartite]
ANY: list[Shape] = [
    *(*TREES, *REGULAR, _multipartite, _sparse, _hubs, _threshold, _two_parts),
    lambda n, random: _multipartite(n, random, random.randint(3, 6)),
    lambda n, random: nx.gnp_random_graph(n, random.uniform(0.1, 0.6), random),
    lambda n, random: nx.gnp_random_graph(n, random.uniform(0.6, 1), random),
    lambda n, random: nx.barabasi_albert_graph(n, random.randint(1, min(n - 1, 6)), random),
    lambda n, random: nx.random_geometric_graph(n, random.uniform(0.15, 0.6), seed=random),
]
