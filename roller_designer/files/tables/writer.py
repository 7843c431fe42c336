"""Tables for spreadsheets. A user's text is never left where it would run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ...core.errors import InputError
from ..saving import write_whole

Cell = str | float | None
Sheets = Mapping[str, Sequence[Sequence[Cell]]]
FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")  # Japanese Excel also runs the wide ones
TABLE_FORMATS = {".csv": "CSV table", ".xlsx": "Excel workbook"}


def _inert(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(FORMULA_STARTS) else cell
    return f"{cell:.9g}"


def _delimited(rows: Iterable[Sequence[Cell]], delimiter: str, newline: str, decimal: str = ".") -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, lineterminator=newline)
    writer.writerows(
        [_inert(c) if isinstance(c, str) else _inert(c).replace(".", decimal) for c in row] for row in rows
    )
    return text.getvalue()


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """With a byte-order mark, without which Excel misreads ³ and Japanese."""
    return _delimited(rows, ",", "\r\n").encode("utf-8-sig")


def tab_separated(rows: Iterable[Sequence[Cell]], decimal: str = ".") -> str:
    """For the clipboard. `decimal` is the mark that the user's spreadsheet expects."""
    return _delimited(rows, "\t", "\n", decimal)


def xlsx_bytes(sheets: Sheets) -> bytes:
    """A workbook with a sheet for each table. The first row of each is its header."""
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(re.sub(r"[][\\/*?:']", " ", title)[:31].strip() or "Table")
        widths: dict[str, int] = {}
        for r, row in enumerate(rows, 1):
            for c, value in enumerate(row, 1):
                cell = sheet.cell(r, c)
                if isinstance(value, str):
                    cell.value = re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", value)
                    # openpyxl takes "=1+1" for a formula and "#N/A" for an error. The prefix survives an edit.
                    cell.data_type = "s"
                    if value.lstrip().startswith(FORMULA_STARTS):
                        cell.quotePrefix = True
                    if r > 1:
                        widths[cell.column_letter] = max(widths.get(cell.column_letter, 0), len(value) + 2)
                elif value is not None and abs(value) < float("inf"):
                    cell.value = float(f"{value:.9g}")
        for cell in sheet[1] if rows else ():
            cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
            sheet.column_dimensions[cell.column_letter].width = min(max(widths.get(cell.column_letter, 0), 14), 50)
        sheet.freeze_panes = "B2"
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def table_format(path: Path) -> str:
    if path.suffix.lower() not in TABLE_FORMATS:
        raise InputError(f"must end in {' or '.join(TABLE_FORMATS)}", place=(str(path),))
    return path.suffix.lower()


def save_table(
    path: Path, name: str, rows: Sequence[Sequence[Cell]], suffix: str = "", before: Sheets | None = None
) -> None:
    """In the format of the path's suffix, or else of `suffix`. Only a workbook has room for the sheets `before`."""
    if not suffix or path.suffix.lower() in TABLE_FORMATS:
        suffix = table_format(path)
    write_whole(path, xlsx_bytes({**(before or {}), name: rows}) if suffix == ".xlsx" else csv_bytes(rows))
