"""A sheet's cells are taken as cells."""

import io
import re
import sys
import zipfile
from datetime import date, datetime

import openpyxl
import pytest

from certify.errors import InputError
from certify.inputs import read_graph
from tests.reference.audits.readers import read_coloring

HEAD = ["source", "target"]


def workbook(*sheets, merged=()):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        for span in merged:
            sheet.merge_cells(span)
    book.save(file)
    return file.getvalue()


def test_a_workbook_is_read_as_a_table(read, saved):
    edges = [["My edges"], [], ["weight", "Source", "Target"], [0.5, "a, b", 7], [1, 7, 'c"']]
    assert read(workbook(edges))[1] == ["7-a, b", '7-c"']
    with pytest.raises(InputError, match=r"--pick 1 gives 2 vertices.*--pick 2 gives 3 vertices"):
        read(workbook([[1, 2]], edges))
    assert len(read(workbook([[1, 2]], edges), pick="2")[1]) == 2
    colors = saved(workbook([[0, "red"], [1, "sky blue"]]))
    assert read_coloring(colors, read_graph("example:path-2")) == {"0": "red", "1": "sky blue"}


def test_a_workbook_that_cannot_be_read_says_why(read, monkeypatch):
    data = workbook([[3, 4]])
    with pytest.raises(InputError, match="damaged"):
        read(data[:-30])
    with pytest.raises(InputError, match="--limit bytes"):
        read(data, limit=f"bytes={len(data)}")
    other = workbook([[5, 6]])
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(InputError, match="pip install openpyxl"):
        read(other)


@pytest.mark.parametrize(
    "label",
    ["% fat", "# of visits", "#tag", "// x", "sep=;", "% bip", "# Nodes: 9 Edges: 9", "graph [",
     '{"a"', "<?xml", "*Vertices 3", "p edge 3 3", "'q", "(a", "a\tb", "a\nb", "1.0", "a: b"],
)  # fmt: skip
def test_no_label_is_a_comment_or_a_mark(label, read, saved):
    rows = [[label, "x"], ["x", "y"], ["y", label], [label, "z"]]
    for options in {"header": "no"}, {"format": "adjlist", "header": "no"}:
        labels, edges = read(workbook(rows), **options)
        assert labels == sorted([label, *"xyz"]) and len(edges) == 4
    colors = {label: "1", "x": "2", "y": "3", "z": "2"}
    graph = read_graph(saved(workbook([HEAD, *rows])))
    assert read_coloring(saved(workbook(map(list, colors.items()))), graph) == colors


def test_equal_values_are_one_vertex(read):
    rows = [[date(2020, 1, 2), 2.0], ["2", datetime(2020, 1, 2, 9)], [0.5, "2020-01-02"], [True, 2]]
    labels, _ = read(workbook([HEAD, *rows]))
    assert labels == ["0.5", "2", "2020-01-02", "2020-01-02 09:00:00", "True"]


def test_a_table_may_stand_anywhere_and_keeps_the_sheets_numbers(read):
    rows = [[], [], *({3: v, 4: "likes", 9: u} for v, u in ["ab", "bc", "ca"])]
    with pytest.raises(InputError, match=r"row 4: .*--columns 3,9 gives 3 vertices, 3 edges"):
        read(workbook(rows))
    assert read(workbook(rows), columns="3,9")[1] == ["a-b", "a-c", "b-c"]
    with pytest.raises(InputError, match="--columns takes"):
        read(workbook(rows), columns="1,2")


def test_a_far_cell_does_not_widen_the_table(read):
    data = workbook([HEAD, *({1: v, 2: v + 1, 16_384: "far"} for v in range(100))])
    assert len(read(data, limit="bytes=100k")[1]) == 100


@pytest.mark.parametrize(
    ("value", "why"),
    [("=A2", "never computed"), ("#REF!", "error value #REF!"), (1.5e19, "digits are lost")],
)
def test_a_cell_with_no_certain_value_is_refused_where_it_counts(value, why, read, saved):
    with pytest.raises(InputError, match=f"cell B3 holds .*{why}"):
        read(workbook([HEAD, [1, 2], [2, value]]))
    with pytest.raises(InputError, match=f"cell B1 holds .*{why}"):
        read(workbook([[0, value, 1], [1, 0, 1], [1, 1, 0]]), format="adjacency")
    with pytest.raises(InputError, match=f"cell B2 holds .*{why}"):
        read_coloring(saved(workbook([[0, 1], [1, value]])), read_graph("example:path-2"))
    assert read(workbook([[*HEAD, "weight"], [1, 2, value]]))[1] == ["1-2"]


def test_a_formula_has_its_stored_value_unless_that_is_a_placeholder(read):
    def storing(value):
        file = io.BytesIO()
        with (
            zipfile.ZipFile(io.BytesIO(workbook([HEAD, [1, "=A2+6"]]))) as old,
            zipfile.ZipFile(file, "w") as new,
        ):
            for name in old.namelist():
                new.writestr(name, re.sub(rb"<v ?/>|<v></v>", b"<v>%d</v>" % value, old.read(name)))
        return file.getvalue()

    assert read(storing(7))[1] == ["1-7"]
    with pytest.raises(InputError, match="never computed"):
        read(storing(0))


def test_merged_cells_are_refused_among_the_ends(read):
    rows = [["My edges"], [*HEAD, "kind"], ["a", "b", "x"], ["b", "c", "x"]]
    assert read(workbook(rows, merged=["A1:C1", "C3:C4"]))[1] == ["a-b", "b-c"]
    for span in "A3:A4", "A4:B4":
        for options in {}, {"format": "adjlist"}:
            with pytest.raises(InputError, match=f"{span} are merged cells"):
                read(workbook(rows, merged=[span]), **options)
