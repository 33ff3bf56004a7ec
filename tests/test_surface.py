"""What a release offered stays on offer: names, signatures, attributes, flags and JSON keys.

frozen/surface.txt holds one fact a line. Never change or remove a line of it. To add a release's
new facts, run this file as a script on that release.
"""

import inspect
import json
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args, get_type_hints

import click
import pytest

FROZEN = Path(__file__).with_name("frozen") / "surface.txt"
PROCEDURES = Path(__file__).parents[1] / "reference" / "procedures"
PACKAGES = "arbcolor", "certify", "reference", "proofs"
BLOCKS = [
    *("reference.network", "reference.bounds", "reference.arithmetic"),
    *(f"reference.procedures.{path.stem}" for path in PROCEDURES.glob("[a-z]*.py")),
]
PATH = "example:path-3"
FILES = {
    "good.txt": "0 0\n1 1\n2 0\n",
    "bad.txt": "0 0\n1 0\n2 1\n",
    "arcs.txt": "0 1\n2 1\n",
    "members.txt": "0\n2\n",
    "edges.txt": "1 2\n2 3\n",
}
JSON_COMMANDS = [
    "arbcolor color example:karate --lower-bound --certificate proof.json",
    "arbcolor color edges.txt --engine sharded -o colors.tsv",
    "arbcolor run arbdefective example:karate",
    "arbcolor run mis example:karate",
    "arbcolor run forests example:karate",
    "arbcolor arboricity example:karate",
    "arbcolor orient example:karate",
    f"arbcolor audit {PATH} --coloring good.txt",
    f"arbcolor audit {PATH} --coloring bad.txt",
    f"arbcolor audit {PATH} --orientation arcs.txt",
    f"arbcolor audit {PATH} --mis members.txt",
    "arbcolor replay example:karate proof.json",
    "arbcolor compare example:karate",
    "arbcolor plan --vertices 1000 --arboricity 10",
    "arbcheck example:karate proof.json",
    f"arbcheck {PATH} proof.json",
]


def evaluated(annotation, function):
    return eval(annotation, function.__globals__) if isinstance(annotation, str) else annotation


def signature(name, function):
    """A parameter keeps its name, its default and its position. None newly needs a value."""
    parameters = inspect.signature(function).parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    yield f"{name} needs {[p.name for p in named if p.default is p.empty]}"
    for place, p in enumerate(parameters):
        if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD):
            yield f"{name} takes {p.name} at {place}"
        if p.kind is p.VAR_KEYWORD:
            for keywords in get_args(evaluated(p.annotation, function)):
                yield from (f"{name} takes the keyword {key}" for key in get_type_hints(keywords))
        elif p.kind is not p.POSITIONAL_ONLY:
            default = "" if p.default is p.empty or callable(p.default) else f"{p.default!r}"
            yield f"{name} takes {p.name}={default}"


def attributes(name, value):
    for attribute in sorted({*dir(value), *getattr(value, "__dataclass_fields__", ())}):
        if not attribute.startswith("_") and attribute not in {*dir(tuple), *dir(Exception)}:
            yield f"{name} has {attribute}"
            if inspect.isfunction(method := inspect.getattr_static(value, attribute, None)):
                yield from signature(f"{name}.{attribute}", method)
    if hasattr(value, "_fields"):
        yield f"{name} unpacks as {value._fields}"


def python():
    for package in map(import_module, PACKAGES):
        yield from (f"{package.__name__} exports {name}" for name in package.__all__)
    arbcolor = import_module("arbcolor")
    for name in arbcolor.__all__:
        value = getattr(arbcolor, name)
        if inspect.isclass(value):
            yield from attributes(name, value)
            bases = [base.__name__ for base in value.__mro__[1:]]
            yield from (f"{name} is a {base}" for base in bases if not base.startswith("_"))
        if not inspect.isclass(value) or name in ("Graph", "Rejected"):
            yield from signature(name, value)
    graph = arbcolor.read_graph(PATH)
    yield from attributes("a graph", graph)
    yield from attributes("a stage", arbcolor.color(graph).verdict.stages[0])
    with pytest.raises(arbcolor.Rejected) as caught:
        arbcolor.audit_coloring(graph, [0, 0, 1])
    yield from attributes("a rejection", caught.value)


def blocks():
    """The modules that a user's own procedure is built from."""
    for module in map(import_module, BLOCKS):
        for name in getattr(module, "__all__", ()):
            value, full = getattr(module, name), f"{module.__name__}.{name}"
            yield f"{module.__name__} exports {name}"
            if inspect.isclass(value):
                yield from attributes(full, value)
            elif callable(value):
                yield from signature(full, value)


def options(name, command):
    for parameter in command.params:
        if isinstance(parameter, click.Option):
            kind = "a switch" if parameter.is_flag else "a value"
            yield from (f"{name} {flag} is {kind}" for flag in parameter.opts)
        choices = getattr(parameter.type, "choices", ())
        yield from (f"{name} {parameter.opts[-1]} takes {choice}" for choice in choices)
    for word, inner in getattr(command, "commands", {}).items():
        yield from options(f"{name} {word}", inner)


def printed(line, folder=None):
    name, *words = line.split()
    command = [Path(sys.executable).with_name(name), *words]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


def flags():
    yield from options("arbcolor", import_module("reference.cli.commands").arbcolor)
    yield from options("arbprove", import_module("proofs.cli").arbprove)
    yield from (f"arbcheck has {x}" for x in re.findall(r"--[a-z-]+", printed("arbcheck --help")))


def keys(path, value):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from keys(f"{path}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from keys(f"{path}[]", inner)


def json_keys():
    with TemporaryDirectory() as folder:
        for name, text in FILES.items():
            Path(folder, name).write_text(text)
        for line in JSON_COMMANDS:
            yield from keys(f"{line} prints ", json.loads(printed(f"{line} --json", folder)))


def surface():
    return {*python(), *blocks(), *flags(), *json_keys()}


@pytest.mark.slow
def test_all_that_was_released_is_still_offered():
    released = set(FROZEN.read_text("utf-8").splitlines())
    assert len(released) > 1000
    assert sorted(released - surface()) == []


def test_a_changed_signature_loses_a_fact():
    released = set(signature("f", lambda graph, p=16, *, seed=0: None))
    assert released <= set(signature("f", lambda graph, p=16, k=1, *, seed=0, more=1: None))
    for broken in (
        lambda graph, p=8, *, seed=0: None,
        lambda graph, k=1, p=16, *, seed=0: None,
        lambda graph, *, p=16, seed=0: None,
        lambda graph, p=16, *, seed=0, more: None,
        lambda g, p=16, *, seed=0: None,
    ):
        assert released - set(signature("f", broken))


if __name__ == "__main__":
    known = FROZEN.read_text("utf-8").splitlines() if FROZEN.exists() else []
    FROZEN.write_text("".join(f"{fact}\n" for fact in sorted({*known, *surface()})), "utf-8")
