"""Workbooks of Excel 97 to 2003, which laboratories' templates and phone apps still save."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from ....core.errors import InputError
from ..rows import MAX_SHEETS, Book, Sheet, kept_rows
from .workbook import MergedBlock, fill_merged, hidden_notes, shown_number


def is_old_workbook(data: bytes) -> bool:
    return data.startswith(b"\xd0\xcf\x11\xe0")


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception:  # xlrd lets the errors of struct and of its own assertions through
        raise InputError("is not a readable .xls workbook: it may be cut off, or protected by a password") from None


def read_old_workbook(data: bytes) -> Book:
    import xlrd

    with _readable():
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
        names = sorted(book.sheet_names()[:MAX_SHEETS], key=lambda name: book.sheet_by_name(name).visibility > 0)
        return Book({name: partial(_sheet, book, name) for name in names})


def _sheet(book: Any, name: str, max_rows: int) -> Sheet:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            shown_as = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return shown_number(int(cell.value) if cell.value.is_integer() else cell.value, shown_as or "")
        if cell.ctype == xlrd.XL_CELL_DATE:
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        return str(xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else cell.value)

    with _readable():
        sheet = book.sheet_by_name(name)
        rows = kept_rows(((at + 1, list(map(text, sheet.row(at)))) for at in range(sheet.nrows)), max_rows)
        fill_merged(rows, [MergedBlock(left + 1, top + 1, right, end) for top, end, left, right in sheet.merged_cells])
    hidden = ({at + 1 for at, info in each.items() if info.hidden} for each in (sheet.rowinfo_map, sheet.colinfo_map))
    return Sheet(rows, hidden_notes(rows, *hidden))
