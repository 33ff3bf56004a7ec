"""The `arbprove` command. z3 and networkx are imported only once there is work for them."""

from typing import NoReturn

from certify.cli.console import exit_with, wrap
from certify.errors import InputError
from proofs.cli.exhaust import exhaust
from proofs.cli.family import family
from proofs.cli.ledger import arbprove
from proofs.cli.verify import verify
from reference.cli.launch import launch

arbprove.add_command(exhaust)
arbprove.add_command(family)
arbprove.add_command(verify)


def _launch_with_wrapped_errors() -> int:
    try:
        return launch(arbprove)
    except InputError as error:  # any further lines are laid out already
        first, newline, rest = f"error: {error}".partition("\n")
        raise InputError(wrap(first).removeprefix("error: ") + newline + rest) from None


def main() -> NoReturn:
    exit_with(_launch_with_wrapped_errors)
