"""`--engine sharded` against the local engine, and what a billion edges would need at its costs."""

import filecmp
import json
import resource
import shlex
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

from measuring import BIN, OPTIONS, ba, edge_list, measure, run_once, target

EDGES = 5_000_000
BILLION, RANKS = 10**9, 256
SHUFFLE = """
import sys, numpy
edges = numpy.fromfile(sys.argv[1], int, sep=" ").reshape(-1, 2)
random = numpy.random.default_rng(1)
edges = random.permutation(random.permutation(edges.max() + 1)[edges])
with open(sys.argv[2], "w") as file:
    file.writelines(map("{} {}\\n".format, *edges.T.tolist()))
"""


def on_ranks(ranks, arguments, folder=BIN):
    """The command line for so many ranks of the sharded engine, or for the local one if 0."""
    command = [folder / "arbcolor", *arguments, "--json"]
    sharded = [folder / "mpiexec", "-n", str(ranks), *command, "--engine", "sharded"]
    return sharded if ranks else command


def color(path, ranks=0, folder=BIN):
    return on_ranks(ranks, ["color", path, "-o", f"colors{ranks}.tsv"], folder)


def shuffled(path):
    """The path of the same graph with its labels and its rows in a random order."""
    other = path.with_suffix(".shuffled.txt")
    if not other.exists():
        subprocess.run([sys.executable, "-c", SHUFFLE, path, other], check=True)
    return other


def coloring():
    """With --before, it also compares the memory with that other installation's."""
    if OPTIONS.cpu:
        print("\nskipped: what ranks save shows only in wall time")
        return
    in_order = edge_list(ba(EDGES))
    for order, path in ("sorted", in_order), ("shuffled", shuffled(in_order)):
        results = measure({ranks: color(path, ranks) for ranks in (0, 1, 2, 4)})
        local = results[0]
        print(f"\n{ba(EDGES)}, {order}")
        print(f"{'':10} seconds  ratio  largest MB  ratio    messages  exchanges")
        for ranks, (seconds, memory, output) in results.items():
            if not filecmp.cmp(f"colors{ranks}.tsv", "colors0.tsv", shallow=False):
                raise SystemExit(f"the output of {ranks} ranks is not the local one")
            fields = json.loads(output)
            print(
                f"{f'{ranks} ranks' if ranks else 'local':10} {seconds:7.2f} "
                f"{seconds / local.seconds:6.2f} {memory:11.0f} {memory / local.megabytes:6.2f} "
                f"{fields.get('messages', 0):11,} {fields.get('exchanges', 0):10,}"
            )
        target("time of 2 ranks ÷ 1 rank", results[2].seconds / results[1].seconds, 0.65)
        target("time of 2 ranks ÷ local", results[2].seconds / local.seconds, 0.6)
        target("time of 4 ranks ÷ 2 ranks", results[4].seconds / results[2].seconds, 1.3)
        print(f"two separate runs of 1 rank at once ÷ one alone: {side_by_side(path):.2f}")
        for ranks in (1, 2, 4) if OPTIONS.before else ():
            before = run_once(color(path, ranks, OPTIONS.before)).megabytes
            target(f"memory on {ranks} ÷ before", results[ranks].megabytes / before, 1)
    estimate(results)


def side_by_side(path):
    """How much the cores slow each other. Half of it is the least that 2 ranks ÷ 1 rank can be."""
    one = shlex.join(map(str, on_ranks(1, ["color", path])))
    results = measure({"alone": ["sh", "-c", one], "both": ["sh", "-c", f"{one} & {one}; wait"]})
    return results["both"].seconds / results["alone"].seconds


