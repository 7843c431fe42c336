"""A plan in a field engineer's words."""

from ...compaction.trust import far_from_strip, rolled_the_strip, strip_setting_text
from ...core import units as u
from ...machines.case import Case
from ...site.job import COMPACTED
from ...site.soil import MODIFIED
from .gears import gears_of
from .plan import Plan

_ROAD_SPEED = u.define_kind("speed", "m/s", "km/h mph km/h", {"km/h": 1 / 3.6, "mph": 0.44704})


def passes_text(count: int) -> str:
    return f"{count} pass{'' if count == 1 else 'es'}"


def schedule_text(result: Plan, units: u.UnitSystem) -> str:
    """Such as "3 passes High, then 2 Low"."""
    machine, schedule = result.case.machine, result.schedule
    if len(gears_of(machine)) == 1 and all(gear.is_as_typed for gear, _ in schedule):
        return passes_text(result.passes or 0)
    names = [gear.name(machine, units) for gear, _ in schedule]
    counts = [passes_text(count) if index == 0 else str(count) for index, (_, count) in enumerate(schedule)]
    joins = [" at " if name[0].isdigit() else " " for name in names]
    return ", then ".join(map("".join, zip(counts, joins, names, strict=True))).replace(" Exciter at ", " at ")


def speed_text(case: Case, units: u.UnitSystem) -> str:
    """A driver also gets it as the speedometer shows it."""
    text = u.SPEED.text(case.speed, units)
    return f"{text} ({_ROAD_SPEED.text(case.speed, units, 2)})" if case.machine.traits.is_ridden else text


def lift_text(case: Case, units: u.UnitSystem) -> str:
    job = case.job
    lift = u.DEPTH.text(job.lift, units)
    return f"{job.lifts} lifts of {lift}" if job.lifts and job.lifts > 1 else lift


def course_text(case: Case, units: u.UnitSystem) -> str:
    """Such as "30 cm of gravel, as spread"."""
    state = "compacted" if case.job.lift_state == COMPACTED else "as spread"
    return f"{lift_text(case, units)} of {case.soil.title.lower()}, {state}"


def target_text(case: Case) -> str:
    mean, bottom = u.PERCENT.text(case.job.target, digits=4), case.job.bottom
    return f"{mean} with {u.PERCENT.text(bottom, digits=4)} at the bottom" if bottom else mean


def specification_text(case: Case, units: u.UnitSystem) -> str:
    job, test = case.job, "modified" if case.soil.reference == MODIFIED else "standard"
    bottom = f", {u.PERCENT.text(job.bottom, digits=4)} at the bottom" if job.bottom else ""
    ev2 = f", and Ev2 of {u.MODULUS.text(job.target_ev2, units)}" if job.target_ev2 else ""
    return f"{u.PERCENT.text(job.target, digits=4)} of {test} Proctor{bottom}{ev2}"


def trust_text(result: Plan, units: u.UnitSystem) -> str:
    case = result.as_rolled
    if not case.soil.is_calibrated:
        return "The soil is not calibrated, so this is only a first estimate: roll a trial strip."
    if far := far_from_strip(case, units):
        return f"This is only a first estimate, since the trial strip had {' and '.join(far.values())}. Roll another."
    if not rolled_the_strip(case):
        return f"The trial strip was rolled by another machine, {case.soil.strip_machine}. Roll one with this."
    if had := strip_setting_text(case, units):
        return f"The plan rests on your trial strip, but that had {had}: test the first lift."
    return "The plan rests on your trial strip."


def machines_text(result: Plan, units: u.UnitSystem) -> str:
    """Empty without a daily volume."""
    count, job = result.machines_needed, result.case.job
    if not count:
        return ""
    volume, hours = u.VOLUME.text(job.value("daily_volume"), units, 4), u.HOURS.text(job.shift, units)
    return f"{volume} a day takes {count} machine{'' if count == 1 else 's'}, at {hours} each."
