"""Each planted fault, in a copy of the source, fails `make verify` or the tests that concern it.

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
PROCEDURES = runpy.run_path(str(HERE / "proofs/deductive/size_faults.py"))["FAULTS"]
FORMS = runpy.run_path(str(HERE / "reference/engines/form_faults.py"))["FAULTS"]
LARGE = runpy.run_path(str(HERE / "certify/large_faults.py"))["FAULTS"]
ASSUMED = {
    "numbers": "tests/reference/engines/test_numbers.py",
    "plain": "tests/proofs/deductive/test_assumed_primitives.py",
}


def said(fault, folder, *words):
    path, honest, faulty = fault
    for package in "certify", "reference", "proofs", "tests":
        shutil.copytree(HERE.parent / package, folder / package)
    shutil.copy(HERE.parent / "pyproject.toml", folder)
    text = (folder / path).read_text("utf-8")
    assert text.count(honest) == 1
    (folder / path).write_text(text.replace(honest, faulty), "utf-8")
    command = [sys.executable, "-m", *words]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout


@pytest.mark.parametrize("description", PROCEDURES)
def test_a_fault_that_shows_only_above_some_size_is_caught(description, tmp_path):
    fault = PROCEDURES[description]
    stem = Path(fault[0]).stem
    if stem in ASSUMED:
        assert re.search(r"\b1 failed", said(fault, tmp_path, "pytest", "-x", ASSUMED[stem]))
    else:  # a formula with no contract of its own fails in the procedure that uses it
        stem = "h_partition" if stem == "bounds" else stem
        report = said(fault, tmp_path, "proofs.deductive.translation", stem)
        assert re.search(rf"UNPROVED \S+/{stem}\.py:\d+", report)


@pytest.mark.parametrize("description", FORMS)
def test_a_fault_in_an_array_form_is_caught(description, tmp_path):
    report = said(FORMS[description], tmp_path, "pytest", "-x", "tests/reference/engines")
    assert re.search(r"\b1 failed", report)


@pytest.mark.parametrize("description", LARGE)
def test_a_fault_that_shows_only_on_a_large_input_is_caught(description, tmp_path):
    report = said(
        LARGE[description], tmp_path, "pytest", "-x", "tests/certify/test_large_inputs.py"
    )
    assert re.search(r"\b1 failed", report)


def test_with_no_fault_the_same_tests_pass_in_a_copy(tmp_path):
    nothing = "reference/engines/forms.py", "import numpy as np", "import numpy as np"
    report = said(nothing, tmp_path, "pytest", "tests/reference/engines", ASSUMED["plain"])
    assert " passed" in report and "failed" not in report
