"""The kernel's quick forms of two plain things: comparing lists of parents, and holding numbers."""

from itertools import product

import pytest

from certify.core import Refused
from certify.kernel import blocks, witnesses

TRIANGLE = witnesses.Edges(3, [0, 0, 1], [1, 2, 2])
LISTS = [[], [0], [1], [2], [0, 1], [0, 2], [1, 2], [2, 1], [2, 2], [-1], [2**32], [0, 2**32 + 1]]


def test_parents_pass_only_if_they_are_what_the_ways_spell_and_the_first_culprit_is_named():
    passed = 0
    for way in product((-1, 0, 1), repeat=3):
        arcs = [(v, u)[::sign] for v, u, sign in zip(*TRIANGLE[1:], way) if sign]
        due = [sorted(u for w, u in arcs if w == v) for v in range(3)]
        for parents in product(LISTS, repeat=3):
            wrong = next((v for v in range(3) if parents[v] != due[v]), None)
            try:
                witnesses.ways(TRIANGLE, {"parents": list(parents)}, list(way))
            except Refused as refusal:
                assert (refusal.test, refusal.where) == ("arc-rank", wrong)
            else:
                assert wrong is None
                passed += 1
    assert passed == 27


def test_a_list_of_parents_cannot_misstate_its_length():
    class Pair(list):
        def __len__(self):
            return 2

    class Single(list):
        def __len__(self):
            return 1

    with pytest.raises(Refused):
        witnesses.ways(TRIANGLE, {"parents": [Pair([1, 2, 2]), Single([]), []]}, [1, 1, 1])
    assert witnesses.ways(TRIANGLE, {"parents": [Single([1, 2]), Pair([2]), []]}, None) == [1, 1, 1]


@pytest.mark.parametrize("top", [0, 255, 256, 299, 300, 2**64])
def test_packed_numbers_keep_their_values(top):
    numbers = [top, 0, top // 2] * 100
    assert list(blocks.packed(numbers)) == numbers
