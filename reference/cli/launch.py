"""Start a click command so that `certify.cli.console.exit_with` decides how it ends."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from io import StringIO

import click

from certify.cli.console import notice
from certify.errors import missing_extra


class Commands(click.Group):
    """A group that answers a mistyped command with the valid ones."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.commands and not args[0].startswith("-"):
            ctx.fail(f"No such command {args[0]!r}; choose from {', '.join(self.commands)}.")
        return super().resolve_command(ctx, args)


def launch(command: click.Command) -> int:
    """Run the command on this process's arguments. Returns its exit status, or 2 for bad usage."""
    try:
        with command.make_context(
            command.name, sys.argv[1:], help_option_names=["-h", "--help"], max_content_width=80
        ) as context:
            return int(command.invoke(context) or 0)
    except click.exceptions.Exit as stop:
        return stop.exit_code
    except click.ClickException as error:
        said = StringIO()
        error.show(said)
        notice(said.getvalue().rstrip())
        return 2


@contextmanager
def starting_mpi(feature: str) -> Iterator[None]:
    """Wrap the imports that start MPI. If they fail, the error says what `feature` needs.

    MPI's start waits for all ranks, and runs no Python meanwhile. If a signal made one rank leave
    before it, a handler in Python would never end the others. So here a signal kills at once.
    """
    stops = (signal.SIGINT, signal.SIGTERM)
    handlers = [signal.signal(number, signal.SIG_DFL) for number in stops]
    try:
        yield
    except (ImportError, RuntimeError):
        raise missing_extra(feature, "mpi", "mpi4py", "mpich") from None
    finally:
        for number, handler in zip(stops, handlers):
            signal.signal(number, handler)
