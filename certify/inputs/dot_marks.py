"""Patterns that tell whether a text opens as DOT, and which charset it states."""

import re

LETTER = r"(?:[A-Za-z_]++|[^\0-\x7f])"  # a range up to U+10FFFF is slow to compile
GAP = rf"(?:[ \t-\r]++|//[^\n]*+|#[^\n]*+|/\*.*?(?:\*/|\Z)|\ufeff(?!{LETTER}|[0-9]))*+"
WORD = rf"-?(?:{LETTER}|[0-9.]++)++"
STRING = r'"(?:[^"\\]++|\\.)*+"'
_QUOTED = rf"(?:{STRING}|<(?:[^<>]++|<[^<>]*+>)*+>)"
_NAME = rf"(?:{_QUOTED}(?:{GAP}\+{GAP}{_QUOTED})*+|{WORD})?"
# networkx ends a row of an edge list with {} or {'weight': 1}.
OPENING = rf"(?is){GAP}(?:strict\b{GAP})?(?:di)?graph\b{GAP}{_NAME}{GAP}\{{(?!['}}])"
_SETTING = rf'(?:charset|"charset"){GAP}={GAP}["<]?'
_CHARSET = (
    rf'{OPENING}{GAP}(?:(?!{_SETTING})(?:{_QUOTED}|\w+|[^"<]){GAP})*+{_SETTING}'
    r"(?:(latin-?1|l1|iso[-_]?8859-1|iso-ir-100)|big-?5)\b"
)


def stated_charset(data: bytes) -> str | None:
    """The code page that a DOT file states, if it is Latin-1 or Big5; otherwise None."""
    stated = re.match(_CHARSET, data.decode("latin-1"))
    return stated and ("latin-1" if stated[1] else "big5")
