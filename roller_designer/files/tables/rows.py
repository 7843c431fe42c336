"""What every format is reduced to: sheets of numbered rows of text."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...core.errors import InputError

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ags", ".lvm", ".uff", ".unv", ".wav", ".zip")
MAX_BYTES = 32 * 2**20
MAX_UNPACKED_BYTES = 128 * 2**20
MAX_ROWS = 500_000
MAX_COLUMNS = 200
MAX_SHEETS = 500
MAX_MERGED_CELLS = 2_000_000
TITLE_ROWS = 100  # the header is among the first so many rows


class Row(NamedTuple):
    number: int  # as the spreadsheet counts
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class ExactNumber(str):
    """The text of a stored number. Its point is a decimal point, whatever the user's language."""


class Sheet(NamedTuple):
    rows: list[Row]
    notes: tuple[str, ...] = ()  # what the user should know of how it was read


class Book(NamedTuple):
    """A file's sheets by name, the likeliest first. Each is read when called, up to a number of rows."""

    sheets: dict[str, Callable[[int], Sheet]]
    encoding: str = ""  # empty for a binary format
    notes: tuple[str, ...] = ()
    is_ags: bool = False


class EmptyTable(InputError):
    def __init__(self) -> None:
        super().__init__("is empty")


def too_many_rows(max_rows: int) -> InputError:
    return InputError(f"has more than {max_rows} rows")


def kept_rows(rows: Iterable[tuple[int, list[str]]], max_rows: int) -> list[Row]:
    """The rows that hold anything, trimmed."""
    kept = []
    for number, cells in rows:
        if number > max_rows + MAX_ROWS:
            raise too_many_rows(max_rows)
        while cells and not cells[-1].strip():
            cells.pop()
        if len(cells) > MAX_COLUMNS:
            raise InputError(f"row {number} has more than {MAX_COLUMNS} columns")
        cells = [cell if isinstance(cell, ExactNumber) else cell.strip().strip("\u200b\ufeff") for cell in cells]
        if any(cells):
            kept.append(Row(number, cells))
        if len(kept) > max_rows + TITLE_ROWS:
            raise too_many_rows(max_rows)
    if not kept:
        raise EmptyTable
    return kept


def column_letter(number: int) -> str:
    """As a spreadsheet names its columns, from 1."""
    before, last = divmod(number - 1, 26)
    return (column_letter(before) if before else "") + chr(ord("A") + last)
