"""Choose what separates a table's fields."""

import re
from collections.abc import Callable
from itertools import islice

from certify.inputs.source import Source
from certify.inputs.table import QUOTED, SAMPLE, SEP_LINE, TOP, TUPLE, Known, Table, is_comment

_BY_FORMAT = {"tsv": "\t", "semicolons": ";", "csv": ",", "pipes": "|", "spaces": " "}
_SPACED_NUMBERS = r"\s*[0-9]+(?!\t[0-9]+(?:\t|$))\s+[0-9]+(?:\s|$)"  # and not by one tab each


def table_of(source: Source, known: Known | None = None) -> Table:
    """The source as a table. Its separator is guessed only if no flag or `sep=` line states it."""
    line = SEP_LINE.match(source.text)
    stated = "\t" if source.sheet else _BY_FORMAT.get(source.format) or (line and line[1])
    return Table(source, stated or _guess_separator(source, known), known)


def _guess_separator(source: Source, known: Known | None) -> str:
    content = ((at, x) for at, x in source.lines() if x.strip() and not is_comment(x, "\t", known))
    sample = list(islice(content, SAMPLE))
    if known and sample and _is_label_and_tab(source.text, sample[0][0], known):
        return "\t"
    marks = _possible_separators([line[:1000] for _, line in sample], known)
    settled = len(marks) < 2 or (source.extension == ".csv" and marks == [",", " "])
    if settled or known or source.format in ("adjacency", "adjlist"):  # no flag says more
        return marks[0] if marks else " "
    message = f"fields may be separated by {' or '.join(map(repr, marks))}"
    options = ({"format": name} for name, mark in _BY_FORMAT.items() if mark in marks)
    raise source.doubt(sample[0][0], message, *options)


def _possible_separators(lines: list[str], known: Known | None) -> list[str]:
    marks = [mark for mark in _BY_FORMAT.values() if any(mark in line for line in lines)]
    if known:
        marks = _with_highest_score(
            marks, lambda m: sum(m in x and known(x.split(m)[0]) for x in lines)
        )
    return _fitting(marks, "\n".join(lines), bool(known)) if len(marks) > 1 else marks


def _is_label_and_tab(text: str, start: int, known: Known) -> bool:
    """Whether the line at `start` opens with a known label and a tab, as arbcolor's own output
    does.
    """
    first = re.compile(rf"{QUOTED}\t|([^\t\n]*+)\t").match(text, start)
    return first is not None and known(first[2] or (first[1] or "").replace('""', '"'))


def _fitting(marks: list[str], text: str, is_result: bool) -> list[str]:
    """Those of these separators that fit the text best. There are several only if they tie."""
    if not is_result and re.search(r"[^\s,;|] \{(?:'.*)?\}\Z", text):
        return [" "]  # networkx puts its separator before the attributes: `a,1 b {}`
    # What is inside quotes, tuples and networkx's attributes separates nothing.
    text = re.sub(r"(?m) \{['\"}].*| # .*|^ +| +$", "", text)
    lines = re.sub(rf"(?<![^\s,;|])(?:{QUOTED}|{TUPLE})", "x", text).split("\n")
    lower = lines[min(TOP, len(lines) // 2) :]  # titles have no say in the first round
    if " " in marks and not is_result and all(re.match(_SPACED_NUMBERS, x) for x in lower):
        return [" "]
    # Where spaces separate, tabs do too.
    marks = _with_highest_score(
        marks, lambda m: sum(m in x or (m == " " and "\t" in x) for x in lower)
    )
    if others := [mark for mark in marks if mark != " "]:
        marks = (
            _with_highest_score(others, lambda m: sum(m in x for x in lines)) + marks[len(others) :]
        )
    clean = [mark for mark in marks if all(_splits_cleanly(x, mark, marks) for x in lower)]
    return ["\t"] if marks[0] == "\t" else clean[:1] or marks


def _with_highest_score(marks: list[str], score: Callable[[str], int]) -> list[str]:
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
