"""Stress under a footprint, by Fröhlich's solution with a concentration factor of 3.

The pressure is parabolic along the travel, which fitted Tanimoto's tests best, and even across the width.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..core.arrays import Array
from ..site.footing import Footprint

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


class Influence(NamedTuple):
    """Stresses as multiples of the mean contact pressure."""

    vertical: Array
    normal_sum: Array  # in the plane of travel: σx + σz


def influence(patch: Footprint, depth: ArrayLike, offset: ArrayLike = 0.0) -> Influence:
    """Stresses under the middle of the width, at `offset` along the travel. The arguments broadcast."""
    z = np.maximum(np.asarray(depth, dtype=float), 1e-6 * patch.length)[..., None]
    x = np.asarray(offset, dtype=float)[..., None]
    half, reach = patch.length / 2, patch.width / 2
    # Summing line loads by their angle from the vertical stays accurate just under the surface.
    first, last = np.arctan((-half - x) / z), np.arctan((half - x) / z)
    angle = (first + last) / 2 + (last - first) / 2 * _NODES
    pressure = 1.5 * (1 - ((x + z * np.tan(angle)) / half) ** 2)
    radius = z / np.cos(angle)
    finite_line = reach * (3 * radius**2 + 2 * reach**2) / (2 * (radius**2 + reach**2) ** 1.5)
    radial = 2 / np.pi * pressure * finite_line * (last - first) / 2 * _WEIGHTS
    return Influence((radial * np.cos(angle) ** 2).sum(-1), radial.sum(-1))


def lane_influence(length: Array, width: float, depths: Array) -> Array:
    """The vertical stress under the contact's middle, as a mean across its width. The arrays broadcast.

    A closed form, for sweeps: the stress under an endless strip, times the share that a finite width leaves.
    """
    z = np.maximum(depths, 1e-9)
    t = 2 * z / length
    strip = 3 / np.pi * ((1 - t**2) * np.arctan(1 / t) + t)
    lane: Array = strip * ((z**2 + 2 * width**2) / np.hypot(z, width) - z) / (2 * width)
    return lane


def base_factor(firmness: float, depth_shares: Array) -> Array:
    """On the stress in a lift whose base is `firmness` times as stiff as it is.

    At the bottom this follows Burmister's two layers under a line load: 0.57 on a base a tenth as stiff, and 1.26 on a
    rigid one. At the surface it is 1.
    """
    return 1 + (float(2 * firmness / (1 + firmness)) ** (1 / 3) - 1) * np.minimum(depth_shares, 1)
