"""Collect vertices and edges in any order, and make the underlying simple graph."""

import re
from array import array
from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from itertools import count, pairwise
from unicodedata import normalize

from certify.errors import InputError, account, shown
from certify.graph import Graph
from certify.inputs.canonical import canonical_order
from certify.inputs.quotas import VERTEX_BYTES, require_memory
from certify.inputs.source import LARGE, Source, Withheld, counted, format_flags
from certify.provenance import Reading

_TRIED = 50_000  # isolated vertices that take no time to speak of


class Builder:
    """Collects a file's vertices and edges, and makes the graph.

    Vertices are either labels, or `declared` numbers, which cost no memory until the end. Those
    count from `first`, or from 0 under a format whose name ends in 0.
    """

    def __init__(
        self,
        source: Source,
        header: str | None = None,
        *,
        declared: int = 0,
        first: int = 1,
        directed: bool = False,
    ) -> None:
        self.source, self.header = source, header
        # Looking a label up numbers it, so whole chunks of labels pass through without a loop.
        self.index: defaultdict[str, int] = defaultdict(count().__next__)
        self.ends = array("I")  # tail, head, tail, head, ...
        self.on_top: list[str] = []  # the ends that were added last, but come first in the file
        self.directed = directed
        first = 0 if source.format.endswith("0") else first
        self.numbers = range(first, first + declared)
        if declared >= 2**32:  # beyond what `ends` holds; less can wait until the file is read
            self.require_room(declared)

    @property
    def edges(self) -> int:
        return len(self.ends) // 2

    def add_vertices(self, labels: Iterable[str]) -> None:
        deque(map(self.index.__getitem__, labels), maxlen=0)
        self.source.limits.require("vertices", len(self.index))

    def add_edges(self, ends: Iterable[str]) -> None:
        """Add an edge for each consecutive pair of these labels."""
        self.ends.fromlist(list(map(self.index.__getitem__, ends)))
        self.source.limits.require("vertices", len(self.index))
        self.source.limits.require("edges", self.edges)

    def require_room(self, n: int) -> None:
        """Raise an error if n declared vertices would not fit in memory.

        A trial reading also refuses a count that is far above the file's size, to stay quick.
        """
        require_memory(n * VERTEX_BYTES, f"{n:,} vertices")
        if self.source.tried and n > _TRIED + len(self.source.text):
            size = f"{n:,} vertices, {counted(self.edges, 'edge')}"
            raise Withheld(f"{format_flags(self.source.tried)} declares {size}")

    def numbered(self, word: str, position: int, format: str) -> int:
        """The number that a word gives, after checking that it is among the declared vertices."""
        number = self.source.natural(word, position)
        if number in self.numbers:
            return number
        if number < self.numbers.start:
            message = "vertex 0, but this format counts from 1"
            raise self.source.doubt(position, message, {"format": format + "0"})
        span = f"{self.numbers.start}..{self.numbers.stop - 1}"
        raise self.source.error(position, f"vertex {shown(word)} is outside the declared {span}")

    def add_star(self, tail: int, heads: list[int]) -> None:
        """Add edges from one declared vertex to others."""
        ends = [tail] * (2 * len(heads))
        ends[1::2] = heads
        self.ends.fromlist(ends)
        self.source.limits.require("edges", self.edges)

    def add_run(self, ends: "array[int]", start: int, stop: int) -> None:
        """Add the ends that a fast path found between two positions: two for every line there."""
        account("the ends read in bulk", 2 * self.source.text.count("\n", start, stop), len(ends))
        if self.ends:
            self.ends.extend(ends)
        else:
            self.ends = ends  # with no copy, as this may be the whole file

    def add_lines(
        self, start: int, stop: int, clean: str, read_line: Callable[[int, str], None]
    ) -> None:
        """Read the lines between two positions.

        A line that matches the pattern `clean` is an edge of two numbers, and runs of those are
        added at once. `read_line` is called for each other line.
        """
        source, lines = self.source, re.compile(f"(?:{clean}\n)*")
        large = stop - start > LARGE
        while start < stop:
            run = source.clean_run(lines, start, stop)
            if run and large:
                from certify.inputs.bulk import declared_edges

                end, found = declared_edges(source.text, start, stop, self.numbers)
                self.add_run(found, start, end)
                large = False
            else:
                end = start + len(run) if run else source.text.index("\n", start) + 1
                ends = list(map(int, run.replace("e", "").split()))
                if ends and min(ends) in self.numbers and max(ends) in self.numbers:
                    self.add_run(array("I", ends), start, end)
                else:
                    for position, line in source.lines(start, end):
                        read_line(position, line)
            start = end
            source.limits.require("edges", self.edges)

    def graph(self, rename: Callable[[str], str] | None = None, plain: bool = False) -> Graph:
        """Make the simple graph, with notices of what was merged or dropped.

        Labels that `rename` maps to one text become one vertex. `plain` promises that all labels
        are short whole numbers with no leading zero.
        """
        if rename:
            self._rename_and_merge(rename)
        if not plain and not all(map(str.isascii, self.index)):
            # An accent may be stored with its letter or after it. The label is the same.
            self._rename_and_merge(lambda label: normalize("NFC", label))
        if self.index:
            labels = sorted(self.index, key=int) if plain else canonical_order(self.index)
            rank = [0] * len(labels)
            for v, number in enumerate(map(self.index.__getitem__, labels)):
                rank[number] = v
        else:
            self.require_room(len(self.numbers))
            labels = list(map(str, self.numbers))
            rank = [0] * self.numbers.start + list(range(len(labels)))
        if 12 * self.edges > LARGE:  # as many edges as a large file has
            from certify.inputs.bulk import simple_graph

            graph, repeats, loops, looped = simple_graph(labels, rank, self.ends)
        else:
            graph, repeats, loops, looped = _simple_graph(labels, rank, self.ends)
        account("the edges, repeats and loops", self.edges, graph.edges + repeats + loops)
        account("the vertices", len(self.index or self.numbers), graph.vertices)
        top = len(self.ends) - len(self.on_top) if self.on_top else 0
        first = [labels[rank[end]] for end in self.ends[top : top + 2]]
        in_order = not plain and labels == [*dict.fromkeys([*self.on_top, *self.index])]
        graph.reading = Reading(
            header=self.header,
            first_edge=(first[0], first[1]) if first else None,
            listed_in_order=in_order,
        )
        note_simplified(self.source, self.edges if self.directed else 0, repeats, looped)
        return graph

    def _rename_and_merge(self, rename: Callable[[str], str]) -> None:
        old, self.index = self.index, defaultdict(count().__next__)
        numbers = [self.index[rename(label)] for label in old]
        if merged := len(old) - len(self.index):
            self.ends = array("I", map(numbers.__getitem__, self.ends))
            self.source.guess(
                f"merged {counted(merged, 'label')} with another spelling of the same"
            )

    def named_graph(self, names: dict[str, str]) -> Graph:
        """Make the graph with these names for the ids, unless two vertices would share one."""
        if names and self.numbers:
            self.require_room(len(self.numbers))
            self.add_vertices(map(str, self.numbers))
            self.ends = array("I", [end - self.numbers.start for end in self.ends])
        labels = {key: names.get(key) or key for key in self.index}
        if len(set(labels.values())) == len(labels):
            return self.graph(labels.__getitem__)
        self.source.guess("two vertices have one name, so all are known by their ids")
        return self.graph()


