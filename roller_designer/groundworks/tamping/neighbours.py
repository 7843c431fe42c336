"""What heavy tamping sends to the nearest building."""

from collections.abc import Iterator

from ...core import units as u
from ...core.finding import NOTE, WARNING, Finding
from ...site.neighbours import LEAST_TAMPING_ENERGY, LIMITS, VELOCITY, Decay, tamping_decay
from ..summary import Entry
from .inputs import Tamping


def decay(inputs: Tamping) -> Decay:
    return tamping_decay(inputs.mass, inputs.height)


def limit(inputs: Tamping) -> float:
    """Blows are single shocks, which count as short-term vibration."""
    return LIMITS[inputs.building].passing


def neighbour_figures(inputs: Tamping) -> list[Entry]:
    felt = decay(inputs).at(inputs.building_distance) if inputs.building_distance else None
    return [
        Entry("safe_distance_m", "Safe distance", u.DISTANCE, decay(inputs).distance_for(limit(inputs))),
        Entry("ground_vibration_m_s", "At building", VELOCITY, felt),
    ]


def neighbour_findings(inputs: Tamping, units: u.UnitSystem) -> Iterator[Finding]:
    near, safe = inputs.building_distance, decay(inputs).distance_for(limit(inputs))
    if near and near < safe:
        felt, allowed = (VELOCITY.text(each, units, 2) for each in (decay(inputs).at(near), limit(inputs)))
        text = (
            f"The building may get up to {felt}, against a limit of {allowed}. Keep {u.DISTANCE.text(safe, units)} "
            "away, or use lighter blows near it, and measure there."
        )
        yield Finding(WARNING, "building_too_near", text, "tamping", "building_distance")
    if inputs.mass * u.GRAVITY * inputs.height < LEAST_TAMPING_ENERGY:
        text = (
            "Under 1 MJ a blow, Mayne's formula for vibration reads 2 to 12 times too low. The safe distance is longer."
        )
        yield Finding(WARNING if near else NOTE, "vibration_range", text, "tamping", "mass")
