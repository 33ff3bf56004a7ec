"""The procedures of docs/certificates.md: the parameters that each takes, and its chain."""

from certify.kernel import blocks, bounds, fields
from certify.kernel.bounds import Ratio
from certify.kernel.chain import Chain
from certify.kernel.verdict import Rejected, reject

STAR = {"a", "epsilon", "id_range"}
GIVEN = {"out_degree", "deficit", "length"}

# By name: the paper's statement, and the parameters.
COLORINGS = {
    "forest": ("Lemma 2.2(1)", STAR),
    "legal": ("Algorithm 2", STAR | {"p"}),
    "one-step": ("Lemma 4.1", STAR),
    "linear": ("Theorem 4.3", STAR | {"mu"}),
    "linear-fast": ("Corollary 4.4", STAR | {"mu"}),
    "near-linear": ("Theorem 4.5", STAR),
    "polylog": ("Corollary 4.6", STAR | {"eta"}),
    "delta-plus-one": ("Corollary 4.7", STAR | {"eta"}),
    "subquadratic": ("Theorem 5.2", STAR | {"d", "eta"}),
    "tradeoff": ("Theorem 5.3", STAR | {"t", "mu"}),
}
PROCEDURES = COLORINGS | {
    "h-partition": ("Lemma 2.3", STAR),
    "forests": ("Lemma 2.2(2)", STAR),
    "defective": ("Lemma 2.1", {"id_range", "p"}),
    "linial": ("Linial", {"id_range"}),
    "bounded-degree": ("Delta+1", {"id_range"}),
    "complete-orientation": ("Lemma 3.3", STAR),
    "partial-orientation": ("Theorem 3.5", STAR | {"t"}),
    "extend-orientation": ("Lemma 3.1", STAR | {"t"}),
    "simple-arbdefective": ("Corollary 3.4", STAR | {"k"}),
    "arbdefective": ("Corollary 3.6", STAR | {"k", "t"}),
    "arb-recolor": ("Lemma 5.1", STAR | {"d"}),
    "arb-kuhn": ("Arb-Kuhn", STAR | {"d"}),
    "length-coloring": ("Lemma A.2", STAR),
    "mis": ("Section 1.2", STAR | {"mu"}),
    "arboricity": ("Nash-Williams", {"a"}),
    "audit-coloring": ("Given", {"defect", "colors"}),
    "audit-arbdefective": ("Given", {"arbdefect", "colors"}),
    "audit-palette": ("Given", {"defect", "palette"}),
    "audit-arbdefective-palette": ("Given", {"arbdefect", "palette"}),
    "audit-h-partition": ("Given", {"degree", "layers"}),
    "audit-forests": ("Given", {"forests"}),
    "audit-orientation": ("Given", GIVEN),
    "audit-arcs": ("Given", {"out_degree", "deficit"}),
    "audit-mis": ("Given", set()),
    "orient": ("Minimum", {"out_degree"}),
    "orient-acyclic": ("Minimum", {"out_degree"}),
}
ON_A_GIVEN_ORIENTATION = {
    "extend-orientation": ("Lemma 3.1", GIVEN),
    "simple-arbdefective": ("Theorem 3.2", GIVEN | {"k"}),
    "length-coloring": ("Lemma A.2", GIVEN),
}
OPTIONAL = {name: {"compact", "lower_bound"} for name in COLORINGS}
OPTIONAL["audit-coloring"] = OPTIONAL["audit-palette"] = {"lower_bound"}

RANGES = dict.fromkeys(["a", "p", "k", "t", "compact"], (1, 10**9))
RANGES |= dict.fromkeys(["defect", "arbdefect", "colors", "lower_bound", *GIVEN], (0, 10**18))
RANGES |= dict.fromkeys(["degree", "layers", "forests"], (0, 10**18))
RANGES |= {"d": (0, 10**12), "id_range": (1, 2**64), "palette": (0, 10**100)}
FRACTIONS = {"epsilon": (10, 1000), "mu": (1, 100), "eta": (1, 100)}  # most value, denominator


def known_procedure_name(value: object) -> str:
    for name in PROCEDURES:
        if name == value:
            return name
    raise Rejected("procedure", "the procedure is none that this checker knows")


