"""However an ordinary file was saved, it holds the same graph and needs no flag."""

import bz2
import copy
import gzip
import io
import lzma
import pickle
import subprocess
import sys

import pytest

from certify import InputError, read_graph
from certify.inputs.table import SHEET_ERRORS
from tests.certify.inputs.conftest import FILES

PAW = (["1", "2", "3", "4"], ["1-2", "1-3", "2-3", "3-4"])
EDGES = [(1, 2), (2, 3), (3, 1), (3, 4)]


def rows(form):
    return "".join(form.format(v, u, i=i, n=i + 1) + "\n" for i, (v, u) in enumerate(EDGES))


FORMATS = {
    "paw.txt": rows("{} {}"),
    "paw.csv": "Source,Target\n" + rows("{},{}"),
    "paw.col": "c a paw\np edge 4 4\n" + rows("e {} {}"),
    "paw.graph": "% a paw\n4 4\n2 3\n1 3\n1 2 4\n3\n",
    "paw.mtx": "%%MatrixMarket matrix coordinate pattern general\n4 4 4\n" + rows("{} {}"),
    "paw.net": "*Vertices 4\n*Edges\n" + rows("{} {}"),
    "paw.gml": "graph [\n" + rows("node [ id {n} ]") + rows("edge [ source {} target {} ]") + "]\n",
    "paw.graphml": '<?xml version="1.0" encoding="UTF-8"?>\n<graphml><graph>\n'
    + rows('<edge source="{}" target="{}"/>')
    + rows('<node id="{n}"/>')
    + "</graph></graphml>\n",
    "paw.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}, {"id": 4}], "links": [\n'
    + rows('{{"source": {}, "target": {}, "weight": NaN}},')[:-2]
    + "]}\n",
}
SAVINGS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "empty rows": lambda text: "\n" + text.replace("\n", "\n  \n"),
    "trailing spaces": lambda text: text.replace("\n", " \n"),
    "fenced": lambda text: f"```text\n{text}```\n",
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode("utf-16")),
}
OTHER_WRITERS = [
    rows("{} {} {{}}"),
    rows("{} {} {{'weight': 4, 'kind': 'a; b'}}"),
    rows("{}\t{}"),
    rows("  {}   {}\t0.5"),
    rows("{} {} 0,5"),
    rows("{} {} friend"),
    rows("{} {} # as seen, once"),
    rows("{};{};0,5"),
    rows("{},{},x;y"),
    rows("{}|{}"),
    rows("{}, {}"),
    rows('"{}","{}",'),
    rows('"{}" "{}"'),
    rows("{}.0,{}.0"),
    rows("{}.000000000000000000e+00 {}.000000000000000000e+00"),
    ",source,target\n" + rows("{i},{},{}"),
    "\tsource\ttarget\n" + rows("{i}\t{}\t{}"),
    " source target\n" + rows("{i} {} {}"),
    "Edge Weight\tSource Node\tTarget Node\n" + rows("7\t{}\t{}"),
    "From To\n" + rows("{}\t{}"),
    rows("{}\t{} 5"),
    "1\t2\n2 3\n3\t1\n3 4\n",
    ",0,1\n" + rows("{i},{},{}"),
    ",left,right\n" + rows("{i},{},{}"),
    '"from" "to"\n' + rows('"{n}" {} {}'),
    "weight,TARGET ,Source\n" + rows("9,{1},{0}"),
    "sep=;\nSource;Target\n" + rows("{};{}") + ";\n;\n",
    "FromNodeId\tToNodeId\n" + rows("{}\t{}"),
    "From Node To Node\n" + rows("{} {}"),
    "author coauthor\n" + rows("{} {}"),
    "Edges from 2024 to today\n\n" + rows("{} {}"),
    "Friends, 2024\nExported by me\n\nsource,target\n" + rows("{},{}"),
    "Friends\n" + rows("{},{}"),
    "# one\n% two\n// three\n" + rows("{} {}\n# between"),
    "# Nodes: 4 Edges: 4\n" + rows("{} {}"),
    "A paw\nP COL 4 4\nN 1 7\n" + rows("E {} {}"),
    rows("e {} {}") + "p edge 4 4\n",
    "p edge 4 8\n" + rows("e {0} {1}\ne {1} {0}"),
    "p edges 4 4\n" + rows("e\t0{}  {} 17"),
    "p sp 4 4\n" + rows("a {} {} 10"),
    "p tw 4 4\n" + rows("{} {}"),
    "c padding\n" * 8000 + FORMATS["paw.col"],
    "4 4 011 2\n5 5 2 1 3 1\n5 5 1 1 3 1\n5 5 1 1 2 1 4 1\n5 5 3 1\n",
    "%%matrixmarket MATRIX COORDINATE REAL GENERAL\n4 4 5\n1 4 0.0\n" + rows("{} {} -1e3"),
    "%%MatrixMarket matrix array real symmetric\n4 4\n" + "\n".join("0110010010"),
    "*VERTICES 4\n*Arcslist\n3 1 2 4\n*edgeslist\n1 2\n*Partition x\n*Vertices 4\n1\n1\n2\n2\n",
    "*Vertices 4\n*Matrix\n0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n",
    FORMATS["paw.gml"].upper(),
    '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}, {"name": "4"}], "links": ['
    + ",".join(f'{{"source": {v - 1}, "target": {u - 1}}}' for v, u in EDGES)
    + "]}",
]


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", FORMATS)
def test_the_way_of_saving_never_changes_the_graph(read, name, saving):
    content = SAVINGS[saving](FORMATS[name])
    assert read(content, name.upper()) == read(content, "nameless") == PAW


