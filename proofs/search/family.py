"""Decide whether a user's own family of functions can serve in Arb-Recolor (Algorithm 3).

A vertex is stuck if at every α more than d of its parents agree with it. Only the set of points
at which a parent agrees matters, so z3 chooses how many parents have each such set.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import z3

from certify.errors import InputError
from reference import bounds
from reference.runs.parameters import integer

MOST_PARENTS = 10**6
Phi = Sequence[Hashable] | Mapping[Any, Hashable]
Phis = Sequence[Phi] | Mapping[Any, Phi]


class Stuck(NamedTuple):
    """A vertex of this color, whose parents have these colors, has no α that satisfies (*)."""

    color: Any
    parents: tuple[Any, ...]


class Undecided(RuntimeError):
    """z3 answered unknown."""


class SetSystem:
    """A family of functions, one for each color, given as `table[color][α]`.

    Its own `table` is an array by position, in which each distinct value has become a number.
    """

    def __init__(self, table: Phis) -> None:
        rows = {
            color: _as_nonempty_dict(row, f"the function of color {color!r}")
            for color, row in _as_nonempty_dict(table, "the table").items()
        }
        self.colors = list(rows)
        self.points = list(rows[self.colors[0]])
        number: dict[Hashable, int] = {}
        for color, row in rows.items():
            if row.keys() != set(self.points):
                raise InputError(
                    f"the functions of colors {self.colors[0]!r} and {color!r} have different "
                    f"points: {len(self.points)} and {len(row)} of them"
                )
            for value in row.values():
                if not isinstance(value, Hashable) or value is None or value != value:
                    raise InputError(
                        f"color {color!r} has {value!r:.40}, which is no value: each must be "
                        "hashable, and neither None nor NaN"
                    )
                number.setdefault(value, len(number))
        self.values = len(number)
        self.table = np.array([[number[row[x]] for x in self.points] for row in rows.values()])

    def k(self) -> int:
        """The most points at which the functions of two colors agree."""
        rows = enumerate(self.table[1:], 1)
        return max((int((self.table[:i] == row).sum(axis=1).max()) for i, row in rows), default=0)

    def counterexample(self, out_degree: int, defect: int, defect_before: int) -> Stuck | None:
        """A vertex that has no α, or None if there is none. See `family_counterexample`."""
        A = integer("out_degree", out_degree, 0, MOST_PARENTS)
        d = integer("defect", defect, 0, MOST_PARENTS)
        d_before = integer("defect_before", defect_before, 0, MOST_PARENTS)
        # A parent of the vertex's own color agrees everywhere, so none can do more harm.
        same = min(d_before, A, d + 1)
        context = z3.Context()  # a fresh one, so that no answer depends on earlier calls
        safe: set[frozenset[int]] = set()
        for own, agreements in enumerate(self._agreements()):
            if (question := frozenset(agreements)) in safe:
                continue
            chosen = _cover(context, list(agreements), len(self.points), A - same, d + 1 - same)
            if chosen is not None:
                parents = sorted([own] * same + [agreements[points] for points in chosen])
                agreeing = (self.table[parents] == self.table[own]).sum(axis=0)
                if len(parents) > A or agreeing.min() <= d:  # counted again, without the solver
                    raise Undecided("z3's parents do not defeat the color")
                return Stuck(self.colors[own], tuple(self.colors[other] for other in parents))
            safe.add(question)
        return None

    def _agreements(self) -> Iterator[dict[int, int]]:
        """For each color in turn, a dict of the ways in which other colors agree with it.

        A key is a set of points, as the bits of an integer. Its value is one color that agrees at
        exactly those points.
        """
        for own, row in enumerate(self.table):
            agree = self.table == row
            agree[own] = False
            packed = np.packbits(agree, axis=1, bitorder="little")
            sets, others = np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)
            found = {int.from_bytes(bytes(s), "little"): int(i) for s, i in zip(sets, others)}
            found.pop(0, None)
            yield found


def family_counterexample(
    table: Phis, out_degree: int, defect: int, defect_before: int = 0
) -> Stuck | None:
    """Decide whether a family of functions can serve in Arb-Recolor, and return None if it can.

    `table[color][α]` is φ_color(α), as nested lists, an array or dicts. A vertex has at most
    `out_degree` parents, of which at most `defect_before` have its own color. The family serves if
    there is always a point α at which at most `defect` parents agree with the vertex. Otherwise
    the result has a `color` and the colors of `parents` that leave it no such α.

    >>> lines = [[(a * x + b) % 3 for x in range(3)] for a in range(3) for b in range(3)]
    >>> family_counterexample(lines, out_degree=2, defect=0) is None
    True
    >>> len(family_counterexample(lines, out_degree=3, defect=0).parents)
    3
    """
    return SetSystem(table).counterexample(out_degree, defect, defect_before)


def points_needed(k: int, A: int, d: int, d_before: int) -> int | None:
    """The fewest points α for which Lemma 5.1's condition holds, or None unless d′ ≤ d < A.

    Two functions agree on at most k points, A bounds the out-degree, and d′ is `d_before`.
    """
    return bounds.least_field_size(A, k, d_before, d) if d_before <= d < A else None


def _as_nonempty_dict(given: object, what: str) -> dict[Any, Any]:
    if isinstance(given, Mapping):
        items = dict(given)
    elif isinstance(given, Sequence | np.ndarray) and not isinstance(given, str):
        items = dict(enumerate(given))
    else:
        raise InputError(f"{what} must be a list, an array or a dict, not {type(given).__name__}")
    if not items:
        raise InputError(f"{what} is empty")
    return items


def _cover(context: Any, sets: list[int], points: int, most: int, times: int) -> list[int] | None:
    """Choose at most `most` of the sets so that each point is in `times` of them, or return None.

    A set is an integer with a bit for each of the `points`, and may be chosen more than once.
    """
    solver, zero = z3.SimpleSolver(context), z3.IntVal(0, context)
    count = {bits: z3.Int(f"parents_{i}", context) for i, bits in enumerate(sets)}
    solver.add(*[z3.And(number >= 0, number <= times) for number in count.values()])
    solver.add(z3.Sum(zero, *count.values()) <= most)
    for alpha in range(points):
        solver.add(z3.Sum(zero, *[count[bits] for bits in sets if bits >> alpha & 1]) >= times)
    answer = solver.check()
    if answer == z3.unknown:
        if solver.reason_unknown() in ("canceled", "interrupted from keyboard"):
            raise KeyboardInterrupt
        raise Undecided(f"z3 answered unknown ({solver.reason_unknown()})")
    if answer == z3.unsat:
        return None
    model = solver.model()
    return [bits for bits in sets for _ in range(model.eval(count[bits], True).as_long())]
