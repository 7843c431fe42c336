"""The job to be done."""

from typing import Annotated

from ..core import units as u
from ..core.errors import InputError
from ..core.inputs import Choice, Inputs, Keys, Quantity, Text
from .neighbours import BUILDINGS, RESIDENTIAL
from .soil import Soil

SITE, RATES, NEIGHBOURS = "Site", "Rates", "Neighbours"
# Each course of a job has its own of these. The other keys hold for them all.
COURSE_KEYS = ("name", "lift", "lift_state", "lifts", "passes", "speed", "target", "bottom_target", "target_ev2")
MAX_LIFTS = 20
_LEAST_TARGET = 0.5
_BOTTOM_ALLOWANCE = 0.03  # as in the French guide's q4: 95 % over the lift, and 92 % at its bottom
SPREAD, COMPACTED = "spread", "compacted"
_PER_GALLON = u.FUEL_FLOW.units["L/h"] / u.FUEL_FLOW.units["gal/h"]
_FUEL_PRICE = u.Kind("fuel price", "", ("/L", "/gal", "/L"), {"": 1.0, "/L": 1.0, "/gal": _PER_GALLON})


# fmt: off
class Job(Inputs):
    name: Annotated[str, Text("Course", "A name for this course of the job, such as Subbase.")] = ""
    lift: Annotated[float, Quantity(
        "Lift", "Thickness of the layer: as spread, unless Lift measured says otherwise.",
        kind=u.DEPTH, limits=(0.01, 3), usual=(0.1, 0.8))] = 0.3
    lift_state: Annotated[str, Choice(
        "Lift measured", "Specifications and makers' tables mostly give the lift as compacted.",
        options=((SPREAD, "As spread"), (COMPACTED, "As compacted")))] = SPREAD
    lifts: Annotated[int | None, Quantity(
        "Lifts", "In this course, each on the one before. A suggested plan keeps their total thickness.",
        kind=u.COUNT, limits=(1, MAX_LIFTS), usual=(1, 6), blank="one, of any thickness")] = None
    passes: Annotated[int, Quantity(
        "Passes", "Times the drum, plate or foot goes over each spot.",
        kind=u.COUNT, limits=(0, 1000), usual=(1, 20))] = 6
    speed: Annotated[float | None, Quantity(
        "Speed", "Travel speed while compacting.",
        kind=u.SPEED, limits=(1e-3, 10), usual=(0.08, 1.7), blank="each machine's rated speed")] = None
    target: Annotated[float, Quantity(
        "Target", "Relative compaction required, as a mean over the lift.",
        kind=u.PERCENT, limits=(0.5, 1.3), usual=(0.85, 1.03))] = 0.95
    bottom_target: Annotated[float | None, Quantity(
        "Bottom target", "Relative compaction required at the bottom of the lift. 0 asks for none.",
        kind=u.PERCENT, limits=(0, 1.3), usual=(0.85, 1.0), blank="3 points under the target")] = None
    target_ev2: Annotated[float | None, Quantity(
        "Target Ev2", "Required of a plate test on top of the course.",
        kind=u.MODULUS, limits=(1e6, 2e9), usual=(2e7, 1.8e8), blank="none", optional=True)] = None
    building_distance: Annotated[float | None, Quantity(
        "Building at", "From the drum to the nearest building. The plan keeps its vibration within the limit.",
        NEIGHBOURS, kind=u.DISTANCE, limits=(0.1, 1e4), usual=(2, 60), blank="none nearby", optional=True)] = None
    building: Annotated[str, Choice(
        "Building", "Its class in DIN 4150-3. Sensitive is for listed or fragile buildings.", NEIGHBOURS,
        options=BUILDINGS)] = RESIDENTIAL
    daily_volume: Annotated[float | None, Quantity(
        "Volume a day", "To be compacted, measured as the lift is. It gives the number of machines.", SITE,
        kind=u.VOLUME, limits=(0.1, 1e7), usual=(100, 1e4), blank="none", optional=True)] = None
    shift: Annotated[float, Quantity(
        "Paid hours a day", "Of each machine.", SITE,
        kind=u.HOURS, limits=(360, 86400), usual=(4 * 3600, 12 * 3600))] = 8 * 3600.0
    lane_length: Annotated[float, Quantity(
        "Lane length", "Distance between two turns.", SITE,
        kind=u.DISTANCE, limits=(0.5, 1e4), usual=(10, 300))] = 100.0
    turn_time: Annotated[float, Quantity(
        "Turn time", "For one reversal. Tanimoto measured 10 to 25 s and allowed 30.", SITE,
        kind=u.TIME, limits=(0, 1800), usual=(0, 90))] = 30.0
    overlap: Annotated[float, Quantity(
        "Overlap", "Share of the width that the next lane covers again.", SITE,
        kind=u.PERCENT, limits=(0, 0.9), usual=(0, 0.3))] = 0.1
    working_share: Annotated[float, Quantity(
        "Working share", "Share of each paid hour spent compacting. 83 % is the 50-minute hour.", SITE,
        kind=u.PERCENT, limits=(0.05, 1), usual=(0.5, 1))] = 0.83
    area: Annotated[float, Quantity(
        "Area", "To be covered with one lift.", SITE, kind=u.AREA, limits=(0.1, 1e8), usual=(100, 5e4))] = 1000.0
    currency: Annotated[str, Text("Currency", "A name for the money in the rates. Nothing is converted.", RATES)] = ""
    wage_per_hour: Annotated[float, Quantity(
        "Wage per hour", "Of the crew.", RATES, kind=u.MONEY, limits=(0, 1e9), usual=(0, 150))] = 0.0
    fuel_price_per_litre: Annotated[float, Quantity(
        "Fuel price", "In your currency. In a file, a number alone is for a litre.", RATES,
        kind=_FUEL_PRICE, limits=(0, 1e9), usual=(0, 3))] = 0.0
    overhead: Annotated[float, Quantity(
        "Overhead", "On running, repair and depreciation. Tanimoto gives 15 to 25 %.", RATES,
        kind=u.PERCENT, limits=(0, 5), usual=(0, 0.4))] = 0.2
    transport: Annotated[float, Quantity(
        "Transport", "On the same sum. Tanimoto gives 4 to 8 %.", RATES,
        kind=u.PERCENT, limits=(0, 5), usual=(0, 0.15))] = 0.05
    assumed: Annotated[tuple[str, ...], Keys("Assumed", "The keys whose values are estimates.")] = ()
    # fmt: on

    def check(self) -> None:
        if self.bottom_target and self.bottom_target < _LEAST_TARGET:
            raise InputError(f"must be at least {u.PERCENT.text(_LEAST_TARGET)}, or 0 for none", "bottom_target")

    def derived(self, key: str) -> float | None:
        return round(self.target - _BOTTOM_ALLOWANCE, 9) if key == "bottom_target" else None

    @property
    def bottom(self) -> float:
        """The bottom target, or 0 for none."""
        return self.value("bottom_target")

    def of_course(self, other: "Job") -> "Job":
        """This job's site and rates, with another's course."""
        shared = {key: value for key, value in self.typed().items() if key not in (*COURSE_KEYS, "assumed")}
        own = {key: value for key, value in other.typed().items() if key in COURSE_KEYS}
        marks = [*(key for key in self.assumed if key in shared), *(key for key in other.assumed if key in own)]
        return Job(**shared, **own, assumed=marks or None)  # type: ignore[arg-type]

    def spread_lift(self, soil: Soil) -> float:
        return self.lift * self._bulking(soil) if self.lift_state == COMPACTED else self.lift

    def compacted_lift(self, soil: Soil) -> float:
        return self.lift if self.lift_state == COMPACTED else self.lift / self._bulking(soil)

    def compacted_density(self, soil: Soil) -> float:
        """The dry density at the target, as far as the soil allows."""
        return max(soil.value("initial_density"), min(self.target * soil.reference_density, soil.saturated_density))

    def _bulking(self, soil: Soil) -> float:
        return self.compacted_density(soil) / soil.value("initial_density")
