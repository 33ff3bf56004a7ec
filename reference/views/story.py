"""A vertex program's run as text and counts, which is all that its report needs.

These records hold only what JSON can, so that a counterexample can carry them out of a worker
process and into a journal, whatever objects the program sent or returned.
"""

from typing import TypedDict

from certify.cli.console import clipped
from reference.programs.runtime import History
from reference.runs.simulation import MOST_DRAWN_ROUNDS, is_small_enough_to_draw

LONGEST_TEXT = 200  # characters of a message, an input or an output
Sent = list[tuple[int, str | list[str | None]]]
"""A round's senders, each with the one message that it sent to all its ports, or one by port."""


class Story(TypedDict):
    """Lists are by vertex number, except that `messages` and `sent` are by round.

    `halted_after` has the rounds that each vertex took, or None if it never halted. For a graph
    that is too large to draw, all but that and `messages` are empty.
    """

    messages: list[int]
    halted_after: list[int | None]
    ids: list[str]
    inputs: list[str]
    parents: list[list[int]]  # their ports, if the inputs were arcs
    outputs: list[str]
    sent: list[Sent]


class Evidence(TypedDict, total=False):
    """What the report of a counterexample draws, as far as it is known."""

    rule: str  # the rule of the audit that rejected the answer
    culprits: list[int]
    outputs: dict[str, str]  # by label
    story: Story


def story_of(history: History) -> Story:
    """The history with each of the program's own objects turned into text."""
    vertices = range(history.graph.vertices)
    shown = vertices if is_small_enough_to_draw(history.graph) else range(0)
    number = {history.nodes[v]: v for v in shown}
    # A run that failed may have begun a round that it did not finish.
    drawn_rounds = min(len(history.messages), MOST_DRAWN_ROUNDS) if shown else 0
    return Story(
        messages=history.messages,
        halted_after=[history.halted_after.get(v) for v in vertices],
        ids=[str(history.ids[v]) for v in shown],
        inputs=list(map(as_text, history.inputs)),
        parents=history.inputs if history.inputs_are_parents else [],
        outputs=[as_text(history.outputs[v]) for v in shown],
        sent=[
            [(number[node], _texts(by_port)) for node, by_port in senders.items() if by_port]
            for senders in history.trace[:drawn_rounds]
        ],
    )


def as_text(value: object, most: int = LONGEST_TEXT) -> str:
    """The value as Python writes it, cut short at `most` characters."""
    try:
        return clipped(repr(value), most)
    except Exception:  # from the user's own __repr__, or an integer of too many digits
        return f"<{type(value).__name__}>"


def _texts(by_port: list[object]) -> str | list[str | None]:
    """One text if every port got the same message, and otherwise a text or None for each port."""
    texts = [None if message is None else as_text(message) for message in by_port]
    return texts[0] if texts[0] and len(set(texts)) == 1 else texts
