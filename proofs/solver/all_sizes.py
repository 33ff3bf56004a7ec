"""What is proved for all sizes, in the paper's order."""

from functools import partial

from proofs.ledger import Entry, How
from proofs.solver import lemmas, ties, witnesses
from proofs.solver.obligation import Proof, discharge
from proofs.solver.queries import Settings
from proofs.solver.rows import row

PROOFS = (
    Proof(
        "Arithmetic",
        "the two lemmas that z3 is handed as hints: a product's sign, a floor's range",
        lemmas.hints,
        example={"y": 2},
    ),
    Proof(
        "Lemma 2.3",
        "L rounds leave no vertex, by induction, given that a forest has fewer edges than vertices",
        lemmas.h_partition,
        ties.peeling,
        example={"a": 1, "num": 1, "den": 2, "n": 1, "high": 1},
    ),
    Proof(
        "Lemma 2.5",
        "distinct labels on each vertex's out-edges leave no cycle of one label, by induction",
        witnesses.labels,
        ties.labelling,
    ),
    Proof(
        "Lemma 3.1",
        "(height, number) is a strict total order that keeps every arc",
        witnesses.completion,
        ties.completing,
    ),
    Proof(
        "Theorem 3.2",
        "at most ⌊m/k⌋ of m parents have the least-used color, by induction",
        lemmas.pigeonhole,
        ties.least_used,
        example={"k": 2, "least": 1},
    ),
    Proof(
        "Theorem 3.2",
        "⌊m/k⌋ parents and τ completed edges give a class out-degree τ + ⌊m/k⌋",
        lemmas.class_out_degree,
        example={"k": 2},
    ),
    Proof(
        "Theorem 3.5",
        "arcs towards the greater (layer, color) give length at most L·K − 1, by induction",
        lemmas.length,
        ties.upward,
        example={"K": 3},
    ),
    Proof(
        "Corollary 3.6",
        "⌊a/t⌋ + ⌊A/k⌋ ≤ a/t + (2+ε)a/k; with k = t = p it is at most the next α",
        lemmas.floors,
        example={"k": 2, "t": 2, "num": 1, "den": 2},
    ),
    Proof(
        "Lemma 4.2",
        "α_i · |𝒢_i| ≤ (3+ε)^i · a, by induction",
        lemmas.invariant,
        example={"p": 4, "num": 1, "den": 2, "size": 1, "high": 1, "low": 1},
    ),
    Proof(
        "Lemma 4.2",
        "for p > 3+ε, line 15 lowers α and keeps it positive, so the loop ends",
        lemmas.termination,
        example={"p": 4, "num": 1, "den": 10},
    ),
    Proof(
        "Algorithm 2",
        "for p ≤ 3+ε, line 15 never lowers α",
        lemmas.endless,
        example={"p": 3, "num": 1, "den": 2},
    ),
    Proof(
        "Theorem 4.3",
        "lines 9 and 19 give each subgraph its own palette",
        lemmas.palettes,
        example={"width": 3},
    ),
    Proof(
        "Lemma 5.1",
        "with at most d′ ≤ d < A same-colored parents, some α satisfies (*), by induction",
        lemmas.counting,
        ties.recoloring,
        example={"k": 1, "d_before": 0, "d": 1, "size": 3},
    ),
    Proof(
        "Appendix B",
        "agreements have one sum by parent and by point, by double induction",
        lemmas.double_counting,
    ),
    Proof(
        "Checker",
        "falling heights exclude cycles and bound the length, by induction",
        witnesses.heights,
        ties.falling,
    ),
    Proof(
        "Checker",
        "a dense set needs a forests, by induction, given that each has under |S| edges in it",
        witnesses.dense_set,
        ties.dense,
        example={"size": 3},
    ),
)


def entries(settings: Settings) -> list[Entry]:
    return [entry(proof, settings) for proof in PROOFS]


def entry(proof: Proof, settings: Settings) -> Entry:
    return row(proof.statement, proof.fact, How.PROVED, partial(discharge, proof, settings))
