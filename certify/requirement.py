"""Hold a verdict to what the user asked for. A certificate alone chooses its own claims."""

import re
from typing import NamedTuple

from certify.errors import InputError
from certify.kernel import Rejected, Verdict
from certify.kernel.reasons import Subject
from certify.kernel.result import PROVED


class Requirement(NamedTuple):
    """A kind of result, and the most that each of some of its figures may be."""

    kind: str
    limits: list[tuple[str, int]]

    def hold(self, verdict: Verdict) -> None:
        """Raise `Rejected` unless the core's own figures meet this requirement."""
        kinds = {verdict.kind, "arcs"} if verdict.kind == "orientation" else {verdict.kind}
        figures = dict(verdict.figures)
        if 0 in (figures.get("defect"), figures.get("arbdefect")):  # no edge has one color
            kinds |= {"legal", "coloring", "arbdefective"}
            figures |= {"defect": 0, "arbdefect": 0}
        if self.kind not in kinds:
            found = PROVED[verdict.kind].format_map(figures)
            fault = f"proves {found}, but the kind {self.kind} is required"
            raise Rejected("required-kind", (Subject.IT, fault + _HINTS.get(self.kind, "")))
        for name, most in self.limits:
            if figures[name] > most:
                fault = f"proves {name} = {figures[name]}, but at most {most} is required"
                raise Rejected("required-figure", (Subject.IT, fault))


_HINTS = {"orientation": " (which is acyclic; the kind arcs allows cycles)"}


def parse_requirement(text: str) -> Requirement:
    """The requirement that a text of the form KIND[,FIGURE=MOST...] states.

    >>> parse_requirement("legal,colors=5")
    Requirement(kind='legal', limits=[('colors', 5)])
    """
    kind, *items = str(text).lower().replace(" ", "").split(",")
    if kind not in PROVED:
        raise InputError(f"--require starts with one of {', '.join(PROVED)}; not with {kind!r}")
    figures, limits = re.findall(r"\{(\w+)\}", PROVED[kind]), []
    for item in items:
        match = re.fullmatch(r"(\w+)=([0-9]{1,100})", item.replace("out-", "out_"))
        if not match or match[1] not in figures:
            allowed = " or ".join(f"{name}=MOST" for name in figures)
            raise InputError(f"after {kind}, --require takes {allowed}; not {item!r}")
        limits.append((match[1], int(match[2])))
    return Requirement(kind, limits)
