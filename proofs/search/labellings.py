"""The ways in which one graph is shown to a user's program: relabelled, and with sparse labels."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, permutations
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple

from certify.errors import InputError
from certify.graph import Graph
from reference.network.model import Links
from reference.runs.parameters import MOST, id_range, identifiers, integer

if TYPE_CHECKING:
    import networkx as nx

EVERY = 5  # up to this many vertices, every labelling is tried
SEEDED = 8  # the labellings of each larger graph
DRAWS = 256  # seeded sets of sparse labels, shared among the labelled graphs of one size
WIDE = 62  # bits of a sample's labels: numpy holds them, and a list that long is refused at once


class Trial(NamedTuple):
    """One run. `graph` has the text of `labels`, which ascend; `root` is one of them, or None."""

    graph: Graph
    labels: list[int]
    seed: int
    root: int | None

    @staticmethod
    def of(links: Links, labels: list[int], seed: int, root: int | None = None) -> "Trial":
        return Trial(Graph(list(map(str, labels)), links), labels, seed, root)

    @staticmethod
    def of_code(links: Links, code: str) -> "Trial":
        if parts := re.fullmatch(r"(\d{1,9}):((?:\d{1,20},?)*+)(?::(\d{1,20}))?", code):
            labels = sorted(set(map(int, re.findall(r"\d+", parts[2]))))
            root = int(parts[3]) if parts[3] else None
            if len(labels) == len(links) and root in (None, *labels):
                return Trial.of(links, labels, int(parts[1]), root)
        raise InputError(f"{code!r} is no run on a graph of {len(links)} vertices")

    @property
    def code(self) -> str:
        """All of it but the edges: SEED:LABEL,LABEL,... and any :ROOT."""
        root = "" if self.root is None else f":{self.root}"
        return f"{self.seed}:{','.join(self.graph.labels)}{root}"

    @property
    def adjacency(self) -> dict[int, list[int]]:
        labels = self.labels
        return {v: [labels[u] for u in near] for v, near in zip(labels, self.graph.neighbors)}

    def network(self) -> "nx.Graph[int]":
        """A new copy for the user's code, with each vertex's neighbors in its ports' order."""
        import networkx as nx  # here, so that a worker that runs a command does not wait for it

        graph = nx.from_dict_of_lists({**self.adjacency})
        graph.graph |= {} if self.root is None else {"root": self.root}
        return graph

    def is_counted_from(self, first: int) -> bool:
        return self.labels == list(range(first, first + len(self.labels)))


class Reply(NamedTuple):
    """What a trial left. `failure` says why there is no answer, if the program crashed or hung."""

    output: Any = ""
    traceback: str = ""
    failure: str = ""
    run: Any = None  # a vertex program's Simulation, or its ProgramError


@dataclass(frozen=True)
class Labellings:
    """A labelled graph's trials depend on it and on these fields alone.

    A graph of over `sampled_above` vertices is a sample, which is already shuffled; with `wide`,
    it gets sparse labels even with no `id_bits`. `rerun` is the code of the one trial to make.
    """

    most: int | None = None
    id_bits: int | None = None
    seed: int = 0
    rooted: bool = field(default=False, repr=False)
    sampled_above: int | None = field(default=None, repr=False)
    rerun: str | None = field(default=None, repr=False)
    wide: bool = field(default=False, repr=False)

    def __post_init__(self) -> None:
        id_range(0, self.id_bits)
        if self.most is not None:
            integer("labellings", self.most, 1, MOST)

    def of(self, graph: Graph, first: int) -> Iterator[Trial]:
        """The graph as given comes first. No label is below `first`."""
        if self.rerun is not None:
            yield Trial.of_code(graph.neighbors, self.rerun)
            return
        sample = graph.vertices > (self.sampled_above or graph.vertices)
        for links in [graph.neighbors] if sample else self._relabelled(graph.neighbors):
            random = Random(f"{self.seed} {links}")
            for labels in self._label_sets(len(links), random, sample):
                own = [first + label for label in labels]
                roots = [own[0], random.choice(own[1:])] if sample else own
                for root in roots if self.rooted else [None]:
                    yield Trial.of(links, own, random.getrandbits(24), root)

    def describe(self, first: int) -> str:
        if self.rerun is not None:
            return "with the seed and the labels of --rerun"
        orders = f"every labelling up to {EVERY} vertices, and up to {SEEDED} seeded ones above"
        if self.most is not None:
            orders = f"up to {self.most:,} labellings of each" if self.most > 1 else "each as given"
        sparse = " only" if self.id_bits is None else f" and sparse ones of {self.id_bits} bits"
        said = f"{orders}, with the labels {first}..n{'' if first else '−1'}{sparse}"
        if self.sampled_above:
            said += f"; samples above {self.sampled_above} vertices in one order each"
        return said + f", also with labels of {WIDE} bits" * self.wide

    def _relabelled(self, links: Links) -> Iterator[Links]:
        n, random = len(links), Random(f"{self.seed} {links}")
        orders: Iterable[Sequence[int]] = permutations(range(n))
        if n > EVERY:
            draws = range(self.most or SEEDED)
            orders = (random.sample(range(n), n) if i else range(n) for i in draws)
        return islice(_distinct(links, orders), self.most)

    def _label_sets(self, n: int, random: Random, sample: bool) -> Iterable[Sequence[int]]:
        bits = WIDE if sample and self.wide else self.id_bits
        if bits is None:
            return [range(n)]
        M = id_range(n, bits)
        step = M >> max(n - 1, 0).bit_length()
        # The least labels, the greatest, and ones that differ in their highest bits alone.
        sets: list[Sequence[int]] = [range(n), range(M - n, M), range(0, n * step, step)]
        for _ in range(max(1, DRAWS >> n * (n - 1) // 2)):
            sets.append(drawn(n, bits, random.getrandbits(64)))
        if sample:
            narrower = drawn(n, random.randint((n - 1).bit_length(), bits), random.getrandbits(64))
            sets[1:] = [random.choice([*sets[1:], narrower])]
        return dict.fromkeys(map(tuple, sets))


def drawn(n: int, bits: int, seed: int) -> list[int]:
    """So many numbers below 2^bits, ascending."""
    return sorted(i - 1 for i in identifiers(range(n), None, bits, seed)[0])


def _distinct(links: Links, orders: Iterable[Sequence[int]]) -> Iterator[Links]:
    seen = set()
    for order in orders:
        moved = links.copy()
        for v, near in zip(order, links):
            moved[v] = sorted([order[u] for u in near])
        if (key := tuple(map(tuple, moved))) not in seen:
            seen.add(key)
            yield moved
