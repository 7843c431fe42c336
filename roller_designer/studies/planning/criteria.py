"""A plan against each thing that the job asks of it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...core import units as u
from ...core.rounding import apart, compaction_text
from ...site.neighbours import LIMITS, VELOCITY
from .gears import Gear, ground_vibration, safe_distance, start_distance, vibration_source
from .plan import Plan

DENSITY, BOTTOM, EV2, BUILDING, STEADY = "density", "bottom_density", "ev2", "building", "no_jumping"


class Criterion(NamedTuple):
    key: str
    label: str
    value: float | None  # in SI
    limit: float | None
    is_met: bool | None  # None where the model cannot tell
    value_text: str
    limit_text: str
    place: tuple[str, str]  # the table and key that set it

    @property
    def verdict(self) -> str:
        return {True: "met", False: "not met", None: "not known"}[self.is_met]


def criteria(result: Plan, units: u.UnitSystem) -> list[Criterion]:
    return [*_densities(result), *_stiffness(result, units), *_building(result, units), *_steadiness(result)]


def _densities(result: Plan) -> Iterator[Criterion]:
    soil, job = result.case.soil, result.case.job
    for key, label, density, target, place in (
        (DENSITY, "Density", result.density, job.target, "target"),
        (BOTTOM, "Bottom", result.bottom_density, job.bottom, "bottom_target"),
    ):
        if target:
            share, wanted = density / soil.reference_density, f"≥ {u.PERCENT.text(target, digits=4)}"
            yield Criterion(key, label, share, target, share >= target, compaction_text(share), wanted, ("job", place))


def _stiffness(result: Plan, units: u.UnitSystem) -> Iterator[Criterion]:
    target, ev2, place = result.case.job.target_ev2, result.ev2, ("job", "target_ev2")
    if target and ev2:
        shown = u.MODULUS.text(ev2, units) if ev2 >= target else apart(u.MODULUS, ev2, target, units)[0]
        yield Criterion(EV2, "Ev2", ev2, target, ev2 >= target, shown, f"≥ {u.MODULUS.text(target, units)}", place)
    elif target:
        yield Criterion(EV2, "Ev2", None, target, None, "needs layers", f"≥ {u.MODULUS.text(target, units)}", place)


def planned_vibration(result: Plan) -> float | None:
    """At the building, in the plan's strongest setting."""
    machines = [each.gear.machine for each in result.history[:1]]
    return ground_vibration(machines[0], result.case.job) if machines else None


def _building(result: Plan, units: u.UnitSystem) -> Iterator[Criterion]:
    job = result.case.job
    if not job.building_distance or not result.history:
        return
    limit, felt = LIMITS[job.building].lasting, planned_vibration(result)
    is_met, shown = (None, "no formula") if felt is None else (felt <= limit, VELOCITY.text(felt, units, 2))
    wanted = f"≤ {VELOCITY.text(limit, units, 2)}"
    yield Criterion(BUILDING, "Building", felt, limit, is_met, shown, wanted, ("job", "building_distance"))


def _steadiness(result: Plan) -> Iterator[Criterion]:
    machine, start = result.case.machine, result.jumps_from
    if machine.is_driven and not machine.traits.may_jump and result.passes:
        label, place = "Jumping" if machine.has_eccentric else "Skipping", ("machine", machine.drive_key)
        yield Criterion(STEADY, label, start, None, not start, f"pass {start}" if start else "none", "none", place)


def distance_text(distance: float, units: u.UnitSystem) -> str:
    """Rounded up to a whole shown unit, so that it stays safe."""
    unit = u.DISTANCE.factor(units)
    return u.DISTANCE.text(max(1, math.ceil(distance / unit - 1e-9)) * unit, units)


def neighbour_sentences(result: Plan, units: u.UnitSystem) -> list[str]:
    """Empty if the job names no building."""
    job, typed = result.case.job, result.case.machine
    if not job.building_distance or not result.history:
        return []
    gear = result.history[0].gear
    source, near = vibration_source(gear.machine), job.building_distance
    if source is None:
        return ["No formula is known for this machine's vibration at a building. Measure it there."]
    found = []
    if (wanted := safe_distance(typed, job) or 0) > near:
        name = Gear(typed, 0).name(typed, units)
        found.append(f"On {name}, it shakes the building too much within {distance_text(wanted, units)}.")
    if source.drums:
        keep, start = (distance(gear.machine, job) or 0 for distance in (safe_distance, start_distance))
        found.append(
            f"On {gear.name(typed, units)}, keep {distance_text(keep, units)} from the building, and start and stop "
            f"the vibration at least {distance_text(start, units)} away."
        )
    elif not typed.is_static:
        found.append("No setting is quiet enough there, so the plan is for rolling without vibration.")
    if outside := source.outside_range(near, units):
        found.append(f"The formula for that is outside its range: {'; '.join(outside)}.")
    return found
