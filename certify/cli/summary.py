"""A verdict as a table for people, and as JSON for programs."""

import re
from collections.abc import Mapping
from itertools import zip_longest

from certify.cli.console import WIDTH, wrap
from certify.errors import shown
from certify.graph import Graph
from certify.inputs.source import SEE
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
    """The text with each number of ten or more digits rounded up to two significant digits.

    >>> shorten(f"97 of {31_001 * 10**20}")
    '97 of 3.2e24'
    """
    return re.sub(r"[0-9]{10,}", lambda digits: _round_up(int(digits[0])), str(text))


def figure(number: int, least_rounded: float = 10**12) -> str:
    """A number with commas; or, from `least_rounded` on, rounded up so that a bound stays true.

    >>> figure(9521), figure(12 * 10**23)
    ('9,521', '1.2e24')
    """
    return f"{number:,}" if number < least_rounded else shorten(number)


def narrow(number: int) -> str:
    """A number in at most nine characters, with `<` before it if it had to be rounded up.

    >>> narrow(10**9), narrow(1_099_999_999)
    ('1.0e9', '<1.1e9')
    """
    digits = str(number)
    rounded = len(digits) >= 10 and digits[2:].strip("0")
    return f"<{shorten(digits)}" if rounded else shorten(digits)


def for_json(fields: Mapping[str, object]) -> dict[str, object]:
    """The fields with each integer from 2^53 up as a string, as many JSON readers round those."""
    return {name: str(x) if isinstance(x, int) and x >= SAFE else x for name, x in fields.items()}


def figure_name(key: str) -> str:
    """A figure's key in a certificate as words, such as "out-degree" for "out_degree"."""
    return key.replace("out_", "out-").replace("_", " ")


def statement(name: str) -> str:
    """A statement's name in a certificate as words, such as "your input" for "Given"."""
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
    """The summary's line on which bounds the result meets, and a line for each fallback taken."""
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
    """The summary's last lines: the premise of the bounds, and VERIFIED before each conclusion."""
    premise = [f"{verdict.premise.capitalize()}."] if verdict.premise else []
    return shorten("\n".join(premise + [f"VERIFIED: {text}" for text in verdict.conclusions]))


def notices(verdict: Verdict) -> list[str]:
    """The first few of the verdict's notices, wrapped for a terminal."""
    texts = verdict.notices
    first = [re.sub(r"[0-9]{21,}", lambda x: narrow(int(x[0])), t) for t in texts[:MOST_NOTICES]]
    if len(texts) > MOST_NOTICES:
        first.append(f"and {len(texts) - MOST_NOTICES} more such, which --json lists")
    return [wrap(f"notice: {text}") for text in first]


def table(verdict: Verdict) -> str:
    """A text table of each stage's figures beside their bounds, and of its rounds if any."""
    # A row is a list of cells, and a cell a list of lines.
    rows = [[["", "claim"], ["", "stage"], ["", "measured <= bound"]]]
    for index, stage in enumerate(verdict.stages):
        kind = stage.kind if stage.scope == "graph" else f"{stage.kind} in {stage.scope}"
        rows.append([[str(index)], [statement(stage.statement), kind], _measured_lines(stage)])
    if verdict.rounds_scheduled:
        rows.append([[], ["total"], []])
        for column in _columns_of_rounds(verdict):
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


def verdict_as_json(graph: Graph, verdict: Verdict) -> dict[str, object]:
    stages = [
        {
            "kind": stage.kind,
            "statement": stage.statement,
            "scope": stage.scope,
            "bounds": for_json(stage.bounds),
            "measured": for_json(stage.measured),
            "reported_rounds": _rounds_as_json(stage.rounds),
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
        "reported_rounds": _rounds_as_json(_total_reported_rounds(verdict)),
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
    """A number rounded up to two significant digits, as in 3.2e24, without a float's overflow."""
    exponent = len(str(number)) - 2
    leading = str(-(-number // 10**exponent))
    return f"{leading[0]}.{leading[1]}e{exponent + len(leading) - 1}"


def _measured_lines(stage: Stage) -> list[str]:
    if stage.kind in SETS:
        least = [f"so {figure_name(name)} >= {bound}" for name, bound in stage.bounds.items()]
        return [SETS[stage.kind].format_map(stage.measured), *least]
    figures = []
    for name, value in stage.measured.items():
        bound = f" <= {shorten(stage.bounds[name])}" if name in stage.bounds else ""
        figures.append(f"{figure_name(name)} {value}{bound}")
    return figures


def _total_reported_rounds(verdict: Verdict) -> tuple[int, int] | None:
    told = [stage.rounds for stage in verdict.stages if stage.rounds]
    return (sum(pair[0] for pair in told), sum(pair[1] for pair in told)) if told else None


def _columns_of_rounds(verdict: Verdict) -> list[list[list[str]]]:
    """The table's columns of scheduled and of reported rounds, each from its heading to its total.

    The reported rounds get no total if a stage that takes rounds reports none.
    """
    stages = verdict.stages
    due = [*(stage.rounds_scheduled for stage in stages), verdict.rounds_scheduled]
    scheduled = [["scheduled", "rounds"], *([narrow(rounds)] for rounds in due)]
    if not (total := _total_reported_rounds(verdict)):
        return [scheduled]
    whole = all(stage.rounds or not stage.rounds_scheduled for stage in stages)
    told = [*(stage.rounds for stage in stages), total if whole else None]
    return [scheduled, [["active, as", "reported"], *([narrow(x[1])] if x else [] for x in told)]]


def _rounds_as_json(rounds: tuple[int, int] | None) -> dict[str, object] | None:
    return for_json({"scheduled": rounds[0], "active": rounds[1]}) if rounds else None
