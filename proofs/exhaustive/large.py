"""The tie-breaks on a few large graphs, since small ones have small degrees and colors."""

from collections.abc import Callable
from functools import partial

import networkx as nx

from certify.inputs.objects.adapters import adapt
from proofs.exhaustive import choices
from proofs.exhaustive.procedures import once
from proofs.ledger import Entry, How, require, row
from reference.central.certificate import Json
from reference.central.degeneracy import degeneracy
from reference.runs import runner

GRAPHS: dict[str, Callable[[], "nx.Graph[int]"]] = {
    "a dense graph": partial(nx.gnp_random_graph, 110, 0.8, seed=1),
    "a graph with hubs": partial(nx.barabasi_albert_graph, 400, 6, seed=1),
    "K70 with a tail": partial(nx.lollipop_graph, 70, 58),
}
# With p so near 3 + ε, Algorithm 2 multiplies its palette by 4 some forty times.
WIDE: Json = {"arboricity": 1000, "p": 4, "compact": 2}


def require_documented_choices(label: str) -> str:
    graph = adapt(GRAPHS[label]()).graph
    cases = [*once(degeneracy(graph.neighbors)), ("legal", WIDE)]
    greatest = 0
    for name, options in cases:
        run: runner.Run[str] = runner.run(name, graph, id_bits=64, **options)
        departure = choices.departure(graph, dict(run.certificate), list(run.ids))
        require(departure is None, f"{name}, with {options}: {departure}")
        for claim in run.certificate["claims"]:
            greatest = max([greatest, *map(int, claim["witness"].get("color", ()))])
    require(graph.max_degree > 64 and greatest > 2**64, "no degree or no color was large")
    figures = f"degrees to {graph.max_degree}, colors to 2^{greatest.bit_length() - 1}"
    return f"{graph.vertices} vertices, {len(cases)} runs, {figures}"


def ledger_entries(label: str) -> list[Entry]:
    fact = f"on {label}, every procedure makes the choices of docs/replay.md"
    return [row("Tie-breaks", fact, How.TESTED, partial(require_documented_choices, label))]
