"""The `arbcolor` command: all of this package's input and output."""

import gc
import signal
from typing import NoReturn

from certify.cli.console import exit_with
from reference.cli.commands import arbcolor
from reference.cli.launch import launch


def main() -> NoReturn:
    gc.disable()  # a run makes millions of lists and no cycles: collecting only costs time
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that drafts are removed
    exit_with(lambda: launch(arbcolor))
