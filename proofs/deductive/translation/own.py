"""A user's file of procedures, with its lemmas: held to the same rules as ours, and proved."""

import ast
from concurrent.futures import Executor
from pathlib import Path

from proofs.deductive import provers, whyml
from proofs.deductive.provers import VerifierError
from proofs.deductive.source import SourceLine
from proofs.deductive.translation import modules, verifying
from proofs.deductive.translation.modules import OWN

LEMMAS = "own_lemmas"
"""What Why3 calls the user's FILE.mlw."""
TOOLBOX = "arguments.toolbox.Toolbox"
"""The lemmas for a file that brings none."""


class OwnFile:
    """FILE.py in WhyML, and FILE.mlw if there is one. Nothing of either is run.

    Raises `VerifierError` if FILE.py cannot be translated, or FILE.mlw assumes anything.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.lemmas_path = str(path), path.with_suffix(".mlw")
        self.lemmas = None
        if self.lemmas_path.exists():
            self.lemmas = whyml.without_comments(_text_of(self.lemmas_path))
            usable = verifying.open_to_lemmas(whyml.read(whyml.OF_THE_PROCEDURES))
            for fault in whyml.assumptions(str(self.lemmas_path), self.lemmas, usable, ()):
                raise VerifierError(f"{fault}. Your files may assume nothing")
        text, library = _text_of(path), modules.Library(modules.read())
        lemmas = TOOLBOX if self.lemmas is None else f"{LEMMAS}.Argument"
        self.lines = library.module(self.path, text, lemmas, OWN)
        self.functions = [x for x in ast.parse(text).body if isinstance(x, ast.FunctionDef)]
        if not self.functions:
            raise VerifierError(f"{path} defines no function")

    def having(self, keyword: str) -> list[ast.FunctionDef]:
        """The functions with a clause of this kind."""
        names = {line.function for line in self.lines if line.text.startswith(f"{keyword} {{")}
        return [function for function in self.functions if function.name in names]

    def is_proved(self, folder: Path, pool: Executor) -> bool:
        """Try every goal, and print the outcome. Our own contracts are not proved again."""
        files = verifying.write(folder, modules.translate(modules.read()) | {OWN: self.lines})
        chosen = [provers.in_library(folder, f"code/{OWN}.mlw")]
        if self.lemmas is not None:
            chosen.insert(0, provers.add_to_library(folder, f"{LEMMAS}.mlw", self.lemmas))
            files[chosen[0]] = provers.origins(str(self.lemmas_path), self.lemmas)
        proved = verifying.all_proved(folder, pool, chosen, files)
        contradictory = self._contradictory(folder, pool)
        for function in contradictory:
            print(f"  CONTRADICTORY {self._place(function)} requires what can never hold")
        promising = self.having("ensures")
        for function in (x for x in self.functions if x not in promising):
            print(f"  NO CONTRACT {self._place(function)} has no `#: ensures` of its own")
        if not promising:
            print(
                "Nothing is claimed, so nothing is proved but that the code ends without raising."
            )
        return proved and bool(promising) and not contradictory

    def _contradictory(self, folder: Path, pool: Executor) -> list[ast.FunctionDef]:
        """The functions from whose precondition the solvers derive false."""
        functions = self.having("requires")
        rows = [f"module Smoke use code.{OWN}.Code"]
        for function in functions:
            given = " ".join(f"x{i}" for i in range(len(function.args.args)))
            start = f"forall {given}." if given else ""
            rows.append(f"goal never_{function.name}: {start} pre_{function.name} {given} -> false")
        smoke = [SourceLine(row, "", "") for row in [*rows, "end"]]
        (file,) = verifying.write(folder, {"own_smoke": smoke})

        def is_refuted(function: ast.FunctionDef) -> bool:
            goals = provers.goals(folder, file, ["-T", "Smoke", "-G", f"never_{function.name}"])
            return all(verifying.prove(goal) is not None for goal in goals)

        return [x for x, refuted in zip(functions, pool.map(is_refuted, functions)) if refuted]

    def _place(self, function: ast.FunctionDef) -> str:
        return f"{self.path}:{function.lineno}: {function.name}"


def _text_of(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise VerifierError(f"{path} is not text in UTF-8") from None
