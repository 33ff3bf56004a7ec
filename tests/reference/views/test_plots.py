import subprocess
import sys
from xml.etree import ElementTree

import pytest

from reference.cli import comparison
from reference.runs import planning
from reference.runs.catalog import ALGORITHMS

plots = pytest.importorskip("reference.views.plots", reason="matplotlib is an extra")


def draw(kind, n, a, **flags):
    rows = {name: row._asdict() for name, row in planning.plan(n, a, **flags).items()}
    return plots.tradeoff(kind, rows, planning.worst_case(n), a, {"p": None} | flags)


def texts(svg):
    found = ElementTree.fromstring(svg).findall(".//{*}text")
    return ["".join(element.itertext()) for element in found]


def test_the_crossover_is_marked_and_every_algorithm_is_named():
    shown = texts(draw("svg", 10**9, 10**5))
    turn = planning.crossover(planning.worst_case(10**9))
    assert f"Algorithm 2 pulls ahead near a = {turn:,}" in shown
    assert {"crossover", "Algorithm 2, by p", "p = 128"} <= set(shown)
    assert set(ALGORITHMS) <= {name.strip() for text in shown for name in text.split(",")}


@pytest.mark.parametrize(
    ("n", "a", "outcome"),
    [
        (1000, 50, "Algorithm 2 is behind"),
        (77, 9, "the two are within 10%"),  # 1,976 rounds against 1,981, where the curves end
        (1, 1, "the two are within 10%"),
        (10, 1000, "the two are within 10%"),
    ],
)
def test_a_missing_crossover_is_said_plainly(n, a, outcome):
    shown = texts(draw("svg", n, a))
    assert f"At a = ⌈n/2⌉ {outcome}" in shown
    assert "crossover" not in shown


def test_a_loop_too_long_to_run_does_not_pass_for_a_missing_crossover():
    shown = texts(draw("svg", 10**18, 3, p=13, epsilon="9.9"))
    assert "For the greatest a, the loop is too long to run" in shown


def test_a_palette_past_the_greatest_float_is_drawn():
    rows = {"legal": {"palette": 10**400, "rounds_scheduled": 10**6}}
    assert "10⁴⁰⁰" in texts(plots.tradeoff("svg", rows, planning.worst_case(10), 2, {}))


def test_a_caption_rounds_nothing():
    assert "n = 1,999,999,999, a = 2" in texts(draw("svg", 1_999_999_999, 2))


@pytest.mark.parametrize(("graph", "colors"), [("karate", 5), ("path-0", 0)])
def test_compare_adds_the_colors_used_and_the_greedy_line(tmp_path, graph, colors):
    path = tmp_path / "plot.svg"
    comparison.print_comparison(
        f"example:{graph}", str(path), False, arboricity="degeneracy", id_bits=None, seed=0
    )
    shown = texts(path.read_bytes())
    assert {"networkx greedy", f"(colors: {colors})"} <= set(shown)
    assert any("Filled: colors used" in text for text in shown)


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89P"), ("svg", b"<?"), ("pdf", b"%P")])
def test_each_kind_of_file_is_the_same_every_time(kind, start):
    first = draw(kind, 10, 2)
    assert first.startswith(start)
    assert first == draw(kind, 10, 2)


def test_plotting_needs_no_display():
    code = "import sys, reference.views.plots; sys.exit('matplotlib.pyplot' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
