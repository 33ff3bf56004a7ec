"""What marks a vertex as uncolored, whether its color comes from a file or from Python."""

import re
from collections.abc import Collection, Hashable, Iterable
from decimal import Decimal

from certify.inputs.source import is_natural, is_number

BLANK = ("", "nan", "na", "<na>", "n/a", "null", "none")  # how a text says that it has no value
_WORD = r"\W*|un(?:colou?red|assigned|defined|known|set)|nil|nothing|missing|-?inf(?:inity)?"
_SENTINELS = {"-1", *(str(2**bits - 1) for bits in (31, 32, 63, 64))}


def marks(
    colors: Collection[Hashable], allow_negative: bool = False, vertices: Iterable[object] = ()
) -> set[Hashable]:
    """The colors that only mark a vertex as uncolored, such as `?`, −1 or 2^31 − 1.

    The greatest value of an integer type is a real color if other colors are that large too, or if
    the labels in `vertices` are, since a program may use labels as colors.

    >>> marks([0, 1, 2**31 - 1]), marks(["0", "?"]), marks([-1, -2]), marks(["+", "-"])
    ({2147483647}, {'?'}, set(), set())
    """
    texts = {color: plain_number(str(color).replace("−", "-")).lower() for color in colors}
    words = {color for color, text in texts.items() if text in BLANK or re.fullmatch(_WORD, text)}
    if words and any(map(is_number, texts.values())):
        return words
    others = set(texts.values()) - _SENTINELS
    if allow_negative or _SENTINELS.isdisjoint(texts.values()) or not all(map(is_natural, others)):
        return set()
    large = any(len(text) > 9 and is_natural(text) for text in (*others, *map(str, vertices)))
    return {color for color, text in texts.items() if text in ({"-1"} if large else _SENTINELS)}


def plain_number(text: str) -> str:
    """A number in its standard spelling, such as "1" for "1.0" and "01".

    Any other text is returned unchanged. That includes 00e000, which is a color in hexadecimal.
    """
    if len(text) > 100 or not is_number(text) or (text.isalnum() and not text.isdigit()):
        return text
    number = Decimal(text)
    if abs(number.adjusted()) > 100:
        return text
    whole, _, fraction = f"{number:f}".partition(".")
    return f"{whole}.{fraction.rstrip('0')}".rstrip(".") if number else "0"
