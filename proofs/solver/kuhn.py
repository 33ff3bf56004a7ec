"""Test that Arb-Kuhn's schedules meet the constant 25, which is tighter than the proved one."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from math import isqrt
from random import Random

from proofs.ledger import Entry, How, require, row
from proofs.solver.queries import Settings
from reference import bounds
from reference.arithmetic import log_star
from reference.procedures import schedule

# log* M, and so the number of steps allowed, goes up just after 2, 4, 16 and 2^16.
RANGES = (*range(1, 6), 16, 17, 26, 50, 126, 256, 2**10, 2**16, 2**16 + 1, 2**32, 2**48, 2**64)


def check_steps_and_palettes(most_A: int, seeded: int) -> str:
    cases = attained = longest = 0
    for M, A, d in _grid(most_A, seeded):
        where, taken = f"M = {M}, A = {A}, d = {d}", schedule.kuhn_schedule(M, A, d)
        require(len(taken) <= log_star(M) + 2, f"{where}: {len(taken)} steps")
        K, before = M, 0
        for q, k, after in taken:
            valid = _is_prime(q) and q * q < K <= q ** (k + 1) and before <= after <= d
            require(valid and q * (after - before + 1) > k * (A - before), f"{where}: a bad step")
            K, before = q * q, after
        slack = bounds.KUHN_CONSTANT * A**2 - K * (d + 1) ** 2
        require(slack >= 0, f"{where}: {K} colors")
        cases += 1
        attained += slack == 0
        longest = max(longest, len(taken))
    require(attained, "the constant is never attained")
    return (
        f"all d < A ≤ {most_A} at {len(RANGES)} values of M ≤ 2^64, and {seeded:,} seeded: "
        f"{cases:,} schedules of up to {longest} steps, {attained:,} with equality"
    )


def _grid(most_A: int, seeded: int) -> Iterator[tuple[int, int, int]]:
    for A, M in product(range(1, most_A + 1), RANGES):
        yield from ((M, A, d) for d in range(A))
    random = Random(0)
    for _ in range(seeded):
        # Rounding q up to a prime costs most where A/(d+1) is small.
        d, ratio = random.getrandbits(random.randint(1, 30)), random.choice((2, 4, 1000))
        M = random.getrandbits(random.randint(1, 64)) + 1
        yield M, random.randint(d + 1, ratio * (d + 1)), d


def _is_prime(q: int) -> bool:
    return q > 1 and all(q % divisor for divisor in range(2, isqrt(q) + 1))


def ledger_entries(settings: Settings) -> list[Entry]:
    grid = (128, 20_000) if settings.full else (64, 5_000)
    palette = (
        f"Arb-Kuhn takes at most log* M + 2 valid steps, to {bounds.KUHN_CONSTANT}(A/(d+1))² colors"
    )
    return [row("Section 5", palette, How.TESTED, partial(check_steps_and_palettes, *grid))]
