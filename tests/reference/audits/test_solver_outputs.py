"""In every layout, a coloring comes back as it was written, or is refused."""

import json
import random
import re
from collections import Counter

import networkx as nx
import pytest

from certify import InputError, Rejected, read_graph
from certify.inputs import Limits
from certify.inputs.source import Source
from reference.audits.reading import coloring_of, members_of
from tests.reference.audits.readers import read_coloring, read_members
from tests.reference.audits.solver_outputs import IN_ORDER, LABELLED

PATH, CYCLE = read_graph("example:path-3"), read_graph("example:cycle-5")


def parse_coloring(text, graph):
    return coloring_of(Source(text, Limits()), graph)


def parse_members(text, graph):
    return members_of(Source(text, Limits(), in_sweep=True), graph)


def trial(rng, layout, saved):
    """The edge list leaves the isolated vertices out; the DIMACS file does not."""
    n, first = rng.randint(3, 9), rng.choice([0, 1])
    graph = nx.relabel_nodes(nx.gnm_random_graph(n, rng.randint(2, n), rng), lambda v: v + first)
    colors = dict(sorted(nx.greedy_color(graph).items()))
    low = rng.choice([0, 1])
    colors = {v: low + (rng.randrange(3) if rng.random() < 0.3 else c) for v, c in colors.items()}
    if layout in LABELLED:
        colors = dict(rng.sample(list(colors.items()), n))
    if first and rng.random() < 0.5:
        text = f"p edge {n} {graph.size()}\n" + "".join(f"e {v} {u}\n" for v, u in graph.edges)
    else:
        text = "\n".join(nx.generate_edgelist(graph, data=False))
        while layout in IN_ORDER and not graph[max(colors)]:  # line i is vertex i, up to the last
            del colors[max(colors)]
    read = read_graph(saved(text), header="no")
    path, due = saved(layout(colors), "colors.txt"), {v: str(colors[int(v)]) for v in read.labels}
    try:
        return "same" if read_coloring(path, read) == due else "misread"
    except InputError as error:
        for flag, value, count in re.findall(r"--result-(\w+) (\S+) gives ([0-9]+)", str(error)):
            assert len(set(read_coloring(path, read, **{flag: value}).values())) == int(count)
        return "asked"


def outcomes(saved, rounds):
    rng = random.Random(1)
    return Counter(trial(rng, layout, saved) for layout in (LABELLED + IN_ORDER) * rounds)


def test_no_coloring_is_misread(saved):
    seen = outcomes(saved, 12)
    assert set(seen) == {"same", "asked"} and seen["same"] > 15 * seen["asked"]


def test_colors_that_skip_the_gaps_are_caught(saved, monkeypatch):
    monkeypatch.setattr(
        "reference.audits.labels.Labels.in_order", lambda self, _: self.graph.labels
    )
    assert outcomes(saved, 3)["misread"]


@pytest.mark.parametrize(
    "text",
    [
        "s col 3\nl 0 1\nl 1 2\nl 2 1\n",
        "s col 1\nl 0 1\nl 1 2\nl 2 1\n",
        "Vertex 0 : 1\nVertex 1 : 2\nVertex 2 : 1\n[Total Colors = 1]\n",
        '{"num_colors": 1, "colors": [0, 1, 0]}',
        "Used 1 colors in 0.5 s\n0 1 0\n",
        "Solution with 1 colors:\n0 1 0\n",
        "Number of colors used is: 1\n0 1 0\n",
        "The chromatic number of the graph is 1\n0 1 0\n",
    ],
)
def test_a_wrong_count_of_colors_is_a_rejection(text):
    with pytest.raises(Rejected, match=r"the file states . colors?, and uses 2"):
        parse_coloring(text, PATH)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("No solution found\n", "'No' may be no color"),
        ("0\n1\nKilled\n", "'Killed' may be no color"),
        ("[0\n0\n0]\n", "may be no color"),
        ("x_0_1\nx_1_1\nx_2_1\n", "may be no color"),
        ("Degrees: 1 2 1\nTimed out after a while\n", "no vertex has a color"),
        ("0,1,5\n1,1,6\n2,1,7\n", "expected a vertex and its color"),
        ("A:r\nB:r\nC:r\n", "may be no color"),
        ("vertex,color\n0,\n1,\n2,\n", "none of colors"),
        ("vertex\n0\n1\n2\n", "none of colors"),
        ('{"status": "timeout", "order": [2, 0, 1]}', "the value for 'order'"),
        ("0,1 # Ann\n1,1 # Bob\n2,0 # Cy\n", "may be one color"),
        ("4 0\n0 1 0\n", "may be counts, but the rest has 2 colors; --result-header yes gives"),
        ("1\n0 0\n1 1\n2 0\n", "may be counts, but the rest has 2 colors"),
        ("0 0\n1 1;\n2 1\n", "'1;' and '1' may be one color"),
        ("rank,station,color\n0,1,a\n1,0,b\n2,2,a\n", "several columns fit"),
        ('{"colors": ["r", "g", "b"], "assignment": [0, 0, 0]}', "several keys"),
        ("Vertex 0: 0\nVertex 1: 1\nVertex 2: 2\n0 -> 1\n1 -> 1\n2 -> 1\n", "two wordings"),
    ],
)
def test_what_differs_from_vertex_to_vertex_is_not_thereby_a_coloring(text, words):
    with pytest.raises(InputError, match=words):
        parse_coloring(text, PATH)


