import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

import reference.engines.forms  # noqa: F401  # now, so that no planted rule is given our rule's form

SHARED = Path(__file__).resolve().parents[2] / "shared" / "graphs"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="run a sample of every part's tests")


def pytest_collection_modifyitems(config, items):
    """--quick keeps each test's first case, but of a file's tests that run commands only the first.

    It leaves out those that are marked slow, or read the shared graphs.
    """
    if not config.getoption("quick"):
        return
    first = {}
    for item in items:
        uses = set(item.fixturenames)
        if not item.get_closest_marker("slow") and not uses & {"shared", "shared_row"}:
            first.setdefault(item.path if "shell" in uses else item.nodeid.partition("[")[0], item)
    config.hook.pytest_deselected(items=list(set(items).difference(first.values())))
    items[:] = first.values()


def pytest_generate_tests(metafunc):
    """`shared_row`: a row of expected.tsv, with the file's `path`. Skips where it is absent."""
    if "shared_row" not in metafunc.fixturenames:
        return
    rows = [pytest.param(None, marks=pytest.mark.skip(reason="../shared/graphs is absent"))]
    if SHARED.is_dir():
        rows = [pytest.param(row, id=row["path"].name) for row in _rows()]
    metafunc.parametrize("shared_row", rows)


@pytest.fixture
def shared():
    """The rows of expected.tsv, by file name."""
    if not SHARED.is_dir():
        pytest.skip("../shared/graphs is absent")
    return {row["path"].name: row for row in _rows()}


def _rows():
    with (SHARED / "expected.tsv").open() as file:
        return [
            {"path": SHARED / row.pop("file")} | {name: int(value) for name, value in row.items()}
            for row in csv.DictReader(file, delimiter="\t")
        ]


@pytest.fixture
def shell(tmp_path):
    """Run a command line in an empty folder, with this environment's commands on the PATH."""

    def run(line, status=0, **options):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-e", "-o", "pipefail", "-c", line],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
            timeout=300,
            **options,
        )
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run
