"""`compare` and `plan`: every algorithm side by side."""

from collections.abc import Callable
from typing import Any

from certify.cli.console import notice, progress, wrap
from certify.cli.summary import for_json, graph_as_json, how_read
from certify.errors import InputError, missing_extra
from certify.graph import Graph
from certify.inputs import read_graph
from certify.inputs.source import size_of
from reference import results
from reference.audits import audit
from reference.central.certificate import Json
from reference.cli.options import Reading, among
from reference.cli.task import origin
from reference.network.model import Common
from reference.runs import files, planning, runner
from reference.runs.catalog import ALGORITHMS
from reference.runs.jobs import takes
from reference.runs.parameters import Choices
from reference.views import answers, tables


def print_comparison(graph: str, plot: str | None, as_json: bool, **flags: Any) -> int:
    draw = _plot_writer(plot, graph)
    model = among(flags, ["arboricity", "id_bits", "seed"])
    choices = among(flags, Choices.__annotations__)
    asked = model["arboricity"]
    rows: tables.Lineup = {}
    with progress(lambda: f"algorithm {len(rows) + 1} of {len(ALGORITHMS) + 1}"):
        simple = read_graph(graph, notify=notice, **among(flags, Reading._fields))
        for name in ALGORITHMS:
            options: Json = model | {key: flags[key] for key in flags.keys() & takes(name)}
            result = results.ColoringResult[str](runner.run(name, simple, **options))
            model["arboricity"] = a = result.arboricity_bound or 1  # found once
            rows[name] = {key: getattr(result, key) for key in (*tables.COLUMNS, "branch")}
        rows["networkx greedy"] = {
            "colors_used": _colors_used_by_networkx(simple),
            "branch": "smallest_last, which is not distributed; for comparison",
        }
        n = max(simple.vertices, 1)
        draw(rows, planning.worst_case(n, simple.max_degree, model["id_bits"]), a, choices)
    head = graph_as_json(simple) | {"arboricity_bound": a}
    lines = [
        f"{size_of(simple)}; {origin(a, asked, simple)}; all verified",
        *how_read(simple.reading),
    ]
    title = wrap("\n".join(lines))
    table = tables.table(rows)
    print(tables.as_json(head | {"verified": True}, rows) if as_json else f"{title}\n\n{table}")
    return 0


def print_plan(
    vertices: int, arboricity: int, plot: str | None, as_json: bool, **flags: Any
) -> int:
    draw = _plot_writer(plot, None)
    plans = planning.plan(vertices, arboricity, mis=True, **flags)
    rows = {name: plans[name]._asdict() for name in ALGORITHMS}
    mis = plans["mis"]._asdict()
    common = planning.worst_case(vertices, **among(flags, ["max_degree", "id_bits"]))
    with progress(lambda: "drawing"):
        draw(rows, common, arboricity, among(flags, Choices.__annotations__))
    head = {"vertices": vertices, "arboricity_bound": arboricity, "mis": for_json(mis)}
    title = wrap(f"n = {vertices:,}, a = {arboricity:,}, Δ = {common.max_degree:,}")
    table = tables.table(rows | {"mis": mis})
    print(tables.as_json(head, rows) if as_json else f"{title}\n\n{table}")
    return 0


def _plot_writer(
    path: str | None, source: str | None
) -> Callable[[tables.Lineup, Common, int, Json], None]:
    """A function that writes the plot to `path`, or does nothing if that is None.

    A bad path or a missing matplotlib is an error now, before the work.
    """
    if path is None:
        return lambda *_: None
    kind = path.rpartition(".")[2].lower()
    if kind not in ("png", "svg", "pdf"):
        raise InputError(f"cannot tell how to draw {path}; end its name in .png, .svg or .pdf")
    files.require_writable([path], [source])
    try:
        from reference.views.plots import tradeoff
    except ImportError:
        raise missing_extra("--plot", "plot", "matplotlib") from None
    return lambda *figures: files.write_all({path: tradeoff(kind, *figures)})


def _colors_used_by_networkx(graph: Graph) -> int:
    import networkx as nx

    peer = nx.empty_graph(graph.vertices)
    peer.add_edges_from(answers.edges(list(peer), graph.neighbors))
    colors = {graph.labels[v]: c for v, c in nx.greedy_color(peer, "smallest_last").items()}
    return results.ColoringResult(audit.coloring(graph, colors)).colors_used
