"""Every procedure on one small graph: through the checker, the definitions and the tie-breaks.

With identifiers 1..n and p = 16, a small graph takes no recoloring step and no iteration. So the
cases use sparse identifiers, small p and loose bounds, and count what they exercised.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from certify.errors import InputError
from certify.graph import Graph
from proofs.exhaustive import choices, definitions
from reference.central.certificate import Json
from reference.runs import runner
from reference.runs.catalog import CATALOG, PROCEDURES, TIGHT, is_iteration
from reference.runs.jobs import Job

COUNTERS = (
    "recoloring steps",
    "deficits above 0",
    "two or more layers",
    "two or more iterations",
    "bounds met with equality",
)
EXEMPT = {
    "runs": set(),
    "recoloring steps": {"h-partition", "forests"},
    "iterations": (set(PROCEDURES) - {"mis", "simple-arbdefective", "arbdefective"}) | {"forest"},
}
"""What is counted for each procedure, and the procedures that have none of it."""


def once(a: int) -> Iterator[tuple[str, Json]]:
    """Yield each procedure's name, with options that take its main branch on arboricity a."""
    for name, entry in CATALOG.items():
        options: Json = Job(name, entry.case).stated()
        yield name, {"arboricity": max(a, options.pop("a", a))} | options


def grid(a: int) -> Iterator[tuple[str, Json]]:
    """Yield the cases of `once`, then ones that take the fallbacks, then other parameters."""
    yield from once(a)
    tight = {"arboricity": a, "epsilon": TIGHT.epsilon}
    for name, entry in CATALOG.items():
        if entry.case.a > 1:
            yield name, tight
    yield "subquadratic", tight | {"d": 1}
    for loose in (a, 2 * a + 1):
        bound = {"arboricity": loose}
        for x in (1, 2, 3):
            yield "arbdefective", bound | {"k": x, "t": 4 - x}
            yield "arb-kuhn", bound | {"d": x - 1}
        yield "arb-recolor", bound
        yield "extend-orientation", bound
    yield "defective", {"p": 1}
    yield "defective", {"p": 3, "id_bits": 64}
    yield "bounded-degree", {"id_bits": 5}
    yield "simple-arbdefective", {"k": 3, "id_bits": None}
    yield "legal", {"arboricity": a + 8, "p": 5, "compact": 3}


@dataclass(frozen=True)
class Procedures:
    """Runs our procedures on a graph for `sweep`: all of `grid`, or else only those of `once`."""

    whole_grid: bool = True

    @property
    def journal_key(self) -> str:
        """What a journal knows this sweep by. To change this text orphans users' journals."""
        return f"Procedures(whole_grid={self.whole_grid})"

    def __call__(self, graph: Graph, tally: Counter[str]) -> str | None:
        if graph.vertices > definitions.MOST_VERTICES:
            raise InputError(
                f"a graph has {graph.vertices} vertices, and brute force stops at "
                f"{definitions.MOST_VERTICES}; for a large graph, use arbcolor compare"
            )
        a = max(definitions.arboricities(graph)[-1], 1)
        for name, options in [("arboricity", {}), *(grid if self.whole_grid else once)(a)]:
            if failure := failure_of_one_run(graph, name, options, tally):
                settings = "".join(f", {key} = {value}" for key, value in options.items())
                return f"{name}{settings}: {failure}"
        return None


def failure_of_one_run(graph: Graph, name: str, options: Json, tally: Counter[str]) -> str | None:
    run: runner.Run[str]
    try:
        if name == "arboricity":
            run = runner.exact_arboricity(graph)
        else:
            # All labellings of a graph get the same identifiers, and so every assignment of them.
            sparse: Json = {"id_bits": 32, "seed": graph.edges}
            run = runner.run(name, graph, **sparse | options)
    except Exception as error:  # a crash is a finding, as much as a rejection is
        return f"{type(error).__name__}: {error}"
    count(run, tally)
    document: Json = dict(run.certificate)
    untruth = definitions.falsehood(graph, document["claims"])
    return untruth or choices.departure(graph, document, list(run.ids))


def unexercised(tally: Counter[str]) -> list[str]:
    """The names of the counters that stayed at zero though the sweep should raise them."""
    each = [f"{what} of {name}" for what in EXEMPT for name in CATALOG if name not in EXEMPT[what]]
    return [counter for counter in (*COUNTERS, *each) if not tally[counter]]


def count(run: runner.Run[str], tally: Counter[str]) -> None:
    """Add to the tally the recoloring steps, deficits, layers and iterations of this run."""
    steps = deficits = layers = iterations = met = 0
    for stage, claim in zip(run.verdict.stages, run.certificate["claims"]):
        measured = stage.measured
        steps += (stage.kind == "recolor") + len(claim["witness"].get("schedule", ()))
        deficits += measured.get("deficit", 0) > 0
        layers += measured.get("layers", 0) > 1
        iterations += is_iteration(stage)
        for name in ("degree", "out_degree", "deficit", "defect", "arbdefect"):
            met += 0 < measured.get(name, 0) == stage.bounds.get(name)
    tally["runs"] += 1
    for counter, amount in zip(EXEMPT, (1, steps, iterations)):
        tally[f"{counter} of {run.verdict.procedure}"] += amount
    for counter, amount in zip(COUNTERS, (steps, deficits, layers, iterations > 1, met)):
        tally[counter] += amount
