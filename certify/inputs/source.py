"""A text being read, with the user's flags. Readers keep positions; messages give lines."""

import os
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Literal, NamedTuple, TypeVar

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.limits import Limits
from certify.inputs.text import Notify, Path, file_content, line_at, name_of, shown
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
    """Whether each is a color's vertices. One list alone may as well be the colors in order."""
    return len(parts) > 1 and all(isinstance(part, list | set) for part in parts)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def size_of(graph: Graph) -> str:
    return f"{counted(graph.vertices, 'vertex', 'vertices')}, {counted(graph.edges, 'edge')}"


def extension_of(name: str) -> str:
    return os.path.splitext(re.sub(r"\.(?:gz|bz2|xz)$", "", name.lower()))[1]


class Doubt(InputError):
    """A reader's word that other flags may be meant. `choice.choose` tries each of the options.

    "ask" stops unless they all give the same. "take" goes on if only one of them fits. "follow"
    goes on with the first that fits. "hint" is a plain error, to which those that fit are added.
    """

    def __init__(self, message: str, *options: Flags, policy: Policy = "ask") -> None:
        super().__init__(message)
        self.options, self.policy = options, policy


class Withheld(InputError):
    """A reading that is not advised, as it drops most of the file or is too large to try."""


def spelled(flags: Flags, prefix: str = "--") -> str:
    return " ".join(f"{prefix}{name} {value}" for name, value in flags.items() if value)


class Unsure(NamedTuple):
    """Cells of a sheet that have no certain value."""

    row: int
    columns: range
    message: str


class Sheet(NamedTuple):
    """A workbook's own numbers for each line of a table's text, and for each of its columns."""

    name: str
    rows: Sequence[int]
    columns: list[int]
    unsure: list[Unsure]
    headed: bool = False  # whether the format makes the first row a header, as Parquet does


