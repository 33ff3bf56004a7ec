"""Hand the translated procedures to Why3, as they are or with one test negated."""

from concurrent.futures import Executor
from pathlib import Path

from proofs.deductive import provers
from proofs.deductive.provers import HERE, VerifierError
from proofs.deductive.source import SourceLine
from proofs.deductive.translation import modules


def write(code: dict[str, list[SourceLine]], folder: Path) -> dict[Path, list[str]]:
    """Each module's file, and where each of its lines comes from."""
    home = folder / "library" / "code"
    home.mkdir(exist_ok=True)
    for stem, lines in code.items():
        (home / f"{stem}.mlw").write_text("".join(f"{x.text}\n" for x in lines), encoding="utf-8")
    return {home / f"{stem}.mlw": [x.origin for x in lines] for stem, lines in code.items()}


def verify(folder: Path, pool: Executor, names: list[str]) -> bool:
    files = write(modules.translate(modules.read()), folder)
    files |= {path: [] for x in ("local", "arguments") for path in sorted((HERE / x).glob("*.mlw"))}
    if unknown := set(names).difference(file.stem for file in files):
        raise VerifierError(f"there is no file to prove named {min(unknown)}")
    chosen = [file for file in files if file.stem in names or not names]
    pending = [(file, pool.submit(provers.goals, folder, file)) for file in chosen]
    reports = [
        provers.report(folder, x, y.result(), pool, files[x]) for x, y in pending if y.result()
    ]
    return bool(reports) and all(reports)


def negations_fail(folder: Path, pool: Executor, names: list[str]) -> bool:
    return False
