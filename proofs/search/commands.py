"""Run a user's shell command: once for each graph, or as one process that answers line by line."""

import re
import shlex
from collections import defaultdict
from collections.abc import Callable, Collection
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import Limits
from certify.inputs.objects.adapters import adapt
from certify.inputs.source import Source
from certify.inputs.text import to_text
from certify.kernel import Rejected
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.graphs import graph6
from proofs.exhaustive.sweep import key_text
from proofs.search.processes import Process
from proofs.search.requirement import Audit
from proofs.search.trials import HANGS, Failure, Reply, Trial
from reference.audits.audit import KINDS
from reference.network.model import Links
from reference.views.graph_files import WRITERS

_PLAIN_NUMBERS = re.compile(r"(?:(?:0|[1-9][0-9]*)\s+)*")
_TINY = 3  # vertices
_running: dict[str, Process] = {}  # a judge is sent anew with each chunk, but its process stays


class GraphFormat(NamedTuple):
    """A format in which a command can be given each graph."""

    write: Callable[[Graph], str]
    extension: str
    first_label: int
    names_isolated_vertices: bool = True


def _counted(graph: Graph) -> str:
    """A line `n m`, and below it the edges as pairs of numbers from 0."""
    pairs = [f"{v} {u}\n" for v, u in zip(graph.tails, graph.heads)]
    return f"{graph.vertices} {graph.edges}\n{''.join(pairs)}"


GRAPH_FORMATS = {
    "dimacs": GraphFormat(WRITERS["dimacs"], "col", 1),
    "metis": GraphFormat(WRITERS["metis"], "graph", 1),
    "edgelist": GraphFormat(WRITERS["edgelist"], "txt", 0, names_isolated_vertices=False),
    "mtx": GraphFormat(WRITERS["mtx"], "mtx", 1),
    "counted": GraphFormat(_counted, "txt", 0),
}


@dataclass(frozen=True)
class _Shell:
    """A shell command, which hangs if it has not answered in `timeout` seconds."""

    command: str
    timeout: float

    def add_details(self, found: Counterexample, trial: Trial, reply: Reply, *_: object) -> None:
        found.output = reply.output


@dataclass(frozen=True)
class Command(_Shell):
    """A command that is started anew for each graph, and prints in any layout that audits read.

    It gets the graph's file in place of {graph}, or else on its standard input. `header` and
    `shift` say how to read its output, as --result-header and --result-shift do.
    """

    header: str | None = None
    shift: str | None = None
    graph_format: str | None = None

    def __post_init__(self) -> None:
        if not re.search(r"\{graph\}|[\s=]-(?![^\s|;&)])", self.command):
            raise InputError(
                "--command needs {graph} where the graph's file goes, or a lone - if the program "
                "reads the graph from its standard input"
            )

    @property
    def journal_key(self) -> str:
        return key_text(
            "Command",
            {
                "command": self.command,
                "timeout": self.timeout,
                "header": self.header,
                "shift": self.shift,
            },
            {"graph_format": self.graph_format},
        )

    @property
    def format(self) -> GraphFormat:
        return GRAPH_FORMATS[self.graph_format or "dimacs"]

    @property
    def first_label(self) -> int:
        return self.format.first_label

    def run(self, trial: Trial) -> Reply:
        """Write the graph's file, run the command on it, and return what it printed."""
        with TemporaryDirectory() as folder:
            path = Path(folder, f"graph.{self.format.extension}")
            path.write_text(self.format.write(trial.graph))
            command = self.command.replace("{graph}", quoted := shlex.quote(str(path)))
            if "{graph}" not in self.command:
                command = f"exec <{quoted}; {command}"
            with closing(Process(command, listens=False)) as process:
                return process.ask(None, self.timeout)

    def check(self, trial: Trial, reply: Reply, must: Audit) -> None:
        """Raise Rejected if the output is wrong, and InputError if it cannot be read."""
        graph, output = trial.graph, reply.output
        source = _source_of_output(output, self.header, self.shift)
        try:
            must.hold(adapt(graph), _read(must, source, graph))
        except (Rejected, InputError):
            # On so few vertices, a count on top reads just as well as part of the answer.
            count, _, rest = output.lstrip().partition("\n")
            doubtful = graph.vertices <= _TINY or source.guesses
            unsure = rest and doubtful and not (self.header or self.shift)
            if not unsure or must.kind == "forests" or not self._starts_with_a_count(must):
                raise
            answer = _answer_in_text(rest, graph, must)
            if count.split()[0] != _count(answer):
                raise
            must.hold(adapt(graph), answer)

    def _starts_with_a_count(self, must: Audit) -> bool:
        """Whether the command prints a count above its answer, on a graph large enough to tell."""
        # An edge list, which counts from 0, could not name three isolated vertices.
        rest: Links = [[], [], []] if self.first_label else [[5], [4, 6], [5]]
        labels = [self.first_label + v for v in range(7)]
        trial = Trial.of([[1, 2, 3], [0], [0], [0], *rest], labels, 0)
        star, output = trial.graph, self.run(trial).output
        if must.kind == "mis" and (words := output.split()) and words[0] == str(len(words) - 1):
            return True
        try:
            below = output.lstrip().partition("\n")[2]
            return _answer_in_text(output, star, must) == _answer_in_text(below, star, must)
        except (Rejected, InputError):
            return False


