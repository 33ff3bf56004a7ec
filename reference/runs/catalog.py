"""One entry for each procedure. The commands, the defaults and the sweep's cases follow from it."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from reference import bounds
from reference.arithmetic import ceil_root
from reference.network import Network
from reference.network.model import Common
from reference.procedures import variants
from reference.procedures.arb_kuhn import arb_kuhn
from reference.procedures.arb_recolor import arb_recolor
from reference.procedures.arbdefective import arbdefective_coloring
from reference.procedures.bounded_degree import bounded_degree_coloring
from reference.procedures.compaction import compaction
from reference.procedures.complete_orientation import complete_orientation
from reference.procedures.defective import defective_coloring, linial_coloring
from reference.procedures.extend_orientation import extend_orientation
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.forests import forests_decomposition
from reference.procedures.h_partition import h_partition
from reference.procedures.legal_coloring import legal_coloring
from reference.procedures.length_coloring import length_coloring
from reference.procedures.mis import maximal_independent_set
from reference.procedures.outputs import Coloring, Orientation
from reference.procedures.partial_orientation import partial_orientation
from reference.procedures.simple_arbdefective import simple_arbdefective
from reference.procedures.subgraphs import Subgraphs, whole
from reference.runs.parameters import Parameters
from reference.runs.tuning import fastest_eta

ONE = Fraction(1)
TIGHT = Parameters(a=1, epsilon=Fraction(1, 10))  # A = 2a below a = 10: small graphs get layers


class OnArcs(NamedTuple):
    """How a procedure runs on the caller's orientation, and the parameters that it then has."""

    takes: str
    start: Callable[[Network, Parameters, Orientation], object]


class Procedure(NamedTuple):
    statements: tuple[str, ...]
    takes: str
    """The names of its parameters, with spaces between."""
    start: Callable[[Network, Parameters], object]
    case: Parameters = TIGHT
    """Takes the main branch even on a tiny graph, with this a or any greater one."""
    defaults: Callable[[Parameters, Common], Parameters] = lambda x, _: x
    on_arcs: OnArcs | None = None


def _compacted(
    algorithm: Callable[[Subgraphs, Parameters], Coloring],
) -> Callable[[Network, Parameters], Coloring]:
    return lambda net, x: compaction(net, algorithm(whole(net), x), x.compact)


