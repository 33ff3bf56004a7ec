"""What one step of the page shows: a drawing of a small graph, or histograms of a large one."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from certify.graph import Graph
from certify.kernel import Stage
from reference.central.certificate import Json

MOST_VERTICES, MOST_EDGES = 150, 700
MOST_BARS = 16


class Stroke(NamedTuple):
    """An edge in play. `kind` is its class in page.css, and forests count from 1."""

    tail: int
    head: int
    kind: str
    forest: int = 0


class View(NamedTuple):
    """`numbers` go inside the vertices, and are their `noun`. `key` explains each kind of mark.

    `lines` is lazy, because a large graph never needs it. `counts` is what such a graph shows
    instead: by title, the values to make a histogram of.
    """

    title: str
    text: str
    noun: str
    numbers: Sequence[int]
    lines: Iterable[Stroke]
    key: Mapping[str, str]
    counts: Mapping[str, Iterable[int]]
    tinted: bool = True
    ringed: Sequence[int] = ()
    names: Sequence[str] = ()  # of the numbers from 1, where the user chose them
    lesson: Json | None = None  # from recoloring.py
    phase: str = ""  # the part of the run that it belongs to
    stage: Stage | None = None


def drawable(graph: Graph) -> bool:
    return graph.vertices <= MOST_VERTICES and graph.edges <= MOST_EDGES


def histogram(values: Iterable[int]) -> dict[str, int]:
    """Bars of one width, but for the last, which ends at the greatest value.

    >>> histogram([1, 3, 3])
    {'1': 1, '2': 0, '3': 2}
    """
    tally = Counter(values)
    if not tally:
        return {}
    least, most = min(tally), max(tally)
    width = (most - least) // MOST_BARS + 1
    bars = {}
    for low in range(least, most + 1, width):
        high = min(low + width - 1, most)
        label = f"{low:,}" if low == high else f"{low:,}–{high:,}"
        bars[label] = sum(tally[value] for value in range(low, high + 1))
    return bars
