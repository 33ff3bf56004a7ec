"""From a path to text, and from text to JSON values, within the limits."""

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from itertools import accumulate
from typing import IO

from certify.errors import InputError, shown
from certify.inputs.dot_marks import stated_charset
from certify.inputs.quotas import Limits

Path = str | os.PathLike[str]
Notify = Callable[[str], None]

# UTF-32's marks come first, as one of them begins with one of UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_PACKED = {"gzip": b"\x1f\x8b", "bz2": b"(?s)BZh.(?:1AY&SY|\x17rE8P\x90)", "lzma": b"\xfd7zXZ\0"}
_NOT_TEXT = {
    rb"(?s).{257}ustar[\0 ]": "a tar archive",
    b"PK\x03\x04": "a zip archive, or a workbook other than .xlsx",
    b"\xd0\xcf\x11\xe0": "an old .xls workbook",
    b"\x93NUMPY": "a numpy array",
    b"MATLAB 5": "a MATLAB file",
    b"\x80\x04\x95": "a pickle",
    b"\x80\x05\x95": "a pickle",
}
_STRAY = "[\udc80-\udcff]"  # a byte that is not UTF-8, as surrogateescape keeps it
# Western text has its accents alone or in pairs, among ASCII letters. Other scripts come in runs.
_NOT_WESTERN = (
    f"{_STRAY}{{3}}|[\udc81-\udc84\udc86-\udc89\udc8d\udc8f\udc90\udc9d]"
    f"|(?<![A-Za-z]){_STRAY}{{2}}(?![A-Za-z])|{_STRAY}[\x80-\ud7ff]|[\x80-\ud7ff]{_STRAY}"
)
_BOX_RULE = r"(?m)^[ +|┌├╞└]*+:?[-─═]{2,}+:? ?[+|┬┼╪┴┐┘][-─═ :+|┬┼╪┴┐┤╡┘]*+$"
# What SQL shells and polars add to a table: its size, and its columns' types.
_BOX_REMARK = (
    r"^(?:\(?[0-9]+ rows?(?:\)| in set.*)|shape: \(.*|├─+┤"
    r"|│(?: +(?:---|[iuf](?:8|16|32|64)|str|u?int[0-9]+|varchar|double) +[│┆])+)$"
)
_JSON_TOKEN = r'("(?:[^"\\]++|\\.)*"?)(\s*:)?|[\[\]{}]|NaN|Infinity'


class NotJsonError(InputError):
    """A text that breaks JSON's grammar, as opposed to one of its limits or stricter rules."""


def name_of(source: Path) -> str:
    return "standard input" if source == "-" else os.fspath(source)


@contextmanager
def naming(source: Path) -> Iterator[None]:
    """Put the file's name before the message of any `InputError` that the block raises."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name_of(source)}: {error}", advice=error.advice) from None
    except MemoryError:
        raise InputError(f"{name_of(source)}: too large for the memory available") from None


def line_at(text: str, position: int) -> str:
    return "line " + str(text.count("\n", 0, position) + 1)


def error_at(text: str, position: int, message: str) -> InputError:
    return InputError(f"{line_at(text, position)}: {message}")


def read_text(source: Path, limits: Limits) -> str:
    """The unpacked, decoded content of a file or of `-`, with line feeds for line ends."""
    with naming(source):
        return to_text(read_unpacked(source, limits), limits)


def read_unpacked(source: Path, limits: Limits) -> bytes:
    try:
        if source != "-":
            with open(source, "rb") as file:
                data = _read_within_limit(file, limits)
        elif sys.stdin is None:
            raise InputError("it is closed")
        else:
            data = _read_within_limit(sys.stdin.buffer, limits)
    except (OSError, ValueError) as error:
        raise InputError(getattr(error, "strerror", None) or str(error)) from None
    return _unpacked(data, limits)


def is_binary(data: bytes) -> bool:
    """Whether the data is a workbook, a Parquet table, or binary DIMACS."""
    if data.startswith(b"PK\x03\x04"):
        return b"xl/workbook" in data
    if data.startswith(b"PAR1\x15"):
        return True
    top = data[:1].isdigit() and re.match(rb" *([0-9]{1,9})\s*?\n(?=[cp\n])", data)
    return data[top.end() + int(top[1]) :][:1] in (b"\0", b"\x80") if top else False


def to_text(
    data: bytes, limits: Limits, encoding: str | None = None, notify: Notify | None = None
) -> str:
    """Unpack and decode a file's bytes, and drop a byte-order mark, a Markdown fence or a box."""
    data = _unpacked(data, limits)
    for start, kind in _NOT_TEXT.items():
        if re.match(start, data):
            raise InputError(f"this is {kind}, which is not read; extract it, or save it as CSV")
    text = _decoded(data, encoding or _encoding_from_first_bytes(data), notify)
    if "\0" in text:
        message = "a NUL character: the file is binary, or needs --encoding NAME"
        raise error_at(text, text.index("\0"), message)
    text = text.removeprefix("\ufeff").removesuffix("\x1a")  # DOS ends a file with Ctrl-Z
    if text.startswith("```") and re.match(r"```\w*\n", text):  # copied with its Markdown fence
        text = re.sub(r"(?m)^```.*", "", text)
    return _unboxed(text) if re.search(_BOX_RULE, text[:2000]) else text


def _unboxed(text: str) -> str:
    """A table that a shell or Markdown drew in a box, as rows with tabs. No line changes place."""
    lines = re.sub(f"{_BOX_RULE}|{_BOX_REMARK}", "", text).split("\n")
    rows = [re.split(r" *[|│┆] *", line.strip().strip("|│").strip()) for line in lines]
    boxed = sum(len(row) > 1 or line[:1] in ("|", "│") for row, line in zip(rows, lines))
    return "\n".join(map("\t".join, rows)) if 2 * boxed > sum(map(bool, lines)) else text


