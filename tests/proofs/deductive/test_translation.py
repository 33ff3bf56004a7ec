"""The procedures' proofs fail where they should, and take nothing unlisted for granted."""

import shutil

import pytest

from proofs.deductive import provers, whyml
from proofs.deductive.translation import modules, verifying
from proofs.deductive.translation.__main__ import main

PATH = "reference/procedures/planted.py"
TEXTS = modules.read()
HEADER = '''"""A trial."""
from functools import partial
from reference.network import Network, Step, Values
def half(x: int, by: int) -> int:
    #: requires by >= 1
    return x // by
def f(net: Network, x: int, xs: list[int], steps: tuple[Step, ...]) -> int:
'''
needs_why3 = pytest.mark.skipif(
    not all(map(shutil.which, provers.TOOLS)), reason="needs the verifier: see `make verify`"
)


def planted(body):
    return TEXTS | {PATH: HEADER + "".join(f"    {row}\n" for row in body.split("\n"))}


def verified(monkeypatch, capsys, body):
    monkeypatch.setattr(modules, "read", lambda: planted(body))
    monkeypatch.setattr(verifying, "faults", lambda *_: [])
    return main(["planted"]), "".join(capsys.readouterr())


@needs_why3
@pytest.mark.parametrize(
    ("body", "line", "goal"),
    [
        ("#: ensures result > x\nreturn x", 8, "Postcondition"),
        ("return 1 // x", 8, "Divisor positive"),
        ("return 2**x", 8, "Exponent not negative"),
        ("return steps[-1].q", 8, "Index in range"),
        ("return [1 % y for y in xs].count(0)", 8, "Divisor positive"),
        ('net.note(f"{1 // x}")\nreturn 0', 8, "Divisor positive"),
        ("if x > 40:\n    raise ValueError\nreturn 0", 8, "Unreachable point"),
        ("y = net.each(partial(half, by=x), net.ids)\nreturn 0", 8, "The rule's precondition"),
        ("y = net.each(partial(half, by=1 // x), net.ids)\nreturn 0", 8, "Divisor positive"),
        ("return half(x, x)", 8, "Half requires by >= 1"),
        ("y = net.constant(x)\nreturn 0", 8, "The state is a natural number"),
        ("#: ensures took == 0\ny = net.within(net.ids)\nreturn 0", 8, "Postcondition"),
        ("while x > 0:\n    #: variant x\n    x += 1\nreturn 0", 9, "Loop variant decrease"),
    ],
)
def test_a_failure_names_the_python_file_and_line(monkeypatch, capsys, body, line, goal):
    status, said = verified(monkeypatch, capsys, body)
    assert status == 1
    assert f"UNPROVED {PATH}:{line}: {goal}" in said


@needs_why3
def test_assignments_and_loops_mean_what_they_do_in_python(monkeypatch, capsys):
    body = """#: ensures result == 3 * x + 1
a, b = 1, x
a, b = b, a
for i in range(2, 4):
    #: invariant a == x * (i - 1)
    a = a + x
odd = b % 2 == 1
if not odd:
    b = 0
elif b not in [y for y in xs]:
    b = 1
else:
    b = 1 if min(xs, default=9) <= 1 else len(xs)
return a + b + (-7) // 2 + (-7) % 11"""
    assert verified(monkeypatch, capsys, body)[0] == 0
    scope = {}
    exec(planted(body)[PATH], scope)
    assert scope["f"](None, 5, [], ()) == 16


@needs_why3
@pytest.mark.parametrize(
    "body",
    [
        "if x > 0:\n    y = 1\nreturn y",
        "for i in range(x):\n    y = i\nreturn i",
        "while x > 0:\n    x -= 1\nreturn 0",
        "if x > 0:\n    return 1",
        "net.note('a', fallback='yes')\nreturn x",
        "return set(xs).count(x)",
        "x.note('a')\nreturn x",
    ],
)
def test_why3_refuses_what_the_translator_leaves_to_it(monkeypatch, capsys, body):
    with pytest.raises(provers.VerifierError, match=rf"{PATH}:\d+: Why3 could not read this"):
        verified(monkeypatch, capsys, body)


@pytest.mark.parametrize(
    "body",
    [
        "#:ensures result > x\nreturn x",
        "# ensures result > x\nreturn x",
        "#: assume x > 0\nreturn x",
        "#: ensures result } assume { false\nreturn x",
        "y = x\n#: requires x > 0\nreturn y",
        "return x\n#: ensures result > x",
        "if x:\n    x = 1\nreturn x",
        "return x or 1",
        "return x / 2",
        "return x >> 1",
        "return xs[0]",
        "return [y for y in xs if y > 0].count(1)",
        "max = x\nreturn max",
        "half = x\nreturn half",
        "for x in range(3):\n    y = x\nreturn x",
        "for i in range(x):\n    y = i\nelse:\n    y = 0\nreturn 0",
        "return net.graph.vertices",
        "return far(net, x, x)",
        "return half(x)",
        "return 1 if 0 < x < 5 else 0",
        "y = net.round(half, net.ids, Network)\nreturn 0",
    ],
)
def test_what_is_not_known_is_refused_at_its_line(body):
    with pytest.raises(provers.VerifierError, match=rf"{PATH}:(7|8|9): "):
        modules.translate(planted(body))


def test_a_namesake_from_outside_the_procedures_is_refused():
    with pytest.raises(provers.VerifierError, match=f"{PATH}:1: "):
        modules.translate(TEXTS | {PATH: "from reference.engines.mis import joins"})


def test_a_precondition_that_is_not_shown_to_be_met_is_a_fault():
    code = modules.translate(planted("return 0"))
    (found,) = verifying.faults(whyml.read(whyml.OF_THE_PROCEDURES), code)
    assert found.startswith(f"{PATH}:5: satisfiable.mlw")


@needs_why3
@pytest.mark.slow
def test_the_examples_do_not_prove_false(tmp_path):
    """They would if what is assumed of the primitives were plainly at odds."""
    text = (whyml.HERE / "arguments" / "satisfiable.mlw").read_text("utf-8")
    file = tmp_path / "smoke.mlw"
    file.write_text(text.replace("half half in\n    ()\nend", "half half in\n    absurd\nend"))
    with provers.workspace() as folder:
        verifying.write(folder, modules.translate(TEXTS))
        *_, last = provers.goals(folder, file, ["-T", "Satisfiable", "-G", "algorithms'vc"])
        assert "(assert\n  (not false))" in last
        assert verifying.prove(last) is None
