"""A result as a table, node-link JSON or GraphML. Files count everything from 1."""

import re
from collections.abc import Iterable
from itertools import filterfalse

from certify.errors import InputError, shown
from certify.inputs.canonical import canonical_order
from certify.inputs.formulas import SHEETS, guarded
from certify.inputs.text import Notify
from reference.central.witnesses import forest_numbers
from reference.network.model import Record
from reference.runs.runner import Run, certified
from reference.views import answers
from reference.views.graph_files import as_networkx, written_by_networkx

SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "space": " "}
_NOT_TABLES = ".xlsx", ".xls", ".png", ".svg", ".pdf", ".html", ".gml", ".gexf", ".dot", ".gz"
_NEEDS_QUOTES = re.compile(r'^$|^[#%\s]|\s$|["\t\r\n]')


def export(
    run: Run[str], path: str, separator: str | None, raw_labels: bool, notify: Notify
) -> bytes:
    """The contents for `path`, in the format that its extension names."""
    if path.lower().endswith((".json", ".graphml")):
        return _graph_bytes(run, path, notify)
    mark = separator_named(separator)
    if separator is None and path.lower().endswith(".csv"):
        notify(f"{path}: written with tabs; for commas say --separator comma")
    if path.lower().endswith(_NOT_TABLES):
        notify(f"{path}: written as a table of plain text, whatever its name")
    guard = not raw_labels and path.lower().endswith(SHEETS)
    return _table_bytes(run, path, mark, guard, notify)


def separator_named(name: str | None) -> str:
    """The character for a value of `--separator`: its name, or the character itself."""
    mark = "\t" if name is None else SEPARATORS.get(name.lower(), name.replace("\\t", "\t"))
    if mark not in SEPARATORS.values():
        raise InputError(f"--separator takes {', '.join(SEPARATORS)}, not {name!r}")
    return mark


def _table_bytes(run: Run[str], path: str, mark: str, guard: bool, notify: Notify) -> bytes:
    """The result's rows, with `mark` between cells. With `guard`, no label can run as a formula."""
    cells: dict[str | int, str] = {  # the labels that may not be written as they are
        label: guarded(label) if guard else label for label in filterfalse(str.isalnum, run.nodes)
    }
    formulas = {label for label, text in cells.items() if text != label}
    for label, text in cells.items():
        # Only with tabs can a reader be sure that the other separators are part of a label.
        if _NEEDS_QUOTES.search(text) or (mark != "\t" and re.search(r"[\s,;|'({]", text)):
            cells[label] = '"' + text.replace('"', '""') + '"'
    rows = _result_rows(run)
    if formulas:
        rows = list(rows)
        if first := next((cell for row in rows for cell in row if cell in formulas), None):
            notify(
                f"{path}: put ' before labels such as {shown(str(first))}, which a spreadsheet "
                "would run as formulas; --raw-labels writes them as they are"
            )
    lines = (mark.join([cells.get(cell) or str(cell) for cell in row]) + "\n" for row in rows)
    return "".join(lines).encode(errors="backslashreplace")


def _result_rows(run: Run[str]) -> Iterable[tuple[str | int, ...]]:
    match answers.stage(run).kind:
        case "coloring" | "arbdefective":
            return ((label, color + 1) for label, color in answers.colors(run).items())
        case "h-partition":
            return answers.layers(run).items()
        case "forests":
            return ((*edge, forest + 1) for edge, forest in answers.forests(run).items())
        case "mis":
            return ((label,) for label in canonical_order(answers.members(run)))
    return answers.arcs(run)


def _graph_bytes(run: Run[str], path: str, notify: Notify) -> bytes:
    """The graph as node-link JSON or GraphML, with the result in its attributes."""
    import networkx as nx

    graph = as_networkx(run.graph, lambda message: notify(f"{path}: {message}"))
    kind = answers.stage(run).kind
    for claim in run.certificate["claims"][::-1]:  # the first partition is the whole graph's
        layers = claim["witness"].get("layer", ())
        nx.set_node_attributes(graph, dict(zip(run.nodes, layers)), "layer")
    nx.set_node_attributes(graph, {v: c + 1 for v, c in answers.colors(run).items()}, "color")
    if kind == "mis":
        members = set(answers.members(run))
        nx.set_node_attributes(graph, {v: v in members for v in graph}, "member")
    if run.verdict.procedure == "arboricity":
        dense = set(answers.obstacle(run, "dense-set"))
        nx.set_node_attributes(graph, {v: v in dense for v in graph}, "dense")
    nx.set_edge_attributes(graph, {arc: arc[1] for arc in answers.arcs(run)}, "parent")
    if kind in ("forests", "arbdefective"):
        forests = answers.forests(run)
    else:
        forests = _forests_of_the_first_orientation(run)
    nx.set_edge_attributes(graph, {edge: i + 1 for edge, i in forests.items()}, "forest")
    return written_by_networkx(graph, "." + path.lower().rpartition(".")[2])


def _forests_of_the_first_orientation(run: Run[str]) -> dict[tuple[str, str], int]:
    """Each edge's forest by Lemma 2.5, from the run's first orientation. Empty if it has none.

    The certificate does not hold these forests, so they are checked here.
    """
    for claim in run.certificate["claims"]:
        if claim["kind"] == "orientation":
            forest = forest_numbers(run.graph.neighbors, claim["witness"]["height"])
            bounds = {"arbdefect": max(forest, default=0) + 1, "colors": 1}
            witness = {"color": [0] * len(run.nodes), "forest": forest}
            stage = Record("arbdefective", "Given", bounds, witness)
            certified(run.graph, run.nodes, "audit-arbdefective", bounds, [stage])
            return dict(zip(answers.edges(run.nodes, run.graph.neighbors), forest))
    return {}
