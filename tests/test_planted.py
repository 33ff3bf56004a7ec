"""The faults of planted.py are too slow to try in `make test`, but they must not go stale."""

import runpy
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PLANTED = runpy.run_path(str(HERE / "planted.py"))
FAULTS = PLANTED["PROCEDURES"] | PLANTED["FORMS"] | PLANTED["LARGE"]


@pytest.mark.parametrize("description", FAULTS)
def test_a_planted_fault_still_fits_the_source(description):
    path, honest, _ = FAULTS[description]
    assert (HERE.parent / path).read_text("utf-8").count(honest) == 1
