"""The package's public names: the readers and the kernel, joined."""

from __future__ import annotations

import os

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import Limits, read_graph
from certify.inputs.canonical import Label
from certify.inputs.certificate import load_certificate
from certify.inputs.objects.adapters import AnyGraph, adapt
from certify.kernel import Rejected, Verdict, check
from certify.requirement import parse_requirement

__all__ = ["Graph", "InputError", "Rejected", "Verdict", "read_graph", "verify"]


def verify(
    graph: AnyGraph[Label], certificate: object, *, require: str | None = None, strict: bool = False
) -> Verdict:
    """Check a certificate against a graph, and return the `Verdict` on what it proves.

    `certificate` is parsed JSON, or a path. A certificate chooses its own claims, so say what you
    need with `require`, as in "legal,colors=5". With `strict`, a graph that can only be read by a
    guess is an error. Each claim takes near-linear time.

    Raises `Rejected` if the certificate does not hold or does not meet the requirement, and
    `InputError` if an input cannot be read.
    """
    requirement = None if require is None else parse_requirement(require)
    if isinstance(graph, dict) and graph.get("format") == "arbcolor-certificate":
        raise InputError("the arguments are swapped: the graph comes first, then its certificate")
    simple = adapt(graph, strict).graph
    if isinstance(certificate, str | os.PathLike):
        certificate = load_certificate(certificate, Limits())
    verdict = check(simple, certificate)
    if requirement:
        requirement.hold(verdict)
    return verdict
