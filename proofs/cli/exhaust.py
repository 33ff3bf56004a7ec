"""`arbprove exhaust`: every small graph, for this project's procedures or for a user's program."""

import json
import shlex
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from certify.cli.console import WIDTH, notice, progress
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from certify.inputs.source import counted
from proofs.cli.ledger import counters, jobs
from proofs.cli.pools import workers
from proofs.exhaustive import graphs
from proofs.exhaustive.procedures import Procedures
from proofs.exhaustive.sweep import SweepResult, sweep
from proofs.search.named import Named
from reference.cli.options import FlagValues, as_json, limits, number_or_word, together
from reference.views.graph_files import WRITERS

if TYPE_CHECKING:
    from proofs.search.search import Search

_PROGRAMS = ("command", "stream", "function")
_TIMEOUT = 10
# The flags that only one kind of program takes.
_ONLY = dict.fromkeys(["result_header", "result_shift", "graph_format"], "command")
_ONLY |= dict.fromkeys(["max_rounds", "max_message_bits", "id_bits"], "function")
_LIMITS = ("colors", "palette", "out_degree", "degree", "count", "max_rounds", "max_message_bits")


def _flag(name: str, metavar: str, text: str, kind: Any = int) -> Any:
    return click.option(f"--{name}", type=kind, metavar=metavar, help=text)


def _switch(name: str, text: str) -> Any:
    return click.option(f"--{name}", is_flag=True, help=text)


@click.command(
    short_help="Search small graphs for one that breaks a program.",
    epilog="\b\nExamples:\n  arbprove exhaust --command './mycolor {graph}' --colors delta+1\n"
    "  arbprove exhaust --function mine:luby --mis --sample-to 40\n"
    "  geng 8 | arbprove exhaust - --stream ./mycolor",
)
@click.argument("file", type=click.File(errors="replace"), metavar="[FILE.g6|-]", required=False)
@together(
    _flag("command", "'PROGRAM {graph}'", "Run this on each graph's file; - for its input.", str),
    _flag(
        "graph-format", "NAME", f"{', '.join(WRITERS)}.  [default: dimacs]", click.Choice(WRITERS)
    ),
    _flag("stream", "'PROGRAM'", "Start this once, and send it graph6 lines.", str),
    _flag("function", "MODULE:NAME", "Call this function, or vertex program.", str),
    _flag("result-header", "yes|no", "As for audit, with --command.", click.Choice(["yes", "no"])),
    _flag("result-shift", "K", "Add K to a command's vertex numbers."),
    _switch("mis", "Require a maximal independent set."),
    _switch("orientation", "Require an acyclic orientation."),
    _switch("layers", "Require an H-partition."),
    _switch("forests", "Require a decomposition into forests."),
    _flag("check", "MODULE:NAME", "Require what this function accepts.", str),
    limits,
    _flag("max-rounds", "R", "A vertex program's limit.  [default: 10000]", number_or_word),
    _flag("max-message-bits", "B", "Its limit on a message.", number_or_word),
    _flag("graphs", "FAMILY", "connected, trees, rooted-trees, cycles, bipartite or regular.", str),
    _flag("max-vertices", "N", "With no file, try all graphs up to N.  [default: 6]"),
    _flag("sample-to", "N", "Then try seeded graphs up to N."),
    _switch("no-shrink", "Report a failing graph as it was."),
    _flag("rerun", "RUN", "Make only the run that a counterexample names.", str),
    _flag("labellings", "K", "At most K of a graph.  [default: all up to 5 vertices, 8 above]"),
    _flag("id-bits", "B", "Give a function sparse labels too."),
    _flag("seed", "S", "For labels and randomness.  [default: 0]"),
    _flag("timeout", "SECONDS", "When a run hangs.  [default: 10]", click.FloatRange(0.001, 10**6)),
    _switch("quick", "One case of each of our procedures."),
    _flag(
        "resume",
        "JOURNAL",
        "Record finished work here, and skip what it holds.",
        click.Path(dir_okay=False, path_type=Path),
    ),
    jobs,
    as_json,
)
def exhaust(
    file: TextIO | None,
    quick: bool,
    resume: Path | None,
    jobs: int | None,
    as_json: bool,
    **flags: Any,
) -> int:
    """Run your own program, or else all of this project's procedures, on many small graphs.

    The answer must be a legal coloring, unless a flag says otherwise. A limit is a number, a
    formula such as delta+1 or degeneracy, or MODULE:NAME for a function of the graph. The smallest
    graph on which the program is wrong, crashes or hangs is reported, with exit status 1.
    """
    given = {name: v for name, v in flags.items() if v is not None and v is not False}
    if file and "max_vertices" in given:
        raise InputError("give a file or --max-vertices, not both")
    lines = _lines(file) if file else None
    search, outcome = _search(given, lines), SweepResult()
    with workers(jobs) as pool:
        if pool is None:
            return 0
        with progress(lambda: f"{outcome.tally['graphs']:,} graphs"):
            if search:
                search.run(pool, outcome, resume)
            else:
                lines = lines or graphs.up_to(given.get("max_vertices", 6))
                sweep(Procedures(not quick), lines, pool, outcome, resume)
    if not outcome.tally["graphs"]:
        raise InputError("the input holds no graph")
    if found := outcome.smallest:
        kept = {name: v for name, v in given.items() if name not in ("max_vertices", "sample_to")}
        only = {"labellings": 1, "rerun": found._trial} if search else {"quick": quick}
        line = _again(found.graph6, kept | {k: v for k, v in only.items() if v})
        found.having(reproduce=line, _rejected="")
        if found.unreadable:
            raise InputError(f"the program gave no answer\n{found}")
    if as_json:
        print(json.dumps(_fields(outcome, search)))
    else:
        _tell(outcome, search)
    return int(bool(found))


