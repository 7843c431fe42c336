"""An exciter's bearings and the shaft between them. Nothing here needs the motion."""

import math
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from ...core.errors import InputError
from ...core.units import GRAVITY
from ...machines.machine import Machine
from ...machines.parts import catalogue, choosing
from ...machines.parts.catalogue import Bearing
from ...machines.parts.inputs import Parts
from ...machines.parts.shapes import Base, Drum, Weights

_LIFE_EXPONENTS = {catalogue.ROLLER: 10 / 3, catalogue.BALL: 3.0}
# All assumed.
SHAFT_SAFETY = 1.5
_BORE_STRESS = 12e6  # Pa: a bearing's share of the force over its bore squared, where no catalogue gives a bore
_RATING_RESERVE = 1.05  # so that tolerances do not use up the life
_HOUSING_WALL = 0.9  # the share of a housing's diameter that a bearing may take
_WIDTH_PER_BORE, _CLEARANCE = 0.7, 0.01  # m between a weight and a bearing
_ENDURANCE_SHARE, _NOTCH_FACTOR = 0.3, 2.0  # of the tensile strength, with surface and size; at the shoulder
_DOUBLED = 4  # bearings on a shaft, where no pair in the catalogue will do
UNLISTED = "Not in the catalogue"


class Shaft(NamedTuple):
    bearing_span: float
    stress: float  # of bending, from the centrifugal force
    alternating_stress: float
    safety: float


def rating_life(rating: float, load: float, frequency: float, bearing_type: str) -> float:
    """L10 in seconds: (C/P)^p million turns (ISO 281)."""
    return float((rating / load) ** _LIFE_EXPONENTS[bearing_type] * 1e6 / frequency)


def rating_for(life: float, load: float, frequency: float, bearing_type: str) -> float:
    return float(load * (life * frequency / 1e6) ** (1 / _LIFE_EXPONENTS[bearing_type]))


def force_on_bearing(machine: Machine, parts: Parts, force: float) -> float:
    return force / (choosing.shafts_of(machine, parts) * parts.bearings)


def _forces(machine: Machine) -> list[tuple[float, float]]:
    """Each setting's force and frequency."""
    return [(each.given_as("force", machine.shaken_mass).drive, each.frequency) for each in machine.settings]


def top_speed(machine: Machine) -> float:
    return max(frequency for force, frequency in _forces(machine) if force)


def bearing_room(body: Drum | Base | None, shafts: int) -> float:
    """The greatest outside diameter. Two shafts in a drum have a housing each."""
    if isinstance(body, Drum):
        return _HOUSING_WALL * min(body.housing_diameter, 2 * body.inner_radius / shafts)
    return _HOUSING_WALL * body.length / (1 + shafts) if body else math.inf


def shaft_of(weights: Weights, bearing: Bearing, parts: Parts, force: float, vibrating_mass: float) -> Shaft:
    """A beam between two bearings, with the weights spread over its middle.

    The centrifugal force turns with the shaft, so its stress is steady. Gravity and the drum's own shaking reverse in
    every turn. Goodman's line joins the two.
    """
    spans = max(1, parts.bearings // 2)  # on one shaft
    length = weights.length / spans
    span = (
        parts.bearing_span
        or length + (bearing.bearing_width or _WIDTH_PER_BORE * bearing.bearing_bore) + 2 * _CLEARANCE
    )
    lever = (2 * span - min(length, span)) / 8  # bending moment over load
    per_newton = lever / (math.pi * bearing.bearing_bore**3 / 32) / (weights.shafts * spans)
    steady = parts.load_factor * force * per_newton
    alternating = parts.load_factor * weights.mass * (GRAVITY + force / vibrating_mass) * per_newton
    used = (steady + _NOTCH_FACTOR * alternating / _ENDURANCE_SHARE) / parts.shaft_strength
    return Shaft(span, steady, alternating, 1 / used)


class Mounting(NamedTuple):
    bearing: Bearing
    per_shaft: int
    shaft: Shaft | None  # None while the weights' sizes contradict one another
    room: float

    @property
    def is_listed(self) -> bool:
        return bool(self.bearing.source)


@lru_cache(maxsize=1024)
def mounting(machine: Machine, parts: Parts) -> Mounting:
    """As named or typed. Else the lightest in the catalogue that lasts, is fast enough, fits and has a strong shaft."""
    weights, room = None, math.inf
    with suppress(InputError):  # said where those parts are shown
        weights = choosing.chosen_weights(machine, parts)
        room = bearing_room(choosing.chosen_body(machine, parts), weights.shafts)
    forces, speed = _forces(machine), top_speed(machine)
    force = max(each for each, _ in forces)

    def mounted(bearing: Bearing, parts: Parts) -> Mounting:
        shaft = weights and shaft_of(weights, bearing, parts, force, machine.vibrating_mass)
        return Mounting(bearing, parts.bearings, shaft, room)

    def needed(parts: Parts) -> float:
        loads = ((parts.load_factor * force_on_bearing(machine, parts, each), turns) for each, turns in forces)
        return max(rating_for(parts.wanted_life, load, turns, parts.bearing_type) for load, turns in loads)

    if named := catalogue.bearing_named(parts.bearing):
        return mounted(_with_typed(named, parts), parts)
    if not parts.bearing_rating:
        is_free = "bearings" not in parts.model_fields_set
        for option in (parts, parts.changed(bearings=_DOUBLED)) if is_free else (parts,):
            least = _RATING_RESERVE * needed(option)
            for bearing in _candidates(option, least, speed, room):
                found = mounted(_with_typed(bearing, option), option)
                if not found.shaft or found.shaft.safety >= SHAFT_SAFETY or parts.bearing_bore:
                    return found
    bore = parts.bearing_bore or math.sqrt(force_on_bearing(machine, parts, force) / _BORE_STRESS)
    name = parts.bearing or ("As typed" if parts.bearing_rating else UNLISTED)
    own = Bearing(name, bore, parts.bearing_rating or _RATING_RESERVE * needed(parts), bearing_type=parts.bearing_type)
    return mounted(_with_typed(own, parts), parts)


def _candidates(parts: Parts, rating: float, speed: float, room: float) -> list[Bearing]:
    """Lightest first, but spherical bearings only after the cylindrical ones, which exciters mostly have."""
    suited = [
        each
        for each in catalogue.bearings()
        if each.bearing_rating >= rating
        and each.bearing_type == parts.bearing_type
        and (each.bearing_speed or 0) >= speed
        and (each.bearing_outside or 0) <= room
        and math.isclose(each.bearing_bore, parts.bearing_bore or each.bearing_bore, abs_tol=1e-5)
    ]
    return sorted(suited, key=lambda each: each.name[0].isdigit())


def _with_typed(bearing: Bearing, parts: Parts) -> Bearing:
    keys = ("bearing_bore", "bearing_rating", "bearing_outside", "bearing_speed")
    typed = {key: value for key in keys if (value := getattr(parts, key)) and value != getattr(bearing, key)}
    changed = bool(bearing.source) and any(not math.isclose(v, getattr(bearing, key)) for key, v in typed.items())
    return bearing._replace(**typed, name=f"{bearing.name}, as typed" if changed else bearing.name)
