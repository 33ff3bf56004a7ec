"""A sweep that a release could make tries the same graphs, and resumes that release's journal.

The digests and the journals were made by the releases, with the programs below.
"""

import json
import shutil
from hashlib import sha256
from pathlib import Path

import networkx as nx
import pytest

from proofs import smallest_counterexample

FROZEN = Path(__file__).parents[2] / "frozen"
MINE = """
def color(graph):
    return {v: v for v in graph}

def guess(vertex):
    yield None
    return vertex.random.randrange(1000)

size = len
accept = lambda graph, output: True
apart = lambda graph: []
"""
ROWS = """awk '$1 == "p" {for (v = 1; v <= $3; v++) print v, v}'"""
STREAM = 'while read -r g; do echo $(seq $(($(printf %d "\'$g") - 63))); done'
SWEEPS = {
    "function": "--function mine:color --max-vertices 5 --labellings 2 --id-bits 9 --seed 3",
    "program": "--function mine:guess --max-vertices 5 --max-rounds 4 --timeout 99",
    "command": "--command 'sh rows {graph}' --max-vertices 4 --colors delta+1 --result-header no",
    "stream": "--stream 'sh stream' --max-vertices 5 --labellings 1 --defect 1",
    "procedures": "--quick --max-vertices 3",
    # From release 1.1, with each option that it added to a journal's key.
    "sampled": "--function mine:guess --graphs rooted-trees --max-vertices 2 --sample-to 3 "
    "--palette 0.. --colors mine:size --max-message-bits delta+1 --check mine:accept",
    "layers": "--command 'sh rows {graph}' --graph-format dimacs --max-vertices 2 --result-shift 0 "
    "--layers --degree 0",
    "forests": "--function mine:apart --max-vertices 1 --rerun 5:7 --forests --count 0",
}


def digest(vertex_program, most, wrong_from, options):
    """Of all that the program is shown, in order."""
    seen = []

    def function(graph):
        seen.append(nx.to_dict_of_lists(graph))
        return {v: v * (len(graph) < wrong_from) for v in graph}

    def program(vertex):
        heard = yield vertex.id
        seen.append((vertex.id, heard, vertex.id_range, vertex.input, vertex.random.random()))
        return vertex.id * (vertex.n < wrong_from)

    smallest_counterexample(program if vertex_program else function, most, **options)
    return sha256(repr(seen).encode()).hexdigest()[:12]


CALLS = [
    (False, 6, 9, {}),
    (False, 7, 6, {"labellings": 3, "seed": 5}),
    (False, 4, 9, {"id_bits": 32}),
    (True, 6, 9, {"labellings": 2, "id_bits": 64, "max_rounds": 1}),
    (True, 6, 5, {"seed": 1, "defect": 2}),
]
DIGESTS = ["f14ca495dbac", "41fc9ec228ee", "3e1fd8c4cdbc", "3ff74200a03e", "783fc3fdd6bd"]


@pytest.mark.parametrize(("call", "released"), list(zip(CALLS, DIGESTS, strict=True)))
@pytest.mark.filterwarnings("ignore:.*may not be colors")
def test_a_call_tries_what_it_did(call, released):
    assert digest(*call) == released


def write_programs(folder):
    for name, text in ("mine.py", MINE), ("rows", f"{ROWS} $1"), ("stream", STREAM):
        (folder / name).write_text(text)


@pytest.mark.parametrize("name", SWEEPS)
def test_a_journal_resumes_to_the_same_end(name, shell, tmp_path):
    write_programs(tmp_path)
    whole = FROZEN / f"{name}.journal"
    heading, first, *rest = whole.read_text().splitlines(keepends=True)
    (tmp_path / "journal").write_text(heading + first)
    chunks = [json.loads(line) for line in (first, *rest)]
    found = next((chunk[2] for chunk in chunks if chunk[2]), None)
    line = f"arbprove exhaust {SWEEPS[name]} --resume journal --json --jobs 1"
    said = json.loads(shell(line, int(bool(found))).stdout)
    if found:
        assert said["counterexample"]["graph6"] == found[2]
        shell(said["counterexample"]["reproduce"], 1)
    else:
        assert said["exercised"]["graphs"] == sum(chunk[1]["graphs"] for chunk in chunks)
    shutil.copy(whole, tmp_path / "journal")
    assert json.loads(shell(line, int(bool(found))).stdout)["exercised"] == said["exercised"]


@pytest.mark.parametrize("later", ["--palette 0..", "--sample-to 9", "--check mine:color"])
def test_a_journal_does_not_serve_a_sweep_that_asks_more(later, shell, tmp_path):
    write_programs(tmp_path)
    shutil.copy(FROZEN / "function.journal", tmp_path / "journal")
    line = f"arbprove exhaust {SWEEPS['function']} --resume journal {later}"
    assert "not the journal" in shell(line, 2).stderr
