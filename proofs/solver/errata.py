"""Where the printed paper is wrong or silent, confirmed by machine. docs/errata.md explains.

Each `confirm_` function raises `Failure` unless its erratum holds, and describes its example.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from math import ceil, isqrt

import networkx as nx

from certify.errors import InputError
from proofs.ledger import About, Entry, How, require, row
from reference import api, bounds
from reference.arithmetic import ceil_root, floor_root, lg
from reference.procedures import arb_recolor
from reference.runs.planning import MOST, plan_one, worst_case

HALF = Fraction(1, 2)


def confirm_weak_hypothesis() -> str:
    require(api.arboricity(nx.path_graph(3)).arboricity == 1, "the path is not 1-arbdefective")
    for q in (3, 5, 7):
        require(q >= bounds.least_field_size(2, 1, 1, 1), f"q = {q} is below the threshold")
        for color in range(q * q):
            stuck = _raises(ArithmeticError, arb_recolor.recolor, color, [color, color], q, 1)
            require(stuck, f"an α exists for color {color} and q = {q}")
    return "a one-colored path whose middle vertex has two parents, d′ = d = 1: no α"


def confirm_cyclic_orientation() -> str:
    q, before = 3, [0, 3, 6]  # the polynomials 0, x and 2x
    require(q >= bounds.least_field_size(1, 1, 0, 1), "q is below the threshold")
    after = {arb_recolor.recolor(before[v], [before[v - 1]], q, 1) for v in range(3)}
    require(len(after) == 1, "the triangle keeps several colors")
    require(api.arboricity(nx.cycle_graph(3)).arboricity == 2, "the triangle is a forest")
    return "a cyclic triangle, A = d = 1: one color, of arboricity 2"


def confirm_last_inequality() -> str:
    cases = [
        (A, d, d_before, ell)
        for A, d, d_before, ell in product(range(9), repeat=4)
        if ell <= d_before <= d < A
    ]
    for A, d, d_before, ell in cases:
        right = Fraction(A - d_before, d + 1 - d_before)
        printed, mended = Fraction(A - ell, d + 1 - d_before), Fraction(A - ell, d + 1 - ell)
        require((printed > right) == (ell < d_before) and mended <= right, f"at A = {A}, d = {d}")
    return f"false whenever ℓ < d′, as at A = 2, d = d′ = 1; d+1−ℓ mends all {len(cases)} cases"


def confirm_defect_parameter() -> str:
    t, A = 3, bounds.h_degree(1, HALF)
    result = api.arb_kuhn(nx.star_graph(6), d=6 // t)
    require(result.colors_used == 1 and result.arbdefect * t > A, "the arbdefect is within A/t")
    return "a star with Δ = 6, A = 2, t = 3: arbdefect 1; it must be d = A/t"


def confirm_color_count() -> str:
    A, d = 100, 9
    k, twice_ln_M = 6, 3
    points = Fraction(k * A, d + 1)
    count, printed = points * points / twice_ln_M, Fraction(k**2 * A**2, (d + 1) * twice_ln_M)
    require(printed == count * (d + 1), "the two counts do not differ by d + 1")
    return "off by the factor d−d′+1: the denominator lacks its square"


def confirm_endless_loop() -> str:
    require(bounds.next_alpha(4, 3, HALF) == 4, "α moves")
    require(_raises(InputError, api.legal_coloring, nx.complete_graph(8), 3), "p = 3 is accepted")
    return "a = 4, p = 3, ε = 1/2: α stays 4; the code refuses p ≤ 3+ε"


def confirm_slow_function() -> str:
    for log_a in range(2, 16):
        a, p = 2**log_a, isqrt(log_a)
        require(bounds.next_alpha(a, p, HALF) >= a > p, f"α falls from {a}")
    branch = api.color(nx.path_graph(2), "near-linear").branch
    require(branch.startswith("Lemma 2.2(1)"), "the code does not fall back for a small p")
    return "f = log, a = 4, 8, …, 2^15: p ≤ 3, so the loop never ends; the code falls back"


def confirm_too_few_colors() -> str:
    for a in range(1, 9):
        require(api.arboricity(nx.complete_graph(2 * a)).arboricity == a, f"K_{2 * a}")
    return "t = a on K_2a, of arboricity a (checked to 8), which needs 2a colors; it is O(a·t)"


def confirm_floor_or_ceiling() -> str:
    a = 2**16 - 1
    require((floor_root(a, 4), ceil_root(a, 4)) == (15, 16), "the roots are not 15 and 16")
    branch = api.color(nx.path_graph(2), "linear", mu=HALF, arboricity=a).branch
    require("p = 15 " in branch, "the code does not take the floor")
    return f"15 and 16 at a = {a:,}, μ = 1/2; the code takes the floor"


def confirm_superlogarithmic() -> str:
    for log_n, degree in product(range(2, 65), range(2, 9)):
        require(floor_root(log_n**2, degree) // log_n <= 1, f"p > 1 at log n = {log_n}")
    for a, due in ((10**9, "main"), (2**11, "Theorem 4.3 with μ²/4")):
        branch = api.color(nx.path_graph(8), "linear-fast", mu=1, arboricity=a).branch
        require(branch.startswith(due), f"at a = {a}, the code takes: {branch}")
    return "a = log² n, μ′ = 1/2 to 1/8, log n = 2 to 64: p ≤ 1; three cases mend it"


def confirm_defective_parameter() -> str:
    path = nx.path_graph(3)
    require(api.h_partition(path).layers_used == 1, "the path has several layers")
    require(api.defective_coloring(path, p=1).colors_used == 1, "p = 1 gives several colors")
    require(api.partial_orientation(path, t=1).deficit <= 1, "the code's deficit is above ⌊a/t⌋")
    return "a path on 3 vertices, a = t = 1: p = t gives defect 2; the code asks for ⌊a/t⌋"


def confirm_iterations_hold() -> str:
    """Confirm Lemma 4.2's iterations and colors on a grid, at the greatest a for each p."""
    grid = list(product(range(16, 100), range(3, 21), (Fraction(1, 100), Fraction(49, 100))))
    for p, degree, epsilon in grid:
        a = alpha = (p + 1) ** degree - 1
        size = 1
        for _ in range(2 * degree):
            if alpha > p:
                alpha, size = bounds.next_alpha(alpha, p, epsilon), size * p
        colors = size * (bounds.h_degree(alpha, epsilon) + 1)
        require(alpha <= p, f"over 4/μ iterations at p = {p}, μ = 2/{degree}")
        require(colors <= (3 + epsilon) ** (2 * degree + 1) * a, f"too many colors at p = {p}")
    return f"p = 16 to 99, μ = 2/3 to 2/20, ε = 0.01 and 0.49: {len(grid):,} cases"


