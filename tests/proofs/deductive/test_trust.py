"""docs/trust.md lists the trusted files, and what the proofs take for granted."""

import re
from pathlib import Path

from proofs.deductive import source, whyml

ROOT = Path(__file__).resolve().parents[3]
PAGE = (ROOT / "docs" / "trust.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\|[^|]*\| (`.*) \|$", PAGE.partition("\n## The core")[0], re.M)


def files(cell):
    """A name that ends in a slash is the folder of the names after it."""
    folder = ROOT
    for name in re.findall(r"`([^`]+)`", cell):
        if name.endswith("/"):
            folder = ROOT / name
        else:
            yield folder / name


def test_each_file_of_the_core_and_the_kernel_is_proved_or_listed():
    counted = {path for cell in ROWS for path in files(cell)}
    assert all(path.exists() for path in counted)
    proved = {ROOT / "certify" / "core" / f"{name}.py" for name in source.MODULES}
    present = {*ROOT.glob("certify/core/*.py"), *ROOT.glob("certify/kernel/*.py")}
    untrusted = {ROOT / "certify" / "kernel" / f"{x}.py" for x in ("hints", "culprits", "reasons")}
    assert present - counted == proved | untrusted


def test_each_module_of_why3s_library_that_may_be_used_is_listed():
    assert set(re.findall(r"`([a-z]+\.[A-Z]\w+)`", PAGE)) == whyml.LIBRARY
