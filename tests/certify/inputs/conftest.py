import pytest

from certify.inputs import read_graph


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
