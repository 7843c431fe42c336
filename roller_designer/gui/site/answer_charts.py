"""The two pictures of a plan: the layers with the density in them, and the density pass by pass."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import NamedTuple

import numpy as np

from ...compaction.passes import lift_mean
from ...compaction.trust import prediction_range, range_label
from ...core import units as u
from ...core.arrays import Array
from ...files.readings.strip_grid import strip_readings
from ...machines.case import Case
from ...site.layered_ground import SUBGRADE_KEYS, LayeredGround
from ...site.soil import MODIFIED
from ...studies.planning.choices import PRACTICAL_PASSES
from ...studies.planning.pass_by_pass import Pass, lift_of
from ...studies.planning.plan import Plan
from ...studies.planning.whole_job import JobPlan
from ...studies.response.site_values import plate_modulus
from ..plotting.chart import Axis, Band, Chart, Colour, Curve, Marker, Zone

_BOTTOM_COLOUR, _READING_COLOUR = 3, 1
_COURSE_COLOURS: tuple[Colour, ...] = (4, 5)
_GEAR_COLOURS = ("contact", "partial_uplift", "rocking", "irregular")  # light enough to write on
_SHARES = np.linspace(0.02, 1, 40)  # of a lift
_SUBGRADE_SHARE = 0.2  # of the layers' depth, that is drawn under them
_MOST_PASSES_DRAWN = 30


class _Stratum(NamedTuple):
    label: str
    top: float
    bottom: float
    colour: Colour


def _profile(result: Plan) -> Array:
    """Relative compaction down one lift, after the plan's passes."""
    case = result.case
    return lift_of(case).profiles(result.history, case.speed, case.job.lift * _SHARES)[-1] / case.soil.reference_density


def _under_the_courses(case: Case, top: float, units: u.UnitSystem) -> Iterator[_Stratum]:
    ground, label = case.ground, case.ground.title
    if isinstance(ground, LayeredGround):
        for layer in ground.finished_layers:
            yield _Stratum(f"Layer, {u.MODULUS.text(layer.modulus, units)}", top, top + layer.thickness, "faint")
            top += layer.thickness
        typed = ground.reading(SUBGRADE_KEYS)
        label = f"Subgrade, {u.MODULUS.text(typed.modulus, units)}" if typed else "The same fill, finished"
    yield _Stratum(label, top, top * (1 + _SUBGRADE_SHARE), "ink")


def layers_chart(found: JobPlan, units: u.UnitSystem) -> Chart:
    """All the courses to scale, as compacted."""
    strata, top = [], 0.0
    reached: list[Array] = []
    wanted: list[Array] = []
    gap = np.full((2, 1), np.nan)
    for number, result in reversed(list(enumerate(found.plans))):
        job, shares = result.case.job, _profile(result)
        lift, count = job.compacted_lift(result.case.soil), job.lifts or 1
        reached += [part for n in range(count) for part in (np.array([shares, top + lift * (n + _SHARES)]), gap)]
        wanted += [np.array([[job.target] * 2, [top, top + count * lift]]), gap]
        label = f"{' '.join(found.job.titles[number].split())[:28]}, {u.DEPTH.text(count * lift, units, 2)}"
        strata.append(_Stratum(label, top, top + count * lift, _COURSE_COLOURS[number % 2]))
        top += count * lift
    strata += _under_the_courses(found.plans[0].case, top, units)
    (x, y), targets = np.hstack(reached), np.hstack(wanted)
    low, high = min(np.nanmin(x), np.nanmin(targets[0])), max(np.nanmax(x), np.nanmax(targets[0]))
    span = np.array([low - 0.01, high + max(0.05, high - low)])  # with room for the names
    return Chart(
        Axis("Compaction", u.PERCENT, (float(span[0]), float(span[1]))),
        Axis("Depth, compacted", u.DEPTH, (0, strata[-1].bottom), inverted=True),
        [Curve("After rolling", x, y), Curve("Target", targets[0], targets[1], "ink", "dashed")],
        [Band("", span, np.full(2, each.top), np.full(2, each.bottom), each.colour) for each in strata],
        [Marker(each.label, each.top, "faint", upright=False, label_below=True) for each in strata],
    )


def shown_passes(result: Plan, least: int = 0) -> list[Pass]:
    """The plan's passes, and a few more in its last setting."""
    case, gears = result.case, list({id(each.gear): each.gear for each in result.history}.values())
    count = max(PRACTICAL_PASSES if result.passes is None else result.passes + 2, least, 6)
    count = min(count, max(_MOST_PASSES_DRAWN, result.passes or 0))
    return list(islice(lift_of(case).passes(gears, case.speed), count)) if gears else []


def _setting_zones(history: Sequence[Pass], case: Case, units: u.UnitSystem) -> list[Zone]:
    zones = []
    colours: dict[str, str] = {}
    for (name, jumps), run in groupby(history, key=lambda each: (each.gear.name(case.machine, units), each.jumps)):
        numbers, colour = [each.number for each in run], colours.setdefault(name, _GEAR_COLOURS[len(colours) % 4])
        label = f"{name}, jumping" if jumps else name
        zones.append(Zone(label, numbers[0] - 1, numbers[-1], "double_jump" if jumps else colour))
    return zones


def plan_pass_charts(result: Plan, units: u.UnitSystem) -> list[Chart]:
    """Compaction with the strip's readings, and Ev2."""
    case, soil, job = result.case, result.case.soil, result.case.job
    readings = np.array(strip_readings(soil).pairs).reshape(-1, 2)
    history = shown_passes(result, int(readings[:, 0].max(initial=0)))
    counts, reference = np.arange(len(history) + 1.0), soil.reference_density
    mean = np.array([soil.value("initial_density"), *(each.density for each in history)])
    bottom = np.array([mean[0], *(each.bottom_density for each in history)])
    curves = [
        Curve("Mean", counts, mean / reference),
        Curve("Bottom", counts, bottom / reference, _BOTTOM_COLOUR, "thin"),
    ]
    if readings.size:
        curves.append(Curve("Strip", readings[:, 0], readings[:, 1] / reference, _READING_COLOUR, "points"))
    limit = lift_mean(lift_of(case).law(gear, case.speed).limit)[0] if (gear := result.usual_gear) else mean[0]
    low, high = prediction_range(mean, limit, result.as_rolled)
    end = [Marker("plan", result.passes, "ink")] if result.passes else []
    x = Axis("Passes", u.COUNT, (0, max(len(history), 1) + 0.2))
    note = "" if history else "The loose soil already meets the target."
    density = Chart(
        x,
        Axis(f"Of {'modified' if soil.reference == MODIFIED else 'standard'} Proctor", u.PERCENT),
        curves,
        [Band(range_label(result.as_rolled), counts, low / reference, high / reference)],
        [Marker("target", job.target, "ink", upright=False, label_below=True), *end],
        _setting_zones(history, case, units),
        note,
    )
    moduli = np.array([plate_modulus(lift_of(case).case, each) for each in mean.tolist()], dtype=float)
    wanted = [Marker("target", job.target_ev2, "ink", upright=False, label_below=True)] if job.target_ev2 else []
    note = note if np.isfinite(moduli).all() else "A spring has no Ev2. Convert the ground to layers."
    curve = Curve("", counts, moduli, 2, export_label="On top")
    markers = [*wanted, *(each._replace(label="") for each in end)]
    return [density, Chart(x, Axis("Ev2", u.MODULUS, from_zero=True), [curve], markers=markers, note=note)]
