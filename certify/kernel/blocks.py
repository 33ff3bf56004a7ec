"""The blocks of docs/certificates.md: which claims come next, and what ties them together.

Each block also adds the rounds that its phase schedules, before the claim that ends the phase.
"""

from collections.abc import Sequence
from itertools import compress, repeat

from certify import core
from certify.kernel import bounds, fields, hints, steps
from certify.kernel.bounds import Ratio
from certify.kernel.chain import Chain
from certify.kernel.reasons import Reason, Subject
from certify.kernel.verdict import reject
from certify.kernel.witnesses import Edges

RECOLOR = {"q", "k", "d", "before", "after"}
NO_LOOP = "Lemma 2.2(1), with no iteration of Algorithm 2"


def check_layers(chain: Chain, a: int) -> tuple[int, int]:
    """Check the next claim as Lemma 2.3's H-partition. Returns its bounds (degree, layers)."""
    degree, count = bounds.degree(a, chain.epsilon), bounds.layers(chain.n, a, chain.epsilon)
    witness = chain.open("h-partition", "Lemma 2.3")
    chain.rounds += count
    chain.layer = chain.decide_and_close(
        chain.scope, witness, {"degree": degree, "layers": count}
    ).values
    return degree, count


def check_defective_coloring_and_schedule(
    chain: Chain, statement: str, scope: str, degree: int, d: int
) -> None:
    witness = chain.open("coloring", statement, {"color", "schedule"})
    colors, defect = chain.id_range, 0
    schedule = fields.decode_array(witness["schedule"], "schedule")
    for entry in schedule:
        numbers = fields.decode_record(entry, "a step", {"q", "k", "d"})
        step = steps.scheduled(numbers, degree, d, colors, defect)
        colors, defect = step.q**2, step.d
        chain.rounds += 1
    note_if_too_many_steps(chain, len(schedule))
    chain.take_coloring(statement, scope, d, steps.palette(degree, d, colors), witness)


def note_if_too_many_steps(chain: Chain, taken: int) -> None:
    if taken > (most := bounds.most_steps(chain.id_range)):
        claim = f"claim {chain.index} ({chain.statement})"
        chain.detours.append(f"{claim} takes {taken} recoloring steps, where {most} are enough")


def check_bounded_degree_colorings(chain: Chain, scope: str, degree: int) -> None:
    check_defective_coloring_and_schedule(chain, "Linial", scope, degree, 0)
    chain.rounds += bounds.reduction_rounds(degree, chain.palette)
    chain.take_coloring("Delta+1", scope, 0, degree + 1)


def check_layers_and_acyclic_orientation(chain: Chain, a: int) -> None:
    degree, _ = check_layers(chain, a)
    chain.rounds += 1
    chain.take_orientation("Lemma 2.4", degree, 0, max(chain.n - 1, 0))
    for v, above in enumerate(chain.parents):
        for u in above:
            if chain.layer[u] < chain.layer[v]:
                reject("arc-layer", "an arc runs into an earlier layer", v, u)


def check_layers_and_set_apart(chain: Chain, a: int) -> tuple[int, int]:
    """Check an H-partition as `check_layers` does, and make the edges inside its layers a scope.

    That takes a round, in which each vertex learns which neighbors share its layer.
    """
    figures = check_layers(chain, a)
    n, low, high = chain.scopes["layers"] = chain.scopes[chain.scope]
    if chain.stages[-1].measured["layers"] > 1:
        layer = packed(chain.layer)
        level = [layer[v] == layer[u] for v, u in zip(low, high)]
        chain.scopes["layers"] = Edges(n, list(compress(low, level)), list(compress(high, level)))
    chain.rounds += 1
    return figures


def check_layers_through_complete_orientation(chain: Chain, a: int) -> None:
    degree, count = check_layers_and_set_apart(chain, a)
    check_bounded_degree_colorings(chain, "layers", degree)
    check_upward_orientation(chain, "Lemma 3.3", degree, 0, count)


def check_layers_through_partial_orientation(chain: Chain, a: int, t: int) -> None:
    degree, count = check_layers_and_set_apart(chain, a)
    check_defective_coloring_and_schedule(
        chain, "Lemma 2.1", "layers", degree, bounds.deficit(a, t)
    )
    check_upward_orientation(chain, "Theorem 3.5", degree, bounds.deficit(a, t), count)


