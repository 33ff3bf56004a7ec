"""Is a certificate this algorithm's run? Run the reference on its parameters, and compare."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import cast

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.objects.adapters import ByVertex, adapt
from certify.kernel import Rejected, check
from reference.central.certificate import Json, certificate
from reference.network.model import Common
from reference.procedures.outputs import Orientation
from reference.runs import inputs, parameters
from reference.runs.catalog import CATALOG
from reference.runs.inputs import AnyGraph, Label
from reference.runs.jobs import Job, locally, prepare
from reference.runs.parameters import Choices, Parameters
from reference.runs.runner import Run, links_of

BY_VERTEX = ("layer", "before", "after", "color", "parents")
CENTRAL = ("Nash-Williams", "Minimum", "Lower bound")  # any true witness will do for these


def replay(
    graph: AnyGraph[Label],
    document: object,
    ids: ByVertex[Label] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
) -> Run[Label]:
    """Raises Rejected at the first difference, or else for whatever the checker refuses."""
    simple, nodes, _ = adapted = adapt(graph)
    theirs = cast("Json", document)
    refusal = None
    try:
        verdict = check(simple, document)
    except Rejected as error:
        # Past the header and any given arcs, a difference tells more than the rule that it breaks.
        if error.claim is None or (error.claim == 0 and "out_degree" in theirs["parameters"]):
            raise
        refusal = error
    name, stated = theirs["procedure"], theirs["parameters"]
    if name.startswith("audit-"):
        raise Rejected("replay", "it is an audit, and states no run of an algorithm")
    branch, own = "main", list[int]()
    if name in CATALOG:
        own, M = _identifiers(nodes, stated, inputs.ids(adapted, ids), id_bits, seed)
        common = Common(simple.vertices, M, simple.max_degree)
        try:
            job = _job(theirs, common)
        except InputError as error:
            raise refusal or InputError(f"the reference cannot make this run: {error}") from None
        trace = locally(job, common, own, links_of(simple))
        start = _central_claims(stated)
        hint = ""
        if max(simple.vertices, 1) < M and ids is None and id_bits is None:
            hint = f" (the identifiers were taken as 1..n, though id_range is {M})"
        elif ids is None and id_bits is not None:
            hint = f" (the identifiers were drawn with the seed {seed})"
        for index, ours in enumerate(certificate(simple, name, {}, trace.stages)["claims"], start):
            if refusal and refusal.claim is not None and index > refusal.claim:
                break
            if difference := _difference(simple, ours, theirs["claims"][index : index + 1]):
                found = Rejected("replay", difference[0] + hint, difference[1])
                found.claim, found.labels = index, tuple(simple.labels[v] for v in found.vertices)
                found.place = f"claim {index} ({ours['kind']}, {ours['statement']})"
                raise found
        branch = trace.branch()
    if refusal:
        raise refusal
    a = int(stated["a"]) if "epsilon" in stated else None
    return Run(simple, nodes, theirs, verdict, a, branch, own)


def silent_claims(document: Json) -> int:
    """How many of a replayed certificate's network stages state no rounds to compare."""
    return sum("rounds" not in c and c["statement"] not in CENTRAL for c in document["claims"])


def _central_claims(stated: Json) -> int:
    return 2 if stated.get("exact") else 0  # forests and a dense set


def _identifiers(
    nodes: list[Label],
    stated: Json,
    ids: Mapping[Label, object] | None,
    bits: int | None,
    seed: int,
) -> tuple[list[int], int]:
    own, drawn_from = parameters.identifiers(nodes, ids, bits, seed)
    M = int(stated.get("id_range", drawn_from))
    if drawn_from > M or (bits is not None and drawn_from != M):
        raise Rejected("replay", f"its id_range is {M}, and these identifiers need {drawn_from}")
    return own, M


def _job(theirs: Json, common: Common) -> Job:
    stated = theirs["parameters"]
    values: Json = {
        key: (Fraction if key in ("epsilon", "mu", "eta") else int)(stated[key])
        for key in Parameters._fields
        if key in stated
    }
    given = None
    if "out_degree" in stated:
        figures = (int(stated[key]) for key in ("out_degree", "deficit", "length"))
        given = Orientation(theirs["claims"][0]["witness"]["parents"], *figures)
    return prepare(theirs["procedure"], common, values.pop("a", 1), cast("Choices", values), given)


def _difference(graph: Graph, ours: Json, claims: list[Json]) -> tuple[str, tuple[int, ...]] | None:
    """What differs and at which vertices. None too if the claim is malformed, and so refused."""
    try:
        (theirs,) = claims
        if (theirs["kind"], theirs["statement"]) != (ours["kind"], ours["statement"]):
            return f"it is {theirs['kind']}, {theirs['statement']} here", ()
        due, found = ours["witness"], theirs["witness"]
        for key in ("q", "k", "d", "schedule"):
            if key in due and _plain(found[key]) != _plain(due[key]):
                return _differs(key, found[key], due[key]), ()
        for key in filter(due.__contains__, BY_VERTEX):
            for v, (value, wanted) in enumerate(zip(found[key], due[key])):
                if value != wanted and _plain(value) != _plain(wanted):
                    if key == "parents":
                        value, wanted = ([graph.labels[u] for u in x] for x in (value, wanted))
                    return _differs(f"the value of {key} at this vertex", value, wanted), (v,)
        if ours["kind"] == "mis" and (odd := set(found["members"]) ^ set(due["members"])):
            v = range(graph.vertices).index(min(odd))
            return f"this vertex is {'no' if v in due['members'] else 'a'} member here", (v,)
        if ours["kind"] == "forests":
            edges = ((v, u) for v, near in enumerate(graph.neighbors) for u in near if v < u)
            for edge, value, wanted in zip(edges, found["forest"], due["forest"]):
                if value != wanted:
                    return _differs("the forest of this edge", value, wanted), edge
        for key, wanted in ours["rounds"].items() if "rounds" in theirs else ():
            if _plain(theirs["rounds"][key]) != _plain(wanted):
                return _differs(f"the count of {key} rounds", theirs["rounds"][key], wanted), ()
    except (LookupError, TypeError, ValueError):
        return None
    return None


def _differs(what: str, found: object, due: object) -> str:
    return f"{what} is {found!s:.200}, where the reference has {due!s:.200}"


def _plain(value: object) -> object:
    """A certificate may write any number as a string."""
    if isinstance(value, list):
        return list(map(_plain, value))
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return str(value)
