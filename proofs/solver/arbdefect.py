"""Theorem 3.2 over a symbolic graph, partial orientation and run of Simple-Arbdefective.

Vertices are numbered in a topological order, so arcs run from v to u < v. That loses no acyclic
orientation, and isolated vertices cover the smaller graphs.
"""

from collections.abc import Iterable
from functools import partial
from itertools import combinations, product

import networkx as nx
import z3

from proofs.ledger import About, Entry, How, require, row
from proofs.solver.queries import Expr, Queries, Settings, find
from reference import api, bounds

BITS = 6  # enough to count the edges on 11 vertices


def count_true(flags: Iterable[Expr]) -> Expr:
    one, zero = z3.BitVecVal(1, BITS), z3.BitVecVal(0, BITS)
    return sum((z3.If(flag, one, zero) for flag in flags), zero)


class SymbolicRun:
    """z3 variables for any run with k colors on n vertices. A pair is (u, v) with u < v."""

    def __init__(self, n: int, k: int) -> None:
        self.n, self.k = n, k
        pairs = list(combinations(range(n), 2))
        self.edge = {(u, v): z3.Bool(f"edge_{u}_{v}") for u, v in pairs}
        self.arc = {(u, v): z3.Bool(f"arc_{u}_{v}") for u, v in pairs}
        color = [z3.BitVec(f"color_{v}", BITS) for v in range(n)]
        self.rules = [z3.Implies(self.arc[pair], self.edge[pair]) for pair in pairs]
        self.shipped_ties = []
        for v in range(n):
            self.rules.append(z3.ULT(color[v], k))
            uses = [
                count_true(self.arc[u, v] & (color[u] == c) for u in range(v)) for c in range(k)
            ]
            for c, other in product(range(k), repeat=2):
                self.rules.append(z3.Implies(color[v] == c, z3.ULE(uses[c], uses[other])))
                if other < c:
                    self.shipped_ties.append(z3.Implies(color[v] == c, uses[c] != uses[other]))
        self.out_degrees = [count_true(self.arc[u, v] for u in range(v)) for v in range(n)]
        self.deficits = [
            count_true(self.edge[pair] & ~self.arc[pair] for pair in pairs if v in pair)
            for v in range(n)
        ]

        # The edges within classes are numbered at their greater end: that is each one's forest.
        self.alike = {(u, v): self.edge[u, v] & (color[u] == color[v]) for u, v in pairs}
        self.forest = {(u, v): count_true(self.alike[w, v] for w in range(u)) for u, v in pairs}
        self.inside = inside = [z3.Bool(f"inside_{v}") for v in range(n)]
        self.spanned = {(u, v): self.alike[u, v] & inside[u] & inside[v] for u, v in pairs}
        self.size, self.edges = count_true(inside), count_true(self.spanned.values())

    def cycle(self, forest: dict[tuple[int, int], Expr]) -> Expr:
        """A formula that holds if the chosen vertices contain a cycle within one forest."""
        chosen = z3.BitVec("forest", BITS)
        kept = {pair: edge & (forest[pair] == chosen) for pair, edge in self.spanned.items()}
        degrees = [
            count_true(edge for pair, edge in kept.items() if v in pair) for v in range(self.n)
        ]
        two_each = [z3.Implies(v, z3.UGE(degree, 2)) for v, degree in zip(self.inside, degrees)]
        return z3.And(z3.Or(self.inside), *two_each)

    def rules_with_limits(self, m: int, tau: int) -> list[Expr]:
        limits = [z3.ULE(x, m) for x in self.out_degrees] + [z3.ULE(x, tau) for x in self.deficits]
        return self.rules + limits

    def beyond(self, r: int) -> Expr:
        """A formula that holds if some edge inside a class is in a forest numbered r or more."""
        return z3.Or([alike & z3.UGE(self.forest[pair], r) for pair, alike in self.alike.items()])

    def needs(self, r: int) -> Expr:
        """A formula that holds if the chosen vertices span too many edges for r − 1 forests."""
        return z3.UGE(self.size, 2) & z3.UGT(self.edges, (r - 1) * (self.size - 1))


def prove_and_attain_bound(settings: Settings, n: int, most_k: int) -> str:
    queries, attained = Queries(settings, "arbdefect"), 0
    free = SymbolicRun(n, 1)  # without its rules: any graph, and any colors
    queries.prove("forests", [free.cycle(free.forest)], "QF_BV")
    in_one = free.cycle(dict.fromkeys(free.forest, 0))
    require(find("one forest", [in_one], "QF_BV"), "a single forest never has a cycle")
    for k in range(1, most_k + 1):
        run = SymbolicRun(n, k)
        for m, tau in product(range(n), repeat=2):
            r, name = bounds.arbdefect(m, tau, k), f"k={k} m={m} tau={tau}"
            if r > (n + 1) // 2:  # the arboricity of the complete graph
                continue
            given = run.rules_with_limits(m, tau)
            queries.prove(name, [*given, run.beyond(r)], "QF_BV")
            tight = [run.beyond(r - 1), run.needs(r)] if r else []
            model = find(name, [*given, *run.shipped_ties, *tight], "QF_BV")
            require(model is not None or r > 1, f"{name}: no run attains the bound")
            if model is not None:
                replay(run, model, r, name)
                attained += r > 0
    require(attained, "the bound is never attained")
    return (
        f"n ≤ {n}, k ≤ {most_k}, {queries.proved - 1} triples (k, m, τ); the bound is attained in "
        f"{attained}, each replayed through the code{queries.second_opinion()}"
    )


def replay(run: SymbolicRun, model: dict[str, int], r: int, name: str) -> None:
    """Run the shipped procedure on a model that z3 found.

    Raises `Failure` unless it gives the model's colors and an arbdefect of exactly r.
    """
    graph: nx.Graph[int] = nx.empty_graph(run.n)
    graph.add_edges_from(pair for pair, edge in run.edge.items() if model.get(str(edge)))
    arcs = [(v, u) for (u, v), arc in run.arc.items() if model.get(str(arc))]
    colors = api.simple_arbdefective(graph, run.k, arcs).certificate["claims"][-1]["witness"]
    due = [model.get(f"color_{v}", 0) for v in graph]
    require(colors["color"] == due, f"{name}: on arcs {arcs}, the code departs from the model")
    graph.remove_edges_from([(u, v) for u, v in graph.edges if due[u] != due[v]])
    require(api.arboricity(graph).arboricity == r, f"{name}: the arbdefect is not {r} on replay")


def ledger_entries(settings: Settings) -> list[Entry]:
    fact = "under any tie-breaking, each class splits into τ + ⌊m/k⌋ forests"
    n, most_k = (8, 4) if settings.full else (7, 3)
    check = partial(prove_and_attain_bound, settings, n, most_k)
    return [row("Theorem 3.2", fact, How.SEARCHED, check, About.FORMULAS)]
