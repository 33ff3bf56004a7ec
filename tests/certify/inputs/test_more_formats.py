"""Lists of neighbors, node-link ends, and what is refused by its name."""

import json

import pytest

from certify import InputError


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a b c # two\nb c\n", ["a-b", "a-c", "b-c"]),
        ("a,b,c\nb\nc\n", ["a-b", "a-c"]),
        ("1: 2, 3\n2: 3\n", ["1-2", "1-3", "2-3"]),
        ('"a b" c\n', ["a b-c"]),
        ("#x\n# GMT Fri Dec 18\n# \nC# #x\n#x\n", ["#x-C#"]),
    ],
)
def test_lists_of_neighbors_are_split_as_they_were_written(read, text, edges):
    assert read(text, "g.adjlist")[1] == edges


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("DL n=3\nformat = edgelist1\ndata:\n1 2\n2 3\n", "UCINET DL"),
        ("1 a\n2 b\n3 c\n#\n1 2\n2 3\n", "Trivial Graph Format"),
        ("# a\nb 1.5\nc 2\n# b\nc 1\n", "LGL"),
        ("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n", "GDF"),
        ("graph TD\nA --> B\n", "Mermaid"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 5\n", "Git LFS"),
        ("edge(1,2).\nedge(2,3).\n", "a logic program"),
        ("g1\tbinds\tg2\ng2\tblocks\tg3\n", "--columns 1,3 gives 3 vertices, 2 edges"),
        ("1 1\n2 2\n", "no edge was found"),
        ("1 2\n" * 5 + "2 3\n", "4 of its 6 rows .* --format edgelist gives 3 vertices, 2 edges"),
        ("0 1 1 0\n1 0 0 1\n1 1 1 0\n", "may be an adjacency matrix; read so, .*square"),
        ("graph {\na -- b\n", "cut short"),
        ("graph {" + "{" * 999, "--limit depth"),
    ],
)
def test_what_is_no_edge_list_is_not_read_as_one(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_wrong_extension_gets_the_format_that_works(read):
    with pytest.raises(InputError, match=r"; --format edgelist gives 3 vertices, 2 edges$"):
        read("a b\nb c\n", "g.graph")


def test_a_flag_that_would_fail_is_not_advised(read):
    with pytest.raises(InputError, match="counts from 1; read so, line 3") as refusal:
        read("p edge 2 2\ne 0 1\ne 1 2\n")
    assert "--format" not in str(refusal.value)


@pytest.mark.parametrize(
    "text", ["3\n0 1\n0 2\n", "T\n3\n0 1 1\n1 0 0\n1 0 0\n", ",0,1,2\n0,,1,1\n1,1\n2,1\n"]
)
def test_the_only_reading_is_taken_with_a_notice(read, notices, text):
    assert read(text)[1] == ["0-1", "0-2"] and "read as with" in notices[0]


def test_ends_that_fit_twice_follow_the_writer_and_name_the_other_flag(read, notices):
    data = {"nodes": [{"name": v} for v in (2, 0, 1)], "links": [{"source": 0, "target": 1}]}
    assert read(json.dumps(data))[1] == ["0-2"] and "--format json-ids gives" in notices[0]
    assert read(json.dumps(data), format="json-ids")[1] == ["0-1"]
    assert read(json.dumps(data | {"multigraph": False}))[1] == ["0-1"]
