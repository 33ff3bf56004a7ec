"""Small rebuilds of the files that people bring, in inputs/, and what the command must say."""

from pathlib import Path

import pytest

from certify import InputError, read_graph
from tests.reference.audits.readers import read_arcs, read_coloring

INPUTS = Path(__file__).with_name("files")
THREE = "a legal coloring with 3 colors"
COMMANDS = [
    ("audit gap.txt --coloring gap_bad.txt", 1, "vertices 0 and 1 are adjacent"),
    ("audit gap.txt --coloring gap_colors.txt", 0, "2 has no edge"),
    ("audit gap.txt --coloring gap_l.txt", 0, "2 has no edge"),
    ("audit nx_name_key.json --coloring nx_name_key.badcolors", 1, "0 and 2 are adjacent"),
    ("audit nx_name_key.json --coloring nx_name_key.colors", 0, "a legal coloring"),
    ("audit k5.col --coloring k5_minus1.txt", 1, "uncolored"),
    ("audit k5.col --coloring k5_minus1.txt --allow-negative", 0, "with 5 colors"),
    ("audit zeros.mtx --coloring zeros.txt", 0, "--zeros keep"),
    ("audit zeros.mtx --coloring zeros.txt --zeros keep", 1, "1 and 3 are adjacent"),
    ("audit g6.col --coloring dimacs.sol", 0, THREE),
    ("audit gc_6_1 --header yes --coloring coursera.sol", 0, THREE),
    ("audit petersen.mtx --coloring colpack.txt", 0, THREE),
    ("audit people.csv --coloring neo_records.json", 0, THREE),
    ("audit k34.txt --orientation k34_arcs.txt --allow-cycles", 0, "of out-degree 2"),
    ("arboricity petersen.rua", 2, "Harwell-Boeing"),
    ("arboricity snapnodes.txt", 0, "declares 5 vertices, and 3 appear"),
    ("arboricity cut.col", 2, "cut short"),
]
SIZES = {
    "k4title.csv": (4, 6),
    "tri.dot": (3, 3),
    "kgx.tsv": (3, 3),
    "nxcomma.adjlist": (3, 2),
    "two_mode_matrix.net": (5, 4),
    "petersen.col.b": (10, 15),
    "petersen.gexf": (10, 15),
    "digraph6.d6": (3, 3),
    "ncon0.graph": (3, 2),
    "commented_size.edgelist": (3, 2),
    "stray_cr.col": (3, 2),
    "neglist.net": (3, 2),
    "noid.gml": (3, 1),
    "plus.gml": (2, 1),
    "d3_index_ids.json": (3, 2),
    "pandas_header.csv": (3, 2),
}


@pytest.mark.parametrize(("line", "status", "words"), COMMANDS)
def test_the_verdict_is_about_the_file_as_it_was_meant(command, line, status, words):
    found, said = command(line)
    assert found == status and words in said, said


@pytest.mark.parametrize("name", SIZES)
def test_each_graph_has_its_size(name):
    graph = read_graph(INPUTS / name)
    assert (graph.vertices, graph.edges) == SIZES[name]


def test_binary_dimacs_holds_the_same_graph_as_its_text(saved):
    data = (INPUTS / "petersen.col.b").read_bytes()
    assert read_graph(saved(data)).digest == read_graph(INPUTS / "petersen.mtx").digest
    with pytest.raises(InputError, match="10 vertices take 12 bytes, not 11: it is cut short"):
        read_graph(saved(data[:-1]))


@pytest.mark.parametrize("name", ["out.tsv", "out.CSV"])
def test_a_formula_is_written_as_text_and_read_back(command, name):
    _, said = command(f"color formula.csv -o {name}")
    assert "--raw-labels" in said and ("--separator" in said) == (name == "out.CSV")
    assert "\n'=1+1\t" in Path(name).read_text()
    assert set(read_coloring(name, read_graph("formula.csv"))) == {"=1+1", "Bob", "007"}
    command(f"color formula.csv -o {name} --raw-labels")
    assert "\n=1+1\t" in Path(name).read_text()


@pytest.mark.parametrize("separator", ["tab", "comma", "semicolon", "pipe", "space"])
def test_written_arcs_are_the_graph_again(command, separator):
    Path("g.txt").write_text("source\ttarget\n=a\t'=a\n=a\tx,@y\n-1\tx,@y\n+b c\t=a\n")
    graph = read_graph("g.txt")
    assert command(f"orient g.txt -o arcs.csv --separator {separator}")[0] == 0
    assert ",@" not in Path("arcs.csv").read_text()
    assert read_graph("arcs.csv", header="no").digest == graph.digest
    assert {end for arc in read_arcs("arcs.csv", graph) for end in arc} == set(graph.labels)
