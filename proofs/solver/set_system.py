"""Lemma 5.1 over arbitrary families of functions from 𝒜 to ℬ, as one vertex sees it."""

from functools import partial
from itertools import combinations, combinations_with_replacement, product

import z3

from proofs.ledger import About, Entry, Failure, How, require, row
from proofs.solver.queries import Expr, Queries, Settings, find
from reference import bounds


class SymbolicFamily:
    """The functions of a vertex, number 0, and of its A parents, on `points` points.

    More parents can only hurt. A + 1 functions take at most A + 1 values at a point, so a greater
    ℬ holds nothing new.
    """

    def __init__(self, points: int, A: int, k: int) -> None:
        color = [z3.Int(f"color_{i}") for i in range(A + 1)]
        self.phi = [[z3.Int(f"phi_{i}_{alpha}") for alpha in range(points)] for i in range(A + 1)]
        agree = {
            (i, j): [z3.If(x == y, 1, 0) for x, y in zip(self.phi[i], self.phi[j])]
            for i, j in combinations(range(A + 1), 2)
        }
        self.rules = [
            z3.If(color[i] == color[j], sum(flags) == points, sum(flags) <= k)
            for (i, j), flags in agree.items()
        ]
        parents = range(1, A + 1)
        self.same_colored = sum(z3.If(color[0] == color[i], 1, 0) for i in parents)
        self.agreeing = [sum(agree[0, i][alpha] for i in parents) for alpha in range(points)]

    def stuck(self, d_before: int, d: int) -> list[Expr]:
        """Formulas saying that the corrected hypothesis holds, and yet no α satisfies (*)."""
        return [*self.rules, self.same_colored <= d_before, *[x > d for x in self.agreeing]]


def prove_threshold_exact(settings: Settings, most_A: int, most_k: int) -> str:
    queries = Queries(settings, "set system")
    for A, k in product(range(1, most_A + 1), range(1, most_k + 1)):
        for d_before, d in combinations_with_replacement(range(A), 2):
            name = f"A={A} k={k} d0={d_before} d={d}"
            size = bounds.least_field_size(A, k, d_before, d)
            family = SymbolicFamily(size, A, k)
            possible = [*family.rules, family.same_colored == d_before]
            require(find(name, possible, "QF_LIA") is not None, f"{name}: there is no family")
            # Dropping points leaves a stuck family stuck, so this settles each greater 𝒜 too.
            queries.prove(name, family.stuck(d_before, d), "QF_LIA")
            smaller = SymbolicFamily(size - 1, A, k)
            model = find(name, smaller.stuck(d_before, d), "QF_LIA")
            if model is None:
                raise Failure(f"{name}: {size - 1} points would be enough")
            require(_is_stuck(model, smaller, k, d_before, d), f"{name}: a false model")
    return (
        f"d′ ≤ d < A ≤ {most_A}, k ≤ {most_k}, any ℬ: {queries.proved} cases; with one point "
        f"fewer, each has a family with no α{queries.second_opinion()}"
    )


def _is_stuck(model: dict[str, int], family: SymbolicFamily, k: int, d_before: int, d: int) -> bool:
    """Whether z3's model really is a family with no good α, counted without the solver."""
    table = [[model.get(str(value), 0) for value in function] for function in family.phi]
    colors = [model.get(f"color_{i}", 0) for i in range(len(table))]
    return (
        all(
            f == g if x == y else sum(p == q for p, q in zip(f, g)) <= k
            for (x, f), (y, g) in combinations(zip(colors, table), 2)
        )
        and colors[1:].count(colors[0]) <= d_before
        and all(others.count(own) > d for own, *others in zip(*table))
    )


def ledger_entries(settings: Settings) -> list[Entry]:
    fact = "any family of functions has an α once |𝒜| > k(A−d′)/(d−d′+1), and no sooner"
    most_A, most_k = (6, 3) if settings.full else (4, 2)
    check = partial(prove_threshold_exact, settings, most_A, most_k)
    return [row("Lemma 5.1", fact, How.SEARCHED, check, About.FORMULAS)]
