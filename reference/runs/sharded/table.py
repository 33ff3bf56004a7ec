"""The table of colors: each rank spells its own lines, and they are checked as they are spelled."""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from certify import core
from certify.errors import InputError
from reference.engines import ranks
from reference.engines.ranks import RANK, SIZE, WORLD
from reference.engines.shard import Names, positions
from reference.runs import files
from reference.runs.sharded.partition import Strips, Union


class Fault(NamedTuple):
    rule: str
    message: str
    culprit: tuple[int, ...]


def spelled(strips: Strips, labels: Names, colors: list[int], mark: str) -> tuple[list[bytes], int]:
    """This rank's lines of each strip, and the colors used, which count from 1 as in `export`."""
    used = sorted(set().union(*ranks.everyones(set(colors))))
    ending = {color: f"{mark}{number}\n" for number, color in enumerate(used, 1)}
    pieces = [
        "".join(f"{v}{ending[c]}" for v, c in zip(labels[i:j].tolist(), colors[i:j])).encode()
        for i, j in pairwise([0, *strips.sizes(labels).cumsum().tolist()])
    ]
    return pieces, len(used)


def fault(edges: list[Names], strips: Strips, pieces: list[bytes], mark: str) -> Fault | None:
    """Hold the rows that this rank has read against the lines that all ranks will write.

    It takes nothing from the run but those lines: neither its neighbor lists nor its numbering.
    """
    text = b"".join(pieces).replace(mark.encode(), b" ")
    labels, colors = np.fromstring(text, np.uint64, sep=" ").reshape(-1, 2).T
    # A label has one line at most, if only its owner has any, and each rank's labels ascend.
    strays = strips.owner(labels) != RANK
    strays[1:] |= labels[1:] <= labels[:-1]

    union = Union()
    for block in edges:
        union.add(block)
    ends = union.all()
    asked, asker = ranks.send(ends[:, None], strips.owner(ends))
    lines = np.column_stack([np.append(labels, np.uint64(0)), np.append(colors, np.uint64(0))])
    answers, _ = ranks.send(lines[positions(labels, asked[:, 0])], asker)
    answers = answers[strips.owner(ends).argsort(kind="stable").argsort()]

    for label in labels[strays].tolist():
        return Fault("repeated-vertex", f"vertex {label} has a line out of place", (label,))
    for label in ends[(answers[:, 0] != ends) | (answers[:, 1] == 0)].tolist():
        return Fault("missing-vertex", f"vertex {label} has no color", (label,))
    color = answers[:, 1].tolist()
    for block in edges:
        block = block[block[:, 0] != block[:, 1]]
        tails, heads = (positions(ends, column).tolist() for column in block.T)
        for at in core.alike(tails, heads, color):
            v, u = block[at].tolist()
            message = f"vertices {v} and {u} are adjacent and both have color {color[tails[at]]}"
            return Fault("defect", message, (v, u))
    return None


def write(path: str, pieces: list[bytes]) -> None:
    """Rank 0 writes, so the ranks need no common folder, and the file is whole or absent."""
    stream = _collected(pieces)

    def attempt() -> None:
        try:
            if RANK == 0:
                files.write_all({path: stream})
        except InputError:
            deque(stream, 0)  # the others are still sending
            raise
        deque(stream, 0)

    ranks.agreed(attempt)


def _collected(pieces: list[bytes]) -> Iterator[bytes]:
    """On rank 0, every strip in turn. The other ranks yield nothing, and send theirs."""
    for strip, size in enumerate(ranks.combined(list(map(len, pieces))).tolist()):
        owner, piece = strip % SIZE, pieces[strip]
        if RANK == 0 and owner:
            ranks.wait(WORLD.Irecv(inbox := bytearray(size), owner))
            yield bytes(inbox)
        elif RANK == 0:
            yield piece
        elif owner == RANK:
            ranks.wait(WORLD.Issend(piece, 0))
