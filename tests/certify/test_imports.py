"""The core and the kernel can be imported alone, and the package's names load on first use."""

import subprocess
import sys
from typing import get_type_hints

import pytest

import certify


def loaded_by(statement):
    program = f"import sys; {statement}; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    ours = (name.split(".") for name in modules if name.startswith(("certify.", "reference")))
    return {".".join(parts[:2]) for parts in ours}


def test_the_core_loads_nothing_else():
    assert loaded_by("import certify.core") == {"certify.core"}


def test_the_kernel_loads_no_reader():
    below = {"certify.core", "certify.errors", "certify.graph", "certify.provenance"}
    assert loaded_by("import certify.kernel") == {"certify.kernel", *below}


def test_a_star_import_loads_the_readers_and_gives_every_name():
    statement = f"from certify import *; {', '.join(certify.__all__)}"
    assert "certify.inputs" in loaded_by(statement)


def test_the_names_are_listed_and_keep_their_types():
    assert set(certify.__all__) <= set(dir(certify))
    assert get_type_hints(certify.read_graph)["return"] is certify.Graph
    assert get_type_hints(certify.Verdict)["conclusions"] == tuple[str, ...]
    with pytest.raises(AttributeError, match="no attribute 'color'"):
        _ = certify.color
