"""The paper's definitions by brute force, with no witness and no code of the other packages."""

from collections.abc import Hashable, Sequence
from functools import lru_cache
from itertools import combinations

from certify.graph import Graph
from reference.central.certificate import Json

MOST_VERTICES = 16  # a table has 2^n entries


@lru_cache(maxsize=1)
def arboricities(graph: Graph) -> list[int]:
    """For each vertex set, as a bit mask, Nash-Williams's max ⌈edges/(vertices − 1)⌉ inside it."""
    edges = [0]
    for near in graph.neighbors:
        mask = sum(1 << u for u in near)
        edges += [count + (mask & subset).bit_count() for subset, count in enumerate(edges)]
    table = [count and -(-count // (S.bit_count() - 1)) for S, count in enumerate(edges)]
    for v in range(graph.vertices):
        table = [x if x >= (y := table[S & ~(1 << v)]) else y for S, x in enumerate(table)]
    return table


def arbdefect(graph: Graph, colors: Sequence[Hashable]) -> int:
    """Definition 2.1: the greatest arboricity of a color class."""
    classes = dict.fromkeys(colors, 0)
    for v, color in enumerate(colors):
        classes[color] |= 1 << v
    return max((arboricities(graph)[mask] for mask in classes.values()), default=0)


def defect(graph: Graph, colors: Sequence[Hashable]) -> int:
    shared = ([colors[u] for u in near].count(own) for own, near in zip(colors, graph.neighbors))
    return max(shared, default=0)


def orientation(graph: Graph, parents: Sequence[Sequence[int]]) -> dict[str, int] | None:
    """Out-degree, deficit and length; None unless this is an acyclic orientation of the graph."""
    arcs = {(v, u) for v, above in enumerate(parents) for u in above}
    if any(u not in graph.neighbors[v] for v, u in arcs):
        return None
    starts, length = {v for v, _ in arcs}, 0  # of walks with length + 1 arcs
    while starts:
        starts, length = {v for v, u in arcs if u in starts}, length + 1
        if length >= graph.vertices:
            return None
    unoriented = (
        sum((v, u) not in arcs and (u, v) not in arcs for u in near)
        for v, near in enumerate(graph.neighbors)
    )
    return {
        "out_degree": max(map(len, parents), default=0),
        "deficit": max(unoriented, default=0),
        "length": length,
    }


def falsehood(graph: Graph, claims: Sequence[Json]) -> str | None:
    """The first untruth among a certificate's result and its arbdefective stages, if any."""
    classes: list[Hashable] = [()] * graph.vertices
    for claim in claims:
        if claim["kind"] == "arbdefective":  # Lemma 4.2(1), when there are several
            classes = list(zip(classes, claim["witness"]["color"]))
            if arbdefect(graph, classes) > int(claim["bounds"]["arbdefect"]):
                return "a class's arboricity is above the bound"
    last = claims[-1]
    if last["kind"] == "dense-set" and not _holds(graph, claims[-2]):
        return "the arboricity is above the bound"
    return None if _holds(graph, last) else f"the {last['kind']} claim is false by definition"


def _holds(graph: Graph, claim: Json) -> bool:
    bounds = {name: int(value) for name, value in claim["bounds"].items()}
    witness, everyone = claim["witness"], range(graph.vertices)
    match claim["kind"]:
        case "h-partition":
            layer = witness["layer"]
            return all(
                1 <= layer[v] <= bounds["layers"]
                and sum(layer[u] >= layer[v] for u in graph.neighbors[v]) <= bounds["degree"]
                for v in everyone
            )
        case "coloring" | "arbdefective":
            colors = [int(color) for color in witness["color"]]
            return all(0 <= color < bounds["colors"] for color in colors) and (
                "defect" not in bounds or defect(graph, colors) <= bounds["defect"]
            )
        case "orientation":
            figures = orientation(graph, witness["parents"])
            return figures is not None and all(figures[name] <= bounds[name] for name in bounds)
        case "forests":
            return arboricities(graph)[-1] <= bounds["forests"]
        case "dense-set":
            return arboricities(graph)[-1] >= bounds["arboricity"]
        case "mis":
            members = set(witness["members"])
            return _independent(graph, members) and not any(
                _independent(graph, members | {v}) for v in everyone if v not in members
            )
    return False


def _independent(graph: Graph, vertices: set[int]) -> bool:
    return not any(u in graph.neighbors[v] for v, u in combinations(vertices, 2))
