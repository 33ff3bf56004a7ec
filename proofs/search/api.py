"""The Python face of the sweep over a user's program."""

from collections.abc import Callable
from typing import Any, Literal

from certify.errors import InputError
from proofs.exhaustive import graphs
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.sweep import judge_all
from proofs.search.foreign import Foreign
from proofs.search.functions import runner_of
from proofs.search.labellings import Labellings
from proofs.search.requirement import Requirement


def smallest_counterexample(
    function: Callable[[Any], object],
    max_vertices: int = 6,
    *,
    timeout: float = 10,
    defect: int | None = None,
    arbdefect: int | None = None,
    colors: int | Literal["delta+1", "degeneracy+1"] | None = None,
    allow_negative: bool = False,
    mis: bool = False,
    orientation: bool = False,
    out_degree: int | Literal["degeneracy"] | None = None,
    deficit: int | None = None,
    allow_cycles: bool = False,
    max_rounds: int | None = None,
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
    must = Requirement(
        defect,
        arbdefect,
        colors,
        bool(allow_negative),
        bool(mis),
        bool(orientation),
        out_degree,
        deficit,
        bool(allow_cycles),
    )
    runner = runner_of(function, timeout, max_rounds, id_bits)
    judge = Foreign(runner, must, Labellings(labellings, id_bits, seed))
    outcome = judge_all(judge, graphs.up_to(max_vertices), None)
    if outcome.smallest and outcome.smallest.unreadable:
        raise InputError(str(outcome.smallest))
    if notify:
        notify(judge.tried(outcome))
    return outcome.smallest
