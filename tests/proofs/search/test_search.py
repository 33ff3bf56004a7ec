"""Families, samples and shrinking; the user's own check; failures that can be run again."""

import json
import random
import re
import shutil
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import arbcolor
from certify.errors import InputError
from proofs import smallest_counterexample as search
from proofs.search import samples
from proofs.search.scope import FAMILIES, Scope
from tests.proofs.search.solution import match, reduce_colors
from tests.reference.programs.test_programs import from_the_manual

eight_ports = partial(reduce_colors, ports=8)
REDUCED = {"palette": "1..delta+1"}


def graph_of(found):
    graph = nx.empty_graph(found.labels)
    graph.add_edges_from(found.pairs)
    return graph


def again(found, function):
    return eval(found.reproduce, {"networkx": nx, "arbcolor": arbcolor, "function": function})


def said_of(*arguments, **options):
    said = []
    assert search(*arguments, notify=said.append, **options) is None
    return " ".join(said[0].split())


def own_id(vertex):
    yield from ()
    return vertex.id


def parity(graph):
    return {v: v % 2 for v in graph}


def test_a_palette_catches_what_a_count_of_colors_does_not():
    options = {"max_vertices": 3, "id_bits": 16, "notify": print}
    assert search(own_id, colors=25, **options) is None
    assert "outside the palette 0..24" in search(own_id, palette=range(25), **options).problem
    assert "the color 0, outside" in search(nx.greedy_color, palette="1..").problem
    assert search(nx.greedy_color, 4, palette=lambda g: range(len(g))) is None
    assert search(nx.greedy_color, 4, palette=lambda g: range(min(len(g), 3)))[:2] == (4, 6)


def test_a_sample_finds_the_reduction_that_reads_eight_ports():
    assert search(eight_ports, labellings=1, **REDUCED) is None
    found = search(eight_ports, 2, sample_to=40, **REDUCED)
    assert found.vertices <= 12
    colors = again(found, eight_ports).outputs
    assert any(colors[v] == colors[u] for v, u in found.pairs)


@pytest.mark.slow
def test_the_right_reduction_passes_the_samples_and_what_was_not_tried_is_said():
    said = said_of(reduce_colors, 2, sample_to=40, **REDUCED)
    assert "Not tried: graphs of over 40 vertices; most of those above 2; wide labels, as" in said


def test_a_given_failure_shrinks_until_no_vertex_or_edge_can_go():
    def fails(graph):
        return search(eight_ports, graphs=[graph], labellings=1, shrink=False, **REDUCED)

    large = nx.gnp_random_graph(31, 0.4, seed=1)
    found = search(eight_ports, graphs=[large], **REDUCED)
    assert (found.shrunk_from, found.vertices <= 12) == (fails(large).graph6, True)
    graph = graph_of(found)
    assert fails(graph)
    assert not any(fails(nx.restricted_view(graph, [v], [])) for v in graph)
    assert not any(fails(nx.restricted_view(graph, [], [edge])) for edge in graph.edges)
    assert fails(large).graph6 in str(fails(large)) and len(found.shrunk_from) > 40


def test_shrinking_keeps_a_wrong_answer_from_turning_into_a_crash():
    def ring(graph):
        return {v: i % 2 for i, (v, _) in enumerate(nx.find_cycle(graph))}

    found = search(ring, graphs=[nx.cycle_graph(8), nx.cycle_graph(9)], labellings=1)
    assert (found[:2], found.problem[:11]) == ((3, 3), "it is wrong")


def test_a_hang_is_shrunk_too():
    def hangs(graph):
        while graph.edges:
            pass
        return parity(graph)

    found = search(hangs, graphs=[nx.star_graph(3)], timeout=0.5)
    assert (found[:2], found.problem) == ((2, 1), "it hangs: no answer in 0.5 s")


