"""A text being read, with the user's flags. Readers keep positions; messages give lines."""

import os
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeVar

from certify.errors import InputError, shown
from certify.graph import Graph
from certify.inputs.quotas import Limits
from certify.inputs.text import (
    Notify,
    Path,
    is_binary,
    line_at,
    name_of,
    naming,
    read_unpacked,
    to_text,
)
from certify.provenance import Guess

Held = TypeVar("Held")
Lines = list[tuple[int, str]]  # each with its position
Flags = dict[str, str]
Policy = Literal["ask", "take", "follow", "hint"]
LARGE = 1_200_000  # characters from which numpy earns back the time of its import
SEE = "; `arbcolor convert GRAPH -o -` shows what was read"
WITH_CELLS = b"PK", b"PAR1"  # how a workbook and a Parquet table start
CHUNK = 1 << 14  # items taken at once: enough to hide the loop, few enough to stay in cache
NUMBER = r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]{1,4})?"


def is_natural(word: str) -> bool:
    return word.isascii() and word.isdigit()


def is_number(word: str) -> bool:
    return is_natural(word) or re.fullmatch(NUMBER, word) is not None


def are_classes(parts: Collection[object]) -> bool:
    """Whether these are two or more lists or sets, and so may each hold the vertices of
    one color.
    """
    return len(parts) > 1 and all(isinstance(part, list | set) for part in parts)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def size_of(graph: Graph) -> str:
    return f"{counted(graph.vertices, 'vertex', 'vertices')}, {counted(graph.edges, 'edge')}"


class Doubt(InputError):
    """Raised by a reader if the file may need other flags. `choice.choose` tries each option.

    The policy says what follows. "ask" is an error unless all options give the same result. "take"
    goes on if just one of them fits. "follow" goes on with the first that fits. "hint" is always an
    error, whose message lists the options that fit.
    """

    def __init__(self, message: str, *options: Flags | None, policy: Policy = "ask") -> None:
        super().__init__(message, advice=[option for option in options if option])
        self.policy = policy


class Withheld(InputError):
    """Raised for a trial reading that should not be advised: it drops too much, or is too large."""


def format_flags(flags: Flags, prefix: str = "--") -> str:
    return " ".join(f"{prefix}{name} {value}" for name, value in flags.items() if value)


class Unsure(NamedTuple):
    """Cells in one row of a sheet that have no certain value, and the message that says why."""

    row: int
    columns: range
    message: str


class Sheet(NamedTuple):
    """How a table's text maps to its sheet: the row of each line, and the column of each field."""

    name: str
    rows: Sequence[int]
    columns: list[int]
    unsure: list[Unsure]
    headed: bool = False  # whether the format makes the first row a header, as Parquet does


