"""Run a user's program on each labelling of a graph, and report the first failure."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import redirect_stdout
from dataclasses import dataclass, replace
from traceback import extract_tb
from typing import TYPE_CHECKING, Any

from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.search.labellings import Labellings
from proofs.search.requirement import Check, CheckFailed, Requirement
from proofs.search.trials import Failure, Network, Reply, Trial
from reference.runs.limits import call_on_graph
from reference.runs.simulation import inputs_by_vertex
from reference.views.story import Evidence, as_text, story_of

if TYPE_CHECKING:
    from proofs.search.commands import Command, Stream
    from proofs.search.functions import Function

InputsFunction = Callable[[Any], object]  # from the networkx graph to the inputs of `simulate`


@dataclass(frozen=True)
class Foreign:
    """A judge for `sweep`. The `runner` runs the user's program, and reads its output.

    `attributes` is the graph that is about to be judged, if the user gave it with attributes.
    """

    runner: Command | Stream | Function
    must: Requirement
    labellings: Labellings
    inputs: InputsFunction | None = None
    attributes: Network | None = None

    def __call__(self, graph: Graph, tally: Counter[str]) -> Counterexample | None:
        """The first failure among the graph's trials, or None. `tally` counts the runs."""
        trials = self.labellings.of(graph, self.runner.first_label, self.attributes)
        return next(filter(None, (self.attempt(trial, tally) for trial in trials)), None)

    @property
    def journal_key(self) -> str:
        """The text that identifies this sweep in a journal. It may not change: see `key_text`."""
        inputs = "" if self.inputs is None else f", inputs={self.inputs!r}"
        return (
            f"Foreign(runner={self.runner.journal_key}, must={self.must.journal_key}, "
            f"labellings={self.labellings.journal_key}{inputs})"
        )

    def attempt(self, trial: Trial, tally: Counter[str]) -> Counterexample | None:
        """Run the program once, and return its failure, or None if its answer is right."""
        if self.inputs:
            trial = _with_inputs(trial, self.inputs)
        audit = self.must.on(trial)
        reply = self.runner.run(trial)
        tally["runs"] += 1
        tally["runs with no round"] += bool(reply.simulation and not reply.simulation.rounds)
        if reply.failure:
            return self._counterexample(trial, reply, reply.failure)
        try:
            if self.must.audited:
                self.runner.check(trial, reply, audit)
            if self.must.check:
                _run_check(self.must.check, trial, reply.output)
        except Rejected as error:
            names = ", ".join(repr(trial.graph.labels[v]) for v in error.vertices)
            failure = Failure("it is wrong", f"{error.reason}: {names}" if names else error.reason)
            reply = reply._replace(culprits=error.vertices)
            return self._counterexample(trial, reply, failure, error)
        except InputError as error:
            failure = Failure("its output cannot be read", str(error))
            return self._counterexample(trial, reply, failure).having(unreadable=True)
        tally["colorings in doubt"] += audit.kind == "coloring" and bool(audit.doubts)
        return None

    def with_short_timeout(self) -> Foreign:
        """This judge with a tenth of its time-out, for runs on which no verdict rests."""
        return replace(self, runner=replace(self.runner, timeout=self.runner.timeout / 10))

    def _counterexample(
        self, trial: Trial, reply: Reply, failure: Failure, rejection: Rejected | None = None
    ) -> Counterexample:
        graph = trial.graph
        found = Counterexample(graph.vertices, graph.edges, graph6(graph.neighbors), str(failure))
        self.runner.add_details(found, trial, reply, self.must, rejection)
        return found.having(
            traceback=reply.traceback,
            root=trial.root,
            cycle=tuple(trial.successor),
            _kind=failure.kind,
            _labels=trial.labels,
            _trial=trial.code,
            _attributes=trial.attributes,
            _evidence=_evidence_for_report(trial, reply, rejection),
        )


def _evidence_for_report(trial: Trial, reply: Reply, rejection: Rejected | None) -> Evidence:
    evidence = Evidence(rule=rejection.rule if rejection else "", culprits=list(reply.culprits))
    outputs = reply.output
    if history := reply.history:
        evidence["story"] = story_of(history)
        outputs = {trial.labels[v]: history.outputs[v] for v in history.halted_after}
    if isinstance(outputs, Mapping):
        evidence["outputs"] = {str(v): as_text(outputs[v]) for v in trial.labels if v in outputs}
    return evidence


def _with_inputs(trial: Trial, function: InputsFunction) -> Trial:
    """The trial with the inputs that the user's function gives. A fault there is an InputError."""
    from proofs.search.functions import seeded  # it loads networkx

    def listed(graph: Network) -> object:
        given: Any = function(graph)
        if hasattr(given, "items"):
            return dict(given.items())
        return list(getattr(given, "edges", given))

    with redirect_stdout(sys.stderr):
        # With the trial's own seed, the program would draw the very numbers that made its inputs.
        inputs = call_on_graph("inputs", seeded(trial.seed + 1, listed), trial.network())
    inputs_by_vertex(trial.graph, trial.labels, inputs)  # or the program would get the blame
    return trial._replace(inputs=inputs)


def _run_check(check: Check, trial: Trial, output: object) -> None:
    """Raise CheckFailed if the user's own check refuses the output.

    The check may call an audit on some other graph, so that audit's culprits are not passed on.
    """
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
    raise CheckFailed("check", f"your check failed: {why}")
