import pytest

from certify import InputError
from tests.certify.inputs.conftest import FILES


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


def test_a_comment_among_lists_of_neighbors_gets_a_notice(read, notices):
    read("a b c\n#d a b\nb c\nc\n", format="adjlist")
    assert "line 2: skipped as a comment, though it lists vertices" in notices[0]


@pytest.mark.parametrize("mark", [":", ""])
def test_several_graphs_as_lists_need_a_pick(mark, read):
    text = (FILES / "two_graphs.lst").read_text().replace(":", mark)
    with pytest.raises(InputError, match="--pick 2 gives 4 vertices, 4 edges"):
        read(text)
    assert read(text, format="adjlist", pick="1")[1] == ["1-2", "1-3", "2-3"]
