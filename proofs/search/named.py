"""A user's function, given as `module:name`."""

import re
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from functools import cache
from importlib.machinery import PathFinder
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from certify.errors import InputError

_PACKAGES = ("reference", "certify", "proofs")


@dataclass(frozen=True)
class Named:
    """A function that is known by its name, so that it can be sent to a worker process.

    The worker imports it on arrival, and so before any run is timed.
    """

    name: str

    def __post_init__(self) -> None:
        if not callable(own := load(self.name)):
            raise InputError(f"expected a function, but {self.name} is {type(own).__name__}")

    def __repr__(self) -> str:
        return f"Named(name={self.name!r})"  # part of a journal's key, so it may not change

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return Named, (self.name,)

    def __call__(self, *arguments: object) -> Any:
        return load(self.name)(*arguments)


def name_of(function: object, otherwise: str = "function") -> str:
    """What to call the function in a message: its name, or `otherwise` if it has none."""
    if isinstance(function, Named):
        return function.name
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else otherwise


@cache
def load(name: str) -> Any:
    """Import what MODULE:NAME names, looking in the current folder first."""
    if not re.search(r"[:.]", name) or re.search(r"\.py(:|$)|/", name):
        raise InputError(f"give MODULE:NAME, as mine:greedy for greedy in mine.py, not {name}")
    for module in (*_PACKAGES, name.partition(":")[0].partition(".")[0]):
        local, loaded = PathFinder.find_spec(module, ["."]), sys.modules.get(module)
        if local and local.origin and loaded:
            path = Path(local.origin).resolve()
            if path != Path(getattr(loaded, "__file__", None) or "").resolve():
                raise InputError(
                    f"{path.name if not local.submodule_search_locations else module + '/'} "
                    f"in this folder has the name of a module that arbprove needs; rename it"
                )
    if "" not in sys.path:
        sys.path.insert(0, "")  # the current folder, as with python -m
    try:
        with redirect_stdout(sys.stderr):
            return resolve_name(name)
    except (Exception, SystemExit) as error:
        raise InputError(f"cannot import {name}: {type(error).__name__}: {error}") from None
