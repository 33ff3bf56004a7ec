"""Palettes and schedules without a graph."""

from bisect import bisect_left
from typing import NamedTuple, Unpack

from reference.arithmetic import lg
from reference.network.model import Common
from reference.runs import parameters
from reference.runs.catalog import ALGORITHMS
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
) -> dict[str, Plan]:
    """Every coloring algorithm's exact palette and scheduled rounds, by its name.

    Each algorithm takes the parameters that it has. Δ, which only compaction needs, defaults to
    n − 1. `mis=True` adds the row "mis", with the palette of the coloring that it goes through.

    >>> plan(10**9, 1000)["forest"].palette
    2501
    """
    common = worst_case(vertices, max_degree, id_bits)
    a = parameters.integer("arboricity", arboricity, 1, MOST)
    choices = Choices(epsilon=epsilon, p=p, t=t, d=d, mu=mu, eta=eta, compact=compact)
    names = [*ALGORITHMS, "mis"] if mis else ALGORITHMS
    return {name: plan_one(name, common, a, **choices) for name in names}


def worst_case(vertices: int, max_degree: int | None = None, id_bits: int | None = None) -> Common:
    n = parameters.integer("vertices", vertices, 1, MOST)
    degree = n - 1 if max_degree is None else parameters.integer("max_degree", max_degree, 0, n - 1)
    return Common(n, parameters.id_range(n, id_bits), degree)


def plan_one(name: str, common: Common, a: int, **choices: Unpack[Choices]) -> Plan:
    """Run the real procedure on no vertices: a schedule depends on the parameters alone.

    It takes those choices that it has.
    """
    trace = locally(prepare(name, common, a, relevant(name, choices)), common, [], [])
    return Plan(
        palette=[stage.bounds["colors"] for stage in trace.stages if "colors" in stage.bounds][-1],
        rounds_scheduled=trace.total(),
        iterations=sum(stage.statement == "Theorem 3.2" for stage in trace.stages),
        branch=trace.branch(),
    )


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
