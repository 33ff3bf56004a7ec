"""Procedure Simple-Arbdefective (Theorem 3.2): a (τ + ⌊m/k⌋)-arbdefective k-coloring."""

from reference import bounds
from reference.network.plain import Network
from reference.procedures.outputs import Coloring, Orientation


def least_used_color(parent_colors: list[int], k: int) -> int:
    """At most ⌊m/k⌋ of m parents share the result."""
    # One of the first m + 1 colors is unused, so a huge k costs nothing.
    uses = [0] * min(k, len(parent_colors) + 1)
    for color in parent_colors:
        if color < len(uses):
            uses[color] += 1
    return uses.index(min(uses))


def simple_arbdefective(net: Network, sigma: Orientation, k: int) -> Coloring:
    colors = net.wave(lambda heard: least_used_color(heard, k), sigma.parents, sigma.length)
    promise = {"arbdefect": bounds.arbdefect(sigma.out_degree, sigma.deficit, k), "colors": k}
    net.record("arbdefective", "Theorem 3.2", promise, color=colors)
    return Coloring(colors, k)
