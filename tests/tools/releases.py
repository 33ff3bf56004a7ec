"""Hold the readers to the releases: `python -m tests.tools.releases [PAIRS [SEED]]`.

Each release, taken from git, audits the same pairs of a graph and a coloring as this tree does.
Each pair comes once legal and once with a clash. The run fails if a release got one right that
this tree does not. An audit is right if it has the due exit status, on a graph of the due size.
A rejection of the clash does not count where the legal coloring is rejected as well.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import networkx as nx

from tests.reference.audits import planted_clash
from tests.reference.audits.planted_clash import COLORINGS, GRAPHS, delimited
from tests.reference.audits.solver_outputs import IN_ORDER, LABELLED

RELEASES = "ca8218e", "a83bffa"
ROOT = Path(__file__).resolve().parents[2]
NAMES = ["Alice", "Bob", "Carol", "Dave", "Erin", "Frank", "Grace", "Heidi", "Ivan", "Judy", "Ken"]
POOLS = [
    range(11),
    range(1, 12),
    range(10, 120, 10),
    NAMES,
    "ABCDEFGHIJK",
    "abcdefghijk",
    [f"n{v}" for v in range(11)],
    [f"{name.lower()}@example.org" for name in NAMES],
    [f"{name} Lee" for name in NAMES],
]
TITLES = ["My graph", "Friends, 2024", "Exported on 2024-01-02", "edges", "Exam conflicts (spring)"]
COMMENTS = ["# made by hand", "#outer ring", "% part two", "# a b", "// checked", "#todo", "# 2 3"]
HEADERS = [None, None, "source target", "Source Target", "from to", "node1 node2", "left right"]
EXTRAS = {
    "Weight": lambda rng, at: rng.choice([1, 1, 2, 3]),
    "score": lambda rng, at: round(rng.random(), 2),
    "Type": lambda rng, at: "Undirected",
    "Id": lambda rng, at: at,
    "date": lambda rng, at: f"2024-01-{at + 1:02}",
}


def ordinary_graph(rng, graph):
    """The extension and the text of an edge list, perhaps with a title, comments and columns."""
    extension, separator = rng.choice([("txt", " "), ("csv", ","), ("tsv", "\t"), ("csv", ";")])
    extras = rng.sample(list(EXTRAS), rng.choice([0, 0, 1, 1, 2, 4, 5]))
    pairs = list(graph.edges)
    if rng.randrange(2):
        rng.shuffle(pairs)
    rows = [[*pair, *(EXTRAS[x](rng, at) for x in extras)] for at, pair in enumerate(pairs)]
    if header := rng.choice(HEADERS):
        rows.insert(0, header.split() + extras)
    lines = delimited(rows, separator).splitlines()
    for _ in range(rng.choice([0, 0, 1, 2])):
        lines.insert(rng.choice([0, rng.randint(0, len(lines))]), rng.choice(COMMENTS))
    if not rng.randrange(4):
        lines.insert(0, rng.choice(TITLES))
    return extension, "\n".join(lines) + "\n"


def ordinary_pair(rng, stem):
    """Write a graph and its two colorings. Yields each audit's arguments, due status and size."""
    pool, n = rng.choice(POOLS), rng.randint(3, 11)
    graph = nx.empty_graph(1)
    while nx.number_of_isolates(graph):
        graph = nx.gnm_random_graph(n, rng.randint(n - 1, 2 * n), rng)
    graph = nx.relabel_nodes(graph, dict(enumerate(pool)))
    extension, text = ordinary_graph(rng, graph)
    Path(f"{stem}.{extension}").write_text(text)
    write, low = rng.choice(rng.choice([IN_ORDER, LABELLED[:3], LABELLED])), rng.randrange(2)
    legal = {v: low + color for v, color in sorted(nx.greedy_color(graph).items())}
    v, u = rng.choice(list(graph.edges))
    for status, colors in enumerate([legal, legal | {v: legal[u]}]):
        Path(f"{stem}.{status}").write_text(write(colors))
        yield [f"{stem}.{extension}", "--coloring", f"{stem}.{status}"], status, n, graph.size()