@dataclass(frozen=True)
class Stream(_Shell):
    """A command that keeps running: it reads a graph6 line, answers with a line, and so on."""

    first_label = 0

    def __post_init__(self) -> None:
        if "{graph}" in self.command or not self.command.strip():
            raise InputError("--stream takes a program that reads graph6 lines, with no {graph}")

    @property
    def journal_key(self) -> str:
        return key_text("Stream", {"command": self.command, "timeout": self.timeout}, {})

    def run(self, trial: Trial) -> Reply:
        """Send the graph, and return the answer. After a failure the next run starts it anew."""
        if self.command not in _running:
            _running[self.command] = Process(self.command, listens=True)
        process = _running[self.command]
        reply = process.ask(graph6(trial.graph.neighbors), self.timeout)
        if reply.failure or reply.output.partition("\n")[1:] != ("\n", ""):
            _running.pop(self.command).close()
        if reply.failure and reply.failure.kind == HANGS:
            detail = f"{reply.failure.detail}; it must flush each line"
            return reply._replace(failure=Failure(HANGS, detail))
        return reply

    def check(self, trial: Trial, reply: Reply, must: Audit) -> None:
        """Raise Rejected if the line is wrong, and InputError if it cannot be read."""
        graph, output = trial.graph, reply.output
        words = output.replace(",", " ").split()
        if "\n" not in output:
            raise InputError("it ended, but a stream goes on until its input ends")
        if output.partition("\n")[2]:
            raise InputError("a stream answers each graph with one line")
        answer: object
        if must.kind == "orientation":
            answer = _groups(output, "child", "parent")
        elif must.kind == "forests":
            answer = forests = defaultdict(list)
            for v, u, forest in _groups(output, "end", "end", "forest"):
                forests[int(forest)].append((v, u))
        elif must.kind == "mis":
            answer = [member for (member,) in _groups(output, "member")]
        elif output.lstrip()[:1] in ("[", "{"):
            answer = _answer_in_text(output, graph, must)
        elif len(words) != graph.vertices:
            raise InputError(f"expected {graph.vertices} colors, one for each vertex in order")
        elif _PLAIN_NUMBERS.fullmatch(output):  # the common case, for which the reader is slow
            answer = dict(zip(graph.labels, words))
        else:
            answer = _answer_in_text("\n".join(words), graph, must)
        must.hold(adapt(graph), answer)


def _groups(line: str, *parts: str) -> list[tuple[str, ...]]:
    """A line's numbers, cut into groups with one number for each of the named parts."""
    words = re.sub(r"[][(){},]", " ", line).split()
    if len(words) % len(parts) or not all(map(str.isdecimal, words)):
        raise InputError(f"expected numbers, as `{' '.join(parts * 2)} ...`")
    return [tuple(words[at : at + len(parts)]) for at in range(0, len(words), len(parts))]


def _count(answer: Collection[object]) -> str:
    """The number of distinct colors or items in an answer, as a program would print it."""
    return str(len(set(answer.values() if isinstance(answer, dict) else answer)))


def _source_of_output(output: str, header: str | None = None, shift: str | None = None) -> Source:
    flags = {"header": header, "shift": shift}
    return Source(to_text(output.encode(), Limits()), Limits(), flags=flags, in_sweep=True)


def _answer_in_text(output: str, graph: Graph, must: Audit) -> Collection[object]:
    return _read(must, _source_of_output(output), graph)


def _read(must: Audit, source: Source, graph: Graph) -> Collection[object]:
    """The answer in a source, as the audit's reader finds it. Mere prose raises InputError."""
    answer: Collection[object] = KINDS[must.kind].read(source, graph)
    # There may well be no arcs below a header.
    header_lines = must.kind in ("orientation", "forests")
    if not answer and graph.vertices and len(source.text.strip().splitlines()) > header_lines:
        raise InputError("it names no vertex")
    return answer
