"""Two drums under one frame that rises and pitches."""

import cmath
import math
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, Self

from ...core import units as u
from ...core.errors import InputError, MissingInput
from ...core.inputs import Choice, Quantity
from ...dynamics.mechanism import FRAME_RISE, Mechanism, lever
from ...site.footing import Footprint, Support
from ..common_inputs import (
    ALONG,
    BODY,
    DAMPING,
    DIRECTED,
    EXCITER,
    FRAME,
    FRAME_ALONG,
    MASS,
    OSCILLATING,
    STIFFNESS,
    VERTICAL,
)
from ..drum import EXCITER_ANGLE, EXCITERS, DrumMachine
from ..drum_outline import side_view
from ..outline import Body, Outline
from ..rig import Rig
from ..tilting import FRAME_TILT
from ..traits import Traits
from .roller import Roller

REAR_DRUM = "Rear drum"
FRONT, REAR, BOTH, NEITHER, SAME = "front", "rear", "both", "none", "same"
_PREFIXES = ("", "rear_")  # of each drum's keys and coordinates
_AS_FRONT = "as the front drum"
_WHEELBASE_SHARE = 2.6  # assumed, in diameters
_REAR_KEYS = (
    "vibrating_mass",
    "frame_mass",
    "exciter_angle",
    "nominal_amplitude",
    "isolator_stiffness",
    "isolator_damping",
)


