"""`make bench`: arbcolor and its peers, side by side. Name sections to run only those."""

import argparse
import compileall
import csv
import json
import os
import statistics
import subprocess
import sys
import time
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import measuring
import programs
import sharded
import signals
from measuring import BIN, OPTIONS, ba, edge_list, gnm, measure, target

PEERS = [sys.executable, Path(__file__).with_name("peers.py")]
ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared" / "graphs"
MILLION = 10**6
THIN = ["path_graph(1000000)", "star_graph(999999)"]


def color(path, *flags):
    return [BIN / "arbcolor", "color", path, "--json", *flags]


def before(commands):
    """With --before, the same commands of that other installation."""
    if not OPTIONS.before:
        return {}
    return {
        f"{name}, before": [OPTIONS.before / program.name, *arguments]
        for name, (program, *arguments) in commands.items()
    }


def in_memory(table, expression):
    """Each graph has a process of its own, in which all take turns on one networkx graph."""
    script = Path(__file__).with_name("in_memory.py")
    clock = "process_time" if OPTIONS.cpu else "perf_counter"
    command = [sys.executable, script, table, expression, str(OPTIONS.repeats), clock]
    subprocess.run(command, check=True)


def memory():
    for edges, family in product((MILLION // 10, MILLION), (ba, gnm)):
        in_memory("peers", family(edges))


def no_stages():
    """Coloring with only the last check, beside peers: in memory, and from a file."""
    for expression in ba(MILLION), gnm(MILLION):
        in_memory("no_stages", expression)
        path = edge_list(expression)
        commands = {
            "arbcolor color --no-stages -o": color(path, "--no-stages", "-o", "colors.tsv"),
            "igraph": [*PEERS, "igraph", path],
        }
        ours, igraph = compare(f"{expression}, from a file", commands).values()
        target("--no-stages -o ÷ igraph", ours.seconds / igraph.seconds, 1.5)


def side_by_side(title, path):
    ours = {"arbcolor color --certificate": color(path, "--certificate", "proof.json")}
    results = measure(
        {
            **ours,
            **before(ours),
            "arbcolor color --compact 30": color(path, "--compact", "30"),
            "networkx smallest_last": [*PEERS, "networkx", path, "smallest_last"],
            "networkx largest_first": [*PEERS, "networkx", path, "largest_first"],
            "rustworkx": [*PEERS, "rustworkx", path],
            "igraph": [*PEERS, "igraph", path],
            "arbcheck": [BIN / "arbcheck", path, "proof.json"],
            "networkx read_edgelist": [*PEERS, "networkx", path],
        }
    )
    print(f"\n{title}\n{'':36} seconds  ratio     MB  colors")
    for name, (seconds, memory, output) in results.items():
        reads = name in ("arbcheck", "networkx read_edgelist")
        peer = results["networkx read_edgelist" if reads else "networkx largest_first"][0]
        colors = "" if reads else json.loads(output)
        colors = colors["colors_used"] if isinstance(colors, dict) else colors
        print(f"{name:36} {seconds:7.2f} {seconds / peer:6.2f} {memory:6.0f} {colors:>7}")


def large():
    for expression in ba(MILLION), gnm(MILLION):
        side_by_side(expression, edge_list(expression))


def scaling():
    print("\nfrom 1 to 10 million edges: seconds and MB at 10, and both as ratios")
    for family in ba, gnm:
        pair = family(MILLION), family(10 * MILLION)
        paths = {edge_list(e): f"proof{i}.json" for i, e in enumerate(pair)}
        colors = {path: color(path, "--certificate", proof) for path, proof in paths.items()}
        checks = {path: [BIN / "arbcheck", path, proof] for path, proof in paths.items()}
        for name, commands in ("color", colors), ("arbcheck", checks):
            small, big = commands.values()
            # A short run feels the machine's load more, so two stand on each side of a long one.
            runs = measure(dict(enumerate([small, small, big, small, small])))
            big = runs.pop(2)
            seconds, memory = (statistics.median(run[i] for run in runs.values()) for i in (0, 1))
            ratios = f"{big[0] / seconds:5.1f} {big[1] / memory:5.1f}"
            print(f"{pair[1]:40} {name:9} {big[0]:6.1f} {big[1]:6.0f} {ratios}")


def thin():
    """Arrays gain least where there are few edges to a vertex, or many narrow steps."""
    for expression in THIN:
        path = edge_list(expression)
        ours = {"arbcolor color --certificate": color(path, "--certificate", "proof.json")}
        peer = {"networkx largest_first": [*PEERS, "networkx", path, "largest_first"]}
        compare(expression, ours | before(ours) | peer)


def compare(title, commands):
    results = measure(commands)
    first = next(iter(results.values()))[0]
    print(f"\n{title}\n{'':36} seconds     MB  first row ÷ this")
    for name, (seconds, memory, _) in results.items():
        print(f"{name:36} {seconds:7.2f} {memory:6.0f} {first / seconds:6.2f}")
    return results


def gain():
    """What the local and the sharded engine have gained on another installation."""
    if not OPTIONS.before:
        print("\nskipped: gain needs --before")
        return
    for expression, passes, ranks in product((ba(MILLION), gnm(MILLION)), ("0", "30"), (0, 2)):
        path, name = edge_list(expression), f"{ranks} ranks" if ranks else "local"
        commands = {
            label: [*sharded.color(path, ranks, folder), "--compact", passes]
            for label, folder in ((name, BIN), (f"{name}, before", OPTIONS.before))
        }
        compare(f"{expression}, --compact {passes}", commands)


def interruptions():
    hung = signals.spread(edge_list(ba(MILLION)), measuring.scaled(200))
    target("runs that left a process", hung, 0)


def own_programs():
    programs.flooding()
    programs.streaming()


def startup():
    path = edge_list("petersen_graph()")
    subprocess.run(color(path, "--certificate", "proof.json"), check=True, capture_output=True)
    commands = {
        "python": [sys.executable, "-c", ""],
        "check": [BIN / "arbcheck", path, "proof.json"],
    }
    python, check = (row[0] for row in measure(commands, 41).values())
    print(
        f"\narbcheck on 10 vertices: {check * 1000:.0f} ms, {check / python:.1f} × Python's start"
    )


def shared_rows():
    if not SHARED.is_dir():
        print("\nskipped: ../shared/graphs is absent")
        return []
    return list(csv.DictReader((SHARED / "expected.tsv").open(), delimiter="\t"))


def shared():
    """Each larger file is first rewritten as a plain edge list, which every peer can read."""
    code = (
        "import sys, certify; graph = certify.read_graph(sys.argv[1]);"
        "[print(v, u) for v, near in enumerate(graph.neighbors) for u in near if v < u]"
    )
    for row in shared_rows():
        if int(row["edges"]) > 50_000:
            with open("plain.txt", "w") as file:
                command = [sys.executable, "-c", code, SHARED / row["file"]]
                subprocess.run(command, check=True, stdout=file)
            side_by_side(row["file"], "plain.txt")


def quality():
    """In this process, so it comes last: the central searches, and compaction's colors."""
    import igraph as ig
    import networkx as nx

    import arbcolor

    def timed(work, *arguments, **options):
        start = time.perf_counter()
        return work(*arguments, **options), time.perf_counter() - start

    ratios, optimal = [], 0
    against_dsatur = []  # our colors and our time, each as a ratio to DSATUR's
    print("\ntimes: arboricity ÷ smallest_last, orient ÷ arboricity, with ÷ without --lower-bound")
    print("colors: --compact 30, smallest_last, DSATUR, the lower bound, igraph's clique number")
    for row in shared_rows():
        simple = arbcolor.read_graph(SHARED / row["file"])
        graph = nx.Graph(dict(enumerate(simple.neighbors)))
        peer = timed(nx.greedy_color, graph, "smallest_last")[1]
        exact, orient = (
            timed(f, graph)[1] for f in (arbcolor.arboricity, arbcolor.minimum_orientation)
        )
        plain = timed(arbcolor.color, graph, compact=30)[1]
        result, bounded = timed(arbcolor.color, graph, compact=30, lower_bound=True)
        ratios.append(result.colors_used / int(row["smallest_last_colors"]))
        optimal += result.optimal
        in_igraph = ig.Graph(simple.vertices, list(zip(simple.tails, simple.heads)))
        saturated, quick = timed(in_igraph.vertex_coloring_greedy, "dsatur")
        dsatur = len(set(saturated))
        against_dsatur.append((result.colors_used / dsatur, plain / quick))
        times = "".join(f"{x:6.2f}" for x in (exact / peer, orient / exact, bounded / plain))
        colors = (result.colors_used, row["smallest_last_colors"], dsatur, result.lower_bound)
        shown = "".join(f"{x:>6}" for x in (*colors, clique_number(simple)))
        print(f"{row['file']:24} {simple.edges:7} {times} {shown}")
    if ratios:
        mean = statistics.geometric_mean
        colors, times = zip(*against_dsatur)
        print(f"geometric means of --compact 30's colors ÷ smallest_last's: {mean(ratios):.4f}")
        print(f"÷ DSATUR's: {mean(colors):.4f}, and of its time ÷ DSATUR's: {mean(times):.0f}")
        print(f"fewer colors than DSATUR: {sum(ratio < 1 for ratio in colors)} of {len(colors)}")
        print(f"proved optimal: {optimal} of {len(ratios)}")


def clique_number(graph, seconds=10):
    """igraph's exact answer, or a dash if it takes too long."""
    with open("plain.txt", "w") as file:
        file.writelines(f"{v} {u}\n" for v, u in zip(graph.tails, graph.heads))
    try:
        command = [*PEERS, "clique", "plain.txt"]
        return int(subprocess.run(command, check=True, capture_output=True, timeout=seconds).stdout)
    except subprocess.TimeoutExpired:
        return "-"


SECTIONS = {
    "memory": memory,
    "large": large,
    "no-stages": no_stages,
    "scaling": scaling,
    "thin": thin,
    "sharded": sharded.coloring,
    "audit": sharded.auditing,
    "signals": interruptions,
    "gain": gain,
    "programs": own_programs,
    "startup": startup,
    "shared": shared,
    "quality": quality,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=", ".join(SECTIONS))
    parser.add_argument("--repeats", type=int, help="runs to take the median of (3)")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    parser.add_argument("--scale", type=float, help="a factor on the sizes, as 0.01 for a trial")
    parser.add_argument("--keep", help="a folder that keeps the graphs for the next time")
    parser.add_argument(
        "--before", type=lambda x: Path(x).absolute(), help="another installation's bin folder"
    )
    parser.parse_args(namespace=OPTIONS)
    if unknown := set(OPTIONS.sections) - set(SECTIONS):
        parser.error(f"there is no section {min(unknown)}")
    sys.stdout.reconfigure(line_buffering=True)
    # The peers were compiled to bytecode when installed; a checkout may not have been.
    for package in ("certify", "reference"):
        compileall.compile_dir(ROOT / package, quiet=1)
    with TemporaryDirectory() as folder:
        os.chdir(OPTIONS.keep or folder)
        for section in OPTIONS.sections or SECTIONS:
            SECTIONS[section]()
