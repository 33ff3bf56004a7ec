"""Programs that need an input: directed cycles, `inputs=`, and given graphs with attributes."""

import inspect
import json
import random
import threading
from functools import partial

import networkx as nx
import pytest

from certify.errors import InputError
from certify.inputs.objects.adapters import adapt
from proofs import smallest_counterexample as search
from proofs.search.shrinking import _trial_on
from proofs.search.trials import Trial
from reference.runs.limits import limit
from tests.proofs.search.test_search import again, graph_of, said_of

RING = {"graphs": "directed-cycles", "palette": range(3)}


def cole_vishkin(vertex, skipped=0, unwanted=(5, 4, 3)):
    """The textbook's, for a ring in which every vertex has a successor."""
    (successor,) = vertex.input
    color, palette, reductions = vertex.id - 1, vertex.id_range, 0
    while palette > 6:
        palette, reductions = 2 * (palette - 1).bit_length(), reductions + 1
    for _ in range(reductions - skipped):
        differ = color ^ (yield color)[successor]
        bit = (differ & -differ).bit_length() - 1
        color = 2 * bit + (color >> bit & 1)
    for high in unwanted:
        heard = yield color
        if color == high:
            color = min({0, 1, 2} - set(heard))
    return color


def test_cole_vishkin_passes_on_directed_cycles_and_needs_their_direction():
    assert "also with labels of 62 bits" in said_of(cole_vishkin, 7, sample_to=12, **RING)
    assert "it crashes" in search(cole_vishkin, graphs="cycles").problem


@pytest.mark.parametrize("slip", [{"skipped": 1}, {"unwanted": (5, 3)}])
def test_cole_vishkin_with_one_reduction_skipped_is_found(slip):
    program = partial(cole_vishkin, **slip)
    found = search(program, 4, sample_to=12, **RING)
    assert "outside the palette 0..2" in found.problem
    ring = zip(found.cycle, [*found.cycle[1:], found.cycle[0]])
    assert sorted(map(sorted, ring)) == list(map(list, found.pairs))
    assert f"direction: {found.cycle[0]} -> {found.cycle[1]} ->" in " ".join(str(found).split())
    assert repr(again(found, program).outputs) == found.output


def test_every_directed_cycle_is_tried_once():
    seen = []

    def function(graph):
        seen.append(frozenset(graph.graph["successor"].items()))
        assert nx.is_strongly_connected(nx.DiGraph(list(seen[-1])))
        return nx.greedy_color(graph)

    assert search(function, 5, graphs="directed-cycles") is None
    assert len(seen) == len(set(seen)) == 2 + 6 + 24


def test_a_directed_cycle_keeps_its_direction_as_it_shrinks():
    whole = Trial.of([[1, 2], [0, 4], [0, 3], [2, 4], [1, 3]], [10, 11, 12, 13, 14], 0)
    whole = whole._replace(turn=0)
    assert list(whole.successor) == [10, 11, 14, 13, 12]
    part = _trial_on(nx.cycle_graph([10, 14, 13, 12]), whole, 1)
    assert list(part.successor) == [10, 14, 13, 12]


def lists(graph):
    return {v: random.sample(range(20), len(graph[v]) + 1) for v in graph}


def from_its_list(vertex, listens=True):
    taken = set()
    for _ in range(vertex.id - 1):
        taken.update((yield None))
    color = min(set(vertex.input) - (taken if listens else set()))
    yield color
    return color


def keeps_to_lists(graph, colors):
    return all(colors[v] in graph.graph["inputs"][v] for v in graph)


def test_list_coloring_gets_its_lists_and_a_check_sees_the_same_ones():
    assert search(from_its_list, 4, inputs=lists, check=keeps_to_lists, defect=0) is None
    deaf = partial(from_its_list, listens=False)
    found = search(deaf, 4, inputs=lists)
    assert repr(again(found, deaf).outputs) == found.output
    found = search(nx.greedy_color, 4, inputs=lists, check=keeps_to_lists)
    names = {"networkx": nx, "greedy_color": nx.greedy_color, "keeps_to_lists": keeps_to_lists}
    assert eval(str(found).partition("To run it again:\n")[2], names) is False


