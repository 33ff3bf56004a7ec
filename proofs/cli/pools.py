"""Where the work runs: on every core, or on the ranks of mpiexec."""

import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import active_children, get_context, parent_process
from typing import cast

from certify.errors import InputError, missing_extra

RANK_VARIABLES = ("PMI_RANK", "PMIX_RANK", "OMPI_COMM_WORLD_RANK")


@contextmanager
def workers(jobs: int | None) -> Iterator[Executor | None]:
    """A pool of `jobs` worker processes, by default one for each core.

    Under mpiexec the pool is the other ranks. Only rank 0 gets it: the rest work for it until it
    closes, and then get None.
    """
    if any(name in os.environ for name in RANK_VARIABLES):
        try:
            from mpi4py.futures import MPICommExecutor
        except ImportError:
            raise missing_extra("running under mpiexec", "mpi", "mpi4py", "mpich") from None
        with MPICommExecutor() as ranks:
            yield cast("Executor | None", ranks)
        return
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), initializer=_follow_the_parent)
    try:
        yield pool
    except BrokenExecutor:
        raise InputError(
            "a worker process died; if your function can kill Python, run it with --command "
            "to find the graph on which it does"
        ) from None
    except BaseException:
        for child in active_children():  # a solver call could keep it for minutes
            child.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_the_parent() -> None:
    """Make this worker ignore Ctrl-C, which the parent handles, and exit when the parent does."""

    def watch() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