def check_upward_orientation(
    chain: Chain, statement: str, degree: int, deficit: int, count: int
) -> None:
    """Check an orientation that directs each edge towards the greater pair (layer, color)."""
    del chain.scopes["layers"]  # to free its memory
    rank = packed(list(map(bounds.rank, chain.layer, chain.color, repeat(chain.palette))))
    _, low, high = chain.scopes[chain.scope]
    way = [1 if rank[v] < rank[u] else -1 if rank[u] < rank[v] else 0 for v, u in zip(low, high)]
    chain.rounds += 1
    chain.take_orientation(statement, degree, deficit, bounds.length(count, chain.palette), way)


def packed(numbers: list[int]) -> Sequence[int]:
    """The same numbers in less memory, so that a lookup for each edge stays in the cache."""
    top = max(numbers, default=0)
    if top < 256:
        return bytes(numbers)
    if top >= len(numbers):
        return numbers
    shared = list(range(top + 1))  # one object for each value
    return [shared[x] for x in numbers]


def check_extended_orientation_keeps_arcs(chain: Chain) -> None:
    before = chain.parents
    chain.take_orientation("Lemma 3.1", chain.out_degree + chain.deficit, 0, max(chain.n - 1, 0))
    for v, above in enumerate(before):
        if lost := set(above).difference(chain.parents[v]):
            reject("arc-kept", "an arc of the partial orientation is lost", v, min(lost))


def check_coloring_by_path_length(chain: Chain) -> None:
    chain.rounds += chain.length
    chain.take_coloring("Lemma A.2", "graph", 0, chain.length + 1)
    due = [max([chain.color[u] + 1 for u in above], default=0) for above in chain.parents]
    reason = Subject.VERTEX_S, "color is not one above its parents' greatest, or 0"
    require_equal("length-color", chain.color, due, reason)


def check_simple_arbdefective_coloring(chain: Chain, k: int) -> None:
    chain.rounds += chain.length
    chain.take_arbdefective("Theorem 3.2", bounds.arbdefect(chain.out_degree, chain.deficit, k), k)
    share = bounds.share(chain.out_degree, k)
    way = [chain.way[e] for e in chain.one_colored]
    if core.arcs(*chain.part(chain.one_colored), way, chain.n, chain.n)[0] > share:
        steps.at_most(
            "pigeonhole",
            steps.same_colored_parents(chain.parents, chain.color),
            share,
            steps.SHARING,
        )


def check_recolor_step(chain: Chain, witness: fields.Object, step: steps.Recoloring) -> list[int]:
    """Check one step of Arb-Recolor. Returns the colors before it; the chain keeps those after."""
    before = fields.decode_colors(witness["before"], "before", chain.n)
    chain.color = fields.decode_colors(witness["after"], "after", chain.n)
    due = {"out_degree": chain.out_degree, "defect_before": step.defect}
    due |= {"colors_before": step.colors, "defect": step.d, "colors": step.q**2}
    figures = steps.recolored(chain.parents, before, chain.color, step)
    chain.rounds += 1
    chain.close("graph", due, dict(zip(due, figures)))
    return before


def require_equal(rule: str, found: list[int], due: list[int], reason: Reason) -> None:
    if found != due:
        reject(rule, reason, hints.index_of_first_difference(found, due))


def check_layers_through_one_step_arbdefective(chain: Chain, a: int, d: int) -> None:
    check_layers_and_acyclic_orientation(chain, a)
    witness = chain.open("recolor", "Lemma 5.1", RECOLOR)
    step = steps.valid(witness, chain.out_degree, chain.id_range, 0)
    if step.d != d:
        reject("recolor-defect", f"the step's defect must be {d}")
    check_recolor_step(chain, witness, step)
    after = chain.color
    chain.take_arbdefective("Lemma 5.1", d, step.q**2)
    require_equal("recolor-result", chain.color, after, "a color is not the one the step left")


def check_layers_through_kuhn_arbdefective(chain: Chain, a: int, d: int) -> None:
    check_layers_and_acyclic_orientation(chain, a)
    colors, defect = chain.id_range, 0
    after = None
    first = len(chain.stages)
    while chain.next_claim_has_kind("recolor"):
        witness = chain.open("recolor", "Lemma 5.1", RECOLOR)
        step = steps.scheduled(witness, chain.out_degree, d, colors, defect)
        before = check_recolor_step(chain, witness, step)
        if after is not None:
            require_equal("kuhn-link", before, after, "a color is not the one the last step left")
        colors, defect = step.q**2, step.d
        after = chain.color
    chain.open("arbdefective", "Arb-Kuhn")  # so that a bad palette names this claim
    note_if_too_many_steps(chain, len(chain.stages) - first)
    chain.take_arbdefective("Arb-Kuhn", d, steps.palette(chain.out_degree, d, colors))
    if after is not None:
        require_equal("kuhn-result", chain.color, after, "a color is not the one the steps left")


