"""The library's machines that a buyer would weigh against a given one."""

import math
from collections.abc import Collection, Sequence

from ..machines.machine import Machine
from .library import CURRENT, LibraryEntry, built_in

RIVALS = 5
# Assumed, on the scale of the logarithm of a ratio of masses.
_WIDTH_WEIGHT, _FREQUENCY_WEIGHT, _SAME_MAKER, _TOO_FAR = 0.5, 0.3, 0.1, 1.2


def _apart(first: float, second: float) -> float:
    return abs(math.log(first / second)) if first and second else 0.0


def _distance(own: Machine, other: Machine) -> float:
    whole = _apart(own.operating_mass, other.operating_mass) or _apart(own.total_mass, other.total_mass)
    frequencies = _apart(own.working_frequency, other.working_frequency) if own.is_driven else 0.0
    return whole + _WIDTH_WEIGHT * _apart(own.working_width, other.working_width) + _FREQUENCY_WEIGHT * frequencies


def nearest_rivals(own: Machine, present: Collection[str], count: int = RIVALS) -> Sequence[Machine]:
    """Of its type and about its size, and of several makers. Those whose names are `present` are passed over."""
    left = [
        (distance, entry, entry.machine)
        for entry in built_in()
        if entry.collection == CURRENT and entry.machine and entry.machine.type == own.type
        if entry.machine.name not in present and (distance := _distance(own, entry.machine)) < _TOO_FAR
    ]
    chosen: list[tuple[float, LibraryEntry, Machine]] = []
    while left and len(chosen) < count:
        makers = [entry.maker for _, entry, _ in chosen]
        chosen.append(min(left, key=lambda each: each[0] + _SAME_MAKER * makers.count(each[1].maker)))
        left.remove(chosen[-1])
    return [machine for *_, machine in chosen]
