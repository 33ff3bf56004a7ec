"""`arbprove exhaust`: every small graph, for this project's procedures or for a user's program."""

import json
import shlex
from collections.abc import Iterator
from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import Any, TextIO

import click

from certify.cli.console import WIDTH, notice, progress
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from proofs.cli.ledger import counters, jobs
from proofs.cli.pools import workers
from proofs.exhaustive import graphs
from proofs.exhaustive.procedures import Procedures
from proofs.exhaustive.sweep import SweepResult, sweep
from proofs.search.commands import Command, Stream
from proofs.search.foreign import Foreign, Runner
from proofs.search.labellings import Labellings
from proofs.search.requirement import Requirement
from reference.cli.options import Flags, as_json, together

_PROGRAMS = ("command", "stream", "function")
_TIMEOUT = 10


def _number_or_word(text: str) -> int | str:
    return int(text) if text.removeprefix("-").isdecimal() else text.replace(" ", "")


def _flag(name: str, metavar: str, text: str, kind: Any = int) -> Any:
    return click.option(f"--{name}", type=kind, metavar=metavar, help=text)


def _switch(name: str, text: str) -> Any:
    return click.option(f"--{name}", is_flag=True, help=text)


@click.command(
    short_help="Search small graphs for one that breaks a program.",
    epilog="\b\nExamples:\n  arbprove exhaust --command './mycolor {graph}' --colors delta+1\n"
    "  arbprove exhaust --function mine:luby --mis --id-bits 32\n"
    "  geng 8 | arbprove exhaust - --stream ./mycolor",
)
@click.argument("file", type=click.File(errors="replace"), metavar="[FILE.g6|-]", required=False)
@together(
    _flag("command", "'PROGRAM {graph}'", "Run this on a DIMACS file of each graph.", str),
    _flag("stream", "'PROGRAM'", "Start this once, and send it graph6 lines.", str),
    _flag("function", "MODULE:NAME", "Call this function, or vertex program.", str),
    _flag("result-header", "yes|no", "As for audit, with --command.", click.Choice(["yes", "no"])),
    _flag("result-shift", "K", "Add K to a command's vertex numbers."),
    _flag("defect", "D", "Allow D same-colored neighbors."),
    _flag("arbdefect", "R", "Allow each class arboricity R."),
    _flag("colors", "K", "A number, delta+1 or degeneracy+1.", _number_or_word),
    _switch("allow-negative", "Take -1 as a color, not as uncolored."),
    _switch("mis", "Require a maximal independent set."),
    _switch("orientation", "Require an acyclic orientation."),
    _flag("out-degree", "D", "Its limit: a number, or degeneracy.", _number_or_word),
    _flag("deficit", "D", "Allow D unoriented edges at a vertex."),
    _switch("allow-cycles", "Allow the orientation cycles."),
    _flag("max-rounds", "R", "A vertex program's limit.  [default: 10000]"),
    _flag("max-vertices", "N", "With no file.  [default: 6]"),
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
    max_vertices: int | None,
    quick: bool,
    resume: Path | None,
    jobs: int | None,
    as_json: bool,
    **flags: Any,
) -> int:
    """Run your own program, or else all of this project's procedures, on many small graphs.

    The answer must be a legal coloring, unless a flag says otherwise. The smallest graph on which
    the program is wrong, crashes or hangs is reported, with exit status 1.
    """
    if file and max_vertices is not None:
        raise InputError("give a file or --max-vertices, not both")
    given = {name: v for name, v in flags.items() if v is not None and v is not False}
    foreign = _foreign(given)
    lines = _lines(file) if file else graphs.up_to(6 if max_vertices is None else max_vertices)
    outcome = SweepResult()
    with workers(jobs) as pool:
        if pool is None:
            return 0
        with progress(lambda: f"{outcome.tally['graphs']:,} graphs"):
            sweep(foreign or Procedures(not quick), lines, pool, outcome, resume)
    if not outcome.tally["graphs"]:
        raise InputError("the input holds no graph")
    if found := outcome.smallest:
        only = {"labellings": 1} if foreign else {"quick": True} if quick else {}
        found.reproduce = _again(found.graph6, given | only)
        if found.unreadable:
            raise InputError(f"the program gave no answer\n{found}")
    if as_json:
        print(json.dumps(_fields(outcome, foreign)))
    elif found:
        if foreign:
            notice(foreign.tried(outcome))
        size = f"{found.vertices} {'vertex' if found.vertices == 1 else 'vertices'}"
        print(f"COUNTEREXAMPLE on {size} and {found.edges} edge{'s' * (found.edges != 1)}\n{found}")
    else:
        print(foreign.tried(outcome) if foreign else counters(outcome.tally))
        print("\nVERIFIED: no counterexample")
    return int(bool(found))


def _foreign(given: Flags) -> Foreign | None:
    """The judge of the user's program, if the flags name one."""
    named = [name for name in _PROGRAMS if name in given]
    if named[1:]:
        raise InputError(f"give --{named[0]} or --{named[1]}, not both")
    if not named:
        for name in sorted(given.keys() - {"timeout"}):
            raise InputError(f"{_spelled(name)} goes with --command, --stream or --function")
        return None
    must = Requirement(**{f.name: given[f.name] for f in fields(Requirement) if f.name in given})
    labellings = Labellings(given.get("labellings"), given.get("id_bits"), given.get("seed", 0))
    return Foreign(_runner(given[named[0]], given), must, labellings)


def _runner(program: str, given: Flags) -> Runner:
    timeout = given.get("timeout", _TIMEOUT)
    header, shift = given.get("result_header"), given.get("result_shift")
    if (header or shift is not None) and "command" not in given:
        raise InputError("--result-header and --result-shift go with --command")
    if "function" in given:
        from proofs.search.functions import Named, runner_of  # it loads networkx

        return runner_of(Named(program), timeout, given.get("max_rounds"), given.get("id_bits"))
    if "max_rounds" in given:
        raise InputError("--max-rounds is for a vertex program, named with --function")
    if "id_bits" in given:
        raise InputError("--id-bits goes with --function: DIMACS and graph6 have no sparse labels")
    if "stream" in given:
        if "{graph}" in program or not program.strip():
            raise InputError("--stream takes a program that reads graph6 lines, with no {graph}")
        return Stream(program, timeout)
    if "{graph}" not in program:
        raise InputError("--command needs {graph} where the graph's file goes")
    return Command(program, timeout, header, None if shift is None else str(shift))


def _fields(outcome: SweepResult, foreign: Foreign | None) -> dict[str, object]:
    found, tally = outcome.smallest, outcome.tally
    details = ("labels", "pairs", "output", "traceback", "reproduce")
    shown = found and found._asdict() | {name: getattr(found, name) for name in details}
    result: dict[str, object] = {"verified": not found, "counterexample": shown, "exercised": tally}
    if foreign:
        how = foreign.labellings.describe(foreign.runner.first)
        result["exercised"] = {"graphs": tally["graphs"]}
        result["tried"] = {"runs": tally["runs"], "labellings": how, "required": str(foreign.must)}
    return result


def _again(graph6: str, flags: Flags) -> str:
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