def auditing():
    """Each audit runs once: the verdicts and the memory do not vary."""
    graph = shuffled(edge_list(ba(EDGES)))
    run_once(color(graph, 2))
    right = Path("colors2.tsv")
    local, sharded = (run_once(on_ranks(n, ["audit", graph, "--coloring", right])) for n in (0, 4))
    print(f"\naudit of a right coloring of {ba(EDGES)}, shuffled\n{'':10} seconds  largest MB")
    for name, (seconds, memory, _) in ("local", local), ("4 ranks", sharded):
        print(f"{name:10} {seconds:7.2f} {memory:11.0f}")
    target("memory of the largest of 4 ranks ÷ local", sharded.megabytes / local.megabytes, 0.5)

    def audit_wrong(graph, colors, status):
        Path("wrong.tsv").write_bytes(colors)
        command = on_ranks(4, ["audit", graph, "--coloring", "wrong.tsv"])
        done = subprocess.run(command, capture_output=True, text=True)
        said = json.loads(done.stdout).get("message") if done.stdout else done.stderr.strip()
        if done.returncode != status:
            raise SystemExit(f"exit status {done.returncode}, not {status}: {said}")
        return said

    def require(what, said, words):
        if words not in said:
            raise SystemExit(f"{what} was not found: {said}")
        print(f"found {what}: {said}")

    colors = right.read_bytes()
    v, u, *_ = (int(row.split()[0]) for row in colors[:99999].split(b"\n") if row.endswith(b"\t1"))
    with open(shutil.copy(graph, "clash.txt"), "a") as file:
        print(v, u, file=file)
    require("a clash in the last row", audit_wrong("clash.txt", colors, 1), f"{v} and {u} are")
    without = colors.replace(b"\n%d\t1\n" % u, b"\n")
    require("a missing vertex", audit_wrong(graph, without, 1), f"vertex {u} has no color")
    twice = colors + b"%d\t2\n" % u
    require("a repeated vertex", audit_wrong(graph, twice, 2), f"'{u}' has two colors")


def estimate(results):
    """Print the cost of a billion edges like these, if no two edges of a rank share a ghost."""
    costs = json.loads(run_once([BIN / "mpiexec", "-n", "2", sys.executable, __file__]).output)
    start = measure({"idle": color(edge_list("petersen_graph()"), 2)})["idle"]
    print(
        f"\n{costs['message'] * 1e9:.0f} ns a message, {costs['exchange'] * 1e6:.0f} µs an empty "
        f"exchange; on 10 vertices, {start.seconds:.2f} s and {start.megabytes:.0f} MB a rank"
    )
    one, two = (json.loads(results[ranks].output) for ranks in (1, 2))
    edges, vertices = one["edges"], one["vertices"]
    work = (results[1].seconds - start.seconds) / edges  # one rank sends no message
    space = (results[1].megabytes - start.megabytes) / edges
    # On two ranks a vertex has one subscriber at most. On many it has one for each neighbor.
    messages = two["messages"] / vertices * 2
    share = BILLION / RANKS
    seconds = start.seconds + share * (work + messages * costs["message"])
    memory = start.megabytes + share * (space + 2 * costs["ghost"])
    print(
        f"each edge: {work * 1e6:.2f} µs, {space * 2**20:.0f} bytes, and on many ranks about "
        f"{messages:.0f} messages and 2 ghosts of {costs['ghost'] * 2**20:.0f} bytes\n"
        f"ESTIMATE, not run: 10^9 such edges on {RANKS} ranks, a core each: {seconds:.0f} s, "
        f"{memory / 1024:.1f} GB a rank, {memory * RANKS / 1024:.0f} GB in all"
    )


def probe(n=1_000_000):
    """On two ranks, each with n ghosts: a message's and an exchange's seconds, and a ghost's MB."""
    import numpy as np

    from reference.engines import ranks
    from reference.engines.mpi import MpiNetwork
    from reference.engines.shard import Shard
    from reference.network.model import Common, Trace

    senders = np.arange(n)
    known = np.arange(2 * n, dtype=np.uint64)
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    shard = Shard(known, lambda names: (names % 2).astype(np.int64))
    net = MpiNetwork(Common(2 * n, 2 * n, 1), [], [], Trace(), shard)
    net._tell(senders, senders)
    ghost = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1024 / n

    def seconds(senders):
        start = time.process_time()
        net._tell(senders, senders)
        return time.process_time() - start

    message = statistics.median(seconds(senders) for _ in range(3)) / n
    exchange = statistics.median(seconds(senders[:0]) for _ in range(201))
    if ranks.RANK == 0:
        print(json.dumps({"message": message, "exchange": exchange, "ghost": ghost}))


if __name__ == "__main__":
    probe()
