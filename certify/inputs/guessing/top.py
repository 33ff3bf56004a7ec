"""The rows on top of an edge list: each is a title, a header, counts, or the first edge."""

import re
from itertools import chain, pairwise

from certify.inputs.formats.edgelist import WIDE, EdgeList
from certify.inputs.formulas import SHEETS
from certify.inputs.guessing.counts import may_be_counts, vertices_and_edges
from certify.inputs.guessing.header import commented_ends, plain_names, usual_ends
from certify.inputs.source import Flags, counted, is_natural, is_number
from certify.inputs.table import TOP, Row


def is_numeric(row: Row, columns: tuple[int, int]) -> bool:
    return all(i < len(row.fields) and is_number(row.fields[i].strip()) for i in columns)


def rows_to_hold(rows: list[Row], columns: tuple[int, int]) -> int:
    """How many rows on top to hold back, as they may be titles, a header or counts."""
    odd = [at for at, row in enumerate(rows) if not is_numeric(row, columns)]
    if odd and (size := odd[-1] + 1) < min(TOP, len(rows)):
        # Below a title, unlike a header, the first numbers may still be counts.
        above = rows[size - 1].fields
        title = len(above) != len(rows[size].fields)
        title |= len(above[0].split()) > 3 and rows[size].words == ["0", "1"]  # from pandas
        return size + (title and size + 1 < len(rows))
    return next((at for at, row in enumerate(rows[:TOP]) if len(row.fields) > 1), 0) + 1


def settle(edges: EdgeList) -> None:
    """Decide on each row that was held back: skip it, raise a `Doubt`, or add it and
    those below.
    """
    source, last = edges.source, edges.top[-1]
    promised = source.header
    for at, row in enumerate(edges.top):
        if not promised and _is_edge(edges, row):
            if not _is_like_pandas(edges, row) or edges.builder.index.keys() & set("012"):
                _take(edges, edges.top[at:])
                return
            message = "is taken for the header that pandas writes; --header no makes it an edge"
            source.guess(f"{edges.table.quote(row)} {message}", at=row.start)
        _skip(edges, row)
        if source.header and not edges.named and _is_counts(row):
            edges.counted, edges.complete = True, _apply_counts(edges, row)
        # Above a table of words, a lone title is not the header that was promised.
        promised = promised and len(row.fields) == 1 and not is_numeric(last, edges.columns)
    if len(last.fields) > 2 and not (edges.named or source.columns or is_number(last.words[0])):
        source.guess(f"took the ends from {edges.ends(last)}; --columns names others")


def _skip(edges: EdgeList, row: Row) -> None:
    """Leave out a row on top. That is a guess, unless the user or its names say it is a header."""
    source, builder = edges.source, edges.builder
    builder.header = " ".join(row.words)
    message = f"skipped {edges.table.quote(row)} as a heading"
    if edges.named and row is edges.top[-1]:
        # Names of one letter, as in `u,v`, may be an edge if the labels are letters too.
        words = chain(edges.ends(row), builder.index)
        if source.header is None and all(len(x) == 1 and x.isalpha() for x in words):
            source.guess(f"{message}; --header no makes it an edge", {"header": "no"}, at=row.start)
    else:
        source.guess(message, at=row.start, by_flag=bool(source.header) and row is edges.top[0])


def _apply_counts(edges: EdgeList, row: Row) -> bool:
    """Hold the edges to a row of counts `n m`, and add the isolated vertices that it implies.

    Returns whether the graph then has all n vertices.
    """
    source, builder = edges.source, edges.builder
    n, m = vertices_and_edges([source.natural(word, row.start, "edges") for word in row.words])
    source.require_edges(m, builder.edges, row.start, halves=True)
    if n <= len(builder.index):
        return True
    source.natural(row.words[0], row.start, "vertices")
    first = int("0" not in builder.index)
    isolated = counted(n - len(builder.index), "vertex", "vertices")
    declared = range(first, first + n)
    if not all(re.fullmatch("0|[1-9][0-9]{0,18}", x) and int(x) in declared for x in builder.index):
        source.guess(f"left out {isolated} that no edge names", at=row.start)
        return False
    builder.require_room(n)
    builder.add_vertices(map(str, declared))
    source.note(f"{source.place(row.start)}: added {isolated} with no edge, counting from {first}")
    return True


def _take(edges: EdgeList, rows: list[Row]) -> None:
    """Add held-back rows as edges, with a notice if the first may be something else."""
    source, first = edges.source, rows[0]
    quoted = edges.table.quote(first)
    if _is_like_pandas(edges, first):
        message = "it may be the header that pandas writes for columns with no names"
        advice = "; --header yes leaves it out" if first is edges.top[0] else ""
        source.guess(
            f"took {quoted} as an edge, but {message}{advice}", {"header": "yes"}, at=first.start
        )
    doubtful = _may_have_other_ends([row.words for row in [*rows, *edges.body][-TOP:]])
    if edges.columns == (0, 1) and not source.columns and doubtful:
        source.guess("took the ends from the first two columns; --columns names others")
    widths = {len(row.fields) for row in [*rows[1:], *edges.body]}
    named = any(usual_ends(plain_names(first))) and edges.builder.index.keys().isdisjoint(
        first.words
    )
    if source.header is None and (named or (widths and len(first.fields) > max(widths))):
        why = "has the names of a header" if named else "is wider than the other rows"
        message = f"took {quoted} as an edge, though it {why}; --header yes or no settles it"
        source.guess(message, {"header": "yes"}, at=first.start)
    for row in rows:
        edges.add(row)
        edges.builder.on_top += edges.ends(row)


