"""Fill the template, and put the style, the script and the drawings' data inside it."""

import os
from collections.abc import Sequence
from math import log

from certify.cli import sentences
from certify.errors import InputError
from certify.graph import Graph
from certify.kernel import Rejected
from reference.programs.runtime import History
from reference.runs.files import require_writable, write_all
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.runs.simulation import is_small_enough_to_draw
from reference.views import answers
from reference.views.report import rounds, steps
from reference.views.report.culprit import of_culprit
from reference.views.report.templates import TEMPLATES
from reference.views.report.view import View, histogram
from reference.views.story import Evidence, story_of

# The fields of a View that drawing.js reads.
DRAWN = "noun", "numbers", "key", "tinted", "ringed", "names", "lesson", "round"


def write(path: str | os.PathLike[str], page: str) -> None:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"expected the path of a file to write, not {type(path).__name__}")
    target = os.path.join(os.curdir, path)  # "-" is standard output only on a command line
    require_writable([target], [])
    write_all({target: page.encode(errors="backslashreplace")})


def of_run(run: Run[Label], source: str, places: answers.Places | None = None) -> str:
    """The page of a checked run, headed `source`, with a step or two for each claim."""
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
        graph if is_small_enough_to_draw(graph) else None,
        places,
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
    """The page of a rejected result, which marks the vertices at fault. `colors` is by label."""
    part, view = of_culprit(graph, rejection.rule, rejection.vertices, colors)
    return _render(
        "rejection.html",
        [view],
        part,
        None,
        graph=graph,
        source=source,
        rejection=rejection,
        reason=sentences.rejection(rejection),
        colors=colors,
    )


def of_program(history: History, title: str, places: answers.Places | None) -> str:
    graph, story = history.graph, story_of(history)
    drawn = graph if is_small_enough_to_draw(graph) else None
    shown = rounds.of_story(graph, story) if drawn else [rounds.of_counts(story)]
    counts = rounds.counts_by_round(story)
    return _render("program.html", shown, drawn, places, graph=graph, source=title, counts=counts)


def of_counterexample(
    graph: Graph,
    evidence: Evidence,
    problem: str,
    text: str,
    title: str,
    places: answers.Places | None,
) -> str:
    """The page of a program's failure: any rounds that it took, and then a step that shows where.

    `problem` is the sentence at the top, and `text` is the whole account, which stands below.
    """
    story, culprits = evidence.get("story"), evidence.get("culprits", [])
    part, last = of_culprit(graph, evidence.get("rule", ""), culprits, evidence.get("outputs"))
    shown = [last._replace(noun="output", phase="Verdict")]
    if story and is_small_enough_to_draw(graph):
        before = rounds.of_story(graph, story, culprits)
        shown = [
            *before,
            shown[0]._replace(round=rounds.table_of(story, len(story["messages"]), [])),
        ]
    return _render(
        "counterexample.html",
        shown,
        part,
        places if is_small_enough_to_draw(graph) else None,
        graph=graph,
        source=title,
        counts=rounds.counts_by_round(story) if story else [],
        rule=evidence.get("rule", ""),
        culprits=culprits,
        problem=problem,
        account=text,
    )


def framed(summary: str, page: str) -> str:
    """HTML for a notebook: some plain text, and below it a whole page in a frame of its own."""
    return TEMPLATES.get_template("frame.html").render(summary=summary, page=page)


def card(run: Run[Label], figures: dict[str, int]) -> str:
    """HTML for a notebook: the run's verdict, these figures, and the start of its answer."""
    found = {
        "colors": answers.colors(run),
        "layers": answers.layers(run),
        "arcs": answers.arcs(run),
        "forests": answers.forests(run),
        **answers.vertex_sets(run),
    }
    return TEMPLATES.get_template("card.html").render(run=run, figures=figures, found=found)


def _render(
    template: str,
    shown: Sequence[View],
    drawn: Graph | None,
    places: answers.Places | None,
    **more: object,
) -> str:
    """Fill a template with the steps, as drawings of `drawn` or, if that is None, as histograms.

    `more` holds the further variables that this template uses.
    """
    data = None
    if drawn and drawn.vertices:
        data = {
            "labels": drawn.labels,
            "places": places,
            "edges": list(answers.edges(list(range(drawn.vertices)), drawn.neighbors)),
            "drawings": [
                {name: getattr(view, name) for name in DRAWN} | {"lines": list(view.lines)}
                for view in shown
            ],
        }
    page = TEMPLATES.get_template(template)
    return page.render(steps=shown, drawn=drawn, data=data, histogram=histogram, **more)
