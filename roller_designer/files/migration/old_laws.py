"""The density laws of earlier releases, frozen. They serve only to tell whether a file still has its strip's job."""

import math
from collections.abc import Callable

import numpy as np

from ...compaction.effort import Crossing, stress_ratios
from ...compaction.limit import limit_density, raised_curve
from ...compaction.passes import LIFT_SHARES, PassLaw, law_of_gains
from ...compaction.stress import influence
from ...core.arrays import Array
from ...site.soil import LOOSE_SHARE, Soil
from ...studies.response.points import Point

_LAW_2 = {
    "blows_exponent": 0.3, "confining_length": 0.4, "counting_speed": 1.0, "trapped_air": 0.015, "dry_side_span": 0.1,
    "lift_share": 0.3, "blow_reach": 0.15, "proctor_stress": 2.49, "creep_speed": 0.000896, "loose_depth": 0.0,
}  # fmt: skip
_LAW_1 = _LAW_2 | {"lift_share": 0.5}


def _as_fitted(soil: Soil) -> Soil:
    """Without the marks by which today's law leaves old values aside."""
    return soil.changed(fitted=None)


def _law_2(point: Point) -> PassLaw:
    case, soil = point.case, _as_fitted(point.case.soil)
    lift = case.job.spread_lift(soil)

    def gains(crossing: Crossing) -> Array:
        if crossing.radius:  # a jumping drum's blow counted the work of every cycle since the last
            cycles = point.system.frequency / crossing.blow_rate
            shear = None if crossing.shear_energy is None else crossing.shear_energy * cycles
            crossing = crossing._replace(blow_energy=crossing.blow_energy * cycles, shear_energy=shear)
        x = stress_ratios(crossing.after_rest(), soil, lift * LIFT_SHARES, _LAW_2)
        limits = limit_density(soil.value("effort_factor") * x * (1 + x) / 2, soil, _LAW_2)
        return np.maximum(limits - soil.value("initial_density"), 0)

    return law_of_gains(point.loading, [gains(each) for each in point.loading], soil, lift, case.speed, _LAW_2)


def _law_1(point: Point) -> PassLaw:
    case, soil, motion, rig = point.case, _as_fitted(point.case.soil), point.motion, point.rig
    patch = point.loading[0].footprint
    spread = influence(patch, case.job.lift * LIFT_SHARES).vertical
    per_newton = spread / patch.area / soil.value("compression_modulus") * soil.value("effort_factor") / 8.36
    static, shaking = point.system.weight * per_newton, motion.acceleration * rig.soil_motion_share * np.sqrt(spread)
    in_contact = static * (1 + shaking / (1 + shaking / 20)) ** (0.333 * soil.value("vibration_response"))
    by_energy = motion.work * rig.soil_work_share / (0.00075 * rig.size) * per_newton
    flying = min(motion.flight_share / 0.4, 1)
    blend = flying**2 * (3 - 2 * flying)
    efforts = np.array([static, in_contact ** (1 - blend) * (by_energy**4 + in_contact**4) ** (blend / 4)])
    slope = soil.value("effort_slope")
    loose = 10 ** ((LOOSE_SHARE - 1) / slope)
    level = efforts * (1 - loose) + loose
    decades = np.where(level < 1, np.log10(level), 2 / math.log(10) * (1 - level**-0.5))
    gains = np.maximum(raised_curve(slope * decades, soil, _LAW_1) - soil.value("initial_density"), 0)
    return law_of_gains(point.loading[:1], [gains], soil, case.job.lift, case.speed, _LAW_1)


OLD_LAWS: dict[str, Callable[[Point], PassLaw]] = {"": _law_1, "2": _law_2}  # by the soil's `strip_law`
