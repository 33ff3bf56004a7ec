"""What the ranks of an MPI run do together.

Every rank must call the same functions of this module, in the same order. Importing it starts MPI.
"""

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
RANK_TYPE = np.min_scalar_type(SIZE)  # numpy sorts the narrowest types in linear time
POLLS_IN_A_ROW = 100  # about 0.1 ms of them

Value = TypeVar("Value")


class AgreedError(InputError):
    """Bad input that all ranks know of, and raise together."""


def wait(request: MPI.Request) -> None:
    """Sleep until a small request is complete, which is when all ranks have reached it.

    MPI's own wait spins, and so starves the rank that it waits for if the two share a core.
    """
    start = time.perf_counter()
    while not request.Test():
        if (waited := time.perf_counter() - start) > 1e-4:
            time.sleep(min(waited / 50, 0.01))


def transfer(request: MPI.Request) -> None:
    """Complete a request of any size, without sleeping. All ranks must have arrived already.

    MPI moves a large message a piece at a time, and only while it is polled, so each sleep would
    hold it up. The core is still offered now and then, in case the other end is waiting for it.
    """
    while not any(request.Test() for _ in range(POLLS_IN_A_ROW)):
        os.sched_yield()


def meet() -> None:
    """Sleep until all ranks are here, so that a blocking call after it has nobody to wait for."""
    wait(WORLD.Ibarrier())


def sums(numbers: ArrayLike) -> Numbers:
    """The ranks' equally long lists of numbers, added up place by place."""
    result = np.array(numbers, np.int64)
    meet()
    transfer(WORLD.Iallreduce(MPI.IN_PLACE, result))
    return result


def total(number: SupportsInt, how: MPI.Op = MPI.SUM) -> int:
    """The sum of the numbers that the ranks give, or their combination by another operation."""
    result = np.array([int(number)], np.int64)
    wait(WORLD.Iallreduce(MPI.IN_PLACE, result, how))
    return int(result[0])


def greatest(number: SupportsInt) -> int:
    return total(number, MPI.MAX)


def everyones(value: Value) -> list[Value]:
    """The small value that each rank gives, in the order of the ranks."""
    meet()
    return WORLD.allgather(value)


def send(rows: NDArray[Scalar], to: NDArray[np.integer]) -> tuple[NDArray[Scalar], Numbers]:
    """Send row i of a table to the rank `to[i]`. The tables of all ranks must have one type.

    Returns the rows that arrive here, and the rank that sent each. They are in the order of their
    senders, and the rows of one sender keep their order.
    """
    outbox = rows.take(to.astype(RANK_TYPE, copy=False).argsort(kind="stable"), axis=0)
    leaving, arriving = np.bincount(to, minlength=SIZE), np.empty(SIZE, np.int64)
    wait(WORLD.Ialltoall(leaving, arriving))
    width = rows.shape[1]
    inbox = np.empty((arriving.sum(), width), rows.dtype)
    transfer(WORLD.Ialltoallv([outbox, leaving * width], [inbox, arriving * width]))
    return inbox, np.arange(SIZE).repeat(arriving)


def agreed(work: Callable[[], Value]) -> Value:
    """Return `work()`, which must need no other rank.

    If it raises `InputError` on any rank, all raise `AgreedError` with the first such message.
    """
    try:
        result, refusal = work(), None
    except InputError as error:
        refusal = str(error)
    for message in filter(None, everyones(refusal)):
        raise AgreedError(message)
    return result


@contextmanager
def or_abort() -> Iterator[None]:
    """End all ranks if the block fails on this one alone, as they would wait for it for ever."""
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
