"""The bearings and hydraulic motors of resources/parts. All in SI."""

import csv
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from ...core.resources import RESOURCES

ROLLER, BALL = "roller", "ball"


class Bearing(NamedTuple):
    """Of one that is not from the catalogue, what is not known is None."""

    name: str
    bearing_bore: float
    bearing_rating: float
    bearing_outside: float | None = None
    bearing_width: float | None = None
    bearing_speed: float | None = None  # its limit, in turns a second
    bearing_type: str = ROLLER
    kind: str = ""
    mass: float | None = None
    source: str = ""


class Motor(NamedTuple):
    name: str
    kind: str
    displacement: float  # for each turn
    rated_pressure: float
    top_speed: float
    source: str


def _rows(name: str) -> Iterator[dict[str, str]]:
    return csv.DictReader((RESOURCES / "parts" / f"{name}.csv").read_text("utf-8").splitlines())


@cache
def bearings() -> tuple[Bearing, ...]:
    """Lightest first."""
    found = (
        Bearing(
            name=row["designation"],
            bearing_bore=float(row["bore_mm"]) / 1000,
            bearing_rating=float(row["C_kN"]) * 1000,
            bearing_outside=float(row["outside_mm"]) / 1000,
            bearing_width=float(row["width_mm"]) / 1000,
            bearing_speed=float(row["limiting_speed_per_min"]) / 60,
            bearing_type=BALL if row["kind"].endswith(BALL) else ROLLER,
            kind=row["kind"],
            mass=float(row["mass_kg"]),
            source=row["source"],
        )
        for row in _rows("bearings")
    )
    return tuple(sorted(found, key=lambda each: each.mass or 0))


@cache
def motors() -> tuple[Motor, ...]:
    """Smallest first."""
    found = (
        Motor(
            name=f"{row['maker']} {row['designation']}",
            kind=row["kind"],
            displacement=float(row["displacement_cm3"]) / 1e6,
            rated_pressure=float(row["rated_pressure_bar"]) * 1e5,
            top_speed=float(row["top_speed_per_min"]) / 60,
            source=row["source"],
        )
        for row in _rows("hydraulic-motors")
    )
    return tuple(sorted(found, key=lambda each: each.displacement))


def _size_of(designation: str) -> str:
    """Without its suffix. An NJ bearing has the ratings of the NU of its size."""
    match = re.match(r"\s*([A-Z]*)[\s-]*(\d+)", designation.upper())
    return match[1].replace("NJ", "NU") + match[2] if match else ""


@lru_cache(maxsize=64)
def bearing_named(name: str) -> Bearing | None:
    return next((each for each in bearings() if _size_of(each.name) == _size_of(name)), None)


@lru_cache(maxsize=64)
def motor_named(name: str) -> Motor | None:
    """With or without its maker."""
    wanted = "".join(name.upper().split())
    spellings = ((each, each.name.upper().split()) for each in motors())
    return next((each for each, words in spellings if wanted in ("".join(words), "".join(words[1:]))), None)
