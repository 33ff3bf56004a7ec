"""Word a refusal: its rule, and the vertices at fault. It is not trusted, as it can only say no.

Of several faults in one witness, the one named is the first that the walks below meet.
"""

from collections.abc import Iterator
from typing import Any

from certify import core
from certify.core import Refused
from certify.graph import Graph
from certify.kernel import fields, steps, witnesses
from certify.kernel.fields import Lists
from certify.kernel.reasons import Subject
from certify.kernel.verdict import Rejected, reject
from certify.kernel.witnesses import Edges

RawWitness = dict[str, Any]
Bounds = dict[str, int]


def rejection_naming_culprits(
    fault: Refused | Rejected, kind: str, edges: Edges, witness: RawWitness, bounds: Bounds
) -> Rejected:
    try:
        if kind in ("forests", "arbdefective"):
            _blame_forests(edges, witness, bounds)
        elif kind in ("arcs", "orientation"):
            _blame_an_orientation(fault, edges, witness, bounds)
        elif isinstance(fault, Refused):
            blame = _blame_a_vertex if kind in ("h-partition", "coloring") else _blame_a_set
            blame(fault, edges, witness, bounds)
    except Rejected as error:
        return error
    if isinstance(fault, Rejected):
        return fault
    # No certificate leads here: the graph's lists or a hint are wrong.
    return Rejected(
        "core",
        f"the core's test {fault.test!r} fails at {fault.where}, which points to a malformed Graph "
        "or a fault in arbcolor, and not to the certificate",
    )


def _blame_a_vertex(fault: Refused, edges: Edges, witness: RawWitness, bounds: Bounds) -> None:
    v = fault.where
    match fault.test:
        case "layer-range":
            reason = Subject.VERTEX_S, f"layer is not from 1 to {bounds['layers']}"
            reject("layer-range", reason, v)
        case "layer-degree":
            layer = witness["layer"]
            later = [u for u in _neighbors(edges)[v] if layer[u] >= layer[v]]
            what = "neighbors in its own and later layers"
            _reject_too_many_neighbors("layer-degree", v, later, bounds["degree"], what)
        case "palette":
            reject("palette", (Subject.VERTEX_S, f"color is not below {bounds['colors']}"), v)
        case "defect":
            color = fields.decode_colors(witness["color"], "color", edges.n)
            alike = [u for u in _neighbors(edges)[v] if color[u] == color[v]]
            facts = {} if bounds["defect"] else {"color": color[v]}
            _reject_too_many_neighbors(
                "defect", v, alike, bounds["defect"], "of its neighbors in its color", **facts
            )


def _reject_too_many_neighbors(
    rule: str, v: int, others: list[int], bound: int, what: str, **facts: int
) -> None:
    reason = Subject.FIRST, f"has {len(others)} {what}, where the bound is {bound}"
    error = Rejected(rule, reason, (v, *others))
    error.facts.update(facts)
    raise error


