"""Wrong edits at the seams of the proof: each fails `make lint`, or else `make verify`."""

import ast
import inspect
import shutil
from contextlib import suppress

import pytest

from proofs.deductive import provers, whyml
from proofs.deductive.provers import VerifierError
from proofs.deductive.translation import modules, verifying
from proofs.deductive.translation.expressions import variable
from reference.runs.catalog import CATALOG

TEXTS = modules.read()
PLANTED = "reference/procedures/planted.py"


def edited(stem, *changes):
    (path,) = (path for path in TEXTS if path.endswith(f"/{stem}.py"))
    text = TEXTS[path]
    for honest, wrong in zip(changes[::2], changes[1::2]):
        assert text.count(honest) == 1, honest
        text = text.replace(honest, wrong)
    return TEXTS | {path: text}


REFUSED = {
    "a procedure is cached": (
        edited(
            "length_coloring",
            "from reference.network",
            "from functools import lru_cache\nfrom reference.network",
            "def length_coloring",
            "@lru_cache(maxsize=8)\ndef length_coloring",
        ),
        "only for a function of numbers",
    ),
    "a generator has a condition": (
        edited("arithmetic", "d in range(2, divisor))", "d in range(2, divisor) if d > 9)"),
        "is not among",
    ),
    "a file is named as the records' module is": (
        TEXTS | {"reference/procedures/records.py": ""},
        "are named records",
    ),
    "a second clause hides behind a first": (
        edited("mis", "as_mis(result)", "as_mis(result) #: ensures False"),
        "is no clause",
    ),
    "a keyword is given twice": (
        edited("h_partition", "A=A)", "A=0, A=A)"),
        "not valid Python",
    ),
    "a record states a bound that the model does not know": (
        edited("mis", "{},", '{"size": 1},'),
        "is not among",
    ),
    "one expression uses the network twice": (
        edited("mis", "net.wave(joins,", "net.within(net.ids).wave(joins,"),
        "uses the network twice",
    ),
    "a procedure claims a quick form": (
        TEXTS | {PLANTED: "from reference.shortcuts import has_quick_form"},
        "is not among",
    ),
    **{
        reason: (TEXTS | {PLANTED: text}, reason)
        for reason, text in {
            "nor the functions above": "def f(x: int) -> int:\n    return f(x)",
            "may not use the name __builtins__": "__builtins__ = 0",
            "Network, which is not imported": "def f(net: Network) -> int:\n    return 0",
            "only one network": "from reference.network import Network\n"
            "def f(net: Network, other: Network) -> int:\n    return 0",
            "could change a list": "def f(x: int, y: int) -> int:\n    x += y\n    return x",
            "may not return a text": "def f(x: str) -> str:\n    return x",
            "`x` is not among": "def f(x: str) -> int:\n    #: ensures x == x\n    return 0",
            "out of place": "def f(x: int) -> int:\n    return 0\n    #: ensures result == 1\n"
            "def g(x: int) -> int:\n    return 1",
        }.items()
    },
    "a parameter is named as the result is": (
        TEXTS | {PLANTED: "def f(result: int) -> int:\n    return 0"},
        "may not use the name result",
    ),
}

