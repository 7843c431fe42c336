"""The working point's motion in time, with its spectrum and meter values."""

import math
from typing import NamedTuple

from ...dynamics.model import History
from ...dynamics.signals import MeterValues, Spectrum, meter_values, spectrum
from ...machines.case import Case
from .points import Point, working_point
from .site_values import has_meter, meters


class Record(NamedTuple):
    point: Point
    history: History  # a few whole periods
    spectrum: Spectrum  # of the acceleration, or of the shear force where nothing moves vertically
    meters: MeterValues


def shown_cycles(point: Point) -> int:
    period = point.motion.period
    return period * math.ceil(3 / period) if period else 12


def record(case: Case) -> Record:
    point = working_point(case)
    period = point.motion.period
    cycles = math.lcm(period, 4) if period else 64  # whole periods, with a line at half the frequency
    long = point.history(cycles)
    signal = long.shear_force if case.machine.only_oscillates and long.shear_force is not None else long.acceleration
    lines = spectrum(long.time, signal, 128 * cycles, periodic=bool(period))
    is_metered = has_meter(case.machine)
    values = meters(point.system, point.settled) if is_metered else meter_values(lines, cycles / long.time[-1])
    return Record(point, point.history(shown_cycles(point)), lines, values)
