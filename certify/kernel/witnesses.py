"""Decode each kind of witness, and have the proved core decide it on the given edges.

`certify.kernel.hints` is not trusted: the core, or a comparison here, checks all that it returns.
"""

from array import array
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

from certify import core
from certify.core.refusal import refuse
from certify.kernel import fields, hints
from certify.kernel.fields import Object


class Edges(NamedTuple):
    """On vertices 0..n−1, edge e joins low[e] to the greater high[e]. The pairs ascend."""

    n: int
    low: list[int]
    high: list[int]


class Finding(NamedTuple):
    """What the core measured of a witness, and the decoded lists that later claims need."""

    measured: dict[str, int]
    values: list[int]  # each vertex's layer or color, or each edge's way
    one_colored: Sequence[int] = ()


def decide_h_partition(edges: Edges, witness: Object, degree: int, layers: int) -> Finding:
    layer = fields.decode_indices(witness["layer"], "layer", edges.n)
    most, last = core.h_partition(edges.low, edges.high, layer, degree, layers)
    return Finding({"degree": most, "layers": last}, layer)


def decide_coloring(edges: Edges, witness: Object, defect: int, colors: int) -> Finding:
    color = fields.decode_colors(witness["color"], "color", edges.n)
    most, used = core.coloring(edges.low, edges.high, color, defect, colors, *hints.ranks(color))
    return Finding({"defect": most, "colors": used}, color)


def ways(edges: Edges, witness: Object, due: list[int] | None) -> list[int]:
    """Decode the lists of parents into each edge's direction: 1 from low to high, −1 back, or 0.

    If `due` is given, the parents must give just those directions.
    """
    parents = fields.decode_integer_lists(witness["parents"], "parents", edges.n)
    way = hints.ways(edges.low, edges.high, parents) if due is None else due
    # The parents that the ways spell, end to end: a list for each vertex would miss the cache more.
    starts = array("I", accumulate(map(len, parents), initial=0))
    stops, implied = memoryview(starts[:-1]), memoryview(array("I", [0]) * (starts[-1] + edges.n))
    for v, u, sign in zip(edges.low, edges.high, way):
        if sign > 0:
            at = stops[v]
            implied[at] = u
            stops[v] = at + 1
        elif sign:
            at = stops[u]
            implied[at] = v
            stops[u] = at + 1
    stated = array("I")
    with suppress(OverflowError):  # no vertex has such a number, and `stated` stays too short
        for above in parents:
            stated.fromlist(above)
    if stops != starts[1:] or implied[: starts[-1]] != stated:
        lists = (implied[start:stop].tolist() for start, stop in zip(starts, stops))
        refuse(
            "arcs" if due is None else "arc-rank", hints.index_of_first_difference(lists, parents)
        )
    return way


def decide_arcs(edges: Edges, witness: Object, out_degree: int, deficit: int) -> Finding:
    way = ways(edges, witness, None)
    most, worst = core.arcs(*edges, way, out_degree, deficit)
    return Finding({"out_degree": most, "deficit": worst}, way)


def decide_orientation(
    edges: Edges,
    witness: Object,
    out_degree: int,
    deficit: int,
    length: int,
    way: list[int] | None = None,
) -> Finding:
    n, low, high = edges
    way = ways(edges, witness, way)
    height = fields.decode_indices(witness["height"], "height", n)
    busiest = fields.decode_vertex(witness["out_degree_vertex"], "out_degree_vertex", n)
    loosest = fields.decode_vertex(witness["deficit_vertex"], "deficit_vertex", n)
    path = fields.decode_vertices(witness["longest_path"], "longest_path", n)
    via = hints.steps(low, high, path)
    most, worst, longest = core.orientation(
        low, high, way, out_degree, deficit, length, height, busiest, loosest, path, via
    )
    return Finding({"out_degree": most, "deficit": worst, "length": longest}, way)


def decide_forests(edges: Edges, witness: Object, forests: int) -> Finding:
    forest = fields.decode_indices(witness["forest"], "forest", len(edges.low))
    used = core.forests(*edges, forest, forests, *hints.ranks(forest), hints.order(forest))
    return Finding({"forests": used}, [])


def decide_arbdefective(edges: Edges, witness: Object, arbdefect: int, colors: int) -> Finding:
    color = fields.decode_colors(witness["color"], "color", edges.n)
    forest = fields.decode_indices(witness["forest"], "forest", None)
    numbers, index = hints.ranks(forest)
    inside = core.arbdefective(
        edges.low, edges.high, color, colors, forest, arbdefect, numbers, index, hints.order(forest)
    )
    used = core.distinct(color, *hints.ranks(color))
    return Finding({"arbdefect": len(numbers), "colors": used}, color, inside)


def decide_mis(edges: Edges, witness: Object) -> Finding:
    members = fields.decode_vertex_set(witness["members"], "members", edges.n)
    return Finding({"members": core.mis(*edges, members)}, [])


def decide_dense_set(edges: Edges, witness: Object, arboricity: int) -> Finding:
    members = fields.decode_vertex_set(witness["vertices"], "vertices", edges.n)
    least, size, span = core.dense_set(*edges, members, arboricity)
    return Finding({"arboricity": least, "vertices": size, "edges": span}, [])


def decide_crowded_set(edges: Edges, witness: Object, out_degree: int) -> Finding:
    members = fields.decode_vertex_set(witness["vertices"], "vertices", edges.n)
    least, size, span = core.crowded_set(*edges, members, out_degree)
    return Finding({"out_degree": least, "vertices": size, "edges": span}, [])


def decide_core_set(edges: Edges, witness: Object, out_degree: int) -> Finding:
    members = fields.decode_vertex_set(witness["vertices"], "vertices", edges.n)
    least, size = core.core_set(*edges, members, out_degree)
    return Finding({"out_degree": least, "vertices": size}, [])


def decide_clique(edges: Edges, witness: Object, colors: int) -> Finding:
    members = fields.decode_vertex_set(witness["vertices"], "vertices", edges.n)
    size = core.clique(*edges, members, colors)
    return Finding({"colors": size, "vertices": size}, [])


def decide_odd_cycle(edges: Edges, witness: Object, colors: int) -> Finding:
    cycle = fields.decode_vertices(witness["vertices"], "vertices", edges.n)
    size = core.odd_cycle(*edges, cycle, hints.steps(edges.low, edges.high, cycle + cycle[:1]))
    return Finding({"colors": 3, "vertices": size}, [])


# By kind: the keys of its witness, and its check, which takes the claim's bounds by name.
KINDS: dict[str, tuple[set[str], Callable[..., Finding]]] = {
    "h-partition": ({"layer"}, decide_h_partition),
    "coloring": ({"color"}, decide_coloring),
    "arcs": ({"parents"}, decide_arcs),
    "orientation": (
        {"parents", "height", "out_degree_vertex", "deficit_vertex", "longest_path"},
        decide_orientation,
    ),
    "forests": ({"forest"}, decide_forests),
    "arbdefective": ({"color", "forest"}, decide_arbdefective),
    "mis": ({"members"}, decide_mis),
    "dense-set": ({"vertices"}, decide_dense_set),
    "crowded-set": ({"vertices"}, decide_crowded_set),
    "core-set": ({"vertices"}, decide_core_set),
    "clique": ({"vertices"}, decide_clique),
    "odd-cycle": ({"vertices"}, decide_odd_cycle),
}
