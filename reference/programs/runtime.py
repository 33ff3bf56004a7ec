"""Run a user's vertex program in the LOCAL model: a generator for each vertex, a yield a round."""

import pickle
from collections.abc import Callable, Generator, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, fields, is_dataclass
from enum import Enum
from functools import cached_property
from numbers import Integral
from random import Random
from typing import Any, TypeVar

from certify.errors import InputError
from reference.network.model import Links

Output = TypeVar("Output")
Message = Any  # each program has its own
Running = Generator[Message, list[Message], Output]
Program = Callable[["Vertex"], Running[Output]]
Transcript = list[dict[Any, list[Message]]]  # by round, by the sender's label and by port

STILL_RUNNING = "still running at the limit on rounds"


@dataclass(frozen=True)
class ByPort:
    """A round's messages, one for each port."""

    messages: list[Message]


@dataclass
class Vertex:
    """All that a vertex knows at the start. Its edges are its ports, 0..degree−1."""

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


class ProgramError(Exception):
    """A vertex program raised the exception in `__cause__`, or else passed a limit.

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

    def __str__(self) -> str:
        shown = ", ".join(map(repr, self.labels[:12]))
        if self.labels[12:]:
            shown += f", ... ({len(self.labels):,} in all)"
        when = f"after round {self.round:,}" if self.round else "before round 1"
        return f"{'vertices' if self.labels[1:] else 'vertex'} {shown}, {when}: {self.reason}"


def execute(
    program: Program[Output], vertices: list[Vertex], post: "Post", max_rounds: int
) -> tuple[list[Any], int]:
    """The outputs and the rounds. A round costs the degrees of the vertices that still run."""
    outputs: list[Output | None] = [None] * len(vertices)
    running = {v: _start(program, vertex, v) for v, vertex in enumerate(vertices)}
    heard: dict[int, Any] = dict.fromkeys(running)  # a generator starts on None
    for rounds in range(max_rounds + 1):
        for v, messages in heard.items():
            try:
                post.send(v, running[v].send(messages))
                if post.trace is not None:
                    post.record(post.trace, v, rounds)
            except StopIteration as halt:
                outputs[v] = halt.value
                del running[v]
                post.send(v, None)
            except Exception as error:
                raise ProgramError(repr(error), rounds, [v]) from error
            if post.max_bits is not None and post.most_bits > post.max_bits:
                sizes = f"{post.most_bits:,} bits, where the limit is {post.max_bits:,}"
                raise ProgramError(f"a message has {sizes}", rounds, [v])
        if not running:
            return outputs, rounds
        heard = post.deliver(running)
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
    """One round's messages. What cannot change is shared, and all else is copied as it is sent."""

    def __init__(
        self, neighbors: Links, nodes: list[Any], max_bits: int | None, trace: bool
    ) -> None:
        self.neighbors, self.nodes, self.max_bits = neighbors, nodes, max_bits
        self.trace: Transcript | None = [] if trace else None
        self.shared: list[Message] = [None] * len(neighbors)
        self.private: dict[int, dict[int, Message]] = {}  # by receiver, and then by sender
        self.messages = 0
        self.most_bits = 0

    def send(self, v: int, message: Message) -> None:
        self.shared[v] = None
        if message is None or not (near := self.neighbors[v]):
            return
        if isinstance(message, ByPort):
            for u, own in zip(near, message.messages):
                if own is not None:
                    fixed = self._count(own, 1)
                    self.private.setdefault(u, {})[v] = own if fixed else deepcopy(own)
        elif self._count(message, len(near)):
            self.shared[v] = message
        else:
            for u in near:
                self.private.setdefault(u, {})[v] = deepcopy(message)

    def record(self, trace: Transcript, v: int, rounds: int) -> None:
        """Keep what v has just sent, with copies of what its receivers may change."""
        if len(trace) == rounds:
            trace.append({})
        sent = trace[rounds][self.nodes[v]] = [self.shared[v]] * len(self.neighbors[v])
        for port, u in enumerate(self.neighbors[v] if self.private else ()):
            if v in self.private.get(u, ()):
                sent[port] = deepcopy(self.private[u][v])

    def deliver(self, receivers: Mapping[int, object]) -> dict[int, list[Message]]:
        shared, private, self.private = self.shared, self.private, {}
        return {
            v: [private[v].get(u, shared[u]) for u in self.neighbors[v]]
            if v in private
            else [shared[u] for u in self.neighbors[v]]
            for v in receivers
        }

    def _count(self, message: Message, copies: int) -> bool:
        bits, fixed = measure(message)
        self.messages += copies
        self.most_bits = max(self.most_bits, bits, 1)
        return fixed


def measure(message: Message) -> tuple[int, bool]:
    """A message's bits, and whether it cannot be changed. What a container holds costs 1 or more.

    >>> measure((5, True, "ab")), measure([-5, 0.5]), measure([None, None])
    ((20, True), (68, False), (2, False))
    """
    if message is None:
        return 0, True
    if isinstance(message, Enum):
        return max(1, (len(type(message)) - 1).bit_length()), True
    fixed = not hasattr(message, "__dict__")  # a subclass of int or tuple may carry attributes
    if isinstance(message, int | Integral):
        return max(1, int(message).bit_length()) + (int(message) < 0), fixed
    if isinstance(message, float):
        return 64, fixed
    if isinstance(message, str):
        return 8 * len(message.encode(errors="surrogatepass")), fixed
    if isinstance(message, bytes):
        return 8 * len(message), fixed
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
    bits, fixed = 0, fixed and isinstance(message, tuple | frozenset)
    for size, same in map(measure, parts):
        bits, fixed = bits + (size or 1), fixed and same
    return bits, fixed
