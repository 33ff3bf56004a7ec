"""Faults that show only above some size, written by a model that had not seen the contracts."""

FAULTS: dict[str, tuple[str, str, str]] = {
    # linial_coloring, degree 2, on one edge with identifiers 1 and 1 + 29·2^48, id_range 2^56.
    "phi keeps only 48 bits of a color's higher digits": (
        "reference/procedures/arb_recolor.py",
        "color //= q",
        "color = color // q % 2**48",
    ),
    # linial_coloring, degree 2, on a path of 3 with id_range 2^64.
    "the schedule never tries polynomials of degree 12 or more": (
        "reference/procedures/schedule.py",
        "for k in range(2, lg(M)):",
        "for k in range(2, min(lg(M), 12)):",
    ),
    # h_partition, a = 1, ε = 1/2, on the full 3-regular tree of depth 11 (6142 vertices).
    "from round 11 on, a vertex joins a layer with one remaining neighbor too many": (
        "reference/procedures/h_partition.py",
        "heard.count(REMAINING) <= A else",
        "heard.count(REMAINING) <= A + min(now // 11, 1) else",
    ),
    # legal_coloring, a = 10^12, ε = 1/2, p = 16, on a path of 3.
    "Algorithm 2 stops splitting once there are 2^63 subgraphs": (
        "reference/procedures/legal_coloring.py",
        "while alpha > p:",
        "while alpha > p and parts.size < 2**63:",
    ),
    # delta_plus_one, a = 41, ε = 1/2, η = 1/4, compact = 0, on a star with 101 leaves.
    "Corollary 4.7 skips compaction when the palette is within one percent of Δ+1": (
        "reference/procedures/variants.py",
        "if coloring.palette > parts.net.common.max_degree + 1:",
        "if coloring.palette > parts.net.common.max_degree * 101 // 100 + 1:",
    ),
    # h_partition, a = 32768, ε = 1/3, on a path of 3.
    "the H-partition's degree takes ε rounded up to 16 binary places": (
        "reference/bounds.py",
        "return 2 * a + epsilon.numerator * a // epsilon.denominator",
        "return 2 * a + ((epsilon.numerator * 65536 - 1) // epsilon.denominator + 1) * a // 65536",
    ),
    # simple_arbdefective, k = 64, on acyclic_orientation (a = 30, ε = 1/2) of the clique K_60.
    "from color 48 on, the search for the least used color settles for one used once": (
        "reference/procedures/simple_arbdefective.py",
        "if fewest == 0:",
        "if fewest <= color // 48:",
    ),
    # maximal_independent_set, a = 200, ε = μ = 1/2, on a star with 256 leaves, center first.
    "the MIS rule counts joined parents in one byte": (
        "reference/procedures/mis.py",
        "return 0 if any(parents_joined) else 1",
        "return 0 if parents_joined.count(1) % 256 > 0 else 1",
    ),
    # bounded_degree_coloring, degree 130, on a star with 130 leaves, id_range 10^6.
    "the additive-group phase is scheduled one round short for every 256 of its prime": (
        "reference/procedures/bounded_degree.py",
        "partial(unsettled, q=q), q)",
        "partial(unsettled, q=q), q - q // 256)",
    ),
    # arb_recolor, a = 10130400, ε = 1/2, d = 0, on a path of 3: q = 25326001 = 2251·11251.
    "Miller-Rabin tries only the bases 2, 3 and 5": (
        "reference/engines/numbers.py",
        "_shows_composite(base, q) for base in BASES",
        "_shows_composite(base, q) for base in BASES[:3]",
    ),
    # near_linear, a = 2^24 + 1, ε = 1/2, on a path of 3.
    "lg is one too small just above a power of two, from 2^24 on": (
        "reference/arithmetic.py",
        "(x + 1) // 2, halvings",
        "(x + 1 - x // 2**24) // 2, halvings",
    ),
    # length_coloring on acyclic_orientation (a = 1, ε = 1/2) of a path of 600, numbered in order.
    "a wave does not order the vertices of height 511 and above": (
        "reference/network/plain.py",
        "key=height.__getitem__",
        "key=lambda u: min(height[u], 511)",
    ),
}
