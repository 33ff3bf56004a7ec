"""Excel's workbooks. A sheet becomes the text of a table."""

import io
import re
import warnings
from contextlib import closing

from certify.errors import InputError, missing_extra
from certify.inputs.source import Source


def picked_sheet(source: Source) -> Source:
    _, text = source.one_of(_sheets(source) or [("", "")], lambda sheet: f"sheet {sheet[0]!r}")
    return source.with_text(text, "\t")


def only_sheet(source: Source) -> Source:
    texts = [text for _, text in _sheets(source)]
    if len(texts) > 1:
        raise InputError(f"the workbook has {len(texts)} sheets; save the result's alone")
    return source.with_text("".join(texts), "\t")


def _sheets(source: Source) -> list[tuple[str, str]]:
    """The name of each sheet that is not empty, and its text: a line a row, with tabs."""
    import zipfile

    try:
        import openpyxl
    except ImportError:
        raise missing_extra("reading a workbook", "xlsx", "openpyxl") from None
    sheets, size = [], 0
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            source.limits.require("bytes", sum(part.file_size for part in archive.infolist()))
        with (
            warnings.catch_warnings(action="ignore"),  # about styles, which do not matter here
            closing(openpyxl.load_workbook(io.BytesIO(source.data), True, data_only=True)) as book,
        ):
            for page in book.worksheets:
                # Some programs store a wrong size, which would cut rows off.
                page.reset_dimensions()
                lines = []
                for row in page.iter_rows(values_only=True):
                    lines.append("\t".join(map(_cell, row)) + "\n")
                    source.limits.require("bytes", size := size + len(lines[-1]))
                if (text := "".join(lines)).strip():
                    sheets.append((page.title, text))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"the workbook is damaged ({error}); save it as CSV") from None
    return sheets


def _cell(value: object) -> str:
    text = "" if value is None else str(value)
    return '"' + text.replace('"', '""') + '"' if re.search(r'["\t\n]|^[#%]\S', text) else text
