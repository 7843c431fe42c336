"""Read the numbers of a table's columns into SI. A row that cannot be used is named, and costs no other."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError, capitalised, quoted
from ...core.quantities import parse_number, split_quantity
from .accounting import account, ask_about_kin
from .headers import FRACTION, Column, header_factor, header_words, is_unit_of, match_header, without_accents
from .layout import Layout, is_number
from .rows import ExactNumber, Row

__all__ = ["Column", "header_factor", "is_unit_of", "match_header"]

_BLANKS = {"", "-", "--", "---", "---:", ":---", ":---:", "–", "—", "n/a", "na", "nan", "#n/a", "null", "none", "?"}
# The first cell of a totals line or a comment. Anything more, such as "#A2" or "Mean of 3", may name a reading.
TOTALS = re.compile(
    r"(grand )?(totals?|sum|mean|average|summe|gesamt|mittel(wert)?|promedio|m[eé]dia|moyenne|平均值?|合[計计]):?",
    re.IGNORECASE,
)
_TOTALS_OR_COMMENT = re.compile(rf"{TOTALS.pattern}|# \D.*", re.IGNORECASE)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = re.compile(r"-?\d{1,20}(\.\d{1,20})?([eE][+-]?\d\d?)?", re.ASCII)
_MOST_LABELLED = 2000  # rows: a logger writes no lines of results
_NAMED = 10  # rows named one by one


@dataclass
class Readings:
    layout: Layout
    rows: list[int]  # the spreadsheet's number for each reading
    values: dict[str, Array] = field(default_factory=dict)  # SI; NaN for a blank in an optional column
    remarks: list[str] = field(default_factory=list)
    left_out: dict[int, InputError] = field(default_factory=dict)
    body: Sequence[Row] = ()  # the rows that hold a reading, usable or not
    places: dict[str, list[int]] = field(default_factory=dict)  # the columns that each key is read from
    units: dict[int, str] = field(default_factory=dict)  # by column

    def leave_out(self, bad: NDArray[np.bool_], label: str, cause: str | Callable[[int], str]) -> None:
        """`cause` may depend on the reading's index. If no reading would be left, the first is raised."""
        for index in np.flatnonzero(bad).tolist():
            text = cause if isinstance(cause, str) else cause(index)
            self.left_out.setdefault(self.rows[index], InputError(text, label, (self.layout.place(self.rows[index]),)))
        if bad.all() and self.left_out:
            raise self.left_out[self.rows[0] if self.rows else min(self.left_out)]
        self.rows = [row for row, is_bad in zip(self.rows, bad.tolist(), strict=True) if not is_bad]
        self.values = {key: values[~bad] for key, values in self.values.items()}

    def first_place(self, among: NDArray[np.bool_]) -> str:
        return self.layout.place(self.rows[int(among.argmax())])

    @property
    def omissions(self) -> list[str]:
        named = [f"Left out: {self.left_out[row]}." for row in sorted(self.left_out)[:_NAMED]]
        more = len(self.left_out) - len(named)
        return [*named, f"Another {more} rows are left out."] if more else named

    @property
    def notes(self) -> list[str]:
        summary = account(self.layout, self.rows, self.places, self.units, self.body)
        return [*self.omissions, *self.layout.notes, *self.remarks, summary]

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """An error about the readings also names the rows that were left out, which may be its cause."""
        try:
            yield
        except InputError as error:
            numbered = (re.fullmatch(r"row (\d+)", place) or place for place in error.place)
            places = tuple(each if isinstance(each, str) else self.layout.place(int(each[1])) for each in numbered)
            omitted = [] if error in self.left_out.values() else self.omissions[:3]
            cause = " ".join([f"{error.cause}.", *omitted]).removesuffix(".")
            raise InputError(cause, error.key, places) from None


