"""Any few rigid bodies, joined by linear springs and dampers and standing on frictional contacts.

Coordinates are measured from static equilibrium, at each body's centre of mass, so that the mass matrix is diagonal.
A contact that is pressed in by x from the unloaded surface, and moves along it at v, has

    N = k·x + c·x'  while that is positive          T = clip(kt·u + ct·v, ±μ·N),   u' = (T − kt·u)/ct

In flight N and T are zero, and the surface creeps back as z' = −(k/c)·z.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array

Lever = tuple[tuple[str, float], ...]  # a displacement, as a sum of shares of coordinates

RISE, FRAME_RISE = "rise", "frame_rise"  # the two coordinates that nearly every machine has; positive is downward
LEAST_SHEAR_LAG = 1e-5  # s; ct/kt. With no damper at all, the law of slip would divide by zero


def lever(*shares: tuple[str, float]) -> Lever:
    return tuple((name, share) for name, share in shares if share)


def only(name: str) -> Lever:
    return ((name, 1.0),)


class Spring(NamedTuple):
    stretch: Lever
    stiffness: float
    damping: float


class Grip(NamedTuple):
    """What a contact holds along the ground."""

    slide: Lever
    stiffness: float
    damping: float
    friction: float


class Contact(NamedTuple):
    press: Lever
    load: float  # at rest
    stiffness: float
    damping: float
    grip: Grip | None = None


class Foot(NamedTuple):
    """A drum or a plate: its contacts, and where its motion is read. An empty lever reads zero."""

    contacts: tuple[Contact, ...]
    rise: Lever
    frame: Lever = ()
    along: Lever = ()
    roll: Lever = ()  # positive lowers the right end
    pitch: Lever = ()
    half_width: float = 0.0

    @property
    def gauges(self) -> tuple[Lever, ...]:
        """Rise, frame, along, roll, pitch, left end and right end."""
        ends = (self.rise + tuple((name, side * self.half_width * s) for name, s in self.roll) for side in (-1, 1))
        return (self.rise, self.frame, self.along, self.roll, self.pitch, *ends)


class Drive(NamedTuple):
    line: Lever
    share: complex  # of the exciting force, as a phasor of sin(ωt)


class Matrices(NamedTuple):
    """A mechanism as arrays, with a column for each coordinate."""

    mass: Array
    stiffness: Array  # of the springs alone
    damping: Array
    drive: Array  # complex
    press: Array  # a row for each contact
    slide: Array
    contact: Array  # rows of load, k, c, kt, ct and μ, with a column for each contact
    foot_of: Array  # 1 where the contact of a column belongs to the foot of a row
    gauges: Array  # by foot, then by gauge
    travel: Array
    upset: Array


@dataclass(frozen=True)
class Mechanism:
    masses: tuple[tuple[str, float], ...]  # each coordinate's mass or inertia. The first is the vibrating mass's
    springs: tuple[Spring, ...]
    feet: tuple[Foot, ...]  # results speak of the first
    drives: tuple[Drive, ...]
    travel: tuple[str, ...] = ()  # the coordinates that change together when it moves along the ground
    upset: Lever = ()  # a direction in which symmetry could hide that a motion is unstable

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(name for name, _ in self.masses)

    @cached_property
    def contacts(self) -> tuple[Contact, ...]:
        return tuple(contact for foot in self.feet for contact in foot.contacts)

    def with_damping(self, scale: float) -> "Mechanism":
        """With each spring's damper multiplied. A sweep makes hundreds, so what stays the same is handed on."""
        if scale == 1:
            return self
        other = replace(self, springs=tuple(Spring(*each[:2], scale * each.damping) for each in self.springs))
        matrices = self.matrices._replace(damping=scale * self.matrices.damping)
        vars(other).update(names=self.names, contacts=self.contacts, modes=self.modes, matrices=matrices)
        return other

    def row(self, shares: Lever) -> list[float]:
        row = [0.0] * len(self.names)
        for name, share in shares:
            row[self.names.index(name)] += share
        return row

    @cached_property
    def matrices(self) -> Matrices:
        size = len(self.names)
        stretch = np.array([self.row(spring.stretch) for spring in self.springs]).reshape(-1, size)
        lines = np.array([self.row(drive.line) for drive in self.drives]).reshape(-1, size)
        owners = [index for index, foot in enumerate(self.feet) for _ in foot.contacts]
        return Matrices(
            mass=np.array([mass for _, mass in self.masses], dtype=float),
            stiffness=stretch.T * [spring.stiffness for spring in self.springs] @ stretch,
            damping=stretch.T * [spring.damping for spring in self.springs] @ stretch,
            drive=np.array([drive.share for drive in self.drives], dtype=complex) @ lines,
            press=np.array([self.row(contact.press) for contact in self.contacts]),
            slide=np.array([self.row(contact.grip.slide if contact.grip else ()) for contact in self.contacts]),
            contact=np.array([_constants(contact) for contact in self.contacts], dtype=float).T,
            foot_of=np.eye(len(self.feet))[:, owners],
            gauges=np.array([[self.row(gauge) for gauge in foot.gauges] for foot in self.feet]),
            travel=np.array([name in self.travel for name in self.names], dtype=float),
            upset=np.array(self.row(self.upset)),
        )

    @cached_property
    def stuck(self) -> tuple[Array, Array]:
        """Stiffness and damping with every contact down and sticking."""
        m = self.matrices
        _, k, c, kt, ct, _ = m.contact
        return (
            m.stiffness + m.press.T * k @ m.press + m.slide.T * kt @ m.slide,
            m.damping + m.press.T * c @ m.press + m.slide.T * ct @ m.slide,
        )

    @cached_property
    def modes(self) -> tuple[Array, Array]:
        """Undamped natural frequencies in Hz, rising, and a column for the shape of each, of unit modal mass."""
        root = np.sqrt(self.matrices.mass)
        squares, shapes = np.linalg.eigh(self.stuck[0] / np.outer(root, root))
        return np.sqrt(np.maximum(squares, 0)) / math.tau, shapes / root[:, None]

    @cached_property
    def fastest_decay(self) -> float:
        """In 1/s: how fast the strongest damper would stop a body."""
        root = np.sqrt(self.matrices.mass)
        return float(np.linalg.eigvalsh(self.stuck[1] / np.outer(root, root))[-1])


def _constants(contact: Contact) -> tuple[float, ...]:
    normal, grip = (contact.load, contact.stiffness, contact.damping), contact.grip
    if grip is None:
        return (*normal, 0.0, 0.0, 0.0)
    return (*normal, grip.stiffness, max(grip.damping, LEAST_SHEAR_LAG * grip.stiffness), grip.friction)
