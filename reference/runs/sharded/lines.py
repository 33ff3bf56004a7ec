"""Parse one part of a plain edge list. It takes only lines that have one possible meaning."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import BinaryIO, NamedTuple

import numpy as np

from certify.inputs.bulk import numbers, shape_of
from certify.inputs.guessing.dropped import hidden_ends
from certify.inputs.table import SHEET_ERRORS
from reference.engines.shard import Names

BLOCK = 1 << 19  # bytes; a line that is longer may be refused
_LABEL = "(0|[1-9][0-9]{0,19})"  # no leading zero, as 07 and 7 are two labels
_COMMENT = re.compile(rb"[ \t]*+(?:[#%][^\r\n\0]*+)?\r?\n")


class Part(NamedTuple):
    edges: list[Names]
    """Blocks of rows of two labels. They stay for the check, so each has the narrowest type."""
    lines: int
    """How many lines were taken."""
    refused: bytes | None
    """The line after those, if it stopped the reading."""
    comments: list[tuple[int, set[int]]]
    """Those that fit the columns: how many lines come before each, and the numbers in it."""


def read_part(file: BinaryIO, start: int, stop: int, separator: str) -> Part:
    """The lines that begin at the bytes start..stop−1. A line must begin at `start`."""
    row = _row(separator)
    edges, lines, comments = [], 0, []
    for block in _blocks(file, start, stop):
        first = row.match(block)
        ends = numbers(block, shape_of(first[0])) if first else None
        labels: list[int] = []
        for before, line in enumerate(BytesIO(block) if ends is None else ()):
            if (match := row.match(line)) and max(pair := [*map(int, match.groups())]) < 1 << 64:
                labels += pair
            elif not _is_comment(line):
                return Part([], lines + before, line, [])
            elif hidden := hidden_ends(line.decode(), separator, (0, 1), 2):
                numbered = (int(end) for end in hidden if re.fullmatch(_LABEL, end))
                comments.append((lines + before, {v for v in numbered if v < 1 << 64}))
        rows = np.array(labels if ends is None else ends, np.uint64).reshape(-1, 2)
        edges.append(rows.astype(np.min_scalar_type(rows.max(initial=0))))
        lines += block.count(b"\n")
    return Part(edges, lines, None, comments)


def _blocks(file: BinaryIO, start: int, stop: int) -> Iterator[bytes]:
    """Whole lines, but for one that is too long."""
    file.seek(start)
    while block := file.read(max(min(BLOCK, stop - file.tell()), 0)):
        if not block.endswith(b"\n"):
            rest = file.readline(BLOCK)
            block += rest if rest.endswith(b"\n") or len(rest) == BLOCK else rest + b"\n"
        yield block


def _row(separator: str) -> re.Pattern[bytes]:
    before, between = (r"[ \t]*", r"[ \t]+") if separator == " " else (" *", f" *[{separator}] *")
    return re.compile(rf"{before}{_LABEL}{between}{_LABEL}[ \t]*\r?\n".encode())


def _is_comment(line: bytes) -> bool:
    try:
        return bool(_COMMENT.fullmatch(line)) and not line.decode().startswith(SHEET_ERRORS)
    except UnicodeDecodeError:
        return False
