"""The reference solver: a motion settled by `solve_ivp`. It shares no measuring code with the kernels."""

import math
from itertools import pairwise

import numpy as np

from ..core.arrays import Array
from ..core.progress import Progress, unwatched
from .harmonic import harmonic, holds
from .integration import Integration, Samples, as_history, joined, steady_drive
from .linear import linear_motion
from .model import MAX_PERIOD, STILL, TYPICAL_SPAN, Motion, TwoMass

__all__ = ["Integration", "as_history", "integrated_motion", "reference_motion", "steady_drive"]

MAX_CYCLES = 1200
_BLOCK = 2 * MAX_PERIOD
_MAX_SAMPLES = 2048  # per cycle
_REPEATS, _SAME_ORBIT, _UPSET = 2e-6, 1e-3, 1e-3  # as shares of the motion's size


def reference_motion(system: TwoMass, progress: Progress = unwatched, most_cycles: int = MAX_CYCLES) -> Motion:
    """The motion settled from rest. The travel of two masses is left to their kernel."""
    mechanism, linear = system.mechanism, linear_motion(system)
    is_linear = holds(mechanism, harmonic(system, mechanism)) if mechanism else linear.least_force >= 0
    return linear if is_linear else integrated_motion(system, progress, most_cycles)


def integrated_motion(system: TwoMass, progress: Progress = unwatched, most_cycles: int = MAX_CYCLES) -> Motion:
    """The motion by integration alone, even where the closed form holds."""
    run = Integration(system, steady_drive(system))
    m, ratio = run.mechanism.matrices, run.fastest / system.frequency
    limit = min(most_cycles, max(2 * _BLOCK, int(4 * MAX_CYCLES / ratio)))
    states, period = [], 0
    for cycle in range(1, limit + 1):
        progress(cycle / limit)
        run.advance(cycle / system.frequency)
        if m.travel.any():
            run.state[: run.size] -= m.travel * run.state[m.travel.argmax()]
        if cycle == MAX_PERIOD:  # once the start has died down, so that symmetry cannot hold an unstable motion
            run.state[: run.size] += _UPSET * m.upset * run.sizes[: run.size]
        states.append((run.state / run.sizes)[: 2 * run.size])
        if period := _period(states):
            break
    cycles = period or min(8 * _BLOCK, limit // MAX_PERIOD * MAX_PERIOD)
    per_cycle = 256 if period else 64
    end = run.time + cycles / system.frequency
    times = np.linspace(run.time, end, cycles * int(min(_MAX_SAMPLES, per_cycle * ratio)) + 1)
    samples = joined(run.advance(end, times))
    first, *others = (_measure(samples, foot, period, cycles) for foot in range(len(run.mechanism.feet)))
    per_cycle_work = (float(np.trapezoid(power, samples.time)) / cycles for power in samples[-2:])
    return first._replace(input_work=next(per_cycle_work), isolator_work=next(per_cycle_work), others=tuple(others))


def _period(states: list[Array]) -> int:
    if len(states) <= _BLOCK or len(states) % 4:
        return 0
    recent = np.array(states[-_BLOCK - 1 :])
    size = np.abs(recent).max() or 1.0
    misses = [np.abs(recent[period:] - recent[:-period]).max() / size for period in range(1, MAX_PERIOD + 1)]
    if min(misses) > _REPEATS:
        return 0
    # A dying alternation repeats every two cycles before it repeats every one: take the shortest that is close.
    return next(period for period, miss in enumerate(misses, 1) if miss < _SAME_ORBIT)


def _half_range(values: Array) -> float:
    swing = float(np.ptp(values) / 2)
    return swing if swing > STILL else 0.0


def _measure(s: Samples, foot: int, period: int, cycles: int) -> Motion:
    m, time = s.mechanism.matrices, s.time - s.time[0]
    own, duration = m.foot_of[foot] > 0, float(time[-1])
    rise, frame, along, roll, pitch, left, right = m.gauges[foot] @ s.positions
    shaking, frame_shaking = m.gauges[foot, :2] @ s.accelerations
    force, shear, touching = s.forces[own].sum(axis=0), s.shears[own].sum(axis=0), s.touching[own]
    travel = m.travel * m.mass @ s.positions / (m.travel @ m.mass or 1)

    def mean(values: Array) -> float:
        return float(np.mean(np.trapezoid(values, time)) / duration)

    def work(forces: Array, speeds: Array) -> float:
        return mean((forces * speeds)[own].sum(axis=0)) * duration / cycles

    def spans(length: int) -> list[slice]:
        edges = np.searchsorted(time, np.linspace(0, duration, 2 if period else cycles // length + 1) * (1 - 1e-12))
        return [slice(start, stop + 1) for start, stop in pairwise(edges)]

    def typical(values: Array) -> float:
        return float(np.mean([_half_range(values[span]) for span in spans(TYPICAL_SPAN)]))

    def about_travel(span: slice) -> Array:
        steady: Array = np.interp(time[span], time[span][[0, -1]], travel[span][[0, -1]])
        return along[span] - steady * float(m.gauges[foot, 2] @ m.travel)

    peaks, shear_work = [force[span].max() for span in spans(TYPICAL_SPAN)], work(s.shears, m.slide @ s.speeds)
    return Motion(
        period=period, amplitude=_half_range(rise), frame_amplitude=_half_range(frame),
        peak_force=float(force.max()), least_force=float(force.min()), mean_force=mean(force),
        flight_share=mean(1 - touching), work=work(s.forces, m.press @ s.speeds) + shear_work,
        isolator_work=0.0, input_work=0.0,
        acceleration=math.sqrt(2 * mean(shaking**2)), frame_acceleration=math.sqrt(2 * mean(frame_shaking**2)),
        hop_height=float(s.gaps[own].mean(axis=0).max()),
        landings=float((np.diff(touching) > 0).sum() / len(touching) / cycles),
        travel_speed=float(travel[-1] - travel[0]) / duration,
        amplitude_spread=float(np.std([_half_range(rise[span]) for span in spans(MAX_PERIOD)])),
        typical_amplitude=typical(rise), typical_frame_amplitude=typical(frame),
        typical_peak_force=float(np.sum(peaks)) / (int(np.count_nonzero(peaks)) or 1),
        tangential_amplitude=max(_half_range(about_travel(span)) for span in spans(TYPICAL_SPAN)),
        peak_shear_force=float(np.abs(shear).max()), slip_share=mean(s.slips[own]),
        shear_work=shear_work, slip_work=work(s.shears, s.slip_speeds),
        roll_amplitude=_half_range(roll), pitch_amplitude=typical(pitch),
        left_amplitude=_half_range(left), right_amplitude=_half_range(right),
        rocking_share=typical(roll) * s.mechanism.feet[foot].half_width / (typical(rise) or math.inf),
    )  # fmt: skip