def test_samples_have_wide_labels_where_the_program_takes_them():
    found = search(lambda graph: {v: v % 2**32 for v in graph}, 2, sample_to=8)
    assert found[:2] == (2, 1) and found.labels[1] > 2**32
    assert "also with labels of 62 bits" in said_of(nx.greedy_color, 2, sample_to=3)
    assert "wide labels, as it fails" in said_of(lambda g: list(range(max(g) + 1)), 2, sample_to=3)
    assert "62 bits" in said_of(from_the_manual("luby"), 2, sample_to=3, mis=True)


def test_limits_that_were_set_for_narrow_identifiers_do_not_bind_wide_ones():
    def tells(vertex):
        yield vertex.id, vertex.degree
        return vertex.id

    assert "also with labels" in said_of(tells, 2, sample_to=5, max_message_bits=64)


@pytest.mark.parametrize(
    ("family", "counts"),
    [  # OEIS A001349, A000055, A033995 and A005176
        ("connected", [1, 1, 2, 6, 21, 112]),
        ("trees", [1, 1, 1, 2, 3, 6, 11, 23, 47]),
        ("cycles", [0, 0, 1, 1, 1, 1, 1, 1, 1]),
        ("bipartite", [1, 2, 3, 7, 13, 35]),
        ("regular", [1, 2, 2, 4, 3, 8]),
    ],
)
def test_a_family_has_all_its_small_graphs(family, counts):
    sizes = [ord(line[0]) - 63 for line in Scope(family, True).lines(len(counts))]
    assert sizes == [n for n, count in enumerate(counts, 1) for _ in range(count)]


@pytest.mark.parametrize("family", FAMILIES)
def test_samples_and_shrinking_stay_inside_a_family(family):
    def wrong_from_five(graph):
        assert FAMILIES[family].holds(graph)
        return {v: v * (len(graph) < 5) for v in graph}

    if family == "rooted-trees":
        assert search(lambda g: dict.fromkeys(g, g.graph["root"]), graphs=family).root == 0
    found = search(wrong_from_five, 3, graphs=family, sample_to=9)
    assert (found.vertices, found.problem[:11]) == (5, "it is wrong")


def test_each_shape_is_a_simple_graph_of_the_size_asked_for():
    for n in (2, 3, 4, 5, 9, 16):
        for number, shape in enumerate(samples.ANY):
            graph = shape(n, random.Random(number))
            assert (sorted(graph), nx.number_of_selfloops(graph)) == (list(range(n)), 0)
            assert shape not in samples.TREES or nx.is_tree(graph)


def test_a_ring_shrinks_to_a_ring(shell, tmp_path):
    (tmp_path / "mine.py").write_text("def color(g): return {v: v % 2 * (len(g) < 5) for v in g}")
    ring = nx.to_graph6_bytes(nx.cycle_graph(31), header=False).decode()
    line = "arbprove exhaust - --function mine:color --graphs cycles --json --jobs 1"
    assert json.loads(shell(line, 1, input=ring).stdout)["counterexample"]["graph6"] == "Bw"


def test_a_family_sifts_sparse6_and_digraph6_lines_too(shell):
    line = "arbprove exhaust - --function networkx:greedy_color --graphs connected --json --jobs 1"
    edge, no_edge, arc = ":An", ":A", "&AO"
    said = json.loads(shell(line, input=f"{edge}\n{no_edge}\n{arc}\n").stdout)
    assert said["exercised"] == {"graphs": 2}


def test_the_manuals_cole_vishkin_passes_on_rooted_trees_and_a_slip_in_it_does_not():
    cole_vishkin = from_the_manual("cole_vishkin")
    options = {"graphs": "rooted-trees", "palette": range(3)}
    assert "also with labels" in said_of(cole_vishkin, 4, sample_to=9, **options)

    def hasty(vertex):
        vertex.id_range = min(vertex.id_range, 6)
        return (yield from cole_vishkin(vertex))

    found = search(partial(hasty), 4, sample_to=9, **options)
    assert nx.is_tree(graph_of(found)) and f"root: {found.root}" in str(found)
    assert repr(again(found, hasty).outputs) == found.output


