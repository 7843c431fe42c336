"""The frequencies at which a machine compacts about equally well, and the power that each end takes."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ...core import units as u
from ...core.arrays import Array
from .points import Point
from .steadiness import is_faulty, smoothed

NOTICEABLE = 0.005  # of relative compaction: assumed to be the least that tests on site could tell apart
_WIDEST_PEAK = 1.15  # highest frequency over lowest; anything wider is a plateau
_JSON_KEYS = (
    "from_hz",
    "to_hz",
    "densest_hz",
    "least_power_w",
    "most_power_w",
    "is_cut_short",
    "avoids_jumping",
    "is_open",
)


class Plateau(NamedTuple):
    """The unbroken run of frequencies around the densest within which compaction is within NOTICEABLE of it."""

    low: float
    high: float
    top: float  # the densest frequency
    least_power: float  # vibration power within the run
    most_power: float
    is_cut_short: bool  # it ends with the sweep or the model's range, while density is still rising
    avoids_jumping: bool  # a denser frequency was passed over because the machine jumps there
    is_open: bool  # it reaches the highest frequency that was tried, so that end means nothing

    @property
    def is_peak(self) -> bool:
        return self.high <= _WIDEST_PEAK * self.low and not self.is_cut_short and not self.avoids_jumping

    def as_json(self) -> dict[str, Any]:
        return {**dict(zip(_JSON_KEYS, self, strict=True)), "is_peak": self.is_peak}

    @classmethod
    def from_json(cls, values: Mapping[str, Any]) -> Self:
        return cls(*(values[key] for key in _JSON_KEYS))

    def frequencies_text(self, units: u.UnitSystem) -> str:
        return range_text(u.FREQUENCY, self.low, self.high, units)

    def power_text(self, units: u.UnitSystem) -> str:
        return range_text(u.POWER, self.least_power, self.most_power, units, digits=2)

    def label(self, units: u.UnitSystem) -> str:
        """A few words, for a plot."""
        shape = "peak" if self.is_peak else "still rising" if self.is_cut_short else "flat"
        steady = " without jumping" if self.avoids_jumping else ""
        if self.is_open and not self.is_cut_short:
            return f"flat{steady} from {u.FREQUENCY.text(self.low, units)}, {u.POWER.text(self.least_power, units, 2)}"
        return f"{shape}{steady}: {self.frequencies_text(units)}, {self.power_text(units)}"

    def sentence(self, units: u.UnitSystem) -> str:
        where, power = self.frequencies_text(units), self.power_text(units)
        within = f"within {100 * NOTICEABLE:g} points of its highest"
        if self.is_peak:
            return f"Density peaks at {u.FREQUENCY.text(self.top, units)}. It is {within} at {where}, for {power}."
        start = "Without jumping, density" if self.avoids_jumping else "Density"
        if self.is_open and not self.is_cut_short:
            low, least = u.FREQUENCY.text(self.low, units), u.POWER.text(self.least_power, units, 2)
            return f"{start} is {within} from {low} upward. The vibration takes {least} at the least."
        text = f"{start} is {within} at {where}, where the vibration takes {power}."
        return f"{text} It is still rising where the range ends." if self.is_cut_short else text


def range_text(kind: u.Kind, low: float, high: float, units: u.UnitSystem, digits: int = 3) -> str:
    first, last = (u.number_text(end / kind.factor(units), digits) for end in (low, high))
    return kind.text(high, units, digits) if first == last else f"{first} to {kind.text(high, units, digits)}"


def find_plateau(
    points: Sequence[Point], regimes: Sequence[str], modelled: NDArray[np.bool_], powers: Array
) -> Plateau | None:
    """None if frequency makes no difference, or if the machine works properly at none of them."""
    densities = np.array([point.dry_density for point in points])
    compaction = smoothed(densities / points[0].case.soil.reference_density, regimes)
    examples = dict(zip(regimes, points, strict=True))
    faulty = {regime: is_faulty(point.case.machine, point.motion) for regime, point in examples.items()}
    usable = modelled & ~np.array([faulty[regime] for regime in regimes])
    if not usable.any() or not points[0].case.machine.is_driven or np.ptp(compaction[modelled]) < 1e-9:
        return None
    top = int(np.where(usable, compaction, -np.inf).argmax())
    outside = np.flatnonzero(~usable | (compaction < compaction[top] - NOTICEABLE))
    first = int(outside[outside < top].max(initial=-1)) + 1
    last = int(outside[outside > top].min(initial=len(points))) - 1
    power = smoothed(powers, regimes)[first : last + 1]
    at_edge = top in (0, len(points) - 1) or not modelled[top - 1 : top + 2].all()
    is_narrow = points[last].system.frequency <= _WIDEST_PEAK * points[first].system.frequency
    return Plateau(
        low=points[first].system.frequency,
        high=points[last].system.frequency,
        top=points[top].system.frequency,
        least_power=float(power.min()),
        most_power=float(power.max()),
        is_cut_short=at_edge and is_narrow,
        avoids_jumping=bool(compaction[modelled].max() > compaction[top]),
        is_open=last == len(points) - 1,
    )
