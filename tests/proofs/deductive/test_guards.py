"""Each guard around the proof catches a planted fault. None of these tests needs Why3."""

import shutil

import pytest

from certify.cli.console import exit_with
from proofs.deductive import assumptions, provers, source, subset, whyml
from proofs.deductive.__main__ import verify
from proofs.deductive.pruning import prune
from tests.tools import negations

FILES = whyml.read(whyml.OF_THE_CORE)


def planted(module, old, new):
    texts = source.read()
    assert old in texts[module]
    return texts | {module: texts[module].replace(old, new, 1)}


def test_a_declared_encoding_is_refused():
    texts = planted("lists", '"""Checks', '# coding: raw_unicode_escape\n"""Checks')
    assert "declared encoding" in next(assumptions.in_joining(texts))


def test_the_shipped_files_pass_every_guard():
    assert assumptions.faults() == []


@pytest.mark.parametrize(
    ("module", "old", "new", "fault"),
    [
        ("lists", "    most = 0\n", "    most = 0\n    ys = xs\n", "second name"),
        ("sets", "return mark\n", "return members\n", "second name"),
        ("lists", "    most = 0\n", "    most = 0\n    i = 0\n", "already in use"),
        ("lists", "    most = 0\n", "    most = 0\n    bound = 0\n", "assigns to bound"),
        ("lists", "    most = 0\n", "    most = 0\n    len = 0\n", "name len is taken"),
        ("lists", "    most = 0\n", "    most = abs(0)\n", "outside the subset"),
        ("lists", "xs[i] > most", "0 < xs[i] > most", "outside the subset"),
        ("sets", "1) // y", "1) / y", "outside the subset"),
        ("lists", "first[j] = i", "xs[j] = i", "distinct: it changes an argument"),
        ("orientations", "0, out, loose)", "0, out, way)", "arcs: it changes an argument"),
        ("decompositions", "done[e] = 1", "order[e] = 1", "over which it loops"),
        ("decompositions", "now, u)\n", "now, u) + 0\n", "middle of an expression"),
        ("lists", "def sized", "@print\ndef sized", "not plain"),
        ("lists", "def sized", "sized = print\ndef sized", "no function and no import"),
        ("lists", "certify.core.refusal", "certify.kernel", "not the core's own"),
        ("sets", "def ceiling", "def largest", "name largest is taken"),
        ("sets", "def ceiling", "def densest", "name densest is taken"),
        ("sets", "def ceiling", "def root", "name root is taken"),
        ("sets", "def ceiling", "def make", "name make is taken"),
        ("sets", "def ceiling", "def is_mis", "name is_mis is taken"),
        ("lists", "sized(xs: list[int]", "sized(xs", "each parameter must be annotated"),
        ("lists", "sized(xs: list[int]", "sized(xs: ints", "each parameter must be annotated"),
        ("sets", "list[int]) -> list[int]:", "list[int]):", "marks: its result must be"),
        ("sets", "list[int]) -> list[int]:", "list[int]) -> None:", "marks: its result must be"),
    ],
)
def test_python_that_why3_might_misread_is_refused(module, old, new, fault):
    texts, declared = planted(module, old, new), assumptions.declared(FILES)
    assert fault in "\n".join(subset.faults(texts, assumptions.PUBLIC, declared))


@pytest.mark.parametrize(
    ("module", "old", "new", "fault"),
    [
        ("lists", "#: assert", "#: assume", "no clause that is allowed"),
        ("lists", "most = 0\n", "most = 0  #@ assume False\n", "no clause that is allowed"),
        ("sets", "call size_is_length(n, members)", "call refuse(n, n)", "no plain call"),
        ("sets", "#: ensures is_simple(g) and is_mis", "#: requires is_mis", "precondition"),
        ("lists", "ensures is_simple(", "ensures ends_fit(", "not the specification's"),
        ("sets", "let g = graph(n, low, high)", "let is_mis = is_vertex_set", "names no graph"),
        ("decompositions", "        #: variant x\n", "", "needs a variant"),
        ("lists", "        #: assert", "    #: assert", "indented less"),
    ],
)
def test_a_contract_that_proves_less_than_it_seems_is_refused(module, old, new, fault):
    lemmas = FILES["lemmas.mlw"]
    assert fault in "\n".join(assumptions.in_contracts(planted(module, old, new), lemmas))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("#: ensures", f"{start}ensures") for start in ("#:", "#", "# ", "# : ", "##: ", "#; ")),
        ("#: ensures", "#: Ensures"),
        ("#: ensures", "#: ensures True #"),
        ("    most = 0\n", "    most = 0  #: assert False\n"),
        ("    return most\n", "    return most\n    #: ensures False\n"),
        ("def largest", "#: ensures False\ndef largest"),
        ("test: str) -> int:\n", "test: str) -> int:\n    #: ensures False\n"),
        ('is refused."""', 'is refused.\n    #: ensures False\n    """'),
    ],
)
def test_a_contract_that_why3_would_not_see_is_refused(old, new):
    (fault,) = assumptions.in_contracts(planted("lists", old, new), FILES["lemmas.mlw"])
    assert "no clause that is allowed" in fault


def test_code_that_joining_would_lose_is_noticed():
    texts = planted("lists", 'is refused."""', 'is refused."""; return 0')
    assert list(assumptions.in_joining(texts)) == ["largest: Why3 would be given other code"]


@pytest.mark.parametrize(
    "line",
    [
        "axiom all: false",
        "val ghost magic () : unit ensures { false }",
        "let f () = assume { false }",
        "let f () = any int ensures { false }",
        "let f () = refuse () 0",
        "clone export relations.Reflexive",
        "use set.Fset",
        "meta rewrite_def function count",
    ],
)
def test_whyml_that_takes_something_for_granted_is_refused(line):
    files = dict(FILES)
    files["lemmas.mlw"] += line
    assert len(list(assumptions.in_whyml(files))) == 1


def test_pruning_drops_just_the_definitions_that_the_goal_cannot_reach():
    def symbol(name, body):
        return [f";; {name}\n(declare-fun {name} () Int)", f";; {name}'def\n(assert {body})"]

    parts = [*symbol("a", "(= a 1)"), *symbol("b", "(= b a)"), *symbol("c", "(= c b)")]
    parts += [";; H\n(assert true)", ";; Goal\n(assert (not (= b 1)))", "(check-sat)"]
    assert prune("\n\n".join(parts)).split("\n\n") == parts[:4] + parts[6:]


def test_each_comparison_and_each_condition_is_negated_once():
    made = [x for x in negations.negations(source.read()) if x.function == "within"]
    rows = {row.strip() for x in made for row in x.texts["lists"].split("\n") if "(not (" in row}
    assert len(made) == 3
    assert rows == {
        "if (not (xs[i] < least or xs[i] >= limit)):",
        "if (not (xs[i] < least)) or xs[i] >= limit:",
        "if xs[i] < least or (not (xs[i] >= limit)):",
    }


def test_a_missing_verifier_fails_and_says_how_to_install_it(monkeypatch, capsys):
    monkeypatch.setattr(shutil, "which", lambda *_, **__: None)
    with pytest.raises(SystemExit) as stop:
        exit_with(lambda: provers.exit_status(verify, []))
    assert stop.value.code == 2
    assert "apt-get install --no-install-recommends why3 z3 cvc4 cvc5" in capsys.readouterr().err
