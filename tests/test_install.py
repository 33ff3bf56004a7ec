"""Outside the checkout, from a wheel and from a git URL, the commands run."""

import os
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("source", ["wheel", "git"])
@pytest.mark.slow
def test_an_installed_copy_works_on_its_own(shell, tmp_path, source):
    if source == "git" and not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    shell(f"'{sys.executable}' -m venv --without-pip env")
    # The dependencies are borrowed, so that no network is needed. The checkout is not on that path.
    (site,) = tmp_path.glob("env/lib/*/site-packages")
    (site / "borrowed.pth").write_text(sysconfig.get_path("purelib") + os.linesep)
    flags = "-q --no-index --no-deps --no-build-isolation --ignore-installed"
    install = f"env/bin/python -m pip install {flags}"
    if source == "wheel":
        shell(f"python -m build --wheel --no-isolation --outdir . '{ROOT}'; {install} *.whl")
    else:
        shell(f"{install} 'git+{ROOT.as_uri()}'")
    shell("env/bin/arbcolor color example:lesmis -p 8 --certificate p.json --report r.html")
    assert "VERIFIED" in shell("env/bin/arbcheck example:lesmis p.json").stdout
    assert "VERIFIED" in shell("env/bin/arbprove exhaust --max-vertices 3").stdout
    where = shell("env/bin/python -c 'import reference; print(reference.__file__)'").stdout
    (tmp_path / "use.py").write_text("import arbcolor\nreveal_type(arbcolor.plan(9, 2))\n")
    assert "Plan" in shell("mypy --python-executable env/bin/python use.py").stdout
    shell("env/bin/python -c 'import arbcolor; arbcolor.color([(1, 2)])'")
    assert Path(where).is_relative_to(site)
    for name in (
        "certify/schema.json",
        "certify/py.typed",
        "reference/py.typed",
        "proofs/py.typed",
    ):
        assert (site / name).exists()
