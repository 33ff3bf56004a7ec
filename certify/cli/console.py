"""How all three commands behave at a terminal: exit statuses, errors and progress."""

import io
import os
import sys
import textwrap
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn, TextIO

from certify.errors import InputError

PATIENCE = 2  # seconds of work before a progress line appears
WIDTH = 80
ERASE = "\r\x1b[K"


def printable(text: str) -> str:
    """Escape what a terminal would obey, so that a label is only ever shown."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def wrap(text: str, width: int = WIDTH) -> str:
    """Break each line that is too long, at a space if it has one, and indent the rest."""
    return "\n".join(
        textwrap.fill(line, width, subsequent_indent="  ", break_on_hyphens=False)
        if len(line) > width
        else line
        for line in text.split("\n")
    )


def show(text: str, stream: TextIO | None = None) -> None:
    """Print text folded on a terminal. Elsewhere its lines stay whole, for grep and for logs."""
    stream = stream or sys.stdout
    print(wrap(printable(text)) if stream.isatty() else printable(text), file=stream)


def notice(message: str) -> None:
    """Tell the user something on standard error, in the place of any progress line."""
    if sys.stderr.isatty():
        print(ERASE, end="", file=sys.stderr)
    show(message, sys.stderr)


def exit_with(command: Callable[[], int]) -> NoReturn:
    """Run a command and exit with its status, turning expected failures into one line."""
    # Nothing here multiplies matrices, and numpy's idle threads cost time and address space.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = command()
        sys.stdout.flush()
    except InputError as error:
        notice(f"error: {error}")
        status = 2
    except MemoryError:
        notice("error: out of memory")
        status = 2
    except KeyboardInterrupt:
        notice("interrupted")
        status = 130
    except OSError as error:
        closed_pipe = isinstance(error, BrokenPipeError)
        if not closed_pipe:
            notice(f"error: {error.filename or 'output'}: {error.strerror or error}")
        # Python flushes standard output again as it exits, and would fail aloud.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 141 if closed_pipe else 2
    sys.exit(status)


@contextmanager
def progress(describe: Callable[[], str]) -> Iterator[None]:
    """Keep `describe()` and the time on one line of a terminal; write nothing to a pipe."""
    if not sys.stderr.isatty():
        yield
        return
    start, finished = time.monotonic(), threading.Event()

    def tick() -> None:
        pause: float = PATIENCE
        while not finished.wait(pause):
            line = f"{time.monotonic() - start:.0f} s  {printable(describe())}"
            print(ERASE + line[: WIDTH - 1], end="", file=sys.stderr, flush=True)
            pause = 0.25
        if pause != PATIENCE:
            print(ERASE, end="", file=sys.stderr, flush=True)

    thread = threading.Thread(target=tick, daemon=True)
    thread.start()
    try:
        yield
    finally:
        finished.set()
        thread.join()
