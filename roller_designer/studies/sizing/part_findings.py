"""What is wrong with a machine's parts, and where they disagree with the model."""

import math
from collections.abc import Iterator

from ...core import units as u
from ...core.finding import NOTE, WARNING, Finding
from ...machines.parts.choosing import wanted_moments
from ...machines.parts.inputs import BASE, BEARINGS, DRIVE, DRUM, MOUNTS, OPERATOR, WEIGHTS
from ...machines.requirements import WEIGHTED
from ..findings import thesis_rules
from ..findings.all_rules import findings
from .bearings import SHAFT_SAFETY, UNLISTED, top_speed
from .fitting import weights_room
from .sizes import ROUNDING, Sized

_TO_DRIVE = "or let them drive the model"


def sizing_findings(sized: Sized, units: u.UnitSystem = u.UnitSystem.SI) -> list[Finding]:
    """Those of every part, and the thesis's design rules. Warnings first."""
    found = [finding for group in sized.groups for finding in part_findings(sized, group, units)]
    found += [finding for finding in findings(sized.point, units) if finding.code == "bearing_capacity"]
    return sorted(found + rule_findings(sized, units), key=lambda finding: finding.level != WARNING)


def rule_findings(sized: Sized, units: u.UnitSystem) -> list[Finding]:
    """The thesis's design rules that the machine breaks, or else the kind of machine that they make it."""
    broken = [finding for rule in thesis_rules.RULES for finding in rule(sized.point, units)]
    return broken or list(thesis_rules.kind_of_machine(sized.point, units))


def part_findings(sized: Sized, group: str, units: u.UnitSystem) -> list[Finding]:
    """Those of one group of parts."""
    values = {key: value for key, value in sized.values.items() if value is not None}
    rules = {DRUM: _body, BASE: _body, WEIGHTS: _weights, MOUNTS: _buffers, BEARINGS: _bearings, DRIVE: _drive}
    rules[OPERATOR] = _exposure
    return list(rules[group](sized, values, units))


def _differs(given: float, wanted: float) -> bool:
    return not math.isclose(given, wanted, rel_tol=ROUNDING)


