"""What an operator can switch a machine to, and the vibration that each sends to the neighbours."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...core import units as u
from ...machines.machine import Machine
from ...machines.setting_edits import drum_angle, has_directed_drum, short_setting_names
from ...site.job import Job
from ...site.neighbours import LIMITS, DrumSource

_FLATTER = tuple(map(math.radians, (30, 45, 60, 75)))  # to which a directed exciter is turned; assumed
STATIC = "Static"


class Gear(NamedTuple):
    """One of a machine's settings, with a directed exciter at one angle."""

    machine: Machine  # switched to it
    setting: int | None  # its place in the settings of the machine as typed. None with the vibration off
    angle: float | None = None  # where it is not the typed one

    @property
    def is_as_typed(self) -> bool:
        return self.setting == 0 and self.angle is None

    def name(self, typed: Machine, units: u.UnitSystem) -> str:
        if self.setting is None or self.machine.is_static:
            return STATIC
        if not typed.settings:
            return u.FREQUENCY.text(typed.working_frequency, units)
        name = short_setting_names(typed, units)[self.setting]
        if not has_directed_drum(typed):
            return name
        angle = u.ANGLE.text(self.machine.value(typed.angle_key or ""), units)
        return f"{name} at {angle}" if len(typed.settings) > 1 else f"Exciter at {angle}"


@lru_cache(maxsize=512)
def gears_of(machine: Machine) -> tuple[Gear, ...]:
    """The one that strikes hardest first."""
    if not machine.settings or machine.is_static:
        return (Gear(machine, 0),)
    ranked = []
    for index, moment in enumerate(machine.setting_moments):
        switched, key = machine.switched(index), machine.angle_key or ""
        own = drum_angle(machine)
        ranked.append((moment * math.cos(own), Gear(switched, index)))
        if moment and has_directed_drum(machine):
            angles = [math.copysign(angle, own) for angle in _FLATTER if angle > abs(own) + 1e-6]
            ranked += [(moment * math.cos(a), Gear(switched.changed(**{key: a}), index, a)) for a in angles]
    ranked.sort(key=lambda pair: (-float(f"{pair[0]:.2g}"), -pair[1].machine.working_frequency))
    return tuple(gear for _, gear in ranked)


def gears_with_static(machine: Machine) -> tuple[Gear, ...]:
    """The last has the vibration off, if the machine can still be driven like that."""
    stopped = None if machine.is_static else machine.stopped()
    return (*gears_of(machine), Gear(stopped, None)) if stopped else gears_of(machine)


@lru_cache(maxsize=512)
def vibration_source(machine: Machine) -> DrumSource | None:
    """None where no formula is known: for plates, rammers, tyres, and drums that only oscillate."""
    if machine.is_static:
        return DrumSource(0, 0.0, machine.working_width)
    upright = [drum for drum in machine.running_drums() if not drum.oscillates]
    if not machine.traits.has_drum or not upright:
        return None
    return DrumSource(len(upright), max(drum.value("nominal_amplitude") for drum in upright), machine.working_width)


def ground_vibration(machine: Machine, job: Job) -> float | None:
    """Steady, at the job's building."""
    source = vibration_source(machine)
    return float(source.steady.at(job.building_distance)) if source and job.building_distance else None


def safe_distance(machine: Machine, job: Job) -> float | None:
    """From which steady rolling keeps within the building's limit."""
    source = vibration_source(machine)
    return source.steady.distance_for(LIMITS[job.building].lasting) if source else None


def start_distance(machine: Machine, job: Job) -> float | None:
    """The same for starting and stopping the vibration."""
    source = vibration_source(machine)
    return source.start_up.distance_for(LIMITS[job.building].passing) if source else None


def allowed_gears(machine: Machine, job: Job) -> tuple[Gear, ...]:
    """Those that the building allows. If it allows none, the vibration is off."""
    limit = LIMITS[job.building].lasting
    quiet = tuple(gear for gear in gears_of(machine) if (ground_vibration(gear.machine, job) or 0) <= limit)
    return quiet or (Gear(machine.stopped() or machine, None),)
