"""Step a mechanism exactly through its phases. An event is found by halving the step."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import Array
from ..compiling import inline, inner, lean
from .phases import (
    BACKWARD,
    DAMPER,
    FLIGHT,
    FORWARD,
    FRICTION,
    HALVINGS,
    SAG,
    SHEAR_DAMPER,
    SHEAR_SPRING,
    SPRING,
    STICK,
    Phases,
    Scaled,
    no_phases,
    phase_of,
    prepare,
    state_size,
)  # fmt: skip
from .product import product

MAX_EVENTS = 12  # per step; after them the step is finished unchecked, so that chatter ends
NO_SHEAR = 1e-5  # of the static load
TIME, PHASE, STATE = range(3)  # columns of a trace: the full state starts at STATE, and the readings follow it


class Model(NamedTuple):
    scaled: Scaled
    phases: Phases
    y: Array  # the full state
    ahead: Array  # from the ladder: the change in a step, and the margins after it
    no_trace: Array


@inner
def new_model(m: Scaled) -> Model:
    phases = no_phases(m)
    width = phases.ladder.shape[3]
    return Model(m, phases, np.zeros(state_size(m) + 3), np.zeros(width), np.zeros((0, 1)))


@inner
def empty_trace(model: Model, cycles: int, level: int) -> Array:
    """Room for each step, and for as many events again."""
    rows = cycles * (3 * (model.scaled.steps << level) + 64)
    return np.empty((rows, STATE + len(model.y) + model.phases.readings.shape[2]))


@inline
def _dot(lever: Array, y: Array, first: int) -> float:
    total = 0.0
    for i in range(len(lever)):
        total += lever[i] * y[first + i]
    return total


@inline
def _depth(m: Scaled, y: Array, j: int) -> float:
    return float(m.contacts[j, SAG] + _dot(m.press[j], y, np.int64(0)))


@inline
def _shear_to_stick(m: Scaled, y: Array, j: int) -> float:
    bodies, c = m.press.shape[1], m.contacts[j]
    return float(c[SHEAR_SPRING] * y[2 * bodies + len(m.contacts) + j] + c[SHEAR_DAMPER] * _dot(m.slide[j], y, bodies))


@lean
def _is_unsheared(m: Scaled, y: Array, j: int) -> bool:
    """Such a contact lifts off without slipping first."""
    return bool(abs(_shear_to_stick(m, y, j)) < NO_SHEAR * m.contacts[j, SPRING] * m.contacts[j, SAG])


@lean
def _on_the_surface(m: Scaled, y: Array, j: int) -> int:
    """What a contact does that is at the surface."""
    bodies, c = m.press.shape[1], m.contacts[j]
    force = c[SPRING] * _depth(m, y, j) + c[DAMPER] * _dot(m.press[j], y, bodies)
    if c[FRICTION] == 0:
        return STICK if force > 0 else FLIGHT
    if force <= 0:
        return FLIGHT
    stuck = _shear_to_stick(m, y, j)
    if abs(stuck) <= c[FRICTION] * force:
        return STICK
    return FORWARD if stuck > 0 else BACKWARD


@lean
def _after_event(m: Scaled, y: Array, phase: int, margin: int) -> int:
    """The phase that follows when this margin runs out."""
    j, is_second = margin // 2, margin % 2 == 1
    was = phase_of(phase, j)
    if was == FLIGHT:
        kind = max(STICK, _on_the_surface(m, y, j))  # with no damper, the force on landing is zero
    elif was == STICK and m.contacts[j, FRICTION] > 0 and not _is_unsheared(m, y, j):
        kind = BACKWARD if is_second else FORWARD
    else:
        kind = FLIGHT if is_second or was == STICK else STICK
    y[2 * m.press.shape[1] + j] = _depth(m, y, j) if kind == FLIGHT else 0.0
    return int(phase + ((kind - was) << (2 * j)))


@lean
def _start(m: Scaled, state: Array, y: Array) -> int:
    """Fill the full state at the start of a cycle. Returns its phase."""
    for i in range(len(state)):
        y[i] = state[i]
    y[len(state)], y[len(state) + 1], y[len(state) + 2] = 0.0, 1.0, 1.0
    phase = 0
    for j in range(len(m.contacts)):
        surface, depth = 2 * m.press.shape[1] + j, _depth(m, y, j)
        kind = FLIGHT if y[surface] > depth else _on_the_surface(m, y, j)
        y[surface] = max(y[surface], depth) if kind == FLIGHT else 0.0
        phase += kind << (2 * j)
    return phase


@inline
def _record(model: Model, phase: int, time: float, trace: Array, row: int) -> None:
    y = model.y
    trace[row, TIME], trace[row, PHASE] = time, phase
    for i in range(len(y)):
        trace[row, STATE + i] = y[i]
    product(y, model.phases.readings[phase], trace[row][STATE + len(y) :])


@inline
def _move(y: Array, change: Array, share: float) -> None:
    """A share below 1 interpolates, and is used only on a tick."""
    for i in range(len(y)):
        y[i] += share * change[i]


@inline
def _margin_now(model: Model, phase: int, margin: int) -> float:
    y, no_step, total = model.y, model.phases.ladder[phase, HALVINGS + 1], 0.0
    for i in range(len(y)):
        total += y[i] * no_step[i, len(y) + margin]
    return total


@inline
def _first_event(model: Model, phase: int, switched: int, rest: float) -> tuple[int, float]:
    """The margin that runs out first in the rest of a tick, or -1, and the share of the tick until then."""
    ahead, first, share = model.ahead[len(model.y) :], -1, rest
    for margin in range(2 * len(model.scaled.contacts)):
        # A contact that has just switched is left alone: its new margin is still within the interpolation's error.
        if ahead[margin] < 0 and not switched >> (margin // 2) & 1:
            before = max(0.0, _margin_now(model, phase, margin))
            until = before / (before - ahead[margin])
            if until <= share:
                first, share = margin, until
    return first, share


@inline
def _cross_tick(model: Model, phase: int, ticks_gone: int, trace: Array, row: int, last_row: int) -> tuple[int, int]:
    """Go through the tick in `model.ahead`, which holds events. Returns the new phase, and the trace's next row."""
    m, phases, y = model.scaled, model.phases, model.y
    rest, switched = 1.0, np.int64(0)
    while True:
        margin, share = _first_event(model, phase, switched, rest)
        _move(y, model.ahead, share)
        if margin < 0:
            break
        rest, switched = rest - share, switched | 1 << (margin // 2)
        time, has_room = math.tau * (ticks_gone + 1 - rest) / (m.steps << HALVINGS), row + 2 <= last_row
        if has_room:
            _record(model, phase, time, trace, row)
        phase = _after_event(m, y, phase, margin)
        if not phases.ready[phase]:
            prepare(m, phases, phase)
        if has_room:
            _record(model, phase, time, trace, row + 1)
            row += 2
        product(y, phases.ladder[phase, HALVINGS], model.ahead)
    for j in range(len(m.contacts)):
        if switched >> j & 1 and phase_of(phase, j) == FLIGHT:
            surface = 2 * m.press.shape[1] + j
            y[surface] = max(y[surface], _depth(m, y, j))
    return phase, row


@lean
def run(model: Model, state: Array, cycles: int, coarsest: int, trace: Array) -> int:
    """Advance `state` by whole cycles, in steps of level `coarsest`. Fills `trace` and returns its rows.

    The state that it leaves is moved back by the travel, so that a machine that hops along can repeat.
    """
    m, y, ahead, ladder, recording = model.scaled, model.y, model.ahead, model.phases.ladder, len(trace) > 0
    margins = ahead[len(y) : len(y) + 2 * len(m.contacts)]
    phase, steps, ticks = _start(m, state, y), cycles * (m.steps << coarsest), 1 << (HALVINGS - coarsest)
    if not model.phases.ready[phase]:
        prepare(m, model.phases, phase)
    rows = np.int64(0)
    for index in range(steps + 1):
        if recording:
            _record(model, phase, math.tau * index / (m.steps << coarsest), trace, rows)
            rows += 1
        left, level, events, searching = ticks if index < steps else 0, coarsest, 0, False
        while left > 0:
            while 1 << (HALVINGS - level) > left:
                level += 1
            product(y, ladder[phase, level], ahead)
            least = 0.0
            for margin in margins:
                least = min(least, margin)
            if least >= 0 or events >= MAX_EVENTS:
                _move(y, ahead, 1.0)
                left -= 1 << (HALVINGS - level)
                level = min(level + 1, HALVINGS) if searching else coarsest
            elif level < HALVINGS:
                level, searching = level + 1, True
            else:
                last_row = len(trace) - (steps - index)
                phase, rows = _cross_tick(model, phase, (index + 1) * ticks - left, trace, rows, last_row)
                left, level, events, searching = left - 1, coarsest, events + 1, False
    travelled = _dot(m.travel, y, np.int64(0))
    for i in range(len(state)):
        state[i] = y[i] - travelled * m.travel[i] if i < len(m.travel) else y[i]
    return int(rows)