def _tell(outcome: SweepResult, search: "Search | None") -> None:
    if found := outcome.smallest:
        if search:
            notice(search.tried(outcome))
        size = f"{counted(found.vertices, 'vertex', 'vertices')} and {counted(found.edges, 'edge')}"
        print(f"COUNTEREXAMPLE on {size}\n{found}")
        return
    print(search.tried(outcome) if search else counters(outcome.tally), end="\n\n")
    if search and search.judge.must.check:
        print("PASSED: no counterexample, by your own check and not by the core")
    else:
        print("VERIFIED: no counterexample")


def _search(given: FlagValues, lines: Iterator[str] | None) -> "Search | None":
    """The search over the user's program, if the flags name one."""
    named = [name for name in _PROGRAMS if name in given]
    if named[1:]:
        raise InputError(f"give --{named[0]} or --{named[1]}, not both")
    if not named:
        for name in sorted(given.keys() - {"timeout", "max_vertices"}):
            raise InputError(f"{_spelled(name)} goes with --command, --stream or --function")
        return None
    for name, kind in _ONLY.items():
        if name in given and kind not in given:
            why = ": a graph's file has no sparse labels" * (name == "id_bits")
            raise InputError(f"{_spelled(name)} goes with --{kind}{why}")
    from proofs.search.search import Search  # it loads networkx

    options = {"timeout": _TIMEOUT} | given
    for name, value in given.items():
        if name in ("function", "check") or (name in _LIMITS and ":" in str(value)):
            options[name] = Named(value)
    return Search(options, lines)


def _fields(outcome: SweepResult, search: "Search | None") -> dict[str, object]:
    found, tally = outcome.smallest, outcome.tally
    details = "labels", "pairs", "root", "output", "trace", "traceback", "shrunk_from", "reproduce"
    shown = found and found._asdict() | {name: getattr(found, name) for name in details}
    result: dict[str, object] = {"verified": not found, "counterexample": shown, "exercised": tally}
    if search:
        judge = search.judge
        how = judge.labellings.describe(judge.runner.first)
        result["exercised"] = {"graphs": tally["graphs"]}
        result["tried"] = {"runs": tally["runs"], "labellings": how, "required": str(judge.must)}
        result |= {"not_tried": search.untried(), "warnings": search.warnings(outcome)}
    return result


def _again(graph6: str, flags: FlagValues) -> str:
    """A shell command that sweeps this one graph, on lines that fit a terminal."""
    lines = [f"printf '%s\\n' {shlex.quote(graph6)} | arbprove exhaust -"]
    for name, value in flags.items():
        words = _spelled(name) + ("" if value is True else f" {shlex.quote(str(value))}")
        if len(lines[-1]) + len(words) < WIDTH - 2:
            lines[-1] += f" {words}"
        else:
            lines.append(f"  {words}")
    return " \\\n".join(lines)


def _spelled(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _lines(file: TextIO) -> Iterator[str]:
    for number, line in enumerate(iter(partial(file.readline, 1 << 20), ""), 1):
        if line := line.strip("\ufeff \t\r\n").removeprefix(">>graph6<<"):
            try:
                decode_graph6(line)
            except InputError as error:
                raise InputError(f"{file.name}, line {number}: {error}") from None
            yield line
