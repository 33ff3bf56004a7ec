import json
import re
import subprocess
import sys
from copy import deepcopy
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

from certify import verify
from reference import results
from reference.audits import audit
from reference.runs import runner
from reference.runs.catalog import ALGORITHMS, PROCEDURES
from reference.views import report
from reference.views.report.view import histogram

HOSTILE = "</script><b>x"


def data(page):
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])


def drawings(page):
    """By title. Of steps with one title, the first."""
    titles = [title.strip() for title in re.findall(r"<article>\s*<h2>([^<]*)", page)]
    return dict(reversed(list(zip(titles, data(page)["drawings"], strict=True))))


def lines(drawing, kind):
    return {(v, u) for v, u, own, _ in drawing["lines"] if own == kind}


def marked(page, kind):
    labels = data(page)["labels"]
    return {(labels[v], labels[u]) for v, u in lines(drawings(page)["Where it fails"], kind)}


def every_run(graph):
    yield from (runner.run(name, graph, id_bits=32) for name in (*PROCEDURES, *ALGORITHMS))
    yield runner.run("legal", graph, arboricity="exact", compact=1)
    yield runner.exact_arboricity(graph)
    yield audit.coloring(graph, nx.greedy_color(graph))
    yield audit.coloring(graph, dict.fromkeys(graph, 0), arbdefect=9)
    yield audit.orientation(graph, list(graph.edges)[1:])
    yield audit.orientation(graph, list(graph.edges)[1:], allow_cycles=True)
    yield audit.mis(graph, [v for v, color in nx.greedy_color(graph).items() if color == 0])
    yield audit.coloring(graph, nx.greedy_color(graph), palette="-1..")
    yield audit.h_partition(graph, dict(graph.degree))
    yield audit.forests(graph, {edge: min(edge) for edge in graph.edges})
    yield runner.run("legal", graph, lower_bound=True)
    yield from (runner.minimum_orientation(graph, acyclic) for acyclic in (False, True))


def test_every_procedure_has_a_step_for_each_claim_and_every_sentence_is_used():
    seen = set()
    odd = runner.run("legal", nx.cycle_graph(5), lower_bound=True)
    for run in odd, *every_run(nx.disjoint_union(nx.karate_club_graph(), nx.empty_graph(2))):
        page, stages = report.of_run(run, "graph"), run.verdict.stages
        splits = sum(stage.kind == "arbdefective" for stage in stages)
        assert page.count("<article>") == len(data(page)["drawings"]) == 1 + len(stages) + splits
        assert page.count('<tr class="stage">') == len(stages)
        assert not re.search(r"Given|Minimum|Delta\+1", page.partition("<script")[0])
        seen |= {(stage.kind, stage.statement) for stage in stages}
    sentences = Path(report.__file__).with_name("sentences.txt").read_text(encoding="utf-8")
    assert seen == set(re.findall(r'claim == \("(.*)", "(.*)"\)', sentences))


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.path_graph(151)], ids=["empty", "large"])
def test_every_procedure_has_a_page_where_nothing_is_drawn(graph):
    for run in every_run(graph):
        page = report.of_run(run, "graph")
        assert data(page) is None
        assert "Verified" in page
        assert ("<caption>" in page) == bool(graph)
        assert "Verified" in results.result_of(run)._repr_html_()


def test_bounds_stand_beside_their_figures_and_rounds_add_up(lesmis):
    page, result = report.of_run(lesmis, "graph"), results.result_of(lesmis)
    for stage in lesmis.verdict.stages:
        for name, bound in stage.bounds.items():
            assert f"<b>{stage.measured[name]:,}</b> ≤ {bound:,}<" in page
    sums = re.findall(r'"phase">.*\s*<td class="count">(\S+)\s*<td class="count">([\d,]+)', page)
    *phases, total = [[int(x.replace(",", "")) for x in pair] for pair in sums]
    assert total == [result.rounds_active, result.rounds_scheduled] == list(map(sum, zip(*phases)))


