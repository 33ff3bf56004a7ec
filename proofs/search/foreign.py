"""The judge of someone else's program, however that is run."""

import sys
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from traceback import extract_tb
from typing import Any, ClassVar, NamedTuple, Protocol

from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.search.labellings import Labellings, Trial
from proofs.search.requirement import Requirement


class Reply(NamedTuple):
    """What a run left. `failure` says why there is no answer, if it crashed or hung."""

    output: Any = ""
    traceback: str = ""
    failure: str = ""
    run: Any = None  # a vertex program's Simulation, or its ProgramError


class Runner(Protocol):
    """A command, a stream, a function or a vertex program."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def timeout(self) -> float: ...

    @property
    def first(self) -> int:
        """The label that it counts from."""

    def run(self, trial: Trial) -> Reply: ...

    def check(self, trial: Trial, reply: Reply, must: Requirement) -> None:
        """Read the output, and hand it to `must.hold`."""

    def details(self, trial: Trial, reply: Reply, culprits: Sequence[int]) -> dict[str, str]:
        """Attributes for the Counterexample of a run that has just failed."""


@dataclass(frozen=True)
class Foreign:
    """A judge for `sweep`."""

    runner: Runner
    must: Requirement
    labellings: Labellings

    def __call__(self, graph: Graph, tally: Counter[str]) -> Counterexample | None:
        trials = self.labellings.of(graph, self.runner.first)
        return next(filter(None, (self.attempt(trial, tally) for trial in trials)), None)

    def attempt(self, trial: Trial, tally: Counter[str]) -> Counterexample | None:
        must, reply = self.must.on(trial), self.runner.run(trial)
        tally["runs"] += 1
        tally["runs with no round"] += getattr(reply.run, "rounds", None) == 0
        graph, problem, unreadable = trial.graph, reply.failure, False
        culprits = getattr(reply.run, "vertices", ())
        try:
            if not problem and must.audited:
                self.runner.check(trial, reply, must)
            if not problem and must.check:
                _ask(must.check, trial, reply.output)
        except Rejected as error:
            culprits = error.vertices
            names = ", ".join(repr(graph.labels[v]) for v in culprits)
            problem = f"it is wrong: {error.reason}{names and ': '}{names}"
        except InputError as error:
            problem, unreadable = f"its output cannot be read: {error}", True
        if not problem:
            return None
        return Counterexample(graph.vertices, graph.edges, graph6(graph.neighbors), problem).having(
            _labels=trial.labels,
            _trial=trial.code,
            root=trial.root,
            traceback=reply.traceback,
            unreadable=unreadable,
            **self.runner.details(trial, reply, culprits),
        )

    def hurried(self) -> "Foreign":
        """For runs that may well hang, and on which no verdict rests."""
        return replace(self, runner=replace(self.runner, timeout=self.runner.timeout / 10))


def _ask(check: Callable[[Any, Any], object], trial: Trial, output: object) -> None:
    """The user's own check. It may call an audit, whose culprits are of some other graph."""
    try:
        with redirect_stdout(sys.stderr):
            verdict = check(trial.network(), output)
        if verdict is None or verdict:
            return
        why = f"it returns {verdict!r}"
    except (AssertionError, Rejected) as error:
        why = str(error) or extract_tb(error.__traceback__)[-1].line or "an assertion"
    except Exception as error:
        raise InputError(f"your check crashes on it: {error!r}") from error
    raise Rejected("check", f"your check, and not the core, says so: {why}")
