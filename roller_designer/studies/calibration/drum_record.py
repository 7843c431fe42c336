"""Read the exciter's frequency, the meter values and the regime from a drum's accelerometer record."""

import math
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...dynamics.signals import Spectrum
from ...machines.machine import Machine
from ..response.results import REGIME_LABELS
from .sense import doubts_about

MIN_CYCLES, MIN_SAMPLES_A_CYCLE = 12, 4.5
LOWEST_FREQUENCY = 3.0  # Hz; below this are travel and drift
STRETCH = 16  # cycles for each value along the record
# Assumed thresholds, as shares of the amplitude at the exciter's frequency.
UPLIFT_HARMONIC, JUMP_SUBHARMONIC = 0.01, 0.05
_WANDER = 0.03  # share by which an engine's speed may drift within a record
_DOUBTFUL_RMV, _DOUBTFUL_CMV = 50, 200
_RATE = u.FREQUENCY.shown_as("Hz", "Hz", "Hz")  # nobody samples in vibrations a minute
_DOUBT = "The line at twice or at half this frequency is strong too. If that one is the exciter's, give its frequency."


class DrumRecord(NamedTuple):
    """Evenly sampled."""

    sample_rate: float
    acceleration: Array
    has_unit: bool = True  # False for volts or counts, which give the meter values but no amplitude
    notes: tuple[str, ...] = ()  # on how its table was read

    @property
    def time(self) -> Array:
        return np.arange(len(self.acceleration)) / self.sample_rate

    @property
    def duration(self) -> float:
        return len(self.acceleration) / self.sample_rate


class Reading(NamedTuple):
    record: DrumRecord
    spectrum: Spectrum
    frequency: float
    acceleration: float  # amplitude at that frequency
    cmv: float
    rmv: float
    regime: str
    along: Array  # rows of time, CMV and RMV
    warnings: tuple[str, ...]

    @property
    def amplitude(self) -> float:
        """Of the displacement, at the exciter's frequency alone."""
        return self.acceleration / (math.tau * self.frequency) ** 2

    @property
    def shown_spectrum(self) -> Spectrum:
        """Up to the sixth harmonic."""
        shown = self.spectrum.frequency <= 6.5 * self.frequency
        return Spectrum(self.spectrum.frequency[shown], self.spectrum.amplitude[shown])


class _Lines:
    """A spectrum as power, so that a line counts in full when it falls between bins or wanders."""

    def __init__(self, values: Array, sample_rate: float) -> None:
        window = np.hanning(len(values) + 1)[:-1]
        self.amplitude = 2 * np.abs(np.fft.rfft((values - values.mean()) * window)) / window.sum()
        self.frequency = np.fft.rfftfreq(len(values), 1 / sample_rate).astype(np.float64)
        self.step = sample_rate / len(values)
        self.power = self.amplitude**2 / 1.5  # the Hann window's bandwidth

    def near(self, frequency: float, wander: float = _WANDER) -> np.ndarray:
        return np.abs(self.frequency - frequency) <= max(2.2 * self.step, wander * frequency)

    def between(self, low: float, high: float) -> np.ndarray:
        return (self.frequency > low) & (self.frequency < high)

    def noise(self, fundamental: float) -> float:
        """A sensor's noise in each bin: the level of the quietest gap between the first harmonics."""
        gaps = [self.power[self.between((n + 0.15) * fundamental, (n + 0.85) * fundamental)] for n in range(4)]
        return min(float(np.median(gap)) for gap in gaps if gap.size) / math.log(2)

    def size(self, bins: np.ndarray, noise: float) -> float:
        return math.sqrt(max(0.0, float(self.power[bins].sum() - noise * bins.sum())))

    def stands_out(self, bins: np.ndarray, noise: float, least: float) -> bool:
        """True if their size passes `least` by more than the noise's own scatter could add."""
        return self.size(bins, noise) ** 2 > least**2 + 10 * noise * math.sqrt(bins.sum())

    def meters(self, fundamental: float) -> tuple[float, float, float]:
        """Amplitude at the fundamental, CMV and RMV."""
        noise = self.noise(fundamental)
        half, first, second = (self.size(self.near(order * fundamental), noise) for order in (0.5, 1, 2))
        return (first, 300 * second / first, 100 * half / first) if first else (0.0, 0.0, 0.0)


def read_record(record: DrumRecord, near: float | None = None) -> Reading:
    """The exciter's frequency is that of the strongest line, or of the strongest within 15 % of `near`."""
    if not np.ptp(record.acceleration):
        raise InputError("the acceleration never changes: check the column")
    lines = _Lines(record.acceleration, record.sample_rate)
    frequency = _fundamental(lines, record, near)
    size, cmv, rmv = lines.meters(frequency)
    is_doubtful = near is None and (rmv > _DOUBTFUL_RMV or cmv > _DOUBTFUL_CMV)
    return Reading(
        record,
        spectrum=Spectrum(lines.frequency, lines.amplitude),
        frequency=frequency,
        acceleration=size,
        cmv=cmv,
        rmv=rmv,
        regime=_regime(lines, frequency, size),
        along=_along(record, frequency),
        warnings=_warnings(record, frequency) + ((_DOUBT,) if is_doubtful else ()),
    )


