"""The N of a standard penetration test, as drillers write it."""

import re
import unicodedata
from dataclasses import replace

from ...core.errors import InputError, quoted
from ..tables.columns import has_numbers, read_columns
from ..tables.headers import Cleaned
from ..tables.layout import Layout
from ..tables.rows import Row

PENETRATION, COUNT_KEYS = "penetration", ("n", "n_before", "n_after")
_REFUSAL = 50  # blows, at which the test is stopped
_MOST = 100
_DRIVE = 300.0  # mm
_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, '"': 25.4, "''": 25.4, "ft": 304.8, "'": 304.8}
_FULL_DRIVES = (30, 300)  # in cm or mm
_NUMBER = r"\d{1,4}(?:[.,]\d{1,3})?"
_OVER_LENGTH = re.compile(rf"(\d{{1,3}}) ?(?:blows ?)?(?:/|for|@) ?({_NUMBER}) ?(mm|cm|m|in|ft|\"|''|')?\.?")
_STOPPED = re.compile(r"r|ref(usal|us)?\.?|rechazo|impenetr[aá]vel|貫入不能|[>≥] ?=? ?(\d{2,3})|(\d{2,3}) ?(?:\+|以上)")
_REPORTED = re.compile(r"(?:n ?= ?)?(\d{1,3}) ?\((.*)\)")
_PART_DRIVE = re.compile(r"(\d{1,3}) ?mm")
_INCREMENT = 75.0  # mm
_SANK = re.compile(r"wo[hr]|w[hr]|(ハンマー|ロッド)?自沈")
_INCREMENTS = re.compile(r"(?:[1-9]?\d) ?([-/+]) ?([1-9]?\d) ?\1 ?([1-9]?\d)")


def blow_count(cell: str) -> Cleaned:
    text = unicodedata.normalize("NFKC", cell[:200]).lower().replace("”", '"')
    if (report := _REPORTED.match(text)) and (cut_short := _cut_short(cell, int(report[1]), report[2])):
        return cut_short
    text = re.sub(r"^(.*[ ,;])?n ?= ?| ?\(.*", "", text)
    if stopped := _STOPPED.fullmatch(text):
        return _refusal(cell, int(stopped[2] or stopped[3] or _REFUSAL))
    if _SANK.fullmatch(text):
        return Cleaned("0", f"{quoted(cell)} sank under its own weight, so N is 0")
    if increments := _INCREMENTS.fullmatch(text):
        total = int(increments[2]) + int(increments[3])
        return Cleaned(str(total), f"{quoted(cell)} is read as three increments, so N is {total}")
    if partial := _OVER_LENGTH.fullmatch(text):
        return _over_length(cell, int(partial[1]), float(partial[2].replace(",", ".")), partial[3])
    return Cleaned(text if text.isdigit() else cell)


def _cut_short(cell: str, blows: int, increments: str) -> Cleaned | None:
    """From a report such as "50 (25/50 for 70mm)". What stands before the stroke only seated the sampler."""
    drive = increments.rpartition("/")[2]
    if not (part := _PART_DRIVE.search(drive)):
        return None
    length = _INCREMENT * drive[: part.start()].count(",") + float(part[1])
    return _over_length(cell, blows, length, "mm")


def with_penetration(layout: Layout) -> Layout:
    """Blows for less than the full drive are rewritten as in "14 for 40 mm"."""
    if not has_numbers(layout, PENETRATION):
        return layout
    at, lengths = layout.places_of(PENETRATION)[0], _penetrations(layout)
    counts = [place for key in COUNT_KEYS for place in layout.places_of(key)]
    if len(counts) > 1:
        raise InputError(f"has one column {quoted(layout.headers[at])} for two of blows. Assign it to ignore")

    def rewritten(row: Row) -> Row:
        length = lengths.get(row.number, _DRIVE)
        cells = (
            f"{whole[1]} for {length:.0f} mm"
            if place in counts and length < _DRIVE and (whole := _whole(cell))
            else cell
            for place, cell in enumerate(row.cells)
        )
        return Row(row.number, list(cells))

    return replace(layout, rows=tuple(map(rewritten, layout.rows)), merged=(*layout.merged, at))


def _whole(cell: str) -> re.Match[str] | None:
    """Spreadsheets write 14 as 14.0 or 14,00 too."""
    return re.fullmatch(r"(\d+)(?:[.,]0*)?", cell)


def _penetrations(layout: Layout) -> dict[int, float]:
    """In millimetres, by row."""
    readings = read_columns(layout, [PENETRATION])
    return dict(zip(readings.rows, (1000 * readings.values[PENETRATION]).tolist(), strict=True))


def _refusal(cell: str, blows: int) -> Cleaned:
    count = min(blows, _MOST)
    return Cleaned(str(count), f"{quoted(cell)} is a refusal, read as N = {count}, the least that it can be")


def _over_length(cell: str, blows: int, length: float, unit: str | None) -> Cleaned:
    if not unit and length in _FULL_DRIVES:
        return Cleaned(str(blows))
    if blows >= _REFUSAL:
        return _refusal(cell, blows)
    if not unit:
        raise InputError(f"{quoted(cell)} gives no unit for its penetration")
    millimetres = length * _MILLIMETRES[unit]
    if blows * _DRIVE >= _REFUSAL * millimetres:
        return _refusal(cell, _REFUSAL)
    count = f"{blows * _DRIVE / millimetres:.1f}"
    return Cleaned(count, f"{quoted(cell)} is read as {count} blows for 300 mm")
