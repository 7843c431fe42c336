"""The operating mass, checked against the masses that are modelled."""

from collections.abc import Iterator

from ...core import units as u
from ...core.finding import WARNING, Finding
from ...machines.machine import Machine
from ..response.points import Point
from .rule import Rule

MASS_ROUNDING = 0.02  # of the operating mass: datasheets round each figure by itself
# Assumed: the least share of the operating mass that rests on what is modelled.
_ON_TWO_DRUMS = 0.97  # all but an operator and some water
_ON_ONE_AXLE = 0.3
_IF_HAND_GUIDED = 0.8  # all but the handle, fuel and fittings


def mass_imbalance(machine: Machine) -> float:
    """The share of the operating mass by which the modelled masses exceed it, or (negative) are too little for it."""
    share = machine.total_mass / machine.operating_mass if machine.operating_mass else 1.0
    least = _ON_TWO_DRUMS if machine.drums > 1 else _ON_ONE_AXLE if machine.traits.is_ridden else _IF_HAND_GUIDED
    return share - min(max(share, least), 1.0)


def _operating_mass(point: Point, units: u.UnitSystem) -> Iterator[Finding]:
    machine = point.case.machine
    modelled, operating = (u.MASS.text(mass, units, 4) for mass in (machine.total_mass, machine.operating_mass))
    if mass_imbalance(machine) > MASS_ROUNDING:
        message = (
            f"The modelled masses add up to {modelled}, which is more than the operating mass of {operating}. "
            "Lower them, or raise the operating mass."
        )
        yield Finding(WARNING, "masses_exceed_operating_mass", message, "machine", "operating_mass")
    elif mass_imbalance(machine) < -MASS_ROUNDING:
        share = u.PERCENT.text(machine.total_mass / machine.operating_mass, digits=2)
        message = (
            f"The modelled masses add up to {modelled}, only {share} of the operating mass of {operating}. Only they "
            "press on the soil: raise them, or correct the operating mass."
        )
        yield Finding(WARNING, "masses_short_of_operating_mass", message, "machine", "operating_mass")


RULES: tuple[Rule, ...] = (_operating_mass,)
