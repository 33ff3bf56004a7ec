"""One run from start to end: bound a, run the network, build the certificate, have it checked."""

from __future__ import annotations

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Generic, Unpack

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.canonical import suits_arrays
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import ByVertex
from certify.kernel import Rejected, Verdict, check
from reference.central import clique, orientation
from reference.central.arboricity import decompose
from reference.central.certificate import Certificate, certificate
from reference.central.degeneracy import degeneracy, too_dense
from reference.network.model import AnyLinks, Common, Record, Trace
from reference.procedures.h_partition import REMAINING
from reference.runs import inputs, parameters
from reference.runs.catalog import ON_ARCS, is_iteration
from reference.runs.inputs import AnyGraph, Label
from reference.runs.jobs import Job, locally, prepare
from reference.runs.parameters import Choices

Engine = Callable[[Job, Common, list[int], AnyLinks], Trace]


@dataclass(frozen=True, repr=False)
class Run(Generic[Label]):
    """A checked certificate, with what is needed to put it in the caller's terms."""

    graph: Graph
    nodes: list[Label]
    certificate: Certificate
    verdict: Verdict
    arboricity_bound: int | None = None
    branch: str = "main"
    ids: Sequence[int] = ()
    counted: tuple[int, int] | None = None
    """The scheduled and active rounds as the network counted them, if the certificate has none."""
    uncertified_iterations: int = 0


@contextmanager
def uncollected() -> Iterator[None]:
    """Turn off the garbage collector for a run.

    A run makes long lists and no cycles, so collecting would only cost a fifth of its time.
    """
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@uncollected()
def run(
    name: str,
    graph: AnyGraph[Label],
    *,
    arboricity: int | str = "degeneracy",
    ids: ByVertex[Label] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    arcs: Iterable[tuple[Label, Label]] | None = None,
    lower_bound: bool = False,
    stages: bool = True,
    engine: Engine = locally,
    status: Callable[[str], None] = lambda _: None,
    **choices: Unpack[Choices],
) -> Run[Label]:
    """Run a procedure of the catalog on the graph, and return it certified and checked.

    Without `stages`, only its result is certified.
    """
    if arcs is not None and name not in ON_ARCS:
        raise InputError(f"{name} takes no orientation; these do: {', '.join(ON_ARCS)}")
    simple, nodes, _ = adapted = adapt(graph)
    status("bounding the arboricity")
    links = links_of(simple)
    a, proof = arboricity_bound(simple, links, arboricity)
    own, M = parameters.identifiers(nodes, inputs.ids(adapted, ids), id_bits, seed)
    try:
        given = None if arcs is None else inputs.orientation(simple, nodes, arcs)
    except Rejected as error:  # here the arcs are input, and not a result on trial
        culprit = f": {_labels_for_message(simple, error.vertices)}" if error.vertices else ""
        raise InputError(error.reason + culprit) from None
    if name == "length-coloring" and given and given.deficit:
        raise InputError("Appendix A needs a complete orientation, but some edges have no arc")

    status(f"running {name}")
    common = Common(simple.vertices, M, simple.max_degree)
    job = prepare(name, common, a, choices, given)
    trace = engine(job, common, own, links)
    refuse_a_stall(simple, trace.stages[-1], a)

    status("building and checking the certificate")
    if not stages:
        return with_rounds(
            result_alone(simple, nodes, trace.stages[-1], lower_bound), trace, a, own
        )
    stated = job.stated() | (given.figures() if given else {"id_range": M})
    if lower_bound:
        used = len(set(trace.stages[-1].values["color"]))
        trace.stages.append(clique.lower_bound(simple.neighbors, used))
        stated["lower_bound"] = trace.stages[-1].bounds["colors"]
    if proof and "a" in stated:
        stated["exact"] = True
        trace.stages[:0] = proof
    document = certificate(simple, name, stated, trace.stages)
    branch = trace.branch()
    del trace, links  # each stage's neighbors, whose memory the check can use
    return Run(simple, nodes, document, _checked(simple, document), a, branch, own)


def links_of(graph: Graph) -> AnyLinks:
    """Each vertex's neighbors: in lists for a small graph, and in arrays for a large one."""
    if not suits_arrays(graph.vertices, graph.edges):
        return graph.neighbors
    from certify.inputs.bulk import LargeGraph
    from reference.engines.rows import Rows

    if isinstance(graph, LargeGraph):  # which then need never make its lists
        return Rows.of_sizes(*graph.adjacency())
    return Rows.of(graph.neighbors)


