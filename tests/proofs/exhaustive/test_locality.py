"""arbprove's checks catch faults in rounds, waits, ties and locality."""

import runpy
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest

from certify.inputs.objects.adapters import adapt
from proofs.exhaustive import graphs, locality
from proofs.exhaustive.procedures import Procedures, failure_of_one_run
from proofs.exhaustive.sweep import judge_all
from reference.engines.rows import Rows
from reference.network.plain import Network
from reference.procedures import mis
from reference.procedures.outputs import Coloring
from reference.runs import catalog

FAULTS = runpy.run_path(str(Path(__file__).with_name("round_faults.py")))["FAULTS"]
KEPT, TAKE = Rows.kept, Rows.take


def plant(monkeypatch, start):
    (description,) = (text for text in FAULTS if text.startswith(start))
    # Faults patch these for the length of a call, and the vertices' calls do not end in order.
    for method in ("wave", "_count"):
        monkeypatch.setattr(Network, method, getattr(Network, method))
    FAULTS[description](monkeypatch)


@pytest.mark.parametrize("description", FAULTS)
def test_a_fault_written_without_sight_of_the_checks_is_caught(monkeypatch, description):
    FAULTS[description](monkeypatch)
    # On 8 vertices with a = ε = 1, n is an exact power of (A + 1)/2a.
    exact = failure_of_one_run(
        adapt(nx.path_graph(8)).graph, "h-partition", {"epsilon": 1}, Counter()
    )
    swept = (judge_all(Procedures(), [line], None).smallest for line in graphs.unlabelled_up_to(5))
    assert exact or any(swept)


@pytest.mark.parametrize(
    ("fault", "name"),
    [
        ("MIS ordered by identifier", "mis"),
        ("MIS as a central greedy pass", "mis"),
        ("Arb-Recolor counted as 0 rounds", "arb-recolor"),
        ("compaction's wave cut short", "legal"),
        ("Lemma 2.4 breaks ties", "forests"),
        ("sparse identifiers are replaced", "linial"),
    ],
)
def test_the_literal_network_catches_it_with_no_checker_and_no_manual(monkeypatch, fault, name):
    assert not locality.ledger_entries(name)[0].failure
    plant(monkeypatch, fault)
    assert locality.ledger_entries(name)[0].failure


@pytest.mark.parametrize(
    ("method", "fault"),
    [
        ("kept", lambda rows, compare, table: KEPT(rows, compare, table % 256)),
        ("take", lambda rows, vertices: TAKE(rows, vertices[::-1])),
    ],
)
def test_a_fault_that_only_arrays_have_is_caught(monkeypatch, method, fault):
    monkeypatch.setattr(Rows, method, fault)
    assert "packing the links in arrays changes" in locality.ledger_entries("forests")[0].failure


def test_a_wave_that_outruns_its_schedule_fails_on_the_literal_network(monkeypatch):
    monkeypatch.setattr(mis, "linear", lambda G, *_: Coloring(G.net.ids, 3))
    monkeypatch.setattr(locality, "locally", locality.literally)
    assert "still waited" in locality.ledger_entries("mis")[0].failure


def test_a_case_that_falls_back_exercises_nothing(monkeypatch):
    entry = catalog.CATALOG["linear"]
    monkeypatch.setitem(catalog.CATALOG, "linear", entry._replace(case=catalog.TIGHT))
    assert "main branch" in locality.ledger_entries("linear")[0].failure
