"""DOT, case by case. test_dot_against_graphviz.py has random files."""

from pathlib import Path

import pytest

from certify import InputError, read_graph

FILES = Path(__file__).parents[1] / "files"


@pytest.mark.parametrize(
    ("name", "size"),
    [
        ("subgraph_scope.gv", (4, 2)),
        ("html_vs_quoted.gv", (2, 1)),
        ("taken_for_gml.gv", (2, 1)),
        ("latin1.gv", (2, 1)),
    ],
)
def test_a_file_has_the_size_that_graphviz_counts(name, size):
    graph = read_graph(FILES / name)
    assert (graph.vertices, graph.edges) == size


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("graph{a--b--c}", ["a-b", "b-c"]),
        (
            '/* c */ strict DiGraph "G 1"\n{\n graph [x=y]; rankdir=LR\n a:n -> {b; c} }',
            ["a-b", "a-c"],
        ),
        ('graph { node [shape=box] "a\\"" + "b" -- -1.5 [label=<<b>]</b>>] }', ['-1.5-a"b']),
        ("graph { subgraph s { a -- b } // x -- y\n c -- subgraph s {} }", ["a-b", "a-c", "b-c"]),
        ("graph { subgraph s {a} -- c -- subgraph s {b} }", ["a-c", "b-c"]),
        ("graph { subgraph s {a} -- subgraph s {b} }", ["a-b"]),
        ('graph { a, b -- "node" }', ["a-node", "b-node"]),
        ('graph { <a> -- "b" /* c */ + <c>; a -- "b\\\nc" }', ["a-bc"]),
        ('graph { "%a" -- b }', ["%a-b"]),
        ("/*\np edge 2 1\n*/ graph # c\n <G> { a -- b }", ["a-b"]),
        pytest.param("// c\n" * 20_000 + "graph { a -- b }", ["a-b"], id="a long preamble"),
    ],
)
def test_dot_is_read_by_its_grammar(read, text, edges):
    assert read(text)[1] == edges


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("graph 2a { a.b -> c [weight=1e-05];; };", ["a.b-c"]),
        ("graph { subgraph 2s {a} b -- subgraph 2s }", ["a-b"]),
    ],
)
def test_what_graphviz_refuses_is_read_where_its_meaning_is_plain(read, notices, text, edges):
    assert (read(text)[1], notices) == (edges, [])


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("a -- b = c", "no place for '='"),
        ("a = b -- c", "no place for '--'"),
        ("a + b", r"no place for '\+'"),
        ("node -- a", "no place for '--'"),
        ("a -- <b", "no place for '<'"),
        ("{ subgraph s {a} } b -- subgraph s", "no place for '}'"),
        ("a /* b", "cut short"),
    ],
)
def test_what_has_no_plain_meaning_is_refused(read, body, words):
    with pytest.raises(InputError, match=words):
        read(f"graph {{ {body} }}")


def test_ids_that_graphviz_splits_get_one_notice(read, notices):
    assert read("graph {\n 1a -- 2b }") == (["1", "2", "a", "b"], ["2-a"])
    assert len(notices) == 1
    assert "line 2: Graphviz splits '1a' after '1'" in notices[0]


@pytest.mark.parametrize("row", ["graph x {}", "graph x {'weight': 1}"])
def test_a_row_of_networkx_is_no_opening(read, row):
    assert read(f"{row}\nx y {{}}\n")[1] == ["graph-x", "x-y"]


@pytest.mark.parametrize(
    ("setting", "encoding", "label"),
    [
        ("charset=latin1", "latin-1", "àéî"),
        ('graph [a="b", "charset" /* c */ = "ISO-8859-1"]', "latin-1", "àéî"),
        ("charset=big5", "big5", "功能"),  # a byte of the first is a backslash
        ("charset=latin1", "utf-8", "àéî"),  # an editor saved it anew
    ],
)
def test_the_charset_is_followed_unless_the_file_is_utf8(read, notices, setting, encoding, label):
    assert read(f'graph {{ a -- "{label}"; {setting} }}'.encode(encoding))[0] == ["a", label]
    assert not notices


@pytest.mark.parametrize(
    "text",
    [
        "graph { /* charset=latin1 */ где }",
        'graph { где [label="a charset=latin1"] }',
        'graph { где [label="charset=latin1"] }',
        "graph { mycharset=latin1 где }",
        "charset=latin1 где",
    ],
)
def test_a_mere_mention_of_a_charset_is_not_followed(read, text):
    with pytest.raises(InputError, match="name its code page"):
        read(text.encode("cp1251"))


def test_the_encoding_flag_overrides_the_charset(read):
    assert read("graph { charset=l1 где }".encode("cp1251"), encoding="cp1251")[0] == ["где"]


@pytest.mark.slow
def test_reopening_a_subgraph_costs_nothing_for_what_it_holds(saved):
    """To walk the subgraph at each reopening would take 2 billion steps."""
    held = ",".join(map(str, range(100_000)))
    again = "".join(f"subgraph s {{ {v} -- {v + 1} }} -- {{}}\n" for v in range(20_000))
    graph = read_graph(saved(f"graph {{ subgraph s {{ {held} }} {again} }}"))
    assert (graph.vertices, graph.edges) == (100_000, 20_000)