def certified(
    graph: Graph,
    nodes: list[Label],
    procedure: str,
    stated: Mapping[str, int | Fraction],
    stages: list[Record],
) -> Run[Label]:
    """Build the certificate for stages that no network ran, check it, and return the run."""
    document = certificate(graph, procedure, stated, stages)
    return Run(graph, nodes, document, check(graph, document))


def result_alone(
    graph: Graph, nodes: list[Label], result: Record, lower_bound: bool = False
) -> Run[Label]:
    """Have the core decide a run's result, within the bounds that it states, as in an audit."""
    name, stated = f"audit-{result.kind}", dict(result.bounds)
    claims = [replace(result, statement="Given", rounds=None)]
    if result.kind == "coloring":
        name = "audit-palette"
        stated["palette"] = parameters.integer(
            "an audit's palette", stated.pop("colors"), 0, 10**100
        )
    if lower_bound:
        claims.append(clique.lower_bound(graph.neighbors, len(set(result.values["color"]))))
        stated["lower_bound"] = claims[1].bounds["colors"]
    return certified(graph, nodes, name, stated, claims)


def with_rounds(audit: Run[Label], trace: Trace, a: int | None, ids: list[int]) -> Run[Label]:
    """An audit of a run's result, with what the run itself assumed and counted."""
    counted = trace.total(), trace.total_active()
    return replace(
        audit,
        arboricity_bound=a,
        branch=trace.branch(),
        ids=ids,
        counted=counted,
        uncertified_iterations=sum(map(is_iteration, trace.stages)),
    )


def exact_arboricity(graph: AnyGraph[Label]) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    found = decompose(simple.neighbors)
    return certified(simple, nodes, "arboricity", {"a": found.a}, found.stages())


def minimum_orientation(graph: AnyGraph[Label], acyclic: bool = False) -> Run[Label]:
    simple, nodes = inputs.numbered(graph)
    find = orientation.least_acyclic if acyclic else orientation.least
    parents, dense = find(simple.neighbors)
    least = {"out_degree": max(map(len, parents), default=0)}
    bounds = least | {"deficit": 0} | ({"length": max(len(nodes) - 1, 0)} if acyclic else {})
    above = Record(
        "orientation" if acyclic else "arcs", "Minimum", bounds, {}, simple.neighbors, parents
    )
    below = Record("core-set" if acyclic else "crowded-set", "Minimum", least, {"vertices": dense})
    name = "orient-acyclic" if acyclic else "orient"
    return certified(simple, nodes, name, least, [above, below] if dense else [above])


def _checked(graph: Graph, document: Certificate) -> Verdict:
    """The checker's verdict on a run of ours. Rounds that are misstated are rejected here too."""
    verdict = check(graph, document)
    if verdict.notices:
        raise Rejected("rounds", verdict.notices[0])
    return verdict


def arboricity_bound(
    graph: Graph, links: AnyLinks, arboricity: int | str
) -> tuple[int, list[Record]]:
    """The a ≥ 1 to run with, and the stages that prove it exact if that was asked for.

    The paper assumes that a is known, so it is found centrally.
    """
    if arboricity == "degeneracy":
        return max(1, degeneracy(links)), []
    if arboricity == "exact":
        found = decompose(graph.neighbors)
        return (found.a, found.stages()) if found.a else (1, [])
    if isinstance(arboricity, str):
        raise InputError(f"arboricity must be a number, degeneracy or exact, not {arboricity!r}")
    return parameters.integer("arboricity", arboricity, 1, parameters.MOST), []


def refuse_a_stall(graph: Graph, last: Record, a: int) -> None:
    """If the last stage is an H-partition that left vertices, raise an error with a dense set."""
    layers = last.values.get("layer", [])
    if REMAINING not in layers:
        return
    order = sorted(range(graph.vertices), key=lambda v: (layers[v] == REMAINING, layers[v]))
    if dense := too_dense(graph.neighbors, order, a):
        vertices, edges = dense
        raise InputError(
            f"a = {a} is too small, and the H-partition stalls: the {len(vertices)} vertices "
            f"{{{_labels_for_message(graph, vertices)}}} span {edges} edges, "
            f"but arboricity {a} allows at most {a * (len(vertices) - 1)}; "
            "leave the arboricity at its default, or give a greater one"
        )


def _labels_for_message(graph: Graph, vertices: Sequence[int]) -> str:
    shown = ", ".join(repr(graph.labels[v]) for v in vertices[:200])
    return f"{shown}, …" if len(vertices) > 200 else shown
