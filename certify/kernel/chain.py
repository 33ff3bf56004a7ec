"""Take the claims in order, and keep what each has established."""

from collections.abc import Sequence, Set

from certify.graph import Graph
from certify.kernel import fields
from certify.kernel.bounds import Ratio
from certify.kernel.fields import Lists, Object
from certify.kernel.result import Judge
from certify.kernel.verdict import Rejected, Stage, reject
from certify.kernel.witnesses import KINDS, Edges, Finding

CLAIM = {"kind", "statement", "bounds", "witness"}


class Chain:
    """Every bound comes from the caller, never from a claim."""

    # The parameters that all blocks share.
    epsilon: Ratio
    id_range: int

    # What the latest claim of each kind has established.
    layer: list[int]
    parents: Lists
    way: list[int]
    out_degree: int
    deficit: int
    length: int
    color: list[int]
    palette: int
    one_colored: Sequence[int]  # places among the scope's edges

    def __init__(self, graph: Graph, judge: Judge) -> None:
        self.graph, self.n, self.judge = graph, graph.vertices, judge
        self.claims: list[object] = []
        self.stages: list[Stage] = []
        self.index: int | None = None  # of the claim in hand, which a rejection names
        self.scopes = {"graph": judge.whole}
        self.scope = "graph"
        self.class_of, self.classes = [0] * self.n, 1
        self.rounds = 0  # scheduled since the last claim
        self.fallbacks: list[str] = []
        self.detours: list[str] = []

    def open(self, kind: str, statement: str, keys: Set[str] | None = None) -> Object:
        """The witness of the next claim, which must be of this kind and statement."""
        self.index, self.kind, self.statement = len(self.stages), kind, statement
        if self.index == len(self.claims):
            raise Rejected("claim-missing", "the claims end before this one")
        self.claim = fields.record(self.claims[self.index], "a claim", CLAIM, {"rounds"})
        if self.claim["kind"] != kind or self.claim["statement"] != statement:
            reject("claim-order", "another kind or statement stands in this claim's place")
        return fields.record(self.claim["witness"], "witness", keys or KINDS[kind][0])

    def close(self, scope: str, due: dict[str, int], measured: dict[str, int]) -> None:
        """Record the claim in hand, which must state the bounds that are due."""
        stated = fields.record(self.claim["bounds"], "bounds", due.keys())
        for name, bound in due.items():
            if fields.natural(stated[name], name) != bound:
                reject("bound", f"the bound on {name} must be {bound}")
        rounds = None
        if "rounds" in self.claim:
            told = fields.record(self.claim["rounds"], "rounds", {"scheduled", "active"})
            scheduled = fields.natural(told["scheduled"], "scheduled")
            rounds = scheduled, fields.natural(told["active"], "active")
        self.stages.append(Stage(self.kind, self.statement, scope, due, measured, rounds))
        self.stages[-1].rounds_scheduled, self.rounds = self.rounds, 0

    def end(self) -> None:
        if len(self.claims) > len(self.stages):
            self.index, self.kind = len(self.stages), ""
            reject("claim-surplus", "the procedure ends before this claim")

    def locate(self, error: Rejected) -> None:
        """Say where a rejection arose, in the user's labels."""
        error.labels = tuple(self.graph.labels[v] for v in error.vertices)
        if error.claim is not None:  # the chain had let it pass
            self.index, (self.kind, self.statement) = error.claim, self.stages[error.claim][:2]
        if self.index is not None:
            error.claim, error.place = self.index, f"claim {self.index}"
            if self.kind:
                error.place += f" ({self.kind}, {self.statement})"

    def next_is(self, kind: str) -> bool:
        done = len(self.stages)
        claim = self.claims[done] if done < len(self.claims) else None
        return isinstance(claim, dict) and claim.get("kind") == kind

    def take(self, kind: str, statement: str, **due: int) -> Finding:
        """The next claim, on the whole graph."""
        return self.decide("graph", self.open(kind, statement), due)

    def decide(self, scope: str, witness: Object, due: dict[str, int], **hint: object) -> Finding:
        finding = self.judge.decide(self.kind, self.scopes[scope], witness, due, **hint)
        self.close(scope, due, finding.measured)
        return finding

    def coloring(
        self, statement: str, scope: str, defect: int, colors: int, witness: Object | None = None
    ) -> None:
        witness = witness or self.open("coloring", statement)
        self.color = self.decide(scope, witness, {"defect": defect, "colors": colors}).values
        self.palette = colors

    def orientation(
        self,
        statement: str,
        out_degree: int,
        deficit: int,
        length: int,
        way: list[int] | None = None,
    ) -> None:
        """`way`, if given, is how each edge must run."""
        witness = self.open("orientation", statement)
        due = {"out_degree": out_degree, "deficit": deficit, "length": length}
        self.way = self.decide(self.scope, witness, due, way=way).values
        self.parents = fields.array(witness["parents"], "parents")
        self.out_degree, self.deficit, self.length = out_degree, deficit, length

    def arbdefective(self, statement: str, arbdefect: int, colors: int) -> None:
        witness = self.open("arbdefective", statement)
        due = {"arbdefect": arbdefect, "colors": colors}
        _, self.color, self.one_colored = self.decide(self.scope, witness, due)
        self.palette = colors

    def part(self, places: Sequence[int]) -> Edges:
        """The scope's edges at these places."""
        n, low, high = self.scopes[self.scope]
        return Edges(n, [low[e] for e in places], [high[e] for e in places])