def _blame_a_set(fault: Refused, edges: Edges, witness: RawWitness, bounds: Bounds) -> None:
    """Raise `Rejected`, naming the vertices at fault, for a witness that is a set of vertices.

    That is an independent set, a clique, an odd cycle, or a set that proves a lower bound. It
    returns if the core's refusal has no culprit.
    """
    (members,), where = witness.values(), fault.where
    size, bound = len(members), max(bounds.values(), default=0)
    match fault.test:
        case "independent" | "maximal":
            inside = set(members)
            for v, near in enumerate(_neighbors(edges)):
                if v in inside and not inside.isdisjoint(near):
                    reject("independent", "two members are adjacent", v, min(inside & set(near)))
                if v not in inside and inside.isdisjoint(near):
                    reject("maximal", (Subject.VERTEX, "is no member, and has none beside it"), v)
        case "dense-size":
            reject("dense-size", "the set must have at least two vertices", *members)
        case "dense-edges":
            reason = f"{where} edges on these {size} vertices do not need {bound} forests"
            reject("dense-edges", reason, *members)
        case "crowded-size":
            reject("crowded-size", "the set must have a vertex")
        case "crowded-edges":
            reason = f"{where} edges on these {size} vertices do not need out-degree {bound}"
            reject("crowded-edges", reason, *members)
        case "core-size":
            reject("core-size", "the set must have a vertex")
        case "core-degree":
            reason = f"has a degree below {bound} within the set"
            reject("core-degree", (Subject.VERTEX, reason), where)
        case "clique-size":
            reject("clique-size", f"the clique's size is {size}, not {bound}", *members)
        case "clique-edge":
            pair = members[where // size], members[where % size]
            reject("clique-edge", "two vertices of the clique are not adjacent", *pair)
        case "members":
            reject("cycle-repeat", (Subject.VERTEX, "is on the cycle twice"), members[where])
        case "cycle-length":
            reject("cycle-length", "the cycle's length must be odd, and at least 3", *members)
        case "cycle-edge":
            pair = members[where], members[(where + 1) % size]
            reject("cycle-edge", "the cycle takes a step that is no edge", *pair)


def _blame_an_orientation(
    fault: Refused | Rejected, edges: Edges, witness: RawWitness, bounds: Bounds
) -> None:
    n = edges.n
    parents = fields.decode_integer_lists(witness["parents"], "parents", n)
    if isinstance(fault, Refused) and fault.test == "arc-rank":
        reason = Subject.VERTEX_S, "parents are not its neighbors of greater (layer, color)"
        reject("arc-rank", reason, fault.where)
    neighbors = _neighbors(edges)
    _blame_an_arc(neighbors, parents, witness)
    steps.at_most("out-degree", parents, bounds["out_degree"], "parents")
    loose = [len(near) - len(above) for near, above in zip(neighbors, parents)]
    for _, u in _arcs(parents):
        loose[u] -= 1
    if (worst := max(loose, default=0)) > bounds["deficit"]:
        excess = f"has {worst} unoriented edges, where the bound is {bounds['deficit']}"
        reject("deficit", (Subject.VERTEX, excess), loose.index(worst))
    if "height" not in witness:
        return
    for name, figure in ("out_degree_vertex", list(map(len, parents))), ("deficit_vertex", loose):
        v = fields.decode_vertex(witness[name], name, n)
        if n and figure[v] != max(figure):
            reject("attained", f"{name} has {figure[v]}, but the largest is {max(figure)}", v)

    path = fields.decode_vertices(witness["longest_path"], "longest_path", n)
    match fault:
        case Refused(test="path-arc", where=i):
            reject("path-arc", "longest_path takes a step that is no arc", *path[i : i + 2])
        case Refused(test="path-height"):
            short = "longest_path must have as many arcs as the greatest height"
            reject("path-height", short, *path)
        case Refused(test="length"):
            excess = f"a path has {len(path) - 1} arcs, where the bound is {bounds['length']}"
            reject("length", excess, *path)


def _blame_an_arc(neighbors: Lists, parents: Lists, witness: RawWitness) -> None:
    """Reject an arc that is no edge, that runs both ways, or that does not go to a lower height."""
    n = len(parents)
    for v, above in enumerate(parents):
        if sorted(set(above).intersection(neighbors[v])) != above:
            strangers = sorted(u for u in set(above).difference(neighbors[v]) if 0 <= u < n)
            reason = Subject.VERTEX_S, "parents must be neighbors of it, ascending"
            reject("arcs", reason, v, *strangers)
    if "height" in witness:
        height = fields.decode_indices(witness["height"], "height", n)
        for v, u in _arcs(parents):
            if height[u] >= height[v]:
                reject("height", "a parent is not lower than its child", v, u)
    else:
        sets = list(map(set, parents))
        for v, u in _arcs(parents):
            if v in sets[u]:
                reject("arc-twice", "an edge is oriented both ways", v, u)


def _blame_forests(edges: Edges, witness: RawWitness, bounds: Bounds) -> None:
    n, low, high = edges
    count = bounds.get("forests", bounds.get("arbdefect", 0))
    if "color" in witness:
        color = fields.decode_colors(witness["color"], "color", n)
        steps.count_colors_within_palette(color, bounds["colors"])
        inside = core.alike(low, high, color)
        low, high = [low[e] for e in inside], [high[e] for e in inside]
    listed = fields.decode_array(witness["forest"], "forest", len(low))
    good = (type(x) is int and 0 <= x < min(count, fields.SAFE) for x in listed)
    end = next((e for e, fits in enumerate(good) if not fits), len(listed))
    try:
        witnesses.decide_forests(Edges(n, low[:end], high[:end]), {"forest": listed[:end]}, count)
    except Refused as refusal:
        if refusal.test == "forest-cycle":
            e = refusal.where
            tree = [f for f in range(e) if listed[f] == listed[e]]
            near = _neighbors(Edges(n, [low[f] for f in tree], [high[f] for f in tree]))
            reject(
                "forest-cycle",
                f"forest {listed[e]} has a cycle",
                *_path_in_tree(near, low[e], high[e]),
            )
    if end < len(listed):
        fields.decode_index(listed[end], "forest", fields.SAFE, low[end], high[end])
        reject("forest-count", f"an edge's forest is not below {count}", low[end], high[end])


def _path_in_tree(tree: Lists, start: int, end: int) -> list[int]:
    towards, queue = {end: end}, [end]
    for v in queue:
        fresh = [u for u in tree[v] if u not in towards]
        towards.update(dict.fromkeys(fresh, v))
        queue += fresh
    path = [start]
    while path[-1] != end:
        path.append(towards[path[-1]])
    return path


def _arcs(parents: Lists) -> Iterator[tuple[int, int]]:
    return ((v, u) for v, above in enumerate(parents) for u in above)


def _neighbors(edges: Edges) -> Lists:
    return Graph.from_edges([""] * edges.n, edges.low, edges.high).neighbors
