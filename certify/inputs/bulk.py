"""Large files, with numpy. Each function gives what the plain loops would, or declines.

Each step accounts for its input as it runs, by a count or by a sum that wraps around at 2^64.
"""

import re
from array import array
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from certify.errors import account
from certify.graph import Graph

Numbers = NDArray[np.int64]
BLOCK = 1 << 12  # edges at a time, so that what is temporary stays in cache
FEW = 1 << 15  # Python ints that fit in the cache


def shape_of(line: bytes) -> bytes:
    """The line with each of its numbers replaced by 0."""
    return re.sub(rb"[0-9]+", b"0", line)


def numbers(block: bytes, line: bytes) -> Numbers | None:
    """All the numbers in a block of lines, or None unless each line has the shape `line`.

    A number with a leading zero, or with 19 digits or more, gives None too.

    >>> numbers(b"e 10 2\\ne 0 7\\n", b"e 0 0\\n").tolist(), numbers(b"1 02\\n", b"0 0\\n")
    ([10, 2, 0, 7], None)
    """
    codes = np.frombuffer(block, np.uint8)
    values = codes - np.uint8(ord("0"))
    others = np.flatnonzero(values > 9)
    marks = line.replace(b"0", b"")
    rows = len(others) // len(marks)
    if not block.endswith(b"\n") or codes.take(others).tobytes() != marks * rows:
        return None
    digits = np.diff(others, prepend=-1) - 1  # before each mark
    due = [bool(number) for number in re.findall(rb"(0?)[^0]", line)]
    if (numbered := digits > 0).tobytes() != bytes(due) * rows or digits.max() > 18:
        return None
    if np.any((values.take(others - digits) == 0) & (digits > 1)):
        return None
    stops, digits = others[numbered], digits[numbered].astype(np.uint8)
    found = np.zeros(len(stops), np.int64)
    for place in range(int(digits.max(initial=0)), 0, -1):  # Horner's rule, for all numbers at once
        found *= 10
        found += values.take(stops - place, mode="clip") * (digits >= place)
    return found


def _blocks(
    text: str, start: int, stop: int, columns: tuple[int, int]
) -> Iterator[tuple[int, Numbers]]:
    """For each block of lines, the position after it and the numbers in these two columns.

    It stops before the first block with a line that is laid out unlike the first line.
    """
    line = shape_of(text[start : text.index("\n", start) + 1].encode(errors="replace"))
    while start < stop:
        end = text.index("\n", min(start + 32 * BLOCK, stop - 1)) + 1
        found = numbers(text[start:end].encode(errors="replace"), line)
        if found is None:
            return
        yield end, found.reshape(-1, line.count(b"0")).take(columns, axis=1).ravel()
        start = end


def declared_edges(text: str, start: int, stop: int, within: range) -> tuple[int, "array[int]"]:
    """Read lines of two numbers for as long as they are alike and their numbers are `within`.

    Returns the position reached, and the ends of the edges that were read.
    """
    ends = array("I")
    for end, found in _blocks(text, start, stop, (0, 1)):
        if found.min() < within.start or found.max() >= within.stop:
            break
        ends.frombytes(found.astype(np.uintc).tobytes())
        start = end
    return start, ends


def labelled_edges(
    text: str, start: int, columns: tuple[int, int]
) -> tuple[int, list[int], "array[int]"]:
    """Read lines of whole numbers for as long as they are laid out alike.

    Returns the position reached, the distinct labels ascending, and each end's place among them.
    """
    parts = []
    top = total = 0
    for end, found in _blocks(text, start, len(text), columns):
        start, top = end, max(top, int(found.max()))
        total += _wrapping_sum(found)
        parts.append(found.astype(np.uint32) if top < 2**32 else found)
    ends = array("I")
    if not parts:
        return start, [], ends
    if top < sum(map(len, parts)):
        present = np.zeros(top + 1, bool)
        for part in parts:
            present[part] = True
        labels, place = np.flatnonzero(present), present.cumsum(dtype=np.uintc) - np.uintc(1)
        while parts:
            ends.frombytes(place.take(parts.pop(0)).tobytes())
    else:
        labels, places = np.unique(np.concatenate(parts), return_inverse=True)
        ends.frombytes(places.astype(np.uintc).tobytes())
    account("the sum of the ends' labels", total % 2**64, _sum_at(labels, ends))
    return start, labels.tolist(), ends


def _wrapping_sum(values: NDArray[np.integer]) -> int:
    return int(values.sum(dtype=np.uint64))


def _sum_at(values: NDArray[np.integer], places: "array[int]") -> int:
    """The sum, modulo 2^64, of the values at these places. It works in pieces, to save memory."""
    pieces = np.array_split(np.frombuffer(places, np.uintc), 64)
    return sum(_wrapping_sum(values.take(piece)) for piece in pieces) % 2**64