@pytest.mark.parametrize("draw", [lambda: random.random(), lambda: np.random.rand()])
def test_a_randomized_failure_fails_again_every_time(draw):
    def function(graph):
        return {v: v if draw() > 0.05 else "slip" for v in graph}

    def program(vertex):
        yield None
        return vertex.id if draw() > 0.05 else "slip"

    random.seed(1), np.random.seed(1)
    found = [search(function), search(partial(program))]
    assert draw() in (random.Random(1).random(), np.random.RandomState(1).rand())
    for _ in range(20):
        assert repr(again(found[0], function)) == found[0].output
        assert repr(again(found[1], program).outputs) == found[1].output


def test_a_repeated_member_is_a_counterexample():
    found = search(lambda graph: [0] * len(graph), mis=True)
    assert (found.vertices, found.problem) == (2, "it is wrong: the set lists a member twice: '0'")


def test_a_counterexample_shows_the_culprits_messages():
    def hears_one(vertex):
        heard = yield vertex.by_port({0: vertex.id} if vertex.degree else {})
        return None in heard

    found = search(hears_one, graphs=[nx.path_graph(3)], shrink=False, labellings=1)
    assert found.trace in " ".join(str(found).split(" ")).replace("\n  ", "\n")
    assert found.trace.splitlines() == [
        "round 1: 1 sent {2: 1}, and got {2: 2}",
        "round 1: 2 sent {1: 2}, and got {1: 1, 3: 3}",
    ]


@pytest.mark.filterwarnings("ignore:.*may not be colors")
def test_a_program_that_takes_no_round_gets_a_warning():
    with pytest.warns(UserWarning, match="never took a round"):
        assert search(own_id, 2) is None
    assert "Warning: the program never took a round" in said_of(own_id, 2)
    assert "Warning" not in said_of(reduce_colors, 3)


def peel(vertex):
    layer, later = 1, vertex.degree
    while later > 2:
        layer, later = layer + 1, (yield True).count(True)
    return layer


def by_parent(vertex):
    ids = yield vertex.id
    return {port: i for i, port in enumerate(p for p, x in enumerate(ids) if x > vertex.id)}


@pytest.mark.parametrize(
    ("function", "options", "least"),
    [
        (peel, {"layers": True, "degree": 2, "graphs": "trees"}, None),
        (peel, {"layers": True, "degree": "degeneracy", "graphs": "trees"}, (3, 2)),
        (lambda g: dict.fromkeys(g, 0), {"layers": True, "degree": 2}, (4, 3)),
        (by_parent, {"forests": True, "count": "delta"}, None),
        (by_parent, {"forests": True, "count": 1}, (3, 2)),
        (lambda g: [g], {"forests": True}, (3, 3)),
        (nx.greedy_color, {"colors": lambda g: nx.number_of_edges(g) ** 0.5 + 1}, (3, 3)),
        (reduce_colors, {"max_rounds": lambda g: len(g) - 1}, None),
        (reduce_colors, {"max_rounds": lambda g: len(g) // 2}, (3, 0)),
        (reduce_colors, {"max_message_bits": lambda g: len(g).bit_length()}, None),
        (reduce_colors, {"max_message_bits": 2}, (4, 1)),
        (nx.maximal_matching, {"check": nx.is_maximal_matching}, None),
        (lambda g: set(list(g.edges)[:1]), {"check": nx.is_maximal_matching}, (4, 2)),
        (parity, {"check": lambda g, colors: np.bool_(len(g) < 4)}, (4, 0)),
        (parity, {"check": lambda g, colors: None, "colors": 2}, (3, 1)),
        (
            nx.greedy_color,
            {"check": lambda g, c: arbcolor.audit_coloring(nx.power(g, 2), c)},
            (3, 2),
        ),
    ],
)
def test_each_further_requirement_passes_the_right_and_finds_the_wrong(function, options, least):
    found = search(function, 4, **options)
    assert (found and found[:2]) == least


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (lambda g: {v: v % 2 for v in g}, {"palette": "0.."}),
        (partial(own_id), {"colors": lambda g: 2}),
        (partial(by_parent), {"forests": True, "count": 1}),
        (partial(peel), {"layers": True, "degree": "degeneracy", "graphs": "trees"}),
        (lambda g: [], {"orientation": True}),
        (lambda g: list(g.edges), {"orientation": True, "out_degree": 1}),
        (lambda g: {v for v in g if random.random() < 0.9}, {"mis": True}),
    ],
)
def test_the_printed_line_is_rejected_for_the_same_reason(function, options):
    found = search(function, **options)
    line = str(found).partition("To run it again:\n")[2]
    with pytest.raises(arbcolor.Rejected) as caught:
        eval(line, {"networkx": nx, "arbcolor": arbcolor, "function": function})
    assert caught.value.reason in found.problem


