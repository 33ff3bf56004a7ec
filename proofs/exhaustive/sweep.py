"""Apply a judge to a stream of graphs, in chunks: in parallel, and resumable."""

import json
import os
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Protocol

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.formats.graph6 import decode_graph6
from proofs.exhaustive.counterexample import Counterexample

CHUNK = 32
IN_FLIGHT = 256  # chunks: enough to keep a cluster busy, without reading a whole pipe
_HEADING = b"arbprove journal 1\n"


class GraphJudge(Protocol):
    """Called on a graph, it returns what is wrong on it or on a relabelling of it, or else None.

    It may add to the `tally`. Its `journal_key` is a text that tells its sweep from any other.
    """

    @property
    def journal_key(self) -> str: ...

    def __call__(self, graph: Graph, tally: Counter[str], /) -> Counterexample | str | None: ...


@dataclass
class SweepResult:
    """The counts of what a sweep did, and the failure with the fewest vertices and then edges."""

    tally: Counter[str] = field(default_factory=Counter)
    smallest: Counterexample | None = None

    def add(self, other: "SweepResult") -> None:
        self.tally.update(other.tally)
        if other.smallest and (not self.smallest or other.smallest[:2] < self.smallest[:2]):
            self.smallest = other.smallest


def judge_all(
    judge: GraphJudge, lines: Iterable[str], smallest: Counterexample | None
) -> SweepResult:
    """Judge each graph6 line, except those no smaller than the `smallest` failure so far."""
    outcome = SweepResult(smallest=smallest)
    for line in lines:
        graph = decode_graph6(line)
        if not outcome.smallest or (graph.vertices, graph.edges) < outcome.smallest[:2]:
            outcome.tally["graphs"] += 1
            found = judge(graph, outcome.tally)
            if found and isinstance(found, str):
                outcome.smallest = Counterexample(graph.vertices, graph.edges, line, found)
            elif isinstance(found, Counterexample):
                outcome.smallest = found
    return outcome


def sweep(
    judge: GraphJudge,
    lines: Iterable[str],
    pool: Executor,
    total: SweepResult,
    journal: Path | None = None,
    ascending: bool = False,
) -> None:
    """Add every graph's outcome to `total`, which a progress line may watch.

    If the graphs are `ascending` in size, it stops at those that are larger than a failure.

    The journal gets a line for each finished chunk, in order. A later sweep replays those lines,
    so that nothing is lost and nothing is counted twice.
    """
    chunks = _chunks(judge.journal_key if journal else "", lines)
    if journal:
        _replay(journal, chunks, total)
    pending: deque[tuple[str, Future[SweepResult]]] = deque()

    def collect() -> None:
        key, future = pending.popleft()
        outcome = future.result()
        total.add(outcome)
        if journal:
            with journal.open("a") as file:
                new = outcome.smallest if outcome.smallest is total.smallest else None
                found = new and [*new, vars(new)]
                file.write(json.dumps([key, outcome.tally, found]) + "\n")

    try:
        for number, (key, chunk) in enumerate(chunks):
            found = total.smallest
            if ascending and found and decode_graph6(chunk[0]).vertices > found.vertices:
                break
            pending.append((key, pool.submit(judge_all, judge, chunk, found)))
            # Start slowly: a program that hangs on everything should cost few time-outs.
            while pending and (len(pending) > min(number, IN_FLIGHT) or pending[0][1].done()):
                collect()
        while pending:
            collect()
    finally:
        for _, future in pending:
            future.cancel()


def key_text(name: str, always: Mapping[str, object], if_set: Mapping[str, object]) -> str:
    """Part of a journal's key: `name(key=value, ...)`, with `always` and what is set of `if_set`.

    The name, the keys and their order are a file format: to change one orphans users' journals,
    whatever the classes and fields are called today. A new option goes at the end of `if_set`, so
    that a sweep which does not use it keeps its key.
    """
    kept = {key: x for key, x in if_set.items() if x is not None and x is not False}
    return f"{name}({', '.join(f'{key}={x!r}' for key, x in {**always, **kept}.items())})"


def _chunks(judge_key: str, lines: Iterable[str]) -> Iterator[tuple[str, list[str]]]:
    """The lines in chunks, each after the key under which a journal records it."""
    stream = iter(lines)
    while chunk := list(islice(stream, CHUNK)):
        yield sha256(f"({judge_key}, {chunk!r})".encode()).hexdigest()[:16], chunk


def _replay(journal: Path, chunks: Iterator[tuple[str, list[str]]], total: SweepResult) -> None:
    """Add the journal's outcomes to `total`, and use up their chunks. A new journal is begun."""
    if not journal.exists():
        journal.write_bytes(_HEADING)
    stranger = InputError(f"{journal} is not the journal of this sweep; name a new file")
    with journal.open("rb") as file:
        if file.readline() != _HEADING:
            raise stranger
        whole = file.tell()
        for line in file:
            if not line.endswith(b"\n"):  # a kill cut it short, so its chunk runs again
                break
            try:
                key, tally, found = json.loads(line)
                if found:
                    # Older journals have the kind of a failure only as the start of its problem.
                    details = {"_kind": str(found[3]).partition(":")[0]} | dict(*found[4:])
                    found = Counterexample(*found[:4]).having(**details)
                total.add(SweepResult(Counter(tally), found))
            except (ValueError, TypeError, LookupError):
                raise stranger from None
            if key != next(chunks, [None])[0]:
                raise stranger
            whole += len(line)
    os.truncate(journal, whole)