@pytest.mark.parametrize("text", OTHER_WRITERS, ids=lambda text: text[:30])
def test_what_other_programs_write_is_read_with_no_flag(read, text):
    assert read(text) == PAW


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("ann bob\nbob cy\n", ["ann-bob", "bob-cy"]),
        ("ann bob\n", ["ann-bob"]),
        ("a b\nc d\n", ["a-b", "c-d"]),
        ("u v\nv w\n", ["u-v", "v-w"]),
        ("e f\nc e\n", ["c-e", "e-f"]),
        ("p q 1\nq r 2\n", ["p-q", "q-r"]),
        ("node1 node2\nnode3 node4\n", ["node1-node2", "node3-node4"]),
        ("node1,node2\nAnn,Bob\n", ["Ann-Bob"]),
        ("person,friend,years\nAnn,Bob,3\nBob,Cy,4\n", ["Ann-Bob", "Bob-Cy"]),
        ("s 1\ns 2\n1 2\n", ["1-2", "1-s", "2-s"]),
        ("Ann Lee,Bob Ray\nBob Ray,Cy Fox\n", ["Ann Lee-Bob Ray", "Bob Ray-Cy Fox"]),
        ("My friends\nAnn Lee,Bob\nAnn Lee,Cy\n", ["Ann Lee-Bob", "Ann Lee-Cy"]),
        ("Lee, A\tRay, B\n", ["Lee, A-Ray, B"]),
        ('"Lee, A","the ""B"""\n', ['Lee, A-the "B"']),
        ('source,target\n"two\nlines",x\n', ["two\nlines-x"]),
        ("'a b' 'c d'\n", ["a b-c d"]),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", ["(0, 0)-(0, 1)", "(0, 1)-(1, 1)"]),
        ("x Zoe\u0301\nx Zo\xe9\n", ["Zo\xe9-x"]),
        ("1.1 1.10\n1.10 2\n", ["1.1-1.10", "1.10-2"]),
        ("% bip unweighted\n% 2 1 2\n1 1\n1 2\n", ["L1-R1", "L1-R2"]),
        ('*Vertices 2\n1 "a b" 0.1\n2 c\n*Edges\n1 2\n', ["a b-c"]),
    ],
)
def test_labels_may_be_any_text(read, text, edges):
    assert read(text)[1] == edges


