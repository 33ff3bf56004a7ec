"""Audit another program's coloring, with no rank holding the whole graph or the whole coloring.

It decides as `reference.audits` does, in the same order, for a table of two whole numbers a row.
"""

import re
from codecs import BOM_UTF8
from typing import NamedTuple

import numpy as np

from certify.errors import refuse_guesses
from certify.graph import Graph
from certify.inputs.guessing.header import COLOR, VERTEX, column_named, plain_name
from certify.inputs.source import counted
from certify.inputs.text import Notify
from certify.provenance import Guess
from reference.engines import ranks
from reference.engines.rows import distinct
from reference.engines.shard import Names
from reference.runs import limits
from reference.runs.sharded import lines, reading
from reference.runs.sharded.check import (
    Coloring,
    Fault,
    first_fault,
    least_of_all,
    missing_color_fault,
)
from reference.runs.sharded.degeneracy import degeneracy
from reference.runs.sharded.partition import NO_ROWS, Share, routed
from reference.runs.uncolored import marks

_LONG = 10**18  # with a label this great, the local reader takes no label for a count or a position


class Audit(NamedTuple):
    share: Share
    fault: Fault | None
    colors_used: int = 0


def audit(graph: reading.File, path: str, most: int | str | None, notify: Notify) -> Audit:
    """Decide whether the file at `path` is a legal coloring of the graph.

    `most` is the value of `--colors`. Raises `AgreedError` if a file cannot be read, or may have
    been meant in another way.
    """

    def guess(message: str) -> None:
        notify(f"{path}: {message}")
        ranks.agreed(lambda: refuse_guesses([Guess(message)] if graph.strict else []))

    ranks.agreed(lambda: limits.limit("colors", most or 0, Graph([], [])))  # before the long work
    part = ranks.agreed(lambda: _own_part(path))
    lines.require_every_line(path, part)
    edges, share = reading.read(graph, notify)
    arrived = routed(part.rows, (share.strips.owner(block[:, 0]) for block in part.rows))
    rows = np.concatenate([NO_ROWS, *arrived])
    named = Coloring(share.strips, *rows[rows[:, 0].argsort()].T.copy())

    isolated = _isolated(share, np.setdiff1d(named.labels, share.shard.own))
    is_kept = ~np.isin(named.labels, isolated)
    kept = Coloring(share.strips, named.labels[is_kept], named.colors[is_kept])
    strangers = kept.labels[~np.isin(kept.labels, share.shard.own)]
    missing = least_of_all(share.shard.own[~np.isin(share.shard.own, kept.labels)])
    if doubt := _doubt(share, part, named, strangers, missing) or _two_colors(kept):
        raise ranks.AgreedError(f"{path}: {doubt}")
    if count := ranks.total(len(isolated)):
        left_out = counted(count, "isolated vertex", "isolated vertices")
        guess(f"left out {left_out}, which an edge list cannot name")

    if (v := least_of_all(strangers)) is not None:
        message = f"'{v}' has a color, but is not in the graph"
        return Audit(share, Fault("unknown-vertex", message))
    if missing is not None:
        return Audit(share, missing_color_fault(missing))
    colors = kept.colors[kept.labels.searchsorted(share.shard.own)]  # from one row of each
    coloring = Coloring(share.strips, share.shard.own, colors)
    used = distinct(colors)  # they are dealt out, so that each is counted on one rank
    used = distinct(ranks.send(used[:, None], (used % ranks.SIZE).astype(np.int64))[0])
    count = ranks.total(len(used))
    fault = _uncolored(coloring, used) or _fault_if_too_many_colors(count, most, share)
    fault = fault or first_fault(edges, coloring)
    if not fault and most is None and count == share.vertices > share.max_degree + 1:
        guess("no two colors are alike: they may be identifiers. --colors K limits their number")
    return Audit(share, fault, count)


def _own_part(path: str) -> lines.Part:
    """This rank's rows of the coloring. The first line tells the separator, and may be a header."""
    with lines.open_plain(path) as file:
        first = file.readline(lines.BLOCK)
        text = first.removeprefix(BOM_UTF8).decode(errors="replace").strip()
        separator = next(iter(re.findall("[,;|\t]", text)), " ")
        names = [plain_name(field) for field in text.split(separator)]
        columns = [column_named(VERTEX, names), column_named(COLOR, names)]
        header = first if len(names) == 2 and columns == [0, 1] else b""
        layout = lines.Layout(separator, "a vertex and its color", False, header)
        return lines.read_part(file, layout)


