"""What all machines with rotating weights share: the drive, its settings and the isolators."""

import math
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from ..core import units as u
from ..core.errors import InputError, MissingInput
from ..core.inputs import Quantity
from ..dynamics.mechanism import Drive, Lever
from ..dynamics.model import TwoMass
from ..site.footing import Support
from .common_inputs import (
    CIRCULAR,
    DAMPING,
    DERIVED_DRIVE,
    DIRECTED,
    EXCITER,
    FRAME,
    FREQUENCY,
    LOSS_FACTOR,
    RATIO,
    STIFFNESS,
    USUAL_LOSS_FACTOR,
    WIDTH,
)
from .machine import Machine
from .parts.links import named_moments
from .settings import DRIVE_KINDS, Setting, Settings

DRIVE_KEYS = tuple(DRIVE_KINDS)
DAMPING_KEYS = ("isolator_loss_factor", "isolator_damping_ratio", "isolator_damping")


def is_level(lean: float) -> bool:
    """The cosine of a right angle is not quite zero in floating point."""
    return math.isclose(abs(lean), math.pi / 2)


def exciter_drives(kind: str, lean: float, down: Lever, forward: Lever, share: complex = 1) -> tuple[Drive, ...]:
    """A directed force that leans forward pushes that way while it lifts."""
    if kind == CIRCULAR:
        return Drive(down, share), Drive(forward, 1j * share)
    if kind == DIRECTED:
        upright = 0.0 if is_level(lean) else math.cos(lean)
        return Drive(down, upright * share), Drive(forward, -math.sin(lean) * share)
    return (Drive(down, share),)


