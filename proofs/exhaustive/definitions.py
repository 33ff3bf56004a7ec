"""The paper's definitions by brute force, with no witness and no code of the other packages."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

from certify.graph import Graph
from reference.central.certificate import Json

MOST_VERTICES = 16  # a table has 2^n entries


@lru_cache(maxsize=1)
def arboricities(graph: Graph) -> list[int]:
    """The arboricity of each induced subgraph, in a list indexed by its vertices' bit mask."""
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


def arcs(graph: Graph, parents: Sequence[Sequence[int]]) -> dict[str, int] | None:
    """The out-degree and deficit, or None if an arc is no edge or an edge goes both ways."""
    pairs = {(v, u) for v, above in enumerate(parents) for u in above}
    if any(u not in graph.neighbors[v] or (u, v) in pairs for v, u in pairs):
        return None
    unoriented = (
        sum((v, u) not in pairs and (u, v) not in pairs for u in near)
        for v, near in enumerate(graph.neighbors)
    )
    return {"out_degree": max(map(len, parents), default=0), "deficit": max(unoriented, default=0)}


def orientation(graph: Graph, parents: Sequence[Sequence[int]]) -> dict[str, int] | None:
    """Out-degree, deficit and length; None unless this is an acyclic orientation of the graph."""
    pairs = {(v, u) for v, above in enumerate(parents) for u in above}
    starts, length = {v for v, _ in pairs}, 0  # of walks with length + 1 arcs
    while starts:
        starts, length = {v for v, u in pairs if u in starts}, length + 1
        if length >= graph.vertices:
            return None
    figures = arcs(graph, parents)
    return figures and figures | {"length": length}


ORIENTED = {"arcs": arcs, "orientation": orientation}


def complete_orientations(graph: Graph) -> Iterator[list[list[int]]]:
    """Each way to direct every edge, as the parents of each vertex."""
    both = [((v, u), (u, v)) for v, near in enumerate(graph.neighbors) for u in near if v < u]
    for chosen in product(*both):
        yield [[u for tail, u in chosen if tail == v] for v in range(graph.vertices)]


@lru_cache(maxsize=1)
def least_out_degree(graph: Graph, kind: str) -> int:
    """The least out-degree of a complete orientation: any for `arcs`, acyclic for `orientation`."""
    found = (ORIENTED[kind](graph, parents) for parents in complete_orientations(graph))
    return min(figures["out_degree"] for figures in found if figures)


@lru_cache(maxsize=1)
def chromatic_number(graph: Graph) -> int:
    n = graph.vertices
    return next(
        k
        for k in range(n + 1)
        if any(defect(graph, colors) == 0 for colors in product(range(k), repeat=n))
    )


LOWER_BOUNDS: dict[str, Callable[[Graph], int]] = {  # the figure that each kind of set bounds
    "dense-set": lambda graph: arboricities(graph)[-1],
    "crowded-set": lambda graph: least_out_degree(graph, "arcs"),
    "core-set": lambda graph: least_out_degree(graph, "orientation"),
    "clique": chromatic_number,
    "odd-cycle": chromatic_number,
}


def falsehood(graph: Graph, claims: Sequence[Json]) -> str | None:
    """Why the final result or an arbdefective stage is false, by brute force; None if all hold."""
    classes: list[Hashable] = [()] * graph.vertices
    for claim in claims:
        if claim["kind"] == "arbdefective":  # Lemma 4.2(1), when there are several
            classes = list(zip(classes, claim["witness"]["color"]))
            if arbdefect(graph, classes) > int(claim["bounds"]["arbdefect"]):
                return "a class's arboricity is above the bound"
    bounded = claims[-1]["kind"] in LOWER_BOUNDS
    for claim in claims[-1 - bounded :]:
        if not _claim_holds(graph, claim):
            return f"the {claim['kind']} claim is false by definition"
    return None


def _claim_holds(graph: Graph, claim: Json) -> bool:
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
        case "arcs" | "orientation":
            figures = ORIENTED[claim["kind"]](graph, witness["parents"])
            return figures is not None and all(figures[name] <= bounds[name] for name in bounds)
        case "forests":
            return arboricities(graph)[-1] <= bounds["forests"]
        case kind if kind in LOWER_BOUNDS:
            (bound,) = bounds.values()
            return LOWER_BOUNDS[kind](graph) >= bound
        case "mis":
            members = set(witness["members"])
            return _is_independent(graph, members) and not any(
                _is_independent(graph, members | {v}) for v in everyone if v not in members
            )
    return False


def _is_independent(graph: Graph, vertices: set[int]) -> bool:
    return not any(u in graph.neighbors[v] for v, u in combinations(vertices, 2))
