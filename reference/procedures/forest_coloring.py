"""Lemma 2.2(1): a legal (A+1)-coloring of each subgraph, in O(a log n) rounds."""

from fractions import Fraction

from reference.procedures.bounded_degree import first_free
from reference.procedures.complete_orientation import complete_orientation
from reference.procedures.outputs import Coloring
from reference.procedures.subgraphs import Subgraphs, merge

__all__ = ["forest_coloring"]


def forest_coloring(parts: Subgraphs, a: int, epsilon: Fraction) -> Coloring:
    #: requires are_sparse(parts, a) and is_positive(epsilon)
    #: ensures is_colored(parts, result, degree_for(a, epsilon) + 1)
    #: ensures took == forest_rounds(parts.net.common, a, epsilon)
    #: ensures last_record == as_coloring(result, 0)
    net = parts.net
    sigma = complete_orientation(net, a, epsilon)
    inner = net.wave(first_free, sigma.parents, sigma.length)
    #: call first_fit(net, sigma.parents, inner, sigma.out_degree, sigma.length)
    merged = merge(parts, Coloring(inner, sigma.out_degree + 1))
    #: call merged_is_legal(parts, Coloring(inner, sigma.out_degree + 1), merged)
    promise = {"defect": 0, "colors": merged.palette}
    net.record("coloring", "Lemma 2.2(1)", promise, color=merged.colors)
    return merged