def _body(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    machine, body, weights = sized.assembly.machine, sized.assembly.body, sized.assembly.weights
    assert body
    if _differs(body.mass, machine.vibrating_mass):
        message = (
            f"These parts weigh {u.MASS.text(body.mass, units)}, but the motion is worked out for "
            f"{u.MASS.text(machine.vibrating_mass, units)}. Change their sizes, {_TO_DRIVE}."
        )
        yield Finding(NOTE, "mass_differs", message, "parts", "body_drives")
    if weights and weights.mass > body.other_mass:
        message = (
            f"The other mass, {u.MASS.text(body.other_mass, units)}, must hold the whole exciter, whose weights alone "
            f"are {u.MASS.text(weights.mass, units)}."
        )
        yield Finding(WARNING, "no_mass_for_exciter", message, "parts", "other_mass")


def _weights(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    machine, weights = sized.assembly.machine, sized.assembly.weights
    assert weights
    high, low = wanted_moments(machine)
    if not sized.assembly.parts.weights_drive:
        amplitudes = [("high", weights.high, high, "thickness")]
        amplitudes += [("low", weights.low, low, "second_thickness")] if low else []
        for name, given, wanted, key in amplitudes:
            if _differs(given, wanted):
                where = f" at the {name} amplitude" if low else ""
                phase = None if low else values.get("phase_needed_rad")
                cure = "Change their size" if phase is None else f"Set a phase of {u.ANGLE.text(phase)}"
                message = (
                    f"The weights give {u.MOMENT.text(given, units)}{where}, but motion, power and bearings are for "
                    f"{u.MOMENT.text(wanted, units)}. {cure}, {_TO_DRIVE}."
                )
                yield Finding(NOTE, "moment_differs", message, "parts", key if phase is None else "phase")
    swept, (room, has_housing) = 2 * weights.fixed.outer_radius, weights_room(sized.assembly)
    if swept >= room:
        message = (
            f"The weights sweep {u.SIZE.text(swept, units)}, and the {'housing' if has_housing else 'drum'} leaves "
            f"them {u.SIZE.text(room, units)}. Make them smaller and thicker."
        )
        yield Finding(WARNING, "weights_too_large", message, "parts", "outer_radius")
    if weights.length > machine.working_width or weights.mass > machine.vibrating_mass:
        message = (
            f"The weights are {u.SIZE.text(weights.length, units)} long and weigh {u.MASS.text(weights.mass, units)}, "
            f"which the {machine.traits.part.lower()} cannot hold. A larger radius gives the moment with less of both."
        )
        yield Finding(WARNING, "weights_too_long", message, "parts", "outer_radius")


def _buffers(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    machine, parts, buffers = sized.assembly.machine, sized.assembly.parts, sized.assembly.buffers
    assert buffers
    if _differs(buffers.stiffness, modelled := machine.value("isolator_stiffness")):
        message = (
            f"These buffers give {u.STIFFNESS.text(buffers.stiffness, units)}, but the motion is worked out for "
            f"{u.STIFFNESS.text(modelled, units)}. Change their size, {_TO_DRIVE}."
        )
        yield Finding(NOTE, "stiffness_differs", message, "parts", "buffers_drive")
    if values["buffer_strain"] > (limit := machine.requirements.buffer_strain):
        message = (
            f"The rubber's shear strain is {u.PERCENT.text(values['buffer_strain'])}, over the limit of "
            f"{u.PERCENT.text(limit)}. Use more buffers, or wider and higher ones."
        )
        yield Finding(WARNING, "buffer_strain", message, "parts", "buffer_height")
    if values.get("buffer_room_used", 0) > 1:
        size = f"{buffers.isolators} buffers of {u.SIZE.text(buffers.buffer_diameter, units)}"
        message = (
            f"{size} do not fit the {machine.traits.part.lower()}: they need "
            f"{u.PERCENT.text(values['buffer_room_used'])} of the room. Use softer isolators, or harder rubber."
        )
        yield Finding(WARNING, "buffers_do_not_fit", message, "parts", "buffer_diameter")
    if values["buffer_warming_k"] > (most := machine.requirements.buffer_warming):
        message = (
            f"The rubber's core runs {u.WARMING.text(values['buffer_warming_k'], digits=2)} warmer than its surface, "
            f"over the limit of {u.WARMING.text(most)}. Use more and slimmer buffers, or softer rubber."
        )
        yield Finding(WARNING, "buffer_heat", message, "parts", "buffer_hardness")
    if values.get("isolation", 1) < parts.wanted_isolation - 5e-4:
        message = (
            f"The isolators pass on {u.PERCENT.text(1 - values['isolation'], digits=2)} of the amplitude, where "
            f"{u.PERCENT.text(1 - parts.wanted_isolation, digits=2)} is wanted. Soften them to at most "
            f"{u.STIFFNESS.text(values['stiffness_needed_n_m'], units)}."
        )
        place = ("parts", "buffer_diameter") if parts.buffers_drive else ("machine", "isolator_stiffness")
        yield Finding(NOTE, "isolation_short", message, *place)


def _bearings(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    parts, bearing = sized.assembly.parts, sized.assembly.bearing
    wanted = parts.wanted_life
    assert bearing
    if values.get("bearing_life_s", math.inf) < 0.995 * wanted:
        message = (
            f"The bearings' L10 life is {u.HOURS.text(values['bearing_life_s'])}, short of the wanted "
            f"{u.HOURS.text(wanted)}. That needs a rating of {u.FORCE.text(values['rating_needed_n'], units)}, or "
            "more bearings."
        )
        yield Finding(WARNING, "bearing_life", message, "parts", "bearing" if parts.bearing else "bearing_rating")
    if bearing.name == UNLISTED:
        message = "No bearing in the catalogue lasts, fits and is fast enough. Use more bearings, or enter your own."
        yield Finding(WARNING, "no_bearing", message, "parts", "bearing")
    if (speed := top_speed(sized.assembly.machine)) > (bearing.bearing_speed or math.inf):
        turns, limit = (u.SHAFT_SPEED.text(each or 0) for each in (speed, bearing.bearing_speed))
        message = f"The exciter turns at {turns}, over the bearing's limit of {limit}. Use more and smaller ones."
        yield Finding(WARNING, "bearing_speed", message, "parts", "bearing")
    if (outside := bearing.bearing_outside or 0) > values.get("bearing_room_m", math.inf):
        message = (
            f"The bearing is {u.SIZE.text(outside, units)} across, and the housing leaves it "
            f"{u.SIZE.text(values['bearing_room_m'], units)}. Use more and smaller ones, or a wider housing."
        )
        yield Finding(WARNING, "bearing_too_large", message, "parts", "bearing")
    if values.get("shaft_safety", math.inf) < SHAFT_SAFETY:
        message = (
            f"The shaft's safety in fatigue is {values['shaft_safety']:.2f}, under the {SHAFT_SAFETY} assumed to be "
            "needed. Use a wider bore, a shorter span or a stronger steel."
        )
        yield Finding(WARNING, "shaft_fatigue", message, "parts", "bearing_span")


def _drive(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    machine, drive = sized.assembly.machine, sized.drive
    if drive is None:
        return
    key = "drive_torque" if sized.assembly.parts.drive_torque or not drive.motor else "motor"
    torque, limit = u.TORQUE.text(drive.torque, units), machine.requirements.run_up_time
    if "stall_frequency_hz" in values:
        message = (
            f"On {torque} the exciter stalls at {u.FREQUENCY.text(values['stall_frequency_hz'], units)}. It needs more."
        )
        yield Finding(WARNING, "stall", message, "parts", key)
    elif drive.time > limit:
        message = f"On {torque} the run-up takes {u.TIME.text(drive.time)}, over the limit of {u.TIME.text(limit)}."
        yield Finding(WARNING, "slow_run_up", message, "parts", key)
    if sized.names[DRIVE][1] == UNLISTED:
        message = f"No motor in the catalogue gives {torque} at this speed. Use two, or gears, and type their torque."
        yield Finding(
            NOTE if sized.assembly.parts.drive_torque else WARNING, "no_motor", message, "parts", "drive_torque"
        )
    if motor := drive.motor:
        if top_speed(machine) > motor.top_speed:
            message = f"The exciter turns faster than the motor's top speed of {u.SHAFT_SPEED.text(motor.top_speed)}."
            yield Finding(WARNING, "motor_speed", message, "parts", "motor")
        if values["working_pressure_pa"] > motor.rated_pressure:
            rated = u.HYDRAULIC_PRESSURE.text(motor.rated_pressure, units)
            yield Finding(WARNING, "motor_pressure", f"The motor works above its rated {rated}.", "parts", "motor")


def _exposure(sized: Sized, values: dict[str, float], units: u.UnitSystem) -> Iterator[Finding]:
    if sized.vibration and values["daily_exposure_m_s2"] > values["action_value_m_s2"]:
        over_limit = values["daily_exposure_m_s2"] > values["limit_value_m_s2"]
        which = "limit" if over_limit else "action"
        message = (
            f"The estimated A(8), {WEIGHTED.text(values['daily_exposure_m_s2'], digits=2)}, is over the EU "
            f"{sized.vibration.weighting.label} {which} value, which is reached in "
            f"{u.MINUTES.text(values[f'time_to_{which}_s'], digits=2)}. Put the seat or handle on a softer spring, "
            "or soften the frame's mounts."
        )
        yield Finding(WARNING if over_limit else NOTE, "daily_exposure", message, "parts", "seat_frequency")
