"""Procedure Simple-Arbdefective (Theorem 3.2): a (τ + ⌊m/k⌋)-arbdefective k-coloring."""

from functools import partial

from reference import bounds
from reference.network import Network
from reference.procedures.outputs import Coloring, Orientation

__all__ = ["least_used_color", "simple_arbdefective"]


def least_used_color(parent_colors: list[int], k: int) -> int:
    """At most ⌊m/k⌋ of m parents share the result."""
    #: requires k >= 1
    #: ensures is_least_used(parent_colors, k, result)
    #: call never_negative(parent_colors)
    best, fewest = 0, parent_colors.count(0)
    for color in range(1, k):
        #: invariant is_least_used(parent_colors, color, best)
        #: invariant fewest == occurrences(parent_colors, best)
        if fewest == 0:  # one of the first m + 1 colors is unused, so a huge k costs nothing
            break
        uses = parent_colors.count(color)
        if uses < fewest:
            best, fewest = color, uses
    return best


def simple_arbdefective(net: Network, sigma: Orientation, k: int) -> Coloring:
    #: requires orients(net, sigma) and k >= 1
    #: ensures is_arbdefective(net, result.colors, sigma.deficit + sigma.out_degree // k)
    #: ensures has_palette(net, result, k) and took == sigma.length
    #: ensures last_record == as_arbdefective(result, sigma.deficit + sigma.out_degree // k)
    colors = net.wave(partial(least_used_color, k=k), sigma.parents, sigma.length)
    #: call least_used_splits(net, sigma, colors, k)
    promise = {"arbdefect": bounds.arbdefect(sigma.out_degree, sigma.deficit, k), "colors": k}
    net.record("arbdefective", "Theorem 3.2", promise, color=colors)
    return Coloring(colors, k)
