import pytest

from certify import InputError


def test_ligra_keeps_isolated_vertices_and_ignores_weights(read):
    assert read("WeightedAdjacencyGraph\n3 2\n0 1 2\n1 0\n-5 .5\n") == (list("012"), ["0-1"])


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        ("2 2 0 1 1", "cut short"),
        ("2 2 0 1 1 0 0", "not those of 2 vertices"),
        ("2 2 0 3 1 0", "offsets must rise"),
        ("2 2 0 1 2 0", "below 2"),
    ],
)
def test_ligra_is_held_to_its_counts(numbers, cause, read):
    with pytest.raises(InputError, match=cause):
        read(f"AdjacencyGraph\n{numbers}\n")
