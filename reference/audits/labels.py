"""How a result names the vertices of its graph: by label, by number, or by their order."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property
from unicodedata import normalize

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.formulas import SHEETS, unguarded
from certify.inputs.source import Source, counted
from reference.runs.uncolored import plain_number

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
    def omits_isolated(self) -> bool:
        """Whether there may be vertices, with no edge, that the graph's file could not name."""
        return self.graph.reading.edges_only and bool(self.span)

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