def _greatest_label(labels: Names) -> int:
    """The greatest label that any rank gives, or −1. Each rank's must ascend."""
    return max(ranks.everyones(int(labels[-1]) if len(labels) else -1))


def _isolated(share: Share, others: Names) -> Names:
    """Of these ascending labels, which no edge has, those that are taken for isolated vertices.

    They are below the graph's greatest label, or follow it with no gap.
    """
    top = _greatest_label(share.shard.own)
    if not 0 <= top < _LONG:
        return others[:0]
    beyond = others[others > top]  # they are all in the last strip, and so on one rank
    following = np.count_nonzero(beyond - top == np.arange(1, len(beyond) + 1, dtype=np.uint64))
    return others[others <= top + following]


def _doubt(
    share: Share, part: lines.Part, named: Coloring, strangers: Names, missing: int | None
) -> str:
    """Why a coloring that does not fit the graph may have been misread. Empty if nothing says so.

    `named` has this rank's rows, sorted, and `strangers` the labels of those that name no vertex.
    `missing` is a vertex that no rank has a row for.
    """
    rows, strange_rows = map(int, ranks.sums([len(named.labels), len(strangers)]))
    if not rows:
        return "it is empty: no vertex has a color"
    vertices = Coloring(share.strips, share.shard.own, share.shard.own)
    if (strange_rows and _is_one_off(named, vertices)) or (
        missing is not None and _is_one_off(vertices, named)
    ):
        return "its vertex numbers may be one off; the local engine can shift them"
    if 2 * strange_rows > rows:
        return f"most of what it names is not in the graph, as '{least_of_all(strangers)}'"
    if strange_rows == 1 and missing is None and rows == share.vertices + 1:
        tops = ranks.everyones([int(block[0, 0]) for block in part.rows if len(block)][:1])
        if [v := least_of_all(strangers)] == next(filter(None, tops)):
            return f"'{v}' is no vertex, and its row may be counts or a heading"
    return ""


def _is_one_off(some: Coloring, others: Coloring) -> bool:
    """Whether adding 1 to every label of `some`, or subtracting 1, gives labels of `others`."""
    shifted = (some.labels + 1, some.labels - 1)
    return any(not ranks.total((~others.fetch(labels)[0]).sum()) for labels in shifted)


def _two_colors(rows: Coloring) -> str:
    """A sentence on a vertex whose rows differ in color. Empty if there is none."""
    differs = (np.diff(rows.labels) == 0) & (np.diff(rows.colors) != 0)
    if (v := least_of_all(rows.labels[1:][differs])) is None:
        return ""
    given = max(ranks.everyones(distinct(rows.colors[rows.labels == v])[:2].tolist()))
    return f"vertex '{v}' has two colors, '{given[0]}' and '{given[1]}'"


def _uncolored(coloring: Coloring, used: Names) -> Fault | None:
    """The fault, if a color such as 2^31 − 1 only marks a vertex that was left uncolored.

    `used` is this rank's part of the colors in use, ascending.
    """
    # There are four such marks. Whether they are marks depends only on the greatest other numbers.
    greatest = [color for some in ranks.everyones(used[-5:].tolist()) for color in some]
    found = marks(greatest, vertices=[_greatest_label(coloring.labels)])
    is_marked = np.isin(coloring.colors, np.array(list(found), np.uint64))
    if (v := least_of_all(coloring.labels[is_marked])) is None:
        return None
    mark = coloring.fetch(np.array([v], np.uint64))[1][0]
    return Fault("uncolored", f"{mark} marks an uncolored vertex: vertex {v}", (v,))


def _fault_if_too_many_colors(used: int, asked: int | str | None, share: Share) -> Fault | None:
    figures = {
        "delta": lambda: share.max_degree,
        "degeneracy": lambda: degeneracy(share),
        "n": lambda: share.vertices,
    }
    if asked is None or used <= (
        most := max(0, limits.formula_value("colors", str(asked), figures))
    ):
        return None
    return Fault("too-many-colors", f"the coloring uses {used} colors, not at most {most}")
