"""The LOCAL model with no short cut, for `arbprove` to hold the fast network to.

Every vertex runs its own instance of the procedure, in a thread, on lists of one entry. It knows
its neighbors only by port, and sends a message in every scheduled round, needed or not. The harness
carries the messages and keeps the only clock. Threads run one at a time, so a run is deterministic.
"""

from collections.abc import Callable, Generator, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from queue import SimpleQueue
from random import Random
from threading import Thread
from typing import Self, TypeVar, cast

from reference.network import HALTED, Network, Parents, Values
from reference.network.model import AnyLinks, Common, Links, ScheduleError, Step, Trace
from reference.runs.jobs import Job, perform

T = TypeVar("T")
Phase = Generator[int | None, list[int | None], T]
"""`heard = yield message` is one round, and `heard` is by port."""


@dataclass
class Clock:
    """The current round, and the rounds in which some state changed. No rule can read it."""

    now: int = 0
    active: set[int] = field(default_factory=set)


class LiteralNetwork(Network):
    """A network as one vertex sees it. Its links are the ports that it has not silenced."""

    def __init__(self, common: Common, identifier: int, degree: int, clock: Clock) -> None:
        super().__init__(common, [identifier], [list(range(degree))], Trace())
        self._clock = clock
        self.phases: SimpleQueue[Phase[object] | BaseException | None] = SimpleQueue()
        self.results: SimpleQueue[object] = SimpleQueue()

    def round(
        self,
        rule: Callable[[int, list[int]], int],
        states: Values,
        parents: Parents | None = None,
    ) -> Values:
        def phase(own: int) -> Phase[int]:
            heard = yield own
            return self._note_if_changed(
                own, rule(own, _heard_on_ports(heard, (parents or self)._links[0]))
            )

        return Values([self._run_phase(phase(*states._states))])

    def rounds(
        self,
        rule: Callable[[int, list[int], int], int],
        states: Values,
        due: Callable[[int], int],
        scheduled: int,
    ) -> Values:
        def phase(own: int) -> Phase[int]:
            for now in range(1, scheduled + 1):
                heard = yield own
                if (when := due(own)) != HALTED and when <= now:
                    own = self._note_if_changed(
                        own, rule(own, _heard_on_ports(heard, self._links[0]), now)
                    )
            return own

        return Values([self._run_phase(phase(*states._states))])

    def wave(self, rule: Callable[[list[int]], int], parents: Parents, length: int) -> Values:
        def phase(above: list[int]) -> Phase[int]:
            choice = None if above else rule([])
            for _ in range(length):
                heard = yield choice
                if choice is None and all(heard[port] is not None for port in above):
                    choice = self._note_if_changed(None, rule(_heard_on_ports(heard, above)))
            if choice is None:
                raise ScheduleError(f"a wave of {length} rounds ended while a vertex still waited")
            return choice

        return Values([self._run_phase(phase(*parents._links))])

    def orient(self, is_parent: Callable[[int, int], bool], states: Values) -> Parents:
        return Parents(
            [
                self._note_if_changed(
                    [], self._run_phase(self._select_ports(is_parent, *states._states))
                )
            ]
        )

    def within(self, classes: Values) -> Self:
        inner = copy(self)
        kept = self._run_phase(
            self._select_ports(lambda own, theirs: own == theirs, *classes._states)
        )
        inner._links = [self._note_if_changed(self._links[0], kept)]
        return inner

    def record(
        self,
        kind: str,
        statement: str,
        bounds: dict[str, int],
        *,
        parents: Parents | None = None,
        steps: Sequence[Step] | None = None,
        **values: Values,
    ) -> None:
        super().record(kind, statement, bounds, parents=parents, steps=steps, **values)
        self._trace.stages[-1].rounds = (self._clock.now, 0)  # the harness turns it into counts

    def _select_ports(self, keep: Callable[[int, int], bool], own: int) -> Phase[list[int]]:
        ports = self._links[0]
        heard = _heard_on_ports((yield own), ports)
        return [port for port, theirs in zip(ports, heard) if keep(own, theirs)]

    def _note_if_changed(self, before: object, after: T) -> T:
        if before != after:
            self._clock.active.add(self._clock.now)
        return after

    def _run_phase(self, phase: Phase[T]) -> T:
        """Have the harness run this phase's rounds, and return the phase's result once it ends."""
        self.phases.put(phase)
        if (result := self.results.get()) is None:
            raise ScheduleError("the run was given up")
        return cast("T", result)


