"""A certificate chooses its own claims. `require` holds it to those that the user needs."""

import json

import networkx as nx
import pytest

import arbcolor
from certify import InputError, Rejected, verify

GRAPH = nx.complete_graph(4)
RESULTS = {
    "legal": arbcolor.color(GRAPH, lower_bound=True),
    "one color": arbcolor.audit_coloring(GRAPH, [0] * 4, defect=3),
    "loose bound": arbcolor.audit_coloring(GRAPH, range(4), defect=3, colors=9),
    "arbdefect 0": arbcolor.audit_coloring(GRAPH, range(4), arbdefect=0),
    "arbdefect 1": arbcolor.audit_coloring(GRAPH, [0, 0, 1, 1], arbdefect=1),
    "acyclic": arbcolor.minimum_orientation(GRAPH, acyclic=True),
    "cyclic": arbcolor.minimum_orientation(GRAPH),
    "no arcs": arbcolor.audit_orientation(GRAPH, [], deficit=3),
    "arboricity": arbcolor.arboricity(GRAPH),
}


@pytest.mark.parametrize(
    ("require", "meet"),
    [
        ("legal", {"legal", "loose bound", "arbdefect 0"}),
        ("legal,colors=4", {"legal", "loose bound", "arbdefect 0"}),
        ("legal,colors=3", set()),
        ("coloring,colors=1", {"one color"}),
        ("arbdefective,arbdefect=1,colors=2", {"arbdefect 1"}),
        ("orientation,out_degree=3", {"acyclic", "no arcs"}),
        ("orientation,out_degree=3,deficit=0", {"acyclic"}),
        ("arcs, out-degree=2, deficit=0", {"cyclic"}),
        ("arcs,deficit=0", {"cyclic", "acyclic"}),
        ("forests,forests=2", {"arboricity"}),
        ("mis", set()),
    ],
)
def test_only_the_results_that_meet_a_requirement_pass(require, meet):
    for name, result in RESULTS.items():
        if name in meet:
            assert verify(GRAPH, result.certificate, require=require)
        else:
            with pytest.raises(Rejected, match="is required"):
                verify(GRAPH, result.certificate, require=require)


@pytest.mark.parametrize("require", ["", "colors=5", "legal,length=1", "legal,colors", "legal,", 5])
def test_a_requirement_that_makes_no_sense_is_bad_input(require):
    with pytest.raises(InputError, match="--require"):
        verify(GRAPH, RESULTS["legal"].certificate, require=require)


def test_arbcheck_holds_a_certificate_to_every_requirement(shell, tmp_path):
    (tmp_path / "proof.json").write_text(json.dumps(RESULTS["one color"].certificate))
    line = "arbcheck example:complete-4 proof.json --require"
    assert "VERIFIED" in shell(f"{line} coloring,defect=3").stdout
    assert "the kind legal is required" in shell(f"{line} legal --require coloring", 1).stdout


def test_swapped_arguments_and_both_digests_are_named():
    certificate = RESULTS["legal"].certificate
    with pytest.raises(InputError, match="swapped"):
        verify(certificate, GRAPH)
    other = nx.complete_graph("abcd")
    with pytest.raises(Rejected) as rejection:
        verify(other, certificate)
    for result in RESULTS["legal"], arbcolor.color(other):
        assert result.certificate["graph"]["digest"] in str(rejection.value)
