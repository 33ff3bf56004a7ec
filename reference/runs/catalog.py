"""One entry for each procedure. The commands, the defaults and the sweep's cases follow from it."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from certify.kernel import Stage
from reference import bounds
from reference.arithmetic import ceil_root
from reference.network import Network
from reference.network.model import Common, Record, Trace
from reference.procedures import variants
from reference.procedures.arb_kuhn import arb_kuhn
from reference.procedures.arb_recolor import arb_recolor
from reference.procedures.arbdefective import arbdefective_coloring
from reference.procedures.bounded_degree import bounded_degree_coloring
from reference.procedures.complete_orientation import complete_orientation
from reference.procedures.defective import defective_coloring, linial_coloring
from reference.procedures.extend_orientation import extend_orientation
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.forests import forests_decomposition
from reference.procedures.h_partition import h_partition
from reference.procedures.legal_coloring import legal_coloring
from reference.procedures.length_coloring import length_coloring
from reference.procedures.mis import maximal_independent_set
from reference.procedures.partial_orientation import partial_orientation
from reference.procedures.simple_arbdefective import simple_arbdefective
from reference.procedures.subgraphs import whole
from reference.runs.parameters import HALF, Parameters

ONE = Fraction(1)
TIGHT = Parameters(a=1, epsilon=Fraction(1, 10))  # A = 2a below a = 10: small graphs get layers
_TENTHS = {Fraction(top, bottom) for bottom in range(1, 11) for top in range(1, bottom + 1)}
CANDIDATES = sorted(_TENTHS | {Fraction(1, bottom) for bottom in range(11, 101)}, reverse=True)


class Procedure(NamedTuple):
    statements: tuple[str, ...]
    start: Callable[..., Any]
    """Takes a network, and then the procedure's parameters, under their names in `Parameters`."""
    case: Parameters = TIGHT
    """Takes the main branch even on a tiny graph, with this a or any greater one."""
    defaults: Callable[[Parameters, Common], Parameters] = lambda x, _: x
    on_arcs: Callable[..., object] | None = None
    """The same, with the caller's orientation after the network."""


def _half_the_degree(x: Parameters, _: Common) -> Parameters:
    return x._replace(d=bounds.h_degree(x.a, x.epsilon) // 2)


@lru_cache(maxsize=1024)
def fastest_eta(common: Common, a: int, epsilon: Fraction, compact: int) -> Fraction:
    """Corollary 4.7's default η, which must follow a and Δ for the rounds to be polylogarithmic.

    It is the candidate that schedules the fewest rounds. A tie goes to 1/2, and then the greatest.
    """

    def rounds(eta: Fraction) -> int:
        trace = Trace()
        variants.delta_plus_one(whole(Network(common, [], [], trace)), a, epsilon, eta, compact)
        return trace.total()

    tried = [HALF]
    for eta in CANDIDATES:
        tried.append(eta)
        if bounds.polylog_p(epsilon, eta) >= a:
            break  # the loop no longer runs, so a smaller η changes nothing
    return min(tried, key=rounds)


PROCEDURES = {
    "h-partition": Procedure(("Lemma 2.3",), h_partition),
    "forests": Procedure(("Lemma 2.2(2)", "Lemma 2.4", "Lemma 2.5"), forests_decomposition),
    "defective": Procedure(("Lemma 2.1",), defective_coloring),
    "linial": Procedure((), lambda net: linial_coloring(net, net.common.max_degree)),
    "bounded-degree": Procedure(
        (), lambda net: bounded_degree_coloring(net, net.common.max_degree)
    ),
    "complete-orientation": Procedure(("Lemma 3.3",), complete_orientation),
    "partial-orientation": Procedure(("Theorem 3.5",), partial_orientation, TIGHT._replace(t=1)),
    "extend-orientation": Procedure(
        ("Lemma 3.1",),
        lambda net, a, epsilon, t: extend_orientation(net, partial_orientation(net, a, epsilon, t)),
        TIGHT._replace(t=1),
        on_arcs=extend_orientation,
    ),
    "simple-arbdefective": Procedure(
        ("Theorem 3.2", "Corollary 3.4"),
        lambda net, a, epsilon, k: simple_arbdefective(
            net, complete_orientation(net, a, epsilon), k
        ),
        on_arcs=simple_arbdefective,
    ),
    "arbdefective": Procedure(("Corollary 3.6",), arbdefective_coloring, TIGHT._replace(t=1)),
    "arb-recolor": Procedure(("Lemma 5.1",), arb_recolor, TIGHT._replace(d=1), _half_the_degree),
    "arb-kuhn": Procedure(("Arb-Kuhn",), arb_kuhn, TIGHT._replace(d=1), _half_the_degree),
    "length-coloring": Procedure(
        ("Lemma A.1", "Lemma A.2"),
        lambda net, a, epsilon: length_coloring(net, complete_orientation(net, a, epsilon)),
        on_arcs=length_coloring,
    ),
    "mis": Procedure(("Section 1.2",), maximal_independent_set, TIGHT._replace(a=256, mu=ONE)),
}

ALGORITHMS = {
    "legal": Procedure(
        ("Lemma 4.2",),
        legal_coloring,
        TIGHT._replace(a=7, p=4),
        defaults=lambda x, _: x._replace(p=16),
    ),
    "forest": Procedure(("Lemma 2.2(1)",), forest_coloring),
    "one-step": Procedure(("Lemma 4.1",), variants.one_step),
    "linear": Procedure(("Theorem 4.3",), variants.linear, TIGHT._replace(a=256, mu=ONE)),
    "linear-fast": Procedure(
        ("Corollary 4.4",), variants.linear_fast, TIGHT._replace(a=10**5, mu=ONE)
    ),
    "near-linear": Procedure(("Theorem 4.5",), variants.near_linear, TIGHT._replace(a=129)),
    "polylog": Procedure(("Corollary 4.6",), variants.polylog, TIGHT._replace(a=11, eta=ONE)),
    "delta-plus-one": Procedure(
        ("Corollary 4.7",),
        variants.delta_plus_one,
        TIGHT._replace(a=11, eta=ONE),
        defaults=lambda x, common: x._replace(eta=fastest_eta(common, x.a, x.epsilon, x.compact)),
    ),
    "subquadratic": Procedure(
        ("Theorem 5.2",),
        variants.subquadratic,
        TIGHT._replace(a=11, d=11, eta=ONE),
        defaults=lambda x, _: x._replace(d=ceil_root(x.a, 2)),
    ),
    "tradeoff": Procedure(("Theorem 5.3",), variants.tradeoff, TIGHT._replace(a=256, mu=ONE)),
}
"""The legal colorings, which `color` offers. Each starts on `Subgraphs`, and can be compacted."""

CATALOG = PROCEDURES | ALGORITHMS
ON_ARCS = [name for name, entry in CATALOG.items() if entry.on_arcs]


def is_iteration(stage: Stage | Record) -> bool:
    """Whether the stage is a run of Simple-Arbdefective, which ends an iteration of Algorithm 2."""
    return stage.statement == CATALOG["simple-arbdefective"].statements[0]
