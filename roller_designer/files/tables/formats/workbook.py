"""Excel workbooks, read as they look on the screen, and zip archives of text tables."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from ....core.errors import InputError
from ..encodings import decoded
from ..rows import (
    MAX_COLUMNS,
    MAX_MERGED_CELLS,
    MAX_SHEETS,
    MAX_UNPACKED_BYTES,
    Book,
    ExactNumber,
    Row,
    Sheet,
    column_letter,
    kept_rows,
)
from .delimited import text_rows

_MERGED = re.compile(rb"<(?:\w{1,9}:)?mergeCell\s[^<>]{0,99}?ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[\s>/]")
_HIDDEN_ROW = re.compile(rb"<(?:\w{1,9}:)?row\s(?=[^<>]{0,300}?hidden=[\"'][1t])[^<>]{0,300}?\br=[\"'](\d{1,7})")
_HIDDEN_COLUMN = re.compile(rb"<(?:\w{1,9}:)?col\s[^<>]{0,300}?hidden=[\"'][1t][^<>]{0,300}>")
_COLUMN_END = re.compile(rb"(min|max)=[\"'](\d{1,5})")
_LITERAL = re.compile(r'"[^"]*"|\\.')


class MergedBlock(NamedTuple):
    """Merged cells, counted from 1."""

    left: int
    top: int
    right: int
    bottom: int


@contextmanager
def _readable() -> Iterator[None]:
    warnings.filterwarnings("ignore", module="openpyxl")  # of styles; `catch_warnings` is not safe among threads
    try:
        yield
    except InputError:
        raise
    except Exception:  # zipfile, the XML parser and openpyxl each have their own errors
        raise InputError("is not a readable .xlsx workbook: it may be cut off, or of another type") from None


def read_archive(data: bytes, encoding: str) -> Book:
    with _readable():
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // 2**20} MB")
        names = archive.namelist()
        if "content.xml" in names:
            raise InputError("is an OpenDocument file: save it as .xlsx or CSV")
        texts = [name for name in names if name.lower().endswith((".csv", ".tsv", ".txt"))]
        if texts and "[Content_Types].xml" not in names:  # as phone apps export
            return Book({name: partial(_member, archive, name, encoding) for name in texts[:MAX_SHEETS]})
        book = _opened(data, stored_values=True)
        sheets = sorted(book.worksheets, key=lambda sheet: (sheet is not book.active, sheet.sheet_state != "visible"))
        return Book({sheet.title: partial(_worksheet, data, archive, sheet) for sheet in sheets[:MAX_SHEETS]})


def _opened(data: bytes, stored_values: bool) -> Any:
    import openpyxl

    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=stored_values)


def _member(archive: zipfile.ZipFile, name: str, encoding: str, max_rows: int) -> Sheet:
    with _readable():
        text = decoded(archive.read(name), encoding)
    return Sheet(text_rows(text.text, max_rows), text.notes)


def _worksheet(data: bytes, archive: zipfile.ZipFile, sheet: Any, max_rows: int) -> Sheet:
    from openpyxl.utils import range_boundaries

    with _readable():
        # openpyxl's streaming reader, the only one that can stop at a limit, leaves out the merged cells.
        markup = archive.read(sheet._worksheet_path)
        sheet.reset_dimensions()  # some programs state a wrong size
        if _FORMULA.search(markup):
            rows = _with_formulas(sheet, _opened(data, stored_values=False), max_rows)
        else:
            rows = kept_rows(enumerate((list(map(_cell_text, row)) for row in sheet.iter_rows()), 1), max_rows)
        fill_merged(rows, [MergedBlock(*range_boundaries(found.decode())) for found in _MERGED.findall(markup)])
    spans = (dict(_COLUMN_END.findall(tag)) for tag in _HIDDEN_COLUMN.findall(markup)[:MAX_COLUMNS])
    columns = {at for span in spans for at in range(int(span.get(b"min", 1)), int(span.get(b"max", 0)) + 1)}
    return Sheet(rows, hidden_notes(rows, set(map(int, _HIDDEN_ROW.findall(markup))), columns))


def hidden_notes(rows: list[Row], hidden_rows: set[int], hidden_columns: set[int]) -> tuple[str, ...]:
    """Whoever hid a row or a column may have meant it as rejected, or may only have tidied the view."""
    filled = {at for row in rows for at, cell in enumerate(row.cells, 1) if cell} if hidden_columns else set()
    hidden = {
        "rows": [str(row.number) for row in rows if row.number in hidden_rows],
        "columns": list(map(column_letter, sorted(filled & hidden_columns))),
    }
    return tuple(
        f"Warning: hidden {what} are read too: {', '.join(names[:10])}"
        f"{f' and {len(names) - 10} more' if len(names) > 10 else ''}. Delete any that should not count."
        for what, names in hidden.items()
        if names
    )


def _with_formulas(sheet: Any, book_of_formulas: Any, max_rows: int) -> list[Row]:
    """A formula that no spreadsheet has worked out stays as its text, so that it is named and not taken for a blank."""
    twin = book_of_formulas[sheet.title]
    twin.reset_dimensions()
    formulas: dict[tuple[int, int], tuple[str, object]] = {}

    def texts() -> Iterator[tuple[int, list[str]]]:
        for number, (values, written) in enumerate(zip(sheet.iter_rows(), twin.iter_rows(), strict=True), 1):
            cells = list(map(_cell_text, values))
            for at, (cell, source) in enumerate(zip(values, written, strict=True)):
                if source.data_type == "f":
                    formula = str(getattr(source.value, "text", source.value))
                    formulas[number, at] = formula, cell.value
                    if cell.value is None and cell.data_type == "n":  # a stored empty text has another type
                        cells[at] = formula
            yield number, cells

    rows = kept_rows(texts(), max_rows)
    # Some libraries store 0 for every formula, and ask for the workbook to be worked out on opening.
    is_pending = getattr(book_of_formulas.calculation, "fullCalcOnLoad", False)
    if is_pending and all(value == 0 for _, value in formulas.values()):
        by_number = {row.number: row for row in rows}
        for (number, at), (formula, _) in formulas.items():
            by_number[number].cells[at] = formula
    return rows


def fill_merged(rows: list[Row], blocks: list[MergedBlock]) -> None:
    """A merged value holds for each row and column that it spans, but for those that only make a cell larger."""
    by_number = {row.number: row for row in rows}
    used = {at for row in rows for at, cell in enumerate(row.cells) if cell} if blocks else set()
    left = MAX_MERGED_CELLS
    for block in blocks:
        first = by_number.get(block.top)
        if not first or not (value := first.cell(block.left - 1)):
            continue
        is_title = sum(map(bool, first.cells)) == 1
        right = block.left if is_title else min(block.right, MAX_COLUMNS)
        columns = [at for at in range(block.left - 1, right) if at in used]
        numbers = range(block.top, min(block.bottom, rows[-1].number) + 1)
        if (left := left - len(columns) * len(numbers)) < 0:
            raise InputError(f"has more than {MAX_MERGED_CELLS} merged cells")
        for row in filter(None, map(by_number.get, numbers)):
            for at in columns:
                row.cells.extend([""] * (at + 1 - len(row.cells)))
                row.cells[at] = value


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    return shown_number(value, cell.number_format or "")


def shown_number(value: float, shown_as: str) -> ExactNumber:
    if "%" in shown_as:
        # Only a bare % multiplies by 100. In quotes or after \ it is printed, and after _ or * it is spacing.
        if "%" in re.sub(r"[_*].|\[[^]]*]", "", _LITERAL.sub("", shown_as)):
            return ExactNumber(f"{value * 100:.12g} %")
        if any(literal.strip('"\\ ') == "%" for literal in _LITERAL.findall(shown_as)):
            return ExactNumber(f"{value!r} %")
    return ExactNumber(repr(value))
