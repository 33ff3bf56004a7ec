"""Arb-Kuhn's schedule: which Arb-Recolor steps to take, from (M, A, d) alone."""

from functools import lru_cache

from reference import bounds
from reference.arithmetic import ceil_root, least_prime, lg, log_star
from reference.network import Step


@lru_cache(maxsize=4096)
def best_step(M: int, A: int, d_before: int, d: int) -> Step:
    """The least prime q, over all k, with M polynomials and the set-system condition."""
    best = Step(least_prime(max(bounds.least_field_size(A, 1, d_before, d), ceil_root(M, 2))), 1, d)
    for k in range(2, lg(M)):
        field_size = bounds.least_field_size(A, k, d_before, d)
        if field_size >= best.q:  # and a greater k needs a greater field
            break
        least = max(field_size, ceil_root(M, k + 1))
        if least < best.q and least_prime(least) < best.q:
            best = Step(least_prime(least), k, d)
    return best


def halving(M: int, A: int, d: int, T: int) -> tuple[Step, ...]:
    """Step i of T may reach defect d/2^(T−i). It is taken only if it shrinks the palette."""
    steps: tuple[Step, ...] = ()
    palette, d_before = M, 0
    for i in range(1, T + 1):
        step = best_step(palette, A, d_before, d // 2 ** (T - i))
        if step.q * step.q < palette:
            steps, palette, d_before = (*steps, step), step.q * step.q, step.d
    return steps


def palette_after(M: int, steps: tuple[Step, ...]) -> int:
    return steps[-1].q * steps[-1].q if len(steps) > 0 else M


@lru_cache(maxsize=4096)
def kuhn_schedule(M: int, A: int, d: int) -> tuple[Step, ...]:
    """At most log* M + 2 steps, for d < A: the fewest colors, and then the fewest steps."""
    best: tuple[Step, ...] = ()
    for T in range(1, log_star(M) + 3):
        steps = halving(M, A, d, T)
        if (palette_after(M, steps), len(steps)) < (palette_after(M, best), len(best)):
            best = steps
    return best
