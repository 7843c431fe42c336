"""An exciter speeding up from rest on a constant torque T, which may never pass the resonance (Sommerfeld's effect).

With θ from the hanging position, the eccentric moment me, the inertia J, and the symbols of `model`:

    m1·x1'' − me·(θ''·sin θ + θ'²·cos θ) = W + S − N
    J·θ'' − me·x1''·sin θ = T − me·g·sin θ − drag·θ'²
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..core.units import GRAVITY
from .loading import run_up_kernel
from .model import TwoMass

PATIENCE, _LAST_STRETCH = 20.0, 2.0  # s: a run-up that is not done by then has stalled, at its mean over the last
_STEPS_PER_PERIOD, _MOST_STEPS, _ROWS = 160, 4e6, 4002


class Exciter(NamedTuple):
    moment: float  # the part that shakes the drum up and down
    inertia: float
    torque: float
    drag: float  # torque over angular speed squared: bearing friction, and any work along the ground


class RunUp(NamedTuple):
    time: float | None  # until it first reaches the working speed; None if it stalls
    stall_frequency: float | None
    frame_swing: float  # the furthest from rest
    times: Array
    frequencies: Array


@lru_cache(maxsize=256)
def run_up(system: TwoMass, exciter: Exciter) -> RunUp:
    """Up to the system's frequency. Only its upright motion counts."""
    kernel, s = run_up_kernel(), system
    loss = s.isolator_damping * s.omega / s.isolator_stiffness if s.has_loss_factor else 0.0
    lightest = min(s.mass, s.frame_mass or s.mass)
    springs = math.sqrt(s.ground_stiffness / s.mass + s.isolator_stiffness / lightest)
    fastest = max(s.omega, springs, (s.ground_damping / s.mass + s.isolator_damping / lightest) / 8)
    step = max(math.tau / fastest / _STEPS_PER_PERIOD, PATIENCE / _MOST_STEPS)
    inertia = max(exciter.inertia, 1.05 * exciter.moment**2 / s.mass)  # no weights that the drum holds have less
    constants = np.array([
        s.mass, s.frame_mass, s.weight, s.isolator_stiffness, 0.0 if loss else s.isolator_damping, loss,
        s.ground_stiffness, s.ground_damping, exciter.moment, inertia, exciter.torque, exciter.moment * GRAVITY,
        exciter.drag, s.omega, step, PATIENCE,
    ])  # fmt: skip
    trace = np.zeros((_ROWS, kernel.COLUMNS))
    trace = trace[: kernel.run(constants, np.zeros((6, kernel.STATES)), trace)]
    times, angles, speeds, swings = trace[np.isfinite(trace).all(axis=1)].T
    if speeds[-1] >= s.omega:
        return RunUp(float(times[-1]), None, float(swings[-1]), times, speeds / math.tau)
    turned = angles[-1] - np.interp(times[-1] - _LAST_STRETCH, times, angles)
    return RunUp(None, max(0.0, float(turned) / math.tau / _LAST_STRETCH), float(swings[-1]), times, speeds / math.tau)
