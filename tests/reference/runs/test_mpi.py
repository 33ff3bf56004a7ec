import shutil
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(
    not shutil.which("mpiexec", path=Path(sys.executable).parent), reason="the mpi extra is absent"
)

EVERY_PROCEDURE = """
import json
import networkx as nx
from reference.runs import mpi
from reference.runs.catalog import ALGORITHMS, PROCEDURES
from reference.runs.runner import run

def lead():
    graph = nx.les_miserables_graph()
    cases = [(name, graph, {"id_bits": 32}) for name in [*PROCEDURES, *ALGORITHMS]]
    cases += [
        ("legal", graph, {"p": 6, "compact": 3}),
        ("linear", graph, {"mu": 1, "arboricity": 256}),
        ("length-coloring", graph, {"arcs": [sorted(edge) for edge in graph.edges]}),
        ("legal", nx.path_graph(2), {}),
        ("legal", nx.empty_graph(0), {}),
    ]
    for name, graph, options in cases:
        spread = run(name, graph, engine=mpi.across_ranks, **options).certificate
        print(name, json.dumps(spread) == json.dumps(run(name, graph, **options).certificate))

mpi.with_workers(lead)
"""

ONE_RANK_FAILS = """
from reference.runs import mpi
from reference.cli import main
from reference.procedures import h_partition

if mpi.WORLD.rank == 1:
    h_partition.leave = lambda *_, **__: 1 // 0
main()
"""


@pytest.mark.parametrize("ranks", [1, 2, 4])
def test_every_certificate_is_the_local_one_byte_for_byte(shell, tmp_path, ranks):
    (tmp_path / "every.py").write_text(EVERY_PROCEDURE)
    lines = shell(f"mpiexec -n {ranks} python every.py").stdout.splitlines()
    assert [line.split()[1] for line in lines] == ["True"] * 29
    command = "arbcolor color example:lesmis -p 8 --id-bits 32 --certificate"
    spread = shell(f"mpiexec -n {ranks} {command} spread.json --engine mpi")
    assert spread.stdout == shell(f"{command} local.json").stdout
    assert (tmp_path / "spread.json").read_bytes() == (tmp_path / "local.json").read_bytes()


def test_an_error_on_one_rank_ends_all_with_its_message(shell, tmp_path):
    (tmp_path / "fails.py").write_text(ONE_RANK_FAILS)
    done = shell("mpiexec -n 3 python fails.py color example:karate --engine mpi", status=2)
    assert "error: rank 1: " in done.stderr and "division or modulo by zero" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [("missing.col", "missing.col"), ("example:karate --arboricity 1", "a = 1")],
)
def test_bad_input_is_reported_once(shell, arguments, words):
    done = shell(f"mpiexec -n 2 arbcolor color {arguments} --engine mpi", status=2)
    assert (done.stderr.count("error:"), words in done.stderr) == (1, True)


SIGNALLED_WHILE_WAITING = """
import os, signal
from reference.cli import main
from reference.engines import ranks

def wait(request, plain=ranks.wait):
    if ranks.RANK == 1:
        os.kill(os.getpid(), signal.SIGTERM)
    plain(request)

ranks.wait = wait
main()
"""


def test_a_signal_to_a_waiting_worker_ends_a_rank_that_is_still_reading(shell, tmp_path):
    (tmp_path / "signalled.py").write_text(SIGNALLED_WHILE_WAITING)
    run = "mpiexec -n 3 python signalled.py color endless --engine mpi"
    shell(f"mkfifo endless; timeout 60 {run}", status=130)


# One signal reaches both ranks: rank 1 has not begun to start MPI, and rank 0 waits for it there.
SIGNALLED_WHILE_STARTING = """
import os, pathlib, signal, sys, time
from reference.cli import main

ready = pathlib.Path("ready")

def announce(event, arguments):
    if event == "import" and arguments[0] == "mpi4py.MPI":
        pathlib.Path("draft").write_text(str(os.getpid()))
        pathlib.Path("draft").replace(ready)

if os.environ["PMI_RANK"] == "0":
    sys.addaudithook(announce)
    main()
while not ready.exists():
    time.sleep(0.01)
time.sleep(0.5)
os.kill(int(ready.read_text()), signal.{name})
sys.exit(130)
"""


@pytest.mark.parametrize(("engine", "name"), [("sharded", "SIGTERM"), ("mpi", "SIGINT")])
def test_a_signal_ends_a_rank_that_waits_in_the_start_of_mpi(shell, tmp_path, engine, name):
    (tmp_path / "signalled.py").write_text(SIGNALLED_WHILE_STARTING.format(name=name))
    run = f"mpiexec -n 2 python signalled.py color absent.txt --engine {engine}"
    status = shell(f"timeout -s KILL 60 {run} >&2 || echo $?").stdout
    assert int(status) not in (1, 128 + 9)  # neither "rejected" nor ended by the timeout
