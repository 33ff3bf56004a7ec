"""Run a user's Python: a function of a whole graph, or a vertex program."""

from __future__ import annotations

import inspect
import random
import signal
import sys
import threading
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field
from functools import partial
from textwrap import fill
from traceback import StackSummary, TracebackException
from typing import Any, ParamSpec, TypeVar

import networkx as nx
import numpy as np

from certify.cli.console import WIDTH
from certify.errors import InputError
from certify.inputs.objects.adapters import Adapted
from certify.kernel import Rejected
from proofs.search.labellings import WIDE, Reply, Trial
from proofs.search.named import Named, load, name_of
from proofs.search.requirement import Audit, Requirement
from reference.programs import runtime as programs
from reference.runs import simulation
from reference.runs.limits import Limit, limit
from reference.runs.parameters import MOST

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_OUR_FRAMES = (__file__, inspect.getfile(Named), programs.__file__, simulation.__file__)
_MOST_CULPRITS = 4  # whose messages are shown
_VIEWS = {"orientation": "arcs", "forests": "forests"}  # of a Simulation, for its outputs


@dataclass(frozen=True)
class Function:
    """A function from a networkx graph to its answer."""

    function: Callable[[Any], Any]
    timeout: float
    first = 0

    def run(self, trial: Trial) -> Reply:
        def answer() -> Reply:
            given = self.function(trial.network())
            return Reply(list(given) if isinstance(given, Iterator) else given)

        return _guarded(seeded(trial.seed, answer), self.timeout)

    def check(self, trial: Trial, reply: Reply, audit: Audit) -> None:
        answer = getattr(reply.run, _VIEWS.get(audit.kind, "outputs"), reply.output)
        if isinstance(answer, Mapping) and audit.kind == "coloring":
            for v, color in answer.items():  # the layout is right, so this is the program's fault
                if not isinstance(color, Hashable):
                    raise Rejected("color", f"the color of {v!r} must be hashable, not {color!r}")
        audit.hold(Adapted(trial.graph, trial.labels, trial.labels), answer)

    def details(
        self, trial: Trial, reply: Reply, must: Requirement, rejection: Rejected | None
    ) -> dict[str, str]:
        """The output, a call that gives it again, and one that also has it rejected again."""
        called, arguments = self._call(trial)
        if _draw() != seeded(trial.seed, _draw)():  # so the run drew on what was seeded
            called = f"arbcolor.seeded({trial.seed}, {called})"
        root = "" if trial.root is None else f", root={trial.root}"
        graph = f"networkx.Graph({trial.adjacency}{root})"
        lines = {"reproduce": f"{called}({graph}{arguments})"}
        if rejection:
            judge, limits = must.judge_of(trial, rejection)
            view = "outputs" if rejection.rule == "check" else _VIEWS.get(must.kind, "outputs")
            answer = f"{called}(G{arguments})" + f".{view}" * bool(reply.run)
            lines["_rejected"] = f"{judge}(G := {graph}, {answer}{_keywords(limits)})"
        # All their spaces are inside brackets, so they may break at any of them.
        wrapped = partial(fill, width=WIDTH, subsequent_indent="    ", break_long_words=False)
        output = "" if reply.failure else repr(getattr(reply.output, "edges", reply.output))
        return {"output": output} | {name: wrapped(line) for name, line in lines.items()}

    def _call(self, trial: Trial) -> tuple[str, str]:
        """What is called, and its arguments after the graph."""
        return name_of(self.function), ""


