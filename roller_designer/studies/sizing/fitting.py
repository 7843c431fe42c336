"""Whether a machine's parts fit into it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...machines.parts.shapes import Drum
from ...machines.parts.stock_buffers import room_in
from .assembly import Assembly


class Fit(NamedTuple):
    used: float  # the share of its room that a part takes
    what: str
    key: str  # among the parts, to change


def weights_room(assembly: Assembly) -> tuple[float, bool]:
    """The diameter that they may sweep, and whether a typed housing sets it."""
    machine, body, weights = assembly.machine, assembly.body, assembly.weights
    if not isinstance(body, Drum) or not weights:
        return math.inf, False
    if machine.oscillates:  # each shaft stands off the axis, between it and the shell
        offset = machine.value("shaft_offset")
        return 2 * max(min(offset, body.inner_radius - offset), 1e-4), False
    has_housing = not assembly.is_assumed("housing_diameter") and weights.shafts == 1
    return (body.housing_diameter if has_housing else 2 * body.inner_radius / weights.shafts), has_housing


def fits(assembly: Assembly) -> Iterator[Fit]:
    machine, body, weights, mounted = assembly.machine, assembly.body, assembly.weights, assembly.mounting
    if weights:
        yield Fit(2 * weights.fixed.outer_radius / weights_room(assembly)[0], "the weights' sweep", "outer_radius")
        yield Fit(weights.length / machine.working_width, "the weights' length", "outer_radius")
        carried = body.other_mass if body else machine.vibrating_mass
        yield Fit(weights.mass / max(carried, weights.mass / 10), "the weights' mass", "other_mass")
    if mounted and mounted.bearing.bearing_outside:
        yield Fit(mounted.bearing.bearing_outside / mounted.room, "the bearings", "bearing")
    if assembly.buffers and body:
        yield Fit(room_in(body).used(assembly.buffers), "the buffers", "buffer_diameter")
