"""How far a predicted density can be trusted: the model's own error, or that of a trial strip near it."""

import math
from typing import Any

import numpy as np

from ..core import units as u
from ..core.arrays import Array
from ..machines.case import Case
from ..machines.machine import Machine
from ..machines.setting_edits import drum_angle
from ..site.soil import density_constants

# At each of these distances from its strip, a calibration is no surer than the model alone. Assumed.
_LIFT_RATIO, _SPEED_RATIO, _WATER_STEP = 2.5, 6.0, 0.05
# Beyond these nothing is advised, and a plan counts as a first estimate again. Assumed.
NEAR_LIFTS, NEAR_SPEEDS, NEAR_WATER = (0.5, 1.5), (0.4, 2.0), 0.02
_NEAR_AMPLITUDE = 2 / 3  # of the larger one, so a factor of three
_SLACK = 1e-3


def rolled_the_strip(case: Case) -> bool:
    return case.soil.is_calibrated and case.soil.strip_machine == (case.machine.name or case.machine.title)


def compacting_amplitude(machine: Machine) -> float | None:
    """Nominal, of the stronger drum, and of a directed drum its vertical part. None for a machine without weights."""
    if machine.is_static:
        return 0.0
    drums = (each for each in machine.running_drums() if each.settings)
    amplitudes = (each.setting_moments[0] * math.cos(drum_angle(each)) / each.shaken_mass for each in drums)
    return max(amplitudes, default=None)


def _amplitude_change(case: Case) -> float:
    """From the strip's, as a share of the larger of the two. It is 1 where only one of them is static."""
    then = case.soil.strip_amplitude
    if then is None or not rolled_the_strip(case) or (now := compacting_amplitude(case.machine)) is None:
        return 0.0
    return abs(now - then) / (max(now, then) or 1)


def strip_setting_text(case: Case, units: u.UnitSystem) -> str:
    """What the strip had, such as "an amplitude of 1.8 mm". Empty if this machine has the same."""
    if _amplitude_change(case) < 10 * _SLACK:
        return ""
    amplitude = case.soil.strip_amplitude
    return f"an amplitude of {u.DISPLACEMENT.text(amplitude, units, 2)}" if amplitude else "no vibration"


def _against_strip(case: Case) -> tuple[float, float, float]:
    """The lift and the speed over the strip's, and the water content less the strip's."""
    soil, lift, water = case.soil, case.job.spread_lift(case.soil), case.soil.value("water_content")
    return (
        lift / (soil.strip_lift or lift),
        case.speed / (soil.strip_speed or case.speed),
        0.0 if soil.strip_water_content is None else water - soil.strip_water_content,
    )


def far_from_strip(case: Case, units: u.UnitSystem = u.UnitSystem.SI) -> dict[tuple[str, str], str]:
    """For each table and key that lies far from the calibration's, what the strip had. Empty if not calibrated."""
    soil, far = case.soil, {}
    if not soil.is_calibrated:
        return {}
    lift, speed, water = _against_strip(case)
    if not NEAR_LIFTS[0] - _SLACK <= lift <= NEAR_LIFTS[1] + _SLACK:
        far["job", "lift"] = f"a lift of {u.DEPTH.text(case.job.lift / lift, units)}"
    if not NEAR_SPEEDS[0] - _SLACK <= speed <= NEAR_SPEEDS[1] + _SLACK:
        far["job", "speed"] = f"a speed of {u.SPEED.text(case.speed / speed, units)}"
    if abs(water) > NEAR_WATER + _SLACK / 10:
        far["soil", "water_content"] = f"a water content of {u.PERCENT.text(soil.value('strip_water_content'))}"
    if _amplitude_change(case) > _NEAR_AMPLITUDE + _SLACK:
        far["machine", case.machine.drive_key] = strip_setting_text(case, units)
    return far


def is_backed_by_strip(case: Case) -> bool:
    return rolled_the_strip(case) and not far_from_strip(case)


def range_label(case: Case) -> str:
    if rolled_the_strip(case):
        return "Range (far from the strip)" if far_from_strip(case) else "Range (calibrated)"
    return "Range (calibrated with another machine)" if case.soil.is_calibrated else "Range (uncalibrated)"


def prediction_error(limit: Array | float, case: Case) -> Any:
    """As a density. It is the model's error on the published trials, unless this machine rolled a strip.

    Then it is the strip's own scatter, and grows towards the model's with the distance in lift, speed, water and
    amplitude, and with half of any predicted change in the `limit` density, which covers other masses and grounds.
    """
    soil, maximum = case.soil, case.soil.value("max_dry_density")
    unaided = density_constants()["density_error"] * maximum
    if not rolled_the_strip(case):
        return unaided
    lift, speed, water = _against_strip(case)
    steps = math.log(lift, _LIFT_RATIO), math.log(speed, _SPEED_RATIO), water / _WATER_STEP, _amplitude_change(case)
    distance = math.hypot(*steps)
    drift = np.minimum(unaided, np.maximum(distance * unaided, np.abs(limit - soil.value("strip_limit")) / 2))
    return np.hypot((soil.strip_error or 0) * maximum, drift)


def prediction_range(density: Array, limit: Array | float, case: Case) -> tuple[Array, Array]:
    """The range to show around a prediction, within what the soil allows."""
    soil, error = case.soil, prediction_error(limit, case)
    low, high = density - error, density + error
    return np.maximum(low, soil.value("initial_density")), np.minimum(high, soil.saturated_density)
