"""All small graphs as graph6 lines, labelled or not, and how many of them there must be."""

import shutil
import subprocess
from collections.abc import Iterable, Iterator
from importlib.util import find_spec
from itertools import combinations
from pathlib import Path
from typing import Any

from certify.errors import missing_extra
from reference.network.model import Links
from reference.runs.parameters import integer

UNLABELLED = (1, 1, 2, 4, 11, 34, 156, 1044, 12346, 274668, 12005168, 1018997864)
"""Graphs on 0, 1, 2, … vertices, up to isomorphism: OEIS A000088."""

ATLAS = 7  # networkx ships all graphs up to this size


def unlabelled(sizes: range) -> Iterator[str]:
    """The graph6 of one graph from each isomorphism class with these numbers of vertices."""
    import networkx as nx  # here, so that a worker that only judges does not wait for it

    geng = find_geng() if sizes[-1] > ATLAS else ""
    yield from (line_of(graph) for graph in nx.graph_atlas_g() if len(graph) in sizes)
    for n in range(max(sizes[0], ATLAS + 1), sizes.stop):
        with subprocess.Popen([geng, "-q", str(n)], stdout=subprocess.PIPE, text=True) as process:
            yield from (line.strip() for line in process.stdout or ())


def unlabelled_up_to(max_vertices: int) -> Iterator[str]:
    return unlabelled(range(1, integer("max_vertices", max_vertices, 1, len(UNLABELLED) - 1) + 1))


def labelled(sizes: range) -> Iterator[str]:
    """The graph6 of every graph on the vertices 0..n−1, for each n in `sizes`."""
    for n in sizes:
        bit = {pair: 1 << i for i, pair in enumerate(combinations(range(n), 2))}
        for chosen in range(2 ** len(bit)):
            yield graph6([[u for u in range(v) if chosen & bit[u, v]] for v in range(n)])


def count_unlabelled(sizes: Iterable[int]) -> int:
    return sum(UNLABELLED[n] for n in sizes)


def count_labelled(sizes: Iterable[int]) -> int:
    return sum(1 << n * (n - 1) // 2 for n in sizes)


def find_geng() -> str:
    """The path of nauty's graph generator, found on the PATH or in the passagemath-nauty wheel."""
    wheel = find_spec("sage_wheels")
    folders = wheel.submodule_search_locations or [] if wheel else []
    for name in ("geng", "nauty-geng", *(str(Path(folder, "bin", "geng")) for folder in folders)):
        if found := shutil.which(name):
            return found
    raise missing_extra(f"a search on over {ATLAS} vertices", "nauty", "passagemath-nauty")


def line_of(graph: Any) -> str:
    """The graph6 of a networkx graph on 0..n−1, in that order."""
    return graph6([list(graph[v]) for v in range(len(graph))])


def graph6(links: Links) -> str:
    """The graph6 text of the graph with these neighbor lists. Only smaller neighbors are read.

    >>> graph6([[1], [0, 2], [1]])
    'Bg'
    """
    n = len(links)
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    sixes = bytearray((n * (n - 1) // 2 + 5) // 6)
    for v, near in enumerate(links):
        for u in near:
            if u < v:
                place, bit = divmod(v * (v - 1) // 2 + u, 6)
                sixes[place] |= 32 >> bit
    return "".join([chr(63 + six) for six in (*size, *sixes)])
