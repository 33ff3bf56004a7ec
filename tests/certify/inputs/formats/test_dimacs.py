import pytest

from certify import InputError, read_graph
from tests.certify.inputs.conftest import FILES


def test_binary_dimacs_holds_the_same_graph_as_its_text(saved):
    data = (FILES / "petersen.col.b").read_bytes()
    assert read_graph(saved(data)).digest == read_graph(FILES / "petersen.mtx").digest
    with pytest.raises(InputError, match="10 vertices take 12 bytes, not 11: it is cut short"):
        read_graph(saved(data[:-1]))
