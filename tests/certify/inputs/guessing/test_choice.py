"""What is ambiguous or broken is refused, with its file, its line and the flag that settles it."""

import gzip

import pytest

from certify import InputError, read_graph
from tests.certify.inputs.conftest import FILES

MTX = "%%MatrixMarket matrix coordinate pattern general\n"
GML = "graph [ node [ id 1 ] ]\n"
XML = '<graph><node id="a"/></graph>\n'
NODE_LINK = '{"nodes": [{"id": 1}], "edges": []}'

# The content, the line and the flag that the message names, and the graph's size under that flag.
AMBIGUOUS = [
    ("4 2\n1 2\n2 3\n", 1, "--header yes", (4, 2)),
    ("4 2\n1 2\n2 3\n", 1, "--header no", (4, 3)),
    ("3 3 2\n1 2\n2 3\n", 2, "--header yes", (3, 2)),
    ("3 2\n1 2 7\n2 3 7\n", 2, "--header yes", (3, 2)),
    ("3 1\n0 1\n1 0\n", 1, "--header yes", (3, 1)),
    ("3 2\nann bob\nbob cy\n", 1, "--header yes", (3, 2)),
    ("Title\n4 2\n1 2\n2 3\n", 2, "--header yes", (4, 2)),
    ("Title\n4 2\n1 2\n2 3\n", 2, "--header no", (4, 3)),
    ("My small graph\n4 2\n1 2\n2 3\n", 2, "--header yes", (4, 2)),
    ("4 4\n2 3\n1 4\n1 4\n2 3\n", 1, "--format metis", (4, 4)),
    ("person,friend\nann,bob\nbob,cy\n", 1, "--header yes", (3, 2)),
    ("dee,eve\nann,bob\nbob,cy\n", 1, "--header no", (5, 3)),
    ("from to\nto be\n", 1, "--header no", (3, 2)),
    ("Graph 1\n1 2\n2 3\n", 1, "--header yes", (3, 2)),
    ("0 1 1\n0 0 0\n1 0 0\n", 1, "--format adjacency", (3, 2)),
    ("0,2.5,0\n2.5,0,7\n0,7,0\n", 1, "--format adjacency", (3, 2)),
    (("0.5 " * 120 + "\n") * 120, 1, "--format adjacency", (120, 7140)),
    ("0 1 2\n1 0 3\n2 3 0\n", 1, "--columns 1,2", (4, 2)),
    ("0 1 2 3\n1 2\n2 3\n", 2, "--format adjlist", (4, 5)),
    ("1 2\n2 3\n2 4\n5\n", 4, "--format adjlist", (5, 3)),
    ("a b c\nb c d\n", 2, "--columns 1,2", (3, 2)),
    ("Rome Paris\nParis New York\n", 2, "--columns 1,2", (3, 2)),
    ("0,0 0,1\n0,1 1,1\n", 1, "--format spaces", (3, 2)),
    ("Lee, A;Ray, B\n", 1, "--format semicolons", (2, 1)),
    ("p edge 2 1\ne 0 1\n", 2, "--format dimacs0", (2, 1)),
    (MTX + "2 2 1\n0 1\n", 3, "--format mtx0", (2, 1)),
    ("*Vertices 2\n*Edges\n0 1\n", 3, "--format pajek0", (2, 1)),
    ("A_\nBw\n", 2, "--pick", (3, 3)),
    ("p edge 1 0\np edge 2 1\ne 1 2\n", 2, "--pick", (2, 1)),
    ("*Vertices 1\n*Vertices 2\n", 2, "--pick", (2, 0)),
    (GML + GML.replace("1", "2"), 2, "--pick", (1, 0)),
    (f"<graphml>{XML}<graph><node id='b'/></graph></graphml>", 2, "--pick", (1, 0)),
    ("a b\nАня Боря\nb a\n".encode("cp1251"), 2, "--encoding cp1251", (4, 2)),
]
BROKEN = [
    ("", "empty"),
    ("p edge 3 3\ne 1 2\ne 2 3\n", "line 1: declares 3 edges.*cut short"),
    ("p edge 3 2\ne 1 2\ne 2\n", "line 3: expected 'e U V'"),
    ("p edge 3 2\ne 1 2\ne 2 4\n", r"line 3: vertex '4' is outside the declared 1\.\.3"),
    ("p cnf 3 2\n1 2 0\n", "line 1: expected 'p edge N M'"),
    ("e 1 2\ne 2 3\n", "needs a 'p edge N M' line"),
    ("# Nodes: 3 Edges: 3\n1 2\n2 3\n", "line 1: declares 3 edges.*cut short"),
    ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n", "line 2: declares 3 edges.*cut short"),
    ("4 6\n1 2\n2 3\n3 4\n", "line 1: .*may be the counts"),
    ("source,target\na,b\nTotal,\n", "line 3: 'Total,' needs a label"),
    ('a,b\n"b,c\n', "line 2: a quote is not closed"),
    ("Ann Lee E1 {}\nAnn Lee E2 {}\n", "labels with spaces"),
    (",2\n2,3\n3,4\n", "line 1: ',2' lacks a label"),
    ("a #b\n#b c\n", "line 2: a comment, or an edge"),
    (MTX + "3 3 2\n1 2\n", "line 2: declares 2 edges.*cut short"),
    (MTX + "3 2 1\n1 2\n", "line 2: a 3 by 2 matrix is not square"),
    ("%%MatrixMarket matrix array real general\n2 2\n0\n1\n", "needs 4 entries"),
    ("*Vertices 2\n*Lines\n1 2\n", "line 2: unknown section"),
    ("graph [\nnode [ id 1 ]\n", "line 1: .*cut short"),
    ("graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: node '1' is declared twice"),
    ("graph [\nedge [ source 1 target 2 ] ]", "line 2: .*'1' is not a declared node"),
    ("<graphml>\n<graph>\n<node id='a'/>", "line 4: not valid XML"),
    ("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: <hyperedge>"),
    ("<?xml version='1.0'?>\n<gxl/>", "line 2: .*not <graphml>"),
    ('{"nodes": [],\n"edges": [', "line 3, column 1: not valid JSON"),
    ('{"nodes": []}', 'named "edges" or "links"'),
    (f"[{NODE_LINK}, {NODE_LINK.replace('1', '2')}]", "--pick"),
    ("Dq\n", "line 1: graph6 of 5 vertices has 2 characters"),
    (b"1 2\n\x00\x01", "line 2: a NUL"),
    (b"PK\x03\x04", "workbook"),
    (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "damaged or cut short"),
]


