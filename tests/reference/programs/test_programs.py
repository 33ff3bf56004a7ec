import doctest
import traceback
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import reference
from certify.errors import InputError
from certify.inputs import read_graph
from reference.programs.runtime import ProgramError
from reference.views.simulation import simulate

PATH = nx.path_graph("abcd")


def flood(vertex):
    """Returns the distance from the vertex that has an input."""
    distance, informed = 0, vertex.input
    while not informed:
        informed = any((yield None))
        distance += 1
    yield True
    return distance


def report(vertex):
    yield from ()
    return vertex


@pytest.mark.parametrize("seed", range(5))
def test_news_travels_one_edge_a_round(seed):
    graph = nx.connected_watts_strogatz_graph(40, 4, 0.1, seed=seed)
    run = simulate(graph, flood, inputs={7: True})
    assert run.outputs == nx.shortest_path_length(graph, 7)
    assert run.rounds == nx.eccentricity(graph, 7) + 1
    assert (run.messages, run.max_message_bits) == (2 * graph.number_of_edges(), 1)


def test_a_vertex_knows_the_model_and_no_more():
    run = simulate(PATH, report, ids=dict(zip("abcd", [9, 4, 2, 7])), inputs={"b": "x"})
    known = {name: value for name, value in vars(run.outputs["b"]).items() if name[0] != "_"}
    assert known == {"id": 4, "degree": 2, "n": 4, "id_range": 9, "max_degree": 2, "input": "x"}
    assert (run.rounds, run.messages, run.outputs["a"].input) == (0, 0, None)
    assert simulate(PATH, report, id_bits=40).outputs["a"].id_range == 2**40
    assert simulate(nx.Graph(), report).outputs == {}


def test_randomness_follows_the_seed_and_differs_between_vertices():
    def draws(seed):
        return [v.random.random() for v in simulate(PATH, report, seed=seed).outputs.values()]

    assert draws(1) == draws(1)
    assert len({*draws(1), *draws(2)}) == 8


def test_a_halted_neighbor_is_heard_as_none():
    def program(vertex):
        log = []
        for _ in range(vertex.id):
            log.append((yield vertex.id))
        return log

    assert simulate(PATH, program).outputs["c"] == [[2, 4], [2, 4], [None, 4]]


def test_a_reply_by_port_reaches_the_one_who_asked():
    def program(vertex):
        ids = yield vertex.id
        echoes = yield vertex.by_port([(vertex.id, other) for other in ids])
        last = yield vertex.by_port({0: "first"})
        return echoes == [(other, vertex.id) for other in ids], last

    run = simulate(PATH, program)
    assert all(right for right, _ in run.outputs.values())
    assert (run.outputs["c"][1], run.messages) == ([None, "first"], 6 + 6 + 4)


@dataclass
class Box:
    content: list


@pytest.mark.parametrize("by_port", [False, True])
@pytest.mark.parametrize(
    ("wrap", "unwrap"),
    [
        (lambda state: state, lambda message: message),
        (lambda state: (1, (state,)), lambda message: message[1][0]),
        (lambda state: {Fraction(1, 2): state}, lambda message: message[0.5]),
        (Box, lambda message: message.content),
    ],
)
def test_a_message_shares_no_state(wrap, unwrap, by_port):
    def program(vertex):
        state = [vertex.id]
        heard = yield vertex.by_port([wrap(state)] * vertex.degree) if by_port else wrap(state)
        seen = [list(unwrap(message)) for message in heard]
        state.append("own")
        for message in heard:
            unwrap(message).append("foreign")
        yield None
        return state, seen

    outputs = simulate(nx.complete_graph(3), program).outputs
    assert outputs[0] == ([1, "own"], [[2], [3]])
    assert outputs[2] == ([3, "own"], [[1], [2]])


def test_inputs_share_no_state():
    common = []
    outputs = simulate(PATH, report, inputs=dict.fromkeys(PATH, common)).outputs
    outputs["a"].input.append(1)
    assert outputs["b"].input == common == []


def test_arcs_go_in_and_come_out_as_ports():
    def program(vertex):
        yield None
        return vertex.input

    graph = nx.les_miserables_graph()
    arcs = reference.complete_orientation(graph).arcs
    for given in (arcs, nx.DiGraph(arcs)):
        assert simulate(graph, program, inputs=given).arcs == arcs
    assert reference.audit_orientation(graph, simulate(graph, program, inputs=arcs).arcs).length
    for output in (None, [2], [-1], [True]):
        with pytest.raises(InputError, match="vertex 'a', of degree 1, returned"):
            _ = simulate(PATH, program, inputs=dict.fromkeys(PATH, output)).arcs


