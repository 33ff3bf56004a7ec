"""The Python face of the sweep over a user's program."""

import random
import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

import numpy as np

from certify.errors import InputError
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.sweep import SweepResult
from proofs.search.functions import runner_of
from proofs.search.requirement import Requirement
from proofs.search.search import Search
from reference.runs.limits import Limit, Palette

Answer = TypeVar("Answer")


def smallest_counterexample(
    function: Callable[[Any], object],
    max_vertices: int = 6,
    *,
    timeout: float = 10,
    defect: int | None = None,
    arbdefect: int | None = None,
    colors: Limit | None = None,
    palette: Palette | None = None,
    allow_negative: bool = False,
    mis: bool = False,
    orientation: bool = False,
    out_degree: Limit | None = None,
    deficit: int | None = None,
    allow_cycles: bool = False,
    layers: bool = False,
    degree: Limit | None = None,
    forests: bool = False,
    count: Limit | None = None,
    check: Callable[[Any, Any], object] | None = None,
    max_rounds: Limit | None = None,
    max_message_bits: Limit | None = None,
    graphs: str | Iterable[Any] | None = None,
    within: Callable[[Any], object] | None = None,
    inputs: Callable[[Any], object] | None = None,
    sample_to: int | None = None,
    shrink: bool = True,
    labellings: int | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    notify: Callable[[str], object] | None = None,
) -> Counterexample | None:
    """The smallest graph on which `function` is wrong, crashes or hangs, or None if none is found.

    `function` takes a networkx graph and returns an answer, or it is a vertex program. It is tried
    on every graph of up to `max_vertices` vertices, and hangs if a run takes `timeout` seconds. A
    hang is caught by a timer signal, so only on Unix and in the main thread.

    The answer must be a legal coloring, unless `mis`, `orientation`, `layers` or `forests` names
    another kind. The keywords from `defect` to `count` limit it as in the audits. `check(graph,
    output)` is your own test of it. `max_rounds` and `max_message_bits` limit a vertex program.

    `graphs` names a family, such as "trees" or "directed-cycles", or lists your own graphs.
    `within(graph)` says whether a graph is one that the program is meant for, and `inputs(graph)`
    returns the inputs as `simulate` takes them. `sample_to` adds seeded graphs up to that size. A
    failure on a sample or a listed graph is made smaller, unless `shrink` is False. `labellings`
    is the most labellings of one graph, `id_bits` adds sparse labels, and `seed` seeds all of it.

    `notify=print` shows what was tried. Output that cannot be read raises InputError.
    docs/verifying.md is the manual.

    >>> import networkx as nx
    >>> smallest_counterexample(nx.greedy_color, 4, colors="delta+1") is None
    True
    >>> smallest_counterexample(lambda graph: dict(graph.degree)).pairs
    [(0, 1)]
    """
    family, listed = None, None
    if graphs is None or isinstance(graphs, str):
        family = graphs
    elif hasattr(graphs, "adj") or not isinstance(graphs, Iterable):
        raise InputError(f"graphs takes a family's name or a list of graphs, not {graphs}")
    else:
        listed = iter(graphs)
    runner = runner_of(function, timeout, max_rounds, max_message_bits, id_bits)
    must = Requirement(
        mis=mis,
        orientation=orientation,
        layers=layers,
        forests=forests,
        defect=defect,
        arbdefect=arbdefect,
        colors=colors,
        palette=palette,
        allow_negative=allow_negative,
        out_degree=out_degree,
        deficit=deficit,
        allow_cycles=allow_cycles,
        degree=degree,
        count=count,
        check=check,
    )
    search = Search(
        runner,
        must,
        family=family,
        within=within,
        inputs=inputs,
        max_vertices=max_vertices,
        sample_to=sample_to,
        shrink=shrink,
        labellings=labellings,
        id_bits=id_bits,
        seed=seed,
        listed=listed,
    )
    outcome = SweepResult()
    states = random.getstate(), np.random.get_state()  # each run seeds them
    try:
        search.run(_ThisThread(), outcome)
    finally:
        random.setstate(states[0])
        np.random.set_state(states[1])
    if outcome.smallest and outcome.smallest.unreadable:
        raise InputError(str(outcome.smallest))
    if notify:
        notify(search.tried(outcome))
    else:
        for warning in search.warnings(outcome):
            warnings.warn(warning, stacklevel=2)
    return outcome.smallest


class _ThisThread(Executor):
    """Runs each task at once, since a user's lambda could not be sent to a worker process."""

    def submit(self, task: Callable[..., Answer], /, *given: Any, **named: Any) -> Future[Answer]:
        future: Future[Answer] = Future()
        future.set_result(task(*given, **named))
        return future
