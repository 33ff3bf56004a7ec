"""Which graphs a user's program is meant for, and which of them are tried."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import networkx as nx

from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from proofs.exhaustive.graphs import line_of, unlabelled_up_to
from proofs.search import samples
from proofs.search.trials import Network
from reference.runs.limits import call_on_graph
from reference.runs.parameters import integer

GraphTest = Callable[[Network], object]

MOST_SAMPLED = 1000  # vertices
MOST_IN_A_TREE = 20


def _all_trees_up_to(max_vertices: int) -> Iterator[str]:
    sizes = range(2, integer("max_vertices", max_vertices, 1, MOST_IN_A_TREE) + 1)
    return map(line_of, chain([nx.empty_graph(1)], *map(nx.nonisomorphic_trees, sizes)))


def _all_cycles_up_to(max_vertices: int) -> Iterator[str]:
    sizes = range(3, integer("max_vertices", max_vertices, 3, MOST_SAMPLED) + 1)
    return (line_of(nx.cycle_graph(n)) for n in sizes)


def _network_of(line: str) -> Network:
    if line.startswith((":", "&", ">>")):  # sparse6 or digraph6, with a header or without
        return nx.from_dict_of_lists(dict(enumerate(decode_graph6(line).neighbors)))
    return nx.from_graph6_bytes(line.encode())  # which is faster on dense graphs


def _is_cycle(graph: Network) -> bool:
    return all(len(graph[v]) == 2 for v in graph) and nx.is_connected(graph)


class Family(NamedTuple):
    """A family of graphs: a test for its members, and where to find them.

    `up_to` gives the small graphs, and `shapes` the samples. Any that fail `holds` are left out.
    """

    holds: Callable[[Network], bool] = bool
    shapes: list[samples.Shape] = samples.ANY
    up_to: Callable[[int], Iterator[str]] = unlabelled_up_to
    rooted: bool = False
    directed: bool = False


FAMILIES = {
    "connected": Family(nx.is_connected),
    "trees": Family(nx.is_tree, samples.TREES, _all_trees_up_to),
    "rooted-trees": Family(nx.is_tree, samples.TREES, _all_trees_up_to, rooted=True),
    "cycles": Family(_is_cycle, samples.CYCLES, _all_cycles_up_to),
    "directed-cycles": Family(_is_cycle, samples.CYCLES, _all_cycles_up_to, directed=True),
    "bipartite": Family(nx.is_bipartite, samples.BIPARTITE),
    "regular": Family(nx.is_regular, samples.REGULAR),
}


@dataclass(frozen=True)
class Scope:
    """The graphs that a program is meant for.

    `name` is a family's, or None for all graphs. `isolated` says whether a vertex may have no edge,
    and `within` is the user's own test of a graph.
    """

    name: str | None
    isolated: bool
    within: GraphTest | None = None

    def __post_init__(self) -> None:
        if self.name is not None and self.name not in FAMILIES:
            raise InputError(f"{self.name!r} is no family; choose from {', '.join(FAMILIES)}")
        if self.within is not None and not callable(self.within):
            raise InputError(f"within must be a function of the graph, not {self.within!r:.60}")

    @property
    def family(self) -> Family:
        return FAMILIES[self.name] if self.name else Family()

    def holds(self, graph: Network) -> bool:
        """Whether the program is meant for this graph. `within` gets a copy on 0..n−1."""
        writable = self.isolated or not nx.number_of_isolates(graph)
        if not (len(graph) > 0 and writable and self.family.holds(graph)):
            return False
        if self.within is None:
            return True
        numbered = nx.relabel_nodes(graph, {v: at for at, v in enumerate(sorted(graph))})
        with redirect_stdout(sys.stderr):
            return bool(call_on_graph("within", self.within, numbered))

    def among(self, lines: Iterable[str], attributes: "Network | None" = None) -> Iterable[str]:
        """The graph6 lines that are in the scope. A single line may come with its `attributes`."""
        if self.isolated and not self.name and not self.within:
            return lines
        return (x for x in lines if self.holds(attributes or _network_of(x)))

    def lines(self, max_vertices: int, sample_to: int = 0, seed: int = 0) -> Iterable[str]:
        """The graph6 of each graph up to `max_vertices`, and then of the samples, by size."""
        every = self.family.up_to(max_vertices)
        sampled = samples.samples(self.family.shapes, range(max_vertices + 1, sample_to + 1), seed)
        return self.among(chain(every, sampled))
