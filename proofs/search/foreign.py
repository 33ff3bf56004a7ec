"""The judge of someone else's program, however that is run."""

import sys
from collections import Counter
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from traceback import extract_tb
from typing import TYPE_CHECKING, Any

from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.search.labellings import Labellings, Trial
from proofs.search.requirement import Requirement

if TYPE_CHECKING:
    from proofs.search.commands import Command, Stream
    from proofs.search.functions import Function


@dataclass(frozen=True)
class Foreign:
    """A judge for `sweep`. Its runner counts labels from `first`, and reads its own output."""

    runner: "Command | Stream | Function"
    must: Requirement
    labellings: Labellings

    def __call__(self, graph: Graph, tally: Counter[str]) -> Counterexample | None:
        trials = self.labellings.of(graph, self.runner.first)
        return next(filter(None, (self.attempt(trial, tally) for trial in trials)), None)

    def attempt(self, trial: Trial, tally: Counter[str]) -> Counterexample | None:
        must, audit, reply = self.must, self.must.on(trial), self.runner.run(trial)
        tally["runs"] += 1
        tally["runs with no round"] += getattr(reply.run, "rounds", None) == 0
        graph, problem, rejection, unreadable = trial.graph, reply.failure, None, False
        try:
            if not problem and must.audited:
                self.runner.check(trial, reply, audit)
            if not problem and must.check:
                _ask(must.check, trial, reply.output)
        except Rejected as error:
            names = ", ".join(repr(graph.labels[v]) for v in error.vertices)
            problem, rejection = f"it is wrong: {error.reason}{names and ': '}{names}", error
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
            **self.runner.details(trial, reply, must, rejection),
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
