"""The views of a vertex program's run: one for its start, and one for each round."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from certify.graph import Graph
from certify.inputs.source import counted
from reference.central.certificate import Json
from reference.views.report.view import Stroke, View, numbered_names
from reference.views.story import Sent, Story

_KEY = {"arc": "a message", "ring": "at fault in the end"}


class RoundCounts(NamedTuple):
    """The messages of a round, the vertices that halted after it, and those that went on."""

    messages: int
    halted: int
    running: int


def counts_by_round(story: Story) -> list[RoundCounts]:
    """The counts of each round. Item 0 is for the start, at which a vertex may already halt."""
    halted = Counter(story["halted_after"])
    running = len(story["halted_after"])
    counts = []
    for number, messages in enumerate([0, *story["messages"]]):
        running -= halted[number]
        counts.append(RoundCounts(messages, halted[number], running))
    return counts


def of_counts(story: Story) -> View:
    """The only step for a graph that is too large to draw."""
    histograms = {
        "Messages by round": dict(enumerate(story["messages"], 1)),
        "Vertices by the round after which they halted": (x or 0 for x in story["halted_after"]),
    }
    text = "A graph of over 150 vertices or 700 edges is not drawn, so here are counts by round."
    return View("The rounds", text, "", [], [], {}, histograms)


def of_story(graph: Graph, story: Story, culprits: Sequence[int] = ()) -> list[View]:
    """The start and each drawn round, and then the end if the run took more rounds than those."""
    counts, halts = counts_by_round(story), story["halted_after"]
    # Numbered once for all rounds, so that an output keeps its fill from one to the next.
    outputs = [None if after is None else text for text, after in zip(story["outputs"], halts)]
    final, names = numbered_names(outputs)

    def view(title: str, text: str, number: int, sent: Sent) -> View:
        """The drawing of these messages, with the outputs as they are after round `number`."""
        numbers = [x if (after or 0) <= number else 0 for x, after in zip(final, halts)]
        lines = [Stroke(v, u, "arc") for v, u in _deliveries(graph, sent)]
        text += f" Halted so far: {graph.vertices - counts[number].running} of {graph.vertices}."
        shown = View(title, text, "output", numbers, lines, _KEY, {}, True, culprits, names)
        return shown._replace(round=table_of(story, number, sent), phase="Rounds")

    text = "Each vertex knows its identifier, its degree and any input, but not its neighbors."
    arcs = [
        Stroke(v, graph.neighbors[v][port], "path")
        for v, ports in enumerate(story["parents"])
        for port in ports
    ]
    key = _KEY | {"path": "an arc of the input"}
    views = [view("Start", text, 0, [])._replace(lines=arcs, key=key)]
    for number, sent in enumerate(story["sent"], 1):
        messages = counted(counts[number].messages, "message")
        halted = counted(counts[number].halted, "vertex", "vertices")
        text = f"{messages} went out in this round, and {halted} halted at its end."
        views.append(view(f"Round {number}", text, number, sent))
    if len(views) < len(counts):
        text = f"Only the first {len(views) - 1} of the {len(counts) - 1:,} rounds are drawn."
        views.append(view("The end", text, len(counts) - 1, []))
    return views


def table_of(story: Story, number: int, sent: Sent) -> Json:
    """What rounds.js lists beside the drawing of a round. Inputs are shown only at the start."""
    return {
        "ids": story["ids"],
        "inputs": [] if number else story["inputs"],
        "sent": dict(sent),
    }


def _deliveries(graph: Graph, sent: Sent) -> Iterator[tuple[int, int]]:
    """The sender and the receiver of each message."""
    for v, texts in sent:
        for port, u in enumerate(graph.neighbors[v]):
            if isinstance(texts, str) or texts[port] is not None:
                yield v, u
