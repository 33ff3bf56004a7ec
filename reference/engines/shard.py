"""One rank's share of a graph, as arrays, and the exchange of states across its border."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from reference.engines import ranks
from reference.engines.rows import Numbers, Rows

Names = NDArray[np.unsignedinteger]  # vertices, by numbers that mean the same on every rank
Owners = NDArray[np.integer]  # the rank of each of some vertices


def slots_of(names: Names, slots: int) -> Numbers:
    """Each name's slot in a hash table with this many, which must be a power of 2.

    It is the name's last bits, so that consecutive names never share a slot.
    """
    return names.astype(np.int64) & (slots - 1)


class Index:
    """Finds names in a list of distinct ones, many times faster than a binary search does.

    A hash table remembers one place for each slot. Only a name that lost its slot is searched for.
    """

    def __init__(self, names: Names) -> None:
        self._names = names
        self._order = names.argsort(kind="stable")
        self._places = np.zeros(2 << len(names).bit_length(), np.uint32)
        self._places[slots_of(names, len(self._places))] = np.arange(len(names), dtype=np.uint32)

    def places(self, wanted: Names) -> Numbers:
        """The place of each wanted name in the list. For one that is not there, any place."""
        found = self._places.take(slots_of(wanted, len(self._places))).astype(np.int64)
        missed = (self._names.take(found) != wanted).nonzero()[0]
        missed = missed[wanted[missed].argsort()]  # searching in order spares the cache
        at = self._names.searchsorted(wanted[missed], sorter=self._order)
        found[missed] = self._order.take(at, mode="clip")
        return found


class Shard:
    """The vertices that a rank knows: first its own, and then the ghosts, their other neighbors.

    `names` lists them in that order, and a vertex's place there is the rank's number for it.
    `own` is its first part, which ascends.
    """

    def __init__(self, known: Names, owner: Callable[[Names], Owners]) -> None:
        """`known` has the own vertices and the ghosts, ascending. `owner` gives names' ranks."""
        owners = owner(known)
        is_own = owners == ranks.RANK
        ghosts = known[~is_own]
        self.size = len(known) - len(ghosts)
        self.names = np.concatenate([known[is_own], ghosts])
        self.own = self.names[: self.size]
        self.messages = self.exchanges = 0
        # Each ghost subscribes with its owner, and says where its state is to be put.
        places = np.arange(self.size, len(self.names), dtype=np.uint64)
        wishes, subscribers = ranks.send(np.column_stack([ghosts, places]), owners[~is_own])
        self._subscriber = subscribers.astype(ranks.RANK_TYPE)
        self._ghost = wishes[:, 1].astype(np.int64)
        pairs = self.own.searchsorted(wishes[:, 0]) << 32 | np.arange(len(wishes))
        self._subscriptions = Rows.of_pairs(pairs, self.size)

    def tell(self, senders: Numbers, states: Numbers) -> tuple[Numbers, Numbers]:
        """Send each sender's row of `states` to the ranks that have the sender as a ghost.

        Returns the ghosts that this rank has heard from, and the row of each.
        """
        wishes, sizes = self._subscriptions.take(senders)
        rows = np.column_stack([self._ghost[wishes], states.repeat(sizes, axis=0)])
        heard, _ = ranks.send(rows, self._subscriber[wishes])
        self.messages += len(rows)
        self.exchanges += 1
        return heard[:, 0], heard[:, 1:]
