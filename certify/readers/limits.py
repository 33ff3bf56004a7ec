"""How large an input may be, so that a small hostile file cannot exhaust the machine."""

import re
from typing import NamedTuple

from certify.errors import InputError

_SCALES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}


class Limits(NamedTuple):
    """`bytes` counts after unpacking, `depth` is nesting, and `digits` is one number's length."""

    vertices: int = 10_000_000
    edges: int = 100_000_000
    bytes: int = 500_000_000
    depth: int = 100
    digits: int = 4_000

    def require(self, name: str, amount: int) -> None:
        if amount > getattr(self, name):
            raise InputError(self.refusal(name))

    def refusal(self, name: str) -> str:
        unit = "levels of nesting" if name == "depth" else name
        return f"over the limit of {getattr(self, name):,} {unit}; raise it with --limit {name}=N"


def parse_limits(limit: str | None) -> Limits:
    """The defaults, changed as the value of `--limit` says.

    >>> parse_limits("depth=5, bytes=2G")[2:4]
    (2000000000, 5)
    """
    changes = {}
    for item in limit.split(",") if limit else []:
        match = re.fullmatch(r"\s*(\w+)\s*=\s*([0-9]{1,18})([kmg]?)\s*", item.lower())
        if not match or match[1] not in Limits._fields:
            raise InputError(
                f"--limit takes NAME=N, not {item!r}; the names are {', '.join(Limits._fields)}"
            )
        changes[match[1]] = int(match[2]) * _SCALES[match[3]]
    return Limits(**changes)
