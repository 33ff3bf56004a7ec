"""Sweeps over a user's Python function or vertex program."""

import copy
import pickle
from functools import partial
from itertools import combinations, count

import networkx as nx
import pytest

import arbcolor
from certify.errors import InputError
from certify.inputs.formats.graph6 import decode_graph6
from proofs import Counterexample, smallest_counterexample
from proofs.exhaustive import graphs
from proofs.search.labellings import Labellings


def first_fit(graph):
    return nx.greedy_color(graph, lambda graph, _: graph)


def low_bits(graph):
    return {v: v & 7 for v in graph}


def one_color(graph):
    return dict.fromkeys(graph, 0)


def upwards(graph):
    return [sorted(edge) for edge in graph.edges]


def local_maxima(vertex, patient=True):
    """An MIS, if those who lose go on."""
    while True:
        ids = yield vertex.id
        wins = all(other is None or other < vertex.id for other in ids)
        beaten = any((yield wins))
        if wins or beaten or not patient:
            return wins


def to_greater(vertex):
    ids = yield vertex.id
    return [port for port, other in enumerate(ids) if other > vertex.id]


def size(found):
    return found and found[:2]


@pytest.mark.parametrize("n", range(1, 6))
def test_the_labellings_of_the_atlas_are_each_labelled_graph_once(n):
    sizes = range(n, n + 1)
    tried = [
        graphs.graph6(trial.graph.neighbors)
        for line in graphs.unlabelled(sizes)
        for trial in Labellings().of(decode_graph6(line), 0)
    ]
    assert sorted(tried) == sorted(graphs.labelled(sizes))
    assert len(set(tried)) == 2 ** (n * (n - 1) // 2)


@pytest.mark.parametrize("n", [0, 1, 7, 62, 63, 100])
def test_graph6_is_written_as_networkx_writes_it(n):
    graph = nx.gnp_random_graph(n, 0.3, seed=n)
    theirs = nx.to_graph6_bytes(graph, header=False).decode().strip()
    assert graphs.graph6([list(graph[v]) for v in graph]) == theirs


def test_larger_graphs_get_seeded_labellings_and_sparse_labels_stay_in_range():
    graph = decode_graph6("EhCG")

    def tried(**options):
        return [(t.graph.neighbors, t.labels) for t in Labellings(**options).of(graph, 0)]

    assert tried() == tried() != tried(seed=1)
    assert (len(tried()), tried(most=1)) == (8, [(graph.neighbors, list(range(6)))])
    for links, labels in tried(id_bits=4):
        assert nx.is_isomorphic(nx.Graph(dict(enumerate(links))), nx.path_graph(6))
        assert labels == sorted(set(labels) & set(range(16)))


def test_an_order_dependent_greedy_fails_on_a_path_of_four():
    found = smallest_counterexample(first_fit, colors="degeneracy+1")
    assert nx.is_isomorphic(nx.Graph(found.pairs), nx.path_graph(4))
    assert size(found) == (4, 3)
    assert smallest_counterexample(first_fit, colors="degeneracy+1", labellings=1).vertices == 5


def test_sparse_labels_catch_a_program_that_cuts_them_short():
    said = []
    assert smallest_counterexample(low_bits, 4, notify=said.append) is None
    assert "18 graphs in 75 runs" in said[0] and "labels 0..n−1 only" in " ".join(said[0].split())
    for function in (
        low_bits,
        lambda g: {v: v % 2**20 for v in g},
        lambda g: {v: v % 7 for v in g},
    ):
        assert size(smallest_counterexample(function, id_bits=32)) == (2, 1)


@pytest.mark.parametrize(
    ("function", "options", "least"),
    [
        (first_fit, {"colors": "delta+1", "id_bits": 32}, None),
        (partial(nx.greedy_color, strategy="smallest_last"), {"colors": "degeneracy+1"}, None),
        (first_fit, {"colors": 2}, (3, 3)),
        (lambda g: list(first_fit(g).values()), {}, None),
        (lambda g: {v: v for v in g}, {"colors": "delta+1"}, (2, 0)),
        (lambda g: {v: v - 1 for v in g}, {}, (1, 0)),
        (lambda g: {v: v - 1 for v in g}, {"allow_negative": True}, None),
        (one_color, {"defect": 1}, (3, 2)),
        (one_color, {"arbdefect": 1}, (3, 3)),
        (one_color, {"arbdefect": 2}, None),
        (partial(nx.maximal_independent_set, seed=1), {"mis": True}, None),
        (lambda g: {0}, {"mis": True}, (2, 0)),
        (lambda g: set(g), {"mis": True}, (2, 1)),
        (upwards, {"orientation": True}, None),
        (upwards, {"orientation": True, "out_degree": "degeneracy"}, (3, 2)),
        (lambda g: [], {"orientation": True}, (2, 1)),
        (lambda g: [], {"orientation": True, "deficit": 2}, (4, 3)),
        (lambda g: (e[:: (-1) ** sum(e)] for e in g.edges), {"orientation": True}, (3, 3)),
        (
            lambda g: (e[:: (-1) ** sum(e)] for e in g.edges),
            {"orientation": True, "allow_cycles": True},
            None,
        ),
        (local_maxima, {"mis": True, "id_bits": 16}, None),
        (local_maxima, {"mis": True, "max_rounds": 2}, (3, 2)),
        (partial(local_maxima, patient=False), {"mis": True}, (3, 2)),
        (to_greater, {"orientation": True, "max_rounds": 1}, None),
        (to_greater, {"orientation": True, "out_degree": 2}, (4, 3)),
    ],
)
def test_each_requirement_passes_the_right_and_finds_the_least_wrong(function, options, least):
    assert size(smallest_counterexample(function, 4, **options)) == least


@pytest.mark.parametrize("id_bits", [None, 40])
def test_the_line_that_is_given_reproduces_a_random_failure(id_bits):
    def guess(vertex):
        yield None
        return vertex.random.randrange(4)

    for function in (guess, one_color):
        found = smallest_counterexample(function, id_bits=id_bits)
        names = {"networkx": nx, "arbcolor": arbcolor, function.__name__: function}
        again = eval(found.reproduce, names)
        colors = getattr(again, "outputs", again)
        assert (repr(colors), list(colors)) == (found.output, found.labels)
        assert any(colors[v] == colors[u] for v, u in found.pairs)
        assert max(map(len, str(found).splitlines())) <= 80


def test_a_crash_shows_the_users_frames_alone():
    def program(vertex):
        yield None
        return vertex.id // (2 - vertex.degree)

    found = smallest_counterexample(program)
    assert size(found) == (3, 2)
    assert "after round 1: ZeroDivisionError" in found.problem
    assert "vertex.id // (2 - vertex.degree)" in found.traceback
    assert found.traceback.count("File ") == 1


def test_a_function_that_hangs_crashes_or_forgets_is_reported():
    def hangs(graph):
        for _ in count():
            if not graph.number_of_edges():
                return nx.greedy_color(graph)

    found = smallest_counterexample(hangs, timeout=1)
    assert found[:3] == (2, 1, "A_")
    assert "in hangs" in found.traceback
    assert "hashable" in smallest_counterexample(lambda graph: {v: [v] for v in graph}).problem
    assert "ZeroDivisionError" in smallest_counterexample(lambda _: 1 // 0).problem
    assert "has no color: '0'" in smallest_counterexample(lambda _: {}).problem


def test_a_counterexample_is_still_a_tuple_of_four():
    found = smallest_counterexample(one_color, id_bits=8)
    vertices, edges, graph6, problem = found
    assert found == Counterexample(vertices, edges, graph6, problem)
    assert list(found._asdict()) == ["vertices", "edges", "graph6", "problem"]
    assert str(pickle.loads(pickle.dumps(found))) == str(copy.copy(found)) == str(found)
    assert Counterexample(3, 3, "Bw", "").pairs == list(combinations(range(3), 2))


@pytest.mark.parametrize(
    ("function", "options", "words"),
    [
        (lambda graph: None, {}, "cannot be read"),
        (lambda graph: None, {"orientation": True}, "cannot be read"),
        (lambda graph: 7, {"mis": True}, "cannot be read"),
        (local_maxima, {"orientation": True}, "cannot be read"),
        (first_fit, {"colors": "detla"}, r"a formula such as 2\*delta\+1"),
        (first_fit, {"defect": -1}, "defect must be from 0"),
        (first_fit, {"defect": 1, "arbdefect": 1}, "not both"),
        (first_fit, {"mis": True, "defect": 0}, "defect is for a coloring"),
        (first_fit, {"out_degree": 1}, "out_degree is for an orientation"),
        (first_fit, {"max_rounds": 3}, "for a vertex program"),
        (first_fit, {"id_bits": 1}, "1 bits cannot give 3 vertices"),
        (first_fit, {"timeout": 0}, "timeout must be"),
        ("mine:color", {}, "expected a function"),
    ],
)
def test_bad_usage_is_an_input_error(function, options, words):
    with pytest.raises(InputError, match=words):
        smallest_counterexample(function, **options)
