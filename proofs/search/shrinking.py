"""Make a failure smaller, until no vertex or edge can go."""

from collections import Counter
from collections.abc import Callable, Sequence
from random import Random
from typing import Any

import networkx as nx

from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from proofs.exhaustive.counterexample import Counterexample
from proofs.search.foreign import Foreign
from proofs.search.scope import Scope
from proofs.search.trials import HANGS, Network, Trial

DESCENTS = 4  # attempts to shrink, each in its own order, since where one gets stuck is luck
CHEAP = 50  # edges: if more are left, one descent has to do


def shrunk(judge: Foreign, scope: Scope, found: Counterexample) -> Counterexample | None:
    """A failure on a smaller graph of the scope, or None if taking parts away gives none.

    Only the same kind of failure counts, so that a wrong answer never turns into a crash.
    """
    start = Trial.of_code(decode_graph6(found.graph6).neighbors, found._trial)
    start = start._replace(attributes=found._attributes)
    first = judge.runner.first_label
    quick = judge.with_short_timeout() if found._kind == HANGS else judge

    def fails(graph: Network) -> bool:
        try:
            if not scope.holds(graph) or start.root not in (None, *graph):
                return False
            again = quick.attempt(_trial_on(graph, start, first), Counter())
        except InputError:  # the user's function for inputs or a limit is not meant for this graph
            return False
        return again is not None and again._kind == found._kind

    whole = start._replace(root=None, turn=None).network()
    ends = [_descend(whole, fails, 0)]
    if quick is judge and len(ends[0].edges) <= CHEAP:
        ends += [_descend(whole, fails, seed) for seed in range(1, DESCENTS)]
    least = min(ends, key=_count_vertices_and_edges)
    return None if least is whole else judge.attempt(_trial_on(least, start, first), Counter())


def _descend(graph: Network, fails: Callable[[Network], bool], seed: int) -> Network:
    """A part of the graph that still fails, and that none of `_MOVES` can make smaller.

    Each move is tried on ever smaller blocks of vertices or edges, in an order that `seed` gives.
    """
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
                    if _count_vertices_and_edges(smaller) < _count_vertices_and_edges(
                        graph
                    ) and fails(smaller):
                        graph = smaller
    return graph


def _contract(graph: Network, edges: Sequence[tuple[int, int]]) -> None:
    """Merge the ends of each edge. That shortens a cycle or path, which a deletion would break."""
    for v, u in reversed(edges):
        if graph.has_edge(v, u):
            graph.add_edges_from([(v, w, data) for w, data in graph[u].items() if w != v])
            graph.remove_node(u)


# The name of a graph's parts, and a function that takes some of them away.
_MOVES: list[tuple[str, Any]] = [
    ("nodes", nx.Graph.remove_nodes_from),
    ("edges", nx.Graph.remove_edges_from),
    ("edges", _contract),
]


def _count_vertices_and_edges(graph: Network) -> tuple[int, int]:
    return len(graph), len(graph.edges)


def _trial_on(graph: Network, trial: Trial, first: int) -> Trial:
    """The same trial on a part of its graph. Sparse labels stay, and consecutive ones close up."""
    kept = sorted(graph)
    place = {v: at for at, v in enumerate(kept)}
    labels = (
        list(range(first, first + len(kept))) if trial.has_consecutive_labels_from(first) else kept
    )
    links = [sorted(place[u] for u in graph[v]) for v in kept]
    root = None if trial.root is None else labels[place[trial.root]]
    turn = None
    if trial.turn is not None:  # the vertices that are left keep their order around the cycle
        around = [place[v] for v in trial.successor if v in place]
        turn = links[0].index(around[(around.index(0) + 1) % len(around)])
    attributes = trial.attributes and nx.relabel_nodes(graph, place)
    return Trial.of(links, labels, trial.seed)._replace(root=root, turn=turn, attributes=attributes)
