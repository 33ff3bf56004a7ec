"""Barenboim and Elkin's distributed coloring, with every result checked.

This module offers the public names of `certify`, `reference` and `proofs`, and loads each package
when one of its names is first used. `arbcolor.pyi` tells type checkers the same.
`python -m arbcolor` is the command `arbcolor`.
"""

from importlib import import_module as _import_module
from os.path import dirname as _dirname
from types import ModuleType as _Module

_PACKAGES = ("certify", "reference", "proofs")


def _import(name: str) -> _Module:
    package = _import_module(name)
    if _dirname(_dirname(package.__file__ or "")) != _dirname(__file__):
        raise ImportError(f"{package.__file__} hides arbcolor's package {name!r}; rename it")
    return package


def __dir__() -> list[str]:
    return sorted(name for package in map(_import, _PACKAGES) for name in package.__all__)


def __getattr__(name: str) -> object:
    if name == "__all__":
        return __dir__()
    for package in map(_import, () if name.startswith("_") else _PACKAGES):
        if name in package.__all__:
            return getattr(package, name)
    raise AttributeError(f"module 'arbcolor' has no attribute {name!r}")


if __name__ == "__main__":
    _import_module("reference.cli").main()
