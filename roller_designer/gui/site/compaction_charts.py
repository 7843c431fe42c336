"""Charts of what one machine does to the soil."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from ...compaction.effort import bedded_contact
from ...compaction.limit import MODIFIED_EFFORT, limit_density
from ...compaction.passes import PassLaw, depth_law, job_law, lift_bottom, lift_mean
from ...compaction.static_load import pressed_density
from ...compaction.stress import influence
from ...compaction.trust import prediction_range, range_label
from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...machines.case import Case
from ...site.footing import Footprint
from ...site.job import COMPACTED
from ...site.soil import density_constants, zero_air_voids
from ...studies.planning.gears import gears_of
from ...studies.planning.pass_by_pass import first_passes, last_worthwhile, lift_of
from ...studies.planning.plan import MAX_PASSES
from ...studies.response.points import Point, working_point
from ...studies.response.results import REGIME_LABELS
from ...studies.response.site_values import has_meter, meters, plate_modulus, vibration_modulus
from ..design.response_charts import after_label, target_marker
from ..plotting.chart import Axis, Band, Chart, Curve, Marker, Shades, Zone, cell_centres

DENSITY = Axis("Dry density", u.DENSITY)
_BOTTOM_COLOUR = 3
_NO_METER = "Only a drum that vibrates up and down has a meter."
SECTIONS = (("first", "During the first pass"), ("last", "During the last pass"), ("press", "One still press"))


def _band(point: Point, x: Array, density: Array, limit: Array | float) -> Band:
    return Band(range_label(point.case), x, *prediction_range(density, limit, point.case))


def _targets(case: Case, upright: bool = False) -> list[Marker]:
    markers = [target_marker(case, upright)]
    if share := case.job.bottom:
        density = share * case.soil.reference_density
        markers.append(Marker(f"bottom target {u.PERCENT.text(share)}", density, _BOTTOM_COLOUR, upright))
    return markers


def _law_at(point: Point, depths: Array) -> PassLaw:
    return depth_law(point.loading, point.case, depths)


def _measured(label: str, case: Case) -> str:
    return f"{label}, as {'compacted' if case.job.lift_state == COMPACTED else 'spread'}"


def pass_charts(case: Case) -> list[Chart]:
    """At the working setting throughout: density, the ground's moduli with the regime, and the meter's values."""
    history, lift = first_passes(case, max(MAX_PASSES, case.job.passes)), lift_of(case)
    pays = last_worthwhile(history, case)
    shown = history[: max(12, case.job.passes + 2, min(30, (pays or 0) + 3))]
    counts, rolled = np.arange(len(shown) + 1.0), [lift.rolled(each) for each in shown]
    has_others = len(gears_of(case.machine)) > 1  # which the plan may turn down to
    x = Axis("Passes, all at the working setting" if has_others else "Passes", u.COUNT, (0, len(shown)))
    density = np.array([case.soil.value("initial_density"), *(each.density for each in shown)])
    bottom = np.array([density[0], *(each.bottom_density for each in shown)])
    curves = [Curve("Mean", counts, density), Curve("Bottom of the lift", counts, bottom, _BOTTOM_COLOUR, "thin")]
    markers = [*_targets(case), Marker("job", case.job.passes, "ink")]
    if pays is not None:
        markers.append(Marker(f"stops paying after {pays}", pays, 2))
    zones: list[Zone] = []
    for number, each in enumerate(rolled, 1):
        regime = each.settled.motion.regime
        start = zones.pop().start if zones and zones[-1].colour == regime else number - 1
        zones.append(Zone(REGIME_LABELS[regime], start, number, regime))

    def steps(label: str, values: Iterable[float], colour: int) -> Curve:
        return Curve(label, np.repeat(counts, 2)[1:-1], np.repeat(list(values), 2), colour)

    ev2 = np.array([plate_modulus(lift.case, each) for each in density.tolist()], dtype=float)
    moduli, values = [Curve("Ev2 after the pass", counts, ev2, 2)] if np.isfinite(ev2).all() else [], []
    if has_meter(case.machine):
        moduli.append(steps("Evib during it", (vibration_modulus(case, r.system.ground_stiffness) for r in rolled), 1))
        cmv, rmv = zip(*(meters(*each) for each in rolled), strict=True)
        values = [steps("CMV", cmv, 0), steps("RMV", rmv, 1)]
    return [
        Chart(
            x,
            DENSITY,
            curves,
            [_band(working_point(case), counts, density, working_point(case).limit_density)],
            markers,
        ),
        Chart(x, Axis("Modulus", u.MODULUS, from_zero=True), moduli, note="" if moduli else "A spring has no Ev2."),
        Chart(x, Axis("Meter", u.NUMBER, from_zero=True), values, zones=zones, note="" if values else _NO_METER),
    ]


def depth_chart(point: Point) -> Chart:
    case = point.case
    depths = np.linspace(0.01, 1, 80) * case.job.lift
    law = _law_at(point, depths)
    curves = [Curve(after_label(case.job.passes), law.after(case.job.passes)[0], depths)]
    if case.job.passes != 1:
        curves.append(Curve(after_label(1), law.after(1)[0], depths, 1, "thin"))
    curves += [
        Curve("Limit", law.limit[0], depths, 0, "dashed"),
        Curve("Loose", law.after(0)[0], depths, "faint", "dotted"),
    ]
    y = Axis(_measured("Depth", case), u.DEPTH, (0, case.job.lift), inverted=True)
    return Chart(DENSITY, y, curves, markers=_targets(case, upright=True))


def section_charts(point: Point, moment: str) -> list[Chart]:
    """Vertical stress in a blow, and density, in the plane of travel. `moment` is one of SECTIONS."""
    case = point.case
    contacts = (bedded_contact(crossing, case.soil, density_constants()) for crossing in point.loading)
    contact = max(contacts, key=lambda each: each.force.item())
    patch = Footprint(contact.length.item(), contact.width)
    reach = max(1.2 * case.job.lift, 0.8 * patch.length)
    x = Axis("Distance ahead of the contact's centre", u.DEPTH, (-reach, reach))
    y = Axis("Depth", u.DEPTH, (0, case.job.lift), inverted=True)
    offsets, depths = cell_centres(x, 161), cell_centres(y, 70)
    stress, pressure = influence(patch, depths[:, None], offsets), contact.force.item() / patch.area
    if moment == "press":
        density = pressed_density(pressure * stress.normal_sum, case.soil)
    else:
        # A spot has had the share of this pass that matches the share of the stress that has gone over it.
        done = np.cumsum(stress.vertical[:, ::-1], axis=1)[:, ::-1]
        before = 0 if moment == "first" else max(case.job.passes - 1, 0)
        law = _law_at(point, depths)
        density = law.after(before + (done / done[:, :1]).T).T
    edges = [Marker("", side * patch.length / 2, "paper") for side in (-1, 1)]
    # The scale stops at the stress a quarter down, or the peak under a drum would leave all the rest dark.
    top = pressure * float(stress.vertical[len(depths) // 4].max())
    return [
        Chart(
            x,
            y,
            markers=edges,
            shades=Shades("Vertical stress", u.PRESSURE, pressure * stress.vertical, top=top),
        ),
        Chart(x, y, markers=edges, shades=Shades("Dry density", u.DENSITY, density)),
    ]


def _densities(point: Point, case: Case) -> tuple[float, float, float]:
    """The mean after the job's passes, its limit, and the bottom, for the point's motion in another case."""
    law = job_law(point.loading, case)
    after = law.after(case.job.passes)
    return lift_mean(after).item(), lift_mean(law.limit).item(), lift_bottom(after).item()


def _against(point: Point, x: Axis, table: str, key: str, values: Array, own: float, *extra: Curve) -> Chart:
    """Density against one input of the job or the soil."""
    results = {}
    for value in sorted({own, *values.tolist()}):
        with suppress(InputError):  # past the input's limits, or more water than the loose soil has room for
            results[value] = _densities(point, point.case.changed(table, **{key: value}))
    values, (after, limit, bottom) = np.array(list(results)), np.array(list(results.values())).T
    curves = [Curve(after_label(point.case.job.passes), values, after), Curve("Limit", values, limit, 0, "dashed")]
    if table == "job":
        curves.append(Curve("Bottom of the lift", values, bottom, _BOTTOM_COLOUR, "thin"))
    markers = [*_targets(point.case), Marker("job", own, "ink")]
    return Chart(x, DENSITY, [*curves, *extra], [_band(point, values, after, limit)], markers)


def lift_and_speed_charts(point: Point) -> list[Chart]:
    lift, speed = point.case.job.lift, point.case.speed
    lifts, speeds = np.linspace(0.2, 2.5, 47) * lift, np.linspace(0.1, 2.5, 49) * speed
    return [
        _against(point, Axis(_measured("Lift", point.case), u.DEPTH), "job", "lift", lifts, lift),
        _against(point, Axis("Speed", u.SPEED), "job", "speed", speeds, speed),
    ]


def water_chart(point: Point) -> Chart:
    soil, laws = point.case.soil, density_constants()
    own, optimum = soil.value("water_content"), soil.value("optimum_water_content")
    driest = soil.value("modified_optimum_water_content") - 0.03
    span = (max(0.0, min(own - 0.01, optimum - 0.07, driest)), max(own + 0.01, optimum + 0.07))
    fine = np.linspace(*span, 1500)
    family = limit_density(np.geomspace(0.02, 100, 25)[:, None], soil, laws, fine)
    inside = (family.argmax(axis=1) > 0) & (family.argmax(axis=1) < len(fine) - 1)
    optimums = fine[family.argmax(axis=1)][inside][::-1], family.max(axis=1)[inside][::-1]
    coarse = np.linspace(*span, 80)
    return _against(
        point,
        Axis("Water content", u.PERCENT, span),
        "soil",
        "water_content",
        np.linspace(*span, 57),
        own,
        Curve("Standard Proctor", coarse, limit_density(1.0, soil, laws, coarse), 1),
        Curve("Modified Proctor", coarse, limit_density(MODIFIED_EFFORT, soil, laws, coarse), 1, "dashed"),
        Curve("Line of optimums", *optimums, 2, "thin", sets_range=False),
        Curve("Zero air voids", coarse, zero_air_voids(coarse, soil.value("specific_gravity")), "ink", "thin", False),
    )
