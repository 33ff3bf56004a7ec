"""Every procedure is held to its bound here, by networkx and not by the checker."""

from collections import Counter
from fractions import Fraction
from math import floor

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reference as ref
from proofs.exhaustive.procedures import count
from reference.runs.catalog import ALGORITHMS

STEPS, DEFICITS, LAYERS = "recoloring steps", "deficits above 0", "two or more layers"
ITERATIONS, MET = "two or more iterations", "bounds met with equality"


@st.composite
def cases(draw):
    """A graph, options with sparse identifiers and often a loose bound, and a small parameter."""
    n, seed = draw(st.integers(4, 40)), draw(st.integers(0, 10**6))
    if draw(st.booleans()):
        graph = nx.barabasi_albert_graph(n, draw(st.integers(1, 3)), seed)
    else:
        graph = nx.gnp_random_graph(n, draw(st.sampled_from([0.1, 0.3, 0.9])), seed)
    a = max(1, *nx.core_number(graph).values()) + draw(st.sampled_from([0, 0, 2, 9]))
    options = {
        "arboricity": a,
        "epsilon": draw(st.sampled_from([Fraction(1, 10), Fraction(1, 2), Fraction(3, 4)])),
        "id_bits": draw(st.sampled_from([12, 32, 64])),
        "seed": seed,
    }
    return graph, options, draw(st.integers(1, 4))


def exercising(*counters):
    """Run a property on seeded cases, and fail if they never exercised one of the counters."""

    def decorate(holds):
        def test():
            tally = Counter()

            @settings(max_examples=60)
            @given(cases())
            def search(case):
                graph, options, x = case
                a = options["arboricity"]
                result = holds(graph, options, a, floor((2 + options["epsilon"]) * a), x)
                count(result._run, tally)

            search()
            assert [counter for counter in counters if not tally[counter]] == []

        return test

    return decorate


def defect(graph, colors):
    return max(sum(colors[u] == colors[v] for u in graph[v]) for v in graph)


def max_degree(graph):
    return max(degree for _, degree in graph.degree)


def assert_forests(edges, forests, most):
    assert set(map(frozenset, forests)) == set(map(frozenset, edges))
    assert set(forests.values()) <= set(range(most))
    for number in set(forests.values()):
        assert nx.is_forest(nx.Graph([edge for edge in forests if forests[edge] == number]))


def assert_arbdefect(graph, result, most):
    inside = [(v, u) for v, u in graph.edges if result.colors[v] == result.colors[u]]
    assert_forests(inside, result.forests, most)


def assert_orientation(graph, result, out_degree, deficit):
    arcs = nx.DiGraph(list(result.arcs))
    arcs.add_nodes_from(graph)
    assert all(graph.has_edge(*arc) for arc in arcs.edges)
    assert result.out_degree == max(d for _, d in arcs.out_degree) <= out_degree
    assert result.deficit == max(graph.degree[v] - arcs.degree[v] for v in graph) <= deficit
    assert result.length == nx.dag_longest_path_length(arcs)


@exercising(LAYERS, MET)
def test_h_partition_has_degree_A_and_few_layers(graph, options, a, A, _):
    result = ref.h_partition(graph, **options)
    layers = result.layers
    assert all(sum(layers[u] >= layers[v] for u in graph[v]) <= A for v in graph)
    assert len(graph) * Fraction(2 * a, A + 1) ** (max(layers.values()) - 1) >= 1
    return result


@exercising(LAYERS, MET)
def test_forests_decomposition_has_A_forests(graph, options, _, A, __):
    result = ref.forests_decomposition(graph, **options)
    assert_forests(graph.edges, result.forests, A)
    return result


@exercising(STEPS, MET)
def test_kuhn_has_defect_delta_over_p(graph, options, _, __, p):
    result = ref.defective_coloring(graph, p, **options)
    assert defect(graph, result.colors) <= max_degree(graph) // p
    assert result.colors_used <= result.palette <= 25 * p * p
    return result


