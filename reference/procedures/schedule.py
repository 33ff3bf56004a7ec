"""Arb-Kuhn's schedule: which Arb-Recolor steps to take, from (M, A, d) alone."""

from functools import lru_cache

from reference import bounds
from reference.arithmetic import ceil_root, least_prime, lg, log_star
from reference.network import Step

__all__ = ["best_step", "kuhn_schedule"]


@lru_cache(maxsize=4096)
def best_step(M: int, A: int, d_before: int, d: int) -> Step:
    """The Arb-Recolor step from M colors and defect `d_before` to defect d with the least field.

    Its prime q is the least that, for some degree k, has M polynomials and meets the set-system
    condition for out-degree A. Its k is the least that serves q.
    """
    #: requires M >= 1 and 0 <= d_before <= d and d_before <= A
    #: ensures is_best_step(M, A, d_before, d, result)
    #: call least_size(M, A, d_before, d, 1, ceil_root(M, 2))
    size = max(bounds.least_field_size(A, 1, d_before, d), ceil_root(M, 2))
    for k in range(2, lg(M)):
        #: invariant is_least_size_below(M, A, d_before, d, size, k)
        #: call least_size(M, A, d_before, d, k, ceil_root(M, k + 1))
        field_size = bounds.least_field_size(A, k, d_before, d)
        if field_size >= size:  # and a greater k needs a greater field
            break
        size = min(size, max(field_size, ceil_root(M, k + 1)))
    #: call greater_degrees_gain_nothing(M, A, d_before, d, lg(M))
    q, degree = least_prime(size), 1
    while q ** (degree + 1) < M:
        #: invariant may_be_least_degree(M, A, d_before, d, q, degree)
        #: variant M - q ** (degree + 1)
        #: call next_degree(q, degree)
        degree += 1
    #: call least_degree_fits(M, A, d_before, d, q, degree)
    return Step(q, degree, d)


def halving(M: int, A: int, d: int, T: int) -> tuple[Step, ...]:
    """A schedule of at most T steps, in which step i may reach defect d/2^(T−i).

    A step is taken only if it shrinks the palette. From T = log* M up, the last palette is
    O((A/(d+1))²).
    """
    #: requires M >= 1 and 0 <= d < A
    #: ensures is_schedule(M, A, d, result) and len(result) <= max(T, 0)
    #: ensures T < log2_star(M) or is_on_course(A, d, 0, palette_at(M, result, len(result)))
    steps: tuple[Step, ...] = ()
    palette, d_before = M, 0
    #: call halves(d, T)
    #: call starts_on_course(M, A, d, T)
    for i in range(1, T + 1):
        #: invariant is_schedule(M, A, d, steps) and is_after(M, steps, palette, d_before)
        #: invariant len(steps) < i and d_before <= d // 2 ** (T - i + 1)
        #: invariant T < log2_star(M) or is_on_course(A, d, T - i + 1, palette)
        #: call halves(d, T - i + 1)
        step = best_step(palette, A, d_before, d // 2 ** (T - i))
        #: call stays_on_course(A, d, T - i, palette, d_before, step)
        if step.q * step.q < palette:
            #: call one_more_step(M, A, d, steps, palette, d_before, step)
            steps, palette, d_before = (*steps, step), step.q * step.q, step.d
    return steps


def palette_after(M: int, steps: tuple[Step, ...]) -> int:
    """The number of colors that the steps leave, of M."""
    return steps[-1].q * steps[-1].q if len(steps) > 0 else M


@lru_cache(maxsize=4096)
def kuhn_schedule(M: int, A: int, d: int) -> tuple[Step, ...]:
    """The steps that take M colors to O((A/(d+1))²), with out-degree A and defect d < A.

    Of the `halving` schedules with T up to log* M + 2, it is the one with the fewest colors, and
    then the fewest steps.
    """
    #: requires M >= 1 and 0 <= d < A
    #: ensures is_schedule(M, A, d, result) and len(result) <= log_star(M) + 2
    #: ensures all(is_no_worse(M, result, halving(M, A, d, T)) for T in range(1, log_star(M) + 3))
    best: tuple[Step, ...] = ()
    for T in range(1, log_star(M) + 3):
        #: invariant is_schedule(M, A, d, best) and len(best) < T
        #: invariant all(is_no_worse(M, best, halving(M, A, d, S)) for S in range(1, T))
        steps = halving(M, A, d, T)
        if (palette_after(M, steps), len(steps)) < (palette_after(M, best), len(best)):
            best = steps
    return best
