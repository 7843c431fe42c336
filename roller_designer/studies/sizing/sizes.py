"""Size a machine's parts for the worst of its settings, and estimate what its operator feels."""

import math
from functools import lru_cache
from typing import NamedTuple

from ...core import units as u
from ...core.inputs import ASSUMED
from ...design.sizing import Sizing
from ...machines.case import Case
from ...machines.common_inputs import USUAL_LOSS_FACTOR
from ...machines.parts.inputs import BEARINGS, DRIVE, MOUNTS, OPERATOR, Parts
from ...machines.parts.shapes import Base, Buffers, Drum, Weights, shear_modulus
from ...machines.parts.stock_buffers import room_in, warming
from ...machines.setting_edits import setting_names
from ..findings.across_settings import setting_cases
from ..response.points import Point, working_point
from ..response.results import RESULTS
from . import components
from .assembly import Assembly, assemble, is_hydraulic, part_groups
from .bearings import UNLISTED, Mounting
from .components import Mount
from .drive import ENGINE_SPEED, TORQUE_EFFICIENCY, VOLUME_EFFICIENCY, Drive, drive_of, running_torque, upright_moment
from .drums import drum_cases
from .size_table import SIZES, Size
from .vibration import (
    Vibration,
    daily_exposure,
    has_frame_vibration,
    operator_vibration,
    settled_history,
    time_to_reach,
    weighted_vibration,
    weighting_for,
)

ROUNDING = 0.03  # parts within this share of what the model uses agree with it, as sizes rounded for a drawing do
Values = dict[str, float | None]


class Sized(NamedTuple):
    point: Point  # at the working setting
    points: list[Point]  # at each setting that vibrates
    assembly: Assembly
    values: Values  # by the keys of SIZES; what does not apply to the machine is absent
    vibration: Vibration | None
    worst: dict[str, Point]  # by group, the setting that its figures are for
    drum: str = ""  # its name, if the machine has two
    drive: Drive | None = None
    alike: int = 1  # how many drums it stands for

    @property
    def names(self) -> dict[str, tuple[str, str, str]]:
        """By group, the part that is ordered by name: its label, its name, and "assumed" if nobody chose it."""
        parts, bearing, names = self.assembly.parts, self.assembly.bearing, {}
        if bearing:
            names[BEARINGS] = ("Bearing", bearing.name, "" if parts.bearing or parts.bearing_rating else ASSUMED)
        if self.drive and is_hydraulic(self.assembly.machine):
            name = self.drive.motor.name if self.drive.motor else UNLISTED
            names[DRIVE] = ("Motor", name, "" if parts.motor else ASSUMED)
        elif "drive_ratio" in self.values:
            names[DRIVE] = ("Transmission", "Belt" if self.assembly.machine.has_eccentric else "Gears", ASSUMED)
        return names

    @property
    def groups(self) -> list[str]:
        return part_groups(self.point.case.machine)

    def rows(self, group: str) -> list[tuple[Size, float | None]]:
        """What is worth reading: a figure that only repeats another, or cancels to nothing, is left out."""
        weights, idle = self.assembly.weights, set()
        if weights:
            unneeded = {
                "greatest_moment_kg_m": not weights.phase,
                "least_moment_kg_m": not weights.reverses,
                "low_amplitude_m": not weights.reverses,
                "eccentric_moment_kg_m": weights.reverses,
                "phase_needed_rad": weights.reverses or not weights.share,
            }
            idle |= {key for key, is_unneeded in unneeded.items() if is_unneeded}
        if math.isclose(self.values.get("sag_m") or 0, self.values.get("deflection_m") or 0):
            idle.add("deflection_m")
        sizes = SIZES[group] if group in self.groups else ()
        return [(size, self.values[size.key]) for size in sizes if size.key in self.values.keys() - idle]

    def table(self, group: str, units: u.UnitSystem) -> list[tuple[str, str, str]]:
        """Rows of label, value and "assumed" or nothing, for a printed table."""
        rows = [
            (size.label, size.text(value, units), self.assembly.parts.origin(size.input) if size.input else "")
            for size, value in self.rows(group)
        ]
        return [self.names[group], *rows] if group in self.names else rows

    def worst_setting(self, group: str, units: u.UnitSystem) -> str:
        """A sentence that names the setting that a group's figures are for. Empty if there is only one."""
        if group not in self.worst or len(settings := self.worst[group].case.machine.settings) < 2:
            return ""
        return (
            f"The worst of the {len(settings)} settings is {setting_names(self.worst[group].case.machine, units)[0]}."
        )


