"""Split delimited text into rows of fields: quotes and comments."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from certify.errors import shown
from certify.inputs.source import Source

Known = Callable[[str], bool]  # whether a text is a label of the graph that a result is for
TOP = 10  # rows that titles and a header may take up
SAMPLE = 100  # rows from which the separator and the header are told
SHEET_ERRORS = ("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")
SEP_LINE = re.compile(r'(?i)"?sep=(.)"?[,;\t]*\n')  # with which a file tells Excel its separator
_RGB = "#[0-9A-Fa-f]{6}"
QUOTED = r'"((?>(?:[^"]++|"")*))"'
TUPLE = r"\((?>(?:[^()\n]++|\([^()\n]*+\))*)\)"  # networkx writes the node (0, 1) with its space
_WORD = re.compile(
    rf"[^\S\n]*+(?:(?:{QUOTED}|'([^'\n]*+)'|({TUPLE}))(?!\S)|(\{{['\"}}].*|#\s.*)|(\S++))"
)


class Row(NamedTuple):
    start: int
    stop: int
    fields: list[str]  # with their surrounding spaces, which only results have a use for

    @property
    def words(self) -> list[str]:
        return [field.strip() for field in self.fields]


class Table:
    """The rows of a text, split at one separator. `sample` has the first few, for guessing.

    `known` says whether a text is a label of the graph, so that a row that starts with a label such
    as `#1` is not taken for a comment. `comments` collects those met, by their positions.
    """

    def __init__(self, source: Source, separator: str, known: Known | None = None) -> None:
        self.source, self.separator = source, separator
        self.known = known
        self.tags: dict[str, int] = {}  # the first line like "#tag ..." of each comment mark
        self.comments: dict[int, str] = {}
        self.start = line.end() if (line := SEP_LINE.match(source.text)) else 0
        self.sample = list(islice(self.rows(self.start), SAMPLE))

    def rows(self, start: int) -> Iterator[Row]:
        while start < len(self.source.text):
            row = self.read_row(start)
            start = row.stop
            if row.fields:
                yield row

    def read_row(self, start: int) -> Row:
        """Split the row that starts at this position. A blank line or a comment has no fields."""
        stop = self.source.text.index("\n", start) + 1
        line = self.source.text[start : stop - 1]
        if is_comment(line, self.separator, self.known):
            self.comments[start] = line
            if (tag := line.lstrip()[:2])[1:].isalnum():
                self.tags.setdefault(tag[0], start)
            return Row(start, stop, [])
        if self.separator == " ":
            if re.search(r"""["'({#]""", line):
                return self._row_split_at_spaces(start)
            return Row(start, stop, line.split())
        fields = line.split(self.separator)
        if '"' in line:
            fields, stop = self._quoted_fields(start)
            if self.known and self.source.text[stop - 2] == '"' and self.known(fields[-1]):
                return Row(start, stop, fields)  # a label may be blank, in quotes
        while fields and not fields[-1].strip():
            fields.pop()
        return Row(start, stop, fields)

    def quote(self, row: Row) -> str:
        line = (
            "\t".join(row.fields) if self.source.sheet else self.source.text[row.start : row.stop]
        )
        return shown(line.strip())

    def _row_split_at_spaces(self, start: int) -> Row:
        fields, position = [], start
        while match := _WORD.match(self.source.text, position):
            quoted, single, group, remark, bare = match.groups()
            if remark:
                break
            if bare and bare[0] == '"':
                raise self.source.error(position, "a quote is not closed at its field's end")
            fields.append(quoted.replace('""', '"') if quoted else single or group or bare or "")
            position = match.end()
        return Row(start, self.source.text.index("\n", position) + 1, fields)

    def _quoted_fields(self, position: int) -> tuple[list[str], int]:
        fields, mark = [], re.escape(self.separator)
        field = re.compile(rf' *+{QUOTED} *+([{mark}\n])|(?! *+")([^{mark}\n]*+)([{mark}\n])')
        while match := field.match(self.source.text, position):
            fields.append(match[1].replace('""', '"') if match[2] else match[3])
            position = match.end()
            if match[0].endswith("\n"):
                return fields, position
        raise self.source.error(position, "a quote is not closed at its field's end")


def is_comment(line: str, separator: str, known: Known | None) -> bool:
    if not line.lstrip().startswith(("#", "%", "// ")) or line.startswith(SHEET_ERRORS):
        return False
    if separator == "\t" and re.match(r"\t[#%]\S.*\t", line):
        return False  # a header whose first cell is empty
    if known is None:
        return True
    return not (known(line.split(separator)[0]) or re.fullmatch(_RGB, line.strip()))
