"""The table of colors: each rank formats its own lines, and rank 0 writes them all."""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from certify.errors import InputError
from reference.engines import ranks
from reference.runs import files
from reference.runs.sharded.check import Coloring
from reference.runs.sharded.partition import Share, Strips


def format_lines(share: Share, colors: list[int], separator: str) -> tuple[list[bytes], int]:
    """This rank's lines for each strip, and how many colors all ranks use.

    `colors` has one for each own vertex. The lines renumber them from 1, as `export` does.
    """
    labels = share.shard.own
    used = sorted(set().union(*ranks.everyones(set(colors))))
    ending = {color: f"{separator}{number}\n" for number, color in enumerate(used, 1)}
    pieces = [
        "".join(f"{v}{ending[c]}" for v, c in zip(labels[i:j].tolist(), colors[i:j])).encode()
        for i, j in pairwise([0, *share.strips.sizes(labels).cumsum().tolist()])
    ]
    return pieces, len(used)


def parse_lines(strips: Strips, pieces: list[bytes], separator: str) -> Coloring:
    """The coloring that this rank's lines state, so that the check is of what will be written."""
    text = b"".join(pieces).replace(separator.encode(), b" ")
    labels, colors = np.fromstring(text, np.uint64, sep=" ").reshape(-1, 2).T.copy()
    return Coloring(strips, labels, colors)


def write(path: str, pieces: list[bytes]) -> None:
    """Write all ranks' lines to one file, given this rank's for each strip.

    Rank 0 writes, so the ranks need no common folder, and the file is whole or absent.
    """
    stream = _collected(pieces)

    def attempt() -> None:
        try:
            if ranks.RANK == 0:
                files.write_all({path: stream})
        except InputError:
            deque(stream, 0)  # the others are still sending
            raise
        deque(stream, 0)

    ranks.agreed(attempt)


def _collected(pieces: list[bytes]) -> Iterator[bytes]:
    """On rank 0, the lines of every strip in turn. The others yield nothing, and send theirs."""
    for piece in pieces[ranks.RANK :: ranks.SIZE]:
        ranks.meet()
        yield from ranks.WORLD.gather(piece) or []