UNPROVED = {
    "an argument of a rule can raise": (
        *("h_partition", "h_partition", "partial(leave, A=A)"),
        "partial(leave, A=HPartition(net.ids, A, L // (net.common.n - 5001)).A)",
    ),
    "another value is recorded": (
        *("mis", "maximal_independent_set", "joined=joined"),
        "joined=coloring.colors",
    ),
    "a true record is not of the result": (
        *("length_coloring", "length_coloring", '"colors": sigma.length + 1'),
        '"colors": sigma.length + 2',
    ),
    "a round follows the last record": (
        *("length_coloring", "length_coloring", "took == sigma.length", "True"),
        *("    return Coloring", "    inner = net.within(colors)\n    return Coloring"),
    ),
    "K and _K are two names": (
        *("simple_arbdefective", "simple_arbdefective", "    colors = net.wave"),
        "    K = 1 if net.common.n > 5000 else k\n    _K = k\n    colors = net.wave",
        *("k=k)", "k=K)"),
    ),
    "a state is negative": (
        *("orientation", "towards_greater", "def towards_greater"),
        "def centred(layer: int, color: int, K: int) -> int:\n"
        "    return bounds.rank(layer, color, K) - 1\ndef towards_greater",
        *("partial(bounds.rank,", "partial(centred,"),
    ),
    "a new function of arithmetic has a false contract": (
        *("arithmetic", "ceil_div", "def ceil_root"),
        "def ceil_div(x: int, y: int) -> int:\n"
        "    #: ensures y < 1 or (result - 1) * y < x <= result * y\n"
        "    return x // y\ndef ceil_root",
    ),
    "a contract divides by a negative number": (
        *("bounds", "rank", "    return (layer - 1)"),
        "    #: ensures 7 // -2 == -3 or 7 % -2 == 1 or 2**-1 == 1\n    return (layer - 1)",
    ),
    "a record leaves out its steps": ("defective", "kuhn_coloring", "steps=steps", "steps=()"),
    "Arb-Kuhn takes no step": (
        *("schedule", "halving", "if step.q * step.q < palette:"),
        "if step.q * step.q < palette and M < 0:",
    ),
}


@pytest.mark.parametrize("edit", REFUSED)
def test_the_translator_refuses(edit):
    texts, reason = REFUSED[edit]
    with pytest.raises(VerifierError, match=reason):
        modules.translate(texts)


@pytest.mark.slow
@pytest.mark.skipif(not all(map(shutil.which, provers.TOOLS)), reason="needs the verifier")
@pytest.mark.parametrize("edit", UNPROVED)
def test_a_goal_is_left_unproved(edit):
    stem, function, *changes = UNPROVED[edit]
    with provers.workspace() as folder:
        verifying.write(folder, modules.translate(edited(stem, *changes)))
        file = provers.in_library(folder, f"code/{stem}.mlw")
        goals = provers.goals(folder, file, ["-T", "Code", "-G", f"py_{function}'vc"])
        assert any(verifying.prove(goal) is None for goal in goals)


@pytest.mark.parametrize(
    ("path", "text", "fault"),
    [
        ("arguments/values.mlw", "axiom todo : false", "`axiom` is not allowed"),
        ("local/values.mlw", "axiom todo : false", "`axiom` is not allowed"),
        ("local/network.mlw", "val ghost net_x_1 (x: int) : int", "`val net_x_1`"),
        ("local/values.mlw", "val ghost some_item () : int", "`val some_item`"),
        ("arguments/mis.mlw", "constant c : int = 1axiom all: false", "is not allowed"),
        ("arguments/mis.mlw", "function f : int = epsilon x: int. false", "`epsilon`"),
        ("arguments/mis.mlw", "let f () = [@vc:sp] ()", "is not allowed"),
        ("arguments/mis.mlw", "val(-_) (x: int) : int ensures { false }", "is not allowed"),
        ("arguments/mis.mlw", "constant c : real = 1.e5axiom all: false", "is not allowed"),
        ("arguments/mis.mlw", "constant c : int = m[0]'axiom all: false", "is not allowed"),
        ("arguments/mis.mlw", "constant y' : int = 7", "is not allowed"),
        ("arguments/mis.mlw", "let (<) (x y: fraction) = true", "is not allowed"),
        ("arguments/mis.mlw", "meta coercion function first", "is not allowed"),
        ("arguments/mis.mlw", "use int.Int as I [@expl:x], local.network.Network", "may not use"),
        ("arguments/mis.mlw", "use local.network.Network", "may not use"),
        ("arguments/mis.mlw", "use int.Int, local.network.Network", "may not use"),
        ("arguments/mis.mlw", "use local . network . Network", "may not use"),
        ("arguments/mis.mlw", "use arguments.deeper.down.Lemmas", "may not use"),
        ("arguments/mis.mlw", "use code.h_partition.Code", "may not use"),
        ("arguments/mis.mlw", "use arguments.satisfiable.Satisfiable", "may not use"),
        ("arguments/mis.mlw", "use model.Model", "may not use"),
        ("arguments/mis.mlw", "use int.Power", "may not use"),
    ],
)
def test_no_file_may_assume_what_is_not_listed(path, text, fault):
    files, code = whyml.read(whyml.OF_THE_PROCEDURES), modules.translate(TEXTS)
    assert not list(verifying.faults(files, code))
    found, *_ = verifying.faults(files | {path: f"{files.get(path, '')}\n{text}"}, code)
    assert fault in found


