"""What a vertex knows before a run, and what a run leaves behind."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

Links = list[list[int]]
"""For each vertex, some of its neighbors."""


class AnyLinks(Protocol):
    """The same, however they are kept."""

    def __len__(self) -> int: ...
    def __getitem__(self, v: int, /) -> list[int]: ...
    def __iter__(self) -> Iterator[list[int]]: ...


class StalledError(Exception):
    """A procedure gave up, as the graph is not what it was told."""


class ScheduleError(Exception):
    """A procedure needed a round that it had not scheduled, or one of its rules failed."""


class Common(NamedTuple):
    """What every vertex knows of the whole graph."""

    n: int
    id_range: int
    max_degree: int


class Step(NamedTuple):
    """One Arb-Recolor round: polynomials of degree at most k over F_q, and the defect after it."""

    q: int
    k: int
    d: int


@dataclass
class Record:
    """A finished phase: what it promises, what it took, and what its vertices hold."""

    kind: str
    statement: str
    bounds: dict[str, int]
    values: dict[str, list[int]] = field(default_factory=dict)
    links: AnyLinks = field(default_factory=list)
    parents: AnyLinks | None = None
    steps: Sequence[Step] | None = None
    rounds: tuple[int, int] | None = None


@dataclass
class Trace:
    """The record of a run. `scheduled` and `active` count the rounds since the last stage."""

    stages: list[Record] = field(default_factory=list)
    branches: list[str] = field(default_factory=list)
    fell_back: bool = False
    scheduled: int = 0
    active: int = 0

    def total(self) -> int:
        """The scheduled rounds so far."""
        return self.scheduled + sum(stage.rounds[0] for stage in self.stages if stage.rounds)

    def total_active(self) -> int:
        return self.active + sum(stage.rounds[1] for stage in self.stages if stage.rounds)

    def branch(self) -> str:
        return "; ".join(self.branches) or "main"
