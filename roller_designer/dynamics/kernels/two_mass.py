"""Settle and measure two masses on one contact, in the units of `two_mass_steps`."""

import math

import numpy as np

from ...core.arrays import Array
from ..compiling import entry, inner, lean
from ..model import TYPICAL_SPAN
from .settling import ROUGH_CYCLES, SETTLING_CYCLES, STRETCH, Search, settler
from .two_mass_steps import (
    A1,
    A2,
    COS,
    CRANK,
    DAMPER_1,
    DAMPER_2,
    ECCENTRIC,
    FORCE,
    FRICTION,
    GROUND,
    LAG,
    MAX_EVENTS,
    PUSH_COS,
    PUSH_SIN,
    SIN,
    SPRING_1,
    SPRING_2,
    SURFACE,
    TIME,
    TOUCHING,
    V1,
    V2,
    X1,
    X2,
    propagators,
    run,
    steps_per_cycle,
)  # fmt: skip

# Columns of a result, in the order of model.Motion.
PERIOD, AMPLITUDE, FRAME_AMPLITUDE, PEAK, LEAST, MEAN, FLIGHT, WORK, ISOLATOR_WORK, INPUT_WORK = range(10)
ACCELERATION, FRAME_ACCELERATION, HOP, LANDINGS, SPEED, SPREAD = range(10, 16)
TYPICAL, TYPICAL_FRAME, TYPICAL_PEAK, COLUMNS = range(16, 20)

LEADING, MOVING = 2, 4  # entries of a state: those of the vibrating mass, and those of both masses
STRETCHES, ROUGH_STRETCHES = 16, 2  # over which an irregular motion is measured
USUAL_STEPS = 64  # per cycle; a case that needs more gets fewer cycles, so that its time is bounded


@lean
def _advance(model: tuple[Array, Array, Array], state: Array, cycles: int) -> None:
    p, ladder, no_trace = model
    run(p, ladder, state, cycles, np.int64(0), no_trace)  # a plain 0 would be compiled as a case of its own


_settle = settler(_advance)


@lean
def _slide(p: Array, trace: Array, rows: int, drift: Array) -> float:
    """Advance (plate speed, frame speed, isolator shear) along a trace. Returns the mean speed."""
    speed, frame_speed, shear, distance = drift[0], drift[1], drift[2], 0.0
    springs, dampers = p[SPRING_1] + p[SPRING_2], p[DAMPER_1] + p[DAMPER_2]
    for row in range(1, rows):
        a, b = row - 1, row
        dt = trace[b, TIME] - trace[a, TIME]
        push = p[PUSH_SIN] * (trace[a, SIN] + trace[b, SIN]) + p[PUSH_COS] * (trace[a, COS] + trace[b, COS])
        slip, ease = frame_speed - speed, dt / (1 + dt * (dampers + dt * springs))  # implicit, so stable
        free = speed + 0.5 * push * dt + (p[SPRING_1] * shear + p[DAMPER_1] * slip) * ease
        frame_speed -= (p[SPRING_2] * shear + p[DAMPER_2] * slip) * ease
        grip = 0.5 * p[FRICTION] * p[GROUND] * (trace[a, FORCE] + trace[b, FORCE]) * dt
        after = math.copysign(max(0.0, abs(free) - grip), free)
        distance += 0.5 * (speed + after) * dt
        speed = after
        shear += (frame_speed - speed) * dt
    drift[0], drift[1], drift[2] = speed, frame_speed, shear
    return float(distance / trace[rows - 1, TIME])


