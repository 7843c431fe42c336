"""Calibrate a soil on a trial strip, through the simulated motion of the machine that rolled it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import median_low
from typing import NamedTuple

import numpy as np

from ...compaction.effort import Loading
from ...compaction.passes import LIFT_SHARES, lift_mean, pass_law
from ...compaction.trust import compacting_amplitude
from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...machines.case import Case
from ...site.soil import BY_THE_STRIP, DENSITY_LAW, Soil
from ..response.points import working_point
from .least_squares import Fit, Line, refuse_rows, require_possible_densities, solve
from .pass_fit import require_rising, two_slopes

CONDITIONS = ("depth", "speed", "frequency", "lift")
MAX_SERIES = 200
_LOOSEST = 0.9  # of the usual loose density, or of the least reading; assumed
_RANGE_FACTOR = 1.28  # standard deviations that hold 80 %, as the uncalibrated range does
_LEAST_ERROR = 0.005  # assumed: a field density test is no better, however well a few readings line up


class Series(NamedTuple):
    """The readings taken under one set of conditions."""

    case: Case
    loading: Loading
    depth: float | None  # None for the mean over the lift

    def predicted(self, soil: Soil, passes: Array) -> Array:
        lift = self.case.job.spread_lift(soil)
        # A depth is measured as the lift is: as spread, or as compacted.
        depths = lift * (LIFT_SHARES if self.depth is None else np.array([self.depth / self.case.job.lift]))
        densities = pass_law(self.loading, soil, lift, self.case.speed, depths, firmness=self.case.firmness).after(
            passes[:, None]
        )
        return lift_mean(densities) if self.depth is None else densities[:, 0]


def series_numbers(readings: Mapping[str, Array]) -> Array:
    """For each reading, the number of its set of conditions."""
    columns = [np.nan_to_num(readings[key], nan=-np.inf) for key in CONDITIONS if key in readings]
    numbers: dict[tuple[float, ...], int] = {}
    keys = zip(*columns, strict=True) if columns else [()] * len(readings["passes"])
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=float)


def _series(case: Case, readings: Mapping[str, Array], index: int) -> Series:
    """A condition that is left blank is the design's."""
    given = {key: float(readings[key][index]) for key in CONDITIONS if key in readings}
    given = {key: value for key, value in given.items() if np.isfinite(value)}
    depth, frequency = given.pop("depth", None), given.pop("frequency", None)
    machine = case.machine if frequency is None else case.machine.at_frequency(frequency, "moment")
    case = replace(case, machine=machine, job=case.job.changed(**given))
    if depth is not None and not 0 <= depth <= case.job.lift * 1.001:
        raise InputError(f"{u.DEPTH.text(depth)} is outside the lift of {u.DEPTH.text(case.job.lift)}", "Depth")
    return Series(case, working_point(case).loading, depth)


