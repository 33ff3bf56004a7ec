import random

import networkx as nx
import pytest

from reference.runs.catalog import ALGORITHMS

FIGURES = (
    *("vertices", "edges", "verified", "procedure", "branch", "colors_used", "palette"),
    *("iterations", "arboricity_bound", "rounds_scheduled", "rounds_active"),
)
HUGE = "lesmis.txt --algorithm subquadratic -d 0 --arboricity 1000000000 --id-bits 64 --seed 5"
LINES = [
    *(f"lesmis.txt --algorithm {name} --id-bits 32" for name in ALGORITHMS),
    "lesmis.txt -p 6 --compact 3 --epsilon 1/10 --separator comma",
    "lesmis.txt --algorithm linear --mu 1 --arboricity 256",
    "lesmis.txt --id-bits 7",  # many draws repeat
    "lesmis.txt --arboricity 5",  # below the arboricity, and yet it does not stall
    HUGE,
    f"{HUGE} --compact 2",
]
SHAPES = [f"{name}.txt" for name in ("ba", "gnm", "grid", "star", "lollipop", "tree")]
# Small blocks and batches, so that a small graph takes many of them.
SMALL = """
from reference.engines import rows
from reference.runs.sharded import lines
rows.BATCH, lines.BLOCK = 100, 1000
"""


@pytest.fixture(autouse=True)
def _graphs(tmp_path):
    graphs = {
        "lesmis": nx.les_miserables_graph(),
        "ba": nx.barabasi_albert_graph(150, 4, 1),
        "gnm": nx.gnm_random_graph(40, 500, 1),
        "grid": nx.grid_2d_graph(9, 9),
        "star": nx.star_graph(50),
        "lollipop": nx.lollipop_graph(5, 30),
        "tree": nx.random_labeled_tree(200, seed=1),
    }
    for name, graph in graphs.items():
        label = dict(zip(graph, random.Random(1).sample(range(10**6), len(graph))))
        text = "".join(f"{label[v]} {label[u]}\n" for v, u in graph.edges)
        (tmp_path / f"{name}.txt").write_text(text)


@pytest.mark.slow
def test_the_output_is_the_local_one_byte_for_byte(colored):
    local = colored(LINES + SHAPES)
    assert int(local[HUGE][2]["palette"]) > 2**64
    for ranks in (1, 2, 4):
        lines = LINES + SHAPES * (ranks == 2)
        for line, (status, output, fields, _) in colored(lines, ranks, SMALL).items():
            assert (status, output) == (0, local[line][1]), (ranks, line)
            assert [fields[name] for name in FIGURES] == [local[line][2][name] for name in FIGURES]
            assert (fields["messages"] > 0) == (ranks > 1)
            assert (fields["shards"], fields["chain_certificate"]) == (ranks, False)
            assert fields["proved"].startswith(f"a legal coloring, checked in {ranks} shard")


def test_compaction_is_suggested_once_and_as_the_local_engine_does(colored):
    lines = ["lesmis.txt -p 4", "lesmis.txt -p 4 --compact 0", "lesmis.txt -p 4 --arboricity 9"]
    local, sharded = ([x[3] for x in colored(lines, ranks).values()] for ranks in (0, 2))
    assert sharded == local and [text.count("--compact 30") for text in local] == [1, 0, 0]


def test_the_verdict_claims_only_what_was_checked(shell):
    done = shell("mpiexec -n 2 arbcolor color lesmis.txt --engine sharded -o -")
    assert done.stdout == shell("arbcolor color lesmis.txt -o -").stdout
    proved = "a legal coloring, checked in 2 shards, with no chain certificate"
    assert done.stderr.endswith(f"\nVERIFIED: {proved}\n")


# Each seed plants one fault, on rank 1 alone.
PLANTED = """
from unittest.mock import patch
from reference.engines.mpi import MpiNetwork
from reference.runs.sharded import table

format_lines, tell = table.format_lines, MpiNetwork._tell
planted = lambda seed: RANK == 1 and sys.argv[-1] == seed

def deaf(net, senders, states):
    speakers, said = tell(net, senders, states)
    said[len(senders) :] *= not planted("1")
    return speakers, said

def miswritten(*arguments):
    pieces, used = format_lines(*arguments)
    rows = b"".join(pieces).splitlines(keepends=True)
    if planted("2"):
        rows = [row.split()[0] + b"\\t1\\n" for row in rows]
    rows = rows[planted("3") :] + rows[-1:] * planted("4")
    return [b"".join(rows), *[b""] * (len(pieces) - 1)], used

def wave(net, *arguments, wave=MpiNetwork.wave):
    with patch.object(net, "_tell", deaf.__get__(net)):
        return wave(net, *arguments)

table.format_lines, MpiNetwork.wave = miswritten, wave
"""


def test_a_fault_on_one_rank_is_rejected_and_nothing_is_written(colored):
    answers = colored([f"gnm.txt -p 40 --seed {seed}" for seed in "1234"], 2, PLANTED).values()
    assert [(status, output, fields["rule"]) for status, output, fields, _ in answers] == [
        (1, "untouched", rule) for rule in ("defect", "defect", "missing-vertex", "repeated-vertex")
    ]


def test_what_it_cannot_do_is_refused_once(colored, tmp_path):
    refusals = {
        "--certificate proof.json": "--certificate needs the whole graph",
        "--report page.html": "--report needs the whole graph",
        "--lower-bound": "--lower-bound needs the whole graph",
        "--ids ids.tsv": "--ids needs the whole graph",
        "--arboricity exact": "--arboricity exact needs the whole graph",
        "-o colors.GraphML": "-o colors.GraphML needs the whole graph",
        "--columns 2,1": "takes no --columns",
        "--arboricity 1": "a = 1 is too small, and the H-partition stalls",
        "--arboricity 0": "arboricity must be from 1",
        "--arboricity few": "a number or degeneracy",
        "--id-bits 3": "3 bits cannot give 77 vertices",
        "-t 3": "legal has no parameter t",
        "--limit edges=100": "over the limit of 100 edges",
        "-o lesmis.txt": "already reads or writes it",
        "-o nowhere/colors.tsv": "its folder does not exist",
        "-o /dev/full": "cannot write /dev/full",
    }
    answers = colored([f"lesmis.txt {flags}" for flags in refusals], 2).values()
    for words, (status, output, _, errors) in zip(refusals.values(), answers):
        assert (status, output, errors.count("error:")) == (2, "untouched", 1)
        assert words in errors
    assert not list(tmp_path.glob(".arbcolor-*"))


def test_a_rank_that_fails_alone_ends_them_all(shell, tmp_path):
    (tmp_path / "fails.py").write_text(
        "from reference.cli import main\n"
        "from reference.engines import forms  # before the rule is replaced\n"
        "from reference.engines.ranks import RANK\n"
        "from reference.procedures import h_partition\n"
        "if RANK == 1: h_partition.leave = lambda *_, **__: bytes(2**62)\n"
        "main()\n"
    )
    done = shell("mpiexec -n 2 python fails.py color ba.txt -o out --engine sharded", status=2)
    assert "error: rank 1: out of memory" in done.stderr
    assert not (tmp_path / "out").exists()
