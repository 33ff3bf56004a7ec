"""What the commands on one graph share: read it, do the work, write the files, show the verdict."""

import json
import re
import sys
from collections.abc import Callable
from typing import Any, cast

from certify.cli import sentences, summary
from certify.cli.console import notice, progress, show
from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import parse_limits, read_graph
from certify.inputs.certificate import load_certificate
from certify.inputs.reading import graph_for_results
from certify.inputs.source import size_of
from certify.kernel import Rejected
from reference import results
from reference.audits.reading import Reader, judged, read_arcs, read_coloring, result_file
from reference.central.certificate import Json
from reference.cli.options import READING, FlagValues, take
from reference.network.model import Common
from reference.runs import files, jobs
from reference.runs.catalog import PROCEDURES
from reference.runs.parameters import Choices
from reference.runs.runner import Run
from reference.views import answers
from reference.views.export import export, separator_named


class Task:
    """Takes its own flags out of `flags`, which leaves the procedure's."""

    def __init__(self, flags: FlagValues) -> None:
        self.source: str = flags.pop("graph")
        self.as_json: bool = flags.pop("as_json")
        self.reading = take(flags, *READING)
        self.paths = take(flags, "certificate", "output", "report")
        self.writing = take(flags, "separator", "raw_labels")
        separator_named(self.writing["separator"])  # refused now, and not after the work
        self.inputs = take(flags, "coloring", "orientation", "mis", "layers", "forests")
        self.inputs |= take(flags, "ids", "stored")
        self.flags = flags
        self.result_reading: FlagValues = {
            "header": flags.pop("result_header", None),
            "shift": flags.pop("result_shift", None),
            "encoding": self.reading["encoding"],
            "limit": self.reading["limit"],
            "notify": notice,
        }
        self.audited: dict[str, str] | None = None
        self.doing = f"reading {self.source}"
        sources = [self.source, *self.inputs.values()]
        if sources.count("-") > 1:
            raise InputError("only one file can come from standard input")
        files.require_writable(self.paths.values(), sources)

    def status(self, doing: str) -> None:
        self.doing = doing

    def audit(
        self, kind: str, graph: Graph, read: Reader[Any], check: Callable[..., Run[str]]
    ) -> Run[str]:
        def checked(other: Graph, answer: Any) -> Run[str]:
            if kind == "coloring" and self.audited is None:
                self.audited = answer
            return check(other, answer)

        return judged(read, result_file(self.inputs[kind], **self.result_reading), graph, checked)

    def arcs(self, graph: Graph) -> list[tuple[str, str]] | None:
        if self.inputs["orientation"] is None:
            return None
        return read_arcs(self.inputs["orientation"], graph, **self.result_reading)

    def ids(self, graph: Graph) -> dict[str, int] | None:
        """Identifiers are a coloring, as the paper says, and come in the same files."""
        if (path := self.inputs["ids"]) is None:
            return None
        try:
            texts = read_coloring(path, graph, **self.result_reading)
        except Rejected as error:
            raise InputError(f"{path}: {error.reason}") from None
        known = set(graph.labels)
        for label, text in texts.items():
            if label not in known:
                raise InputError(f"{path}: {label!r} has an identifier, but is not in the graph")
            if not re.fullmatch("[0-9]{1,30}", text):
                raise InputError(f"{path}: the identifier of {label!r} is no whole number: {text}")
        return {label: int(text) for label, text in texts.items()}

    def stored(self) -> object:
        return load_certificate(self.inputs["stored"], parse_limits(self.reading["limit"]))

    def finish(self, work: Callable[[Graph], Run[str]], success: str = "") -> int:
        with progress(lambda: self.doing):
            read = graph_for_results if any(self.inputs.values()) else read_graph
            graph = read(self.source, notify=notice, **self.reading)
            self.status("working")
            outcome: Run[str] | Rejected
            try:
                outcome = work(graph)
            except Rejected as rejection:
                outcome = rejection
            self.status("writing")
            files.write_all(self._contents(graph, outcome))
        if isinstance(outcome, Run) and (a := outcome.arboricity_bound):
            used = answers.stage(outcome).measured.get("colors", 0)
            suggest_compaction(self.flags, used, a if graph.edges else 0)
            if outcome.verdict.procedure in PROCEDURES and not self.inputs["orientation"]:
                suggest_wide_identifiers(outcome, a, cast(Choices, self.flags))
        # Standard output is for one thing only: a file that was sent there comes first.
        stream = sys.stderr if {"-", "/dev/stdout"} & set(self.paths.values()) else sys.stdout
        if self.as_json:
            print(json.dumps(_fields(graph, outcome)), file=stream)
        else:
            show(self._text(graph, outcome), stream)
            if success and isinstance(outcome, Run):
                show(success, stream)
        return int(isinstance(outcome, Rejected))

    def _contents(self, graph: Graph, outcome: Run[str] | Rejected) -> dict[str, bytes]:
        contents = {}
        if isinstance(outcome, Run):
            if path := self.paths["certificate"]:
                import msgspec  # json's text, ten times sooner. orjson crashes if memory ends.

                contents[path] = msgspec.json.encode(outcome.certificate) + b"\n"
            if path := self.paths["output"]:
                contents[path] = export(outcome, path, notify=notice, **self.writing)
        if path := self.paths["report"]:
            from reference.views.report import of_rejection, of_run

            if isinstance(outcome, Run):
                page = of_run(outcome, self.source)
            else:
                page = of_rejection(graph, outcome, self.audited, self.source)
            contents[path] = page.encode(errors="backslashreplace")
        return contents

    def _text(self, graph: Graph, outcome: Run[str] | Rejected) -> str:
        if isinstance(outcome, Rejected):
            return f"REJECTED: {sentences.rejection(outcome)}"
        verdict = outcome.verdict
        stated = outcome.certificate["parameters"]
        settings = [f"{name} = {x}" for name, x in stated.items() if name not in ("a", "exact")]
        lines = [
            f"{self.source}: {size_of(graph)}, Δ = {graph.max_degree:,}",
            summary.heading(verdict),
        ]
        if "epsilon" in stated:
            lines.append(origin(int(stated["a"]), self.flags.get("arboricity"), graph))
        if outcome.arboricity_bound is not None or "id_range" in stated:
            lines.append(", ".join(settings))
        lines += ["", summary.table(verdict), "", summary.verified(verdict)]
        return "\n".join(lines)


