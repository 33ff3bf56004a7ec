"""Algorithm 3 and Lemma 5.1: one round from M colors to q², at the price of some defect."""

from fractions import Fraction
from functools import partial

from reference.network import Network, Step
from reference.procedures.forests import acyclic_orientation
from reference.procedures.outputs import Coloring, Orientation, identifiers
from reference.procedures.schedule import best_step


def phi(color: int, alpha: int, q: int) -> int:
    """φ_color(α): the polynomial over F_q whose coefficients are the color's base-q digits."""
    value, power = color, alpha
    while power > 0 and color >= q:
        color //= q
        value, power = value + color * power, power * alpha
    return value % q


def recolor(color: int, parent_colors: list[int], q: int, d: int) -> int:
    """Algorithm 3: the pair (α, φ(α)), for the least α that satisfies (*)."""
    for alpha in range(q):
        value, theirs = phi(color, alpha, q), [phi(other, alpha, q) for other in parent_colors]
        if theirs.count(value) <= d:
            return alpha * q + value
    raise ArithmeticError("no α satisfies (*): the hypothesis of Lemma 5.1 does not hold")


def recolor_step(
    net: Network, sigma: Orientation, before: Coloring, d_before: int, step: Step
) -> Coloring:
    """From at most d′ same-colored parents to at most d."""
    after = net.round(partial(recolor, q=step.q, d=step.d), before.colors, sigma.parents)
    promise = {
        "out_degree": sigma.out_degree,
        "defect_before": d_before,
        "colors_before": before.palette,
        "defect": step.d,
        "colors": step.q * step.q,
    }
    net.record("recolor", "Lemma 5.1", promise, steps=(step,), before=before.colors, after=after)
    return Coloring(after, step.q * step.q)


def arb_recolor(net: Network, a: int, epsilon: Fraction, d: int) -> Coloring:
    """Lemma 5.1 on its own: one step from the identifiers, whether or not it shrinks M."""
    sigma = acyclic_orientation(net, a, epsilon)
    step = best_step(net.common.id_range, sigma.out_degree, 0, d)
    after = recolor_step(net, sigma, identifiers(net), 0, step)
    promise = {"arbdefect": d, "colors": after.palette}
    net.record("arbdefective", "Lemma 5.1", promise, color=after.colors)
    return after
