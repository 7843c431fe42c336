"""Closed forms for a drum, a base plate, eccentric weights and rubber buffers. All in SI."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...core.units import GRAVITY

STEEL_DENSITY = 7850.0


class Tube(NamedTuple):
    """A hollow cylinder on the drum's axis, with its middle `offset` from the drum's."""

    mass: float
    outer_radius: float
    inner_radius: float
    length: float
    offset: float = 0.0

    @classmethod
    def of_steel(cls, outer_radius: float, inner_radius: float, length: float, offset: float = 0.0) -> "Tube":
        mass = STEEL_DENSITY * math.pi * (outer_radius**2 - inner_radius**2) * length
        return cls(mass, outer_radius, inner_radius, length, offset)

    @property
    def polar_inertia(self) -> float:
        return self.mass * (self.outer_radius**2 + self.inner_radius**2) / 2

    @property
    def rocking_inertia(self) -> float:
        return self.polar_inertia / 2 + self.mass * (self.length**2 / 12 + self.offset**2)


class Drum(NamedTuple):
    """A shell, head plates, and the other mass as a solid cylinder that fills the housing between the outer plates."""

    diameter: float  # of the shell
    width: float
    shell_thickness: float
    head_plates: int
    head_plate_thickness: float
    head_plate_spacing: float
    housing_diameter: float
    other_mass: float
    pad_mass: float = 0.0  # of all the pads, which stand on the shell
    pad_height: float = 0.0

    @property
    def inner_radius(self) -> float:
        return self.diameter / 2 - self.shell_thickness

    @property
    def shell(self) -> Tube:
        return Tube.of_steel(self.diameter / 2, self.inner_radius, self.width)

    @property
    def plates(self) -> list[Tube]:
        offsets = (self.head_plate_spacing * (i / (self.head_plates - 1) - 0.5) for i in range(self.head_plates))
        bore = self.housing_diameter / 2
        return [Tube.of_steel(self.inner_radius, bore, self.head_plate_thickness, offset) for offset in offsets]

    @property
    def plates_mass(self) -> float:
        return sum(plate.mass for plate in self.plates)

    @property
    def pieces(self) -> list[Tube]:
        core = Tube(self.other_mass, self.housing_diameter / 2, 0, self.head_plate_spacing)
        pads = Tube(self.pad_mass, self.diameter / 2 + self.pad_height, self.diameter / 2, self.width)
        return [self.shell, *self.plates, core, pads]

    @property
    def mass(self) -> float:
        return sum(piece.mass for piece in self.pieces)

    @property
    def polar_inertia(self) -> float:
        """About the drum's axis."""
        return sum(piece.polar_inertia for piece in self.pieces)

    @property
    def rocking_inertia(self) -> float:
        """About the direction of travel, through the drum's middle."""
        return sum(piece.rocking_inertia for piece in self.pieces)


class Base(NamedTuple):
    """A plate compactor's base: a flat steel plate, and the other mass on it."""

    length: float
    width: float
    base_thickness: float
    other_mass: float

    @property
    def plate_mass(self) -> float:
        return STEEL_DENSITY * self.length * self.width * self.base_thickness

    @property
    def mass(self) -> float:
        return self.plate_mass + self.other_mass


class Sector(NamedTuple):
    """A weight: a sector of a ring."""

    outer_radius: float
    inner_radius: float
    angle: float
    thickness: float
    density: float

    @property
    def mass(self) -> float:
        return self.density * self.thickness * self.angle / 2 * (self.outer_radius**2 - self.inner_radius**2)

    @property
    def moment(self) -> float:
        ring = self.outer_radius**3 - self.inner_radius**3
        return self.density * self.thickness * 2 / 3 * ring * math.sin(self.angle / 2)

    @property
    def inertia(self) -> float:
        """About the shaft."""
        return self.mass * (self.outer_radius**2 + self.inner_radius**2) / 2


def combined(share: float, phase: ArrayLike) -> Array:
    """The moment of two weights over the first's, where the second's is `share` of it."""
    return np.abs(1 + share * np.exp(1j * np.asarray(phase, dtype=float))).round(12)


class Weights(NamedTuple):
    """Equal sets of a fixed weight and a reversing one of the same outline. Totals are over all the sets."""

    fixed: Sector
    share: float  # the reversing weight's thickness over the fixed one's
    phase: float  # between the two at the high amplitude; at the low one they oppose
    sets: int  # on each shaft
    shafts: int

    @property
    def reversing(self) -> Sector:
        return self.fixed._replace(thickness=self.share * self.fixed.thickness)

    @property
    def reverses(self) -> bool:
        """False for one weight, or for two equal ones, which would cancel."""
        return self.share > 0 and not math.isclose(self.share, 1)

    @property
    def fixed_moment(self) -> float:
        return self.fixed.moment * self.sets * self.shafts

    @property
    def high(self) -> float:
        return self.fixed_moment * float(combined(self.share, self.phase))

    @property
    def low(self) -> float:
        return self.fixed_moment * abs(1 - self.share)

    @property
    def mass(self) -> float:
        return self.fixed.mass * (1 + self.share) * self.sets * self.shafts

    @property
    def inertia(self) -> float:
        return self.fixed.inertia * (1 + self.share) * self.sets * self.shafts

    @property
    def length(self) -> float:
        """Of shaft that they take up."""
        return self.fixed.thickness * (1 + self.share) * self.sets


def shear_modulus(hardness: float) -> float:
    """Of rubber, from its Shore A hardness: Gent's relation for Young's modulus, over three."""
    return 0.0981e6 * (56 + 7.62336 * hardness) / (0.137505 * (254 - 2.54 * hardness)) / 3


class Buffers(NamedTuple):
    """Equal round rubber buffers in simple shear."""

    isolators: int
    buffer_diameter: float
    buffer_height: float
    buffer_hardness: float
    dynamic_factor: float

    @property
    def static_stiffness(self) -> float:
        area = self.isolators * math.pi * self.buffer_diameter**2 / 4
        return shear_modulus(self.buffer_hardness) * area / self.buffer_height

    @property
    def stiffness(self) -> float:
        """Of all together, in vibration."""
        return self.dynamic_factor * self.static_stiffness

    def sag(self, load_mass: float) -> float:
        return load_mass * GRAVITY / self.static_stiffness
