"""The ways in which one graph is shown to a user's program: relabelled, and with sparse labels."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, permutations
from random import Random
from typing import NamedTuple

from certify.graph import Graph
from reference.network.model import Links
from reference.runs.parameters import MOST, id_range, identifiers, integer

EVERY = 5  # up to this many vertices, every labelling is tried
SEEDED = 8  # the labellings of each larger graph
DRAWS = 256  # seeded sets of sparse labels, shared among the labelled graphs of one size


class Trial(NamedTuple):
    """One run. `graph` has the text of `labels`, which ascend; `seed` is for a vertex program."""

    graph: Graph
    labels: list[int]
    seed: int


@dataclass(frozen=True)
class Labellings:
    """A labelled graph's trials depend on it and on these fields alone, so each can be rerun."""

    most: int | None = None
    id_bits: int | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        id_range(0, self.id_bits)
        if self.most is not None:
            integer("labellings", self.most, 1, MOST)

    def of(self, graph: Graph, first: int) -> Iterator[Trial]:
        """The graph as given comes first. No label is below `first`."""
        for links in self._relabelled(graph.neighbors):
            random = Random(f"{self.seed} {links}")
            for labels in self._label_sets(len(links), random):
                own = [first + label for label in labels]
                yield Trial(Graph(list(map(str, own)), links), own, random.getrandbits(24))

    def describe(self, first: int) -> str:
        orders = f"every labelling up to {EVERY} vertices, and up to {SEEDED} seeded ones above"
        if self.most is not None:
            orders = f"up to {self.most:,} labellings of each" if self.most > 1 else "each as given"
        labels = f"{first}..n{'' if first else '−1'}"
        if self.id_bits is None:
            return f"{orders}, with the labels {labels} only"
        return f"{orders}, with the labels {labels} and sparse ones of {self.id_bits} bits"

    def _relabelled(self, links: Links) -> Iterator[Links]:
        n, random = len(links), Random(f"{self.seed} {links}")
        orders: Iterable[Sequence[int]] = permutations(range(n))
        if n > EVERY:
            draws = range(self.most or SEEDED)
            orders = (random.sample(range(n), n) if i else range(n) for i in draws)
        return islice(_distinct(links, orders), self.most)

    def _label_sets(self, n: int, random: Random) -> Iterable[Sequence[int]]:
        if self.id_bits is None:
            return [range(n)]
        M = id_range(n, self.id_bits)
        step = M >> max(n - 1, 0).bit_length()
        # The least labels, the greatest, and ones that differ in their highest bits alone.
        sets = [range(n), range(M - n, M), range(0, n * step, step)]
        drawn = [
            identifiers(range(n), None, self.id_bits, random.getrandbits(64))[0]
            for _ in range(max(1, DRAWS >> n * (n - 1) // 2))
        ]
        return dict.fromkeys(
            [*map(tuple, sets), *(tuple(sorted(i - 1 for i in ids)) for ids in drawn)]
        )


def _distinct(links: Links, orders: Iterable[Sequence[int]]) -> Iterator[Links]:
    seen = set()
    for order in orders:
        moved = links.copy()
        for v, near in zip(order, links):
            moved[v] = sorted([order[u] for u in near])
        if (key := tuple(map(tuple, moved))) not in seen:
            seen.add(key)
            yield moved
