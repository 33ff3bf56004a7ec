"""z3 obligations, exhaustive search and errata. `arbprove` runs them all."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Counterexample", "family_counterexample", "seeded", "smallest_counterexample"]

_HOMES = {
    "Counterexample": "proofs.exhaustive.counterexample",
    "family_counterexample": "proofs.search.family",
    "seeded": "proofs.search.functions",
    "smallest_counterexample": "proofs.search.api",
}

if TYPE_CHECKING:
    from proofs.exhaustive.counterexample import Counterexample
    from proofs.search.api import smallest_counterexample
    from proofs.search.family import family_counterexample
    from proofs.search.functions import seeded


def __getattr__(name: str) -> object:
    # On demand, so that `arbprove --help` waits for neither networkx nor z3.
    if name not in _HOMES:
        raise AttributeError(f"module 'proofs' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
