"""The frame's vibration, weighted as a person feels it. Vertical only, so an estimate."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...core.progress import Progress, unwatched
from ...design.sizing import Sizing, parts_of
from ...dynamics import solver
from ...dynamics.loading import shared_out
from ...dynamics.model import History, Settled, TwoMass
from ...dynamics.signals import Spectrum, spectrum
from ...machines.machine import Machine
from ...machines.parts.inputs import Parts
from ..response.points import Point
from .components import Mount
from .weightings import HAND_ARM, WHOLE_BODY, Weighting

WORKING_DAY = 8 * 3600.0
IRREGULAR_CYCLES = 256  # with 64, the weighted level scatters by a tenth


class Vibration(NamedTuple):
    weighting: Weighting
    weighted: float  # RMS, m/s²


def weighting_for(machine: Machine, parts: Parts) -> Weighting:
    if parts.weighting == "by_type":
        return WHOLE_BODY if machine.traits.is_ridden else HAND_ARM
    return WHOLE_BODY if parts.weighting == WHOLE_BODY.name else HAND_ARM


def has_frame_vibration(machine: Machine) -> bool:
    """A frog rammer jumps freely in its operator's hands, and an oscillating drum sends nothing upward."""
    return machine.is_driven and not machine.only_oscillates


def frame_vibration(point: Point, sizing: Sizing) -> Vibration:
    """`weighted_vibration` as the machine's own parts weight it."""
    machine = point.case.machine
    return weighted_vibration(point, weighting_for(machine, parts_of(machine, sizing)))


def weighted_vibration(point: Point, weighting: Weighting, seat: Mount | None = None) -> Vibration:
    """Of the frame, or of the machine itself if it has none; or on a `seat` that stands on that."""
    lines = _frame_lines(point.system, point.settled)
    gain = weighting.gain(lines.frequency) * (seat.passed(lines.frequency) if seat else 1)
    return Vibration(weighting, math.sqrt(np.sum((lines.amplitude * gain) ** 2) / 2))


def operator_vibration(point: Point, parts: Parts) -> float:
    """A seat or handle is light, so it follows the frame and does not act back on it."""
    seat = Mount(parts.seat_frequency, parts.seat_damping_ratio) if parts.seat_frequency else None
    return parts.operator_share * weighted_vibration(point, weighting_for(point.case.machine, parts), seat).weighted


@lru_cache(maxsize=64)
def settled_history(system: TwoMass, settled: Settled) -> History:
    """One period, or enough of an irregular motion for its spectrum and its extremes."""
    period = settled.motion.period
    return solver.history(system, settled, period or IRREGULAR_CYCLES, coarse=not period and system.frame_mass > 0)


def prepare_spectra(points: Sequence[Point], progress: Progress = unwatched) -> None:
    """On all cores, for irregular motions, whose spectra take as long as their settling. They are then remembered."""
    slow = [point for point in points if not point.motion.period and has_frame_vibration(point.case.machine)]
    shared_out(lambda run: [_frame_lines(each.system, each.settled) for each in slow[run]], len(slow), 2, progress)


@lru_cache(maxsize=320)
def _frame_lines(system: TwoMass, settled: Settled) -> Spectrum:
    motion, framed = settled.motion, system.frame_mass
    size = motion.frame_acceleration if framed else motion.acceleration
    if not any(foot.flight_share or foot.slip_share for foot in motion.feet):
        return Spectrum(np.array([system.frequency]), np.array([size]))
    history, cycles = settled_history(system, settled), motion.period or IRREGULAR_CYCLES
    values = history.frame_acceleration if framed else history.acceleration
    lines = spectrum(history.time, values, 64 * cycles, periodic=bool(motion.period))
    if motion.period or not lines.amplitude.any():
        return lines
    # The spectrum gives the shape, and the solver's own average the level.
    return lines._replace(amplitude=lines.amplitude * size / math.sqrt(np.sum(lines.amplitude**2)))


def daily_exposure(weighted: float, duration: float) -> float:
    """A(8): the steady vibration that gives the same dose in eight hours."""
    return weighted * math.sqrt(duration / WORKING_DAY)


def time_to_reach(exposure: float, weighted: float) -> float | None:
    """Seconds until A(8) reaches a value. None if a whole day does not reach it."""
    return WORKING_DAY * (exposure / weighted) ** 2 if daily_exposure(weighted, 86400) > exposure else None
