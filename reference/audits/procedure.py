"""Run a user's procedure on a graph, and audit what it returns."""

from __future__ import annotations

from typing import Any, TypedDict

from certify.errors import InputError
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import ByVertex
from reference.audits import audit
from reference.network import RuleError
from reference.network.model import AnyLinks, Common, Record, StalledError, Trace
from reference.procedures.outputs import Coloring, Orientation
from reference.runs import inputs, jobs, own, parameters, runner
from reference.runs.inputs import AnyGraph, Label
from reference.runs.limits import MOST, Limit
from reference.runs.runner import Run


class Demands(TypedDict, total=False):
    """What a result must meet besides the bounds that it states, as its kind's audit takes it."""

    defect: int
    arbdefect: int
    colors: Limit
    lower_bound: bool
    out_degree: Limit
    deficit: int
    degree: Limit


DEMANDS = {
    "coloring": ("defect", "arbdefect", "colors", "lower_bound"),
    "orientation": ("out_degree", "deficit"),
    "h-partition": ("degree",),
}


@runner.uncollected()
def run(
    procedure: own.Procedure,
    graph: AnyGraph[Label],
    *,
    arboricity: int | str | None = None,
    epsilon: parameters.Ratio | None = None,
    ids: ByVertex[Label] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    strict: bool = False,
    **demands: Any,  # `Demands`, of which each audit takes its own
) -> Run[Label]:
    """The checked result of the procedure. `arbcolor.run_procedure` describes the arguments."""
    simple, nodes, _ = adapted = adapt(graph, strict)
    links, trace = runner.links_of(simple), Trace()
    a = None
    if own.wants(procedure, "a", chosen=arboricity is not None):
        a, _ = runner.arboricity_bound(
            simple, links, "degeneracy" if arboricity is None else arboricity
        )
    identifiers, M = parameters.identifiers(nodes, inputs.ids(adapted, ids), id_bits, seed)
    net = jobs.network(Common(simple.vertices, M, simple.max_degree), identifiers, links, trace)
    try:
        claim = _claim(own.call(procedure, net, a, epsilon), links)
    except RuleError as error:
        error.vertex = nodes[error.vertex] if isinstance(error.vertex, int) else error.vertex
        raise
    except StalledError:
        raise InputError(
            "the procedure gave up: was its H-partition given too small an a?"
        ) from None
    if stray := sorted(set(demands).difference(DEMANDS[claim.kind])):
        takes = ", ".join(DEMANDS[claim.kind])
        raise InputError(
            f"{stray[0]}= does not apply to the {claim.kind} returned; these do: {takes}"
        )
    with audit.blaming(f"the {claim.kind}", simple):
        if claim.kind == "coloring" and demands:  # which may allow it a defect
            colors, palette = dict(zip(nodes, claim.values["color"])), range(claim.bounds["colors"])
            checked = audit.coloring(graph, colors, palette=palette, **demands)
        else:
            checked = runner.result_alone(simple, nodes, claim)
    if claim.parents is not None and demands:
        arcs = [(v, nodes[u]) for v, above in zip(nodes, claim.parents) for u in above]
        audit.orientation(graph, arcs, **demands)
    if "layer" in claim.values and demands:
        audit.h_partition(graph, dict(zip(nodes, claim.values["layer"])), **demands)
    return runner.with_rounds(checked, trace, a, identifiers)


def _claim(output: own.Output, links: AnyLinks) -> Record:
    """What the output says of itself. A bound beyond what a certificate can state is lowered."""
    if isinstance(output, Coloring):
        stated, held = {"defect": 0, "colors": output.palette}, list(output.colors._states)
        return Record("coloring", "Given", stated, {"color": held})
    if isinstance(output, Orientation):
        stated = {name: min(x, MOST) for name, x in zip(output._fields[1:], output[1:])}
        return Record("orientation", "Given", stated, {}, links, output.parents._links)
    stated = {"degree": min(output.A, MOST), "layers": min(output.L, MOST)}
    return Record("h-partition", "Given", stated, {"layer": list(output.layers._states)})
