"""Grounds that are the same at every depth: a half-space, a subgrade reaction and a plain spring."""

import math
from dataclasses import replace
from typing import Annotated

from ..core import units as u
from ..core.inputs import Quantity
from . import impedance
from .elasticity import Layers
from .footing import Footprint, Support
from .ground import BULK_DENSITY, DAMPING_RATIO, POISSON_RATIO, SOIL_DAMPING, UniformGround
from .impedance import damper
from .job import Job
from .soil import Soil

SHEAR = "Along the ground"
_REFERENCE_AREA = 0.5  # m²: the plate for which subgrade moduli are stated


# fmt: off
class HalfSpaceGround(UniformGround):
    model, title = "half_space", "Elastic half-space"

    modulus: Annotated[float, Quantity(
        "Young's modulus", "Modulus of the compacted ground under the machine's load.",
        kind=u.MODULUS, limits=(1e5, 1e10), usual=(5e6, 3e8))] = 3e7
    damping_ratio: Annotated[float, SOIL_DAMPING] = 0.25
    poisson_ratio: Annotated[float, POISSON_RATIO] = 0.35
    density: Annotated[float, BULK_DENSITY] = 1900.0

    @property
    def _shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson_ratio))

    def plane_modulus(self, patch: Footprint) -> float:
        return self.modulus / (1 - self.poisson_ratio**2)

    def plate_modulus(self) -> float:
        return self.modulus

    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        stiffness = impedance.vertical_stiffness(patch, self._shear_modulus, self.poisson_ratio)
        radiation = impedance.vertical_radiation(patch, self._shear_modulus, self.poisson_ratio, self.density)
        return stiffness, radiation + damper(self.damping_ratio, stiffness, mass)

    def shear_spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        stiffness = impedance.horizontal_stiffness(patch, self._shear_modulus, self.poisson_ratio)
        radiation = impedance.horizontal_radiation(patch, self._shear_modulus, self.density)
        return stiffness, radiation + damper(self.damping_ratio, stiffness, mass)


class SubgradeGround(UniformGround):
    model, title = "subgrade", "Subgrade reaction"

    modulus: Annotated[float, Quantity(
        "Subgrade modulus", "Pressure per settlement under a plate of 0.5 m². In kgf/cm³: topsoil and loam 3-5, "
        "sand 8-10, gravel 11-13 (Hisada, in Tanimoto).",
        kind=u.SUBGRADE_MODULUS, limits=(1e5, 1e10), usual=(1e7, 6e8))] = 8e6 * u.GRAVITY
    damping_ratio: Annotated[float, DAMPING_RATIO] = 0.3

    def plane_modulus(self, patch: Footprint) -> float:
        # A rigid disc of radius a has the stiffness 2a·E/(1 − ν²).
        return self.modulus * _REFERENCE_AREA / (2 * math.sqrt(_REFERENCE_AREA / math.pi))

    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        stiffness = self.modulus * math.sqrt(patch.area * _REFERENCE_AREA)
        return stiffness, damper(self.damping_ratio, stiffness, mass)


class SpringGround(UniformGround):
    model, title, stiffness_key = "spring", "Spring", "stiffness"
    alternatives = (("damping_ratio", "damping"),)

    stiffness: Annotated[float, Quantity(
        "Stiffness", "Spring constant under one drum, plate or foot, used as typed.",
        kind=u.GROUND_STIFFNESS, limits=(1e3, 1e10), usual=(1e6, 3e8), full_label="Ground stiffness")] = 3e7
    damping_ratio: Annotated[float | None, replace(DAMPING_RATIO, blank="0.3, unless damping is given")] = None
    damping: Annotated[float | None, Quantity(
        "Damping", "Dashpot under one drum, plate or foot, used as typed.",
        kind=u.DAMPING, limits=(0, 1e8), usual=(3e3, 1e6), blank="from the damping ratio",
        full_label="Ground damping")] = None
    shear_stiffness: Annotated[float | None, Quantity(
        "Shear stiffness", "Spring constant along the ground. Only a machine that is driven that way feels it.", SHEAR,
        kind=u.GROUND_STIFFNESS, limits=(1e3, 1e10), usual=(1e6, 3e8), blank="in a half-space's proportion")] = None
    shear_damping: Annotated[float | None, Quantity(
        "Shear damping", "Dashpot along the ground.", SHEAR,
        kind=u.DAMPING, limits=(0, 1e8), usual=(3e3, 1e6), blank="the same damping ratio as vertically")] = None

    def derived(self, key: str) -> float | None:
        return 0.3 if key == "damping_ratio" and self.damping is None else None

    def support(self, soil: Soil, job: Job, density: float | None = None, below: Layers = ()) -> Support:
        """A spring stays as typed, however loose the lift."""
        return self

    def plate_modulus(self) -> None:
        """A spring holds for one footprint, and says nothing of a plate's."""

    def plane_modulus(self, patch: Footprint) -> float:
        # Gazetas's stiffness of a narrow strip is about 0.4·width·E/(1 − ν²).
        return self.stiffness / (0.4 * patch.whole_width)

    def spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        if self.damping is not None:
            return self.stiffness, self.damping
        return self.stiffness, damper(self.value("damping_ratio"), self.stiffness, mass)

    def shear_spring(self, patch: Footprint, mass: float) -> tuple[float, float]:
        stiffness = self.shear_stiffness or impedance.shear_share(patch) * self.stiffness
        if self.shear_damping is not None:
            return stiffness, self.shear_damping
        return stiffness, self.spring(patch, mass)[1] * math.sqrt(stiffness / self.stiffness)
# fmt: on
