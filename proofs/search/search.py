"""A search for a graph that breaks a user's program, for Python and the command line alike."""

from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import networkx as nx

from certify.cli.console import wrap
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from certify.inputs.objects.adapters import adapt
from certify.inputs.source import counted
from proofs.exhaustive.graphs import graph6
from proofs.exhaustive.sweep import SweepResult, judge_all, sweep
from proofs.search.commands import Command, Stream
from proofs.search.foreign import Foreign, InputsFunction
from proofs.search.functions import Function
from proofs.search.labellings import WIDE, Labellings, random_labels
from proofs.search.requirement import Requirement
from proofs.search.scope import MOST_SAMPLED, GraphTest, Scope
from proofs.search.shrinking import shrunk
from proofs.search.trials import Network, Trial
from reference.runs.parameters import id_range, integer

_SIMPLEST = 7  # graphs, on which a program shows that it takes wide labels


class Search:
    """Tests the `runner`'s program against the requirement `must`, on small graphs and samples.

    The user's own graphs take the place of those: as graph6 `lines`, or `listed` from Python. The
    other keywords are flags of `arbprove exhaust`, but `family` is --graphs.
    """

    def __init__(
        self,
        runner: Command | Stream | Function,
        must: Requirement,
        *,
        family: str | None,
        within: GraphTest | None,
        inputs: InputsFunction | None,
        max_vertices: int,
        sample_to: int | None,
        shrink: bool,
        labellings: int | None,
        id_bits: int | None,
        seed: int,
        rerun: str | None = None,
        lines: Iterable[str] | None = None,
        listed: Iterator[Any] | None = None,
    ) -> None:
        self.max_vertices, self.sample_to = max_vertices, sample_to or 0
        self.seed = seed
        self.shrinks = shrink and rerun is None
        self.listed = listed
        self.given = lines is not None or listed is not None
        self.in_python = isinstance(runner, Function)
        self.dropped_directions = False
        isolated = not isinstance(runner, Command) or runner.format.names_isolated_vertices
        self.scope = Scope(family, isolated, within)
        rooted, directed = self.scope.family.rooted, self.scope.family.directed
        if (rooted or directed) and not self.in_python:
            raise InputError(
                "a graph's file names no root and no direction; for a command, use the family "
                "trees or cycles"
            )
        if inputs is not None and not callable(inputs):
            raise InputError(f"inputs must be a function of the graph, not {inputs!r:.60}")
        if sample_to is not None:
            if self.given:
                raise InputError("no sample can be drawn from given graphs; name a family instead")
            id_range(integer("sample_to", sample_to, 1, MOST_SAMPLED), id_bits)
        self.lines = self.scope.among(lines or ()) if self.given else self._generated_lines()
        # Samples get wide labels only if a first few runs show that the program takes them.
        self.probes = self.in_python and bool(sample_to) and id_bits is None
        ways_to_label = Labellings(
            most=labellings,
            id_bits=id_bits,
            seed=seed,
            rooted=rooted,
            directed=directed,
            sampled_above=sample_to and max_vertices,
            rerun=rerun,
        )
        self.judge = Foreign(runner, must, ways_to_label, inputs)

    def run(self, pool: Executor, outcome: SweepResult, journal: Path | None = None) -> None:
        """Try the graphs, shrink any failure, and leave the result in `outcome`."""
        if (
            self.probes
            and pool.submit(_takes_wide_labels, self.judge, self._simplest_lines()).result()
        ):
            self.judge = replace(self.judge, labellings=replace(self.judge.labellings, wide=True))
        sweep(self.judge, self.lines, pool, outcome, journal, ascending=not self.given)
        for graph in self.listed or ():  # one by one, as a graph6 line cannot hold attributes
            line, attributes = _line_and_attributes(graph)
            self.dropped_directions |= hasattr(type(graph), "is_directed") and graph.is_directed()
            lines = self.scope.among([line], attributes)
            judge = replace(self.judge, attributes=attributes)
            outcome.add(judge_all(judge, lines, outcome.smallest))
        if not outcome.tally["graphs"]:
            raise InputError("the input holds no graph that can be tried")
        found, all_to = outcome.smallest, self.max_vertices
        # Up to max_vertices every graph was tried, so a failure there is the smallest already.
        if found and found._trial and self.shrinks and (self.given or found.vertices > all_to):
            smaller = pool.submit(shrunk, self.judge, self.scope, found).result()
            if smaller:
                outcome.smallest = smaller.having(
                    shrunk_from=found.graph6, original=found, not_given=self.given
                )

    def tried(self, outcome: SweepResult) -> str:
        """The lines that say what was required, what was and was not tried, and any warnings."""
        graphs, runs = outcome.tally["graphs"], outcome.tally["runs"]
        lines = [
            f"Required: {self.judge.must}.",
            f"Tried: {counted(graphs, 'graph')} in {counted(runs, 'run')}; "
            f"{self.judge.labellings.describe(self.judge.runner.first_label)}.",
        ]
        if not outcome.smallest:
            lines.append(f"Not tried: {'; '.join(self.untried())}.")
        lines += [f"Warning: {warning}." for warning in self.warnings(outcome)]
        return wrap("\n".join(lines))

    def untried(self) -> list[str]:
        """A phrase for each kind of graph or label that a clean result says nothing about."""
        all_to, sample_to = self.max_vertices, self.sample_to
        scope, labellings = self.scope, self.judge.labellings
        wide = "wide labels"
        if self.probes:
            wide += f", as it fails on the simplest graphs with labels of {WIDE} bits"
        applies = {
            "any other graph": self.given,
            f"graphs of over {max(all_to, sample_to)} vertices": not self.given,
            f"most of those above {all_to}": sample_to > all_to,
            f"graphs outside the family {scope.name}": scope.name,
            "graphs that your test `within` leaves out": scope.within,
            "isolated vertices, which an edge list cannot name": not scope.isolated,
            wide: self.in_python and not (labellings.wide or labellings.id_bits),
            "the empty graph, which has no vertex": not self.given,
        }
        return [phrase for phrase in applies if applies[phrase]]

    def warnings(self, outcome: SweepResult) -> list[str]:
        """The reasons for which the result may not mean what the user expects."""
        found = []
        if not outcome.smallest and outcome.tally["runs with no round"] == outcome.tally["runs"]:
            found.append("the program never took a round, so none of its messages was tested")
        if not outcome.smallest and (doubtful := outcome.tally["colorings in doubt"]):
            found.append(
                f"in {counted(doubtful, 'run')} the answer passed, but its values may not be "
                "colors: each holds several parts, as a vertex's whole state would; or no two are "
                "alike, though Δ + 1 colors would do; or just one is negative. A limit on the "
                "colors or a palette makes the test stricter"
            )
        if self.dropped_directions:
            found.append(
                "the directions of the given graphs' edges were dropped, since a sweep tries "
                "undirected graphs; to give each vertex its parents, use inputs="
            )
        return found

    def _generated_lines(self) -> Iterable[str]:
        return self.scope.lines(self.max_vertices, self.sample_to, self.seed)

    def _simplest_lines(self) -> list[str]:
        """The first few graphs of the scope. `within` may leave none but larger ones."""
        return [*islice(self.scope.lines(6), _SIMPLEST)] or [
            *islice(self._generated_lines(), _SIMPLEST)
        ]