def test_every_change_to_the_graph_is_counted(read, notices):
    assert read("# Directed\n1 2\n2 1\n1 2\n3 3\n3 3\n") == (["1", "2", "3"], ["1-2"])
    assert [notice.split(": ")[1] for notice in notices] == [
        "ignored the directions of 5 edges",
        "merged 2 repeated or reversed edges",
        "dropped the self-loops of 1 vertex",
    ]


@pytest.mark.parametrize(
    ("content", "notice"),
    [
        ("p edge 3 4\ne 1 2\ne 2 3\n", "line 1: declares 4 edges, and the file lists 2"),
        ("p edge 4 1\ne 1 2\ne 2 3\ne 3 4\n", "all are kept"),
        ("1 2\n01 2\n", "'01' and '1' are kept as different"),
        ("ann bob\nAnn bob\n", "'Ann' and 'ann' are kept as different"),
        ('1,2\n2,"1,400"\n', "but '1,400' is a vertex too"),
        ("1 2\n2 \uff13\n", "is a vertex too"),
        ("1.0 2\n1 3\n", "merged 1 label with another spelling"),
        ("left right\n1 2\n", "line 1: skipped 'left right'"),
        ("a b\nZoé b\n".encode("cp1252"), "line 2: not UTF-8, so read as Windows-1252"),
        ('graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]', "known by their ids"),
    ],
)
def test_a_judgement_is_never_silent(read, notices, content, notice):
    read(content)
    assert notice in "\n".join(notices)


def test_a_legacy_code_page_gives_the_same_labels(read):
    assert read("Zoé Müller\n".encode("cp1252")) == read("Zoé Müller\n")
    assert read("Аня Боря\n".encode("cp1251"), encoding="cp1251") == read("Аня Боря\n")
    assert read("# граф\n1 2\n".encode("cp1251")) == read("1 2\n")
    xml = (
        '<?xml version="1.0" encoding="cp1251"?><graphml><graph><node id="Аня"/></graph></graphml>'
    )
    assert read(xml.encode("cp1251")) == (["Аня"], [])


def test_metis_may_have_a_title(read):
    assert read("A paw\n\n" + FORMATS["paw.graph"], "paw.graph") == PAW


def test_blank_lines_are_isolated_vertices_in_metis(read):
    assert read("4 1\n3\n\n1\n", "g.graph") == (["1", "2", "3", "4"], ["1-3"])


def test_json_keeps_a_number_and_its_text_apart(read):
    text = '{"nodes": [{"id": 1}, {"id": "1"}, {"id": [0, 1]}], "edges": []}'
    assert read(text) == (["'1'", "(0, 1)", "1"], [])


def test_standard_input_may_be_compressed(monkeypatch):
    data = gzip.compress(FORMATS["paw.col"].encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert read_graph("-").edges == 4


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("karate", 34, 78),
        ("lesmis", 77, 254),
        ("florentine", 15, 20),
        ("davis", 32, 89),
        ("petersen", 10, 15),
        ("path-0", 0, 0),
        ("cycle-5", 5, 5),
        ("star-4", 5, 4),
        ("complete-5", 5, 10),
        ("grid-3-4", 12, 17),
        ("gnm-20-50", 20, 50),
        ("barabasi-albert-20-3", 20, 51),
    ],
)
def test_examples_have_their_sizes_and_never_change(name, vertices, edges):
    graph = read_graph(f"example:{name}", limit=f"vertices={vertices},edges={edges}")
    assert (graph.vertices, graph.edges) == (vertices, edges)
    assert graph.digest == read_graph(f"example:{name}").digest


def test_rows_that_may_hold_several_edges_get_a_notice(read, notices):
    assert read("1 2 3 4\n")[1] == ["1-2"]
    assert "first two columns" in notices[0]


def test_only_a_path_is_read():
    with pytest.raises(ValueError, match="expected a path, - or example:NAME, not list"):
        read_graph([(1, 2)])


