"""Split delimited text into rows of fields: quotes, comments and the choice of separator."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from certify.inputs.source import Source
from certify.inputs.text import shown

SEPARATORS = {"tsv": "\t", "semicolons": ";", "csv": ",", "pipes": "|", "spaces": " "}
TOP = 10  # rows that titles and a header may take up
SAMPLE = 100  # rows from which the separator and the header are told
SHEET_ERRORS = ("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!")
_SPACED_NUMBERS = r"\s*[0-9]+(?!\t[0-9]+(?:\t|$))\s+[0-9]+(?:\s|$)"  # and not by one tab each
_RGB = "#[0-9A-Fa-f]{6}"
_QUOTED = r'"((?>(?:[^"]++|"")*))"'
_TUPLE = r"\((?>(?:[^()\n]++|\([^()\n]*+\))*)\)"  # networkx writes the node (0, 1) with its space
_WORD = rf"[^\S\n]*+(?:(?:{_QUOTED}|'([^'\n]*+)'|({_TUPLE}))(?!\S)|(\{{['\"}}].*|#\s.*)|(\S++))"


class Row(NamedTuple):
    start: int
    stop: int
    fields: list[str]  # with their surrounding spaces, which only results have a use for

    @property
    def words(self) -> list[str]:
        return [field.strip() for field in self.fields]


class Table:
    """`known` tells the labels of a graph, where the table is a result on that graph."""

    def __init__(self, source: Source, known: Callable[[str], bool] | None = None) -> None:
        self.source = source
        self.known = known
        self.tags: dict[str, int] = {}  # the first line like "#tag ..." of each comment mark
        text = source.text
        hint = re.match(r'(?i)"?sep=(.)"?[,;\t]*\n', text) if "=" in text[:5] else None
        self.start = hint.end() if hint else 0
        given = source.separator or SEPARATORS.get(source.format)
        self.separator = given or (hint[1] if hint else self._separator())
        self.sample = list(islice(self.rows(self.start), SAMPLE))

    def rows(self, start: int) -> Iterator[Row]:
        while start < len(self.source.text):
            row = self.row(start)
            start = row.stop
            if row.fields:
                yield row

    def row(self, start: int) -> Row:
        """The row that starts here. A comment or an empty row has no fields."""
        stop = self.source.text.index("\n", start) + 1
        line = self.source.text[start : stop - 1]
        if self._is_comment(line, self.separator):
            if (tag := line.lstrip()[:2])[1:].isalnum():
                self.tags.setdefault(tag[0], start)
            return Row(start, stop, [])
        if self.separator == " ":
            if re.search(r"""["'({#]""", line):
                return self._spaced_row(start)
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
        return shown(self.source.text[row.start : row.stop].strip())

    def _is_comment(self, line: str, separator: str) -> bool:
        if not line.lstrip().startswith(("#", "%", "// ")) or line.startswith(SHEET_ERRORS):
            return False
        if separator == "\t" and re.match(r"\t[#%]\S.*\t", line):
            return False  # a header whose first cell is empty
        if self.known is None:
            return True
        return not (self.known(line.split(separator)[0]) or re.fullmatch(_RGB, line.strip()))

    def _spaced_row(self, start: int) -> Row:
        text, fields, position, word = self.source.text, [], start, re.compile(_WORD)
        while match := word.match(text, position):
            quoted, single, group, remark, bare = match.groups()
            if remark:
                break
            if bare and bare[0] == '"':
                raise self.source.error(position, "a quote is not closed at its field's end")
            fields.append(quoted.replace('""', '"') if quoted else single or group or bare or "")
            position = match.end()
        return Row(start, text.index("\n", position) + 1, fields)

    def _quoted_fields(self, position: int) -> tuple[list[str], int]:
        text, fields, mark = self.source.text, [], re.escape(self.separator)
        field = re.compile(rf' *+{_QUOTED} *+([{mark}\n])|(?! *+")([^{mark}\n]*+)([{mark}\n])')
        while match := field.match(text, position):
            fields.append(match[1].replace('""', '"') if match[2] else match[3])
            position = match.end()
            if text[position - 1] == "\n":
                return fields, position
        raise self.source.error(position, "a quote is not closed at its field's end")

    def _separator(self) -> str:
        content = (
            (position, line)
            for position, line in self.source.lines()
            if line.strip() and not self._is_comment(line, "\t")
        )
        sample = list(islice(content, SAMPLE))
        if not sample:
            return " "
        # What arbcolor itself writes is always read back, whatever its labels hold.
        first = re.compile(rf"{_QUOTED}\t|([^\t\n]*+)\t").match(self.source.text, sample[0][0])
        if self.known and first and self.known(first[2] or (first[1] or "").replace('""', '"')):
            return "\t"
        text = "\n".join(line[:1000] for _, line in sample)
        marks = [mark for mark in SEPARATORS.values() if mark in text]
        if known := self.known:
            lines = text.split("\n")
            marks = _best(marks, lambda m: sum(m in x and known(x.split(m)[0]) for x in lines))
        if len(marks) < 2:
            return marks[0] if marks else " "
        if not known and re.search(r"[^\s,;|] \{(?:'.*)?\}\Z", text):
            return " "  # networkx puts its separator before the attributes
        # What is inside quotes, tuples and networkx's attributes separates nothing.
        text = re.sub(r"(?m) \{['\"}].*| # .*|^ +| +$", "", text)
        lines = re.sub(rf"(?<![^\s,;|])(?:{_QUOTED}|{_TUPLE})", "x", text).split("\n")
        lower = lines[min(TOP, len(lines) // 2) :]  # titles have no say in the first round
        if " " in marks and not known and all(re.match(_SPACED_NUMBERS, line) for line in lower):
            return " "
        # Where spaces separate, tabs do too.
        marks = _best(marks, lambda m: sum(m in x or (m == " " and "\t" in x) for x in lower))
        if others := [mark for mark in marks if mark != " "]:
            marks = _best(others, lambda m: sum(m in x for x in lines)) + marks[len(others) :]
        if marks[0] == "\t" or len(marks) == 1:
            return marks[0]
        for mark in marks:
            if all(_splits_cleanly(line, mark, marks) for line in lower):
                return mark
        if known or self.source.format in ("adjacency", "adjlist"):  # no flag could say more
            return marks[0]
        message = f"fields may be separated by {' or '.join(map(repr, marks))}"
        options = ({"format": name} for name, mark in SEPARATORS.items() if mark in marks)
        raise self.source.doubt(sample[0][0], message, *options)


def _best(marks: list[str], score: Callable[[str], int]) -> list[str]:
    scores = [score(mark) for mark in marks]
    return [mark for mark, points in zip(marks, scores) if points == max(scores)]


def _splits_cleanly(line: str, mark: str, rivals: list[str]) -> bool:
    """Whether the first two fields are free of the other separators. Spaces may be in a name."""
    ends = "".join(line.split(mark)[:2])
    if any(rival in ends for rival in rivals if rival != " "):
        return False
    if mark == " " or " " not in rivals:
        return True
    halves = line.split()
    if len(halves) == 2 and halves[0].strip(mark).count(mark) == halves[1].count(mark) > 0:
        return False  # 0,0 0,1
    return not re.fullmatch(r"[^\s,]+ +[^\s,]+ +-?[0-9]+,[0-9]+", line)  # a b 0,5