def literally(job: Job, common: Common, ids: list[int], links: Links, seed: int = 0) -> Trace:
    """Run the job with one thread for each vertex, and return its trace.

    The seed shuffles each vertex's ports, so that their order says nothing of the neighbors.
    """
    random, clock = Random(seed), Clock()
    wires = [random.sample(near, len(near)) for near in links]
    vertices = [LiteralNetwork(common, own, len(near), clock) for own, near in zip(ids, wires)]
    threads: list[Thread] = []
    phases: dict[int, Phase[object]] = {}
    sent: list[int | None] = [None] * len(vertices)

    def resume(v: int) -> None:
        """Let v compute until it has a message to send, or halts."""
        while (phase := vertices[v].phases.get()) is not None:
            if isinstance(phase, BaseException):
                raise phase
            try:
                phases[v], sent[v] = phase, next(phase)
                return
            except StopIteration as end:  # a phase of no rounds
                vertices[v].results.put(end.value)
        phases.pop(v, None)

    try:
        for v, vertex in enumerate(vertices):
            given = job.given and job.given._replace(
                parents=[[wires[v].index(u) for u in job.given.parents[v]]]
            )
            threads.append(Thread(target=_run_vertex, args=(vertex, job._replace(given=given))))
            threads[-1].start()
            resume(v)
        while phases:
            clock.now += 1
            inboxes = [(v, [sent[u] for u in wires[v]]) for v in phases]
            for v, heard in inboxes:
                try:
                    sent[v] = phases[v].send(heard)
                except StopIteration as end:
                    sent[v] = None
                    vertices[v].results.put(end.value)
                    resume(v)
    finally:
        for vertex, thread in zip(vertices, threads):
            vertex.results.put(None)
            thread.join()
    return _joined_traces([vertex._trace for vertex in vertices], wires, clock)


def _run_vertex(vertex: LiteralNetwork, job: Job) -> None:
    try:
        perform(vertex, job)
        vertex.phases.put(None)
    except BaseException as error:
        vertex.phases.put(error)


def _heard_on_ports(heard: list[int | None], ports: list[int]) -> list[int]:
    values = [value for port in ports if (value := heard[port]) is not None]
    if len(values) < len(ports):
        raise ScheduleError("a vertex listened to a neighbor that had halted or was in a wave")
    return values


def _joined_traces(traces: list[Trace], wires: Links, clock: Clock) -> Trace:
    """Join the vertices' own traces into one, turning ports back into vertices."""

    def stages_without_values(trace: Trace) -> object:
        return [(s.kind, s.statement, s.bounds, s.steps, s.rounds) for s in trace.stages]

    def ports_as_vertices(ports: list[AnyLinks]) -> Links:
        return [sorted(near[port] for port in own) for near, (own,) in zip(wires, ports)]

    if any(stages_without_values(trace) != stages_without_values(traces[0]) for trace in traces):
        raise ScheduleError("the vertices did not close the same stages in the same rounds")
    stages, start = [], 0
    for parts in zip(*(trace.stages for trace in traces)):
        first = parts[0]
        end = first.rounds[0] if first.rounds else start
        stage = replace(
            first,
            values={name: [x for s in parts for x in s.values[name]] for name in first.values},
            links=ports_as_vertices([s.links for s in parts]),
            parents=first.parents and ports_as_vertices([s.parents or [] for s in parts]),
            rounds=(end - start, sum(start < now <= end for now in clock.active)),
        )
        stages.append(stage)
        start = end
    if start != clock.now:
        raise ScheduleError(f"{clock.now - start} rounds after the last stage are in no record")
    return Trace(stages, traces[0].branches if traces else [])
