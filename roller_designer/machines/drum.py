"""What all machines with a steel drum share: its kind of exciter, and its bodies and contacts."""

import cmath
import math
from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import Choice, Quantity
from ..dynamics.mechanism import RISE, Contact, Drive, Foot, Grip, Lever, Spring, lever, only
from ..dynamics.model import TwoMass
from ..site.footing import Footprint, Support
from .common_inputs import (
    ALONG,
    CIRCULAR,
    DERIVED_DRIVE,
    DIAMETER,
    DIRECTED,
    EXCITER,
    FRAME_ALONG,
    FRICTION,
    OSCILLATING,
    SHEAR,
    VERTICAL,
)
from .drum_outline import DrumSketch
from .eccentric import DAMPING_KEYS, DRIVE_KEYS, EccentricMachine, exciter_drives
from .outline import Body

TURN = "turn"  # positive moves the shell's lowest point forward
EXCITERS = ((VERTICAL, "Vertical"), (CIRCULAR, "Circular"), (DIRECTED, "Directed"), (OSCILLATING, "Oscillating"))

# All assumed.
_INERTIA_SHARE = 0.6  # of mass × radius²: a shell, with head plates and an exciter
_USUAL_CONTACT = 0.05  # m
_ISOLATOR_CIRCLE, _SHAFT_CIRCLE = 0.6, 0.5  # of the radius

# fmt: off
EXCITER_ANGLE = Quantity(
    "Exciter angle", "Of a directed exciter's force from the vertical. Positive leans it forward.", EXCITER,
    kind=u.ANGLE, limits=(-math.pi / 2, math.pi / 2), usual=(0, math.pi / 2))
# fmt: on
_SHEAR_KEYS = ("drum_inertia", "torsional_stiffness", "torsional_damping", "friction")


class Piece(NamedTuple):
    """One drum's part of a mechanism."""

    masses: tuple[tuple[str, float], ...]
    springs: tuple[Spring, ...]
    foot: Foot
    drives: tuple[Drive, ...]