def suggest_compaction(flags: FlagValues, used: int, a: int) -> None:
    """Only `color` has --compact, and the degeneracy is known only where it served as a."""
    if flags.get("compact", 0) is None and flags["arboricity"] == "degeneracy" and used > a + 1:
        notice(f"{used:,} colors, and the degeneracy + 1 is {a + 1:,}: --compact 30 may use fewer")


def suggest_wide_identifiers(run: Run[str], a: int, choices: Choices) -> None:
    """Give a notice if a procedure took no recoloring step, but would with 32-bit identifiers."""
    name = run.verdict.procedure

    def recolors(id_range: int) -> bool:
        """The steps depend on the parameters alone, so a run on no vertices shows them."""
        common = Common(run.graph.vertices, id_range, run.graph.max_degree)
        job = jobs.prepare(name, common, a, jobs.relevant(name, choices))
        stages = jobs.locally(job, common, [], []).stages
        return any(stage.kind == "recolor" or stage.steps for stage in stages)

    if not recolors(int(run.certificate["parameters"]["id_range"])) and recolors(2**32):
        notice("the identifiers are too few to need a recoloring step: --id-bits 32 would show one")


def origin(a: int, asked: object, graph: Graph) -> str:
    """Where the bound a came from."""
    if asked not in ("degeneracy", "exact"):
        return f"a = {a:,}, as given"
    if not graph.edges:
        return "a = 1, the least that the formulas take"
    return f"a = {a:,}, the {'degeneracy' if asked == 'degeneracy' else 'exact arboricity'}"


def _fields(graph: Graph, outcome: Run[str] | Rejected) -> Json:
    if isinstance(outcome, Rejected):
        return summary.rejection_as_json(graph, outcome)
    result = results.result_of(outcome)
    branch = {} if result.arboricity_bound is None else {"branch": result.branch}
    figures = summary.for_json(results.figures_and_rounds(result))
    return summary.as_json(graph, outcome.verdict) | branch | figures
