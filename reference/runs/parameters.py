"""The parameters: as a caller chooses them, as a procedure gets them, and their ranges."""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Integral
from random import Random
from typing import NamedTuple, TypedDict

from certify.errors import InputError
from certify.inputs.canonical import Label

Ratio = Fraction | float | str

HALF = Fraction(1, 2)
MOST = 10**9
MOST_PASSES = 10_000
_RATIO = re.compile(r"[-+]?(\d{1,20}(/0*[1-9]\d{0,20})?|\d{0,20}\.\d{1,20})")


class Choices(TypedDict, total=False):
    """What a caller may set. None, or no key, asks for the procedure's default."""

    epsilon: Ratio | None
    eta: Ratio | None
    mu: Ratio | None
    k: int | None
    p: int | None
    t: int | None
    d: int | None
    compact: int | None


class Parameters(NamedTuple):
    """What every vertex is told. A procedure reads only those that its catalog entry names."""

    a: int
    epsilon: Fraction = HALF
    eta: Fraction = HALF
    mu: Fraction = HALF
    k: int = 2
    p: int = 2
    t: int = 2
    d: int = 0
    compact: int = 0


def checked(choices: Choices, usual: Parameters) -> Parameters:
    """The parameters to run with: the caller's choices, checked, and else the `usual` values."""
    x = usual._asdict() | {name: value for name, value in choices.items() if value is not None}
    return Parameters(
        a=usual.a,
        epsilon=fraction("epsilon", x["epsilon"], 10, 1000),
        eta=fraction("eta", x["eta"], 1, 100),
        mu=fraction("mu", x["mu"], 1, 100),
        k=integer("k", x["k"], 1, MOST),
        p=integer("p", x["p"], 1, MOST),
        t=integer("t", x["t"], 1, MOST),
        d=usual.d if choices.get("d") is None else integer("d", x["d"], 0, 10**12),
        compact=integer("compact", x["compact"], 0, MOST_PASSES),
    )


def integer(name: str, value: object, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{name} must be an integer, not {value!r}")
    if not least <= int(value) <= most:
        raise InputError(f"{name} must be from {least} to {most:,}, not {value}")
    return int(value)


def fraction(name: str, value: object, most: int, denominator: int) -> Fraction:
    if isinstance(value, float) and 0 < value <= most:  # 1/3 is no float, but is what was meant
        simple = Fraction(value).limit_denominator(denominator)
        value = simple if float(simple) == value else value
    if not isinstance(value, Fraction):
        if not _RATIO.fullmatch(str(value)):
            raise InputError(f"{name} must be a fraction such as 1/2 or 0.5, not {value!r}")
        value = Fraction(str(value))
    if not 0 < value <= most:
        raise InputError(f"{name} must be above 0 and at most {most}, not {value}")
    if value.denominator > denominator:
        raise InputError(f"{name} must have a denominator of at most {denominator}, not {value}")
    return value


def id_range(n: int, id_bits: int | None) -> int:
    if id_bits is None:
        return max(n, 1)
    size = 1 << integer("id_bits", id_bits, 1, 64)
    if size < n:
        raise InputError(f"{id_bits} bits cannot give {n} vertices distinct identifiers")
    return size


def identifiers(
    nodes: Sequence[Label], ids: Mapping[Label, object] | None, id_bits: int | None, seed: int
) -> tuple[list[int], int]:
    """Each vertex's identifier, and the M of their range 1..M."""
    M = id_range(len(nodes), id_bits)
    if ids is not None:
        most = 2**64 if id_bits is None else M
        for node in nodes:
            if node not in ids:
                raise InputError(f"the identifier of {node!r} is missing")
        own = [integer(f"the identifier of {node!r}", ids[node], 1, most) for node in nodes]
        holder = dict(zip(own, nodes))
        for identifier, node in zip(own, nodes):
            if holder[identifier] is not node:
                raise InputError(f"{node!r} and {holder[identifier]!r} have the same identifier")
        return own, max([M, *own])
    if id_bits is None:
        return list(range(1, len(nodes) + 1)), M
    random = Random(seed)
    drawn: dict[int, None] = {}
    while len(drawn) < len(nodes):
        drawn[random.getrandbits(id_bits) + 1] = None
    return list(drawn), M
