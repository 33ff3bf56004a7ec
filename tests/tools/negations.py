"""Negate each test of the core and of the procedures in turn, and see the proof fail.

A test is a comparison, or the whole condition of an `if` or a `while`. Name functions of the core
after `core`, or files of the procedures after `procedures`, to try only those.
"""

import ast
import re
import sys
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import cache
from pathlib import Path
from tempfile import mkdtemp
from typing import NamedTuple

from proofs.deductive import provers, source
from proofs.deductive.translation import modules, verifying


class Negation(NamedTuple):
    function: str
    file: str
    line: int
    title: str
    texts: dict[str, str]


def negations(texts: dict[str, str]) -> Iterator[Negation]:
    for name, text in texts.items():
        for function in source.functions(text):
            nodes = list(ast.walk(function))
            conditions = [node.test for node in nodes if isinstance(node, ast.If | ast.While)]
            for node in nodes:
                if isinstance(node, ast.expr) and (node in conditions or type(node) is ast.Compare):
                    rows = text.split("\n")
                    row, start, end = rows[node.lineno - 1], node.col_offset, node.end_col_offset
                    rows[node.lineno - 1] = f"{row[:start]}(not ({row[start:end]})){row[end:]}"
                    title = f"{function.name}, line {node.lineno}: {row[start:end]}"
                    changed = texts | {name: "\n".join(rows)}
                    yield Negation(function.name, name, node.lineno, title, changed)


def goals_of(folder: Path, texts: dict[str, str], function: str) -> list[str]:
    """One function's goals, from a file that holds only it and what it calls."""
    everything, needed = source.join(texts), {function}
    for line in reversed(everything):
        if line.function in needed:
            needed.update(re.findall(r"(\w+)\(", line.text))
    lines = [line for line in everything if line.function in needed]
    file = source.write(lines, Path(mkdtemp(dir=folder)))
    own = [f"--sub-goal=:{i}" for i, line in enumerate(lines, 1) if line.function == function]
    return [re.sub(r"(?m)^;;.*", "", goal) for goal in provers.goals(folder, file, own)]


def holds(goals: list[str]) -> bool:
    return all(provers.prove(goal, provers.SHORT) is not None for goal in goals)


def all_fail_in_the_core(folder: Path, pool: Executor, names: list[str]) -> bool:
    """Each function must first be proved as it stands, or its failing would show nothing."""
    texts = source.read()
    chosen = [x for x in negations(texts) if x.function in names or not names]

    def survivors(function: str) -> int:
        proved = goals_of(folder, texts, function)
        if not holds(proved):
            raise provers.VerifierError(f"{function} is not proved as it stands")
        own = [x for x in chosen if x.function == function]
        left = [
            x.title
            for x in own
            if holds([goal for goal in goals_of(folder, x.texts, function) if goal not in proved])
        ]
        report = f"{function:<24}{len(own) - len(left):>5} of {len(own):>4} negations fail"
        print("\n  STILL PROVED ".join([report, *left]), flush=True)
        return len(left)

    left = sum(pool.map(survivors, dict.fromkeys(x.function for x in chosen)))
    print(f"{'in all':<24}{len(chosen) - left:>5} of {len(chosen):>4} negations fail")
    return bool(chosen) and not left


def all_fail_in_the_procedures(folder: Path, pool: Executor, names: list[str]) -> bool:
    """A test that decides only whether to make a note, or a record, has no part in a contract."""
    texts = modules.read()
    verifying.write(folder, modules.translate(texts))

    def goals(texts: dict[str, str], stem: str) -> dict[str, str]:
        file = Path(mkdtemp(dir=folder), f"{stem}.mlw")
        file.write_text(
            "".join(f"{x.text}\n" for x in modules.translate(texts)[stem]), encoding="utf-8"
        )
        return {re.sub(r"(?m)^;;.*", "", goal): goal for goal in provers.goals(folder, file)}

    @cache
    def proved(stem: str) -> set[str]:
        own = goals(texts, stem)
        if any(verifying.prove(goal) is None for goal in own.values()):
            raise provers.VerifierError(f"{stem} is not proved as it stands")
        return set(own)

    def survives(negation: Negation) -> bool:
        stem = Path(negation.file).stem
        changed = (x for key, x in goals(negation.texts, stem).items() if key not in proved(stem))
        return all(verifying.prove(goal) is not None for goal in changed)

    chosen = [
        x
        for x in negations(texts)
        if (Path(x.file).stem in names or not names)
        and x.line not in _only_for_the_record(texts[x.file])
    ]
    left = [x.title for x, stays in zip(chosen, pool.map(survives, chosen)) if stays]
    report = f"{'procedures':<24}{len(chosen) - len(left):>5} of {len(chosen):>4} negations fail"
    print("\n  STILL PROVED ".join([report, *left]))
    return bool(chosen) and not left


def _only_for_the_record(text: str) -> set[int]:
    tests = (x for x in ast.walk(ast.parse(text)) if isinstance(x, ast.If) and len(x.body) == 1)
    return {x.lineno for x in tests if re.search(r"\.(note|record)\(", ast.unparse(x.body[0]))}


if __name__ == "__main__":
    jobs = {"core": all_fail_in_the_core, "procedures": all_fail_in_the_procedures}
    sys.exit(provers.exit_status(jobs[sys.argv[1]], sys.argv[2:]))
