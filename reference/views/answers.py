"""Between a run's lists by vertex and the caller's labels: what it found, and where to draw it.

Each answer is empty where the run found no such thing.
"""

from bisect import bisect
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import isfinite

from certify.errors import InputError
from certify.kernel import Stage
from reference.central.certificate import Witness
from reference.central.witnesses import same_colored
from reference.network.model import Links
from reference.runs.inputs import Label
from reference.runs.runner import Run

Layout = Mapping[Label, Iterable[float]]  # the user's `pos`
Places = list[tuple[float, float]]

# Kinds of claim that only show the claim before them to be good, each by a set of vertices.
DENSE = "dense-set", "crowded-set", "core-set"
OBSTACLES = *DENSE, "clique", "odd-cycle"


def stage(run: Run[Label]) -> Stage:
    """The stage that holds the run's result: the last, or the one before a lower bound's."""
    return run.verdict.stages[_index_of_result_claim(run)]


def colors(run: Run[Label]) -> dict[Label, int]:
    return dict(zip(run.nodes, renumbered(_result_witness(run).get("color", []))))


def layers(run: Run[Label]) -> dict[Label, int]:
    return dict(zip(run.nodes, _result_witness(run).get("layer", [])))


def arcs(run: Run[Label]) -> tuple[tuple[Label, Label], ...]:
    nodes, parents = run.nodes, _result_witness(run).get("parents", [])
    return tuple((child, nodes[u]) for child, above in zip(nodes, parents) for u in above)


def forests(run: Run[Label]) -> dict[tuple[Label, Label], int]:
    """Each edge's forest. For a coloring, only the edges whose ends have one color are listed."""
    witness = _result_witness(run)
    if "forest" not in witness:
        return {}
    links = run.graph.neighbors
    if "color" in witness:
        links = same_colored(links, list(map(int, witness["color"])))
    return dict(zip(edges(run.nodes, links), witness["forest"]))


def members(run: Run[Label]) -> tuple[Label, ...]:
    return tuple(run.nodes[v] for v in _result_witness(run).get("members", []))


def obstacle(run: Run[Label], *kinds: str) -> tuple[Label, ...]:
    """The vertices of the last claim, if it is of one of these kinds."""
    last = run.certificate["claims"][-1]
    return tuple(run.nodes[v] for v in last["witness"]["vertices"]) if last["kind"] in kinds else ()


def vertex_sets(run: Run[Label]) -> dict[str, tuple[Label, ...]]:
    """The independent set and each kind of lower bound's set, by a result's attribute name."""
    return {
        "members": members(run),
        "dense_set": obstacle(run, *DENSE),
        "clique": obstacle(run, "clique"),
        "odd_cycle": obstacle(run, "odd-cycle"),
    }


def edges(nodes: list[Label], links: Links) -> Iterator[tuple[Label, Label]]:
    """Each edge once, as a pair of `nodes`, in the order of a certificate's `forest` lists."""
    return ((nodes[v], nodes[u]) for v, near in enumerate(links) for u in near[bisect(near, v) :])


def renumbered(colors: Sequence[int | str]) -> list[int]:
    """A certificate's colors as 0..used−1, in the same order."""
    number = {color: i for i, color in enumerate(sorted(set(colors), key=int))}
    return [number[color] for color in colors]


def places_of(nodes: list[Label], pos: Layout[Label] | None) -> Places | None:
    """Each vertex's (x, y), in the order of `nodes`, or None if no layout was given."""
    if pos is None:
        return None
    places = []
    for node in nodes:
        try:
            x, y = map(float, pos[node])
            if not isfinite(x + y):
                raise ValueError(x, y)
        except (LookupError, TypeError, ValueError):
            raise InputError(f"pos must give each vertex (x, y), and fails for {node!r}") from None
        places.append((x, y))
    return places


def _index_of_result_claim(run: Run[Label]) -> int:
    return -2 if run.verdict.stages[-1].kind in OBSTACLES else -1


def _result_witness(run: Run[Label]) -> Witness:
    return run.certificate["claims"][_index_of_result_claim(run)]["witness"]
