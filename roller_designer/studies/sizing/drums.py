"""A machine of two drums is sized and checked drum by drum, each running under its own share of the frame."""

from dataclasses import replace
from typing import NamedTuple

from ...machines.case import Case
from ...machines.machine import Machine

_NAMES = ("Front drum", "Rear drum")


class DrumCase(NamedTuple):
    name: str  # empty for a machine that has only one drum, plate or foot
    case: Case
    alike: int = 1  # how many drums it stands for


def _are_alike(first: Machine, second: Machine) -> bool:
    """One may state a value that the other has by default."""
    differing = (key for key in type(first).model_fields if getattr(first, key) != getattr(second, key))
    return all(key in first.quantities() and first.value(key) == second.value(key) for key in differing)


def drum_cases(case: Case) -> list[DrumCase]:
    """The front one first, and static if its exciter does not run. Equal drums are listed once."""
    if case.machine.drums == 1:
        return [DrumCase("", case)]
    drums = case.machine.drums_as_run()
    if _are_alike(*drums):
        return [DrumCase("Each drum", replace(case, machine=drums[0]), len(drums))]
    return [DrumCase(name, replace(case, machine=drum)) for name, drum in zip(_NAMES, drums, strict=True)]
