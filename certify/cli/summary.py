"""A verdict as a table for people, and as JSON for programs."""

import re
from collections.abc import Mapping
from itertools import zip_longest

from certify.cli.console import WIDTH, wrap
from certify.graph import Graph
from certify.inputs.source import SEE
from certify.inputs.text import shown
from certify.kernel import Rejected, Stage, Verdict
from certify.kernel.fields import SAFE
from certify.provenance import Reading

STATEMENTS = {
    "Given": "your input",
    "Delta+1": "Δ+1 coloring",
    "Minimum": "least out-degree",
    "Lower bound": "lower bound",
}
# What a set of vertices is, by the kind of claim that takes a lower bound from it.
SETS = {
    "dense-set": "{edges} edges on {vertices} vertices",
    "crowded-set": "{edges} edges on {vertices} vertices",
    "core-set": "{vertices} vertices of degree {out_degree}+",
    "clique": "{vertices} vertices, all adjacent",
    "odd-cycle": "a cycle of {vertices} vertices",
}
MOST_NOTICES = 5


def shorten(text: object) -> str:
    """Round numbers of ten digits and more up to two, as befits upper bounds.

    >>> shorten(f"97 of {31_001 * 10**20}")
    '97 of 3.2e24'
    """
    return re.sub(r"[0-9]{10,}", lambda digits: _round_up(int(digits[0])), str(text))


def figure(number: int, least_rounded: float = 10**12) -> str:
    """Exact while that is easy to read, and then rounded up, so that a bound stays true.

    >>> figure(9521), figure(12 * 10**23)
    ('9,521', '1.2e24')
    """
    return f"{number:,}" if number < least_rounded else shorten(number)


def narrow(number: int) -> str:
    """An exact figure in at most nine characters, marked if it had to be rounded.

    >>> narrow(10**9), narrow(1_099_999_999)
    ('1.0e9', '<1.1e9')
    """
    digits = str(number)
    rounded = len(digits) >= 10 and digits[2:].strip("0")
    return f"<{shorten(digits)}" if rounded else shorten(digits)


def for_json(fields: Mapping[str, object]) -> dict[str, object]:
    """Numbers from 2^53 up become strings, as in a certificate."""
    return {name: str(x) if isinstance(x, int) and x >= SAFE else x for name, x in fields.items()}


def spelled(key: str) -> str:
    """A certificate's name for a figure, in a reader's words."""
    return key.replace("out_", "out-").replace("_", " ")


def statement(name: str) -> str:
    """A certificate's name for a statement, in a reader's words."""
    return STATEMENTS.get(name, name)


def how_read(reading: Reading) -> list[str]:
    """A line on how a file was read, unless it states its format; and one if that took a guess."""
    header = "no header" if reading.header is None else f"the header {shown(reading.header)}"
    ends = " to ".join(map(shown, reading.first_edge or ()))
    edge = f"the first edge joins {ends}" if ends else "it has no edge"
    lines = [] if reading.marked else [f"read as {reading.layout}, with {header}; {edge}"]
    caution = f"the reading rests on a guess, which --strict would refuse{SEE}"
    return [*lines, caution] if reading.guesses else lines


def reading_as_json(reading: Reading) -> dict[str, object] | None:
    """How a file was read, for --json. None for a graph that came from no file."""
    fields = {name: getattr(reading, name) for name in ("format", "layout", "header", "first_edge")}
    guesses = [guess._asdict() for guess in reading.guesses]
    return fields | {"guesses": guesses} if reading.format else None


def graph_as_json(graph: Graph) -> dict[str, object]:
    reading = reading_as_json(graph.reading)
    return {"vertices": graph.vertices, "edges": graph.edges, "reading": reading}


def heading(verdict: Verdict) -> str:
    """What the result was held to. No certificate shows which algorithm made it."""
    bounds = {
        "Given": "the bounds that its certificate states",
        "Minimum": "a lower bound on the out-degree",
        "Nash-Williams": "the bound of Nash-Williams",
        "Linial": "the bounds of Linial's coloring",
        "Delta+1": "the bounds of the Δ+1 coloring",
    }.get(verdict.statement, f"the bounds of {verdict.statement}")
    lines = [f"{verdict.procedure}: the result meets {bounds}"]
    lines += [f"fallback: {fallback}" for fallback in verdict.fallbacks]
    return "\n".join(map(wrap, lines))


def verified(verdict: Verdict) -> str:
    """A VERIFIED line for each of the core's conclusions, after what rests on the kernel alone."""
    premise = [f"{verdict.premise.capitalize()}."] if verdict.premise else []
    return shorten("\n".join(premise + [f"VERIFIED: {text}" for text in verdict.conclusions]))


