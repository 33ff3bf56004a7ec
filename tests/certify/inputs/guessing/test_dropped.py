"""Fields and comments that the reading of a table leaves out are never left out in silence."""

import pytest

from certify import InputError


def test_two_columns_of_many_get_a_notice_unless_the_user_chose_them(read, notices):
    text = "".join(f"{v} {v + 1} 0.5 0.25 {v}.5\n" for v in range(1, 7))
    assert len(read(text)[1]) == 6
    assert "leave out 18 of the 30 fields" in notices.pop()
    assert len(read(text, columns="1,2")[1]) == 6 and not notices
    read("".join(f"{v} {v + 1}\n" for v in range(1, 150)) + " ".join(map(str, range(900))))
    assert "leave out 898 of the 1,198 fields" in notices.pop()


@pytest.mark.parametrize("row", ["{0} {1} 1 2 3 4 5 6 7 8", "1 2 0.5 0.5 0.5"])
def test_two_columns_of_many_are_not_advised(row, read):
    text = "".join(row.format(v, v + 1) + "\n" for v in range(1, 30))
    with pytest.raises(InputError, match=r"leave out .* name them with --columns$") as refusal:
        read(text)
    assert "gives" not in str(refusal.value)
    assert read(text, columns="1,2")[1]


@pytest.mark.parametrize(
    "text",
    [
        "source,target\na,b\n# of visits,a\nb,c\n",
        "source\ttarget\na\tb\n% fat\tb\n",
        "1 2\n2 3\n# 3 1\n",
        "1,2\n2,3\n#7,1\n",
        "1 2\n2 3\n// 3\n",
    ],
)
def test_a_comment_that_may_be_an_edge_gets_a_notice(text, read, notices):
    read(text)
    assert ["line 3: skipped as a comment, though it fits" in x for x in notices] == [True]


def test_other_comments_get_none(read, notices):
    read("% sym weighted\n% 2 3 3\n1 2 5\n# see part 2 of the notes\n% no such thing\n2 3 .5\n")
    assert not notices


def test_a_comment_that_starts_with_a_vertex_is_refused(read):
    with pytest.raises(InputError, match="line 3: a comment, or an edge from the vertex '% fat'"):
        read("source,target\nage,% fat\n% fat,weight\n")


def test_a_row_that_was_struck_out_is_no_edge(read):
    assert read("a,b\nb,c\n# c,a\n", header="no")[1] == ["a-b", "b-c"]