def test_the_schedule_shown_is_the_checkers_whatever_the_certificate_reports(lesmis):
    certificate = deepcopy(lesmis.certificate)
    certificate["claims"][3]["rounds"]["scheduled"] = 1
    del certificate["claims"][0]["rounds"]
    page = report.of_run(replace(lesmis, verdict=verify(lesmis.graph, certificate)), "graph")
    assert f"{lesmis.verdict.rounds_scheduled:,} scheduled, an unknown number active" in page


def test_a_lesson_runs_from_the_identifiers_to_the_certificates_colors_or_is_left_out(lesmis):
    shown = drawings(report.of_run(lesmis, "graph"))
    for title, claim in ("Defective colors", 1), ("Linial&#39;s colors", 5):
        lesson, witness = shown[title]["lesson"], lesmis.certificate["claims"][claim]["witness"]
        assert lesson["steps"] == witness["schedule"] and len(lesson["history"]) == 3
        assert lesson["history"][0] == [str(x - 1) for x in lesmis.ids]
        assert lesson["history"][-1] == list(map(str, witness["color"]))
    for ids in (), lesmis.ids[::-1]:
        page = report.of_run(replace(lesmis, ids=ids), "graph")
        assert not any(drawing["lesson"] for drawing in data(page)["drawings"])


def test_a_lower_bound_rings_its_vertices_and_is_no_upper_bound():
    for graph, title, least in (
        (nx.lollipop_graph(4, 3), "Clique", 4),
        (nx.petersen_graph(), "Odd cycle", 3),
    ):
        run = runner.run("legal", graph, lower_bound=True)
        page, result = report.of_run(run, "graph"), results.result_of(run)
        drawing, vertices = drawings(page)[title], result.clique or result.odd_cycle
        assert tuple(drawing["ringed"]) == vertices
        assert len(lines(drawing, "strong")) == (6 if result.clique else len(vertices))
        assert f"so colors ≥ <b>{least}</b><" in page


def test_the_orientation_marks_its_longest_path_and_its_unoriented_edges(lesmis):
    drawing = drawings(report.of_run(lesmis, "graph"))["Partial orientation"]
    witness = lesmis.certificate["claims"][2]["witness"]
    arcs = {(v, u) for v, above in enumerate(witness["parents"]) for u in above}
    assert lines(drawing, "path") == set(pairwise(witness["longest_path"]))
    assert lines(drawing, "path") | lines(drawing, "arc") == arcs
    assert len(lines(drawing, "unoriented")) == lesmis.graph.edges - len(arcs) > 0


def test_the_forests_drawn_are_forests_and_cover_each_class():
    page = report.of_run(runner.run("arbdefective", nx.les_miserables_graph()), "graph")
    drawing = drawings(page)["Forests of each class"]
    own = drawing["numbers"]
    assert lines(drawing, "forest") == {(v, u) for v, u in data(page)["edges"] if own[v] == own[u]}
    forests = {line[3] for line in drawing["lines"]}
    assert {1, 2} <= forests and 0 not in forests
    for i in forests:
        assert nx.is_forest(nx.Graph([line[:2] for line in drawing["lines"] if line[3] == i]))


def test_thirty_iterations_and_a_huge_palette_end_in_the_colors_of_the_output_file():
    run = runner.run("legal", nx.karate_club_graph(), arboricity=500, p=4)
    page, result = report.of_run(run, "graph"), results.result_of(run)
    assert result.iterations >= 30 and result.palette > 2**64
    assert f"<h3>Iteration {result.iterations}</h3>" in page
    assert drawings(page)["Legal colors"]["numbers"] == [c + 1 for c in result.colors.values()]
    assert len(page) < 250_000


def test_the_dense_set_is_ringed():
    run = runner.exact_arboricity(nx.lollipop_graph(5, 3))
    ringed = drawings(report.of_run(run, "graph"))["Dense set"]["ringed"]
    assert set(ringed) == results.result_of(run).dense_set


