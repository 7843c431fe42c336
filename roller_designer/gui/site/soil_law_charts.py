"""Charts of the soil laws themselves, with the selected machine marked on them."""

import numpy as np

from ...compaction.effort import efforts
from ...compaction.limit import limit_density
from ...compaction.static_load import load_loops, soil_lambda_1, void_ratio
from ...compaction.stress import influence
from ...core import units as u
from ...site.soil import density_constants
from ...studies.response.points import Point
from ..plotting.chart import Axis, Chart, Curve, Marker

_LOOPS = 5


def soil_law_charts(point: Point) -> list[Chart]:
    soil, laws, surface = point.case.soil, density_constants(), point.loading[0]
    middle = np.array([point.case.job.spread_lift(soil) / 2])
    spread = float(influence(surface.footprint, middle).vertical[0])
    stress = surface.weight / surface.footprint.area * spread
    l2 = soil.value("compression_modulus")
    loops = load_loops(stress, soil_lambda_1(soil), l2, laws["rebound_modulus"], laws["rebound_friction"], _LOOPS)
    repeats = [
        Curve("Repeats" if number == 2 else "", loop.strain, loop.stress, 1, "thin", export_label=f"Load {number}")
        for number, loop in enumerate(loops[1:], 2)
    ]
    repeated = Chart(
        Axis("Strain under the weight at mid-lift", u.PERCENT, from_zero=True),
        Axis("Stress", u.PRESSURE, from_zero=True),
        [Curve("First load", loops[0].strain, loops[0].stress), *repeats],
    )
    effort, own = np.geomspace(0.01, 100, 120), float(efforts(surface, soil, middle, laws)[0, 0])
    x, here = (
        Axis("Effort (1 = standard Proctor)", u.NUMBER, (0.01, 100), log=True),
        [Marker("this machine, mid-lift", own, "ink")],
    )
    density = limit_density(effort, soil, laws)
    saturated = Marker("zero air voids", soil.saturated_density, upright=False)
    voids = np.array([void_ratio(value, soil.value("specific_gravity")) for value in density])
    acceleration = np.geomspace(0.1, 300, 100)
    fall = laws["friction_fall"] * soil.value("vibration_response")
    friction = 1 - fall * np.log10(1 + acceleration / laws["threshold_acceleration"])
    felt = point.motion.acceleration * point.rig.soil_motion_share * spread**0.5
    return [
        repeated,
        Chart(
            Axis("Acceleration", u.ACCELERATION, (0.1, 300), log=True),
            Axis("Friction / friction at rest", u.NUMBER),
            [Curve("Friction (slope assumed)", acceleration, np.maximum(friction, 0), 2)],
            markers=[here[0]._replace(value=felt)] if felt > 0 else [],
        ),
        Chart(
            x,
            Axis("Limit density", u.DENSITY),
            [Curve("At this water content", effort, density)],
            markers=[*here, saturated],
        ),
        Chart(x, Axis("Void ratio", u.NUMBER), [Curve("At the limit density", effort, voids, 1)], markers=here),
    ]