# fmt: off
class Tandem(DrumMachine):
    """Its plain keys describe the front drum. Both exciters turn at one frequency."""

    type, title = "tandem", "Tandem roller"
    traits = Traits(
        part="Drum", upper_part="Frame", usual_speed=60 / 60,
        has_drum=True, strikes=False, may_jump=False, is_ridden=True,
        key_figures=("regime", "front_amplitude_m", "rear_amplitude_m", "frame_amplitude_m",
                     "front_peak_force_n", "rear_peak_force_n"),
    )

    vibrating_mass: Annotated[float, replace(MASS, help="The front drum with its exciter.")]
    frame_mass: Annotated[float, replace(
        FRAME, help="The part of frame and engine that rests on the front drum.", limits=(1, 2e5))]
    wheelbase: Annotated[float | None, Quantity(
        "Wheelbase", "From axle to axle.", BODY,
        kind=u.SIZE, limits=(0.05, 15), usual=(0.6, 4), blank="2.6 diameters")] = None
    pitch_inertia: Annotated[float | None, Quantity(
        "Pitch inertia", "Of the whole frame, about its centre of mass.", BODY,
        kind=u.INERTIA, limits=(1e-3, 1e8), usual=(200, 4e4), blank="such that neither drum feels the other")] = None
    drums_on: Annotated[str, Choice(
        "Running", "The drums whose exciters turn.", EXCITER,
        options=((BOTH, "Both drums"), (FRONT, "Front only"), (REAR, "Rear only"), (NEITHER, "Neither")))] = BOTH
    rear_exciter: Annotated[str, Choice(
        "Rear exciter", "The kind of the rear drum's exciter.", REAR_DRUM,
        options=((SAME, "As the front"), *EXCITERS))] = SAME
    rear_exciter_angle: Annotated[float | None, replace(
        EXCITER_ANGLE, label="Rear angle", group=REAR_DRUM, blank=_AS_FRONT)] = None
    rear_nominal_amplitude: Annotated[float | None, Quantity(
        "Rear amplitude", "The rear drum's nominal amplitude: along the ground if it oscillates.", REAR_DRUM,
        kind=u.DISPLACEMENT, limits=(0, 0.1), usual=(1e-4, 3e-3), blank=_AS_FRONT)] = None
    rear_phase: Annotated[float, Quantity(
        "Rear phase", "Lead of the rear exciter over the front one.", REAR_DRUM,
        kind=u.ANGLE, limits=(-math.pi, math.pi), usual=(-math.pi, math.pi))] = 0.0
    rear_vibrating_mass: Annotated[float | None, replace(
        MASS, label="Rear drum mass", help="The rear drum with its exciter.", group=REAR_DRUM, blank=_AS_FRONT)] = None
    rear_frame_mass: Annotated[float | None, replace(
        FRAME, label="Rear frame mass", help="The part of frame and engine that rests on the rear drum.",
        group=REAR_DRUM, limits=(1, 2e5), blank=_AS_FRONT)] = None
    rear_isolator_stiffness: Annotated[float | None, replace(
        STIFFNESS, label="Rear stiffness", help="Of all the rear drum's isolators together.", group=REAR_DRUM,
        full_label="Rear isolator stiffness", blank=_AS_FRONT)] = None
    rear_isolator_damping: Annotated[float | None, replace(
        DAMPING, label="Rear damping", help="Of all the rear drum's isolators together.", group=REAR_DRUM,
        full_label="Rear isolator damping", blank=_AS_FRONT)] = None
    # fmt: on

    def check(self) -> None:
        super().check()
        if self.frequency is None and self.rear_nominal_amplitude:
            raise MissingInput("is missing. A machine that vibrates needs its working frequency.", "frequency")
        if self.value("wheelbase") < self.diameter:
            raise InputError(f"must be at least the diameter, {u.SIZE.text(self.diameter)}", "wheelbase")
        try:
            self.single_drums()
        except InputError as error:
            raise InputError(error.cause, f"rear_{error.key}" if error.key in _REAR_KEYS else error.key) from None

    def derived(self, key: str) -> float | None:
        if key == "wheelbase":
            return _WHEELBASE_SHARE * self.diameter
        if key == "pitch_inertia":
            return self.sprung_mass * abs(math.prod(self._axles))
        if key == "rear_isolator_damping" and self.has_loss_factor:
            stiffer = self.value("rear_isolator_stiffness") / self.value("isolator_stiffness")
            return stiffer * self.value("isolator_damping")
        if key.startswith(_PREFIXES[1]) and key.removeprefix(_PREFIXES[1]) in _REAR_KEYS:
            return self.value(key.removeprefix(_PREFIXES[1]))
        return super().derived(key)

    def idle_keys(self) -> frozenset[str]:
        return super().idle_keys().union(() if self._exciters[1] == DIRECTED else ("rear_exciter_angle",))

    @property
    def _exciters(self) -> tuple[str, str]:
        return self.exciter, self.exciter if self.rear_exciter == SAME else self.rear_exciter

    @property
    def _axles(self) -> tuple[float, float]:
        """Forward of the frame's centre of mass."""
        wheelbase = self.value("wheelbase")
        ahead = wheelbase * self.value("rear_frame_mass") / self.sprung_mass
        return ahead, ahead - wheelbase

    @property
    def _running(self) -> tuple[bool, bool]:
        has_rear_drive = self.has_drive if self.rear_nominal_amplitude is None else self.rear_nominal_amplitude > 1e-12
        return self.has_drive and self.drums_on in (BOTH, FRONT), has_rear_drive and self.drums_on in (BOTH, REAR)

    @property
    def is_static(self) -> bool:
        return not any(self._running)

    @property
    def shears(self) -> bool:
        return self._exciters != (VERTICAL, VERTICAL)

    @property
    def oscillates(self) -> bool:
        return OSCILLATING in self._exciters

    @property
    def angle_key(self) -> str | None:
        turns_rear = self._exciters[1] == DIRECTED and self._running[1]
        return super().angle_key or ("rear_exciter_angle" if turns_rear else None)

    @property
    def leading_drum(self) -> int:
        """The drum that strikes downward, or else the one that runs, or else the front one."""
        ranks = [(runs, runs and kind != OSCILLATING) for runs, kind in zip(self._running, self._exciters, strict=True)]
        return 1 if ranks[1] > ranks[0] else 0

    @property
    def only_oscillates(self) -> bool:
        return self._exciters[self.leading_drum] == OSCILLATING

    @property
    def sprung_mass(self) -> float:
        return self.frame_mass + self.value("rear_frame_mass")

    @property
    def total_mass(self) -> float:
        return self.vibrating_mass + self.value("rear_vibrating_mass") + self.sprung_mass

    @property
    def linear_load(self) -> float:
        return self.total_mass / 2 / self.width

    @property
    def drums(self) -> int:
        return 2

    def single_drums(self) -> tuple[Roller, Roller]:
        return _single_drums(self)

    def drums_as_run(self) -> tuple[Roller, ...]:
        drums = zip(self.single_drums(), self._running, strict=True)
        return tuple(drum if runs else drum.stopped() for drum, runs in drums)

    def running_drums(self) -> tuple[Roller, ...]:
        return tuple(drum for drum, runs in zip(self.single_drums(), self._running, strict=True) if runs)

    def stopped(self) -> Self:
        return self.changed(drums_on=NEITHER)

    def at_frequency(self, frequency: float, hold: str) -> Self:
        moved = super().at_frequency(frequency, hold)
        if hold == "force" and self.rear_nominal_amplitude:
            ratio = (self.working_frequency / frequency) ** 2
            return moved.changed(rear_nominal_amplitude=self.rear_nominal_amplitude * ratio)
        return moved

    def footprint(self, ground: Support) -> Footprint:
        return self.single_drums()[self.leading_drum].footprint(ground)

    def _drives(self) -> list[complex]:
        """Each exciter's force, as a phasor."""
        (front, rear), (front_runs, rear_runs) = self.single_drums(), self._running
        rear_drive = cmath.rect(rear.value("force"), self.rear_phase) if rear_runs else 0.0
        return [front.value("force") if front_runs else 0.0, rear_drive]

    def rig(self, ground: Support) -> Rig:
        drums, drives, order = self.single_drums(), self._drives(), (self.leading_drum, 1 - self.leading_drum)
        rigs, pieces = [], []
        for index in order:
            drum, frame = drums[index], lever((FRAME_RISE, 1), (FRAME_TILT, self._axles[index]))
            system = drum.two_masses(ground)._replace(force=abs(drives[index]))
            share = drives[index] / (abs(drives[order[0]]) or 1)
            rigs.append(Rig(system, drum.footprint(ground), radius=drum.shell_radius))
            pieces.append(drum.piece(ground, system, frame, share, self.shears, _PREFIXES[index]))
        frame_masses = [(FRAME_RISE, self.sprung_mass), (FRAME_TILT, self.value("pitch_inertia"))]
        if self.shears:
            frame_masses.append((FRAME_ALONG, self.sprung_mass))
        first, second = pieces
        mechanism = Mechanism(
            masses=(*first.masses, *second.masses, *frame_masses),
            springs=first.springs + second.springs,
            feet=(first.foot, second.foot),
            drives=first.drives + second.drives,
            travel=(*(prefix + ALONG for prefix in _PREFIXES), FRAME_ALONG),
        )
        return rigs[0]._replace(system=rigs[0].system._replace(mechanism=mechanism), others=(rigs[1],))

    def outline(self) -> Outline:
        sketches = (
            drum.sketch(at, prefix, drive)._replace(foot=abs(index - self.leading_drum))
            for index, (drum, at, prefix, drive) in enumerate(
                zip(self.single_drums(), self._axles, _PREFIXES, self._drives(), strict=True)
            )
        )
        frame = Body((0, 0.7 * self.diameter), FRAME_RISE, FRAME_ALONG, FRAME_TILT)
        return (side_view(tuple(sketches), frame),)


