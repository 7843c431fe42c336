"""Charts of the parts, and of the tolerance study."""

import math

import numpy as np

from ....core import units as u
from ....machines.parts.inputs import BEARINGS, DRIVE, MOUNTS, OPERATOR, WEIGHTS
from ....machines.parts.shapes import combined
from ....machines.requirements import WEIGHTED
from ....machines.setting_edits import setting_names
from ....studies.requirements.tolerances import Spread
from ....studies.sizing import components
from ....studies.sizing.sizes import Sized, mount_of
from ....studies.sizing.vibration import WORKING_DAY, daily_exposure
from ...plotting.chart import Axis, Chart, Curve, Marker

Values = dict[str, float]


def _dot(label: str, x: float, y: float) -> Curve:
    return Curve(label, np.array([x]), np.array([y]), 1, "points")


def _weights(sized: Sized, values: Values, units: u.UnitSystem) -> Chart | None:
    """Only where the moment is set by turning one weight against the other."""
    weights = sized.assembly.weights
    if not weights or not weights.share or weights.reverses:
        return None
    x, y = Axis("Phase", u.ANGLE, (0.0, math.pi)), Axis("Eccentric moment", u.MOMENT, from_zero=True)
    phases = np.linspace(0, math.pi, 91)
    curves = [
        Curve("Both weights", phases, weights.fixed_moment * combined(weights.share, phases)),
        _dot("As set", weights.phase, weights.high),
    ]
    return Chart(x, y, curves, markers=[Marker("the machine's", values["eccentric_moment_kg_m"], upright=False)])


def _bearings(sized: Sized, values: Values, units: u.UnitSystem) -> Chart | None:
    parts, bearing = sized.assembly.parts, sized.assembly.bearing
    if not bearing:
        return None
    needed, rating = values["rating_needed_n"], bearing.bearing_rating
    ratings = np.linspace(min(needed / 2, rating), max(needed * 2, rating), 100)
    curves = [
        Curve(
            setting_names(point.case.machine, units)[0],
            ratings,
            np.array([components.bearing_life(point, parts, each) for each in ratings]),
            colour=2 * index,
        )
        for index, point in enumerate(sized.points)
    ]
    life = min(components.bearing_life(point, parts, rating) for point in sized.points)
    curves.append(_dot(bearing.name, rating, life))
    x, y = Axis("Load rating of one bearing", u.FORCE), Axis("L10 life", u.HOURS, log=True)
    return Chart(x, y, curves, markers=[Marker("wanted", parts.wanted_life, upright=False), Marker("needed", needed)])


def _run_up(sized: Sized, values: Values, units: u.UnitSystem) -> Chart | None:
    if not sized.drive:
        return None
    curves = [
        Curve(setting_names(point.case.machine, units)[0], run.times, run.frequencies, 2 * index)
        for index, (point, run) in enumerate(zip(sized.points, sized.drive.runs, strict=True))
    ]
    limit = sized.assembly.machine.requirements.run_up_time
    x = Axis("Time from rest", u.TIME, (0.0, 1.05 * max(limit, sized.drive.time)))
    return Chart(x, Axis("Exciter's frequency", u.FREQUENCY, from_zero=True), curves, markers=[Marker("limit", limit)])


def _isolation(sized: Sized, values: Values, units: u.UnitSystem) -> Chart | None:
    if "isolation" not in values:
        return None
    working = sorted({point.system.frequency for point in sized.points})
    frequencies, mount = np.linspace(0, 1.3 * working[-1], 400), mount_of(sized.points[0])
    stiffest = mount._replace(natural=values["mount_frequency_hz"])
    curves = [
        Curve("In the model", frequencies, mount.passed(frequencies)),
        Curve("Stiffest allowed", frequencies, stiffest.passed(frequencies), 1, "dashed"),
    ]
    markers = [Marker("wanted", 1 - sized.assembly.parts.wanted_isolation, upright=False)]
    markers += [Marker("working" if each == working[-1] else "", each) for each in working]
    x, y = Axis("Frequency", u.FREQUENCY, (0.0, frequencies[-1])), Axis("Passed to the frame", u.NUMBER, log=True)
    return Chart(x, y, curves, markers=markers)


def _exposure(sized: Sized, values: Values, units: u.UnitSystem) -> Chart | None:
    if sized.vibration is None:
        return None
    hours = sized.assembly.parts.daily_exposure
    times = max(WORKING_DAY, hours) * np.linspace(0, 1, 100) ** 2
    doses = np.array([daily_exposure(values["operator_vibration_m_s2"], time) for time in times])
    curves = [
        Curve(f"Weighted for {sized.vibration.weighting.label}", times, doses),
        _dot("As set", hours, values["daily_exposure_m_s2"]),
    ]
    markers = [Marker(f"{name} value", values[f"{name}_value_m_s2"], upright=False) for name in ("action", "limit")]
    x, y = Axis("Time a day", u.HOURS, (0.0, times[-1])), Axis("A(8), an estimate", WEIGHTED, from_zero=True)
    return Chart(x, y, curves, markers=markers)


def part_chart(sized: Sized, group: str, units: u.UnitSystem) -> Chart | None:
    """None where a chart would add nothing."""
    make = {WEIGHTS: _weights, BEARINGS: _bearings, DRIVE: _run_up, MOUNTS: _isolation, OPERATOR: _exposure}.get(group)
    return (
        make(sized, {key: value for key, value in sized.values.items() if value is not None}, units) if make else None
    )


def spread_chart(spread: Spread) -> Chart:
    """The share of the machines tried whose margin is under each value. At zero it is the share that fails."""
    margins, design = np.sort(spread.margins), spread.design
    x, y = Axis(f"{design.requirement.label}: margin", u.PERCENT), Axis("Machines with less", u.PERCENT, (0.0, 1.0))
    if design.is_bound and not spread.failed.any():
        return Chart(x, y, note="None of the machines tried jumps on any ground near the limit.")
    low, high = min(margins[0], 0.0), max(margins[-1], 0.0)
    span = (low - 0.05 * (high - low) - 1e-3, high + 0.05 * (high - low) + 1e-3)
    shares, failing = np.arange(1, len(margins) + 1) / len(margins), int(spread.failed.sum())
    curves = [Curve("Pass", margins[failing:], shares[failing:])] if failing < len(margins) else []
    curves += [Curve("Fail", margins[:failing], shares[:failing], 1, "points")] if failing else []
    markers = [Marker("limit", 0.0, "ink"), *([] if design.is_bound else [Marker("as designed", design.margin)])]
    return Chart(x._replace(span=span), y, curves, markers=markers)
