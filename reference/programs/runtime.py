"""Run a user's vertex program in the LOCAL model: a generator for each vertex, a yield a round."""

import pickle
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, fields, is_dataclass
from enum import Enum
from functools import cached_property
from numbers import Integral
from random import Random
from typing import Any, TypeVar

from certify.errors import InputError
from certify.graph import Graph

Output = TypeVar("Output")
Message = Any  # each program has its own
Running = Generator[Message, list[Message], Output]
Program = Callable[["Vertex"], Running[Output]]
Transcript = list[dict[Any, list[Message]]]  # by round, by the sender's label and by port

STILL_RUNNING = "still running at the limit on rounds"


@dataclass(frozen=True)
class ByPort:
    """What `Vertex.by_port` returns: a round's messages, one for each port."""

    messages: list[Message]


@dataclass
class Vertex:
    """All that a vertex knows at the start. Its edges are its ports, 0..degree−1.

    `id` is its identifier, from 1 to `id_range`. `n` and `max_degree` are the graph's number of
    vertices and greatest degree. `input` is what `simulate` was given for it, or None.
    """

    id: int
    degree: int
    n: int
    id_range: int
    max_degree: int
    input: Any
    _seed: int = field(repr=False)

    @cached_property
    def random(self) -> Random:
        """This vertex's own generator, which depends on the run's seed and on `id` alone."""
        return Random(f"{self._seed} {self.id}")

    def by_port(self, messages: Sequence[Message] | Mapping[int, Message]) -> ByPort:
        """Yield this to send each port its own message: from a list, or a dict of some ports."""
        ports = range(self.degree)
        if not isinstance(messages, Mapping):
            if len(messages := list(messages)) != self.degree:
                raise ValueError(f"the degree is {self.degree}, but the list has {len(messages)}")
            return ByPort(messages)
        for port in messages:
            if port not in ports:
                raise ValueError(f"a vertex of degree {self.degree} has no port {port!r}")
        return ByPort([messages.get(port) for port in ports])


@dataclass
class History:
    """What has happened in a run, which a failure may have cut short. Lists are by vertex number.

    `nodes` has the caller's label for each vertex. `messages` has a count for each round, and
    `trace` has the messages themselves for the first `traced_rounds` rounds. `halted_after` maps
    each vertex that has halted to the number of rounds that it took.
    """

    graph: Graph
    nodes: list[Any]
    ids: list[int]
    inputs: list[Any] = field(default_factory=list)  # kept only if a report could show them
    inputs_are_parents: bool = False  # whether each input lists the ports of the vertex's parents
    traced_rounds: int = 0
    trace: Transcript = field(default_factory=list)
    messages: list[int] = field(default_factory=list)
    max_message_bits: int = 0
    halted_after: dict[int, int] = field(default_factory=dict)
    outputs: list[Any] = field(default_factory=list)


class ProgramError(Exception):
    """A vertex program raised the exception in `__cause__`, or else exceeded a limit.

    `labels` names the vertex that raised it, or those still running. `round` counts the rounds
    that were complete, and `trace` is as for a Simulation.
    """

    def __init__(self, reason: str, round: int, vertices: Sequence[int]) -> None:
        super().__init__(reason, round, vertices)
        self.reason = reason
        self.round = round
        self.vertices = vertices
        self.labels: tuple[object, ...] = tuple(vertices)
        self.trace: Transcript | None = None
        self._history: History | None = None

    def __reduce__(self) -> tuple[object, ...]:
        """Leave the history behind, since it may hold outputs that cannot be pickled."""
        return type(self), self.args, vars(self) | {"_history": None}

    def __str__(self) -> str:
        shown = ", ".join(map(repr, self.labels[:12]))
        if self.labels[12:]:
            shown += f", ... ({len(self.labels):,} in all)"
        when = f"after round {self.round:,}" if self.round else "before round 1"
        return f"{'vertices' if self.labels[1:] else 'vertex'} {shown}, {when}: {self.reason}"


def execute(
    program: Program[Output],
    vertices: list[Vertex],
    history: History,
    max_rounds: int,
    max_bits: int | None,
) -> None:
    """Run the rounds until every vertex has halted, and write what happens into `history`.

    The time of a round is in proportion to the degrees of the vertices that still run.
    """
    post = Post(history)
    history.outputs = [None] * len(vertices)
    running = {v: _start(program, vertex, v) for v, vertex in enumerate(vertices)}
    heard: dict[int, Any] = dict.fromkeys(running)  # a generator starts on None
    for rounds in range(max_rounds + 1):
        traced = rounds < history.traced_rounds
        for v, messages in heard.items():
            try:
                post.send(v, running[v].send(messages))
                if traced:
                    post.record(v, rounds)
            except StopIteration as halt:
                history.outputs[v] = halt.value
                history.halted_after[v] = rounds
                del running[v]
                post.send(v, None)
            except Exception as error:
                raise ProgramError(repr(error), rounds, [v]) from error
            if max_bits is not None and history.max_message_bits > max_bits:
                post.deliver(())  # so that a report shows this message
                sizes = f"{history.max_message_bits:,} bits, where the limit is {max_bits:,}"
                raise ProgramError(f"a message has {sizes}", rounds, [v])
        if not running:
            return
        heard = post.deliver(running)
    history.messages.pop()  # the round beyond the limit did not take place
    raise ProgramError(STILL_RUNNING, max_rounds, list(running))


