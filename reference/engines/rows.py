"""A large graph's lists of neighbors, as two arrays.

A list of ints is a pointer to each, so on a large graph every neighbor costs several cache misses,
one after the other. numpy fetches a whole batch at once.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain, pairwise
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from reference.network.heights import Ranked
from reference.network.model import AnyLinks

Numbers = NDArray[np.int64]
Scalar = TypeVar("Scalar", bound=np.generic)
Compare = Callable[[Any, Any], Any]
States = NDArray[Any]  # natural numbers: as int64 if all fit, and else as Python's ints

BATCH = 1 << 16  # entries handled at once: it bounds the temporary arrays, and fits in the cache
FEW = 1 << 15  # Python ints that fit in the cache


def table(numbers: list[int]) -> States:
    """The numbers as an array: of int64 if all fit, and else of Python's ints."""
    try:
        return np.array(numbers, np.int64)
    except OverflowError:
        return np.array(numbers, object)


def distinct(values: NDArray[Scalar]) -> NDArray[Scalar]:
    """Each value once, ascending. It is many times faster than `numpy.unique`, which hashes."""
    values = np.sort(values, axis=None)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def cut(flat: States, sizes: Numbers) -> list[list[int]]:
    """Cut a flat array into lists that have these lengths."""
    numbers = flat.tolist()
    return [numbers[i:j] for i, j in pairwise([0, *sizes.cumsum().tolist()])]


def _runs(stops: Numbers) -> Iterator[slice]:
    """Cut rows that end at these places into runs of about BATCH entries. There is always one."""
    if not len(stops) or stops[-1] <= BATCH:
        return iter([slice(0, len(stops))])
    cuts = stops.searchsorted(np.arange(BATCH, stops[-1], BATCH)).tolist()
    return (slice(*run) for run in pairwise(sorted({0, *cuts, len(stops)})))


