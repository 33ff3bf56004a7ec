"""Algorithm 3 and Lemma 5.1: one round from M colors to q², at the price of some defect."""

from fractions import Fraction
from functools import partial

from reference.network import Network, Step
from reference.procedures.forests import acyclic_orientation
from reference.procedures.outputs import Coloring, Orientation, identifiers
from reference.procedures.schedule import best_step

__all__ = ["arb_recolor", "recolor_step"]


def phi(color: int, alpha: int, q: int) -> int:
    """φ_color(α): the polynomial over F_q whose coefficients are the color's base-q digits."""
    #: requires color >= 0 and alpha >= 0 and q >= 2
    #: ensures result == polynomial(color, alpha, q)
    value, power = color, alpha
    #: call first_digit(color, alpha, q)
    while power > 0 and color >= q:
        #: invariant has_summed(old(color), color, value, power, alpha, q)
        #: variant color
        #: call next_digit(old(color), color, value, power, alpha, q)
        color //= q
        value, power = value + color * power, power * alpha
    #: call last_digit(old(color), color, value, power, alpha, q)
    return value % q


def recolor(color: int, parent_colors: list[int], q: int, d: int) -> int:
    """Algorithm 3: the pair (α, φ(α)), for the least α that satisfies (*)."""
    #: requires meets_lemma_5_1(parent_colors, color, q, d)
    #: ensures is_least_star(parent_colors, color, q, d, result)
    #: call some_alpha_has_star(parent_colors, color, q, d)
    for alpha in range(q):
        #: invariant all(not has_star(parent_colors, color, x, q, d) for x in range(alpha))
        value, theirs = phi(color, alpha, q), [phi(other, alpha, q) for other in parent_colors]
        #: call counts_agreeing(parent_colors, theirs, color, alpha, q)
        if theirs.count(value) <= d:
            return alpha * q + value
    raise ArithmeticError("no α satisfies (*): the hypothesis of Lemma 5.1 does not hold")


def recolor_step(
    net: Network, sigma: Orientation, before: Coloring, d_before: int, step: Step
) -> Coloring:
    """From at most d′ same-colored parents to at most d."""
    #: requires orients(net, sigma) and step_fits(before.palette, sigma.out_degree, d_before, step)
    #: requires shares_at_most(net, sigma.parents, before, d_before)
    #: ensures shares_at_most(net, sigma.parents, result, step.d)
    #: ensures result.palette == step.q * step.q and took == 1
    #: ensures last_record == as_recoloring(sigma.out_degree, before, d_before, result, step)
    #: call lemma_5_1_on_parents(net, sigma, before, d_before, step)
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
    #: requires has_arboricity(net, a) and is_positive(epsilon) and d >= 0
    #: ensures is_arbdefective(net, result.colors, d)
    #: ensures has_palette(net, result, recolor_palette(net.common, a, epsilon, d))
    #: ensures took == layers_for(net.common, a, epsilon) + 2
    #: ensures last_record == as_arbdefective(result, d)
    sigma = acyclic_orientation(net, a, epsilon)
    step = best_step(net.common.id_range, sigma.out_degree, 0, d)
    #: call identifiers_differ(net, sigma)
    after = recolor_step(net, sigma, identifiers(net), 0, step)
    #: call few_parents_split(net, sigma, after, d)
    promise = {"arbdefect": d, "colors": after.palette}
    net.record("arbdefective", "Lemma 5.1", promise, color=after.colors)
    return after