@lean
def _accumulate(p: Array, t: Array, rows: int, out: Array, extent: Array) -> float:
    """Add a trace's integrals to `out` and its extremes to `extent`. Returns its own amplitude."""
    low = high = t[0, X1]
    frame_low, frame_high, peak, least, hop = extent[2], extent[3], out[PEAK], out[LEAST], out[HOP]
    impulse = flying = sinking = left_behind = landings = stretching = given = shaking = frame_shaking = 0.0
    for b in range(rows):
        low, high = min(low, t[b, X1]), max(high, t[b, X1])
        frame_low, frame_high = min(frame_low, t[b, X2]), max(frame_high, t[b, X2])
        peak, least, hop = max(peak, t[b, FORCE]), min(least, t[b, FORCE]), max(hop, t[b, SURFACE] - 1 - t[b, X1])
        a, c = max(b - 1, 0), min(b + 1, rows - 1)
        dt = 0.5 * (t[c, TIME] - t[a, TIME])
        rate = t[b, V2] - t[b, V1] + p[CRANK] * t[b, COS]
        link = p[SPRING_1] * (t[b, X2] - t[b, X1] + p[CRANK] * t[b, SIN]) + p[DAMPER_1] * rate
        # The trapezoid rule's end correction matters where a blow dies out within a few steps.
        uneven = (t[c, TIME] - t[b, TIME]) ** 2 - (t[b, TIME] - t[a, TIME]) ** 2
        impulse += t[b, FORCE] * dt
        flying += (1 - t[b, TOUCHING]) * dt
        sinking += t[b, TOUCHING] * t[b, V1] * (t[b, V1] * dt + t[b, A1] * uneven * (1 / 6))
        left_behind += 0.5 * (t[a, TOUCHING] - t[b, TOUCHING]) * t[b, SURFACE] ** 2
        landings += max(0.0, t[b, TOUCHING] - t[a, TOUCHING])
        stretching += rate**2 * dt
        given += (p[ECCENTRIC] * t[b, SIN] * t[b, V1] + link * p[CRANK] * t[b, COS]) * dt
        shaking += t[b, A1] ** 2 * dt
        frame_shaking += t[b, A2] ** 2 * dt
    out[PEAK], out[LEAST], out[HOP] = peak, least, hop
    out[MEAN] += impulse
    out[FLIGHT] += flying
    # ∮N·dx, as the damper's loss plus the spring's energy left in the ground at each lift-off.
    out[WORK] += p[LAG] * sinking + left_behind
    out[LANDINGS] += landings
    out[ISOLATOR_WORK] += p[DAMPER_1] / p[GROUND] * stretching
    out[INPUT_WORK] += given / p[GROUND]
    out[ACCELERATION] += shaking
    out[FRAME_ACCELERATION] += frame_shaking
    extent[0], extent[1], extent[2], extent[3] = min(extent[0], low), max(extent[1], high), frame_low, frame_high
    return float(0.5 * (high - low))


