"""Findings about the soil and the job."""

from collections.abc import Iterator
from contextlib import suppress

from ...compaction.passes import LIFT_SHARES, job_law, lift_bottom, lift_mean
from ...compaction.targets import high_target_text
from ...compaction.trust import far_from_strip
from ...core import units as u
from ...core.errors import InputError
from ...core.finding import NOTE, WARNING, Finding
from ...core.rounding import apart, compaction_text, shortfall_text
from ...machines.case import Case
from ..response.points import Point
from ..response.site_values import plate_modulus
from .rule import Rule

_SURELY_OVERLOADED = 1.5  # times the bearing capacity, which is only an estimate
_STONES_UNDER_THE_CONTACT = 6  # across its width; assumed
_LARGEST_UNDER_A_TANDEM = 0.1  # m, of a stone; assumed
_THINNEST_LIFT = 0.05  # m


def _has_pads(point: Point) -> bool:
    return any(crossing.pads for crossing in point.loading)


def _cohesive(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine, soil = point.case.machine, point.case.soil
    if soil.is_cohesive and machine.has_eccentric and machine.is_driven and not _has_pads(point):
        message = (
            "This soil is cohesive. Vibration does little for clay, and the density laws come from sand, so the "
            "prediction is outside their range. Calibrate on a trial strip, or use a padfoot drum or a rammer."
        )
        yield Finding(WARNING, "cohesive_soil", message, "soil", "preset")


def _over_compaction(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    soil = point.case.soil
    saturation, limit = soil.saturation(point.dry_density), soil.optimum_saturation
    if saturation > limit + 0.01:
        yield Finding(
            WARNING,
            "over_compaction",
            f"The lift ends {u.PERCENT.text(saturation, digits=2)} saturated, past the line of optimums at "
            f"{u.PERCENT.text(limit, digits=2)}. More rolling then weakens the soil. Let it dry, or use fewer passes.",
            "soil",
            "water_content",
        )


def _bearing(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    load, machine = point.bearing, point.case.machine
    if load.ratio <= 1 or machine.traits.strikes:  # a rammer works by punching its foot in
        return
    pressure, capacity = apart(u.PRESSURE, load.pressure, load.capacity, units)
    size = f"{u.DEPTH.text(load.length, units)} by {u.DEPTH.text(load.width, units)}"
    yield Finding(
        WARNING if load.ratio > _SURELY_OVERLOADED else NOTE,
        "bearing_capacity",
        f"The peak force of {u.FORCE.text(load.force, units)} on {u.AREA.text(load.area, units)} ({size}"
        f"{', bedded in' if point.rig.radius else ''}) is a pressure of {pressure}. The soil bears an estimated "
        f"{capacity}, so the surface may shear and loosen. Use less force for the last passes, or a larger contact.",
        "machine",
        "vibrating_mass" if machine.is_static else machine.drive_key,
    )


def _large_stones(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    soil = point.case.soil
    stone, lift = u.DEPTH.text(soil.largest_stone, units), point.case.job.compacted_lift(soil)
    if point.bearing.width < _STONES_UNDER_THE_CONTACT * soil.largest_stone:
        message = (
            f"This fill has stones of up to {stone}. So narrow a machine rides on single stones, and the predicted "
            "density does not hold. Use a heavy roller."
        )
        yield Finding(WARNING, "stones_too_large", message, "soil", "preset")
    elif lift < soil.thinnest_lift - 1e-9:
        least = u.DEPTH.text(soil.thinnest_lift, units)
        message = (
            f"This fill has stones of up to {stone}, which carry the machine in so thin a lift. Use a lift that is at "
            f"least {least} thick when compacted."
        )
        yield Finding(WARNING, "lift_too_thin", message, "job", "lift")


def _strip(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    soil, remedy = point.case.soil, "Fit the strip again in Site > Plan, or empty the fitted values."
    if soil.is_calibrated and soil.strip_refitted:
        message = (
            "This soil was calibrated under an earlier density law. The file still had the strip's own conditions, so "
            f"its readings have been fitted again, as rolled by {soil.strip_machine}."
        )
        yield Finding(NOTE, "calibration_refitted", message, "soil", "strip_refitted")
    elif soil.has_strip and not soil.is_calibrated:
        question = (
            f"On what lift, at what speed, water content and ground did {soil.strip_machine} roll it? The file does "
            "not say. Enter those, and press Calibrate in Site > Plan."
            if soil.passes_readings.strip()
            else "Its readings were not saved: enter them in Site > Plan."
        )
        message = f"The soil counts as not calibrated: its strip was fitted under an earlier density law. {question}"
        yield Finding(WARNING, "outdated_calibration", message, "soil", "passes_readings")
    elif "effort_factor" in soil.fitted and not soil.has_strip:
        message = (
            f"The soil has changed since the trial strip was fitted, so the fitted values are out of date. {remedy}"
        )
        yield Finding(WARNING, "stale_calibration", message, "soil", "effort_factor")


def _target(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    job, soil = point.case.job, point.case.soil
    if point.margin >= 0:
        return
    part, target, reached, limit = "lift", job.target, point.dry_density, point.limit_density
    if job.bottom and point.margin < reached / soil.reference_density - target:
        part, target = "bottom of the lift", job.bottom
        limit = float(lift_bottom(job_law(point.loading, point.case).limit)[0])
    short = f"The {part} ends {shortfall_text(-point.margin)} short of the {u.PERCENT.text(target)} target"
    if limit > target * soil.reference_density:
        yield Finding(WARNING, "target_missed", f"{short}. Add passes or go slower.", "job", "passes")
    else:
        most = compaction_text(limit / soil.reference_density)
        cure, table, key = _cure(point, target * soil.reference_density)
        message = f"{short}, and endless passes reach only {most}. {cure}"
        yield Finding(WARNING, "target_out_of_reach", message, table, key)


def _cure(point: Point, wanted: float) -> tuple[str, str, str]:
    """For a density that the lift cannot reach, with the table and key to change."""

    def is_reached_on_a_thin_lift(case: Case) -> bool:
        return bool(lift_mean(job_law(point.loading, case, _THINNEST_LIFT * LIFT_SHARES).limit)[0] > wanted)

    case, soil = point.case, point.case.soil
    if is_reached_on_a_thin_lift(case):
        return "Use a thinner lift or a stronger machine.", "job", "lift"
    optimum = soil.reference_optimum
    with suppress(InputError):  # more water than the loose soil can hold
        if is_reached_on_a_thin_lift(case.changed("soil", water_content=optimum)):
            remedy = "Let it dry" if soil.value("water_content") > optimum else "Water it"
            cure = f"No lift is thin enough at this water content. {remedy} to about {u.PERCENT.text(optimum)}."
            return cure, "soil", "water_content"
    return "No lift is thin enough: it takes a machine that presses harder.", "job", "target"


def _high_target(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    if point.margin < 0 and (message := high_target_text(point.case.soil, point.case.job)):
        yield Finding(NOTE, "high_target", message, "job", "target")


def _ev2(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    wanted = point.case.job.target_ev2
    reached = plate_modulus(point.case, point.dry_density) if wanted else None
    if wanted and reached and reached < wanted:
        has, needs = apart(u.MODULUS, reached, wanted, units)
        message = f"Ev2 on top is {has}, short of {needs}. Site > Plan says how thick the course must be."
        yield Finding(WARNING, "ev2_missed", message, "job", "target_ev2")


def _far_from_strip(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    return far_strip_findings(point.case, units)


def far_strip_findings(case: Case, units: u.UnitSystem) -> Iterator[Finding]:
    for (table, key), had in far_from_strip(case, units).items():
        message = (
            f"The trial strip had {had}. So far from it the calibration does not hold, and the density is only a "
            "first estimate. Roll a strip under these conditions."
        )
        yield Finding(WARNING, "far_from_strip", message, table, key)


def _rock_fill(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine, soil = point.case.machine, point.case.soil
    if machine.drums > 1 and soil.largest_stone > _LARGEST_UNDER_A_TANDEM:
        message = (
            f"This fill has stones of up to {u.DEPTH.text(soil.largest_stone, units)}. A tandem is built for asphalt "
            "and graded base: on rock its thin, smooth drums dent and lose their grip. Use a heavy single drum."
        )
        yield Finding(WARNING, "tandem_on_rock", message, "soil", "preset")


RULES: tuple[Rule, ...] = (
    _strip,
    _far_from_strip,
    _target,
    _ev2,
    _rock_fill,
    _high_target,
    _cohesive,
    _large_stones,
    _over_compaction,
    _bearing,
)
