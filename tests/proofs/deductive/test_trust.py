"""docs/trust.md counts the trusted lines, and lists what the proofs take for granted."""

import re
from pathlib import Path

from proofs.deductive import assumptions, source, whyml

ROOT = Path(__file__).resolve().parents[3]
PAGE = (ROOT / "docs" / "trust.md").read_text(encoding="utf-8")
ROWS = re.findall(r"^\|[^|]*\| (.*`.*) \| (\d+) \|$", PAGE.partition("\n## The core")[0], re.M)


def files(cell):
    """A name that ends in a slash is the folder of the names after it."""
    folder = ROOT
    for name in re.findall(r"`([^`]+)`", cell):
        if name.endswith("/"):
            folder = ROOT / name
        else:
            yield folder / name


def test_each_file_of_the_core_and_the_kernel_is_proved_or_counted():
    counted = {path for cell, _ in ROWS for path in files(cell)}
    proved = {ROOT / "certify" / "core" / f"{name}.py" for name in source.MODULES}
    present = {*ROOT.glob("certify/core/*.py"), *ROOT.glob("certify/kernel/*.py")}
    untrusted = {ROOT / "certify" / "kernel" / f"{x}.py" for x in ("hints", "culprits", "reasons")}
    assert present - counted == proved | untrusted


def test_the_size_of_the_core_is_as_stated():
    lines = source.join(source.read())
    public = [x for x in lines if x.function in assumptions.PUBLIC and "#@ ensures" in x.text]
    plain = {name: re.sub(r"#: .*", "", text) for name, text in source.read().items()}
    assert len(source.join(plain)) <= int(re.search(r"at most (\d+) lines of code", PAGE)[1])
    assert f"{len(public)} `ensures` lines" in PAGE


def test_each_module_of_why3s_library_that_may_be_used_is_listed():
    assert set(re.findall(r"`([a-z]+\.[A-Z]\w+)`", PAGE)) == whyml.LIBRARY
