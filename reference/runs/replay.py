"""Is a certificate this algorithm's run? Run the reference on its parameters, and compare."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, cast

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import ByVertex
from certify.kernel import Rejected, check
from certify.kernel.reasons import Reason, Subject
from reference.central.certificate import Certificate, Claim, Json, Number, certificate
from reference.network.model import Common
from reference.runs import inputs, parameters
from reference.runs.catalog import CATALOG
from reference.runs.inputs import AnyGraph, Label
from reference.runs.jobs import Arcs, Job, locally, prepare
from reference.runs.runner import Run, links_of

BY_VERTEX = ("layer", "before", "after", "color", "parents")
CENTRAL = ("Nash-Williams", "Minimum", "Lower bound")  # any true witness will do for these

Difference = tuple[Reason, tuple[int, ...]]  # what differs, and at which vertices


def replay(
    graph: AnyGraph[Label],
    document: object,
    ids: ByVertex[Label] | None = None,
    id_bits: int | None = None,
    seed: int = 0,
) -> Run[Label]:
    """Run the reference with the certificate's parameters, and return the run if the two agree.

    Raises Rejected at the first difference, or else for whatever the checker refuses.
    """
    simple, nodes, _ = adapted = adapt(graph)
    theirs = cast("Certificate", document)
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
        raise Rejected("replay", (Subject.IT, "is an audit, and states no run of an algorithm"))
    branch, own = "main", list[int]()
    if name in CATALOG:
        own, M = _identifiers_within_stated_range(
            nodes, stated, inputs.ids(adapted, ids), id_bits, seed
        )
        common = Common(simple.vertices, M, simple.max_degree)
        try:
            job = _job_of_certificate(theirs, common)
        except InputError as error:
            raise refusal or InputError(f"the reference cannot make this run: {error}") from None
        trace = locally(job, common, own, links_of(simple))
        hint = ""
        if max(simple.vertices, 1) < M and ids is None and id_bits is None:
            hint = f" (the identifiers were taken as 1..n, though id_range is {M})"
        elif ids is None and id_bits is not None:
            hint = f" (the identifiers were drawn with the seed {seed})"
        ours = certificate(simple, name, {}, trace.stages)
        _compare(simple, ours, theirs, refusal.claim if refusal else None, hint)
        branch = trace.branch()
    if refusal:
        raise refusal
    a = int(stated["a"]) if "epsilon" in stated else None
    return Run(simple, nodes, theirs, verdict, a, branch, own)


def silent_claims(document: Certificate) -> int:
    """How many of a replayed certificate's network stages state no rounds to compare."""
    return sum("rounds" not in c and c["statement"] not in CENTRAL for c in document["claims"])


def _compare(
    graph: Graph, ours: Certificate, theirs: Certificate, last: int | None, hint: str
) -> None:
    """Raise Rejected at the first claim that differs, with `hint` added to its reason.

    If `last` is given, the claims after that index are not compared.
    """
    start = 2 if theirs["parameters"].get("exact") else 0  # past the forests and a dense set
    for index, (due, found) in enumerate(zip(ours["claims"], theirs["claims"][start:]), start):
        if last is not None and index > last:
            break
        try:
            reason, vertices = next(_differences(graph, due, found))
        except (StopIteration, LookupError, TypeError, ValueError):  # a malformed claim is refused
            continue
        reason = reason + hint if isinstance(reason, str) else (reason[0], reason[1] + hint)
        error = Rejected("replay", reason, vertices)
        error.claim, error.labels = index, tuple(graph.labels[v] for v in vertices)
        error.place = f"claim {index} ({due['kind']}, {due['statement']})"
        raise error


def _identifiers_within_stated_range(
    nodes: list[Label],
    stated: dict[str, Number],
    ids: Mapping[Label, object] | None,
    bits: int | None,
    seed: int,
) -> tuple[list[int], int]:
    own, drawn_from = parameters.identifiers(nodes, ids, bits, seed)
    M = int(stated.get("id_range", drawn_from))
    if drawn_from > M or (bits is not None and drawn_from != M):
        fault = f"id_range is {M}, and these identifiers need {drawn_from}"
        raise Rejected("replay", (Subject.ITS, fault))
    return own, M


def _job_of_certificate(theirs: Certificate, common: Common) -> Job:
    stated = theirs["parameters"]
    values: Json = {
        key: (Fraction if key in ("epsilon", "mu", "eta") else int)(stated[key])
        for key in parameters.Parameters._fields
        if key in stated
    }
    given = None
    if "out_degree" in stated:
        figures = (int(stated[key]) for key in ("out_degree", "deficit", "length"))
        given = Arcs(theirs["claims"][0]["witness"]["parents"], *figures)
    return prepare(
        theirs["procedure"], common, values.pop("a", 1), cast(parameters.Choices, values), given
    )


def _differences(graph: Graph, ours: Claim, theirs: Claim) -> Iterator[Difference]:
    if (theirs["kind"], theirs["statement"]) != (ours["kind"], ours["statement"]):
        yield (Subject.IT, f"is {theirs['kind']}, {theirs['statement']} here"), ()
    due, found = ours["witness"], theirs["witness"]
    yield from _differences_in_witness(graph, due, found)
    if ours["kind"] == "mis" and (odd := set(found["members"]) ^ set(due["members"])):
        v = range(graph.vertices).index(min(odd))
        yield f"this vertex is {'no' if v in due['members'] else 'a'} member here", (v,)
    if ours["kind"] == "forests":
        for v, u, value, wanted in zip(graph.tails, graph.heads, found["forest"], due["forest"]):
            if value != wanted:
                yield _difference_message("the forest of this edge", value, wanted), (v, u)
    for key, count in ours["rounds"].items() if "rounds" in theirs else ():
        if _numbers_as_text(theirs["rounds"][key]) != _numbers_as_text(count):
            yield (
                _difference_message(f"the count of {key} rounds", theirs["rounds"][key], count),
                (),
            )


def _differences_in_witness(
    graph: Graph, due: Mapping[str, Any], found: Mapping[str, Any]
) -> Iterator[Difference]:
    """Each difference between two witnesses: first in their steps, and then vertex by vertex."""
    for key in ("q", "k", "d", "schedule"):
        if key in due and _numbers_as_text(found[key]) != _numbers_as_text(due[key]):
            yield _difference_message(key, found[key], due[key]), ()
    for key in filter(due.__contains__, BY_VERTEX):
        for v, (value, wanted) in enumerate(zip(found[key], due[key])):
            if value != wanted and _numbers_as_text(value) != _numbers_as_text(wanted):
                if key == "parents":
                    value, wanted = ([graph.labels[u] for u in x] for x in (value, wanted))
                yield _difference_message(f"the value of {key} at this vertex", value, wanted), (v,)


def _difference_message(what: str, found: object, due: object) -> str:
    return f"{what} is {found!s:.200}, where the reference has {due!s:.200}"


def _numbers_as_text(value: object) -> object:
    """The value with each number in it as a string, since a certificate may write it either way."""
    if isinstance(value, list):
        return list(map(_numbers_as_text, value))
    if isinstance(value, dict):
        return {key: _numbers_as_text(item) for key, item in value.items()}
    return str(value)
