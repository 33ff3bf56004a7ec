"""The graph that a certificate speaks of, and the digest that binds the two."""

from bisect import bisect
from collections.abc import Iterator
from functools import cached_property
from hashlib import sha256
from typing import Self

from certify import core
from certify.errors import account
from certify.provenance import Reading


class Graph:
    """A simple undirected graph on vertices 0..n−1, numbered in canonical label order.

    `labels[v]` is the user's name for v, and `neighbors[v]` is ascending. Edge e joins `tails[e]`
    to the greater `heads[e]`, and these pairs ascend. A graph is made from one of the two forms,
    works out the other when first asked, and is never changed.
    """

    vetted = False  # whether it is known to be as described, as what a reader makes is
    reading = Reading()  # how it was read; the next two are its fields of the same names
    listed_in_order = property(lambda graph: graph.reading.listed_in_order)
    stripped = property(lambda graph: graph.reading.stripped)

    def __init__(self, labels: list[str], neighbors: list[list[int]]) -> None:
        self.labels, self.vertices = labels, len(labels)
        self.neighbors = neighbors
        self.edges = sum(map(len, neighbors)) // 2

    @classmethod
    def from_edges(cls, labels: list[str], tails: list[int], heads: list[int]) -> Self:
        graph = cls.__new__(cls)
        graph.labels, graph.vertices = labels, len(labels)
        graph.tails, graph.heads, graph.edges = tails, heads, len(tails)
        return graph

    def is_as_described(self) -> bool:
        try:
            core.simple(self.vertices, self.tails, self.heads)
            return self.neighbors == Graph.from_edges(self.labels, self.tails, self.heads).neighbors
        except (core.Refused, TypeError):
            return False

    def __repr__(self) -> str:
        return f"<Graph: {self.vertices} vertices, {self.edges} edges>"

    @cached_property
    def neighbors(self) -> list[list[int]]:
        neighbors: list[list[int]] = [[] for _ in self.labels]
        for v, u in zip(self.tails, self.heads):
            neighbors[v].append(u)
            neighbors[u].append(v)
        return neighbors

    @cached_property
    def tails(self) -> list[int]:
        tails: list[int] = []
        for v, near in enumerate(self.neighbors):
            tails += [v] * (len(near) - bisect(near, v))
        return tails

    @cached_property
    def heads(self) -> list[int]:
        heads: list[int] = []
        for v, near in enumerate(self.neighbors):
            heads += near[bisect(near, v) :]
        return heads

    @cached_property
    def max_degree(self) -> int:
        return max(map(len, self.neighbors), default=0)

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the canonical text that docs/certificates.md defines."""
        digest = sha256(b"%d\n" % self.vertices)
        lines = 0
        for label in self.labels:
            text = label.encode("utf-8", "surrogatepass")
            digest.update(b"%d:%s\n" % (len(text), text))
            lines += 1
        for text in self._lines_of_heads():
            digest.update(text)
            lines += text.count(b"\n")
        account("the lines of the digest", 2 * self.vertices, lines)
        return "sha256:" + digest.hexdigest()

    def _lines_of_heads(self) -> Iterator[bytes]:
        """The digest's text for the edges: for each vertex, a line of its greater neighbors."""
        for v, near in enumerate(self.neighbors):
            greater = near[bisect(near, v) :]
            yield b" ".join([b"%d"] * len(greater)) % tuple(greater) + b"\n"
