"""Inputs for heavy tamping."""

from typing import Annotated

from ...core import units as u
from ...core.inputs import Choice, Inputs, Quantity
from ...site.neighbours import BUILDINGS, RESIDENTIAL
from ..kinds import ENERGY_PER_VOLUME, RAM_MASS
from ..series import GROUND

AIM, RIG, CONVENTIONAL = "Aim", "Rig and site", "Conventional method"


# fmt: off
class Tamping(Inputs):
    alternatives = (("depth", "blows"),)

    depth: Annotated[float | None, Quantity(
        "Depth", "Depth to be improved. Give this or the blows.", AIM,
        kind=u.DISTANCE, limits=(0.5, 30), usual=(6, 14), blank="from the blows")] = None
    blows: Annotated[int | None, Quantity(
        "Blows", "Blows at each point. Give them to find the depth that a rig reaches.", AIM,
        kind=u.COUNT, limits=(1, 1000), usual=(5, 60), blank="from the depth")] = None
    gain: Annotated[float, Quantity(
        "Gain", "Points of relative density gained at that depth: 10 is usual (about 5 in N), 20 is heavy.", AIM,
        kind=u.PERCENT, limits=(0.1, 0.2), usual=(0.1, 0.2))] = 0.1
    mass: Annotated[float, Quantity(
        "Ram mass", "What the crane lifts.", RIG, kind=RAM_MASS, limits=(500, 2e5), usual=(8e3, 4e4))] = 2e4
    height: Annotated[float, Quantity(
        "Drop height", "Free fall of the ram.", RIG, kind=u.DISTANCE, limits=(0.5, 50), usual=(10, 30))] = 20.0
    series: Annotated[int, Quantity(
        "Series", "Rounds over the site. Each strikes between the points of those before it.", RIG,
        kind=u.COUNT, limits=(1, 3), usual=(1, 3))] = 3
    area: Annotated[float, Quantity(
        "Site area", "Area to be improved.", RIG, kind=u.AREA, limits=(1, 1e8), usual=(1e3, 1e5))] = 1e4
    rounding: Annotated[str, Choice(
        "Rounding", "A design rounds blows and points up. The paper rounds them to the nearest, and the closest "
        "spacing to 0.1 m.", RIG, options=(("up", "Up, for a design"), ("nearest", "Nearest, as the paper")))] = "up"
    fines: Annotated[float | None, Quantity(
        "Fines", "Share finer than 0.075 mm. The method holds up to 40 %.", GROUND,
        kind=u.PERCENT, limits=(0, 1), usual=(0, 0.5), blank="not checked", optional=True)] = None
    relative_density: Annotated[float | None, Quantity(
        "Relative density", "Before tamping. The method holds up to 50 %.", GROUND,
        kind=u.PERCENT, limits=(0, 1), usual=(0.2, 0.6), blank="not checked", optional=True)] = None
    building_distance: Annotated[float | None, Quantity(
        "Building at", "From the nearest point of tamping to the nearest building.", RIG,
        kind=u.DISTANCE, limits=(1, 1e4), usual=(10, 200), blank="none nearby", optional=True)] = None
    building: Annotated[str, Choice("Building", "Its class in DIN 4150-3.", RIG, options=BUILDINGS)] = RESIDENTIAL
    energy_per_volume: Annotated[float, Quantity(
        "Energy per volume", "30 to 50 tf·m/m³ raises N by 5 to 10 in sand.", CONVENTIONAL,
        kind=ENERGY_PER_VOLUME, limits=(1e4, 5e6), usual=(3e4 * u.GRAVITY, 5e4 * u.GRAVITY))] = 3e4 * u.GRAVITY
    depth_factor: Annotated[float, Quantity(
        "Depth factor", "α in D = α·√(W·H), with W in tf and lengths in m. Sand takes 0.5.", CONVENTIONAL,
        kind=u.NUMBER, limits=(0.1, 1.5), usual=(0.3, 0.8))] = 0.5
    # fmt: on

    def derived(self, key: str) -> float | None:
        return 10.0 if key == "depth" and self.blows is None else None
