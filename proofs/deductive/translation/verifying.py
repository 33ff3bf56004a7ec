"""Hand the translated procedures to Why3, as they are or with one test negated."""

import ast
import re
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import cache, partial
from pathlib import Path
from tempfile import mkdtemp

from proofs.deductive import assumptions, provers
from proofs.deductive.negations import Negation, negations
from proofs.deductive.provers import HERE, VerifierError
from proofs.deductive.source import SourceLine
from proofs.deductive.translation import modules

CVC4, Z3, _ = provers.SHORT
WHYML = sorted([*HERE.glob("local/*.mlw"), *HERE.glob("arguments/*.mlw")])
MODEL = "values", "network"  # only these may take anything on trust
CALLERS = "algorithm_2", "satisfiable"  # only these may run a procedure, or move the clock


def write(code: dict[str, list[SourceLine]], home: Path) -> dict[Path, list[str]]:
    """Each module's file, and where each of its lines comes from."""
    home.mkdir(exist_ok=True)
    for stem, lines in code.items():
        (home / f"{stem}.mlw").write_text("".join(f"{x.text}\n" for x in lines), encoding="utf-8")
    return {home / f"{stem}.mlw": [x.origin for x in lines] for stem, lines in code.items()}


def faults(files: dict[str, str], code: dict[str, list[SourceLine]]) -> Iterator[str]:
    """Anything that these proofs would take for granted, beyond what docs/trust.md lists."""
    for stem, text in files.items():
        for word in assumptions.UNPROVED.findall(text) if stem not in MODEL else ():
            yield f"{stem}.mlw: `{word}` would go unproved"
        for module in re.findall(r"\buse\s+(?:export\s+|import\s+)?([\w.]+)", text):
            if module not in assumptions.LIBRARY and not _may_use(stem, *module.split(".")[:-1]):
                yield f"{stem}.mlw: it may not use {module}"
    for line in (line for lines in code.values() for line in lines):
        called = re.search(rf"\bpy_{line.function} ", files["satisfiable"])
        if line.text.startswith("requires") and not called:
            yield f"{line.origin}: satisfiable.mlw does not show that this can be met"


def _may_use(stem: str, first: str = "", second: str = "") -> bool:
    runs = second == "network" or (first == "code" and second not in (*modules.FORMULAS, "records"))
    theorem = (HERE / "theorems" / f"{first}.mlw").exists()
    known = theorem or first in ("local", "code", "arguments")
    return known and (stem in CALLERS or not (runs or second in CALLERS))


def without_products(goal: str) -> str:
    """With an unknown function for the product of two unknowns, and few laws of division.

    The solvers get lost in those. What follows without them also follows with them.
    """
    laws = r"(?s);; (?:Div|Mod)_(?!bound)\w+\n\(assert.*?\n\n"
    goal = re.sub(r"\(\* (?!\d|\(- \d)", "(product! ", re.sub(laws, "", goal))
    return f"(declare-fun product! (Int Int) Int)\n{goal}"


def prove(goal: str) -> int | None:
    """In the order in which the attempts pay best."""
    simpler = without_products(goal)
    for text, solvers in (simpler, [Z3]), (goal, provers.SHORT), (simpler, [CVC4]):
        if (by := provers.prove(text, solvers)) is not None:
            return by
    return None


def verify(folder: Path, pool: Executor, names: list[str]) -> bool:
    code = modules.translate(modules.read())
    found = list(faults(assumptions.whyml(WHYML), code))
    for fault in found:
        print(f"NOT ALLOWED {fault}")
    files = {path: list[str]() for path in WHYML} | write(code, folder / "library" / "code")
    if unknown := set(names).difference(file.stem for file in files):
        raise VerifierError(f"there is no file to prove named {min(unknown)}")
    chosen = [file for file in files if file.stem in names or not names]
    goals = zip(chosen, pool.map(partial(provers.goals, folder), chosen))
    outcomes = {file: pool.map(prove, own) for file, own in goals if own}  # definitions have none
    reports = [provers.report(folder, file, outcomes[file], files[file]) for file in outcomes]
    return bool(reports) and all(reports) and not found


def negations_fail(folder: Path, pool: Executor, names: list[str]) -> bool:
    """A test that decides only whether to make a note, or a record, has no part in a contract."""
    texts = modules.read()
    write(modules.translate(texts), folder / "library" / "code")

    def goals(texts: dict[str, str], stem: str) -> dict[str, str]:
        (file,) = write({stem: modules.translate(texts)[stem]}, Path(mkdtemp(dir=folder)))
        return {re.sub(r"(?m)^;;.*", "", goal): goal for goal in provers.goals(folder, file)}

    @cache
    def proved(stem: str) -> set[str]:
        own = goals(texts, stem)
        if any(prove(goal) is None for goal in own.values()):
            raise VerifierError(f"{stem} is not proved as it stands")
        return set(own)

    def survives(negation: Negation) -> bool:
        stem = Path(negation.file).stem
        changed = (x for key, x in goals(negation.texts, stem).items() if key not in proved(stem))
        return all(prove(goal) is not None for goal in changed)

    chosen = [
        x
        for x in negations(texts)
        if Path(x.file).stem in (names or {Path(path).stem for path in texts} - {modules.ASSUMED})
        and x.line not in _only_for_the_record(texts[x.file])
    ]
    left = [x.title for x, stays in zip(chosen, pool.map(survives, chosen)) if stays]
    report = f"{'procedures':<24}{len(chosen) - len(left):>5} of {len(chosen):>4} negations fail"
    print("\n  STILL PROVED ".join([report, *left]))
    return bool(chosen) and not left


def _only_for_the_record(text: str) -> set[int]:
    tests = (x for x in ast.walk(ast.parse(text)) if isinstance(x, ast.If) and len(x.body) == 1)
    return {x.lineno for x in tests if re.search(r"\.(note|record)\(", ast.unparse(x.body[0]))}
