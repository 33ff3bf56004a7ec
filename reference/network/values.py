"""What the vertices hold. A procedure can only pass it on, so it cannot be other than local."""

from collections.abc import Sequence
from typing import Never, NoReturn

from reference.network.model import AnyLinks


class _Opaque:
    def __eq__(self, other: Never) -> NoReturn:  # type: ignore[override]  # so mypy refuses ==
        raise TypeError("no vertex can compare what all vertices hold")


class Values(_Opaque):
    """A natural number at each vertex."""

    def __init__(self, states: Sequence[int]) -> None:
        self._states = states


class Parents(_Opaque):
    """At each vertex, the links that lead to its parents."""

    def __init__(self, links: AnyLinks) -> None:
        self._links = links