def test_plain_formats_load_no_heavy_module(saved):
    paths = [saved(FORMATS[name], name) for name in ("paw.col", "paw.txt")]
    program = (
        "import sys; from certify.inputs import read_graph;"
        "[read_graph(path) for path in sys.argv[1:]]; print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", program, *paths], text=True).split()
    assert not {"networkx", "xml", "gzip", "csv", "json", "decimal"} & set(loaded)


def test_a_copy_of_a_graph_knows_how_it_was_read(saved):
    graph = copy.copy(read_graph(saved("a b\nb c\n")))
    assert graph.reading.edges_only and graph.listed_in_order and graph.stripped
    assert pickle.loads(pickle.dumps(graph)).reading == graph.reading
    with pytest.raises(AttributeError):
        graph.reading.edges_only = False


def test_the_name_csv_settles_a_tie_between_commas_and_spaces(read):
    assert read("a,b c,d\ne,b c,f\n", "g.csv", header="no")[1] == ["a-b c", "b c-e"]


SIZES = {
    "k4title.csv": (4, 6),
    "tri.dot": (3, 3),
    "kgx.tsv": (3, 3),
    "nxcomma.adjlist": (3, 2),
    "two_mode_matrix.net": (5, 4),
    "petersen.col.b": (10, 15),
    "petersen.gexf": (10, 15),
    "digraph6.d6": (3, 3),
    "ncon0.graph": (3, 2),
    "commented_size.edgelist": (3, 2),
    "stray_cr.col": (3, 2),
    "neglist.net": (3, 2),
    "noid.gml": (3, 1),
    "plus.gml": (2, 1),
    "d3_index_ids.json": (3, 2),
    "pandas_header.csv": (3, 2),
}


@pytest.mark.parametrize("name", SIZES)
def test_each_graph_has_its_size(name):
    graph = read_graph(FILES / name)
    assert (graph.vertices, graph.edges) == SIZES[name]


def test_each_public_graph_opens_with_no_flag_and_has_its_published_counts(shared_row):
    notices = []
    graph = read_graph(shared_row["path"], notify=notices.append)
    assert graph.vertices == shared_row["vertices"]
    assert graph.edges == shared_row["edges"]
    assert graph.max_degree == shared_row["max_degree"]
    loops = [int(notice.split()[-2]) for notice in notices if "self-loops" in notice]
    assert sum(loops) == shared_row["self_loops"]


def test_content_alone_tells_each_public_graphs_format(shared_row, saved):
    graph = read_graph(saved(shared_row["path"].read_bytes(), "nameless"))
    assert (graph.vertices, graph.edges) == (shared_row["vertices"], shared_row["edges"])


@pytest.mark.parametrize(
    ("name", "vertices", "edges"),
    [
        ("percent_label.xlsx", 4, 4),
        ("dates.xlsx", 3, 3),
        ("matrix_at_B2.xlsx", 3, 3),
        ("styled_last_column.xlsx", 1000, 999),
        ("dict_of_lists.json", 3, 2),
        ("path.adj", 3, 2),
        ("d3_dupnames.json", 3, 2),
    ],
)
def test_a_file_gives_the_graph_that_it_means(name, vertices, edges):
    # A million bytes would not hold the empty cells up to a sheet's last column.
    graph = read_graph(FILES / name, limit="bytes=1M")
    assert (graph.vertices, graph.edges) == (vertices, edges)
    assert name != "dates.xlsx" or "2020-01-02" in graph.labels


@pytest.mark.parametrize("first", SHEET_ERRORS)
def test_of_several_error_values_the_first_in_the_file_is_named(first, read):
    rows = "".join(f"b,{value}\n" for value in (first, *SHEET_ERRORS))
    with pytest.raises(InputError) as error:
        read("source,target\na,b\n" + rows)
    assert f"line 3: {first} is a spreadsheet's error value" in str(error.value)
