import base64
import os
import sys

import networkx as nx
import pytest
from jupyter_client.manager import start_new_kernel
from matplotlib.figure import Figure

import arbcolor

HOSTILE = "<b>$\\oops$"
KARATE = nx.karate_club_graph()
MAKERS = [
    lambda graph: arbcolor.color(graph, lower_bound=True),
    arbcolor.minimum_orientation,
    arbcolor.h_partition,
    arbcolor.partial_orientation,
    arbcolor.arbdefective_coloring,
    arbcolor.arboricity,
    arbcolor.maximal_independent_set,
]


def drawn(result, **options):
    return result.draw(Figure(figsize=(8, 6)).subplots(), **options)


def test_a_real_kernel_shows_a_result_draws_it_and_writes_its_report(tmp_path, monkeypatch):
    for name in "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR":
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    manager, client = start_new_kernel(startup_timeout=300, cwd=str(tmp_path))
    shown = {}
    try:
        for cell in (
            "import arbcolor; result = arbcolor.color([('a', 'b')]); result",
            "result.draw(); result.report('page.html')",
        ):
            reply = client.execute_interactive(
                cell, timeout=300, output_hook=lambda x: shown.update(x["content"].get("data", {}))
            )
            assert reply["content"]["status"] == "ok", reply["content"]
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert "a legal coloring with 2 colors" in shown["text/html"]
    assert base64.b64decode(shown["image/png"]).startswith(b"\x89PNG")
    assert "Verified" in (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("make", MAKERS)
def test_every_result_shows_itself_briefly_and_draws_at_any_size(make):
    long_names = nx.relabel_nodes(nx.path_graph(400), lambda v: f"{v}{HOSTILE * 99}")
    for graph in nx.empty_graph(0), nx.empty_graph(1), nx.path_graph([HOSTILE, 1]), long_names:
        result = make(graph)
        card = result._repr_html_()
        assert len(card) < 4000 and "Verified" in card and HOSTILE not in card
        axes = drawn(result)
        axes.figure.draw_without_rendering()
        assert ("too large" in axes.get_xlabel()) == (graph is long_names)
    assert "&lt;b&gt;" in card and " in all)" in card


def test_each_vertex_shows_its_own_color_at_its_own_place():
    result, pos = arbcolor.color(KARATE), {v: (v, v * v) for v in KARATE}
    numbers = {t.xy[0]: int(t.get_text()) for t in drawn(result, pos=pos).texts if t.xy == t.xyann}
    assert numbers == result.colors


def test_a_drawing_says_where_its_numbers_differ_from_the_reports():
    for make in arbcolor.color, arbcolor.arboricity, arbcolor.h_partition:
        title = " ".join(drawn(make(KARATE)).get_title().split())
        assert ("the report counts from 1" in title) == (make is not arbcolor.h_partition)


def test_each_forest_is_drawn_with_its_own_edges():
    result, pos = arbcolor.arboricity(KARATE), {v: (v, 0) for v in KARATE}
    marks = dict(zip(*drawn(result, pos=pos).get_legend_handles_labels()[::-1]))
    (ring,) = [marks.pop(name) for name in list(marks) if "dense set" in name]
    assert set(ring.get_offsets()[:, 0]) == result.dense_set
    assert result.forests == {
        tuple(line[:, 0]): int(name.split()[1])
        for name, lines in marks.items()
        for line in lines.get_segments()
    }


def test_a_histogram_counts_every_vertex_and_places_bring_the_drawing_back():
    graph = nx.barabasi_albert_graph(700, 3, seed=1)
    result = arbcolor.complete_orientation(graph)
    assert sum(bar.get_height() for bar in drawn(result).patches) == 700
    assert len(drawn(result, pos=nx.circular_layout(graph)).collections[0].U) == len(graph.edges)


def test_a_drawing_that_cannot_be_made_says_why(monkeypatch):
    result = arbcolor.color(KARATE)
    with pytest.raises(arbcolor.InputError, match="fails for 1"):
        drawn(result, pos={0: (0, 0)})
    with pytest.raises(arbcolor.InputError, match="one matplotlib axis"):
        result.draw(Figure())
    monkeypatch.setitem(sys.modules, "reference.views.drawing", None)
    with pytest.raises(arbcolor.InputError, match="pip install matplotlib"):
        result.draw()


def test_a_report_is_written_whole_or_not_at_all(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    result, path = arbcolor.color(nx.grid_2d_graph(2, 2)), tmp_path / "page.html"
    result.report(path, title="<grid>")
    before = path.read_text(encoding="utf-8")
    assert "<h1>&lt;grid&gt;</h1>" in before
    monkeypatch.setattr(os, "fsync", full)
    for target, cause in (path, "No space"), (tmp_path, "a folder"), (None, "expected the path"):
        with pytest.raises(arbcolor.InputError, match=cause):
            result.report(target)
    assert path.read_text(encoding="utf-8") == before and os.listdir(tmp_path) == ["page.html"]


@pytest.mark.parametrize("make", [arbcolor.arboricity, arbcolor.forests_decomposition])
def test_a_forest_is_found_with_the_ends_in_either_order(make):
    graph = nx.les_miserables_graph()
    forests = make(graph).forests
    assert isinstance(forests, dict) and len(forests) == 254
    for v, u in graph.edges:
        assert forests[v, u] == forests[u, v] == forests.get((u, v)) == forests.get((v, u))
        assert (v, u) in forests and (u, v) in forests
    assert ("Myriel", "Javert") not in forests and forests.get("Javert", -1) == -1
    with pytest.raises(KeyError, match="'Myriel', 'Javert'"):
        forests["Myriel", "Javert"]
