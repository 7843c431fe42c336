"""The density that endless passes reach, from the effort and the water content."""

import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..core.units import WATER_DENSITY
from ..site.soil import Constants, Soil, zero_air_voids

MODIFIED_EFFORT = 4.54  # the energy of the modified Proctor test, over that of the standard one
_LEAST_GAP = 0.3  # between the modified peak and the wet side, in widths of the smooth minimum
_LEAST_UPPER_SLOPE = 0.1  # of the lower one: more effort never gives less, whatever peaks are typed


class _Curves(NamedTuple):
    """A soil's compaction curves: a dry side that rises with effort, and a wet side, joined by a smooth minimum."""

    maximum: float
    optimum: float
    gravity: float
    dry_slope: float
    span: float
    filled: float  # share of the zero-air-voids density that the wet side reaches
    width: float  # of the smooth minimum
    offset: float  # of the dry side, above the Proctor peak
    lower_slope: float  # per decade of effort, up to the standard Proctor effort
    upper_slope: float

    def dry_side(self, water: Any) -> Any:
        """At the standard effort."""
        wetting = self.dry_slope * self.span * np.tanh((water - self.optimum) / self.span)
        return self.maximum * (1 + wetting) + self.offset

    def wet_side(self, water: Any) -> Any:
        return self.filled * zero_air_voids(water, self.gravity)


@lru_cache(maxsize=256)
def _curves(soil: Soil, trapped_air: float, span: float) -> _Curves:
    maximum, optimum = soil.value("max_dry_density"), soil.value("optimum_water_content")
    gravity, dry_slope, slope = soil.value("specific_gravity"), soil.value("dry_side_slope"), soil.value("effort_slope")
    # The width and the offset follow from putting the standard peak at (optimum, maximum).
    saturated = zero_air_voids(optimum, gravity)
    filled = 1 - min(trapped_air, (1 - maximum / saturated) / 2)
    rising, falling = maximum * dry_slope, filled * saturated**2 / WATER_DENSITY
    wet_weight = rising / (rising + falling)
    width = (filled * saturated - maximum) / -math.log(wet_weight)
    offset = -width * math.log(1 - wet_weight)
    curves = _Curves(
        maximum, optimum, gravity, dry_slope, span, filled, width, offset, lower_slope=slope, upper_slope=slope
    )
    # The upper slope is the one that takes the curve through the modified peak.
    peak, water = soil.value("modified_max_dry_density"), soil.value("modified_optimum_water_content")
    gap = max(_LEAST_GAP, (curves.wet_side(water) - peak) / width)
    rise = peak - width * math.log(-math.expm1(-gap)) - float(curves.dry_side(water))
    return curves._replace(upper_slope=max(rise / maximum / math.log10(MODIFIED_EFFORT), _LEAST_UPPER_SLOPE * slope))


def limit_density(effort: ArrayLike, soil: Soil, laws: Constants, water_content: ArrayLike | None = None) -> Array:
    """Dry density, kg/m³. Efforts of 1 and MODIFIED_EFFORT give curves through the soil's two Proctor peaks."""
    curves, level = _curves(soil, laws["trapped_air"], laws["dry_side_span"]), np.asarray(effort, dtype=float)
    loose = 10 ** ((soil.loose_share - 1) / curves.lower_slope)  # no effort leaves the soil loose
    below = curves.lower_slope * np.log10(np.minimum(level, 1) * (1 - loose) + loose)
    # Linear in the logarithm up to the modified effort. Beyond it, the approach to the least void ratio
    # as 1/√energy takes over with the same slope.
    beyond = 2 / math.log(10) * (1 - np.maximum(level / MODIFIED_EFFORT, 1) ** -0.5)
    above = curves.upper_slope * (np.log10(np.minimum(np.maximum(level, 1), MODIFIED_EFFORT)) + beyond)
    return raised_curve(below + above, soil, laws, water_content)


def raised_curve(rise: Array, soil: Soil, laws: Constants, water_content: ArrayLike | None = None) -> Array:
    """The standard Proctor curve with its dry side raised by this share of the maximum."""
    water = np.asarray(soil.value("water_content") if water_content is None else water_content, dtype=float)
    curves = _curves(soil, laws["trapped_air"], laws["dry_side_span"])
    dry_side, width = curves.dry_side(water) + curves.maximum * rise, curves.width
    density: Array = -width * np.logaddexp(-dry_side / width, -curves.wet_side(water) / width)
    return density
