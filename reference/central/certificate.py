"""Turn the stages of a run into a certificate, as docs/certificates.md defines it."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NotRequired, TypedDict, cast

from certify.graph import Graph
from reference.central import witnesses
from reference.network.heights import heights
from reference.network.model import AnyLinks, Links, Record

Json = dict[str, Any]
Number = int | str  # a string from 2^53 up, and for a fraction
Colors = Sequence[Number]


class Polynomials(TypedDict, total=False):
    """A step of Arb-Recolor: its field, its degree, and the defect that it leaves."""

    q: Number
    k: Number
    d: Number


class Witness(Polynomials, total=False):
    """A claim's kind says which of these keys it has."""

    layer: list[int]
    color: Colors
    before: Colors
    after: Colors
    schedule: list[Polynomials]
    parents: Links
    height: list[int]
    out_degree_vertex: int | None
    deficit_vertex: int | None
    longest_path: list[int]
    forest: list[int]
    members: list[int]
    vertices: list[int]


class Claim(TypedDict):
    kind: str
    statement: str
    bounds: dict[str, Number]
    rounds: NotRequired[dict[str, Number]]
    witness: Witness


class Certificate(TypedDict):
    format: str
    version: int
    graph: dict[str, int | str]
    procedure: str
    parameters: dict[str, Number]
    claims: list[Claim]


def certificate(
    graph: Graph, procedure: str, parameters: Mapping[str, int | Fraction], stages: Iterable[Record]
) -> Certificate:
    claims = []
    height: list[int] = []  # of the last orientation
    for stage in stages:
        witness: Json = {name: _json_safe_numbers(values) for name, values in stage.values.items()}
        if stage.kind == "orientation":
            parents = stage.parents
            if parents is None:
                parents = witnesses.completion(stage.links, height)
            height = heights(parents)
            witness = _orientation_witness(stage.links, parents, height, stage.bounds["deficit"])
        elif stage.kind in ("forests", "arbdefective") and "forest" not in witness:
            links = stage.links
            if stage.kind == "arbdefective":
                links = witnesses.same_colored(links, stage.values["color"])
            witness["forest"] = witnesses.forest_numbers(links, height)
        elif stage.kind == "arcs":
            witness = {"parents": stage.parents}
        elif stage.kind == "mis":
            witness = {"members": [v for v, joined in enumerate(witness["joined"]) if joined]}
        elif stage.steps is not None:
            steps = [step._asdict() for step in stage.steps]
            witness |= steps[0] if stage.kind == "recolor" else {"schedule": steps}
        claims.append(_claim(stage, witness))
    return {
        "format": "arbcolor-certificate",
        "version": 1,
        "graph": {"vertices": graph.vertices, "edges": graph.edges, "digest": graph.digest},
        "procedure": procedure,
        "parameters": {name: exact(value) for name, value in parameters.items()},
        "claims": claims,
    }


def exact(value: int | Fraction) -> Number:
    """The number itself if it is an integer below 2^53, and otherwise its text.

    A JSON reader that uses doubles can then not round it.
    """
    return value if isinstance(value, int) and value < 2**53 else str(value)


def _json_safe_numbers(values: list[int]) -> Colors:
    return values if max(values, default=0) < 2**53 else [exact(value) for value in values]


def _claim(stage: Record, witness: Json) -> Claim:
    bounds = {name: exact(value) for name, value in stage.bounds.items()}
    claim: Json = {"kind": stage.kind, "statement": stage.statement, "bounds": bounds}
    if stage.rounds:
        claim["rounds"] = {"scheduled": exact(stage.rounds[0]), "active": stage.rounds[1]}
    return cast("Claim", claim | {"witness": witness})


def _orientation_witness(
    neighbors: AnyLinks, parents: AnyLinks, height: list[int], deficit: int
) -> Json:
    def vertex_with_greatest(figures: list[int]) -> int | None:
        return figures.index(max(figures)) if figures else None

    unoriented = witnesses.deficits(neighbors, parents) if deficit else [0] * len(parents)
    listed = list(parents)
    return {
        "parents": listed,
        "height": height,
        "out_degree_vertex": vertex_with_greatest(list(map(len, listed))),
        "deficit_vertex": vertex_with_greatest(unoriented),
        "longest_path": witnesses.longest_path(listed, height),
    }
