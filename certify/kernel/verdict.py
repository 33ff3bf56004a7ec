"""The two outcomes of a check."""

from typing import NamedTuple


class Stage(NamedTuple):
    """A claim that holds. `bounds` are recomputed; `rounds` (scheduled, active) only reported."""

    kind: str
    statement: str
    scope: str
    bounds: dict[str, int]
    measured: dict[str, int]
    rounds: tuple[int, int] | None


class Verdict(NamedTuple):
    """A certificate that holds: a stage for each claim, and a sentence on what is now proved."""

    procedure: str
    statement: str
    stages: tuple[Stage, ...]
    proved: str


class Rejected(Exception):
    """A certificate that breaks `rule`, in the claim with index `claim` or else in its header.

    `vertices` is the culprit vertex, edge or cycle, and `labels` is the same in the user's names.
    """

    def __init__(self, rule: str, reason: str, vertices: tuple[int, ...] = ()) -> None:
        super().__init__(rule, reason, vertices)
        self.rule = rule
        self.reason = reason
        self.vertices = vertices
        self.labels: tuple[str, ...] = ()
        self.claim: int | None = None
        self.place = "the certificate"

    def __str__(self) -> str:
        shown = ", ".join(map(repr, self.labels[:12]))
        if self.labels[12:]:
            shown += f", ... ({len(self.labels)} in all)"
        return f"{self.place} breaks rule {self.rule}: {self.reason}{shown and ': '}{shown}"


def reject(rule: str, reason: str, *vertices: int) -> None:
    """Fail a rule about meaning. Tests switch these off one by one, to show that each is needed.

    A rule about shape raises Rejected itself, since nothing could go on without it.
    """
    raise Rejected(rule, reason, vertices)
