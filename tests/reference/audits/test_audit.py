import igraph
import networkx as nx
import pytest
import rustworkx

import reference as ref
from certify import InputError, Rejected, verify

GRAPH = nx.karate_club_graph()
PEERS = {
    "networkx": lambda: nx.greedy_color(GRAPH, "smallest_last"),
    "rustworkx": lambda: dict(rustworkx.graph_greedy_color(rustworkx.networkx_converter(GRAPH))),
    "igraph": lambda: dict(enumerate(igraph.Graph(list(GRAPH.edges)).vertex_coloring_greedy())),
}


def rejection(audit, *arguments, **options):
    with pytest.raises(Rejected) as caught:
        audit(*arguments, **options)
    return caught.value


@pytest.mark.parametrize("peer", PEERS)
def test_a_peers_coloring_passes_and_one_clash_is_named(peer):
    colors = PEERS[peer]()
    result = ref.audit_coloring(GRAPH, colors)
    assert verify(GRAPH, result.certificate).stages[0].measured["defect"] == 0
    colors[11] = colors[0]  # 11's only neighbor
    error = rejection(ref.audit_coloring, GRAPH, colors)
    assert set(error.vertices) == {0, 11}
    assert "11" in str(error)


@pytest.mark.parametrize("allow_cycles", [False, True])
def test_an_orientation_is_held_to_its_limits(allow_cycles):
    def held(**limits):
        arcs = [(1, 0), (1, 2)]
        return ref.audit_orientation(nx.path_graph(4), arcs, allow_cycles=allow_cycles, **limits)

    assert held(out_degree="delta", deficit=1).out_degree == 2
    with pytest.raises(Rejected, match="an out-degree of 2, not at most 1"):
        held(out_degree="degeneracy")
    with pytest.raises(Rejected, match="a deficit of 1, not at most 0"):
        held(deficit=0)


def test_a_missing_or_unknown_vertex_is_named():
    graph = nx.path_graph("ab")
    assert "has no color: 'b'" in str(rejection(ref.audit_coloring, graph, {"a": 1}))
    assert "'z'" in str(rejection(ref.audit_coloring, graph, {"a": 1, "b": 2, "z": 1}))


def test_defect_and_colors_are_held_exactly():
    star, one = nx.star_graph(3), dict.fromkeys(range(4), "x")
    assert ref.audit_coloring(star, one, defect=3, colors=1).colors_used == 1
    assert rejection(ref.audit_coloring, star, one, defect=2).vertices[0] == 0
    assert "2 colors" in str(rejection(ref.audit_coloring, star, one | {0: "y"}, colors=1))
    with pytest.raises(InputError, match="not both"):
        ref.audit_coloring(star, one, defect=1, arbdefect=1)


