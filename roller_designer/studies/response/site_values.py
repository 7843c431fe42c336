"""What a site measures: Ev2 by a plate test, and a roller's own Evib, CMV and RMV."""

import math
from functools import lru_cache

from ...dynamics import solver
from ...dynamics.model import TwoMass
from ...dynamics.signals import MeterValues, meter_values, periodic_meter_values, spectrum
from ...dynamics.solver import Settled
from ...machines.case import Case
from ...machines.drum import DrumMachine
from ...machines.machine import Machine
from ...site.elasticity import Layers
from ...site.ground import Ground
from ...site.impedance import USUAL_POISSON_RATIO
from ...site.job import Job
from ...site.soil import Soil

DENSITY_STEP = 0.01  # of the reference density: layers are solved at such steps from the target
IRREGULAR_CYCLES = 64
_LUNDBERG = 1.8864


def plate_modulus(case: Case, density: float) -> float | None:
    """Ev2 on top. Unless the lift's modulus is typed, it is that at this dry density."""
    if not case.ground.follows_density:
        return case.support.plate_modulus()
    place = (density / case.soil.reference_density - case.job.target) / DENSITY_STEP
    step = math.floor(place)
    low, high = (_plate_modulus(case.ground, case.soil, case.job, case.below, each) for each in (step, step + 1))
    return float(low * (high / low) ** (place - step))


@lru_cache(maxsize=4096)
def _plate_modulus(ground: Ground, soil: Soil, job: Job, below: Layers, step: int) -> float:
    density = (job.target + step * DENSITY_STEP) * soil.reference_density
    return ground.support(soil, job, density, below).plate_modulus() or math.nan


def has_meter(machine: Machine) -> bool:
    return machine.traits.has_drum and machine.is_driven and not machine.only_oscillates


def vibration_modulus(case: Case, stiffness: float) -> float:
    """Evib: the modulus at which Lundberg's drum, on Hertz's contact length, is this stiff."""
    drum = case.machine.single_drums()[case.machine.leading_drum]
    assert isinstance(drum, DrumMachine)
    plane_modulus = stiffness / drum.width
    for _ in range(10):  # each turn gains a digit
        length = min(drum.hertz_length(plane_modulus), drum.width)
        plane_modulus = 2 * stiffness * (_LUNDBERG + math.log(drum.width / length)) / (math.pi * drum.width)
    return plane_modulus * (1 - getattr(case.ground, "poisson_ratio", USUAL_POISSON_RATIO) ** 2)


@lru_cache(maxsize=8192)  # a sweep asks for every CMV, and then for every RMV
def meters(system: TwoMass, settled: Settled) -> MeterValues:
    """From the drum's vertical acceleration. A drum that stays in contact moves as a sine, and reads 0."""
    motion = settled.motion
    if not motion.flight_share:
        return MeterValues(0.0, 0.0)
    history = solver.history(system, settled, motion.period or IRREGULAR_CYCLES)
    if motion.period:
        return periodic_meter_values(history.time, history.acceleration, motion.period)
    lines = spectrum(history.time, history.acceleration, 32 * IRREGULAR_CYCLES, periodic=False)
    return meter_values(lines, system.frequency)
