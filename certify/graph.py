"""The graph that a certificate speaks of, and the digest that binds the two."""

from bisect import bisect
from functools import cached_property
from hashlib import sha256


class Graph:
    """A simple undirected graph on vertices 0..n−1, numbered in canonical label order.

    `labels[v]` is the user's name for v. `neighbors[v]` is ascending, and never changed.
    """

    def __init__(self, labels: list[str], neighbors: list[list[int]]) -> None:
        self.labels = labels
        self.neighbors = neighbors
        self.vertices = len(labels)
        self.edges = sum(map(len, neighbors)) // 2
        self.max_degree = max(map(len, neighbors), default=0)

    def __repr__(self) -> str:
        return f"<Graph: {self.vertices} vertices, {self.edges} edges>"

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the canonical text that docs/certificates.md defines."""
        digest = sha256(b"%d\n" % self.vertices)
        for label in self.labels:
            text = label.encode("utf-8", "surrogatepass")
            digest.update(b"%d:%s\n" % (len(text), text))
        for v, near in enumerate(self.neighbors):
            greater = repr(near[bisect(near, v) :])[1:-1]  # the quickest way to spell a list
            digest.update(greater.replace(",", "").encode() + b"\n")
        return "sha256:" + digest.hexdigest()
