"""Audit a coloring with one clash, in every layout of the graph and of the coloring.

The suite samples the pairs of layouts. `python -m tests.reference.audits.planted_clash N` takes
all of them, N times.
"""

import csv
import io
import json
import random
import re
import sys
import tempfile
import warnings
from collections import Counter
from contextlib import chdir, redirect_stderr, redirect_stdout
from importlib.metadata import entry_points
from itertools import cycle, islice, product
from pathlib import Path
from unittest.mock import patch

import networkx as nx
import numpy as np
import openpyxl
import pytest

from tests.certify.inputs.writers import BARE, EDGES, WRITERS, Writer, text
from tests.reference.audits.solver_outputs import IN_ORDER, LABELLED

AWKWARD = ["% body fat", "# of kids", "#1", "// a", "Lee, A", "a b", "007", "7", "é", "=a", "x;y"]
AWKWARD += ["color", "source", "NA", "2020-01-02", "-1", "it's", "age"]
ADVICE = r"((?:--[a-z-]+ \S+ )+)(?:gives|takes it|leaves)"
POOLS = [
    range(9),
    range(1, 10),
    [1, 2, 3, 5, 8, 13, 21, 34, 55],
    ["Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida"],
    AWKWARD,
    AWKWARD,
]


def delimited(rows, separator):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator="\n").writerows(rows)
    return file.getvalue()


def workbook(rows, path, corner=1):
    book = openpyxl.Workbook()
    for i, row in enumerate(rows, corner):
        for j, value in enumerate(row, corner):
            cell = book.active.cell(i, j, value)
            cell.data_type = "s" if isinstance(value, str) else "n"  # or `=a` is a formula
    book.save(path)


def tables(name, rows, heading):
    """A table in each kind of file: bare and under its heading, upright and transposed."""
    files = {
        "txt": text(lambda table: delimited(table, " ")),
        "csv": text(lambda table: delimited(table, ",")),
        "tsv": text(lambda table: delimited(table, "\t")),
        "xlsx": workbook,
        "B2.xlsx": lambda table, path: workbook(table, path, 2),
    }
    for (extension, save), headed, turned in product(files.items(), (0, 1), (0, 1)):

        def write(given, path, save=save, headed=headed, turned=turned):
            table = [heading] * headed + list(rows(given))
            save(list(zip(*table)) if turned else table, path)

        yield f"{name} {extension}{' headed' * headed}{' transposed' * turned}", extension, write


def classes(colors):
    return {c: [v for v in colors if colors[v] == c] for c in sorted(set(colors.values()))}


def minizinc(colors):
    solutions = list(range(len(colors))), list(colors.values())
    return "".join(f"c = {solution};\n----------\n" for solution in solutions) + "==========\n"


def weighted(graph):
    return [(v, u, 1 + at % 3) for at, (v, u) in enumerate(graph.edges)]


def ends(graph):
    return np.array(graph.edges).T


GRAPHS = WRITERS | {
    name: EDGES(extension, write)
    for name, extension, write in [
        *tables("edges", lambda graph: graph.edges, ("source", "target")),
        *tables("weighted", weighted, ("from", "to", "weight")),
    ]
}
GRAPHS["edge_index"] = EDGES("txt", lambda g, p: np.savetxt(p, ends(g), "%s"), lost=BARE)
GRAPHS["edge_index json"] = EDGES("json", text(lambda graph: json.dumps(ends(graph).tolist())))

COLORINGS = {
    name: Writer(extension, write)
    for name, extension, write in tables("colors", dict.items, ("vertex", "color"))
}
COLORINGS |= {f"labelled {at}": Writer("out", text(write)) for at, write in enumerate(LABELLED)}
COLORINGS |= {f"in order {at}": Writer("out", text(write)) for at, write in enumerate(IN_ORDER)}
COLORINGS["in order, MiniZinc"] = Writer("out", text(minizinc))
COLORINGS["classes"] = Writer("json", text(lambda c: json.dumps(list(classes(c).values()))))
COLORINGS["named classes"] = Writer("json", text(lambda c: json.dumps(classes(c))))
COLORINGS["rows of classes"] = Writer("csv", text(lambda c: delimited(classes(c).values(), ",")))
PAIRS = list(product(GRAPHS, COLORINGS))


