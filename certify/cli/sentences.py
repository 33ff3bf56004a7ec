"""A rejection as a plain sentence, in the user's labels and without the rule's name."""

import re
from collections.abc import Sequence

from certify.kernel import Rejected

CLASH = "vertices {0} and {1} are adjacent and both have color {color}"

# By rule. {0} and {1} are the first culprit and the last.
SENTENCES = {
    "height": "there is an arc from {0} to {1}, but {1} does not have the lower height",
    "path-arc": "longest_path steps from {0} to {1}, which is no arc",
    "arc-layer": "the arc from {0} to {1} runs into an earlier layer",
    "arc-kept": "the arc from {0} to {1} of the partial orientation is lost",
    "independent": "vertices {0} and {1} are adjacent and both in the set",
    "arc-twice": "the edge between {0} and {1} is oriented both ways",
    "clique-edge": "vertices {0} and {1} of the clique are not adjacent",
    "cycle-edge": "the cycle steps from {0} to {1}, which are not adjacent",
    "maximal": "vertex {0} could join the set, as none of its neighbors is in it",
}


def rejection(error: Rejected) -> str:
    """For people. Programs read `error.rule`, which `str(error)` names too."""
    sentence = _sentence(error)
    if sentence.startswith("it "):
        return error.place + sentence.removeprefix("it")
    if sentence.startswith("its "):
        return f"{error.place}'s{sentence.removeprefix('its')}"
    return f"in {error.place}, {sentence}" if error.place.startswith("claim ") else sentence


def _sentence(error: Rejected) -> str:
    names = [_name(label) for label in error.labels]
    if error.rule == "defect" and "color" in error.facts:
        return CLASH.format(*names, color=_name(str(error.facts["color"])))
    if error.rule in SENTENCES and names:
        return SENTENCES[error.rule].format(names[0], names[-1])
    if error.reason.startswith("the first vertex ") and names:
        fault = error.reason.removeprefix("the first vertex")
        return f"vertex {names[0]}{fault}: {_listed(names[1:])}"
    if len(names) == 1 and (start := re.match(r"a vertex('s)? ", error.reason)):
        return f"vertex {names[0]}{start[1] or ''} {error.reason[start.end() :]}"
    if not names:
        return error.reason
    return f"{error.reason}: {'vertex' if len(names) == 1 else 'vertices'} {_listed(names)}"


def _name(label: str) -> str:
    """Quoted, unless it is one plain word."""
    return label if re.fullmatch(r"-?\w+", label) else repr(label)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:12]) + (f", ... ({len(names)} in all)" if names[12:] else "")
