"""Run a user's shell command: once for each graph, or as one process that answers line by line."""

import re
import shlex
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import Limits
from certify.inputs.objects.adapters import adapt
from certify.inputs.source import Source
from certify.inputs.text import to_text
from certify.kernel import Rejected
from proofs.exhaustive.graphs import graph6
from proofs.search.labellings import Reply, Trial
from proofs.search.processes import Process
from proofs.search.requirement import Audit
from reference.audits.audit import KINDS
from reference.network.model import Links
from reference.views.graph_files import WRITERS

_PLAIN = re.compile(r"(?:(?:0|[1-9][0-9]*)\s+)*")
_TINY = 3
_EXTENSIONS = {"dimacs": "col", "metis": "graph", "edgelist": "txt", "mtx": "mtx"}
_running: dict[str, Process] = {}  # a judge is sent anew with each chunk, but its process stays


@dataclass(frozen=True)
class _Shell:
    command: str
    timeout: float

    def details(self, trial: Trial, reply: Reply, *_: object) -> dict[str, str]:
        return {"output": reply.output}


@dataclass(frozen=True)
class Command(_Shell):
    """It gets a file, for {graph} or else as its input, and prints in any layout of the audits."""

    header: str | None = None
    shift: str | None = None
    graph_format: str | None = field(default=None, repr=False)

    @property
    def first(self) -> int:
        return 0 if self.graph_format == "edgelist" else 1

    def run(self, trial: Trial) -> Reply:
        with TemporaryDirectory() as folder:
            name = self.graph_format or "dimacs"
            path = Path(folder, f"graph.{_EXTENSIONS[name]}")
            path.write_text(WRITERS[name](trial.graph))
            command = self.command.replace("{graph}", quoted := shlex.quote(str(path)))
            if "{graph}" not in self.command:
                command = f"exec <{quoted}; {command}"
            with closing(Process(command, listens=False)) as process:
                return process.ask(None, self.timeout)

    def check(self, trial: Trial, reply: Reply, must: Audit) -> None:
        graph, output = trial.graph, reply.output
        source = _source(output, self.header, self.shift)
        try:
            must.hold(adapt(graph), _read(must, source, graph))
        except (Rejected, InputError):
            # On so few vertices, a count on top reads just as well as part of the answer.
            count, _, rest = output.lstrip().partition("\n")
            doubtful = graph.vertices <= _TINY or source.guesses
            unsure = rest and doubtful and not (self.header or self.shift)
            if not unsure or must.kind == "forests" or not self._starts_with_a_count(must):
                raise
            answer = _parsed(rest, graph, must)
            if count.split()[0] != _count(answer):
                raise
            must.hold(adapt(graph), answer)

    def _starts_with_a_count(self, must: Audit) -> bool:
        """Whether it does so on a graph that is large enough to tell."""
        rest: Links = [[]] * 3 if self.first else [[5], [4, 6], [5]]  # an edge list needs edges
        trial = Trial.of([[1, 2, 3], [0], [0], [0], *rest], [self.first + v for v in range(7)], 0)
        star, output = trial.graph, self.run(trial).output
        if must.kind == "mis" and (words := output.split()) and words[0] == str(len(words) - 1):
            return True
        try:
            below = output.lstrip().partition("\n")[2]
            return _parsed(output, star, must) == _parsed(below, star, must)
        except (Rejected, InputError):
            return False


class Stream(_Shell):
    """It reads a graph6 line, answers with a line, and waits for the next."""

    first = 0

    def run(self, trial: Trial) -> Reply:
        if self.command not in _running:
            _running[self.command] = Process(self.command, listens=True)
        process = _running[self.command]
        reply = process.ask(graph6(trial.graph.neighbors), self.timeout)
        if reply.failure or reply.output.partition("\n")[1:] != ("\n", ""):
            _running.pop(self.command).close()
        if reply.failure.startswith("it hangs"):
            return reply._replace(failure=f"{reply.failure}; it must flush each line")
        return reply

    def check(self, trial: Trial, reply: Reply, must: Audit) -> None:
        graph, output, words = trial.graph, reply.output, reply.output.replace(",", " ").split()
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
            answer = _parsed(output, graph, must)
        elif len(words) != graph.vertices:
            raise InputError(f"expected {graph.vertices} colors, one for each vertex in order")
        elif _PLAIN.fullmatch(output):  # the common case, for which the reader is slow
            answer = dict(zip(graph.labels, words))
        else:
            answer = _parsed("\n".join(words), graph, must)
        must.hold(adapt(graph), answer)


def shell_of(options: Mapping[str, Any]) -> Command | Stream:
    timeout, shift = options["timeout"], options.get("result_shift")
    if (program := options.get("stream")) is not None:
        if "{graph}" in program or not program.strip():
            raise InputError("--stream takes a program that reads graph6 lines, with no {graph}")
        return Stream(program, timeout)
    if not re.search(r"\{graph\}|[\s=]-(?![^\s|;&)])", program := options["command"]):
        raise InputError("--command needs {graph} where the graph's file goes, or - for its input")
    header, name = options.get("result_header"), options.get("graph_format")
    return Command(program, timeout, header, None if shift is None else str(shift), name)


def _groups(line: str, *parts: str) -> list[tuple[str, ...]]:
    """A line's numbers, in groups that have these parts."""
    words = re.sub(r"[][(){},]", " ", line).split()
    if len(words) % len(parts) or not all(map(str.isdecimal, words)):
        raise InputError(f"expected numbers, as `{' '.join(parts * 2)} ...`")
    return [tuple(words[at : at + len(parts)]) for at in range(0, len(words), len(parts))]


def _count(answer: Collection[Any]) -> str:
    return str(len(set(answer.values() if isinstance(answer, dict) else answer)))


def _source(output: str, header: str | None = None, shift: str | None = None) -> Source:
    return Source(to_text(output.encode(), Limits()), Limits(), header=header, shift=shift)


def _parsed(output: str, graph: Graph, must: Audit) -> Collection[Any]:
    return _read(must, _source(output), graph)


def _read(must: Audit, source: Source, graph: Graph) -> Collection[Any]:
    answer: Collection[Any] = KINDS[must.kind].read(source, graph)
    # There may well be no arcs below a header.
    header_lines = must.kind in ("orientation", "forests")
    if not answer and graph.vertices and len(source.text.strip().splitlines()) > header_lines:
        raise InputError("it names no vertex")
    return answer
