"""A graph on which something fails, and how it is told to a person."""

import os
from collections.abc import Sequence
from textwrap import indent
from typing import Any, NamedTuple

from certify.cli.console import WIDTH, printable, wrap
from certify.graph import Graph
from certify.inputs.formats.graph6 import decode_graph6
from reference.views.answers import Layout, edges, places_of
from reference.views.story import Evidence

MOST_LINES = 30  # of a program's output or traceback
_NOT_GIVEN = (
    "Shrinking that graph gave the smaller failure below, on a graph that was not given. If your "
    "program is not meant for it, pass a test of a graph as `within`."
)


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
    rooted tree has a `root`, and a directed `cycle` lists its vertices in order.

    If this graph was shrunk from a larger one, `original` is the failure on that one, and
    `shrunk_from` is its graph6. `not_given` is True if the caller listed the graphs to try, so
    that this smaller one may be of a kind that the program is not meant for.
    """

    output = ""
    traceback = ""
    trace = ""
    reproduce = ""
    root: int | None = None
    cycle: Sequence[int] = ()
    shrunk_from = ""
    original: "Counterexample | None" = None
    not_given = False
    unreadable = False  # then it is bad usage, and nothing is known of the answer
    _labels: Sequence[int] = ()
    _trial = ""  # the run, as --rerun takes it
    _kind = ""  # of the failure, such as "it crashes"
    _attributes: Any = None  # the networkx graph with the user's attributes, if it had any
    _evidence: Evidence | None = None
    _rejected = ""  # the call in `reproduce`, inside the one that rejects its answer

    @property
    def labels(self) -> list[int]:
        return list(self._labels or range(self.vertices))

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return list(edges(self.labels, decode_graph6(self.graph6).neighbors))

    def having(self, **details: Any) -> "Counterexample":
        """Set these attributes, and return this same counterexample."""
        vars(self).update(details)
        return self

    def report(
        self,
        path: str | os.PathLike[str],
        title: str = "Your program",
        *,
        pos: Layout[int] | None = None,
    ) -> None:
        """Write a page to `path` that draws this graph, with the culprits ringed.

        For a vertex program it has a step for each round, as `Simulation.report` does. `title`
        heads the page, and `pos` maps each of the `labels` to its (x, y).
        """
        from reference.views import report

        report.write(path, self._page(title, pos))

    def _repr_html_(self) -> str:
        from reference.views import report

        return report.framed(str(self), self._foremost._page("Your program", None))

    def __str__(self) -> str:
        if self._foremost is self:
            return self._account()
        return f"{self._foremost}\n\n{wrap(_NOT_GIVEN)}\n{self._account()}"

    @property
    def _foremost(self) -> "Counterexample":
        """The failure to show first: that of a given graph, before one that was shrunk from it."""
        return self.original if self.original and self.not_given else self

    def _problem_sentence(self) -> str:
        return printable(self.problem[:1].upper() + self.problem[1:])

    def _page(self, title: str, pos: Layout[int] | None) -> str:
        from reference.views import report

        graph = Graph(list(map(str, self.labels)), decode_graph6(self.graph6).neighbors)
        problem = f"{self._problem_sentence()}."
        if self.not_given:
            problem += " This graph was not given: it was shrunk from one that was."
        evidence, places = self._evidence or Evidence(), places_of(self.labels, pos)
        return report.of_counterexample(graph, evidence, problem, str(self), title, places)

    def _account(self) -> str:
        """The problem, the graph, what the program left, and how to run it again."""
        graph = f"vertices: {', '.join(map(str, self.labels))}\nedges: "
        graph += ", ".join(f"{v}-{u}" for v, u in self.pairs) or "none"
        graph += "" if self.root is None else f"\nroot: {self.root}"
        if self.cycle:
            graph += f"\ndirection: {' -> '.join(map(str, [*self.cycle, self.cycle[0]]))}"
        heading = "which was not given" if self.not_given else "as it was given"
        sections = {
            f"The graph, {heading} (graph6 {self.graph6})": graph,
            "Its output": _shortened(self.output),
            "Messages, by the neighbor at the other end": _shortened(self.trace),
            "Its errors": _shortened(self.traceback),
        }
        parts = [wrap(self._problem_sentence())]
        parts += [f"{title}:\n{_indented(text)}" for title, text in sections.items() if text]
        if self.shrunk_from and not self.not_given:
            parts.append(f"Shrunk from the graph with the graph6 {self.shrunk_from}")
        if self.reproduce:
            parts.append(f"To run it again:\n{printable(self._rejected or self.reproduce)}")
        return "\n".join(parts)


def _indented(text: str) -> str:
    return indent(wrap(printable(text.expandtabs()), WIDTH - 2), "  ")


def _shortened(text: str) -> str:
    """The text with very long lines cut, and without its middle if it has too many lines."""
    lines = [f"{line[:1000]}..." if line[1000:] else line for line in text.rstrip().splitlines()]
    if len(lines) > MOST_LINES:
        lines[10 : 10 - MOST_LINES] = [f"... ({len(lines) - MOST_LINES:,} more lines)"]
    return "\n".join(lines)
