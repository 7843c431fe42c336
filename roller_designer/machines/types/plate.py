"""A vibrating plate that moves itself by hopping."""

import cmath
import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.errors import InputError
from ...core.inputs import Choice, Quantity, Switch
from ...dynamics.mechanism import FRAME_RISE, RISE, Contact, Foot, Grip, Mechanism, Spring, lever, only
from ...dynamics.model import TwoMass
from ...site.footing import Footprint, Support
from .. import tilting
from ..common_inputs import ALONG, CIRCULAR, DIRECTED, EXCITER, FRAME_ALONG, FRICTION, LENGTH, TRAVEL, VERTICAL
from ..eccentric import EccentricMachine, exciter_drives
from ..foot_outline import plate_view
from ..outline import Body, Outline, Shaft, directed_shafts
from ..rig import Rig
from ..tilting import FRAME_TILT, TILT
from ..traits import Traits

PITCHING = "Pitching"
# All assumed, and all but the first as shares of the overall length.
OVERALL_PER_CONTACT = 1.6
_SHARES = {"isolator_spacing": 0.6, "centre_height": 0.08, "exciter_height": 0.17}
_NOSE_OFFSET, _FRAME_GYRATION, _BASE_GYRATION = 0.3, 0.3, 1 / math.sqrt(12)
_HEIGHT = Quantity("", "", PITCHING, kind=u.SIZE, limits=(0, 3), usual=(0.02, 0.3))


