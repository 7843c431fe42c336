"""Round rubber buffers in stock sizes: which to take, whether they fit, and how warm they run."""

import math
from functools import lru_cache
from typing import NamedTuple

from .shapes import Base, Buffers, Drum, shear_modulus

# Assumed: sizes that several makers list, and no one maker's range.
DIAMETERS = tuple(mm / 1000 for mm in (20, 25, 30, 40, 50, 60, 70, 75, 80, 100, 120, 125, 140, 150, 160, 180, 200, 250))
HEIGHTS = tuple(mm / 1000 for mm in (15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 75, 80, 90, 100, 120, 150))
HARDNESSES = (60.0, 55.0, 50.0, 45.0, 40.0)
_SHAPES = (0.4, 1.05)  # height over diameter: a flatter one is not soft, and a taller one bends
_CONDUCTIVITY = 0.25  # W/(m·K), of filled rubber; assumed
_SPACING = 1.1  # between the centres of two buffers, in diameters
_MATCH = 0.025  # of the stiffness, within which one size is as good as another
_USUAL_STRAIN, _USUAL_WARMING = 0.3, 35.0  # that a choice keeps under, with room to the requirements


class Room(NamedTuple):
    """Where buffers go: half of them at each end of a drum, or along each side of a plate."""

    widest: float  # buffer
    ring: float | None = None  # the diameter inside the shell
    length: float = math.inf

    def used(self, buffers: Buffers) -> float:
        """Over 1 if they do not fit."""
        diameter, each_side = buffers.buffer_diameter, math.ceil(buffers.isolators / 2)
        row = math.pi * max(self.ring - _SPACING * diameter, 1e-3) if self.ring else self.length
        return max(diameter / self.widest, each_side * _SPACING * diameter / row)


def room_in(body: Drum | Base | None) -> Room:
    if isinstance(body, Drum):
        return Room(body.inner_radius - body.housing_diameter / 2, ring=2 * body.inner_radius)
    return Room(body.width / 3, length=body.length) if body else Room(math.inf)


def warming(buffers: Buffers, power: float) -> float:
    """Of a buffer's core over its surface, when all of them together lose this power. Heat leaves at ends and side."""
    height, radius = buffers.buffer_height, buffers.buffer_diameter / 2
    per_volume = power / (buffers.isolators * math.pi * radius**2 * height)
    return per_volume / (_CONDUCTIVITY * (8 / height**2 + 4 / radius**2))


class Duty(NamedTuple):
    """What the buffers must do. The swing and the power are estimates, from before the motion is known."""

    stiffness: float
    load: float  # a mass
    swing: float
    power: float
    room: Room
    counts: tuple[int, int, int]  # the fewest, the usual and the most


@lru_cache(maxsize=256)
def stock_buffers(duty: Duty, hardnesses: tuple[float, ...], dynamic_factor: float) -> Buffers:
    """The nearest in stiffness of those that fit and last; of equals, the most usual."""
    fewest, usual, most = duty.counts

    def sized(hardness: float, diameter: float, height: float) -> Buffers:
        each = dynamic_factor * shear_modulus(hardness) * math.pi * diameter**2 / 4 / height
        count = min(max(2 * round(duty.stiffness / each / 2), fewest), most)
        return Buffers(count, diameter, height, hardness, dynamic_factor)

    def fault(buffers: Buffers) -> float:
        mismatch = abs(math.log(buffers.stiffness / duty.stiffness))
        strain = (buffers.sag(duty.load) + duty.swing) / buffers.buffer_height
        uses = duty.room.used(buffers), strain / _USUAL_STRAIN, warming(buffers, duty.power) / _USUAL_WARMING
        unusual = abs(math.log(buffers.isolators / usual)) + hardnesses.index(buffers.buffer_hardness) / 4
        unfit = max(0.0, mismatch - _MATCH) + max(0.0, uses[0] - 1)
        return 300 * unfit + 30 * sum(max(0.0, use - 1) for use in uses) + unusual + 5 * mismatch

    sizes = [(d, h) for d in DIAMETERS for h in HEIGHTS if _SHAPES[0] <= h / d <= _SHAPES[1]]
    return min((sized(hardness, *size) for hardness in hardnesses for size in sizes), key=fault)