def _fundamental(lines: _Lines, record: DrumRecord, near: float | None) -> float:
    allowed = lines.between(0.85 * near, 1.15 * near) if near else lines.frequency >= LOWEST_FREQUENCY
    rate = _RATE.text(record.sample_rate)
    if not allowed.any():
        raise InputError(
            f"at {rate} for {u.TIME.text(record.duration)} it cannot show an exciter: check the time's unit"
        )
    peak = int(np.where(allowed, lines.power, -1).argmax())
    around = lines.near(float(lines.frequency[peak]))
    if lines.power[peak] <= max(40 * np.median(lines.power), 1e-4 * lines.power[lines.frequency > 1].max(initial=0)):
        where = f" near {u.FREQUENCY.text(near)}" if near else ""
        raise InputError(f"shows no steady vibration{where}: check the column and the time's unit")
    frequency = float(np.average(lines.frequency[around], weights=lines.power[around]))
    if frequency * record.duration < MIN_CYCLES:
        cycles = f"{frequency * record.duration:.0f} cycles of {u.FREQUENCY.text(frequency)}"
        raise InputError(f"holds only {cycles}, and at least {MIN_CYCLES} are needed")
    if record.sample_rate < MIN_SAMPLES_A_CYCLE * frequency:
        needed = _RATE.text(MIN_SAMPLES_A_CYCLE * frequency)
        raise InputError(f"is sampled at {rate}, too slowly for the second harmonic: at least {needed} is needed")
    return frequency


def _regime(lines: _Lines, frequency: float, size: float) -> str:
    """A motion that repeats every n cycles has lines only at multiples of f/n. Look at those below f."""
    below = lines.between(0.1 * frequency, 0.9 * frequency) & ~lines.near(frequency)
    noise = lines.noise(frequency)
    slow = lines.size(below, noise)
    if not lines.stands_out(below, noise, JUMP_SUBHARMONIC * size):
        second = lines.near(2 * frequency)
        return "partial_uplift" if lines.stands_out(second, noise, UPLIFT_HARMONIC * size) else "contact"
    for period in range(2, 9):
        on_lines = below & np.any([lines.near(frequency * n / period, 0.02) for n in range(1, period)], axis=0)
        if period > 2 and on_lines.sum() > 0.6 * below.sum():
            break  # the record is too short to tell so many lines from a continuous spectrum
        if lines.size(below & ~on_lines, noise) < max(0.12 * slow, 0.6 * JUMP_SUBHARMONIC * size):
            return "double_jump" if period == 2 else "multi_jump"
    return "irregular"


def _along(record: DrumRecord, frequency: float) -> Array:
    length = min(len(record.acceleration), round(STRETCH * record.sample_rate / frequency))
    last = len(record.acceleration) - length
    rows = []
    for start in np.linspace(0, last, min(400, 1 + 2 * last // length)).astype(int).tolist():
        meters = _Lines(record.acceleration[start : start + length], record.sample_rate).meters(frequency)
        rows.append(((start + length / 2) / record.sample_rate, *meters))
    table = np.array(rows)
    return np.delete(table[table[:, 1] >= 0.2 * table[:, 1].max()], 1, axis=1)  # not where the exciter was off


def _warnings(record: DrumRecord, frequency: float) -> tuple[str, ...]:
    values, found = record.acceleration, []
    flat = max(3, round(0.08 * record.sample_rate / frequency))  # longer than a rounded crest stays level
    for end in (values.min(), values.max()):
        if (np.convolve(values == end, np.ones(flat), "valid") == flat).sum() >= 3:
            found = ["The signal is flat at its extreme. If the sensor was overloaded, CMV is not to be trusted."]
    thirds = [_Lines(part, record.sample_rate) for part in np.array_split(values, 3)]
    peaks = [each.frequency[np.where(each.near(frequency, 0.3), each.power, -1).argmax()] for each in thirds]
    if np.ptp(peaks) > 2 * _WANDER * frequency + 1.01 * thirds[0].step:
        found.append("The frequency changes along the record, which blurs the lines. Cut it to a steady stretch.")
    return tuple(found)


def reading_rows(reading: Reading, units: u.UnitSystem) -> list[tuple[str, str]]:
    record = reading.record
    sizes = [
        ("Acceleration at that frequency", u.ACCELERATION.text(reading.acceleration, units)),
        ("Amplitude at that frequency", u.DISPLACEMENT.text(reading.amplitude, units)),
    ]
    return [
        ("Regime", REGIME_LABELS[reading.regime]),
        ("Frequency", u.FREQUENCY.text(reading.frequency, units)),
        ("CMV", f"{reading.cmv:.1f}"),
        ("RMV", f"{reading.rmv:.1f}"),
        *(sizes if record.has_unit else []),
        ("Record", f"{u.TIME.text(record.duration)} at {_RATE.text(record.sample_rate)}"),
    ]


def checked(reading: Reading, machine: Machine | None) -> Reading:
    """With a warning if it is far from what the machine, or any machine, could give."""
    doubts = doubts_about(reading.frequency, reading.amplitude if reading.record.has_unit else None, machine)
    return reading._replace(warnings=(*reading.warnings, *doubts))
