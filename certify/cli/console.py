"""How all three commands behave at a terminal: exit statuses, errors and progress."""

import gc
import io
import os
import sys
import textwrap
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn, TextIO

from certify.errors import InputError

PATIENCE = 2  # seconds of work before a progress line appears
WIDTH = 80
ERASE = "\r\x1b[K"


def printable(text: str) -> str:
    """The text with its control characters escaped, so that a label cannot steer a terminal."""
    return "".join(c if c.isprintable() or c == "\n" else repr(c)[1:-1] for c in text)


def clipped(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def wrap(text: str, width: int = WIDTH) -> str:
    """The text with each line that is too long broken at spaces, and its continuations indented."""
    return "\n".join(
        textwrap.fill(line, width, subsequent_indent="  ", break_on_hyphens=False)
        if len(line) > width
        else line
        for line in text.split("\n")
    )


def show(text: str, stream: TextIO | None = None) -> None:
    """Print text with its control characters escaped. Only on a terminal are long lines wrapped."""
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
    sys.stdout, sys.stderr = sys.stdout or _unwritable(), sys.stderr or _unwritable()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = command()
        sys.stdout.flush()
    except SystemExit as stop:  # from argparse
        status = 2 if stop.code else 0
    except (Exception, KeyboardInterrupt) as error:
        status, message = _failure(error)
        with suppress(OSError):
            if message:
                notice(message)
    for stream in sys.stdout, sys.stderr:
        try:
            stream.flush()
        except OSError:  # Python flushes again as it exits, and would fail aloud
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
            status = status or 2
    gc.freeze()  # or Python searches every module for cycles as it exits
    sys.exit(status)


def _unwritable() -> TextIO:
    """A stand-in for a stream that was closed from the start. Every write to it fails."""
    return open(os.open(os.devnull, os.O_RDONLY), "w", errors="backslashreplace", closefd=False)


def _failure(error: BaseException) -> tuple[int, str]:
    """The exit status and the message for an error. The status is never 1, which means rejected."""
    match error:
        case InputError():
            return 2, f"error: {error}"
        case MemoryError():
            return 2, "error: out of memory"
        case KeyboardInterrupt():
            return 130, "interrupted"
        case BrokenPipeError():
            return 141, ""
        case OSError():
            return 2, f"error: {error.filename or 'output'}: {error.strerror or error}"
    from traceback import format_exception  # slow to import, and only for a fault of our own

    return 2, "".join(format_exception(error)).rstrip()


@contextmanager
def progress(describe: Callable[[], str]) -> Iterator[None]:
    """While the block runs, show `describe()` and the time on one line, if stderr is a terminal."""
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
