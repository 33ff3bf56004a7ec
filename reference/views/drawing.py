"""`result.draw()`: the answer on the graph itself, with the numbers that Python's results have."""

from collections import Counter
from textwrap import fill
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import FancyArrowPatch
from numpy.typing import NDArray

from certify.cli.console import clipped, printable
from certify.cli.summary import shorten
from certify.errors import InputError
from certify.graph import Graph
from reference.runs.inputs import Label
from reference.runs.runner import Run
from reference.views import answers

MOST_VERTICES, MOST_EDGES = 300, 2000  # above these, only the user's own layout is drawn
MOST_NUMBERED, MOST_NAMED = 150, 80  # vertices that get a number inside, and a name below
MOST_BARS, MOST_IN_LEGEND = 60, 10
INK = "#1d2433"
SOFT = "#566074"
GRAY = "#a9b1bf"
ALARM = "#b3261e"
STROKES = colormaps["tab10"](range(10))
FILLS = np.vstack([colormaps["tab20"](range(1, 20, 2)), colormaps["Set3"](range(12))])
RINGS = {
    "members": "in the independent set",
    "dense_set": "in the dense set, the proof that no less will do",
    "clique": "in the clique that gives the lower bound",
    "odd_cycle": "on the odd cycle that gives the lower bound",
}

Points = NDArray[np.float64]
Pair = tuple[int, int]


class Marks(NamedTuple):
    """What is to be drawn of a result, by vertex number.

    `numbers` go inside the vertices, and `noun` says what they are. `rings` maps each entry of the
    legend to the vertices that it rings.
    """

    noun: str
    numbers: list[int]
    arcs: list[Pair]
    forests: dict[Pair, int]
    rings: dict[str, list[int]]


def draw(run: Run[Label], axes: Axes | None, pos: answers.Layout[Label] | None) -> Axes:
    graph, marks = run.graph, _marks_of(run)
    places = answers.places_of(run.nodes, pos)
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.subplots(figsize=(10, 7), layout="constrained")[1]
    elif not isinstance(axes, Axes):
        raise InputError(f"expected one matplotlib axis to draw on, not {type(axes).__name__}")
    room = axes.bbox.transformed(axes.figure.dpi_scale_trans.inverted())
    title = shorten(run.verdict.proved)
    if marks.forests or (marks.numbers and marks.noun == "color"):
        title += ". Numbers count from 0, as in Python; the report counts from 1."
    axes.set_title(fill(title, max(20, int(12 * room.width))), size=10)
    if places is None and (graph.vertices > MOST_VERTICES or graph.edges > MOST_EDGES):
        _draw_histogram(axes, graph, marks)
        return axes
    axes.set_axis_off()
    if graph.vertices:
        points = _layout(graph) if places is None else np.array(places)
        size = min(20, 22 * (room.width * room.height / graph.vertices) ** 0.5)  # in points
        _draw_edges(axes, graph, marks, points, size)
        _draw_vertices(axes, graph, marks, points, size)
        axes.margins(0.06)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(
                loc="upper center",
                bbox_to_anchor=(0.5, 0),
                ncols=max(1, int(room.width / 2.2)),
                frameon=False,
                fontsize=9,
            )
    return axes


def _marks_of(run: Run[Label]) -> Marks:
    numbered = Run(run.graph, list(range(run.graph.vertices)), run.certificate, run.verdict)
    layers = answers.layers(numbered)
    return Marks(
        "layer" if layers else "color",
        list((layers or answers.colors(numbered)).values()),
        list(answers.arcs(numbered)),
        answers.forests(numbered),
        {RINGS[name]: sorted(ring) for name, ring in answers.vertex_sets(numbered).items() if ring},
    )


def _draw_edges(axes: Axes, graph: Graph, marks: Marks, points: Points, size: float) -> None:
    def lines(pairs: list[Pair], **style: Any) -> None:
        if pairs:
            axes.add_collection(LineCollection(list(points[np.array(pairs)]), zorder=1, **style))

    taken = {*marks.forests, *marks.arcs, *((u, v) for v, u in marks.arcs)}
    rest = [e for e in answers.edges(list(range(len(points))), graph.neighbors) if e not in taken]
    if marks.arcs:
        lines(rest, color=ALARM, linestyle="--", label="unoriented")
    else:
        lines(rest, color=GRAY, linewidth=0.6)
    if marks.noun == "color" and marks.numbers:
        clashes = [(v, u) for v, u in rest if marks.numbers[v] == marks.numbers[u]]
        lines(clashes, color=ALARM, linestyle=":", label="both ends have one color")

    forests: dict[int, list[Pair]] = {}
    for pair, i in marks.forests.items():
        forests.setdefault(i, []).append(pair)
    for i, pairs in sorted(forests.items()):
        label = f"forest {i}" if len(forests) <= MOST_IN_LEGEND else None
        lines(pairs, color=STROKES[i % len(STROKES)], linewidth=1.3, label=label)

    if len(marks.arcs) > MOST_EDGES:  # a patch for each would take minutes
        tails, heads = points[np.array(marks.arcs).T]
        to_scale: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "scale": 1, "width": 0.001}
        axes.quiver(*tails.T, *(heads - tails).T, color=SOFT, headwidth=6, **to_scale)
        return
    for v, u in marks.arcs:
        arrow = FancyArrowPatch(tuple(points[v]), tuple(points[u]), shrinkB=size / 2 + 1)
        arrow.set(arrowstyle="-|>", mutation_scale=9, color=SOFT, linewidth=0.6, zorder=1)
        axes.add_artist(arrow)