def _is_edge(edges: EdgeList, row: Row) -> bool:
    """Whether this row is an edge. Raises `Doubt` if that cannot be told."""
    labels, ends = edges.builder.index, edges.ends(row)
    if edges.source.header is False:
        return len(ends) == 2
    if edges.two_sided:
        return True
    whole = len(ends) == 2 and all(ends)
    if edges.named:
        if whole and any(end in labels and not is_number(end) for end in ends):
            _ask(edges, row, "looks like a header, but holds a vertex")
    elif _may_be_counts(edges, row):
        message = "may be the counts of vertices and edges, perhaps of a file that is cut short"
        _ask(edges, row, message, {"format": "metis"} if len(row.fields) > 1 else None)
    elif whole:
        return _is_like_the_rest(edges, row)
    elif len(ends) == 2 and any(map(is_number, ends)):
        _ask(edges, row, "lacks a label, and may be a header")
    else:
        return not labels and row is edges.top[-1]
    return False


def _is_like_the_rest(edges: EdgeList, row: Row) -> bool:
    """Whether a top row's labels are of a kind with those below, so that it is an edge.

    `a b` above `b c` is one, and `left right` above `1 2` is not. Raises `Doubt` if it is unclear.
    """
    labels, ends = edges.builder.index, edges.ends(row)
    words = [end for end in ends if not is_number(end)]
    held = [end for other in edges.top if other is not row for end in edges.ends(other)]
    if not labels or any(word in labels or word in held for word in words):
        return True
    if not words and any(map(is_number, labels)):
        return True
    if _heads_numbers(edges, row):
        return False
    if all(map(is_number, labels)):
        if len(words) == 2 or len(row.fields) != edges.width:
            return False
    elif labels.keys() & ends or {*map(_family, ends)} <= {*map(_family, labels)}:
        return True
    if commented_ends(edges.table):  # the header is in a comment, as `convert` writes it
        return True
    _ask(edges, row, "may be a header, as it names what no other row does")
    return False


def _ask(edges: EdgeList, row: Row, message: str, *others: Flags | None) -> None:
    """Raise a `Doubt` on whether this row is a header, unless the user has said that
    there is one.
    """
    if not edges.source.header:
        options = {"header": "yes"}, {"header": "no"}, *others
        if len(row.fields) > 2 and not (
            edges.named or edges.source.columns or is_number(row.words[0])
        ):
            message += (
                f" (the ends are taken from {edges.ends(row)}, unless --columns names others)"
            )
        raise edges.source.doubt(row.start, f"{edges.table.quote(row)} {message}", *options)


def _is_like_pandas(edges: EdgeList, row: Row) -> bool:
    """Whether the row is `0,1,...`, which is the header that pandas gives to unnamed columns."""
    source = edges.source
    sheet = edges.table.separator == "," or source.extension in SHEETS or source.sheet
    numbered = row.words == list(map(str, range(edges.width)))
    return bool(sheet and edges.builder.index) and numbered and source.header is not False


def _is_counts(row: Row) -> bool:
    """Whether a header is two or three whole numbers, as `5 8`, other than pandas' `0 1`."""
    words = row.words
    return 2 <= len(words) <= 3 and all(map(is_natural, words)) and words[:2] != ["0", "1"]


def _may_have_other_ends(rows: list[list[str]]) -> bool:
    """Whether the ends of the edges may be elsewhere than in the first two columns of these rows.

    They may if the first column numbers the rows, if further columns could hold labels, or if the
    rows are so few that each column could be an edge.
    """
    if (width := min(map(len, rows))) < 3:
        return False
    numbers = [int(w[0]) for w in rows if is_natural(w[0]) and len(w[0]) < 19]
    index = len(numbers) == len(rows) and all(b == a + 1 for a, b in pairwise(numbers))
    third = (index and all(is_natural(w[2]) for w in rows)) or all(w[2][:1].isalpha() for w in rows)
    pairs = width > 3 and all(is_natural(word) for words in rows for word in words)
    weights = any(w[2][:1] == "{" or (is_number(w[2]) and float(w[2]) % 1) for w in rows[:2])
    return pairs or third or (len(rows) <= 3 and not weights)


def _heads_numbers(edges: EdgeList, row: Row) -> bool:
    """Whether the row has a word above a further column of numbers, as `weight` above 0.5."""
    return any(
        i not in edges.columns
        and word.lower() not in ("", "na", "n/a", "nan", "inf", "null", "none")
        and not is_number(word.replace(",", "."))
        and all(is_number("".join(r.words[i : i + 1]).replace(",", ".")) for r in edges.body)
        for i, word in enumerate(row.words[: min(edges.width, WIDE)])
    )


def _may_be_counts(edges: EdgeList, row: Row) -> bool:
    """Whether the row may count the vertices and edges that were read below it."""
    labels = edges.builder.index
    if not may_be_counts(row.words, len(labels), None, edges.builder.edges):
        return False
    numbers = (int(label) for label in labels if is_natural(label) and len(label) < 19)
    top = max(numbers, default=len(labels))
    return may_be_counts(row.words, len(labels), top, edges.builder.edges)


def _family(label: str) -> str:
    """The label with its digits blurred, so that x1 and x2, or any two single characters, are
    equal.
    """
    return "" if len(label) == 1 else re.sub(r"[0-9]+", "0", label)
