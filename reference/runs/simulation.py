"""A user's vertex program on a user's graph: labels in, and labels out."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any, Generic, TypeVar

from certify.errors import InputError
from certify.graph import Graph
from reference.network.model import Links
from reference.programs.runtime import Output, Post, Program, ProgramError, Vertex, execute
from reference.runs.inputs import AnyGraph, Label, numbered
from reference.runs.limits import Limit, limit
from reference.runs.parameters import identifiers

MAX_ROUNDS = 10_000
Node = TypeVar("Node", bound=Hashable)  # a Label with no default, so that Output may follow it


@dataclass(frozen=True)
class Simulation(Generic[Node, Output]):
    """What a vertex program did. Nothing here is checked until it is given to an audit."""

    outputs: dict[Node, Output] = field(repr=False)
    rounds: int
    messages: int
    max_message_bits: int
    _neighbors: Links = field(repr=False)
    trace: list[dict[Node, list[Any]]] | None = field(default=None, repr=False)

    @cached_property
    def neighbors(self) -> dict[Node, list[Node]]:
        """`neighbors[v][port]` is the vertex at the other end of that port."""
        nodes = list(self.outputs)
        return {v: [nodes[u] for u in near] for v, near in zip(nodes, self._neighbors)}

    @cached_property
    def arcs(self) -> tuple[tuple[Node, Node], ...]:
        """Pairs (child, parent), where each vertex's output lists the ports of its parents."""
        ports = self._ports(Iterable, "a list of its parents' ports")
        return tuple((v, self.neighbors[v][port]) for v, port in ports)

    @cached_property
    def forests(self) -> dict[tuple[Node, Node], Any]:
        """Each edge's forest, where each vertex's output maps some of its ports to forests."""
        outputs: dict[Node, Any] = self.outputs
        ports = self._ports(Mapping, "a dict from port to forest")
        return {(v, self.neighbors[v][port]): outputs[v][port] for v, port in ports}

    def _ports(self, kind: Any, expected: str) -> Iterator[tuple[Node, int]]:
        for (v, output), near in zip(self.outputs.items(), self._neighbors):
            listed: Any = output if isinstance(output, kind) else [None]
            for port in listed:
                whole = isinstance(port, Integral) and not isinstance(port, bool)
                if not whole or port not in range(len(near)):
                    returned = f"returned {output!r}, not {expected}"
                    raise InputError(f"vertex {v!r}, of degree {len(near)}, {returned}")
                yield v, port


def simulate(
    graph: AnyGraph[Label],
    program: Program[Output],
    *,
    inputs: Mapping[Label, object] | Iterable[tuple[Label, Label]] | None = None,
    ids: Mapping[Label, int] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    max_rounds: Limit = MAX_ROUNDS,
    max_message_bits: Limit | None = None,
    trace: bool = False,
) -> Simulation[Label, Output]:
    """Run a generator function at every vertex, in step. docs/programs.md is the manual.

    `inputs` maps vertices to their inputs. If it is arcs (child, parent) instead, each vertex's
    input lists the ports of its parents. With `trace`, the result's `trace[r][v][port]` is what v
    sent over that port in round r + 1.

    >>> import networkx as nx
    >>> def greatest_nearby(vertex):
    ...     heard = yield vertex.id
    ...     return max([vertex.id, *heard])
    >>> run = simulate(nx.path_graph("abc"), greatest_nearby)
    >>> run.outputs, run.rounds, run.messages
    ({'a': 2, 'b': 3, 'c': 3}, 1, 4)
    """
    if not callable(program):
        raise InputError(f"a vertex program is a generator function, not {type(program).__name__}")
    simple, nodes = numbered(graph)
    max_rounds = limit("max_rounds", max_rounds, simple, graph)
    if max_message_bits is not None:
        max_message_bits = limit("max_message_bits", max_message_bits, simple, graph)
    own, M = identifiers(nodes, ids, id_bits, seed)
    vertices = [
        Vertex(identifier, len(near), simple.vertices, M, simple.max_degree, given, seed)
        for identifier, near, given in zip(own, simple.neighbors, _inputs(simple, nodes, inputs))
    ]
    post = Post(simple.neighbors, nodes, max_message_bits, trace)
    try:
        outputs, rounds = execute(program, vertices, post, max_rounds)
    except ProgramError as error:
        error.labels, error.trace = tuple(nodes[v] for v in error.vertices), post.trace
        raise
    by_label = dict(zip(nodes, outputs))
    return Simulation(by_label, rounds, post.messages, post.most_bits, simple.neighbors, post.trace)


def _inputs(graph: Graph, nodes: list[Label], inputs: Any) -> list[Any]:
    if inputs is None:
        return [None] * len(nodes)
    index = {node: v for v, node in enumerate(nodes)}
    if hasattr(inputs, "items"):
        given = dict(inputs.items())
        for label in given:
            if label not in index:
                raise InputError(f"{label!r} has an input, but is not in the graph")
        # Copies, so that no two vertices hold one object.
        return [deepcopy(given.get(node)) for node in nodes]
    try:
        arcs = [(child, parent) for child, parent in getattr(inputs, "edges", inputs)]
        ends = [(index.get(child), index.get(parent)) for child, parent in arcs]
    except (TypeError, ValueError):
        raise InputError(
            "inputs must map vertices to values, like a result's `layers` or `colors`, "
            "or be pairs (child, parent), like a result's `arcs`"
        ) from None
    ports: list[set[int]] = [set() for _ in nodes]
    for arc, (v, u) in zip(arcs, ends):
        near = [] if v is None else graph.neighbors[v]
        port = bisect_left(near, u or 0)
        if v is None or near[port : port + 1] != [u]:
            raise InputError(f"the arc {arc!r} of the inputs is not an edge of the graph")
        ports[v].add(port)
    return [sorted(above) for above in ports]
