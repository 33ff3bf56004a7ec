"""The z3 proofs and searches. Each of `CHECKS` stands alone, so each may have a process."""

from collections.abc import Callable

from proofs.ledger import Entry
from proofs.solver import arbdefect, copies, kuhn, set_system
from proofs.solver.queries import Settings as Settings

CHECKS: tuple[Callable[[Settings], list[Entry]], ...] = (
    arbdefect.entries,
    set_system.entries,
    kuhn.entries,
    copies.entries,
)
