"""CSV and its kin: text with a mark between the cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from ....core.errors import InputError
from ..rows import MAX_BYTES, MAX_ROWS, ExactNumber, Row, kept_rows, too_many_rows

_WEIGHTS = {"\t": 1.0, ";": 1.0, "|": 1.0, ",": 0.6, " ": 0.01}
_NO_DELIMITER = "\x1f"
_SAMPLE = 20_000  # characters from which the delimiter is judged


def text_rows(text: str, max_rows: int = MAX_ROWS) -> list[Row]:
    if len(text) > MAX_BYTES:
        raise InputError(f"is larger than the limit of {MAX_BYTES // 2**20} MB")
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > max_rows + MAX_ROWS:  # before the lines are split, which takes seconds
        raise too_many_rows(max_rows)
    first, _, rest = text.partition("\n")
    if hint := re.fullmatch(r'"?sep=([^\w"])"?', first.strip(" "), re.IGNORECASE):  # Excel's own
        delimiter, text = hint[1], "\n" + rest
    else:
        delimiter = _delimiter(text[:_SAMPLE])
    if delimiter == " " and '"' not in text[:_SAMPLE]:
        delimiter, text = "\t", "\n".join(map(_tabbed, text.split("\n")))
    return kept_rows(_records(text, delimiter), max_rows)


def rows_as_text(rows: Iterable[Row]) -> str:
    """Tab-separated text that reads back as the same rows, on the same lines."""
    lines: list[str] = []
    for row in rows:
        lines += [""] * (row.number - 1 - len(lines))
        lines.append("\t".join(map(_cell_as_text, row.cells)))
    return "\n".join(lines)


def _tabbed(line: str) -> str:
    """In a table that is lined up with spaces, a single space may lie inside a header, or before its unit."""
    line = line.strip()
    is_header = "  " in line and sum(map(str.isalpha, line[:200])) > sum(map(str.isdigit, line[:200]))
    return re.sub(r" {2,}" if is_header else r" {2,}| (?![(\[%])", "\t", line) if " " in line else line


def _cell_as_text(cell: str) -> str:
    if isinstance(cell, ExactNumber):
        # A fourth decimal keeps a stored 1.234 from looking like a thousands mark.
        return f"{cell}0" if cell[-4:-3] == "." and cell[-3:].isdigit() else cell
    return " ".join(cell.split()).replace('"', "''")


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Loose quoting is forgiven within a line. Across lines it would swallow the rows that follow."""
    lines, done = text.removesuffix("\n").split("\n"), 0

    def reader(part: Iterable[str], strict: bool) -> Any:
        return csv.reader(
            (f"{line}\n" for line in part), delimiter=delimiter, skipinitialspace=delimiter != "\t", strict=strict
        )

    records = reader(lines, False)
    try:
        for cells in records:
            if records.line_num > done + 1:
                list(reader(lines[done : records.line_num], True))
            done = records.line_num
            yield done, cells
    except csv.Error:
        raise InputError(f"row {done + 1} cannot be read: check for an unclosed quote") from None


def _delimiter(sample: str) -> str:
    """The one that splits most rows. A comma counts for less, since it may be a decimal mark."""

    def split_rows(delimiter: str) -> list[list[str]]:
        try:
            rows = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
            return [row for row in rows if len(row) > 1]
        except csv.Error:
            return []

    by_comma = split_rows(",")
    width, count = next(iter(Counter(map(len, by_comma)).most_common(1)), (0, 0))
    header = next((row for row in by_comma if len(row) == width), [])
    if width > 2 and 2 * count > len(sample.strip().splitlines()) and not set("".join(header)) & set("\t;|"):
        return ","  # an even table under a plain header, whatever its notes hold
    best = max(_WEIGHTS, key=lambda mark: len(split_rows(mark)) * _WEIGHTS[mark])
    return _NO_DELIMITER if _is_one_column(sample, best) else best


def _is_one_column(sample: str, mark: str) -> bool:
    """A single column has no delimiter, though its header may hold spaces, and its numbers decimal commas."""
    lines = [line.strip(' "') for line in sample.splitlines() if line.strip()]
    worded = [line for line in lines if re.search(r"[^\W\d_eE]", line)]
    numbers = [line for line in lines if re.fullmatch(r"[+-]?\d*[.,]?\d+([eE][+-]?\d+)?", line)]
    if 2 * len(numbers) <= len(lines) or len(numbers) + len(worded) < len(lines) - 1:
        return False
    if mark != "," or not any("," in line for line in numbers):
        return True
    return bool(worded) and not any("," in line for line in worded)
