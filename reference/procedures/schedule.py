"""Arb-Kuhn's schedule: which Arb-Recolor steps to take, from (M, A, d) alone."""

from functools import lru_cache

from reference import bounds
from reference.arithmetic import ceil_root, least_prime, lg, log_star
from reference.network.model import Step


@lru_cache(maxsize=4096)
def best_step(M: int, A: int, d_before: int, d: int) -> Step:
    """The least prime q, over all k, with M polynomials and the set-system condition."""
    best = Step(least_prime(max(bounds.least_field_size(A, 1, d_before, d), ceil_root(M, 2))), 1, d)
    for k in range(2, lg(M)):
        field_size = bounds.least_field_size(A, k, d_before, d)
        if field_size >= best.q:  # and a greater k needs a greater field
            break
        if (least := max(field_size, ceil_root(M, k + 1))) < best.q:
            best = min(best, Step(least_prime(least), k, d))
    return best


@lru_cache(maxsize=4096)
def kuhn_schedule(M: int, A: int, d: int) -> tuple[Step, ...]:
    """At most log* M + 2 steps, for d < A: the fewest colors, and then the fewest steps."""
    candidates = [_halving(M, A, d, T) for T in range(1, log_star(M) + 3)]
    return min(candidates, key=lambda steps: (steps[-1].q ** 2 if steps else M, len(steps)))


def _halving(M: int, A: int, d: int, T: int) -> tuple[Step, ...]:
    """Step i of T may reach defect d/2^(T−i). It is taken only if it shrinks the palette."""
    steps: list[Step] = []
    for i in range(1, T + 1):
        step = best_step(M, A, steps[-1].d if steps else 0, d >> (T - i))
        if step.q**2 < M:
            steps.append(step)
            M = step.q**2
    return tuple(steps)
