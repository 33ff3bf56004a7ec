"""What the commands on one graph share: read it, do the work, write the files, show the verdict."""

import json
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self, cast

from certify.cli import sentences, summary
from certify.cli.console import notice, progress, show
from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import parse_limits, read_graph
from certify.inputs.source import opened, size_of
from certify.kernel import Rejected
from certify.provenance import Guess
from reference import results
from reference.audits.reading import Answer, Reader, coloring_of, read_result
from reference.central.certificate import Certificate, Json
from reference.cli.options import FlagValues, Reading, Writing, among
from reference.network.model import Common
from reference.runs import files, jobs
from reference.runs.catalog import PROCEDURES
from reference.runs.parameters import Choices
from reference.runs.runner import Run
from reference.views import answers
from reference.views.export import export, separator_named

_MODEL = "arboricity", "id_bits", "seed", "lower_bound"
_OPTIMA = {  # by the kind of result
    "arcs": "the least out-degree is {}, as `arbcolor orient` certifies",
    "orientation": "the least out-degree is {}, as `arbcolor orient --acyclic` certifies",
    "forests": "the arboricity is {}, as `arbcolor arboricity` certifies",
}


@dataclass
class Task:
    """One command's work on one graph, from reading its files to its exit status."""

    source: str  # the graph's path
    reading: Reading
    writing: Writing
    inputs: list[str | None]  # the paths of the other files that the command may read
    result_header: str | None = None
    result_shift: str | None = None
    settings: FlagValues = field(default_factory=dict)  # the keywords for `runner.run`
    doing: str = "reading"  # for the progress line
    audited: dict[str, str] | None = None  # the coloring under audit, for a rejection's report
    result_guesses: list[list[Guess]] = field(default_factory=list)  # for each file of a result

    @classmethod
    def of(cls, flags: FlagValues, *inputs: str | None) -> Self:
        """The task that a command's flags describe. It refuses bad flags before any work."""
        task = cls(
            flags["graph"],
            Reading(**among(flags, Reading._fields)),
            Writing(**among(flags, Writing._fields)),
            list(inputs),
            **among(flags, ["result_header", "result_shift"]),
            settings=among(flags, [*_MODEL, *Choices.__annotations__]),
        )
        if (task.result_header or "yes").lower() not in ("yes", "no"):
            raise InputError(f"--result-header takes yes or no, not {task.result_header!r}")
        separator_named(task.writing.separator)
        if [task.source, *inputs].count("-") > 1:
            raise InputError("only one file can come from standard input")
        files.require_writable(task.outputs, [task.source, *inputs])
        return task

    @property
    def outputs(self) -> list[str | None]:
        """The paths of the certificate, the result and the report, or None for those not wanted."""
        return [self.writing.certificate, self.writing.output, self.writing.report]

    def status(self, doing: str) -> None:
        """Set the words of the progress line."""
        self.doing = doing

    def result(self, read: Reader[Answer], path: str, graph: Graph) -> Answer:
        """What a reader of results finds in a file, under this command's flags."""
        flags = {"header": self.result_header, "shift": self.result_shift}
        source = opened(
            path, parse_limits(self.reading.limit), self.reading.encoding, notice, flags
        )
        self.result_guesses.append(source.guesses)
        return read_result(read, source, graph, self.reading.strict)

    def ids(self, path: str, graph: Graph) -> dict[str, int]:
        """Each vertex's identifier, from a file in any of the layouts of a coloring."""
        try:
            texts = self.result(coloring_of, path, graph)
        except Rejected as error:
            raise InputError(f"{path}: {error.reason}") from None
        known = set(graph.labels)
        for label, text in texts.items():
            if label not in known:
                raise InputError(f"{path}: {label!r} has an identifier, but is not in the graph")
            if not re.fullmatch("[0-9]{1,30}", text):
                raise InputError(f"{path}: the identifier of {label!r} is no whole number: {text}")
        return {label: int(text) for label, text in texts.items()}

    def finish(self, work: Callable[[Graph], Run[str]], success: str = "") -> int:
        """Read the graph, do the work, write the files and the summary; return the exit status.

        `success` is a last line for the summary of a run that passed.
        """
        with progress(lambda: self.doing):
            self.status(f"reading {self.source}")
            graph = read_graph(self.source, notify=notice, **self.reading._asdict())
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
            suggest_compaction(self.settings, used, a if graph.edges else 0)
            stated = outcome.certificate["parameters"]
            if outcome.verdict.procedure in PROCEDURES and "id_range" in stated:
                suggest_wide_identifiers(outcome, a, cast(Choices, self.settings))
        # Standard output is for one thing only: a file that was sent there comes first.
        stream = sys.stderr if {"-", "/dev/stdout"} & set(self.outputs) else sys.stdout
        if self.writing.as_json:
            print(json.dumps(_outcome_as_json(graph, outcome)), file=stream)
        else:
            show(self._text(graph, outcome), stream)
            if success and isinstance(outcome, Run):
                show(success, stream)
        return int(isinstance(outcome, Rejected))

    def _contents(self, graph: Graph, outcome: Run[str] | Rejected) -> dict[str, bytes]:
        """The bytes of each file to write, by its path. A rejection gets only a report."""
        contents, writing = {}, self.writing
        if isinstance(outcome, Run):
            if path := writing.certificate:
                contents[path] = _encoded(outcome.certificate)
            if path := writing.output:
                contents[path] = export(
                    outcome, path, writing.separator, writing.raw_labels, notice
                )
        if path := writing.report:
            from reference.views.report import of_rejection, of_run

            if isinstance(outcome, Run):
                page = of_run(outcome, self.source)
            else:
                page = of_rejection(graph, outcome, self.audited, self.source)
            contents[path] = page.encode(errors="backslashreplace")
        return contents

    def _text(self, graph: Graph, outcome: Run[str] | Rejected) -> str:
        """The summary for people."""
        how_read = summary.how_read(graph.reading)
        if any(self.result_guesses):
            how_read.append("the result's reading rests on a guess, which --strict would refuse")
        if isinstance(outcome, Rejected):
            return "\n".join([f"REJECTED: {sentences.rejection(outcome)}", *how_read])
        verdict = outcome.verdict
        stated = outcome.certificate["parameters"]
        settings = [f"{name} = {x}" for name, x in stated.items() if name not in ("a", "exact")]
        lines = [
            f"{self.source}: {size_of(graph)}, Δ = {graph.max_degree:,}",
            *how_read,
            summary.heading(verdict),
        ]
        if (a := outcome.arboricity_bound) and ("epsilon" in stated or outcome.counted):
            lines.append(origin(a, self.settings.get("arboricity"), graph))
        if outcome.counted:
            scheduled, active = map(summary.figure, outcome.counted)
            lines.append(f"{active} active rounds of {scheduled}, as the network counted them")
        elif a is not None or "id_range" in stated:
            lines.append(", ".join(settings))
        lines += ["", summary.table(verdict), "", summary.verified(verdict)]
        if verdict.kind in _OPTIMA and verdict.lower_bound is not None and not verdict.optimal:
            lines.append(f"Not optimal: {_OPTIMA[verdict.kind].format(verdict.lower_bound)}")
        return "\n".join(lines)


