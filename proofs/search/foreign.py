"""The judge of someone else's program, however that is run."""

from collections import Counter
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from certify.cli.console import wrap
from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.exhaustive.sweep import SweepResult
from proofs.search.labellings import Labellings, Trial
from proofs.search.requirement import Requirement


class Reply(NamedTuple):
    """What a run left. `failure` says why there is no answer, if it crashed or hung."""

    output: Any = ""
    traceback: str = ""
    failure: str = ""


class Runner(Protocol):
    """A command, a stream, a function or a vertex program."""

    @property
    def first(self) -> int:
        """The label that it counts from."""

    def run(self, trial: Trial) -> Reply: ...

    def check(self, trial: Trial, output: Any, must: Requirement) -> None:
        """Read the output, and hand it to `must.check`."""

    def show(self, output: Any) -> str: ...

    def reproduce(self, trial: Trial) -> str:
        """Python that repeats the run, if there is any."""


@dataclass(frozen=True)
class Foreign:
    """A judge for `sweep`."""

    runner: Runner
    must: Requirement
    labellings: Labellings

    def __call__(self, graph: Graph, tally: Counter[str]) -> Counterexample | None:
        for trial in self.labellings.of(graph, self.runner.first):
            tally["runs"] += 1
            output, traceback, problem = self.runner.run(trial)
            unreadable = False
            try:
                if not problem:
                    self.runner.check(trial, output, self.must)
                    continue
            except Rejected as error:
                culprit = ", ".join(map(repr, error.labels))
                problem = f"it is wrong: {error.reason}{culprit and ': '}{culprit}"
            except InputError as error:
                problem, unreadable = f"its output cannot be read: {error}", True
            line = graph6(trial.graph.neighbors)
            return Counterexample(graph.vertices, graph.edges, line, problem).having(
                _labels=trial.labels,
                output=self.runner.show(output),
                traceback=traceback,
                reproduce=self.runner.reproduce(trial),
                unreadable=unreadable,
            )
        return None

    def tried(self, outcome: SweepResult) -> str:
        graphs, runs = outcome.tally["graphs"], outcome.tally["runs"]
        return wrap(
            f"Required: {self.must}.\n"
            f"Tried: {graphs:,} graph{'s' * (graphs != 1)} in {runs:,} run{'s' * (runs != 1)}; "
            f"{self.labellings.describe(self.runner.first)}."
        )
