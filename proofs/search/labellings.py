"""The ways in which one graph is shown to a user's program: relabelled, and with sparse labels."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, permutations
from random import Random

from certify.graph import Graph
from proofs.exhaustive.sweep import key_text
from proofs.search.trials import Network, Trial
from reference.network.model import Links
from reference.runs.parameters import MOST, id_range, identifiers, integer

EVERY = 5  # up to this many vertices, every labelling is tried
SEEDED = 8  # the labellings of each larger graph
DRAWS = 256  # seeded sets of sparse labels, shared among the labelled graphs of one size
WIDE = 62  # bits of a sample's labels: numpy holds them, and a list that long is refused at once


@dataclass(frozen=True)
class Labellings:
    """Decides the trials of a graph, which depend on the graph and on these fields alone."""

    most: int | None = None  # labellings of one graph
    id_bits: int | None = None  # of the sparse labels
    seed: int = 0
    rooted: bool = False  # whether each vertex in turn is the root
    directed: bool = False  # whether the graph is a cycle, to be tried in both directions
    sampled_above: int | None = None  # a larger graph is a sample, which is shuffled already
    rerun: str | None = None  # the code of the only trial to make
    wide: bool = False  # whether samples get sparse labels even with no id_bits

    def __post_init__(self) -> None:
        id_range(0, self.id_bits)
        if self.most is not None:
            integer("labellings", self.most, 1, MOST)

    @property
    def journal_key(self) -> str:
        return key_text(
            "Labellings",
            {"most": self.most, "id_bits": self.id_bits, "seed": self.seed},
            {
                "rooted": self.rooted,
                "sampled_above": self.sampled_above,
                "rerun": self.rerun,
                "wide": self.wide,
                "directed": self.directed,
            },
        )

    def of(self, graph: Graph, first: int, attributes: "Network | None" = None) -> Iterator[Trial]:
        """The graph's trials, starting with the graph as it is. No label is below `first`.

        `attributes` is the same graph with the user's attributes, which move with their vertices.
        """
        if self.rerun is not None:
            yield Trial.of_code(graph.neighbors, self.rerun)
            return
        sample = graph.vertices > (self.sampled_above or graph.vertices)
        for order, links in islice(self._relabelled(graph.neighbors), 1 if sample else self.most):
            moved = attributes and _moved(attributes, order)
            random = Random(f"{self.seed} {links}")
            for labels in self._label_sets(len(links), random, sample):
                own = [first + label for label in labels]
                roots = [own[0], random.choice(own[1:])] if sample else own
                for root in roots if self.rooted else [None]:
                    trial = Trial.of(links, own, random.getrandbits(24))
                    for turn in (0, 1) if self.directed else [None]:
                        yield trial._replace(root=root, turn=turn, attributes=moved)

    def describe(self, first: int) -> str:
        """A clause that tells the user which labellings and labels are tried."""
        if self.rerun is not None:
            return "with the seed and the labels of --rerun"
        orders = f"every labelling up to {EVERY} vertices, and up to {SEEDED} seeded ones above"
        if self.most is not None:
            orders = f"up to {self.most:,} labellings of each" if self.most > 1 else "each as given"
        sparse = " only" if self.id_bits is None else f" and sparse ones of {self.id_bits} bits"
        said = f"{orders}, with the labels {first}..n{'' if first else '−1'}{sparse}"
        if self.sampled_above:
            said += f"; samples above {self.sampled_above} vertices in one order each"
        return f"{said}, also with labels of {WIDE} bits" if self.wide else said

    def _relabelled(self, links: Links) -> Iterator[tuple[Sequence[int], Links]]:
        """Each distinct labelled graph to try, with the order that turns v into order[v]."""
        n, random = len(links), Random(f"{self.seed} {links}")
        orders: Iterable[Sequence[int]] = permutations(range(n))
        if n > EVERY:
            draws = range(self.most or SEEDED)
            orders = (random.sample(range(n), n) if i else range(n) for i in draws)
        seen = set()
        for order in orders:
            moved = links.copy()
            for v, near in zip(order, links):
                moved[v] = sorted([order[u] for u in near])
            if (key := tuple(map(tuple, moved))) not in seen:
                seen.add(key)
                yield order, moved

    def _label_sets(self, n: int, random: Random, sample: bool) -> Iterable[Sequence[int]]:
        """The ascending lists of n labels to try, counted from 0. The first is 0..n−1."""
        bits = WIDE if sample and self.wide else self.id_bits
        if bits is None:
            return [range(n)]
        M = id_range(n, bits)
        step = M >> max(n - 1, 0).bit_length()
        # The least labels, the greatest, and ones that differ in their highest bits alone.
        sets: list[Sequence[int]] = [range(n), range(M - n, M), range(0, n * step, step)]
        for _ in range(max(1, DRAWS >> n * (n - 1) // 2)):
            sets.append(random_labels(n, bits, random.getrandbits(64)))
        if sample:
            fewer_bits = random.randint((n - 1).bit_length(), bits)
            narrower = random_labels(n, fewer_bits, random.getrandbits(64))
            sets[1:] = [random.choice([*sets[1:], narrower])]
        return dict.fromkeys(map(tuple, sets))


def random_labels(n: int, bits: int, seed: int) -> list[int]:
    """n distinct numbers below 2^bits, in ascending order."""
    return sorted(i - 1 for i in identifiers(range(n), None, bits, seed)[0])


def _moved(graph: Network, order: Sequence[int]) -> Network:
    """A copy of the graph, with its attributes, in which vertex v is called order[v]."""
    import networkx as nx  # here, so that a worker that runs a command does not wait for it

    return nx.relabel_nodes(graph, dict(enumerate(order)))