class Rows:
    """Reads like a list of lists: row v is `entries[starts[v] : starts[v + 1]]`."""

    def __init__(self, starts: Numbers, entries: NDArray[np.uint32]) -> None:
        self.starts, self.entries = starts, entries
        self._reversed: dict[int, Rows] = {}

    @classmethod
    def of_pairs(cls, pairs: Numbers, rows: int) -> Self:
        """So many rows, each ascending and without repeats, from numbers row·2^32 + entry.

        The numbers may come in any order and may repeat. They are sorted in place.
        """
        pairs.sort()
        repeated = (pairs[1:] == pairs[:-1]).nonzero()[0]
        starts = pairs.searchsorted(np.arange(rows + 1) << 32)
        entries = np.delete(pairs.astype(np.uint32), repeated)
        return cls(starts - repeated.searchsorted(starts), entries)

    @classmethod
    def of_sizes(cls, entries: NDArray[np.integer], sizes: Numbers) -> Self:
        """The rows that stand end to end in `entries`, and have these lengths."""
        return cls(np.append(0, sizes.cumsum()), entries.astype(np.uint32, copy=False))

    @classmethod
    def of(cls, links: AnyLinks) -> "Rows":
        if isinstance(links, Rows):
            return links
        entries = np.fromiter(chain.from_iterable(links), np.uint32)
        return cls.of_sizes(entries, np.fromiter(map(len, links), np.int64))

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, v: int) -> list[int]:
        row: list[int] = self.entries[self.starts[v] : self.starts[v + 1]].tolist()
        return row

    def __iter__(self) -> Iterator[list[int]]:
        # A certificate keeps these lists, and its check walks them. A few shared objects stay in
        # the cache. Many would each miss it, where new ones lie side by side.
        top = int(self.entries.max(initial=0))
        ints = np.arange(top + 1).astype(object).take if top < FEW else np.asarray
        return chain.from_iterable(cut(ints(near), sizes) for _, near, sizes in self._blocks())

    def sizes(self) -> Numbers:
        return np.diff(self.starts)

    def reversed(self, bound: int) -> "Rows":
        """For each number below `bound`, the rows that hold it. It takes a sort, so it is kept."""
        if bound not in self._reversed:
            pairs = self.entries.astype(np.int64)
            pairs <<= 32
            pairs |= np.arange(len(self), dtype=np.uint32).repeat(self.sizes())
            self._reversed[bound] = Rows.of_pairs(pairs, bound)
        return self._reversed[bound]

    def take(self, rows: Numbers) -> tuple[Numbers, Numbers]:
        """The entries of these rows, end to end, and how many each has."""
        stops = self.starts[rows + 1]
        sizes = stops - self.starts[rows]
        at = (stops - sizes.cumsum()).repeat(sizes)
        at += np.arange(len(at))
        return self.entries.take(at).astype(np.int64), sizes

    def batches(self, rows: Numbers) -> Iterator[slice]:
        """Slices of this list of rows, such that the rows of each have about BATCH entries."""
        return _runs((self.starts[rows + 1] - self.starts[rows]).cumsum())

    def kept(self, compare: Compare, values: States) -> "Rows":
        """New rows, where row v keeps only the entries u with `compare(values[v], values[u])`."""
        values = values.astype(np.min_scalar_type(values.max(initial=0)))  # to stay in the cache
        parts, starts = [], np.zeros_like(self.starts)
        for run, entries, sizes in self._blocks():
            places = compare(values[run].repeat(sizes), values.take(entries)).nonzero()[0]
            parts.append(entries.take(places))
            starts[1:][run] = starts[run.start] + places.searchsorted(sizes.cumsum())
        return Rows(starts, np.concatenate(parts))

    def count_down(self, rows: Numbers, counts: Numbers, floor: int) -> Numbers:
        """Take 1 from the count of each entry of these rows. Returns those now down to `floor`."""
        down = []
        for batch in self.batches(rows):
            entries, _ = self.take(rows[batch])
            np.subtract.at(counts, entries, 1)
            down.append(entries.take((counts.take(entries) <= floor).nonzero()[0]))
        return distinct(np.concatenate(down))

    def max_array_steps(self) -> int:
        """How many steps on arrays may be taken before plain loops would have been quicker."""
        return 64 + (len(self) + len(self.entries)) // 512

    def _blocks(self) -> Iterator[tuple[slice, NDArray[np.uint32], Numbers]]:
        """All rows, in runs: which they are, their entries, and how many each has."""
        sizes = self.sizes()
        for run in _runs(self.starts[1:]):
            yield run, self.entries[self.starts[run.start] : self.starts[run.stop]], sizes[run]


class RankedRows(Rows):
    """Each vertex's parents: its neighbors with `is_parent(own rank, their rank)`.

    This is `Ranked`, in arrays. A rank is here a vertex's place in an order, and not a process.
    """

    def __init__(self, neighbors: Rows, is_parent: Compare, ranks: States) -> None:
        parents = neighbors.kept(is_parent, ranks)
        super().__init__(parents.starts, parents.entries)
        self._neighbors = neighbors
        self._is_parent = is_parent
        self._ranks = ranks

    def listed(self) -> Ranked:
        return Ranked(self, self._ranks.tolist(), upward=self._is_parent(0, 1))

    def reversed(self, bound: int) -> Rows:
        """Each vertex's children. If all neighbors have a row, it takes no sort to find them."""
        near = self._neighbors if bound == len(self) else self._neighbors.reversed(bound)
        return near.kept(lambda own, theirs: self._is_parent(theirs, own), self._ranks)

    @cached_property
    def heights(self) -> list[int]:
        """The length of the longest path from each vertex along parents."""
        height, waiting = np.zeros(len(self), np.int64), self.sizes()
        children, ready = self.reversed(len(self)), (waiting == 0).nonzero()[0]
        for level in range(self.max_array_steps()):
            if not len(ready):
                return list(height.tolist())
            height[ready] = level
            ready = children.count_down(ready, waiting, 0)
        return self.listed().heights