def _line_and_attributes(graph: Any) -> "tuple[str, Network | None]":
    """The graph6 of a graph in any form that `adapt` accepts, and its attributes if it has any.

    Only networkx's graphs do. They come as an undirected copy, numbered 0..n−1 as the line is.
    """
    adapted = adapt(graph)
    line = graph6(adapted.graph.neighbors)
    if not isinstance(graph, nx.Graph):
        return line, None
    number = {node: v for v, node in enumerate(adapted.nodes)}
    simple = nx.relabel_nodes(nx.Graph(graph), number)
    has_any = simple.graph or any(simple.nodes.values()) or any(simple.edges.values())
    return line, simple if has_any else None


def _takes_wide_labels(judge: Foreign, lines: list[str]) -> bool:
    """Whether the program is right on these graphs when their labels are wide.

    A program may rightly count on consecutive labels. It then fails on any others at once.
    """
    for line in lines:
        links = decode_graph6(line).neighbors
        labels = [1 + label for label in random_labels(len(links), WIDE, 0)]
        trial = Trial.of(links, labels, 0)._replace(
            root=labels[0] if judge.labellings.rooted else None,
            turn=0 if judge.labellings.directed else None,
        )
        try:
            if judge.with_short_timeout().attempt(trial, Counter()):
                return False
        except InputError:  # the user's function for inputs or a limit counts on them too
            return False
    return True
