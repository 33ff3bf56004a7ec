"""What must hold of a program's answer. The audits decide whether it does."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, fields, replace
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from proofs.search.labellings import Trial
from proofs.search.named import name_of
from reference.runs import audit, limits
from reference.runs.limits import Limit, Palette, limit

_ANSWERS = {
    "coloring": "a coloring",
    "mis": "an MIS",
    "orientation": "an orientation",
    "layers": "an H-partition",
    "forests": "a decomposition into forests",
}
_KIND = audit.KIND | {"out_degree": "orientation", "deficit": "orientation"}
_KIND |= {kind: kind for kind in _ANSWERS}


@dataclass(frozen=True)
class Requirement:
    """A legal coloring, unless a field says otherwise. On `repr=False`, see `sweep._spelled`."""

    defect: int | None = None
    arbdefect: int | None = None
    colors: Limit | None = None
    allow_negative: bool = False
    mis: bool = False
    orientation: bool = False
    out_degree: Limit | None = None
    deficit: int | None = None
    allow_cycles: bool = False
    palette: Palette | None = field(default=None, repr=False)
    layers: bool = field(default=False, repr=False)
    degree: Limit | None = field(default=None, repr=False)
    forests: bool = field(default=False, repr=False)
    count: Limit | None = field(default=None, repr=False)
    check: Callable[[Any, Any], object] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.defect is not None and self.arbdefect is not None:
            raise InputError("give a defect or an arbdefect, not both")
        if self.layers and self.degree is None:
            raise InputError("any layers are an H-partition of some degree, so give the degree")
        if self.check is not None and not callable(self.check):
            raise InputError(f"check must be a function, not {self.check!r}")
        for name, value in self._settings().items():
            if _KIND[name] != self.kind:
                owner, own = _ANSWERS[_KIND[name]], _ANSWERS[self.kind]
                raise InputError(f"{name} is for {owner}, but the answer is to be {own}")
            if not callable(value) and getattr(Requirement, name) is None:
                _value(name, value, Graph([], []))  # a bad one is refused before any run

    @property
    def kind(self) -> str:
        return next((kind for kind in _ANSWERS if getattr(self, kind, False)), "coloring")

    @property
    def audited(self) -> bool:
        """The user's own check takes the place of the default, but not of what was asked for."""
        return self.check is None or bool(self._settings())

    def _settings(self) -> dict[str, Any]:
        given = (f.name for f in fields(self) if getattr(self, f.name) is not f.default)
        return {name: getattr(self, name) for name in given if name != "check"}

    def __str__(self) -> str:
        said = {name: _said(value) for name, value in self._settings().items()}
        kind = _ANSWERS[self.kind]
        if self.mis:
            kind = "a maximal independent set"
        elif self.orientation:
            kind = "an orientation" if self.allow_cycles else "an acyclic orientation"
            kind += f" of deficit at most {said['deficit']}" if self.deficit else " of every edge"
        elif self.defect or self.arbdefect is not None:
            name = "defect" if self.defect else "arbdefect"
            kind += f" of {name} at most {said[name]}"
        elif self.kind == "coloring":
            kind = "a legal coloring"
        clauses = {
            "colors": ", with at most {} colors",
            "palette": ", from the palette {}",
            "out_degree": ", with out-degree at most {}",
            "degree": " of degree at most {}",
            "count": ", at most {} of them",
        }
        kind += "".join(text.format(said[name]) for name, text in clauses.items() if name in said)
        own = f"what {name_of(self.check)} accepts, which rests on that check and not on the core"
        return "; and ".join([kind] * self.audited + [own] * (self.check is not None))

    def on(self, trial: Trial) -> "Requirement":
        """With each function of the graph worked out."""
        found = {
            name: _value(name, value, trial.graph, trial.network())
            for name, value in self._settings().items()
            if callable(value)
        }
        return replace(self, **found) if found else self

    def hold(self, given: Any, answer: Any) -> None:
        """Raise Rejected if the answer is wrong, and InputError if it is no answer of this kind.

        `given` is a graph that has been through `adapt`, so that no run pays for that again.
        """
        if self.mis:
            _refuse_repeats(given.nodes, answer)
            audit.mis(given, answer)
        elif self.orientation:
            self._hold_orientation(given, answer)
        elif self.layers:
            audit.h_partition(given, answer, self.degree)
        elif self.forests:
            audit.forests(given, answer, self.count)
        else:
            audit.coloring(given, answer, **self._settings())

    def _hold_orientation(self, given: Any, arcs: Any) -> None:
        if not hasattr(arcs, "__iter__"):
            raise InputError(f"expected arcs (child, parent), not {type(arcs).__name__}")
        measured = audit.orientation(given, arcs, self.allow_cycles).verdict.stages[-1].measured
        for name, value, words in (
            ("deficit", self.deficit or 0, "a deficit"),
            ("out_degree", self.out_degree, "an out-degree"),
        ):
            if value is not None and measured[name] > (most := limit(name, value, given.graph)):
                raise Rejected(name, f"it has {words} of {measured[name]}, not at most {most}")


def _value(name: str, value: Any, *graph: Any) -> Any:
    return limits.palette(value, *graph) if name == "palette" else limit(name, value, *graph)


def _said(value: object) -> str:
    if isinstance(value, range):
        return limits.spelled(value)
    return f"{name_of(value)}(graph)" if callable(value) else str(value)


def _refuse_repeats(nodes: list[Hashable], members: object) -> None:
    """An audit cannot tell [0, 1, 0] from a mark for each vertex. A sweep takes no such marks."""
    if isinstance(members, list | tuple):
        times = Counter(v for v in members if not isinstance(v, bool) and isinstance(v, Hashable))
        for v, node in enumerate(nodes):
            if times[node] > 1:
                raise Rejected("repeated-member", "the set lists a member twice", (v,))