def fit_strip(readings: Mapping[str, Array], rows: Sequence[int], case: Case) -> Fit:
    passes, density, soil = readings["passes"], readings["density"], case.soil
    numbers = series_numbers(readings)
    if numbers.max() >= MAX_SERIES:
        raise InputError(f"has more than {MAX_SERIES} combinations of depth, speed, frequency and lift")
    require_possible_densities(density, rows, soil.value("specific_gravity"))
    require_rising(passes, density, rows, numbers)
    refuse_rows(
        density >= soil.saturated_density,
        rows,
        "Dry density",
        lambda i: (
            f"{u.DENSITY.text(density[i])} is above the zero-air-voids density of the design's soil, "
            f"{u.DENSITY.text(soil.saturated_density)} at {u.PERCENT.text(soil.value('water_content'))} water. "
            "Enter the site's water content and Proctor values first"
        ),
    )
    runs = []
    for first in np.unique(numbers, return_index=True)[1]:
        try:
            runs.append(_series(case, readings, int(first)))
        except InputError as error:
            raise error.within(f"row {rows[first]}") from None

    def soil_at(x: Array) -> Soil:
        return soil.changed(effort_factor=np.exp(x[0]), half_passes=np.exp(x[1]), initial_density=1000 * x[2])

    def predicted(x: Array) -> Array:
        trial, values = soil_at(x), np.empty(len(passes))
        for number, run in enumerate(runs):
            values[numbers == number] = run.predicted(trial, passes[numbers == number])
        return values

    # Without a pass 0 the readings hardly fix the loose density, and the fit would run to one that no soil has.
    loosest = max(301, _LOOSEST * min(density.min(), soil.loose_share * soil.value("max_dry_density")))
    low, high = [np.log(1.1e-3), np.log(0.021), loosest / 1000], [np.log(900), np.log(99), density.max() / 1000]
    # Too little effort compacts nothing and leaves the fit no slope to follow, so start from the best of a few.
    starts = [[ease, 0.0, 0.99 * density.min() / 1000] for ease in np.linspace(-4, 4, 9)]
    start = min(starts, key=lambda x: np.abs(predicted(np.clip(x, low, high)) - density).sum())
    solution = solve(lambda x: predicted(x) - density, start, low, high)
    fitted, best = predicted(solution.x), soil_at(solution.x)

    usual = _usual_conditions(case, runs)

    def limit(x: Array) -> float:
        return float(Series(usual, working_point(usual).loading, None).predicted(soil_at(x), np.array([1e12]))[0])

    estimates = [
        solution.estimate("effort_factor", "Ease of compaction", u.NUMBER, lambda x: np.exp(x[0])),
        solution.estimate("half_passes", "Passes to half gain", u.NUMBER, lambda x: np.exp(x[1])),
        solution.estimate("initial_density_kg_m3", "Loose dry density", u.DENSITY, lambda x: 1000 * x[2]),
        solution.estimate("limit_density_kg_m3", "Limit for this machine and lift", u.DENSITY, limit),
    ]
    scatter = np.sqrt(np.sum((fitted - density) ** 2) / (len(passes) - 3))
    spread = float(np.hypot(scatter, solution.error_of(predicted).max())) / soil.value("max_dry_density")
    notes = ["There is no reading at pass 0, so the loose density is extrapolated."] if passes.min() > 0 else []
    if solution.at_bound[:2].any() or not 0.05 < best.value("effort_factor") < 20:
        notes.append("These readings are far from what this machine should do on this soil: check the Proctor values.")
    counts = np.linspace(0, 1.2 * passes.max(), 80)

    def line_of(run: Series) -> Line:
        return solution.line(_label(run, readings), counts, lambda x: run.predicted(soil_at(x), counts))

    lines = [line_of(run) for run in runs[:6]]
    changes = {
        **{key: best.value(key) for key in BY_THE_STRIP},
        "strip_error": min(0.2, _RANGE_FACTOR * max(spread, _LEAST_ERROR)),
        "strip_limit": estimates[-1].value,
        "strip_machine": case.machine.name or case.machine.title,
        "strip_lift": usual.job.spread_lift(best),
        "strip_speed": usual.speed,
        "strip_water_content": soil.value("water_content"),
        "strip_amplitude": compacting_amplitude(case.machine),
        "strip_soil": soil.preset,
        "strip_law": DENSITY_LAW,
        "strip_refitted": None,
    }
    if len(runs) == 1 and (two := two_slopes(passes, density)):
        lines.append(two[1])
    return Fit(estimates, x=passes, measured=density, fitted=fitted, lines=lines, notes=notes, soil_changes=changes)


def _usual_conditions(case: Case, runs: Sequence[Series]) -> Case:
    """With the middle one of the readings' lifts, and of their speeds."""
    lift, speed = median_low(run.case.job.lift for run in runs), median_low(run.case.speed for run in runs)
    return case.changed("job", lift=lift, speed=speed)


def _label(run: Series, readings: Mapping[str, Array]) -> str:
    values = {
        "depth": run.depth is not None and f"{u.DEPTH.text(run.depth)} deep",
        "speed": u.SPEED.text(run.case.speed),
        "frequency": u.FREQUENCY.text(run.case.machine.working_frequency),
        "lift": f"{u.DEPTH.text(run.case.job.lift)} lift",
    }
    varied = (text for key, text in values.items() if text and key in readings and len(set(readings[key])) > 1)
    return ", ".join(varied) or "Calibrated model"
