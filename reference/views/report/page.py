"""Fill the template, and put the style, the script and the drawings' data inside it."""

import os
from math import log

from certify.cli import sentences
from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from reference.runs.files import require_writable, write_all
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.views import answers
from reference.views.report import steps
from reference.views.report.culprit import of_culprit
from reference.views.report.templates import TEMPLATES
from reference.views.report.view import View, drawable, histogram

DRAWN = "noun", "numbers", "key", "tinted", "ringed", "names", "lesson"  # drawing.js reads these


def write(run: Run[Label], path: str | os.PathLike[str], title: str) -> None:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file to write, not {type(path).__name__}")
    target = os.path.join(os.curdir, path)  # "-" is standard output only on a command line
    require_writable([target], [])
    write_all({target: of_run(run, title).encode(errors="backslashreplace")})


def of_run(run: Run[Label], source: str) -> str:
    graph, stages = run.graph, run.verdict.stages
    shown = [steps.of_graph(graph)]
    firsts = []  # the index of each stage's first step
    for phase, stage, views in zip(steps.phases(run.verdict), stages, steps.of_claims(run)):
        firsts.append(len(shown))
        shown += [view._replace(phase=phase, stage=stage) for view in views]
    longest = max(1, *(stage.rounds_scheduled for stage in stages))
    return _render(
        "run.html",
        shown,
        graph if drawable(graph) else None,
        graph=graph,
        source=source,
        run=run,
        rows={first: shown[first] for first in firsts},
        obstacles=answers.OBSTACLES,
        percent=lambda count: min(100, round(100 * log(count + 1) / log(longest + 1))),
    )


def of_rejection(
    graph: Graph, rejection: Rejected, colors: dict[str, str] | None, source: str
) -> str:
    part, view = of_culprit(graph, rejection, colors)
    return _render(
        "rejection.html",
        [view],
        part,
        graph=graph,
        source=source,
        rejection=rejection,
        reason=sentences.rejection(rejection),
        colors=colors,
    )


def card(run: Run[Label], figures: dict[str, int]) -> str:
    """What a notebook shows for a result."""
    found = {
        "colors": answers.colors(run),
        "layers": answers.layers(run),
        "arcs": answers.arcs(run),
        "forests": answers.forests(run),
        **answers.vertex_sets(run),
    }
    return TEMPLATES.get_template("card.html").render(run=run, figures=figures, found=found)


def _render(template: str, shown: list[View], drawn: Graph | None, **more: object) -> str:
    """Each step has a drawing or histograms, and never both."""
    data = None
    if drawn and drawn.vertices:
        data = {
            "labels": drawn.labels,
            "edges": list(answers.edges(list(range(drawn.vertices)), drawn.neighbors)),
            "drawings": [
                {name: getattr(view, name) for name in DRAWN} | {"lines": list(view.lines)}
                for view in shown
            ],
        }
    page = TEMPLATES.get_template(template)
    return page.render(steps=shown, drawn=drawn, data=data, histogram=histogram, **more)
