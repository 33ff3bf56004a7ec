"""Lemma 3.1: every acyclic partial orientation extends to a complete one."""

from reference.network import Network
from reference.procedures.outputs import Orientation

__all__ = ["extend_orientation"]


def extend_orientation(net: Network, sigma: Orientation) -> None:
    """The lemma only says that it exists, so `central.witnesses.completion` builds it: no round."""
    #: requires orients(net, sigma)
    #: ensures has_completion(net, sigma.parents, sigma.out_degree + sigma.deficit) and took == 0
    #: ensures last_record == as_completion(sigma.out_degree + sigma.deficit, 0, longest(net))
    #: call completes(net, sigma)
    promise = {
        "out_degree": sigma.out_degree + sigma.deficit,
        "deficit": 0,
        "length": max(net.common.n - 1, 0),
    }
    net.record("orientation", "Lemma 3.1", promise)
