"""Give each vertex an owner, send each edge to the owners of its ends, and number the vertices."""

from collections.abc import Iterable, Iterator
from itertools import chain
from random import Random
from typing import NamedTuple

import numpy as np

from certify.provenance import Reading
from reference.engines import ranks
from reference.engines.rows import Numbers, Rows, distinct
from reference.engines.shard import Index, Names, Owners, Shard, slots_of

STRIPS = 32 * ranks.SIZE
SAMPLES = 32  # for each strip
DRAWS = 1 << 16  # identifiers drawn at once
NO_ROWS: Names = np.empty((0, 2), np.uint64)


def distinct_labels(blocks: Iterable[Names], rows: int) -> Names:
    """The labels in some blocks that have about this many rows in all: ascending, and each once.

    It needs space for only a few times the result. A hash table of the labels seen last spares most
    repeats the sorting.
    """
    seen = np.arange(1, 1 + (2 << (rows // 8).bit_length()), dtype=np.uint64)  # all in wrong slots
    parts = [NO_ROWS.ravel()]
    for block in blocks:
        labels = block.ravel()
        new = distinct(labels[seen.take(slots_of(labels, len(seen))) != labels])
        seen[slots_of(new, len(seen))] = new
        parts.append(new)
        if sum(map(len, parts)) > 3 * len(parts[0]) + len(seen):
            parts = [distinct(np.concatenate(parts))]
    return distinct(np.concatenate(parts))


class Strips(NamedTuple):
    """The labels, in order, cut into strips with about equally many ends of edges.

    The ranks own the strips in turn. Neighboring labels tend to act in the same rounds, so with one
    strip each the ranks would mostly wait for one another.
    """

    cuts: Names

    @classmethod
    def of(cls, edges: list[Names]) -> "Strips":
        """The same strips on every rank, from a sample of the edges that each has read."""
        ends = ranks.total(sum(block.size for block in edges))
        step = ends // (SAMPLES * STRIPS) | 1  # odd, to meet both columns
        sample = np.concatenate([block.ravel()[::step] for block in [NO_ROWS, *edges]])
        pooled = np.sort(np.concatenate(ranks.everyones(sample)))
        return cls(pooled[np.arange(1, STRIPS) * len(pooled) // STRIPS] if ends else pooled)

    def strip_of(self, labels: Names) -> Numbers:
        return self.cuts.searchsorted(labels, "right")

    def owner(self, labels: Names) -> Owners:
        return (self.strip_of(labels) % ranks.SIZE).astype(ranks.RANK_TYPE)

    def sizes(self, labels: Names) -> Numbers:
        """How many of these labels fall in each strip."""
        return np.bincount(self.strip_of(labels), minlength=STRIPS)


class Share(NamedTuple):
    """A rank's vertices with their neighbors, and a few counts over all ranks."""

    strips: Strips
    shard: Shard
    neighbors: Rows
    vertices: int
    edges: int
    max_degree: int
    loops: int  # the rows of the file that are a self-loop
    looped: int  # the vertices that have a self-loop
    arcs: int  # the distinct rows that are no self-loop, if an edge and its reverse count as two
    reading: Reading = Reading()  # how the file was read


def distribute(edges: list[Names]) -> Share:
    """This rank's share of the graph, given the blocks of rows that it has read."""
    strips = Strips.of(edges)
    owners = [strips.owner(block) for block in edges]
    leaving = np.zeros(ranks.SIZE, np.int64)
    for block in owners:
        leaving += np.bincount(block.ravel(), minlength=ranks.SIZE)
    arriving = int(ranks.sums(leaving)[ranks.RANK])

    def arcs_from(column: int) -> Iterator[Names]:
        """Blocks of the edges whose end in this column is this rank's, with that end first."""
        for block in routed(edges, (block[:, column] for block in owners)):
            yield block[:, [column, 1 - column]]

    # The edges travel twice, so that only their short form is kept: first come the labels.
    shard = Shard(distinct_labels(chain(arcs_from(0), arcs_from(1)), arriving), strips.owner)
    index = Index(shard.names)
    pairs, loops = np.empty(arriving, np.int64), np.zeros(shard.size, np.int64)
    filled = 0
    for column in (0, 1):
        for arcs in arcs_from(column):
            tails, heads = map(index.places, arcs.T)
            np.add.at(loops, tails[tails == heads], 1)
            numbered = (tails << 32 | heads)[tails != heads]
            pairs[filled : filled + len(numbered)] = numbered
            filled += len(numbered)
        if column == 0:
            as_written = len(Rows.of_pairs(pairs[:filled], shard.size).entries)
    del index, owners[:]  # the next line takes the most memory of a run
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


def routed(blocks: list[Names], owners: Iterator[Owners]) -> Iterator[Names]:
    """Send each row to the rank that `owners` has for it. Yields the blocks that arrive here."""
    width = ranks.greatest(max((block.itemsize for block in blocks), default=1))
    for turn in range(ranks.greatest(len(blocks))):
        rows = blocks[turn] if turn < len(blocks) else NO_ROWS
        yield ranks.send(rows.astype(f"u{width}"), next(owners, np.empty(0, ranks.RANK_TYPE)))[0]


def identifiers(share: Share, id_bits: int | None, seed: int) -> list[int]:
    """This rank's part of what `parameters.identifiers` gives to the vertices in label order."""
    sizes = share.strips.sizes(share.shard.own)
    elsewhere = (ranks.sums(sizes) - sizes).cumsum()
    numbers = elsewhere.repeat(sizes) + np.arange(share.shard.size)
    own = numbers if id_bits is None else _drawn(numbers, share.vertices, id_bits, Random(seed))
    return [number + 1 for number in own.tolist()]


def _drawn(numbers: Numbers, n: int, bits: int, random: Random) -> Names:
    """Draw until there are n distinct values, and return those at the places `numbers`.

    Every rank makes all the draws. To spot repeats, each remembers only the values that equal its
    rank modulo the number of ranks.
    """
    seen: set[int] = set()
    own = np.empty(len(numbers), np.uint64)
    done = 0
    while done < n:
        draws = [random.getrandbits(bits) for _ in range(min(n, DRAWS))]
        new = [0] * len(draws)
        for at, draw in enumerate(draws):
            if draw % ranks.SIZE == ranks.RANK and draw not in seen:
                seen.add(draw)
                new[at] = 1
        kept = np.array(draws, np.uint64)[ranks.sums(new) > 0]
        here = slice(*numbers.searchsorted([done, done + len(kept)]))
        own[here] = kept[numbers[here] - done]
        done += len(kept)
    return own
