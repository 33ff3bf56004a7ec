"""Take the claims in order, and keep what each has established."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, field

from certify.graph import Graph
from certify.kernel import fields
from certify.kernel.bounds import Ratio
from certify.kernel.fields import Lists, Object
from certify.kernel.result import Judge
from certify.kernel.verdict import Rejected, Stage, reject
from certify.kernel.witnesses import KINDS, Edges, Finding

CLAIM = {"kind", "statement", "bounds", "witness"}


@dataclass(eq=False, repr=False)
class Chain:
    """The state of a walk through a certificate's claims, which the blocks advance.

    Every bound comes from the block that asks for a claim, and never from the claim itself.
    """

    graph: Graph
    judge: Judge
    claims: list[object] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)  # one for each claim that has held
    rounds: int = 0  # scheduled since the last claim
    fallbacks: list[str] = field(default_factory=list)
    detours: list[str] = field(default_factory=list)
    n: int = field(init=False)

    # The parameters that all blocks share.
    epsilon: Ratio = field(init=False)
    id_range: int = field(init=False)

    # The claim in hand, which a rejection names.
    index: int | None = None
    claim: Object = field(init=False)
    kind: str = field(init=False)
    statement: str = field(init=False)

    # The edges that claims speak of: the whole graph's, or those inside classes or layers.
    scopes: dict[str, Edges] = field(init=False)
    scope: str = "graph"
    class_of: list[int] = field(init=False)
    classes: int = 1

    # What the latest claim of each kind has established.
    layer: list[int] = field(init=False)
    parents: Lists = field(init=False)
    way: list[int] = field(init=False)
    out_degree: int = field(init=False)
    deficit: int = field(init=False)
    length: int = field(init=False)
    color: list[int] = field(init=False)
    palette: int = field(init=False)
    one_colored: Sequence[int] = field(init=False)  # places among the scope's edges

    def __post_init__(self) -> None:
        self.n = self.graph.vertices
        self.scopes = {"graph": self.judge.whole}
        self.class_of = [0] * self.n

    def open(self, kind: str, statement: str, keys: Set[str] | None = None) -> Object:
        """Take up the next claim, and return its witness.

        It is rejected unless it has this kind and statement, and its witness has just the kind's
        keys, or `keys` if they are given.
        """
        self.index = len(self.stages)
        self.kind, self.statement = kind, statement
        if self.index == len(self.claims):
            raise Rejected("claim-missing", "the claims end before this one")
        self.claim = fields.decode_record(self.claims[self.index], "a claim", CLAIM, {"rounds"})
        if self.claim["kind"] != kind or self.claim["statement"] != statement:
            reject("claim-order", "another kind or statement stands in this claim's place")
        return fields.decode_record(self.claim["witness"], "witness", keys or KINDS[kind][0])

    def close(self, scope: str, due: dict[str, int], measured: dict[str, int]) -> None:
        """Record the claim in hand as a stage. Rejects it unless its bounds are the `due` ones."""
        stated = fields.decode_record(self.claim["bounds"], "bounds", due.keys())
        for name, bound in due.items():
            if fields.decode_natural(stated[name], name) != bound:
                reject("bound", f"the bound on {name} must be {bound}")
        rounds = None
        if "rounds" in self.claim:
            told = fields.decode_record(self.claim["rounds"], "rounds", {"scheduled", "active"})
            scheduled = fields.decode_natural(told["scheduled"], "scheduled")
            rounds = scheduled, fields.decode_natural(told["active"], "active")
        self.stages.append(Stage(self.kind, self.statement, scope, due, measured, rounds))
        self.stages[-1].rounds_scheduled, self.rounds = self.rounds, 0

    def reject_surplus_claims(self) -> None:
        if len(self.claims) > len(self.stages):
            self.index, self.kind = len(self.stages), ""
            reject("claim-surplus", "the procedure ends before this claim")

    def locate(self, error: Rejected) -> None:
        """Give a rejection the claim in which it arose, and its culprits' labels."""
        error.labels = tuple(self.graph.labels[v] for v in error.vertices)
        if error.claim is not None:  # the chain had let it pass
            self.index, (self.kind, self.statement) = error.claim, self.stages[error.claim][:2]
        if self.index is not None:
            error.claim, error.place = self.index, f"claim {self.index}"
            if self.kind:
                error.place += f" ({self.kind}, {self.statement})"

    def next_claim_has_kind(self, kind: str) -> bool:
        done = len(self.stages)
        claim = self.claims[done] if done < len(self.claims) else None
        return isinstance(claim, dict) and claim.get("kind") == kind

    def take(self, kind: str, statement: str, **due: int) -> Finding:
        """Check the next claim on the whole graph, with these bounds. Returns the finding."""
        return self.decide_and_close("graph", self.open(kind, statement), due)

    def decide_and_close(
        self, scope: str, witness: Object, due: dict[str, int], **hint: object
    ) -> Finding:
        finding = self.judge.decide(self.kind, self.scopes[scope], witness, due, **hint)
        self.close(scope, due, finding.measured)
        return finding

    def take_coloring(
        self, statement: str, scope: str, defect: int, colors: int, witness: Object | None = None
    ) -> None:
        witness = witness or self.open("coloring", statement)
        self.color = self.decide_and_close(
            scope, witness, {"defect": defect, "colors": colors}
        ).values
        self.palette = colors

    def take_orientation(
        self,
        statement: str,
        out_degree: int,
        deficit: int,
        length: int,
        way: list[int] | None = None,
    ) -> None:
        """Check that the next claim is an acyclic orientation within these bounds, and keep it.

        `way`, if given, is the direction that each edge must have.
        """
        witness = self.open("orientation", statement)
        due = {"out_degree": out_degree, "deficit": deficit, "length": length}
        self.way = self.decide_and_close(self.scope, witness, due, way=way).values
        self.parents = fields.decode_array(witness["parents"], "parents")
        self.out_degree, self.deficit, self.length = out_degree, deficit, length

    def take_arbdefective(self, statement: str, arbdefect: int, colors: int) -> None:
        witness = self.open("arbdefective", statement)
        due = {"arbdefect": arbdefect, "colors": colors}
        _, self.color, self.one_colored = self.decide_and_close(self.scope, witness, due)
        self.palette = colors

    def part(self, places: Sequence[int]) -> Edges:
        """Those of the current scope's edges that stand at these places in its lists."""
        n, low, high = self.scopes[self.scope]
        return Edges(n, [low[e] for e in places], [high[e] for e in places])
