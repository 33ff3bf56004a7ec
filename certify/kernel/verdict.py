"""The two outcomes of a check."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple, TypeVar

from certify.kernel.reasons import Reason, join_first_twelve

Kept = TypeVar("Kept", "Stage", "Verdict")


# Programs unpack these tuples, so their lengths are fixed. All else is an attribute.
class _Stage(NamedTuple):
    kind: str
    statement: str
    scope: str
    bounds: dict[str, int]
    measured: dict[str, int]
    rounds: tuple[int, int] | None


class _Verdict(NamedTuple):
    procedure: str
    statement: str
    stages: "tuple[Stage, ...]"
    proved: str


def _replace(self: Kept, /, **changes: object) -> Kept:
    """A copy with some of the tuple's fields changed. It keeps all other attributes."""
    twin = tuple.__new__(type(self), map(changes.pop, self._fields, self))
    if changes:
        raise ValueError(f"Got unexpected field names: {list(changes)!r}")
    vars(twin).update(vars(self))
    return twin


class Stage(_Stage):
    """A claim that holds.

    The checker works out `bounds` and `rounds_scheduled`. `rounds` (scheduled, active) is only
    what the certificate reports.
    """

    rounds_scheduled: int = 0
    _replace = __replace__ = _replace


class Verdict(_Verdict):
    """A certificate that holds: a stage for each claim, and a sentence on what is now proved.

    That sentence joins the core's `conclusions` and the `premise` of the stages' bounds.
    `fallbacks` says where the parameters take the chain off the statement's main branch.
    A legal coloring may have a `lower_bound` on its colors, and is `optimal` if they meet it.
    """

    conclusions: tuple[str, ...] = ()
    premise = ""
    kind = ""  # of the claim that holds the result
    figures: Mapping[str, int] = MappingProxyType({})  # the core's for it, on the whole graph
    fallbacks: tuple[str, ...] = ()
    detours: tuple[str, ...] = ()  # schedules with more steps than the paper takes
    lower_bound: int | None = None
    optimal: bool = False
    _replace = __replace__ = _replace

    @property
    def rounds_scheduled(self) -> int:
        return sum(stage.rounds_scheduled for stage in self.stages)

    @property
    def notices(self) -> tuple[str, ...]:
        """The rounds that cannot be the paper's. Format version 1 does not reject them."""
        found = list(self.detours)
        for index, stage in enumerate(self.stages):
            due = stage.rounds_scheduled
            scheduled, active = stage.rounds or (due, 0)
            claim = f"claim {index} ({stage.statement}) reports"
            if scheduled != due:
                found.append(f"{claim} scheduled rounds: {scheduled}, but its schedule has {due}")
            if active > due:
                found.append(f"{claim} active rounds: {active}, but its schedule has only {due}")
        return tuple(found)


class Rejected(Exception):
    """A certificate that breaks `rule`, in the claim with index `claim` or else in its header.

    `vertices` is the culprit vertex, edge or cycle, and `labels` is the same in the user's names.
    `facts` may hold the "color" of a clash, for `certify.cli.sentences.rejection`.
    """

    def __init__(self, rule: str, reason: Reason, vertices: tuple[int, ...] = ()) -> None:
        self.subject, self.predicate = ("", reason) if isinstance(reason, str) else reason
        self.reason = reason if isinstance(reason, str) else " ".join(reason)
        super().__init__(rule, self.reason, vertices)
        self.rule = rule
        self.vertices = vertices
        self.facts: dict[str, object] = {}
        self.labels: tuple[str, ...] = ()
        self.claim: int | None = None
        self.place = "the certificate"
        self.audited = False  # whether the place is a result that came with no certificate

    def __str__(self) -> str:
        shown = join_first_twelve(list(map(repr, self.labels)))
        return f"{self.place} breaks rule {self.rule}: {self.reason}{shown and ': '}{shown}"


def reject(rule: str, reason: Reason, *vertices: int) -> None:
    """Fail a rule about meaning. Tests switch these off one by one, to show that each is needed.

    A rule about shape raises Rejected itself, since nothing could go on without it.
    """
    raise Rejected(rule, reason, vertices)
