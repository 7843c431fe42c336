"""Two masses and an exciter that a constant torque speeds up from rest. dynamics/run_up.py has the equations."""

import math

from ...core.arrays import Array
from ..compiling import entry, lean

M1, M2, WEIGHT, K2, C2, LOSS, K, C, MOMENT, INERTIA, TORQUE, LIFT, DRAG, TOP, STEP, END = range(16)
X1, V1, X2, V2, ANGLE, SPEED, STATES = range(7)
TIME, SHAFT_ANGLE, SHAFT_SPEED, FRAME, COLUMNS = range(5)  # of the trace. FRAME is the greatest swing so far


@lean
def _rates(p: Array, y: Array, touches: bool, out: Array) -> None:
    sin, cos, speed = math.sin(y[ANGLE]), math.cos(y[ANGLE]), y[SPEED]
    link = 0.0
    if p[M2] > 0:
        damper = p[C2] + p[LOSS] * p[K2] / max(abs(speed), math.sqrt(p[K2] / p[M2]))
        link = p[K2] * (y[X2] - y[X1]) + damper * (y[V2] - y[V1])
    ground = max(0.0, p[WEIGHT] + p[K] * y[X1] + p[C] * y[V1]) if touches else 0.0
    force = p[WEIGHT] + link - ground + p[MOMENT] * speed**2 * cos
    torque = p[TORQUE] - p[LIFT] * sin - p[DRAG] * speed * abs(speed)
    coupling = p[MOMENT] * sin
    determinant = p[M1] * p[INERTIA] - coupling**2
    out[X1], out[V1] = y[V1], (p[INERTIA] * force + coupling * torque) / determinant
    out[X2], out[V2] = y[V2], -link / p[M2] if p[M2] > 0 else 0.0
    out[ANGLE], out[SPEED] = speed, (p[M1] * torque + coupling * force) / determinant


@entry("row table table")
def run(p: Array, work: Array, trace: Array) -> int:
    """Runge and Kutta's steps until the top speed or the end. `work` is six zeroed states. Returns the rows traced."""
    y, trial, step = work[0], work[1], p[STEP]
    surface, creep = 0.0, math.exp(-step * p[K] / max(p[C], 1e-300))
    steps, rows, swing = int(p[END] / step), 0, 0.0
    every = steps // (len(trace) - 1) + 1
    for index in range(steps + 1):
        is_last = y[SPEED] >= p[TOP] or index == steps
        if index % every == 0 or is_last:
            trace[rows, TIME], trace[rows, SHAFT_ANGLE] = index * step, y[ANGLE]
            trace[rows, SHAFT_SPEED], trace[rows, FRAME] = y[SPEED], swing
            rows += 1
        if is_last:
            break
        touches = y[X1] >= surface and p[WEIGHT] + p[K] * y[X1] + p[C] * y[V1] > 0
        for stage in range(4):
            share = 0.0 if stage == 0 else step if stage == 3 else step / 2
            for i in range(STATES):
                trial[i] = y[i] + share * work[1 + stage, i] if stage else y[i]
            _rates(p, trial, touches, work[2 + stage])
        for i in range(STATES):
            y[i] += step / 6 * (work[2, i] + 2 * (work[3, i] + work[4, i]) + work[5, i])
        unloaded = -p[WEIGHT] / p[K]
        surface = y[X1] if touches else max(y[X1], unloaded + (surface - unloaded) * creep)
        swing = max(swing, abs(y[X2]))
    return rows
