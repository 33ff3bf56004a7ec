"""A procedure with its parameters settled, ready for any network."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import cache
from inspect import signature
from typing import NamedTuple, cast

from certify.errors import InputError
from reference import bounds
from reference.engines import numbers
from reference.network import Network, Parents
from reference.network.model import AnyLinks, Common, Links, StalledError, Trace
from reference.procedures.compaction import compaction
from reference.procedures.orientation import recorded
from reference.procedures.outputs import Orientation
from reference.procedures.subgraphs import whole
from reference.runs.catalog import ALGORITHMS, CATALOG
from reference.runs.parameters import Choices, Parameters, checked
from reference.shortcuts import QUICK_FORMS

MOST_ITERATIONS = 400
QUICK_FORMS.update(numbers.FORMS)


class Arcs(NamedTuple):
    """An orientation that is part of the input, and so costs no round, with its exact figures."""

    parents: Links
    out_degree: int
    deficit: int
    length: int

    def figures(self) -> dict[str, int]:
        return {"out_degree": self.out_degree, "deficit": self.deficit, "length": self.length}


class Job(NamedTuple):
    """A procedure's name and parameters, and any given arcs: all that a vertex is told."""

    name: str
    parameters: Parameters
    given: Arcs | None = None

    def stated(self) -> dict[str, int | Fraction]:
        """The values of the parameters that this procedure has, as a certificate lists them."""
        names = takes(self.name, self.given is not None)
        values = self.parameters._asdict().items()
        return {key: value for key, value in values if key in names and (value or key != "compact")}


def takes(name: str, given: bool = False) -> set[str]:
    entry = CATALOG[name]
    own = _parameters_of((given and entry.on_arcs) or entry.start)
    return {*own, "compact"} if name in ALGORITHMS else set(own)


@cache
def _parameters_of(function: Callable[..., object]) -> list[str]:
    return [name for name in signature(function).parameters if name in Parameters._fields]


def relevant(name: str, choices: Choices) -> Choices:
    """The same choices, without those for which this procedure has no parameter."""
    return cast("Choices", {key: value for key, value in choices.items() if key in takes(name)})


def prepare(name: str, common: Common, a: int, choices: Choices, given: Arcs | None = None) -> Job:
    """The job for this procedure, with the choices checked and its defaults filled in."""
    wanted = takes(name, given is not None)
    chosen = {key for key, value in choices.items() if value is not None}
    if "a" in chosen:
        raise InputError("the bound a is given as arboricity=")
    if unused := sorted(chosen - wanted - {"epsilon"}):
        others = ", ".join(sorted(wanted - {"a"})) or "none"
        raise InputError(f"{name} has no parameter {unused[0]}; its parameters: {others}")
    # A default may depend on other choices, as d does on ε, so those are settled first.
    x = checked(choices, CATALOG[name].defaults(checked(choices, Parameters(a)), common))
    if name == "legal":
        _require_that_the_loop_ends(a, x.p, x.epsilon)
    return Job(name, x, given)


def perform(net: Network, job: Job) -> None:
    """Run a job on the network, which records it.

    If the H-partition stalls, the trace ends with that stage, with vertices remaining.
    """
    entry, x = CATALOG[job.name], job.parameters
    names = _parameters_of((job.given and entry.on_arcs) or entry.start)
    own = [getattr(x, name) for name in names]
    with suppress(StalledError):
        if job.given and entry.on_arcs:
            sigma = Orientation(Parents(job.given.parents), **job.given.figures())
            entry.on_arcs(net, recorded(net, "Given", sigma), *own)
        elif job.name in ALGORITHMS:
            coloring = entry.start(whole(net), *own)
            if "compact" not in names:  # Corollary 4.7 compacts by itself
                compaction(net, coloring, x.compact)
        else:
            entry.start(net, *own)


def locally(job: Job, common: Common, ids: list[int], links: AnyLinks) -> Trace:
    trace = Trace()
    perform(network(common, ids, links, trace), job)
    return trace


def network(common: Common, ids: list[int], links: AnyLinks, trace: Trace) -> Network:
    """The plain network for links in lists, and the one on arrays for links in arrays."""
    if isinstance(links, list):
        return Network(common, ids, links, trace)
    from reference.engines.arrays import ArrayNetwork  # a small graph never waits for numpy

    return ArrayNetwork(common, ids, links, trace)


def _require_that_the_loop_ends(alpha: int, p: int, epsilon: Fraction) -> None:
    if p <= 3 + epsilon:
        raise InputError(
            f"p = {p} is not above 3 + ε = {3 + epsilon}, so line 15 of Algorithm 2 would not "
            f"shrink α and its loop would never end; take p ≥ {int(4 + epsilon)}"
        )
    for _ in range(MOST_ITERATIONS + 1):
        if alpha <= p:
            return
        alpha = bounds.next_alpha(alpha, p, epsilon)
    raise InputError(
        f"p = {p} is so near 3 + ε = {3 + epsilon} that Algorithm 2 would take over "
        f"{MOST_ITERATIONS} iterations; take a greater p or a smaller ε"
    )
