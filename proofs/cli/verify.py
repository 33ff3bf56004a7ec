"""`arbprove verify`: prove the contracts of a user's file, or of our own."""

import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import click


@click.command(epilog="\b\nExamples:\n  arbprove verify mine.py\n  arbprove verify --lint mine.py")
@click.argument("file", required=False, type=click.Path(True, dir_okay=False, path_type=Path))
@click.option("--lint", is_flag=True, help="Only say whether the file is local. Needs no Why3.")
def verify(file: Path | None, lint: bool) -> int:
    """Prove the `#:` contracts of FILE.py for all graphs, with Why3.

    Lemmas come from FILE.mlw, if there is one beside it. With no file, prove arbcolor's own
    checker, procedures and theorems, which takes some minutes.

    The exit status is 0 if all is proved, and 1 if not. It is 2 if the file cannot be translated,
    or Why3 is not installed.
    """
    from proofs.deductive import __main__ as core
    from proofs.deductive import provers
    from proofs.deductive.translation import __main__ as procedures
    from proofs.deductive.translation.own import OwnFile

    if file is None:
        first = 0 if lint else provers.exit_status(core.verify, [])
        return max(first, procedures.main(["--lint"] if lint else []))
    own = OwnFile(file)
    if lint:
        print(f"LOCAL: in {file}, a vertex learns of others only through the network.")
        return 0
    with provers.workspace() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        proved = own.is_proved(folder, pool)
    print(f"PROVED: the contracts of {file} hold on all graphs." if proved else "NOT PROVED")
    return 0 if proved else 1
