"""A rammer thrown up whole by an explosion in its cylinder."""

import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.errors import InputError, MissingInput
from ...core.inputs import Quantity
from ...dynamics.mechanism import RISE
from ...site.footing import Footprint, Support
from ..common_inputs import DERIVED_DRIVE, DIAMETER, EXCITER, FREQUENCY, MASS, TRAVEL
from ..foot_outline import frog_view
from ..machine import Machine
from ..outline import Body, Outline
from ..rig import Jump, Rig
from ..traits import Traits


# fmt: off
class FrogRammer(Machine):
    type, title = "frog_rammer", "Frog rammer"
    traits = Traits(
        part="Rammer", upper_part="Body", usual_speed=10 / 60,
        has_drum=False, strikes=True, may_jump=False, is_ridden=False,
        key_figures=("hop_height_m", "travel_speed_m_s", "blow_energy_j", "blow_duration_s", "peak_contact_force_n"),
    )
    alternatives = (("jump_height", "mean_pressure"),)

    vibrating_mass: Annotated[float, replace(MASS, label="Mass", help="The whole rammer.", usual=(60, 1200))]
    diameter: Annotated[float, replace(DIAMETER, help="Diameter of the foot.", usual=(0.2, 0.9))]
    frequency: Annotated[float, replace(FREQUENCY, label="Blow rate", help="Jumps in a given time.", usual=(0.5, 1.5))]
    jump_height: Annotated[float | None, Quantity(
        "Jump height", "Height of a jump.", EXCITER,
        kind=u.DEPTH, limits=(1e-3, 2), usual=(0.15, 0.5), blank="efficiency × pressure × volume / weight")] = None
    mean_pressure: Annotated[float | None, Quantity(
        "Mean pressure", "Mean effective pressure on the piston.", EXCITER,
        kind=u.PRESSURE, limits=(1e3, 1e7), usual=(1e5, 8e5), blank=DERIVED_DRIVE)] = None
    swept_volume: Annotated[float, Quantity(
        "Swept volume", "Piston area times stroke.", EXCITER,
        kind=u.SWEPT_VOLUME, limits=(1e-5, 0.2), usual=(1e-3, 0.03))] = 0.012
    efficiency: Annotated[float, Quantity(
        "Efficiency", "Share of the piston's work that becomes height.", EXCITER,
        kind=u.NUMBER, limits=(0.01, 1), usual=(0.3, 0.9))] = 0.6
    angle: Annotated[float, Quantity(
        "Jump angle", "Angle of the jump from the ground. 90° is straight up.", TRAVEL,
        kind=u.ANGLE, limits=(math.pi / 4, math.pi / 2), usual=(math.radians(70), math.pi / 2))] = math.radians(80)
    # fmt: on

    def check(self) -> None:
        if self.jump_height is None and self.mean_pressure is None:
            raise MissingInput("is missing. Give jump_height, or mean_pressure with swept_volume.", "jump_height")
        if not 1e-3 * 0.999 <= (height := self.value("jump_height")) <= 2.001:
            low, high = (u.DEPTH.text(end) for end in self.quantities()["jump_height"].limits)
            raise InputError(f"gives a jump of {u.DEPTH.text(height)}, outside {low} to {high}", "mean_pressure")

    def derived(self, key: str) -> float | None:
        height_per_pressure = self.efficiency * self.swept_volume / (self.vibrating_mass * u.GRAVITY)
        if key == "jump_height":
            return self.value("mean_pressure") * height_per_pressure
        if key == "mean_pressure":
            return self.value("jump_height") / height_per_pressure
        if key == "travel_speed":
            return max(self.advance * self.frequency, 1e-3)
        return None

    @property
    def advance(self) -> float:
        """Distance covered by one jump."""
        return 4 * self.value("jump_height") / math.tan(self.angle)

    @property
    def working_width(self) -> float:
        return self.diameter

    def footprint(self, ground: Support) -> Footprint:
        side = self.diameter * math.sqrt(math.pi) / 2  # a square of the round foot's area
        return Footprint(side, side)

    def rig(self, ground: Support) -> Rig:
        jump = Jump(self.value("jump_height"), self.advance)
        return Rig(self.one_mass(ground), self.footprint(ground), radius=None, jump=jump)

    def outline(self) -> Outline:
        return (frog_view(Body((0, 0), RISE), self.diameter),)

    @property
    def is_driven(self) -> bool:
        return False

    @property
    def moves_itself(self) -> bool:
        return True

    @property
    def drive_key(self) -> str:
        return "jump_height"

    @property
    def design_keys(self) -> tuple[str, ...]:
        return ("vibrating_mass", "diameter", "jump_height")
