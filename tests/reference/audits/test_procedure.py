"""A user's procedure runs, is held to its own bounds, and fails with the rule and the vertex."""

import pickle
from fractions import Fraction
from functools import partial
from importlib import import_module
from operator import le, lt
from pathlib import Path

import networkx as nx
import pytest

import arbcolor
from arbcolor import InputError, Rejected, RuleError, run_procedure
from reference import procedures
from reference.network import HALTED
from reference.procedures.arbdefective import arbdefective_coloring
from reference.procedures.bounded_degree import bounded_degree_coloring, first_free
from reference.procedures.h_partition import h_partition
from reference.procedures.legal_coloring import legal_coloring
from reference.procedures.outputs import Coloring
from reference.procedures.partial_orientation import partial_orientation
from reference.procedures.subgraphs import each_layer, merge
from reference.runs import runner

GRAPH = nx.les_miserables_graph()
PATH = nx.path_graph("abcde")


@pytest.fixture(params=["lists", "arrays"])
def engine(request, monkeypatch):
    monkeypatch.setattr(runner, "suits_arrays", lambda *_: request.param == "arrays")


def by_layers(net, a, epsilon):
    partition = h_partition(net, a, epsilon)
    layers = each_layer(net, partition)
    return merge(layers, bounded_degree_coloring(layers.net, partition.A))


def rounds_of(result):
    return result.rounds_scheduled, result.rounds_active


def test_our_procedures_give_their_usual_results_and_rounds(engine):
    wide = {"id_bits": 32, "epsilon": "1/3"}
    for procedure, usual, demands, answer in [
        (partial(legal_coloring, p=6), arbcolor.color(GRAPH, p=6, **wide), {}, "colors"),
        (h_partition, arbcolor.h_partition(GRAPH, **wide), {"degree": 21}, "layers"),
        (
            partial(partial_orientation, t=2),
            arbcolor.partial_orientation(GRAPH, **wide),
            {},
            "arcs",
        ),
        (
            partial(arbdefective_coloring, k=2, t=2),
            arbcolor.arbdefective_coloring(GRAPH, **wide),
            {"arbdefect": 14},
            "colors",
        ),
    ]:
        result = run_procedure(procedure, GRAPH, **wide, **demands)
        assert type(result) is type(usual)
        assert getattr(result, answer) == getattr(usual, answer)
        assert rounds_of(result) == rounds_of(usual)
        assert arbcolor.verify(GRAPH, result.certificate).procedure.startswith("audit-")
        assert f"the network counted {usual.rounds_scheduled} rounds scheduled" in repr(result)


def test_a_plan_has_the_palette_and_the_rounds_of_the_run():
    result = run_procedure(by_layers, GRAPH, arboricity=9)
    plan = arbcolor.plan(len(GRAPH), 9, procedure=by_layers)["by_layers"]
    assert plan[:2] == (result.palette, result.rounds_scheduled)


def test_a_bound_parameter_is_kept_unless_the_keyword_is_given():
    bound = partial(h_partition, a=20, epsilon=Fraction(1))
    assert run_procedure(bound, GRAPH).verdict.stages[0].bounds["degree"] == 60
    assert run_procedure(bound, GRAPH, arboricity=10).verdict.stages[0].bounds["degree"] == 30


def test_a_sweep_can_call_it():
    def one_color_short(net):
        return Coloring(net.wave(first_free, net.orient(lt, net.ids), net.common.n), 3)

    def search(procedure):
        return arbcolor.smallest_counterexample(
            lambda graph: run_procedure(procedure, graph).colors, max_vertices=4
        )

    assert search(by_layers) is None
    found = search(one_color_short)
    assert (found.graph6, found.traceback) == ("C~", "")
    assert "rejected" in found.problem


@pytest.mark.parametrize(
    ("procedure", "change", "demands"),
    [
        (by_layers, {"palette": 3}, {}),
        (by_layers, {"palette": 3}, {"colors": 99}),
        (by_layers, {}, {"colors": 3}),
        (partial(arbdefective_coloring, k=2, t=2), {}, {}),
        (partial(arbdefective_coloring, k=2, t=2), {}, {"arbdefect": 1}),
        (h_partition, {"A": 2}, {}),
        (h_partition, {"L": 1}, {}),
        (h_partition, {}, {"degree": 2}),
        *((partial(partial_orientation, t=1), {x: 1}, {}) for x in ("out_degree", "length")),
        (partial(partial_orientation, t=1), {}, {"out_degree": 1}),
    ],
)
def test_a_result_outside_its_own_bounds_or_the_callers_is_rejected(procedure, change, demands):
    def misstated(net, a, epsilon):
        return procedure(net, a, epsilon)._replace(**change)

    with pytest.raises(Rejected) as caught:
        run_procedure(misstated, GRAPH, **demands)
    assert "claim" not in str(caught.value)


