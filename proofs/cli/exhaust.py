"""`arbprove exhaust`: every small graph, for this project's procedures or for a user's program."""

import json
import shlex
from collections.abc import Iterator
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from certify.cli.console import WIDTH, notice, progress
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from certify.inputs.source import counted
from proofs.cli.ledger import format_counters, jobs
from proofs.cli.pools import workers
from proofs.exhaustive import graphs
from proofs.exhaustive.counterexample import Counterexample
from proofs.exhaustive.procedures import Procedures
from proofs.exhaustive.sweep import SweepResult, sweep
from proofs.search.commands import GRAPH_FORMATS, Command, Stream
from proofs.search.named import Named
from proofs.search.requirement import Requirement
from reference.cli.options import FlagValues, as_json, combined, limits, number_or_word
from reference.runs.files import require_writable

if TYPE_CHECKING:
    from proofs.search.search import Search

_PROGRAMS = ("command", "stream", "function")
_TIMEOUT = 10  # seconds
_MAX_VERTICES = 6
# The flags that only one kind of program takes, each with the flag that names such a program.
_ONLY = {
    "result_header": "command",
    "result_shift": "command",
    "graph_format": "command",
    "max_rounds": "function",
    "max_message_bits": "function",
    "id_bits": "function",
    "inputs": "function",
}
# The flags that always take MODULE:NAME, and those that may.
_FUNCTIONS = ("function", "check", "within", "inputs")
_LIMITS = ("colors", "palette", "out_degree", "degree", "count", "max_rounds", "max_message_bits")


