"""The worked example in docs/examples runs, and is proved."""

import importlib
import re
import shutil
from collections import Counter
from functools import partial
from pathlib import Path

import networkx as nx
import pytest

import arbcolor
from proofs.deductive import provers

EXAMPLES = Path(__file__).parents[1] / "docs" / "examples"

needs_why3 = pytest.mark.skipif(
    not all(map(shutil.which, provers.TOOLS)), reason="needs the verifier: see `make verify`"
)


@pytest.fixture
def lines(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    return importlib.import_module("lines")


@pytest.fixture
def seen(lines, monkeypatch):
    """How often a vertex moved, a vertex settled, and the loop went round."""
    counts, rule, step = Counter(), lines.move_or_settle, lines.quick_arbdefective

    def counted_rule(color, heard, now, q, d):
        after = rule(color, heard, now, q, d)
        counts["moved" if after >= q else "settled"] += 1
        return after

    def counted_step(*arguments, **keywords):
        counts["iterations"] += 1
        return step(*arguments, **keywords)

    monkeypatch.setattr(lines, "move_or_settle", counted_rule)
    monkeypatch.setattr(lines, "quick_arbdefective", counted_step)
    return counts


def test_the_coloring_is_legal_with_the_palette_of_algorithm_2_in_fewer_rounds(lines, seen):
    for graph, p in [
        (nx.gnm_random_graph(300, 1800, seed=1), 6),
        (nx.gnm_random_graph(120, 4000, seed=1), 4),
        (nx.les_miserables_graph(), 4),
    ]:
        before = seen["iterations"]
        result = arbcolor.run_procedure(partial(lines.quick_legal_coloring, p=p), graph)
        theirs = arbcolor.plan(len(graph), result.arboricity_bound, p=p)["legal"]
        assert all(result.colors[u] != result.colors[v] for u, v in graph.edges)
        assert result.palette == theirs.palette
        assert result.rounds_scheduled < theirs.rounds_scheduled
        assert seen["iterations"] - before == theirs.iterations > 0
    assert seen["moved"] > 0 < seen["settled"]


@pytest.mark.parametrize("d", [0, 1, 2])
def test_vertices_that_are_in_each_others_way_move_and_then_settle(lines, seen, d):
    graph = nx.random_regular_graph(12, 400, seed=1)
    procedure = partial(lines.color_along_lines, degree=12, d=d)
    result = arbcolor.run_procedure(procedure, graph, arbdefect=d)
    assert result.palette == 29  # the least prime above twice the degree
    assert seen["moved"] > 0 < seen["settled"]


def test_a_p_with_which_the_loop_would_not_end_is_refused(lines):
    with pytest.raises(ValueError, match="p must exceed 3"):
        arbcolor.plan(100, 10, procedure=partial(lines.quick_legal_coloring, p=3))


@needs_why3
@pytest.mark.slow
def test_the_example_is_proved(shell, tmp_path):
    for name in "lines.py", "lines.mlw":
        shutil.copy(EXAMPLES / name, tmp_path)
    said = shell("arbprove verify lines.py").stdout
    assert "PROVED: the contracts of lines.py hold on all graphs." in said
    assert "NO CONTRACT" not in said


@needs_why3
@pytest.mark.slow
def test_one_round_more_than_is_claimed_is_not_proved(shell, tmp_path):
    """To be quick, this keeps only `color_along_lines`, and only what its rounds depend on."""
    code = (EXAMPLES / "lines.py").read_text().partition("def quick_arbdefective")[0]
    about_colors = "ensures is_arbdefective", "ensures has_palette", "call lines_give_arbdefect"
    code = "\n".join(x for x in code.splitlines() if not any(y in x for y in about_colors))
    lemmas = (EXAMPLES / "lines.mlw").read_text().partition("predicate follows_the_rule")[0]
    lemmas = re.sub(r"use arguments\..*", "", lemmas)  # the toolbox, which is exported, stays
    (tmp_path / "wrong.py").write_text(code.replace("q=q), q)", "q=q), q + 1)"))
    (tmp_path / "wrong.mlw").write_text(f"{lemmas}end")
    said = shell("arbprove verify wrong.py", status=1).stdout
    assert said.count("UNPROVED") == 1
    assert "Postcondition\n    #: ensures took == lines_rounds(" in said