def at_c(own, fault):
    return fault() if own == 2 else own


FAILURES = {
    "each": lambda net, f: net.each(partial(at_c, fault=f), net.ids),
    "round": lambda net, f: net.round(lambda own, _: at_c(own, f), net.ids),
    "rounds": lambda net, f: net.rounds(lambda own, *_: at_c(own, f), net.ids, lambda x: x, 9),
    "wave": lambda net, f: net.wave(
        lambda heard: at_c(sum(heard) + len(heard), f), net.orient(lt, net.ids), 9
    ),
}


@pytest.mark.parametrize("primitive", FAILURES)
@pytest.mark.parametrize(
    ("fault", "said"),
    [
        (lambda: 1 // 0, "raised ZeroDivisionError"),
        *((lambda x=x: x, f"gave {x!r}, which is no natural") for x in (-1, 0.5, None, True)),
    ],
)
def test_a_rule_that_fails_is_named_with_its_vertex(engine, primitive, fault, said):
    name = "at_c" if primitive == "each" else "<lambda>"
    with pytest.raises(RuleError, match=f"at vertex 'c', the rule {name} {said}") as caught:
        run_procedure(lambda net: Coloring(FAILURES[primitive](net, fault), 9), PATH)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_a_wave_that_is_too_short_names_a_vertex_that_waits(engine):
    with pytest.raises(RuleError, match=r"vertex 'b', the rule first_free .* 2 is too short"):
        run_procedure(
            lambda net: Coloring(net.wave(first_free, net.orient(lt, net.ids), 2), 9), PATH
        )


def test_a_rule_may_wait_for_a_round(engine):
    def late(own, _heard, now):
        return own + 5 if now == 3 else own

    def procedure(net):
        return Coloring(net.rounds(late, net.ids, lambda x: 1 if x < 5 else HALTED, 4), 10)

    assert run_procedure(procedure, PATH).certificate["claims"][0]["witness"]["color"][0] == 5


@pytest.mark.parametrize(
    ("procedure", "options", "error", "said"),
    [
        (legal_coloring, {}, InputError, "'p'.*functools.partial"),
        (lambda net: net.ids, {}, InputError, "must return Coloring"),
        (lambda net: Coloring([0] * 77, 1), {}, InputError, "must return Coloring"),
        (by_layers, {"out_degree": 1}, InputError, "does not apply to the coloring"),
        (by_layers, {"arboricity": 1}, InputError, "too small an a"),
        (lambda net: net.orient(le, net.ids), {}, ValueError, "not le"),
        (lambda net: net.constant(-1), {}, ValueError, "natural number"),
        (lambda net: net.rounds(max, net.ids, abs, -1), {}, ValueError, "natural number"),
    ],
)
def test_a_misuse_is_named(engine, procedure, options, error, said):
    with pytest.raises(error, match=said):
        run_procedure(procedure, GRAPH, **options)


@pytest.mark.parametrize("options", [{}, {"p": 6, "compact": 3}, {"lower_bound": True}])
def test_without_stages_the_colors_and_rounds_are_the_same(engine, options):
    whole, alone = (arbcolor.color(GRAPH, stages=x, id_bits=32, **options) for x in (True, False))
    for name in (
        "colors",
        "palette",
        "rounds_scheduled",
        "rounds_active",
        "lower_bound",
        "branch",
        "iterations",
    ):
        assert getattr(alone, name) == getattr(whole, name)
    assert arbcolor.verify(GRAPH, alone.certificate).procedure == "audit-palette"


def test_each_module_of_the_paper_says_what_it_exports():
    stems = {path.stem for path in Path(procedures.__file__).parent.glob("*.py")} - {"__init__"}
    for name in "network", "bounds", "arithmetic", *(f"procedures.{stem}" for stem in stems):
        module = import_module(f"reference.{name}")
        assert all(hasattr(module, exported) for exported in module.__all__)
