"""Edge lists: SNAP, KONECT, CSV, TSV, and what networkx, pandas and spreadsheets write.

The top rows are held back until the rest is read, as only the labels below can tell a header,
a row of counts and an edge apart.
"""

import re
from itertools import pairwise

from certify.errors import InputError
from certify.graph import Graph
from certify.inputs.builder import EDGES_ONLY, Builder
from certify.inputs.formulas import SHEETS
from certify.inputs.guessing.counts import apply_counts, may_be_counts, require_declared
from certify.inputs.guessing.header import (
    chosen_columns,
    commented_ends,
    default_columns,
    named_header,
)
from certify.inputs.guessing.layouts import refuse_other_layouts
from certify.inputs.guessing.spelling import labelled
from certify.inputs.source import (
    LARGE,
    NUMBER,
    Doubt,
    Flags,
    Policy,
    Source,
    counted,
    is_natural,
    is_number,
    size_of,
)
from certify.inputs.table import TOP, Row, Table
from certify.inputs.text import shown

__all__ = ["may_be_counts", "read", "require_declared"]

_PLAIN = r"[0-9A-Za-z_.:/@+=-]++"  # a field that no rule of table.py touches
_WIDE = 50  # columns
_HEADER = ({"header": "yes"}, {"header": "no"})
_LISTS = {"format": "adjlist"}


def read(source: Source) -> Graph:
    table = Table(source)
    if not table.sample:
        if not source.format or source.on_trial:
            raise InputError("it is empty; for a graph with no vertices say --format edgelist")
        require_declared(source, 0, len(source.text))
        return Graph([], [])
    return _EdgeList(table).graph()


