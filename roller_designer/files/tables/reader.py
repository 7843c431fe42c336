"""Open a table in any format, from a file or from pasted text. Errors do not name the file: callers add that."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from pathlib import Path

from ...core.errors import InputError
from ..text import read_bytes
from .encodings import decoded
from .formats.ags import as_ags, is_ags, read_ags
from .formats.delimited import rows_as_text, text_rows
from .formats.lvm import is_lvm, read_lvm
from .formats.old_workbook import is_old_workbook, read_old_workbook
from .formats.uff import is_uff, read_uff, read_uff_text
from .formats.wav import is_wav, read_wav
from .formats.web_page import is_web_page, read_web_page
from .formats.workbook import read_archive
from .rows import MAX_BYTES, MAX_ROWS, Book, EmptyTable, ExactNumber, Row, Sheet

__all__ = ["MAX_ROWS", "ExactNumber", "Row", "TableFile", "read_rows", "rows_as_text", "text_rows"]


class TableFile:
    """Read when first needed, and only once for each encoding. The format is told by the content."""

    def __init__(self, source: Path | str, name: str = "") -> None:
        self._source = source
        self.name = name or (source.name if isinstance(source, Path) else "Pasted table")
        self._books: dict[str, Book] = {}

    @property
    def size(self) -> int:
        """Zero if it is blank or cannot be read."""
        if isinstance(self._source, str):
            return len(self._source.strip())
        try:
            return len(self._data)
        except InputError:
            return 0

    @cached_property
    def _data(self) -> bytes:
        assert isinstance(self._source, Path)
        return read_bytes(self._source, MAX_BYTES)

    def book(self, encoding: str = "") -> Book:
        if encoding not in self._books:
            book = self._read(encoding)
            self._books = {encoding: book._replace(sheets={name: _once(read) for name, read in book.sheets.items()})}
        return self._books[encoding]

    def _read(self, encoding: str) -> Book:
        if isinstance(self._source, str):
            if len(self._source) > MAX_BYTES:
                raise InputError(f"is larger than the limit of {MAX_BYTES // 2**20} MB")
            return _text_book(self._source.replace("\r\n", "\n"))
        data = self._data
        if is_old_workbook(data):
            return as_ags(read_old_workbook(data))
        if data.startswith(b"PK\x03\x04"):
            return as_ags(read_archive(data, encoding))
        if data.startswith(b"%PDF"):
            raise InputError("is a PDF: copy its table and paste it, or ask for the spreadsheet")
        if is_wav(data):
            return read_wav(data)
        if is_uff(data):
            return read_uff(self._source, data)
        text = decoded(data, encoding)
        return _text_book(text.text)._replace(encoding=text.encoding, notes=text.notes)


def _text_book(text: str) -> Book:
    if is_ags(text):
        return read_ags(text)
    if is_lvm(text):
        return read_lvm(text)
    if is_web_page(text):
        return read_web_page(text)
    if is_uff(text[:400].encode(errors="replace")):
        return read_uff_text(text)
    return Book({"": partial(_text_sheet, text)})


def _text_sheet(text: str, max_rows: int) -> Sheet:
    return Sheet(text_rows(text, max_rows))


def _once(read: Callable[[int], Sheet]) -> Callable[[int], Sheet]:
    sheets: dict[int, Sheet] = {}

    def remembered(max_rows: int) -> Sheet:
        if max_rows not in sheets:
            sheets[max_rows] = read(max_rows)
        return sheets[max_rows]

    return remembered


def read_rows(path: Path, max_rows: int = MAX_ROWS) -> list[Row]:
    """The rows of the first sheet that holds anything."""
    for read in TableFile(path).book().sheets.values():
        with suppress(EmptyTable):
            return read(max_rows).rows
    raise EmptyTable
