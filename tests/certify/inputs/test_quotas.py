import gzip
import json
import subprocess
import sys
import tracemalloc

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify.errors import InputError
from certify.inputs import Limits, parse_json

UNDER_A_GIGABYTE = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
from certify.errors import InputError
from certify.inputs import read_graph
try:
    read_graph(sys.argv[1])
except InputError as error:
    print(error)
"""
ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
HOSTILE = {
    "dimacs": ("p edge 999999999999 0", "--limit vertices=N"),
    "memory": ("p edge 9999999 0", "9,999,999 vertices need at least"),
    "cut short": ("p edge 9999999 5\ne 1 2", "cut short"),
    "dot": ("graph{" + "--".join([f"{{{' '.join(map(str, range(11_000)))}}}"] * 2), "edges=N"),
    "dimacs edges": ("p edge 9 999999999999", "--limit edges=N"),
    "dimacs digits": (f"p edge {'9' * 10**6} 0", "--limit digits=N"),
    "mtx": ("%%MatrixMarket matrix array\n999999999999 999999999999", "--limit vertices=N"),
    "pajek": ("*Vertices 999999999999", "--limit vertices=N"),
    "sparse6": (":~~~~~~~~", "--limit vertices=N"),
    "gzip": (gzip.compress(b"1 2\n" * 10**6) * 500, "--limit bytes=N"),
    "entities": (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><graphml>&e12;</graphml>', "entity"),
    "xml depth": ("<graphml>" + "<a>" * 10**6, "--limit depth=N"),
    "gml depth": ("graph [ " * 10**6, "--limit depth=N"),
    "json depth": ('{"a":' + "[" * 10**6, "--limit depth=N"),
    "json digits": ('{"a":' + "9" * 10**7 + "}", "--limit digits=N"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces RLIMIT_AS")
@pytest.mark.parametrize("name", [*HOSTILE, "example:complete-1000000"])
def test_a_hostile_input_is_refused_within_a_gigabyte(saved, name):
    content, message = HOSTILE.get(name, (None, "--limit edges=N"))
    command = [sys.executable, "-c", UNDER_A_GIGABYTE, saved(content) if content else name]
    assert message in subprocess.check_output(command, text=True)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("200000 2\n1 2\n2 3\n", "yes declares 200,000 vertices, 2 edges; --header no gives 4 v"),
        ("p edge 200000 1\ne 0 1\n", "--format dimacs0 declares 200,000 vertices, 1 edge"),
    ],
)
def test_declared_vertices_are_not_built_for_the_sake_of_advice(read, text, advice):
    with pytest.raises(InputError, match=advice):
        read(text)


@pytest.mark.parametrize("text", ["1 2\n2 3\n", "p edge 3 2\ne 1 2\ne 2 3\n", "Bg\n", ":Bd\n"])
@pytest.mark.parametrize("name", ["vertices", "edges", "bytes"])
def test_a_limit_admits_its_value_and_no_more(read, text, name):
    size = {"vertices": 3, "edges": 2, "bytes": len(text)}[name]
    assert len(read(text, limit=f"{name}={size}")[1]) == 2
    with pytest.raises(InputError, match=f"--limit {name}=N"):
        read(text, limit=f"{name}={size - 1}")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"a": {"b": 1},\n"b": "a",\n"\\u0061": 2}', "line 3: the key 'a' appears twice"),
        ('["NaN",\nNaN]', "line 2: NaN is not"),
        ("[\n-Infinity]", "line 2: Infinity is not"),
        ('[\n"123456"]', "line 2: over the limit of 5 digits"),
        ("[[\n[[]]]]", "line 2: over the limit of 3 levels"),
        ("[1,\n]", "line [12], column .: not valid JSON"),
    ],
)
def test_json_faults_are_given_with_their_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_json(text, Limits(depth=3, digits=5))


@pytest.mark.parametrize(
    "text",
    [
        "p edge 400000 5\n",
        "%%MatrixMarket matrix coordinate\n400000 400000 5\n",
        "*Vertices 400000\n*Edges\n1\n",
        "400000 1\n2\n3\n",
    ],
)
def test_nothing_is_built_for_a_broken_files_count(read, text):
    tracemalloc.start()
    with pytest.raises(InputError):
        read(text, "g.graph")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5_000_000


def test_limits_raised_beyond_pythons_own_still_give_a_message():
    with pytest.raises(InputError, match="than Python can read"):
        parse_json("[" * 10**6, Limits(depth=10**7))


def depth_of(value):
    if not isinstance(value, list | dict):
        return 0
    return 1 + max(map(depth_of, value.values() if isinstance(value, dict) else value), default=0)


TRICKY = st.text('[]{}"\\é,')


@given(st.recursive(TRICKY, lambda inner: st.lists(inner) | st.dictionaries(TRICKY, inner)))
def test_depth_is_exact_whatever_the_strings_hold(value):
    text, depth = json.dumps([value], ensure_ascii=False), depth_of([value])
    assert parse_json(text, Limits(depth=depth)) == [value]
    with pytest.raises(InputError, match="--limit depth"):
        parse_json(text, Limits(depth=depth - 1))
