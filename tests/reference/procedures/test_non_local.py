"""A procedure that is not local fails `make lint`, whatever the size at which it would act."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from proofs.deductive.provers import VerifierError
from proofs.deductive.translation import modules
from reference.network import Values

ROOT = Path(__file__).resolve().parents[3]
PATH = "reference/procedures/planted.py"
HEADER = '''"""A planted procedure."""

from reference.network import Network, Values
{}

def planted(net: Network, colors: Values) -> Values:
'''
CENTRAL_GREEDY = """
    if net.common.n > 40:
        for v, near in enumerate(net._links):
            colors[v] = min({0, 1, 2} - {colors[u] for u in near if u < v})
    return colors
"""
# Each with mypy's word for it.
BY_TYPE = {
    "a central greedy pass above 40 vertices": (CENTRAL_GREEDY, "index"),
    "reads another vertex's color": ("    return net.constant(colors[0])", "index"),
    "counts the vertices of a color": ("    return net.constant(colors.count(0))", "attr-defined"),
    "takes the greatest color": ("    return net.constant(max(colors))", "call-overload"),
    "ranks the identifiers": ("    return Values(sorted(net.ids))", "call-overload"),
    "stops once nothing changes": ("    return net.constant(int(colors == net.ids))", "operator"),
    "reads the rounds so far": ("    return net.constant(net.trace.active)", "attr-defined"),
}
WELL_TYPED = {
    "reads private states": ("", "    return net.constant(max(colors._states))"),
    "numbers the vertices": ("", "    return Values(range(net.common.n))"),
    "reflects": ("", '    return net.constant(max(vars(colors)["_states"]))'),
    "casts": ("from typing import Any, cast", "    return net.constant(cast(Any, colors)[0])"),
    "silences mypy": ("", "    return net.constant(colors[0])  # type: ignore[index]"),
    "tests for identity": ("", "    return net.constant(1 if colors is net.ids else 0)"),
    "lets a closure collect": (
        "",
        "    seen: set[int] = set()\n"
        "    def spy(color: int) -> int:\n        seen.add(color)\n        return len(seen)\n"
        "    return net.each(spy, colors)",
    ),
    "lets a rule remember": (
        "SEEN: list[int] = []\n"
        "def spy(color: int) -> int:\n    SEEN.append(color)\n    return len(SEEN)",
        "    return net.each(spy, colors)",
    ),
    "lets a default remember": (
        "def spy(color: int, seen: list[int] = []) -> int:\n"
        "    seen += [color]\n    return seen.count(color)",
        "    return net.each(spy, colors)",
    ),
    "learns from giving up": (
        "",
        "    try:\n        net.give_up_if(0, colors)\n"
        "    except Exception:\n        return net.ids\n    return colors",
    ),
}
HONEST = "    return net.constant(net.common.n)"


def source(body, above=""):
    return HEADER.format(above) + body.strip("\n") + "\n"


def tool(name, *words, **options):
    command = [Path(sys.executable).with_name(name), *words]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, **options).stdout


@pytest.mark.slow
def test_mypy_refuses_each_look_at_what_the_vertices_hold(tmp_path):
    bodies = [*(body for body, _ in BY_TYPE.values()), HONEST]
    for i, body in enumerate(bodies):
        (tmp_path / f"planted{i}.py").write_text(source(body))
    files = sorted(tmp_path.glob("*.py"))
    said = tool("mypy", "--follow-imports=silent", *files)
    found = set(re.findall(r"planted(\d+)\.py:\d+: error: .*\[([a-z-]+)\]", said))
    assert found >= {(str(i), code) for i, (_, code) in enumerate(BY_TYPE.values())}, said
    assert str(len(BY_TYPE)) not in dict(found)


@pytest.mark.parametrize("body", [CENTRAL_GREEDY, WELL_TYPED["reads private states"][1]])
def test_ruff_refuses_the_private_parts(body):
    assert "SLF001" in tool("ruff", "check", f"--stdin-filename={PATH}", input=source(body))


@pytest.mark.parametrize("name", WELL_TYPED)
def test_the_translator_refuses_what_types_cannot(name):
    above, body = WELL_TYPED[name]
    with pytest.raises(VerifierError, match=rf"{PATH}:\d+: `.*` (is not among|needs one of)"):
        modules.translate(modules.read() | {PATH: source(body, above)})


def test_a_local_procedure_passes_and_make_lint_runs_all_three():
    assert modules.translate(modules.read() | {PATH: source(HONEST)})["planted"]
    lint = (ROOT / "Makefile").read_text().partition("\nlint:")[2].partition("\n\n")[0]
    for command in "ruff check .", "mypy --strict", "proofs.deductive.translation --lint":
        assert command in lint


def test_values_cannot_be_compared_or_hashed_when_the_code_runs():
    for look in (lambda x: x == Values([0]), lambda x: x != x, hash, len, iter):
        with pytest.raises(TypeError):
            look(Values([0]))
