"""What one step of the page shows: a drawing of a small graph, or histograms of a large one."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from certify.kernel import Stage
from reference.central.certificate import Json

MOST_BARS = 16


class Stroke(NamedTuple):
    """A line from one vertex to another. `kind` is its class in page.css. Forests count from 1."""

    tail: int
    head: int
    kind: str
    forest: int = 0


class View(NamedTuple):
    """One step of a page.

    `numbers` go inside the vertices, and `noun` says what they are, such as "color". `key` explains
    each kind of line. `lines` is lazy, because a large graph never needs it. Such a graph shows
    `counts` instead, which maps the title of each histogram to its values.
    """

    title: str
    text: str
    noun: str
    numbers: Sequence[int]
    lines: Iterable[Stroke]
    key: Mapping[str, str]
    counts: Mapping[str, Iterable[int]]
    tinted: bool = True  # whether each number also has its own fill and shape
    ringed: Sequence[int] = ()
    names: Sequence[str] = ()  # what the numbers 1, 2, ... stand for, such as a user's colors
    lesson: Json | None = None  # from recoloring.py
    round: Json | None = None  # from rounds.py
    phase: str = ""  # the part of the run that it belongs to
    stage: Stage | None = None


def numbered_names(given: Sequence[str | None]) -> tuple[list[int], list[str]]:
    """A number from 1 for each of the texts, or 0 for None, and the text of each number in turn.

    >>> numbered_names(["red", None, "blue", "red"])
    ([1, 0, 2, 1], ['red', 'blue'])
    """
    names = sorted({name for name in given if name is not None}, key=lambda x: (len(x), x))
    return [0 if name is None else names.index(name) + 1 for name in given], names


def histogram(values: Iterable[int]) -> dict[str, int]:
    """How many of the values fall in each bar, by the bar's label.

    The bars have one width, except that the last ends at the greatest value. `values` may also be
    a mapping from each value to its count.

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
