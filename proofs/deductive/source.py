"""The core's files, joined into the one file that Why3's Python front end reads.

No statement is changed. Docstrings, imports and `-> None` are dropped, each signature is put on one
line, and the `#:` comments become Why3's `#@`.
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import certify

CORE = Path(certify.__file__).parent / "core"
# Each needs only those before it. The other two files hold `refuse` and the list of public names.
MODULES = "lists", "colorings", "orientations", "decompositions", "sets"


class SourceLine(NamedTuple):
    text: str
    function: str
    origin: str


def read() -> dict[str, str]:
    return {name: (CORE / f"{name}.py").read_text(encoding="utf-8") for name in MODULES}


def functions(text: str) -> list[ast.FunctionDef]:
    return [node for node in ast.parse(text).body if isinstance(node, ast.FunctionDef)]


def code(function: ast.FunctionDef) -> list[ast.stmt]:
    return function.body[ast.get_docstring(function) is not None :]


def body_rows(function: ast.FunctionDef) -> range:
    """The rows that Why3 is given, from 0: those below the signature and the docstring."""
    above = function.body[0] if code(function) != function.body else function.returns or function
    return range(above.end_lineno or 0, function.end_lineno or 0)


def join(texts: dict[str, str]) -> list[SourceLine]:
    return [
        SourceLine(text, function.name, f"certify/core/{name}.py:{number}")
        for name, whole in texts.items()
        for function in functions(whole)
        for number, text in _lines(function, whole.split("\n"))
    ]


def write(lines: list[SourceLine], folder: Path) -> Path:
    file = folder / "core.py"
    file.write_text("".join(f"{line.text}\n" for line in lines), encoding="utf-8")
    return file


def _lines(function: ast.FunctionDef, rows: list[str]) -> Iterator[tuple[int, str]]:
    """Yield the number and the text for Why3 of each line of the function.

    `#: let g = x` only abbreviates x in the contracts below it.
    """
    arguments = ast.unparse(function.args)
    returns = ast.unparse(function.returns) if function.returns else "None"
    yield function.lineno, f"def {function.name}({arguments}) -> {returns}:".replace(" -> None", "")
    short: dict[str, str] = {}
    for i in body_rows(function):
        number, row = i + 1, rows[i]
        indent, _, clause = row.partition("#: ")
        if indent.strip():
            yield number, row
        elif named := re.fullmatch(r"let (\w+) = (.*)", clause):
            short[named[1]] = named[2]
        elif clause:
            clause = re.sub(r"\w+", lambda word: short.get(word[0], word[0]), clause)
            # A lemma is ghost code, which Why3 does not allow to change the program's state.
            lemma = clause.removeprefix("call ")
            yield number, indent + (f"#@ {clause}" if lemma == clause else lemma)
