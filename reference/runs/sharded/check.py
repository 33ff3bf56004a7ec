"""Check a coloring that is spread over the ranks, against the rows of edges that each has read."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from certify import core
from certify.cli.sentences import CLASH
from reference.engines import ranks
from reference.engines.shard import Index, Names
from reference.runs.sharded.partition import Strips, distinct_labels


class Fault(NamedTuple):
    """Why a coloring is rejected: the rule's name, a sentence, and the vertices to blame."""

    rule: str
    message: str
    culprit: tuple[int, ...] = ()


class Coloring(NamedTuple):
    """A rank's part of a coloring: labels that it owns, ascending, and the color of each."""

    strips: Strips
    labels: Names
    colors: Names

    def fetch(self, wanted: Names) -> tuple[NDArray[np.bool_], Names]:
        """Ask the owners of these labels. Returns whether each has a color, and if so which."""
        owners = self.strips.owner(wanted)
        asked, askers = ranks.send(wanted[:, None], owners)
        replies = np.zeros((len(asked), 2), np.uint64)
        if len(self.labels):
            at = self.labels.searchsorted(asked[:, 0]).clip(max=len(self.labels) - 1)
            replies[:, 0] = self.labels[at] == asked[:, 0]
            replies[:, 1] = self.colors[at]
        answers = np.empty((len(wanted), 2), np.uint64)
        answers[owners.argsort(kind="stable")] = ranks.send(replies, askers)[0]
        return answers[:, 0] == 1, answers[:, 1].copy()


def least_of_all(labels: Names) -> int | None:
    """The least label that any rank gives, or None if none gives any. Each rank's must ascend."""
    return min((v for first in ranks.everyones(labels[:1].tolist()) for v in first), default=None)


def missing_color_fault(label: int) -> Fault:
    return Fault("missing-vertex", f"vertex {label} has no color", (label,))


def first_fault(edges: list[Names], coloring: Coloring) -> Fault | None:
    """What keeps the coloring from being legal, or None. The answer is the same on every rank.

    `edges` are the rows that this rank has read. Nothing else is taken from a run: neither its
    lists of neighbors nor its numbering.
    """
    # A label has one color at most, if only its owner has any, and each rank's labels ascend.
    labels = coloring.labels
    is_stray = coloring.strips.owner(labels) != ranks.RANK
    is_stray[1:] |= labels[1:] <= labels[:-1]
    if (v := least_of_all(np.sort(labels[is_stray]))) is not None:
        return Fault("repeated-vertex", f"vertex {v} has a line out of place", (v,))
    ends = distinct_labels(edges, sum(map(len, edges)))
    has_color, colors = coloring.fetch(ends)
    if (v := least_of_all(ends[~has_color])) is not None:
        return missing_color_fault(v)
    return next(filter(None, ranks.everyones(_first_clash(edges, ends, colors.tolist()))), None)


def _first_clash(edges: Iterable[Names], ends: Names, colors: list[int]) -> Fault | None:
    """The first of these edges whose ends the proved core finds alike. `colors` are the `ends`'."""
    index = Index(ends)
    for block in edges:
        tails, heads = map(index.places, block.T)
        for at in core.alike(tails.tolist(), heads.tolist(), colors):
            v, u = sorted(block[at].tolist())
            if v != u:  # a self-loop is no edge
                return Fault("defect", CLASH.format(v, u, color=colors[tails[at]]), (v, u))
    return None
