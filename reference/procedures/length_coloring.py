"""Appendix A: a complete acyclic orientation of length ℓ gives a legal (ℓ+1)-coloring."""

from reference.network import Network
from reference.procedures.outputs import Coloring, Orientation

__all__ = ["length_coloring"]


def length_of_vertex(parent_lengths: list[int]) -> int:
    """len(v). By Lemma A.1, no neighbor has the same."""
    #: ensures is_one_above(parent_lengths, result)
    return max(parent_lengths, default=-1) + 1


def length_coloring(net: Network, sigma: Orientation) -> Coloring:
    #: requires orients(net, sigma) and sigma.deficit == 0
    #: ensures is_proper(net, result.colors) and has_palette(net, result, sigma.length + 1)
    #: ensures took == sigma.length
    #: ensures last_record == as_coloring(result, 0)
    colors = net.wave(length_of_vertex, sigma.parents, sigma.length)
    #: call lemma_a_2(net, sigma, colors)
    net.record("coloring", "Lemma A.2", {"defect": 0, "colors": sigma.length + 1}, color=colors)
    return Coloring(colors, sigma.length + 1)