@pytest.mark.parametrize(
    "text",
    [
        "Vertex 0: 0\nVertex 1: 1\nVertex 2: 2\ncolor[0] = 1\ncolor[1] = 1\ncolor[2] = 1\n",
        "Color 1 (3 vertices): 0 1 2\n",
    ],
)
def test_the_colors_are_found_among_other_numbers(text):
    assert parse_coloring(text, PATH) == dict.fromkeys("012", "1")


def test_a_rank_does_not_stand_in_for_ids_that_are_one_off():
    records = [{"id": v + 1, "rank": 2 - v, "color": v} for v in range(3)]
    with pytest.raises(InputError, match="one off"):
        parse_coloring(json.dumps(records), PATH)


def test_words_and_hexadecimal_numbers_are_colors():
    assert parse_coloring("red tan red", PATH)["1"] == "tan"
    assert parse_coloring("008000\nff0000\n0a0b0c\n", PATH)["0"] == "008000"


def test_a_list_that_may_start_at_0_or_at_1_names_the_other_reading(saved, notices):
    graph, path = read_graph(saved("1 2\n2 3\n")), saved("0 0 1 0\n", "colors.txt")
    assert read_coloring(path, graph, notify=notices.append) == {"1": "0", "2": "1", "3": "0"}
    assert "--result-shift 1 takes it for vertex 1" in notices[-1]
    assert read_coloring(path, graph, shift="1") == {"1": "0", "2": "0", "3": "1"}


@pytest.mark.parametrize("text", ["0 -1\n1 0\n2 1\n", "-1.0\n0.0\n1.0\n", "0 - −1\n1 - 0\n2 - 1\n"])
def test_minus_one_is_passed_on_in_one_spelling(text):
    assert parse_coloring(text, PATH) == {"0": "-1", "1": "0", "2": "1"}


def test_a_count_that_may_be_the_first_color_is_asked_about(saved):
    graph = read_graph(saved("0 1\n1 3\n3 4\n"))
    with pytest.raises(InputError, match=r"may be a count, or the first color; give .* vertex$"):
        parse_coloring("3\n0\n1\n2\n1\n", graph)
    for header, color in ("yes", "0"), ("no", "3"):
        assert read_coloring(saved("3\n0\n1\n2\n1\n"), graph, header=header)["0"] == color


@pytest.mark.parametrize(
    ("edges", "text"), [("2 3\n3 4\n", "1 2 3 2"), ("1 2\n2 3\n", "Colors: 3\n2\n1\n0\n1\n")]
)
def test_an_isolated_vertexs_color_is_no_wrong_count(saved, edges, text):
    assert len(set(parse_coloring(text, read_graph(saved(edges))).values())) == 2


def test_colors_past_the_last_label_need_a_shift(saved):
    graph, path = read_graph(saved("0 1\n1 2\n")), saved("1\n2\n1\n2\n", "colors.txt")
    with pytest.raises(InputError, match="--result-shift 0 gives 2 colors") as refusal:
        read_coloring(path, graph)
    assert "--result-header" not in str(refusal.value)
    assert read_coloring(path, graph, shift="0") == {"0": "1", "1": "2", "2": "1"}


def test_numbers_that_are_one_off_are_refused_with_the_flag(saved):
    path = saved("1 a\n2 b\n3 a\n")
    with pytest.raises(InputError, match="--result-shift -1 gives"):
        read_coloring(path, PATH)
    assert read_coloring(path, PATH, shift="-1") == {"0": "a", "1": "b", "2": "a"}


@pytest.mark.parametrize(
    ("text", "colors"), [("1 0\n0\n", "0"), ("1\n0\n", "0"), ("2 0\n0 1\n", "01"), ("1 0", "10")]
)
def test_the_smallest_graphs_take_counts_too(saved, text, colors):
    graph = read_graph(saved(f"p edge {len(colors)} 0"))
    assert parse_coloring(text, graph) == dict(zip("12", colors))


@pytest.mark.parametrize(
    "text",
    [
        "0\n3\n",
        "0 3",
        "0, 3",
        "vertex\n0\n3\n",
        "2\n0 3\n",
        "[0, 3]",
        "{0, 3}",
        '{"members": ["0", "3"]}',
        "1\n0\n0\n1\n0\n",
        "1 0 0 1 0",
        "[true, false, false, true, false]",
        "0 1\n1 0\n2 0\n3 1\n4 0\n",
        "node,member\n0,True\n1,False\n3,True\n",
        '{"0": true, "1": false, "3": 1}',
        json.dumps({"nodes": [{"id": v, "member": v in (0, 3)} for v in range(5)], "edges": []}),
    ],
)
def test_a_set_is_the_same_in_every_form(text):
    assert sorted(parse_members(text, CYCLE)) == ["0", "3"]


@pytest.mark.parametrize(
    ("text", "n", "members"),
    [("1\n1\n", 2, "12"), ("1\n0\n", 2, "1"), ("1 1", 1, "1"), ("1", 1, "1"), ("1\n3\n", 3, "13")],
)
def test_sets_on_the_smallest_graphs(saved, text, n, members):
    assert parse_members(text, read_graph(saved(f"p edge {n} 0"))) == list(members)


def test_a_member_that_may_be_the_count_is_asked_about(saved):
    with pytest.raises(InputError, match="no gives 3 members; --result-header yes gives 2 members"):
        read_members(saved("2\n0\n3\n"), CYCLE)
    with pytest.raises(InputError, match="needs one mark, 0 or 1"):
        parse_members("0 1\n1 2\n", CYCLE)
