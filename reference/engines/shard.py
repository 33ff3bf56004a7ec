"""One rank's share of a graph, as arrays, and the exchange of states across its border."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reference.engines import ranks
from reference.engines.rows import Numbers, Rows

Names = NDArray[np.uint64]
"""Vertices, by numbers that mean the same on every rank."""


class Shard:
    """Numbers its own vertices from 0, and after them the ghosts: their neighbors elsewhere."""

    def __init__(self, own: Names, near: Names, owner: Callable[[Names], Numbers]) -> None:
        """`own` and their neighbors `near` are both ascending. `owner` gives each name's rank."""
        ghosts = near[owner(near) != ranks.RANK]
        self.size = len(own)
        self.names = np.concatenate([own, ghosts])
        self.messages = self.exchanges = 0
        self._order = self.names.argsort(kind="stable")
        self._sorted = self.names[self._order]
        # Each ghost subscribes with its owner, and says where its state is to be put.
        places = np.arange(self.size, len(self.names), dtype=np.uint64)
        wishes, self._subscriber = ranks.send(np.column_stack([ghosts, places]), owner(ghosts))
        self._ghost = wishes[:, 1].astype(np.int64)
        pairs = self.place(wishes[:, 0]) << 32 | np.arange(len(wishes))
        self._subscriptions = Rows.of_pairs(pairs, self.size)

    def place(self, names: Names) -> Numbers:
        """This rank's number for each."""
        return self._order[positions(self._sorted, names)]

    def tell(self, senders: Numbers, states: Numbers) -> tuple[Numbers, Numbers]:
        """Send a row for each sender to the ranks that neighbor it. Returns ghosts, and theirs."""
        wishes, sizes = self._subscriptions.take(senders)
        rows = np.column_stack([self._ghost[wishes], states.repeat(sizes, axis=0)])
        heard, _ = ranks.send(rows, self._subscriber[wishes])
        self.messages += len(rows)
        self.exchanges += 1
        return heard[:, 0], heard[:, 1:]


def positions(table: Names, names: Names) -> Numbers:
    """Where each name stands in an ascending table. Searching in order spares the cache."""
    order = names.argsort()
    found = np.empty(len(names), np.int64)
    found[order] = table.searchsorted(names[order])
    return found
