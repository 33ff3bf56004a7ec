import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import InputError, read_graph
from certify.graph import Graph
from certify.inputs import Limits
from certify.inputs.canonical import canonical_order
from certify.inputs.source import Source
from certify.inputs.text import to_text
from reference.audits.reading import coloring_of
from tests.reference.audits.readers import read_arcs, read_coloring


def parse_coloring(text, graph):
    return coloring_of(Source(to_text(text.encode(), Limits()), Limits()), graph)


def on(labels):
    return Graph(canonical_order(labels), [[] for _ in labels])


WORDS, NUMBERS = on(["a", "b c", "d"]), on(["0", "1", "2"])


@pytest.mark.parametrize(
    "text",
    [
        "a\t1\nb c\t2\nd\t1\n",
        '# by hand\nd 1\n"b c" 2\n\na 1\na 1\n',
        "a,1\r\nb c,2\r\nd,1",
        "\ufeffVertex;Colour\na;1\nb c;2\nd;1\n",
        "color,node\n1,a\n2,b c\n1,d\n",
        ",name,degree,color\n0,a,7,1\n1,b c,7,2\n2,d,7,1\n",
        ",0\na,1\nb c,2\nd,1\n",
        "My best coloring\n\nperson, slot\na, 1\nb c, 2\nd, 1\n",
        "a,1\nb c,2\nd,1.0\n",
        "a,01\nb c,2\nd,1\n",
        "1\n2\n1\n",
        "color\n1\n2\n1\n",
        "1 2 1",
        "[1, 2, 1.0]",
        '{"a": 1, "b c": "2", "d": 1}',
        '{"colors": {"a": 1, "b c": 2, "d": 1}}',
        json.dumps({"nodes": [{"id": v, "color": 1 + (v == "b c")} for v in WORDS.labels]}),
    ],
)
def test_a_coloring_is_the_same_in_every_form(text):
    assert parse_coloring(text, WORDS) == {"a": "1", "b c": "2", "d": "1"}


@pytest.mark.parametrize(
    ("text", "colors"),
    [
        ("0 #ff0000\n1 #00ff00\n", {"0": "#ff0000", "1": "#00ff00"}),
        ("#ff0000\n#00ff00\n#ff0000\n", {"0": "#ff0000", "1": "#00ff00", "2": "#ff0000"}),
        ("0 000000\n1 00e000\n", {"0": "000000", "1": "00e000"}),
        ("0.0,light blue\n1.0,red\n", {"0": "light blue", "1": "red"}),
        ("7 1\n0 2\n", {"7": "1", "0": "2"}),
        ("0 1\n1 2\n", {"0": "1", "1": "2"}),
        ("0,1\n1,NaN\n", {"0": "1"}),
        ("[0, null, 1]", {"0": "0", "2": "1"}),
        (f"0 {2**70}\n1 {2**70 + 1}\n", {"0": str(2**70), "1": str(2**70 + 1)}),
    ],
)
def test_colors_are_any_text_and_odd_vertices_are_left_to_the_caller(text, colors):
    assert parse_coloring(text, NUMBERS) == colors


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1\n1 2\n1 3\n", "line 3: vertex '1' has two colors"),
        ("0,1\n0,5\n1,6\n2,5\n", "line 2: .*--result-header yes"),
        ("5\n6\n", "2 colors in order, for 3 vertices"),
        ("0,1\n1,\n2,1\n", "line 2: expected a vertex and its color"),
        ("0 1 2\n1 2 0\n", "line 1: expected a vertex and its color"),
        ("0\n0\n1\n2\n", "4 colors in order, for 3 vertices; --result-header yes gives 3"),
        ("", "it is empty"),
        ("# nothing\n", "it is empty"),
        ("{}", "it is empty"),
        ("[0, 1, 2, 3]", "4 colors in order"),
        ("[null, null, null]", "no vertex has a color"),
        ("[[0, 1], 2, 3]", "must be a number or a string"),
        ('{"0": 1,\n"0": 2}', "line 2: the key '0' appears twice"),
    ],
)
def test_a_doubtful_coloring_is_refused(saved, text, message):
    with pytest.raises(InputError, match=f"colors.txt: .*{message}"):
        read_coloring(saved(text, "colors.txt"), NUMBERS)


