"""An axle on pneumatic tyres, which may carry an exciter."""

import math
from dataclasses import replace
from typing import Annotated

from ...core import units as u
from ...core.inputs import Quantity
from ...dynamics.mechanism import FRAME_RISE, RISE
from ...site.footing import Footprint, Support
from ..common_inputs import DIAMETER, VERTICAL, WIDTH
from ..drum_outline import DrumSketch, side_view
from ..eccentric import EccentricMachine
from ..outline import Body, Outline
from ..rig import Rig
from ..traits import Traits


# fmt: off
class TyreRoller(EccentricMachine):
    type, title = "tyre_roller", "Tyre roller"
    traits = Traits(
        part="Axle", upper_part="Frame", usual_speed=50 / 60,
        has_drum=False, strikes=False, may_jump=False, is_ridden=True,
        key_figures=("regime", "amplitude_m", "frame_amplitude_m", "peak_contact_force_n", "flight_share",
                     "work_per_cycle_j", "alpha"),
    )
    frame_frequency = 3.0

    width: Annotated[float, replace(WIDTH, help="Width covered by the tyres in one pass.")]
    diameter: Annotated[float, replace(DIAMETER, help="Outer diameter of a tyre. It limits how far it beds in.")] = 1.1
    tyres: Annotated[int, Quantity(
        "Tyres", "Number of tyres that share the load.", "Tyres", kind=u.COUNT, limits=(1, 40), usual=(2, 12))] = 4
    tyre_stiffness: Annotated[float, Quantity(
        "Stiffness", "Vertical stiffness of all the tyres together.", "Tyres",
        kind=u.STIFFNESS, limits=(1e3, 1e9), usual=(1e6, 1e7), full_label="Tyre stiffness")] = 4e6
    tyre_pressure: Annotated[float, Quantity(
        "Pressure", "Inflation pressure. The contact area is the load divided by it.", "Tyres",
        kind=u.PRESSURE, limits=(2e4, 3e6), usual=(2e5, 9e5), full_label="Tyre pressure")] = 6e5
    tyre_damping_ratio: Annotated[float, Quantity(
        "Damping ratio", "Damping of the axle on its tyres, as a share of critical.", "Tyres",
        kind=u.NUMBER, limits=(0, 2), usual=(0, 0.2), full_label="Tyre damping ratio")] = 0.05
    # fmt: on

    def footprint(self, ground: Support) -> Footprint:
        side = math.sqrt(self.total_mass * u.GRAVITY / self.tyre_pressure / self.tyres)
        return Footprint(side, side, self.tyres)

    def rig(self, ground: Support) -> Rig:
        on_soil = self.two_masses(ground)
        # Two springs in series. Each damper counts by the square of its spring's share of the motion.
        share = self.tyre_stiffness / (self.tyre_stiffness + on_soil.ground_stiffness)
        tyre_damping = 2 * self.tyre_damping_ratio * math.sqrt(self.tyre_stiffness * on_soil.mass)
        in_soil = on_soil.ground_damping * share**2
        damping = in_soil + tyre_damping * (1 - share) ** 2
        # Sunk in a loose lift, the tyres bear on their whole treads, which cover the working width.
        patch = self.footprint(ground)
        width = max(self.width, patch.width * self.tyres)
        return Rig(
            on_soil._replace(ground_stiffness=on_soil.ground_stiffness * share, ground_damping=damping),
            patch,
            radius=self.diameter / 2,
            lane=Footprint(patch.area / width, width / self.tyres, self.tyres),
            soil_motion_share=share,
            soil_work_share=in_soil / damping if damping else 0.0,
        )

    def outline(self) -> Outline:
        radius = self.diameter / 2
        wheel = DrumSketch(Body((0, radius), RISE), radius, "" if self.is_static else VERTICAL, has_tyre=True)
        return (side_view((wheel,), Body((0, 0), FRAME_RISE) if self.frame_mass else None),)

    @property
    def design_keys(self) -> tuple[str, ...]:
        return ("vibrating_mass", "tyre_pressure") if self.is_static else self.vibrator_keys
