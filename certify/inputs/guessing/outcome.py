"""Judge the reading of an unmarked file by the graph that it gives, whatever its layout."""

import re
from collections.abc import Collection
from itertools import filterfalse, islice

from certify.errors import shown
from certify.graph import Graph
from certify.inputs.formats.adjlist import has_one_row_per_vertex, punctuated_rows
from certify.inputs.source import Doubt, Source

_SAMPLE = 1000  # labels that are enough to tell


def judge(source: Source, graph: Graph) -> None:
    """Give a notice if the graph looks misread. Raises `Doubt` if lists of neighbors fit better."""
    named_by_user = source.vouched and graph.reading.format != "adjlist"
    if not named_by_user and (label := joined_label(graph.labels)):
        message = f"many labels, such as {shown(label)}, hold other labels joined by punctuation"
        if not source.format and has_one_row_per_vertex(rows := punctuated_rows(source)) and rows:
            raise Doubt(message, {"format": "adjlist"}, policy="take")
        source.guess(f"{message}, so the fields may be split in the wrong places")
    if source.header is None and graph.reading.header is None and _starts_with_a_stranger(graph):
        source.guess(
            "the first row was read as an edge, but may be a header: its labels are of another "
            "shape than the rest, and in no other row; --header yes or no settles it",
            {"header": "yes"},
        )


def joined_label(labels: Collection[str]) -> str | None:
    """A label such as `p:q` that has another label as a part, if a quarter of all labels do."""
    punctuated = list(filterfalse(str.isalnum, labels))
    known = set(labels) if punctuated else set()
    sample = {label: re.findall(r"[\w.]+", label) for label in punctuated[:_SAMPLE]}
    joined = [label for label, parts in sample.items() if parts[1:] and known.intersection(parts)]
    many = len(joined) > 1 and 4 * len(joined) * len(punctuated) >= len(labels) * len(sample)
    return joined[0] if many else None


def _starts_with_a_stranger(graph: Graph) -> bool:
    """Whether the first row's labels are unlike all others, and joined to none of them."""
    ends = graph.reading.first_edge or ()
    spread = islice(graph.labels, 0, None, 1 + graph.vertices // _SAMPLE)
    shapes = {shape(label) for label in spread if label not in ends}
    if not ends or not shapes or shape(ends[0]) in shapes:
        return False
    near = graph.neighbors[graph.labels.index(ends[0])]
    return 1 + len(near) < graph.vertices and all(len(graph.neighbors[u]) == 1 for u in near)


def shape(label: str) -> str:
    """The pattern of a label's capitals, small letters, digits and signs.

    >>> print(*map(shape, ["u", "A", "left", "Ann", "x17", "-3"]))
    a A aa Aaa a0 0
    """
    kinds = (
        "0" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in label
    )
    return re.sub(r"-?0+|(aa)a+|(AA)A+", lambda run: run[1] or run[2] or "0", "".join(kinds))
