"""Fuzz the readers and the certificate loader: `python tests/tools/fuzz.py SECONDS`.

An input's first byte chooses the target. Only `InputError`, and the kernel's `Rejected`, may come
out. A traceback or a hang ends the run, and libFuzzer saves the input in the current folder.
"""

import gzip
import json
import re
import sys
import tempfile
from contextlib import suppress
from importlib import import_module
from pathlib import Path

GRAPHS = [
    ("", b"# Nodes: 3 Edges: 2\n1 2\n2 3\n"),
    ("", b'sep=;\nTitle\n;Source;Target\n0;"a ""b";c\n'),
    ("", b"(0, 0) (0, 1) {'weight': 4}\n'a b' c {}\n"),
    ("", b"% bip unweighted\n% 2 1 2\n1 1 0.5\n1 2 1e3\n"),
    ("", b"4 2\n1.0 2.0\n2 3\n"),
    ("", gzip.compress("a,b\nb,é\n".encode("utf-16"))),
    ("", b"c paw\np edge 3 2\nn 1 5\ne 1 2\ne 2 3\n"),
    ("", b"3 2 11\n1 2 5\n1 1 5 3 5\n1 2 5\n"),
    ("", b"%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.0\n2 3 1\n"),
    ("", b"%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n"),
    ("", b'*Network n\n*Vertices 2\n1 "a"\n*Arcslist\n1 2\n*Edges\n1: 1 2\n*Matrix\n0 1\n1 0\n'),
    ("", b'graph [ directed 1 node [ id 1 label "&#233;" ] edge [ source 1 target 1 ] ]'),
    ("", b'<graphml><graph><node id="a"/><edge source="a" target="a"/></graph></graphml>'),
    ("", b'{"nodes": [{"id": [1]}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}'),
    ("", b'strict digraph G { rankdir=LR; a:n -> {b "c" + "d"} [label=<x>]; subgraph s { e } }'),
    ("", b'<gexf><graph><nodes><node id="a"/></nodes></graph></gexf>'),
    ("", b"*Vertices 3 1\n*Matrix\n1 0\n"),
    ("", b"Title\n0,1,1\n1,0,1\n1,1,0\n"),
    ("", b"#x\n# GMT Fri Dec 18\n# \na b\nb\n"),
    ("", b"0: [1, 2]\n1: [0]\n2: [0]\n"),
    ("", b'{"graph": {"nodes": [{"key": "a"}], "edges": [["a", "a"]]}}'),
    ("", b"&BP_\n"),
    ("", b">>graph6<<Dhc\n"),
    ("", b":Fa@x^\n"),
    ("adjacency", b",a,b\na,0,1\nb,1,0\n"),
    ("adjlist", b"a b c\nb\n"),
    ("metis", b"3 1\n2\n1\n\n"),
]
RESULTS = [
    *(b'vertex,color\na,1\n"b",1.0\n', b"1\n2\n1\n", b'{"a": 1}', b"[1, 2]", b"a b\nb c\n"),
    *(b"s col 2\nl 0 1\nl 1 2\nl 3 1\n", b"2 0\n0 1 0 0\n", b"Vertex 0 : 1\n[Total Colors = 1]\n"),
    *(b'[{"id": "a", "color": 1}]', b"{0: 1, 1: 0, 3: 1}", b"Color 1: 0 3\nColor 2: 1\n"),
    *(b"0:1 1:0 3:1\n", b"x = array1d(1..3, [0, 1, 0]);\n", b"n,id,color\n1,a,?\n2,b,1\n"),
    b'{"nodes": [{"id": 0, "member": true}], "colors": [1], "num_colors": 1}',
]
FLAGS = [{}, {"header": "yes"}, {"header": "no"}, {"columns": "2,3"}, {"pick": "2"}]


def targets_and_seeds():
    """Functions of a text, and first inputs as (target, bytes)."""
    import networkx as nx

    from certify import kernel
    from certify.inputs import Limits, parse_json
    from certify.inputs.canonical import from_networkx
    from certify.inputs.reading import FORMATS, graph_of
    from certify.inputs.source import Source
    from reference.audits.reading import arcs_of, coloring_of, members_of
    from reference.runs.runner import run

    limits = Limits(vertices=300, edges=10_000, bytes=100_000)
    path, petersen = from_networkx(nx.path_graph("abc"))[0], nx.petersen_graph()

    def graph_reader(**flags):
        def target(text):
            graph = graph_of(Source(text, limits, flags=flags))
            assert len(set(graph.labels)) == graph.vertices and graph.digest
            for v, near in enumerate(graph.neighbors):
                assert near == sorted(set(near) - {v})
                assert all(v in graph.neighbors[u] for u in near)

        return target

    def result_reader(read, graph, **flags):
        def target(text):
            with suppress(kernel.Rejected):
                read(Source(text, limits, flags=flags), graph)

        return target

    def checker(graph):
        def target(text):
            with suppress(kernel.Rejected):
                kernel.check(graph, parse_json(text, limits))

        return target

    formats = ["", *FORMATS]
    targets = [graph_reader(format=format) for format in formats]
    seeds = [(formats.index(format), data) for format, data in GRAPHS]

    def add(target, *inputs):
        seeds.extend((len(targets), data) for data in inputs)
        targets.append(target)

    for flags in FLAGS[1:]:
        add(graph_reader(**flags), *(data for _, data in GRAPHS[:5]))
    gaps = graph_of(Source("0 1\n1 3\n", limits))
    for read in (coloring_of, arcs_of, members_of):
        for header in (None, "yes", "no"):
            add(result_reader(read, path, header=header), *RESULTS)
        for shift in (None, "1"):
            add(result_reader(read, gaps, shift=shift), *RESULTS)
    manual = (Path(__file__).resolve().parents[2] / "docs" / "certificates.md").read_text("utf-8")
    add(checker(path), re.search(r"(?s)```json\n(.*?)```", manual)[1].encode())
    legal = run("legal", petersen, p=4, arboricity=6, id_bits=32).certificate
    add(checker(from_networkx(petersen)[0]), json.dumps(legal, separators=(",", ":")).encode())
    return targets, seeds, limits


def main(seconds):
    import atheris

    with atheris.instrument_imports(include=["certify", "reference.audits"]):
        from certify.errors import InputError
        from certify.inputs.reading import FORMATS
        from certify.inputs.text import to_text

        readers = {f"inputs.{module}" for module in FORMATS.values()}
        for module in ["kernel", *sorted(readers)]:
            import_module(f"certify.{module}")
        import_module("reference.audits.reading")
    targets, seeds, limits = targets_and_seeds()

    def try_one(data):
        if data:
            with suppress(InputError):
                targets[data[0] % len(targets)](to_text(data[1:], limits))

    with tempfile.TemporaryDirectory() as corpus:
        for number, (target, data) in enumerate(seeds):
            Path(corpus, str(number)).write_bytes(bytes([target]) + data)
        options = [f"-max_total_time={seconds}", "-timeout=10", "-print_final_stats=1"]
        atheris.Setup([sys.argv[0], *options, corpus], try_one)
        atheris.Fuzz()


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 60)