class TwinColumns(InputError):
    """Several columns have one use, and do not agree."""


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that a table's numbers prove, or None if they prove none or disagree."""
    marks = set()
    for cell in cells:
        match = None if isinstance(cell, ExactNumber) else re.match(r"[+-]?\d*[.,][\d.,]*\d", cell)
        if match and not _EITHER_WAY.fullmatch(match[0]):
            last = re.findall("[.,]", match[0])[-1]
            marks.add(last if match[0].count(last) == 1 else ".,".replace(last, ""))
    return marks.pop() if len(marks) == 1 else None


def cell_readings(cell: str, mark: str | None = None) -> tuple[list[float], str]:
    """What a cell's number can mean, and any unit typed after it. "1,850" means two things unless `mark` is known."""
    if (mark == "." or isinstance(cell, ExactNumber)) and _PLAIN.fullmatch(cell):
        return [float(cell)], ""  # spares a long record most of its time
    if cell.startswith("="):
        cause = "is a formula with no stored value: open the file in a spreadsheet program and save it again"
        raise InputError(f"{quoted(cell)} {cause}")
    number, unit = split_quantity(cell.removeprefix("'"))
    if isinstance(cell, ExactNumber) or not _EITHER_WAY.fullmatch(number):
        return [parse_number(number)], unit
    as_decimal, as_thousands = float(number.replace(",", ".")), float(re.sub("[.,]", "", number))
    if mark is None:
        return [as_decimal, as_thousands], unit
    return [as_decimal if mark in number else as_thousands], unit


def has_numbers(layout: Layout, key: str) -> bool:
    """False also for a column of a form that was never filled in."""
    return any(is_number(row.cell(at)) for at in layout.places_of(key) for row in layout.rows)


def missing_column(layout: Layout, *keys: str) -> InputError:
    columns = [layout.kind.column(key) for key in keys]
    titles = ", ".join(f'"{each.kind.titled(each.label) if each.kind else each.label}"' for each in columns)
    seen = ", ".join(map(quoted, layout.headers[:8]))
    found = f"{capitalised(layout.place(layout.header_row))} holds {seen}" if layout.header_row else "It has no header"
    return InputError(f"has no column headed {titles} or the like. {found}. Assign a column to {' or '.join(keys)}")


def read_columns(layout: Layout, required: Sequence[str], optional: Sequence[str] = ()) -> Readings:
    """The numeric columns with these keys."""
    places = _places(layout, required, optional)
    body = [row for row in layout.rows if _holds_reading(row, places, required)]
    if not body or not places:
        raise InputError("has a header but no readings under it")
    _refuse_split_decimals(layout, body)
    mark = layout.decimal or decimal_mark(
        row.cell(at) for row in body[:5000] for found in places.values() for at in found
    )
    ask_about_kin(layout, body, places)
    readings = Readings(layout, [row.number for row in body], body=body, places=places)
    _note_odd_labels(readings)
    for key, found in places.items():
        column = replace(layout.kind.column(key), required=key in required)
        if len(found) > 1:
            readings.values[key] = _mean_of_repeats(readings, body, column, found, mark)
        else:
            readings.values[key] = _column_values(readings, body, column, found[0], mark)
    readings.leave_out(np.array([row in readings.left_out for row in readings.rows]), "", "")
    return readings


def _note_odd_labels(readings: Readings) -> None:
    """A line of results under the readings has figures in their columns too, and only its label tells it apart."""
    layout, body = readings.layout, readings.body
    if len(body) > _MOST_LABELLED:
        return
    for at, use in enumerate(layout.uses):
        if not (use.key and layout.kind.column(use.key).kind) and at not in layout.assigned:
            _note_labels_in(readings, at)


