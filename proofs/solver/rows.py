"""Turn a check into a row of the ledger."""

from collections.abc import Callable

from proofs.ledger import Entry, How


class Failure(Exception):
    """A check did not come out as it should."""


def require(holds: object, failure: str) -> None:
    if not holds:
        raise Failure(failure)


def row(statement: str, fact: str, how: How, check: Callable[[], str]) -> Entry:
    """`check` returns its extent. Faulty code may raise anything, and that fails one row only."""
    try:
        return Entry(statement, fact, how, check())
    except Failure as error:
        return Entry(statement, fact, how, failure=str(error))
    except Exception as error:
        return Entry(statement, fact, how, failure=f"{type(error).__name__}: {error}")
