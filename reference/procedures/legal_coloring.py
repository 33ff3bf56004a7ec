"""Procedure Legal-Coloring (Algorithm 2, Lemma 4.2): p^i · (⌊(2+ε)α_i⌋ + 1) colors."""

from fractions import Fraction

from reference import bounds
from reference.procedures.arbdefective import arbdefective_coloring
from reference.procedures.forest_coloring import forest_coloring
from reference.procedures.outputs import Coloring
from reference.procedures.subgraphs import Subgraphs, split

__all__ = ["legal_coloring"]


def legal_coloring(parts: Subgraphs, a: int, epsilon: Fraction, p: int) -> Coloring:
    """Needs p > 3 + ε. Section 5 starts it on many subgraphs; everything else, on the whole."""
    #: requires are_sparse(parts, a) and exceeds_3_plus(epsilon, p)
    #: ensures is_colored(parts, result, legal_palette(a, epsilon, p))
    #: ensures took == legal_rounds(parts.net.common, a, epsilon, p)
    #: ensures last_record == as_coloring(result, 0)
    if a <= p:
        parts.net.note(f"the loop did not run, as a = {a} ≤ p = {p}")
    alpha = a  # line 2
    while alpha > p:  # line 4
        #: invariant lemma_4_2(old(parts), parts, a, alpha, epsilon, p)
        #: invariant took == rounds_between(parts.net.common, a, alpha, epsilon, p)
        #: variant alpha
        inner = arbdefective_coloring(parts.net, alpha, epsilon, k=p, t=p)  # line 7
        #: call iteration(old(parts), parts, inner, a, alpha, epsilon, p)
        parts = split(parts, inner)  # lines 8 to 14
        alpha = bounds.next_alpha(alpha, p, epsilon)  # line 15
    #: call loop_ends(old(parts), parts, a, alpha, epsilon, p)
    return forest_coloring(parts, alpha, epsilon)  # lines 17 to 20
