"""What a solver is given, and the settled motion that the solvers return.

The simplest machine is two masses on one contact. With x downward from static equilibrium, and W the whole weight:

    m1·x1'' = F·sin(ωt) + S − (N − W)        S = k2·(x2 − x1 + r·sin(ωt)) + c2·(x2' − x1' + r·ω·cos(ωt))
    m2·x2'' = −S                             N = W + k·x1 + c·x1' in contact, and 0 in flight

Contact ends when N falls to zero. The surface then creeps back as z' = −(k/c)·z, and contact resumes when
the machine reaches it.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from ..core.arrays import Array
from .mechanism import FRAME_RISE, RISE, Contact, Drive, Foot, Mechanism, Spring, lever, only

REGIMES = ("contact", "partial_uplift", "double_jump", "multi_jump", "irregular", "rocking")
MAX_PERIOD = 16
TYPICAL_SPAN = 2  # cycles; typical values of an irregular motion are means over such spans
STILL = 1e-11  # m or rad; a smaller amplitude is a rounding error
ROCKING_SHARE = 0.25  # assumed: a drum rocks once roll moves its ends by this share of its amplitude


class TwoMass(NamedTuple):
    """All in SI. Where there is a `mechanism`, that is what moves, and the rest sums up its first foot."""

    mass: float  # m1, with any added soil mass
    frame_mass: float  # m2; 0 for one mass
    weight: float  # W
    isolator_stiffness: float  # k2
    isolator_damping: float  # c2
    ground_stiffness: float  # k
    ground_damping: float  # c
    frequency: float
    force: float = 0.0  # F, vertical
    crank_radius: float = 0.0  # r
    horizontal_force: float = 0.0
    horizontal_phase: float = 0.0
    friction: float = 0.0
    mechanism: Mechanism | None = None
    has_loss_factor: bool = False  # the isolators lose as much in a cycle at any frequency, as rubber does

    @property
    def omega(self) -> float:
        return math.tau * self.frequency

    @property
    def static_deflection(self) -> float:
        return self.weight / self.ground_stiffness

    @property
    def crank_force(self) -> complex:
        """What the crank adds to S, as a phasor of sin(ωt)."""
        return self.crank_radius * complex(self.isolator_stiffness, self.isolator_damping * self.omega)

    @property
    def exciting_force(self) -> float:
        """The centrifugal force, or for a crank the force that it would put into springs held still."""
        return math.hypot(self.force, self.horizontal_force) + self.crank_radius * self.isolator_stiffness

    def at_frequency(self, frequency: float, hold: str) -> TwoMass:
        scale = (frequency / self.frequency) ** 2 if hold == "moment" else 1.0
        damping = self.frequency / frequency if self.has_loss_factor else 1.0
        return self._replace(
            frequency=frequency,
            force=self.force * scale,
            horizontal_force=self.horizontal_force * scale,
            isolator_damping=self.isolator_damping * damping,
            mechanism=self.mechanism and self.mechanism.with_damping(damping),
        )

    def as_mechanism(self) -> Mechanism:
        """In the general form. Two masses leave out their crank and their travel."""
        if self.mechanism:
            return self.mechanism
        contact = Contact(only(RISE), self.weight, self.ground_stiffness, self.ground_damping)
        drives = (Drive(only(RISE), self.force / self.exciting_force),) if self.force else ()
        if not self.frame_mass:
            return Mechanism(((RISE, self.mass),), (), (Foot((contact,), only(RISE)),), drives)
        link = Spring(lever((FRAME_RISE, 1), (RISE, -1)), self.isolator_stiffness, self.isolator_damping)
        foot = Foot((contact,), only(RISE), only(FRAME_RISE))
        return Mechanism(((RISE, self.mass), (FRAME_RISE, self.frame_mass)), (link,), (foot,), drives)


class Motion(NamedTuple):
    """A settled motion of one foot, in SI. Works are per exciter cycle."""

    period: int  # exciter cycles; 0 if the motion does not repeat
    amplitude: float  # half of peak to peak
    frame_amplitude: float
    peak_force: float
    least_force: float
    mean_force: float
    flight_share: float
    work: float  # into the ground, along it too
    isolator_work: float  # of the whole machine, and given with its first foot
    input_work: float  # likewise
    acceleration: float  # √2 × RMS, so the amplitude where the motion is a sine
    frame_acceleration: float
    hop_height: float = 0.0  # widest gap to the surface
    landings: float = 0.0  # per cycle
    travel_speed: float = 0.0
    amplitude_spread: float = 0.0  # standard deviation between stretches of an irregular motion
    typical_amplitude: float = 0.0  # the same as the extreme where the motion repeats
    typical_frame_amplitude: float = 0.0
    typical_peak_force: float = 0.0
    tangential_amplitude: float = 0.0  # of the surface that touches, about its steady travel
    peak_shear_force: float = 0.0
    slip_share: float = 0.0  # of the time
    shear_work: float = 0.0  # the part of `work` that is done along the ground
    slip_work: float = 0.0  # the part of that which is lost in slipping
    roll_amplitude: float = 0.0
    pitch_amplitude: float = 0.0  # a typical value
    left_amplitude: float = 0.0
    right_amplitude: float = 0.0
    rocking_share: float = 0.0  # what roll moves the ends by, over `amplitude`
    others: tuple[Motion, ...] = ()  # the machine's further feet

    @property
    def feet(self) -> tuple[Motion, ...]:
        return (self, *self.others)

    @property
    def regime(self) -> str:
        """Of the whole machine."""
        if self.flight_share == 0 and not any(foot.flight_share for foot in self.others):
            return "contact"
        if self.rocking_share > ROCKING_SHARE:
            return "rocking"
        return "irregular" if self.period == 0 else REGIMES[min(self.period, 3)]


class Settled(NamedTuple):
    motion: Motion
    state: tuple[float, ...]  # the kernel's, at the start of a cycle
    is_linear: bool = False  # it is the closed form's


class History(NamedTuple):
    """One foot's motion in time. Displacements are downward from static equilibrium; an event has two rows."""

    time: Array
    displacement: Array
    frame_displacement: Array
    acceleration: Array
    frame_acceleration: Array
    contact_force: Array
    surface: Array  # where the ground is, on the same scale as `displacement`
    # The rest come only from a mechanism.
    tangential: Array | None = None
    shear_force: Array | None = None
    ends: tuple[Array, ...] = ()  # left and right
    pitch: Array | None = None
    positions: dict[str, Array] | None = None
    others: tuple[History, ...] = ()

    @property
    def feet(self) -> tuple[History, ...]:
        return (self, *self.others)

    @property
    def coordinates(self) -> dict[str, Array]:
        return self.positions or {RISE: self.displacement, FRAME_RISE: self.frame_displacement}
