"""Whatever is written is read back with the same digest, and the fast paths change nothing."""

import csv
import io
import json
from unicodedata import normalize
from unittest.mock import patch

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certify.errors import InputError
from certify.inputs import Limits
from certify.inputs.canonical import from_networkx
from certify.inputs.formats.graph6 import decode_graph6
from certify.inputs.reading import graph_of
from certify.inputs.source import Source

LABELS = st.text("ab0 é中,;'\"&<#%\t", min_size=1, max_size=4).map(lambda x: normalize("NFC", x))
fewer = settings(max_examples=40)


@st.composite
def graphs(draw, first=1, labels=None):
    if labels is None:
        nodes = list(range(first, first + draw(st.sampled_from([0, 1, 2, 3, 4, 8, 9, 16, 70]))))
    else:
        nodes = draw(st.lists(labels, unique=True, max_size=8))
    graph = nx.empty_graph(nodes)
    if nodes:
        pairs = draw(st.lists(st.tuples(*[st.sampled_from(nodes)] * 2), max_size=25))
        graph.add_edges_from((v, u) for v, u in pairs if v != u)
    return graph


def parsed(text, name="", notify=None, **flags):
    return graph_of(Source(text, Limits(), notify or print, name, flags))


def same(graph, original):
    expected = from_networkx(original)[0]
    return (graph.digest, graph.neighbors) == (expected.digest, expected.neighbors)


def dimacs(graph):
    return [f"p edge {len(graph)} {graph.size()}", *(f"e {u} {v}" for v, u in graph.edges)]


def metis(graph):
    return [f"{len(graph)} {graph.size()}", *(" ".join(map(str, graph[v])) for v in graph)]


def mtx(graph):
    yield "%%MatrixMarket matrix coordinate pattern symmetric"
    yield f"{len(graph)} {len(graph)} {graph.size()}"
    yield from (f"{u} {v}" for v, u in graph.edges)


def node_link(graph):
    return [json.dumps(nx.node_link_data(graph, edges="edges"))]


WRITERS = {
    "g.col": dimacs,
    "g.graph": metis,
    "g.mtx": mtx,
    "g.net": nx.generate_pajek,
    "g.gml": nx.generate_gml,
    "g.graphml": nx.generate_graphml,
    "g.json": node_link,
}


@pytest.mark.parametrize("name", WRITERS)
@fewer
@given(graphs())
def test_each_format_gives_back_its_graph(name, graph):
    assert same(parsed("\n".join(WRITERS[name](graph)), name), graph)


@pytest.mark.parametrize("name", ["g.gml", "g.graphml", "g.json"])
@fewer
@given(graphs(labels=LABELS))
def test_structured_formats_keep_any_label(name, graph):
    assert same(parsed("\n".join(WRITERS[name](graph))), graph)


@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@given(graphs(first=0), st.booleans())
def test_graph6_and_sparse6_agree_with_networkx(write, graph, header):
    line = write(graph, header=header).decode()
    assert same(decode_graph6(line), graph)
    assert same(parsed(line), graph)


@fewer
@given(graphs(first=0).filter(len))
def test_matrices_and_lists_of_neighbors_give_back_their_graph(graph):
    matrix = "\n".join(" ".join(str(int(u in graph[v])) for u in graph) for v in graph)
    assert same(parsed(matrix, format="adjacency"), graph)
    assert same(parsed("\n".join(nx.generate_adjlist(graph)), "g.adjlist"), graph)


@given(graphs(first=0).filter(nx.number_of_edges), st.randoms(use_true_random=False), st.booleans())
def test_an_edge_list_in_any_order_is_read_right_or_asked_about(graph, random, data):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    lines = list(nx.generate_edgelist(graph, data=data))
    random.shuffle(lines)
    try:
        assert same(parsed("\n".join(lines)), graph)
    except InputError as error:
        assert "may be the counts" in str(error)
    assert same(parsed("\n".join(lines), header="no"), graph)


@given(graphs(labels=LABELS.filter(lambda x: x == x.strip())), st.sampled_from(",;\t "))
def test_quoted_tables_keep_any_label(graph, separator):
    graph.remove_nodes_from(list(nx.isolates(graph)))
    file = io.StringIO()
    writer = csv.writer(file, delimiter=separator, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows([("source", "target"), *graph.edges])
    assert same(parsed(file.getvalue()), graph)


def outcome(text):
    notices = []
    try:
        return parsed(text, notify=notices.append).digest, notices
    except InputError as error:
        return str(error)


@st.composite
def nearly_clean_files(draw):
    top, prefix, separator, width, tail = draw(
        st.sampled_from(
            [
                ("", "", " ", 2, ""),
                ("", "", " ", 2, " {'w': 1}"),
                ("", "", " ", 3, ""),
                ("", "", "\t", 2, ""),
                ("", "", ", ", 3, ""),
                ("w to from\n", "", " ", 3, ""),
                ("w;to;from\n", "", ";", 3, ""),
                ("p edge 3 4\n", "e ", " ", 2, ""),
                ("%%MatrixMarket matrix coordinate\n3 3 4\n", "", " ", 2, ""),
            ]
        )
    )
    words = st.sampled_from(draw(st.sampled_from(["123", ["0", "1", "2", "02", "4"], "12ab"])))
    row = st.lists(words, min_size=width, max_size=width).map(separator.join)
    text = "".join(f"{prefix}{x}{tail}\n" for x in draw(st.lists(row, min_size=4, max_size=9)))
    for junk in draw(
        st.lists(st.sampled_from([*' \t\n,#%"{e0-\xa0\x1c', " {}", " x"]), max_size=2)
    ):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + junk + text[at:]
    return top + text


@pytest.mark.slow
def test_the_fast_path_and_the_careful_path_never_disagree():
    runs, clean_run = [], Source.clean_run

    def watched(*arguments):
        runs.append(clean_run(*arguments))
        return runs[-1]

    @settings(max_examples=600)
    @given(nearly_clean_files(), st.sampled_from([8, 20, 1000]))
    def agree(text, chunk):
        with patch.object(Source, "clean_run", lambda *_: ""):
            careful = outcome(text)
        with (
            patch.object(Source, "clean_run", watched),
            patch("certify.inputs.source.CHUNK", chunk),
        ):
            assert outcome(text) == careful

    agree()
    assert sum(map(bool, runs)) > 300 and "" in runs
