"""`--engine sharded` against the local engine, and from its costs, what a billion edges would need.

`sharded(edge_list, measure)` takes bench.py's two functions of those names.
"""

import json
import resource
import statistics
import subprocess
import sys
import time
from pathlib import Path

BIN = Path(sys.executable).parent
GRAPHS = ["barabasi_albert_graph(100000, 10, 1)", "gnm_random_graph(20000, 1000000, 1)"]
BILLION, RANKS = 10**9, 256


def color(path, ranks=0, folder=BIN):
    command = [folder / "arbcolor", "color", path, "--json", "-o", f"colors{ranks}.tsv"]
    spread = [folder / "mpiexec", "-n", str(ranks), *command, "--engine", "sharded"]
    return spread if ranks else command


def sharded(edge_list, measure, graphs=GRAPHS):
    """The peak memory of mpiexec is that of its largest descendant, and so of the largest rank."""
    probe = subprocess.run(
        [BIN / "mpiexec", "-n", "2", sys.executable, __file__], check=True, capture_output=True
    )
    costs = json.loads(probe.stdout)
    start = measure({"idle": color(edge_list("petersen_graph()"), 2)})["idle"]
    print(
        f"\nsharded: {costs['message'] * 1e9:.0f} ns a message, {costs['exchange'] * 1e6:.0f} µs "
        f"an empty exchange; on 10 vertices, {start[0]:.2f} s and {start[1]:.0f} MB a rank"
    )
    for expression in graphs:
        path = edge_list(expression)
        results = measure({ranks: color(path, ranks) for ranks in (0, 1, 2, 4)})
        local = results[0]
        print(f"\n{expression}\n{'':10} seconds  ratio  largest MB  ratio    messages  exchanges")
        for ranks, (seconds, memory, output) in results.items():
            if Path(f"colors{ranks}.tsv").read_bytes() != Path("colors0.tsv").read_bytes():
                raise SystemExit(f"the output of {ranks} ranks is not the local one")
            fields = json.loads(output)
            print(
                f"{f'{ranks} ranks' if ranks else 'local':10} {seconds:7.2f} "
                f"{seconds / local[0]:6.2f} {memory:11.0f} {memory / local[1]:6.2f} "
                f"{fields.get('messages', 0):11,} {fields.get('exchanges', 0):10,}"
            )
        estimate(results, start, costs)


def estimate(results, start, costs):
    """The same kind of graph, at its worst: no two edges of a rank share a ghost."""
    one, two = (json.loads(results[ranks][2]) for ranks in (1, 2))
    edges, vertices = one["edges"], one["vertices"]
    work = (results[1][0] - start[0]) / edges  # one rank sends no message
    space = (results[1][1] - start[1]) / edges
    # On two ranks a vertex has one subscriber at most. On many it has one for each neighbor.
    messages = two["messages"] / vertices * 2
    share = BILLION / RANKS
    seconds = start[0] + share * (work + messages * costs["message"])
    memory = start[1] + share * (space + 2 * costs["ghost"])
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
    own, near = (np.arange(r, 2 * n, 2, dtype=np.uint64) for r in (ranks.RANK, 1 - ranks.RANK))
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    shard = Shard(own, near, lambda names: (names % 2).astype(np.int64))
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
