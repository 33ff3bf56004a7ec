"""Turn the stages of a run into a certificate, as docs/certificates.md defines it."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from certify.graph import Graph
from reference.central import witnesses
from reference.network.heights import heights
from reference.network.model import AnyLinks, Links, Record

Json = dict[str, Any]


def certificate(
    graph: Graph, procedure: str, parameters: Mapping[str, int | Fraction], stages: Iterable[Record]
) -> Json:
    claims = []
    height: list[int] = []  # of the last orientation
    for stage in stages:
        witness: Json = {name: _numbers(values) for name, values in stage.values.items()}
        if stage.kind == "orientation":
            parents = stage.parents
            if parents is None:
                parents = witnesses.completion(stage.links, height)
            height = heights(parents)
            witness = _orientation(stage.links, parents, height, stage.bounds["deficit"])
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


def exact(value: int | Fraction) -> int | str:
    """A number as JSON that survives readers with doubles."""
    return value if isinstance(value, int) and value < 2**53 else str(value)


def _numbers(values: list[int]) -> list[int] | list[int | str]:
    return values if max(values, default=0) < 2**53 else [exact(value) for value in values]


def _claim(stage: Record, witness: Json) -> Json:
    claim: Json = {
        "kind": stage.kind,
        "statement": stage.statement,
        "bounds": {name: exact(value) for name, value in stage.bounds.items()},
    }
    if stage.rounds:
        claim["rounds"] = {"scheduled": exact(stage.rounds[0]), "active": stage.rounds[1]}
    return claim | {"witness": witness}


def _orientation(neighbors: AnyLinks, parents: Links, height: list[int], deficit: int) -> Json:
    def attaining(figures: list[int]) -> int | None:
        return figures.index(max(figures)) if figures else None

    unoriented = witnesses.deficits(neighbors, parents) if deficit else [0] * len(parents)
    return {
        "parents": parents,
        "height": height,
        "out_degree_vertex": attaining([len(above) for above in parents]),
        "deficit_vertex": attaining(unoriented),
        "longest_path": witnesses.longest_path(parents, height),
    }
