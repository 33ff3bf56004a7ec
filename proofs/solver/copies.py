"""The kernel's copy of each formula without a loop is the reference's."""

from z3 import Ints

from certify.kernel import bounds as kernel
from proofs.ledger import About, Entry
from proofs.solver.obligation import Obligation, Proof, entry
from proofs.solver.queries import Settings
from proofs.solver.terms import call
from reference import bounds


def equal_copies() -> list[Obligation]:
    a, b, c, p, num, den = Ints("a b c p num den")
    given, epsilon = [p >= 1, den >= 1], (num, den)
    values = {
        "degree": (call(kernel.degree, a, epsilon), call(bounds.h_degree, a, epsilon)),
        "deficit": (call(kernel.deficit, a, p), call(bounds.deficit, a, p)),
        "share": (b + call(kernel.share, a, p), call(bounds.arbdefect, a, b, p)),
        "arbdefect": (call(kernel.arbdefect, a, b, p), call(bounds.arbdefect, a, b, p)),
        "length": (call(kernel.length, a, b), call(bounds.orientation_length, a, b)),
        "offset": (call(kernel.offset, a, b, c), call(bounds.offset, a, c, b)),
        # The kernel's ranks start one palette higher, which keeps their order.
        "rank": (call(kernel.rank, a, b, c) - c, call(bounds.rank, a, b, c)),
    }
    same = [Obligation(name, given, x == y, x == 0) for name, (x, y) in values.items()]

    own, other = call(kernel.next_arboricity, a, p, epsilon), call(bounds.next_alpha, a, p, epsilon)
    A = call(kernel.degree, a, epsilon)
    floors = [(den - 1, p - 1), (den, a + A - p * own), (den, p * own + p - 1 - a - A)]
    floors += [(den * p, own - other - 1), (den * p, other - own - 1), (den, p * other - a - A - 1)]
    line_15 = Obligation("next_arboricity", given, own == other, own == 0, floors)

    q, k, d0, d = Ints("q k d_before d")
    slack = call(kernel.field_slack, q, k, a, d0, d)
    least = call(bounds.least_field_size, a, k, d0, d)
    sides = [(d - d0 + 1, q - least), (d - d0 + 1, least - 1 - q)]
    field = Obligation("field_slack", [d0 <= d], (slack > 0) == (q >= least), slack > 0, sides)
    return [*same, line_15, field]


PROOF = Proof(
    "Checker",
    "the kernel's copy of each of these formulas is the reference's",
    equal_copies,
    example={"p": 2, "num": 1, "den": 2, "b": 1, "k": 1, "d_before": 0, "d": 1},
    about=About.CODE,
)


def entries(settings: Settings) -> list[Entry]:
    return [entry(PROOF, settings)]