def test_colors_that_look_alike_get_a_notice(saved, notices):
    read_coloring(saved("0 red\n1 Red\n2 1\n3 1.0\n"), NUMBERS, notify=notices.append)
    assert "'1.0' and '1' for one color" in notices[0] and "different colors" in notices[1]


def test_the_header_flag_overrides_the_labels(saved):
    assert read_coloring(saved("0,1\n0,5\n2,6\n"), NUMBERS, header="yes") == {"0": "5", "2": "6"}
    assert read_coloring(saved("7,a\n0,a\n"), NUMBERS, header="no") == {"7": "a", "0": "a"}
    assert read_arcs(saved("0,1\n1,2\n"), NUMBERS, header="yes") == [("1", "2")]


LABELS = st.text("a01. \t\n\"'#%,;{[/é", max_size=4) | st.sampled_from(
    ["vertex", "color", "source", "target", "sep=;", "```", "// a", "(0, 1)"]
)


def written(rows):
    """As arbcolor writes tables."""
    file = io.StringIO()
    for row in rows:
        marked = any(x != x.strip() or x[:1] in "#%" for x in row)
        quoting = csv.QUOTE_ALL if marked else csv.QUOTE_MINIMAL
        csv.writer(file, delimiter="\t", quoting=quoting, lineterminator="\n").writerow(row)
    return file.getvalue()


@given(st.dictionaries(LABELS, st.integers(1, 3).map(str)))
def test_written_colorings_come_back_whatever_the_labels(colors):
    assert parse_coloring(written(colors.items()), on(colors)) == colors


@given(st.lists(st.tuples(LABELS, LABELS)))
def test_written_arcs_come_back_whatever_the_labels(tmp_path_factory, arcs):
    path = tmp_path_factory.getbasetemp() / "arcs.tsv"
    path.write_text(written(arcs), encoding="utf-8")
    assert read_arcs(path, on({end for arc in arcs for end in arc})) == arcs


@pytest.mark.parametrize(
    "text",
    [
        "2 1\n0 1\n",
        "2 1 {}\n0 1 {'weight': 2}\n",
        "head,tail\n1,2\n1,0\n",
        ",source,target\n0,2,1\n1,0,1\n",
        "Some arcs of mine\nhere;there\n2;1\n0;1\n",
    ],
)
def test_arcs_keep_their_direction_and_order(saved, text):
    assert read_arcs(saved(text), NUMBERS) == [("2", "1"), ("0", "1")]


def test_an_arc_needs_two_ends(saved):
    with pytest.raises(InputError, match="line 2: expected a tail and a head"):
        read_arcs(saved("0 1\n2\n"), NUMBERS)


PATH = read_graph("example:path-3")


@pytest.mark.parametrize(
    "text",
    [
        "node,group,color\n0,a,1\n1,b,1\n2,a,1\n",
        "name,vertex,color\nx,0,1\ny,1,1\nz,2,1\n",
        "0: 1\n1: 1\n2: 1\n",
    ],
)
def test_colors_come_from_the_right_columns(saved, text):
    assert read_coloring(saved(text), PATH) == dict.fromkeys("012", "1")


def test_colors_by_position_on_named_vertices_get_a_notice(saved, notices):
    read_coloring(saved(str([0] * 15)), read_graph("example:florentine"), notify=notices.append)
    assert "in the order 'Acciaiuoli', 'Albizzi'" in notices[0]


def test_a_result_in_a_graph_format_is_refused_for_that_reason(saved):
    with pytest.raises(InputError, match="not read from XML"):
        read_coloring(saved("<?xml version='1.0'?>\n<graphml/>"), PATH)
    with pytest.raises(InputError, match="not read from JSON"):
        read_arcs(saved('{"directed": false}'), PATH)
