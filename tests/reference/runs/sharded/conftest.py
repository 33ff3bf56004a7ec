import json
import shutil
import sys
from functools import partial
from pathlib import Path

import pytest

# Starting MPI costs more than a small run does, so one start serves many command lines.
DRIVER = """
import contextlib, io, json, pathlib, sys
from certify.errors import InputError
from reference.cli import arbcolor, launch
from reference.engines.ranks import RANK

{setup}
command, engine = sys.argv[1:]
answers = []
for number, arguments in enumerate(json.loads(pathlib.Path("lines.json").read_text())):
    output = pathlib.Path(f"{{number}}.out")
    if RANK == 0:
        output.write_text("untouched")
    writing = ["-o", str(output)] if command == "color" else []
    sys.argv[1:] = [command, "--json", *writing, "--engine", engine, *arguments.split()]
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = launch(arbcolor)
        except InputError as error:
            status = 2
            print("error:", error, file=err)
    if RANK == 0:
        fields = json.loads(out.getvalue() or "null")
        answers.append([status, output.read_bytes().decode(), fields, err.getvalue()])
    elif out.getvalue() or err.getvalue():
        raise SystemExit("only rank 0 may speak")
if RANK == 0:
    pathlib.Path("answers.json").write_text(json.dumps(answers))
"""


@pytest.fixture(autouse=True)
def _needs_mpi():
    if not shutil.which("mpiexec", path=Path(sys.executable).parent):
        pytest.skip("the mpi extra is absent")


def run_lines(shell, folder, command, lines, ranks=0, setup=""):
    """For each line of arguments: the status, the text of -o, the JSON and standard error."""
    (folder / "lines.json").write_text(json.dumps(list(lines)))
    (folder / "driver.py").write_text(DRIVER.format(setup=setup))
    shell(f"mpiexec -n {ranks or 1} python driver.py {command} {'sharded' if ranks else 'local'}")
    return dict(zip(lines, json.loads((folder / "answers.json").read_text()), strict=True))


@pytest.fixture
def colored(shell, tmp_path):
    return partial(run_lines, shell, tmp_path, "color")


@pytest.fixture
def audited(shell, tmp_path):
    return partial(run_lines, shell, tmp_path, "audit")
