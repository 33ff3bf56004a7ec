import shutil
import sys
from pathlib import Path

import pytest

from certify.inputs import read_graph
from reference.cli import main

FILES = Path(__file__).with_name("files")


@pytest.fixture
def notices():
    return []


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes under a name, and return the path."""

    def save(content, name="graph.txt"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(saved, notices):
    """Read content as a file. Returns the labels and the edges, each as "tail-head"."""

    def read(content, name="graph.txt", **flags):
        graph = read_graph(saved(content, name), notify=notices.append, **flags)
        labels = graph.labels
        pairs = ((v, u) for v, near in enumerate(graph.neighbors) for u in near if v < u)
        return labels, [f"{labels[v]}-{labels[u]}" for v, u in pairs]

    return read


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Run `arbcolor` among a copy of files/. Returns the exit status and all its words."""
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "inputs"))
    monkeypatch.setattr("gc.disable", lambda: None)

    def command(line):
        monkeypatch.setattr(sys, "argv", ["arbcolor", *line.split()])
        with pytest.raises(SystemExit) as exit:
            main()
        return exit.value.code, " ".join("".join(capsys.readouterr()).split())

    return command
