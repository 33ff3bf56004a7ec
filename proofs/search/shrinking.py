"""Make a failure smaller, until no vertex or edge can go."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from random import Random
from typing import Any

import networkx as nx

from certify.inputs.formats.graph6 import decode_graph6
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.search.foreign import Foreign
from proofs.search.labellings import Trial
from proofs.search.scope import Scope

DESCENTS = 4  # each in its own order, since where one gets stuck is largely luck
CHEAP = 50  # edges: if more are left, one descent has to do


def _contract(graph: "nx.Graph[int]", edges: Sequence[tuple[int, int]]) -> None:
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


def shrunk(judge: Foreign, scope: Scope, found: Counterexample, code: str) -> Counterexample:
    """Only the same kind of failure counts, so that a wrong answer never turns into a crash."""
    start = Trial.of_code(decode_graph6(found.graph6).neighbors, code)
    kind = found.problem.partition(":")[0]
    quick = judge.hurried() if kind == "it hangs" else judge

    @cache
    def fails(line: str, code: str) -> bool:
        again = quick.attempt(Trial.of_code(decode_graph6(line).neighbors, code), Counter())
        return again is not None and again.problem.partition(":")[0] == kind

    def failing(graph: "nx.Graph[int]", trial: Trial) -> Trial | None:
        if not scope.holds(graph) or trial.root not in (None, *graph):
            return None
        smaller = _on(graph, trial, judge.runner.first)
        return smaller if fails(graph6(smaller.graph.neighbors), smaller.code) else None

    ends = [_descend(start, failing, 0)]
    if quick is judge and ends[0].graph.edges <= CHEAP:
        ends += [_descend(start, failing, seed) for seed in range(1, DESCENTS)]
    least = min(ends, key=lambda trial: (trial.graph.vertices, trial.graph.edges))
    again = least is not start and judge.attempt(least, Counter())
    return again.having(shrunk_from=found.graph6) if again else found


def _descend(trial: Trial, failing: Callable[..., Trial | None], seed: int) -> Trial:
    """Take away blocks of parts, ever smaller, and start again until nothing changes."""
    before = None
    while trial is not before:
        before = trial
        for name, remove in _MOVES:
            block = 1 << len(getattr(trial.network(), name)).bit_length()
            while block := block // 2:
                at = 0
                while at < len(parts := list(getattr(graph := trial.network(), name))):
                    if seed:
                        Random(seed).shuffle(parts)
                    remove(graph, parts[at : at + block])
                    smaller = failing(graph, trial)
                    trial, at = (smaller, at) if smaller else (trial, at + block)
    return trial


def _on(graph: "nx.Graph[int]", trial: Trial, first: int) -> Trial:
    """The same run on a part of its graph. Sparse labels stay, and consecutive ones close up."""
    kept = sorted(graph)
    place = {v: at for at, v in enumerate(kept)}
    labels = list(range(first, first + len(kept))) if trial.is_counted_from(first) else kept
    links = [sorted(place[u] for u in graph[v]) for v in kept]
    root = None if trial.root is None else labels[place[trial.root]]
    return Trial.of(links, labels, trial.seed, root)
