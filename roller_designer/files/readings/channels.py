"""Find the time and the vertical acceleration among the channels that a logger or a phone exports."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.errors import InputError, quoted
from ..tables.columns import Readings, cell_readings, has_numbers, missing_column, read_columns
from ..tables.headers import (
    Cleaned,
    Use,
    header_factor,
    header_words,
    is_unit_of,
    plain_brackets,
    recognised,
    unit_in,
    without_accents,
)
from ..tables.layout import Layout, TableKind, is_number
from ..tables.rows import ExactNumber
from .words import WORDS, column

SENSED = u.define_kind("acceleration", "m/s^2", "g g g", {"g": u.GRAVITY, "gal": 0.01, **u.ACCELERATION.units})
_SIDEWAYS = ("acceleration_x", "acceleration_y")
_CLOCK = re.compile(r"(?:(\d\d?):)?(\d\d?):(\d\d?)(?:[.,](\d{1,9}))?|(\d\d?):(\d\d?):(\d\d?):(\d{1,4})", re.ASCII)
_DATE = re.compile(r"^\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}[ T_,]+| ?[AaPp][Mm]$", re.ASCII)
_RANGE = re.compile(r"(?:±|\+/?-)? ?(\d{1,3}) ?g", re.IGNORECASE)
_RANGES = (2, 3, 4, 6, 8, 12, 16, 24, 32, 50, 64, 100, 200, 250, 400, 500)  # g, of sensors on sale
_COUNTER = re.compile(r"(sample|index|row|no|nr|n|count(er)?|#)\b.*", re.IGNORECASE)
_BETWEEN_WORDS = re.compile(r"[:=：;\t]|,(?!\d)|(?<!\d),")  # a table of one column is not split into cells
_VOLTS = re.compile(r"m?v|volts?|counts?|lsb|raw|eu", re.IGNORECASE)
# A clock that counts from 1970 passes these numbers only if it counts in these units.
_EPOCH_UNITS = ((1e17, "ns"), (1e14, "us"), (1e11, "ms"))
_STRONGER = 1.5  # times the vertical vibration, at which another axis is worth a warning


def _seconds(cell: str) -> Cleaned:
    """From a time of day such as 14:02:07.250, or a date and time."""
    if ":" not in cell:
        return Cleaned(cell)
    if clock := _CLOCK.fullmatch(cell):
        hours, minutes, seconds, fraction = clock.groups()[:4] if clock[2] else clock.groups()[4:]
        # After a colon the last field counts milliseconds, with or without its leading zeros.
        part = float(f"0.{fraction or 0}") if clock[2] else int(fraction) / 1000
        return Cleaned(ExactNumber(f"{3600 * int(hours or 0) + 60 * int(minutes) + int(seconds) + part!r} s"))
    try:
        moment = datetime.fromisoformat(re.sub(r" (?=[+-]\d{4}$)", "", cell[:60]).replace("/", "-"))
        return Cleaned(ExactNumber(f"{moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()!r} s"))
    except (ValueError, OverflowError):
        if (of_day := _DATE.sub("", cell[:60])) != cell and _CLOCK.fullmatch(of_day):  # a record lasts less than a day
            return _seconds(of_day)
        raise InputError(f"{quoted(cell)} is not a time") from None


_COLUMNS = (
    column("time", "Time", u.TIME, guessable=("s",), clean=_seconds),
    column("acceleration", "Acceleration", SENSED, plausible=(-1e3, 1e3)),
    column("acceleration_x", "Acceleration x", SENSED, plausible=(-1e3, 1e3)),
    column("acceleration_y", "Acceleration y", SENSED, plausible=(-1e3, 1e3)),
)
_SAMPLE_RATE = column("sample_rate", "Sample rate", u.FREQUENCY)


def _recognise(headers: Sequence[str]) -> list[Use]:
    """Apps log each axis with and without gravity, and the time in two ways. One of each is enough."""
    uses, seen = recognised(headers, _COLUMNS), set()
    uses = [use._replace(unit="g") if re.fullmatch("gF[xyz]", h) else use for h, use in zip(headers, uses, strict=True)]
    elapsed = [at for at, header in enumerate(headers) if header.lower() == "seconds_elapsed"]
    for at in [*elapsed, *(at for at in range(len(uses)) if at not in elapsed)]:
        uses[at] = Use() if uses[at].key in seen else uses[at]
        seen.add(uses[at].key)
    return uses


def record_kind(max_rows: int) -> TableKind:
    return TableKind(_COLUMNS, max_rows, needs=(("time",), ("acceleration",)), recognise=_recognise)


class Signal(NamedTuple):
    readings: Readings
    has_unit: bool  # False for volts, counts or a share of full scale


def signal_of(layout: Layout, timed: bool) -> Signal:
    """Readings with "acceleration" and, if `timed`, "time"."""
    layout = _with_epoch_unit(_with_signal(_without_ranges(layout)))
    at = layout.places_of("acceleration")[0]
    unit = layout.uses[at].unit
    has_unit = (
        not _VOLTS.fullmatch(unit) if unit else any(re.search(r"\d\s*[gGm]", r.cell(at)) for r in layout.rows[:9])
    )
    if not has_unit:
        layout = _using(layout, at, Use("acceleration", SENSED.si))
    readings = read_columns(layout, ["time", "acceleration"] if timed else ["acceleration"])
    if not has_unit:
        readings.units.pop(at, None)
    elif unit[:1].isdigit() and not _is_assigned(layout):
        readings.remarks.append(f"The number in {quoted(layout.headers[at])} is taken as a scale: 1 stands for {unit}.")
    twins = [
        quoted(header)
        for other, header in enumerate(layout.headers)
        if other != at and not layout.uses[other].key and recognised([header], _COLUMNS)[0].key == "acceleration"
    ]
    if twins and not _is_assigned(layout):
        readings.remarks.append(f"The column {quoted(layout.headers[at])} is read, and not {', '.join(twins[:4])}.")
    return Signal(readings, has_unit)


def _without_ranges(layout: Layout) -> Layout:
    """In "Z (16g)" the number is the sensor's range. Only the header that this program writes has a scale there."""
    headers, uses = list(layout.headers), list(layout.uses)
    for at, header in enumerate(map(plain_brackets, layout.headers)):
        bracket = _bracket(header)
        found = _RANGE.fullmatch(bracket)
        is_own = header == f"{_COLUMNS[1].label} ({bracket})" and " " in bracket
        if not found or int(found[1]) not in _RANGES or is_own or at in layout.assigned:
            continue
        cells = (row.cell(at) for row in layout.rows[:5000] if re.fullmatch(r"[+-]?[\d.,]{1,20}", row.cell(at)))
        most = max((abs(cell_readings(cell)[0][0]) for cell in cells), default=0.0)
        if uses[at].key not in _SIDEWAYS and not 1 < most <= 1.05 * int(found[1]):
            cause = "has a number beside its unit. If that is the sensor's range, assign the unit g, and else a scale"
            raise InputError(cause, place=(f"column {quoted(header)}",))
        headers[at] = f"{header[: header.rindex(bracket) - 1].strip()} (g)"
        uses[at] = uses[at]._replace(unit="g" if uses[at].key else "")
        if uses[at].key not in _SIDEWAYS:
            layout = layout.noting(f"In {quoted(header)}, the number is taken as the sensor's range, and not a scale.")
    return replace(layout, headers=tuple(headers), uses=tuple(uses))


