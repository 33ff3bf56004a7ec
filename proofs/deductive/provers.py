"""Why3 turns a file into goals, and each goal goes to the SMT solvers in turn.

Solvers are limited by steps and never by time, so a loaded machine gives the same answer.
"""

import linecache
import os
import re
import shutil
import subprocess
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from certify.errors import InputError
from proofs.deductive import whyml
from proofs.deductive.pruning import prune

TOOLS = "why3", "z3", "cvc4", "cvc5"
Z3 = "z3 -in sat.random_seed=42 nlsat.randomize=false smt.random_seed=42 rlimit="
CVC = "--lang=smt2 --force-logic=ALL --rlimit="
# Short attempts come first, since most goals are easy for some solver. The core gets no others.
SHORT = f"cvc4 {CVC}60000", f"{Z3}400000", f"cvc5 {CVC}60000"
LONG = *SHORT, f"cvc4 {CVC}500000", f"{Z3}5000000", f"cvc5 {CVC}500000"

# Why3's front end takes its model of Python from the module of this name.
PYTHON = """module Python
  use export specification.Specification
  use export model.Model
  use export lemmas.Lemmas
end
"""
# A prover that answers nothing, with which Why3 says where each goal comes from.
CONFIG = """[main]
magic = 14
[prover]
name = "nobody"
version = "1"
driver = "z3_471"
command = "true"
"""


class VerifierError(InputError):
    """Why3 or a solver is missing, or Why3 could not read a file."""


def tool(name: str) -> str:
    """The program's path. The system's comes first, as a Python environment has another z3."""
    if found := shutil.which(name, path=os.defpath) or shutil.which(name):
        return found
    raise VerifierError(
        f"{name} is not installed. On Debian 12, install the verifier with:\n"
        f"  sudo apt-get install --no-install-recommends {' '.join(TOOLS)}"
    )


@contextmanager
def workspace() -> Iterator[Path]:
    """A folder with a private configuration, and a library of Why3's own files and ours."""
    for name in TOOLS:
        tool(name)
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "why3.conf").write_text(CONFIG)
        data = subprocess.check_output([tool("why3"), "--print-datadir"], text=True).strip()
        shutil.copytree(Path(data, "stdlib"), folder / "library")
        (folder / "library" / "python.mlw").write_text(PYTHON)
        for path, text in whyml.read([*whyml.OF_THE_CORE, *whyml.OF_THE_PROCEDURES]).items():
            add_to_library(folder, path, text)
        yield folder


def exit_status(job: Callable[[Path, Executor, list[str]], bool], names: list[str]) -> int:
    """Run a job on these names in a new workspace: 0 if it passes, and 1 if not."""
    with workspace() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = job(folder, pool, names)
    print("PASSED" if passed else "FAILED")
    return 0 if passed else 1


def in_library(folder: Path, path: str) -> Path:
    """Where the workspace keeps the WhyML file with this path."""
    return folder / "library" / whyml.place(path)


def add_to_library(folder: Path, path: str, text: str) -> Path:
    """Write a new file of the library. It may not take the place of another."""
    file = in_library(folder, path)
    if file.exists():
        raise VerifierError(f"{path} would take the place of another file of that name")
    file.parent.mkdir(exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return file


def why3(folder: Path, file: Path, *options: str) -> subprocess.CompletedProcess[str]:
    command = [tool("why3"), "prove", "-C", str(folder / "why3.conf"), "--no-stdlib"]
    command += ["-L", str(folder / "library")]
    command += ["--debug=ignore_unused_vars", "-a", "split_vc", str(file), *options]
    return subprocess.run(command, capture_output=True, text=True)


def goals(folder: Path, file: Path, options: Sequence[str] = ()) -> list[str]:
    """All of the file's goals as SMT-LIB texts, or those that Why3's `options` select."""
    output = Path(mkdtemp(dir=folder))
    done = why3(folder, file, *options, "-D", "z3_471", "-o", str(output))
    if done.returncode:
        raise VerifierError(f"Why3 could not read {file.name}:\n{done.stderr.strip()}")
    written = sorted(output.iterdir(), key=lambda x: (x.stat().st_mtime_ns, len(x.name), x.name))
    return [prune(path.read_text(encoding="utf-8")) for path in written]


def places(folder: Path, file: Path, options: Sequence[str] = ()) -> list[tuple[int, str]]:
    """The line and the kind of each of the file's goals, for messages."""
    said = why3(folder, file, *options, "-P", "nobody").stdout
    found = re.findall(r"(?m)^(?:File .*, line (\d+).*\n)?((?:Sub-g|G)oal\s(?:.*\n)*?.*)\.$", said)
    return [
        (int(line or 0), re.sub(r"^Sub-goal | of goal \S+$", "", " ".join(kind.split())))
        for line, kind in found
    ]


def prove(goal: str, attempts: Sequence[str]) -> int | None:
    """The index of the first solver command that proves the goal, or None.

    Any answer but a bare `unsat` is a failure.
    """
    for attempt, command in enumerate(attempts):
        name, *options = command.split()
        done = subprocess.run([tool(name), *options], input=goal, capture_output=True, text=True)
        if done.stdout.split() == ["unsat"]:
            return attempt
    return None


def report(folder: Path, file: Path, outcomes: Iterable[int | None], origins: list[str]) -> bool:
    """Print how many goals of a file are proved, and each that is not. Returns whether all are.

    `origins` gives, for each line of the file, the `path:line` that it comes from.
    """
    goals = list(outcomes)
    failed = [i for i, by in enumerate(goals) if by is None]
    name, proved = Path(origins[0].rpartition(":")[0]).name, len(goals) - len(failed)
    print(f"{name:<28}{proved:>5} of {len(goals):>4} goals proved", flush=True)
    where = places(folder, file) if failed else []
    for line, kind in dict.fromkeys(where[i] for i in failed):
        path, _, number = origins[line - 1].rpartition(":")
        print(f"  UNPROVED {path}:{number}: {kind}")
        if quoted := linecache.getline(path, int(number)).strip():
            print(f"    {quoted}")
    return bool(goals) and not failed


def origins(path: str, text: str) -> list[str]:
    """The origins of a file that is WhyML already."""
    return [f"{path}:{number}" for number in range(1, text.count("\n") + 2)]
