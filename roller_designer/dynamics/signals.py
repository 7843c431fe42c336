"""The spectrum of a motion, and the compaction-meter values read from it."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

_ORDERS = (1.0, 2.0, 0.5)  # of the lines that a meter reads


class Spectrum(NamedTuple):
    frequency: Array
    amplitude: Array

    def at(self, frequency: float) -> float:
        return float(self.amplitude[np.abs(self.frequency - frequency).argmin()])


class MeterValues(NamedTuple):
    cmv: float  # 300·A(2f)/A(f)
    rmv: float  # 100·A(f/2)/A(f); makers scale it differently


def spectrum(time: Array, values: Array, samples: int, periodic: bool = True) -> Spectrum:
    """Amplitudes of a signal on any time grid. One that does not repeat over its span gets a Hann window."""
    # Differences of the running integral are cell means, which keep the area of a sharp impact.
    integral = np.concatenate([[0.0], np.cumsum(np.diff(time) * (values[1:] + values[:-1]) / 2)])
    edges, step = np.linspace(time[0], time[-1], samples + 1, retstep=True)
    means = np.diff(np.interp(edges, time, integral)) / step
    window = np.ones(samples) if periodic else np.hanning(samples)
    amplitude = 2 * np.abs(np.fft.rfft((means - means.mean()) * window)) / window.sum()
    frequency = np.fft.rfftfreq(samples, float(step)).astype(np.float64)
    return Spectrum(frequency, amplitude / np.sinc(frequency * step))


def meter_values(acceleration: Spectrum, frequency: float) -> MeterValues:
    return _ratios(*(acceleration.at(order * frequency) for order in _ORDERS))


def periodic_meter_values(time: Array, acceleration: Array, cycles: int) -> MeterValues:
    """From one whole period, of this many exciter cycles. An odd one has no line at half the frequency."""
    turns = np.exp(np.outer(_ORDERS, time * (-2j * np.pi * cycles / time[-1]))) * acceleration
    fundamental, harmonic, half = np.abs((turns[:, 1:] + turns[:, :-1]) @ np.diff(time)).tolist()
    return _ratios(fundamental, harmonic, 0.0 if cycles % 2 else half)


def _ratios(fundamental: float, harmonic: float, subharmonic: float) -> MeterValues:
    if not fundamental:
        return MeterValues(0.0, 0.0)
    return MeterValues(round(300 * harmonic / fundamental, 6), round(100 * subharmonic / fundamental, 6))