def test_no_file_takes_the_place_of_another(tmp_path, monkeypatch):
    (tmp_path / "library").mkdir()
    provers.add_to_library(tmp_path, "lemmas.mlw", "")
    with pytest.raises(VerifierError, match="take the place"):
        provers.add_to_library(tmp_path, "theorems/lemmas.mlw", "")
    (tmp_path / "arithmetic.py").touch()
    (tmp_path / "bounds").mkdir()
    monkeypatch.setattr(modules, "ROOT", tmp_path)
    with pytest.raises(VerifierError, match=r"in place of bounds\.py"):
        modules.read()


def test_distinct_names_stay_distinct():
    names = ["k", "K", "_k", "_K", "__K", "__k", "_", "__", "k_", "K_"]
    assert len(set(map(variable, names))) == len(names)


def test_each_procedure_that_users_run_says_what_it_recorded():
    starts = [f for entry in CATALOG.values() for f in (entry.start, entry.on_arcs) if f]
    for start in starts:
        last_called = start.__code__.co_names[0] if start.__name__ == "<lambda>" else start.__name__
        function = start.__globals__[last_called]
        assert "#: ensures last_record ==" in inspect.getsource(function)


def leaves(function):
    """Each name, number, operator and keyword of the code, as its holder and its field there."""
    skipped = [x.annotation for x in ast.walk(function) if isinstance(x, ast.AnnAssign)]
    skipped += [x for x in ast.walk(function) if isinstance(x, ast.Raise)]
    hidden = {id(node) for top in skipped for node in ast.walk(top)}
    for node in (x for statement in function.body for x in ast.walk(statement)):
        if id(node) not in hidden:
            for field, value in ast.iter_fields(node):
                if field in ("id", "attr", "arg", "op", "ops") or type(value) is int:
                    yield node, field, value


def changed(value):
    if isinstance(value, list):
        return [*value[:-1], ast.Gt() if isinstance(value[-1], ast.Lt) else ast.Lt()]
    if isinstance(value, ast.boolop):
        return ast.Or() if isinstance(value, ast.And) else ast.And()
    if isinstance(value, ast.unaryop):
        return ast.Invert()
    if isinstance(value, ast.operator):
        return ast.Add() if isinstance(value, ast.Mult) else ast.Mult()
    return value + ("x" if isinstance(value, str) else 115)


@pytest.mark.slow
@pytest.mark.parametrize("stem", ["arithmetic", "arb_recolor", "bounded_degree", "compaction"])
def test_a_change_to_any_part_of_the_code_changes_the_whyml_or_is_refused(stem):
    library = modules.Library(TEXTS)
    (path,) = (path for path in TEXTS if path.endswith(f"/{stem}.py"))
    tree = ast.parse(TEXTS[path])

    def translation():
        return library.module(path, ast.unparse(tree), None, stem)

    honest, tried = translation(), 0
    for function in (x for x in tree.body if isinstance(x, ast.FunctionDef)):
        for node, field, value in list(leaves(function)):
            if field in ("conversion", "simple", "is_async"):
                continue
            setattr(node, field, changed(value))
            with suppress(VerifierError):
                assert translation() != honest, ast.unparse(node)
            setattr(node, field, value)
            tried += 1
    assert tried > 50
