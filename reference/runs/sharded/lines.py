"""Read this rank's part of a file with two whole numbers in each row.

It takes only lines that have one possible meaning.
"""

import os
import re
from codecs import BOM_UTF8
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from stat import S_ISREG
from typing import BinaryIO, NamedTuple

import numpy as np

from certify.errors import InputError, shown
from certify.inputs.bulk import numbers, shape_of
from certify.inputs.guessing.dropped import hidden_ends
from certify.inputs.source import Doubt
from certify.inputs.table import SHEET_ERRORS
from certify.inputs.text import naming
from reference.engines import ranks
from reference.engines.shard import Names

BLOCK = 1 << 19  # bytes; a line that is longer may be refused
_LABEL = "(0|[1-9][0-9]{0,19})"  # no leading zero, as 07 and 7 are two labels
_COMMENT = re.compile(rb"[ \t]*+(?:[#%][^\r\n\0]*+)?\r?\n")


class Layout(NamedTuple):
    """What the lines of a file must look like."""

    separator: str
    meaning: str = "a plain edge"  # what a row stands for, in the words of an error
    allows_comments: bool = True
    header: bytes = b""  # a first line that is to be skipped, with any byte order mark

    def refusal(self, number: int, line: bytes) -> InputError:
        text = shown(line.rstrip(b"\r\n")[:100].decode(errors="replace"))
        between = {" ": "spaces or tabs", "\t": "a tab"}.get(self.separator, repr(self.separator))
        comments = ", or a # or % comment" if self.allows_comments else ""
        return InputError(
            f"line {number}: {text} is not {self.meaning}; --engine sharded reads two whole "
            f"numbers below 2^64, with no sign or leading zero and with {between} between "
            f"them{comments}; the local engine reads more kinds of file"
        )


class Part(NamedTuple):
    layout: Layout
    file_size: int
    # Blocks of rows of two numbers. They stay for the check, so each has the narrowest type.
    rows: list[Names]
    lines: int  # how many lines were taken
    refused: bytes | None  # the line after those, if it stopped the reading
    # For each comment that looks like a row: how many lines come before it, and its numbers.
    comments: list[tuple[int, set[int]]]


@contextmanager
def reporting(path: str) -> Iterator[None]:
    """Turn what goes wrong in reading a file into an `InputError` that starts with its name."""
    with naming(path):
        try:
            yield
        except Doubt as doubt:
            raise InputError(f"{doubt}; to settle that, run it without --engine sharded") from None
        except OSError as error:
            raise InputError(error.strerror or str(error)) from None


@contextmanager
def open_plain(path: str) -> Iterator[BinaryIO]:
    """Open a regular file of uncompressed text, and refuse any other. Errors get its name."""
    with reporting(path):
        if path == "-" or path.startswith("example:") or not S_ISREG(os.stat(path).st_mode):
            raise InputError("--engine sharded needs a regular file, which all ranks read in parts")
        with open(path, "rb") as file:
            if re.match(rb"\x1f\x8b|BZh|\xfd7zXZ|\xff\xfe|\xfe\xff|[^\n\0]*+\0", file.read(BLOCK)):
                raise InputError(
                    "it is compressed, or is not UTF-8 text; --engine sharded needs it plain"
                )
            file.seek(0)
            yield file


def read_part(file: BinaryIO, layout: Layout) -> Part:
    """The lines that begin in this rank's share of the bytes, up to the first that does not fit."""
    size, row = file.seek(0, os.SEEK_END), _row_pattern(layout.separator)
    start, stop = (
        _next_line(file, size * rank // ranks.SIZE) for rank in (ranks.RANK, ranks.RANK + 1)
    )
    rows: list[Names] = []
    comments = []
    lines = int(ranks.RANK == 0 and bool(layout.header))
    for block in _blocks(file, max(start, len(layout.header)), stop):
        first = row.match(block)
        at_once = numbers(block, shape_of(first[0])) if first else None
        by_line: list[int] = []
        for before, line in enumerate(BytesIO(block) if at_once is None else ()):
            if (match := row.match(line)) and max(pair := [*map(int, match.groups())]) < 1 << 64:
                by_line += pair
            elif not _is_comment(line) or (line.strip() and not layout.allows_comments):
                return Part(layout, size, [], lines + before, line, [])
            elif hidden := hidden_ends(line.decode(), layout.separator, (0, 1), 2):
                numbered = (int(end) for end in hidden if re.fullmatch(_LABEL, end))
                comments.append((lines + before, {v for v in numbered if v < 1 << 64}))
        found = np.array(by_line if at_once is None else at_once, np.uint64).reshape(-1, 2)
        rows.append(found.astype(np.min_scalar_type(found.max(initial=0))))
        lines += block.count(b"\n")
    return Part(layout, size, rows, lines, None, comments)


def require_every_line(path: str, part: Part) -> int:
    """Raise on all ranks if any refused a line. Returns how many lines come before this part."""
    sizes, lines = zip(*ranks.everyones((part.file_size, part.lines)))
    above: int = sum(lines[: ranks.RANK])

    @reporting(path)
    def require() -> None:
        if len(set(sizes)) > 1:
            raise InputError("it is not the same file on every rank")
        if part.refused is not None:
            raise part.layout.refusal(above + part.lines + 1, part.refused)

    ranks.agreed(require)
    return above


def _next_line(file: BinaryIO, position: int) -> int:
    """The first position from this one on at which a line begins. A byte order mark is in none."""
    file.seek(0)
    first = len(BOM_UTF8) if file.read(len(BOM_UTF8)) == BOM_UTF8 else 0
    if position <= first:
        return first
    file.seek(position - 1)
    while (piece := file.readline(BLOCK)) and not piece.endswith(b"\n"):
        pass
    return file.tell()


def _blocks(file: BinaryIO, start: int, stop: int) -> Iterator[bytes]:
    """The bytes from start to stop, in blocks of whole lines. Only a very long line is cut."""
    file.seek(start)
    while block := file.read(max(min(BLOCK, stop - file.tell()), 0)):
        if not block.endswith(b"\n"):
            rest = file.readline(BLOCK)
            block += rest if rest.endswith(b"\n") or len(rest) == BLOCK else rest + b"\n"
        yield block


def _row_pattern(separator: str) -> re.Pattern[bytes]:
    before, between = (r"[ \t]*", r"[ \t]+") if separator == " " else (" *", f" *[{separator}] *")
    return re.compile(rf"{before}{_LABEL}{between}{_LABEL}[ \t]*\r?\n".encode())


def _is_comment(line: bytes) -> bool:
    """Whether the line is blank or a comment. A spreadsheet's error, such as #N/A, is neither."""
    try:
        return bool(_COMMENT.fullmatch(line)) and not line.decode().startswith(SHEET_ERRORS)
    except UnicodeDecodeError:
        return False