def _note_labels_in(readings: Readings, at: int) -> None:
    """Among point numbers, or at the start of a row, such a word is a label. Elsewhere it may be just a remark."""
    layout, body = readings.layout, readings.body
    worded = [row for row in body if re.match(r"[^\W\d]", row.cell(at))]
    results = [row for row in worded if re.search(_result_words(), without_accents(row.cell(at)[:100].lower()))]
    results = results if 2 * len(results) < len(body) else []
    is_numbered = 3 * len(worded) < sum(is_number(row.cell(at)) for row in body)
    for row in results if is_numbered or not at else ():
        cause = f"is labelled {quoted(row.cell(at))}, so it is a result and no reading"
        readings.left_out[row.number] = InputError(cause, place=(layout.place(row),))
    odd = [row for row in (worded if is_numbered and not at else results) if row.number not in readings.left_out]
    readings.remarks += [
        f"Warning: {layout.place(row)} is labelled {quoted(row.cell(at))}, unlike the rest, and is read too."
        for row in odd[:_NAMED]
    ]


def _result_words() -> str:
    return without_accents(header_words("readings", "result_row"))


def _places(layout: Layout, required: Sequence[str], optional: Sequence[str]) -> dict[str, list[int]]:
    places = {}
    for key in (*required, *optional):
        found = layout.places_of(key)
        filled = [at for at in found if not all(is_blank(row.cell(at)) for row in layout.rows)]
        if len(filled) > 1 and not layout.kind.column(key).averaged_within:
            raise _twins(layout, layout.kind.column(key), filled)
        if key in required and not found:
            raise missing_column(layout, key)
        if filled or key in required:
            places[key] = filled or found[:1]
    return places


def _twins(layout: Layout, column: Column, places: Sequence[int]) -> TwinColumns:
    twins = " and ".join(quoted(layout.headers[at]) for at in places[:2])
    return TwinColumns(f"has two columns for {column.label}, {twins}: assign one to {column.key}")


def _mean_of_repeats(
    readings: Readings, body: Sequence[Row], column: Column, places: Sequence[int], mark: str | None
) -> Array:
    """Two tins, three gauge readings, or one density in two units."""
    layout, optional = readings.layout, replace(column, required=False)
    repeats = np.ma.masked_invalid([_column_values(readings, body, optional, at, mark) for at in places])
    mean = repeats.mean(axis=0)
    if np.ma.median(np.ma.ptp(repeats, axis=0) - column.averaged_within * abs(mean)) > 0:
        raise _twins(layout, column, places)
    for row, is_missing in zip(body, np.ma.getmaskarray(mean), strict=True):
        if is_missing and column.required:
            readings.left_out.setdefault(row.number, InputError("is blank", column.label, (layout.place(row),)))
    headers = ", ".join(quoted(layout.headers[at]) for at in places[:6])
    readings.remarks.append(f"{column.label} is the mean of the columns {headers}.")
    return np.asarray(mean.filled(np.nan))


def _refuse_split_decimals(layout: Layout, body: Sequence[Row]) -> None:
    """With commas between columns, an unquoted 1,65 becomes two cells and would be read as 1."""
    width = len(layout.headers)
    for row in body:
        if len(row.cells) > width and row.cells[width].isdigit() and row.cells[width - 1].lstrip("-").isdigit():
            cause = "has more numbers than there are headers. With decimal commas, separate columns by semicolons"
            raise InputError(cause, place=(layout.place(row),))


def is_total_or_comment(row: Row) -> bool:
    first = next((cell for cell in row.cells if cell), "")
    return not is_number(first) and bool(_TOTALS_OR_COMMENT.fullmatch(first))


def _holds_reading(row: Row, places: dict[str, list[int]], required: Sequence[str]) -> bool:
    """False for a footnote, a totals line, or a line of a form that was never filled in."""
    cells = [row.cell(at) for key in required or places for at in places[key]]
    if is_total_or_comment(row):
        return False
    if any(map(is_number, cells)):
        return True
    return not any(map(is_blank, cells)) or any(cell.startswith("=") for cell in cells)


