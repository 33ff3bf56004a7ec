"""Nothing between an input and a VERIFIED line loses the last entry of a large input.

The graph is past every threshold of the readers, and past 2^17 vertices and 2^18 edges. Its edges
are one more than a whole number of blocks. Each fault stands alone, in the last place.
"""

import bz2
import gc
import gzip
import json
import lzma
from functools import cache
from hashlib import sha256
from itertools import combinations, product

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import rustworkx as rx
from scipy import sparse

from certify import Graph, InputError, Rejected, read_graph, verify
from certify.inputs import builder, bulk
from certify.inputs.objects.adapters import adapt
from certify.inputs.objects.values import by_node
from certify.kernel import blocks, fields
from reference.audits import audit
from tests.certify.kernel.samples import certificate, claim
from tests.reference.audits.readers import read_coloring

pytestmark = pytest.mark.slow

N = 2**17 + 2
LAST = N - 1
FEWER = 50_003  # for the formats that are slow to parse; its edges are past the builder's threshold


@pytest.fixture(autouse=True, scope="module")
def uncollected():
    """These lists hold no cycles, and collecting would double the time."""
    gc.disable()
    yield
    for cached in edges, lines, strip:
        cached.cache_clear()
    gc.enable()


@cache
def edges(n=N):
    """A strip of triangles, ascending: each vertex is joined to the next two."""
    return [(v, u) for v in range(n) for u in (v + 1, v + 2) if u < n]


@cache
def lines(form, first=0, n=N):
    return "".join([form % (v + first, u + first) for v, u in edges(n)])


@cache
def strip():
    return Graph.from_edges(list(map(str, range(N))), *map(list, zip(*edges())))


def is_the_strip(graph, first=0, n=N):
    labels = list(map(str, range(first, first + n)))
    return graph.labels == labels and list(zip(graph.tails, graph.heads)) == edges(n)


def digest_by_definition(labels, pairs):
    greater = [[] for _ in labels]
    for v, u in pairs:
        greater[v].append(str(u))
    rows = [str(len(labels)), *(f"{len(x.encode())}:{x}" for x in labels), *map(" ".join, greater)]
    return "sha256:" + sha256("\n".join([*rows, ""]).encode()).hexdigest()


@pytest.fixture
def read(tmp_path):
    def read(text, name="graph.txt", **flags):
        path = tmp_path / name
        path.write_bytes(gzip.compress(text.encode(), 1) if ".gz" in name else text.encode())
        return read_graph(path, **flags)

    return read


# From a file to a graph.

M = 2 * N - 3
MTX = f"%%MatrixMarket matrix coordinate pattern general\n{N} {N} {M}\n"
DIMACS = f"p edge {N} {M}\n"


@pytest.mark.parametrize(
    ("name", "top", "form", "first"),
    [
        ("dense.txt.gz", "", "%d %d\n", 0),
        ("sparse.txt", "", "%d %d\n", 10**7),
        ("above 32 bits.txt", "", "%d %d\n", 2**32 - LAST),
        ("not for numpy.csv", "kind,source,target\r\n", "x,%d,%d\r\n", 0),
        ("graph.col", DIMACS, "e %d %d\n", 1),
        ("graph.mtx", MTX, "%d %d\n", 1),
    ],
)
def test_a_file_with_no_last_line_feed_is_read_whole(read, name, top, form, first):
    assert is_the_strip(read(top + lines(form, first).rstrip(), name), first)


def test_so_is_a_file_of_over_a_million_edges(read):
    tails, heads = np.divmod(np.arange(2**20 + 1), 1024)
    rows = "".join([f"@ {u + 2000}\n" for u in range(1024)])
    graph = read("".join([rows.replace("@", str(v)) for v in range(1024)]) + "1024 2000\n")
    assert (graph.tails, graph.heads) == (tails.tolist(), (heads + 1025).tolist())


@pytest.mark.parametrize("module", [gzip, bz2, lzma], ids=lambda module: module.__name__)
def test_a_long_compressed_file_is_unpacked_whole(tmp_path, module):
    path = tmp_path / "graph.txt"
    path.write_bytes(module.compress(b"1 2\n" + (b"#" + b"-" * 1022 + b"\n") * 2**13 + b"2 3\n"))
    assert read_graph(path).edges == 2


