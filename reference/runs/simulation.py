"""Set a user's vertex program going on a user's graph, with its identifiers, inputs and limits."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping
from copy import deepcopy
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from reference.programs.runtime import History, Output, Program, ProgramError, Vertex, execute
from reference.runs.inputs import AnyGraph, Label, numbered
from reference.runs.limits import Limit, limit
from reference.runs.parameters import identifiers

Inputs = Mapping[Label, object] | Iterable[tuple[Label, Label]]

MAX_ROUNDS = 10_000
# A report draws this much, so a run keeps the messages of this much even with no trace.
MOST_DRAWN_VERTICES = 150
MOST_DRAWN_EDGES = 700
MOST_DRAWN_ROUNDS = 100


def is_small_enough_to_draw(graph: Graph) -> bool:
    return graph.vertices <= MOST_DRAWN_VERTICES and graph.edges <= MOST_DRAWN_EDGES


def run_program(
    graph: AnyGraph[Label],
    program: Program[Output],
    inputs: Inputs[Label] | None,
    ids: Mapping[Label, int] | None,
    id_bits: int | None,
    seed: int,
    max_rounds: Limit,
    max_message_bits: Limit | None,
    trace: bool,
) -> History:
    """Run the program until every vertex halts, and return what happened. See `simulate`."""
    if not callable(program):
        raise InputError(f"a vertex program is a generator function, not {type(program).__name__}")
    simple, nodes = numbered(graph)
    max_rounds = limit("max_rounds", max_rounds, simple, graph)
    if max_message_bits is not None:
        max_message_bits = limit("max_message_bits", max_message_bits, simple, graph)
    own_ids, id_range = identifiers(nodes, ids, id_bits, seed)
    own_inputs = inputs_by_vertex(simple, nodes, inputs)
    vertices = [
        Vertex(identifier, len(near), simple.vertices, id_range, simple.max_degree, given, seed)
        for identifier, near, given in zip(own_ids, simple.neighbors, own_inputs)
    ]
    history = History(simple, nodes, own_ids)
    if is_small_enough_to_draw(simple):
        history.traced_rounds = MOST_DRAWN_ROUNDS
        if inputs is not None:
            history.inputs = deepcopy(own_inputs)  # as they are before the program changes them
            history.inputs_are_parents = not hasattr(inputs, "items")
    if trace:
        history.traced_rounds = max_rounds + 1
    try:
        execute(program, vertices, history, max_rounds, max_message_bits)
    except ProgramError as error:
        error.labels = tuple(nodes[v] for v in error.vertices)
        error.trace = history.trace if trace else None
        error._history = history
        raise
    return history


def inputs_by_vertex(graph: Graph, nodes: list[Label], inputs: Any) -> list[object]:
    """Each vertex's `input`, from a mapping by label or from arcs (child, parent)."""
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
