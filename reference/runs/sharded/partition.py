"""Give each vertex an owner, send each edge to the owners of its ends, and number the vertices."""

from collections.abc import Iterator
from itertools import chain
from random import Random
from typing import NamedTuple

import numpy as np

from reference.engines import ranks
from reference.engines.ranks import RANK, SIZE
from reference.engines.rows import Numbers, Rows, distinct
from reference.engines.shard import Names, Shard

STRIPS = 32 * SIZE
SAMPLES = 32  # for each strip
DRAWS = 1 << 16  # identifiers drawn at once
NO_EDGES: Names = np.empty((0, 2), np.uint64)


class Union:
    """The distinct labels of many blocks, in space for a few times their number."""

    def __init__(self) -> None:
        self._parts: list[Names] = [NO_EDGES.ravel()]

    def add(self, labels: Names) -> None:
        self._parts.append(distinct(labels))
        if sum(map(len, self._parts)) > 3 * len(self._parts[0]):
            self._parts = [self.all()]

    def all(self) -> Names:
        return distinct(np.concatenate(self._parts))


class Strips(NamedTuple):
    """The labels, in order, cut into strips with about equally many ends of edges.

    The ranks own the strips in turn. Neighboring labels tend to act in the same rounds, so with one
    strip each the ranks would mostly wait for one another.
    """

    cuts: Names

    @classmethod
    def of(cls, edges: list[Names]) -> "Strips":
        ends = ranks.total(sum(block.size for block in edges))
        step = ends // (SAMPLES * STRIPS) | 1  # odd, to meet both columns
        sample = np.concatenate([block.ravel()[::step] for block in [NO_EDGES, *edges]])
        pooled = np.sort(np.concatenate(ranks.everyones(sample)))
        return cls(pooled[np.arange(1, STRIPS) * len(pooled) // STRIPS] if ends else pooled)

    def number(self, labels: Names) -> Numbers:
        return self.cuts.searchsorted(labels, "right")

    def owner(self, labels: Names) -> Numbers:
        return self.number(labels) % SIZE

    def sizes(self, labels: Names) -> Numbers:
        """How many of these fall in each strip."""
        return np.bincount(self.number(labels), minlength=STRIPS)


class Share(NamedTuple):
    """A rank's vertices with their neighbors, and a few counts over all ranks."""

    strips: Strips
    shard: Shard
    neighbors: Rows
    vertices: int
    edges: int
    max_degree: int
    loops: int
    looped: int
    """The vertices that have a self-loop."""
    arcs: int
    """The distinct rows that are no self-loop, if an edge and its reverse count as two."""


def distribute(edges: list[Names]) -> Share:
    """`edges` are the rows that this rank has read, in blocks."""
    strips = Strips.of(edges)
    # The edges travel twice, so that only their short form is kept: first come the labels.
    own, near, arriving = Union(), Union(), 0
    for arcs in chain(_routed(edges, strips, 1), _routed(edges, strips, -1)):
        own.add(arcs[:, 0])
        near.add(arcs[:, 1])
        arriving += len(arcs)
    shard = Shard(own.all(), near.all(), strips.owner)
    pairs, loops = np.empty(arriving, np.int64), np.zeros(shard.size, np.int64)
    filled = 0
    for direction in (1, -1):
        for arcs in _routed(edges, strips, direction):
            tails, heads = map(shard.place, arcs.T)
            np.add.at(loops, tails[tails == heads], 1)
            block = (tails << 32 | heads)[tails != heads]
            pairs[filled : filled + len(block)] = block
            filled += len(block)
        if direction == 1:
            as_written = len(Rows.of_pairs(pairs[:filled], shard.size).entries)
    neighbors = Rows.of_pairs(pairs[:filled], shard.size)
    return Share(
        strips,
        shard,
        neighbors,
        vertices=ranks.total(shard.size),
        edges=ranks.total(len(neighbors.entries)) // 2,
        max_degree=ranks.greatest(neighbors.sizes().max(initial=0)),
        loops=ranks.total(loops.sum()) // 2,
        looped=ranks.total(np.count_nonzero(loops)),
        arcs=ranks.total(as_written),
    )


def _routed(edges: list[Names], strips: Strips, direction: int) -> Iterator[Names]:
    """Blocks of the arcs whose tails are this rank's: the rows as they stand, or reversed."""
    for turn in range(ranks.greatest(len(edges))):
        arcs = (edges[turn] if turn < len(edges) else NO_EDGES)[:, ::direction].astype(np.uint64)
        yield ranks.send(arcs, strips.owner(arcs[:, 0]))[0]


def identifiers(share: Share, id_bits: int | None, seed: int) -> list[int]:
    """This rank's part of what `parameters.identifiers` gives to the vertices in label order."""
    sizes = share.strips.sizes(share.shard.names[: share.shard.size])
    elsewhere = (ranks.combined(sizes) - sizes).cumsum()
    numbers = elsewhere.repeat(sizes) + np.arange(share.shard.size)
    own = numbers if id_bits is None else _drawn(numbers, share.vertices, id_bits, Random(seed))
    return [number + 1 for number in own.tolist()]


def _drawn(numbers: Numbers, n: int, bits: int, random: Random) -> Names:
    """Those with these numbers, of the first n distinct draws.

    Every rank makes all the draws, but remembers only one residue class, to tell the repeats.
    """
    seen: set[int] = set()
    own = np.empty(len(numbers), np.uint64)
    done = 0
    while done < n:
        draws = [random.getrandbits(bits) for _ in range(min(n, DRAWS))]
        new = [0] * len(draws)
        for at, draw in enumerate(draws):
            if draw % SIZE == RANK and draw not in seen:
                seen.add(draw)
                new[at] = 1
        kept = np.array(draws, np.uint64)[ranks.combined(new) > 0]
        here = slice(*numbers.searchsorted([done, done + len(kept)]))
        own[here] = kept[numbers[here] - done]
        done += len(kept)
    return own
