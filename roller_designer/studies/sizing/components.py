"""Closed forms for an exciter's bearings and drive, and for the frame on its mounts. All in SI."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import Array
from ...design.sizing import Sizing, parts_of
from ...machines.parts.inputs import Parts
from ..response.points import Point
from ..response.results import RESULTS
from .bearings import force_on_bearing, mounting, rating_for, rating_life


def centrifugal_force(point: Point) -> float:
    return point.system.exciting_force


def bearing_load(point: Point, parts: Parts) -> float:
    return parts.load_factor * force_on_bearing(point.case.machine, parts, centrifugal_force(point))


def friction_power(point: Point, parts: Parts) -> float:
    """Lost in an exciter's bearings. A rammer's crank is left to the efficiency."""
    machine = point.case.machine
    if not machine.has_eccentric or machine.is_static:
        return 0.0
    bore = mounting(machine.running_drums()[0], parts).bearing.bearing_bore
    forces = [foot.system.exciting_force for foot in point.rig.feet]
    force = centrifugal_force(point) * sum(forces) / (forces[0] or 1)  # of all drums, at this point's frequency
    return parts.bearing_friction * force * bore / 2 * point.system.omega


def power_with(point: Point, parts: Parts) -> float:
    """What the engine gives to the vibration. Travel is not included."""
    return float(RESULTS["vibration_power_w"].of(point) + friction_power(point, parts)) / parts.efficiency


def drive_power(point: Point, sizing: Sizing) -> float:
    """`power_with` the machine's own parts."""
    return power_with(point, parts_of(point.case.machine, sizing))


def bearing_life(point: Point, parts: Parts, rating: float) -> float:
    return rating_life(rating, bearing_load(point, parts), point.system.frequency, parts.bearing_type)


def rating_needed(point: Point, parts: Parts) -> float:
    return rating_for(parts.wanted_life, bearing_load(point, parts), point.system.frequency, parts.bearing_type)


class Mount(NamedTuple):
    """A mass on a spring: the frame on its isolators, or a seat on the frame."""

    natural: float  # frequency
    damping_ratio: float = 0.0
    loss_factor: float = 0.0

    def passed(self, frequency: ArrayLike) -> Array:
        """Its amplitude over that of its base. An undamped resonance is held finite."""
        ratio = np.asarray(frequency, dtype=float) / self.natural
        link = 1 + 1j * (2 * self.damping_ratio * ratio + self.loss_factor)
        return np.abs(link) / np.maximum(np.abs(link - ratio**2), 1e-9)

    def passing(self, wanted: float, frequency: float) -> "Mount":
        """With the highest natural frequency at which it passes on no more than `wanted`."""
        excess = 1 / wanted**2 - 1
        half = 1 + 2 * self.damping_ratio**2 * excess
        squared = half + math.sqrt(half**2 + (1 + self.loss_factor**2) * excess)
        return self._replace(natural=frequency / math.sqrt(squared))


def phase_for(share: float, wanted: float, slack: float) -> float | None:
    """The phase at which two weights give `wanted` times the first's moment, to within a share `slack` of it."""
    reachable = min(max(wanted, abs(1 - share)), 1 + share)
    if not share or abs(reachable / wanted - 1) > slack:
        return None
    cosine = (reachable**2 - 1 - share**2) / (2 * share)
    return math.acos(max(-1.0, min(1.0, round(cosine, 12))))
