"""The frequencies that a machine must keep away from."""

import math
from functools import lru_cache

import numpy as np

from ...dynamics.linear import natural_frequencies
from ...dynamics.model import TwoMass
from ...dynamics.solver import settle_each
from ...machines.machine import Machine
from ..response.points import Point
from ..response.results import RESULTS
from .jump_onset import upright

_SLIPS_FREELY = 0.5  # of the time: friction then caps the ground's force, and the response has no peak
_SHARES = np.geomspace(0.45, 1.35, 23)  # of the natural frequency in contact, over which the peak is sought


def resonances(point: Point) -> list[float]:
    """The ground's spring sets none for a plate, which is mostly in the air, nor for a shell that slips on it."""
    machine = point.case.machine
    if machine.traits.may_jump:
        return _of_the_frame(machine)
    if machine.oscillates and point.motion.slip_share > _SLIPS_FREELY:
        turning = math.sqrt(machine.value("torsional_stiffness") / machine.value("drum_inertia")) / math.tau
        if own := [each for each in (turning, *_of_the_frame(machine)) if each > 0]:
            return own
    naturals, system = [each for each in RESULTS["natural_frequencies_hz"].of(point) if each > 0], upright(point.system)
    if not system.force:
        return naturals
    on_ground = natural_frequencies(system)[-1]
    naturals.remove(min(naturals, key=lambda each: abs(each - on_ground)))
    peak = real_peak(system)
    return [*naturals, peak] if peak else naturals or [on_ground * float(_SHARES[0])]


@lru_cache(maxsize=512)
def real_peak(system: TwoMass) -> float | None:
    """Of the drum's amplitude on the ground, with its moment held. Lifting off softens the spring, and so lowers it.

    None if damping leaves no peak. Where the drum jumps its amplitude says nothing of resonance, and is passed over.
    """
    *lower, natural = natural_frequencies(system)
    frequencies = natural * _SHARES
    frequencies = frequencies[frequencies > 1.3 * max(lower, default=0.0)]
    motions = [
        each.motion
        for each in settle_each([system.at_frequency(f, "moment") for f in frequencies.tolist()], rough=True)
    ]
    amplitudes = np.array([motion.amplitude if motion.period == 1 else 0.0 for motion in motions])
    top = int(amplitudes.argmax()) if amplitudes.any() else len(amplitudes) - 1
    if top >= len(amplitudes) - 1:
        return None
    before, at, after = amplitudes[max(top - 1, 0)], amplitudes[top], amplitudes[top + 1]
    shift = (after - before) / (2 * (2 * at - before - after)) if top and before and after else 0.0
    return float(frequencies[top] * (_SHARES[1] / _SHARES[0]) ** shift)


def _of_the_frame(machine: Machine) -> list[float]:
    """On its isolators: with the vibrating mass held, and with it free."""
    if not machine.sprung_mass:
        return []
    held = math.sqrt(machine.value("isolator_stiffness") / machine.sprung_mass) / math.tau
    return [held, held * math.sqrt(machine.total_mass / machine.vibrating_mass)]