# fmt: off
class Plate(EccentricMachine):
    type, title = "plate", "Plate compactor"
    traits = Traits(
        part="Plate", upper_part="Frame", usual_speed=20 / 60,
        has_drum=False, strikes=False, may_jump=True, is_ridden=False,
        key_figures=("regime", "amplitude_m", "hop_height_m", "travel_speed_m_s", "peak_contact_force_n",
                     "work_per_cycle_j"),
    )
    frame_frequency = 12.0
    aliases = (("exciter_angle", "tilt"),)

    length: Annotated[float, replace(
        LENGTH, label="Contact length", help="Length of the flat part that touches the ground.")]
    overall_length: Annotated[float | None, replace(
        LENGTH, label="Overall length", help="Of the base plate with its turned-up ends, as datasheets give it.",
        blank="1.6 times the contact length")] = None
    exciter: Annotated[str, Choice(
        "Kind", "A reversible plate has two shafts, whose force is directed along one line. A forward plate has one "
        "shaft near its nose, whose force goes round; it travels by pitching.", EXCITER,
        options=((DIRECTED, "Directed"), (CIRCULAR, "Circular"), (VERTICAL, "Vertical")),
        full_label="Exciter")] = DIRECTED
    tilt: Annotated[float, Quantity(
        "Tilt", "Angle of the force from the vertical. Positive drives the plate forward.", EXCITER,
        kind=u.ANGLE, limits=(-math.radians(80), math.radians(80)), usual=(-math.pi / 4, math.pi / 4))] = 0.0
    horizontal_phase: Annotated[float, Quantity(
        "Horizontal phase", "Lead of the forward force over the upward one. Two geared shafts give 0.", TRAVEL,
        kind=u.ANGLE, limits=(-math.pi, math.pi), usual=(-math.pi / 2, math.pi / 2))] = 0.0
    friction: Annotated[float, FRICTION] = 0.6
    rocking: Annotated[bool, Switch(
        "Let the plate pitch", "Nose and tail can rise by themselves, and travel is solved with the hopping.",
        PITCHING)] = False
    exciter_offset: Annotated[float | None, replace(
        tilting.OFFSET, help="From the middle of the base to the exciter. Positive is forward.", group=PITCHING,
        usual=(-0.1, 0.3), blank="0.3 of the overall length for one shaft, and 0 for two")] = None
    exciter_height: Annotated[float | None, replace(
        _HEIGHT, label="Exciter height", help="Of the shafts and isolators, above the sole.",
        blank="0.17 of the overall length")] = None
    centre_height: Annotated[float | None, replace(
        _HEIGHT, label="Centre height", help="Of the vibrating mass's centre, above the sole.",
        blank="0.08 of the overall length")] = None
    rocking_inertia: Annotated[float | None, replace(
        tilting.INERTIA, label="Pitch inertia", help="Of the vibrating mass, about its centre.", group=PITCHING,
        usual=(0.3, 60), blank="that of an even slab")] = None
    frame_rocking_inertia: Annotated[float | None, replace(
        tilting.INERTIA, label="Frame inertia", help="Of the frame mass in pitch, about its centre.", group=PITCHING,
        usual=(0.3, 60), blank="as if at 0.3 of the overall length")] = None
    isolator_spacing: Annotated[float | None, replace(
        tilting.SPACING, help="Between the front and the rear isolators.", group=PITCHING, usual=(0.2, 0.9),
        blank="0.6 of the overall length")] = None
    # fmt: on

    def check(self) -> None:
        super().check()
        if self.overall_length is not None and self.overall_length < self.length:
            raise InputError(f"cannot be less than the contact length, {u.SIZE.text(self.length)}", "overall_length")
        if self.rocking and abs(self.value("exciter_offset")) > (reach := self.value("overall_length") / 2):
            raise InputError(f"must lie on the base, within {u.SIZE.text(reach)} of its middle", "exciter_offset")

    def derived(self, key: str) -> float | None:
        match key:
            case "overall_length":
                return OVERALL_PER_CONTACT * self.length
            case "exciter_offset":
                return _NOSE_OFFSET * self.value("overall_length") if self.exciter == CIRCULAR else 0.0
            case "rocking_inertia":
                return self.vibrating_mass * (_BASE_GYRATION * self.value("overall_length")) ** 2
            case "frame_rocking_inertia":
                return self.frame_mass * (_FRAME_GYRATION * self.value("overall_length")) ** 2
        return _SHARES[key] * self.value("overall_length") if key in _SHARES else super().derived(key)

    def idle_keys(self) -> frozenset[str]:
        idle: set[str] = set() if self.exciter == DIRECTED else {"tilt", "horizontal_phase"}
        if not self.rocking:
            idle |= {*tilting.KEYS, "exciter_height", "centre_height"}
        return super().idle_keys().union(idle, () if self.frame_mass else tilting.FRAME_KEYS)

    @property
    def angle_key(self) -> str | None:
        return "tilt" if self.exciter == DIRECTED and not self.is_static else None

    @property
    def pitches(self) -> bool:
        return self.rocking

    @property
    def shears(self) -> bool:
        return self.rocking or self.exciter == CIRCULAR

    def footprint(self, ground: Support) -> Footprint:
        return Footprint(self.length, self.width)

    def rig(self, ground: Support) -> Rig:
        system = self.two_masses(ground)
        if self.shears:
            system = system._replace(mechanism=self._mechanism(ground, system))
        elif self.exciter == DIRECTED:
            system = system._replace(
                force=system.force * math.cos(self.tilt),
                horizontal_force=system.force * math.sin(self.tilt),
                horizontal_phase=self.horizontal_phase,
                friction=self.friction,
            )
        return Rig(system, self.footprint(ground), radius=None)

    def _mechanism(self, ground: Support, system: TwoMass) -> Mechanism:
        """Seen from the side. The frame's centre of mass is taken at the height of its isolators."""
        sole, raised, offset = 0.0, 0.0, 0.0  # from the centre of mass
        masses = [(RISE, system.mass), (ALONG, system.mass)]
        frame = [(FRAME_RISE, self.frame_mass), (FRAME_ALONG, self.frame_mass)]
        isolators = system.isolator_stiffness, system.isolator_damping
        upright: tuple[Spring, ...] = (Spring(lever((FRAME_RISE, 1), (RISE, -1)), *isolators),)
        if self.rocking:
            sole, offset = -self.value("centre_height"), self.value("exciter_offset")
            raised = sole + self.value("exciter_height")
            masses.append((TILT, self.value("rocking_inertia")))
            frame.append((FRAME_TILT, self.value("frame_rocking_inertia")))
            upright = tilting.two_isolators(*isolators, self.value("isolator_spacing"))
        shear = ground.shear_spring(self.footprint(ground), system.mass)
        grip = Grip(lever((ALONG, 1), (TILT, sole)), *shear, self.friction)
        whole = Contact(only(RISE), system.weight, system.ground_stiffness, system.ground_damping, grip)
        foot = Foot((whole,), only(RISE), only(FRAME_RISE) if self.frame_mass else (), grip.slide)
        if self.rocking:
            foot = foot._replace(contacts=tilting.two_contacts(whole, self.length), pitch=only(TILT))
        lines = lever((RISE, 1), (TILT, offset)), lever((ALONG, 1), (TILT, raised))
        down, *forward = exciter_drives(self.exciter, self.tilt, *lines)
        lead = cmath.rect(1, self.horizontal_phase) if self.exciter == DIRECTED else 1
        level = Spring(lever((FRAME_ALONG, 1), (ALONG, -1), (TILT, -raised)), *isolators)
        return Mechanism(
            masses=(*masses, *frame) if self.frame_mass else tuple(masses),
            springs=(*upright, level) if self.frame_mass else (),
            feet=(foot,),
            drives=(down, *(drive._replace(share=drive.share * lead) for drive in forward)),
            travel=(ALONG, FRAME_ALONG),
            upset=only(TILT) if self.rocking else (),
        )

    def outline(self) -> Outline:
        overall = self.value("overall_length")
        base = Body((0, self.value("centre_height")), RISE, ALONG, TILT)
        centre = (self.value("exciter_offset") if self.rocking else 0.0, self.value("exciter_height"))
        shafts: tuple[Shaft, ...] = (Shaft(base, centre, 0.05 * overall),)
        if self.exciter_shafts == 2:
            shafts = directed_shafts(base, centre, 0.035 * overall, self.tilt)
        frame = Body((0, 0.3 * overall), FRAME_RISE, FRAME_ALONG, FRAME_TILT) if self.frame_mass else None
        spacing = self.value("isolator_spacing")
        return (plate_view(base, frame, self.length, overall, spacing, () if self.is_static else shafts),)

    @property
    def moves_itself(self) -> bool:
        return not self.is_static and (self.exciter == CIRCULAR or (self.exciter == DIRECTED and bool(self.tilt)))

    @property
    def exciter_shafts(self) -> int:
        # Only a geared pair gives a force along one line.
        return 2 if self.exciter == DIRECTED and self.tilt and not self.horizontal_phase else 1

    @property
    def design_keys(self) -> tuple[str, ...]:
        return ("vibrating_mass", "length") if self.is_static else self.vibrator_keys

    def unsolved_keys(self) -> frozenset[str]:
        return super().unsolved_keys() | (set() if self.rocking else {"overall_length"})
