import math

import pytest

from certify.errors import InputError
from certify.graph import Graph
from reference.runs.limits import limit


def test_a_limit_too_great_for_a_float_is_refused_as_out_of_range():
    with pytest.raises(InputError, match="what colors returns must be from 0 to"):
        limit("colors", lambda _: 2**1100, Graph([], []))


@pytest.mark.parametrize("value", [math.inf, -math.inf, math.nan])
def test_a_limit_that_is_not_finite_is_refused(value):
    with pytest.raises(InputError, match="what colors returns must be an integer"):
        limit("colors", lambda _: value, Graph([], []))
