"""Edge lists: SNAP, KONECT, CSV, TSV, and what networkx, pandas and spreadsheets write."""

import re

from certify.errors import account, shown
from certify.inputs.builder import Builder
from certify.inputs.source import LARGE, NUMBER, Doubt, Flags, Source, counted, is_number
from certify.inputs.table import Row, Table

WIDE = 50  # columns
DIRECTED, TWO_SIDED = r"# Directed|% *asym\b", r"% *bip\b"  # as SNAP and KONECT say on top
_PLAIN = r"(?!// )[0-9A-Za-z_.:/@+=-]++"  # a field that no rule of table.py touches


class EdgeList:
    """A table that is being read as edges, with their ends in two `columns`.

    Its first `held` rows are kept back in `top`, as they may be headings. `named` says whether the
    last of those is a header that names the columns.
    """

    def __init__(self, table: Table, columns: tuple[int, int], held: int, named: bool) -> None:
        self.table, self.source = table, table.source
        self.columns, self.named = columns, named
        self.columns_in_words = "columns {} and {}".format(*map(self.source.column_number, columns))
        self.top, self.body = table.sample[:held], table.sample[held:]
        self.width = len((self.body or self.top)[0].fields)
        self.counted = self.complete = False  # whether counts show no edge, or vertex, missing
        self.surplus = 0  # fields in all the rows, beyond `width` in each
        # With no header to go by, a space inside a label looks like one more column.
        self.by_spaces = table.separator == " " and not self.source.columns
        self.spaced_width = len(self.top[-1].fields) if named else 2
        self.two_sided = bool(re.match(TWO_SIDED, self.source.text))
        self.builder = Builder(self.source, directed=bool(re.match(DIRECTED, self.source.text)))

    def ends(self, row: Row) -> list[str]:
        return [row.fields[i].strip() for i in self.columns if i < len(row.fields)]

    def read_body(self) -> None:
        clean = self._clean_lines()
        position, stop = self.top[-1].stop, len(self.source.text)
        if clean and stop - position > LARGE:
            position = self._read_bulk(position, clean)
        while position < stop:
            run = self.source.clean_run(clean, position, stop) if clean else ""
            if not run:
                row = self.table.read_row(position)
                if row.fields:
                    self.add(row)
                position = row.stop
                continue
            position += len(run)
            due = self.builder.edges + run.count("\n")
            run = re.sub(r"\{.*", "", run)  # networkx's attributes
            fields = run.replace(self.table.separator, " ").split()
            if (self.width, self.columns) != (2, (0, 1)):
                ends = [""] * (2 * len(fields) // self.width)
                ends[::2], ends[1::2] = (fields[column :: self.width] for column in self.columns)
                fields = ends
            self.builder.add_edges(fields)
            account("the edges read so far", due, self.builder.edges)

    def _read_bulk(self, position: int, clean: re.Pattern[str]) -> int:
        """Add, with numpy, the lines of whole numbers that are like the first. Returns where they
        end.
        """
        source, builder = self.source, self.builder
        line = source.text[position : source.text.index("\n", position) + 1]
        if not (clean.fullmatch(line) and re.fullmatch(r"[0-9 \t,;|]*(?:\{\})?\n", line)):
            return position
        from certify.inputs.bulk import labelled_edges

        stop, labels, ends = labelled_edges(source.text, position, self.columns)
        if len(labels) > source.limits.vertices or len(ends) > 2 * source.limits.edges:
            return position  # for the loop to tell which limit is met first
        builder.add_vertices(map(str, labels))
        account("the labels read in bulk", len(labels), len(builder.index))
        builder.add_run(ends, position, stop)
        return stop

    def _clean_lines(self) -> re.Pattern[str] | None:
        """A pattern for lines so plain that they can be split in bulk, or None if no
        line can be.
        """
        separator = self.table.separator
        if self.two_sided or separator not in " \t,;|" or not max(self.columns) < self.width < WIDE:
            return None
        if separator != " ":
            return re.compile(rf"(?:{f'[{separator}] *+'.join([_PLAIN] * self.width)}\n)*")
        fields = [_PLAIN] * self.width
        if self.by_spaces and self.width > self.spaced_width:
            fields[self.spaced_width] = NUMBER
        attributes = r"(?:\n|[ \t]++(?:\{['}].*+)?\n)" if self.width == 2 else r"[ \t]*+\n"
        return re.compile("(?:" + r"[ \t]++".join(fields) + attributes + ")*")

    def add(self, row: Row) -> None:
        ends = self.ends(row)
        if len(ends) < 2 or not all(ends):
            raise self._doubt_about_row(row, f"needs a label in {self.columns_in_words}")
        if self.by_spaces and len(row.fields) > self.spaced_width and not all(map(is_number, ends)):
            extra = row.fields[self.spaced_width].replace(",", ".")
            attributes = " {" in self.source.text[row.start : row.stop]
            if attributes or len(row.fields) != self.width or not is_number(extra):
                message = (
                    "may have labels with spaces, which need quotes, tabs or commas; or "
                    f"be an edge from {shown(ends[0])} to {shown(ends[1])} and more"
                )
                even = all(len(other.fields) == len(row.fields) for other in self.body)
                columns = self.source.columns_flag(*self.columns)
                raise self._doubt_about_row(
                    row, message, columns if even and not attributes else None
                )
        self.surplus += len(row.fields) - self.width
        self.builder.add_edges(["L" + ends[0], "R" + ends[1]] if self.two_sided else ends)

    def _doubt_about_row(self, row: Row, message: str, *options: Flags | None) -> Doubt:
        message = f"{self.table.quote(row)} {message}"
        return self.source.doubt(row.start, message, *options, {"format": "adjlist"}, policy="hint")


def require_declared(source: Source, found: int, stop: int) -> bool:
    """Hold the edges found to the count in a SNAP or KONECT comment above position `stop`.

    Returns whether the file has such a comment.
    """
    snap = r"(?m:^)# *Nodes: *[0-9]+,? *Edges: *([0-9]+)"
    konect = r"\A% *(?:a?sym|bip)\b.*\n% *([0-9]+) +[0-9]+ +[0-9]+"
    if match := re.search(f"{snap}|{konect}", source.text[:stop], re.IGNORECASE):
        declared = source.natural(match[1] or match[2], match.end())
        source.require_edges(declared, found, match.end(), halves=True)
    return bool(match) or bool(re.match(r"% *(?:a?sym|bip)\b", source.text))


def note_declared_vertices(source: Source, found: int, stop: int) -> None:
    snap = re.search(r"(?im)^# *Nodes: *([0-9]{1,18}),? *Edges", source.text[:stop])
    if snap and (n := int(snap[1])) != found:
        message = f"declares {counted(n, 'vertex', 'vertices')}, and {found:,} appear in its edges"
        source.guess(message, at=snap.start())
