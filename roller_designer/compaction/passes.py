"""Density pass by pass: Tanimoto's hyperbola, density = initial + N/(a + b·N), at each depth."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..machines.case import Case
from ..site.soil import Constants, Soil, density_constants
from .effort import Crossing, Loading, efforts
from .limit import limit_density
from .stress import base_factor

REFERENCE_LIFT, REFERENCE_SPEED = 0.3, 20 / 60  # at which a soil's `half_passes` is stated
_LATE = 0.75  # share of the gain at which unlike crossings are weighed: most jobs end past it

_nodes, _weights = np.polynomial.legendre.leggauss(10)
# Depths as shares of the lift: those that give its mean, and then its bottom.
LIFT_SHARES, LIFT_WEIGHTS = np.append((_nodes + 1) / 2, 1), np.append(_weights / 2, 0)


class PassLaw(NamedTuple):
    """The hyperbola for each motion (row) and depth (column)."""

    initial: float
    gain: Array  # 1/b: what endless passes add
    rate: Array  # 1/a: the first slope

    @property
    def limit(self) -> Array:
        return self.initial + self.gain

    def after(self, passes: ArrayLike) -> Array:
        linear = self.rate * np.asarray(passes, dtype=float)
        return self.initial + self.gain * linear / np.maximum(self.gain + linear, 1e-300)

    def one_more(self, densities: Array) -> Array:
        """A step along the first motion's hyperbola, from wherever earlier passes have left each depth."""
        gain, rate = self.gain[0], self.rate[0]
        left = np.maximum(self.initial + gain - densities, 0)
        stepped: Array = densities + rate * left**2 / np.maximum(gain**2 + rate * left, 1e-300)
        return stepped


def pass_law(
    loading: Loading,
    soil: Soil,
    lift: float | Array,
    speed: float,
    depths: Array | None = None,
    laws: Constants | None = None,
    firmness: float = 1.0,
) -> PassLaw:
    """The law at `depths`, by default those of LIFT_SHARES. The lift is as spread; it may be one for each depth.

    `firmness` is the modulus under the lift over the lift's own.
    """
    laws = laws or density_constants()
    depths = lift * LIFT_SHARES if depths is None else depths
    return law_of_gains(loading, limit_gains(loading, soil, lift, depths, laws, firmness), soil, lift, speed, laws)


def limit_gains(
    loading: Loading, soil: Soil, lift: float | Array, depths: Array, laws: Constants, firmness: float
) -> list[Array]:
    """What endless passes add, which is the same at any speed."""
    scale = 1.0 if firmness == 1 else base_factor(firmness, depths / lift) ** laws["effort_exponent"]
    limits = (limit_density(scale * efforts(each.after_rest(), soil, depths, laws), soil, laws) for each in loading)
    return [np.maximum(each - soil.value("initial_density"), 0) for each in limits]


def law_of_gains(
    loading: Loading, limits: Sequence[Array], soil: Soil, lift: float | Array, speed: float, laws: Constants
) -> PassLaw:
    """`limits` has, for each crossing, the gain under its weight alone and then under each of its motions."""
    half_passes = (soil.own_half_passes or laws["half_passes"]) * slowness(lift, speed, laws)
    gains = [each[1:] for each in limits]
    reached = [_struck_mean(crossing, each, speed, laws) for crossing, each in zip(loading, limits, strict=True)]
    if len(loading) == 1:
        return PassLaw(soil.value("initial_density"), gains[0], reached[0] / half_passes)
    # The strongest crossing sets the limit. Each adds to the rate by what it still does late in the job.
    gain = reduce(np.maximum, gains)
    late = (np.maximum(own - _LATE * gain, 0) / np.maximum(own * (1 - _LATE), 1e-300) for own in gains)
    rate = np.sum([first * share**2 for first, share in zip(reached, late, strict=True)], axis=0) / half_passes
    return PassLaw(soil.value("initial_density"), gain, rate)


def _struck_mean(crossing: Crossing, gains: Array, speed: float, laws: Constants) -> Array:
    """Soil that the machine crosses between two blows gains only at the rate of the weight alone."""
    struck = 1 - np.exp(-crossing.blow_rate[:, None] * (crossing.footprint.length + laws["blow_reach"]) / speed)
    mean: Array = gains[:1] + struck * (gains[1:] - gains[:1])
    return mean


def slowness(lift: float | Array, speed: float, laws: Constants) -> float | Array:
    """The factor on a: linear in the lift and in the logarithm of speed, and 1 at the reference."""
    by_lift = 1 + laws["lift_share"] * (lift / REFERENCE_LIFT - 1)
    return by_lift * math.log1p(speed / laws["creep_speed"]) / math.log1p(REFERENCE_SPEED / laws["creep_speed"])


def lift_mean(values: Array) -> Array:
    return values @ LIFT_WEIGHTS


def lift_bottom(values: Array) -> Array:
    return values[..., -1]


def job_law(loading: Loading, case: Case, depths: Array | None = None) -> PassLaw:
    """The law for the case's own soil, lift, speed and base."""
    return pass_law(loading, case.soil, case.job.spread_lift(case.soil), case.speed, depths, firmness=case.firmness)


def depth_law(loading: Loading, case: Case, depths: Array) -> PassLaw:
    """The same at `depths`, which are measured as the job's lift is: as spread, or as compacted."""
    return job_law(loading, case, depths * case.job.spread_lift(case.soil) / case.job.lift)
