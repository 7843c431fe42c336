"""How a soil stiffens as it is compacted."""

import math

from .soil import Soil

STEPS_PER_DOUBLING = 12  # stiffness is rounded to these, so that plans share their motions
_SOFTEST = 1e6  # Pa; assumed: no machine works on less
_MOST_GAIN = 1.0  # in the exponent; assumed: the guide values end at 100 %, and no fill is stiffer than e times that


def stepped(share: float) -> float:
    return 2 ** (round(math.log2(share) * STEPS_PER_DOUBLING) / STEPS_PER_DOUBLING)


def fill_modulus(density: float, soil: Soil) -> float:
    """Ev2 on a thick layer of the soil. It rises by a fixed share for each point, and falls wet of the optimum."""
    compaction = density / soil.value("max_dry_density")
    too_wet = max(0.0, soil.value("water_content") - soil.value("optimum_water_content"))
    exponent = soil.modulus_gain * (compaction - 1) - soil.wet_softening * too_wet
    return max(_SOFTEST, soil.value("fill_modulus") * math.exp(min(exponent, _MOST_GAIN)))


def stiffness_share(density: float, compacted: float, soil: Soil) -> float:
    """A uniform ground's modulus at one dry density over that at the `compacted` one, and never above 1.

    It follows the void-ratio function 1/(0.3 + 0.7·e²) of Hardin's small-strain modulus.
    """

    def softness(dry_density: float) -> float:
        return 0.3 + 0.7 * soil.void_ratio(dry_density) ** 2

    return stepped(softness(compacted) / softness(min(density, compacted)))
