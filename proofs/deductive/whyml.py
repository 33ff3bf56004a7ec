"""The WhyML files, and the one list of what they take on trust.

Why3 is given just these files, and just the text that was searched: all but the comments.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

HERE = Path(__file__).parent
OF_THE_CORE = ["specification.mlw", "model.mlw", "lemmas.mlw", "theorems/*.mlw"]
OF_THE_PROCEDURES = ["local/*.mlw", "arguments/*.mlw", "paper.mlw"]

ASSUMED = {
    "model.mlw": ["refuse"],
    "local/values.mlw": [
        *("some_item", "builtin_set_1", "is_member"),
        *("builtin_max_default_2", "builtin_min_default_2", "py_Fraction"),
    ],
    "local/network.mlw": [
        *("clock", "last_record", "net_constant_1", "net_each_2", "net_each_3"),
        *("net_round_2", "net_round_3", "net_rounds_4", "net_wave_3", "net_orient_2"),
        *("net_within_1", "net_give_up_if_2"),
    ],
}
"""Each `val`, which is a contract with no proof, by its file and name. Nothing else is assumed."""

LIBRARY = {"int.Int", "int.EuclideanDivision", "int.NumOf", "map.Map"}
"""The modules of Why3's own library that may be used."""

_COMMENT = re.compile(r"\(\*(?!\)).*?\*\)", re.DOTALL)
_VAL = re.compile(r"\bval\s+(?:(?:ghost|function|ref)\s+)*(\w*)")
_USE = re.compile(r"\buse\b(?:\s+(?:export|import))?\s*([\w.]*)(?:\s+as\s+\w+)?\s*([,.(]?)")
_UNPROVED = re.compile(
    r"\b(?:axiom|assume|any|clone|epsilon|diverges|partial|exception|raises?|scope)\b(?!')"
    r"|\[@(?!expl:|inline:trivial\])|\(\*(?!\))|\b\d[\d_]*[^\W\d_]"  # Why3 reads 1axiom as two words
    r"|\bmeta\b(?! (?:remove_prop lemma|coercion function) )"
)


def without_comments(text: str) -> str:
    """The same lines, with spaces in the place of each comment."""
    return _COMMENT.sub(lambda comment: re.sub(".", " ", comment[0]), text)


def read(patterns: Iterable[str]) -> dict[str, str]:
    """Each of these files without its comments, by its path below this folder."""
    return {
        path.relative_to(HERE).as_posix(): without_comments(path.read_text(encoding="utf-8"))
        for pattern in patterns
        for path in sorted(HERE.glob(pattern))
    }


def place(path: str) -> str:
    """Where the file is put for Why3, which finds the theorems without their folder's name."""
    return path.removeprefix("theorems/")


def assumptions(path: str, text: str, usable: set[str], assumed: Iterable[str]) -> Iterator[str]:
    """What a file takes for granted, but for the `assumed` names and the `usable` files' places."""
    for word in _UNPROVED.findall(text):
        yield f"{path}: `{word}` would go unproved"
    for name in Counter(_VAL.findall(text)) - Counter(assumed):
        yield f"{path}: `val {name}` would go unproved"
    for module, more in _USE.findall(text):
        file = "/".join(module.split(".")[:-1])  # none, for a module that stands in this file
        if more or not (module in LIBRARY or module[:1].isupper() or f"{file}.mlw" in usable):
            yield f"{path}: it may not use {module}{more}"