def draw(rng, writer, in_order):
    """A graph; a legal coloring, by the labels that its file has; and the same with one clash."""
    pool = [v for v in rng.choice(POOLS) if not set(str(v)) & set(writer.lost)]
    n = rng.randint(4, min(9, len(pool)))
    labels = pool[:n] if isinstance(pool[0], int) else rng.sample(pool, n)
    while True:
        graph = nx.gnm_random_graph(n, rng.randint(3, 2 * n), rng)
        graph = nx.relabel_nodes(graph, dict(enumerate(labels)))
        nx.set_edge_attributes(graph, 1, "weight")
        # An edge list leaves out a vertex with no edge. Only its number can tell where it was.
        numbered = labels == list(range(n)) and not (in_order and not graph[n - 1])
        if not (writer.isolated or numbered) and nx.number_of_isolates(graph):
            continue
        low = rng.randrange(2)
        legal = {v: low + c for v, c in nx.greedy_color(graph).items()}
        v, u = rng.sample(rng.choice(list(graph.edges)), 2)
        clashing = legal | {v: legal[u]}
        if sum(clashing[x] == clashing[y] for x, y in graph.edges) == 1:
            break
    names = {v: writer.naming(at) if writer.naming else v for at, v in enumerate(graph)}
    numbers = all(re.fullmatch("-?[0-9]+", str(name)) for name in names.values())
    order = sorted(graph, key=lambda v: (int(names[v]) if numbers else 0, str(names[v])))
    if not in_order and rng.randrange(2):
        rng.shuffle(order)
    return graph, *({names[v]: colors[v] for v in order} for colors in (legal, clashing))


def verdicts(main, arguments, depth=2):
    """The exit status and the words of an audit, and of those with the flags that it advises."""
    said = io.StringIO()
    with (
        patch.object(sys, "argv", ["arbcolor", "audit", *arguments]),
        patch("gc.disable"),
        redirect_stdout(said),
        redirect_stderr(said),
        pytest.raises(SystemExit) as stop,
    ):
        main()
    assert "Traceback" not in said.getvalue(), said.getvalue()
    yield arguments, stop.value.code, said.getvalue()
    if stop.value.code == 2 and depth:
        refusal = said.getvalue().partition("error: ")[2]
        for flags in sorted(set(re.findall(ADVICE, refusal))):
            yield from verdicts(main, arguments + flags.split(), depth - 1)


def outcomes(pairs, seed):
    """Counts of what came of the pairs, and the faults among them.

    A fault is a clash that is verified with no notice, or with --strict. The flags that a refusal
    advises are followed too.
    """
    main = entry_points(group="console_scripts")["arbcolor"].load()
    tally, faults = Counter(), []
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for pair in pairs:
            rng, writer = random.Random(f"{seed} {pair}"), GRAPHS[pair[0]]
            graph, _, clashing = draw(rng, writer, pair[1].startswith("in order"))
            paths = f"graph.{writer.extension}", f"colors.{COLORINGS[pair[1]].extension}"
            with warnings.catch_warnings(action="ignore"):
                writer.write(graph, paths[0])
            COLORINGS[pair[1]].write(clashing, paths[1])
            for arguments, status, said in verdicts(main, [paths[0], "--coloring", paths[1]]):
                flags = " ".join(arguments[3:])
                tally[bool(flags), status] += 1
                if status == 0:
                    _, strict_status, _ = next(verdicts(main, [*arguments, "--strict"]))
                    if strict_status != 2 or "--strict would refuse" not in said:
                        files = [Path(path).read_bytes()[:200] for path in paths]
                        faults.append((*pair, flags, *files, said))
    return tally, faults


def sample(size):
    """Each layout of a graph, and each of a coloring, in as many pairs as the others."""
    graphs, colorings = (random.Random(0).sample(list(x), len(x)) for x in (GRAPHS, COLORINGS))
    return list(islice(zip(cycle(graphs), cycle(colorings)), size))


if __name__ == "__main__":
    for seed in range(int(sys.argv[1])):
        print(*outcomes(PAIRS, seed), sep="\n")
