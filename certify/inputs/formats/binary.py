"""Files that are not text: binary DIMACS, and workbooks."""

import io
import re
from contextlib import closing
from itertools import compress

from certify.errors import InputError, missing_extra
from certify.graph import Graph
from certify.inputs.formats import dimacs
from certify.inputs.reading import parse_graph
from certify.inputs.source import Source

_BITS = [bytes(byte >> 7 - bit & 1 for bit in range(8)) for byte in range(256)]


def read_dimacs(source: Source) -> Graph:
    """The length of a preamble, the preamble, then the matrix's lower triangle, a bit an entry."""
    length, _, rest = source.data.partition(b"\n")
    preamble, bits = rest[: int(length)], rest[int(length) :]
    source = source.but(text="\n" + preamble.decode("latin-1"))
    problem = dimacs.section(source)[0]
    builder, declared = dimacs.declare(source, problem)
    n = len(builder.numbers)
    size = (n // 8 + 1) * (n // 8 * 4 + n % 8)  # row v takes v // 8 + 1 bytes
    if len(bits) < size or bits[size:].strip():
        cause = "cut short" if len(bits) < size else "damaged"
        raise InputError(f"{n:,} vertices take {size:,} bytes, not {len(bits):,}: it is {cause}")
    source.limits.require("edges", int.from_bytes(bits[:size]).bit_count())
    at = 0
    for v, tail in enumerate(builder.numbers):
        row = b"".join(map(_BITS.__getitem__, bits[at : at + v // 8 + 1]))
        builder.add_star(tail, list(compress(builder.numbers[: v + 1], row)))
        at += v // 8 + 1
    source.require_edges(declared, builder.edges, problem, halves=True)
    return builder.graph()


def read_workbook(source: Source) -> Graph:
    sheets = _sheets(source) or [("", "")]
    _, text = source.one_of(sheets, lambda sheet: f"sheet {sheet[0]!r}")
    return parse_graph(source.but(text=text, flags={"pick": ""}, separator="\t"))


def only_sheet(source: Source) -> Source:
    texts = [text for _, text in _sheets(source)]
    if len(texts) > 1:
        raise InputError(f"the workbook has {len(texts)} sheets; save the result's alone")
    return source.but(text="".join(texts), separator="\t")


def _sheets(source: Source) -> list[tuple[str, str]]:
    """The name of each sheet that is not empty, and its text: a line a row, with tabs."""
    import warnings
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
