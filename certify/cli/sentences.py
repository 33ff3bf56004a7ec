"""A rejection as a plain sentence, in the user's labels and without the rule's name."""

import re

from certify.inputs.source import SEE
from certify.kernel import Rejected
from certify.kernel.reasons import Subject, join_first_twelve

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
    """The reason for a rejection, as a sentence for people. Programs should read `error.rule`."""
    names = [_quoted(label) for label in error.labels]
    if error.subject in (Subject.IT, Subject.ITS):
        place = error.place if error.subject == Subject.IT else f"{error.place}'s"
        advice = SEE if error.rule == "graph-digest" else ""
        return _append_culprits(f"{place} {error.predicate}{advice}", names)
    sentence = _sentence_naming_culprits(error, names) if names else error.reason
    return sentence if error.claim is None or error.audited else f"in {error.place}, {sentence}"


def _sentence_naming_culprits(error: Rejected, names: list[str]) -> str:
    if error.rule == "defect" and "color" in error.facts:
        return CLASH.format(*names, color=_quoted(str(error.facts["color"])))
    if error.rule in SENTENCES:
        return SENTENCES[error.rule].format(names[0], names[-1])
    match error.subject, names:
        case Subject.FIRST, [first, *others]:
            return f"vertex {first} {error.predicate}: {join_first_twelve(others)}"
        case Subject.VERTEX, [name]:
            return f"vertex {name} {error.predicate}"
        case Subject.VERTEX_S, [name]:
            return f"vertex {name}'s {error.predicate}"
    return _append_culprits(error.reason, names)


def _append_culprits(text: str, names: list[str]) -> str:
    noun = "vertex" if len(names) == 1 else "vertices"
    return f"{text}: {noun} {join_first_twelve(names)}" if names else text


def _quoted(label: str) -> str:
    """The label in quotes, unless it is one plain word or number."""
    return label if re.fullmatch(r"-?\w+", label) else repr(label)
