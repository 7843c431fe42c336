"""Gather one row's figures from a table's columns, of which several may give the same figure."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core.errors import InputError, quoted
from ..files.tables.columns import decimal_mark
from ..files.tables.headers import header_factor, plain_brackets
from ..files.tables.layout import Layout, is_number
from ..files.tables.rows import Row
from .cells import AmbiguousNumber, Marks, bare_readings, diameter_side, parts, proven_marks, read_cell
from .datasheet import ITEMS, REAR, Listed, is_setting
from .headers import COLUMNS, Header, is_unit, read_header

_UNESSENTIAL = ("travel_speed", "engine_power", "fuel_use", "purchase_price", "wheelbase")

_TWO_UNITS = re.compile(r"([^\s(),]+),? *[(\[]([^()\[\]]+)[)\]]\s*$")
_ASSIGNED, _VAGUE, _OF_ONE_SETTING = -1, 1, 2  # of two columns for one figure, that with the least doubt is used


class Source(NamedTuple):
    """A column of figures."""

    at: int
    key: str
    unit: str
    title: str
    header: Header
    rank: int  # among the columns for one figure, the lowest that holds anything is used

    @property
    def setting(self) -> str:
        return self.header.setting if is_setting(self.key) else ""

    def cell(self, row: Row) -> str:
        """Under "Width in (mm)", a cell such as "84 (2134)" has the header's last unit in its own brackets."""
        cell, units = row.cell(self.at), _TWO_UNITS.search(plain_brackets(self.title[-120:]))
        if units and is_unit(units[1], self.key) and is_unit(units[2], self.key):
            inner = re.findall(r"\(\s*(\d[^()]*)\)", plain_brackets(cell[:400]))
            return "/".join(inner) if inner and COLUMNS[self.key].kind and self.unit == units[2] else cell
        return cell


class Figures(NamedTuple):
    listed: dict[str, Listed]
    doubts: list[str]  # a sentence for each cell that is left out: a price "on request" should not cost the machine
    remarks: list[str]
    of_both: set[str]  # the keys of figures that are given for two drums together


def sources_of(table: Layout, rows: Sequence[Row]) -> tuple[list[Source], list[str]]:
    """The columns of figures in the order in which they are read, and a notice for each that has no usable unit."""
    sources, problems = [], {}
    for at, (key, unit) in enumerate(table.uses):
        if key in ITEMS:
            header = read_header(table.headers[at])
            doubt = _OF_ONE_SETTING if header.setting and not is_setting(key) else 0
            doubt += _VAGUE if header.is_vague else 0
            source = Source(at, key, unit, table.headers[at], header, _ASSIGNED if at in table.assigned else doubt)
            try:
                sources.append(source._replace(unit=_column_unit(source, rows)))
            except InputError as error:
                problems[source] = InputError(error.cause, place=(f"column {quoted(source.title)}",))
    for source, problem in problems.items():
        has_stand_in = any(other.key == source.key and other.rank <= source.rank for other in sources)
        if source.key not in _UNESSENTIAL and not has_stand_in:
            raise problem
    # Settings pair up by their labels, in the order in which the sheet first uses them.
    order = list(dict.fromkeys(source.setting for source in sources))
    sources.sort(key=lambda source: (order.index(source.setting), source.rank))
    return sources, [f"The {problem}. It is left out." for problem in problems.values()]


def _column_unit(source: Source, rows: Sequence[Row]) -> str:
    """The unit for cells that carry none. It is guessed only where no other could be meant."""
    column, cells = COLUMNS[source.key], [row.cell(source.at) for row in rows]
    assert column.kind and column.plausible
    if not column.kind.unit():
        return ""
    if is_unit(source.unit, source.key):
        return source.unit
    bare = [readings for cell in cells if (readings := bare_readings(cell, source.key, None))]
    if not bare or (len(bare) < sum(map(is_number, cells)) and not column.guessable):
        return ""  # the cells carry their own, and one that does not costs only its row
    if source.unit:
        header_factor(source.unit, column.kind)
    if column.guessable:  # by each cell's size, but 60 is not in Hz where most of the column is in cpm
        fastest, per_minute = column.plausible[1], column.kind.units["cpm"]
        in_cpm = sum(fastest < max(cell) <= fastest / per_minute for cell in bare)
        return "cpm" if 2 * in_cpm > len(bare) else ""
    raise InputError(f'has no unit: head it "{column.kind.titled(column.label)}", or the like')


def table_mark(sources: Sequence[Source], rows: Sequence[Row]) -> str | None:
    """The decimal mark, if the numbers' spelling and their sizes prove one and none contradicts it."""
    cells = [(source.cell(row), source) for row in rows for source in sources]
    marks = {decimal_mark([part]) for cell, source in cells for part in parts(cell, source.key)[0]} - {None}
    marks |= {mark for cell, source in cells for mark in proven_marks(cell, source.key, source.unit)}
    return marks.pop() if len(marks) == 1 else None


def row_figures(row: Row, sources: Sequence[Source], marks: Marks) -> Figures:
    figures = Figures({}, [], [], set())
    filled: set[tuple[str, str]] = set()
    for source in sources:
        label = COLUMNS[source.key].label.lower()
        if (source.key, source.setting) in filled:
            continue
        try:
            listed, remark = read_cell(source.cell(row), source.key, source.unit, marks)
        except InputError as error:
            if source.key not in _UNESSENTIAL:
                kind = AmbiguousNumber if isinstance(error, AmbiguousNumber) else InputError
                raise kind(error.cause, label) from None
            figures.doubts.append(f"The {label} is left out: {error.cause}.")
            continue
        if listed is None:
            continue
        filled.add((source.key, source.setting))
        figures.remarks.extend(filter(None, [remark]))
        is_stand_in = any(other.key == source.key and other.rank < source.rank for other in sources)
        if source.rank > 0 and (is_stand_in or (source.header.setting and source.key == "operating_mass")):
            figures.remarks.append(f"The {label} is taken from the column {quoted(source.title)}.")
        if "peak_to_peak" in source.header.qualifiers and source.key.endswith("amplitude"):
            listed = listed._replace(values=tuple(value / 2 for value in listed.values))
        if "both" in source.header.qualifiers:
            figures.of_both.add(source.key)
        for key, share in _sides(source, row, listed) or _by_end(source, listed):
            before = figures.listed.get(key)
            figures.listed[key] = Listed(before.settings + share.settings) if before and source.setting else share
    return figures


def _sides(source: Source, row: Row, listed: Listed) -> list[tuple[str, Listed]]:
    """A size whose cell or header says which side is the diameter. Empty if neither does."""
    if source.key != "size" or len(listed.values) != 2:
        return []
    side = diameter_side(row.cell(source.at))
    if side is None and (order := re.search(r"(?<!\w)([wldø]) ?[x×] ?([wldø])(?!\w)", source.title.lower())):
        side = next((at for at, letter in enumerate(order.groups()) if letter in "dø"), None)
    if side is None:
        return []
    return [("diameter", Listed((listed.values[side],))), ("width", Listed((listed.values[1 - side],)))]


def _by_end(source: Source, listed: Listed) -> Iterator[tuple[str, Listed]]:
    """Under "front/rear", a cell's first half is one drum's and its second the other's."""
    ends, half = source.header.ends, len(listed.values) // 2
    if len(ends) < 2 or REAR + source.key not in ITEMS or listed.is_range or len(listed.values) % 2:
        yield source.key, listed
        return
    for end, values in zip(ends, (listed.values[:half], listed.values[half:]), strict=True):
        yield (REAR + source.key if end == "rear" else source.key), Listed(values)