def follow(chain: Chain, name: str, parameters: object) -> tuple[str, dict[str, int]]:
    """Check the whole chain. Returns the paper's statement, and the integer parameters."""
    given = isinstance(parameters, dict) and "out_degree" in parameters
    statement, keys = (given and ON_A_GIVEN_ORIENTATION.get(name)) or PROCEDURES[name]
    optional = OPTIONAL.get(name, set()) | ({"exact"} if keys >= STAR else set())
    numbers, ratios = decode_parameters(
        name, fields.decode_record(parameters, "parameters", keys, optional)
    )

    if "id_range" in numbers:
        chain.id_range = numbers["id_range"]
        if chain.id_range < chain.n:
            reject("identifiers", f"id_range is too small for {chain.n} vertices")
    if "epsilon" in ratios:
        top, bottom = chain.epsilon = ratios["epsilon"]
        if name == "legal" and (numbers["p"] - 3) * bottom <= top:
            reject("p-shrinks", "p must be above 3+ε, or Algorithm 2 does not end")

    if numbers.get("exact"):
        blocks.check_exact_forests_and_dense_set(chain, numbers["a"])
    if keys >= GIVEN:
        chain.take_orientation(
            "Given", numbers["out_degree"], numbers["deficit"], numbers["length"]
        )
    if statement in ("Given", "Minimum", "Nash-Williams"):
        check_central_claims(chain, name, numbers)
    else:
        (check_coloring_claims if name in COLORINGS else check_lemma_claims)(
            chain, name, numbers, ratios
        )
    too_wide = name == "delta-plus-one" and chain.palette > chain.graph.max_degree + 1
    if too_wide:
        chain.fallbacks.append("compaction, as the palette is above Δ+1")
    if too_wide or "compact" in numbers:
        blocks.check_compacted_coloring(chain, numbers.get("compact", 1))
    if "lower_bound" in numbers:
        blocks.check_lower_bound_clique_or_cycle(chain, numbers["lower_bound"])
    chain.reject_surplus_claims()
    return statement, numbers


def decode_parameters(
    name: str, parameters: fields.Object
) -> tuple[dict[str, int], dict[str, Ratio]]:
    numbers: dict[str, int] = {}
    ratios = {}
    for key, value in parameters.items():
        if key == "exact":
            if value is not True:
                reject("exact", "exact must be true, or absent")
            numbers[key] = True
        elif key in FRACTIONS:
            top, bottom = ratios[key] = fields.decode_fraction(value, key)
            most, finest = FRACTIONS[key]
            if not 0 < top <= most * bottom or bottom > finest:
                reason = f"{key} must be above 0, at most {most}, and have a denominator"
                reject("fraction-range", f"{reason} of at most {finest}")
        else:
            numbers[key] = fields.decode_natural(value, key)
            least, most = (0, 10**9) if name == "arboricity" else RANGES[key]
            if not least <= numbers[key] <= most:
                reject("range", f"{key} must be from {least} to {most}")
    return numbers, ratios


def check_coloring_claims(
    chain: Chain, name: str, numbers: dict[str, int], ratios: dict[str, Ratio]
) -> None:
    a = numbers["a"]
    match name:
        case "forest":
            blocks.check_layers_through_finishing_coloring(chain, a)
        case "legal":
            blocks.check_legal_iterations_and_finish(chain, a, numbers["p"])
        case "one-step":
            blocks.check_layers_through_finishing_coloring(
                chain, blocks.check_iteration(chain, a, bounds.one_step_k(a))
            )
        case "linear":
            blocks.check_linear_coloring_chain(chain, a, ratios["mu"])
        case "linear-fast":
            blocks.check_linear_fast_coloring_chain(chain, a, ratios["mu"])
        case "near-linear":
            blocks.check_main_or_finish_for_small_p(chain, a, 2 * bounds.lg(a))
        case "polylog" | "delta-plus-one":
            blocks.check_polylog_coloring_chain(chain, a, ratios["eta"])
        case "subquadratic":
            blocks.check_layers_through_kuhn_arbdefective(chain, a, numbers["d"])
            blocks.split_classes_by_color(chain)
            blocks.check_polylog_coloring_chain(chain, max(numbers["d"], 1), ratios["eta"])
        case "tradeoff":
            d = bounds.degree(a, chain.epsilon) // numbers["t"]
            blocks.check_layers_through_kuhn_arbdefective(chain, a, d)
            blocks.split_classes_by_color(chain)
            blocks.check_linear_coloring_chain(chain, max(d, 1), ratios["mu"])