# fmt: off
class DrumMachine(EccentricMachine):
    alternatives = ((*DRIVE_KEYS, "torque"), DAMPING_KEYS)
    frame_frequency = 5.0

    diameter: Annotated[float, DIAMETER]
    exciter: Annotated[str, Choice(
        "Kind", "Vertical counts only the vertical force. Circular is one shaft, whose force also acts along the "
        "ground. Directed is two shafts that push along one line. Oscillating is two that twist the drum to and fro.",
        EXCITER, options=EXCITERS, full_label="Exciter")] = VERTICAL
    exciter_angle: Annotated[float, EXCITER_ANGLE] = 0.0
    torque: Annotated[float | None, Quantity(
        "Torque", "Of an oscillating exciter at the working frequency: the force of both shafts times their offset.",
        EXCITER, kind=u.LARGE_TORQUE, limits=(0, 1e7), usual=(2e3, 2e5), blank=DERIVED_DRIVE)] = None
    shaft_offset: Annotated[float | None, Quantity(
        "Shaft offset", "From the drum's axis to each shaft of an oscillating exciter.", EXCITER,
        kind=u.SIZE, limits=(0.005, 2.5), usual=(0.1, 0.6), blank="half the drum's radius")] = None
    drum_inertia: Annotated[float | None, Quantity(
        "Drum inertia", "Of the vibrating mass about the drum's axis.", SHEAR,
        kind=u.INERTIA, limits=(1e-4, 1e7), usual=(20, 3e3), blank="0.6 × mass × radius²")] = None
    torsional_stiffness: Annotated[float | None, Quantity(
        "Torsional stiffness", "Of the isolators and drive against the drum's turning.", SHEAR,
        kind=u.TORSIONAL_STIFFNESS, limits=(0, 1e10), usual=(3e4, 3e6), blank="isolators at 0.6 of the radius")] = None
    torsional_damping: Annotated[float | None, Quantity(
        "Torsional damping", "Of the isolators and drive against the drum's turning.", SHEAR,
        kind=u.TORSIONAL_DAMPING, limits=(0, 1e8), usual=(100, 2e4), blank="isolators at 0.6 of the radius")] = None
    friction: Annotated[float, replace(FRICTION, group=SHEAR)] = 0.6
    # fmt: on

    def check(self) -> None:
        if self.torque is not None and self.exciter != OSCILLATING:
            raise InputError('drives only an oscillating drum: set exciter = "oscillating"', "torque")
        super().check()
        if self.exciter == OSCILLATING and self.value("shaft_offset") > self.diameter / 2:
            raise InputError(f"must lie inside the drum, within {u.SIZE.text(self.diameter / 2)}", "shaft_offset")

    def changed(self, **changes: object) -> Self:
        keeps_drive = all(changes.get(key) is None for key in self.alternatives[0])
        if self.torque is not None and changes.get("exciter", OSCILLATING) != OSCILLATING and keeps_drive:
            changes["force"] = self.value("force")
        return super().changed(**changes)

    @property
    def working_drive(self) -> tuple[str, float]:
        return super().working_drive if self.torque is None else ("force", self.torque / self.value("shaft_offset"))

    def derived(self, key: str) -> float | None:
        radius = self.diameter / 2
        match key:
            case "torque":
                return self.value("force") * self.value("shaft_offset")
            case "shaft_offset":
                return _SHAFT_CIRCLE * radius
            case "drum_inertia":
                return _INERTIA_SHARE * self.vibrating_mass * radius**2
            case "torsional_stiffness" if not self.frame_mass:  # its drive still keeps it from rolling away
                return self.value("drum_inertia") * (math.tau * self.frame_frequency) ** 2
            case "torsional_stiffness":
                return self.value("isolator_stiffness") * (_ISOLATOR_CIRCLE * radius) ** 2
            case "torsional_damping":
                return self.value("isolator_damping") * (_ISOLATOR_CIRCLE * radius) ** 2
        return super().derived(key)

    def idle_keys(self) -> frozenset[str]:
        idle: set[str] = set() if self.shears else set(_SHEAR_KEYS)
        if not self.oscillates:
            idle |= {"torque", "shaft_offset"}
        if self.exciter != DIRECTED:
            idle.add("exciter_angle")
        return super().idle_keys() | idle

    @property
    def shears(self) -> bool:
        return self.exciter != VERTICAL

    @property
    def oscillates(self) -> bool:
        return self.exciter == OSCILLATING

    @property
    def angle_key(self) -> str | None:
        return "exciter_angle" if self.exciter == DIRECTED and not self.is_static else None

    @property
    def exciter_shafts(self) -> int:
        return 2 if self.exciter in (DIRECTED, OSCILLATING) else 1

    @property
    def shaken_mass(self) -> float:
        """Of an oscillating drum, the nominal amplitude is that of the shell along the ground."""
        if self.exciter != OSCILLATING:
            return self.vibrating_mass
        return self.value("drum_inertia") / (self.value("shaft_offset") * self.diameter / 2)

    @property
    def design_keys(self) -> tuple[str, ...]:
        if self.is_static:
            return ("vibrating_mass", "diameter")
        return (*self.vibrator_keys, "exciter_angle" if self.exciter == DIRECTED else "diameter")

    def stopped(self) -> Self:
        return self.changed(force=0.0, other_settings=None)

    @property
    def shell_radius(self) -> float:
        return self.diameter / 2

    def footprint(self, ground: Support) -> Footprint:
        # Hertz's line contact (Lundberg) under the static load, so that it holds over a sweep.
        length = _USUAL_CONTACT
        for _ in range(0 if ground.contact_length else 2):  # on layers, the modulus depends a little on the length
            length = self.hertz_length(ground.plane_modulus(Footprint(length, self.width)))
        return Footprint(min(ground.contact_length or length, self.diameter), self.width)

    def hertz_length(self, plane_modulus: float) -> float:
        return math.sqrt(8 * self.diameter * self.total_mass * u.GRAVITY / (math.pi * plane_modulus * self.width))

    def piece(
        self, ground: Support, system: TwoMass, frame: Lever, drive: complex, shears: bool, name: str = ""
    ) -> Piece:
        """Seen from the side. `frame` is the frame's rise above this drum, and `name` starts its coordinates' names."""
        rise, along, turn = name + RISE, name + ALONG, name + TURN
        masses, springs, grip = [(rise, system.mass)], [], None
        isolators = system.isolator_stiffness, system.isolator_damping
        if frame:
            springs.append(Spring((*frame, (rise, -1.0)), *isolators))
        if shears:
            masses += [(along, system.mass), (turn, self.value("drum_inertia"))]
            springs.append(Spring(only(turn), self.value("torsional_stiffness"), self.value("torsional_damping")))
            if frame:
                springs.append(Spring(lever((FRAME_ALONG, 1), (along, -1)), *isolators))
            shell = lever((along, 1), (turn, self.diameter / 2))
            grip = Grip(shell, *ground.shear_spring(self.footprint(ground), system.mass), self.friction)
        if self.exciter == OSCILLATING:
            drives: tuple[Drive, ...] = (Drive(lever((turn, self.value("shaft_offset"))), drive),)
        else:
            drives = exciter_drives(self.exciter, self.exciter_angle, only(rise), only(along), drive)
        contact = Contact(only(rise), system.weight, system.ground_stiffness, system.ground_damping, grip)
        foot = Foot((contact,), only(rise), frame, grip.slide if grip else ())
        return Piece(tuple(masses), tuple(springs), foot, drives)

    def sketch(self, at: float = 0.0, name: str = "", drive: complex = 1) -> DrumSketch:
        body = Body((at, self.diameter / 2), name + RISE, name + ALONG, name + TURN, turn_sense=-1)
        exciter = self.exciter if drive and not self.is_static else ""
        return DrumSketch(body, self.diameter / 2, exciter, self.exciter_angle, cmath.phase(drive))