def _is_assigned(layout: Layout) -> bool:
    return bool(layout.assigned.intersection(layout.places_of("acceleration")))


def _using(layout: Layout, at: int, use: Use) -> Layout:
    others = (Use() if other.key == use.key else other for other in layout.uses)
    return replace(layout, uses=tuple(use if place == at else other for place, other in enumerate(others)))


def _with_signal(layout: Layout) -> Layout:
    if layout.places_of("acceleration"):
        return layout if _is_assigned(layout) else _upright(layout)
    # Loggers name their channels as the user set them up. The unit then tells more than the name.
    wanted, ignored = _COLUMNS[1], layout.kind.uses(layout.headers)
    spare = [
        at
        for at, header in enumerate(layout.headers)
        if layout.uses[at].key != "time"
        and (layout.uses[at].key or not ignored[at].key)
        and at not in layout.assigned
        and not _COUNTER.fullmatch(header)
        and any(is_number(row.cell(at)) for row in layout.rows[:100])
    ]
    spare = [at for at in spare if _varies(layout, at)] or spare  # a stereo recorder with one sensor plugged in
    sensed = [at for at in spare if unit_in(layout.headers[at], wanted)]
    raw = [at for at in spare if _VOLTS.fullmatch(_bracket(layout.headers[at])) or not _bracket(layout.headers[at])]
    others_words = without_accents(header_words(WORDS, "other_signal"))
    raw = [at for at in raw if not re.search(others_words, without_accents(layout.headers[at][:200].lower()))]
    if not (candidates := sensed or raw) or (not layout.header_row and len(candidates) > 1):
        raise missing_column(layout, "acceleration")
    at, others = candidates[0], ", ".join(quoted(layout.headers[other]) for other in candidates[1:6])
    note = f"The column {quoted(layout.headers[at] or at + 1)} is read as the vertical acceleration."
    note = f"Warning: {note[0].lower()}{note[1:]} It could also be {others}." if others else note
    return _using(layout, at, Use("acceleration", unit_in(layout.headers[at], wanted))).noting(note)


