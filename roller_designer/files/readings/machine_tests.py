"""Read a measured frequency response, or a drum's accelerometer record, from a table."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.errors import InputError
from ...machines.common_inputs import FREQUENCY
from ...studies.calibration.drum_record import DrumRecord
from ...studies.calibration.ground_fit import MAX_READINGS, MIN_READINGS, Response
from ..tables.columns import Readings, has_numbers, missing_column, read_columns
from ..tables.layout import Layout, TableKind
from ..tables.parts import only_part
from .channels import SENSED, record_kind, signal_of, stated_sample_rate
from .words import LOCATION_COLUMN, SAMPLE_COLUMN, column

MIN_SAMPLES, MAX_SAMPLES = 64, 200_000
_MAX_ACCELERATION = 1e5
_MOST_MISSING = 0.05  # of the samples, which are filled in from their neighbours
_COARSE = 3  # samples to one tick of the clock, from which only its ticks tell the time
_LONGEST_STEP = 4  # usual steps: a longer one breaks the record

# What turns each into an amplitude. The first that a table has is used.
_TO_AMPLITUDE = {"amplitude": 1.0, "swing": 0.5, "acceleration": 1.0, "rms_acceleration": math.sqrt(2)}
RESPONSE = TableKind(
    (
        column("frequency", "Frequency", u.FREQUENCY, plausible=(1, 150), guessable=("Hz", "cpm")),
        column("amplitude", "Amplitude", u.DISPLACEMENT, plausible=(0, 0.2)),
        column("swing", "Peak to peak", u.DISPLACEMENT, plausible=(0, 0.4)),
        column("acceleration", "Acceleration", SENSED, "peak_acceleration", plausible=(0, _MAX_ACCELERATION)),
        column("rms_acceleration", "RMS acceleration", SENSED, plausible=(0, _MAX_ACCELERATION)),
        LOCATION_COLUMN,
        SAMPLE_COLUMN,
    ),
    MAX_READINGS,
    needs=(("frequency",), tuple(_TO_AMPLITUDE)),
)
RECORD = record_kind(MAX_SAMPLES)


class ReadResponse(NamedTuple):
    response: Response
    notes: Sequence[str]


def read_response(layout: Layout) -> ReadResponse:
    layout = only_part(layout, "tests")
    found = [key for key in _TO_AMPLITUDE if has_numbers(layout, key)] or list(filter(layout.places_of, _TO_AMPLITUDE))
    if not found:
        raise missing_column(layout, "amplitude", "acceleration")
    measured = RESPONSE.column(found[0])
    assert measured.plausible
    readings = read_columns(layout, ["frequency", measured.key])
    frequency, (lowest, highest) = readings.values["frequency"], FREQUENCY.limits
    outside = (frequency != 0) & ((frequency < lowest) | (frequency > highest))  # a sweep may start from standstill
    if 2 * outside.sum() > len(outside):
        cause = f"must be from {lowest:g} to {highest:g} Hz: check the unit"
        raise InputError(cause, "Frequency", (readings.first_place(outside),))
    readings.leave_out(outside, "Frequency", f"must be from {lowest:g} to {highest:g} Hz")
    readings.leave_out(readings.values[measured.key] < 0, measured.label, "cannot be negative")
    too_large = readings.values[measured.key] > measured.plausible[1]
    readings.leave_out(too_large, measured.label, "is too large for a compactor: check the unit")
    running = readings.values["frequency"] != 0
    frequency, values = readings.values["frequency"][running], readings.values[measured.key][running]
    with readings.explaining():
        if (count := len(np.unique(frequency))) < MIN_READINGS:
            raise InputError(f"needs readings at {MIN_READINGS} or more frequencies, and has {count}")
        if len(frequency) > MAX_READINGS:
            raise InputError(f"has more than {MAX_READINGS} readings")
        if values.max() < 1e-9:
            raise InputError("is zero in every row", measured.label)
    order = np.lexsort((values, frequency))
    quantity = "amplitude" if measured.kind == u.DISPLACEMENT else "acceleration"
    response = Response(frequency[order], _TO_AMPLITUDE[measured.key] * values[order], quantity)
    return ReadResponse(response, readings.notes)


def read_drum_record(layout: Layout, sample_rate: float | None = None) -> DrumRecord:
    """A `sample_rate` takes the place of the time column."""
    if not sample_rate and not layout.places_of("time"):
        if not (sample_rate := stated_sample_rate(layout)):
            raise InputError(f"{missing_column(layout, 'time').cause}, or give the sample rate")
        layout = layout.noting(f"The sample rate is taken from above the table: {sample_rate:g} Hz.")
    readings, has_unit = signal_of(layout, timed=not sample_rate)
    if has_unit:
        too_large = np.abs(readings.values["acceleration"]) > _MAX_ACCELERATION
        readings.leave_out(too_large, "Acceleration", "is too large for a compactor")
    else:
        readings.remarks.append(
            "The signal has no unit of acceleration, so it gives no amplitude. To get one, assign the column a unit, "
            'with the sensor\'s scale if need be: "10.2 g" for 98 mV/g.'
        )
    with readings.explaining():
        if len(readings.left_out) > _MOST_MISSING * len(readings.rows):
            raise InputError(f"has {len(readings.left_out)} rows that cannot be read, too many to fill in")
        _require_samples(len(readings.rows))
        if sample_rate:
            # A row that is left out still took its share of the time.
            counted = np.array(sorted([*readings.rows, *readings.left_out]))
            readings.values["time"] = np.searchsorted(counted, readings.rows) / sample_rate
        rate, values = _evenly_sampled(readings)
        _require_samples(len(values))
    return DrumRecord(sample_rate or rate, values, has_unit, tuple(readings.notes))


def _require_samples(count: int) -> None:
    if not MIN_SAMPLES <= count <= MAX_SAMPLES:
        raise InputError(f"needs from {MIN_SAMPLES} to {MAX_SAMPLES} samples, and has {count}")


def _evenly_sampled(readings: Readings) -> tuple[float, np.ndarray]:
    """The sample rate and the samples, of the longest stretch that has no gap."""
    from scipy.interpolate import CubicSpline

    time, values, rows = readings.values["time"], readings.values["acceleration"], np.array(readings.rows)
    if (np.diff(time) <= 0).all():  # newest first
        time, values, rows = time[::-1], values[::-1], rows[::-1]
    steps = np.diff(time)
    if not (steps > 0).any():
        raise InputError("does not advance", "Time")
    usual = float(np.quantile(steps[steps > 0], 0.75))
    edges = np.r_[0, np.flatnonzero((steps < 0) | (steps > _LONGEST_STEP * usual)) + 1, len(time)]
    if len(edges) > 2:
        longest = int(np.diff(edges).argmax())
        part = slice(edges[longest], edges[longest + 1])
        if part.stop - part.start < MIN_SAMPLES:
            cause = "jumps or runs backward too often: no unbroken stretch is long enough"
            raise InputError(cause, "Time", (readings.layout.place(int(rows[edges[1]])),))
        time, values, rows = time[part], values[part], rows[part]
        first, last = (readings.layout.place(int(row)) for row in sorted(rows[[0, -1]]))
        readings.remarks.append(f"The time jumps, so only the longest unbroken stretch is read: {first} to {last}.")
    time, steps = time - time[0], np.diff(time)
    even, step = np.linspace(0, time[-1], len(time), retstep=True)
    if step < 1e-9:
        raise InputError("does not advance", "Time")
    tick = float(steps[steps > 0].min())
    # Times written with few decimals are uneven only by their rounding.
    is_rounded = np.abs(time / tick - np.round(time / tick)).max() < 1e-3 or steps.max() - tick <= 0.5 * step
    is_even = np.abs(time - even).max() <= max(min(tick, float(np.ptp(steps))), 1e-3 * step) * 1.01
    if is_rounded and tick > _COARSE * step:
        return _rate_between_ticks(time, readings), values
    if is_rounded and is_even and not readings.left_out:
        return 1 / float(step), values
    # A phone writes a row whenever any sensor reports, so some rows nearly repeat the one before.
    fresh = np.r_[True, steps > 0.1 * usual]
    if fresh.sum() < MIN_SAMPLES:
        raise InputError("repeats from row to row: give the sample rate", "Time")
    time, values = time[fresh], values[fresh]
    count = len(time) + sum(rows.min() < row < rows.max() for row in readings.left_out)
    even, step = np.linspace(0, time[-1], count, retstep=True)
    return 1 / float(step), CubicSpline(time, values)(even)


def _rate_between_ticks(time: np.ndarray, readings: Readings) -> float:
    """The first and the last tick may each be cut short, so only the samples between two changes count."""
    changes = np.flatnonzero(np.diff(time) > 0) + 1
    if len(changes) < 2:
        raise InputError("is too coarse to tell the sample rate: give that", "Time")
    rates = np.diff(changes) / np.diff(time[changes])
    rate = float((changes[-1] - changes[0]) / (time[changes[-1]] - time[changes[0]]))
    if len(changes) < 10 or np.ptp(rates) > 0.5 * rate:
        readings.remarks.append(f"The clock is coarse. The samples are taken as evenly spaced, at {rate:.4g} Hz.")
    return rate
