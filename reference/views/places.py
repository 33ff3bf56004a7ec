"""A layout that the user gives as `pos`, for `draw` and `report` alike."""

from collections.abc import Iterable, Mapping
from math import isfinite

from certify.errors import InputError
from reference.runs.inputs import Label

Layout = Mapping[Label, Iterable[float]]
Places = list[tuple[float, float]]


def places_of(nodes: list[Label], pos: Layout[Label] | None) -> Places | None:
    """Each vertex's (x, y), in the order of `nodes`, or None if no layout was given."""
    if pos is None:
        return None
    places = []
    for node in nodes:
        try:
            x, y = map(float, pos[node])
            if not isfinite(x + y):
                raise ValueError(x, y)
        except (LookupError, TypeError, ValueError):
            raise InputError(f"pos must give each vertex (x, y), and fails for {node!r}") from None
        places.append((x, y))
    return places