# fmt: off
class EccentricMachine(Machine):
    """A machine driven by rotating weights."""

    alternatives = (DRIVE_KEYS, DAMPING_KEYS)
    has_eccentric = True
    frame_frequency: ClassVar[float]  # Hz, assumed; sizes the default isolators

    frame_mass: Annotated[float, FRAME] = 0.0
    width: Annotated[float, WIDTH]
    frequency: Annotated[float | None, replace(FREQUENCY, blank="only for a static machine")] = None
    force: Annotated[float | None, Quantity(
        "Force", "Centrifugal force at the working frequency. Zero makes a static machine.", EXCITER,
        kind=u.FORCE, limits=(0, 1e7), usual=(1e3, 5e5), blank=DERIVED_DRIVE)] = None
    eccentric_moment: Annotated[float | None, Quantity(
        "Eccentric moment", "Mass of the rotating weights times their offset.", EXCITER,
        kind=u.MOMENT, limits=(0, 1e3), usual=(0.01, 20), blank=DERIVED_DRIVE)] = None
    nominal_amplitude: Annotated[float | None, Quantity(
        "Nominal amplitude", "Eccentric moment over vibrating mass: the amplitude when hung free. For an "
        "oscillating drum, that of its shell along the ground.", EXCITER,
        kind=u.DISPLACEMENT, limits=(0, 0.1), usual=(1e-4, 3e-3), blank=DERIVED_DRIVE)] = None
    other_settings: Annotated[tuple[str, ...], Settings(
        "Other settings", 'What else the exciter can be switched to, such as ["133 kN at 34 Hz"].', EXCITER)] = ()
    isolator_stiffness: Annotated[float | None, STIFFNESS] = None
    isolator_loss_factor: Annotated[float | None, LOSS_FACTOR] = None
    isolator_damping_ratio: Annotated[float | None, RATIO] = None
    isolator_damping: Annotated[float | None, DAMPING] = None
    # fmt: on

    def check(self) -> None:
        if all(getattr(self, key) is None for key in self.alternatives[0]):
            raise MissingInput("is missing. Give force, eccentric_moment or nominal_amplitude; 0 is static.", "force")
        if self.frequency is None and self.has_drive:
            raise MissingInput("is missing. A machine that vibrates needs its working frequency.", "frequency")
        if 0 < self.frame_mass < 0.1:
            raise InputError("must be 0, for no frame, or at least 0.1 kg", "frame_mass")
        for setting in self.settings[1:] if self.other_settings else ():
            setting.check(self.quantities())

    @property
    def settings(self) -> list[Setting]:
        working = Setting(*self.working_drive, self.working_frequency)
        moments = named_moments(self) if self.parts.weights_drive else None
        return [working, *(Setting.parse(text, moments) for text in self.other_settings)]

    def switched(self, index: int) -> Self:
        """The present setting takes that one's place among the others."""
        if index == 0:
            return self
        settings, others = self.settings, list(self.other_settings)
        key, drive, frequency = settings[index]
        others[index - 1] = settings[0].exact_text()
        marks = tuple(key if mark == self.drive_key else mark for mark in self.assumed) or None
        return self.changed(**{key: drive}, frequency=frequency, other_settings=others, assumed=marks)

    @property
    def drive_key(self) -> str:
        return next(key for key in self.alternatives[0] if getattr(self, key) is not None)

    @property
    def working_drive(self) -> tuple[str, float]:
        """One of DRIVE_KEYS, and its value."""
        return self.drive_key, self.value(self.drive_key)

    @property
    def has_drive(self) -> bool:
        # Below this no exciter exists, and ratios to its force would overflow.
        return bool(getattr(self, self.drive_key) >= 1e-12)

    @property
    def is_static(self) -> bool:
        return not self.has_drive

    def derived(self, key: str) -> float | None:
        if key in DRIVE_KEYS:
            working = Setting(*self.working_drive, self.working_frequency)
            return working.given_as(key, self.shaken_mass).drive if self.has_drive else 0.0
        if key == "frequency":
            return 30.0  # of no effect: the machine is static
        if key == "isolator_stiffness":
            return self.frame_mass * (math.tau * self.frame_frequency) ** 2
        return self._derived_damping(key) if key in DAMPING_KEYS else super().derived(key)

    @property
    def has_loss_factor(self) -> bool:
        return self.isolator_damping is None and self.isolator_damping_ratio is None

    def _derived_damping(self, key: str) -> float:
        """Each way to give the damping, from the one that is given, at the working frequency."""
        stiffness = self.value("isolator_stiffness")
        dampers = (stiffness / (math.tau * self.working_frequency), 2 * math.sqrt(stiffness * self.frame_mass), 1.0)
        per_unit = dict(zip(DAMPING_KEYS, dampers, strict=True))
        typed = ((name, value) for name in DAMPING_KEYS if (value := getattr(self, name)) is not None)
        given, value = next(typed, (DAMPING_KEYS[0], USUAL_LOSS_FACTOR))
        return value if key == given else value * per_unit[given] / (per_unit[key] or math.inf)

    def idle_keys(self) -> frozenset[str]:
        return super().idle_keys() | ({"isolator_damping_ratio"} - self.model_fields_set)

    def at_frequency(self, frequency: float, hold: str) -> Self:
        ratio = (frequency / self.working_frequency) ** 2
        key = self.drive_key
        grows = key not in ("eccentric_moment", "nominal_amplitude")  # with the frequency, for the same weights
        if grows == (hold == "force"):
            return self.changed(frequency=frequency)
        drive = self.value(key) * (ratio if grows else 1 / ratio)
        return self.changed(frequency=frequency, **{key: drive})

    @property
    def sprung_mass(self) -> float:
        return self.frame_mass

    def unsolved_keys(self) -> frozenset[str]:
        unloaded = set() if self.frame_mass else {"isolator_stiffness", *DAMPING_KEYS}
        return super().unsolved_keys() | unloaded

    @property
    def vibrator_keys(self) -> tuple[str, ...]:
        """The design keys of any machine that vibrates."""
        if self.frame_mass:
            return ("vibrating_mass", "frame_mass", "frequency", "eccentric_moment", "isolator_stiffness")
        return ("vibrating_mass", "frequency", "eccentric_moment")

    def two_masses(self, ground: Support) -> TwoMass:
        """The vertical model: the whole force on the vibrating mass, and the frame on its isolators."""
        system = self.one_mass(ground)._replace(force=0.0 if self.is_static else self.value("force"))
        if not self.frame_mass:
            return system
        return system._replace(
            frame_mass=self.frame_mass,
            isolator_stiffness=self.value("isolator_stiffness"),
            isolator_damping=self.value("isolator_damping"),
            has_loss_factor=self.has_loss_factor,
        )