def test_inputs_may_hold_text_and_a_graph_that_they_fail_on_is_not_shrunk_to():
    def sides(graph):
        left, _ = nx.bipartite.sets(graph)  # which raises unless the graph is connected
        return {v: "on the left-hand side, " * 5 if v in left else "right" for v in graph}

    def side(vertex, wrong_at=None):
        yield None
        return "right" if vertex.degree == wrong_at else vertex.input

    assert search(side, 5, graphs="trees", inputs=sides) is None
    wrong = partial(side, wrong_at=2)
    found = search(wrong, graphs=[nx.path_graph(7)], inputs=sides)
    assert nx.is_connected(graph_of(found)) and found.vertices < 7
    assert repr(again(found, wrong).outputs) == found.output


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"inputs": {1: 2}}, "inputs must be a function"),
        ({"inputs": lambda graph: 1 / 0}, "the function given as inputs fails"),
        ({"inputs": lambda graph: {99: 1}}, "99 has an input, but is not in the graph"),
        ({"inputs": lambda graph: [(1, 1)]}, "not an edge"),
        ({"within": "trees"}, "within must be a function"),
        ({"within": lambda graph: 1 / 0}, "the function given as within fails"),
        ({"within": lambda graph: False}, "no graph that can be tried"),
    ],
)
def test_a_fault_in_inputs_or_within_is_not_blamed_on_the_program(options, words):
    with pytest.raises(InputError, match=words):
        search(from_its_list, 3, **options)


def by_depth(graph):
    """For trees, and wrong from depth 3 on. On a graph in two parts it leaves one uncolored."""
    depth = nx.shortest_path_length(graph, 0)
    return {v: min(d, 2) % 2 for v, d in depth.items()}


def test_a_given_graphs_own_failure_comes_first_and_the_shrunk_one_is_marked():
    found = search(by_depth, graphs=[nx.path_graph(6)])
    assert (found[:2], found.not_given) == ((2, 0), True)
    assert (found.original[:2], found.original.not_given) == ((6, 5), False)
    assert str(found).startswith(str(found.original))
    assert "which was not given (graph6 A?)" in str(found).removeprefix(str(found.original))
    assert search(by_depth, graphs=[nx.path_graph(6)], shrink=False).original is None


def test_within_keeps_the_search_and_the_shrinking_in_a_family():
    found = search(by_depth, graphs=[nx.path_graph(6)], within=nx.is_tree)
    assert found.pairs == [(0, 1), (1, 2), (2, 3)]
    assert "`within` leaves out" in said_of(by_depth, 3, within=nx.is_tree)


def test_attributes_follow_their_vertices_and_edges_and_no_run_changes_them():
    graph = nx.Graph(shift=10)
    graph.add_nodes_from((name, {"names": [name], "id": name}) for name in "dcba")
    graph.add_edges_from((v, u, {"ends": {v, u}}) for v, u in ("ab", "bc", "bd"))

    def function(graph, wrong=""):
        name = {v: graph.nodes[v]["names"].pop() for v in graph}
        assert all(ends == {name[v], name[u]} for v, u, ends in graph.edges(data="ends"))
        return {v: graph.graph["shift"] + (name[v] == "b" or name[v] in wrong) for v in graph}

    assert "1 graph in 4 runs" in said_of(function, graphs=[graph])
    wrong = partial(function, wrong="d")
    found = search(wrong, graphs=[graph])
    assert (found.original[:2], found[:2]) == ((4, 3), (2, 1))
    assert all(repr(again(each, wrong)) == each.output for each in (found, found.original))
    graph.graph["lock"] = threading.Lock()
    assert search(nx.greedy_color, graphs=[graph]) is None


