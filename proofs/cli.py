"""The `arbprove` command. z3 and networkx are imported only once there is work for them."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from textwrap import fill
from typing import Any, NoReturn, TextIO

import click

from certify.console import exit_with, printable, progress
from certify.errors import InputError
from certify.readers.graph6 import decode_graph6
from proofs.ledger import Entry
from proofs.pools import workers
from reference.cli.launch import Commands, launch
from reference.cli.options import as_json

jobs = click.option("--jobs", type=click.IntRange(1), help="Processes.  [default: every core]")
folder = click.Path(file_okay=False, path_type=Path)


@click.group(
    cls=Commands,
    invoke_without_command=True,
    epilog="\b\nExamples:\n  arbprove\n  arbprove --full --resume journals",
)
@click.option("--full", is_flag=True, help="Add larger searches, up to all graphs on 9 vertices.")
@click.option("--export", type=folder, metavar="FOLDER", help="Write the obligations as SMT-LIB.")
@click.option("--resume", type=folder, metavar="FOLDER", help="Keep the sweeps' journals here.")
@jobs
@as_json
@click.pass_context
def arbprove(
    context: click.Context,
    full: bool,
    export: Path | None,
    resume: Path | None,
    jobs: int | None,
    as_json: bool,
) -> int:
    """Prove and search the paper's statements, and print how each was established.

    cvc5 checks the obligations again if it is installed. The exit status is 1 on any failure,
    unknown or time-out.
    """
    if context.invoked_subcommand:
        if full or export or resume or jobs or as_json:
            context.fail("Put the flags of exhaust after its name.")
        return 0
    from proofs.prove import prove
    from proofs.solver import Settings

    for path in filter(None, (export, resume)):
        path.mkdir(parents=True, exist_ok=True)
    settings = Settings(full, export, cvc5=find_spec("cvc5") is not None)
    describers: list[Callable[[], str]] = [lambda: "starting"]
    with workers(jobs) as pool:
        if pool is None:
            return 0
        with progress(lambda: describers[-1]()):
            entries, exercised = prove(settings, pool, resume, describers.append)
    failed = sum(bool(entry.failure) for entry in entries)
    if as_json:
        ledger = [entry._asdict() for entry in entries]
        print(json.dumps({"verified": not failed, "ledger": ledger, "exercised": exercised}))
    else:
        print(*map(_row, entries), sep="\n")
        print(f"\n{_counters(exercised)}\n\n{len(entries) - failed} passed, {failed} failed")
    return int(bool(failed))


@arbprove.command(
    epilog="\b\nExamples:\n  arbprove exhaust --max-vertices 5\n"
    "  arbprove exhaust --command './mycolor {graph}'\n  geng 8 | arbprove exhaust -"
)
@click.argument("file", type=click.File(errors="replace"), metavar="[FILE.g6|-]", required=False)
@click.option("--command", metavar="'PROGRAM {graph}'", help="Test this shell command instead.")
@click.option("--function", metavar="MODULE:NAME", help="Test this Python function instead.")
@click.option("--max-vertices", type=int, metavar="N", help="With no file.  [default: 6]")
@click.option(
    "--timeout",
    type=click.FloatRange(0.001, 10**6),
    default=10,
    metavar="SECONDS",
    help="When a command or function counts as hanging.  [default: 10]",
)
@click.option("--quick", is_flag=True, help="One case of each procedure, not the whole grid.")
@click.option(
    "--resume",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="JOURNAL",
    help="Record finished work here, and skip what it holds.",
)
@jobs
@as_json
def exhaust(file: TextIO | None, max_vertices: int | None, as_json: bool, **flags: Any) -> int:
    """Run every procedure, or your own coloring program, on many small graphs.

    A command gets a DIMACS file, and prints `label color` lines. A function gets a networkx graph,
    and returns a mapping. The smallest graph on which it is wrong, crashes or hangs is reported.
    """
    from proofs.exhaustive import foreign, graphs
    from proofs.exhaustive.procedures import Procedures
    from proofs.exhaustive.sweep import Judge, Outcome, sweep

    command, function, timeout = flags["command"], flags["function"], flags["timeout"]
    if command is not None and function is not None:
        raise InputError("give --command or --function, not both")
    if command is not None and "{graph}" not in command:
        raise InputError("--command needs {graph} where the graph's file goes")
    if file and max_vertices is not None:
        raise InputError("give a file or --max-vertices, not both")
    judge: Judge = Procedures(not flags["quick"])
    if command:
        judge = foreign.Program(command, timeout)
    elif function is not None:
        named = foreign.Named(function)
        named.load()
        judge = foreign.Function(named, timeout)
    lines = _lines(file) if file else graphs.up_to(6 if max_vertices is None else max_vertices)
    outcome = Outcome()
    with workers(flags["jobs"]) as pool:
        if pool is None:
            return 0
        with progress(lambda: f"{outcome.tally['graphs']:,} graphs"):
            sweep(judge, lines, pool, outcome, flags["resume"])
    if not outcome.tally["graphs"]:
        raise InputError("the input holds no graph")
    found = outcome.smallest
    if as_json:
        fields = {"verified": not found, "counterexample": found and found._asdict()}
        print(json.dumps(fields | {"exercised": outcome.tally}))
    elif found:
        print(printable(f"COUNTEREXAMPLE, graph6 {found.graph6}: {found.problem}"))
        print(f"\n{foreign.dimacs(decode_graph6(found.graph6))}", end="")
    else:
        print(f"{_counters(outcome.tally)}\n\nVERIFIED: no counterexample")
    return int(bool(found))


def _lines(file: TextIO) -> Iterator[str]:
    for number, line in enumerate(iter(partial(file.readline, 1 << 20), ""), 1):
        if line := line.strip("\ufeff \t\r\n").removeprefix(">>graph6<<"):
            try:
                decode_graph6(line)
            except InputError as error:
                raise InputError(f"{file.name}, line {number}: {error}") from None
            yield line


def _row(entry: Entry) -> str:
    text = f"{entry.how}{f' ({entry.extent})' if entry.extent else ''}"
    if entry.failure:
        text = f"FAILED: {entry.failure}"
    indent = " " * 18
    return (
        fill(
            entry.fact, 100, initial_indent=f"{entry.statement:<15} ", subsequent_indent=indent[2:]
        )
        + "\n"
        + fill(text, 100, initial_indent=indent, subsequent_indent=indent)
    )


def _counters(tally: Counter[str]) -> str:
    from proofs.exhaustive.procedures import COUNTERS

    names = [name for name in ("graphs", "runs", *COUNTERS) if name in tally]
    return "\n".join(f"{tally[name]:>14,}  {name}" for name in names)


def main() -> NoReturn:
    exit_with(lambda: launch(arbprove))
