"""No value of the wrong type passes anywhere, or raises anything but Rejected."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certify import kernel
from tests.certify.kernel import samples as s

JUNK = [True, 1.0, -1, None, "x", [[]], {"x": 0}, 10**5000]
RUNS = [
    ("mis", {"arboricity": "exact"}),
    ("subquadratic", {"id_bits": 8, "seed": 1, "d": 1}),
]


def places(node):
    """Each (container, key) under a JSON value."""
    for key in node if isinstance(node, dict) else range(len(node)):
        yield node, key
        if isinstance(node[key], dict | list):
            yield from places(node[key])


def accepts(document):
    try:
        kernel.check(s.GRAPHS["edge"], document)
    except kernel.Rejected as error:
        assert str(error)
        return False
    return True


@pytest.mark.parametrize(("procedure", "options"), RUNS)
def test_junk_in_any_place_is_rejected(procedure, options):
    document = s.honest(procedure, "edge", **options)
    for node, key in list(places(document)):
        original = node[key]
        for node[key] in JUNK:
            assert accepts(document) == (node[key] is original or node[key] == [[]] == original)
        node[key] = original
    assert accepts(document)


@given(st.data())
def test_any_small_changes_give_a_verdict_or_a_rejection(data):
    procedure, options = data.draw(st.sampled_from(RUNS))
    document = s.honest(procedure, "edge", **options)
    spots = list(places(document))
    changes = st.tuples(st.integers(0, len(spots) - 1), st.integers(0, 9) | st.just([]))
    for spot, value in data.draw(st.lists(changes, min_size=1, max_size=3)):
        node, key = spots[spot]
        node[key] = value
    assert accepts(document) in (True, False)


def test_a_deeply_nested_value_is_rejected_without_recursion():
    nest = []
    for _ in range(100_000):
        nest = [nest]
    document = s.honest("forest", "edge")
    assert not any(accepts(document | {key: nest}) for key in document)


def test_a_rejection_can_cross_to_another_process():
    with pytest.raises(kernel.Rejected) as caught:
        kernel.check(s.GRAPHS["path"], s.audit_coloring([0, 1, 1]))
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