def notices(verdict: Verdict) -> list[str]:
    """The first few of the verdict's notices, each ready for a terminal."""
    texts = verdict.notices
    first = [re.sub(r"[0-9]{21,}", lambda x: narrow(int(x[0])), t) for t in texts[:MOST_NOTICES]]
    if len(texts) > MOST_NOTICES:
        first.append(f"and {len(texts) - MOST_NOTICES} more such, which --json lists")
    return [wrap(f"notice: {text}") for text in first]


def table(verdict: Verdict) -> str:
    """Each stage's figures beside their bounds, and its rounds if the chain takes any."""
    # A row is a list of cells, and a cell a list of lines.
    rows = [[["", "claim"], ["", "stage"], ["", "measured <= bound"]]]
    for index, stage in enumerate(verdict.stages):
        kind = stage.kind if stage.scope == "graph" else f"{stage.kind} in {stage.scope}"
        rows.append([[str(index)], [statement(stage.statement), kind], _measures(stage)])
    if verdict.rounds_scheduled:
        rows.append([[], ["total"], []])
        for column in _rounds(verdict):
            for row, cell in zip(rows, column):
                row.append(cell)

    widths = [max(len(line) for cell in column for line in cell) for column in zip(*rows)]
    room = WIDTH - sum(widths) + widths[2] - 2 * (len(widths) - 1)
    for row in rows:
        row[2] = [line for text in row[2] for line in wrap(text, room).split("\n")]
    widths[2] = min(widths[2], room)
    lines = [
        "  ".join(f"{text:{side}{width}}" for text, side, width in zip(line, "><<>>", widths))
        for row in rows
        for line in zip_longest(*row, fillvalue="")
    ]
    return "\n".join(line.rstrip() for line in lines if line.strip())


def as_json(graph: Graph, verdict: Verdict) -> dict[str, object]:
    stages = [
        {
            "kind": stage.kind,
            "statement": stage.statement,
            "scope": stage.scope,
            "bounds": for_json(stage.bounds),
            "measured": for_json(stage.measured),
            "reported_rounds": _reported(stage.rounds),
            **for_json({"rounds_scheduled": stage.rounds_scheduled}),
        }
        for stage in verdict.stages
    ]
    bounded = {"lower_bound": verdict.lower_bound, "optimal": verdict.optimal}
    return {
        **graph_as_json(graph),
        "verified": True,
        "procedure": verdict.procedure,
        "statement": verdict.statement,
        "proved": verdict.proved,
        "stages": stages,
        "reported_rounds": _reported(_total(verdict)),
        **for_json({"rounds_scheduled": verdict.rounds_scheduled}),
        **(bounded if verdict.lower_bound is not None else {}),
        "fallbacks": list(verdict.fallbacks),
        "notices": list(verdict.notices),
    }


def rejection_as_json(graph: Graph, error: Rejected) -> dict[str, object]:
    return {
        **graph_as_json(graph),
        "verified": False,
        "claim": error.claim,
        "rule": error.rule,
        "culprit": list(error.labels),
        "message": str(error),
    }


def _round_up(number: int) -> str:
    """Floats would overflow."""
    exponent = len(str(number)) - 2
    leading = str(-(-number // 10**exponent))
    return f"{leading[0]}.{leading[1]}e{exponent + len(leading) - 1}"


def _measures(stage: Stage) -> list[str]:
    if stage.kind in SETS:
        least = [f"so {spelled(name)} >= {bound}" for name, bound in stage.bounds.items()]
        return [SETS[stage.kind].format_map(stage.measured), *least]
    figures = []
    for name, value in stage.measured.items():
        bound = f" <= {shorten(stage.bounds[name])}" if name in stage.bounds else ""
        figures.append(f"{spelled(name)} {value}{bound}")
    return figures


def _total(verdict: Verdict) -> tuple[int, int] | None:
    told = [stage.rounds for stage in verdict.stages if stage.rounds]
    return (sum(pair[0] for pair in told), sum(pair[1] for pair in told)) if told else None


def _rounds(verdict: Verdict) -> list[list[list[str]]]:
    """The columns of rounds, from heading to total. A sum with a part missing is no total."""
    stages = verdict.stages
    due = [*(stage.rounds_scheduled for stage in stages), verdict.rounds_scheduled]
    scheduled = [["scheduled", "rounds"], *([narrow(rounds)] for rounds in due)]
    if not (total := _total(verdict)):
        return [scheduled]
    whole = all(stage.rounds or not stage.rounds_scheduled for stage in stages)
    told = [*(stage.rounds for stage in stages), total if whole else None]
    return [scheduled, [["active, as", "reported"], *([narrow(x[1])] if x else [] for x in told)]]


def _reported(rounds: tuple[int, int] | None) -> dict[str, object] | None:
    return for_json({"scheduled": rounds[0], "active": rounds[1]}) if rounds else None
