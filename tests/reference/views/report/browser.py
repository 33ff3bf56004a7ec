"""The report in headless Chromium: `make browser`. Every test fails on an error or a request."""

import shutil
from datetime import datetime, timedelta
from itertools import combinations, product
from math import dist
from xml.etree import ElementTree

import networkx as nx
import pytest

import arbcolor
from reference.procedures.arb_recolor import phi
from reference.runs import runner
from reference.runs.catalog import ALGORITHMS, PROCEDURES
from reference.views import report
from tests.reference.programs.test_programs import from_the_manual

HOSTILE = "</script><b>x"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]


@pytest.fixture(scope="module")
def chromium():
    # Imported here, because the normal suite collects this file for doctests.
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        pytest.fail("these tests need chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture
def visit(chromium, tmp_path):
    file, errors, requests = tmp_path / "report.html", [], set()
    page = chromium.new_page(offline=True)
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    page.on("request", lambda request: requests.add(request.url))

    def load(html):
        file.write_text(html, encoding="utf-8")
        page.goto(file.as_uri())
        return page

    yield load
    page.close()
    assert errors == []
    assert requests == {file.as_uri()}


def heading(page):
    return page.locator("article:visible h2").inner_text()


def count(page, selector):
    return page.locator(f"#drawing {selector}").count()


def walk(page):
    """Step to the end. Returns how many steps there were."""
    steps = 1
    while page.is_enabled("#next"):
        page.keyboard.press("ArrowRight")
        steps += 1
    return steps


def test_buttons_keys_and_the_table_all_step(visit, lesmis):
    page = visit(report.of_run(lesmis, "graph"))
    assert "step 1 of 11" in heading(page) and page.is_disabled("#back")
    page.keyboard.press("ArrowLeft")
    page.click("#next")
    assert heading(page).startswith("Layers Lemma 2.3")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    assert heading(page).startswith("Partial orientation Theorem 3.5")
    page.click("#back")
    page.keyboard.press("ArrowLeft")
    assert "step 2 of 11" in heading(page)
    page.click("#stages >> text=Legal colors")
    page.keyboard.press("ArrowRight")
    assert "step 11 of 11" in heading(page) and page.is_disabled("#next")


def arrive(page, step):
    """The browser tells the page of a new address a moment after it changes."""
    page.locator("article:visible", has_text=f"step {step} of").wait_for(timeout=5000)


def test_each_step_has_an_address_and_back_and_forward_follow_it(visit, lesmis):
    page = visit(report.of_run(lesmis, "graph"))
    bare = page.url
    page.click("#next")
    page.click("#contents >> text=Partial orientation")
    assert page.url == f"{bare}#step-4"
    for move, step in (page.go_back, 2), (page.go_back, 1), (page.go_forward, 2):
        move()
        arrive(page, step)
    for fragment, step in ("step-4", 4), ("step-99", 1), ("step-0", 1), ("%", 1), ("step-11", 11):
        page.goto(f"{bare}#{fragment}")
        page.reload()
        assert f"step {step} of 11" in heading(page) and count(page, ".vertex") == 77


def test_the_link_to_the_erratum_leads_there_and_back_to_the_step(visit):
    page = visit(report.of_run(runner.run("arb-kuhn", nx.karate_club_graph(), id_bits=32), "g"))
    page.locator("#contents >> text=Recoloring").first.click()
    step, address = heading(page), page.url
    page.click("article:visible a")
    top = page.locator("#erratum:target").bounding_box()["y"]
    assert 0 <= round(top) < page.viewport_size["height"] and heading(page) == step
    page.go_back()
    assert (page.url, heading(page)) == (address, step)


def saved(page, folder):
    with page.expect_download() as waiting:
        page.click("#save")
    path = folder / waiting.value.suggested_filename
    waiting.value.save_as(path)
    return path


def test_a_saved_drawing_looks_the_same_without_the_page(visit, chromium, lesmis, tmp_path):
    looks = """all => all.map(x => getComputedStyle(x)).map(
        s => [s.fill, s.stroke, s.strokeWidth, s.strokeDasharray])"""
    page, alone = visit(report.of_run(lesmis, "graph")), chromium.new_page(offline=True)
    for step in 4, 6, 11:
        page.click(f"#contents [data-step='{step - 1}']")
        path = saved(page, tmp_path)
        assert path.name == f"step-{step}.svg"
        alone.goto(path.as_uri())
        shapes = ":is(path, circle, polygon)"
        due = page.locator(f"#drawing {shapes}").evaluate_all(looks)
        assert alone.locator(shapes).evaluate_all(looks) == due and len(due) > 300
    alone.close()


def test_a_saved_drawing_keeps_labels_as_text_and_leaves_out_hidden_names(visit, tmp_path):
    def texts():
        return {x.text for x in ElementTree.parse(saved(page, tmp_path)).findall(".//{*}text")}

    page = visit(report.of_run(runner.run("legal", nx.Graph([(HOSTILE, "y\x01😀")])), "graph"))
    assert texts() == {HOSTILE, "y\ufffd😀", "1"}
    page.uncheck("#names")
    assert texts() == {"1"}


def test_the_drawing_follows_the_step(visit, lesmis):
    page = visit(report.of_run(lesmis, "graph"))
    assert count(page, ".edge") == lesmis.graph.edges
    page.click("#contents >> text=Partial orientation")
    assert count(page, ".path polygon") == lesmis.verdict.stages[2].measured["length"]
    assert count(page, ".unoriented path") > 0
    page.click("#contents >> text=Legal colors")
    numbers = set(map(int, page.locator("#drawing .number").all_text_contents()))
    assert numbers == set(range(1, lesmis.verdict.stages[-1].measured["colors"] + 1))
    assert count(page, ".path") == count(page, ".clash") == 0


def test_one_forest_of_one_class_can_be_seen_alone(visit):
    page = visit(report.of_run(runner.run("arbdefective", nx.les_miserables_graph()), "graph"))
    walk(page)
    page.select_option("#forest", "")
    in_all = count(page, ".forest path")
    assert count(page, ".forest text") == in_all
    page.select_option("#forest", "1")
    in_one_forest = count(page, ".forest path")
    page.select_option("#number", "1")
    assert 0 < count(page, ".forest path") < in_one_forest < in_all
    assert 0 < count(page, ".vertex.faded") < 77


def cells(page, row):
    return [
        [int(cell) for cell in line.locator("td").all_text_contents()]
        for line in page.locator(f"#values {row}").all()
    ]


@pytest.mark.parametrize("bits", [32, 64])
def test_a_vertex_is_worked_through_the_step_that_it_took(visit, bits):
    run = runner.run("arb-kuhn", nx.les_miserables_graph(), d=1, id_bits=bits)
    parents, step = (run.certificate["claims"][i]["witness"] for i in (1, 2))
    q, before = step["q"], list(map(int, step["before"]))
    page = visit(report.of_run(run, "graph"))
    assert page.is_hidden("#lesson")
    page.locator("#contents >> text=Recoloring").first.click()
    assert step["after"][int(page.input_value("#vertex"))] // q == max(step["after"]) // q
    for v in (step["after"].index(max(step["after"])), run.nodes.index("Valjean"), 0):
        page.click(f"[data-vertex='{v}']")
        alpha, above = step["after"][v] // q, parents["parents"][v]
        points, *rows, agreeing = cells(page, "tr")
        assert points == list(range(q))
        assert rows == [[phi(before[u], x, q) for x in points] for u in [v, *above]]
        assert [total <= step["d"] for total in agreeing].index(True) == alpha
        assert page.inner_text("#values .points .taken") == str(alpha)
        assert f"q = {q} and k = {step['k']}" in page.inner_text("#given")
        assert f"= {step['after'][v]}, one of" in page.inner_text("#taken")
        assert count(page, f"[data-vertex='{v}'] .ring") == count(page, ".ring") == 1
    walk(page)
    assert page.is_hidden("#lesson") and count(page, ".ring") == 0


def test_the_walkthroughs_vertex_has_the_walkthroughs_polynomial(visit):
    run = runner.run("arb-kuhn", nx.les_miserables_graph(), d=1, id_bits=32)
    page = visit(report.of_run(run, "graph"))
    page.locator("#contents >> text=Recoloring").first.click()
    page.select_option("#vertex", label="MmeDeR")
    assert "86 + 37x + 69x² + 72x³ + 41x⁴" in page.inner_text("#values .own")
    assert "α = 1, where φ(α) = 38" in page.inner_text("#taken")


def test_the_demo_has_steps_to_work_through_and_labels_stay_text_there(visit):
    graph = nx.relabel_nodes(nx.les_miserables_graph(), {"Marius": HOSTILE})
    page = visit(report.of_run(runner.run("legal", graph, p=8, id_bits=32), "graph"))
    page.click("#contents >> text=Defective colors")
    page.select_option("#vertex", label=HOSTILE)
    for step, q in enumerate((89, 23)):
        page.select_option("#round", str(step))
        assert cells(page, ".points") == [list(range(q))]
    assert HOSTILE in page.inner_text("#values") and HOSTILE in page.inner_text("#given")


@pytest.mark.parametrize(
    "make",
    [
        runner.minimum_orientation,
        lambda graph: runner.minimum_orientation(graph, acyclic=True),
        lambda graph: runner.run("legal", graph, lower_bound=True),
    ],
)
def test_the_vertices_that_prove_an_answer_good_are_ringed(visit, make):
    for graph in nx.karate_club_graph(), nx.petersen_graph():
        run = make(graph)
        page = visit(report.of_run(run, "graph"))
        walk(page)
        assert count(page, ".ring") == len(run.certificate["claims"][-1]["witness"]["vertices"])


def test_a_label_that_looks_like_markup_shows_as_text(visit, rejected):
    graph = nx.Graph([(HOSTILE, "y")])
    for html in (
        report.of_run(runner.run("legal", graph), HOSTILE),
        rejected(graph, dict.fromkeys(graph, HOSTILE)),
    ):
        page = visit(html)
        assert page.locator("#drawing .name:visible").all_text_contents() == [HOSTILE, "y"]
        assert HOSTILE in page.inner_text("body")
        assert page.locator("b:text-is('x')").count() == 0


@pytest.mark.parametrize("name", [*PROCEDURES, *ALGORITHMS])
def test_every_step_of_every_procedure_draws(visit, name):
    page = visit(report.of_run(runner.run(name, nx.karate_club_graph(), id_bits=32), "graph"))
    assert walk(page) == page.locator("article").count()
    assert count(page, ".vertex") == 34


@pytest.mark.parametrize(
    "graph",
    [
        *map(nx.empty_graph, (0, 1, 2, 150)),
        nx.path_graph(150),
        nx.star_graph(149),
        nx.complete_graph(37),
        nx.disjoint_union_all([nx.petersen_graph(), nx.path_graph(2), nx.empty_graph(3)]),
        nx.les_miserables_graph(),
    ],
    ids=str,
)
def test_the_layout_keeps_vertices_apart_and_never_varies(visit, graph):
    def places():
        return page.locator("#drawing .vertex").evaluate_all(
            "all => all.map(v => v.transform.baseVal[0].matrix).map(m => [m.e, m.f])"
        )

    page = visit(report.of_run(runner.exact_arboricity(graph), "graph"))
    first = places()
    assert len(first) == len(graph)
    assert all(dist(p, q) > 30 for p, q in combinations(first, 2))
    page.reload()
    walk(page)
    assert places() == first


def test_a_large_graph_steps_through_histograms(visit):
    page = visit(report.of_run(runner.run("legal", nx.gnm_random_graph(500, 4000, 1), p=8), "g"))
    page.click("#next")
    assert page.locator("caption:visible").first.inner_text() == "Vertices by layer"
    assert page.locator("svg").count() == 0


@pytest.mark.parametrize(
    ("audit", "kind", "lines", "rings"),
    [
        ({"coloring": {v: v // 3 for v in range(1004)}}, "clash", 1, 2),
        ({"coloring": {v: v // 3 for v in range(1004)}, "arbdefect": 1}, "strong", 3, 3),
        ({"coloring": {v: v for v in range(1, 1004)}}, "clash", 0, 1),
        ({"arcs": [(0, 1), (1, 2), (2, 0)]}, "path", 3, 3),
        ({"arcs": [(0, 500)]}, "absent", 1, 2),
    ],
)
def test_a_rejection_shows_its_culprit(visit, rejected, audit, kind, lines, rings):
    page = visit(rejected(nx.lollipop_graph(4, 1000), **audit))
    assert "Rejected" in page.inner_text("#verdict")
    assert (count(page, f".{kind} path"), count(page, ".ring")) == (lines, rings)


SIZES = [{"width": 1280, "height": 720}, {"width": 1920, "height": 1080}]
each_size = pytest.mark.parametrize("size", SIZES, ids=lambda size: str(size["width"]))


def is_in_sight(page, selector):
    box, size = page.locator(selector).bounding_box(), page.viewport_size
    inside = box["x"] + box["width"] <= size["width"] and box["y"] + box["height"] <= size["height"]
    return page.evaluate("scrollY") == 0 and min(box["x"], box["y"]) >= 0 and inside


def each_step(page, size):
    """Stop at each step, after seeing that its words and a large drawing need no scrolling."""
    page.set_viewport_size(size)
    for step in range(page.locator("article").count()):
        assert is_in_sight(page, "#drawing") and is_in_sight(page, "article:visible")
        assert page.locator("#drawing").bounding_box()["height"] > 0.6 * size["height"]
        yield step
        page.keyboard.press("ArrowRight")


def page_of(thing, folder, **options):
    thing.report(folder / "made.html", **options)
    return (folder / "made.html").read_text(encoding="utf-8")


def column(page, name):
    return page.locator(f"#states td.{name}").all_text_contents()


@each_size
def test_a_run_fits_the_screen_and_a_wide_one_has_the_polynomials_beside_it(visit, lesmis, size):
    page, lessons = visit(report.of_run(lesmis, "graph")), 0
    for _ in each_step(page, size):
        if page.is_visible("#lesson") and size["width"] == 1920:
            drawing, lesson = (page.locator(x).bounding_box() for x in ("#drawing", "#lesson"))
            assert is_in_sight(page, "#lesson") and lesson["x"] > drawing["x"] + drawing["width"]
        lessons += page.is_visible("#lesson")
    assert lessons == 2


def test_a_recolored_vertex_is_drawn_with_the_number_that_the_text_gives(visit, lesmis):
    page = visit(report.of_run(lesmis, "graph"))
    page.click("#contents >> text=Defective colors")
    for step, v in product("01", ("0", "30", "76")):
        page.select_option("#round", step)
        page.select_option("#vertex", value=v)
        drawn = page.text_content(f"[data-vertex='{v}'] .number")
        assert f"φ(α) = {drawn}, one of" in page.inner_text("#taken")


@each_size
def test_lubys_algorithm_steps_round_by_round(visit, tmp_path, size):
    run = arbcolor.simulate(nx.karate_club_graph(), from_the_manual("luby"), seed=1, trace=True)
    page = visit(page_of(run, tmp_path))
    for step in each_step(page, size):
        sent = run.trace[step - 1] if step else {}
        assert count(page, ".arc path") == sum(map(len, sent.values()))
        assert count(page, ".message") == len(sent)
        assert list(filter(None, column(page, "sent"))) == [repr(x[0]) for x in sent.values()]
        running = run.trace[step] if step < run.rounds else {}
        due = ["" if v in running else str(output) for v, output in run.outputs.items()]
        assert page.locator("#drawing .number").all_text_contents() == due
    assert step == run.rounds > 2


@each_size
def test_a_counterexample_steps_to_its_culprits(visit, tmp_path, size):
    def program(vertex):
        yield vertex.by_port([HOSTILE, vertex.id])
        return min(vertex.id, 2)

    found = arbcolor.smallest_counterexample(program, graphs="directed-cycles")
    page = visit(page_of(found, tmp_path))
    for step in each_step(page, size):
        assert count(page, ".ring") == 2 and column(page, "vertex")[:2] == ["2", "3"]
        assert count(page, ".path path") == (3 if step == 0 else 0)
        assert page.inner_text("#states").count(HOSTILE) == (3 if step == 1 else 0)
    assert heading(page).startswith("Where it fails") and count(page, ".clash path") == 1


def test_play_steps_on_by_itself_until_the_end_or_a_key(visit, lesmis):
    page = visit(report.of_run(lesmis, "graph"))
    page.clock.install()
    page.clock.pause_at(datetime.now() + timedelta(hours=1))
    page.click("#play")
    page.clock.run_for(3100)
    assert "step 3 of" in heading(page)
    page.keyboard.press("ArrowLeft")
    page.clock.run_for(5000)
    assert "step 2 of" in heading(page)
    page.keyboard.press("p")
    page.clock.run_for(20_000)
    assert "step 11 of" in heading(page) and page.inner_text("#play") == "Play"


def test_a_layout_keeps_its_shape_with_y_upwards(visit, tmp_path):
    pos = {0: (0, 0), 1: (2, 0), 2: (2, 1), 3: (2, 1)}
    page = visit(page_of(arbcolor.color(nx.path_graph(4)), tmp_path, pos=pos))
    a, b, c = (page.locator(f"[data-vertex='{v}']").bounding_box() for v in range(3))
    assert (b["x"] - a["x"], b["y"] - a["y"]) == pytest.approx((2 * (b["y"] - c["y"]), 0), abs=1)


def test_a_notebooks_frame_steps(visit):
    run = arbcolor.simulate(nx.petersen_graph(), from_the_manual("luby"))
    frame = visit(f'<meta charset="utf-8">{run._repr_html_()}').frame_locator("iframe")
    frame.locator("#next").click()
    assert frame.locator("#drawing .message").count() == 10