@lean
def _add_spans(t: Array, rows: int, out: Array) -> int:
    """Add each short span's amplitudes and peak force to `out`. Returns how many spans struck the ground."""
    first, struck = 0, 0
    for span in range(1, STRETCH // TYPICAL_SPAN + 1):
        low = high = t[first, X1]
        frame_low = frame_high = t[first, X2]
        peak, end = 0.0, math.tau * TYPICAL_SPAN * span + 1e-9
        while first + 1 < rows and t[first + 1, TIME] < end:
            first += 1
            low, high, peak = min(low, t[first, X1]), max(high, t[first, X1]), max(peak, t[first, FORCE])
            frame_low, frame_high = min(frame_low, t[first, X2]), max(frame_high, t[first, X2])
        out[TYPICAL] += 0.5 * (high - low)
        out[TYPICAL_FRAME] += 0.5 * (frame_high - frame_low)
        out[TYPICAL_PEAK] += peak
        if peak > 0:
            struck += 1
    return struck


@lean
def _steady_speed(p: Array, trace: Array, rows: int, drift: Array) -> float:
    """Repeat one stretch until the plate is up to speed."""
    speed, calm = _slide(p, trace, rows, drift), 0
    for _ in range(max(4, 100_000 // rows)):
        before, speed = speed, _slide(p, trace, rows, drift)
        calm = calm + 1 if abs(speed - before) <= 1e-4 * abs(speed) else 0
        if calm == 4:
            break
    return float(speed)


@inner
def _empty_trace(p: Array, cycles: int, level: int) -> Array:
    """Room for a trace, however many events it has."""
    return np.empty((cycles * (steps_per_cycle(p) << level) * (1 + 2 * MAX_EVENTS) + 1, TOUCHING + 1))


@inner
def _measure(p: Array, d: Array, state: Array, period: int, most_stretches: int, out: Array) -> None:
    cycles, level = (period, 2) if period else (STRETCH, 1)
    stretches = 1 if period else min(most_stretches, max(2, USUAL_STEPS * STRETCHES // steps_per_cycle(p)))
    trace, drift, extent = _empty_trace(p, cycles, level), np.zeros(3), np.zeros(4)
    extent[0], extent[1], extent[2], extent[3], out[LEAST] = state[0], state[0], state[2], state[2], np.inf
    total, squares, struck = 0.0, 0.0, 0
    for stretch in range(stretches):
        rows = run(p, d, state, cycles, level, trace)
        amplitude = _accumulate(p, trace, rows, out, extent)
        total, squares = total + amplitude, squares + amplitude**2
        if not period:
            struck += _add_spans(trace, rows, out)
        if p[PUSH_SIN] != 0 or p[PUSH_COS] != 0:
            speed = _slide(p, trace, rows, drift) if stretch else _steady_speed(p, trace, rows, drift)
            out[SPEED] += speed / stretches
    for column in (WORK, ISOLATOR_WORK, INPUT_WORK, LANDINGS):
        out[column] /= cycles * stretches
    for column in (MEAN, FLIGHT, ACCELERATION, FRAME_ACCELERATION):
        out[column] /= 2 * math.pi * cycles * stretches
    for column in (ACCELERATION, FRAME_ACCELERATION):
        out[column] = math.sqrt(2 * out[column])
    out[PERIOD], out[WORK] = period, max(0.0, out[WORK])
    out[AMPLITUDE], out[FRAME_AMPLITUDE] = 0.5 * (extent[1] - extent[0]), 0.5 * (extent[3] - extent[2])
    if period:
        out[TYPICAL], out[TYPICAL_FRAME], out[TYPICAL_PEAK] = out[AMPLITUDE], out[FRAME_AMPLITUDE], out[PEAK]
        return
    out[SPREAD] = math.sqrt(max(0.0, squares / stretches - (total / stretches) ** 2))
    out[TYPICAL] /= stretches * STRETCH / TYPICAL_SPAN
    out[TYPICAL_FRAME] /= stretches * STRETCH / TYPICAL_SPAN
    out[TYPICAL_PEAK] /= max(1, struck)


@entry("table table int table")
def solve(coefficients: Array, states: Array, rough: int, out: Array) -> None:
    """Settle each row's state and measure it into `out`, which is zero but for any period already known."""
    no_trace, no_upset = np.zeros((0, TOUCHING + 1)), np.zeros(0)
    for i in range(out.shape[0]):
        p, state, period = coefficients[i], states[i], int(out[i, PERIOD])
        ladder = propagators(p)
        if not period:
            most = ROUGH_CYCLES if rough else SETTLING_CYCLES
            cycles = min(most, max(32, USUAL_STEPS * SETTLING_CYCLES // steps_per_cycle(p)))
            search = Search(cycles, 1 / (1 + p[LAG]), LEADING, MOVING, cycles)
            period = _settle((p, ladder, no_trace), state, search, no_upset)
        _measure(p, ladder, state, period, ROUGH_STRETCHES if rough else STRETCHES, out[i])


@entry("row row int")
def traced(p: Array, state: Array, cycles: int) -> Array:
    level = 2 if steps_per_cycle(p) < 256 else 0
    trace = _empty_trace(p, cycles, level)
    return trace[: run(p, propagators(p), state, cycles, level, trace)].copy()
