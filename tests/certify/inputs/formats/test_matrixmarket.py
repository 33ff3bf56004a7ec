import pytest

from certify import InputError


def test_a_second_matrix_is_refused(read):
    with pytest.raises(InputError, match="line 4: a second matrix"):
        read("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n" * 2)


@pytest.mark.parametrize("value", ["inf", "-Inf", "+INF", "Infinity", "1.#INF", "1.0D+00"])
def test_infinity_is_not_zero_in_matrix_market(value, read):
    banner = "%%MatrixMarket matrix {} real symmetric\n"
    assert read(banner.format("array") + f"2 2\n0\n{value}\n0\n")[1] == ["1-2"]
    assert read(banner.format("coordinate") + f"2 2 1\n2 1 {value}\n")[1] == ["1-2"]