@lru_cache(maxsize=64)
def _single_drums(tandem: Tandem) -> tuple[Roller, Roller]:
    keys = Roller.inputs().keys() - {"assumed", "deduced", "operating_mass"}
    own = {key: value for key, value in tandem.typed().items() if key in keys}
    front = Roller.model_validate(own | {"frequency": tandem.working_frequency})
    typed = tandem.typed()
    changes = {key: typed[f"rear_{key}"] for key in _REAR_KEYS if f"rear_{key}" in typed}
    if tandem.rear_exciter not in (SAME, tandem.exciter):
        changes["exciter"] = tandem.rear_exciter
    if not changes:
        return front, front
    for key in ("nominal_amplitude", "isolator_stiffness", "isolator_damping"):  # which would follow its own masses
        changes[key] = tandem.value(f"rear_{key}")
    if tandem.has_loss_factor and tandem.rear_isolator_damping is None:
        del changes["isolator_damping"]
    # Its other settings keep their nominal amplitudes, or only their frequencies where it has an amplitude of its own.
    others = [each.given_as("nominal_amplitude", front.shaken_mass) for each in front.settings[1:]]
    if (amplitude := tandem.rear_nominal_amplitude) is not None:
        others = [each._replace(drive=amplitude) for each in others] if amplitude else []
    return front, front.changed(**changes, other_settings=[each.exact_text() for each in others] or None)
