"""Signal mpiexec while its ranks start, and count the runs that leave a process behind."""

import os
import signal
import subprocess
import time
from collections import Counter
from contextlib import suppress
from itertools import cycle, product
from pathlib import Path
from uuid import uuid4

from measuring import BIN

# Seconds after which a process counts as left behind. A whole run must fit in them: MPICH's mpiexec
# ignores a signal that comes before it has started the ranks, whatever their program is.
GRACE = 30


def processes_with(tag):
    """The ids of the live processes that have this tag in their environment. It needs Linux."""
    found = []
    for path in Path("/proc").glob("[0-9]*/environ"):
        with suppress(OSError):  # it has ended, or is another user's
            if tag.encode() in path.read_bytes():
                found.append(int(path.parent.name))
    return found


def interrupt(command, number, delay):
    """Start a command, and signal it after a delay.

    Returns its exit status, or None if it or any process of its own was left. Those are killed.
    """
    tag = uuid4().hex  # mpiexec puts each rank in a session of its own, but passes this on
    process = subprocess.Popen(
        command,
        env=os.environ | {"ARBCOLOR_BENCHMARK_RUN": tag},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        time.sleep(delay)
        process.send_signal(number)
        deadline = time.monotonic() + GRACE
        while process.poll() is None or processes_with(tag):
            if time.monotonic() > deadline:
                return None
            time.sleep(0.02)
        return process.returncode
    finally:
        for pid in processes_with(tag):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        process.wait()


def spread(path, count, seconds=1.0):
    """Send so many signals, at even steps over the first seconds. Returns how many runs hung."""
    kinds = cycle(product((2, 4), ("sharded", "mpi"), (signal.SIGINT, signal.SIGTERM)))
    statuses = Counter()
    for step, (ranks, engine, number) in zip(range(count), kinds):
        command = [BIN / "mpiexec", "-n", str(ranks), BIN / "arbcolor", "color", path]
        delay = seconds * (step + 1) / count
        status = interrupt([*command, "--engine", engine], number, delay)
        statuses[status] += 1
        if status is None:
            print(f"left a process: {number.name} at {delay:.3f} s, {ranks} ranks, {engine}")
    hung = statuses.pop(None, 0)
    print(f"\n{count} signals in the first {seconds:g} s: {hung} left a process")
    print("exit statuses of the others (0 is a run that finished):", dict(sorted(statuses.items())))
    return hung