def size_drums(case: Case, sizing: Sizing, start_up: float) -> list[Sized]:
    """One for each drum that differs. `start_up` is the time in which the exciter reaches its speed."""
    return [_sized(drum.case, sizing, start_up)._replace(drum=drum.name, alike=drum.alike) for drum in drum_cases(case)]


def size_machine(case: Case, sizing: Sizing, start_up: float) -> Sized:
    """Of two drums, the front one."""
    return size_drums(case, sizing, start_up)[0]


@lru_cache(maxsize=32)
def _sized(case: Case, sizing: Sizing, start_up: float) -> Sized:
    assembly, point = assemble(case.machine, sizing), working_point(case)
    parts, sizes = assembly.parts, {**assembly.sizes, "weight_sets": assembly.parts.weight_sets}
    groups = part_groups(case.machine)
    values: Values = {size.key: sizes[size.input] for name in groups for size in SIZES[name] if size.input in sizes}
    values |= _body(assembly.body) if assembly.body else {}
    points = [working_point(each) for each in setting_cases(case) if not each.machine.is_static]
    worst: dict[str, Point] = {}
    if assembly.buffers:
        buffers = assembly.buffers
        worst[MOUNTS] = max(points or [point], key=lambda each: buffer_strain(each, buffers))
        values |= _buffers(worst[MOUNTS], buffers)
        values["buffer_room_used"] = room_in(assembly.body).used(buffers) if assembly.body else None
        values["buffer_warming_k"] = max((buffer_warming(each, buffers) for each in points), default=0.0)
    if not points:
        return Sized(point, points, assembly, values, None, worst)
    worst[DRIVE] = max(points, key=lambda each: components.power_with(each, parts))
    values |= _drive(worst[DRIVE], points, parts)
    drive = None
    if assembly.weights and assembly.mounting:
        drive = drive_of(points, assembly)
        worst[BEARINGS] = max(points, key=lambda each: components.rating_needed(each, parts))
        values |= _weights(point, points, assembly.weights)
        values |= _bearings(worst[BEARINGS], parts, assembly.mounting)
        values |= _run_up(drive, points, assembly, start_up)
    if assembly.buffers:
        values |= _isolation(min(points, key=lambda each: each.system.frequency), parts, assembly.buffers.isolators)
    vibration = None
    if has_frame_vibration(points[0].case.machine):
        felt = [(weighted_vibration(each, weighting_for(case.machine, parts)), each) for each in points]
        vibration, worst[OPERATOR] = max(felt, key=lambda pair: pair[0].weighted)
        values |= _exposure(vibration, max(operator_vibration(each, parts) for each in points), parts)
    return Sized(point, points, assembly, values, vibration, worst, drive=drive)


def _body(body: Drum | Base) -> Values:
    if isinstance(body, Base):
        return {"base_mass_kg": body.plate_mass, "body_mass_kg": body.mass}
    return {
        **({"pads_mass_kg": body.pad_mass} if body.pad_mass else {}),
        "shell_mass_kg": body.shell.mass,
        "head_plates_mass_kg": body.plates_mass,
        "body_mass_kg": body.mass,
        "drum_inertia_kg_m2": body.polar_inertia,
        "rocking_inertia_kg_m2": body.rocking_inertia,
    }


