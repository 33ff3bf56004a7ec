"""docs/replay.md, as proofs/exhaustive/choices.py reads it, against the reference."""

import json
import random
from fractions import Fraction

import networkx as nx
import pytest

import certify
from certify.graph import Graph
from proofs.exhaustive.choices import departure
from proofs.exhaustive.procedures import grid
from reference.runs import runner
from reference.runs.catalog import CATALOG

VALUES = ("layer", "color", "before", "after", "parents", "members")


def gnp(n, density, seed=0):
    drawn = nx.gnp_random_graph(n, density, seed)
    return Graph([str(v) for v in drawn], [sorted(drawn[v]) for v in drawn])


def identifiers(n, bits, seed=0):
    """The page's rule for `id_bits` and `seed`."""
    if bits is None:
        return list(range(1, n + 1))
    source, drawn = random.Random(seed), {}
    while len(drawn) < n:
        drawn[source.getrandbits(bits) + 1] = None
    return list(drawn)


def run(name, graph, id_bits=32, **options):
    certificate = runner.run(name, graph, id_bits=id_bits, **options).certificate
    return json.loads(json.dumps(certificate)), identifiers(graph.vertices, id_bits)


def cases(graph):
    a = max(runner.exact_arboricity(graph).certificate["parameters"]["a"], 1)
    yield from grid(a)
    yield "forest", {"arboricity": "exact", "compact": 4}
    yield "forests", {"id_bits": None}
    for name in ("arb-recolor", "arb-kuhn"):
        yield name, {"arboricity": a, "d": 4 * a, "id_bits": 64}
    yield "arb-kuhn", {"arboricity": 10**5, "d": 0, "id_bits": 64}
    edges = [(str(v), str(u)) for v, near in enumerate(graph.neighbors) for u in near if v < u]
    yield "extend-orientation", {"arcs": edges[::3]}
    yield "simple-arbdefective", {"arcs": edges[::2], "k": 2}
    yield "length-coloring", {"arcs": edges}


@pytest.mark.parametrize(
    ("n", "density"), [(0, 0), (1, 0), (2, 1), (5, 0.3), (6, 0.6), (7, 1), (30, 0.5), (32, 0.15)]
)
def test_the_reference_makes_the_choices_of_the_page(n, density):
    graph, names = gnp(n, density), set()
    for name, options in cases(graph):
        assert departure(graph, *run(name, graph, **options)) is None, (name, options)
        names.add(name)
    assert names == set(CATALOG)


def test_they_agree_on_a_graph_of_several_layers_and_iterations():
    drawn = nx.barabasi_albert_graph(200, 6, seed=1)
    graph = Graph([str(v) for v in drawn], [sorted(drawn[v]) for v in drawn])
    certificate, ids = run("legal", graph, arboricity=7, p=4, epsilon=Fraction(1, 10), compact=3)
    layers = [c["witness"]["layer"] for c in certificate["claims"] if c["kind"] == "h-partition"]
    assert len(layers) > 2 and max(layers[0]) > 2
    assert departure(graph, certificate, ids) is None


def test_they_agree_on_schedules():
    graph, source = gnp(2, 1), random.Random(0)
    for _ in range(300):
        a = source.randint(1, 10 ** source.randint(1, 5))
        options = {"arboricity": a, "d": source.randint(0, 2 * a) >> source.randint(0, 8)}
        options["id_bits"] = source.randint(1, 64)
        for name in ("arb-kuhn", "arb-recolor"):
            assert departure(graph, *run(name, graph, **options)) is None, (name, options)


def changes(claim):
    """Change one thing of the claim at a time, yield its name, and put it back."""
    witness = claim["witness"]
    places = [("active", claim["rounds"], "active")]
    places += [(key, witness[key], -1) for key in VALUES if key in witness]
    places += [("schedule", step, "k") for step in witness.get("schedule", ())]
    if claim["kind"] == "forests":
        places.append(("forest", witness["forest"], -1))
    if claim["kind"] == "recolor":
        places.append(("schedule", witness, "k"))
    for name, holder, key in places:
        old = holder[key]
        holder[key] = [*old, 0] if isinstance(old, list) else int(old) + 1
        yield name
        holder[key] = old


def test_each_changed_value_schedule_and_count_is_named():
    graph, seen = gnp(7, 0.6), set()
    for name, options in cases(graph):
        certificate, ids = run(name, graph, **options)
        for i, claim in enumerate(certificate["claims"]):
            if claim["statement"] in ("Nash-Williams", "Given"):
                continue
            for changed in changes(claim):
                sentence = departure(graph, certificate, ids)
                assert f": {changed} is " in sentence
                assert changed == "schedule" or sentence.startswith(f"claim {i}, ")
                seen.add(changed)
    assert seen == {*VALUES, "forest", "schedule", "active"}


def test_a_true_certificate_from_other_identifiers_departs():
    graph = gnp(7, 0.6)
    certificate, ids = run("forest", graph)
    certify.verify(graph, certificate)
    assert departure(graph, certificate, ids[::-1]).startswith("claim 1, Linial: color is ")


def test_a_claim_without_rounds_has_none_compared():
    graph = gnp(7, 0.6)
    certificate, ids = run("mis", graph)
    for claim in certificate["claims"]:
        del claim["rounds"]
    assert departure(graph, certificate, ids) is None


def test_a_stage_that_the_page_lacks_is_not_passed():
    graph = gnp(3, 1)
    certificate, ids = run("h-partition", graph)
    certificate["claims"][0]["statement"] = "Lemma 9.9"
    with pytest.raises(LookupError, match=r"Lemma 9\.9"):
        departure(graph, certificate, ids)
