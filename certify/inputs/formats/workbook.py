"""Excel's workbooks and Parquet tables, as text in which no cell is a comment or a mark.

The cells travel as fields between tabs, quoted wherever a reader could take them for more.
"""

import io
import re
import warnings
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from functools import lru_cache
from itertools import chain
from typing import Any

from certify.errors import InputError, missing_extra
from certify.inputs.quotas import Limits
from certify.inputs.source import Sheet, Source, Unsure

Cells = dict[int, dict[int, str]]  # by row, then by column, as the sheet numbers them
_ESCAPE = "_x(00[01][0-9A-Fa-f])_"  # how the format stores a control character


def picked_sheet(source: Source) -> Source:
    sheets = _sheets(source.data, source.limits)
    return source.with_text(*source.one_of(sheets, lambda pair: f"sheet {pair[1].name!r}"))


def require_single_sheet(source: Source) -> Source:
    sheets = _sheets(source.data, source.limits)
    if len(sheets) > 1:
        raise InputError(f"the workbook has {len(sheets)} sheets; save the result's alone")
    source = source.with_text(*sheets[0])
    source.require_certain()
    return source


@lru_cache(maxsize=1)  # each reading that is tried starts from the file
def _sheets(data: bytes, limits: Limits) -> list[tuple[str, Sheet]]:
    """The text and the layout of each sheet that is not empty, or of one empty sheet."""
    import zipfile

    if data.startswith(b"PAR1"):
        return [_parquet(data, limits)]
    try:
        import openpyxl
    except ImportError:
        raise missing_extra("reading a workbook", "xlsx", "openpyxl") from None
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.require("bytes", sum(part.file_size for part in archive.infolist()))
            # A program that cannot compute formulas stores 0, and asks Excel to do it.
            stale = bool(re.search(b'fullCalcOnLoad="[1t]', archive.read("xl/workbook.xml")))
        with (
            warnings.catch_warnings(action="ignore"),  # about styles, which do not matter here
            closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True)) as book,
        ):
            sheets = [_table(page.title, *_cells(page, stale), limits) for page in book.worksheets]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"the workbook is damaged ({error}); save it as CSV") from None
    return [pair for pair in sheets if pair[0]] or [("", Sheet("", [1], [], []))]


def _cells(page: Any, stale: bool) -> tuple[Cells, list[Unsure]]:
    """The text of a sheet's filled cells, and a list of those that have no certain value.

    It uses openpyxl's inner parser, as the public iterators visit empty cells and hide formulas.
    """
    from xml.etree.ElementTree import iterparse

    from openpyxl.worksheet import _reader

    cells: Cells = defaultdict(dict)
    unsure, merged = [], []
    dates = page.parent.epoch, page.parent._date_formats, page.parent._timedelta_formats
    parser = _reader.WorkSheetParser("", page._shared_strings, True, *dates)
    element: Any
    for _, element in iterparse(page._get_source()):
        if element.tag.endswith("}mergeCell"):
            merged.append(element.attrib["ref"])
        elif element.tag == _reader.ROW_TAG:
            for cell, stored in zip(parser.parse_row(element)[1], element):
                row, column = cell["row"], cell["column"]
                formula = stored.find(_reader.FORMULA_TAG) is not None
                if why := _why_unsure(cell["value"], cell["data_type"], formula, stale):
                    message = f"cell {stored.get('r', column)} holds {why}"
                    unsure.append(Unsure(row, range(column, column + 1), message))
                if (text := "?" if why else _text(cell["value"])).strip():
                    cells[row][column] = text
            element.clear()
    return cells, unsure + list(_merged(merged, cells))


def _why_unsure(value: object, kind: str, formula: bool, stale: bool) -> str:
    """Why a cell has no certain value, or "" if it has one."""
    if formula and ((value is None and kind != "str") or (stale and value == 0)):
        return "a formula that was never computed; open the workbook in a spreadsheet, and save it"
    if isinstance(value, float) and abs(value) >= 2**53:
        return f"{value}, a number whose last digits are lost; store it as text"
    return f"the error value {value}" if kind == "e" else ""


def _text(value: object) -> str:
    """A cell's value as text, with equal values alike: 2.0 is "2", and a date has no midnight."""
    if isinstance(value, str | None):
        return re.sub(_ESCAPE, lambda code: chr(int(code[1], 16)), value or "")
    return str(
        int(value) if isinstance(value, float) and value.is_integer() else value
    ).removesuffix(" 00:00:00")


def _merged(spans: list[str], cells: Cells) -> Iterator[Unsure]:
    """The cells that a merged cell covers, whose values are uncertain. A merged title
    is let pass.
    """
    from openpyxl.worksheet.cell_range import CellRange

    filled = sorted(cells)
    for span in spans:
        left, top, right, bottom = CellRange(span).bounds
        columns = range(left, right + 1)
        for row in filled[
            bisect_left(filled, top + (left == right)) : bisect_right(filled, bottom)
        ]:
            if any(column not in columns for column in cells[row]):
                yield Unsure(row, columns, f"{span} are merged cells; unmerge them, and fill each")


def _field(text: str) -> str:
    """A cell's text, in quotes if a reader of tables could take it for more than one label."""
    plain = re.fullmatch(r'(?i)(?!sep=)[-+\w][^"\t\n]*|', text)
    return text if plain else '"' + text.replace('"', '""') + '"'


def _parquet(data: bytes, limits: Limits) -> tuple[str, Sheet]:
    """A Parquet table as a sheet whose first row has the names of its columns."""
    try:
        from pyarrow import ArrowException, parquet
    except ImportError:
        raise missing_extra("reading Parquet", "parquet", "pyarrow") from None
    try:
        file = parquet.ParquetFile(io.BytesIO(data))
        limits.require("edges", file.metadata.num_rows)
        text, names = io.StringIO(), file.schema_arrow.names
        batches = (zip(*(x.to_pylist() for x in b.columns)) for b in file.iter_batches(1024))
        for row in chain([names], chain.from_iterable(batches)):
            text.write("\t".join([_field(_text(x if x == x else None)) for x in row]) + "\n")
            limits.require("bytes", text.tell())
    except (ArrowException, OSError) as error:
        raise InputError(f"the Parquet file is damaged ({error}); save it as CSV") from None
    rows = range(1, file.metadata.num_rows + 2)
    return text.getvalue(), Sheet("", rows, list(range(1, len(names) + 1)), [], headed=True)


def _table(name: str, cells: Cells, unsure: list[Unsure], limits: Limits) -> tuple[str, Sheet]:
    """A sheet as text with tabs, without its empty rows and columns; and the map back to it."""
    columns = sorted(set[int]().union(*cells.values()))
    lines, rows = [], []
    size = 0
    for row, filled in sorted(cells.items()):
        fields = [""] * bisect_right(columns, max(filled))
        for column, text in filled.items():
            fields[bisect_left(columns, column)] = _field(text)
        lines.append("\t".join(fields) + "\n")
        rows += [row] * lines[-1].count("\n")
        limits.require("bytes", size := size + len(lines[-1]))
    return "".join(lines), Sheet(name, rows, columns, unsure)