def _half_the_degree(x: Parameters, _: Common) -> Parameters:
    return x._replace(d=bounds.h_degree(x.a, x.epsilon) // 2)


PROCEDURES = {
    "h-partition": Procedure(
        ("Lemma 2.3",), "a epsilon", lambda net, x: h_partition(net, x.a, x.epsilon)
    ),
    "forests": Procedure(
        ("Lemma 2.2(2)", "Lemma 2.4", "Lemma 2.5"),
        "a epsilon",
        lambda net, x: forests_decomposition(net, x.a, x.epsilon),
    ),
    "defective": Procedure(("Lemma 2.1",), "p", lambda net, x: defective_coloring(net, x.p)),
    "linial": Procedure((), "", lambda net, _: linial_coloring(net, net.common.max_degree)),
    "bounded-degree": Procedure(
        (), "", lambda net, _: bounded_degree_coloring(net, net.common.max_degree)
    ),
    "complete-orientation": Procedure(
        ("Lemma 3.3",), "a epsilon", lambda net, x: complete_orientation(net, x.a, x.epsilon)
    ),
    "partial-orientation": Procedure(
        ("Theorem 3.5",),
        "a epsilon t",
        lambda net, x: partial_orientation(net, x.a, x.epsilon, x.t),
        case=TIGHT._replace(t=1),
    ),
    "extend-orientation": Procedure(
        ("Lemma 3.1",),
        "a epsilon t",
        lambda net, x: extend_orientation(net, partial_orientation(net, x.a, x.epsilon, x.t)),
        case=TIGHT._replace(t=1),
        on_arcs=OnArcs("", lambda net, _, sigma: extend_orientation(net, sigma)),
    ),
    "simple-arbdefective": Procedure(
        ("Theorem 3.2", "Corollary 3.4"),
        "a epsilon k",
        lambda net, x: simple_arbdefective(net, complete_orientation(net, x.a, x.epsilon), x.k),
        on_arcs=OnArcs("k", lambda net, x, sigma: simple_arbdefective(net, sigma, x.k)),
    ),
    "arbdefective": Procedure(
        ("Corollary 3.6",),
        "a epsilon k t",
        lambda net, x: arbdefective_coloring(net, x.a, x.epsilon, x.k, x.t),
        case=TIGHT._replace(t=1),
    ),
    "arb-recolor": Procedure(
        ("Lemma 5.1",),
        "a epsilon d",
        lambda net, x: arb_recolor(net, x.a, x.epsilon, x.d),
        case=TIGHT._replace(d=1),
        defaults=_half_the_degree,
    ),
    "arb-kuhn": Procedure(
        ("Arb-Kuhn",),
        "a epsilon d",
        lambda net, x: arb_kuhn(net, x.a, x.epsilon, x.d),
        case=TIGHT._replace(d=1),
        defaults=_half_the_degree,
    ),
    "length-coloring": Procedure(
        ("Lemma A.1", "Lemma A.2"),
        "a epsilon",
        lambda net, x: length_coloring(net, complete_orientation(net, x.a, x.epsilon)),
        on_arcs=OnArcs("", lambda net, _, sigma: length_coloring(net, sigma)),
    ),
    "mis": Procedure(
        ("Section 1.2",),
        "a epsilon mu",
        lambda net, x: maximal_independent_set(net, x.a, x.epsilon, x.mu),
        case=TIGHT._replace(a=256, mu=ONE),
    ),
}

ALGORITHMS = {
    "legal": Procedure(
        ("Lemma 4.2",),
        "a epsilon p compact",
        _compacted(lambda G, x: legal_coloring(G, x.a, x.epsilon, x.p)),
        case=TIGHT._replace(a=7, p=4),
        defaults=lambda x, _: x._replace(p=16),
    ),
    "forest": Procedure(
        ("Lemma 2.2(1)",),
        "a epsilon compact",
        _compacted(lambda G, x: forest_coloring(G, x.a, x.epsilon)),
    ),
    "one-step": Procedure(
        ("Lemma 4.1",),
        "a epsilon compact",
        _compacted(lambda G, x: variants.one_step(G, x.a, x.epsilon)),
    ),
    "linear": Procedure(
        ("Theorem 4.3",),
        "a epsilon mu compact",
        _compacted(lambda G, x: variants.linear(G, x.a, x.epsilon, x.mu)),
        case=TIGHT._replace(a=256, mu=ONE),
    ),
    "linear-fast": Procedure(
        ("Corollary 4.4",),
        "a epsilon mu compact",
        _compacted(lambda G, x: variants.linear_fast(G, x.a, x.epsilon, x.mu)),
        case=TIGHT._replace(a=10**5, mu=ONE),
    ),
    "near-linear": Procedure(
        ("Theorem 4.5",),
        "a epsilon compact",
        _compacted(lambda G, x: variants.near_linear(G, x.a, x.epsilon)),
        case=TIGHT._replace(a=129),
    ),
    "polylog": Procedure(
        ("Corollary 4.6",),
        "a epsilon eta compact",
        _compacted(lambda G, x: variants.polylog(G, x.a, x.epsilon, x.eta)),
        case=TIGHT._replace(a=11, eta=ONE),
    ),
    "delta-plus-one": Procedure(
        ("Corollary 4.7",),
        "a epsilon eta compact",
        lambda net, x: variants.delta_plus_one(whole(net), x.a, x.epsilon, x.eta, x.compact),
        case=TIGHT._replace(a=11, eta=ONE),
        defaults=lambda x, common: x._replace(eta=fastest_eta(common, x.a, x.epsilon, x.compact)),
    ),
    "subquadratic": Procedure(
        ("Theorem 5.2",),
        "a epsilon eta d compact",
        _compacted(lambda G, x: variants.subquadratic(G, x.a, x.epsilon, x.d, x.eta)),
        case=TIGHT._replace(a=11, d=11, eta=ONE),
        defaults=lambda x, _: x._replace(d=ceil_root(x.a, 2)),
    ),
    "tradeoff": Procedure(
        ("Theorem 5.3",),
        "a epsilon mu t compact",
        _compacted(lambda G, x: variants.tradeoff(G, x.a, x.epsilon, x.t, x.mu)),
        case=TIGHT._replace(a=256, mu=ONE),
    ),
}
"""The legal colorings, which `color` offers."""

CATALOG = PROCEDURES | ALGORITHMS
ON_ARCS = [name for name, entry in CATALOG.items() if entry.on_arcs]
