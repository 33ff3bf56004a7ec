"""A user's shell command as a process that is never waited for too long, nor left running."""

import os
import select
import signal
import subprocess
import time
from contextlib import ExitStack, suppress
from tempfile import TemporaryFile

from certify.errors import InputError
from proofs.search.trials import HANGS, Failure, Reply

MOST_OUTPUT = 1 << 20
NOT_FOUND = (126, 127)  # how a shell says that it could not start the program


class Process:
    """A running shell command. It, and all that it starts, end with `close` or when Python does.

    If it `listens`, `ask` can write to its standard input.
    """

    def __init__(self, command: str, *, listens: bool) -> None:
        self.held = ExitStack()
        self.errors = self.held.enter_context(TemporaryFile("a+b", buffering=0))  # noqa: SIM115
        (watched, lifeline), (stdin, self.input), (self.output, stdout) = (
            os.pipe() for _ in range(3)
        )
        for ours in (lifeline, self.input, self.output):
            self.held.callback(os.close, ours)
        os.set_blocking(self.input, False)
        # The guard reads a pipe that only we can write, so it wakes even if we are killed.
        guard = f"({{ read _; kill -KILL 0; }} </dev/fd/{watched} >/dev/null 2>&1 &); "
        self.process = subprocess.Popen(
            guard + command,
            shell=True,
            stdin=stdin if listens else subprocess.DEVNULL,
            stdout=stdout,
            stderr=self.errors,
            pass_fds=[watched],
            start_new_session=True,
        )
        for theirs in (watched, stdin, stdout):
            os.close(theirs)

    def close(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        self.held.close()

    def ask(self, line: str | None, timeout: float) -> Reply:
        """Send a line and wait for one; or, with None, send nothing and wait for the exit."""
        deadline = time.monotonic() + timeout
        output = b""
        unsent = b"" if line is None else f"{line}\n".encode()
        ended = answered = False
        while not (ended or answered or len(output) > MOST_OUTPUT):
            wait = max(deadline - time.monotonic(), 0)
            readable, writable, _ = select.select(
                [self.output], [self.input] if unsent else [], [], wait
            )
            if readable:
                output += (more := os.read(self.output, 1 << 16))
                ended, answered = not more, line is not None and b"\n" in more
            if writable:
                try:
                    unsent = unsent[os.write(self.input, unsent) :]
                except BrokenPipeError:
                    unsent = b""
            if not wait:
                break
        status = None
        if ended:
            with suppress(subprocess.TimeoutExpired):
                status = self.process.wait(max(deadline - time.monotonic(), 0))
        text, errors = output.decode(errors="replace"), self._errors()
        last_words = errors.strip().rpartition("\n")[2]
        if status in NOT_FOUND:
            raise InputError(f"cannot start the program: {last_words}")
        failure = None
        if len(output) > MOST_OUTPUT:
            failure = Failure(f"it printed over {MOST_OUTPUT:,} bytes")
        elif status:
            failure = Failure(f"it crashes, with exit status {status}", last_words[:200])
        elif status is None and not answered:
            failure = Failure(HANGS, f"no answer in {timeout:g} s")
        return Reply(text, errors, failure)

    def _errors(self) -> str:
        """The end of what it has written to standard error since the last call."""
        if not (size := self.errors.seek(0, os.SEEK_END)):
            return ""
        text = os.pread(self.errors.fileno(), size, max(size - MOST_OUTPUT, 0))
        self.errors.truncate(0)
        return text.decode(errors="replace")
