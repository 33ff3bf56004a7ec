"""`arbprove` itself: run every check, and print the ledger."""

import json
from collections import Counter
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from textwrap import fill

import click

from certify.cli.console import WIDTH, progress
from proofs.cli.pools import workers
from proofs.exhaustive.procedures import COUNTERS
from proofs.ledger import Entry
from reference.cli.launch import Commands
from reference.cli.options import as_json

jobs = click.option("--jobs", type=click.IntRange(1), help="Processes.  [default: every core]")
folder = click.Path(file_okay=False, path_type=Path)


@click.group(
    cls=Commands,
    invoke_without_command=True,
    epilog="\b\nExamples:\n  arbprove\n  arbprove --full --resume journals",
)
@click.option("--full", is_flag=True, help="Add larger searches, up to all graphs on 8 vertices.")
@click.option("--export", type=folder, metavar="FOLDER", help="Write the obligations as SMT-LIB.")
@click.option("--resume", type=folder, metavar="FOLDER", help="Keep the sweeps' journals here.")
@jobs
@as_json
@click.version_option(package_name="arbcolor")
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
            context.fail(f"Put the flags of {context.invoked_subcommand} after its name.")
        return 0
    from proofs.cli.prove import prove  # these two load z3
    from proofs.solver.queries import Settings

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
        print(*map(_format_row, entries), sep="\n")
        print(f"\n{format_counters(exercised)}\n\n{len(entries) - failed} passed, {failed} failed")
    return int(bool(failed))


def _format_row(entry: Entry) -> str:
    how = f"{entry.how}, about {entry.about}{f' ({entry.extent})' if entry.extent else ''}"
    return "\n".join(
        fill(
            text, WIDTH, initial_indent=start, subsequent_indent=" " * hang, break_on_hyphens=False
        )
        for text, start, hang in (
            (entry.fact, f"{entry.statement:<15} ", 16),
            (f"FAILED: {entry.failure}" if entry.failure else how, " " * 18, 18),
        )
    )


def format_counters(tally: Counter[str]) -> str:
    names = [name for name in ("graphs", "runs", *COUNTERS) if name in tally]
    return "\n".join(f"{tally[name]:>14,}  {name}" for name in names)