def test_an_exception_names_the_vertex_and_round_and_keeps_its_traceback():
    def program(vertex):
        yield None
        yield None
        return 1 // (vertex.id - 3)

    with pytest.raises(ProgramError, match="vertex 'c', after round 2: ZeroDivision") as caught:
        simulate(PATH, program)
    assert "return 1 // (vertex.id - 3)" in "".join(traceback.format_exception(caught.value))
    assert (caught.value.labels, caught.value.round) == (("c",), 2)


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (lambda vertex: [lambda: vertex], "a message holds data"),
        (lambda vertex: vertex.by_port([1, 2]), "the degree is 1, but the list has 2"),
        (lambda vertex: vertex.by_port({1: 1}), "has no port 1"),
    ],
)
def test_a_message_that_cannot_be_sent_names_its_sender(message, words):
    def program(vertex):
        yield message(vertex)

    with pytest.raises(ProgramError, match=f"vertex 'a', before round 1: .*{words}"):
        simulate(PATH, program)


def test_the_round_limit_is_exact_and_names_who_is_running():
    assert simulate(PATH, flood, inputs={"a": 1}, max_rounds=4).rounds == 4
    with pytest.raises(ProgramError, match="vertices 'c', 'd', after round 2: still running"):
        simulate(PATH, flood, inputs={"a": 1}, max_rounds=2)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"program": lambda vertex: 1}, "without a yield"),
        ({"program": "flood"}, "not str"),
        ({"inputs": {"e": 1}}, "'e' has an input"),
        ({"inputs": [1, 2, 3, 4]}, "must map vertices"),
        ({"inputs": [("a", "c")]}, "not an edge"),
        ({"inputs": [("b", "e")]}, "not an edge"),
        ({"max_rounds": -1}, "max_rounds must be"),
    ],
)
def test_bad_input_is_refused_with_its_cause(options, words):
    with pytest.raises(InputError, match=words):
        simulate(PATH, **{"program": flood} | options)


def from_the_manual(name):
    """The definition itself, so that these tests hold what a reader copies."""
    page = (Path(__file__).parents[3] / "docs" / "programs.md").read_text()
    names = {}
    for example in doctest.DocTestParser().get_examples(page):
        if example.source.startswith(("def ", "from ")):
            exec(example.source, names)
    return names[name]


def test_the_manuals_luby_passes_its_audit_on_a_real_graph(shared):
    graph = read_graph(shared["facebook_combined.txt"]["path"])
    run = simulate(graph, from_the_manual("luby"))
    assert reference.audit_mis(graph, run.outputs).size == sum(run.outputs.values())


@pytest.mark.parametrize("seed", range(20))
def test_the_manuals_cole_vishkin_gives_a_tree_three_colors(seed):
    tree = nx.random_labeled_tree(1 + 3 * seed, seed=seed)
    options = {"inputs": nx.bfs_predecessors(tree, 0), "id_bits": [None, 64][seed % 2]}
    run = simulate(tree, from_the_manual("cole_vishkin"), seed=seed, **options)
    assert set(run.outputs.values()) <= {0, 1, 2}
    reference.audit_coloring(tree, run.outputs)


def test_a_trace_keeps_each_message_as_it_was_sent():
    def program(vertex):
        notes = [vertex.id]
        yield notes
        notes.append("later")
        yield vertex.by_port({0: notes})

    assert simulate(PATH, program).trace is None
    first, second = simulate(nx.path_graph("abc"), program, trace=True).trace
    assert first == {"a": [[1]], "b": [[2], [2]], "c": [[3]]}
    assert second["b"] == [[2, "later"], None]


def test_neighbors_names_the_other_end_of_each_port():
    def program(vertex):
        return (yield vertex.input)

    graph = nx.star_graph([(0, 0), (0, 2), (0, 10)])
    run = simulate(graph, program, inputs={v: v for v in graph})
    assert run.neighbors == run.outputs
    assert run.neighbors[0, 0] == [(0, 10), (0, 2)]


def test_a_list_of_nones_is_not_free():
    def program(vertex):
        yield [None] * vertex.id

    assert simulate(nx.path_graph(5), program, max_message_bits=len).max_message_bits == 5
    with pytest.raises(reference.ProgramError, match="vertex 4, before round 1: a message has 5"):
        simulate(nx.path_graph(5), program, max_message_bits=4)
