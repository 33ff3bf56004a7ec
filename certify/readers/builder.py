"""Collect vertices and edges in any order, and make the underlying simple graph."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import count

from certify.canonical import canonical_order
from certify.errors import InputError
from certify.graph import Graph
from certify.readers.source import CHUNK, Source, counted
from certify.readers.text import shown


class Builder:
    def __init__(self, source: Source) -> None:
        self.source = source
        # Looking a label up numbers it, so whole chunks of labels pass through without a loop.
        self.index: defaultdict[str, int] = defaultdict(count().__next__)
        self.ends = array("I")  # tail, head, tail, head, ...
        self.directed = False
        self.numbers = range(0)

    @property
    def edges(self) -> int:
        return len(self.ends) // 2

    def add_vertices(self, labels: Iterable[str]) -> None:
        for label in labels:
            self.index[label]
        self.source.limits.require("vertices", len(self.index))

    def add_edges(self, ends: Iterable[str]) -> None:
        """Add an edge for each two labels."""
        self.ends.fromlist(list(map(self.index.__getitem__, ends)))
        limits = self.source.limits
        if len(self.index) > limits.vertices or len(self.ends) > 2 * limits.edges:
            limits.require("vertices", len(self.index))
            limits.require("edges", self.edges)

    def number_vertices(self, n: int) -> None:
        """Declare vertices 1..n, or 0..n−1 under a format whose name ends in 0."""
        first = 0 if self.source.format.endswith("0") else 1
        self.numbers = range(first, first + n)
        self.add_vertices(map(str, self.numbers))

    def numbered(self, word: str, position: int, format: str) -> str:
        """The label of a declared vertex."""
        number = self.source.natural(word, position)
        if number in self.numbers:
            return str(number)
        if number < self.numbers.start:
            message = f"vertex 0, but this format counts from 1; to allow it use --format {format}0"
        else:
            span = f"{self.numbers.start}..{self.numbers.stop - 1}"
            message = f"vertex {shown(word)} is outside the declared {span}"
        raise self.source.error(position, message)

    def add_numbered(self, ends: list[str]) -> bool:
        """Add edges between declared vertices. If one is not, add nothing and return False."""
        size = len(self.ends)
        self.ends.fromlist(list(map(self.index.__getitem__, ends)))
        if len(self.index) == len(self.numbers):
            self.source.limits.require("edges", self.edges)
            return True
        del self.ends[size:]
        while len(self.index) > len(self.numbers):
            self.index.popitem()
        return False

    def graph(self, rename: Callable[[str], str] | None = None) -> Graph:
        """Finish. Labels that `rename` maps to one text become one vertex."""
        if rename:
            self._rename(rename)
        if not all(map(str.isascii, self.index)):
            from unicodedata import normalize

            # An accent may be stored with its letter or after it. The label is the same.
            self._rename(lambda label: normalize("NFC", label))
        labels = canonical_order(self.index)
        rank = [0] * len(labels)
        for v, number in enumerate(map(self.index.__getitem__, labels)):
            rank[number] = v
        neighbors: list[list[int]] = [[] for _ in labels]
        for at in range(0, len(self.ends), CHUNK):
            # Renumbering a block before using it lets the cache misses overlap.
            ends = iter(list(map(rank.__getitem__, self.ends[at : at + CHUNK])))
            for v, u in zip(ends, ends):
                neighbors[v].append(u)
                neighbors[u].append(v)
        looped = loops = 0
        for v, near in enumerate(neighbors):
            # New int objects, side by side in memory: each later pass over the edges then misses
            # the cache half as often as with shared ones.
            neighbors[v] = near = array("I", sorted(near)).tolist()
            if len(set(near)) < len(near):  # a self-loop shows here too, as it was added twice
                own = near.count(v) // 2
                looped, loops = looped + bool(own), loops + own
                neighbors[v] = [u for u in dict.fromkeys(near) if u != v]
        graph = Graph(labels, neighbors)
        if self.directed and self.edges:
            self.source.note(f"ignored the directions of {counted(self.edges, 'edge')}")
        if repeats := self.edges - loops - graph.edges:
            self.source.note(f"merged {counted(repeats, 'repeated or reversed edge')}")
        if looped:
            self.source.note(f"dropped the self-loops of {counted(looped, 'vertex', 'vertices')}")
        return graph

    def _rename(self, rename: Callable[[str], str]) -> None:
        old, self.index = self.index, defaultdict(count().__next__)
        numbers = [self.index[rename(label)] for label in old]
        if merged := len(old) - len(self.index):
            self.ends = array("I", map(numbers.__getitem__, self.ends))
            self.source.note(f"merged {counted(merged, 'label')} with another spelling of the same")

    def named_graph(self, names: dict[str, str]) -> Graph:
        """Finish with the names that the file gives to its ids, if they tell all vertices apart."""
        labels = {key: names.get(key) or key for key in self.index}
        if len(set(labels.values())) == len(labels):
            return self.graph(labels.__getitem__)
        self.source.note("two vertices have one name, so all are known by their ids")
        return self.graph()


class Listing:
    """A graph that declares its nodes, perhaps after its edges. Each item ends with its place."""

    def __init__(self, place: str) -> None:
        self.place = place
        self.directed = False
        self.nodes: list[tuple[str, str]] = []
        self.edges: list[tuple[str, str, str]] = []

    def builder(self, source: Source) -> Builder:
        builder = Builder(source)
        builder.directed = self.directed
        for node, place in self.nodes:
            if node in builder.index:
                raise InputError(f"{place}: node {shown(node)} is declared twice")
            builder.add_vertices([node])
        for *ends, place in self.edges:
            for end in ends:
                if end not in builder.index:
                    raise InputError(f"{place}: the edge's end {shown(end)} is not a declared node")
            builder.add_edges(ends)
        return builder


def lookalikes(words: Iterable[str]) -> tuple[str, str] | None:
    """Two of these distinct words that a person may have meant as one."""
    from unicodedata import normalize

    seen: dict[str, str] = {}
    for word in words:
        key = " ".join(normalize("NFKC", word).casefold().split())
        key = re.sub(r"\.0*$", "", key).lstrip("+0")
        if seen.setdefault(key, word) != word:
            return seen[key], word
    return None