def check_lemma_claims(
    chain: Chain, name: str, numbers: dict[str, int], ratios: dict[str, Ratio]
) -> None:
    """Check the claims of a procedure that is no legal coloring of Sections 4 and 5.

    Where there is no parameter a, a Given orientation has been checked in place of a block.
    """
    match name:
        case "h-partition":
            blocks.check_layers(chain, numbers["a"])
        case "forests":
            blocks.check_layers_and_acyclic_orientation(chain, numbers["a"])
            chain.take("forests", "Lemma 2.2(2)", forests=chain.out_degree)
        case "defective":
            delta = chain.graph.max_degree
            blocks.check_defective_coloring_and_schedule(
                chain, "Lemma 2.1", "graph", delta, delta // numbers["p"]
            )
        case "linial":
            blocks.check_defective_coloring_and_schedule(
                chain, "Linial", "graph", chain.graph.max_degree, 0
            )
        case "bounded-degree":
            blocks.check_bounded_degree_colorings(chain, "graph", chain.graph.max_degree)
        case "complete-orientation":
            blocks.check_layers_through_complete_orientation(chain, numbers["a"])
        case "partial-orientation":
            blocks.check_layers_through_partial_orientation(chain, numbers["a"], numbers["t"])
        case "extend-orientation":
            if "a" in numbers:
                blocks.check_layers_through_partial_orientation(chain, numbers["a"], numbers["t"])
            blocks.check_extended_orientation_keeps_arcs(chain)
        case "simple-arbdefective":
            if "a" in numbers:
                blocks.check_layers_through_complete_orientation(chain, numbers["a"])
            blocks.check_simple_arbdefective_coloring(chain, numbers["k"])
        case "arbdefective":
            blocks.check_layers_through_partial_orientation(chain, numbers["a"], numbers["t"])
            blocks.check_simple_arbdefective_coloring(chain, numbers["k"])
        case "arb-recolor":
            blocks.check_layers_through_one_step_arbdefective(chain, numbers["a"], numbers["d"])
        case "arb-kuhn":
            blocks.check_layers_through_kuhn_arbdefective(chain, numbers["a"], numbers["d"])
        case "length-coloring":
            if "a" in numbers:
                blocks.check_layers_through_complete_orientation(chain, numbers["a"])
            if chain.deficit:
                reject("length-deficit", "Lemma A.2 needs an orientation with deficit 0")
            blocks.check_coloring_by_path_length(chain)
        case "mis":
            blocks.check_linear_coloring_chain(chain, numbers["a"], ratios["mu"])
            chain.rounds += chain.palette
            chain.take("mis", "Section 1.2")


def check_central_claims(chain: Chain, name: str, numbers: dict[str, int]) -> None:
    """Check the claims of an audit or an optimum, which take no rounds.

    An audit's acyclic orientation has been checked already.
    """
    match name:
        case "arboricity":
            blocks.check_exact_forests_and_dense_set(chain, numbers["a"])
        case "audit-coloring":
            chain.take_coloring("Given", "graph", numbers["defect"], numbers["colors"])
        case "audit-arbdefective":
            chain.take_arbdefective("Given", numbers["arbdefect"], numbers["colors"])
        case "audit-palette":
            chain.take_coloring("Given", "graph", numbers["defect"], numbers["palette"])
        case "audit-arbdefective-palette":
            chain.take_arbdefective("Given", numbers["arbdefect"], numbers["palette"])
        case "audit-arcs" | "audit-mis" | "audit-h-partition" | "audit-forests":
            chain.take(name.removeprefix("audit-"), "Given", **numbers)
        case "orient":
            chain.take("arcs", "Minimum", out_degree=numbers["out_degree"], deficit=0)
            if numbers["out_degree"] > 0:
                chain.take("crowded-set", "Minimum", out_degree=numbers["out_degree"])
        case "orient-acyclic":
            chain.take_orientation("Minimum", numbers["out_degree"], 0, max(chain.n - 1, 0))
            if numbers["out_degree"] > 0:
                chain.take("core-set", "Minimum", out_degree=numbers["out_degree"])
