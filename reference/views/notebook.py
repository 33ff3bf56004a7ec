"""A result as a notebook shows it: the verdict, its figures, and the start of its answer."""

from collections.abc import Collection, Iterator, Mapping
from html import escape
from itertools import islice

from certify.cli.summary import shorten, statement
from reference import results
from reference.runs.inputs import Label
from reference.views.figures import figure

MOST_ITEMS, MOST_LETTERS = 6, 40
ANSWERS = "colors", "layers", "arcs", "forests", "members", "dense_set", "clique", "odd_cycle"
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


def card(result: results.Result[Label]) -> str:
    """Each row is named for the attribute that holds it. The notebook's theme gives the colors."""
    graph, verdict = result._run.graph, result.verdict
    rows = "".join(f"<tr><td {LEFT}><code>{name}</code></td>{x}</tr>" for name, x in _rows(result))
    # The classes keep MathJax from reading a label with dollar signs as a formula.
    return (
        '<div class="tex2jax_ignore mathjax_ignore" '
        'style="border-left:4px solid #2e9e5b;padding:2px 12px">'
        f"<div><b>✓ Verified:</b> {escape(shorten(verdict.proved))}.</div>"
        f"<div>{escape(verdict.procedure)} ({escape(statement(verdict.statement))}), "
        f"n = {graph.vertices:,}, m = {graph.edges:,}, Δ = {graph.max_degree:,}</div>"
        f'<table style="margin:6px 0;table-layout:auto">{rows}</table></div>'
    )


def _rows(result: results.Result[Label]) -> Iterator[tuple[str, str]]:
    figures = results.figures(result)
    if result.arboricity_bound is not None:
        for name in "arboricity_bound", "rounds_active", "rounds_scheduled":
            figures[name] = getattr(result, name)
    for name, value in figures.items():
        shown = str(value) if isinstance(value, bool) else figure(value)
        meaning = MEANINGS.get(name, "")
        if name == "optimal" and not value:
            meaning = "not proved: fewer colors may or may not do"
        yield name, f"<td {LEFT}><b>{shown}</b>&ensp;{meaning}</td>"
    if result.branch != "main":
        yield "branch", f"<td {LEFT}>{escape(result.branch)}</td>"
    for name in ANSWERS:
        if items := getattr(result, name, None):
            yield name, f"<td {LEFT}>{escape(_start(items, result._run.nodes))}</td>"


def _start(items: Collection[object], nodes: list[Label]) -> str:
    """The first few. A set is put in the graph's order, as its own changes between processes."""
    ordered = filter(items.__contains__, nodes) if isinstance(items, frozenset) else items
    shown = [
        _brief(item) + (f": {items[item]}" if isinstance(items, Mapping) else "")
        for item in islice(ordered, MOST_ITEMS)
    ]
    return ", ".join(shown) + f", … ({len(items):,} in all)" * (len(items) > MOST_ITEMS)


def _brief(item: object) -> str:
    text = repr(item)
    return text if len(text) <= MOST_LETTERS else text[: MOST_LETTERS - 1] + "…"