@pytest.mark.parametrize("label", ["007", "x", "e\u0301", str(2**64 + 7), "-7", "7.5"])
def test_an_odd_label_in_the_last_row_is_a_vertex_of_its_own(read, label):
    graph = read(lines("%d %d\n") + f"{LAST} {label}\n")
    label = label.replace("e\u0301", "é")
    numbers = label.lstrip("-").isdigit()
    due = sorted([*strip().labels, label], key=(lambda x: (int(x), x)) if numbers else None)
    assert graph.labels == due and graph.edges == M + 1
    assert tuple(sorted(map(due.index, [label, str(LAST)]))) in zip(graph.tails, graph.heads)


@pytest.mark.parametrize(
    ("row", "notice"), [(f"{LAST} {LAST}", "loops of 1 v"), (f"{LAST} {LAST - 1}", "merged 1 rep")]
)
def test_a_loop_or_a_repeat_in_the_last_row_is_counted(read, row, notice):
    notices = []
    assert is_the_strip(read(lines("%d %d\n") + row, notify=notices.append))
    assert [notice in text for text in notices] == [True]


@pytest.mark.parametrize(
    ("top", "form", "first", "row", "cause"),
    [
        ("", "%d %d\n", 0, "7", "needs a label"),
        (DIMACS, "e %d %d\n", 1, f"e 1 {N + 1}", "outside the declared"),
        (DIMACS, "e %d %d\n", 1, f"e 1 {2**32 + 5}", "outside the declared"),
        (MTX, "%d %d\n", 1, "1 x", "expected a whole number"),
        (f"p edge {N} {M + 1}\n", "e %d %d\n", 1, "", "cut short"),
    ],
    ids=range(5),
)
def test_a_bad_last_row_is_refused(read, top, form, first, row, cause):
    with pytest.raises(InputError, match=cause):
        read(top + lines(form, first) + row)


def in_format(name, n):
    """The text of the strip, and its first label."""
    near = [[u for u in (v - 2, v - 1, v + 1, v + 2) if 0 <= u < n] for v in range(n)]

    def nodes(form):
        return "".join([form % v for v in range(n)])

    match name:
        case "metis":
            rows = (" ".join([str(u + 1) for u in row]) for row in near)
            return "\n".join([f"{n} {2 * n - 3}", *rows]), 1
        case "adjlist":
            return "\n".join(" ".join(map(str, [v, *row])) for v, row in enumerate(near)), 0
        case "ligra":
            numbers = [n, 2 * n - 3, *range(0, 2 * n - 2, 2), 2 * n - 3, *(u for _, u in edges(n))]
            return "\n".join(["AdjacencyGraph", *map(str, numbers)]), 0
        case "pajek":
            return f"*Vertices {n}\n*Edges\n" + lines("%d %d\n", 1, n), 1
        case "dot":
            return "graph {" + lines("%d--%d ", 0, n) + "}", 0
        case "gml":
            links = lines("edge [source %d target %d]", 0, n)
            return f"graph [{nodes('node [id %d]')}{links}]", 0
        case "graphml":
            body = nodes('<node id="%d"/>') + lines('<edge source="%d" target="%d"/>', 0, n)
            return f"<graphml><graph>{body}</graph></graphml>", 0
        case "sparse6":
            width = (n - 1).bit_length()
            steps = ((u == row[0], u) for v, row in enumerate(near) for u in row if u < v)
            bits = "".join(f"{onward:b}{u:0{width}b}" for onward, u in steps)
            bits = f"{n:018b}{bits}{'1' * (-len(bits) % 6)}"
            codes = [63 + int(bits[at : at + 6], 2) for at in range(0, len(bits), 6)]
            return ":~" + bytes(codes).decode(), 0
    return json.dumps({"nodes": list(range(n)), "edges": edges(n)}), 0


@pytest.mark.parametrize(
    "name", ["metis", "adjlist", "ligra", "pajek", "dot", "gml", "graphml", "sparse6", "json"]
)
def test_every_other_format_is_read_whole(read, name):
    n = FEWER // 3 if name in ("dot", "gml") else FEWER  # these two have no fast path, and crawl
    text, first = in_format(name, n)
    assert is_the_strip(read(text, format=name), first, n)


def test_the_arrays_give_the_same_lists_and_both_give_the_defined_digest(read):
    large = read(lines("%d %d\n"))
    assert isinstance(large, bulk.LargeGraph)
    assert large.neighbors == strip().neighbors
    listed = Graph(large.labels, large.neighbors)
    assert is_the_strip(listed)
    assert large.digest == listed.digest == digest_by_definition(large.labels, edges())
    assert read(lines("%d %d\n") + "".join(f"{v} {LAST}\n" for v in range(3))).max_degree == 5


