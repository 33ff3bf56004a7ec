"""The pages of a vertex program's run, and of a counterexample."""

import html
import json
import pickle
import re

import networkx as nx
import pytest

import arbcolor
from tests.reference.views.report.test_pages import HOSTILE, data, drawings, lines


@pytest.fixture
def page_of(tmp_path):
    def write(thing, **options):
        thing.report(tmp_path / "page.html", **options)
        return (tmp_path / "page.html").read_text(encoding="utf-8")

    return write


def countdown(vertex):
    """It sends for as many rounds as its identifier says: to all at first, and then to port 0."""
    for number in range(vertex.id):
        yield vertex.by_port({0: [number]}) if number else f"hello {vertex.id}"
    return vertex.id * 10


def outputs(drawing):
    return [drawing["names"][x - 1] if x else None for x in drawing["numbers"]]


def counts(page):
    rows = re.findall(r"<tr><th>\w+((?:<td>[\d,]+){3})", page)
    return [[int(x.replace(",", "")) for x in row.split("<td>")[1:]] for row in rows]


def test_each_round_shows_who_sent_what_and_who_has_halted_with_no_trace_asked_for(page_of):
    run = arbcolor.simulate(nx.path_graph("abc"), countdown, inputs={"b": [5]})
    page = page_of(run)
    steps = drawings(page)
    assert run.trace is None and len(steps) == 1 + run.rounds
    assert steps["Start"]["round"]["inputs"] == ["None", "[5]", "None"]
    assert steps["Round 1"]["round"]["sent"] == {str(v): f"'hello {v + 1}'" for v in range(3)}
    assert steps["Round 2"]["round"]["sent"] == {"1": ["[1]", None], "2": "[1]"}
    assert lines(steps["Round 2"], "arc") == {(1, 0), (2, 1)}
    assert outputs(steps["Start"]) == [None, None, None]
    assert outputs(steps["Round 2"]) == ["10", "20", None]
    assert counts(page) == [[0, 0, 3], [4, 1, 2], [2, 1, 1], [1, 1, 0]]


def test_the_start_shows_the_inputs_as_they_were_and_draws_arcs(page_of):
    def spends(vertex):
        yield vertex.input.clear()

    run = arbcolor.simulate(nx.path_graph(3), spends, inputs=[(1, 0), (1, 2)])
    start = drawings(page_of(run))["Start"]
    assert (start["round"]["inputs"][1], lines(start, "path")) == ("[0, 1]", {(1, 0), (1, 2)})


def test_a_large_graph_has_counts_by_round_and_a_long_run_has_its_first_rounds(page_of):
    run = arbcolor.simulate(nx.cycle_graph(151), countdown)
    page = page_of(run)
    assert data(page) is None and "Messages by round" in page and len(page) < 60_000
    assert [sum(column) for column in zip(*counts(page))][:2] == [run.messages, 151]
    steps = drawings(page_of(arbcolor.simulate(nx.path_graph(2), countdown, ids={0: 1, 1: 150})))
    assert len(steps) == 102 and outputs(steps["Round 100"]) == ["10", None]
    assert outputs(steps["The end"]) == ["10", "1500"]
    assert "Every vertex" in page_of(arbcolor.simulate(nx.empty_graph(0), countdown))


def test_messages_and_labels_stay_text_on_the_page_and_in_a_notebook(page_of):
    def shouts(vertex):
        yield HOSTILE, 10**5000
        yield HOSTILE
        return HOSTILE

    run = arbcolor.simulate(nx.Graph([(HOSTILE, "y")]), shouts, inputs={"y": HOSTILE})
    for thing in run, arbcolor.smallest_counterexample(shouts):
        page, shown = page_of(thing, title=HOSTILE), thing._repr_html_()
        assert "<b>x" not in page + shown and page.count("</script>") == 2
        framed = html.unescape(re.search(r'srcdoc="([^"]*)"', shown)[1])
        assert data(framed) == data(page)
        assert drawings(page)["Round 2"]["round"]["sent"]["0"] == repr(HOSTILE)


def same_color(vertex):
    yield vertex.id
    return min(vertex.id, 2)


def crashes(vertex):
    yield vertex.id
    return vertex.id // (3 - vertex.id)


def never_halts(vertex):
    while vertex.id == 2:
        yield vertex.id
    return vertex.id


@pytest.mark.parametrize(
    ("function", "options", "culprits", "steps", "last"),
    [
        (same_color, {}, [1, 2], 3, ["1", "2", "2"]),
        (crashes, {"max_rounds": 1, "check": lambda *_: True}, [2], 3, ["0", "2", None]),
        (never_halts, {"max_rounds": 4}, [1], 6, ["1", None]),
        (same_color, {"max_message_bits": 1}, [1], 3, []),
        (lambda graph: dict.fromkeys(graph, "red"), {}, [0, 1], 1, ["'red'", "'red'"]),
    ],
)
def test_a_counterexample_marks_its_culprits_at_every_step(
    page_of, function, options, culprits, steps, last
):
    found = pickle.loads(pickle.dumps(arbcolor.smallest_counterexample(function, **options)))
    shown = drawings(page := page_of(found))
    assert [step["ringed"] for step in shown.values()] == [culprits] * steps
    assert outputs(shown["Where it fails"]) == last
    assert html.escape(found.problem[1:40]).replace("&#x27;", "&#39;") in page


def test_a_large_counterexample_shows_the_culprits_surroundings(page_of):
    found = arbcolor.smallest_counterexample(same_color, graphs=[nx.path_graph(200)], shrink=False)
    page = page_of(found)
    assert len(data(page)["labels"]) < 10 and counts(page)[1] == [398, 200, 0]
    assert "Where it fails" in page_of(arbcolor.Counterexample(3, 3, "Bw", "it is odd"))


def test_a_report_survives_the_journal_and_is_not_written_for_a_right_program(shell, tmp_path):
    (tmp_path / "mine.py").write_text("def zero(vertex):\n    yield {vertex.id}\n    return 0\n")
    line = "arbprove exhaust --function mine:zero --jobs 1 --max-vertices 2"
    for name in "first", "second":
        shell(f"{line} --resume journal --report {name}", 1)
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()
    assert "already" in shell(f"{line} --resume journal --report journal", 2).stderr
    done = shell(f"{line} --defect 1 --report third --json")
    assert json.loads(done.stdout)["verified"] and "third was not written" in done.stderr


def test_every_report_takes_a_layout(page_of):
    graph = nx.path_graph([2, 1])
    found = arbcolor.smallest_counterexample(never_halts, max_rounds=1)
    for thing in arbcolor.color(graph), arbcolor.simulate(graph, countdown), found:
        assert data(page_of(thing, pos={2: (3, 4), 1: (0, 1)}))["places"][0] == [0, 1]
        for pos in {2: (0, 0)}, {1: (0, float("nan")), 2: (0, 0)}:
            with pytest.raises(arbcolor.InputError, match="fails for 1"):
                page_of(thing, pos=pos)
