from pathlib import Path

import pytest

from certify import read_graph
from tests.reference.audits.readers import read_arcs, read_coloring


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