class _EdgeList:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.source = source = table.source
        self.builder = Builder(source)
        rows = table.sample
        named = None if source.header is False else named_header(table)
        at, self.columns = named or (None, (0, 1))
        if source.columns:
            given, self.columns = chosen_columns(table, source.columns)
            at = at if given is None else given
        self.named = at is not None
        self.counted = False  # whether the file's own count of edges was confirmed
        self.complete = False  # and its count of vertices
        self.top = rows[: self._top_size() if at is None else at + 1]
        if not (self.named or source.columns or source.header is False):
            self.columns = commented_ends(table) or default_columns(self.top[-1])
        self.body = rows[len(self.top) :]
        self.width = len((self.body or rows)[0].fields)
        # With no header to go by, a space inside a label looks like one more column.
        self.wary = table.separator == " " and not source.columns
        self.spaced_width = len(self.top[-1].fields) if self.named else 2
        konect = re.match(r"% *(bip|asym)\b", source.text) if source.text[0] == "%" else None
        self.two_sided = bool(konect and konect[1] == "bip")
        self.builder.directed = bool(konect and konect[1] == "asym") or source.text.startswith(
            "# Directed"
        )

    def graph(self) -> Graph:
        source, builder = self.source, self.builder
        # pandas leaves the top left cell of a matrix empty, and of an edge list too.
        # Names such as v1, v2 may well head a matrix.
        names = self.top[-1].words
        family = len(names) > 2 and len({re.sub("[0-9]+|^.$", "", name) for name in names}) == 1
        if not source.columns and not (self.named and names[0] and not family):
            last = self.top[-1]  # it is data if it is numbers, or ends as a row below it does
            like_data = self._is_numeric(last) or last.words[-1] in (r.words[-1] for r in self.body)
            data = [last, *self.body] if like_data and not source.header else self.body
            refuse_other_layouts(self.table, data, self.named)
        self._read_body(self.top[-1].stop)
        self._settle_top()
        self.counted |= require_declared(source, builder.edges, self.top[0].start)
        if self.two_sided:
            source.note(
                "KONECT numbers each side from 1, so the labels are L1, L2, ... and R1, ..."
            )
        graph = labelled(builder, self.table, self.top[0].start, self.width)
        self._require_plausible(graph)
        snap = re.search(
            r"(?im)^# *Nodes: *([0-9]{1,18}),? *Edges", source.text[: self.top[0].start]
        )
        if snap and (n := int(snap[1])) != graph.vertices:
            message = f"declares {counted(n, 'vertex', 'vertices')}, and {graph.vertices:,} appear"
            source.note_at(snap.start(), f"{message} in its edges")
        if not self.complete:
            EDGES_ONLY.add(graph)
        return graph

    def _require_plausible(self, graph: Graph) -> None:
        """Any text can be cut into pairs. Unless it is known to be edges, it must act like them."""
        source, rows = self.source, self.builder.edges
        known = self.named or self.counted or self.builder.directed
        if source.vouched or (known and (graph.edges or not source.on_trial)):
            return
        if not graph.edges:
            raise InputError("no edge was found in it; if it does hold a graph, name its --format")
        if source.extension in (".edgelist", ".edges", ".ncol") or rows <= 2 * graph.edges:
            return
        if self._is_log():
            return
        if (dropped := rows - self.builder.distinct_arcs()) > rows // 2:
            raise InputError(
                f"{dropped:,} of its {rows:,} rows would be loops or repeats, so it may be no edge "
                f"list; if it is, --format edgelist gives {size_of(graph)}"
            )

    def _is_log(self) -> bool:
        """Whether the rows are contacts among one set of vertices, each with a time of its own."""
        rows = [
            row.words for row in self.body if len(row.fields) == self.width > max(2, *self.columns)
        ]
        tails, heads = ({words[column] for words in rows} for column in self.columns)
        times = {words[-1] for words in rows}
        return len(tails & heads) > 1 and 2 * len(times) > max(len(rows), TOP)

    def _note_columns(self) -> None:
        """With no header, the first two columns are a guess. Say so where others may be meant."""
        rows = [row.words for row in self.table.sample[-TOP:]]
        if (width := min(map(len, rows))) < 3 or self.source.columns:
            return
        numbers = [int(w[0]) for w in rows if is_natural(w[0]) and len(w[0]) < 19]
        index = len(numbers) == len(rows) and all(b == a + 1 for a, b in pairwise(numbers))
        third = (index and all(is_natural(w[2]) for w in rows)) or all(
            w[2][:1].isalpha() for w in rows
        )
        pairs = width > 3 and all(is_natural(word) for words in rows for word in words)
        if pairs or (third and len(rows) > 2):
            self.source.note("took the ends from the first two columns; --columns names others")

    def _top_size(self) -> int:
        """Hold back what lies above a table of numbers; else titles and the first full row."""
        rows = self.table.sample
        odd = [at for at, row in enumerate(rows) if not self._is_numeric(row)]
        if odd and (size := odd[-1] + 1) < min(TOP, len(rows)):
            # Below a title, unlike a header, the first numbers may still be counts.
            above = rows[size - 1].fields
            title = len(above) != len(rows[size].fields)
            title |= len(above[0].split()) > 3 and rows[size].words == ["0", "1"]  # from pandas
            return size + (title and size + 1 < len(rows))
        return next((at for at, row in enumerate(rows[:TOP]) if len(row.fields) > 1), 0) + 1

    def _ends(self, row: Row) -> list[str]:
        return [row.fields[i].strip() for i in self.columns if i < len(row.fields)]

    def _is_numeric(self, row: Row) -> bool:
        ends = self._ends(row)
        return len(ends) == 2 and all(map(is_number, ends))

    def _read_body(self, position: int) -> None:
        source, separator, width = self.source, self.table.separator, self.width
        clean, stop = self._clean_lines(), len(source.text)
        if clean and stop - position > LARGE:
            position = self._read_bulk(position, clean)
        while position < stop:
            run = source.clean_run(clean, position, stop) if clean else ""
            if not run:
                row = self.table.row(position)
                if row.fields:
                    self._add(row)
                position = row.stop
                continue
            position += len(run)
            if "{" in run:
                run = re.sub(r"\{.*", "", run)
            fields = run.replace(separator, " ").split()
            if (width, self.columns) != (2, (0, 1)):
                ends = [""] * (2 * len(fields) // width)
                ends[::2], ends[1::2] = (fields[column::width] for column in self.columns)
                fields = ends
            self.builder.add_edges(fields)

    def _read_bulk(self, position: int, clean: re.Pattern[str]) -> int:
        """Take the lines that are whole numbers, laid out as the first is. Returns how far."""
        source, builder, limits = self.source, self.builder, self.source.limits
        line = source.text[position : source.text.index("\n", position) + 1]
        if not (clean.fullmatch(line) and re.fullmatch(r"[0-9 \t,;|]*(?:\{\})?\n", line)):
            return position
        from certify.inputs.bulk import labelled_edges

        stop, labels, ends = labelled_edges(source.text, position, self.columns)
        if len(labels) > limits.vertices or len(ends) > 2 * limits.edges:
            return position  # for the loop to tell which limit is met first
        builder.add_vertices(map(str, labels))
        builder.ends = ends
        return stop

    def _clean_lines(self) -> re.Pattern[str] | None:
        """Lines on which `_add` would do nothing but take two fields."""
        separator = self.table.separator
        if (
            self.two_sided
            or not max(self.columns) < self.width < _WIDE
            or separator not in " \t,;|"
        ):
            return None
        if separator != " ":
            return re.compile(rf"(?:{f'[{separator}] *+'.join([_PLAIN] * self.width)}\n)*")
        fields = [_PLAIN] * self.width
        if self.wary and self.width > self.spaced_width:
            fields[self.spaced_width] = NUMBER
        attributes = r"(?:\n|[ \t]++(?:\{['}].*+)?\n)" if self.width == 2 else r"[ \t]*+\n"
        return re.compile("(?:" + r"[ \t]++".join(fields) + attributes + ")*")

    def _add(self, row: Row) -> None:
        ends = self._ends(row)
        if len(ends) < 2 or not all(ends):
            first, second = (column + 1 for column in self.columns)
            raise self._doubt(row, f"needs a label in columns {first} and {second}", _LISTS)
        if self.wary and len(row.fields) > self.spaced_width and not all(map(is_number, ends)):
            extra = row.fields[self.spaced_width].replace(",", ".")
            attributes = " {" in self.source.text[row.start : row.stop]
            if attributes or len(row.fields) != self.width or not is_number(extra):
                message = "may have labels with spaces, which need quotes, tabs or commas; or "
                message += f"be an edge from {shown(ends[0])} to {shown(ends[1])} and more"
                even = all(len(other.fields) == len(row.fields) for other in self.body)
                columns = {"columns": ",".join(str(column + 1) for column in self.columns)}
                raise self._doubt(row, message, *[columns] * (even and not attributes), _LISTS)
        self.builder.add_edges(["L" + ends[0], "R" + ends[1]] if self.two_sided else ends)

    def _doubt(self, row: Row, message: str, *options: Flags) -> Doubt:
        message = f"{self.table.quote(row)} {message}"
        policy: Policy = "ask" if _HEADER[0] in options else "hint"
        return self.source.doubt(row.start, message, *options, policy=policy)

    def _settle_top(self) -> None:
        """Skip each row that was held back, or ask about it, until one is an edge."""
        header, promised = self.source.header, self.source.header
        for at, row in enumerate(self.top):
            verdict = self._verdict(row) if header is not False else len(self._ends(row)) == 2
            if isinstance(verdict, str) and not header:
                metis = [{"format": "metis"}] * ("counts" in verdict and len(row.fields) > 1)
                raise self._doubt(row, verdict, *_HEADER, *metis)
            if verdict is True and not promised and not self._is_from_pandas(row):
                if self.columns == (0, 1):
                    self._note_columns()
                for edge in self.top[at:]:
                    self._add(edge)
                return
            if not (self.named and row is self.top[-1]):
                self.source.note_at(row.start, f"skipped {self.table.quote(row)} as a heading")
            counts = 2 <= len(row.fields) <= 3 and all(map(is_natural, row.words))
            if header and counts and not self.named and row.words[:2] != ["0", "1"]:  # not pandas'
                self.counted, self.complete = True, apply_counts(self.builder, row)
            # Above a table of words, a lone title is not the header that was promised.
            promised = promised and len(row.fields) == 1 and not self._is_numeric(self.top[-1])
        if len(row.fields) > 2 and not (self.named or is_number(row.words[0])):
            self.source.note(f"took the ends from {self._ends(row)}; --columns names others")

    def _verdict(self, row: Row) -> bool | str:
        """Whether this row is an edge; or, if that cannot be told, what to ask."""
        labels, ends = self.builder.index, self._ends(row)
        if self.two_sided:
            return True
        if not self.named and self._may_be_counts(row):
            return "may be the counts of vertices and edges, perhaps of a file that is cut short"
        if len(ends) < 2 or not all(ends):
            if len(ends) == 2 and any(map(is_number, ends)) and not self.named:
                return "lacks a label, and may be a header"
            return not (labels or self.named or row is not self.top[-1])
        words = [end for end in ends if not is_number(end)]
        if self.named:
            vertex = any(word in labels for word in words)
            return vertex and "looks like a header, but holds a vertex"
        held = [end for other in self.top if other is not row for end in self._ends(other)]
        if not labels or any(word in labels or word in held for word in words):
            return True
        if not words and any(map(is_number, labels)):
            return True
        if self._heads_numbers(row):
            return False
        if all(map(is_number, labels)):
            if len(words) == 2 or len(row.fields) != self.width:
                return False
        elif any(end in labels for end in ends) or {*map(_shape, ends)} <= {*map(_shape, labels)}:
            return True
        return "may be a header, as it names what no other row does"

    def _is_from_pandas(self, row: Row) -> bool:
        """pandas calls unnamed columns 0, 1, ... Mostly, though, such a row is the first edge."""
        source, labels = self.source, self.builder.index
        table = self.table.separator == "," or source.extension in SHEETS or source.separator
        if not (table and labels) or row.words != list(map(str, range(self.width))):
            return False
        if source.header is False:
            return False
        if labels.keys().isdisjoint("012"):
            message = "is taken for the header that pandas writes; --header no makes it an edge"
            source.note_at(row.start, f"{self.table.quote(row)} {message}")
            return True
        message = "it may be the header that pandas writes for columns with no names"
        advice = "; --header yes leaves it out" * (row is self.top[0])
        source.note_at(row.start, f"took {self.table.quote(row)} as an edge, but {message}{advice}")
        return False

    def _heads_numbers(self, row: Row) -> bool:
        """Whether this row has a word above a further column of numbers."""
        return any(
            i not in self.columns
            and word.lower() not in ("", "na", "n/a", "nan", "inf", "null", "none")
            and not is_number(word.replace(",", "."))
            and all(is_number("".join(r.words[i : i + 1]).replace(",", ".")) for r in self.body)
            for i, word in enumerate(row.words[: min(self.width, _WIDE)])
        )

    def _may_be_counts(self, row: Row) -> bool:
        labels = self.builder.index
        if not may_be_counts(row.words, len(labels), None, self.builder.edges):
            return False
        numbers = (int(label) for label in labels if is_natural(label) and len(label) < 19)
        top = max(numbers, default=len(labels))
        return may_be_counts(row.words, len(labels), top, self.builder.edges)


def _shape(label: str) -> str:
    """What a label shares with its family: a, b, c, or x1, x2, x3."""
    return "" if len(label) == 1 else re.sub(r"[0-9]+", "0", label)