def test_a_large_graph_has_a_small_page():
    page = report.of_run(runner.run("legal", nx.barabasi_albert_graph(3000, 9, 1), p=8), "graph")
    assert "too large to draw" in page
    assert len(page) < 60_000


def test_a_histogram_counts_every_value_once():
    bars = histogram(range(1, 1001))
    assert sum(bars.values()) == 1000
    assert len(bars) <= 16 and list(bars)[-1].endswith("–1,000")


def test_nothing_that_a_user_wrote_becomes_markup(rejected):
    graph = nx.Graph([(HOSTILE, "y")])
    for page in (
        report.of_run(runner.run("legal", graph), HOSTILE),
        rejected(graph, dict.fromkeys(graph, HOSTILE)),
    ):
        assert HOSTILE in data(page)["labels"]
        assert "<b>x" not in page and page.count("</script>") == 2


@pytest.mark.parametrize("n", [6, 5000])
def test_a_rejection_marks_its_culprit_in_a_small_graph_and_in_a_large_one(rejected, n):
    graph = nx.lollipop_graph(4, n)
    colors = {v: 0 if v < 4 else v for v in graph}
    clique = {(str(v), str(u)) for v in range(4) for u in range(v + 1, 4)}
    assert marked(rejected(graph, colors), "clash") == {("0", "1")}
    assert marked(rejected(graph, colors, defect=2), "clash") == {("0", u) for u in "123"}
    assert marked(rejected(graph, colors, arbdefect=1), "strong") <= clique
    assert len(marked(rejected(graph, colors, arbdefect=1), "strong")) >= 3
    cycle = [("0", "2"), ("2", "1"), ("1", "0")]
    assert marked(rejected(graph, arcs=cycle), "path") == set(cycle)
    page = rejected(graph, arcs=[(7, 0)])
    assert marked(page, "absent") == {("7", "0")}
    assert len(data(page)["labels"]) <= 40


def test_a_rejection_is_a_plain_sentence(rejected):
    page = rejected(nx.path_graph(3), {0: "red", 1: "red", 2: "blue"})
    assert "vertices 0 and 1 are adjacent and both have color red" in page
    assert "breaks rule" not in page
    page = rejected(nx.path_graph(3), members=["1", "2"])
    assert "both in the set" in page and marked(page, "clash") == {("1", "2")}


def test_a_long_cycle_is_drawn_in_part_and_is_not_closed_early(rejected):
    page = rejected(nx.cycle_graph(1000), arcs=[(v, (v + 1) % 1000) for v in range(1000)])
    assert marked(page, "path") == {(str(v), str(v + 1)) for v in range(39)}
    assert "40 of the 1,000 at fault" in page


@pytest.mark.parametrize("n", [3, 1000])
def test_a_rejection_may_have_no_culprit(rejected, n):
    page = rejected(nx.path_graph(n), {v: v for v in range(n)}, colors=2)
    assert "too-many-colors" in page and "No vertex of the graph is to blame" in page


def test_a_report_needs_neither_matplotlib_nor_numpy(tmp_path):
    code = (
        "import sys; sys.modules.update(matplotlib=None, numpy=None);"
        "from reference.cli import main; main()"
    )
    line = [sys.executable, "-c", code, "color", "example:karate", "--report", "page.html"]
    subprocess.run(line, cwd=tmp_path, check=True, capture_output=True)
    assert "Verified" in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "bits", "linked"),
    [
        ("arb-recolor", 32, True),
        ("arb-kuhn", None, True),
        ("legal", 32, True),
        ("forests", 32, False),
    ],
)
def test_a_page_that_recolors_holds_the_erratum_once_and_links_to_it(name, bits, linked):
    page = report.of_run(runner.run(name, nx.karate_club_graph(), id_bits=bits), "graph")
    assert ('href="#erratum"' in page) == ("docs/errata.md" in page) == linked
    assert page.count('id="erratum"') == linked
