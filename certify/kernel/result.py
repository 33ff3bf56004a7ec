"""What a VERIFIED line says. It rests on the core and the whole graph, whatever the chain did."""

from typing import Any

from certify.core import Refused
from certify.errors import account
from certify.graph import Graph
from certify.kernel import culprits, fields
from certify.kernel.fields import Object
from certify.kernel.verdict import Rejected, Verdict
from certify.kernel.witnesses import KINDS, Edges, Finding

PROVED = {  # by the result's kind, with the core's figures
    "legal": "a legal coloring with {colors} colors",
    "coloring": "a coloring of defect {defect} with {colors} colors",
    "arbdefective": "a coloring of arbdefect at most {arbdefect} with {colors} colors",
    "h-partition": "an H-partition of degree {degree} with {layers} layers",
    "arcs": "an orientation of out-degree {out_degree} and deficit {deficit}",
    "orientation": "an acyclic orientation of out-degree {out_degree}, "
    "deficit {deficit} and length {length}",
    "forests": "a decomposition of the edges into {forests} forests",
    "mis": "a maximal independent set of {members} vertices",
}
SINGULAR = {"colors": "color", "layers": "layer", "forests": "forest", "vertices": "vertex"}
# The sets that bound a legal coloring's colors from below.
OBSTACLES = {"clique": "a clique", "odd-cycle": "an odd cycle"}
# By procedure: the kind and figure of its result, and of the set that proves that figure least.
LEAST = {
    "arboricity": ("forests", "forests", "dense-set", "arboricity"),
    "orient": ("arcs", "out_degree", "crowded-set", "out_degree"),
    "orient-acyclic": ("orientation", "out_degree", "core-set", "out_degree"),
}


class Judge:
    """Has the core decide witnesses, and remembers those that held on the whole graph.

    So the final result is not decided a second time.
    """

    def __init__(self, graph: Graph) -> None:
        self.whole = Edges(graph.vertices, graph.tails, graph.heads)
        account("the edges given to the core", graph.edges, len(self.whole.low))
        self._held: list[tuple[str, Object, dict[str, int], dict[str, int]]] = []

    def decide(
        self, kind: str, edges: Edges, witness: Object, bounds: dict[str, int], **hint: object
    ) -> Finding:
        try:
            finding = KINDS[kind][1](edges, witness, **bounds, **hint)
        except (Refused, Rejected) as fault:
            raise culprits.rejection_naming_culprits(fault, kind, edges, witness, bounds) from None
        if edges is self.whole:
            self._held.append((kind, witness, dict(bounds), dict(finding.measured)))
        return finding

    def measure(self, claims: list[Any], index: int) -> tuple[str, dict[str, int], dict[str, int]]:
        """A claim's kind, its stated bounds, and the core's figures for it on the whole graph."""
        kind, witness = claims[index]["kind"], claims[index]["witness"]
        bounds = {
            name: fields.decode_natural(x, name) for name, x in claims[index]["bounds"].items()
        }
        for held in self._held:
            if held[0] == kind and held[1] is witness and held[2] == bounds:
                return kind, bounds, held[3]
        try:
            return kind, bounds, self.decide(kind, self.whole, witness, bounds).measured
        except Rejected as error:
            error.claim = index
            raise


def proved(judge: Judge, claims: list[Any], numbers: dict[str, int], chained: Verdict) -> Verdict:
    """The chain's verdict, with the sentences on what the core found in the whole graph."""
    procedure, last = chained.procedure, len(claims) - 1
    bounded = claims[last]["kind"] in OBSTACLES
    kind, bounds, measured = judge.measure(claims, 0 if procedure in LEAST else last - bounded)
    legal = kind == "coloring" and measured["defect"] == 0
    said = [PROVED["legal" if legal else kind].format_map(measured)]
    if "colors" in bounds and "colors" not in numbers:  # an audit's `colors` is only a count
        said[0] += f", from a palette of {bounds['colors']}"
    premise = f"bounds computed for a = {numbers['a']}" if "a" in numbers else ""

    if procedure == "arboricity":
        said, premise = [f"the arboricity is exactly {least(judge, claims, procedure)}"], ""
    elif procedure in LEAST:
        d = least(judge, claims, procedure)
        said.append(f"optimal, as no such orientation has an out-degree below {d}")
    elif "exact" in numbers:
        a = least(judge, claims, "arboricity")
        premise = f"bounds computed for a = {a}, proved to be the arboricity"

    lower, optimal = None, False
    if bounded:
        obstacle, _, found = judge.measure(claims, last)
        lower, optimal = found["colors"], legal and found["colors"] == measured["colors"]
        need = f"{OBSTACLES[obstacle]} of {found['vertices']} vertices needs {lower} colors"
        said.append(f"optimal, as {need}" if optimal else f"the lower bound is {lower}, as {need}")
    for nouns, noun in SINGULAR.items():
        said = [text.replace(f" 1 {nouns}", f" 1 {noun}") for text in said]
    first = f"{said[0]} ({premise})" if premise else said[0]
    verdict = chained._replace(proved="; ".join([first, *said[1:]]))
    verdict.conclusions, verdict.premise = tuple(said), premise
    verdict.kind, verdict.figures = kind, dict(measured)
    verdict.lower_bound, verdict.optimal = lower, optimal
    return verdict


def least(judge: Judge, claims: list[Any], procedure: str) -> int:
    """The figure that the first claim attains and the second proves least.

    Rejects if the two figures differ. A figure of 0 needs no second claim.
    """
    kind, figure, obstacle, needed = LEAST[procedure]
    first, _, attained = judge.measure(claims, 0)
    meet = first == kind and not attained.get("deficit")
    if meet and attained[figure]:
        second, _, found = judge.measure(claims, 1)
        meet = second == obstacle and found[needed] == attained[figure]
    if not meet:
        raise Rejected("not-least", "the result does not meet its lower bound")
    return attained[figure]
