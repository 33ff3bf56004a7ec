"""Every choice of the algorithms, made centrally as docs/replay.md states it.

It shares no code with the reference or the kernel, so agreement shows that the page is enough.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import count
from math import ceil, isqrt
from typing import Any

from certify.graph import Graph

Json = dict[str, Any]
Near = list[list[int]]  # each vertex's neighbors, or its parents
StepSizes = tuple[int, int, int]  # q, k, d


def departure(graph: Graph, certificate: Json, ids: list[int]) -> str | None:
    """How a verified certificate first differs from the choices of docs/replay.md, or None."""
    claims = certificate["claims"]
    recolors = [claim["witness"] for claim in claims if claim["kind"] == "recolor"]
    chooser = Chooser(graph, certificate["parameters"], ids)
    for i, claim in enumerate(claims):
        if claim["statement"] in ("Nash-Williams", "Minimum", "Lower bound"):  # any witness serves
            continue
        due = chooser.stage(claim, split=i > 0 and claims[i - 1]["kind"] == "arbdefective")
        stated = {"schedule": recolors} | claim["witness"] | claim.get("rounds", {})
        for key in filter(stated.__contains__, due):  # a claim need not state its rounds
            found = stated[key]
            if key == "schedule":
                found = [(int(step["q"]), int(step["k"]), int(step["d"])) for step in found]
            elif key in ("color", "before", "after"):
                found = list(map(int, found))  # from 2^53 up they are strings
            if (int(found) if key == "active" else found) != due[key]:
                return f"claim {i}, {claim['statement']}: {key} is {found}, not {due[key]}"
    return None


class Chooser:
    """Works out, claim by claim, what each stage must have chosen from the earlier choices."""

    def __init__(self, graph: Graph, parameters: Json, ids: list[int]) -> None:
        self.graph, self.parameters = graph, parameters
        self.D, self.P = graph.max_degree, 0  # the last bound on a degree, and the last palette
        self.scope = self.parents = graph.neighbors
        self.within = graph.neighbors  # the scope's edges within layers
        self.layer = self.classes = self.zeros = [0] * graph.vertices
        self.color = self.start = [identifier - 1 for identifier in ids]

    def stage(self, claim: Json, split: bool) -> Json:
        """What this claim's witness and active rounds must be, by key.

        `split` is True if the claim before it divided the vertices into new classes.
        """
        bounds = {name: int(bound) for name, bound in claim["bounds"].items()}
        due: Json = {}
        active = 0
        match claim["statement"]:
            case "Given":
                self.parents = claim["witness"].get("parents")
            case "Lemma 2.3":
                active = self.partition_and_count_rounds(bounds["degree"], split)
                due = {"layer": self.layer}
            case "Lemma 2.1" | "Linial" | "Lemma 5.1" | "Arb-Kuhn":
                due, active = self.polynomial_witness_and_rounds(claim, bounds)
            case "Lemma 2.4" | "Lemma 3.3" | "Theorem 3.5":  # in the first, color is `start`
                self.parents = neighbors_with_greater_key(
                    self.scope, list(zip(self.layer, self.color))
                )
                due, active = {"parents": self.parents}, int(any(self.parents))
            case "Lemma 3.1":
                length, _ = wave(self.parents, one_above_greatest)
                due = {
                    "parents": neighbors_with_greater_key(
                        self.scope, [(-x, -v) for v, x in enumerate(length)]
                    )
                }
            case "Lemma 2.2(2)":  # every edge is an arc, so its end of greater len is the child
                arcs = [(v, u) for v, up in enumerate(self.parents) for u in up]
                due = {"forest": [self.parents[v].index(u) for v, u in sorted(arcs, key=sorted)]}
            case "Section 1.2":
                self.parents = neighbors_with_greater_key(
                    self.graph.neighbors, [-c for c in self.color]
                )
                member, active = wave(self.parents, lambda up: not any(up))
                due = {"members": [v for v, inside in enumerate(member) if inside]}
                active += any(self.parents)
            case statement:
                self.color, active = self.colors_and_rounds(statement, bounds)
                due = {"color": self.color}
        self.P = bounds.get("colors", self.P)
        return due | {"active": active}

    def partition_and_count_rounds(self, degree: int, split: bool) -> int:
        before = self.scope
        if split:
            self.classes = [self.P * old + new for old, new in zip(self.classes, self.color)]
            self.scope = neighbors_with_same_value(self.scope, self.color)
        self.D, self.color = degree, self.start
        self.layer = h_partition_layers(self.scope, degree)
        self.within = neighbors_with_same_value(self.scope, self.layer)
        return (self.scope != before) + max(self.layer, default=0)

    def polynomial_witness_and_rounds(
        self, claim: Json, bounds: dict[str, int]
    ) -> tuple[Json, int]:
        M, D = int(self.parameters.get("id_range", 1)), self.D
        before = self.color
        if claim["kind"] == "recolor":  # the claim that ends its lemma checks its step
            q, d = int(claim["witness"]["q"]), int(claim["witness"]["d"])
            self.color = colors_after_recolor_step(self.parents, before, q, d)
            return {"before": before, "after": self.color}, int(self.color != before)
        if claim["statement"] == "Lemma 5.1":
            return {
                "schedule": [step_with_least_prime(M, D, 0, bounds["arbdefect"])],
                "color": self.color,
            }, 0
        defect = bounds["arbdefect" if claim["statement"] == "Arb-Kuhn" else "defect"]
        steps, active = schedule_with_fewest_colors(M, D, defect), 0
        if claim["statement"] != "Arb-Kuhn":  # whose steps are claims of their own
            active = int(self.within != self.scope)
            for q, _, d in steps:
                before, self.color = (
                    self.color,
                    colors_after_recolor_step(self.within, self.color, q, d),
                )
                active += self.color != before
        self.color = self.zeros if defect >= D else self.color
        return {"schedule": steps, "color": self.color}, active

    def colors_and_rounds(self, statement: str, bounds: dict[str, int]) -> tuple[list[int], int]:
        match statement:
            case "Delta+1":
                return delta_plus_one_colors_and_rounds(self.within, self.color, self.P, self.D)
            case "Theorem 3.2":
                return wave(self.parents, partial(least_used_color, bounds["colors"]))
            case "Lemma 2.2(1)":
                free, active = wave(self.parents, least_free_color)
                return [x * (self.D + 1) + c for x, c in zip(self.classes, free)], active
            case "Lemma A.2":
                return wave(self.parents, one_above_greatest)
            case "Compaction":
                passes = int(self.parameters.get("compact", 1))
                return compacted_colors_and_rounds(self.graph, self.color, self.P, passes)
        raise LookupError(f"docs/replay.md has no rule for {statement}")


def compacted_colors_and_rounds(
    graph: Graph, color: list[int], P: int, passes: int
) -> tuple[list[int], int]:
    active = 0
    for number in range(passes):
        parents = neighbors_with_greater_key(
            graph.neighbors, [c + P * (c % 2) * (number % 2) for c in color]
        )
        color, rounds = wave(parents, least_free_color)
        active, P = active + any(parents) + rounds, min(P, graph.max_degree + 1)
    return color, active


def neighbors_with_same_value(near: Near, value: list[int]) -> Near:
    return [[u for u in us if value[u] == value[v]] for v, us in enumerate(near)]


def neighbors_with_greater_key(near: Near, key: Sequence[Any]) -> Near:
    return [[u for u in us if key[u] > key[v]] for v, us in enumerate(near)]


def least_free_color(taken: list[int]) -> int:
    return min(set(range(len(taken) + 1)).difference(taken))


def least_used_color(k: int, taken: list[int]) -> int:
    return min(range(min(k, len(taken) + 1)), key=taken.count)


def one_above_greatest(taken: list[int]) -> int:
    return max(taken, default=-1) + 1


def h_partition_layers(near: Near, A: int) -> list[int]:
    layer = [0] * len(near)
    while not all(layer):
        now = max(layer) + 1
        layer = [x or now * (sum(not layer[u] for u in us) <= A) for x, us in zip(layer, near)]
    return layer


def wave(parents: Near, choose: Callable[[list[int]], int]) -> tuple[list[int], int]:
    """Each vertex's choice, made once all its parents have chosen; and the rounds that took."""
    chosen: dict[int, int] = {}
    rounds = -1  # a vertex with no parent needs no round
    waiting = {v: set(up) for v, up in enumerate(parents)}
    while ready := [v for v, up in waiting.items() if up <= chosen.keys()]:
        for v in ready:
            chosen[v] = choose([chosen[u] for u in waiting.pop(v)])
        rounds += 1
    return [chosen[v] for v in range(len(parents))], max(rounds, 0)


