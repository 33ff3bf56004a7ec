"""What the ranks of an MPI run do together. Every rank must make the same calls, in one order."""

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import SupportsInt, TypeVar

import numpy as np
from mpi4py import MPI
from numpy.typing import ArrayLike, NDArray

from certify.cli.console import notice
from certify.errors import InputError
from reference.engines.rows import Numbers, Scalar

WORLD = MPI.COMM_WORLD
RANK, SIZE = WORLD.rank, WORLD.size

Value = TypeVar("Value")


class AgreedError(InputError):
    """Bad input that all ranks know of, and raise together."""


def wait(request: MPI.Request) -> None:
    """MPI's own wait spins, and so starves the rank that it waits for if they share a core."""
    start = time.perf_counter()
    while not request.Test():
        if (waited := time.perf_counter() - start) > 1e-4:
            time.sleep(min(waited / 50, 0.01))


def meet() -> None:
    """Go before a blocking call, which then has nobody to wait for."""
    wait(WORLD.Ibarrier())


def combined(numbers: ArrayLike, how: MPI.Op = MPI.SUM) -> Numbers:
    result = np.array(numbers, np.int64)
    wait(WORLD.Iallreduce(MPI.IN_PLACE, result, how))
    return result


def total(number: SupportsInt) -> int:
    return int(combined([int(number)])[0])


def greatest(number: SupportsInt) -> int:
    return int(combined([int(number)], MPI.MAX)[0])


def everyones(value: Value) -> list[Value]:
    """A small value from each rank, in their order."""
    meet()
    return WORLD.allgather(value)


def send(rows: NDArray[Scalar], to: Numbers) -> tuple[NDArray[Scalar], Numbers]:
    """Send each row of a table to a rank. Returns the rows that arrive, and the rank of each.

    They arrive by rank, and then in the order of their table.
    """
    leaving, arriving = np.bincount(to, minlength=SIZE), np.empty(SIZE, np.int64)
    wait(WORLD.Ialltoall(leaving, arriving))
    width = rows.shape[1]
    outbox = rows.take(to.astype(np.min_scalar_type(SIZE)).argsort(kind="stable"), axis=0)
    inbox = np.empty((arriving.sum(), width), rows.dtype)
    wait(WORLD.Ialltoallv([outbox, leaving * width], [inbox, arriving * width]))
    return inbox, np.arange(SIZE).repeat(arriving)


def agreed(work: Callable[[], Value]) -> Value:
    """Do work that needs no other rank. If any finds bad input, all raise the first one's error."""
    try:
        result, refusal = work(), None
    except InputError as error:
        refusal = str(error)
    for message in filter(None, everyones(refusal)):
        raise AgreedError(message)
    return result


@contextmanager
def or_abort() -> Iterator[None]:
    """End all ranks if this one fails alone, as they would wait for it for ever."""
    try:
        yield
    except AgreedError:
        raise
    except BaseException as error:
        interrupted = isinstance(error, KeyboardInterrupt)
        cause = "out of memory" if isinstance(error, MemoryError) else str(error) or repr(error)
        if RANK == 0 or not interrupted:  # mpiexec interrupts them all
            notice("interrupted" if interrupted else f"error: rank {RANK}: {cause}")
        time.sleep(0.2)  # mpiexec drops what it has not yet passed on
        status = 130 if interrupted else 2
        try:
            WORLD.Abort(status)
        finally:  # MPICH's Abort may return, before mpiexec has acted on it
            os._exit(status)
