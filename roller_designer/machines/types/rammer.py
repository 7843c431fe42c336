"""A crank that drives a foot through springs."""

import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.inputs import Quantity
from ...dynamics.mechanism import FRAME_RISE, RISE
from ...site.footing import Footprint, Support
from ..common_inputs import (
    DAMPING,
    EXCITER,
    FRAME,
    FREQUENCY,
    LENGTH,
    MASS,
    RATIO,
    STIFFNESS,
    WIDTH,
)
from ..foot_outline import rammer_view
from ..machine import Machine
from ..outline import Body, Outline
from ..rig import Rig
from ..traits import Traits

BODY_FREQUENCY = 6.0  # Hz, assumed; sizes the default springs
USUAL_DAMPING_RATIO = 0.045  # assumed: steel springs and a guide in oil, which take about a third of the power


# fmt: off
class Rammer(Machine):
    type, title = "rammer", "Crank rammer"
    traits = Traits(
        part="Foot", upper_part="Body", usual_speed=10 / 60,
        has_drum=False, strikes=True, may_jump=False, is_ridden=False,
        key_figures=("regime", "amplitude_m", "frame_amplitude_m", "peak_contact_force_n", "hop_height_m",
                     "blow_energy_j", "blow_duration_s"),
    )

    alternatives = (("spring_damping_ratio", "spring_damping"),)

    vibrating_mass: Annotated[float, replace(
        MASS, label="Foot mass", help="The shoe and all else below the springs.", usual=(8, 40))]
    frame_mass: Annotated[float, replace(
        FRAME, label="Body mass", help="Engine, crankcase and handle.", limits=(1, 2e5), usual=(25, 90))]
    width: Annotated[float, replace(WIDTH, usual=(0.1, 0.4))]
    length: Annotated[float, replace(LENGTH, usual=(0.2, 0.45))]
    frequency: Annotated[float, replace(FREQUENCY, label="Blow rate", help="Turns of the crank.", usual=(6, 15))]
    crank_radius: Annotated[float, Quantity(
        "Crank radius", "Half the travel of the springs' driven end.", EXCITER,
        kind=u.DISPLACEMENT, limits=(1e-4, 0.3), usual=(0.01, 0.04))]
    spring_stiffness: Annotated[float | None, replace(
        STIFFNESS, help="Stiffness of the spring set between crank and foot.", group="Springs",
        usual=(2e4, 3e5), full_label="Spring stiffness", blank="sized to hold the body at 6 Hz")] = None
    spring_damping_ratio: Annotated[float | None, replace(
        RATIO, help="Of the body on its springs.", group="Springs", full_label="Spring damping ratio",
        blank="0.045, unless damping is given")] = None
    spring_damping: Annotated[float | None, replace(
        DAMPING, help="Viscous loss in the springs and their guide.", group="Springs", usual=(30, 3e3),
        full_label="Spring damping", blank="from the damping ratio")] = None
    # fmt: on

    def derived(self, key: str) -> float | None:
        if key == "spring_stiffness":
            return self.frame_mass * (math.tau * BODY_FREQUENCY) ** 2
        if key == "spring_damping":
            return self.value("spring_damping_ratio") * self._critical_damping
        if key == "spring_damping_ratio":
            return USUAL_DAMPING_RATIO if self.spring_damping is None else self.spring_damping / self._critical_damping
        return super().derived(key)

    @property
    def _critical_damping(self) -> float:
        return 2 * math.sqrt(self.value("spring_stiffness") * self.frame_mass)

    def footprint(self, ground: Support) -> Footprint:
        return Footprint(self.length, self.width)

    def rig(self, ground: Support) -> Rig:
        system = self.one_mass(ground)._replace(
            frame_mass=self.frame_mass,
            isolator_stiffness=self.value("spring_stiffness"),
            isolator_damping=self.value("spring_damping"),
            crank_radius=self.crank_radius,
        )
        return Rig(system, self.footprint(ground), radius=None)

    def outline(self) -> Outline:
        return (rammer_view(Body((0, 0), RISE), Body((0, 0), FRAME_RISE), self.length, self.crank_radius),)

    @property
    def sprung_mass(self) -> float:
        return self.frame_mass

    @property
    def drive_key(self) -> str:
        return "crank_radius"

    @property
    def design_keys(self) -> tuple[str, ...]:
        return ("vibrating_mass", "frame_mass", "frequency", "crank_radius", "spring_stiffness")
