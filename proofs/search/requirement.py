"""What must hold of a program's answer. The audits decide whether it does."""

from collections import Counter
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from certify.errors import InputError
from certify.inputs.objects.adapters import Adapted
from certify.kernel import Rejected
from proofs.exhaustive.sweep import key_text
from proofs.search.named import name_of
from proofs.search.trials import Trial
from reference.audits.audit import KINDS
from reference.runs import limits

Check = Callable[[Any, Any], object]  # of the networkx graph and the program's output

# The audits' keywords, each with the words that it adds to a sentence. A switch adds none.
_CLAUSES = {
    "defect": " of defect at most {}",
    "arbdefect": " of arbdefect at most {}",
    "deficit": " of deficit at most {}",
    "degree": " of degree at most {}",
    "colors": ", with at most {} colors",
    "palette": ", from the palette {}",
    "out_degree": ", with out-degree at most {}",
    "count": ", at most {} of them",
    "allow_negative": "",
    "allow_cycles": "",
}


class CheckFailed(Rejected):
    """The user's own check, and not an audit, has refused the answer."""


@dataclass(frozen=True)
class Requirement:
    """A legal coloring, unless the fields name another kind of answer, limits on it, or a check.

    They are the keywords of `smallest_counterexample`. InputError is raised if they conflict.
    """

    mis: bool = False
    orientation: bool = False
    layers: bool = False
    forests: bool = False
    defect: int | None = None
    arbdefect: int | None = None
    colors: limits.Limit | None = None
    palette: limits.Palette | None = None
    allow_negative: bool = False
    out_degree: limits.Limit | None = None
    deficit: int | None = None
    allow_cycles: bool = False
    degree: limits.Limit | None = None
    count: limits.Limit | None = None
    check: Check | None = None

    def __post_init__(self) -> None:
        for name in *self._named_kinds, *self.options:
            kind = next(kind for kind in KINDS if name == kind or name in KINDS[kind].limits)
            if kind != self.kind:
                nouns = KINDS[kind].noun, KINDS[self.kind].noun
                raise InputError(f"{name} is for {nouns[0]}, but the answer is to be {nouns[1]}")
        if self.defect is not None and self.arbdefect is not None:
            raise InputError("give a defect or an arbdefect, not both")
        if self.layers and self.degree is None:
            raise InputError("any layers are an H-partition of some degree, so give the degree")
        if self.check is not None and not callable(self.check):
            raise InputError(f"check must be a function, not {self.check!r}")

    @cached_property
    def _named_kinds(self) -> list[str]:
        return [kind for kind in KINDS if getattr(self, kind, False)]

    @property
    def kind(self) -> str:
        """The kind of answer, as a key of the audits' KINDS."""
        return self._named_kinds[0] if self._named_kinds else "coloring"

    @cached_property
    def options(self) -> dict[str, Any]:
        """The limits and switches that are set, by the name of the audit's keyword."""
        values = {name: getattr(self, name) for name in _CLAUSES}
        return {n: x for n, x in values.items() if (x is not None if _CLAUSES[n] else x)}

    @property
    def audited(self) -> bool:
        """Whether an audit runs. A check replaces the default one, but none that was asked for."""
        return self.check is None or bool(self._named_kinds or self.options)

    @property
    def journal_key(self) -> str:
        return key_text(
            "Requirement",
            {
                "defect": self.defect,
                "arbdefect": self.arbdefect,
                "colors": self.colors,
                "allow_negative": self.allow_negative,
                "mis": self.mis,
                "orientation": self.orientation,
                "out_degree": self.out_degree,
                "deficit": self.deficit,
                "allow_cycles": self.allow_cycles,
            },
            {
                "layers": self.layers,
                "forests": self.forests,
                "palette": self.palette,
                "degree": self.degree,
                "count": self.count,
                "check": self.check,
            },
        )

    def __str__(self) -> str:
        said = KINDS[self.kind].noun
        if self.orientation:
            said = said if self.allow_cycles else "an acyclic orientation"
            said += " of every edge" if self.deficit is None else ""
        elif self.kind == "coloring" and self.defect is None and self.arbdefect is None:
            said = "a legal coloring"
        said += "".join(_CLAUSES[n].format(_format(x)) for n, x in self.options.items())
        if self.check is None:
            return said
        own = f"what {name_of(self.check)} accepts, which rests on that check and not on the core"
        return f"{said}; and {own}" if self.audited else own

    def on(self, trial: Trial) -> "Audit":
        """The audit for this trial's graph, with each formula and function worked out."""
        found: dict[str, object] = {"deficit": 0} if self.orientation else {}
        for name, value in self.options.items():
            graphs = trial.graph, trial.network() if callable(value) else None
            if name == "palette":
                found[name] = limits.palette(value, *graphs)
            else:
                found[name] = limits.limit(name, value, *graphs) if _CLAUSES[name] else True
        return Audit(self.kind, found, [])

    def judge_of(self, trial: Trial, rejection: Rejected) -> tuple[str, dict[str, object]]:
        """The name and the keywords of the function that made a rejection, for a user to call."""
        if isinstance(rejection, CheckFailed):
            return name_of(self.check, "check"), {}
        formulas = {name: x for name, x in self.options.items() if isinstance(x, str)}
        name = "h_partition" if self.layers else self.kind
        return f"arbcolor.audit_{name}", self.on(trial).limits | formulas


class Audit(NamedTuple):
    """A requirement on one graph, with each limit worked out.

    `doubts` gathers the audit's notices about an answer that passes, but may not be what was meant.
    """

    kind: str
    limits: dict[str, Any]
    doubts: list[str]

    def hold(self, given: Adapted[Any], answer: object) -> None:
        """Raise Rejected if the answer is wrong, and InputError if it is no answer of this kind."""
        # An audit cannot tell [0, 1, 0] from a mark for each vertex. A sweep takes no such marks.
        if self.kind == "mis" and isinstance(answer, list | tuple):
            times = Counter(v for v in answer if isinstance(v, Hashable) and type(v) is not bool)
            for v, node in enumerate(given.nodes):
                if times[node] > 1:
                    raise Rejected("repeated-member", "the set lists a member twice", (v,))
        KINDS[self.kind].audit(given, answer, **self.limits, notify=self.doubts.append)


def _format(value: object) -> str:
    """A limit or a palette as it stands in a sentence."""
    if isinstance(value, range):
        return limits.format_palette(value)
    return f"{name_of(value)}(graph)" if callable(value) else str(value)
