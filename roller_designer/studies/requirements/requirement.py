"""The requirements that apply to a machine, each with its limit. Nothing here needs the motion."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ...core import units as u
from ...machines.case import Case
from ...machines.eccentric import is_level
from ...machines.equivalent_ground import equivalent_ground
from ...machines.machine import Machine
from ...machines.requirements import WEIGHTED
from ...site.ground import Ground
from ...site.layered_ground import LayeredGround
from ...site.uniform_grounds import HalfSpaceGround
from ..findings.mass_rules import MASS_ROUNDING
from ..planning.gears import gears_of
from ..sizing.assembly import Assembly, is_hydraulic
from ..sizing.bearings import SHAFT_SAFETY
from ..sizing.vibration import has_frame_vibration, weighting_for
from .usual_limits import usual_frame_vibration, usual_power

JUMP, HIGH_JUMP, RESONANCE, VIBRATION, EXPOSURE = "jump", "jump_high", "resonance", "frame_vibration", "exposure"
LIFE, STRAIN, WARMING, POWER = "bearing_life", "buffer_strain", "buffer_warming", "power"
RUN_UP, SPEED, SHAFT, FIT, BALANCE = "run_up", "bearing_speed", "shaft_safety", "fit", "mass_balance"
JUMPS = (JUMP, HIGH_JUMP)
FIXED = (RUN_UP, SPEED, SHAFT, FIT, BALANCE)  # the tolerance study takes these as designed
KEYS = (*JUMPS, RESONANCE, VIBRATION, EXPOSURE, LIFE, STRAIN, WARMING, POWER, *FIXED)
_FIRST_PASSES = 25e6  # Pa; assumed: a granular lift at about 90 % of standard Proctor


class Place(NamedTuple):
    """Of an input."""

    table: str
    key: str


class Requirement(NamedTuple):
    key: str
    label: str
    kind: u.Kind
    limit: float
    is_least: bool  # the value must reach the limit, and not stay under it
    limit_place: Place
    cure: str
    cure_place: Place
    assumed_part: str = ""  # says so, where the value rests on a part that nobody chose
    limit_is_assumed: bool = True

    def margin(self, value: float) -> float:
        """As a share of the limit. Negative where it fails."""
        return value / self.limit - 1 if self.is_least else 1 - value / self.limit

    def is_met_by(self, value: float) -> bool:
        # A machine that jumps on the very ground of the limit has not met it.
        return value > self.limit if self.key in JUMPS else self.margin(value) >= 0

    def limit_text(self, units: u.UnitSystem) -> str:
        return f"{'≥' if self.is_least else '≤'} {self.kind.text(self.limit, units)}"


def jump_ground(case: Case) -> tuple[Ground, float]:
    """The kind of ground on which the jump is sought, and the stiffness up to which there must be none."""
    ground, wanted = case.ground, case.machine.requirements
    if wanted.jump_modulus is None:
        return ground, case.ground_stiffness * (1 + wanted.value("jump_reserve"))
    if not isinstance(ground, HalfSpaceGround | LayeredGround):
        ground = equivalent_ground(case, HalfSpaceGround)
    return ground, wanted.jump_modulus


def high_jump_ground(case: Case) -> tuple[Ground, float]:
    """The same for the highest amplitude. Unless it is typed, it is never more than is asked of the lowest."""
    typed, in_moduli = case.machine.requirements.high_jump_modulus, case.ground
    if not isinstance(in_moduli, HalfSpaceGround | LayeredGround):
        in_moduli = equivalent_ground(case, HalfSpaceGround)
    return in_moduli, typed or min(_FIRST_PASSES, jump_ground(replace(case, ground=in_moduli))[1])


def requirements_of(case: Case, assembly: Assembly, whole: Machine) -> list[Requirement]:
    """Of one drum of the `whole` machine, which may be all of it. Empty if that is static."""
    if case.machine.is_static and not assembly.bearing:
        return []
    typed = {"parts": assembly.parts.model_fields_set, "requirements": case.machine.requirements.model_fields_set}
    return [
        need._replace(
            limit_is_assumed=need.limit_is_assumed and need.limit_place.key not in typed.get(need.limit_place.table, ())
        )
        for need in (*_of_motion(case, assembly), *_of_parts(case, assembly, whole), *_of_the_exciter(case, assembly))
    ]


# fmt: off
def _of_motion(case: Case, assembly: Assembly) -> Iterator[Requirement]:
    machine, wanted = case.machine, case.machine.requirements
    drive = Place("machine", machine.drive_key)
    if machine.has_eccentric and not (machine.traits.may_jump or machine.only_oscillates):
        has_lower = len(gears_of(machine)) > 1
        if has_lower:
            yield Requirement(
                HIGH_JUMP, "High jumps from", u.MODULUS, high_jump_ground(case)[1], is_least=True,
                limit_place=Place("requirements", "high_jump_modulus"),
                cure="Lower the high amplitude, or add frame mass.", cure_place=drive)
        ground, limit = jump_ground(case)
        yield Requirement(
            JUMP, "Low jumps from" if has_lower else "Jumps from", ground.quantities()[ground.stiffness_key].kind,
            limit, is_least=True,
            limit_place=Place("requirements", "jump_reserve" if wanted.jump_modulus is None else "jump_modulus"),
            cure="Lower the amplitude, raise the frequency or add frame mass.", cure_place=drive)
    if machine.has_eccentric and (machine.sprung_mass or not machine.traits.may_jump):
        yield Requirement(
            RESONANCE, "From resonance", u.PERCENT, wanted.resonance_gap, is_least=True,
            limit_place=Place("requirements", "resonance_gap"),
            cure="Change the frequency, or the stiffness that sets that resonance.",
            cure_place=Place("machine", "frequency"))
    pushes_level = machine.angle_key and is_level(machine.value(machine.angle_key))  # only the upright part is known
    if not pushes_level and ((machine.has_eccentric and not machine.only_oscillates) or has_frame_vibration(machine)):
        usual = usual_frame_vibration(machine, weighting_for(machine, assembly.parts))
        yield Requirement(
            VIBRATION, "Frame vibration", WEIGHTED, wanted.frame_vibration or usual, is_least=False,
            limit_place=Place("requirements", "frame_vibration"),
            cure="Soften the mounts, add frame mass or lower the amplitude.",
            cure_place=Place("machine", "isolator_stiffness") if assembly.buffers else drive)
    if has_frame_vibration(machine):
        legal = weighting_for(machine, assembly.parts).limit_value
        yield Requirement(
            EXPOSURE, "Daily exposure", WEIGHTED, wanted.exposure or legal, is_least=False,
            limit_place=Place("requirements", "exposure"), limit_is_assumed=False,
            cure="Put the seat or handle on a softer spring, or shorten the hours.",
            cure_place=Place("parts", "seat_frequency"),
            assumed_part="The seat or handle is assumed." if "seat_frequency" in assembly.parts.assumed else "")


def _of_parts(case: Case, assembly: Assembly, whole: Machine) -> Iterator[Requirement]:
    machine, wanted = case.machine, case.machine.requirements
    if assembly.bearing:
        is_chosen = not (assembly.parts.bearing_rating or assembly.parts.bearing)
        assumed = f"The bearing, {assembly.bearing.name}, was chosen to pass, and changes with the design."
        yield Requirement(
            LIFE, "Bearing life", u.HOURS, assembly.parts.wanted_life, is_least=True,
            limit_place=Place("parts", "wanted_life"),
            cure="Use stronger bearings or more of them, or lower the force.",
            cure_place=Place("parts", "bearing_rating" if assembly.parts.bearing_rating else "bearing"),
            assumed_part=assumed if is_chosen else "")
    if assembly.buffers:
        is_assumed = assembly.is_assumed("buffer_height") and assembly.is_assumed("buffer_diameter")
        yield Requirement(
            STRAIN, "Buffer strain", u.PERCENT, wanted.buffer_strain, is_least=False,
            limit_place=Place("requirements", "buffer_strain"),
            cure="Use more buffers, or wider and higher ones.", cure_place=Place("parts", "buffer_height"),
            assumed_part="The buffers' size is assumed." if is_assumed else "")
        if machine.is_driven:
            yield Requirement(
                WARMING, "Buffer warming", u.WARMING, wanted.buffer_warming, is_least=False,
                limit_place=Place("requirements", "buffer_warming"),
                cure="Use more and slimmer buffers, or softer rubber.", cure_place=Place("parts", "buffer_hardness"),
                assumed_part="The buffers' size is assumed." if is_assumed else "")
    dampers = ("spring_damping", "spring_damping_ratio") if machine.traits.strikes and machine.is_driven else ()
    is_guessed = bool(dampers) and not any(key in machine.typed() and not machine.origin(key) for key in dampers)
    yield Requirement(
        POWER, "Drive power", u.POWER, wanted.power or usual_power(whole), is_least=False,
        limit_place=Place("requirements", "power"),
        cure="Lower the amplitude or the frequency, or fit a larger engine.",
        cure_place=Place("machine", machine.drive_key),
        assumed_part="A third of it is the loss in the springs, which is assumed." if is_guessed else "")


def _of_the_exciter(case: Case, assembly: Assembly) -> Iterator[Requirement]:
    mounted, parts, wanted = assembly.mounting, assembly.parts, case.machine.requirements
    if not mounted:
        return
    is_chosen = is_hydraulic(case.machine) and not (parts.motor or parts.drive_torque)
    yield Requirement(
        RUN_UP, "Run-up time", u.TIME, wanted.run_up_time, is_least=False,
        limit_place=Place("requirements", "run_up_time"),
        cure="It needs more torque, or lighter weights.", cure_place=Place("parts", "drive_torque"),
        assumed_part="The motor was chosen to pass." if is_chosen else "")
    if mounted.bearing.bearing_speed:
        yield Requirement(
            SPEED, "Bearing speed", u.SHAFT_SPEED, mounted.bearing.bearing_speed, is_least=False,
            limit_place=Place("parts", "bearing_speed"), limit_is_assumed=False,
            cure="Use more and smaller bearings.", cure_place=Place("parts", "bearing"))
    if mounted.shaft:
        yield Requirement(
            SHAFT, "Shaft safety", u.NUMBER, SHAFT_SAFETY, is_least=True, limit_place=Place("parts", "bearing_span"),
            cure="Use a wider bore, a shorter span or a stronger steel.", cure_place=Place("parts", "bearing_span"))
    yield Requirement(
        FIT, "Room taken", u.PERCENT, 1.0, is_least=False, limit_place=Place("parts", "outer_radius"),
        limit_is_assumed=False, cure="", cure_place=Place("parts", "outer_radius"))


def balance_requirement() -> Requirement:
    place = Place("machine", "operating_mass")
    return Requirement(
        BALANCE, "Masses differ by", u.PERCENT, MASS_ROUNDING, is_least=False, limit_place=place,
        cure="The modelled masses do not add up to the operating mass: correct one or the other.", cure_place=place)
# fmt: on
