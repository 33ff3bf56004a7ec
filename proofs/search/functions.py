"""Run a user's Python: a function of a whole graph, or a vertex program."""

import inspect
import re
import signal
import sys
import threading
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path
from pkgutil import resolve_name
from textwrap import fill
from traceback import StackSummary, TracebackException
from typing import Any

import networkx as nx

from certify.cli.console import WIDTH
from certify.errors import InputError
from certify.inputs.objects.adapters import Adapted
from certify.kernel import Rejected
from proofs.search.foreign import Reply, Runner
from proofs.search.labellings import Trial
from proofs.search.requirement import Requirement
from reference.programs import runtime as programs
from reference.runs import simulation
from reference.runs.parameters import MOST, integer

_PACKAGES = ("reference", "certify", "proofs")
_OUR_FRAMES = (__file__, programs.__file__, simulation.__file__)


@dataclass(frozen=True)
class Function:
    """A function from a networkx graph to its answer."""

    function: Callable[[Any], Any]
    timeout: float
    first = 0

    def run(self, trial: Trial) -> Reply:
        def answer() -> object:
            given = self.function(nx.Graph(_adjacency(trial)))
            return list(given) if isinstance(given, Iterator) else given

        return _guarded(answer, self.timeout)

    def check(self, trial: Trial, output: Any, must: Requirement) -> None:
        _check(trial, output, must)

    def show(self, output: Any) -> str:
        return "" if output is _NOTHING else repr(getattr(output, "edges", output))

    def reproduce(self, trial: Trial) -> str:
        return _python(f"{_name(self.function)}(networkx.Graph({_adjacency(trial)}))")


@dataclass(frozen=True)
class VertexProgram:
    """A generator function for `simulate`. A vertex's label is its identifier."""

    function: Callable[[Any], Any]
    timeout: float
    max_rounds: int
    id_bits: int | None
    first = 1

    def run(self, trial: Trial) -> Reply:
        given, options = _adapted(trial), self._options(trial)
        return _guarded(lambda: simulation.simulate(given, self.function, **options), self.timeout)

    def check(self, trial: Trial, output: Any, must: Requirement) -> None:
        _check(trial, output.arcs if must.orientation else output.outputs, must)

    def show(self, output: Any) -> str:
        return "" if output is _NOTHING else repr(output.outputs)

    def reproduce(self, trial: Trial) -> str:
        graph = f"networkx.Graph({_adjacency(trial)})"
        options = "".join(f", {name}={value}" for name, value in self._options(trial).items())
        return _python(f"arbcolor.simulate({graph}, {_name(self.function)}{options})")

    def _options(self, trial: Trial) -> dict[str, Any]:
        sparse = {"ids": {v: v for v in trial.labels}, "id_bits": self.id_bits}
        return (sparse if self.id_bits else {}) | {
            "seed": trial.seed,
            "max_rounds": self.max_rounds,
        }


def runner_of(
    function: Callable[[Any], Any], timeout: float, max_rounds: int | None, id_bits: int | None
) -> Runner:
    """A generator function is a vertex program."""
    own = _load(function.name) if isinstance(function, Named) else function
    if not callable(own):
        raise InputError(f"expected a function or a vertex program, not {type(own).__name__}")
    if not isinstance(timeout, int | float) or not 0 < timeout <= MOST:
        raise InputError(f"timeout must be a number of seconds above 0, not {timeout!r}")
    if inspect.isgeneratorfunction(own):
        limit = simulation.MAX_ROUNDS if max_rounds is None else max_rounds
        return VertexProgram(function, timeout, integer("max_rounds", limit, 0, MOST), id_bits)
    if max_rounds is not None:
        raise InputError(
            "a limit on rounds is for a vertex program, which is a generator function; "
            "to fix its other arguments, use functools.partial and not a lambda"
        )
    return Function(function, timeout)


@dataclass(frozen=True)
class Named:
    """A function as `module:name`, which each worker process imports for itself."""

    name: str

    def __call__(self, argument: object) -> object:
        return _load(self.name)(argument)


@cache
def _load(name: str) -> Any:
    if not re.search(r"[:.]", name) or re.search(r"\.py(:|$)|/", name):
        raise InputError(f"give MODULE:NAME, as mine:greedy for greedy in mine.py, not {name}")
    for module in (*_PACKAGES, name.partition(":")[0].partition(".")[0]):
        local, loaded = PathFinder.find_spec(module, ["."]), sys.modules.get(module)
        if local and local.origin and loaded:
            path = Path(local.origin).resolve()
            if path != Path(getattr(loaded, "__file__", None) or "").resolve():
                raise InputError(
                    f"{path.name if not local.submodule_search_locations else module + '/'} "
                    f"in this folder has the name of a module that arbprove needs; rename it"
                )
    if "" not in sys.path:
        sys.path.insert(0, "")  # the current folder, as with python -m
    try:
        with redirect_stdout(sys.stderr):
            return resolve_name(name)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {name}: {type(error).__name__}: {error}") from None


def _adjacency(trial: Trial) -> dict[int, Iterable[int]]:
    labels = trial.labels
    return {v: [labels[u] for u in near] for v, near in zip(labels, trial.graph.neighbors)}


def _adapted(trial: Trial) -> Any:
    return Adapted(trial.graph, trial.labels, trial.labels)


def _check(trial: Trial, answer: Any, must: Requirement) -> None:
    if isinstance(answer, Mapping) and not (must.mis or must.orientation):
        for v, color in answer.items():  # the layout is right, so this is the program's fault
            if not isinstance(color, Hashable):
                raise Rejected("color", f"the color of {v!r} must be hashable, not {color!r}")
    must.check(_adapted(trial), answer)


def _name(function: object) -> str:
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else "function"


def _python(call: str) -> str:
    """All its spaces are inside brackets, so it may break at any of them."""
    return fill(call, WIDTH, subsequent_indent="    ", break_long_words=False)


class _Late(BaseException):
    """Not an Exception, so that the function under test does not swallow it."""


_NOTHING = object()


def _guarded(call: Callable[[], object], timeout: float) -> Reply:
    try:
        with _deadline(timeout), redirect_stdout(sys.stderr):
            return Reply(call())
    except _Late as late:
        where = _traceback(late).rpartition("\n")[0]
        return Reply(_NOTHING, where, f"it hangs: no answer in {timeout:g} s")
    except programs.ProgramError as error:
        if error.__cause__ is None:
            return Reply(_NOTHING, "", f"it takes too many rounds: {error}")
        return Reply(_NOTHING, _traceback(error.__cause__), f"it crashes: {error}")
    except (Exception, SystemExit) as error:
        return Reply(_NOTHING, _traceback(error), f"it crashes: {error!r}")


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
