"""Steps of Arb-Recolor, and the schedules made of them."""

from typing import NamedTuple

from certify import core
from certify.kernel import bounds, fields, hints
from certify.kernel.fields import Lists
from certify.kernel.reasons import Subject
from certify.kernel.verdict import reject

SHARING = "of its parents in its color"


class Recoloring(NamedTuple):
    """From `colors` colors and defect `defect` to q² colors and defect d."""

    colors: int
    defect: int
    q: int
    d: int


def valid(witness: fields.Object, degree: int, colors: int, defect: int) -> Recoloring:
    """Decode a recoloring step, and reject it unless it meets the conditions of Lemma 5.1.

    d ≥ d′ follows from the last of them, as d′ is never above the degree.
    """
    q, k, d = [fields.decode_natural(witness[name], name) for name in "qkd"]
    if q >= 2**40 or not bounds.is_prime(q):
        reject("step-prime", "q must be a prime below 2^40")
    if not 1 <= k <= 64:
        reject("step-degree", "k must be from 1 to 64")
    if q ** (k + 1) < colors:
        reject("step-capacity", f"{q}^{k + 1} polynomials are too few for {colors} colors")
    if bounds.field_slack(q, k, degree, defect, d) <= 0:
        reject("step-condition", f"q = {q} is too small for k = {k} at degree {degree}")
    return Recoloring(colors, defect, q, d)


def scheduled(witness: fields.Object, degree: int, d: int, colors: int, defect: int) -> Recoloring:
    """Decode a schedule's next step. It must be valid, shrink the palette, and have defect ≤ d."""
    if d >= degree:
        reject("schedule-empty", f"defect {d} at degree {degree} takes one color and no step")
    step = valid(witness, degree, colors, defect)
    if step.q**2 >= colors:
        reject("schedule-shrinks", f"a step from {colors} colors leaves {step.q**2}")
    if step.d > d:
        reject("schedule-defect", f"a step's defect is above {d}")
    return step


def palette(degree: int, d: int, colors: int) -> int:
    """The palette of a schedule whose steps leave `colors` colors: those, or 1 if d ≥ degree.

    Rejects a palette above 25·(degree/(d+1))².
    """
    if d >= degree:
        return 1
    if colors * (d + 1) ** 2 > 25 * degree**2:
        reject("schedule-palette", f"{colors} colors are above 25·({degree}/{d + 1})²")
    return colors


def evaluate(color: int, alpha: int, q: int) -> int:
    """φ(α) in F_q, where φ's coefficients are the base-q digits of `color`."""
    total, power = 0, 1
    while color:
        total += color % q * power
        color, power = color // q, power * alpha % q
    return total % q


def recolored(
    parents: Lists, before: list[int], after: list[int], step: Recoloring
) -> tuple[int, int, int, int, int]:
    """Check that each new color is αq + φ(α), for an α at which at most d parents agree.

    Returns the out-degree, the defect and the colors used before the step, and those two after it.
    """
    q = step.q
    used_before, used = (
        count_colors_within_palette(before, step.colors),
        count_colors_within_palette(after, q * q),
    )
    defect_before = at_most(
        "recolor-hypothesis", same_colored_parents(parents, before), step.defect, SHARING
    )
    agreeing = []
    for v, above in enumerate(parents):
        alpha, value = divmod(after[v], q)
        if evaluate(before[v], alpha, q) != value:
            reject("recolor-value", (Subject.VERTEX_S, "new color is not αq + φ(α)"), v)
        agreeing.append([u for u in above if evaluate(before[u], alpha, q) == value])
    at_most("recolor-star", agreeing, step.d, "of its parents agreeing with it at α")
    defect = max(map(len, same_colored_parents(parents, after)), default=0)
    return max(map(len, parents), default=0), defect_before, used_before, defect, used


def count_colors_within_palette(color: list[int], colors: int) -> int:
    for v, own in enumerate(color):
        if own >= colors:
            reject("palette", (Subject.VERTEX_S, f"color is not below {colors}"), v)
    return core.distinct(color, *hints.ranks(color))


def same_colored_parents(parents: Lists, color: list[int]) -> Lists:
    return [[u for u in above if color[u] == own] for above, own in zip(parents, color)]


def at_most(rule: str, lists: Lists, bound: int, what: str) -> int:
    """The length of the longest of the vertices' lists. Above `bound`, its vertex is rejected."""
    sizes = list(map(len, lists))
    most = max(sizes, default=0)
    if most > bound:
        v = sizes.index(most)
        reason = Subject.FIRST, f"has {most} {what}, where the bound is {bound}"
        reject(rule, reason, v, *lists[v])
    return most