def test_arbdefect_is_held_exactly_and_the_dense_set_lies_in_one_class():
    graph = nx.disjoint_union_all([nx.complete_graph(5), nx.complete_graph(5), nx.path_graph(4)])
    colors = {v: v // 5 for v in graph}
    assert ref.audit_coloring(graph, colors, arbdefect=3).arbdefect == 3
    dense = rejection(ref.audit_coloring, graph, colors, arbdefect=2).vertices
    assert len({colors[v] for v in dense}) == 1
    assert graph.subgraph(dense).number_of_edges() > 2 * (len(dense) - 1)


def test_an_orientation_is_measured_or_its_fault_is_shown():
    graph = nx.complete_graph(4)
    result = ref.audit_orientation(graph, [(0, 1), (0, 2), (1, 2)])
    assert (result.out_degree, result.deficit, result.length) == (2, 3, 2)
    cyclic = [(0, 3), (3, 2), (2, 1), (1, 3)]
    assert rejection(ref.audit_orientation, graph, cyclic).vertices == (1, 3, 2)
    assert rejection(ref.audit_orientation, graph, [(0, 1), (1, 0)]).vertices == (0, 1)
    assert "not an edge" in str(rejection(ref.audit_orientation, nx.path_graph(3), [(0, 2)]))


def test_nan_is_no_color():
    colors = {v: float("nan") for v in GRAPH}
    assert rejection(ref.audit_coloring, GRAPH, colors).rule == "missing-vertex"


def test_arcs_may_be_a_digraph_but_not_single_vertices():
    assert ref.audit_orientation(GRAPH, nx.DiGraph([(0, 1), (1, 2)])).length == 2
    with pytest.raises(InputError, match="an arc is a pair"):
        ref.audit_orientation(GRAPH, [0, 1])


@pytest.mark.parametrize("mark", [-1, -1.0, "-1"])
def test_minus_one_among_natural_numbers_is_an_uncolored_vertex(mark):
    graph = nx.path_graph(3)
    with pytest.raises(Rejected) as caught:
        ref.audit_coloring(graph, {0: 0, 1: 1, 2: mark})
    assert (caught.value.rule, caught.value.labels) == ("uncolored", ("2",))
    allowed = ref.audit_coloring(graph, {0: 0, 1: 1, 2: mark}, allow_negative=True)
    assert allowed.colors_used == 3
    assert ref.audit_coloring(graph, {0: -2, 1: 1, 2: mark}).colors_used == 3


@pytest.mark.parametrize(
    ("members", "rule"),
    [([0, 1, 3], "independent"), ({0}, "maximal"), ([0, 9], "unknown-vertex")],
)
def test_a_false_mis_is_rejected(members, rule):
    with pytest.raises(Rejected) as caught:
        ref.audit_mis(nx.path_graph(4), members)
    assert caught.value.rule == rule


def test_an_mis_is_a_set_or_a_mapping_to_truth_values(shell):
    graph = nx.path_graph(4)
    for members in ({0, 2}, iter([2, 0]), {0: True, 1: False, 2: 1, 3: 0}):
        assert ref.audit_mis(graph, members).members == {0, 2}
    for vague in ([True, False, True, False], {0: "yes"}, "02", 5, [[0]], {0: None}):
        with pytest.raises(InputError):
            ref.audit_mis(graph, vague)
    shell("arbcolor run mis example:lesmis -o set.txt")
    assert "maximal" in shell("arbcolor audit example:lesmis --mis set.txt").stdout
    shell("tail -n +2 set.txt | arbcolor audit example:lesmis --mis -", status=1)


PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("colors", "palette", "outside"),
    [
        ([1, 2, 1], range(1, 3), None),
        ([1, 3, 1], range(1, 3), 1),
        ([1, 2, 0], "1..", 2),
        ([1, 2**70, 5.0], "1..", None),
        ([1, 2**64, 1], range(1, 2**64 + 1), None),
        ([-1, 0, 1], "-1..1", None),
        ([0, 1, 2], "0..delta", None),
        ([1, 2, 4], "1..delta+1", 2),
        ([1, 2, 3], "1..degeneracy+1", 2),
        ([0, "red", 0], "0..", 1),
        ([0, 0.5, 0], range(2), 1),
        ([False, True, False], range(2), None),
        ([2, 4, 6], range(6, 0, -2), None),
        ([2, 4, 5], range(2, 7, 2), 2),
        ([0, 1, 0], range(0), 0),
        ([0, 1, 2], lambda graph: range(len(graph)), None),
        ([0, 1, 3], lambda graph: range(len(graph)), 2),
    ],
)
@pytest.mark.parametrize("options", [{}, {"arbdefect": 1}, {"lower_bound": True, "colors": 3}])
def test_each_color_must_be_in_the_palette(colors, palette, outside, options):
    if outside is None:
        result = ref.audit_coloring(PATH, colors, palette=palette, **options)
        assert "from a palette of" in verify(PATH, result.certificate).proved
    else:
        error = rejection(ref.audit_coloring, PATH, colors, palette=palette, **options)
        assert (error.rule, error.vertices) == ("palette", (outside,))
        assert f"has the color {colors[outside]!r}, outside the palette" in error.reason


