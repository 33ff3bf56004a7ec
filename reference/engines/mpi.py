"""The array network, with its vertices spread over MPI ranks.

A rank holds its own vertices' states, and hears only from across its border.
"""

from typing import SupportsInt

import numpy as np

from reference.engines import ranks
from reference.engines.arrays import ArrayNetwork
from reference.engines.rows import Numbers, Rows, States
from reference.engines.shard import Shard
from reference.network.model import Common, Trace

WORD = 63  # bits of a state in each number of a message


class MpiNetwork(ArrayNetwork):
    """The network of one shard. `links` are in the shard's own numbers."""

    def __init__(
        self, common: Common, ids: list[int], links: Rows, trace: Trace, shard: Shard
    ) -> None:
        super().__init__(common, ids, links, trace)
        self.shard = shard

    def _count_of_known_states(self) -> int:
        return len(self.shard.names)

    def _tell(self, senders: Numbers, states: States) -> tuple[Numbers, States]:
        """Swap states with the other ranks. Returns the senders and then the ghosts, with states.

        A state too long for one machine word is sent in as many as the longest needs.
        """
        bits = ranks.greatest(int(states.max(initial=0)).bit_length())
        if bits <= WORD:
            states = states.astype(np.int64, copy=False)
            ghosts, words = self.shard.tell(senders, states)
            theirs = words[:, 0]
        else:
            shifts = np.arange(0, bits, WORD).astype(object)
            words = (states.astype(object)[:, None] >> shifts) % (1 << WORD)
            ghosts, words = self.shard.tell(senders, words.astype(np.int64))
            theirs = (words.astype(object) << shifts).sum(axis=1)
        return np.append(senders, ghosts), np.append(states, theirs)

    def _greatest(self, number: SupportsInt) -> int:
        return ranks.greatest(number)

    def _too_narrow(self, steps: int, links: Rows) -> bool:
        return False  # the plain network cannot hear another rank