def note_simplified(source: Source, arcs: int, repeats: int, looped: int) -> None:
    if arcs:
        source.note(f"ignored the directions of {counted(arcs, 'edge')}")
    if repeats:
        source.note(f"merged {counted(repeats, 'repeated or reversed edge')}")
    if looped:
        source.note(f"dropped the self-loops of {counted(looped, 'vertex', 'vertices')}")


def _simple_graph(
    labels: list[str], rank: list[int], ends: "array[int]"
) -> tuple[Graph, int, int, int]:
    """Make the simple graph whose edges join the ranks of these ends.

    Also returns the numbers of repeated edges, of loops, and of vertices with a loop.
    """
    neighbors: list[list[int]] = [[] for _ in labels]
    ranks = map(rank.__getitem__, ends)
    for v, u in zip(ranks, ranks):
        neighbors[v].append(u)
        neighbors[u].append(v)
    looped = loops = repeated_ends = 0
    for v, near in enumerate(neighbors):
        near.sort()
        if len(set(near)) < len(near):  # a self-loop shows here too, as it was added twice
            own = near.count(v) // 2
            looped, loops = looped + bool(own), loops + own
            neighbors[v] = [u for u in dict.fromkeys(near) if u != v]
            repeated_ends += sum(u == after != v for u, after in pairwise(near))
    return Graph(labels, neighbors), repeated_ends // 2, loops, looped


class Listing:
    """The nodes and edges that a file declares, in any order, each with its place for messages."""

    def __init__(self, place: str = "", directed: bool = False) -> None:
        self.place = place
        self.directed = directed
        self.nodes: list[tuple[str, str]] = []
        self.edges: list[tuple[str, str, str]] = []
        self.names: dict[str, str] = {}  # by id, for the nodes that have one

    def graph(self, source: Source) -> Graph:
        builder = Builder(source, directed=self.directed)
        for node, place in self.nodes:
            if node in builder.index:
                raise InputError(f"{place}: node {shown(node)} is declared twice")
            builder.add_vertices([node])
        for *ends, place in self.edges:
            for end in ends:
                if end not in builder.index:
                    raise InputError(f"{place}: the edge's end {shown(end)} is not a declared node")
            builder.add_edges(ends)
        account("the listed edges", len(self.edges), builder.edges)
        return builder.named_graph(self.names) if self.names else builder.graph()


def lookalikes(words: Iterable[str]) -> tuple[str, str] | None:
    """Two of these distinct words that differ only in case, spaces or zeros; or None."""
    seen: dict[str, str] = {}
    for word in words:
        key = " ".join(normalize("NFKC", word).casefold().split())
        key = re.sub(r"\.0*$", "", key).lstrip("+0")
        if seen.setdefault(key, word) != word:
            return seen[key], word
    return None
