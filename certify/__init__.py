"""Graph readers and the independent checker.

The names are loaded on first use, so that the core and the kernel can be imported alone.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Graph", "InputError", "Rejected", "Verdict", "read_graph", "verify"]

if TYPE_CHECKING:
    from certify.api import Graph, InputError, Rejected, Verdict, read_graph, verify
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'certify' has no attribute {name!r}")
        return getattr(import_module("certify.api"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
