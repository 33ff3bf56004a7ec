"""A text being read, with the user's flags. Readers keep positions; messages give lines."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from certify.errors import InputError
from certify.readers.limits import Limits
from certify.readers.text import Notify, error_at, line_at, shown

Part = TypeVar("Part")
CHUNK = 1 << 14  # items taken at once: enough to hide the loop, few enough to stay in cache
NUMBER = r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]{1,4})?"


def is_natural(word: str) -> bool:
    return word.isascii() and word.isdigit()


def is_number(word: str) -> bool:
    return is_natural(word) or re.fullmatch(NUMBER, word) is not None


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


class Source:
    def __init__(
        self,
        text: str,
        limits: Limits,
        notify: Notify | None = None,
        *,
        format: str | None = None,
        header: str | None = None,
        columns: str | None = None,
        pick: str | None = None,
    ) -> None:
        if header is not None and header.lower() not in ("yes", "no"):
            raise InputError(f"--header takes yes or no, not {header!r}")
        self.text = text if text.endswith("\n") else text + "\n"
        self.limits = limits
        self.note: Notify = notify or (lambda message: None)
        self.format = (format or "").lower()
        self.header = None if header is None else header.lower() == "yes"
        self.columns = columns
        self.pick = pick

    def error(self, position: int, message: str) -> InputError:
        return error_at(self.text, position, message)

    def place(self, position: int) -> str:
        return line_at(self.text, position)

    def note_at(self, position: int, message: str) -> None:
        self.note(str(self.error(position, message)))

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

    def one_of(self, graphs: Sequence[Part], place: Callable[[Part], str]) -> Part:
        """The only graph of the file, or the one that `--pick` names."""
        count = len(graphs)
        if not count:
            raise InputError("there is no graph in it; if the format is wrong, use --format")
        if self.pick is None and count > 1:
            message = f"a second graph, of {count:,}; choose one with --pick N, counting from 1"
            raise InputError(f"{place(graphs[1])}: {message}")
        pick = self.pick or "1"
        if not (is_natural(pick) and len(pick) < 19 and 1 <= int(pick) <= count):
            raise InputError(f"--pick takes a number from 1 to {count} here, not {pick!r}")
        return graphs[int(pick) - 1]

    def require_edges(self, declared: int, found: int, position: int, halves: bool = False) -> None:
        """Hold a file to its edge count. `halves`: some count each edge from both ends."""
        message = f"declares {counted(declared, 'edge')}, and the file lists {found:,}"
        if halves and found and declared == 2 * found:
            self.note_at(position, f"{message}: taken as each edge counted from both ends")
        elif found < declared:
            raise self.error(position, f"{message}: it is cut short, or this count needs mending")
        elif found not in (declared, 2 * declared):
            self.note_at(position, f"{message}: all are kept")