def _encoded(certificate: Certificate) -> bytes:
    """A certificate's JSON, ten times sooner than `json` gives it."""
    import msgspec

    # msgspec's `encode` crashes if memory ends, as orjson does. This way raises MemoryError.
    buffer = bytearray()
    msgspec.json.Encoder().encode_into(certificate, buffer)
    buffer += b"\n"
    return bytes(buffer)


def suggest_compaction(flags: FlagValues, used: int, a: int) -> None:
    """Advise --compact if `color` used more than degeneracy + 1 colors without it.

    The degeneracy is known only where it served as the bound a.
    """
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
    """The summary's line on the value of the bound a, and on where it came from."""
    if asked not in ("degeneracy", "exact"):
        return f"a = {a:,}, as given"
    if not graph.edges:
        return "a = 1, the least that the formulas take"
    return f"a = {a:,}, the {'degeneracy' if asked == 'degeneracy' else 'exact arboricity'}"


def _outcome_as_json(graph: Graph, outcome: Run[str] | Rejected) -> Json:
    if isinstance(outcome, Rejected):
        return summary.rejection_as_json(graph, outcome)
    result = results.result_of(outcome)
    branch = {} if result.arboricity_bound is None else {"branch": result.branch}
    figures = summary.for_json(results.figures_and_rounds(result))
    return summary.verdict_as_json(graph, outcome.verdict) | branch | figures