# From an object to a graph.


def by_rustworkx(pairs):
    graph = rx.PyGraph()
    graph.extend_from_edge_list(pairs)
    return graph


OBJECTS = {
    "igraph": igraph.Graph,
    "rustworkx": by_rustworkx,
    "scipy": lambda pairs: sparse.coo_array((np.ones(len(pairs)), np.array(pairs).T), (N, N)),
    "pandas": pd.DataFrame,
    "numpy": np.array,
    "lists": lambda pairs: {v: [u for _, u in pairs[2 * v : 2 * v + 2]] for v in range(N)},
}


@pytest.mark.parametrize("name", OBJECTS)
def test_an_object_is_taken_whole(name):
    assert is_the_strip(adapt(OBJECTS[name](edges())).graph)


def test_networkx_is_taken_whole_whatever_its_last_node():
    graph = nx.Graph(edges())
    assert is_the_strip(adapt(graph).graph)
    # Now the last two nodes are not their own numbers, and one of them is the other's.
    nx.relabel_nodes(graph, {LAST: N, LAST - 1: LAST}, copy=False)
    simple, nodes, _ = adapt(graph)
    assert nodes == [*range(N - 2), LAST, N] and simple.labels == list(map(str, nodes))
    assert list(zip(simple.tails, simple.heads)) == edges()
    graph.add_edge(N, N)
    with pytest.raises(InputError, match=f"vertex {N} has a self-loop"):
        adapt(graph)
    graph.remove_edge(N, N)
    graph.add_edge(N, str(N))
    simple = adapt(graph).graph
    assert (simple.vertices, simple.edges) == (N + 1, M + 1)


@pytest.mark.parametrize("name", ["numpy", "pandas", "igraph", "file"])
def test_edges_between_near_and_far_vertices_are_all_kept(read, name):
    """A key that packs two vertices too tightly would confuse some of these pairs."""
    far = [2**bits + step for bits in range(3, 18) for step in range(4)]
    near = [*product(range(4), far), *combinations(range(8), 2)]
    pairs = sorted({*near, *((v, v + 1) for v in range(0, N + 2, 2))})
    text = "".join(f"{v} {u}\n" for v, u in pairs)
    graph = read(text) if name == "file" else adapt(OBJECTS[name](pairs)).graph
    assert list(zip(graph.tails, graph.heads)) == pairs


def test_a_last_pair_that_is_a_loop_is_refused():
    with pytest.raises(InputError, match="self-loop"):
        adapt([*edges(), (LAST, LAST)])


def test_a_hand_made_graph_whose_last_edge_is_at_one_end_only_is_refused():
    with pytest.raises(InputError, match="at both its ends"):
        adapt(Graph(strip().labels, [*strip().neighbors[:-1], [0, LAST - 2, LAST - 1]]))


# From a certificate to a verdict.

STRANGERS = [True, 1.0, 0.5, float("nan"), -1, 2**53, None, "01", [0]]


@pytest.mark.parametrize("stranger", STRANGERS, ids=repr)
def test_a_last_entry_that_is_no_natural_number_is_not_decoded(stranger):
    assert not fields.plain([0] * 2**20 + [stranger], fields.SAFE)
    listed = [*range(LAST), stranger]
    for decode in (
        fields.decode_colors,
        fields.decode_indices,
        fields.decode_vertices,
        fields.decode_vertex_set,
    ):
        with pytest.raises(Rejected):
            decode(listed, "it", N)
    if type(stranger) is not int:
        with pytest.raises(Rejected):
            fields.decode_integer_lists([[0, 0]] * LAST + [[0, stranger]], "it", N)


def test_nor_is_a_last_entry_out_of_place():
    for decode, listed in [
        (fields.decode_vertices, [*range(LAST), N]),
        (fields.decode_vertex_set, [*range(LAST), LAST - 1]),
        (fields.decode_colors, [0] * (N + 1)),
        (fields.decode_integer_lists, [[]] * LAST + [(0,)]),
    ]:
        with pytest.raises(Rejected):
            decode(listed, "it", N)
    assert fields.decode_colors([0] * LAST + [str(2**64)], "it", N) == [0] * LAST + [2**64]


@pytest.mark.parametrize("top", [255, 256, 2**16, LAST, 2**70])
def test_packing_keeps_the_last_number(top):
    assert list(blocks.packed([1] * LAST + [top])) == [1] * LAST + [top]


