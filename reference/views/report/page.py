"""Fill the template, and put the style, the script and the drawings' data inside it."""

import os
from functools import cache
from importlib.resources import files
from math import log
from typing import NamedTuple

from jinja2 import Environment, FunctionLoader, StrictUndefined

from certify.cli import sentences
from certify.cli.summary import figure, shorten, spelled, statement
from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected, Stage
from reference.central.certificate import Json
from reference.runs.files import require_writable, write_all
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.views.answers import OBSTACLES, edges
from reference.views.report import steps
from reference.views.report.culprit import of_culprit
from reference.views.report.view import Bar, View, drawable, histogram

MOST_LISTED = 200
SYMBOLS = {
    "epsilon": "ε",
    "mu": "μ",
    "eta": "η",
    "id_range": "greatest possible identifier",
    "lower_bound": "lower bound",
}


class Slide(NamedTuple):
    """A view, ready for the page. It has a drawing or histograms, and never both."""

    phase: str
    statement: str
    title: str
    text: str
    drawing: Json | None
    histograms: dict[str, list[Bar]]


class StageRow(NamedTuple):
    """A stage, and the index of the first step that shows it."""

    phase: str
    step: int
    statement: str
    figures: list[tuple[str, int, str]]  # each with its name before it, and its bound after
    scheduled: int
    active: int | None  # None if the certificate is silent


def write(run: Run[Label], path: str | os.PathLike[str], title: str) -> None:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file to write, not {type(path).__name__}")
    target = os.path.join(os.curdir, path)  # "-" is standard output only on a command line
    require_writable([target], [])
    write_all({target: of_run(run, title).encode(errors="backslashreplace")})


def of_run(run: Run[Label], source: str) -> str:
    graph, verdict = run.graph, run.verdict
    drawn = graph if drawable(graph) else None
    shown = [_slide("Input", "", steps.of_graph(graph), drawn)]
    rows = []
    for phase, stage, views in zip(steps.phases(verdict), verdict.stages, steps.of_claims(run)):
        cited, due = statement(stage.statement), stage.rounds_scheduled
        active = stage.rounds[1] if stage.rounds else None if due else 0
        rows.append(StageRow(phase, len(shown), cited, _cells(stage), due, active))
        shown += [_slide(phase, cited, view, drawn) for view in views]
    longest = max(1, *(row.scheduled for row in rows))
    return _render(
        "run.html",
        graph,
        source,
        shown,
        drawn,
        verdict=verdict,
        proved=shorten(verdict.proved),
        cited=statement(verdict.statement),
        branch=run.branch,
        parameters={
            SYMBOLS.get(name, name.replace("_", "-")): value
            for name, value in run.certificate["parameters"].items()
            if name != "exact"
        },
        rows=rows,
        active=_active,
        percent=lambda count: min(100, round(100 * log(count + 1) / log(longest + 1))),
    )


def of_rejection(
    graph: Graph, rejection: Rejected, colors: dict[str, str] | None, source: str
) -> str:
    part, view = of_culprit(graph, rejection, colors)
    return _render(
        "rejection.html",
        graph,
        source,
        [_slide("", "", view, part)],
        part,
        rejection=rejection,
        reason=sentences.rejection(rejection),
        listed=[graph.labels[v] for v in rejection.vertices[:MOST_LISTED]],
        colors=colors,
    )


def _cells(stage: Stage) -> list[tuple[str, int, str]]:
    if stage.kind in OBSTACLES:  # whose bound is from below, and is what the figures prove
        sizes = [
            (spelled(x), size, "") for x, size in stage.measured.items() if x not in stage.bounds
        ]
        return sizes + [(f"so {spelled(x)} ≥", least, "") for x, least in stage.bounds.items()]
    return [
        (spelled(x), value, f" ≤ {figure(stage.bounds[x])}" if x in stage.bounds else "")
        for x, value in stage.measured.items()
    ]


def _active(rows: list[StageRow]) -> str:
    """A sum with a part missing is no total."""
    told = [row.active for row in rows if row.active is not None]
    return figure(sum(told)) if len(told) == len(rows) else "unknown"


def _slide(phase: str, cited: str, view: View, drawn: Graph | None) -> Slide:
    if drawn is None:
        bars = {title: histogram(values) for title, values in view.counts.items()}
        return Slide(phase, cited, view.title, view.text, None, bars)
    names = "noun", "numbers", "key", "tinted", "ringed", "names", "lesson"
    drawing = {name: getattr(view, name) for name in names} | {"lines": list(view.lines)}
    return Slide(phase, cited, view.title, view.text, drawing, {})


def _render(
    template: str,
    graph: Graph,
    source: str,
    shown: list[Slide],
    drawn: Graph | None,
    **more: object,
) -> str:
    data = None
    if drawn and drawn.vertices:
        data = {
            "labels": drawn.labels,
            "edges": list(edges(list(range(drawn.vertices)), drawn.neighbors)),
            "drawings": [step.drawing for step in shown],
        }
    page = _environment().get_template(template)
    return page.render(graph=graph, source=source, steps=shown, data=data, text=_text, **more)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FunctionLoader(_text),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["figure"] = figure
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment


def _text(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