def _varies(layout: Layout, at: int) -> bool:
    return any(row.cell(at) != layout.rows[0].cell(at) for row in layout.rows)


def stated_sample_rate(layout: Layout) -> float | None:
    """From a line above the table, such as "Sample rate: 1000 Hz"."""
    for row in layout.above:
        cells = [part.strip() for cell in row.cells for part in _BETWEEN_WORDS.split(cell[:200]) if part.strip()]
        for at, use in enumerate(recognised(cells[:-1], [_SAMPLE_RATE])):
            with suppress(InputError):
                if use.key:
                    meanings, unit = cell_readings(cells[at + 1], layout.decimal)
                    beside = next((cell for cell in cells[at + 2 : at + 3] if is_unit_of(cell, u.FREQUENCY)), "Hz")
                    rate = meanings[0] * header_factor(unit or use.unit or beside, u.FREQUENCY)
                    return rate if len(meanings) == 1 and 1 <= rate <= 1e7 else None
    return None


def _bracket(header: str) -> str:
    return found[1] if (found := re.search(r"[(\[]([^()\[\]]*)[)\]]$", plain_brackets(header[-200:]))) else ""


def _upright(layout: Layout) -> Layout:
    """A phone may be fixed any way up. The axis that carries gravity is the vertical one."""
    keys = ["acceleration", *(key for key in _SIDEWAYS if has_numbers(layout, key))]
    places = {key: layout.places_of(key)[0] for key in keys}
    is_an_axis = "z" in layout.headers[places["acceleration"]].lower()  # and not called the vertical one
    if len(keys) == 1 or not is_an_axis or len({layout.uses[at].unit for at in places.values()}) > 1:
        return layout
    has_unit = is_unit_of(layout.uses[places["acceleration"]].unit or "none", SENSED)
    middle = len(layout.rows) // 2
    sample = replace(layout, rows=layout.rows[max(0, middle - 2000) : middle + 2000])
    for key, at in places.items():
        sample = sample if has_unit else _using(sample, at, Use(key, SENSED.si))
    try:
        axes = read_columns(sample, keys).values
    except InputError:
        return layout
    means, sizes = ({key: abs(float(measure(axes[key]))) for key in keys} for measure in (np.mean, np.std))
    heaviest, strongest = max(keys, key=means.__getitem__), max(keys, key=sizes.__getitem__)
    if has_unit and 0.7 * u.GRAVITY < means[heaviest] < 1.3 * u.GRAVITY:
        at = places[heaviest]
        note = f"The column {quoted(layout.headers[at])} carries gravity, so it is read as the vertical one."
        return layout if heaviest == keys[0] else _using(layout, at, layout.uses[at]._replace(key=keys[0])).noting(note)
    if sizes[strongest] > _STRONGER * sizes["acceleration"]:
        read, other = (quoted(layout.headers[places[key]]) for key in ("acceleration", strongest))
        return layout.noting(f"Warning: {read} is read, but {other} vibrates more. Assign the one that was vertical.")
    return layout


def _with_epoch_unit(layout: Layout) -> Layout:
    for at in layout.places_of("time"):
        first = layout.rows[0].cell(at) if layout.rows else ""
        if not layout.uses[at].unit and re.fullmatch(r"[\d]{12,19}(\.\d+)?", first, re.ASCII):
            unit = next((unit for least, unit in _EPOCH_UNITS if float(first) >= least), "")
            return _using(layout, at, Use("time", unit))
    return layout
