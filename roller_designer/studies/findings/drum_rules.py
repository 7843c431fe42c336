"""Findings about drums that rock, slip or have pads."""

from collections.abc import Iterator

from ...core import units as u
from ...core.finding import NOTE, WARNING, Finding
from ...core.inputs import ASSUMED
from ..response.drum_results import shearing_foot
from ..response.points import Point
from ..response.results import RESULTS
from .rule import Rule

_MOST_SLIP_LOSS = 0.75  # assumed: of the work along the ground
_UNEVEN_ENDS = 1.25  # assumed: the larger amplitude over the smaller


def _rocking(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine, motion = point.case.machine, point.motion
    if not machine.rocks:
        return
    left, right = (u.DISPLACEMENT.text(end, units) for end in (motion.left_amplitude, motion.right_amplitude))
    is_offset = bool(machine.value("exciter_offset"))
    if motion.regime == "rocking":
        natural = u.FREQUENCY.text(RESULTS["rocking_frequency_hz"].of(point), units)
        roll = u.SMALL_ANGLE.text(motion.roll_amplitude, units)
        message = (
            f"The drum {'rocks' if is_offset else 'starts to rock by itself,'} through {roll} each way: "
            f"its left end moves {left} and its right end {right}. Its rocking frequency is {natural}. That "
            f"compacts unevenly and wears the isolators. {'Centre the exciter, or lower' if is_offset else 'Lower'} "
            "the amplitude."
        )
        if machine.origin("rocking_inertia") == ASSUMED:
            message += " The ground on which it starts depends on the rocking inertia, which is assumed."
        yield Finding(WARNING, "rocking", message, "machine", "exciter_offset" if is_offset else machine.drive_key)
    elif max(ends := (motion.left_amplitude, motion.right_amplitude)) > _UNEVEN_ENDS * min(ends):
        message = f"The drum's left end moves {left} and its right end {right}. Centre the exciter to even them."
        yield Finding(NOTE, "uneven_ends", message, "machine", "exciter_offset")


def _slip(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine = point.case.machine
    if not machine.oscillates or machine.is_static:
        return
    foot = shearing_foot(point)
    if foot.slip_work > _MOST_SLIP_LOSS * foot.shear_work:
        message = (
            f"The shell slips {u.PERCENT.text(foot.slip_share, digits=2)} of the time, and "
            f"{u.POWER.text(foot.slip_work * point.system.frequency, units)} goes into wear and not into the soil: "
            f"{u.PERCENT.text(foot.slip_work / foot.shear_work, digits=2)} of its work. Lower the amplitude, or put "
            "more load on the drum."
        )
        yield Finding(WARNING, "shell_wear", message, "machine", machine.drive_key)


def _assumed_density(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine = point.case.machine
    if machine.oscillates and not machine.is_static:
        message = "Density under oscillation is assumed, from the work of the contact less its slip. No trial backs it."
        yield Finding(NOTE, "oscillation_density_assumed", message, "machine", "exciter")
    if point.rig.pads:
        message = "The drum moves as a smooth one. What the pads do is assumed, and checked only against French rules."
        yield Finding(NOTE, "pads_assumed", message, "machine", "pad_area")


RULES: tuple[Rule, ...] = (_rocking, _slip, _assumed_density)
