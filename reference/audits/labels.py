"""Match a result to the vertices of its graph: by label, by number, or by their order.

Each layout of a result is read with `Labels`, into an `Assignment` of values to the vertices.
"""

import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple
from unicodedata import normalize

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.formulas import SHEETS, unguarded
from certify.inputs.source import Doubt, Flags, Source, counted, is_natural, is_number
from certify.inputs.table import Row
from reference.runs.uncolored import plain_number

HEADER = {"header": "yes"}
_WHOLE = re.compile("0|[1-9][0-9]{0,17}")


class Labels:
    """Matches the fields of a result's file to the labels of its graph.

    A field may differ from its label by quotes, spaces, a float's .0 or the shift of
    --result-shift.
    """

    def __init__(self, source: Source, graph: Graph) -> None:
        self.source, self.graph = source, graph
        self.exact = set(graph.labels)
        shift = source.flags.get("shift")
        if shift is not None and not (re.fullmatch(r"[-+]?[0-9]{1,18}", shift) and self.span):
            raise InputError(
                f"--result-shift takes a whole number, for a graph whose labels are such: {shift!r}"
            )
        self.shift = None if shift is None else int(shift)
        # Whether there may be vertices, with no edge, that the graph's file could not name.
        self.omits_isolated = graph.reading.edges_only and bool(self.span)

    @cached_property
    def span(self) -> range:
        """The range from the least label to the greatest if all are whole numbers; else an empty
        range.
        """
        labels = self.graph.labels
        if labels and all(map(_WHOLE.fullmatch, labels)):
            return range(int(labels[0]), int(labels[-1]) + 1)
        return range(0)

    @cached_property
    def _by_key(self) -> dict[str, str | None]:
        """Each label under its `loose` spelling, or None where two labels share that spelling."""
        labels: dict[str, str | None] = {}
        for label in self.exact:
            key = loose(label)
            labels[key] = None if key in labels else label
        return labels

    def find(self, field: str) -> str:
        if self.shift and _WHOLE.fullmatch(number := loose(field).removesuffix(":")):
            return str(int(number) + self.shift)
        # The apostrophe that keeps a formula from running is expected only where it is written.
        guard = "'" in field and (self.source.extension in SHEETS or field not in self.exact)
        if guard and unguarded(field) in self.exact:
            return unguarded(field)
        if field in self.exact:
            return field
        if (word := field.strip()) in self.exact:
            return word
        key = loose(field)
        if self.omits_isolated and _WHOLE.fullmatch(key.removesuffix(":")):
            return key.removesuffix(":")
        found = self._by_key.get(key, self._by_key.get(word.removesuffix(":")))
        return word if found is None else found

    def known(self, field: str) -> bool:
        return self.find(field) in self.exact

    def in_order(self, count: int) -> list[str] | None:
        """The vertices for which this many values in order stand, or None if the count does not
        fit.
        """
        span, n = self.span, self.graph.vertices
        if self.shift is not None:
            return list(map(str, range(self.shift, self.shift + count)))
        if count == n:
            return self.graph.labels
        if (self.omits_isolated or len(span) > n) and 0 <= span.stop - count <= min(1, span.start):
            return list(map(str, range(span.stop - count, span.stop)))
        return None

    def isolated(self, named: Collection[str], by_number: bool = False) -> set[str]:
        """Those of these names that may be isolated vertices, which an edge list could not name.

        They are numbers in a gap between the labels, or that go on from the greatest label.
        """
        if not (self.omits_isolated or by_number):
            return set()
        numbers = {int(x) for x in named if x not in self.exact and _WHOLE.fullmatch(x)}
        stop = self.span.stop
        while self.omits_isolated and stop in numbers:
            stop += 1
        return {str(number) for number in numbers if number < stop}

    def shifted(self) -> Iterator[tuple[Flags, set[str]]]:
        """For a shift of 1 and of −1: its flag, and the names in a result that needs that flag."""
        if self.span and self.shift is None:
            for shift in (1, -1):
                yield {"shift": str(shift)}, {str(int(v) - shift) for v in self.exact}

    def require_vertices(self, named: Sequence[str], isolated: Container[str] = ()) -> None:
        """Raise an error, or give a notice, if names that are no vertices suggest a misreading.

        It is an error if all numbers are one off, if most names are unknown, if a spare number
        stands on top, or if a word stands among numbers. The result is then refused, and not
        rejected. Among words, an unknown one only gets a notice. Names in `isolated` are let pass.
        """
        strangers = [name for name in named if name not in self.exact and name not in isolated]
        if not strangers:
            return
        for shift, vertices in self.shifted():
            if vertices.issuperset(named):
                message = f"{shown(strangers[0])} is no vertex, but its numbers may be one off"
                raise Doubt(message, shift, policy="hint")
        if 2 * len(strangers) > len(named):
            raise InputError(f"most of what it names is not in the graph, as {shown(strangers[0])}")
        if is_number(named[0]) and strangers == [named[0]] and self.exact == set(named[1:]):
            message = f"{shown(named[0])} is no vertex, and its row may be counts or a heading"
            raise Doubt(message, HEADER, policy="hint")
        if word := next((name for name in strangers if not is_number(name)), None):
            message = f"{shown(word)} is no vertex, and may be a title or a remark"
            if self.span:
                raise Doubt(message, HEADER if word == named[0] else None, policy="hint")
            self.source.guess(f"{message}; --result-header yes skips a first row", HEADER)

    def note_isolated(self, isolated: Iterable[str]) -> None:
        if numbers := sorted(map(int, isolated)):
            listed = ", ".join(map(str, numbers[:5])) + (", ..." if numbers[5:] else "")
            self.source.guess(
                f"{listed} {'have' if numbers[1:] else 'has'} no edge: left out "
                f"{counted(len(numbers), 'isolated vertex', 'isolated vertices')}, "
                "which an edge list cannot name"
            )


def loose(text: str) -> str:
    """A label without the quotes, spaces or .0 that a program may have given it."""
    text = " ".join(normalize("NFC", text).split()).strip('"')
    return plain_number(text) if "." in text else text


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

    def named_labels(self) -> set[str]:
        return {entry.label for entry in self.entries}

    def covers_exactly(self, labels: Labels) -> bool:
        named = self.named_labels()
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


def is_row_of_counts(row: Row, width: int = 2) -> bool:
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
