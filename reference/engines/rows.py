"""A large graph's lists of neighbors, as two arrays.

A list of ints is a pointer to each, so on a large graph every neighbor costs several cache misses,
one after the other. numpy fetches a whole batch at once.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from reference.network.model import AnyLinks

Numbers = NDArray[np.int64]
Number = TypeVar("Number", bound=np.generic)

BATCH = 1 << 14  # entries handled at once: it bounds the temporary arrays, and fits in the cache


def distinct(values: NDArray[Number]) -> NDArray[Number]:
    """Ascending. Many times faster than `numpy.unique`, which hashes."""
    values = np.sort(values, axis=None)
    return np.concatenate([values[:1], values[1:][values[1:] != values[:-1]]])


def _narrow(states: NDArray[Any]) -> NDArray[Any]:
    """Natural numbers, in the least type that holds them all, so that more stay in the cache."""
    return states.astype(np.min_scalar_type(states.max(initial=0)))


class Rows:
    """Reads like a list of lists: row v is `entries[starts[v] : starts[v + 1]]`."""

    def __init__(self, starts: Numbers, entries: NDArray[np.uint32]) -> None:
        self.starts, self.entries = starts, entries

    @classmethod
    def of_pairs(cls, pairs: Numbers, rows: int) -> Self:
        """From numbers row·2^32 + entry, in any order and with repeats. Sorts them in place."""
        pairs.sort()
        repeated = (pairs[1:] == pairs[:-1]).nonzero()[0]
        starts = pairs.searchsorted(np.arange(rows + 1) << 32)
        entries = np.delete(pairs.astype(np.uint32), repeated)
        return cls(starts - repeated.searchsorted(starts), entries)

    @classmethod
    def of_sizes(cls, entries: NDArray[Any], sizes: Numbers) -> Self:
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
        return self.through(None, range(len(self)))

    def sizes(self) -> Numbers:
        return np.diff(self.starts)

    def reversed(self, bound: int) -> "Rows":
        """For each number below `bound`, the rows that hold it."""
        pairs = self.entries.astype(np.int64)
        pairs <<= 32
        pairs |= np.arange(len(self), dtype=np.uint32).repeat(self.sizes())
        return Rows.of_pairs(pairs, bound)

    def take(self, rows: Numbers) -> tuple[Numbers, Numbers]:
        """The entries of these rows, end to end, and how many each has."""
        stops = self.starts[rows + 1]
        sizes = stops - self.starts[rows]
        at = (stops - sizes.cumsum()).repeat(sizes)
        return self.entries[at + np.arange(len(at))].astype(np.int64), sizes

    def batches(self, rows: Numbers) -> Iterator[slice]:
        """Cut these rows into runs of about BATCH entries."""
        batch = (self.starts[rows + 1] - self.starts[rows]).cumsum() // BATCH
        cuts = (batch[1:] != batch[:-1]).nonzero()[0] + 1
        return (slice(*run) for run in pairwise([0, *cuts.tolist(), len(rows)]))

    def through(self, table: ArrayLike | None, vertices: Sequence[int]) -> Iterator[list[int]]:
        """These vertices' rows, with `table[u]` in the place of each entry u."""
        rows = np.fromiter(vertices, np.int64, len(vertices))
        values = None if table is None else np.asarray(table, object)
        if values is not None and 4 * len(rows) > len(self):  # enough to pay for the copy
            values = _narrow(values)
        for batch in self.batches(rows):
            entries, sizes = self.take(rows[batch])
            flat = (entries if values is None else values.take(entries)).tolist()
            yield from [flat[i:j] for i, j in pairwise([0, *sizes.cumsum().tolist()])]

    def kept(self, compare: Callable[[Any, Any], Any], table: ArrayLike) -> "Rows":
        """Each row v's entries u with `compare(table[v], table[u])`."""
        values = _narrow(np.asarray(table, object))
        rows, parts, stops = np.arange(len(self)), [], [np.zeros(1, np.int64)]
        for batch in self.batches(rows):
            entries, sizes = self.take(rows[batch])
            places = compare(values[batch].repeat(sizes), values[entries]).nonzero()[0]
            parts.append(entries[places].astype(np.uint32))
            stops.append(places.searchsorted(sizes.cumsum()) + stops[-1][-1])
        return Rows(np.concatenate(stops), np.concatenate(parts))