@dataclass(eq=False, repr=False)
class Source:
    """A file's content while it is being read, with the flags that say how to read it."""

    text: str
    limits: Limits
    note: Notify = lambda message: None  # is told of all that is merged, dropped or guessed
    name: str = ""
    flags: Mapping[str, str | None] = field(default_factory=dict)  # by name, without the dashes
    in_sweep: bool = False  # whether a program in a sweep printed it, so that no one can be asked
    data: bytes = b""  # the content of a file that is not text
    sheet: Sheet | None = None  # if the text was made from a workbook or a Parquet table
    tried: Flags = field(default_factory=dict)  # those of the flags that the user did not give
    guesses: list[Guess] = field(default_factory=list)
    vouched: bool = False  # whether the user gave the format or the columns
    # These follow from the name and the flags.
    extension: str = field(init=False)
    format: str = field(init=False)
    header: bool | None = field(init=False)
    columns: str | None = field(init=False)

    def __post_init__(self) -> None:
        self.flags = given = {flag: x for flag, x in self.flags.items() if x is not None}
        for flag, values in (("header", ("yes", "no")), ("zeros", ("drop", "keep"))):
            if given.get(flag, values[0]).lower() not in values:
                raise InputError(f"--{flag} takes {' or '.join(values)}, not {given[flag]!r}")
        self.text = self.text if self.text.endswith("\n") else self.text + "\n"
        self.extension = os.path.splitext(re.sub(r"\.(?:gz|bz2|xz)$", "", self.name.lower()))[1]
        self.format = given.get("format", "").lower()
        self.header = given["header"].lower() == "yes" if "header" in given else None
        self.columns = given.get("columns")
        self.vouched |= not self.tried and bool(self.format or self.columns)

    def with_flags(self, flags: Flags, note: Notify = lambda message: None) -> "Source":
        """The same file, for a new attempt to read it with these further flags on trial."""
        tried = self.tried | flags
        return replace(self, flags={**self.flags, **flags}, tried=tried, note=note, guesses=[])

    def with_text(self, text: str, sheet: Sheet | None = None) -> "Source":
        """A text that was found inside this file, to be read with the same flags."""
        flags = {**self.flags, "pick": ""} if sheet else self.flags  # which has chosen the sheet
        flags = {**flags, "header": "yes"} if sheet and sheet.headed else flags
        return replace(self, text=text, flags=flags, data=b"", sheet=sheet or self.sheet)

    def guess(
        self, message: str, *options: Flags, at: int | None = None, by_flag: bool = False
    ) -> None:
        """Give notice of an assumption, at a position if given, and record it for strict mode.

        Each of the `options` is a set of flags that would read the file in another way. What the
        user asked for `by_flag` gets the notice, and is not recorded.
        """
        message = message if at is None else f"{self.place(at)}: {message}"
        self.note(message)
        if not by_flag:
            self.guesses.append(Guess(message, options))

    def doubt(
        self, position: int, message: str, *options: Flags | None, policy: Policy = "ask"
    ) -> Doubt:
        return Doubt(f"{self.place(position)}: {message}", *options, policy=policy)

    def error(self, position: int, message: str) -> InputError:
        return InputError(f"{self.place(position)}: {message}")

    def place(self, position: int) -> str:
        return (
            f"row {self._row(self.sheet, position)}" if self.sheet else line_at(self.text, position)
        )

    def _row(self, sheet: Sheet, position: int) -> int:
        return sheet.rows[min(self.text.count("\n", 0, position), len(sheet.rows) - 1)]

    def column_number(self, at: int) -> int:
        """The number by which people know the field at this index: from 1, or the sheet's own."""
        return self.sheet.columns[at] if self.sheet and at < len(self.sheet.columns) else at + 1

    def columns_flag(self, *fields: int) -> Flags:
        return {"columns": ",".join(str(self.column_number(at)) for at in fields)}

    def require_certain(self, fields: Sequence[int] = (), start: int = 0) -> None:
        """Raise an error if a sheet has a cell with no certain value at or below `start`.

        Only these fields are looked at, or all if none are given.
        """
        if self.sheet:
            top, used = self._row(self.sheet, start), list(map(self.column_number, fields))
            for row, columns, message in self.sheet.unsure:
                if row >= top and (not used or any(column in columns for column in used)):
                    raise InputError(message)

    def natural(self, word: str, position: int, limit: str | None = None) -> int:
        """A word's value as a whole number. It is an error if it is none, or is over the named
        limit.
        """
        if not is_natural(word):
            raise self.error(position, f"expected a whole number, found {shown(word)}")
        if len(word) > self.limits.digits:
            raise self.error(position, self.limits.refusal("digits"))
        # No count or vertex number is that long, and int() is quadratic.
        value = int(word.lstrip("0")[:30] or "0")
        if limit and value > getattr(self.limits, limit):
            raise self.error(position, f"{shown(word)} is {self.limits.refusal(limit)}")
        return value

    def lines(self, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, str]]:
        """Each line between two positions, without its line feed, after the position where it
        starts.
        """
        stop = len(self.text) if stop is None else stop
        while start < stop:
            end = self.text.index("\n", start)
            yield start, self.text[start:end]
            start = end + 1

    def content(self, start: int = 0) -> Iterator[tuple[int, str]]:
        """The position and stripped text of each line that is not blank or a # or % comment."""
        return ((at, x.strip()) for at, x in self.lines(start) if x.strip()[:1] not in "#%")

    def clean_run(self, lines: re.Pattern[str], start: int, stop: int) -> str:
        """The text of the next whole lines that match the pattern, up to one chunk; or "" if none
        do.
        """
        match = lines.match(self.text, start, min(start + CHUNK, stop))
        return match[0] if match else ""

    def one_of(self, graphs: Sequence[Held], place: Callable[[Held], str]) -> Held:
        """The only one of a file's graphs, or the one that `--pick` names. Several need
        that flag.
        """
        count = len(graphs)
        if not count:
            raise InputError("there is no graph in it")
        if not self.flags.get("pick") and count > 1:
            message = f"a second graph, of {count:,}; choose one with --pick N, counting from 1"
            picks = ({"pick": str(at + 1)} for at in range(min(count, 3)))
            policy: Policy = "ask" if count <= 3 else "hint"  # those not tried may differ
            raise Doubt(f"{place(graphs[1])}: {message}", *picks, policy=policy)
        pick = self.flags.get("pick") or "1"
        if not (is_natural(pick) and len(pick) < 19 and 1 <= int(pick) <= count):
            raise InputError(f"--pick takes a number from 1 to {count} here, not {pick!r}")
        return graphs[int(pick) - 1]

    def require_edges(self, declared: int, found: int, position: int, halves: bool = False) -> None:
        """Raise an error if a file lists fewer edges than it declares; give a notice if it lists
        more.

        With `halves`, exactly half is only a notice, as some files count each edge from both ends.
        """
        message = f"declares {counted(declared, 'edge')}, and the file lists {found:,}"
        if halves and found and declared == 2 * found:
            self.guess(f"{message}: taken as each edge counted from both ends", at=position)
        elif found < declared:
            raise self.error(position, f"{message}: it is cut short, or that count is wrong")
        elif found not in (declared, 2 * declared):
            self.guess(f"{message}: all are kept", at=position)


def opened(
    path: Path,
    limits: Limits,
    encoding: str | None,
    notify: Notify | None,
    flags: dict[str, str | None],
) -> Source:
    """Read a file into a `Source`, whose notices will start with the file's name."""
    source = Source("", limits, name=os.fspath(path), flags=flags)
    if notify:
        source.note = lambda message: notify(f"{name_of(path)}: {message}")
    with naming(path):
        data = read_unpacked(path, limits)
        if is_binary(data):
            return replace(source, data=data)
        return replace(source, text=to_text(data, limits, encoding, source.guess))
