"""Users' programs: `simulate` beside PyDistSim, and `--stream` beside `--command`."""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

BIN = Path(sys.executable).parent
PEER = "pydistsim==2.1.2"  # it pins an older networkx and numpy, so it gets its own environment

# Each prints the seconds of the flood alone, without imports or the making of the grid.
OUR_FLOOD = """
import time, networkx, arbcolor

def flood(vertex):
    news = vertex.input
    while news is None:
        news = next(filter(None, (yield None)), None)
    yield news
    return news

grid, simulate = networkx.grid_2d_graph(30, 30), arbcolor.simulate
start = time.process_time()
run = simulate(grid, flood, inputs={(0, 0): "Hello, world!"})
print(time.process_time() - start)
assert list(run.outputs.values()) == ["Hello, world!"] * 900
"""
THEIR_FLOOD = """
import time
from pydistsim import NetworkGenerator, Simulation
from pydistsim.demo_algorithms.broadcast import Flood

grid = NetworkGenerator.generate_mesh_network(a=30, b=30)
start = time.process_time()
Simulation(grid, (Flood,), check_restrictions=False).run()
print(time.process_time() - start)
assert [node.memory["information"] for node in grid.nodes()] == ["Hello, world!"] * 900
"""
GREEDY = """
import sys

def greedy(n, edges):
    colors = []
    for v in range(n):
        colors.append(min(set(range(n)) - {colors[u] for u, w in edges if w == v}))
    return colors

if sys.argv[1:]:
    head, *rows = [line.split() for line in open(sys.argv[1])]
    print(*greedy(int(head[2]), [(int(u) - 1, int(v) - 1) for _, u, v in rows]), sep="\\n")
else:
    for line in sys.stdin:
        n, bits = ord(line[0]) - 63, "".join(f"{ord(c) - 63:06b}" for c in line[1:-1])
        pairs = [(u, v) for v in range(n) for u in range(v)]
        print(*greedy(n, [pair for pair, bit in zip(pairs, bits) if bit == "1"]), flush=True)
"""


def printed(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def flooding():
    with TemporaryDirectory() as folder:
        python = Path(folder, "bin", "python")
        printed(sys.executable, "-m", "venv", folder)
        printed(python, "-m", "pip", "install", "--quiet", PEER)
        runs = [
            (printed(sys.executable, "-c", OUR_FLOOD), printed(python, "-c", THEIR_FLOOD))
            for _ in range(3)
        ]
    ours, theirs = (statistics.median(map(float, times)) for times in zip(*runs))
    print("\nflooding a 30 × 30 grid: CPU seconds, and ratio to PyDistSim")
    for name, seconds in (("arbcolor.simulate", ours), ("PyDistSim", theirs)):
        print(f"{name:30} {seconds:7.3f} {seconds / theirs:6.3f}")


def streaming():
    """One greedy program both ways, on the same labelled graphs, as whole `arbprove` processes."""
    rates = {}
    with TemporaryDirectory() as folder:
        Path(folder, "greedy.py").write_text(GREEDY)
        program = f"{sys.executable} {folder}/greedy.py"
        for flag, command in (("--command", f"{program} {{graph}}"), ("--stream", program)):
            start = time.perf_counter()
            said = printed(BIN / "arbprove", "exhaust", flag, command, "--max-vertices=7", "--json")
            runs = json.loads(said)["tried"]["runs"]
            rates[flag] = runs / (time.perf_counter() - start)
    print(f"\n{runs:,} labelled graphs of up to 7 vertices: graphs a second, and ratio")
    for flag, rate in rates.items():
        print(f"{flag:30} {rate:7.0f} {rate / rates['--command']:6.1f}")


if __name__ == "__main__":
    for section in sys.argv[1:] or ["flooding", "streaming"]:
        globals()[section]()
