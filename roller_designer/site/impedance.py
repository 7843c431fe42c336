"""Springs and dampers of a rigid rectangle on a half-space.

After Gazetas, "Formulas and charts for impedances of surface and embedded foundations".
"""

import math

from .footing import Footprint

USUAL_POISSON_RATIO = 0.35  # assumed, for a ground that states none


def vertical_stiffness(patch: Footprint, shear: float, nu: float) -> float:
    short, long = sorted((patch.length / 2, patch.whole_width / 2))
    return float(2 * shear * long / (1 - nu) * (0.73 + 1.54 * (short / long) ** 0.75))


def horizontal_stiffness(patch: Footprint, shear: float, nu: float) -> float:
    """Along the travel."""
    along, across = patch.length / 2, patch.whole_width / 2
    short, long = sorted((along, across))
    broadside = float(2 * shear * long / (2 - nu) * (2 + 2.5 * (short / long) ** 0.85))
    return broadside if along <= across else broadside - 0.2 / (0.75 - nu) * shear * (long - short)


def shear_share(patch: Footprint, nu: float = USUAL_POISSON_RATIO) -> float:
    """The horizontal stiffness over the vertical one."""
    return horizontal_stiffness(patch, 1, nu) / vertical_stiffness(patch, 1, nu)


def vertical_radiation(patch: Footprint, shear: float, nu: float, density: float) -> float:
    return patch.area * 3.4 * math.sqrt(shear * density) / (math.pi * (1 - nu))


def horizontal_radiation(patch: Footprint, shear: float, density: float) -> float:
    return patch.area * math.sqrt(shear * density)


def damper(ratio: float, stiffness: float, mass: float) -> float:
    return 2 * ratio * math.sqrt(stiffness * mass)
