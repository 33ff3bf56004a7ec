"""Appendix A: a complete acyclic orientation of length ℓ gives a legal (ℓ+1)-coloring."""

from reference.network import Network
from reference.procedures.outputs import Coloring, Orientation


def length_of_vertex(parent_lengths: list[int]) -> int:
    """len(v). By Lemma A.1, no neighbor has the same."""
    return max(parent_lengths, default=-1) + 1


def length_coloring(net: Network, sigma: Orientation) -> Coloring:
    colors = net.wave(length_of_vertex, sigma.parents, sigma.length)
    net.record("coloring", "Lemma A.2", {"defect": 0, "colors": sigma.length + 1}, color=colors)
    return Coloring(colors, sigma.length + 1)
