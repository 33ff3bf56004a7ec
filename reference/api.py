"""The paper's procedures as functions. Every result has passed the checker.

Each takes the graph first, in any of the forms that docs/api.md lists. A parameter left as None
takes the default listed there. All procedures also take the keywords of `Options`. Each stage takes
time near-linear in the graph's size.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import Any, Literal, TypedDict, Unpack, overload

from certify.errors import InputError
from certify.inputs import Limits
from certify.inputs.certificate import load_certificate
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.tables import log_notice
from certify.inputs.objects.values import ByVertex
from reference.audits import audit
from reference.audits import procedure as own_audit
from reference.procedures.outputs import Coloring, HPartition, Orientation
from reference.results import (
    ArbdefectiveResult,
    ArboricityResult,
    ColoringResult,
    ForestsResult,
    IndependentSetResult,
    MinimumOrientationResult,
    OrientationResult,
    PartitionResult,
    Result,
    result_of,
)
from reference.runs import runner
from reference.runs.catalog import ALGORITHMS
from reference.runs.inputs import AnyGraph, Label
from reference.runs.limits import Limit, Palette
from reference.runs.parameters import Ratio
from reference.runs.replay import replay as replayed
from reference.runs.runner import Run

ArcPairs = Iterable[tuple[Label, Label]]
Algorithm = Literal[
    "legal",
    "forest",
    "one-step",
    "linear",
    "linear-fast",
    "near-linear",
    "polylog",
    "delta-plus-one",
    "subquadratic",
    "tradeoff",
]


class Options(TypedDict, total=False):
    """The keywords that every procedure takes.

    `arboricity` is the bound a, and `epsilon` the slack ε. `ids` gives each vertex its identifier;
    or else `id_bits` draws them from 1..2^id_bits, with this `seed`. With `strict`, a file or table
    that can only be read by a guess is an error.
    """

    arboricity: int | Literal["degeneracy", "exact"]
    epsilon: Ratio
    ids: ByVertex[Any]
    id_bits: int
    seed: int
    strict: bool


def _run(name: str, graph: AnyGraph[Label], *, strict: bool = False, **options: Any) -> Run[Label]:
    """Run a procedure of the catalog. The public functions have given the options their types."""
    return runner.run(name, adapt(graph, strict), **options)


def color(
    graph: AnyGraph[Label],
    algorithm: Algorithm = "legal",
    *,
    p: int | None = None,
    t: int | None = None,
    d: int | None = None,
    mu: Ratio | None = None,
    eta: Ratio | None = None,
    compact: int = 0,
    lower_bound: bool = False,
    stages: bool = True,
    **options: Unpack[Options],
) -> ColoringResult[Label]:
    """Color the graph legally with one of the algorithms of Sections 4 and 5, and return the
    colors.

    `p` is for "legal", `t` for "tradeoff", and `d` for "subquadratic". `mu` is the exponent in the
    rounds of the linear algorithms, and `eta` the one in the palette of the polylogarithmic ones.
    `compact` is a number of further passes that reduce the colors; try 30. `lower_bound` adds a
    clique or an odd cycle to the certificate, which may prove the coloring optimal. Without
    `stages`, only the final coloring is certified, which is quicker.

    >>> import networkx as nx
    >>> color(nx.petersen_graph(), "delta-plus-one").palette
    4
    """
    if algorithm not in ALGORITHMS:
        raise InputError(f"unknown algorithm {algorithm!r}; choose from {', '.join(ALGORITHMS)}")
    checked = _run(
        algorithm, graph, p=p, t=t, d=d, mu=mu, eta=eta,
        compact=compact, lower_bound=lower_bound, stages=stages, **options,
    )  # fmt: skip
    return ColoringResult(checked)


def legal_coloring(
    graph: AnyGraph[Label],
    p: int = 16,
    *,
    compact: int = 0,
    lower_bound: bool = False,
    **options: Unpack[Options],
) -> ColoringResult[Label]:
    """Color the graph legally with Algorithm 2, which splits each class into `p` at a time.

    After i iterations the palette is p^i · (⌊(2+ε)α_i⌋ + 1). `compact` and `lower_bound` are as for
    `color`.

    >>> import networkx as nx
    >>> legal_coloring(nx.les_miserables_graph(), p=8).iterations
    1
    """
    return color(graph, "legal", p=p, compact=compact, lower_bound=lower_bound, **options)


def forest_coloring(
    graph: AnyGraph[Label],
    *,
    compact: int = 0,
    lower_bound: bool = False,
    **options: Unpack[Options],
) -> ColoringResult[Label]:
    """Color the graph legally with ⌊(2+ε)a⌋ + 1 colors, in O(a log n) rounds (Lemma 2.2(1)).

    `compact` and `lower_bound` are as for `color`.
    """
    return color(graph, "forest", compact=compact, lower_bound=lower_bound, **options)


def h_partition(graph: AnyGraph[Label], **options: Unpack[Options]) -> PartitionResult[Label]:
    """Split the vertices into O(log n) layers, and return each vertex's layer (Lemma 2.3).

    A vertex has at most ⌊(2+ε)a⌋ neighbors in its own and later layers.

    >>> import networkx as nx
    >>> h_partition(nx.star_graph(3)).layers
    {0: 2, 1: 1, 2: 1, 3: 1}
    """
    return PartitionResult(_run("h-partition", graph, **options))


def forests_decomposition(
    graph: AnyGraph[Label], **options: Unpack[Options]
) -> ForestsResult[Label]:
    """Split the edges into ⌊(2+ε)a⌋ forests, in O(log n) rounds (Lemmas 2.2(2), 2.4 and 2.5)."""
    return ForestsResult(_run("forests", graph, **options))


def defective_coloring(
    graph: AnyGraph[Label], p: int = 2, **options: Unpack[Options]
) -> ColoringResult[Label]:
    """Color the graph with O(p²) colors, in O(log* n) rounds (Lemma 2.1).

    Each vertex has at most ⌊Δ/p⌋ neighbors of its own color.
    """
    return ColoringResult(_run("defective", graph, p=p, **options))


def linial_coloring(graph: AnyGraph[Label], **options: Unpack[Options]) -> ColoringResult[Label]:
    """Color the graph legally with O(Δ²) colors, in O(log* n) rounds."""
    return ColoringResult(_run("linial", graph, **options))


def bounded_degree_coloring(
    graph: AnyGraph[Label], **options: Unpack[Options]
) -> ColoringResult[Label]:
    """Color the graph legally with Δ+1 colors, in O(Δ + log* n) rounds."""
    return ColoringResult(_run("bounded-degree", graph, **options))


def complete_orientation(
    graph: AnyGraph[Label], **options: Unpack[Options]
) -> OrientationResult[Label]:
    """Orient every edge with no cycle, in O(a + log n) rounds (Lemma 3.3).

    The out-degree is at most ⌊(2+ε)a⌋, and the longest path has O(a log n) arcs.
    """
    return OrientationResult(_run("complete-orientation", graph, **options))


def partial_orientation(
    graph: AnyGraph[Label], t: int = 2, **options: Unpack[Options]
) -> OrientationResult[Label]:
    """Orient all but ⌊a/t⌋ of each vertex's edges with no cycle, in O(log n) rounds (Theorem 3.5).

    The out-degree is at most ⌊(2+ε)a⌋, and the longest path has O(t² log n) arcs.
    """
    return OrientationResult(_run("partial-orientation", graph, t=t, **options))


def extend_orientation(
    graph: AnyGraph[Label],
    arcs: ArcPairs[Label] | None = None,
    *,
    t: int | None = None,
    **options: Unpack[Options],
) -> OrientationResult[Label]:
    """Extend an acyclic partial orientation to every edge, centrally (Lemma 3.1).

    It starts from `arcs`, which are pairs (child, parent), or else from `partial_orientation` with
    `t`.

    >>> import networkx as nx
    >>> extend_orientation(nx.cycle_graph(3), [(0, 1), (1, 2)]).arcs
    ((0, 1), (0, 2), (1, 2))
    """
    return OrientationResult(_run("extend-orientation", graph, arcs=arcs, t=t, **options))


def simple_arbdefective(
    graph: AnyGraph[Label],
    k: int = 2,
    arcs: ArcPairs[Label] | None = None,
    **options: Unpack[Options],
) -> ArbdefectiveResult[Label]:
    """Color the graph with `k` colors along an orientation, with arbdefect τ + ⌊m/k⌋.

    Here m is the orientation's out-degree and τ its deficit. The orientation is `arcs`, as pairs
    (child, parent) (Theorem 3.2), or else that of `complete_orientation` (Corollary 3.4).
    """
    return ArbdefectiveResult(_run("simple-arbdefective", graph, k=k, arcs=arcs, **options))


def arbdefective_coloring(
    graph: AnyGraph[Label], k: int = 2, t: int = 2, **options: Unpack[Options]
) -> ArbdefectiveResult[Label]:
    """Color the graph with `k` colors, in O(t² log n) rounds (Corollary 3.6).

    The vertices of each color span a graph of arboricity at most ⌊a/t + (2+ε)a/k⌋.
    """
    return ArbdefectiveResult(_run("arbdefective", graph, k=k, t=t, **options))


def arb_recolor(
    graph: AnyGraph[Label], d: int | None = None, **options: Unpack[Options]
) -> ArbdefectiveResult[Label]:
    """Take one recoloring step, from the identifiers to q² colors of arbdefect `d` (Lemma 5.1)."""
    return ArbdefectiveResult(_run("arb-recolor", graph, d=d, **options))


def arb_kuhn(
    graph: AnyGraph[Label], d: int | None = None, **options: Unpack[Options]
) -> ArbdefectiveResult[Label]:
    """Color the graph with O((a/d)²) colors of arbdefect `d`, in O(log n) rounds (Arb-Kuhn)."""
    return ArbdefectiveResult(_run("arb-kuhn", graph, d=d, **options))


def length_coloring(
    graph: AnyGraph[Label], arcs: ArcPairs[Label] | None = None, **options: Unpack[Options]
) -> ColoringResult[Label]:
    """Color each vertex by the length of the longest path that starts at it (Appendix A).

    The paths follow `arcs`, pairs (child, parent) that orient every edge, or else
    `complete_orientation`.
    """
    return ColoringResult(_run("length-coloring", graph, arcs=arcs, **options))


def maximal_independent_set(
    graph: AnyGraph[Label], *, mu: Ratio | None = None, **options: Unpack[Options]
) -> IndependentSetResult[Label]:
    """Find a maximal independent set, in O(a + a^μ log n) rounds for μ = `mu` (Section 1.2)."""
    return IndependentSetResult(_run("mis", graph, mu=mu, **options))


def arboricity(graph: AnyGraph[Label], *, strict: bool = False) -> ArboricityResult[Label]:
    """Find the fewest forests that hold all edges, with a dense set that proves it.

    This is no distributed procedure. It takes O(m²) time at worst, and mostly near-linear time.

    >>> import networkx as nx
    >>> result = arboricity(nx.complete_graph(5))
    >>> result.arboricity, len(result.dense_set)
    (3, 5)
    """
    return ArboricityResult(runner.exact_arboricity(adapt(graph, strict)))


def minimum_orientation(
    graph: AnyGraph[Label], *, acyclic: bool = False, strict: bool = False
) -> MinimumOrientationResult[Label]:
    """Orient every edge with the least possible out-degree, with a dense set that proves it.

    With `acyclic` there is no cycle, and the out-degree is the degeneracy. This is no distributed
    procedure.

    >>> import networkx as nx
    >>> [minimum_orientation(nx.complete_graph(5), acyclic=x).out_degree for x in (False, True)]
    [2, 4]
    """
    return MinimumOrientationResult(runner.minimum_orientation(adapt(graph, strict), acyclic))


def replay(
    graph: AnyGraph[Label],
    certificate: object,
    *,
    ids: ByVertex[Label] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    strict: bool = False,
) -> Result[Label]:
    """Check that a certificate, parsed or as a path, is the reference's run on these identifiers.

    Raises `certify.Rejected` with the first claim and vertex that differ.
    """
    graph = adapt(graph, strict)
    if isinstance(certificate, str | PathLike):
        certificate = load_certificate(certificate, Limits())
    return result_of(replayed(graph, certificate, ids, id_bits, seed))


def audit_coloring(
    graph: AnyGraph[Label],
    coloring: ByVertex[Label],
    *,
    defect: int | None = None,
    arbdefect: int | None = None,
    colors: Limit | None = None,
    palette: Palette | None = None,
    lower_bound: bool = False,
    allow_negative: bool = False,
    strict: bool = False,
) -> ColoringResult[Label]:
    """Certify a coloring from anywhere, or raise `certify.Rejected` with the culprit.

    `coloring` is a mapping from vertex to color, or a list in the vertices' order. It must be
    legal, unless `defect` allows a vertex that many neighbors of its color, or `arbdefect` allows
    each color that many forests. It may use at most `colors` colors, all from the range `palette`;
    either may be a function of the graph. Among natural numbers, −1 marks an uncolored vertex,
    unless `allow_negative` is set. `lower_bound` looks for a clique or an odd cycle that may prove
    it optimal.

    If the values look like states or identifiers, a warning is logged, which `strict` makes an
    error.

    >>> import networkx as nx
    >>> audit_coloring(nx.cycle_graph(3), {0: "red", 1: "red", 2: "blue"}, defect=1).colors_used
    2
    """
    checked = audit.coloring(
        graph,
        coloring,
        defect=defect,
        arbdefect=arbdefect,
        colors=colors,
        palette=palette,
        lower_bound=lower_bound,
        allow_negative=allow_negative,
        strict=strict,
        notify=log_notice,
    )
    return ColoringResult(checked) if arbdefect is None else ArbdefectiveResult(checked)


def audit_h_partition(
    graph: AnyGraph[Label],
    layers: ByVertex[Label],
    *,
    degree: Limit | None = None,
    strict: bool = False,
) -> PartitionResult[Label]:
    """Certify an H-partition from anywhere, or raise `certify.Rejected` with the culprit.

    `layers` gives each vertex a whole number. No vertex may have more than `degree` neighbors in
    its own and later layers. With no `degree`, the result only measures that figure.
    """
    return PartitionResult(audit.h_partition(graph, layers, degree=degree, strict=strict))


def audit_order(
    graph: AnyGraph[Label],
    order: Iterable[Label],
    *,
    degree: Limit | None = None,
    strict: bool = False,
) -> PartitionResult[Label]:
    """Certify a degeneracy order from anywhere, or raise `certify.Rejected` with the culprit.

    `order` lists each vertex once. No vertex may have more than `degree` later neighbors, which is
    by default the degeneracy. The result is an H-partition with one vertex in each layer.

    >>> audit_order([("a", "b"), ("b", "c")], ["a", "c", "b"]).layers
    {'a': 1, 'b': 3, 'c': 2}
    """
    return PartitionResult(audit.order(graph, order, degree=degree, strict=strict))


def audit_forests(
    graph: AnyGraph[Label],
    forests: audit.Forests[Label],
    *,
    count: Limit | None = None,
    lower_bound: bool = False,
    strict: bool = False,
) -> ForestsResult[Label]:
    """Certify that the edges are split into at most `count` forests, or raise `certify.Rejected`.

    `forests` maps each edge to its forest, or holds each forest's edges. With `lower_bound`, the
    result's `verdict.lower_bound` is the arboricity, and `verdict.optimal` says if they meet it.
    """
    checked = audit.forests(graph, forests, count=count, lower_bound=lower_bound, strict=strict)
    return ForestsResult(checked)


def audit_orientation(
    graph: AnyGraph[Label],
    arcs: ArcPairs[Label],
    *,
    out_degree: Limit | None = None,
    deficit: int | None = None,
    allow_cycles: bool = False,
    lower_bound: bool = False,
    strict: bool = False,
) -> OrientationResult[Label]:
    """Certify and measure arcs (child, parent), or raise `certify.Rejected` with the culprit.

    They must form no cycle, unless `allow_cycles` is set. A vertex may have at most `out_degree`
    parents, and `deficit` edges with no arc. If no `deficit` is given and some edge has no arc, a
    warning is logged, which `strict` makes an error. With `lower_bound`, the result's
    `verdict.lower_bound` is the least possible out-degree, and `verdict.optimal` says if it is met.
    """
    checked = audit.orientation(
        graph,
        arcs,
        out_degree=out_degree,
        deficit=deficit,
        allow_cycles=allow_cycles,
        lower_bound=lower_bound,
        strict=strict,
        notify=log_notice,
    )
    return OrientationResult(checked)


def audit_mis(
    graph: AnyGraph[Label],
    members: Iterable[Label] | Mapping[Label, object],
    *,
    strict: bool = False,
) -> IndependentSetResult[Label]:
    """Certify a maximal independent set from anywhere, or raise `certify.Rejected`.

    `members` lists the set's vertices, or maps vertices to true and false.
    """
    return IndependentSetResult(audit.mis(graph, members, strict=strict))


class ProcedureOptions(Options, own_audit.Demands, total=False):
    """The keywords of `run_procedure`."""


@overload
def run_procedure(
    procedure: Callable[..., Coloring], graph: AnyGraph[Label], **options: Unpack[ProcedureOptions]
) -> ColoringResult[Label]: ...
@overload
def run_procedure(
    procedure: Callable[..., Orientation],
    graph: AnyGraph[Label],
    **options: Unpack[ProcedureOptions],
) -> OrientationResult[Label]: ...
@overload
def run_procedure(
    procedure: Callable[..., HPartition],
    graph: AnyGraph[Label],
    **options: Unpack[ProcedureOptions],
) -> PartitionResult[Label]: ...
def run_procedure(
    procedure: Callable[..., Coloring | Orientation | HPartition],
    graph: AnyGraph[Label],
    **options: Unpack[ProcedureOptions],
) -> Result[Label]:
    """Run a procedure of your own on the graph, and return the usual result for what it returns.

    The procedure takes a `Network` or `Subgraphs`, and `a` and `epsilon` if it names them. Bind any
    other parameter with `functools.partial`. It returns a `Coloring`, an `Orientation` or an
    `HPartition`, which the checker holds to the bounds stated in it, or raises `Rejected`. A
    coloring must be legal, unless `defect=` or `arbdefect=` is given. The audits' other limits, and
    the keywords of `Options`, apply too. The rounds are the network's count, and are not in the
    certificate. A rule that fails raises `RuleError`.

    >>> import networkx as nx
    >>> run_procedure(lambda net: Coloring(net.ids, net.common.n), nx.path_graph(3)).colors
    {0: 0, 1: 1, 2: 2}
    """
    return result_of(own_audit.run(procedure, graph, **options))
