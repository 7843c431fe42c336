"""Settle and measure any mechanism, in the units of `phases`."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ..compiling import entry, inline, inner, lean
from ..model import TYPICAL_SPAN
from .mechanism_steps import PHASE, STATE, TIME, Model, empty_trace, new_model, run
from .phases import (
    ALONG,
    CONTACT_READINGS,
    DAMPER,
    DEPTH,
    FLIGHT,
    FOOT,
    FOOT_READINGS,
    FORCE,
    FRAME_ACCELERATION,
    GAUGES,
    RISE_ACCELERATION,
    SHARE_OF_FOOT,
    SHEAR,
    SHEAR_DAMPER,
    SHEAR_SPRING,
    SINKING,
    SLIDING,
    SPRING,
    STICK,
    STRAIN,
    STRAINING,
    Scaled,
    phase_of,
)  # fmt: skip
from .settling import PATIENCE, ROUGH_CYCLES, SETTLING_CYCLES, Search, settler

# Integrals over time for each foot. The last three are the whole machine's, and stand with its first foot.
IMPULSE, FLYING, LANDINGS, SLIPPING, NORMAL_WORK, STRAIN_WORK, SLIP_WORK, SHAKING, FRAME_SHAKING = range(9)
ISOLATOR_WORK, INPUT_WORK, TRAVELLED, INTEGRALS = range(9, 13)

SPANS, ROUGH_SPANS = 64, 16  # over which an irregular motion is measured
USUAL_STEPS = 64  # per cycle; a case that needs more gets fewer cycles, so that its time is bounded
SCALED = "table table table table table table table row int"


class Measured(NamedTuple):
    period: int
    cycles: int  # that the integrals cover
    lows: Array  # of each reading, by span and foot
    highs: Array
    integrals: Array


@lean
def _advance(model: Model, state: Array, cycles: int) -> None:
    run(model, state, cycles, np.int64(0), model.no_trace)  # a plain 0 would be compiled as a case of its own


_settle = settler(_advance)


@inline
def _add_contact(c: Array, kind: int, kind_before: int, read: Array, dt: float, sums: Array) -> None:
    """Work is summed as losses, which are never negative, and so stays precise where damping is light."""
    stored, sheared = 0.5 * c[SPRING] * read[DEPTH] ** 2, 0.5 * c[SHEAR_SPRING] * read[STRAIN] ** 2
    if (kind == FLIGHT) != (kind_before == FLIGHT):  # energy left in the ground, or found there again
        sense = 1.0 if kind == FLIGHT else -1.0
        sums[NORMAL_WORK] += sense * stored
        sums[STRAIN_WORK] += sense * sheared
        sums[LANDINGS] += 0.0 if kind == FLIGHT else c[SHARE_OF_FOOT]
    if kind == FLIGHT:
        sums[FLYING] += c[SHARE_OF_FOOT] * dt
        return
    sums[IMPULSE] += read[FORCE] * dt
    sums[NORMAL_WORK] += c[DAMPER] * read[SINKING] ** 2 * dt
    sums[STRAIN_WORK] += c[SHEAR_DAMPER] * read[STRAINING] ** 2 * dt
    if kind != STICK:
        sums[SLIPPING] += c[SHARE_OF_FOOT] * dt
        sums[SLIP_WORK] += read[SHEAR] * (read[SLIDING] - read[STRAINING]) * dt


@inline
def _add_machine(m: Scaled, y: Array, dt: float, sums: Array) -> None:
    bodies, sin, cos = len(m.travel), y[len(y) - 3], y[len(y) - 2]
    lost = given = 0.0
    for i in range(bodies):
        force = 0.0
        for j in range(bodies):
            force += m.damping[i, j] * y[bodies + j]
        lost += force * y[bodies + i]
        given += (m.drive[0, i] * sin + m.drive[1, i] * cos) * y[bodies + i]
    sums[ISOLATOR_WORK] += lost * dt
    sums[INPUT_WORK] += given * dt


@lean
def _add_span(model: Model, trace: Array, rows: int, lows: Array, highs: Array, integrals: Array) -> None:
    m, first = model.scaled, STATE + len(model.y)
    travelled = 0.0
    for i in range(len(m.travel)):
        travelled += m.travel[i] * (trace[rows - 1, STATE + i] - trace[0, STATE + i])
    integrals[0, TRAVELLED] += travelled
    for row in range(rows):
        before, after = max(row - 1, 0), min(row + 1, rows - 1)
        dt, phase = 0.5 * (trace[after, TIME] - trace[before, TIME]), int(trace[row, PHASE])
        steady = travelled * trace[row, TIME] / trace[rows - 1, TIME]
        _add_machine(m, trace[row, STATE:first], dt, integrals[0])
        for j in range(len(m.contacts)):
            kind, was = phase_of(phase, j), phase_of(int(trace[before, PHASE]), j)
            read, sums = trace[row, first + CONTACT_READINGS * j :], integrals[int(m.contacts[j, FOOT])]
            _add_contact(m.contacts[j], kind, was, read, dt, sums)
        for foot in range(len(integrals)):
            read = trace[row, first + CONTACT_READINGS * len(m.contacts) + FOOT_READINGS * foot :]
            for i in range(len(m.travel)):
                read[ALONG] -= m.gauges[GAUGES * foot + ALONG, i] * m.travel[i] * steady
            for i in range(FOOT_READINGS):
                lows[foot, i], highs[foot, i] = min(lows[foot, i], read[i]), max(highs[foot, i], read[i])
            integrals[foot, SHAKING] += read[RISE_ACCELERATION] ** 2 * dt
            integrals[foot, FRAME_SHAKING] += read[FRAME_ACCELERATION] ** 2 * dt


@inner
def _measure(model: Model, state: Array, period: int, spans: int) -> Measured:
    cycles, level = (period, 3 if model.scaled.steps < USUAL_STEPS else 2) if period else (TYPICAL_SPAN, 0)
    feet, trace = len(model.scaled.gauges) // GAUGES, empty_trace(model, cycles, level)
    lows, highs = np.full((spans, feet, FOOT_READINGS), math.inf), np.full((spans, feet, FOOT_READINGS), -math.inf)
    integrals = np.zeros((feet, INTEGRALS))
    for span in range(spans):
        _add_span(model, trace, run(model, state, cycles, level, trace), lows[span], highs[span], integrals)
    return Measured(period, cycles * spans, lows, highs, integrals)


@entry(f"{SCALED} row row int int")
def solve(
    stiffness: Array, damping: Array, drive: Array, press: Array, slide: Array, contacts: Array, gauges: Array,
    travel: Array, steps: int, state: Array, upset: Array, rough: int, hasty: int,
) -> tuple[int, int, Array, Array, Array]:  # fmt: skip
    """Settle `state` in place. Returns the fields of `Measured`."""
    model = new_model(Scaled(stiffness, damping, drive, press, slide, contacts, gauges, travel, steps))
    cycles = min(ROUGH_CYCLES if rough else SETTLING_CYCLES, max(32, USUAL_STEPS * SETTLING_CYCLES // steps))
    least_size = 1 / (1 + contacts[0, DAMPER] / contacts[0, SPRING])
    search = Search(cycles, least_size, 2 * len(travel), 2 * len(travel), PATIENCE if hasty else cycles)
    period = _settle(model, state, search, upset)
    spans = ROUGH_SPANS if rough or steps > 4 * USUAL_STEPS else SPANS
    found = _measure(model, state, period, 1 if period else spans)
    return found.period, found.cycles, found.lows, found.highs, found.integrals


@entry(f"{SCALED} row int int")
def traced(
    stiffness: Array, damping: Array, drive: Array, press: Array, slide: Array, contacts: Array, gauges: Array,
    travel: Array, steps: int, state: Array, cycles: int, coarse: int,
) -> Array:  # fmt: skip
    model = new_model(Scaled(stiffness, damping, drive, press, slide, contacts, gauges, travel, steps))
    level = 2 if steps < 2 * USUAL_STEPS and not coarse else 0
    trace = empty_trace(model, cycles, level)
    return trace[: run(model, state, cycles, level, trace)].copy()
