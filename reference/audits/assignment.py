"""The record into which every layout of a result is read: a value for each vertex it names."""

from collections.abc import Sequence
from typing import NamedTuple

from certify.inputs.source import Doubt, is_natural
from certify.inputs.table import Row
from certify.inputs.text import shown
from reference.audits.labels import Labels
from reference.runs.uncolored import plain_number

HEADER = {"header": "yes"}


class VertexValue(NamedTuple):
    label: str
    value: str
    position: int | None = None  # in the text, where that is known


class Assignment(NamedTuple):
    """The values that a file gives to vertices, and the rows that were set aside to find them."""

    entries: list[VertexValue]
    counts: Sequence[Row] = ()  # rows of numbers on top
    skipped: Sequence[Row] = ()  # rows taken for titles
    ordered: bool = False  # the file names no vertex, so the values were taken in order

    def named(self) -> set[str]:
        return {entry.label for entry in self.entries}

    def is_whole(self, labels: Labels) -> bool:
        named = self.named()
        return named - labels.isolated(named, self.ordered) == labels.exact


def in_order(
    values: Sequence[tuple[str, int | None]], labels: Labels, advise_header: bool = False
) -> Assignment:
    """Give the i-th value to the i-th vertex. Raises `Doubt` if there are too many or too few.

    Each value comes with its position in the text, or None.
    """
    order, n = labels.in_order(len(values)), labels.graph.vertices
    if order is None:
        message = f"{len(values):,} colors in order, for {n:,} vertices"
        header = HEADER if advise_header else None
        raise Doubt(message, header, {"shift": "0"}, {"shift": "1"}, policy="hint")
    pairs = zip(order, values)
    return Assignment([VertexValue(label, *value) for label, value in pairs], ordered=True)


def is_count(row: Row, width: int = 2) -> bool:
    return len(row.fields) <= width and all(is_natural(w) and len(w) < 19 for w in row.words)


def counts_fit(row: Row, values: Sequence[str], labels: Labels) -> bool:
    """Whether a row on top states the number of colors, or starts with the number of vertices."""
    graph, colors = labels.graph, len(set(map(plain_number, set(values))))
    first, *rest = map(int, row.words)
    if first != colors and first in (len(values), graph.vertices):
        return rest in ([], [colors], [graph.edges], [0], [1])
    return first == colors


def note_guesses(found: Assignment, labels: Labels, isolated: set[str]) -> None:
    source = labels.source
    if found.skipped:
        start, others = found.skipped[0].start, len(found.skipped) - 1
        line = source.text[start : source.text.index("\n", start)].strip()
        more = f", and {others:,} more" if others else ""
        source.guess(f"skipped {shown(line)} as a title{more}", at=start)
    unsure = labels.graph.reading.order_in_doubt or len(labels.span) != labels.graph.vertices
    if found.ordered and unsure and not isolated:
        first = ", ".join(map(shown, labels.graph.labels[:4]))
        source.guess(
            f"it names no vertices, so its values were taken in the order {first}, ...; "
            "if that is wrong, put each vertex beside its value"
        )
    labels.note_isolated(isolated)
    if found.ordered and "0" in isolated and labels.shift is None:
        message = "took the first value for vertex 0; --result-shift 1 takes it for vertex 1"
        source.guess(message, {"shift": "1"})
