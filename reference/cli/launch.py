"""Start a click command so that `certify.cli.console.exit_with` decides how it ends."""

import sys
from io import StringIO

import click

from certify.cli.console import notice


class Commands(click.Group):
    """A group that answers a mistyped command with the valid ones."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.commands and not args[0].startswith("-"):
            ctx.fail(f"No such command {args[0]!r}; choose from {', '.join(self.commands)}.")
        return super().resolve_command(ctx, args)


def launch(command: click.Command) -> int:
    """The exit status: what the command returns, or 2 for bad usage."""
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