@pytest.mark.parametrize(("content", "line", "flag", "size"), AMBIGUOUS, ids=lambda x: str(x)[:20])
def test_an_ambiguity_names_the_flag_that_settles_it(read, content, line, flag, size):
    with pytest.raises(InputError, match=f"graph.txt: line {line}: .*{flag}"):
        read(content)
    name, _, value = flag.removeprefix("--").partition(" ")
    assert tuple(map(len, read(content, **{name: value or "2"}))) == size


@pytest.mark.parametrize(("content", "message"), BROKEN, ids=lambda x: str(x)[:20])
def test_a_broken_file_is_refused_with_its_cause(read, content, message):
    with pytest.raises(InputError, match=f"graph.txt: .*{message}"):
        read(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("3 2\n2\n1 3\n", "line 1: declares 2 edges.*cut short"),
        ("4 2\n2\n\n1 3\n2\n", "line 2: vertex 1 lists 2, whose row does not list it back"),
        ("2 1\n1\n0\n", "line 3: .*--format metis0"),
        ("2 1 1\n2\n1 5\n", "line 2: a weight is missing"),
        ("1 2\n2 3\n3 4\n", "line 3: .*--format"),
    ],
)
def test_metis_rows_must_agree_with_the_header_and_each_other(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "g.graph")


def test_counts_that_were_confirmed_are_enforced(read):
    with pytest.raises(InputError, match="cut short"):
        read("4 7\n1 2\n2 3\n3 4\n", header="yes")


def test_columns_are_chosen_by_name_or_number(read):
    text = "year,buyer,seller\n2020,ann,bob\n2021,bob,cy\n"
    assert read(text, columns="Buyer, seller")[1] == ["ann-bob", "bob-cy"]
    assert read(text, columns="2,3", header="yes")[1] == ["ann-bob", "bob-cy"]


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"format": "dimax"}, "--format takes edgelist, .*dimacs"),
        ({"header": "maybe"}, "yes or no"),
        ({"columns": "a,b"}, "the first row is '1, 2'"),
        ({"pick": "2"}, "from 1 to 1"),
        ({"encoding": "klingon"}, "unknown encoding"),
        ({"encoding": "hex"}, "unknown encoding"),
        ({"limit": "nodes=5"}, "the names are vertices, edges"),
    ],
)
def test_a_mistyped_flag_is_told_its_values(read, flags, message):
    with pytest.raises(InputError, match=message):
        read("1 2\n", **flags)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("example:karat", "there are karate, lesmis"),
        ("example:gnm-3-4", "room for 3 edges"),
        ("example:cycle-1", "at least 3"),
        ("example:barabasi-albert-3-3", "m < n"),
        ("no/such/file", "No such file"),
        (".", "directory"),
    ],
)
def test_a_source_that_is_not_there_is_named(source, message):
    with pytest.raises(InputError, match=f"^{source}: .*{message}"):
        read_graph(source)


def test_a_promised_header_takes_no_edge_with_it(read):
    assert read("left right\ns 1\ns 2\n1 2\n", header="yes")[1] == ["1-2", "1-s", "2-s"]
    assert read("Friends\nann,friend\nann,bob\n", header="yes")[1] == ["ann-bob"]
    assert read("0,1\n1,2\n2,3\n", header="yes")[1] == ["1-2", "2-3"]


def test_a_wrong_extension_gets_the_format_that_works(read):
    with pytest.raises(InputError, match=r"; --format edgelist gives 3 vertices, 2 edges$"):
        read("a b\nb c\n", "g.graph")


def test_a_flag_that_would_fail_is_not_advised(read):
    with pytest.raises(InputError, match="counts from 1; but if it is read so, line 3") as refusal:
        read("p edge 2 2\ne 0 1\ne 1 2\n")
    assert "--format" not in str(refusal.value)


@pytest.mark.parametrize(
    "text", ["3\n0 1\n0 2\n", "T\n3\n0 1 1\n1 0 0\n1 0 0\n", ",0,1,2\n0,,1,1\n1,1\n2,1\n"]
)
def test_the_only_reading_is_taken_with_a_notice(read, notices, text):
    assert read(text)[1] == ["0-1", "0-2"] and "read as with" in notices[0]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("merged.xlsx", "merged cells"),
        ("one_row.csv", "two columns would not hold them all"),
        ("fourth_differs.g6", "--pick N"),
        ("two_graphs.lst", "--pick 1 gives 3 vertices, 3 edges; .* 2 gives 4 vertices, 4 edges"),
        ("exams.stu", "each row is a clique"),
    ],
)
def test_a_file_with_no_one_meaning_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        read_graph(FILES / name)
