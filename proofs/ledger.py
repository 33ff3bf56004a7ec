"""The ledger's rows: what was established, how, and whether it held."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple


class How(StrEnum):
    PROVED = "proved for all sizes"
    SEARCHED = "all cases"
    TESTED = "tested"
    REFUTED = "refuted as printed"


class About(StrEnum):
    """What a row's check ran on. A model stands in for code, or for the paper's own text."""

    CODE = "shipped code"
    FORMULAS = "shipped formulas in a model"
    MODEL = "a model"


class Entry(NamedTuple):
    """One row of the ledger: a fact about a statement of the paper, and how it was established.

    `extent` gives a search's size and what it exercised, or a counterexample. `failure` is empty if
    the check came out as it should. An `unknown` or a time-out is a failure.
    """

    statement: str
    fact: str
    how: How
    extent: str = ""
    failure: str = ""
    about: About = About.CODE


class Failure(Exception):
    """A check did not come out as it should."""


def require(holds: object, failure: str) -> None:
    if not holds:
        raise Failure(failure)


def row(
    statement: str, fact: str, how: How, check: Callable[[], str], about: About = About.CODE
) -> Entry:
    """Run `check`, and return its row, with the text that it returned as the extent.

    Faulty code may raise anything, and that fails this row only.
    """
    try:
        return Entry(statement, fact, how, check(), about=about)
    except Failure as error:
        return Entry(statement, fact, how, failure=str(error), about=about)
    except Exception as error:
        return Entry(statement, fact, how, failure=f"{type(error).__name__}: {error}", about=about)
