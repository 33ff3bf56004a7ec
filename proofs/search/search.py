"""A search for a graph that breaks a user's program, for Python and the command line alike."""

from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from certify.cli.console import wrap
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from certify.inputs.source import counted
from proofs.exhaustive.sweep import SweepResult, sweep
from proofs.search.commands import shell_of
from proofs.search.foreign import Foreign
from proofs.search.functions import runner_of
from proofs.search.labellings import WIDE, Labellings, Trial, drawn
from proofs.search.requirement import Requirement
from proofs.search.scope import MOST_SAMPLED, Scope
from proofs.search.shrinking import shrunk
from reference.runs.parameters import id_range, integer

_SIMPLEST = 7  # graphs, on which a program shows that it takes wide labels


class Search:
    """`options` has keywords or flags, and `given` any graphs of the user's own."""

    def __init__(self, options: Mapping[str, Any], given: Iterator[str] | None) -> None:
        self.given, self.in_python, get = given is not None, "function" in options, options.get
        runner = runner_of(options) if self.in_python else shell_of(options)
        self.scope = Scope(get("graphs"), isolated=get("graph_format") != "edgelist")
        self.all_to, self.sample_to = get("max_vertices", 6), get("sample_to")
        seed, bits, rooted = get("seed", 0), get("id_bits"), self.scope.name == "rooted-trees"
        if rooted and not self.in_python:
            raise InputError("a graph's file names no root; for a command, the family is trees")
        if self.sample_to is not None:
            if self.given:
                raise InputError("no sample can be drawn from given graphs; name a family instead")
            id_range(integer("sample_to", self.sample_to, 1, MOST_SAMPLED), bits)
        sizes = self.all_to, self.sample_to or 0
        self.lines = self.scope.among(given) if given else self.scope.lines(*sizes, seed)
        self.shrinks = not get("no_shrink") and get("rerun") is None
        self.probes = self.in_python and bool(self.sample_to) and bits is None
        above = self.sample_to and self.all_to
        labellings = Labellings(get("labellings"), bits, seed, rooted, above, get("rerun"))
        self.judge = Foreign(runner, Requirement(**options), labellings)

    def run(self, pool: Executor, outcome: SweepResult, journal: Path | None = None) -> None:
        if self.probes and pool.submit(_takes_wide_labels, self.judge, self.scope).result():
            self.judge = replace(self.judge, labellings=replace(self.judge.labellings, wide=True))
        sweep(self.judge, self.lines, pool, outcome, journal, ascending=not self.given)
        if not outcome.tally["graphs"]:
            raise InputError("the input holds no graph that can be tried")
        found = outcome.smallest
        if found and found._trial and self.shrinks and (self.given or found.vertices > self.all_to):
            outcome.smallest = pool.submit(shrunk, self.judge, self.scope, found).result()

    def tried(self, outcome: SweepResult) -> str:
        graphs, runs = outcome.tally["graphs"], outcome.tally["runs"]
        lines = [
            f"Required: {self.judge.must}.",
            f"Tried: {counted(graphs, 'graph')} in {counted(runs, 'run')}; "
            f"{self.judge.labellings.describe(self.judge.runner.first)}.",
        ]
        if not outcome.smallest:
            lines += [f"Not tried: {'; '.join(self.untried())}."]
            lines += [f"Warning: {warning}." for warning in self.warnings(outcome)]
        return wrap("\n".join(lines))

    def untried(self) -> list[str]:
        if self.given:
            left = ["any other graph"]
        else:
            left = [f"graphs of over {max(self.all_to, self.sample_to or 0)} vertices"]
            left += [f"most of those above {self.all_to}"] * ((self.sample_to or 0) > self.all_to)
        left += [f"graphs outside the family {self.scope.name}"] * bool(self.scope.name)
        left += ["isolated vertices, which an edge list cannot name"] * (not self.scope.isolated)
        if self.in_python and not (self.judge.labellings.wide or self.judge.labellings.id_bits):
            why = f", as it fails on the simplest graphs with labels of {WIDE} bits"
            left.append("wide labels" + why * self.probes)
        return left

    def warnings(self, outcome: SweepResult) -> list[str]:
        idle = not outcome.smallest and outcome.tally["runs with no round"] == outcome.tally["runs"]
        return ["the program never took a round, so none of its messages was tested"] * idle


def _takes_wide_labels(judge: Foreign, scope: Scope) -> bool:
    """A program may rightly count on consecutive labels. It then fails on any others at once."""
    for line in islice(scope.lines(6), _SIMPLEST):
        links = decode_graph6(line).neighbors
        labels = [1 + label for label in drawn(len(links), WIDE, 0)]
        trial = Trial.of(links, labels, 0, labels[0] if judge.labellings.rooted else None)
        if judge.hurried().attempt(trial, Counter()):
            return False
    return True
