"""Outside the checkout, from a wheel and from a git URL, the commands run and the types check."""

import doctest
import inspect
import os
import re
import subprocess
import sys
import sysconfig
import tomllib
from pathlib import Path

import pytest

import arbcolor

ROOT = Path(__file__).parents[1]
LIBRARIES = Path(sysconfig.get_path("purelib"))

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture
def install(shell, tmp_path):
    """Install into a new environment, env/. Returns its site-packages."""

    def run(source, stubs=True):
        shell(f"'{sys.executable}' -m venv --without-pip env")
        # The dependencies are borrowed, so that no network is needed. The checkout is not.
        (borrowed := tmp_path / "env" / "borrowed").mkdir()
        for library in LIBRARIES.iterdir():
            if not library.name.startswith("arbcolor") and (stubs or "-stubs" not in library.name):
                (borrowed / library.name).symlink_to(library)
        (site,) = tmp_path.glob("env/lib/*/site-packages")
        (site / "borrowed.pth").write_text(f"{borrowed}{os.linesep}")
        flags = "-q --no-index --no-deps --no-build-isolation --ignore-installed --no-compile"
        shell(f"env/bin/python -m pip install {flags} '{source}'")
        return site

    return run


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_works_on_its_own(shell, install, request, source):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    site = install(f"git+{ROOT.as_uri()}" if source == "git" else request.getfixturevalue("wheel"))
    shell("env/bin/arbcolor color example:lesmis -p 8 --certificate p.json --report r.html")
    assert "VERIFIED" in shell("env/bin/arbcheck example:lesmis p.json").stdout
    assert "VERIFIED" in shell("env/bin/arbprove exhaust --max-vertices 3").stdout
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    for name in "arbcolor", "arbcheck", "arbprove":
        assert shell(f"env/bin/{name} --version").stdout == f"{name}, version {version}\n"
    assert "VERIFIED" in shell("env/bin/python -m arbcolor color example:petersen").stdout
    where = shell("env/bin/python -c 'import reference; print(reference.__file__)'").stdout
    shell("env/bin/python -c 'import arbcolor; arbcolor.color([(1, 2)])'")
    assert Path(where).is_relative_to(site)
    for name in (
        "arbcolor-stubs/__init__.pyi",
        "certify/schema.json",
        "certify/py.typed",
        "reference/py.typed",
        "proofs/py.typed",
    ):
        assert (site / name).exists()


USER = """\
from collections.abc import Generator, Hashable
from pathlib import Path
from typing import Any, TypeVar, assert_type

import networkx as nx
import pandas as pd

import arbcolor
from reference.network import Network
from reference.procedures.outputs import Coloring

Label = TypeVar("Label", bound=Hashable)

def label(result: arbcolor.Result[Label] | arbcolor.Simulation[Label, int]) -> Label:
    raise NotImplementedError

def program(vertex: arbcolor.Vertex) -> Generator[int, list[int], int]:
    return sum((yield vertex.id))

def by_identifier(net: Network) -> Coloring:
    return Coloring(net.ids, net.common.id_range)

named: nx.Graph[str] = nx.Graph()
table = pd.DataFrame({"source": ["a"], "target": ["b"]})
assert_type(arbcolor.color("g.csv").certificate, dict[str, Any])
assert_type(arbcolor.run_procedure(by_identifier, "g.csv").certificate, dict[str, Any])
"""
ARGUMENTS = {
    "arcs": "[]",
    "certificate": "'proof.json'",
    "coloring": "[0, 1]",
    "forests": "{}",
    "layers": "[1, 1]",
    "members": "[]",
    "order": "[]",
    "program": "program",
}


def calls(stubs):
    """Each public function of a graph, on networkx's and on those with no type of label."""
    yield f"assert_type(table.shape, {'tuple[int, int]' if stubs else 'Any'})"
    if stubs:
        yield "assert_type(arbcolor.color([(1, 2)]).colors, dict[int, int])"
    for name in arbcolor.__all__:
        function = getattr(arbcolor, name)
        parameters = inspect.signature(function).parameters if inspect.isfunction(function) else {}
        if "graph" not in parameters or name == "run_procedure":  # which USER calls
            continue
        due = [x.name for x in parameters.values() if x.default is x.empty and x.name != "options"]
        rest = "".join(f", {ARGUMENTS[parameter]}" for parameter in due[1:])
        for i, graph in enumerate(["'g.csv'", "Path('g')", "arbcolor.read_graph('g')", "table"]):
            yield f"{name}_{i} = arbcolor.{name}({graph}{rest})"
        yield f"{name}_named = arbcolor.{name}(named{rest})"
        if stubs and name != "verify":
            yield f"assert_type(label({name}_named), str)"


def examples():
    """A module for each page's sessions, and one for its files."""
    for page in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]:
        name = re.sub(r"\W", "_", str(page.relative_to(ROOT)))
        for language in "pycon", "python":
            text = "\n".join(re.findall(rf"(?ms)^```{language}\n(.*?)^```$", page.read_text()))
            if language == "pycon":
                text = "".join(x.source for x in doctest.DocTestParser().get_examples(text))
            if text:
                yield f"{name}_{language}.py", text


@pytest.mark.parametrize("stubs", [True, False], ids=["with stubs", "without stubs"])
def test_the_manual_and_every_function_pass_strict_mypy(shell, install, wheel, tmp_path, stubs):
    install(wheel, stubs)
    modules = dict(examples())
    assert any("arbcolor.color(" in text for text in modules.values())
    for name, text in (modules | {"user.py": USER + "\n".join(calls(stubs))}).items():
        (tmp_path / name).write_text(text)
    # An example need not annotate the functions that it defines. Their bodies are still checked.
    lenient = "--allow-untyped-defs --allow-untyped-calls --ignore-missing-imports"
    flags = "--pretty --cache-dir /dev/null --python-executable env/bin/python"
    assert "Success" in shell(f"mypy --strict {lenient} {flags} *.py").stdout