def _draw_vertices(axes: Axes, graph: Graph, marks: Marks, points: Points, size: float) -> None:
    for meaning, ring in marks.rings.items():
        x, y = points[ring].T
        axes.scatter(x, y, (1.4 * size) ** 2, "#ffe9a8", edgecolors=INK, zorder=2, label=meaning)
    fills = FILLS[np.array(marks.numbers) % len(FILLS)] if marks.numbers else "white"
    x, y = points.T
    axes.scatter(x, y, size**2, fills, edgecolors=INK, linewidths=size / 30, zorder=3)
    brief = not marks.numbers and all(len(x) < 4 and x.isalnum() for x in graph.labels)
    if graph.vertices <= MOST_NUMBERED:
        for point, inside in zip(points, graph.labels if brief else map(str, marks.numbers)):
            text = axes.annotate(inside, tuple(point), size=0.5 * size, zorder=5)
            text.set(ha="center", va="center_baseline", color=INK)
    if graph.vertices <= MOST_NAMED and size >= 14 and not brief:
        for point, label in zip(points, graph.labels):
            name = clipped(printable(" ".join(label.split())), 18)
            below = 0, -0.5 * size - (5 if marks.rings else 2)
            text = axes.annotate(name, tuple(point), below, textcoords="offset points", zorder=4)
            text.set(ha="center", va="top", size=7, parse_math=False, usetex=False)


def _draw_histogram(axes: Axes, graph: Graph, marks: Marks) -> None:
    noun, values = marks.noun, marks.numbers
    if not values and marks.forests:
        noun, values = "forest", list(marks.forests.values())
    elif not values and marks.rings and not marks.arcs:
        (inside,) = map(set, marks.rings.values())
        noun = "neighbors in the set"
        values = [len(inside.intersection(near)) for near in graph.neighbors]
    elif not values:
        leaving = Counter(v for v, _ in marks.arcs)
        noun, values = "out-degree", [leaving[v] for v in range(graph.vertices)]
    least, most = min(values), max(values)
    width = (most - least) // MOST_BARS + 1
    axes.hist(values, [x - 0.5 for x in range(least, most + width + 1, width)], rwidth=0.9)
    axes.locator_params(integer=True, min_n_ticks=1)
    counted = "edges" if noun == "forest" else "vertices"
    axes.set(xlabel=f"{noun}\n(too large to lay out; give pos to draw the graph)", ylabel=counted)


def _layout(graph: Graph) -> Points:
    """A point for each vertex, by stress majorization from a fixed start.

    networkx's own layouts need scipy, or crowd the dense parts. Here an edge between vertices of
    high degree is longer, as in the report.
    """
    n, degree = graph.vertices, list(map(len, graph.neighbors))
    far = np.full((n, n), np.inf)
    for v, near in enumerate(graph.neighbors):
        far[v, near] = [2 + min(degree[v], degree[u]) ** 0.75 for u in near]
        far[v, v] = 0
    for via in range(n):
        far = np.minimum(far, far[:, via, None] + far[via])
    far[np.isinf(far)] = 3 + 0.7 * far[np.isfinite(far)].max()
    centered = far**2 - (far**2).mean(0)
    values, vectors = np.linalg.eigh((centered.mean(1, keepdims=True) - centered) / 2)
    at = 0.3 * np.exp(2.4j * np.arange(n))  # a spiral, so that no two vertices start together
    at += (vectors * abs(values) ** 0.5)[:, [-1, max(-2, -n)]] @ [1, 1j]
    weight = 1 / (far**2 + np.eye(n))
    for _ in range(200):
        apart = at[:, None] - at
        at = (weight * (at + far * apart / (abs(apart) + 1e-9))).sum(1) / weight.sum(1)
    at = at.real / np.ptp(at.real).clip(1) + 1j * at.imag / np.ptp(at.imag).clip(1)
    for _ in range(50):  # until each vertex has room
        apart = at[:, None] - at
        at += (apart / (abs(apart) + 1e-9) * (0.65 / n**0.5 - abs(apart)).clip(0)).sum(1) / 3
    return np.column_stack([at.real, at.imag])