def confirm_above_max_degree() -> str:
    graph = nx.petersen_graph()
    before = api.color(graph, "polylog", arboricity="exact")
    after = api.color(graph, "delta-plus-one", arboricity="exact")
    require((before.palette, after.palette) == (6, 4), "the palettes are not 6 and 4")
    return "the Petersen graph, a = 2, Δ = 3: a palette of 6, which the code compacts to 4"


def confirm_fixed_eta() -> str:
    common, a = worst_case(MOST, 10**15), 10**12
    fixed, papers, chosen = (
        plan_one("delta-plus-one", common, a, eta=eta).rounds_scheduled
        for eta in (HALF, Fraction(1, 5), None)
    )
    require(fixed > common.max_degree, "η = 1/2 takes under Δ rounds")
    require(chosen <= papers < a, "the default η is slower than η = ν")
    return f"a = 10^12, Δ = 10^15: {fixed:,} rounds with η = 1/2, and {chosen:,} by default"


def confirm_always_falls_back() -> str:
    """Confirm that, with μ = 1/2, Corollary 4.4's own p needs an a above n.

    That is because p ≥ 3.5·a^(1/8) and a ≥ (p lg n)⁴ need p ≥ 12.25 lg n.
    """
    for lg_n in range(1, lg(MOST) + 1):
        common = worst_case(min(2**lg_n, MOST))
        least = (max(16, ceil(Fraction(49 * lg_n, 4))) * lg_n) ** 4
        require(least > common.n, f"a = {least} fits in {common.n} vertices")
        require((least <= 10**9) == (lg_n <= 3), f"a run can take a = {least}")
        require((least <= MOST) == (lg_n <= 50), f"plan can take a = {least}")
        below, at = (plan_one("linear-fast", common, a).branch for a in (least - 1, least))
        require(at == "main" and "Lemma 2.2(1)" in below, f"at a = {least}, the code takes: {at}")
    return "lg n = 1 to 60: the least a of the first case is above n"


def _raises(error: type[Exception], function: Callable[..., object], *arguments: object) -> bool:
    try:
        function(*arguments)
    except error:
        return True
    return False


REFUTED = (
    ("Lemma 5.1", "a d′-arbdefective coloring is enough to start from", confirm_weak_hypothesis),
    ("Lemma 5.1", "any orientation of out-degree A will do", confirm_cyclic_orientation),
    ("Appendix B", "(A−ℓ)/(d+1−d′) ≤ (A−d′)/(d+1−d′)", confirm_last_inequality),
    ("Section 5", "d = Δ/t gives arbdefect A/t", confirm_defect_parameter),
    ("Section 5", "|𝒜|·|ℬ| = k²(A−d′)²/((d−d′+1)·2 ln M)", confirm_color_count),
    ("Algorithm 2", "p may be any positive integer", confirm_endless_loop),
    ("Theorem 5.3", "O(a/t) colors", confirm_too_few_colors),
    (
        "Corollary 4.4",
        "its proof's p is above a^(μ′/2) for superlogarithmic a",
        confirm_superlogarithmic,
    ),
)
TESTED = (
    ("Theorem 4.3", "its p = ⌈a^(μ/2)⌉ is not the proof's ⌊a^(μ/2)⌋", confirm_floor_or_ceiling),
    (
        "Theorem 3.5",
        "Lemma 2.1 must be called with about (2+ε)t, not t",
        confirm_defective_parameter,
    ),
    ("Theorem 4.5", "p = √f(a) needs a fallback while it is small", confirm_slow_function),
    ("Corollary 4.7", "its palette is within Δ+1 only for large Δ", confirm_above_max_degree),
    ("Corollary 4.7", "it is polylogarithmic only with η chosen from a and Δ", confirm_fixed_eta),
    (
        "Corollary 4.4",
        "with μ = 1/2 and a ≤ n ≤ 10^18, it is Lemma 2.2(1)",
        confirm_always_falls_back,
    ),
    (
        "Lemma 4.2",
        "at most 4/μ iterations and (3+ε)^(4/μ+1)·a colors, as printed",
        confirm_iterations_hold,
    ),
)
ON_PAPER = (confirm_last_inequality, confirm_color_count)


def ledger_entries() -> list[Entry]:
    return [
        row(statement, fact, how, check, About.MODEL if check in ON_PAPER else About.CODE)
        for how, checks in ((How.REFUTED, REFUTED), (How.TESTED, TESTED))
        for statement, fact, check in checks
    ]
