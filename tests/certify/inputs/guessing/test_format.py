"""Whatever the usual libraries write is read as the same graph, or refused with true advice."""

import random
import re
from collections import Counter

import networkx as nx
import pytest

from certify.errors import InputError
from certify.inputs import read_graph
from certify.inputs.canonical import from_networkx
from tests.certify.inputs.writers import WRITERS

AWKWARD = [
    *("Ann Lee", "Lee, A", "a;b", "x|y", "O'Neil", 'the "B"', "Zoé", "中", "#tag", "C#", "50%"),
    *("=1+1", "007", "1.5", "-3", "a:b", "a&b", "<i>", "(0, 1)", "graph", "NA", "e", "p", "c"),
]
FAMILIES = {
    "from 0": lambda n, rng: list(range(n)),
    "from 1": lambda n, rng: list(range(1, n + 1)),
    "shuffled": lambda n, rng: rng.sample(range(n), n),
    "sparse": lambda n, rng: rng.sample(range(3, 100), n),
    "names": lambda n, rng: [f"v{v}" for v in range(n)],
    "awkward": lambda n, rng: rng.sample(AWKWARD, n),
}
TOPS = [
    "",
    "Friends\n",
    "A graph that I exported in May, and that has no weights\n",
    "{n}\n",
    "{n} {m}\n",
]
ADVICE = r"((?:--\w+ \S+ )+)gives ([0-9]+) vert\w+, ([0-9]+) edge"


def random_graph(rng, family, lost):
    nodes = FAMILIES[family](rng.choice([3, 4, 5, 6, 8, 12]), rng)
    nodes = [node for node in nodes if not set(str(node)) & set(lost)] or ["a"]
    graph, density = nx.empty_graph([*nodes, "b", "d"] if len(nodes) < 3 else nodes), rng.random()
    pairs = nx.non_edges(graph)
    pairs = sorted((sorted(pair, key=str) for pair in pairs), key=str)
    graph.add_edges_from(rng.sample(pairs, max(2, int(density * len(pairs)))))
    if rng.random() < 0.3:
        nx.set_edge_attributes(graph, {e: rng.choice([2, 0.5, 7]) for e in graph.edges}, "weight")
    return graph


def edges_of(graph):
    return {frozenset((graph.labels[v], graph.labels[u])) for v, u in zip(graph.tails, graph.heads)}


def outcome(writer, graph, top, path):
    """ "same", "refused", or else what went wrong."""
    writer.write(graph, str(path))
    path.write_bytes(top.format(n=len(graph), m=graph.size()).encode() + path.read_bytes())
    if writer.naming:
        graph = nx.relabel_nodes(graph, {v: writer.naming(at) for at, v in enumerate(graph)})
    whole = from_networkx(graph)[0]
    due = whole if writer.isolated else from_networkx(graph.edge_subgraph(graph.edges))[0]
    notices = []
    try:
        found = read_graph(path, notify=notices.append)
    except InputError as error:
        for flags, *size in re.findall(ADVICE, str(error)):
            try:
                found = read_graph(path, **dict(re.findall(r"--(\w+) (\S+)", flags)))
            except InputError as again:
                return f"untried advice: {error}; then {again}"
            if [found.vertices, found.edges] != list(map(int, size)):
                return f"untrue advice: {error}"
        return "refused"
    if found.digest in (due.digest, whole.digest):
        return "same"
    if edges_of(found) ^ edges_of(due) == {frozenset("01")} and "pandas" in "".join(notices):
        return "said"  # a first row `0,1` cannot be told from a header
    return f"misread as {found.labels}, {notices}"


def trials(name, seeds, folder):
    writer = WRITERS[name]
    for seed in seeds:
        rng = random.Random(f"{name} {seed}")
        graph = random_graph(rng, list(FAMILIES)[seed % len(FAMILIES)], writer.lost)
        path = folder / f"g.{writer.extension}"
        # Each writer meets every top, and across the writers so does each family.
        yield outcome(writer, graph, TOPS[(seed + len(name)) % len(TOPS)], path), path


@pytest.mark.filterwarnings("ignore")
def test_each_file_is_read_as_its_graph_or_refused(tmp_path):
    seen = Counter()
    for name in WRITERS:
        for result, path in trials(name, range(6), tmp_path):
            assert result in ("same", "refused", "said"), (name, path.read_bytes())
            seen[result] += 1
    assert min(seen["same"], seen["refused"]) > 150


def test_a_reader_that_takes_a_matrix_for_edges_is_caught(tmp_path, monkeypatch):
    monkeypatch.setattr("certify.inputs.guessing.layouts.doubt_a_matrix", lambda table: None)
    results = [result for result, _ in trials("igraph adjacency", range(30), tmp_path)]
    assert any(result.startswith("misread") for result in results)
