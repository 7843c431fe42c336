"""LabVIEW measurement files: a header, then segments that each have a header and rows of samples."""

import math
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ....core.arrays import Array
from ....core.errors import InputError
from ..rows import MAX_COLUMNS, MAX_SHEETS, Book, Sheet, too_many_rows
from .signals import TIME_HEADER, signal_sheet, titled

_MOST_LINES, _MOST_CELLS = 2_000_000, 8_000_000
_X = "X_Value"


@dataclass
class _Segment:
    facts: dict[str, list[str]]  # the header's lines, each with a value above each channel
    names: list[str]
    lines: list[str] = field(default_factory=list)

    def fact(self, key: str, column: int) -> str:
        """With a time column for each channel, the channel's facts stand one column to the left."""
        values = self.facts.get(key, [])
        places = (column, column - 1) if self.names[column - 1] == _X else (column,)
        return next((values[at] for at in places if 0 < at < len(values) and values[at]), "")

    @property
    def channels(self) -> list[int]:
        return [at for at, name in enumerate(self.names) if at and name not in (_X, "Comment")]


def is_lvm(text: str) -> bool:
    return text[:200].lstrip().lstrip('"').lower().startswith("labview measurement")


def read_lvm(text: str) -> Book:
    if text.count("\n") > _MOST_LINES:
        raise too_many_rows(_MOST_LINES)
    mark = "\t" if "\t" in text[:200] else ";" if ";" in text[:200] else ","
    runs: list[list[_Segment]] = []
    for segment in _segments(text, mark):
        if runs and runs[-1][0].names == segment.names:  # a logging loop writes a header for each buffer
            runs[-1].append(segment)
        else:
            runs.append([segment])
    if not runs:
        raise InputError("is a LabVIEW file with no samples under an X_Value row: it may be cut off")
    if len(runs) > MAX_SHEETS:
        raise InputError(f"has more than {MAX_SHEETS} different segments")
    return Book({f"Segment {number}": partial(_sheet, run, mark) for number, run in enumerate(runs, 1)})


def _segments(text: str, mark: str) -> list[_Segment]:
    segments: list[_Segment] = []
    facts: dict[str, list[str]] = {}
    is_special = False
    for line in text.split("\n"):
        first = line.partition(mark)[0].strip(' "')
        if first in ("***Start_Special***", "***End_Special***"):
            is_special = first == "***Start_Special***"
        elif is_special or not line.strip(f" {mark}"):
            continue
        elif first[:1].isalpha() and first != "NaN":
            cells = [cell.strip(' "') for cell in line.rstrip(f" {mark}").split(mark)]
            if len(cells) > MAX_COLUMNS:
                raise InputError(f"has more than {MAX_COLUMNS} columns")
            if first == _X:
                segments.append(_Segment(facts, cells))
                facts = {}
            elif first in ("Y_Unit_Label", "X_Unit_Label", "X_Dimension", "X0", "Delta_X"):
                facts[first] = cells
        elif segments and not first.startswith("*"):
            segments[-1].lines.append(line)
    return [segment for segment in segments if segment.lines and segment.channels]


def _number(text: str) -> float:
    try:
        return float(text.strip('"').replace(",", "."))  # LabVIEW writes no thousands marks
    except ValueError:
        return math.nan


def _sheet(run: list[_Segment], mark: str, max_rows: int) -> Sheet:
    first, lines = run[0], [line for segment in run for line in segment.lines]
    width, channels = len(first.names), first.channels
    if len(lines) * width > _MOST_CELLS:
        raise InputError(f"has more than {_MOST_CELLS} values")
    table = np.full((len(lines), width), np.nan)
    for index, line in enumerate(lines):
        cells = line.split(mark, width)[:width]
        table[index, : len(cells)] = [_number(cell) if cell else math.nan for cell in cells]
    channels = [at for at in channels if np.isfinite(table[:, at]).any()] or channels
    steps = {segment.fact("Delta_X", at) for segment in run for at in channels} - {""}
    if len(set(map(_number, steps))) > 1:
        raise InputError("has channels or segments that are sampled at different rates: save the one that is wanted")
    dimension, unit = (first.fact(key, channels[0]) for key in ("X_Dimension", "X_Unit_Label"))
    is_time = dimension.lower() in ("", "time")
    x = _abscissa(table[:, 0], _number(min(steps, default="")), is_time, _number(first.fact("X0", channels[0])))
    headers = [titled(first.names[at], first.fact("Y_Unit_Label", at)) for at in channels]
    x_header = TIME_HEADER if is_time else titled(dimension, unit)
    return signal_sheet([x_header, *headers], [x, *(table[:, at] for at in channels)], max_rows)


def _abscissa(written: Array, step: float, is_time: bool, start: float) -> Array:
    """Times that are missing, or start again with each buffer, follow from the step."""
    with np.errstate(all="ignore"):
        if np.isfinite(written).any() and not (is_time and (np.diff(written) < 0).any() and step > 0):
            return written
    if not 0 < step < 1e9:
        raise InputError("is a LabVIEW file with neither times nor a Delta_X")
    return (start if abs(start) < 1e9 and not is_time else 0.0) + step * np.arange(len(written), dtype=float)