@dataclass(frozen=True)
class VertexProgram(Function):
    """A generator function for `simulate`. A vertex's label is its identifier."""

    max_rounds: Limit
    id_bits: int | None
    max_message_bits: Limit | None = field(default=None, repr=False)
    first = 1

    def run(self, trial: Trial) -> Reply:
        graph: Any = Adapted(trial.graph, trial.labels, trial.labels)
        options = self._options(trial)

        def answer() -> Reply:
            run = simulation.simulate(graph, self.function, trace=True, **options)
            return Reply(run.outputs, run=run)

        return _guarded(seeded(trial.seed, answer), self.timeout)

    def details(
        self, trial: Trial, reply: Reply, must: Requirement, rejection: Rejected | None
    ) -> dict[str, str]:
        culprits = getattr(rejection or reply.run, "vertices", ())
        shown = [trial.labels[v] for v in culprits] or trial.labels
        told = _told(trial, reply.run.trace if reply.run else [], shown[:_MOST_CULPRITS])
        return super().details(trial, reply, must, rejection) | {"trace": "\n".join(told)}

    def _call(self, trial: Trial) -> tuple[str, str]:
        return "arbcolor.simulate", f", {name_of(self.function)}{_keywords(self._options(trial))}"

    def _options(self, trial: Trial) -> dict[str, Any]:
        options: dict[str, Any] = {}
        if trial.root is not None:
            options["inputs"] = list(nx.bfs_predecessors(trial.network(), trial.root))
        bits = self.id_bits or (None if trial.is_counted_from(self.first) else WIDE)
        if bits:
            options |= {"ids": {v: v for v in trial.labels}, "id_bits": bits}
        options["seed"] = trial.seed
        for name in ("max_rounds", "max_message_bits"):
            value = getattr(self, name)
            # The limits were set for the identifiers that were asked for, and not for wider ones.
            if value is not None and bits == self.id_bits:
                options[name] = limit(name, value, trial.graph, callable(value) and trial.network())
        return options


def runner_of(options: Mapping[str, Any]) -> Function:
    """A generator function is a vertex program."""
    function, timeout = options["function"], options["timeout"]
    rounds, bits = options.get("max_rounds"), options.get("max_message_bits")
    own = load(function.name) if isinstance(function, Named) else function
    if not callable(own):
        raise InputError(f"expected a function or a vertex program, not {type(own).__name__}")
    if not isinstance(timeout, int | float) or not 0 < timeout <= MOST:
        raise InputError(f"timeout must be a number of seconds above 0, not {timeout!r}")
    if inspect.isgeneratorfunction(own):
        rounds = simulation.MAX_ROUNDS if rounds is None else rounds
        return VertexProgram(function, timeout, rounds, options.get("id_bits"), bits)
    if rounds is not None or bits is not None:
        raise InputError(
            "a limit on rounds or messages is for a vertex program, which is a generator function; "
            "give it a `yield`, or wrap it with functools.partial and not a lambda"
        )
    return Function(function, timeout)


def seeded(seed: int, function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """The function as a sweep calls it: after seeding `random` and numpy's global generator."""

    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        random.seed(seed)
        np.random.seed(seed)
        return function(*arguments, **keywords)

    return call


def _draw() -> tuple[float, float]:
    return random.random(), np.random.random()


def _keywords(options: Mapping[str, object]) -> str:
    return "".join(f", {name}={value!r}" for name, value in options.items())


def _told(trial: Trial, trace: programs.Transcript, shown: list[int]) -> Iterator[str]:
    """What these vertices sent, and were sent, in each round."""
    near = trial.adjacency
    for number, sent in enumerate(trace, 1):
        for v in shown:
            out = {u: x for u, x in zip(near[v], sent.get(v, ())) if x is not None}
            back = {u: sent[u][near[u].index(v)] for u in near[v] if u in sent}
            back = {u: x for u, x in back.items() if x is not None}
            if out or back:
                yield f"round {number}: {v} sent {out or 'nothing'}, and got {back or 'nothing'}"


class _Late(BaseException):
    """Not an Exception, so that the function under test does not swallow it."""


def _guarded(call: Callable[[], Reply], timeout: float) -> Reply:
    try:
        with _deadline(timeout), redirect_stdout(sys.stderr):
            return call()
    except _Late as late:
        where = _traceback(late).rpartition("\n")[0]
        return Reply(None, where, f"it hangs: no answer in {timeout:g} s")
    except programs.ProgramError as error:
        if error.__cause__ is not None:
            return Reply(None, _traceback(error.__cause__), f"it crashes: {error}", error)
        slow = error.reason == programs.STILL_RUNNING
        fault = "takes too many rounds" if slow else "sends too long a message"
        return Reply(None, "", f"it {fault}: {error}", error)
    except (Exception, SystemExit) as error:
        return Reply(None, _traceback(error), f"it crashes: {error!r}")


def _traceback(error: BaseException) -> str:
    """The user's frames alone."""
    told = TracebackException.from_exception(error)
    told.stack = StackSummary.from_list([f for f in told.stack if f.filename not in _OUR_FRAMES])
    return "".join(told.format()).rstrip()


@contextmanager
def _deadline(seconds: float) -> Iterator[None]:
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise _Late

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
