"""What turns the exciter: a hydraulic motor, or the engine through a belt or gears. And how it runs up."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ...core.errors import InputError
from ...core.units import GRAVITY
from ...dynamics.run_up import PATIENCE, Exciter, RunUp, run_up
from ...machines.machine import Machine
from ...machines.parts import catalogue, choosing
from ...machines.parts.catalogue import Motor
from ..response.points import Point
from . import components
from .assembly import Assembly, is_hydraulic

# All assumed.
TORQUE_EFFICIENCY, VOLUME_EFFICIENCY = 0.92, 0.95  # of a hydraulic motor
ENGINE_SPEED = 60.0  # Hz, of a plate's or a rammer's engine
_LIGHT_RELIEF, _HEAVY_RELIEF, _HEAVY_DRUM = 2.1e7, 3.5e7, 2500.0  # Pa on small tandems and on single drums; kg
_TORQUE_RESERVE = 1.25  # over the running torque
_TIME_SHARE = 0.7  # of the limit on run-up, that a chosen motor may take
_MOST_TRIED = 6
_POWER_PER_MASS = 20.0  # W/kg, of a plate whose engine is not known
_GYRATION = 0.2  # of the drum's width, for weights whose sizes contradict one another


class Drive(NamedTuple):
    motor: Motor | None
    pressure: float | None  # of the relief valve
    torque: float
    inertia: float
    runs: list[RunUp]  # at each setting

    @property
    def slowest(self) -> int:
        """The setting that stalls, or else takes longest."""
        return max(range(len(self.runs)), key=lambda index: self.runs[index].time or math.inf)

    @property
    def time(self) -> float:
        """PATIENCE stands for a stall."""
        return self.runs[self.slowest].time or PATIENCE


def running_torque(point: Point, assembly: Assembly) -> float:
    return components.power_with(point, assembly.parts) * assembly.parts.efficiency / point.system.omega


def motor_torque(motor: Motor, pressure: float) -> float:
    return pressure * motor.displacement * TORQUE_EFFICIENCY / math.tau


def exciter_inertia(assembly: Assembly) -> float:
    machine, parts = assembly.machine, assembly.parts
    if not parts.exciter_inertia:
        with suppress(InputError):
            return (assembly.weights or choosing.chosen_weights(machine, parts)).inertia
    return parts.exciter_inertia or max(machine.setting_moments) * _GYRATION * machine.working_width


def upright_moment(machine: Machine) -> float:
    """Of an oscillating exciter, one weight falls as the other rises."""
    lean = machine.value(machine.angle_key) if machine.angle_key else 0.0
    return 0.0 if machine.oscillates else machine.setting_moments[0] * math.cos(lean)


def _run(point: Point, assembly: Assembly, inertia: float, torque: float) -> RunUp:
    machine, system = point.case.machine, point.system
    friction = components.friction_power(point, assembly.parts) / system.omega
    drag = (friction + point.motion.shear_work / math.tau) / system.omega**2
    return run_up(system._replace(mechanism=None), Exciter(upright_moment(machine), inertia, torque, drag))


def drive_of(points: Sequence[Point], assembly: Assembly) -> Drive:
    """`points` are those of each setting that vibrates."""
    machine, parts, inertia = assembly.machine, assembly.parts, exciter_inertia(assembly)

    def driven(motor: Motor | None, pressure: float | None, torque: float) -> Drive:
        return Drive(motor, pressure, torque, inertia, [_run(point, assembly, inertia, torque) for point in points])

    if not is_hydraulic(machine):
        power = machine.engine_power or _POWER_PER_MASS * machine.total_mass
        return driven(None, None, parts.drive_torque or power * parts.efficiency / max(p.system.omega for p in points))

    def relief(motor: Motor) -> float:
        usual = _HEAVY_RELIEF if machine.total_mass > _HEAVY_DRUM else _LIGHT_RELIEF
        return parts.relief_pressure or min(usual, motor.rated_pressure)

    def with_motor(motor: Motor) -> Drive:
        return driven(motor, relief(motor), parts.drive_torque or motor_torque(motor, relief(motor)))

    if named := catalogue.motor_named(parts.motor):
        return with_motor(named)
    allowed = _TIME_SHARE * machine.requirements.run_up_time
    needed = parts.drive_torque or max(_least_torque(point, assembly, inertia, allowed) for point in points)
    speed = max(point.system.frequency for point in points)
    fast = [each for each in catalogue.motors() if each.top_speed >= speed and each.rated_pressure >= relief(each)]
    strong = [each for each in fast if motor_torque(each, relief(each)) >= needed]
    for motor in strong[:_MOST_TRIED]:
        if (found := with_motor(motor)).time <= allowed or parts.drive_torque:
            return found
    return found if strong else driven(None, None, needed)


def _least_torque(point: Point, assembly: Assembly, inertia: float, time: float) -> float:
    running = running_torque(point, assembly)
    lifting = upright_moment(point.case.machine) * GRAVITY
    return max(_TORQUE_RESERVE * running, lifting, inertia * point.system.omega / time + running / 2)
