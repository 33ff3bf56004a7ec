import io
import subprocess
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
from scipy import sparse

import arbcolor
from certify import Graph, InputError, read_graph
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import as_arcs, by_node

PAIRS = [(int(v), int(u)) for v, u in nx.karate_club_graph().edges][::-1]
MATRIX = nx.to_scipy_sparse_array(nx.karate_club_graph())
TABLE = pd.DataFrame([(*pair, 0.5) for pair in PAIRS], columns=["source", "target", "weight"])
NAN = float("nan")


def rustworkx(pairs, kind=rx.PyGraph):
    graph = kind()
    graph.extend_from_edge_list(pairs)
    return graph


def edges(source):
    graph, nodes, _ = adapt(source)
    return {(nodes[v], nodes[u]) for v, near in enumerate(graph.neighbors) for u in near if v < u}


FORMS = {
    "networkx": nx.MultiDiGraph(PAIRS * 2),
    "edge view": nx.Graph(PAIRS).edges,
    "igraph": igraph.Graph(PAIRS * 2, directed=True),
    "igraph with numbers for names": igraph.Graph.TupleList(PAIRS),
    "rustworkx": rustworkx(PAIRS),
    "directed rustworkx": rustworkx(PAIRS, rx.PyDiGraph),
    "rustworkx's edge list": rustworkx(PAIRS).edge_list(),
    **{kind: MATRIX.asformat(kind) for kind in ("csr", "csc", "coo", "lil", "dok", "bsr", "dia")},
    "triangle of a matrix": sparse.csr_matrix(sparse.triu(MATRIX)),
    "table": pd.DataFrame(PAIRS),
    "wide table": pd.DataFrame([(0.5, *p) for p in PAIRS], columns=["weight", "Target", "Source"]),
    "table of two types": pd.DataFrame(PAIRS).astype({0: float, 1: "Int64"}),
    "ends in the index": TABLE.groupby(["source", "target"]).weight.agg(["sum", "size"]),
    "one end in the index": TABLE.set_index("source"),
    "series of counts": TABLE.groupby(["source", "target"]).size(),
    "edge_index": np.array(PAIRS).T,
    "lists of neighbors": nx.to_dict_of_lists(nx.Graph(PAIRS)),
    "dicts of neighbors": nx.to_dict_of_dicts(nx.Graph(PAIRS)),
    "successors": {v: {np.int64(u) for t, u in PAIRS if t == v} for v, _ in PAIRS},
    "array": np.array(PAIRS, dtype=float),
    "rows of an array": list(np.array(PAIRS)),
    "pairs": PAIRS,
    "sets": set(map(frozenset, PAIRS)),
    "iterator": iter(PAIRS),
    "example": "example:karate",
    "Graph": read_graph("example:karate"),
    "adapted": adapt(PAIRS),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_graph_has_one_digest(form):
    assert adapt(FORMS[form]).graph.digest == read_graph("example:karate").digest


def test_a_path_is_read_and_its_notices_are_logged(tmp_path, caplog):
    path = tmp_path / "100%s.txt"
    path.write_text("a b\nb c\nc c\n")
    assert edges(path) == edges(str(path)) == {("a", "b"), ("b", "c")}
    assert "dropped the self-loops of 1 vertex" in caplog.text


def test_igraph_goes_by_names_and_its_lists_by_indices():
    graph = igraph.Graph(n=4, edges=[(0, 1)], vertex_attrs={"name": [3, 2, 0, 1]})
    assert edges(graph) == {(2, 3)}
    assert by_node(adapt(graph), list("abcd"), "color") == {3: "a", 2: "b", 0: "c", 1: "d"}


def test_rustworkx_keeps_its_indices_when_a_node_is_removed():
    graph = rustworkx([(0, 1), (1, 2), (2, 3), (3, 0)])
    graph.remove_node(1)
    assert edges(graph) == {(0, 3), (2, 3)}
    with pytest.raises(InputError, match="more than one order"):
        by_node(adapt(graph), [0, 0, 1], "color")


def test_zeros_that_are_stored_or_add_up_are_no_edges_and_the_matrix_is_untouched():
    matrix = sparse.csr_array(([0, 1, -1, -2, 0], [0, 1, 1, 2, 2], [0, 4, 5, 5]), shape=(3, 3))
    assert edges(matrix) == {(0, 2)}
    assert adapt(matrix).nodes == [0, 1, 2] and matrix.nnz == 5


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (None, "igraph or rustworkx.*not NoneType"),
        ({(0, 0): [(0, 1)]}, "a key for each vertex"),
        (["ab", "bc"], "item 0, 'ab', is not a pair"),
        ([{"source": 1, "target": 2}], "is not a pair"),
        ([[0, 1, 1], [1, 0, 1], [1, 1, 0]], "is not a pair"),
        (b"graph.txt", "is not a pair"),
        ("no such file", "no such file"),
        ([(1, 2), (3, None)], "edge 1, counting from 0, has the end None"),
        ([([1], [2])], "cannot name a vertex"),
        (np.array([[0, 1], [1, 2]]), r"shape \(2, 2\)"),
        (np.zeros((3, 3)), r"shape \(3, 3\)"),
        ({"source": [0, 1], "target": [1, 2]}, "columns of a table"),
        ({0: [0, 1, 1], 1: [1, 0, 0], 2: [1, 0, 0]}, "rows of a matrix"),
        (TABLE[["source", "target"]][:2].T, "which of the columns"),
        ({"a": "b", "b": "a"}, "is no vertex with its neighbors"),
        ({0: ["1"], 1: [0]}, "both as a text and as a number"),
        (pd.DataFrame({"u": ["1.50", "x"], "v": [2.0, 1.5]}), "both as a text and as a number"),
        (pd.DataFrame({"u": ["2020-01-02"], "v": [pd.Timestamp("2020-01-02")]}), "number or date"),
        (TABLE.set_axis(list("abc"), axis=1).groupby(["a", "b"]).c.agg(["sum", "size"]), "index"),
        (TABLE.set_axis(list("abc"), axis=1).set_index("a"), "or in the index"),
        (np.array(5), r"shape \(\)"),
        (np.array([[0, 2.0**60]]), "cannot name a vertex"),
        (sparse.csr_array((3, 2)), "square"),
        (sparse.csr_array([[0, NAN], [0, 0]]), "NaN"),
        (pd.DataFrame({"a": [1, 2], "b": [2, NAN]}), "edge 1.*nan"),
        (pd.DataFrame({"a": [1, 2], "b": pd.array([2, None])}), "edge 1.*<NA>"),
        (pd.DataFrame({"a": [1, 2], "b": ["2", "x"]}), "2 both as a text and as a number"),
        (pd.DataFrame(columns=["id", "a", "b"]), "which of the columns"),
        (pd.DataFrame(columns=["target", "weight"]), "which of the columns"),
        (pd.DataFrame(columns=["from", "to", "u", "v"]), "which of the columns"),
        (nx.to_pandas_adjacency(nx.path_graph("uvw")), "adjacency matrix"),
        (igraph.Graph(n=2, vertex_attrs={"name": ["a", "a"]}), "not a different one each"),
        (igraph.Graph(n=2, vertex_attrs={"name": ["a", None]}), "not a different one each"),
        *(
            (make([(0, 1), (1, 1), (1, 2)]), "vertex 1 has a self-loop")
            for make in (list, nx.Graph, igraph.Graph, rustworkx, pd.DataFrame, np.array)
        ),
        (sparse.eye_array(2), "vertex 0 has a self-loop"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_what_could_be_misread_is_refused(source, cause):
    with pytest.raises(InputError, match=cause):
        adapt(source)


@pytest.mark.parametrize("make", [list, tuple, np.array, pd.Series])
def test_a_list_follows_the_nodes_of_networkx(make):
    colors = by_node(adapt(nx.path_graph("cab")), make([5, 6, 7]), "color")
    assert colors == {"c": 5, "a": 6, "b": 7}


def test_a_series_goes_by_its_index_and_has_none_for_what_is_missing():
    series = pd.Series([1, None, 3], index=[2, 0, 1], dtype="Int64")
    assert by_node(adapt(nx.path_graph(3)), series, "color") == {2: 1, 0: None, 1: 3}


@pytest.mark.parametrize(
    ("source", "values", "cause"),
    [
        (nx.path_graph([2, 0, 1]), [0, 1, 0], "more than one order"),
        (nx.path_graph([1, 2, 3]), pd.Series([0, 1, 0]), "more than one order"),
        ([("b", "a")], [0, 1], "more than one order"),
        ("example:lesmis", range(77), "more than one order"),
        ([(0, 1)], [0], "2 vertices, but the list has the length 1"),
        ([(0, 1)], [(0, "red"), (1, "red")], r"dict\(pairs\)"),
        ([(0, 1)], pd.Series([0, 1], index=[0, 0]), "more than one color for 0"),
        ([(0, 1)], "ab", "not str"),
        ([(0, 1)], {0, 1}, "not set"),
        ([(0, 1)], np.eye(2), "one-dimensional"),
    ],
)
def test_values_that_could_be_misread_are_refused(source, values, cause):
    with pytest.raises(InputError, match=cause):
        by_node(adapt(source), values, "color")


@pytest.mark.parametrize("values", [{1: "x", 0: "y"}, pd.Series(["x", "y"], index=[1, 0])])
def test_numbers_name_the_vertices_of_a_file(values):
    assert by_node(adapt("example:path-2"), values, "color") == {"1": "x", "0": "y"}


def test_arcs_keep_their_direction():
    for arcs in (
        PAIRS,
        nx.MultiDiGraph(PAIRS),
        igraph.Graph.TupleList(PAIRS, directed=True),
        rustworkx(PAIRS, rx.PyDiGraph),
        pd.DataFrame(PAIRS, columns=["child", "parent"])[["parent", "child"]],
    ):
        assert sorted(as_arcs(arcs)) == sorted(PAIRS)
    for arcs in 5, igraph.Graph(PAIRS), rustworkx(PAIRS):
        with pytest.raises(InputError, match="a directed"):
            as_arcs(arcs)


def test_no_library_is_imported_for_the_caller():
    code = (
        "import sys; from certify.inputs.objects.adapters import adapt;"
        "from certify.inputs.objects.values import by_node;"
        "by_node(adapt([(0, 1)]), [0, 1], 'color');"
        "print({'networkx', 'numpy', 'scipy', 'pandas', 'igraph', 'rustworkx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


@pytest.mark.parametrize(
    "neighbors",
    [
        [[2, 1], [2, 0], [1, 0]],
        [[1], [0], [1]],
        [[0], [], []],
        [[3], [], []],
        [[1], [0]],
        [[1], [0.0, 2], [1.0]],
    ],
)
def test_a_hand_made_graph_that_would_lose_an_edge_is_refused(neighbors):
    with pytest.raises(InputError, match="ascending list of neighbors"):
        adapt(Graph(list("abc"), neighbors))
    assert adapt(Graph(list("abc"), [[1, 2], [0, 2], [0, 1]])).graph.edges == 3


def test_a_hand_made_graph_may_hold_numpys_integers():
    for made in (
        Graph(list("abc"), [[1], [np.int64(0), 2], [True]]),
        Graph.from_edges(list("abc"), np.array([0, 1]), np.array([1, 2])),
    ):
        neighbors = adapt(made).graph.neighbors
        assert neighbors == [[1], [0, 2], [1]]
        assert {type(u) for near in neighbors for u in near} == {int}


def test_a_table_or_a_dict_gives_the_graph_that_it_means():
    table = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 1], "w": [10, 20, 30]})
    colors = arbcolor.color(table.groupby(["source", "target"]).w.agg(["sum", "size"])).colors
    assert sorted(colors) == [1, 2, 3] and len(set(colors.values())) == 3
    with pytest.raises(InputError, match="both as a text and as a number"):
        arbcolor.color(pd.read_csv(io.StringIO("source,target\n01,02\n02,03\n03,01\n2A,01\n")))
    colors = arbcolor.color({0: [1], 1: [0, 2], 2: [1], 3: []}).colors
    assert len(colors) == 4 and colors[0] != colors[1] != colors[2]
