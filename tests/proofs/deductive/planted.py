"""`make verify`, or a test of what it assumes, fails on each fault of size_faults.py.

It takes minutes, so `make verify-negations` runs it, and `make test` does not.
"""

import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
FAULTS = runpy.run_path(str(HERE / "size_faults.py"))["FAULTS"]
TESTS = {"arithmetic": "test_assumed_arithmetic.py", "plain": "test_assumed_primitives.py"}


@pytest.mark.parametrize("description", FAULTS)
def test_a_fault_that_shows_only_above_some_size_is_caught(description, tmp_path):
    path, honest, faulty = FAULTS[description]
    for package in "certify", "reference", "proofs":
        shutil.copytree(HERE.parents[2] / package, tmp_path / package)
    file = tmp_path / path
    assert file.read_text("utf-8").count(honest) == 1
    file.write_text(file.read_text("utf-8").replace(honest, faulty), "utf-8")

    def said(*words):
        command = [sys.executable, "-m", *words]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout

    if file.stem in TESTS:
        shutil.copy(HERE.parents[1] / "conftest.py", tmp_path)
        test = shutil.copy(HERE / TESTS[file.stem], tmp_path)
        assert re.search(r"\b1 failed", said("pytest", "-x", test))
    else:  # a formula with no contract of its own fails in the procedure that uses it
        stem = "h_partition" if file.stem == "bounds" else file.stem
        assert re.search(
            rf"UNPROVED \S+/{stem}\.py:\d+", said("proofs.deductive.translation", stem)
        )
