"""Which graphs a user's program is meant for, and which of them are tried."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import networkx as nx

from certify.errors import InputError
from proofs.exhaustive.graphs import line_of, up_to
from proofs.search import samples
from reference.runs.parameters import integer

MOST_SAMPLED = 1000  # vertices
MOST_IN_A_TREE = 20


def _trees(max_vertices: int) -> Iterator[str]:
    sizes = range(2, integer("max_vertices", max_vertices, 1, MOST_IN_A_TREE) + 1)
    return map(line_of, chain([nx.empty_graph(1)], *map(nx.nonisomorphic_trees, sizes)))


def _cycles(max_vertices: int) -> Iterator[str]:
    sizes = range(3, integer("max_vertices", max_vertices, 3, MOST_SAMPLED) + 1)
    return (line_of(nx.cycle_graph(n)) for n in sizes)


def _is_cycle(graph: "nx.Graph[int]") -> bool:
    return all(len(graph[v]) == 2 for v in graph) and nx.is_connected(graph)


class Family(NamedTuple):
    """`shapes` and `up_to` may give graphs that it does not hold, which are then left out."""

    holds: Callable[["nx.Graph[int]"], bool] = bool
    shapes: list[samples.Shape] = samples.ANY
    up_to: Callable[[int], Iterator[str]] = up_to


FAMILIES = {
    "connected": Family(nx.is_connected),
    "trees": Family(nx.is_tree, samples.TREES, _trees),
    "rooted-trees": Family(nx.is_tree, samples.TREES, _trees),
    "cycles": Family(_is_cycle, samples.CYCLES, _cycles),
    "bipartite": Family(nx.is_bipartite, samples.BIPARTITE),
    "regular": Family(nx.is_regular, samples.REGULAR),
}


@dataclass(frozen=True)
class Scope:
    """`name` is a family's, or None for all graphs. `isolated` allows a vertex with no edge."""

    name: str | None
    isolated: bool

    def __post_init__(self) -> None:
        if self.name is not None and self.name not in FAMILIES:
            raise InputError(f"{self.name!r} is no family; choose from {', '.join(FAMILIES)}")

    @property
    def family(self) -> Family:
        return FAMILIES[self.name] if self.name else Family()

    def holds(self, graph: "nx.Graph[int]") -> bool:
        writable = self.isolated or not nx.number_of_isolates(graph)
        return len(graph) > 0 and writable and self.family.holds(graph)

    def among(self, lines: Iterable[str]) -> Iterable[str]:
        if self.isolated and not self.name:
            return lines
        return (line for line in lines if self.holds(nx.from_graph6_bytes(line.encode())))

    def lines(self, max_vertices: int, sample_to: int = 0, seed: int = 0) -> Iterable[str]:
        """All up to `max_vertices`, and then the samples: by ascending size."""
        every = self.family.up_to(max_vertices)
        sampled = samples.samples(self.family.shapes, range(max_vertices + 1, sample_to + 1), seed)
        return self.among(chain(every, sampled))