def colors_after_recolor_step(parents: Near, color: list[int], q: int, d: int) -> list[int]:
    after: dict[int, int] = {}
    for alpha in range(q):
        phi = [polynomial(c, q, alpha) for c in color]
        for v, up in enumerate(parents):
            if v not in after and [phi[u] for u in up].count(phi[v]) <= d:
                after[v] = alpha * q + phi[v]
        if len(after) == len(color):
            break
    return [after[v] for v in range(len(color))]


def polynomial(color: int, q: int, alpha: int) -> int:
    """φ(α), where φ's coefficients are the color's digits in base q."""
    return (color + alpha * polynomial(color // q, q, alpha)) % q if color and alpha else color % q


def delta_plus_one_colors_and_rounds(
    near: Near, color: list[int], K: int, D: int
) -> tuple[list[int], int]:
    q, active = least_prime_from(max(2 * D + 1, ceil_root(K, 2))), 0
    while any(c >= q for c in color):
        clash = [any(color[u] % q == c % q for u in us) for c, us in zip(color, near)]
        color = [c // q * q + (c // q + c) % q if x else c % q for c, x in zip(color, clash)]
        active += 1
    while (top := max(color, default=0)) > D:
        color = [
            c if c < top else least_free_color([color[u] for u in x]) for c, x in zip(color, near)
        ]
        active += 1
    return color, active


@cache
def schedule_with_fewest_colors(M: int, D: int, d: int) -> list[StepSizes]:
    if d >= D:
        return []
    log_star, x = 0, M
    while x > 2:
        log_star, x = log_star + 1, lg(x)
    candidates = []
    for T in range(1, log_star + 3):
        colors, defect = M, 0
        steps = []
        for i in range(1, T + 1):
            q, _, after = step = step_with_least_prime(colors, D, defect, d >> (T - i))
            if q * q < colors:
                colors, defect = q * q, after
                steps.append(step)
        candidates.append((colors, len(steps), T, steps))
    return min(candidates)[-1]


@cache
def step_with_least_prime(M: int, D: int, before: int, d: int) -> StepSizes:
    return min(
        (least_prime_from(max(ceil_root(M, k + 1), k * (D - before) // (d - before + 1) + 1)), k, d)
        for k in range(1, max(2, lg(M)))
    )


def lg(x: int) -> int:
    return max(1, (x - 1).bit_length())


def ceil_root(x: int, power: int) -> int:
    """The least r with r^power ≥ x. Up to 2^64, floating point errs by less than 1."""
    guess: int = ceil(x ** (1 / power))
    return next(r for r in count(guess - 1) if r**power >= x)


@cache
def least_prime_from(least: int) -> int:
    return next(q for q in count(max(least, 2)) if all(q % f for f in range(2, isqrt(q) + 1)))