def _flag(name: str, metavar: str, text: str, kind: Any = int) -> Any:
    """A click option that takes a value of this kind, with `text` as its help."""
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
@combined(
    _flag(
        "command",
        "'PROGRAM {graph}'",
        "Run this command for each graph. {graph} stands for the graph's file; write - instead to "
        "have the graph on standard input.",
        str,
    ),
    _flag(
        "graph-format",
        "NAME",
        f"The format of a command's graph: {', '.join(GRAPH_FORMATS)}. counted is a line `n m` "
        "above pairs of numbers from 0.  [default: dimacs]",
        click.Choice(GRAPH_FORMATS),
    ),
    _flag(
        "stream",
        "'PROGRAM'",
        "Start this command once, and send it each graph as a graph6 line. It answers with a line.",
        str,
    ),
    _flag(
        "function",
        "MODULE:NAME",
        "Call this Python function of a networkx graph, or run this vertex program.",
        str,
    ),
    _flag(
        "result-header",
        "yes|no",
        "Say whether the first line of a command's output is a header.",
        click.Choice(["yes", "no"]),
    ),
    _flag("result-shift", "K", "Add K to each vertex number in a command's output."),
    _switch("mis", "Require a maximal independent set."),
    _switch("orientation", "Require an acyclic orientation."),
    _switch("layers", "Require an H-partition, whose limit is --degree."),
    _switch("forests", "Require a decomposition into forests."),
    _flag(
        "check",
        "MODULE:NAME",
        "Require that this function of the graph and the output accepts the answer.",
        str,
    ),
    limits,
    _flag("max-rounds", "R", "Allow a vertex program R rounds.  [default: 10000]", number_or_word),
    _flag("max-message-bits", "B", "Allow a vertex program B bits in a message.", number_or_word),
    _flag(
        "graphs",
        "FAMILY",
        "Try only this family: connected, trees, rooted-trees, cycles, directed-cycles, bipartite "
        "or regular.",
        str,
    ),
    _flag("within", "MODULE:NAME", "Try only the graphs for which this function is true.", str),
    _flag(
        "inputs",
        "MODULE:NAME",
        "Give a vertex program the inputs that this function of the graph returns.",
        str,
    ),
    _flag("max-vertices", "N", "With no file, try all graphs of up to N vertices.  [default: 6]"),
    _flag("sample-to", "N", "Then also try seeded random graphs of up to N vertices."),
    _switch("no-shrink", "Do not look for a smaller graph inside one that fails."),
    _flag("rerun", "RUN", "Repeat one run. A counterexample prints the value to give here.", str),
    _flag(
        "labellings",
        "K",
        "Try at most K labellings of each graph.  [default: all up to 5 vertices, 8 above]",
    ),
    _flag("id-bits", "B", "Also give a function labels that are spread over B bits."),
    _flag("seed", "S", "The seed for labels, samples and the program's randomness.  [default: 0]"),
    _flag(
        "timeout",
        "SECONDS",
        "Count a run as hanging after this long.  [default: 10]",
        click.FloatRange(0.001, 10**6),
    ),
    _switch("quick", "With no program named, run only one case of each of the paper's procedures."),
    _flag(
        "report", "FILE.html", "Write a page that draws the counterexample, if one is found.", str
    ),
    _flag(
        "resume",
        "JOURNAL",
        "Record finished work in this file, and skip the work that it already holds.",
        click.Path(dir_okay=False, path_type=Path),
    ),
    jobs,
    as_json,
)
def exhaust(
    file: TextIO | None,
    quick: bool,
    report: str | None,
    resume: Path | None,
    jobs: int | None,
    as_json: bool,
    **flags: Any,
) -> int:
    """Run your own program, or else all of this project's procedures, on many small graphs.

    The answer must be a legal coloring, unless a flag says otherwise. A limit is a number, a
    formula in delta, degeneracy and n such as 2*delta+1, or MODULE:NAME for a function of the
    graph. The smallest graph on which the program is wrong, crashes or hangs is reported, with
    exit status 1.
    """
    given = {name: v for name, v in flags.items() if v is not None and v is not False}
    if file and "max_vertices" in given:
        raise InputError("give a file or --max-vertices, not both")
    if report is not None:
        _require_report_writable(report, file, resume)
    lines = _lines(file) if file else None
    search, outcome = _search(given, lines), SweepResult()
    with workers(jobs) as pool:
        if pool is None:
            return 0
        with progress(lambda: f"{outcome.tally['graphs']:,} graphs"):
            if search:
                search.run(pool, outcome, resume)
            else:
                lines = lines or graphs.unlabelled_up_to(given.get("max_vertices", _MAX_VERTICES))
                sweep(Procedures(not quick), lines, pool, outcome, resume)
    if not outcome.tally["graphs"]:
        raise InputError("the input holds no graph")
    if found := outcome.smallest:
        for failure in filter(None, [found, found.original]):
            only = {"labellings": 1, "rerun": failure._trial} if search else {"quick": quick}
            failure.having(reproduce=_command_line(failure, given, only), _rejected="")
        if found.unreadable:
            raise InputError(f"the program gave no answer\n{found}")
        if report:
            found._foremost.report(report)
    elif report:
        notice(f"there is no counterexample, so {report} was not written")
    if as_json:
        print(json.dumps(_outcome_as_json(outcome, search)))
    else:
        _print_verdict(outcome, search)
    return int(bool(found))


def _require_report_writable(report: str, file: TextIO | None, journal: Path | None) -> None:
    """Refuse, before the sweep, a report that could not be written or would replace an input."""
    if report in ("-", ""):
        raise InputError("--report needs a file, since the verdict goes to standard output")
    require_writable([str(journal) if journal else None, report], [file.name if file else None])


def _print_verdict(outcome: SweepResult, search: "Search | None") -> None:
    if found := outcome.smallest:
        if search:
            notice(search.tried(outcome))
        vertices, edges = found._foremost[:2]
        size = f"{counted(vertices, 'vertex', 'vertices')} and {counted(edges, 'edge')}"
        print(f"COUNTEREXAMPLE on {size}\n{found}")
        return
    print(search.tried(outcome) if search else format_counters(outcome.tally), end="\n\n")
    if search and search.judge.must.check:
        print("PASSED: no counterexample, by your own check and not by the core")
    else:
        print("VERIFIED: no counterexample")


