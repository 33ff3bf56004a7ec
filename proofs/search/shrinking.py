"""Make a failure smaller, until no vertex or edge can go."""

from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from typing import Any, TypeAlias

import networkx as nx

from certify.inputs.formats.graph6 import decode_graph6
from proofs.exhaustive.counterexample import Counterexample
from proofs.search.foreign import Foreign
from proofs.search.labellings import Trial
from proofs.search.scope import Scope

DESCENTS = 4  # each in its own order, since where one gets stuck is largely luck
CHEAP = 50  # edges: if more are left, one descent has to do


Network: TypeAlias = "nx.Graph[int]"


def shrunk(judge: Foreign, scope: Scope, found: Counterexample) -> Counterexample:
    """Only the same kind of failure counts, so that a wrong answer never turns into a crash."""
    start = Trial.of_code(decode_graph6(found.graph6).neighbors, found._trial)
    kind, first = found.problem.partition(":")[0], judge.runner.first
    quick = judge.hurried() if kind == "it hangs" else judge

    def fails(graph: Network) -> bool:
        if not scope.holds(graph) or start.root not in (None, *graph):
            return False
        again = quick.attempt(_on(graph, start, first), Counter())
        return again is not None and again.problem.startswith(kind)

    ends = [_descend(whole := start.network(), fails, 0)]
    if quick is judge and len(ends[0].edges) <= CHEAP:
        ends += [_descend(whole, fails, seed) for seed in range(1, DESCENTS)]
    least = min(ends, key=_size)
    again = least is not whole and judge.attempt(_on(least, start, first), Counter())
    return again.having(shrunk_from=found.graph6) if again else found


def _descend(graph: Network, fails: Callable[[Network], bool], seed: int) -> Network:
    """Take away blocks of parts, ever smaller, and start again until nothing changes."""
    before = None
    while graph is not before:
        before = graph
        for name, remove in _MOVES:
            block = 1 << len(getattr(graph, name)).bit_length()
            while block := block // 2:
                parts = list(getattr(graph, name))
                if seed:
                    Random(seed).shuffle(parts)
                for at in range(0, len(parts), block):
                    remove(smaller := graph.copy(), parts[at : at + block])
                    if _size(smaller) < _size(graph) and fails(smaller):
                        graph = smaller
    return graph


def _contract(graph: Network, edges: Sequence[tuple[int, int]]) -> None:
    """It shortens a cycle or a path, where a deletion would break it."""
    for v, u in reversed(edges):
        if graph.has_edge(v, u):
            graph.add_edges_from([(v, w) for w in graph[u] if w != v])
            graph.remove_node(u)


# What a graph has, and a way to take some of that away.
_MOVES: list[tuple[str, Any]] = [
    ("nodes", nx.Graph.remove_nodes_from),
    ("edges", nx.Graph.remove_edges_from),
    ("edges", _contract),
]


def _size(graph: Network) -> tuple[int, int]:
    return len(graph), len(graph.edges)


def _on(graph: Network, trial: Trial, first: int) -> Trial:
    """The same run on a part of its graph. Sparse labels stay, and consecutive ones close up."""
    kept = sorted(graph)
    place = {v: at for at, v in enumerate(kept)}
    labels = list(range(first, first + len(kept))) if trial.is_counted_from(first) else kept
    links = [sorted(place[u] for u in graph[v]) for v in kept]
    root = None if trial.root is None else labels[place[trial.root]]
    return Trial.of(links, labels, trial.seed, root)
