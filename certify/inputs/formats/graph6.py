"""nauty's graph6, sparse6 and digraph6: one graph a line, six bits a character."""

import re
from math import isqrt

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.builder import Builder
from certify.inputs.quotas import Limits
from certify.inputs.source import Source

_BITS = {63 + value: f"{value:06b}" for value in range(64)}
_LINE = re.compile(
    r"(?:>>(?:graph|sparse|digraph)6<<)?([:&]?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*)"
)
_HEADERS = (">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_NO_FILE = Source("", Limits())


def read(source: Source) -> Graph:
    lines = [(at, line) for at, line in source.content() if line not in _HEADERS]
    # A first line that is not graph6 is a better thing to report than the number of lines.
    if len(lines) > 1 and (not source.flags.get("pick") or source.tried):
        _decode_at(*lines[0], source.with_flags({}))
    return _decode_at(*source.one_of(lines, lambda pair: source.place(pair[0])), source)


def _decode_at(position: int, line: str, source: Source) -> Graph:
    try:
        return _decode(line, source)
    except InputError as error:
        raise source.error(position, str(error)) from None


def decode_graph6(line: str) -> Graph:
    """The graph of one graph6 or sparse6 line, with labels 0..n−1.

    >>> decode_graph6("Bg").neighbors
    [[1], [0, 2], [1]]
    """
    return _decode(line, _NO_FILE)


def _decode(line: str, source: Source) -> Graph:
    match = _LINE.fullmatch(line.strip())
    if not match:
        raise InputError(f"{shown(line.strip())} is not graph6 or sparse6")
    kind, size, data = match.groups()
    n = int(size[len(size) // 4 :].translate(_BITS), 2)
    source.limits.require("vertices", n)
    if kind == ":":
        return _decode_sparse6(n, data.translate(_BITS), source)
    pairs = n * n if kind else n * (n - 1) // 2
    if len(data) != (pairs + 5) // 6:
        raise InputError(f"graph6 of {n} vertices has {(pairs + 5) // 6} characters after its size")
    bits = data.translate(_BITS)[:pairs]
    source.limits.require("edges", bits.count("1"))
    if kind:
        builder = Builder(source, declared=n, first=0, directed=True)
        builder.ends.extend(end for one in re.finditer("1", bits) for end in divmod(one.start(), n))
        return builder.graph()
    edges = sorted(_edge_of_bit(one.start()) for one in re.finditer("1", bits))
    tails, heads = [u for u, _ in edges], [v for _, v in edges]
    return Graph.from_edges(list(map(str, range(n))), tails, heads)


def _edge_of_bit(bit: int) -> tuple[int, int]:
    v = (isqrt(8 * bit + 1) + 1) // 2
    return bit - v * (v - 1) // 2, v


def _decode_sparse6(n: int, bits: str, source: Source) -> Graph:
    builder = Builder(source, declared=n, first=0)
    k, v = max(1, (n - 1).bit_length()), 0
    for at in range(0, len(bits) - k, k + 1):
        v += bits[at] == "1"
        u = int(bits[at + 1 : at + k + 1], 2)
        if u >= n or v >= n:  # padding
            break
        if u > v:
            v = u
        else:
            builder.ends.extend((u, v))
    source.limits.require("edges", builder.edges)
    return builder.graph()
