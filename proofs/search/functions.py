"""Run a user's Python: a function of a whole graph, or a vertex program."""

import inspect
import random
import re
import signal
import sys
import threading
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from textwrap import fill
from traceback import StackSummary, TracebackException
from typing import Any, ParamSpec, TypeVar

import networkx as nx
import numpy as np

from certify.cli.console import WIDTH
from certify.errors import InputError
from certify.inputs.objects.adapters import Adapted
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.sweep import key_text
from proofs.search.labellings import WIDE
from proofs.search.named import Named, load, name_of
from proofs.search.requirement import Audit, CheckFailed, Requirement
from proofs.search.trials import HANGS, Failure, Reply, Trial
from reference.programs import runtime
from reference.runs import simulation
from reference.runs.limits import Limit, limit
from reference.runs.parameters import MOST
from reference.views.simulation import simulate
from reference.views.story import as_text

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")

_OUR_FILES = (
    __file__,
    inspect.getfile(Named),
    inspect.getfile(simulate),
    runtime.__file__,
    simulation.__file__,
)
_MOST_CULPRITS = 4  # whose messages are shown
# The attribute of a Simulation that holds each kind of answer, where that is not `outputs`.
_VIEWS = {"orientation": "arcs", "forests": "forests"}
_VERTEX_ATTRIBUTES = {*runtime.Vertex.__annotations__, *vars(runtime.Vertex)}
_STRING = re.compile(r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*\"""")


@dataclass(frozen=True)
class Function:
    """A function from a networkx graph to its answer. It hangs if it takes `timeout` seconds."""

    function: Callable[[Any], Any]
    timeout: float
    first_label = 0

    @property
    def journal_key(self) -> str:
        return key_text("Function", {"function": self.function, "timeout": self.timeout}, {})

    def run(self, trial: Trial) -> Reply:
        """Call the function on the trial's graph, and return its answer or its failure."""

        def answer() -> Reply:
            given = self.function(trial.network())
            return Reply(list(given) if isinstance(given, Iterator) else given)

        return _guarded(seeded(trial.seed, answer), self.timeout)

    def check(self, trial: Trial, reply: Reply, audit: Audit) -> None:
        """Raise Rejected if the answer is wrong, and InputError if it is of the wrong kind."""
        answer = getattr(reply.simulation, _VIEWS.get(audit.kind, "outputs"), reply.output)
        if isinstance(answer, Mapping) and audit.kind == "coloring":
            for v, color in answer.items():  # the layout is right, so this is the program's fault
                if not isinstance(color, Hashable):
                    raise Rejected("color", f"the color of {v!r} must be hashable, not {color!r}")
        audit.hold(Adapted(trial.graph, trial.labels, trial.labels), answer)

    def add_details(
        self,
        found: Counterexample,
        trial: Trial,
        reply: Reply,
        must: Requirement,
        rejection: Rejected | None,
    ) -> None:
        """Give `found` the output, a call that repeats it, and one that has it rejected again."""
        called, arguments = self._call(trial)
        # If the run drew random numbers, the generators are no longer as they were seeded.
        if _next_random_numbers() != seeded(trial.seed, _next_random_numbers)():
            called = f"arbcolor.seeded({trial.seed}, {called})"
        graph = _graph_in_python(trial)
        if not reply.failure:
            found.output = as_text(getattr(reply.output, "edges", reply.output), MOST)
        found.reproduce = _folded(f"{called}({graph}{arguments})")
        if rejection:
            judge, limits = must.judge_of(trial, rejection)
            answer = f"{called}(G{arguments})"
            if reply.simulation:
                by_check = isinstance(rejection, CheckFailed)
                answer += ".outputs" if by_check else f".{_VIEWS.get(must.kind, 'outputs')}"
            found._rejected = _folded(f"{judge}(G := {graph}, {answer}{_keywords(limits)})")

    def _call(self, trial: Trial) -> tuple[str, str]:
        """As Python text: the function that makes this run, and its arguments after the graph."""
        return name_of(self.function), ""


@dataclass(frozen=True)
class VertexProgram(Function):
    """A generator function for `simulate`. A vertex's label is its identifier."""

    max_rounds: Limit
    id_bits: int | None
    max_message_bits: Limit | None
    first_label = 1

    @property
    def journal_key(self) -> str:
        return key_text(
            "VertexProgram",
            {
                "function": self.function,
                "timeout": self.timeout,
                "max_rounds": self.max_rounds,
                "id_bits": self.id_bits,
            },
            {"max_message_bits": self.max_message_bits},
        )

    def run(self, trial: Trial) -> Reply:
        """Simulate the program on the trial's graph, and return its outputs or its failure."""
        graph: Any = Adapted(trial.graph, trial.labels, trial.labels)
        keywords = self._simulate_keywords(trial)

        def answer() -> Reply:
            run = simulate(graph, self.function, trace=True, **keywords)
            return Reply(run.outputs, simulation=run, history=run._history)

        return _guarded(seeded(trial.seed, answer), self.timeout)

    def add_details(
        self,
        found: Counterexample,
        trial: Trial,
        reply: Reply,
        must: Requirement,
        rejection: Rejected | None,
    ) -> None:
        """As for a function, with the messages of the culprits, or else of the first vertices."""
        shown = [trial.labels[v] for v in reply.culprits] or trial.labels
        trace = reply.history.trace if reply.history else []
        found.trace = "\n".join(_message_lines(trial, trace, shown[:_MOST_CULPRITS]))
        super().add_details(found, trial, reply, must, rejection)

    def _call(self, trial: Trial) -> tuple[str, str]:
        keywords = _keywords(self._simulate_keywords(trial))
        return "arbcolor.simulate", f", {name_of(self.function)}{keywords}"

    def _simulate_keywords(self, trial: Trial) -> dict[str, Any]:
        """The keywords with which `simulate` makes this run."""
        options: dict[str, Any] = {}
        if trial.inputs is not None:
            options["inputs"] = trial.inputs
        elif trial.root is not None:
            options["inputs"] = list(nx.bfs_predecessors(trial.network(), trial.root))
        elif trial.turn is not None:
            options["inputs"] = list(trial.successor.items())
        bits = self.id_bits or (
            None if trial.has_consecutive_labels_from(self.first_label) else WIDE
        )
        if bits:
            options |= {"ids": {v: v for v in trial.labels}, "id_bits": bits}
        options["seed"] = trial.seed
        for name in ("max_rounds", "max_message_bits"):
            value = getattr(self, name)
            # The limits were set for the identifiers that were asked for, and not for wider ones.
            if value is not None and bits == self.id_bits:
                options[name] = limit(name, value, trial.graph, callable(value) and trial.network())
        return options


def runner_of(
    function: Callable[[Any], object],
    timeout: float,
    max_rounds: Limit | None,
    max_message_bits: Limit | None,
    id_bits: int | None,
) -> Function:
    """A VertexProgram if `function` is a generator function, and otherwise a Function."""
    own = load(function.name) if isinstance(function, Named) else function
    if not callable(own):
        raise InputError(f"expected a function or a vertex program, not {type(own).__name__}")
    if not isinstance(timeout, int | float) or not 0 < timeout <= MOST:
        raise InputError(f"timeout must be a number of seconds above 0, not {timeout!r}")
    if inspect.isgeneratorfunction(own):
        rounds = simulation.MAX_ROUNDS if max_rounds is None else max_rounds
        return VertexProgram(function, timeout, rounds, id_bits, max_message_bits)
    if max_rounds is not None or max_message_bits is not None:
        raise InputError(
            "a limit on rounds or messages is for a vertex program, which is a generator function; "
            "give it a `yield`, or wrap it with functools.partial and not a lambda"
        )
    return Function(function, timeout)


def seeded(seed: int, function: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """A function that seeds `random` and numpy's global generator, and then calls `function`.

    A sweep calls a program in this way, so a counterexample's last line uses it to repeat a run.
    """

    def call(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Answer:
        random.seed(seed)
        np.random.seed(seed)
        return function(*arguments, **keywords)

    return call


def _next_random_numbers() -> tuple[float, float]:
    return random.random(), np.random.random()


def _keywords(options: Mapping[str, object]) -> str:
    """The options as Python text that continues a call: `, name=value` for each."""
    return "".join(f", {name}={value!r}" for name, value in options.items())


def _graph_in_python(trial: Trial) -> str:
    graph = trial.network()
    if trial.attributes is None:
        return f"networkx.Graph({trial.adjacency}{_keywords(graph.graph)})"
    nodes = f"networkx.empty_graph({list(graph.nodes.items())})"
    edges = f"networkx.Graph({nx.to_dict_of_dicts(graph)}, **{graph.graph})"
    return f"networkx.compose({nodes}, {edges})"


def _folded(call: str) -> str:
    """A Python call on lines that fit a terminal. It may break at any space outside a string."""
    guarded = _STRING.sub(lambda string: string[0].replace(" ", "\0"), call)
    lines = fill(
        guarded, WIDTH, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False
    )
    return lines.replace("\0", " ")


def _message_lines(trial: Trial, trace: runtime.Transcript, shown: list[int]) -> Iterator[str]:
    """A line for each round and each `shown` vertex, with what it sent and what it was sent."""
    near = trial.adjacency
    for number, sent in enumerate(trace, 1):
        for v in shown:
            out = {u: x for u, x in zip(near[v], sent.get(v, ())) if x is not None}
            back = {u: sent[u][near[u].index(v)] for u in near[v] if u in sent}
            back = {u: x for u, x in back.items() if x is not None}
            if out or back:
                said, got = (as_text(x, MOST) if x else "nothing" for x in (out, back))
                yield f"round {number}: {v} sent {said}, and got {got}"


class _TimeIsUp(BaseException):
    """It is no Exception, so that the function under test cannot swallow it."""


def _guarded(call: Callable[[], Reply], timeout: float) -> Reply:
    """What `call` returns; or, if it hangs, crashes or exceeds a limit, a Reply that says so."""
    try:
        with _deadline(timeout), redirect_stdout(sys.stderr):
            return call()
    except _TimeIsUp as late:
        where = _traceback(late).rpartition("\n")[0]
        return Reply(None, where, Failure(HANGS, f"no answer in {timeout:g} s"))
    except runtime.ProgramError as error:
        reply = Reply(None, history=error._history, culprits=tuple(error.vertices))
        if error.__cause__ is not None:
            failure = Failure("it crashes", str(error))
            return reply._replace(traceback=_traceback(error.__cause__), failure=failure)
        slow = error.reason == runtime.STILL_RUNNING
        kind = "it takes too many rounds" if slow else "it sends too long a message"
        return reply._replace(failure=Failure(kind, str(error)))
    except Rejected as error:  # from `run_procedure`, or from an audit that the function makes
        return Reply(None, failure=Failure("its own result is rejected", str(error)))
    except (Exception, SystemExit) as error:
        return Reply(None, _traceback(error), Failure("it crashes", repr(error) + _advice(error)))


def _advice(error: BaseException) -> str:
    """Further words for a crash that came of asking the graph for what only a Vertex has."""
    of_the_graph = isinstance(error, AttributeError) and isinstance(error.obj, nx.Graph)
    if not (of_the_graph and getattr(error, "name", None) in _VERTEX_ATTRIBUTES):
        return ""
    return (
        ". It treats its argument as a Vertex, but it has no `yield`, so it was given the whole "
        "graph. Give it a `yield`; or, if it only wraps a vertex program, use functools.partial"
    )


def _traceback(error: BaseException) -> str:
    """The error's traceback, with only the frames of the user's own code."""
    told = TracebackException.from_exception(error)
    told.stack = StackSummary.from_list([f for f in told.stack if f.filename not in _OUR_FILES])
    return "".join(told.format()).rstrip()


@contextmanager
def _deadline(seconds: float) -> Iterator[None]:
    """Raise _TimeIsUp in the block after this long, where a timer signal can be used."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def ring(*_: object) -> None:
        raise _TimeIsUp

    before = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
