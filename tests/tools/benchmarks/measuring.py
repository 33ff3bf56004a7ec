"""What the sections of the benchmark share: the options, the graphs' files, and the timing."""

import argparse
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
OPTIONS = argparse.Namespace(repeats=3, cpu=False, before=None, scale=1.0)


class Measured(NamedTuple):
    seconds: float  # the median
    megabytes: float  # the peak; under mpiexec, that of the largest rank
    output: bytes  # of the last run


def scaled(count):
    return max(1, round(count * OPTIONS.scale))


def ba(edges):
    """networkx's expression for a graph with about so many edges, times --scale."""
    return f"barabasi_albert_graph({scaled(edges // 10)}, 10, 1)"


def gnm(edges):
    """Likewise, for a denser graph."""
    return f"gnm_random_graph({scaled(edges // 50)}, {scaled(edges)}, 1)"


def edge_list(expression):
    """A graph's file. Another process makes it, as a child's peak memory starts at its parent's."""
    path = Path("".join(c if c.isalnum() else "_" for c in expression) + ".txt")
    if not path.exists():
        code = f"import networkx as nx; nx.write_edgelist(nx.{expression}, '{path}', data=False)"
        subprocess.run([sys.executable, "-c", code], check=True)
    return path


def measure(commands, repeats=None, status=0):
    """A `Measured` for each named command. They take turns, and must exit with this status."""
    runs = {name: [] for name in commands}
    for _ in range(repeats or OPTIONS.repeats):
        for name, command in commands.items():
            runs[name].append(run_once(command, status))
    return {
        name: Measured(
            statistics.median(run.seconds for run in some),
            max(run.megabytes for run in some),
            some[-1].output,
        )
        for name, some in runs.items()
    }


def run_once(command, status=0):
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    output = process.stdout.read()
    _, ending, usage = os.wait4(process.pid, 0)
    if (found := os.waitstatus_to_exitcode(ending)) != status:
        raise SystemExit(f"exit status {found}, not {status}: {' '.join(map(str, command))}")
    wall, cpu = time.perf_counter() - start, usage.ru_utime + usage.ru_stime
    return Measured(cpu if OPTIONS.cpu else wall, usage.ru_maxrss / 1024, output)


def target(what, figure, most):
    """Print a figure beside the most that the project allows itself."""
    print(f"{what:52} {figure:5.2f}, at most {most:g}: {'met' if figure <= most else 'MISSED'}")
