"""Ground vibration at a building, and the limits for it. Speeds are peak particle velocities in m/s.

Rollers: BS 5228-2, table E.1, after Hiller and Crabb, "Groundborne vibration caused by mechanised construction works".
Heavy tamping: Mayne, "Ground vibrations during dynamic compaction". Limits: DIN 4150-3. All at second hand.
"""

import math
from typing import Any, NamedTuple

from ..core import units as u

RESIDENTIAL = "residential"
BUILDINGS = ((RESIDENTIAL, "Residential"), ("commercial", "Commercial"), ("sensitive", "Sensitive"))
VELOCITY = u.define_kind("particle velocity", "m/s", "mm/s in/s mm/s", {"mm/s": 1e-3, "in/s": 0.0254})


class Limits(NamedTuple):
    lasting: float  # the long-term guide value, for rolling
    passing: float  # the short-term one at the foundation up to 10 Hz, for a start-up or a falling weight


LIMITS = {RESIDENTIAL: Limits(5e-3, 5e-3), "commercial": Limits(10e-3, 20e-3), "sensitive": Limits(2.5e-3, 3e-3)}
COMPLAINTS = 1e-3  # from which BS 5228-2 expects people to complain

# In mm/s, for an amplitude in mm and lengths in m. They are exceeded one time in three.
_STEADY, _START_UP = 143.0, 106.0
DISTANCES, AMPLITUDES, WIDTHS = (2.0, 110.0), (0.4e-3, 1.72e-3), (0.75, 2.2)  # of the trials behind them
_TAMPING, _TAMPING_DECAY = 92.0, 1.7  # an upper bound, for a mass in t
LEAST_TAMPING_ENERGY = 1e6  # J: below it the formula reads 2 to 12 times too low


class Decay(NamedTuple):
    """Vibration = strength / (distance + offset)^power."""

    strength: float
    offset: float
    power: float

    def at(self, distance: Any) -> Any:
        """Takes a number or an array."""
        return self.strength / (distance + self.offset) ** self.power

    def distance_for(self, limit: float) -> float:
        return max(0.0, float((self.strength / limit) ** (1 / self.power)) - self.offset)


class DrumSource(NamedTuple):
    drums: int  # that vibrate
    amplitude: float  # nominal
    width: float

    def _strength(self, constant: float) -> float:
        return float(1e-3 * constant * math.sqrt(self.drums) * (1e3 * self.amplitude) ** 1.5)

    @property
    def steady(self) -> Decay:
        return Decay(self._strength(_STEADY), self.width, 1.5)

    @property
    def start_up(self) -> Decay:
        """Run-down too."""
        return Decay(self._strength(_START_UP), self.width, 1.3)

    def outside_range(self, distance: float | None, units: u.UnitSystem) -> list[str]:
        """Each figure that lies outside the formula's range, with that range."""
        figures = (
            ("amplitude", u.DISPLACEMENT, self.amplitude, AMPLITUDES),
            ("drum width", u.DISTANCE, self.width, WIDTHS),
            ("distance", u.DISTANCE, distance, DISTANCES),
        )
        return [
            f"{name} {kind.text(value, units)}, against {kind.text(low, units)} to {kind.text(high, units)}"
            for name, kind, value, (low, high) in figures
            if self.drums and value is not None and not 0.999 * low <= value <= 1.001 * high
        ]


def tamping_decay(mass: float, drop: float) -> Decay:
    return Decay(1e-3 * _TAMPING * math.sqrt(mass / 1000 * drop) ** _TAMPING_DECAY, 0.0, _TAMPING_DECAY)
