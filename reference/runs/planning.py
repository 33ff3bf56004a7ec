"""Palettes and schedules without a graph."""

from bisect import bisect_left
from typing import NamedTuple, Unpack

from reference.arithmetic import lg
from reference.network import Network
from reference.network.model import Common, Trace
from reference.network.rules import name_of
from reference.procedures.outputs import Coloring
from reference.runs import own, parameters
from reference.runs.catalog import ALGORITHMS, is_iteration
from reference.runs.jobs import locally, prepare, relevant
from reference.runs.parameters import Choices

MOST = 10**18


class Plan(NamedTuple):
    """What an algorithm is bound to on any graph with the given figures."""

    palette: int
    rounds_scheduled: int
    iterations: int
    branch: str


def plan(
    vertices: int,
    arboricity: int,
    *,
    max_degree: int | None = None,
    id_bits: int | None = None,
    epsilon: parameters.Ratio | None = None,
    p: int | None = None,
    t: int | None = None,
    d: int | None = None,
    mu: parameters.Ratio | None = None,
    eta: parameters.Ratio | None = None,
    compact: int | None = None,
    mis: bool = False,
    procedure: own.Procedure | None = None,
) -> dict[str, Plan]:
    """Every coloring algorithm's exact palette and scheduled rounds, by its name.

    Each algorithm takes the parameters that it has. Δ, which only compaction needs, defaults to
    n − 1. `mis=True` adds the row "mis", with the palette of the coloring that it goes through.
    `procedure` adds a row, under its name, for a coloring of your own, as `run_procedure` takes it.

    >>> plan(10**9, 1000)["forest"].palette
    2501
    """
    common = worst_case(vertices, max_degree, id_bits)
    a = parameters.integer("arboricity", arboricity, 1, MOST)
    choices = Choices(epsilon=epsilon, p=p, t=t, d=d, mu=mu, eta=eta, compact=compact)
    names = [*ALGORITHMS, "mis"] if mis else ALGORITHMS
    table = {name: plan_one(name, common, a, **choices) for name in names}
    if procedure is not None:
        trace, name = Trace(), name_of(procedure)
        given = a if own.wants(procedure, "a", chosen=False) else None
        output = own.call(procedure, Network(common, [], [], trace), given, epsilon)
        palette = output.palette if isinstance(output, Coloring) else 0
        table[f"your {name}" if name in table else name] = _plan_of(trace, palette)
    return table


def worst_case(vertices: int, max_degree: int | None = None, id_bits: int | None = None) -> Common:
    n = parameters.integer("vertices", vertices, 1, MOST)
    degree = n - 1 if max_degree is None else parameters.integer("max_degree", max_degree, 0, n - 1)
    return Common(n, parameters.id_range(n, id_bits), degree)


def plan_one(name: str, common: Common, a: int, **choices: Unpack[Choices]) -> Plan:
    """One algorithm's palette and rounds, found by running it on a network with no vertices.

    A schedule depends on the parameters alone. Choices that it does not have are ignored.
    """
    trace = locally(prepare(name, common, a, relevant(name, choices)), common, [], [])
    palettes = [stage.bounds["colors"] for stage in trace.stages if "colors" in stage.bounds]
    return _plan_of(trace, palettes[-1])


def _plan_of(trace: Trace, palette: int) -> Plan:
    return Plan(palette, trace.total(), sum(map(is_iteration, trace.stages)), trace.branch())


def crossover(common: Common, **choices: Unpack[Choices]) -> int | None:
    """An a from which Algorithm 2 schedules fewer rounds than Lemma 2.2(1), and stays ahead.

    It is ahead there, at each greater power of two and at the arboricity of the complete graph,
    and is not ahead at a − 1. Primes and floors make both schedules step, so they can cross again
    close by.
    """

    def wins(a: int) -> bool:
        legal, forest = (plan_one(name, common, a, **choices) for name in ("legal", "forest"))
        return legal.rounds_scheduled < forest.rounds_scheduled

    most = (common.n + 1) // 2
    high = None
    for low in (most, *(1 << i for i in reversed(range(lg(most))))):
        if not wins(low):
            break
        high = low
    return high and bisect_left(range(high), True, lo=low, key=wins)
