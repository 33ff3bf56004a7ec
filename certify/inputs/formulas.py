"""Labels that a spreadsheet would run as formulas, and the apostrophe that keeps them text."""

import re

SHEETS = (".csv", ".tsv")
# A spreadsheet that expects another separator starts a new cell inside the label.
_CELL = r"(?:^|(?<=[,;\t\r\n]))"
_FORMULA = r"""(?=[ '"]*+[-=+@])(?![-+][0-9]++(?:\.[0-9]++)?\Z)"""


def guarded(label: str) -> str:
    """The label with an apostrophe wherever a spreadsheet would take it for a formula.

    >>> print(*map(guarded, ["=1+1", "'=1+1", "@ann", "-1", "a-b"]))
    '=1+1 ''=1+1 '@ann -1 a-b
    """
    return re.sub(_CELL + _FORMULA, "'", label)


def unguarded(label: str) -> str:
    return re.sub(f"{_CELL}'{_FORMULA}", "", label)