def _start(program: Program[Output], vertex: Vertex, v: int) -> Running[Output]:
    try:
        started = program(vertex)
    except Exception as error:
        raise ProgramError(repr(error), 0, [v]) from error
    if not isinstance(started, Generator):
        raise InputError(
            "a vertex program is a generator function, with `heard = yield message` for each "
            f"round; this one returned {type(started).__name__} without a yield"
        )
    return started


class Post:
    """Carries a round's messages. An immutable one is shared, and any other is copied."""

    def __init__(self, history: History) -> None:
        self.history = history
        self.neighbors = history.graph.neighbors
        self.shared: list[Message] = [None] * len(self.neighbors)  # what each sent to all its ports
        self.private: dict[int, dict[int, Message]] = {}  # by receiver, and then by sender
        self.sent = 0  # messages in this round

    def send(self, v: int, message: Message) -> None:
        """Take what v has yielded: None, one message for all its ports, or a ByPort."""
        self.shared[v] = None
        if message is None or not (near := self.neighbors[v]):
            return
        if isinstance(message, ByPort):
            for u, own in zip(near, message.messages):
                if own is not None:
                    immutable = self._count(own, 1)
                    self.private.setdefault(u, {})[v] = own if immutable else deepcopy(own)
        elif self._count(message, len(near)):
            self.shared[v] = message
        else:
            for u in near:
                self.private.setdefault(u, {})[v] = deepcopy(message)

    def record(self, v: int, rounds: int) -> None:
        """Add what v has just sent to the trace, with copies of what its receivers may change."""
        trace = self.history.trace
        if len(trace) == rounds:
            trace.append({})
        sent = trace[rounds][self.history.nodes[v]] = [self.shared[v]] * len(self.neighbors[v])
        for port, u in enumerate(self.neighbors[v] if self.private else ()):
            if v in self.private.get(u, ()):
                sent[port] = deepcopy(self.private[u][v])

    def deliver(self, receivers: Iterable[int]) -> dict[int, list[Message]]:
        """End the round, and return what each of these vertices hears, by port."""
        shared, private = self.shared, self.private
        self.history.messages.append(self.sent)
        self.private = {}
        self.sent = 0
        return {
            v: [private[v].get(u, shared[u]) for u in self.neighbors[v]]
            if v in private
            else [shared[u] for u in self.neighbors[v]]
            for v in receivers
        }

    def _count(self, message: Message, copies: int) -> bool:
        """Count a message that goes over `copies` ports, and return whether it is immutable."""
        bits, immutable = measure(message)
        self.sent += copies
        self.history.max_message_bits = max(self.history.max_message_bits, bits, 1)
        return immutable


def measure(message: Message) -> tuple[int, bool]:
    """A message's size in bits, and whether it is immutable. A container's item costs 1 or more.

    >>> measure((5, True, "ab")), measure([-5, 0.5]), measure([None, None])
    ((20, True), (68, False), (2, False))
    """
    if message is None:
        return 0, True
    if isinstance(message, Enum):
        return max(1, (len(type(message)) - 1).bit_length()), True
    immutable = not hasattr(message, "__dict__")  # a subclass of int or tuple may carry attributes
    if isinstance(message, int | Integral):
        return max(1, int(message).bit_length()) + (int(message) < 0), immutable
    if isinstance(message, float):
        return 64, immutable
    if isinstance(message, str):
        return 8 * len(message.encode(errors="surrogatepass")), immutable
    if isinstance(message, bytes):
        return 8 * len(message), immutable
    if isinstance(message, tuple | frozenset | list | set):
        parts = list(message)
    elif isinstance(message, dict):
        parts = [*message, *message.values()]
    elif callable(message):  # a copy of a function would still reach its sender's variables
        raise TypeError(f"a message holds data, and cannot hold {message!r}")
    elif is_dataclass(message):
        parts = [getattr(message, part.name) for part in fields(message)]
    else:
        return 8 * len(pickle.dumps(message)), False
    bits = 0
    immutable = immutable and isinstance(message, tuple | frozenset)
    for part_bits, part_immutable in map(measure, parts):
        bits += part_bits or 1
        immutable = immutable and part_immutable
    return bits, immutable
