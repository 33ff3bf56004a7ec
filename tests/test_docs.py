"""The manual's examples run, and it names only what exists."""

import doctest
import re
import shutil
from pathlib import Path

import networkx as nx
import pytest

import arbcolor
import reference
from proofs.cli.prove import RUN_BY
from reference.runs.runner import run

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NUMBERED = {"2": 5, "3": 6, "4": 7, "5": 3, "A": 2}  # statements in each section of the paper

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text(), re.DOTALL | re.MULTILINE)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def write_files(page, folder):
    """A block of Python that starts with `# NAME.py` is a file, which the page's examples use."""
    for block in blocks(page, "python"):
        if named := re.match(r"# (\w+\.py)\n", block):
            (folder / named[1]).write_text(block)


@pages_with("sh")
def test_the_commands_run(page, shell, tmp_path):
    if "arbprove verify" in "".join(blocks(page, "sh")) and not shutil.which("why3"):
        pytest.skip("needs the verifier: see `make verify`")
    write_files(page, tmp_path)
    printed = shell("\n".join(blocks(page, "sh"))).stdout
    assert printed
    assert all(
        shown in printed for shown in blocks(page, "text") if re.search("VERIFIED|PROVED", shown)
    )


@pages_with("pycon")
def test_the_python_examples_print_what_is_shown(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    write_files(page, tmp_path)
    text = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 < attempted


def test_the_pytest_file_passes_right_programs_and_fails_wrong_ones(shell, tmp_path):
    (page,) = (x for x in PAGES if "def test_" in "".join(blocks(x, "python")))
    (tmp_path / "test_grades.py").write_text("".join(blocks(page, "python")))
    solution = (ROOT / "tests" / "proofs" / "search" / "solution.py").read_text()
    (tmp_path / "solution.py").write_text(solution)
    assert "2 passed" in shell("python -B -m pytest -q").stdout
    wrong = solution.replace("ports=None", "ports=2").replace("by_port({asked: True})", "id")
    (tmp_path / "solution.py").write_text(wrong)
    assert "2 failed" in shell("python -B -m pytest -q", status=1).stdout


@each_page
def test_no_example_escapes_these_tests(page):
    """Blocks of `text` and `json` are not code."""
    languages = set(re.findall(r"^```(\w+)$", page.read_text(), re.MULTILINE))
    assert languages <= {"sh", "pycon", "python", "text", "json"}


@each_page
def test_links_and_make_targets_exist(page):
    text = page.read_text()
    for target, _, anchor in re.findall(r"\]\(([\w./-]*)(#([\w-]+))?\)", text):
        linked = page.parent / target if target else page
        assert linked.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
    for target in re.findall(r"`make ([\w-]+)", text):
        assert f"\n{target}:" in (ROOT / "Makefile").read_text()


def test_the_readme_lists_every_page():
    assert {f"docs/{page.name}" for page in PAGES[1:]} <= set(
        re.findall(r"\((docs/\w+\.md)\)", PAGES[0].read_text().partition("## Manual")[2])
    )


def statement_rows():
    table = (ROOT / "docs" / "paper.md").read_text().partition("\n## Statements")[2]
    rows = [line.split("|")[1:-1] for line in table.partition("\n## ")[0].splitlines()]
    return [[cell.strip(" `") for cell in row] for row in rows if row][2:]


def test_the_table_has_every_numbered_statement():
    listed = " ".join(row[0] for row in statement_rows())
    due = {f"{section}.{i + 1}" for section, count in NUMBERED.items() for i in range(count)}
    assert (set(re.findall(r"\w\.\d", listed)), len(due)) == (due, 23)
    assert "Arb-Kuhn MIS" in " ".join(re.findall("Arb-Kuhn|MIS", listed))


def test_the_ledger_runs_each_statement_as_the_table_says():
    table = {row[0].replace("MIS", "Section 1.2"): row[1] for row in statement_rows()}
    assert {
        statement: name for statement, name in table.items() if "cited" not in statement
    } == RUN_BY


@pytest.mark.parametrize("row", statement_rows(), ids=lambda row: row[0])
def test_each_row_names_what_exists(row):
    _, name, function, bound = row
    assert function in reference.__all__
    assert bound
    assert run(name, nx.petersen_graph(), arboricity=17, id_bits=32).verdict.procedure == name


def test_every_export_exists_and_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    assert {"verify", "color", "smallest_counterexample"} < set(arbcolor.__all__)
    for name in arbcolor.__all__:
        assert getattr(arbcolor, name)
        assert re.search(rf"`(\w+\.)?{name}[`(]", manual), name
