"""`simulate` and its result: a vertex program's run, by the caller's labels."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Any, Generic, TypeVar

from certify.errors import InputError
from reference.network.model import Links
from reference.programs.runtime import History, Message, Output, Program
from reference.runs.inputs import AnyGraph, Label
from reference.runs.limits import Limit
from reference.runs.simulation import MAX_ROUNDS, Inputs, run_program
from reference.views.answers import Layout, places_of

Node = TypeVar("Node", bound=Hashable)  # a Label with no default, so that Output may follow it


@dataclass(frozen=True)
class Simulation(Generic[Node, Output]):
    """What a vertex program did. Nothing here is checked until it is given to an audit.

    `outputs` has what each vertex returned. `rounds` and `messages` count the rounds until all had
    halted and the messages sent, and `max_message_bits` is the size of the largest message. If a
    trace was asked for, `trace[r][v][port]` is what v sent over that port in round r + 1.
    """

    outputs: dict[Node, Output] = field(repr=False)
    rounds: int
    messages: int
    max_message_bits: int
    _neighbors: Links = field(repr=False)
    trace: list[dict[Node, list[Message]]] | None = field(repr=False)
    _history: History = field(repr=False, compare=False)

    @cached_property
    def neighbors(self) -> dict[Node, list[Node]]:
        """`neighbors[v][port]` is the vertex at the other end of that port."""
        nodes = list(self.outputs)
        return {v: [nodes[u] for u in near] for v, near in zip(nodes, self._neighbors)}

    @cached_property
    def arcs(self) -> tuple[tuple[Node, Node], ...]:
        """Pairs (child, parent), where each vertex's output lists the ports of its parents."""
        ports = self._output_ports(Iterable, "a list of its parents' ports")
        return tuple((v, self.neighbors[v][port]) for v, port in ports)

    @cached_property
    def forests(self) -> dict[tuple[Node, Node], Any]:
        """Each edge's forest, where each vertex's output maps some of its ports to forests."""
        outputs: dict[Node, Any] = self.outputs
        ports = self._output_ports(Mapping, "a dict from port to forest")
        return {(v, self.neighbors[v][port]): outputs[v][port] for v, port in ports}

    def report(
        self,
        path: str | os.PathLike[str],
        title: str = "Your program",
        *,
        pos: Layout[Node] | None = None,
    ) -> None:
        """Write a page to `path`, with a step for each round: who sent what, and who has halted.

        `title` heads the page, and `pos` maps each vertex to its (x, y), as in networkx. The first
        100 rounds are drawn. Above 150 vertices or 700 edges, the page only counts by round.
        """
        from reference.views import report

        report.write(path, report.of_program(self._history, title, places_of([*self.outputs], pos)))

    def _repr_html_(self) -> str:
        from reference.views import report

        return report.framed(repr(self), report.of_program(self._history, "Your program", None))

    def _output_ports(self, container: type, expected: str) -> Iterator[tuple[Node, int]]:
        """Each vertex with each port in its output, which must be a `container` of its ports."""
        for (v, output), near in zip(self.outputs.items(), self._neighbors):
            listed: Any = output if isinstance(output, container) else [None]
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
    inputs: Inputs[Label] | None = None,
    ids: Mapping[Label, int] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
    max_rounds: Limit = MAX_ROUNDS,
    max_message_bits: Limit | None = None,
    trace: bool = False,
) -> Simulation[Label, Output]:
    """Run the generator function `program` at every vertex of `graph`, and return a Simulation.

    `inputs` maps vertices to their inputs. If it is arcs (child, parent) instead, each vertex's
    input lists the ports of its parents. The identifiers are 1..n, unless `ids` gives them or
    `id_bits` has them drawn from 1..2^id_bits. `seed` decides that draw, and each vertex's random
    numbers. With `trace`, the result keeps every message.

    ProgramError is raised if a vertex raises an exception, is still running after `max_rounds`, or
    sends a message of over `max_message_bits`. docs/programs.md is the manual.

    >>> import networkx as nx
    >>> def greatest_nearby(vertex):
    ...     heard = yield vertex.id
    ...     return max([vertex.id, *heard])
    >>> run = simulate(nx.path_graph("abc"), greatest_nearby)
    >>> run.outputs, run.rounds, run.messages
    ({'a': 2, 'b': 3, 'c': 3}, 1, 4)
    """
    history = run_program(
        graph, program, inputs, ids, id_bits, seed, max_rounds, max_message_bits, trace
    )
    return Simulation(
        outputs=dict(zip(history.nodes, history.outputs)),
        rounds=len(history.messages),
        messages=sum(history.messages),
        max_message_bits=history.max_message_bits,
        _neighbors=history.graph.neighbors,
        trace=history.trace if trace else None,
        _history=history,
    )