class Source:
    """`data` holds a file that is not text. `tried` are the flags that are only a guess."""

    def __init__(
        self,
        text: str,
        limits: Limits,
        notify: Notify | None = None,
        name: str = "",
        **flags: str | None,
    ) -> None:
        self.flags = {flag: value for flag, value in flags.items() if value is not None}
        for flag, values in (("header", ("yes", "no")), ("zeros", ("drop", "keep"))):
            if self.flags.get(flag, values[0]).lower() not in values:
                raise InputError(f"--{flag} takes {' or '.join(values)}, not {flags[flag]!r}")
        self.text = text if text.endswith("\n") else text + "\n"
        self.limits, self.name, self.extension = limits, name, extension_of(name)
        self.note: Notify = notify or (lambda message: None)
        self.format = self.flags.get("format", "").lower()
        self.header = self.flags["header"].lower() == "yes" if "header" in self.flags else None
        self.columns, self.pick = self.flags.get("columns"), self.flags.get("pick") or None
        self.data, self.tried = b"", Flags()
        self.sheet: Sheet | None = None
        self.guesses: list[Guess] = []
        self.vouched = bool(self.format or self.columns)  # by the user, as this kind of file

    @property
    def on_trial(self) -> bool:
        return bool(self.tried)

    def with_flags(self, flags: Flags, notify: Notify | None = None) -> "Source":
        """The same file, with further flags on trial."""
        other = Source(self.text, self.limits, notify, self.name, **self.flags | flags)
        other.data, other.sheet, other.vouched = self.data, self.sheet, self.vouched
        other.tried = self.tried | flags
        return other

    def with_text(self, text: str, sheet: Sheet | None = None) -> "Source":
        """A text that was found inside this file. A sheet has used up `--pick`."""
        flags = self.flags | ({"pick": ""} if sheet else {})
        flags |= {"header": "yes"} if sheet and sheet.headed else {}
        other = Source(text, self.limits, self.note, self.name, **flags)
        other.sheet = sheet or self.sheet
        other.vouched, other.tried, other.guesses = self.vouched, self.tried, self.guesses
        return other

    def guess(self, message: str, *options: Flags, at: int | None = None) -> None:
        """Give notice of an assumption, which strict mode refuses. `options` are alternatives."""
        message = message if at is None else f"{self.place(at)}: {message}"
        self.note(message)
        self.guesses.append(Guess(message, options))

    def doubt(self, position: int, message: str, *options: Flags, policy: Policy = "ask") -> Doubt:
        return Doubt(f"{self.place(position)}: {message}", *options, policy=policy)

    def error(self, position: int, message: str) -> InputError:
        return InputError(f"{self.place(position)}: {message}")

    def place(self, position: int) -> str:
        return (
            f"row {self._row(self.sheet, position)}" if self.sheet else line_at(self.text, position)
        )

    def _row(self, sheet: Sheet, position: int) -> int:
        return sheet.rows[min(self.text.count("\n", 0, position), len(sheet.rows) - 1)]

    def column_number(self, field: int) -> int:
        """What people and `--columns` call a field's column. In a sheet, A is 1, filled or not."""
        return (
            self.sheet.columns[field]
            if self.sheet and field < len(self.sheet.columns)
            else field + 1
        )

    def ends_in(self, *fields: int) -> Flags:
        return {"columns": ",".join(str(self.column_number(field)) for field in fields)}

    def require_certain(self, fields: Sequence[int] = (), start: int = 0) -> None:
        """Refuse a sheet's cells with no certain value: in these fields or in all, from here on."""
        if self.sheet:
            top, used = self._row(self.sheet, start), list(map(self.column_number, fields))
            for row, columns, message in self.sheet.unsure:
                if row >= top and (not used or any(column in columns for column in used)):
                    raise InputError(message)

    def note_at(self, position: int, message: str) -> None:
        self.note(f"{self.place(position)}: {message}")

    def natural(self, word: str, position: int, limit: str | None = None) -> int:
        """The value of a count or a vertex number, held to the named limit."""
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
        """Each line with its position."""
        stop = len(self.text) if stop is None else stop
        while start < stop:
            end = self.text.index("\n", start)
            yield start, self.text[start:end]
            start = end + 1

    def clean_run(self, lines: re.Pattern[str], start: int, stop: int) -> str:
        """The next whole lines that match, up to a chunk of them: they can be split at once."""
        match = lines.match(self.text, start, min(start + CHUNK, stop))
        return match[0] if match else ""

    def one_of(self, graphs: Sequence[Held], place: Callable[[Held], str]) -> Held:
        """The only graph of the file, or the one that `--pick` names."""
        count = len(graphs)
        if not count:
            raise InputError("there is no graph in it")
        if self.pick is None and count > 1:
            message = f"a second graph, of {count:,}; choose one with --pick N, counting from 1"
            picks = ({"pick": str(at + 1)} for at in range(min(count, 3)))
            policy: Policy = "ask" if count <= 3 else "hint"  # those not tried may differ
            raise Doubt(f"{place(graphs[1])}: {message}", *picks, policy=policy)
        pick = self.pick or "1"
        if not (is_natural(pick) and len(pick) < 19 and 1 <= int(pick) <= count):
            raise InputError(f"--pick takes a number from 1 to {count} here, not {pick!r}")
        return graphs[int(pick) - 1]

    def require_edges(self, declared: int, found: int, position: int, halves: bool = False) -> None:
        """Hold a file to its edge count. `halves`: some count each edge from both ends."""
        message = f"declares {counted(declared, 'edge')}, and the file lists {found:,}"
        if halves and found and declared == 2 * found:
            self.guess(f"{message}: taken as each edge counted from both ends", at=position)
        elif found < declared:
            raise self.error(position, f"{message}: it is cut short, or this count needs mending")
        elif found not in (declared, 2 * declared):
            self.guess(f"{message}: all are kept", at=position)


def opened(
    path: Path,
    limits: Limits,
    encoding: str | None,
    notify: Notify | None,
    flags: dict[str, str | None],
) -> Source:
    """A file's content. Each notice about it starts with its name."""
    note = notify and (lambda message: notify(f"{name_of(path)}: {message}"))
    guessed: list[str] = []
    text, data = file_content(path, limits, encoding, guessed.append)
    source = Source(text, limits, note, os.fspath(path), **flags)
    source.data = data
    for message in guessed:
        source.guess(message)
    return source
