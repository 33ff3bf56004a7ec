"""How large an input may be, so that a small hostile file cannot exhaust the machine."""

import re
from contextlib import suppress
from typing import NamedTuple

from certify.errors import InputError

VERTEX_BYTES = 200  # the least that any command needs: a label, a list, a witness
_SCALES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9}


class Limits(NamedTuple):
    """The most that an input may hold.

    `bytes` is the size after unpacking, `depth` the levels of nesting, and `digits` one number's
    length.
    """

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


def require_memory(size: int, what: str) -> None:
    """Raise an error now if `size` bytes will not fit in memory, and not after a long wait."""
    if size > 10**8 and size > (available := _available()):
        raise InputError(
            f"{what} need at least {size // 10**6:,} MB, "
            f"and the memory available is {available // 10**6:,} MB"
        )


def _available() -> int:
    """The bytes of memory that can be used: the least of free memory, a cgroup's limit
    and ulimit.
    """
    bounds = [2**62]
    with suppress(OSError), open("/proc/meminfo") as file:
        free = re.findall(r"(?:MemAvailable|SwapFree): *([0-9]+)", file.read())
        bounds += [1024 * sum(map(int, free))] if len(free) == 2 else []
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError), open(f"/sys/fs/cgroup/{name}") as file:
            bounds.append(int(file.read()))
    with suppress(ImportError):
        import resource

        bounds += [resource.getrlimit(k)[0] for k in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return min(bound for bound in bounds if bound >= 0)


def parse_limits(limit: str | None) -> Limits:
    """The default limits, with the changes that a value of `--limit` asks for.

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
