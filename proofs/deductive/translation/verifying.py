"""Hand the translated procedures, and their lemmas, to Why3."""

import re
from collections.abc import Iterator
from concurrent.futures import Executor
from pathlib import Path

from proofs.deductive import provers, whyml
from proofs.deductive.provers import VerifierError
from proofs.deductive.source import SourceLine
from proofs.deductive.translation import modules

CVC4, Z3, _ = provers.SHORT
EXAMPLES = "arguments/satisfiable.mlw"
CALLERS = "paper.mlw", EXAMPLES
"""Only these files may run a procedure. A lemma that did could move the clock unseen."""

Origins = dict[Path, list[str]]
"""Files of the library, each with the `path:line` that each of its lines comes from."""


def write(folder: Path, code: dict[str, list[SourceLine]]) -> Origins:
    """Put the translated modules in the workspace's library."""
    files = {}
    for stem, lines in code.items():
        file = provers.add_to_library(folder, f"code/{stem}.mlw", "\n".join(x.text for x in lines))
        files[file] = [x.origin for x in lines]
    return files


def open_to_lemmas(files: dict[str, str]) -> set[str]:
    """The files that a lemma may use: those in which no procedure runs and nothing is refused."""
    theorems = map(whyml.place, whyml.read(["specification.mlw", "theorems/*.mlw"]))
    formulas = (f"code/{stem}.mlw" for stem in (*modules.FORMULAS, modules.RECORDS))
    return {*files, *theorems, *formulas} - {"local/network.mlw", *CALLERS}


def faults(files: dict[str, str], code: dict[str, list[SourceLine]]) -> Iterator[str]:
    """Anything that these proofs would take for granted, beyond `whyml.ASSUMED`."""
    for_lemmas = open_to_lemmas(files)
    for_callers = {*for_lemmas, *files, *(f"code/{stem}.mlw" for stem in code)}
    for path, text in files.items():
        usable = for_callers if path in CALLERS else for_lemmas
        yield from whyml.assumptions(path, text, usable, whyml.ASSUMED.get(path, ()))
    for line in (line for lines in code.values() for line in lines):
        called = re.search(rf"\bpy_{line.function} ", files[EXAMPLES])
        if line.text.startswith("requires") and not called:
            yield f"{line.origin}: satisfiable.mlw does not show that this can be met"


def is_allowed(code: dict[str, list[SourceLine]]) -> bool:
    """Print the `faults` of our files, and return whether there is none."""
    found = list(faults(whyml.read(whyml.OF_THE_PROCEDURES), code))
    for fault in found:
        print(f"NOT ALLOWED {fault}")
    return not found


def without_products(goal: str) -> str:
    """The goal with an unknown function for the product of two unknowns, and few laws of division.

    The solvers get lost in those. What follows without them also follows with them.
    """
    laws = r"(?s);; (?:Div|Mod)_(?!bound)\w+\n\(assert.*?\n\n"
    goal = re.sub(r"\(\* (?!\d|\(- \d)", "(product! ", re.sub(laws, "", goal))
    return f"(declare-fun product! (Int Int) Int)\n{goal}"


def prove(goal: str) -> int | None:
    """Try the solvers on the goal, in the order that pays best. Returns None if none proves it."""
    simpler = without_products(goal)
    for text, solvers in (simpler, [Z3]), (goal, provers.SHORT), (simpler, [CVC4]):
        if (by := provers.prove(text, solvers)) is not None:
            return by
    return None


def all_proved(folder: Path, pool: Executor, chosen: list[Path], files: Origins) -> bool:
    """Try every goal of the chosen files, and print the outcome. Definitions give no goal."""

    def goals_of(file: Path) -> list[str]:
        try:
            return provers.goals(folder, file)
        except VerifierError as error:
            raise VerifierError(_with_origins(str(error), files)) from None

    goals = zip(chosen, pool.map(goals_of, chosen))
    outcomes = {file: pool.map(prove, own) for file, own in goals if own}
    reports = [provers.report(folder, file, outcomes[file], files[file]) for file in outcomes]
    return all(reports)


def _with_origins(message: str, files: Origins) -> str:
    """Why3's message, with the places and the names of the Python that it comes from."""
    for path, line in re.findall(r'File "(.*)", line (\d+)', message)[-1:]:
        if origins := files.get(Path(path)):
            said = " ".join(re.split(r'File ".*:\n', message)[-1].split())
            said = re.sub(r"\b(?:Of_\w+\.)?py_|(?<=\w)'(?=\W|$)(?!\.?$)", "", said)
            return f"{origins[int(line) - 1]}: Why3 could not read this: {said}"
    return message


def verify(folder: Path, pool: Executor, names: list[str]) -> bool:
    """Prove our files with these stems, or all of them."""
    code, texts = modules.translate(modules.read()), whyml.read(whyml.OF_THE_PROCEDURES)
    allowed = is_allowed(code)
    files = {provers.in_library(folder, x): provers.origins(x, text) for x, text in texts.items()}
    files |= write(folder, code)
    if unknown := set(names).difference(file.stem for file in files):
        raise VerifierError(f"there is no file to prove named {min(unknown)}")
    chosen = [file for file in files if file.stem in names or not names]
    return all_proved(folder, pool, chosen, files) and allowed
