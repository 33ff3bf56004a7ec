"""What is proved for all sizes, in the paper's order."""

from functools import partial

from proofs.ledger import About, Entry, How, row
from proofs.solver import copies, lemmas, ties
from proofs.solver.obligation import Proof, discharge
from proofs.solver.queries import Settings

PROOFS = (
    Proof(
        "Arithmetic",
        "the two lemmas that z3 is handed as hints: a product's sign, a floor's range",
        lemmas.hints,
        example={"y": 2},
        about=About.MODEL,
    ),
    Proof(
        "Lemma 2.3",
        "L rounds leave no vertex, by induction, given that a forest has fewer edges than vertices",
        lemmas.h_partition,
        ties.peeling,
        example={"a": 1, "num": 1, "den": 2, "n": 1, "high": 1},
    ),
    Proof(
        "Theorem 3.2",
        "⌊m/k⌋ parents and τ completed edges give a class out-degree τ + ⌊m/k⌋",
        lemmas.class_out_degree,
        ties.least_used,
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
        "the code's field size is the least above k(A−d′)/(d−d′+1)",
        lemmas.threshold,
        ties.recoloring,
        example={"k": 1, "d_before": 0, "d": 1},
    ),
    Proof(
        "Checker",
        "the kernel's copy of each formula is the reference's, so the other proofs hold of both",
        copies.equal_copies,
        example={"p": 2, "num": 1, "den": 2, "b": 1, "k": 1, "d_before": 0, "d": 1},
        about=About.CODE,
    ),
)


def entries(settings: Settings) -> list[Entry]:
    return [entry(proof, settings) for proof in PROOFS]


def entry(proof: Proof, settings: Settings) -> Entry:
    check = partial(discharge, proof, settings)
    return row(proof.statement, proof.fact, How.PROVED, check, proof.about)