def corpus_pair(rng, stem, pair):
    """The same, in two of the layouts that libraries and solvers write."""
    writer, coloring = GRAPHS[pair[0]], COLORINGS[pair[1]]
    graph, *colorings = planted_clash.draw(rng, writer, pair[1].startswith("in order"))
    with warnings.catch_warnings(action="ignore"):
        writer.write(graph, path := f"{stem}.{writer.extension}")
    n = len(graph) - (0 if writer.isolated else nx.number_of_isolates(graph))
    for status, colors in enumerate(colorings):
        coloring.write(colors, result := f"{stem}.{status}.{coloring.extension}")
        yield [path, "--coloring", result], status, n, graph.size()


def audits(tree, cases, folder):
    """For each case, whether this tree's audit was right, its exit status, and its words."""
    jobs, results = folder / "jobs.json", folder / "results.json"
    jobs.write_text(json.dumps([arguments for arguments, *_ in cases]))
    command = [sys.executable, Path(__file__).with_name("audit_many.py"), jobs, results]
    subprocess.run(command, env=os.environ | {"PYTHONPATH": str(tree)}, check=True)
    found = json.loads(results.read_text())
    due = [
        bool(out) and [status, out["vertices"], out["edges"]] == figures
        for (_, *figures), (status, out, _) in zip(cases, found)
    ]
    # Each clash follows its legal twin. If that is rejected too, the files were misread.
    return [
        (due[at] and not (at % 2 and found[at - 1][0] == 1), status, said)
        for at, (status, _, said) in enumerate(found)
    ]


def unpacked(release, folder):
    archive = subprocess.check_output(["git", "archive", release, "certify", "reference"], cwd=ROOT)
    (folder / release).mkdir()
    subprocess.run(["tar", "-x", "-C", folder / release], input=archive, check=True)
    return folder / release


def compare(size, seed, folder):
    """Print each tree's rates. Returns how many audits a release got right, and this tree not."""
    rng, pairs = random.Random(seed), enumerate(planted_clash.sample(size // 2))
    sets = {
        "ordinary": [x for at in range(size) for x in ordinary_pair(rng, f"{folder}/o{at}")],
        "corpus": [x for at, pair in pairs for x in corpus_pair(rng, f"{folder}/c{at}", pair)],
    }
    cases = [case for some in sets.values() for case in some]
    groups = [(name, case[1]) for name, some in sets.items() for case in some]
    trees = {release: unpacked(release, folder) for release in RELEASES} | {"this tree": ROOT}
    found = {name: audits(tree, cases, folder) for name, tree in trees.items()}
    lost = [
        (case, ours)
        for case, *theirs, ours in zip(cases, *found.values())
        if any(right for right, *_ in theirs) and not ours[0]
    ]
    for ((graph, _, result), *_), (_, status, said) in lost:
        texts = [Path(path).read_bytes()[:200] for path in (graph, result)]
        print(f"LOST, with exit {status}:", *texts, said.replace(str(folder), ""), sep="\n  ")
    for group in dict.fromkeys(groups):
        print(
            f"{groups.count(group):,} {group[0]} pairs, {'with a clash' if group[1] else 'legal'}"
        )
        for name, outcomes in found.items():
            own = [outcome for outcome, of in zip(outcomes, groups) if of == group]
            right, refused = sum(x[0] for x in own), sum(x[1] == 2 for x in own)
            print(f"  {name:9}  right {right:5,}  exit 2 {refused:5,} ({refused / len(own):.1%})")
    return len(lost)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        size, seed = map(int, [*sys.argv[1:], *["1000", "0"][len(sys.argv) - 1 :]])
        lost = compare(size, seed, Path(scratch))
    sys.exit(f"{lost} audits that a release got right are now lost" if lost else 0)