def split_classes_by_color(chain: Chain) -> None:
    k = chain.palette
    chain.class_of = [
        bounds.offset(old, k, color) for old, color in zip(chain.class_of, chain.color)
    ]
    chain.classes *= k
    chain.rounds += 1
    chain.scopes["classes"] = chain.part(chain.one_colored)
    chain.scope = "classes"


def check_layers_through_finishing_coloring(chain: Chain, a: int) -> None:
    check_layers_through_complete_orientation(chain, a)
    width = chain.out_degree + 1
    chain.rounds += chain.length
    chain.take_coloring("Lemma 2.2(1)", "graph", 0, chain.classes * width)
    for v, color in enumerate(chain.color):
        if color // width != chain.class_of[v]:
            fault = "color is outside the palette of its class"
            reject("class-palette", (Subject.VERTEX_S, fault), v)
        if color % width > len(chain.parents[v]):
            fault = "color in its class is above its number of parents"
            reject("first-fit", (Subject.VERTEX_S, fault), v)


def check_iteration(chain: Chain, a: int, p: int) -> int:
    """Check one iteration of Algorithm 2. Returns the bound on each new class's arboricity.

    Its claims are a partial orientation's and an arbdefective coloring, which splits the classes.
    """
    check_layers_through_partial_orientation(chain, a, p)
    check_simple_arbdefective_coloring(chain, p)
    split_classes_by_color(chain)
    return bounds.next_arboricity(a, p, chain.epsilon)


def check_legal_iterations_and_finish(chain: Chain, a: int, p: int) -> None:
    if a <= p:
        chain.fallbacks.append(f"{NO_LOOP}, as the bound {a} is at most p")
    iterations = 0
    while a > p:
        iterations += 1
        a = check_iteration(chain, a, p)
        if iterations > 400:
            reject("iterations", "Algorithm 2 may take at most 400 iterations")
    check_layers_through_finishing_coloring(chain, a)


def check_main_or_finish_for_small_p(chain: Chain, a: int, p: int) -> None:
    if p >= 16:
        check_legal_iterations_and_finish(chain, a, p)
    else:
        chain.fallbacks.append(f"{NO_LOOP}, as p = {p} is below 16")
        check_layers_through_finishing_coloring(chain, a)


def check_linear_coloring_chain(chain: Chain, a: int, mu: Ratio) -> None:
    check_main_or_finish_for_small_p(chain, a, bounds.linear_p(a, mu))


def check_linear_fast_coloring_chain(chain: Chain, a: int, mu: Ratio) -> None:
    if p := bounds.linear_fast_p(chain.n, a, mu, chain.epsilon):
        check_legal_iterations_and_finish(chain, a, p)
    else:
        chain.fallbacks.append("Theorem 4.3 with μ²/4, as Corollary 4.4's p is too small")
        check_linear_coloring_chain(chain, a, (mu[0] ** 2, 4 * mu[1] ** 2))


def check_polylog_coloring_chain(chain: Chain, a: int, eta: Ratio) -> None:
    check_legal_iterations_and_finish(chain, a, bounds.polylog_p(eta, chain.epsilon))


def check_exact_forests_and_dense_set(chain: Chain, a: int) -> None:
    chain.take("forests", "Nash-Williams", forests=a)
    if a > 0:
        chain.take("dense-set", "Nash-Williams", arboricity=a)


def check_compacted_coloring(chain: Chain, passes: int) -> None:
    palette = min(chain.palette, chain.graph.max_degree + 1)
    chain.rounds += bounds.compaction_rounds(chain.palette, palette, passes)
    chain.take_coloring("Compaction", "graph", 0, palette)
    before, after = [stage.measured["colors"] for stage in chain.stages[-2:]]
    if after > before:
        reject("compaction", f"{after} colors are more than the {before} before")


def check_lower_bound_clique_or_cycle(chain: Chain, k: int) -> None:
    if chain.stages[-1].bounds["defect"]:
        reject("lower-bound-defect", "a lower bound needs a coloring with defect 0")
    kind = "odd-cycle" if k == 3 and chain.next_claim_has_kind("odd-cycle") else "clique"
    chain.take(kind, "Lower bound", colors=k)