def _column_values(readings: Readings, body: Sequence[Row], column: Column, at: int, mark: str | None) -> Array:
    assert column.kind
    layout, cells, remarks = readings.layout, list[tuple[list[float], float | None]](), []
    for row in body:
        text = row.cell(at)
        try:
            if column.clean and not is_blank(text):
                text, remark = column.clean(text)
                remarks += [f"{capitalised(layout.place(row))}: {remark}."] if remark else []
            if is_blank(text) and column.required:
                raise InputError("is blank")
            meanings, unit = ([np.nan], "") if is_blank(text) else cell_readings(text, mark)
            cells.append((meanings, _own_factor(text, unit, column.kind) if unit else None))
        except InputError as error:
            readings.left_out.setdefault(row.number, InputError(error.cause, column.label, (layout.place(row),)))
            cells.append(([np.nan], None))
    readings.remarks += remarks[:_NAMED]
    if len(remarks) > _NAMED:
        readings.remarks.append(f"So are {len(remarks) - _NAMED} more cells.")
    bare = [meanings for meanings, factor in cells if factor is None and meanings[0] == meanings[0]]
    shared = _shared_factor(readings, column, at, bare) if bare else 1.0
    values = []
    for row, (meanings, factor) in zip(body, cells, strict=True):
        value = meanings[0] * (factor or shared)
        if len(meanings) > 1:
            value = _settled([each * (factor or shared) for each in meanings], column, row.cell(at), layout.place(row))
        if abs(value) > 1e30:
            readings.left_out.setdefault(row.number, InputError("is too large", column.label, (layout.place(row),)))
        values.append(value)
    return np.array(values)


def _own_factor(cell: str, unit: str, kind: u.Kind) -> float:
    if re.match(r"-[^\W\d]{3}|-\d\d-\d\d|/\d\d?/\d\d", unit):
        raise InputError(f"{quoted(cell)} is a date: a spreadsheet may have changed what was typed")
    if unit[0].isdigit() or unit[0] in "+*†?":
        raise InputError(f"{quoted(cell)} is not one number")
    return header_factor(unit, kind)


def _settled(options: list[float], column: Column, text: str, place: str) -> float:
    """Choose between a decimal and a thousands mark by what is possible. Otherwise a point is a decimal point."""
    possible = [value for value in options if _is_plausible(value, column)]
    if len(possible) == 1:
        return possible[0]
    if "." in text:
        return options[0]
    cause = f"{quoted(text)} is ambiguous: write {text.replace(',', '')} or {text.replace(',', '.')}"
    # It stops the table: leaving out the rows that happen to look like 1,850 would bias the rest.
    raise InputError(f"{cause}, or choose the decimal mark", column.label, (place,))


def _is_plausible(value: float, column: Column) -> bool:
    return column.plausible is None or column.plausible[0] <= value <= column.plausible[1]


def _shared_factor(readings: Readings, column: Column, at: int, cells: Sequence[Sequence[float]]) -> float:
    assert column.kind
    unit = readings.units[at] = readings.layout.uses[at].unit
    try:
        factor = header_factor(unit, column.kind) if unit or not column.kind.unit() else None
    except InputError as error:
        raise InputError(error.cause, column.label) from None
    if factor in (None, 0.01) and 0 < max(cell[0] for cell in cells) < column.fractions_below:
        example = max(cell[0] for cell in cells)
        readings.remarks.append(f"{column.label} is read as a {FRACTION}: {example:g} is {100 * example:.4g} %.")
        return 1.0
    if factor is not None:
        return factor
    # One mistyped value does not hide the unit of the rest.
    least = len(cells) if len(cells) < 4 else 0.75 * len(cells)
    factors = [header_factor(guess, column.kind) for guess in column.guessable]
    fitting = [f for f in factors if sum(_is_plausible(cell[0] * f, column) for cell in cells) >= least]
    if len(fitting) != 1:
        title = column.kind.titled(column.label)
        raise InputError(f'has no unit: head the column "{title}" or the like, or assign its unit', column.label)
    readings.units[at] = f"{column.guessable[factors.index(fitting[0])]} (assumed)"
    return fitting[0]