def test_it_is_the_core_that_refuses_a_color_outside_the_palette(monkeypatch):
    monkeypatch.setattr("certify.core.colorings.within", lambda *_: None)
    assert ref.audit_coloring(PATH, [1, 9, 0], palette="1..2").colors_used == 3


def test_an_audit_with_no_palette_speaks_of_none(shell):
    for options in ({}, {"colors": 25}, {"colors": len}, {"arbdefect": 0}):
        result = ref.audit_coloring(PATH, [100, 200, 300], **options)
        assert "palette" not in f"{result} {result.verdict.proved} {result._repr_html_()}"
    audit = (
        "arbcolor color example:karate -o c.tsv >&2; arbcolor audit example:karate --coloring c.tsv"
    )
    assert "palette" not in shell(f"{audit} --colors 25").stdout
    assert "from a palette of 18" in shell(f"{audit} --palette 1..delta+1").stdout
    assert (
        "has the color '1', outside the palette 2..\n" in shell(f"{audit} --palette 2..", 1).stdout
    )


@pytest.mark.parametrize(
    "options",
    [{"palette": 5}, {"palette": "1..lots"}, {"palette": len}, {"colors": str}, {"colors": abs}],
)
def test_a_limit_that_makes_no_sense_is_bad_input(options):
    with pytest.raises(InputError, match=next(iter(options))):
        ref.audit_coloring(PATH, [0, 1, 0], **options)


def test_an_h_partition_is_held_to_its_degree():
    star = nx.star_graph(3)
    assert ref.audit_h_partition(star, [9, 0, 0, 0], degree=1).layers == {0: 2, 1: 1, 2: 1, 3: 1}
    assert "of degree 3" in ref.audit_h_partition(star, [1, 1, 1, 1]).verdict.proved
    for layers, rule, culprits in (
        ([1, 1, 2, 0], "layer-degree", (0, 1, 2)),
        ([2, 1, None, 1], "missing-vertex", (2,)),
        (dict.fromkeys(range(5), 1), "unknown-vertex", ()),
    ):
        error = rejection(ref.audit_h_partition, star, layers, degree="degeneracy")
        assert (error.rule, error.vertices) == (rule, culprits)


def test_forests_hold_each_edge_once_and_no_cycle():
    triangle, two = nx.cycle_graph(3), {(0, 1): "a", (2, 1): "a", (0, 2): "b"}
    for forests in (two, two | {(1, 0): "a"}, [PATH, [(2, 0)]]):
        assert ref.audit_forests(triangle, forests, count=2).forests_used == 2
    for forests, count, words in (
        (two, 1, "uses 2 forests, not at most 1"),
        (two | {(0, 2): "a"}, None, "forest a has a cycle: '1', '0', '2'"),
        (two | {(1, 0): "b"}, None, "in two forests, a and b: '0', '1'"),
        ([PATH], None, "in no forest: '0', '2'"),
        (two | {(0, 3): "b"}, None, "(0, 3) is in a forest, but is no edge"),
    ):
        assert words in str(rejection(ref.audit_forests, triangle, forests, count=count))
    for vague in (5, None, [1, 2, 3], {0: 1}, {(0, 1): [1]}, list(triangle.edges)):
        with pytest.raises(InputError):
            ref.audit_forests(triangle, vague)


@pytest.mark.parametrize(
    ("procedure", "flags"),
    [("h-partition", "--layers out.csv --degree"), ("forests", "--forests out.csv --count")],
)
def test_the_papers_own_decompositions_pass_their_audits(shell, procedure, flags):
    shell(f"arbcolor run {procedure} example:lesmis -o out.csv")
    assert "VERIFIED" in shell(f"arbcolor audit example:lesmis {flags} 22").stdout
    assert "REJECTED" in shell(f"arbcolor audit example:lesmis {flags} 3 --report r.html", 1).stdout
    assert "goes with" in shell(f"arbcolor audit example:lesmis {flags} 3 --colors 3", 2).stderr