def _read_within_limit(file: IO[bytes] | io.BufferedIOBase, limits: Limits) -> bytes:
    kept = io.BytesIO()
    while block := file.read(1 << 20):
        limits.require("bytes", kept.tell() + len(block))
        kept.write(block)
    return kept.getvalue()


def _unpacked(data: bytes, limits: Limits) -> bytes:
    """The content of compressed data, or the data itself if it is not compressed."""
    module = next((name for name, start in _PACKED.items() if re.match(start, data)), None)
    if module is None:
        return data
    try:
        with import_module(module).open(io.BytesIO(data)) as file:
            return _read_within_limit(file, limits)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # each module has errors of its own
        raise InputError(f"the compressed data is damaged or cut short ({error})") from None


def _encoding_from_first_bytes(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if len(data) >= 4 and data[:4].count(0) == 2 and 0 in (data[0] + data[2], data[1] + data[3]):
        return "utf-16-le" if data[0] else "utf-16-be"
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data[:200])
    # An editor that saves as UTF-8 leaves the old declaration in place.
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def _decoded(data: bytes, encoding: str | None, notify: Notify | None) -> str:
    try:
        return _with_line_feeds(data.decode(encoding or "utf-8"))
    except UnicodeDecodeError as error:
        if encoding:
            line = data.count(b"\n", 0, error.start) + 1
            message = f"line {line}: this is not {encoding} text; name its encoding with --encoding"
            raise InputError(message) from None
    except (LookupError, ValueError):
        message = f"unknown encoding {encoding!r}; --encoding takes names such as cp1252 or utf-16"
        raise InputError(message) from None
    if charset := stated_charset(data):
        return _decoded(data, charset, notify)
    text = _with_line_feeds(data.decode("utf-8", "surrogateescape"))
    # What a comment says does not matter, so neither does its code page.
    content = re.sub(r"(?m)^(?:[#%]+|c) .*", "", text)
    if foreign := re.search(_NOT_WESTERN, content):
        message = "this is not UTF-8 text; name its code page, such as --encoding cp1251 or gbk"
        raise error_at(content, foreign.start(), message)
    if notify and (stray := re.search(_STRAY, content)):
        message = "not UTF-8, so read as Windows-1252; --encoding names another code page"
        notify(str(error_at(content, stray.start(), message)))
    western = bytes(range(128, 256)).decode("cp1252", "replace")
    return text.translate(dict(enumerate(western, 0xDC80)))


def _with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    text = text.replace("\r\n", "\n")
    if "\r" in text and text.count("\n") > 1:  # a column that was cut from a Windows file
        text = re.sub(r"(?<=\S)\r(?=[ \t,;])", "", text)
    return text.replace("\r", "\n")


def parse_json(text: str, limits: Limits, *, allow_nan: bool = False) -> object:
    """Parse JSON strictly: no key twice, no NaN unless allowed, and nothing beyond the limits."""
    import json

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        value = dict(pairs)
        if len(value) < len(pairs):
            raise _json_fault(text, limits, allow_nan)
        return value

    def refuse_nan(name: str) -> float:
        raise _json_fault(text, limits, allow_nan)

    _require_json_limits(text, limits, allow_nan)
    try:
        return json.loads(
            text,
            object_pairs_hook=without_repeats,
            parse_constant=float if allow_nan else refuse_nan,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise NotJsonError(f"{place}: not valid JSON: {error.msg.removesuffix(' at')}") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("the JSON has more nesting or digits than Python can read") from None


def _require_json_limits(text: str, limits: Limits, allow_nan: bool) -> None:
    """Raise an error if the JSON is nested too deeply or has too long a number.

    It uses only operations on the whole text, as a certificate holds millions of numbers.
    """
    data = text.encode("ascii", "replace")
    if limits.digits < len(data):
        zeros = data.translate(bytes.maketrans(b"123456789", b"0" * 9))
        if (position := zeros.find(b"0" * (limits.digits + 1))) >= 0:
            raise error_at(text, position, limits.refusal("digits"))
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    others = bytes(set(range(128)) - set(b'[]{}"'))
    marks = data.translate(bytes.maketrans(b"{}", b"[]"), others).replace(b'""', b"")
    # Dropping "][" joins two siblings, which leaves the depth as it was.
    brackets = b"".join(marks.split(b'"')[::2]).replace(b"][", b"")
    depths = accumulate(map({ord("["): 1, ord("]"): -1}.__getitem__, brackets))
    if any(map(limits.depth.__lt__, depths)):
        raise _json_fault(text, limits, allow_nan)


def _json_fault(text: str, limits: Limits, allow_nan: bool) -> InputError:
    """The error, with its line, for a repeated key, a NaN or too much nesting known to be there."""
    import json

    open_keys: list[set[str]] = []
    for token in re.finditer(_JSON_TOKEN, text):
        if token[0] in ("[", "{"):
            open_keys.append(set())
            if len(open_keys) > limits.depth:
                return error_at(text, token.start(), limits.refusal("depth"))
        elif token[0] in ("]", "}"):
            del open_keys[-1:]
        elif not token[1] and not allow_nan:
            return error_at(text, token.start(), f"{token[0]} is not a JSON number")
        elif token[2] and open_keys:
            try:
                key = json.loads(token[1])
            except ValueError:
                break
            if key in open_keys[-1]:
                return error_at(text, token.start(), f"the key {shown(key)} appears twice")
            open_keys[-1].add(key)
    return NotJsonError("not valid JSON")
