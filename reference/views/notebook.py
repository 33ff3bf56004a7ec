"""A result as a notebook shows it: the verdict, its figures, and the start of its answer."""

from collections.abc import Collection, Iterator, Mapping
from html import escape
from itertools import islice

from certify.cli.console import clipped
from certify.cli.summary import figure, shorten, statement
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.views import answers

MOST_ITEMS, MOST_LETTERS = 6, 40
MEANINGS = {
    "palette": "the proved bound on the colors",
    "iterations": "of Algorithm 2's loop",
    "lower_bound": "no legal coloring has fewer colors",
    "arbdefect": "this many forests hold the edges within any one color",
    "out_degree": "the most arcs that leave a vertex",
    "deficit": "the most unoriented edges at a vertex",
    "length": "the arcs on a longest path",
    "arboricity": "the fewest forests that hold all edges",
    "arboricity_bound": "the a that every vertex was told",
    "rounds_active": "in which something changed",
    "rounds_scheduled": "which a real network waits out",
}
LEFT = 'style="text-align:left"'


def card(run: Run[Label], figures: Mapping[str, int]) -> str:
    """Each row is named for the attribute that holds it. The notebook's theme gives the colors."""
    graph, verdict = run.graph, run.verdict
    cells = _rows(run, figures)
    rows = "".join(f"<tr><td {LEFT}><code>{name}</code></td>{x}</tr>" for name, x in cells)
    # The classes keep MathJax from reading a label with dollar signs as a formula.
    return (
        '<div class="tex2jax_ignore mathjax_ignore" '
        'style="border-left:4px solid #2e9e5b;padding:2px 12px">'
        f"<div><b>✓ Verified:</b> {escape(shorten(verdict.proved))}.</div>"
        f"<div>{escape(verdict.procedure)} ({escape(statement(verdict.statement))}), "
        f"n = {graph.vertices:,}, m = {graph.edges:,}, Δ = {graph.max_degree:,}</div>"
        f'<table style="margin:6px 0;table-layout:auto">{rows}</table></div>'
    )


def _rows(run: Run[Label], figures: Mapping[str, int]) -> Iterator[tuple[str, str]]:
    for name, value in figures.items():
        shown = str(value) if isinstance(value, bool) else figure(value)
        meaning = MEANINGS.get(name, "")
        if name == "optimal" and not value:
            meaning = "not proved: fewer colors may or may not do"
        yield name, f"<td {LEFT}><b>{shown}</b>&ensp;{meaning}</td>"
    if run.branch != "main":
        yield "branch", f"<td {LEFT}>{escape(run.branch)}</td>"
    found: dict[str, Collection[object]] = {
        "colors": answers.colors(run),
        "layers": answers.layers(run),
        "arcs": answers.arcs(run),
        "forests": answers.forests(run),
        **answers.vertex_sets(run),
    }
    for name, items in found.items():
        if items:
            yield name, f"<td {LEFT}>{escape(_start(items))}</td>"


def _start(items: Collection[object]) -> str:
    shown = [
        clipped(repr(x), MOST_LETTERS) + (f": {items[x]}" if isinstance(items, Mapping) else "")
        for x in islice(items, MOST_ITEMS)
    ]
    return ", ".join(shown) + f", … ({len(items):,} in all)" * (len(items) > MOST_ITEMS)