def _search(given: FlagValues, lines: Iterator[str] | None) -> "Search | None":
    """The search that the given flags ask for, or None if they name no program of the user's."""
    named = [name for name in _PROGRAMS if name in given]
    if named[1:]:
        raise InputError(f"give --{named[0]} or --{named[1]}, not both")
    if not named:
        for name in sorted(given.keys() - {"timeout", "max_vertices"}):
            raise InputError(f"{_as_flag(name)} goes with --command, --stream or --function")
        return None
    for name, kind in _ONLY.items():
        if name in given and kind not in given:
            why = ": a graph's file has no sparse labels" if name == "id_bits" else ""
            raise InputError(f"{_as_flag(name)} goes with --{kind}{why}")
    # These load networkx, which --help and the sweep of our own procedures need not wait for.
    from proofs.search.functions import Function, runner_of
    from proofs.search.search import Search

    flags: FlagValues = given | {
        name: Named(value)
        for name, value in given.items()
        if name in _FUNCTIONS or (name in _LIMITS and ":" in str(value))
    }
    timeout = flags.get("timeout", _TIMEOUT)
    runner: Command | Stream | Function
    if "function" in flags:
        rounds, bits = flags.get("max_rounds"), flags.get("max_message_bits")
        runner = runner_of(flags["function"], timeout, rounds, bits, flags.get("id_bits"))
    elif "stream" in flags:
        runner = Stream(flags["stream"], timeout)
    else:
        shift = str(flags["result_shift"]) if "result_shift" in flags else None
        header = flags.get("result_header")
        runner = Command(flags["command"], timeout, header, shift, flags.get("graph_format"))
    must = Requirement(**{x.name: flags[x.name] for x in fields(Requirement) if x.name in flags})
    return Search(
        runner,
        must,
        family=flags.get("graphs"),
        within=flags.get("within"),
        inputs=flags.get("inputs"),
        max_vertices=flags.get("max_vertices", _MAX_VERTICES),
        sample_to=flags.get("sample_to"),
        shrink="no_shrink" not in flags,
        labellings=flags.get("labellings"),
        id_bits=flags.get("id_bits"),
        seed=flags.get("seed", 0),
        rerun=flags.get("rerun"),
        lines=lines,
    )


def _outcome_as_json(outcome: SweepResult, search: "Search | None") -> dict[str, object]:
    found, tally = outcome.smallest, outcome.tally
    shown = found and _failure_as_json(found)
    result: dict[str, object] = {"verified": not found, "counterexample": shown, "exercised": tally}
    if search:
        judge = search.judge
        how = judge.labellings.describe(judge.runner.first_label)
        result["exercised"] = {"graphs": tally["graphs"]}
        result["tried"] = {"runs": tally["runs"], "labellings": how, "required": str(judge.must)}
        result |= {"not_tried": search.untried(), "warnings": search.warnings(outcome)}
    return result


def _failure_as_json(found: Counterexample) -> dict[str, object]:
    names = "labels pairs root cycle output trace traceback shrunk_from not_given reproduce"
    details = {name: getattr(found, name) for name in names.split()}
    original = found.original and _failure_as_json(found.original)
    return found._asdict() | details | {"original": original}


def _command_line(found: Counterexample, given: FlagValues, only: FlagValues) -> str:
    """A shell command that sweeps the counterexample's graph alone, on lines that fit a terminal.

    It keeps the `given` flags, but for those that choose sizes, and adds those set in `only`.
    """
    flags = {name: x for name, x in given.items() if name not in ("max_vertices", "sample_to")}
    flags |= {name: x for name, x in only.items() if x}
    lines = [f"printf '%s\\n' {shlex.quote(found.graph6)} | arbprove exhaust -"]
    for name, value in flags.items():
        words = _as_flag(name) + ("" if value is True else f" {shlex.quote(str(value))}")
        if len(lines[-1]) + len(words) < WIDTH - 2:
            lines[-1] += f" {words}"
        else:
            lines.append(f"  {words}")
    return " \\\n".join(lines)


def _as_flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _lines(file: TextIO) -> Iterator[str]:
    """The file's graph6 lines. A line that is no graph raises InputError, with its number."""
    for number, line in enumerate(iter(partial(file.readline, 1 << 20), ""), 1):
        if line := line.strip("\ufeff \t\r\n").removeprefix(">>graph6<<"):
            try:
                decode_graph6(line)
            except InputError as error:
                raise InputError(f"{file.name}, line {number}: {error}") from None
            yield line
