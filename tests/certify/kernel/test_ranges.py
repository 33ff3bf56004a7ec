"""Parameters are held to their ranges, to the last unit."""

import pytest

from certify import kernel
from tests.certify.kernel.samples import GRAPHS, certificate, star_parameters

USUAL = {
    "legal": star_parameters(p=14, compact=1),
    "arbdefective": star_parameters(k=1, t=1),
    "subquadratic": star_parameters(d=1, eta="1"),
    "linear": star_parameters(mu="1"),
    "defective": {"id_range": 1, "p": 1},
    "arboricity": {"a": 1},
    "audit-coloring": {"defect": 0, "colors": 0},
    "audit-arbdefective": {"arbdefect": 0, "colors": 0},
    "audit-orientation": {"out_degree": 0, "deficit": 0, "length": 0},
    "audit-h-partition": {"degree": 0, "layers": 0},
    "audit-forests": {"forests": 0},
    "audit-palette": {"defect": 0, "palette": 0},
}
WITHIN = "claim-missing"  # the first rule to fail once the parameters have passed


def rule(procedure, **parameters):
    with pytest.raises(kernel.Rejected) as caught:
        document = certificate("empty", procedure, USUAL[procedure] | parameters)
        kernel.check(GRAPHS["empty"], document)
    return caught.value.rule


@pytest.mark.parametrize(
    ("procedure", "names", "least", "most"),
    [
        ("legal", "a compact", 1, 10**9),
        ("defective", "p", 1, 10**9),
        ("arbdefective", "k t", 1, 10**9),
        ("arboricity", "a", 0, 10**9),
        ("subquadratic", "d", 0, 10**12),
        ("defective", "id_range", 1, 2**64),
        ("audit-coloring", "defect colors", 0, 10**18),
        ("audit-arbdefective", "arbdefect", 0, 10**18),
        ("audit-orientation", "out_degree deficit length", 0, 10**18),
        ("audit-h-partition", "degree layers", 0, 10**18),
        ("audit-forests", "forests", 0, 10**18),
        ("audit-palette", "palette", 0, 10**100),
    ],
)
def test_an_integer_passes_just_within_its_range(procedure, names, least, most):
    for name in names.split():
        rules = [rule(procedure, **{name: x}) for x in (least - 1, least, most, most + 1)]
        assert rules == ["range" if least else "natural", WITHIN, WITHIN, "range"]


@pytest.mark.parametrize(
    ("procedure", "name", "good", "bad"),
    [
        ("legal", "epsilon", "1/1000 10 10000/1000", "0 1/1001 10001/1000 11"),
        ("linear", "mu", "1/100 1 99/100", "0 1/101 101/100 2"),
        ("subquadratic", "eta", "1/100 1 99/100", "0 1/101 101/100 2"),
    ],
)
def test_a_fraction_passes_just_within_its_range(procedure, name, good, bad):
    assert {rule(procedure, **{name: text}) for text in good.split()} == {WITHIN}
    assert {rule(procedure, **{name: text}) for text in bad.split()} == {"fraction-range"}


def test_p_must_be_above_three_plus_epsilon():
    assert rule("legal", p=4, epsilon="1") == rule("legal", p=5, epsilon="5/2") == "p-shrinks"
    assert rule("legal", p=4, epsilon="999/1000") == WITHIN


def test_a_number_may_have_4000_digits():
    assert rule("arboricity", a="9" * 4000) == "range"
