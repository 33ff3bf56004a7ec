"""Δ+1 colors in O(Δ + log* n) rounds, which Lemma 3.3 cites.

After Linial's coloring comes the additive-group rule of Barenboim, Elkin and Goldenberg
(PODC 2018), and then one color is dropped in each round.
"""

from reference.arithmetic import ceil_root, least_prime
from reference.network.plain import Network
from reference.procedures.defective import linial_coloring
from reference.procedures.outputs import Coloring


def additive_group(color: int, heard: list[int], q: int) -> int:
    """(x, y) settles at (0, y), unless a neighbor has the same y: then it moves to (x, x + y)."""
    x, y = divmod(color, q)
    return x * q + (x + y) % q if y in [other % q for other in heard] else y


def first_free(taken: list[int]) -> int:
    """The least color that is not taken: at most len(taken)."""
    used, color = set(taken), 0
    while color in used:
        color += 1
    return color


def bounded_degree_coloring(net: Network, degree: int) -> Coloring:
    colors, K = linial_coloring(net, degree)
    q = least_prime(max(2 * degree + 1, ceil_root(K, 2)))
    if q < K:
        # In q rounds a neighbor blocks at most twice: once while it moves, once after it settles.
        colors = net.rounds(
            lambda own, heard, _: additive_group(own, heard, q),
            colors,
            due=lambda color: 1 if color >= q else None,
            scheduled=q,
        )
    top = min(K, q)
    colors = net.rounds(
        lambda _, heard, __: first_free(heard),
        colors,
        due=lambda color: top - color if color > degree else None,
        scheduled=max(top - (degree + 1), 0),
    )
    net.record("coloring", "Delta+1", {"defect": 0, "colors": degree + 1}, color=colors)
    return Coloring(colors, degree + 1)