def _weights(working: Point, points: list[Point], weights: Weights) -> Values:
    machine = working.case.machine
    wanted = machine.setting_moments[0]
    highest = max(points, key=lambda each: (each.case.machine.setting_moments[0], each.system.frequency))
    return {
        "weights_mass_kg": weights.mass,
        "eccentricity_m": weights.fixed.moment / weights.fixed.mass,
        "weights_moment_kg_m": weights.high,
        "high_amplitude_m": weights.high / machine.shaken_mass,
        "weights_force_n": weights.high * highest.system.omega**2,
        "least_moment_kg_m": weights.low,
        "low_amplitude_m": weights.low / machine.shaken_mass,
        "greatest_moment_kg_m": weights.fixed_moment * (1 + weights.share),
        "eccentric_moment_kg_m": wanted,
        "phase_needed_rad": _phase_needed(weights, wanted),
    }


def _phase_needed(weights: Weights, moment: float) -> float | None:
    """Near either stop the phase is so sensitive that a rounded size would seem to call for many degrees."""
    for phase, given in ((weights.phase, weights.high), (math.pi, weights.low)):
        if math.isclose(given, moment, rel_tol=ROUNDING):
            return phase
    return components.phase_for(weights.share, moment / weights.fixed_moment, ROUNDING) if moment else None


def _drive(hungriest: Point, points: list[Point], parts: Parts) -> Values:
    values: Values = {
        "vibration_power_w": RESULTS["vibration_power_w"].of(hungriest),
        "drive_power_w": components.power_with(hungriest, parts),
    }
    if hungriest.case.machine.has_eccentric:
        values["friction_power_w"] = components.friction_power(hungriest, parts)
    if hungriest.case.machine.is_driven:
        torques = (components.power_with(each, parts) * parts.efficiency / each.system.omega for each in points)
        values["running_torque_n_m"] = max(torques)
        if not is_hydraulic(hungriest.case.machine):
            values["drive_ratio"] = max(each.system.frequency for each in points) / ENGINE_SPEED
    return values


def _run_up(drive: Drive, points: list[Point], assembly: Assembly, start_up: float) -> Values:
    slowest, running = drive.runs[drive.slowest], [running_torque(each, assembly) for each in points]
    values: Values = {
        "starting_torque_n_m": max(
            max(upright_moment(each.case.machine) * u.GRAVITY, load) + drive.inertia * each.system.omega / start_up
            for each, load in zip(points, running, strict=True)
        ),
        "drive_torque_n_m": drive.torque,
        "exciter_inertia_kg_m2": drive.inertia,
        "run_up_time_s": slowest.time,
        **({} if slowest.time else {"stall_frequency_hz": slowest.stall_frequency}),
        **({"run_up_swing_m": max(each.frame_swing for each in drive.runs)} if assembly.buffers else {}),
    }
    if motor := drive.motor:
        pressures = [math.tau * torque / (motor.displacement * TORQUE_EFFICIENCY) for torque in running]
        flows = [motor.displacement * each.system.frequency / VOLUME_EFFICIENCY for each in points]
        values |= {
            "motor_displacement_m3": motor.displacement,
            "relief_pressure_pa": drive.pressure,
            "working_pressure_pa": max(pressures),
            "oil_flow_m3_s": max(flows),
            "hydraulic_power_w": max(map(math.prod, zip(pressures, flows, strict=True))),
        }
    return values


def _bearings(hardest: Point, parts: Parts, mounted: Mounting) -> Values:
    life, shaft = components.bearing_life(hardest, parts, mounted.bearing.bearing_rating), mounted.shaft
    return {
        "bearing_load_n": components.bearing_load(hardest, parts),
        "rating_needed_n": components.rating_needed(hardest, parts),
        "bearing_life_s" if parts.bearing_rating or parts.bearing else "assumed_bearing_life_s": life,
        **({"bearing_room_m": mounted.room} if math.isfinite(mounted.room) else {}),
        **({"shaft_stress_pa": shaft.stress, "shaft_safety": shaft.safety} if shaft else {}),
    }


