"""The Python face of the sweep over a user's program."""

import random
import warnings
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

import numpy as np

from certify.errors import InputError
from certify.inputs.objects.adapters import adapt
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.exhaustive.sweep import SweepResult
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
    sample_to: int | None = None,
    shrink: bool = True,
    labellings: int | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    notify: Callable[[str], object] | None = None,
) -> Counterexample | None:
    """The smallest graph on which `function` is wrong, crashes or hangs.

    It is a function of a networkx graph, or a vertex program, and must give a legal coloring
    unless a keyword says otherwise; docs/verifying.md lists them. `notify=print` shows what was
    tried. Output that cannot be read raises InputError. A hang is caught by a timer signal, so
    only on Unix and in the main thread.

    >>> import networkx as nx
    >>> smallest_counterexample(nx.greedy_color, 4, colors="delta+1") is None
    True
    >>> smallest_counterexample(lambda graph: dict(graph.degree)).pairs
    [(0, 1)]
    """
    options = locals() | {"no_shrink": not shrink}
    given = None
    if graphs is not None and not isinstance(graphs, str):
        if hasattr(graphs, "adj") or not isinstance(options.pop("graphs"), Iterable):
            raise InputError(f"graphs takes a family's name or a list of graphs, not {graphs}")
        given = (graph6(adapt(graph).graph.neighbors) for graph in graphs)
    search, outcome = Search(options, given), SweepResult()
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
    """A user's function may be a lambda, which no worker could be sent."""

    def submit(self, task: Callable[..., Answer], /, *given: Any, **named: Any) -> Future[Answer]:
        future: Future[Answer] = Future()
        future.set_result(task(*given, **named))
        return future