def simple_graph(
    labels: list[str], rank: list[int], ends: "array[int]"
) -> tuple[Graph, int, int, int]:
    """Make the simple graph whose edges join the ranks of these ends.

    Also returns the numbers of repeated edges, of loops, and of vertices with a loop.
    """
    ranks, pairs = np.array(rank, np.uint32), np.frombuffer(ends, np.uintc).reshape(-1, 2)
    keys, size = np.empty(len(pairs), np.int64), 0
    loops = [np.empty(0, np.int64)]
    for at in range(0, len(pairs), BLOCK):
        v, u = ranks.take(pairs[at : at + BLOCK].T).astype(np.int64)
        loops.append(v[v == u])
        found = (np.minimum(v, u) << 32 | np.maximum(v, u))[v != u]
        keys[size : size + len(found)] = found
        size += len(found)
    edges, repeats = _distinct(keys[:size])
    graph, looped = LargeGraph(labels, edges), np.concatenate(loops)
    kept = _wrapping_sum(graph.degrees * np.arange(len(labels)))
    dropped = (
        _wrapping_sum(repeats >> 32)
        + _wrapping_sum(repeats & 0xFFFFFFFF)
        + 2 * _wrapping_sum(looped)
    )
    account("the sum of the edges' ends", _sum_at(ranks, ends), (kept + dropped) % 2**64)
    return graph, len(repeats), len(looped), len(set(looped.tolist()))


def of_neighbors(labels: list[str], heads: Iterable[int], degrees: list[int]) -> Graph:
    """The graph in which vertex v has the next `degrees[v]` of the `heads` as its neighbors.

    They may come in any order, but with no loop and no repeat.
    """
    v, u = np.arange(len(labels)).repeat(degrees), np.fromiter(heads, np.int64, sum(degrees))
    keys = np.sort((v << 32 | u).take(np.flatnonzero(v < u)))
    graph = LargeGraph(labels, keys)
    # Each edge is listed at both its ends, and the graph is made from the lesser end's list alone.
    account("the vertices of the given degree", len(labels), int((graph.degrees == degrees).sum()))
    given, kept = int(v @ u), 2 * int((keys >> 32) @ (keys & 0xFFFFFFFF))
    account("the sum of the ends' products", given % 2**64, kept % 2**64)
    return graph


def _distinct(keys: Numbers) -> tuple[Numbers, Numbers]:
    """The different keys, ascending, and the repeats that were left out."""
    keys.sort(kind="stable")  # most files are nearly in order, and this kind gains from that
    fresh = np.ones(len(keys), bool)
    np.not_equal(keys[1:], keys[:-1], out=fresh[1:])
    return keys if fresh.all() else keys[fresh], keys[1:][keys[1:] == keys[:-1]]


class LargeGraph(Graph):
    """A graph that keeps its edges in arrays, and makes Python's lists only when asked for them."""

    def __init__(self, labels: list[str], keys: Numbers) -> None:
        """`keys` has each edge as tail·2³² + head, ascending."""
        self.labels = labels
        self.vertices, self.edges = len(labels), len(keys)
        self._heads = keys.astype(np.uint32)
        self._greater = np.diff(keys.searchsorted(np.arange(self.vertices + 1) << 32))
        self._lesser = np.bincount(self._heads, minlength=self.vertices)
        self.degrees = self._lesser + self._greater

    @cached_property
    def _ints(self) -> NDArray[np.object_]:
        return np.arange(self.vertices).astype(object)  # one object a vertex, not one an end

    @cached_property
    def tails(self) -> list[int]:
        return self._ints.repeat(self._greater).tolist()

    @cached_property
    def heads(self) -> list[int]:
        # A few shared objects stay in the cache. Many would each miss it, where new ones lie side
        # by side.
        ints = self._ints.take(self._heads) if self.vertices < FEW else self._heads
        return ints.ravel().tolist()

    @cached_property
    def max_degree(self) -> int:
        return int(self.degrees.max(initial=0))

    def adjacency(self) -> tuple[NDArray[np.uint32], Numbers]:
        """All vertices' ascending lists of neighbors, joined in one array; and the degrees."""
        heads, tails = self._heads, np.arange(self.vertices, dtype=np.uint32).repeat(self._greater)
        # The tails by their heads. For 16 bits at a time, numpy's stable sort takes linear time.
        order = heads.astype(np.uint16).argsort(kind="stable")
        tails = tails.take(order)
        if self.vertices > 2**16:
            tails = tails.take((heads >> 16).astype(np.uint16).take(order).argsort(kind="stable"))
        runs = np.column_stack([self._lesser, self._greater]).ravel()
        is_lesser = np.tile([True, False], self.vertices).repeat(runs)
        near = np.empty(2 * self.edges, np.uint32)
        near[is_lesser], near[~is_lesser] = tails, heads
        return near, self.degrees

    @cached_property
    def neighbors(self) -> list[list[int]]:
        near, degrees = self.adjacency()
        spans = pairwise([0, *degrees.cumsum().tolist()])
        return [self._ints.take(near[start:stop]).tolist() for start, stop in spans]

    def _lines_of_heads(self) -> Iterator[bytes]:
        n, stops = self.vertices, self._greater.cumsum()
        # Each number with a space, padded with NULs to one width. Word n ends a line.
        words = np.array([*map(b"%d ".__mod__, range(n)), b"\n"])
        written = 0
        for at in range(0, n, BLOCK):
            start, ends = stops[at] - self._greater[at], stops[at : at + BLOCK]
            numbers = np.insert(self._heads[start : ends[-1]], ends - start, n)
            text = words.take(numbers)
            last = np.flatnonzero(numbers[1:] == n)  # no space follows a line's last number
            text[last] = np.char.rstrip(text[last], b" ")
            yield text.tobytes().translate(None, b"\0")
            written += len(numbers)
        account("the words of the digest", self.edges + n, written)