def buffer_strain(point: Point, buffers: Buffers) -> float:
    """The most that the rubber is sheared, over its height."""
    sag = buffers.sag(point.case.machine.sprung_mass)
    motion = point.motion
    history = settled_history(point.system, point.settled)
    rocking = max(motion.amplitude, motion.left_amplitude, motion.right_amplitude) - motion.amplitude
    down = float(abs(sag + history.frame_displacement - history.displacement).max()) + rocking
    # A twisted drum moves the buffers level with its axis up and down, and by no more than its shell.
    along = motion.tangential_amplitude
    if along and not point.case.machine.traits.has_drum:  # a plate's includes its uneven travel, which the frame shares
        along = min(along, point.case.machine.value("nominal_amplitude"))
    return (down + along if point.case.machine.oscillates else math.hypot(down, along)) / buffers.buffer_height


def buffer_warming(point: Point, buffers: Buffers) -> float:
    """A viscous damper is not taken for rubber, which then has its usual loss factor."""
    system = point.system
    power = point.motion.isolator_work * system.frequency
    if power and not system.has_loss_factor:
        power *= USUAL_LOSS_FACTOR * system.isolator_stiffness / (system.isolator_damping * system.omega)
    return warming(buffers, power)


def _buffers(point: Point, buffers: Buffers) -> Values:
    weight = point.system.frame_mass * u.GRAVITY
    return {
        "shear_modulus_pa": shear_modulus(buffers.buffer_hardness),
        "buffer_stiffness_n_m": buffers.stiffness / buffers.isolators,
        "buffers_stiffness_n_m": buffers.stiffness,
        "isolator_load_n": weight / buffers.isolators,
        "sag_m": buffers.sag(point.case.machine.sprung_mass),
        "buffer_strain": buffer_strain(point, buffers),
        "deflection_m": weight / point.system.isolator_stiffness,
    }


def mount_of(point: Point) -> Mount:
    """The frame on its isolators."""
    system = point.system
    mass, stiffness, damping = system.frame_mass, system.isolator_stiffness, system.isolator_damping
    natural = math.sqrt(stiffness / mass) / math.tau
    if system.has_loss_factor:
        return Mount(natural, loss_factor=damping * system.omega / stiffness)
    return Mount(natural, damping_ratio=damping / (2 * math.sqrt(stiffness * mass)))


def _isolation(point: Point, parts: Parts, count: int) -> Values:
    system, mount = point.system, mount_of(point)
    needed = mount.passing(1 - parts.wanted_isolation, system.frequency).natural
    stiffness = system.frame_mass * (math.tau * needed) ** 2
    return {
        "isolation": 1 - float(mount.passed(system.frequency)),
        "stiffness_needed_n_m": stiffness,
        "stiffness_each_n_m": stiffness / count,
        "damping_needed_ns_m": 2 * mount.damping_ratio * math.sqrt(stiffness * system.frame_mass)
        + mount.loss_factor * stiffness / system.omega,
        "deflection_needed_m": system.frame_mass * u.GRAVITY / stiffness,
        "mount_frequency_hz": needed,
    }


def _exposure(vibration: Vibration, felt: float, parts: Parts) -> Values:
    weighting = vibration.weighting
    return {
        "frame_vibration_m_s2": vibration.weighted,
        "operator_vibration_m_s2": felt,
        "daily_exposure_m_s2": daily_exposure(felt, parts.daily_exposure),
        "action_value_m_s2": weighting.action_value,
        "limit_value_m_s2": weighting.limit_value,
        "time_to_action_s": time_to_reach(weighting.action_value, felt),
        "time_to_limit_s": time_to_reach(weighting.limit_value, felt),
    }
