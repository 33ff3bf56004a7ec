"""A verdict as a table for people, and as JSON for programs."""

import re

from certify.graph import Graph
from certify.kernel import Rejected, Stage, Verdict
from certify.kernel.fields import SAFE

WIDTH = 100
HEADINGS = "claim", "statement", "kind", "measured <= bound", "active/scheduled"


def shorten(text: object) -> str:
    """Round numbers of ten digits and more down to two. Floats would overflow.

    >>> shorten(f"97 of {31_999 * 10**20}")
    '97 of 3.1e24'
    """
    return re.sub(r"\d{10,}", lambda x: f"{x[0][0]}.{x[0][1]}e{len(x[0]) - 1}", str(text))


def table(verdict: Verdict) -> str:
    """A row for each stage, and then the total of the reported rounds."""
    rows = [([*HEADINGS[:3]], [HEADINGS[3]], HEADINGS[4] if _total(verdict) else "")]
    for index, stage in enumerate(verdict.stages):
        kind = stage.kind if stage.scope == "graph" else f"{stage.kind} in {stage.scope}"
        rows.append(([str(index), stage.statement, kind], _figures(stage), _rounds(stage.rounds)))
    if total := _total(verdict):
        rows.append((["", "", "total"], ["rounds, as reported"], _rounds(total)))

    widths = [max(len(names[column]) for names, _, _ in rows) for column in range(3)]
    right = max(len(rounds) for _, _, rounds in rows)
    room = WIDTH - sum(widths) - right - 8
    wrapped = [_wrap(figures, room) for _, figures, _ in rows]
    middle = max(len(line) for lines in wrapped for line in lines)
    out = [f"{'rounds':>{sum(widths) + middle + right + 8}}"] if total else []
    for (names, _, rounds), (first, *rest) in zip(rows, wrapped):
        left = f"{names[0]:>{widths[0]}}  {names[1]:<{widths[1]}}  {names[2]:<{widths[2]}}  "
        out.append(f"{left}{first:<{middle}}  {rounds:>{right}}".rstrip())
        out += [" " * len(left) + line for line in rest]
    return "\n".join(out)


def as_json(graph: Graph, verdict: Verdict) -> dict[str, object]:
    """Numbers from 2^53 up are strings, as in a certificate."""
    stages = [
        {
            "kind": stage.kind,
            "statement": stage.statement,
            "scope": stage.scope,
            "bounds": _exact(stage.bounds),
            "measured": _exact(stage.measured),
            "reported_rounds": _reported(stage.rounds),
        }
        for stage in verdict.stages
    ]
    return {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "verified": True,
        "procedure": verdict.procedure,
        "statement": verdict.statement,
        "proved": verdict.proved,
        "stages": stages,
        "reported_rounds": _reported(_total(verdict)),
    }


def rejection_as_json(graph: Graph, error: Rejected) -> dict[str, object]:
    return {
        "vertices": graph.vertices,
        "edges": graph.edges,
        "verified": False,
        "claim": error.claim,
        "rule": error.rule,
        "culprit": list(error.labels),
        "message": str(error),
    }


def _figures(stage: Stage) -> list[str]:
    if stage.kind == "dense-set":
        span = "{edges} edges on {vertices} vertices".format_map(stage.measured)
        return [span, f"so arboricity >= {stage.bounds['arboricity']}"]
    figures = []
    for name, value in stage.measured.items():
        bound = f" <= {shorten(stage.bounds[name])}" if name in stage.bounds else ""
        figures.append(f"{name.replace('out_', 'out-').replace('_', ' ')} {value}{bound}")
    return figures


def _wrap(figures: list[str], room: int) -> list[str]:
    """Break lines between figures only, so that each stays beside its bound."""
    lines = figures[:1]
    for figure in figures[1:]:
        if len(lines[-1]) + len(figure) + 2 <= room:
            lines[-1] += f", {figure}"
        else:
            lines.append(figure)
    return lines


def _total(verdict: Verdict) -> tuple[int, int] | None:
    told = [stage.rounds for stage in verdict.stages if stage.rounds]
    return (sum(pair[0] for pair in told), sum(pair[1] for pair in told)) if told else None


def _rounds(rounds: tuple[int, int] | None) -> str:
    return shorten(f"{rounds[1]}/{rounds[0]}") if rounds else ""


def _reported(rounds: tuple[int, int] | None) -> dict[str, int | str] | None:
    return _exact({"scheduled": rounds[0], "active": rounds[1]}) if rounds else None


def _exact(numbers: dict[str, int]) -> dict[str, int | str]:
    return {name: value if value < SAFE else str(value) for name, value in numbers.items()}
