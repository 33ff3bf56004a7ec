"""Reading across links, which are plain lists on a small graph and `Rows` on a large one."""

from collections.abc import Callable, Iterator, Sequence
from typing import cast

from reference.network.model import AnyLinks

FEW = 16  # vertices, below which a batch costs more than it saves


def table(links: AnyLinks, states: list[int]) -> list[int]:
    """A copy of the states, to index and assign as a list, in the form that suits the links."""
    return list(states) if isinstance(links, list) else cast("list[int]", links.table(states))


def heard(links: AnyLinks, known: list[int], vertices: Sequence[int]) -> Iterator[list[int]]:
    """For each of these vertices, what is known of those that it is linked to."""
    if isinstance(links, list) or len(vertices) < FEW:
        return ([known[u] for u in links[v]] for v in vertices)
    return links.through(known, vertices)


def kept(links: AnyLinks, compare: Callable[[int, int], bool], known: list[int]) -> AnyLinks:
    """The links from v to u with `compare(known[v], known[u])`, which is `<`, `>` or `==`."""
    if isinstance(links, list):
        return [[u for u in near if compare(own, known[u])] for own, near in zip(known, links)]
    return links.kept(compare, known)


def count(links: AnyLinks) -> int:
    return sum(map(len, links)) if isinstance(links, list) else len(links.entries)
