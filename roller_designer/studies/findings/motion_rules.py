"""Findings about the motion, and about the range of the model."""

from collections.abc import Iterator

from ...core import units as u
from ...core.finding import NOTE, WARNING, Finding
from ...dynamics.linear import natural_frequencies
from ...machines.eccentric import DAMPING_KEYS
from ..response.points import Point, hops_too_high
from .rule import Rule

_LARGE_FRAME_AMPLITUDE = 0.002  # m: an operator would see it
_EVEN_BLOWS = 1.02  # the hardest over the typical one; assumed
_SURELY_SLOWER = 1.5  # the speed in use over the predicted one. Real plates come out up to a third too slow.


def _regime(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    motion, machine = point.motion, point.case.machine
    if motion.regime in ("contact", "partial_uplift", "rocking"):
        return
    if machine.traits.strikes and motion.landings >= 1 and motion.peak_force < _EVEN_BLOWS * motion.typical_peak_force:
        return  # only its rebound varies
    pattern = f"repeats only every {motion.period} cycles" if motion.period else "does not repeat"
    ratio = motion.peak_force / point.system.weight
    blows = u.FORCE.text(motion.peak_force, units)
    if not motion.period:
        blows = f"typically {u.FORCE.text(motion.typical_peak_force, units)} and up to {blows}"
    message = f"The motion {pattern}, with blows of {blows} ({ratio:.1f} × the weight)."
    if machine.traits.may_jump:
        yield Finding(NOTE, motion.regime, f"{message} That is usual for a plate.", "machine", machine.drive_key)
    elif machine.traits.strikes:
        advice = "Change the blow rate or the springs until it strikes once a turn."
        yield Finding(WARNING, motion.regime, f"{message} {advice}", "machine", "frequency")
    else:
        advice = "That wears the machine and can loosen the soil. Lower the amplitude or add frame mass."
        yield Finding(WARNING, motion.regime, f"{message} {advice}", "machine", machine.drive_key)


def _is_near_frame_resonance(point: Point) -> bool:
    return point.system.frequency < 3 * natural_frequencies(point.system)[0]


def _large_frame_motion(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    """Why a frame moves by millimetres, where that is not for want of isolation."""
    machine, motion = point.case.machine, point.motion
    if motion.frame_amplitude < _LARGE_FRAME_AMPLITUDE:
        return
    size = u.DISPLACEMENT.text(motion.frame_amplitude, units, 2)
    moves = f"The {machine.traits.upper_part.lower()} moves by up to {size}"
    if machine.traits.strikes:
        message = (
            f"{moves} each way. That is how a rammer works: the springs throw it up, and it falls behind the blow."
        )
        yield Finding(NOTE, "body_recoil", message, "machine", "frame_mass")
    elif motion.period != 1 and not _is_near_frame_resonance(point):
        own = u.FREQUENCY.text(natural_frequencies(point.system)[0], units, 2)
        typical = u.DISPLACEMENT.text(motion.typical_frame_amplitude, units, 2)
        message = (
            f"{moves} each way{'' if motion.period else f' at the extreme, and typically by {typical}'}. That is not "
            f"the vibration: uneven landings set it bouncing slowly on the isolators, whose resonance is at {own}. "
            "More damping in them calms it."
        )
        key = next((key for key in DAMPING_KEYS if key in machine.model_fields_set), DAMPING_KEYS[0])
        if machine.origin(key) == "assumed":
            message += " Their damping is assumed and no operator steadies it, so the extremes are rough."
        yield Finding(NOTE, "frame_bounce", message, "machine", key)


def _isolation(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine, motion = point.case.machine, point.motion
    if not (machine.has_eccentric and machine.is_driven and machine.sprung_mass):
        return
    resonance = natural_frequencies(point.system)[0]
    if _is_near_frame_resonance(point) and motion.frame_amplitude > 0.15 * motion.amplitude:
        yield Finding(
            WARNING,
            "frame_resonance",
            f"The frame's resonance, {u.FREQUENCY.text(resonance, units)}, is close to the working frequency, and "
            f"the frame takes {u.PERCENT.text(motion.frame_amplitude / motion.amplitude, digits=2)} of the amplitude. "
            f"Soften the isolators to bring it under {u.FREQUENCY.text(point.system.frequency / 3, units)}.",
            "machine",
            "isolator_stiffness",
        )


def _model_range(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    case, motion = point.case, point.motion
    if not point.system.ground_damping and not case.machine.is_static:
        message = (
            "The ground has no damping, so it absorbs no work, and motion and density near resonance mean little. "
            "A damping ratio of about 0.3 is realistic."
        )
        yield Finding(WARNING, "undamped_ground", message, "ground", "damping_ratio")
    if case.ground.added_mass and motion.flight_share:
        message = (
            f"The {u.MASS.text(case.ground.added_mass, units)} of added soil stays with the machine in flight, "
            "which is outside the model's range. Set it to 0 for a hopping machine."
        )
        yield Finding(WARNING, "added_mass_in_flight", message, "ground", "added_mass")
    if hops_too_high(point):
        message = (
            f"It hops {u.DISPLACEMENT.text(motion.hop_height, units)}, over a tenth of its own size. A real machine "
            "would tilt far, which is outside the model's range. Lower the amplitude."
        )
        yield Finding(WARNING, "hops_too_high", message, "machine", case.machine.drive_key)
    sinkage = point.system.static_deflection * point.rig.soil_motion_share
    if sinkage > 0.1 * case.job.spread_lift(case.soil):
        message = (
            f"The weight alone presses the ground down {u.DISPLACEMENT.text(sinkage, units)}, over a tenth of the "
            "lift. That is outside the range of a linear spring: check the ground's stiffness."
        )
        yield Finding(WARNING, "soft_ground", message, "ground", case.ground.stiffness_key)
    jump = point.blow
    if jump and point.system.frequency > jump.fastest_rate:
        message = (
            f"A jump and its landing allow at most {u.FREQUENCY.text(jump.fastest_rate, units)}, and the results "
            "are for that rate. Lower the blow rate or the jump."
        )
        yield Finding(WARNING, "blow_rate_too_high", message, "machine", "frequency")


def _travel(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    case, own = point.case, abs(point.motion.travel_speed)
    cure = "Lower that speed, or tilt the drive further." if case.machine.angle_key else "Lower that speed."
    if case.machine.moves_itself and case.speed > _SURELY_SLOWER * own:
        yield Finding(
            NOTE,
            "slow_travel",
            f"It is predicted to move itself at {u.SPEED.text(own, units, 2)}, but density is worked out for "
            f"{u.SPEED.text(case.speed, units, 2)}. {cure}",
            *(("machine", "travel_speed") if case.job.speed is None else ("job", "speed")),
        )


RULES: tuple[Rule, ...] = (_regime, _isolation, _large_frame_motion, _model_range, _travel)