def honest(kind):
    """The bounds and the witness of a right claim about the strip."""
    earlier = [[], [0], *([v - 2, v - 1] for v in range(2, N))]
    match kind:
        case "coloring":
            return {"defect": 0, "colors": 3}, {"color": [v % 3 for v in range(N)]}
        case "h-partition":
            return {"degree": 2, "layers": N}, {"layer": list(range(N, 0, -1))}
        case "forests":
            return {"forests": 2}, {"forest": [u - v - 1 for v, u in edges()[:-2]] + [0, 1]}
        case "arbdefective":
            color = [v % 2 for v in range(N)]
            return {"arbdefect": 1, "colors": 2}, {"color": color, "forest": [0] * (N - 2)}
        case "mis":
            return {}, {"members": list(range(LAST % 3, N, 3))}
        case "arcs":
            return {"out_degree": 2, "deficit": 0}, {"parents": earlier}
    witness = {"parents": earlier, "height": list(range(N)), "longest_path": list(range(N))[::-1]}
    witness |= {"out_degree_vertex": 2, "deficit_vertex": 0}
    return {"out_degree": 2, "deficit": 0, "length": LAST}, witness


def audited(kind, bounds, witness):
    return certificate(strip(), f"audit-{kind}", bounds, claim(kind, "Given", bounds, **witness))


