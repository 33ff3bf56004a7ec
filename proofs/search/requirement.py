"""What must hold of a program's answer. The audits decide whether it does."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from reference.central.degeneracy import degeneracy
from reference.runs import audit
from reference.runs.parameters import integer

FORMULAS: dict[str, dict[str, Callable[[Graph], int]]] = {
    "colors": {
        "delta+1": lambda graph: graph.max_degree + 1,
        "degeneracy+1": lambda graph: degeneracy(graph.neighbors) + 1,
    },
    "out_degree": {"degeneracy": lambda graph: degeneracy(graph.neighbors)},
}
_SETTINGS = {
    "a coloring": ("defect", "arbdefect", "colors", "allow_negative"),
    "an MIS": ("mis",),
    "an orientation": ("orientation", "out_degree", "deficit", "allow_cycles"),
}


@dataclass(frozen=True)
class Requirement:
    """A legal coloring, unless a field says otherwise."""

    defect: int | None = None
    arbdefect: int | None = None
    colors: int | str | None = None
    allow_negative: bool = False
    mis: bool = False
    orientation: bool = False
    out_degree: int | str | None = None
    deficit: int | None = None
    allow_cycles: bool = False

    def __post_init__(self) -> None:
        kind = "an MIS" if self.mis else "an orientation" if self.orientation else "a coloring"
        if self.defect is not None and self.arbdefect is not None:
            raise InputError("give a defect or an arbdefect, not both")
        for field in fields(self):
            name, value = field.name, getattr(self, field.name)
            if value is field.default:
                continue
            if name not in _SETTINGS[kind]:
                owner = next(other for other, names in _SETTINGS.items() if name in names)
                raise InputError(f"{name} is for {owner}, but the answer is to be {kind}")
            if name in FORMULAS and isinstance(value, str):
                if value not in FORMULAS[name]:
                    choices = " or ".join(FORMULAS[name])
                    raise InputError(f"{name} must be a number or {choices}, not {value!r}")
            elif field.default is None:
                integer(name, value, 0, 10**18)

    def __str__(self) -> str:
        if self.mis:
            return "a maximal independent set"
        if self.orientation:
            kind = "an orientation" if self.allow_cycles else "an acyclic orientation"
            kind += f" of deficit at most {self.deficit}" if self.deficit else " of every edge"
            return kind + f", with out-degree at most {self.out_degree}" * (
                self.out_degree is not None
            )
        kind = f"a coloring of defect at most {self.defect}" if self.defect else "a legal coloring"
        if self.arbdefect is not None:
            kind = f"a coloring of arbdefect at most {self.arbdefect}"
        return kind + f", with at most {self.colors} colors" * (self.colors is not None)

    def check(self, given: Any, answer: Any) -> None:
        """Raise Rejected if the answer is wrong, and InputError if it is no answer of this kind.

        `given` is a graph that has been through `adapt`, so that no run pays for that again.
        """
        if self.mis:
            audit.mis(given, answer)
        elif self.orientation:
            self._check_orientation(given, answer)
        else:
            colors, negative = self._bound("colors", given.graph), self.allow_negative
            audit.coloring(
                given, answer, self.defect, self.arbdefect, colors, allow_negative=negative
            )

    def _check_orientation(self, given: Any, arcs: Any) -> None:
        if not hasattr(arcs, "__iter__"):
            raise InputError(f"expected arcs (child, parent), not {type(arcs).__name__}")
        measured = audit.orientation(given, arcs, self.allow_cycles).verdict.stages[-1].measured
        for name, most, words in (
            ("deficit", self.deficit or 0, "a deficit"),
            ("out_degree", self._bound("out_degree", given.graph), "an out-degree"),
        ):
            if most is not None and measured[name] > most:
                raise Rejected(name, f"it has {words} of {measured[name]}, not at most {most}")

    def _bound(self, name: str, graph: Graph) -> int | None:
        value: int | str | None = getattr(self, name)
        return FORMULAS[name][value](graph) if isinstance(value, str) else value
