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
_TOKEN = re.compile(r"\[@[^]\n]*\]|[\w']+|\(\*|\S")
_KNOWN_TOKEN = re.compile(
    r"[A-Za-z_]\w*|[\d_]+|'[a-z]|\[@expl:.*|\[@inline:trivial\]|[-+*/\\<>=&|%.,:;()\[\]{}]",
    re.ASCII,
)
"""There is no text or real number, whose end Why3 might see elsewhere, and no name with a prime.

A prime marks a variable of the translated code.
"""
_FORBIDDEN = re.compile(
    r" (axiom|assume|any|clone|epsilon|diverges|partial|exception|raises?|scope|[\d_]*\d \.)(?= )"
)
_CHANGES_MEANINGS = re.compile(r" (meta(?! remove_prop lemma )|\( [-+*/\\<>=&|%.:\[\]_ ]+ \))(?= )")
"""A coercion, or a new meaning of an operator, which would reach the code. Only a model has any."""
_VAL = re.compile(r" val (?:(?:ghost|function|ref) )*(\S*)")
_USE = re.compile(r" use (?:export |import )?(\S*(?: \. \S+)*)(?: as \S+)?( ,)?")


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
    tokens = _TOKEN.findall(text)
    spaced = f" {' '.join(x for x in tokens if not x.startswith('[@'))} "
    refused = [x for x in tokens if not _KNOWN_TOKEN.fullmatch(x)] + _FORBIDDEN.findall(spaced)
    for word in refused + ([] if assumed else _CHANGES_MEANINGS.findall(spaced)):
        why = "primes mark the code's variables" if "'" in word else "something might go unproved"
        yield f"{path}: `{word}` is not allowed, as {why}"
    for name in Counter(_VAL.findall(spaced)) - Counter(assumed):
        yield f"{path}: `val {name}` would go unproved"
    for used, more in _USE.findall(spaced):
        *file, module = used.split(" . ")  # no file, for a module that stands in this one
        name = ".".join([*file, module])
        if more or (file and name not in LIBRARY and f"{'/'.join(file)}.mlw" not in usable):
            yield f"{path}: it may not use {name}{more}"