def test_two_given_graphs_may_differ_in_their_attributes_alone():
    right, wrong = nx.path_graph(2), nx.path_graph(2)
    nx.set_node_attributes(right, {0: 0, 1: 1}, "side")
    nx.set_node_attributes(wrong, 0, "side")
    found = search(lambda graph: dict(graph.nodes(data="side")), graphs=[right, wrong])
    assert found.output == "{0: 0, 1: 0}"


def test_dropped_directions_are_said_with_or_without_a_failure():
    for function in nx.greedy_color, lambda graph: dict(graph.in_degree):
        with pytest.warns(UserWarning, match="directions .* were dropped"):
            search(function, graphs=[nx.DiGraph([(0, 1)])])
    assert "Warning" not in said_of(nx.greedy_color, graphs=[nx.Graph([(0, 1)])])


def test_a_whole_state_that_passes_as_a_color_gets_a_warning():
    def state(vertex):
        yield None
        return vertex.id, 0

    assert "as a vertex's whole state would" in said_of(state, 3)
    assert "Warning" not in said_of(nx.greedy_color, 4)


def test_a_clean_result_says_that_the_empty_graph_was_not_tried():
    assert "the empty graph" in said_of(nx.greedy_color, 2).partition("Not tried")[2]


def test_a_function_that_takes_its_graph_for_a_vertex_is_told_that_it_has_no_yield():
    assert "it has no `yield`" in search(lambda vertex: vertex.id).problem
    assert "functools.partial" in search(lambda vertex: from_its_list(vertex)).problem
    assert "yield" not in search(lambda graph: graph.colours).problem


@pytest.mark.parametrize(
    ("formula", "value"),
    [("2*delta+1", 7), ("2 * (delta - 1)", 4), ("degeneracy*delta+n", 7), ("delta-9", 0)],
)
def test_a_limit_may_be_a_formula(formula, value):
    assert limit("colors", formula, adapt(nx.star_graph(3)).graph) == value


def test_a_formula_binds_a_sweep_and_a_palette_may_be_empty():
    assert search(nx.greedy_color, 4, colors="2*delta+1") is None
    assert search(lambda graph: {v: v for v in graph}, colors="2*delta+1")[:2] == (2, 0)
    assert search(nx.greedy_color, palette="0..delta-1")[:2] == (1, 0)


@pytest.mark.parametrize("formula", ["2delta", "9**9**9", "print(1)", "1.5", "", "\0", "1+" * 999])
def test_what_is_no_formula_is_refused(formula):
    with pytest.raises(InputError, match="or a formula such as"):
        search(nx.greedy_color, colors=formula)


def write_programs(folder):
    sources = map(inspect.getsource, [cole_vishkin, lists, from_its_list, by_depth])
    (folder / "mine.py").write_text(
        f"import functools, random, networkx as nx\n{''.join(sources)}"
        "deaf = functools.partial(from_its_list, listens=False)\n"
        "hasty = functools.partial(cole_vishkin, unwanted=(5, 4))\n"
    )


@pytest.mark.parametrize(
    "flags",
    ["mine:deaf --inputs mine:lists", "mine:hasty --graphs directed-cycles --palette 0..delta"],
)
def test_the_command_line_takes_them_and_its_own_line_repeats_the_run(flags, shell, tmp_path):
    write_programs(tmp_path)
    said = shell(f"arbprove exhaust --jobs 1 --function {flags} --report page.html", 1).stdout
    assert "Round 1" in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert shell(said.partition("To run it again:\n")[2], 1).stdout == said


def test_the_command_line_shows_a_given_graph_first(shell, tmp_path):
    write_programs(tmp_path)
    line = "echo EhCG | arbprove exhaust - --jobs 1 --function mine:by_depth"
    assert shell(line, 1).stdout.startswith("COUNTEREXAMPLE on 6 vertices and 5 edges")
    found = json.loads(shell(f"{line} --within networkx:is_tree --json", 1).stdout)[
        "counterexample"
    ]
    assert (found["edges"], found["not_given"], found["original"]["graph6"]) == (3, True, "EhCG")
    assert "EhCG | arbprove" in found["original"]["reproduce"]