def test_the_printed_line_asks_the_users_check_again():
    found = search(partial(match), check=lambda graph, ports: len(graph) < 3)
    names = {"networkx": nx, "arbcolor": arbcolor, "function": match, "check": lambda *x: x}
    graph, outputs = eval(str(found).partition("To run it again:\n")[2], names)
    assert (list(graph), repr(outputs)) == (found.labels, found.output)


def test_a_verdict_says_that_it_rests_on_the_users_check():
    def few(graph, ports):
        assert len(graph) < 3, "too many"

    assert "what few accepts, which rests on that check and not on" in said_of(match, 2, check=few)
    assert "your check failed: too many" in search(match, check=few).problem


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"graphs": "rings"}, "choose from connected"),
        ({"graphs": []}, "no graph"),
        ({"graphs": 5}, "a list of graphs"),
        ({"graphs": nx.path_graph(3)}, "a list of graphs"),
        ({"graphs": [nx.path_graph(3)], "sample_to": 9}, "name a family"),
        ({"sample_to": 5000}, "sample_to must be"),
        ({"sample_to": 9, "id_bits": 3}, "3 bits cannot give 9"),
        ({"palette": 3}, "a palette is a range"),
        ({"palette": range(3), "mis": True}, "palette is for a coloring"),
        ({"layers": True}, "give the degree"),
        ({"layers": True, "degree": 1, "mis": True}, "layers is for an H-partition"),
        ({"colors": lambda graph: 1 / 0}, "^the function given as colors fails"),
        ({"check": 3}, "must be a function"),
        ({"check": lambda graph, colors: colors[9]}, "your check crashes on it: KeyError"),
        ({"max_message_bits": 3}, "for a vertex program"),
    ],
)
def test_bad_usage_is_an_input_error(options, words):
    with pytest.raises(InputError, match=words):
        search(nx.greedy_color, **options)


@pytest.fixture
def exhaust(shell, tmp_path):
    shutil.copy(Path(__file__).with_name("solution.py"), tmp_path)
    (tmp_path / "mine.py").write_text(
        "import functools, random, solution\n"
        "three = functools.partial(solution.reduce_colors, ports=3)\n"
        "def rounds(graph): return len(graph) - 1\n"
        "def rarely(g): return {v: v * (len(g) < 5 or random.random() < 0.9) for v in g}\n"
        "def has_text(graph, text): return text == 'yes\\n'\n"
    )
    return lambda flags, status=0: shell(f"arbprove exhaust --jobs 1 {flags}", status)


@pytest.mark.parametrize(
    "flags", ["mine:three --palette 1..delta+1 --max-rounds mine:rounds", "mine:rarely"]
)
def test_a_samples_own_line_repeats_it(exhaust, shell, flags):
    said = exhaust(f"--function {flags} --max-vertices 4 --labellings 1 --sample-to 7", 1).stdout
    repeated = shell(said.partition("To run it again:\n")[2], 1).stdout
    assert "--rerun" in said
    assert repeated == re.sub("Shrunk from.*\n", "", said)


def test_a_commands_output_goes_to_a_check_as_text(exhaust):
    said = exhaust("--command 'echo yes; : -' --check mine:has_text --max-vertices 2").stdout
    assert "PASSED" in said and "VERIFIED" not in said
