"""A graph on which something fails, and how it is told to a person."""

from collections.abc import Sequence
from textwrap import indent
from typing import Any, NamedTuple

from certify.cli.console import WIDTH, printable, wrap
from certify.inputs.formats.graph6 import decode_graph6
from reference.views.answers import edges

MOST_LINES = 30  # of a program's output or traceback


class _Fields(NamedTuple):
    vertices: int
    edges: int
    graph6: str
    problem: str


class Counterexample(_Fields):
    """A graph on which something fails. Printing it tells the whole story.

    It is a tuple of its numbers of `vertices` and `edges`, its `graph6` and the `problem`. Its
    other attributes are not part of the tuple. `labels` and `pairs` are its vertices and edges as
    the program saw them, in the order of `graph6`. `output` and `traceback` are what the program
    left, `trace` has the culprits' messages, and `reproduce` is a line that runs it again. A
    rooted tree has a `root`, and `shrunk_from` is the graph6 of the larger graph that failed first.
    """

    output = ""
    traceback = ""
    trace = ""
    reproduce = ""
    root: int | None = None
    shrunk_from = ""
    unreadable = False  # then it is bad usage, and nothing is known of the answer
    _labels: Sequence[int] = ()
    _trial = ""
    _rejected = ""  # the call in `reproduce`, inside the one that rejects its answer

    @property
    def labels(self) -> list[int]:
        return list(self._labels or range(self.vertices))

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return list(edges(self.labels, decode_graph6(self.graph6).neighbors))

    def having(self, **details: Any) -> "Counterexample":
        vars(self).update(details)
        return self

    def __str__(self) -> str:
        graph = f"vertices: {', '.join(map(str, self.labels))}\nedges: "
        graph += ", ".join(f"{v}-{u}" for v, u in self.pairs) or "none"
        graph += "" if self.root is None else f"\nroot: {self.root}"
        sections = {
            f"The graph, as it was given (graph6 {self.graph6})": graph,
            "Its output": _shortened(self.output),
            "Messages, by the neighbor at the other end": _shortened(self.trace),
            "Its errors": _shortened(self.traceback),
        }
        parts = [wrap(printable(self.problem[:1].upper() + self.problem[1:]))]
        parts += [f"{title}:\n{_indented(text)}" for title, text in sections.items() if text]
        if self.shrunk_from:
            parts.append(f"Shrunk from the graph with the graph6 {self.shrunk_from}")
        if self.reproduce:
            parts.append(f"To run it again:\n{printable(self._rejected or self.reproduce)}")
        return "\n".join(parts)


def _indented(text: str) -> str:
    return indent(wrap(printable(text.expandtabs()), WIDTH - 2), "  ")


def _shortened(text: str) -> str:
    lines = [line[:1000] + "..." * bool(line[1000:]) for line in text.rstrip().splitlines()]
    if len(lines) > MOST_LINES:
        lines[10 : 10 - MOST_LINES] = [f"... ({len(lines) - MOST_LINES:,} more lines)"]
    return "\n".join(lines)
