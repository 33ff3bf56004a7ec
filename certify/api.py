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

__all__ = ["Graph", "InputError", "Rejected", "Verdict", "read_graph", "verify"]


def verify(graph: AnyGraph[Label], certificate: object) -> Verdict:
    """Check a certificate, parsed or as a path, against a graph, each claim in near-linear time.

    Raises Rejected if it does not hold, and InputError if its file cannot be read.
    """
    if isinstance(certificate, str | os.PathLike):
        certificate = load_certificate(certificate, Limits())
    return check(adapt(graph).graph, certificate)
