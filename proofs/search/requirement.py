"""What must hold of a program's answer. The audits decide whether it does."""

from collections import Counter
from collections.abc import Hashable
from typing import Any, NamedTuple

from certify.errors import InputError
from certify.inputs.objects.adapters import Adapted
from certify.kernel import Rejected
from proofs.search.labellings import Trial
from proofs.search.named import name_of
from reference.audits.audit import KINDS, limits_among
from reference.runs.limits import limit, palette, spelled

_CLAUSES = {
    "defect": " of defect at most {}",
    "arbdefect": " of arbdefect at most {}",
    "deficit": " of deficit at most {}",
    "degree": " of degree at most {}",
    "colors": ", with at most {} colors",
    "palette": ", from the palette {}",
    "out_degree": ", with out-degree at most {}",
    "count": ", at most {} of them",
}
# A journal spells these, in this order, even where they are not set.
_SPELLED = {"defect": None, "arbdefect": None, "colors": None, "allow_negative": False}
_SPELLED |= {"mis": False, "orientation": False, "out_degree": None, "deficit": None}
_SPELLED |= {"allow_cycles": False}


class Requirement:
    """A legal coloring, unless a sweep's options name another kind, limits, or a check."""

    def __init__(self, **options: Any) -> None:
        kinds, owners = [kind for kind in KINDS if options.get(kind)], dict(limits_among(options))
        self.kind, self.check = kinds[0] if kinds else "coloring", options.get("check")
        self.limits = {name: options[name] for name in owners}
        self._asked = dict.fromkeys(kinds, True) | self.limits
        # The user's own check takes the place of the default, but not of what was asked for.
        self.audited = self.check is None or bool(self._asked)
        for name in self._asked:
            if (owner := KINDS[owners.get(name, name)]) != (own := KINDS[self.kind]):
                raise InputError(f"{name} is for {owner.noun}, but the answer is to be {own.noun}")
        if {"defect", "arbdefect"} <= owners.keys():
            raise InputError("give a defect or an arbdefect, not both")
        if self.kind == "layers" and "degree" not in owners:
            raise InputError("any layers are an H-partition of some degree, so give the degree")
        if self.check is not None and not callable(self.check):
            raise InputError(f"check must be a function, not {self.check!r}")

    def __repr__(self) -> str:
        named = _SPELLED | self._asked | ({"check": self.check} if self.check else {})
        return f"Requirement({', '.join(f'{name}={x!r}' for name, x in named.items())})"

    def __str__(self) -> str:
        limits, said = self.limits, KINDS[self.kind].noun
        if self.kind == "orientation":
            said = said if "allow_cycles" in limits else "an acyclic orientation"
            said += "" if "deficit" in limits else " of every edge"
        elif self.kind == "coloring" and limits.keys().isdisjoint(["defect", "arbdefect"]):
            said = "a legal coloring"
        clauses = [text.format(_said(limits[x])) for x, text in _CLAUSES.items() if x in limits]
        own = f"what {name_of(self.check)} accepts, which rests on that check and not on the core"
        return "; and ".join([said + "".join(clauses)] * self.audited + [own] * bool(self.check))

    def on(self, trial: Trial) -> "Audit":
        found: dict[str, Any] = {"deficit": 0} if self.kind == "orientation" else {}
        for name, value in self.limits.items():
            graphs = trial.graph, trial.network() if callable(value) else None
            if name == "palette":
                found[name] = palette(value, *graphs)
            else:
                found[name] = name.startswith("allow_") or limit(name, value, *graphs)
        return Audit(self.kind, found)

    def judge_of(self, trial: Trial, rejection: Rejected) -> tuple[str, dict[str, Any]]:
        """The name and the keywords of what has rejected an answer, for a user to call."""
        if rejection.rule == "check":
            return name_of(self.check, "check"), {}
        words = {name: x for name, x in self.limits.items() if isinstance(x, str)}
        return f"arbcolor.audit_{KINDS[self.kind].audit.__name__}", self.on(trial).limits | words


class Audit(NamedTuple):
    """A requirement on one graph, with each limit worked out."""

    kind: str
    limits: dict[str, Any]

    def hold(self, given: Adapted[Any], answer: Any) -> None:
        """Raise Rejected if the answer is wrong, and InputError if it is no answer of this kind."""
        # An audit cannot tell [0, 1, 0] from a mark for each vertex. A sweep takes no such marks.
        if self.kind == "mis" and isinstance(answer, list | tuple):
            times = Counter(v for v in answer if isinstance(v, Hashable) and type(v) is not bool)
            for v, node in enumerate(given.nodes):
                if times[node] > 1:
                    raise Rejected("repeated-member", "the set lists a member twice", (v,))
        KINDS[self.kind].audit(given, answer, **self.limits)


def _said(value: object) -> str:
    if isinstance(value, range):
        return spelled(value)
    return f"{name_of(value)}(graph)" if callable(value) else str(value)
