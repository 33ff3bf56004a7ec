import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import reference
from reference.arithmetic import floor_root
from reference.engines.numbers import power_exceeds
from reference.runs.planning import crossover, plan_one, worst_case


def test_algorithm_2_overtakes_lemma_2_2_where_the_manual_says():
    assert crossover(worst_case(10**9)) == 47_397
    before, after = (reference.plan(10**9, a) for a in (47_396, 47_397))
    assert before["legal"].rounds_scheduled >= before["forest"].rounds_scheduled
    assert after["legal"][:3] == (218_103_808, 11_340_652, 6)
    assert after["forest"][:2] == (118_493, 11_375_436)


def test_a_small_graph_has_no_crossover():
    assert crossover(worst_case(1000)) is None


def test_the_largest_plan_is_exact():
    plans = reference.plan(10**18, 10**17 + 1)
    assert plans["forest"].palette == 250_000_000_000_000_003
    assert plans["delta-plus-one"].palette == 10**18


def test_corollary_4_4_has_a_middle_case():
    plan = reference.plan(10**18, 2**32, mu=1, epsilon=2)["linear-fast"]
    assert plan.branch == "Theorem 4.3 with μ²/4, as p = 1092 is too small"
    assert plan.iterations > 0


@pytest.mark.parametrize("degree", [2**10, 10**5, 2**25, 10**10, 10**15])
@pytest.mark.parametrize("epsilon", ["1/10", "1/2"])
def test_the_default_eta_is_never_slower_than_a_simple_fraction(degree, epsilon):
    a = floor_root(degree**4, 5)
    for n in (degree + 1, degree * 1000):
        common = worst_case(n, degree)
        default, *others = (
            plan_one("delta-plus-one", common, a, epsilon=epsilon, eta=eta).rounds_scheduled
            for eta in (None, "1", "1/2", "1/3", "1/5", "3/10", "1/20", "1/100")
        )
        assert default <= min(others)


def test_a_tie_keeps_one_half():
    result = reference.color(nx.petersen_graph(), "delta-plus-one")
    assert result.certificate["parameters"]["eta"] == "1/2"


def test_mis_is_planned_as_it_runs():
    result = reference.maximal_independent_set(nx.path_graph(9), arboricity=300, mu=1)
    plan = reference.plan(9, 300, mu=1, mis=True)["mis"]
    assert (plan.rounds_scheduled, plan.iterations) == (result.rounds_scheduled, 2)


@given(st.integers(1, 60), st.integers(1, 60), st.integers(1, 200), st.integers(-1, 1))
def test_a_power_is_compared_exactly(top, bottom, exponent, nudge):
    x = top**exponent // bottom**exponent + nudge
    assert power_exceeds(top, bottom, exponent, x) == (top**exponent > x * bottom**exponent)


@given(st.integers(0, 10**40), st.integers(1, 200), st.integers(-1, 1))
def test_a_root_is_rounded_down(base, degree, nudge):
    for x in (base, abs(base**degree + nudge)):
        root = floor_root(x, degree)
        assert root**degree <= x < (root + 1) ** degree