@pytest.mark.parametrize(
    ("kind", "faults"),
    [
        ("coloring", [("color", (LAST - 1) % 3), ("color", 3), ("color", 0.5)]),
        ("h-partition", [("layer", 2), ("layer", 0.5)]),
        ("forests", [("forest", 0), ("forest", 2), ("forest", 0.5)]),
        ("arbdefective", [("color", 2), ("forest", 1)]),
        ("mis", [("members", LAST - 1)]),
        ("arcs", [("parents", [LAST - 2]), ("parents", [LAST - 2, 2**32 + LAST - 1])]),
        ("orientation", [("parents", [0, LAST - 1]), ("height", 0), ("longest_path", 1)]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_witness_that_is_wrong_only_in_its_last_entry_is_rejected(kind, faults):
    bounds, witness = honest(kind)
    assert verify(strip(), audited(kind, bounds, witness)).proved
    for key, entry in faults:
        with pytest.raises(Rejected):
            verify(strip(), audited(kind, bounds, witness | {key: [*witness[key][:-1], entry]}))


@pytest.mark.parametrize("kind", ["arcs", "orientation"])
def test_a_stated_parent_that_is_no_neighbor_is_rejected_even_if_the_bounds_hold(kind):
    bounds, witness = honest(kind)
    parents = [[LAST], *witness["parents"][1:]]  # every edge still has its arc
    with pytest.raises(Rejected):
        verify(strip(), audited(kind, bounds, witness | {"parents": parents}))


@pytest.mark.parametrize("leaves", [2**8, 2**16])
def test_a_figure_is_reported_whole_however_large(leaves):
    labels = list(map(str, range(leaves + 1)))
    star = Graph.from_edges(labels, [0] * leaves, list(range(1, leaves + 1)))
    for kind, name, bounds, witness in [
        ("coloring", "defect", {"colors": 1}, {"color": [0] * len(labels)}),
        ("h-partition", "degree", {"layers": 1}, {"layer": [1] * len(labels)}),
        ("arcs", "out_degree", {"deficit": 0}, {"parents": [star.heads, *[[]] * leaves]}),
    ]:
        bounds[name] = leaves
        stage = claim(kind, "Given", bounds, **witness)
        document = certificate(star, f"audit-{kind}", bounds, stage)
        assert verify(star, document, require=f"{kind},{name}={leaves}").proved
        with pytest.raises(Rejected):
            verify(star, document, require=f"{kind},{name}={leaves - 1}")


def test_a_last_color_that_is_new_is_counted():
    witness = {"color": [v % 3 for v in range(LAST)] + [str(2**64 + (LAST - 1) % 3)]}
    bounds = {"defect": 0, "colors": 2**65}
    stage = claim("coloring", "Given", bounds, **witness)
    document = certificate(strip(), "audit-palette", {"defect": 0, "palette": 2**65}, stage)
    assert "with 4 colors" in verify(strip(), document).proved


def test_a_long_odd_cycle_must_close_at_its_last_vertex():
    bounds, witness = honest("coloring")
    cycle = [*range(0, LAST, 2), *range(LAST - 2, 0, -2)]

    def bounded(vertices):
        document = audited("coloring", bounds, witness)
        document["parameters"]["lower_bound"] = 3
        document["claims"] += [claim("odd-cycle", "Lower bound", {"colors": 3}, vertices=vertices)]
        return document

    assert verify(strip(), bounded(cycle)).optimal
    with pytest.raises(Rejected, match="cycle-edge"):
        verify(strip(), bounded([*cycle[:-1], LAST]))


def test_a_certificate_does_not_fit_a_graph_with_another_last_edge_or_label(read):
    document = audited("coloring", *honest("coloring"))
    moved = lines("%d %d\n").removesuffix(f"{LAST - 1} {LAST}\n") + f"{LAST - 4} {LAST}\n"
    for text in moved, lines("%d %d\n").replace(f" {LAST}\n", f" {N}\n"):
        with pytest.raises(Rejected, match="graph-digest"):
            verify(read(text), document)


@pytest.mark.parametrize(
    ("ending", "cause"),
    [
        (', "version": 1}', "appears twice"),
        (', "x": NaN}', "not a JSON number"),
        (f', "x": {"9" * 4001}}}', "digits"),
        (f', "x": {"[" * 100}{"]" * 100}}}', "nesting"),
        ("} 0", "not valid JSON"),
    ],
    ids=range(5),
)
def test_the_end_of_a_long_certificate_is_read_strictly(tmp_path, ending, cause):
    path = tmp_path / "proof.json"
    path.write_text('{"version": 1, "claims": [' + "0, " * 2**20 + "0]" + ending)
    with pytest.raises(InputError, match=cause):
        verify("example:path-2", path)


# From another program's result to a verdict.


def test_an_audit_sees_the_last_color_of_a_file(tmp_path):
    colors = {str(v): str(v % 3) for v in range(LAST)} | {str(LAST): str((LAST - 1) % 3)}
    path = tmp_path / "colors.txt"
    path.write_text("\n".join(map(" ".join, colors.items())))
    assert read_coloring(path, strip()) == colors
    with pytest.raises(Rejected) as rejection:
        audit.coloring(strip(), colors)
    assert rejection.value.vertices == (LAST - 1, LAST)


def test_a_last_row_that_gives_a_vertex_a_second_color_is_seen(tmp_path):
    path = tmp_path / "colors.txt"
    path.write_text("".join(f"{v} {v % 3}\n" for v in range(N)) + "7 0\n")
    with pytest.raises(InputError):
        read_coloring(path, strip())


def test_an_audit_sees_a_last_clash_among_very_many_colors():
    with pytest.raises(Rejected) as rejection:
        audit.coloring(strip(), [*range(LAST), LAST - 1])
    assert rejection.value.vertices == (LAST - 1, LAST)


@pytest.mark.parametrize("make", [list, np.array, pd.Series, lambda xs: dict(enumerate(xs))])
def test_the_last_value_from_python_goes_to_the_last_vertex(make):
    values = by_node(adapt(strip()), make(range(N)), "color")
    assert values == {str(v): v for v in range(N)}


# What the tests above cannot reach, the fast paths find out as they run.


def without_the_last(function, part):
    def faulty(*arguments):
        found = list(function(*arguments))
        found[part] = found[part][:-2]
        return found

    return faulty


@pytest.mark.parametrize(
    ("name", "part", "text"),
    [
        ("labelled_edges", 2, "1 2\n2 3\n3 4\n4 5\n"),
        ("declared_edges", 1, "p edge 4 2\ne 1 2\ne 2 3\ne 3 4\n"),
        ("_distinct", 0, "a b\nb c\nc d\nd e\n"),
    ],
)
def test_a_fast_path_that_loses_an_edge_stops_the_run(read, monkeypatch, name, part, text):
    monkeypatch.setattr(builder, "LARGE", 0)
    monkeypatch.setattr("certify.inputs.formats.edgelist.LARGE", 0)
    assert read(text).edges >= 3
    monkeypatch.setattr(bulk, name, without_the_last(getattr(bulk, name), part))
    with pytest.raises(RuntimeError, match="a fault in arbcolor"):
        read(text)


def test_neighbors_that_do_not_list_each_other_stop_the_run():
    with pytest.raises(RuntimeError, match="products"):  # each vertex has the right degree
        bulk.of_neighbors(list("abcd"), [2, 3, 1, 0], [1, 1, 1, 1])
    with pytest.raises(RuntimeError, match="degree"):
        bulk.of_neighbors(list("abc"), [1, 0, 0], [1, 1, 1])
