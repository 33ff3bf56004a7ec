"""numpy gives exactly the graph, the notices and the errors of the plain loops."""

from array import array
from contextlib import ExitStack
from itertools import chain
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs import bulk, parse_limits
from certify.inputs.reading import graph_of
from certify.inputs.source import Source

LAYOUTS = [
    ("", "{} {}"),
    ("", "{} {} {{}}"),
    ("", "{} {} {}"),
    ("", "{}, {}"),
    ("# Directed graph\n# Nodes: 4 Edges: 6\n", "{}\t{}"),
    ("% bip unweighted\n", "{} {}"),
    ("5 8\n", "{} {}"),
    ("w;to;from\n", "{};{};{}"),
    ("p edge 4 6\n", "e {} {}"),
    ("%%MatrixMarket matrix coordinate\n4 4 6\n", "{} {}"),
]
NUMBERS = ["1234", "0123456", ["1", "2", "02", "10"], ["7", str(2**32), "9" * 18, "9" * 19, "3"]]
JUNK = [*' \t\n,#%"{e0-+.\xa0\x1c\u0663', " {}", " x", "\n# note\n"]


@st.composite
def files(draw):
    top, form = draw(st.sampled_from(LAYOUTS))
    word = st.sampled_from(draw(st.sampled_from(NUMBERS)))
    rows = draw(st.lists(st.tuples(word, word, word), min_size=6, max_size=24))
    text = "".join(form.format(*row) + "\n" for row in rows)
    for junk in draw(st.lists(st.sampled_from(JUNK), max_size=2)):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + junk + text[at:]
    return top + text


def outcome(text, limit, block=None):
    notices = []
    with ExitStack() as stack:
        for module in ("builder", "formats.edgelist") if block else ():
            stack.enter_context(patch(f"certify.inputs.{module}.LARGE", 0))
            stack.enter_context(patch.object(bulk, "BLOCK", block))
        try:
            graph = graph_of(Source(text, parse_limits(limit), notices.append))
        except InputError as error:
            return str(error), notices
        views = graph.max_degree, graph.tails, graph.heads, graph.neighbors, graph.digest
        return graph.labels, graph.edges, views, notices


def agree(examples):
    @settings(max_examples=examples, derandomize=True, database=None, phases=["generate"])
    @given(files(), st.sampled_from(["", "", "vertices=4", "edges=9"]), st.sampled_from([1, 1, 9]))
    def on_one_file(text, limit, block):
        assert outcome(text, limit, block) == outcome(text, limit)

    on_one_file()


def test_numpy_and_the_loops_never_disagree():
    blocks, numbers = [], bulk.numbers

    def watched(*arguments):
        blocks.append(numbers(*arguments))
        return blocks[-1]

    with patch.object(bulk, "numbers", watched):
        agree(300)
    taken = sum(block is not None for block in blocks)
    assert taken > 100 and len(blocks) - taken > 30


def test_a_parser_that_drops_leading_zeros_is_caught():
    numbers = bulk.numbers
    careless = patch.object(bulk, "numbers", lambda b, line: numbers(b.replace(b"02", b"2"), line))
    with careless, pytest.raises(AssertionError):
        agree(500)


def test_a_large_graph_shares_one_int_for_each_vertex():
    text = "".join(f"{v} {v + step}\n" for v in range(40_000) for step in (1, 2, 3))
    graph = graph_of(Source(text, parse_limits(None)))
    ends = [*graph.tails, *(u for near in graph.neighbors for u in near)]
    assert (graph.edges, len(set(map(id, ends)))) == (120_000, 40_003)


@pytest.mark.parametrize("n", [0, 1, 10, 11, 2**16, 2**16 + 1, 2**17 + 5])
def test_arrays_give_the_lists_and_the_digest_of_a_plain_graph(n):
    """The sizes are those at which a number gains a digit, or the sort a second pass."""
    hubs = [v for v in (0, 9, 10, 2**16 - 1) if v < n]
    edges = [(v, u) for v in hubs for u in range(v + 1, n, v + 1)]
    labels = list(map(str, range(n)))
    plain = Graph.from_edges(labels, [v for v, _ in edges], [u for _, u in edges])
    large, *_ = bulk.simple_graph(labels, list(range(n)), array("I", chain(*edges[::-1])))
    for view in "tails", "heads", "neighbors", "max_degree", "digest":
        assert getattr(large, view) == getattr(plain, view)


@given(st.lists(st.tuples(st.integers(0, 10**18 - 1), st.integers(0, 999)), min_size=1))
def test_numbers_of_any_length_are_read_exactly(rows):
    block = b"".join(b"e %d, %d {}\n" % row for row in rows)
    assert bulk.numbers(block, b"e 0, 0 {}\n").tolist() == list(chain(*rows))
