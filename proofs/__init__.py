"""z3 obligations, exhaustive search and errata. `arbprove` runs them all."""

from typing import TYPE_CHECKING

__all__ = ["Counterexample", "smallest_counterexample"]

if TYPE_CHECKING:
    from proofs.exhaustive.foreign import smallest_counterexample
    from proofs.exhaustive.sweep import Counterexample


def __getattr__(name: str) -> object:
    # On demand, so that `arbprove --help` does not wait for networkx.
    if name not in __all__:
        raise AttributeError(f"module 'proofs' has no attribute {name!r}")
    from proofs.exhaustive import foreign

    return getattr(foreign, name)