@exercising(STEPS)
def test_linial_is_legal_with_quadratic_palette(graph, options, *_):
    result = ref.linial_coloring(graph, **options)
    assert defect(graph, result.colors) == 0
    assert result.palette <= max(25 * max_degree(graph) ** 2, 1)
    assert result.rounds_scheduled <= 6
    return result


@exercising(STEPS)
def test_bounded_degree_takes_delta_plus_one_colors_in_linear_rounds(graph, options, *_):
    result = ref.bounded_degree_coloring(graph, **options)
    assert defect(graph, result.colors) == 0
    assert result.colors_used <= max_degree(graph) + 1
    assert result.rounds_scheduled <= 9 * max_degree(graph) + 6
    return result


@exercising(STEPS, LAYERS)
def test_complete_orientation_is_complete_and_short(graph, options, _, A, __):
    result = ref.complete_orientation(graph, **options)
    assert_orientation(graph, result, A, 0)
    assert result.length < ref.h_partition(graph, **options).layers_used * (A + 1)
    return result


@exercising(STEPS, LAYERS, DEFICITS, MET)
def test_partial_orientation_has_deficit_a_over_t(graph, options, a, A, t):
    result = ref.partial_orientation(graph, t, **options)
    assert_orientation(graph, result, A, a // t)
    return result


@exercising(STEPS, DEFICITS)
def test_completion_keeps_the_arcs_and_stays_acyclic(graph, options, a, A, t):
    arcs = ref.partial_orientation(graph, t, **options).arcs
    result = ref.extend_orientation(graph, t=t, **options)
    assert_orientation(graph, result, A + a // t, 0)
    assert set(arcs) <= set(result.arcs) == set(ref.extend_orientation(graph, arcs).arcs)
    return result


@exercising(DEFICITS, MET)
def test_simple_arbdefective_on_a_given_orientation(graph, options, _, __, k):
    sigma = ref.partial_orientation(graph, 1, **options)
    result = ref.simple_arbdefective(graph, k, sigma.arcs)
    assert_arbdefect(graph, result, sigma.deficit + sigma.out_degree // k)
    assert result.colors_used <= k
    assert result.rounds_active == result.rounds_scheduled == sigma.length
    return result


@exercising(STEPS, LAYERS)
def test_simple_arbdefective_on_a_complete_orientation(graph, options, _, A, k):
    result = ref.simple_arbdefective(graph, k, **options)
    assert_arbdefect(graph, result, A // k)
    return result


@exercising(STEPS, LAYERS, DEFICITS)
def test_arbdefective_coloring_meets_corollary_3_6(graph, options, a, _, k):
    t = 5 - k
    result = ref.arbdefective_coloring(graph, k, t, **options)
    assert_arbdefect(graph, result, floor(Fraction(a, t) + (2 + options["epsilon"]) * a / k))
    assert result.colors_used <= k
    return result


@exercising(STEPS, LAYERS)
def test_one_recoloring_step_has_arbdefect_d(graph, options, _, __, x):
    result = ref.arb_recolor(graph, x - 1, **options)
    assert_arbdefect(graph, result, x - 1)
    return result


@exercising(STEPS, LAYERS, MET)
def test_arb_kuhn_has_arbdefect_d_and_quadratic_palette(graph, options, _, A, d):
    result = ref.arb_kuhn(graph, d, **options)
    assert_arbdefect(graph, result, d)
    assert result.palette <= max(1, 25 * Fraction(A, d + 1) ** 2)
    return result


@exercising(STEPS, LAYERS)
def test_length_coloring_uses_length_plus_one_colors(graph, options, *_):
    result = ref.length_coloring(graph, **options)
    assert defect(graph, result.colors) == 0
    assert result.colors_used == ref.complete_orientation(graph, **options).length + 1
    return result


@exercising(STEPS, LAYERS)
def test_the_independent_set_is_maximal(graph, options, *_):
    result = ref.maximal_independent_set(graph, **options)
    assert graph.subgraph(result.members).number_of_edges() == 0
    assert nx.is_dominating_set(graph, result.members)
    return result


@exercising(STEPS, LAYERS)
def test_forest_coloring_takes_A_plus_one_colors(graph, options, _, A, __):
    result = ref.forest_coloring(graph, **options)
    assert defect(graph, result.colors) == 0
    assert result.colors_used <= result.palette == A + 1
    return result


@exercising(STEPS, LAYERS, DEFICITS, ITERATIONS, MET)
def test_legal_coloring_has_the_palette_of_lemma_4_2(graph, options, alpha, _, x):
    p, epsilon, iterations = x + 3, options["epsilon"], 0
    while alpha > p:
        alpha, iterations = floor((3 + epsilon) * alpha / p), iterations + 1
    result = ref.legal_coloring(graph, p, **options)
    assert defect(graph, result.colors) == 0
    assert result.iterations == iterations
    assert result.palette == p**iterations * (floor((2 + epsilon) * alpha) + 1)
    return result


@exercising(STEPS, ITERATIONS)
def test_compaction_never_adds_colors(graph, options, _, __, passes):
    before = ref.legal_coloring(graph, 5, compact=passes - 1, **options)
    result = ref.legal_coloring(graph, 5, compact=passes, **options)
    assert defect(graph, result.colors) == 0
    assert result.colors_used <= min(before.colors_used, max_degree(graph) + 1)
    assert result.rounds_scheduled > before.rounds_scheduled
    return result


@exercising(STEPS, LAYERS, DEFICITS)
def test_every_algorithm_is_legal_and_follows_its_plan(graph, options, a, _, __):
    figures = {key: options[key] for key in ("epsilon", "id_bits")}
    plans = ref.plan(len(graph), a, max_degree=max_degree(graph), **figures)
    for name in ALGORITHMS:
        result = ref.color(graph, name, **options)
        assert defect(graph, result.colors) == 0
        assert plans[name] == ref.Plan(*(getattr(result, field) for field in ref.Plan._fields))
    assert ref.color(graph, "delta-plus-one", **options).colors_used <= max_degree(graph) + 1
    return ref.color(graph, "one-step", **options)


def test_a_property_that_exercises_nothing_fails():
    @exercising(STEPS)
    def idle(graph, *_):
        return ref.h_partition(graph)

    with pytest.raises(AssertionError):
        idle()


MAIN_BRANCHES = {
    "legal": {"arboricity": 100},
    "one-step": {},
    "linear": {"arboricity": 70_000},
    "linear-fast": {"arboricity": 10**6, "mu": 1},
    "near-linear": {"arboricity": 200},
    "polylog": {"arboricity": 100},
    "subquadratic": {"arboricity": 2000},
    "tradeoff": {"arboricity": 70_000},
}


@pytest.mark.parametrize("name", MAIN_BRANCHES)
def test_each_main_branch_runs_the_recursion(name):
    graph = nx.les_miserables_graph()
    result = ref.color(graph, name, id_bits=64, **MAIN_BRANCHES[name])
    assert (result.branch, defect(graph, result.colors)) == ("main", 0)
    assert result.iterations >= 1


def test_later_color_classes_join_the_independent_set():
    """On small graphs the first class is maximal by itself, so no search of them shows this."""
    graph = nx.gnp_random_graph(300, 0.3, seed=1)
    options = {"arboricity": 256, "mu": 1, "id_bits": 32}
    colors = ref.color(graph, "linear", **options).colors
    members = ref.maximal_independent_set(graph, **options).members
    assert len({colors[v] for v in members}) > 1
    assert nx.is_dominating_set(graph, members)


def test_delta_plus_one_needs_no_compaction_where_delta_is_large():
    graph = nx.disjoint_union(nx.complete_graph(45), nx.star_graph(400))
    result = ref.color(graph, "delta-plus-one", eta="1/2", id_bits=32)
    assert (result.branch, result.iterations, result.palette) == ("main", 1, 43 * 8)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("legal", "the loop did not run"),
        ("linear", "Lemma 2.2(1)"),
        ("linear-fast", "Theorem 4.3 with μ²/4"),
        ("near-linear", "Lemma 2.2(1)"),
        ("delta-plus-one", "compacted"),
    ],
)
def test_a_fallback_is_named(name, words):
    assert words in ref.color(nx.petersen_graph(), name).branch
